"""Which members touch in plan, for those who ask about a few. `floor_contacts` answers for a whole building."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from zilzal._building import centre_lines
from zilzal._building.footprints import footprints_of, gaps_within
from zilzal._building.members import Beam, Column, Segment, Wall
from zilzal._building.options import TOLERANCE
from zilzal._core.arrays import Ints, Point, cross, left_of

TOUCH = 0.002  # m: what rounding does to a drawing
_PARALLEL = math.sin(math.radians(1))
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])

Geometries = NDArray[np.object_]


def footprints(members: Sequence[Wall | Column | Beam], tolerance: float = TOUCH) -> Geometries:
    """Each member's outline as drawn, enlarged to meet those within the tolerance. A round column's is a square."""
    parts = footprints_of(members, enlarged_ends=False)
    along, across = (_CORNERS * (parts.half + tolerance / 2)[:, None]).transpose(2, 0, 1)[..., None]
    axes = parts.axis[:, None]
    shapes = np.asarray(shapely.polygons(parts.centre[:, None] + along * axes + across * left_of(axes)))
    if len(shapes) == len(members):
        return shapes
    return np.array([shapely.union_all(shapes[parts.owner == index]) for index in range(len(members))])


def touching(first: Geometries, second: Geometries, within: float = 0.0) -> list[tuple[int, int]]:
    """Index pairs of the shapes that meet, in order."""
    if not len(first) or not len(second):
        return []
    tree = shapely.STRtree(second)
    pairs = tree.query(first, "dwithin", within) if within else tree.query(first, "intersects")
    return sorted(zip(*pairs.tolist(), strict=True))


def sine_between(first: Point, second: Point) -> float:
    return first[0] * second[1] - first[1] * second[0]


def parallel(first: Point, second: Point) -> bool:
    return abs(sine_between(first, second)) < _PARALLEL


def overlap(first: Segment, second: Segment) -> float:
    """The length that two parallel members share; negative for a gap."""
    low, high = sorted(first.coordinates_of(point)[0] for point in (second.start, second.end))
    return min(high, first.length) - max(low, 0.0)


def meeting_point(first: Wall | Beam, second: Wall | Beam) -> Point:
    x, y = centre_lines.meeting_points(*(centre_lines.centre_lines([each]) for each in (first, second)))[0].tolist()
    return x, y


def nearest_along(member: Segment, point: Point) -> float:
    return min(max(member.coordinates_of(point)[0], 0.0), member.length)


def distance_to(member: Segment, point: Point) -> float:
    return math.dist(point, member.point_at(nearest_along(member, point)))


def walls_under(above: Sequence[Wall], below: Sequence[Wall], tolerance: float = TOLERANCE) -> list[list[int]]:
    """For each wall, the walls in line beneath it, the one that shares most length first."""
    walls = [*above, *below]
    near = gaps_within(footprints_of(walls), tolerance)
    upper, lower, _ = near.take((near.first < len(above)) & (near.second >= len(above)))
    lines = centre_lines.centre_lines(walls)
    first, second = lines.take(upper), lines.take(lower)
    shared = centre_lines.shared_length(first, second)
    is_parallel = np.abs(cross(first.axis, second.axis)) < _PARALLEL
    in_line = centre_lines.run_together(first, second, tolerance) | (is_parallel & (shared > tolerance))
    found: list[list[int]] = [[] for _ in above]
    for pair in np.argsort(-shared.round(9), kind="stable"):
        if in_line[pair]:
            found[upper[pair]].append(int(lower[pair]) - len(above))
    return found


def components(count: int, first: Ints, second: Ints) -> Ints:
    """For each number below `count`, the lowest one to which pairs link it."""
    links = sparse.coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    _, label = connected_components(links, directed=False)
    return np.unique(label, return_index=True)[1][label]


def groups(count: int, pairs: Iterable[Sequence[int]]) -> list[list[int]]:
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


def joined(members: Sequence[Wall | Column | Beam], tolerance: float = TOLERANCE) -> list[list[int]]:
    """The members in sets that touch one another."""
    if len(members) < 2:
        return groups(len(members), [])
    first, second, _ = gaps_within(footprints_of(members), tolerance)
    return groups(len(members), zip(first.tolist(), second.tolist(), strict=True))


def outline_of(wall: Wall) -> list[shapely.Polygon]:
    """A wall's true section: its web, and its end columns if they are enlarged."""
    spans = [(0.0, wall.length, wall.thickness), *(strip for strip in wall.strips if strip.width > wall.thickness)]
    return [
        shapely.LineString([wall.point_at(a), wall.point_at(b)]).buffer(width / 2, cap_style="flat")
        for a, b, width in spans
    ]


def whole_outline(wall: Wall) -> BaseGeometry:
    return shapely.union_all(outline_of(wall))
