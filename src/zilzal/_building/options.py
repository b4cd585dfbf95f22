"""How the engineer wants the building analysed and designed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from zilzal._core.provisions import Setting

Direction = Literal["x", "y"]
System = Literal["walls", "frames", "dual"]
METHODS = ("atc40", "fema440", "asce41", "n2")  # of finding a performance point
AXIS: dict[Direction, int] = {"x": 0, "y": 1}


@dataclass(frozen=True, slots=True)
class CrackingFactors:
    walls: float = 0.7
    columns: float = 0.7
    beams: float = 0.35
    lintels: float = 0.35
    torsion: float = 0.1


@dataclass(frozen=True, slots=True)
class AnalysisOptions:
    stiffness: CrackingFactors = field(default_factory=CrackingFactors)
    shear_deformation: bool = True
    rigid_zones: float = 0.0
    wall_model: Literal["auto", "wide-column", "membrane"] = "auto"
    method: Literal["static", "spectrum"] = "static"
    directions: tuple[Direction, ...] = ("x", "y")
    drift_measure: Literal["direction", "resultant"] = "direction"
    p_delta: bool = False
    live_share: float | None = None
    orthogonal: Literal["auto", "none", "100-30", "srss"] = "auto"
    modal_combination: Literal["auto", "cqc", "srss"] = "auto"
    damping: float = 0.05
    modes: int | None = None
    spectrum: tuple[tuple[float, float], ...] = ()
    # For the studies' own models; no file sets these.
    idle_walls: bool = False  # they carry only vertical load
    braced_walls: bool = False  # each panel is a braced frame


@dataclass(frozen=True, slots=True)
class DesignOptions:
    standard: str | None = None
    count_web_steel: bool | None = None  # None: only a mesh that the file gives
    ductility: Literal["special", "ordinary"] = "special"
    provisions: Mapping[str, Setting] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class PushoverOptions:
    gravity: bool = True
    shape: tuple[float, ...] | None = None
    objective: str = "LS"
    method: str = "atc40"
    type: str = "B"
    hazard: float = 1.0
    stiffness: Literal["asce41", "analysis"] = "asce41"
    acceptance: Literal["asce41", "fema356"] = "asce41"
    provisions: Mapping[str, Setting] = field(default_factory=dict)
