"""Tributary areas: each point of a slab loads the member nearest to it."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi

from zilzal._building import contact
from zilzal._building.members import Column
from zilzal._building.model import Plan
from zilzal._core.arrays import Floats, Ints

_SPACING = 0.4  # m between the points that stand for a wall or beam
_FEWEST, _MOST = 8, 24  # spaces along one member
_INSET = 0.005  # keeps the end points of members that meet apart, and their boundary on the bisector
_COINCIDENT = 1e-4


class Patches(NamedTuple):
    """Pieces of slab. `member` indexes `Plan.members`; `position` is measured along it from its start."""

    member: Ints
    position: Floats
    area: Floats


def _seeds(plan: Plan) -> tuple[Floats, Ints]:
    beam_shapes, wall_shapes = contact.footprints(plan.beams), contact.footprints(plan.walls)
    # Beams and walls collect the load around the columns they meet.
    framed = {column for column, _ in contact.touching(contact.footprints(plan.columns), beam_shapes)}
    framed |= {column for column, _ in contact.touching(contact.footprints(plan.columns), wall_shapes)}
    points, owners = [], []
    for index, member in enumerate(plan.members):
        if isinstance(member, Column):
            alone = index - len(plan.walls) not in framed
            points.append(np.array([member.centre] * alone).reshape(-1, 2))
        else:
            spaces = min(max(2 * math.ceil(member.length / _SPACING / 2 - 1e-6), _FEWEST), _MOST)
            along = np.arange(spaces + 1) * (member.length / spaces)
            inset = min(_INSET, member.length / (4 * spaces))
            along[0], along[-1] = inset, member.length - inset
            points.append(member.start + along[:, None] * member.axis)
        owners.append(np.full(len(points[-1]), index))
    seeds, owner = np.concatenate(points), np.concatenate(owners)
    # Where a beam runs along a wall, the slab's load is the wall's.
    kept = np.ones(len(seeds), dtype=bool)
    for beam, wall in contact.touching(beam_shapes, wall_shapes):
        if contact.parallel(plan.beams[beam].axis, plan.walls[wall].axis):
            own = owner == len(plan.uprights) + beam
            kept[own] &= ~shapely.intersects_xy(wall_shapes[wall], *seeds[own].T)
    return seeds[kept], owner[kept]


def _cells(seeds: Floats, region: shapely.Geometry) -> contact.Geometries:
    # Qhull, because GEOS's own diagram fails on the many points of a regular plan that share a circle.
    reach = 10 * (np.abs(seeds).max() + np.abs(shapely.bounds(region)).max())
    diagram = Voronoi(np.vstack([seeds, reach * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])]))
    corners = [diagram.regions[index] for index in diagram.point_region[: len(seeds)]]
    owner = np.repeat(np.arange(len(seeds)), [len(each) for each in corners])
    cells = np.asarray(
        shapely.convex_hull(shapely.linestrings(diagram.vertices[np.concatenate(corners)], indices=owner))
    )
    shapely.prepare(region)
    cut = ~shapely.contains(region, cells)
    cells[cut] = shapely.intersection(cells[cut], region)
    return cells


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
    cells = _cells(seeds[kept], shapely.transform(plan.slab.net, lambda xy: xy - origin))
    area = (shapely.area(cells) / sharers)[cell_of]
    loaded = area > 0
    centroids = shapely.get_coordinates(shapely.centroid(cells[cell_of[loaded]])) + origin
    owners = owners[loaded]
    lengths = np.array([0.0 if isinstance(m, Column) else m.length for m in plan.members])[owners]
    centres, axes = (np.array([getattr(m, key) for m in plan.members])[owners] for key in ("centre", "axis"))
    position = np.clip(((centroids - centres) * axes).sum(axis=1) + lengths / 2, 0, lengths)
    if not math.isclose(area.sum(), shapely.area(plan.slab.net), rel_tol=1e-4):
        raise ArithmeticError("tributary areas do not add up to the slab")
    return Patches(owners, position, area[loaded])
