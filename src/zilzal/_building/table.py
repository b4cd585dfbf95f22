"""All the members of a building as arrays, so that no calculation has to visit them one by one."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._core.arrays import Flags, Floats, Ints, frozen
from zilzal._core.memory import per_study

WALL, COLUMN, BEAM = range(3)
_LINE, _POINT = attrgetter("start", "end"), attrgetter("centre", "angle")
_COMMON = ("shape", "material", "stiffness", "dead", "live")
# All that `_row` reads of each kind.
_PROPERTIES = (
    attrgetter(*_COMMON, "coupled"),
    attrgetter(*_COMMON, "releases", "pinned_base"),
    attrgetter(*_COMMON, "releases", "line_load"),
)


@dataclass(frozen=True, eq=False)
class Layout:
    """Where a plan's members lie, whatever their sections. Plans that are drawn alike share the object."""

    centre: Floats
    axis: Floats
    length: Floats  # in plan, so zero for a column


class Table(NamedTuple):
    """One row for each member of each storey, in the order of `Plan.members`. NaN stands for None."""

    starts: Ints  # each storey's first row, and the number of rows
    storey: Ints
    kind: Ints
    centre: Floats
    axis: Floats
    length: Floats
    depth: Floats
    width: Floats
    area: Floats
    torsion_constant: Floats
    E: Floats
    G: Floats
    unit_weight: Floats
    line_load: Floats
    inertia: Floats  # (n, 2)
    shear_area: Floats  # (n, 2)
    factors: Floats  # (n, 4): the member's own on bending, torsion, shear and axial stiffness
    given: Floats  # (n, 2): dead and live load
    releases: Flags  # (n, 2); a pinned base is one
    round: Flags
    coupled: Flags

    def rows(self, storey: int) -> slice:
        return slice(self.starts[storey], self.starts[storey + 1])


def laid_out(members: Sequence[Wall | Column | Beam]) -> Layout:
    rows = [(*m.centre, *m.axis, 0.0 if isinstance(m, Column) else m.length) for m in members]
    columns = frozen(np.array(rows).reshape(-1, 5))
    return Layout(columns[:, :2], columns[:, 2:4], columns[:, 4])


@per_study
def _layouts() -> dict[object, Layout]:
    return {}


@per_study
def layout_of(plan: Plan) -> Layout:
    known = _layouts()
    drawn = (tuple(map(_LINE, plan.walls)), tuple(map(_POINT, plan.columns)), tuple(map(_LINE, plan.beams)))
    if (layout := known.get(drawn)) is None:
        layout = known[drawn] = laid_out(plan.members)
    return layout


def _row(kind: int, member: Wall | Column | Beam) -> tuple[float | None, ...]:
    shape, material, own = member.shape, member.material, member.stiffness
    return (
        *(kind, shape.depth, shape.width, shape.area, shape.torsion_constant),
        *(material.E, material.G, material.unit_weight, member.line_load if isinstance(member, Beam) else 0.0),
        *(*shape.inertia, *shape.shear_area, own.bending, own.torsion, own.shear, own.axial, member.dead, member.live),
        *((False, False) if isinstance(member, Wall) else member.releases),
        *(shape.round, isinstance(member, Wall) and member.coupled, isinstance(member, Column) and member.pinned_base),
    )


@per_study
def _runs(plan: Plan) -> Floats:
    """Neighbours in a plan are mostly alike, so each run of them is read once. The first column counts it."""
    rows = []
    by_kind: tuple[Sequence[Wall | Column | Beam], ...] = (plan.walls, plan.columns, plan.beams)
    for kind, members in enumerate(by_kind):
        for _, alike in itertools.groupby(members, _PROPERTIES[kind]):
            run = list(alike)
            rows.append((len(run), *_row(kind, run[0])))
    return np.array(rows, dtype=float).reshape(-1, 25)


def table_of(building: BuildingModel) -> Table:
    return _table(tuple(storey.plan for storey in building.storeys))


@per_study
def _table(plans: tuple[Plan, ...]) -> Table:
    runs, layouts = np.concatenate([_runs(plan) for plan in plans]).T, [layout_of(plan) for plan in plans]
    counts, columns = [len(layout.length) for layout in layouts], np.repeat(runs[1:], runs[0].astype(int), axis=1)
    storey, flags = np.repeat(np.arange(len(plans)), counts), columns[19:] > 0
    flags[0] |= flags[4] & (storey == 0)
    places = (np.concatenate([getattr(layout, key) for layout in layouts]) for key in ("centre", "axis", "length"))
    groups = (each.T for each in np.split(frozen(columns)[9:19], [2, 4, 8]))
    head = (np.cumsum([0, *counts]), storey, columns[0].astype(int))
    return Table._make((*head, *places, *columns[1:9], *groups, flags[:2].T, flags[2], flags[3]))
