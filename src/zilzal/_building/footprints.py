"""The outlines of members in plan, as arrays, and the gaps between them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from zilzal._building.members import Beam, Column, Wall
from zilzal._core.arrays import Flags, Floats, Ints, cross, dot, taken

# A wall typed in the wrong unit must earn a warning, not swallow its neighbours.
WIDEST_CONTACT = 1.0
_ROUND_OFF = 1e-7  # m


class Footprints(NamedTuple):
    """Rectangles, and circles where `round`. An idealised wall has one for each member of the drawing."""

    owner: Ints
    centre: Floats
    axis: Floats
    half: Floats  # (n, 2): along the axis, and across it
    round: Flags

    def take(self, index: Ints | Flags) -> "Footprints":
        return taken(self, index)

    def extents(self, cosine: Floats, sine: Floats) -> tuple[Floats, Floats]:
        """How far each reaches from its centre along two square axes, to which its own are at the given angle."""
        along, across = self.half.T
        cosine, sine = np.where(self.round, 1.0, np.abs(cosine)), np.where(self.round, 0.0, np.abs(sine))
        return along * cosine + across * sine, along * sine + across * cosine


class Gaps(NamedTuple):
    """Pairs of owners in order, the lower number first. An overlap is a negative gap."""

    first: Ints
    second: Ints
    gap: Floats

    def take(self, index: Ints | Flags) -> "Gaps":
        return taken(self, index)

    def are_within(self, reach: float) -> Flags:
        return self.gap <= reach + _ROUND_OFF


def half_width(member: Wall | Column | Beam) -> float:
    return (member.shape.width if isinstance(member, Column) else min(member.shape.width, WIDEST_CONTACT)) / 2


def footprints_of(members: Sequence[Wall | Column | Beam], *, enlarged_ends: bool = True) -> Footprints:
    rows = []
    for index, member in enumerate(members):
        for part in member.as_drawn if isinstance(member, Wall) else (member,):
            length = part.shape.depth if isinstance(part, Column) else part.length
            rows.append((index, *part.centre, *part.axis, length / 2, half_width(part), part.shape.round))
            if enlarged_ends and isinstance(part, Wall) and part.end_width > part.thickness:
                rows += [
                    (index, *part.point_at((start + end) / 2), *part.axis, (end - start) / 2, width / 2, False)
                    for start, end, width in part.strips
                    if width > part.thickness
                ]
    table = np.array(rows, dtype=float).reshape(-1, 8)
    return Footprints(table[:, 0].astype(int), table[:, 1:3], table[:, 3:5], table[:, 5:7], table[:, 7] > 0)


def gaps_within(footprints: Footprints, reach: float, floor: Ints | None = None) -> Gaps:
    """The owners that are no further apart than `reach`. With `floor`, only those on the same floor are compared."""
    first, second = _neighbours(footprints, reach, floor)
    gap = _separation(footprints.take(first), footprints.take(second))
    low, high = np.sort([footprints.owner[first], footprints.owner[second]], axis=0)
    near = Gaps(low, high, gap)
    near = near.take(near.are_within(reach) & (low != high))
    pair = near.first * (footprints.owner.max(initial=0) + 1) + near.second
    by_gap = np.lexsort((near.gap, pair))
    return near.take(by_gap[np.diff(pair[by_gap], prepend=-1) > 0])


def _neighbours(footprints: Footprints, reach: float, floor: Ints | None) -> Ints:
    """(2, pairs) whose bounding boxes meet. The floors are laid side by side, so that one search covers them all."""
    half = np.column_stack(footprints.extents(*footprints.axis.T)) + reach / 2 + 1e-6
    centre = footprints.centre.copy()
    if floor is not None and len(floor):
        centre[:, 0] += floor * (np.ptp(centre[:, 0]) + 2 * half.max() + 1)
    boxes = np.asarray(shapely.box(*(centre - half).T, *(centre + half).T))
    pairs = shapely.STRtree(boxes).query(boxes)
    return np.asarray(pairs[:, pairs[0] < pairs[1]])


def _separation(first: Footprints, second: Footprints) -> Floats:
    """The widest strip that fits between two shapes, along a side of either or square to the line between them."""
    between = second.centre - first.centre
    towards = between / np.maximum(np.hypot(*between.T), _ROUND_OFF)[:, None]
    axes = [np.where(each.round[:, None], towards, each.axis) for each in (first, second)]
    cosine, sine = dot(*axes), cross(*axes)
    strips = []
    for axis, own, other in ((axes[0], first, second), (axes[1], second, first)):
        along, across = other.extents(cosine, sine)
        strips.append(np.abs(dot(axis, between)) - own.half[:, 0] - along)
        strips.append(np.abs(cross(axis, between)) - own.half[:, 1] - across)
    return np.asarray(np.max(strips, axis=0))
