"""Tributary areas: each point of a slab loads the member nearest to it."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from zilzal._building import contact
from zilzal._building.cells import nearest_areas
from zilzal._building.model import Plan
from zilzal._building.table import layout_of
from zilzal._core.arrays import Floats, Ints

_SPACING = 0.4  # m between the points that stand for a wall or beam
_FEWEST, _MOST = 8, 24  # spaces along one member
_INSET = 0.005  # keeps the end points of members that meet apart, and their boundary on the bisector
_COINCIDENT = 1e-4
_NO_AREA = 1e-12


class Patches(NamedTuple):
    """Pieces of slab. `member` indexes `Plan.members`; `position` is measured along it from its start."""

    member: Ints
    position: Floats
    area: Floats


def _seeds(plan: Plan) -> tuple[Floats, Ints]:
    shapes, layout = contact.footprints_of(plan), layout_of(plan)
    spaces = np.clip(2 * np.ceil(layout.length / _SPACING / 2 - 1e-6), _FEWEST, _MOST)
    counts = np.where(layout.length > 0, spaces + 1, 1).astype(int)
    # Beams and walls collect the load around the columns they meet.
    for lines in (shapes.beams, shapes.walls):
        counts[len(plan.walls) + contact.pairs_touching(shapes.columns, lines)[0]] = 0
    owner = np.repeat(np.arange(len(counts)), counts)
    length, spaces = layout.length[owner], spaces[owner]
    inset = np.minimum(_INSET, length / (4 * spaces))
    along = np.clip(
        (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) * (length / spaces), inset, length - inset
    )
    seeds = layout.centre[owner] + (along - length / 2)[:, None] * layout.axis[owner]
    # Where a beam runs along a wall, the slab's load is the wall's.
    kept = np.ones(len(seeds), dtype=bool)
    for beam, wall in contact.touching(shapes.beams, shapes.walls):
        if contact.parallel(plan.beams[beam].axis, plan.walls[wall].axis):
            own = owner == len(plan.vertical_members) + beam
            kept[own] &= ~shapely.intersects_xy(shapes.walls[wall], *seeds[own].T)
    return seeds[kept], owner[kept]


def tributary_patches(plan: Plan) -> Patches:
    assert plan.slab is not None
    points, owners = _seeds(plan)
    origin = np.array(plan.slab.outline[0])  # survey coordinates would cost the diagram its precision
    seeds = points - origin
    # Points that coincide, where members cross, share one cell.
    cell_of = np.arange(len(seeds))
    first, second = KDTree(seeds).query_pairs(_COINCIDENT, output_type="ndarray").T
    np.minimum.at(cell_of, second, first)
    kept, cell_of, sharers = np.unique(cell_of, return_inverse=True, return_counts=True)
    areas, centroids = nearest_areas(seeds[kept], shapely.transform(plan.slab.net, lambda xy: xy - origin))
    area, layout = (areas / sharers)[cell_of], layout_of(plan)
    loaded = area > _NO_AREA
    centroids, owners = centroids[cell_of[loaded]] + origin, owners[loaded]
    lengths, centres, axes = layout.length[owners], layout.centre[owners], layout.axis[owners]
    position = np.clip(((centroids - centres) * axes).sum(axis=1) + lengths / 2, 0, lengths)
    if not math.isclose(area.sum(), shapely.area(plan.slab.net), rel_tol=1e-4):
        raise ArithmeticError("tributary areas do not add up to the slab")
    return Patches(owners, position, area[loaded])
