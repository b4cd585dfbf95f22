"""Measures of regularity that the drawing alone gives."""

import itertools
from collections.abc import Iterable

import numpy as np

from zilzal._building.axes import grid_angles, grid_pairs, off_grid
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.table import COLUMN, table_of
from zilzal._codes.loads.records import Measure
from zilzal._seismic import floor_shape, offsets, setbacks
from zilzal._seismic.joints import CROSSING, meeting, rows_of, sines
from zilzal._seismic.regularity import given_strength_measures


def maximum(found: Iterable[tuple[float, str]], default: float = 0.0) -> Measure:
    return Measure(*max(found, key=lambda each: each[0], default=(default, None)))


def layout_measures(building: BuildingModel) -> dict[str, Measure]:
    if not building.is_drawn:
        return given_strength_measures(building)
    return {
        "width_to_next": maximum(setbacks.width_ratios(building), 1.0),
        **_offset_measures(building),
        "skew_members": _skew_members(building),
        "shared_members": Measure(any(_is_two_way(building, plan) for plan in building.plans)),
        **_slab_measures(building),
    }


def _offset_measures(building: BuildingModel) -> dict[str, Measure]:
    changes = [(a.plan, b.plan, b.name) for a, b in itertools.pairwise(building.storeys) if a.plan is not b.plan]
    walls = [(offsets.wall_offsets(below, above), name) for below, above, name in changes]
    columns = [offsets.planted_columns(building, below, above) for below, above, _ in changes]
    return {
        "offset_in_plane": maximum((found.shift, name) for found, name in walls),
        "overhang": maximum((found.overhang, name) for found, name in walls),
        "unsupported_share": maximum((found.unsupported, name) for found, name in walls),
        "offset_members": maximum(
            (found.out_of_plane + count, name) for (found, name), count in zip(walls, columns, strict=True)
        ),
    }


def _slab_measures(building: BuildingModel) -> dict[str, Measure]:
    slabs = setbacks.distinct_slabs(building)
    if not slabs:
        return {}
    solid = {(s.outline, s.openings): floor_shape.solid_width_share(s, grid_pairs(building)) for s in slabs}
    floors = [
        (solid[slab.outline, slab.openings], storey.name)
        for storey in setbacks.main_storeys(building)
        if (slab := storey.plan.slab)
    ]
    return {
        "corner_projection": maximum((floor_shape.corner_projection(slab), name) for slab, name in slabs.items()),
        "opening_share": maximum((floor_shape.opening_share(slab), name) for slab, name in slabs.items()),
        "diaphragm_change": maximum(
            (1 - min(below, above) / max(below, above), name)
            for (below, _), (above, name) in itertools.pairwise(floors)
            if below != above
        ),
    }


def _skew_members(building: BuildingModel) -> Measure:
    """A wall or beam follows the main grid if its ends differ across the grid by no more than its own width."""
    table = table_of(building)
    angles = off_grid(np.arctan2(table.axis[:, 1], table.axis[:, 0]), grid_angles(building)[0])
    allowed = np.minimum(table.width, CROSSING * table.length) + building.analysis.tolerance
    is_skew = (table.kind != COLUMN) & (table.length * np.abs(np.sin(angles)) > allowed)
    counts = np.bincount(table.storey[is_skew], minlength=len(building.storeys))
    return Measure(int(counts.max()), building.storeys[counts.argmax()].name)


def _is_two_way(building: BuildingModel, plan: Plan) -> bool:
    """Whether some column or wall junction belongs to systems in two directions."""
    axes = table_of(building).axis
    walls, columns, beams = rows_of(building, plan)
    near = set(zip(*meeting(building, walls, walls), strict=True))
    if any((other, one) in near and sines(axes[one], axes[other]) > CROSSING for one, other in near):
        return True
    at_column, lines = meeting(building, columns, np.append(walls, beams))
    first_lines = lines[np.searchsorted(at_column, at_column)]
    return bool((sines(axes[lines], axes[first_lines]) > CROSSING).any())
