"""Which members touch in plan."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from zilzal._building.members import Beam, Column, Segment, Wall
from zilzal._core.arrays import Point

TOUCH = 0.002  # m: faces this close are in contact, whatever rounding did to the drawing
# A wall typed in the wrong unit must earn a warning, not swallow its neighbours.
_WIDEST_CONTACT = 1.0
_PARALLEL = math.sin(math.radians(1))

Geometries = NDArray[np.object_]


def half_width(member: Wall | Column | Beam) -> float:
    return (member.shape.width if isinstance(member, Column) else min(member.shape.width, _WIDEST_CONTACT)) / 2


def footprints(members: Sequence[Wall | Column | Beam]) -> Geometries:
    """Each member's rectangle in plan, a little enlarged. A round column gets the square around it."""
    if not members:
        return np.empty(0, dtype=object)
    centres, axes = np.array([m.centre for m in members]), np.array([m.axis for m in members])
    halves = [((m.shape.depth if isinstance(m, Column) else m.length) / 2, half_width(m)) for m in members]
    along, across = (np.array(halves) + TOUCH / 2).T
    left = axes[:, ::-1] * (-1, 1)
    corners = [centres + a * along[:, None] * axes + b * across[:, None] * left for a, b in _CORNERS]
    return np.asarray(shapely.polygons(np.stack(corners, axis=1)))


_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def touching(first: Geometries, second: Geometries, within: float = 0.0) -> list[tuple[int, int]]:
    """Index pairs of the shapes that meet, in a fixed order."""
    if not len(first) or not len(second):
        return []
    tree = shapely.STRtree(second)
    pairs = tree.query(first, "dwithin", within) if within else tree.query(first, "intersects")
    return sorted(map(tuple, pairs.T.tolist()))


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
