"""Which members touch in plan."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from zilzal._building.members import Beam, Column, Segment, Wall
from zilzal._building.model import Plan
from zilzal._building.table import Layout, laid_out, layout_of
from zilzal._core.arrays import Flags, Floats, Ints, Point
from zilzal._core.memory import per_study

TOUCH = 0.002  # m: faces this close are in contact, whatever rounding did to the drawing
# A wall typed in the wrong unit must earn a warning, not swallow its neighbours.
_WIDEST_CONTACT = 1.0
_PARALLEL = math.sin(math.radians(1))
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
_FEW = 400  # possible pairs, among which a short cut would not pay

Geometries = NDArray[np.object_]


def half_width(member: Wall | Column | Beam) -> float:
    return (member.shape.width if isinstance(member, Column) else min(member.shape.width, _WIDEST_CONTACT)) / 2


def half_sizes(is_column: Flags, length: Floats, depth: Floats, width: Floats) -> Floats:
    """(n, 2): along and across each member's footprint."""
    return (
        np.column_stack(
            [np.where(is_column, depth, length), np.where(is_column, width, np.minimum(width, _WIDEST_CONTACT))]
        )
        / 2
    )


def rectangles(layout: Layout, halves: Floats) -> Geometries:
    """Each a little enlarged."""
    along, across = (_CORNERS * (halves + TOUCH / 2)[:, None]).transpose(2, 0, 1)[..., None]
    axes = layout.axis[:, None]
    return np.asarray(shapely.polygons(layout.centre[:, None] + along * axes + across * axes[..., ::-1] * (-1, 1)))


def _footprints(members: Sequence[Wall | Column | Beam], layout: Layout) -> Geometries:
    depth, width = np.array([[m.shape.depth for m in members], [m.shape.width for m in members]])
    return rectangles(layout, half_sizes(layout.length == 0, layout.length, depth, width))


def footprints(members: Sequence[Wall | Column | Beam]) -> Geometries:
    """Each member's rectangle in plan. A round column gets the square around it."""
    return _footprints(members, laid_out(members)) if members else np.empty(0, dtype=object)


class Footprints(NamedTuple):
    members: Geometries
    vertical_members: Geometries
    walls: Geometries
    columns: Geometries
    beams: Geometries


@per_study
def footprints_of(plan: Plan) -> Footprints:
    walls, vertical_members, members = len(plan.walls), len(plan.vertical_members), plan.members
    every = _footprints(members, layout_of(plan)) if members else footprints(())
    return Footprints(
        every, every[:vertical_members], every[:walls], every[walls:vertical_members], every[vertical_members:]
    )


def _fills_its_box(shapes: Geometries) -> Flags:
    left, bottom, right, top = shapely.bounds(shapes).T
    return np.asarray(shapely.area(shapes) >= (right - left) * (top - bottom) * (1 - 1e-12))


def pairs_touching(first: Geometries, second: Geometries, within: float = 0.0) -> Ints:
    """(2, pairs): the indices of the shapes that meet, in order."""
    if not len(first) or not len(second):
        return np.zeros((2, 0), dtype=int)
    tree = shapely.STRtree(second)
    if within:
        pairs = tree.query(first, "dwithin", within)
    elif len(first) * len(second) > _FEW and _fills_its_box(first).all() and _fills_its_box(second).all():
        pairs = tree.query(first)
    else:
        pairs = tree.query(first, "intersects")
    return pairs[:, np.argsort(pairs[0] * len(second) + pairs[1])]


def touching(first: Geometries, second: Geometries, within: float = 0.0) -> list[tuple[int, int]]:
    """Index pairs of the shapes that meet, in a fixed order."""
    if not len(first) or not len(second):
        return []
    return list(zip(*pairs_touching(first, second, within).tolist(), strict=True))


def sine_between(first: Point, second: Point) -> float:
    return first[0] * second[1] - first[1] * second[0]


def parallel(first: Point, second: Point) -> bool:
    return abs(sine_between(first, second)) < _PARALLEL


def overlap(first: Segment, second: Segment) -> float:
    """The length that two parallel members share; negative for a gap."""
    low, high = sorted(first.coordinates_of(point)[0] for point in (second.start, second.end))
    return min(high, first.length) - max(low, 0.0)


def meeting_point(first: Segment, second: Segment) -> Point:
    """Where the centre lines of two members in contact cross, or else where their ends come closest."""
    if not parallel(first.axis, second.axis):
        distance = second.coordinates_of(first.start)[1] / sine_between(first.axis, second.axis)
        point = first.point_at(distance)
        if all(distance_to(member, point) <= _WIDEST_CONTACT for member in (first, second)):
            return point
    ends = [(distance_to(b, end), end) for a, b in ((first, second), (second, first)) for end in (a.start, a.end)]
    return min(ends)[1]


def nearest_along(member: Segment, point: Point) -> float:
    return min(max(member.coordinates_of(point)[0], 0.0), member.length)


def distance_to(member: Segment, point: Point) -> float:
    return math.dist(point, member.point_at(nearest_along(member, point)))


def walls_under(above: Sequence[Wall], below: Sequence[Wall]) -> list[list[int]]:
    """For each wall, the walls in line beneath it, the one that shares most length first."""
    shared: list[list[tuple[float, int]]] = [[] for _ in above]
    for upper, lower in touching(footprints(above), footprints(below)):
        length = overlap(above[upper], below[lower])
        if parallel(above[upper].axis, below[lower].axis) and length > TOUCH:
            shared[upper].append((-length, lower))
    return [[lower for _, lower in sorted(found)] for found in shared]


def groups(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The sets into which pairs link the numbers below `count`, each in order, by their first members."""
    root = list(range(count))

    def find(item: int) -> int:
        while root[item] != item:
            root[item] = root[root[item]]
            item = root[item]
        return item

    for pair in pairs:
        low, high = sorted(map(find, pair))
        root[high] = low
    found: dict[int, list[int]] = {}
    for item in range(count):
        found.setdefault(find(item), []).append(item)
    return list(found.values())


def joined(members: Sequence[Wall | Column | Beam]) -> list[list[int]]:
    """The members in sets that touch one another."""
    shapes = footprints(members)
    return groups(len(members), touching(shapes, shapes))


def outline_of(wall: Wall) -> list[shapely.Polygon]:
    """A wall's true section: its web, and its end columns if they are enlarged."""
    spans = [(0.0, wall.length, wall.thickness)]
    if (end := wall.end_columns.length) and wall.end_width > wall.thickness:
        spans += [(0.0, end, wall.end_width), (wall.length - end, wall.length, wall.end_width)]
    return [
        shapely.LineString([wall.point_at(a), wall.point_at(b)]).buffer(width / 2, cap_style="flat")
        for a, b, width in spans
    ]


def whole_outline(wall: Wall) -> BaseGeometry:
    return shapely.union_all(outline_of(wall))
