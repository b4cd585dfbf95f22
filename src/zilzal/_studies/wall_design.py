"""Hands the combined wall forces to the design standard, and gathers what comes back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.model import Structure
from zilzal._codes.concrete.base import WallStandard
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.registry import STANDARDS
from zilzal._core.arrays import Floats
from zilzal._core.text import say
from zilzal._core.trace import BUILDING, Basis, Check, Status, not_evaluated
from zilzal._design.panels import Demands, Panel, stack
from zilzal._design.walls import WallDesign, design_walls
from zilzal._mechanics.assembly import Part
from zilzal._mechanics.floors import carry
from zilzal._mechanics.frame import Force
from zilzal._seismic.action import Action
from zilzal._seismic.combinations import LoadCombination

_IN_PLANE = [Force.AXIAL, Force.MOMENT_MAJOR, Force.SHEAR_MAJOR]


@dataclass(frozen=True)
class DesignedWall:
    design: WallDesign
    combination: LoadCombination
    case: str | None  # the one that adds most to the governing moment


@dataclass(frozen=True)
class WallsDesigned:
    standard: WallStandard | None = None
    walls: tuple[DesignedWall, ...] = ()
    checks: tuple[Check, ...] = ()

    def storey_strengths(self, storeys: int) -> Floats:
        """Nominal shear strength of each storey's walls along x and y."""
        strengths = np.zeros((storeys, 2))
        for design in (wall.design for wall in self.walls):
            strengths[design.panel.storey] += design.scope("Vn") * np.square(design.panel.wall.axis)
        return strengths


def choose_standard(building: Structure, code: SeismicCode | None) -> WallStandard | Check:
    """The standard to design by, or the reason that there is none."""
    chosen = building.design.standard or (code and code.design_standard)
    if code is None or code.level is None:
        why = say("The file names no seismic code, so there are no forces to design for.")
    elif code.level != "strength":
        why = say(
            "The forces of {code} are at allowable-stress level; the standards here need strength level.", code=code.id
        )
    elif not chosen:
        why = say("No design standard goes with {code}. Name one under design.standard.", code=code.id)
    else:
        return STANDARDS[chosen](building.design.provisions, building.design.ductility == "special")
    return not_evaluated("wall.design", "Design of the walls", why)


def design_all_walls(
    building: Structure,
    code: SeismicCode,
    standard: WallStandard,
    parts: Sequence[Part],
    action: Action,
    forces: Mapping[str, Floats],
    centres: Floats,
    gravity: Floats,
    combinations: Sequence[LoadCombination],
) -> WallsDesigned:
    walls = [(part.member, part.storey) for part in parts if isinstance(part.member, Wall)]
    rows = [part.first for part in parts if isinstance(part.member, Wall)]
    panels = stack(building, walls)
    cases = {name: case[rows][..., _IN_PLANE] for name, case in forces.items()}
    axial, moment, shear = np.moveaxis(_combined(combinations, gravity[:, rows][..., _IN_PLANE], cases), -1, 0)
    seismic = np.array([bool(combination.seismic) for combination in combinations])
    demands = Demands(axial, moment, shear, seismic, _in_plane_displacements(panels, action, centres))
    names = [storey.name for storey in building.storeys]
    designs = design_walls(standard, panels, demands, names, building.design.count_web_steel)
    designed = []
    for index, design in enumerate(designs):
        combination = combinations[design.combination]
        moments = {case: abs(f * cases[case][index, int(design.at_head), 1]) for case, f in combination.seismic.items()}
        designed.append(DesignedWall(design, combination, max(moments, key=moments.__getitem__, default=None)))
    checks = [check for design in designs for check in design.checks]
    return WallsDesigned(standard, tuple(designed), (*checks, *_ductility_check(building, code)))


def _combined(combinations: Sequence[LoadCombination], gravity: Floats, cases: Mapping[str, Floats]) -> Floats:
    """Signed N with the magnitudes of M and V. Peaks have no signs, so their M and V always add to gravity's."""
    rows = []
    for combination in combinations:
        still, shaken = combination.gravity(gravity), combination.earthquake(cases)
        row = np.abs(still + shaken) if combination.signed else np.abs(still) + np.abs(shaken)
        row[..., 0] = (still + shaken)[..., 0]
        rows.append(row)
    return np.array(rows)


def _in_plane_displacements(panels: Sequence[Panel], action: Action, centres: Floats) -> Floats:
    storeys = [panel.storey for panel in panels]
    offset = np.array([panel.wall.centre for panel in panels]) - centres[storeys]
    axes = np.array([panel.wall.axis for panel in panels])
    along = (carry(np.eye(3)[:, None], offset[None])[..., :2] * axes).sum(axis=2).T
    worst = np.zeros(len(panels))
    for name, drifts in action.drifts.items():
        terms = along * drifts.at_centre[storeys]
        signed = action.cases[name].loads is not None
        worst = np.maximum(worst, np.abs(terms.sum(axis=1)) if signed else np.abs(terms).sum(axis=1))
    return worst


def _ductility_check(building: Structure, code: SeismicCode) -> list[Check]:
    if building.design.ductility == "special":
        return []
    barred = code.needs_special_walls
    note = (
        say("Ordinary walls are not allowed at this seismicity. Set design.ductility to special.") if barred else None
    )
    status = Status.FAIL if barred else Status.PASS
    return [Check("wall.ductility", "Ordinary walls allowed", BUILDING, status, code.title, Basis.RECALLED, note=note)]
