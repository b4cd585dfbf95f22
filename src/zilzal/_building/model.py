"""Plans, storeys and the whole building."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from zilzal._building.members import Beam, Column, Slab, Wall
from zilzal._building.options import AnalysisOptions, DesignOptions, PushoverOptions, SizingOptions, System
from zilzal._core.arrays import Floats, Point, frozen
from zilzal._core.errors import KeyPath, Problem, Source
from zilzal._core.provisions import Setting
from zilzal._core.units import Units


@dataclass(frozen=True, eq=False)
class Plan:
    """One storey's members. Storeys that repeat share the object, so work on it is done once."""

    slab: Slab | None = None
    walls: tuple[Wall, ...] = ()
    columns: tuple[Column, ...] = ()
    beams: tuple[Beam, ...] = ()

    @property
    def vertical_members(self) -> tuple[Wall | Column, ...]:
        return self.walls + self.columns

    @property
    def members(self) -> tuple[Wall | Column | Beam, ...]:
        return self.vertical_members + self.beams

    @property
    def lines(self) -> tuple[Wall | Beam, ...]:
        return self.walls + self.beams

    @cached_property
    def member_points(self) -> Floats:
        """The ends of the walls and the centres of the columns."""
        ends = [point for wall in self.walls for point in (wall.start, wall.end)]
        return frozen(np.array(ends + [column.centre for column in self.columns]).reshape(-1, 2))

    @cached_property
    def corners(self) -> Floats:
        """The points that bound the floor: the slab's corners, or the members where there is no slab."""
        return frozen(np.array(self.slab.outline)) if self.slab else self.member_points


NO_PLAN = Plan()


@dataclass(frozen=True, slots=True)
class Storey:
    name: str
    height: float
    plan: Plan = NO_PLAN
    weight: float | None = None
    centre_of_mass: Point | None = None
    radius_of_gyration: float | None = None
    stiffness: tuple[float, float] | None = None
    strength: tuple[float, float] | None = None
    hardening: float = 0.0
    path: KeyPath = ()


@dataclass(frozen=True, slots=True)
class LoadCase:
    """Forces along x and y and a torque, for each storey."""

    name: str
    forces: Floats


class Original(NamedTuple):
    """What a building was read from, kept so that it can be written again with changes."""

    tree: dict[str, Any]
    text: str | None = None  # None unless it came from a building file
    notices: tuple[Problem, ...] = ()  # what an import did not carry over


@dataclass(frozen=True, eq=False, repr=False)
class BuildingModel:
    """All that a building file says, in SI."""

    name: str
    units: Units
    storeys: tuple[Storey, ...]
    declared_system: System | None = None
    codes: Mapping[str, Mapping[str, Setting]] = field(default_factory=dict)
    loads: tuple[LoadCase, ...] = ()
    analysis: AnalysisOptions = field(default_factory=AnalysisOptions)
    design: DesignOptions = field(default_factory=DesignOptions)
    pushover: PushoverOptions = field(default_factory=PushoverOptions)
    source: Source = field(default_factory=Source)
    warnings: tuple[Problem, ...] = ()
    engineer: str = ""
    sizing: SizingOptions = field(default_factory=SizingOptions)
    original: Original = field(default_factory=lambda: Original({}))
    impossible: tuple[Problem, ...] = ()  # warnings of values that no building has, which hold back a pass
    as_drawn: "BuildingModel | None" = None  # the drawing, where this building is an idealisation of it

    @property
    def drawing(self) -> "BuildingModel":
        return self.as_drawn or self

    @cached_property
    def heights(self) -> Floats:
        return frozen(np.array([storey.height for storey in self.storeys]))

    @cached_property
    def elevations(self) -> Floats:
        return frozen(np.cumsum(self.heights))

    @cached_property
    def plans(self) -> tuple[Plan, ...]:
        """Each distinct plan once."""
        return tuple(dict.fromkeys(storey.plan for storey in self.storeys))

    @cached_property
    def members(self) -> tuple[Wall | Column | Beam, ...]:
        """Those of every storey, from the bottom up."""
        return tuple(member for storey in self.storeys for member in storey.plan.members)

    @property
    def is_drawn(self) -> bool:
        """Whether members give the stiffness, rather than storey springs or nothing."""
        return any(plan.members for plan in self.plans)

    @property
    def has_walls(self) -> bool:
        return any(plan.walls for plan in self.plans)

    @property
    def system(self) -> System | None:
        if self.declared_system or not self.is_drawn:
            return self.declared_system
        if not self.has_walls:
            return "frames"
        return "dual" if any(plan.columns and plan.beams for plan in self.plans) else "walls"

    def plan_above(self, index: int) -> Plan:
        return self.storeys[index + 1].plan if index + 1 < len(self.storeys) else NO_PLAN
