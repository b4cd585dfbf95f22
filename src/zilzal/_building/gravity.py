"""The dead and live load that each member takes from its floor."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building.members import Slab
from zilzal._building.model import BuildingModel, Plan, Storey
from zilzal._building.table import BEAM, table_of
from zilzal._building.tributary import Patches, patches_by_plan
from zilzal._building.weights import Weights
from zilzal._core.arrays import Floats, Ints
from zilzal._core.errors import Problem
from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE


class FloorLoads(NamedTuple):
    """Downward loads as [dead, live], without self-weight. Members are indexed as in `Plan.members`."""

    spread: Floats  # by member: at the head of a wall or column, or per length of a beam
    point_member: Ints  # slab load that reaches beams, as point loads along them
    point_position: Floats
    point_load: Floats


def floor_loads(building: BuildingModel, weights: Weights) -> tuple[list[FloorLoads], list[Problem]]:
    table = table_of(building)
    drawn = np.asarray(sum(own for part, own in weights.parts().items() if part != "live"))
    extents = np.where(table.kind == BEAM, table.length, 1.0)
    patches = patches_by_plan(tuple(storey.plan for storey in building.storeys), building.analysis.tolerance)
    by_storey, warnings = [], []
    for index, storey in enumerate(building.storeys):
        plan, slab, rows = storey.plan, storey.plan.slab, table.rows(index)
        given, undrawn = table.given[rows], _undrawn(storey, float(drawn[index]))
        if slab is None or not plan.members:
            shares = (table.kind[rows] == BEAM) * 1.0 if plan.beams else table.area[rows]
            by_storey.append(_bare_loads(given, shares, extents[rows], undrawn))
            continue
        warnings += _excess(slab, float(np.nansum(given[:, 0] * extents[rows])))
        by_storey.append(_slab_loads(plan, given, patches[plan], undrawn))
    return by_storey, warnings


def _undrawn(storey: Storey, drawn: float) -> float:
    """The part of a given storey weight that must stand for a slab load the file does not give."""
    slab = storey.plan.slab
    if storey.weight is None or (slab and slab.dead is not None):
        return 0.0
    return max(storey.weight - drawn, 0.0)


def _slab_loads(plan: Plan, given: Floats, patches: Patches, undrawn: float) -> FloorLoads:
    assert plan.slab is not None
    load = patches.area[:, None] * np.isnan(given)[patches.member]
    taking = load[:, 0].sum()
    dead = plan.slab.dead if plan.slab.dead is not None else undrawn / taking if taking else 0.0
    load = load * (dead, plan.slab.live)
    on_beam = patches.member >= len(plan.vertical_members)
    spread = np.nan_to_num(given)
    np.add.at(spread, patches.member[~on_beam], load[~on_beam])
    return FloorLoads(spread, patches.member[on_beam], patches.position[on_beam], load[on_beam])


def _bare_loads(given: Floats, shares: Floats, extents: Floats, undrawn: float) -> FloorLoads:
    """With no slab, weight that is not drawn goes on the beams by length, or else on the uprights by area."""
    shares, spread = shares * np.isnan(given[:, 0]), np.nan_to_num(given)
    if shares.any():
        spread[:, 0] += undrawn * shares / (shares @ extents)
    return FloorLoads(spread, np.zeros(0, dtype=int), np.zeros(0), np.zeros((0, 2)))


def _excess(slab: Slab, on_members: float) -> Iterator[Problem]:
    if slab.dead is None or not on_members:
        return
    on_slab = slab.dead * shapely.area(slab.net)
    if on_members > 1.001 * on_slab:
        yield Problem(
            message(
                "The dead loads given on members add up to {given}, more than the slab's {slab}.",
                given=Amount(on_members, FORCE),
                slab=Amount(on_slab, FORCE),
            ),
            message("A member's load is its share of one floor, and only the slab's enters the seismic weight."),
            (*slab.path, "dead"),
        )
