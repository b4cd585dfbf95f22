"""The dead and live load that each member takes from its floor."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building.members import Beam
from zilzal._building.model import Plan, Storey, Structure
from zilzal._building.tributary import Patches, tributary_patches
from zilzal._building.weights import Weights
from zilzal._core.arrays import Floats, Ints
from zilzal._core.errors import Problem
from zilzal._core.text import Amount, say
from zilzal._core.units import FORCE


class FloorLoads(NamedTuple):
    """Downward loads as [dead, live], without self-weight. Members are indexed as in `Plan.members`."""

    spread: Floats  # by member: at the head of a wall or column, or per length of a beam
    point_member: Ints  # slab load that reaches beams, as point loads along them
    point_position: Floats
    point_load: Floats


def floor_loads(building: Structure, weights: Weights) -> tuple[list[FloorLoads], list[Problem]]:
    by_layout: dict[object, Patches] = {}

    @cache
    def patches(plan: Plan) -> Patches:
        assert plan.slab is not None
        lines = tuple((member.start, member.end) for member in plan.lines)
        layout = (plan.slab.outline, plan.slab.openings, lines, len(plan.walls), plan.member_points.tobytes())
        if layout not in by_layout:
            by_layout[layout] = tributary_patches(plan)
        return by_layout[layout]

    @cache
    def loads(plan: Plan, undrawn: float) -> FloorLoads:
        return _slab_loads(plan, patches(plan), undrawn) if plan.slab else _bare_loads(plan, undrawn)

    drawn = sum(values for part, values in weights.parts().items() if part != "live")
    undrawn = [_undrawn(storey, float(own)) for storey, own in zip(building.storeys, np.asarray(drawn), strict=True)]
    by_storey = [loads(storey.plan, extra) for storey, extra in zip(building.storeys, undrawn, strict=True)]
    return by_storey, [doubt for plan in building.plans for doubt in _excess(plan)]


def _undrawn(storey: Storey, drawn: float) -> float:
    """The part of a given storey weight that must stand for a slab load the file does not give."""
    slab = storey.plan.slab
    if storey.weight is None or (slab and slab.dead is not None):
        return 0.0
    return max(storey.weight - drawn, 0.0)


def _given(plan: Plan) -> Floats:
    return np.array([(member.dead, member.live) for member in plan.members], dtype=float).reshape(-1, 2)


def _extents(plan: Plan) -> Floats:
    return np.array([member.length if isinstance(member, Beam) else 1.0 for member in plan.members])


def _slab_loads(plan: Plan, patches: Patches, undrawn: float) -> FloorLoads:
    assert plan.slab is not None
    given = _given(plan)
    load = patches.area[:, None] * np.isnan(given)[patches.member]
    taking = load[:, 0].sum()
    dead = plan.slab.dead if plan.slab.dead is not None else undrawn / taking if taking else 0.0
    load = load * (dead, plan.slab.live)
    on_beam = patches.member >= len(plan.uprights)
    spread = np.nan_to_num(given)
    np.add.at(spread, patches.member[~on_beam], load[~on_beam])
    return FloorLoads(spread, patches.member[on_beam], patches.position[on_beam], load[on_beam])


def _bare_loads(plan: Plan, undrawn: float) -> FloorLoads:
    """With no slab, weight that is not drawn goes on the beams by length, or else on the uprights by area."""
    given = _given(plan)
    share = np.array([isinstance(m, Beam) if plan.beams else m.shape.area for m in plan.members], dtype=float)
    share *= np.isnan(given[:, 0])
    spread = np.nan_to_num(given)
    if share.any():
        spread[:, 0] += undrawn * share / (share @ _extents(plan))
    return FloorLoads(spread, np.zeros(0, dtype=int), np.zeros(0), np.zeros((0, 2)))


def _excess(plan: Plan) -> Iterator[Problem]:
    if plan.slab is None or plan.slab.dead is None or not plan.members:
        return
    on_members = float(np.nan_to_num(_given(plan))[:, 0] @ _extents(plan))
    on_slab = plan.slab.dead * shapely.area(plan.slab.net)
    if on_members > 1.001 * on_slab:
        yield Problem(
            say(
                "The dead loads given on members add up to {given}, more than the slab's {slab}.",
                given=Amount(on_members, FORCE),
                slab=Amount(on_slab, FORCE),
            ),
            say("A member's load is its share of one floor, and only the slab's enters the seismic weight."),
            (*plan.slab.path, "dead"),
        )
