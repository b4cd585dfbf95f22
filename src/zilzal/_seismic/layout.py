"""Measures of regularity that the drawing alone gives."""

import itertools
from collections.abc import Iterable
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.stand_ins import stand_ins
from zilzal._codes.loads.records import Measure
from zilzal._core.arrays import Point
from zilzal._seismic import floor_shape, offsets, setbacks
from zilzal._seismic.axes import main_axes
from zilzal._seismic.regularity import given_strength_measures


def greatest(found: Iterable[tuple[float, str]], default: float = 0.0) -> Measure:
    return Measure(*max(found, key=lambda each: each[0], default=(default, None)))


def layout_measures(building: BuildingModel) -> dict[str, Measure]:
    if not building.is_drawn:
        return given_strength_measures(building)
    named, alike = {storey.plan: storey.name for storey in reversed(building.storeys)}, stand_ins(building)
    distinct = [(plan, named[plan]) for plan in building.plans if alike[plan] is plan]
    main_axis = main_axes(building)[0]
    return {
        "width_to_next": greatest(setbacks.width_ratios(building), 1.0),
        **_offset_measures(building),
        "skew_members": greatest((_skew(plan, main_axis), name) for plan, name in distinct),
        "off_axis_members": greatest((_skew(plan, (1.0, 0.0)), name) for plan, name in distinct),
        "shared_members": greatest((_is_two_way(plan), name) for plan, name in distinct),
        **_slab_measures(building),
    }


def _offset_measures(building: BuildingModel) -> dict[str, Measure]:
    alike, planted = stand_ins(building), cache(offsets.planted_columns)
    changes = [(a.plan, b.plan, b.name) for a, b in itertools.pairwise(building.storeys) if a.plan is not b.plan]
    walls = [(offsets.wall_offsets(below, above), name) for below, above, name in changes]
    columns = [planted(alike[below], alike[above]) for below, above, _ in changes]
    return {
        "offset_in_plane": greatest((found.shift, name) for found, name in walls),
        "overhang": greatest((found.overhang, name) for found, name in walls),
        "unsupported_share": greatest((found.unsupported, name) for found, name in walls),
        "offset_members": greatest(
            (found.out_of_plane + count, name) for (found, name), count in zip(walls, columns, strict=True)
        ),
    }


def _slab_measures(building: BuildingModel) -> dict[str, Measure]:
    storeys = setbacks.main_storeys(building)
    slabs = {storey.plan.slab: storey.name for storey in reversed(storeys) if storey.plan.slab}
    if not slabs:
        return {}
    solid = {slab: floor_shape.solid_width_share(slab, main_axes(building)) for slab in slabs}
    floors = [(solid[s.plan.slab], s.name) for s in storeys if s.plan.slab]
    return {
        "corner_projection": greatest((floor_shape.corner_projection(slab), name) for slab, name in slabs.items()),
        "opening_share": greatest((floor_shape.opening_share(slab), name) for slab, name in slabs.items()),
        "diaphragm_change": greatest(
            (1 - min(below, above) / max(below, above), name)
            for (below, _), (above, name) in itertools.pairwise(floors)
            if below != above
        ),
    }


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
