"""Measures of regularity that the drawing alone gives."""

import itertools
from collections.abc import Iterable
from functools import cache

import numpy as np
import shapely

from zilzal._building import contact
from zilzal._building.members import Slab, Wall
from zilzal._building.model import Plan, Structure
from zilzal._building.options import AXIS
from zilzal._building.stand_ins import stand_ins
from zilzal._codes.loads.records import Measure
from zilzal._core.arrays import Point

_NARROWEST_SYSTEM = 1.0  # m: across a plane frame there is no width to compare


def _greatest(found: Iterable[tuple[float, str]], default: float = 0.0) -> Measure:
    return Measure(*max(found, key=lambda each: each[0], default=(default, None)))


def layout_measures(building: Structure) -> dict[str, Measure]:
    if not building.is_drawn:
        return {}
    named, alike = {storey.plan: storey.name for storey in reversed(building.storeys)}, stand_ins(building)
    plans = [(plan, named[plan]) for plan in building.plans]
    distinct = [(plan, name) for plan, name in plans if alike[plan] is plan]
    changes = [(a.plan, b.plan, b.name) for a, b in itertools.pairwise(building.storeys) if a.plan is not b.plan]
    planted = cache(_planted_columns)
    offsets = [(_offsets(below, above, planted(alike[below], alike[above])), name) for below, above, name in changes]
    main_axis = max((m for plan, _ in distinct for m in plan.lines), key=lambda m: m.length, default=None)
    axis = main_axis.axis if main_axis else (1.0, 0.0)
    measures = {
        "width_to_next": _greatest(_width_ratios(building), 1.0),
        "offset_in_plane": _greatest((shift, name) for (shift, _), name in offsets),
        "offset_members": _greatest((count, name) for (_, count), name in offsets),
        "skew_members": _greatest((_skew(plan, axis), name) for plan, name in distinct),
        "off_axis_members": _greatest((_skew(plan, (1.0, 0.0)), name) for plan, name in distinct),
        "shared_members": _greatest((_is_two_way(plan), name) for plan, name in distinct),
    }
    slabs = {plan.slab: name for plan, name in reversed(plans) if plan.slab}
    if slabs:
        measures["corner_projection"] = _greatest((_corner_projection(slab), name) for slab, name in slabs.items())
        measures["opening_share"] = _greatest(
            (1 - shapely.area(slab.net) / slab.gross.area, name) for slab, name in slabs.items()
        )
    return measures


def _width_ratios(building: Structure) -> Iterable[tuple[float, str]]:
    axes = [AXIS[direction] for direction in building.analysis.directions]
    widths = [np.maximum(np.ptp(s.plan.member_points, axis=0)[axes], _NARROWEST_SYSTEM) for s in building.storeys]
    for index, (below, above) in enumerate(itertools.pairwise(widths), 1):
        narrowing = 1.0 if index == len(widths) - 1 else (below / above).max()  # a one-storey penthouse is exempt
        yield float(max(narrowing, (above / below).max())), building.storeys[index].name


def _offsets(below: Plan, above: Plan, planted: int) -> tuple[float, int]:
    """The greatest in-plane shift over a wall's length, and how many other members leave their line."""
    shift, count = 0.0, planted
    for wall, under in zip(above.walls, contact.walls_under(above.walls, below.walls), strict=True):
        in_line = [below.walls[i] for i in under] or [other for other in below.walls if _in_one_plane(wall, other)]
        moved = min((_shift(wall, other) for other in in_line), default=0.0)
        shift = max(shift, moved)
        count += not under and moved <= 1
    return shift, count


def _planted_columns(below: Plan, above: Plan) -> int:
    carried, _ = contact.pairs_touching(contact.footprints_of(above).columns, contact.footprints_of(below).uprights)
    return len(above.columns) - len(set(carried.tolist()))


def _in_one_plane(wall: Wall, other: Wall) -> bool:
    return contact.parallel(wall.axis, other.axis) and abs(wall.coordinates_of(other.centre)[1]) <= wall.thickness


def _shift(wall: Wall, other: Wall) -> float:
    """How far the wall would have to slide to lie within the other, or the other within it."""
    apart = abs(other.coordinates_of(wall.centre)[0] - other.length / 2)
    return max(apart - abs(wall.length - other.length) / 2, 0.0) / min(wall.length, other.length)


def _skew(plan: Plan, axis: Point) -> int:
    square = (-axis[1], axis[0])
    lines = plan.lines
    return sum(not (contact.parallel(m.axis, axis) or contact.parallel(m.axis, square)) for m in lines)


def _is_two_way(plan: Plan) -> bool:
    """Whether some column or wall junction belongs to systems in two directions."""
    _, _, walls, columns, beams = contact.footprints_of(plan)
    if any(not contact.parallel(plan.walls[i].axis, plan.walls[j].axis) for i, j in contact.touching(walls, walls)):
        return True
    lines = plan.lines
    first: dict[int, Point] = {}
    pairs = contact.touching(columns, np.concatenate([walls, beams]))
    return any(not contact.parallel(first.setdefault(column, lines[i].axis), lines[i].axis) for column, i in pairs)


def _corner_projection(slab: Slab) -> float:
    """At each re-entrant corner, how far the plan reaches beyond both sides' lines; the lesser, over its size."""
    outline = shapely.orient_polygons(slab.gross.simplify(contact.TOUCH))
    points = shapely.get_coordinates(outline)[:-1]
    sides = np.roll(points, -1, axis=0) - points
    outward = sides[:, ::-1] * (1, -1) / np.linalg.norm(sides, axis=1)[:, None]
    reach = points @ outward.T
    beyond = (reach.max(axis=0) - reach.diagonal()) / np.ptp(reach, axis=0)
    previous = np.roll(sides, 1, axis=0)
    re_entrant = previous[:, 0] * sides[:, 1] - previous[:, 1] * sides[:, 0] < 0
    return float(np.minimum(beyond, np.roll(beyond, 1))[re_entrant].max(initial=0.0))
