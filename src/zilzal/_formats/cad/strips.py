"""Centre lines with a thickness, and how they are made to meet."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import shapely

from zilzal._building.contact import groups, parallel, sine_between
from zilzal._core.arrays import Point
from zilzal._formats.cad.figures import SNAP, neighbours

SHORTEST = 0.05  # m
_SLACK = 0.02  # m: how far short of another a member may be drawn and still meet it
Span = tuple[float, float]


class DrawnStrip(NamedTuple):
    layer: str
    start: Point
    end: Point
    width: float = 0.0
    assumed: bool = False  # the width is a placeholder

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def axis(self) -> Point:
        length = self.length
        return (self.end[0] - self.start[0]) / length, (self.end[1] - self.start[1]) / length

    @property
    def line(self) -> shapely.LineString:
        return shapely.LineString([self.start, self.end])

    @property
    def body(self) -> shapely.Geometry:
        return self.line.buffer(self.width / 2, cap_style="flat") if self.width else self.line

    def at(self, along: float, across: float = 0.0) -> Point:
        x, y = self.axis
        return self.start[0] + along * x - across * y, self.start[1] + along * y + across * x

    def place(self, point: Point) -> Point:
        """How far along it and how far to its left a point lies."""
        (x, y), dx, dy = self.axis, point[0] - self.start[0], point[1] - self.start[1]
        return dx * x + dy * y, dy * x - dx * y

    def span(self, other: "DrawnStrip") -> Span:
        first, second = self.place(other.start)[0], self.place(other.end)[0]
        return min(first, second), max(first, second)

    def part(self, low: float, high: float) -> "DrawnStrip":
        return self._replace(start=self.at(low), end=self.at(high))


def without(spans: Sequence[Span], taken: Span) -> list[Span]:
    parts = [part for low, high in spans for part in ((low, min(high, taken[0])), (max(low, taken[1]), high))]
    return [(low, high) for low, high in parts if high - low > SNAP]


def merged(strips: Sequence[DrawnStrip], duplicates: Counter[str]) -> list[DrawnStrip]:
    """Like strips that continue or repeat one another, as one."""

    def continues(first: DrawnStrip, second: DrawnStrip) -> bool:
        long, short = (first, second) if first.length >= second.length else (second, first)
        in_line = all(abs(long.place(end)[1]) <= SNAP for end in (short.start, short.end))
        return in_line and abs(first.width - second.width) <= SNAP and first.assumed == second.assumed

    close = neighbours([strip.line for strip in strips], _SLACK)
    found = []
    for group in groups(len(strips), ((i, j) for i, j in close if continues(strips[i], strips[j]))):
        longest = max((strips[index] for index in group), key=lambda strip: strip.length)
        spans = sorted((longest.span(strips[index]), strips[index].layer) for index in group)
        reached = spans[0][0][1]
        for (low, high), layer in spans[1:]:
            duplicates[layer] += min(high, reached) - low > max(SHORTEST, longest.width)
            reached = max(reached, high)
        found.append(longest.part(spans[0][0][0], reached))
    return found


def parted(strips: Sequence[DrawnStrip], duplicates: Counter[str]) -> list[DrawnStrip]:
    """Where unlike strips lie on one another, the one whose width was drawn, or else the wider, keeps the place."""
    ranked = sorted(strips, key=lambda strip: (strip.assumed, -round(strip.width, 3), -strip.length))
    free = [[(0.0, strip.length)] for strip in ranked]
    cut = set()
    for i, j in neighbours([strip.body for strip in ranked], 0.0):
        keeper, other = ranked[i], ranked[j]
        low, high = other.span(keeper)
        low, high = max(low, 0.0), min(high, other.length)
        offset = abs(keeper.place(other.at((low + high) / 2))[1])
        if (
            parallel(keeper.axis, other.axis)
            and high - low > SHORTEST
            and offset < (keeper.width + other.width) / 2 - SNAP
        ):
            free[j] = without(free[j], (low, high))
            cut.add(j)
    duplicates.update(ranked[index].layer for index in sorted(cut))
    return [
        s.part(*span) for s, spans in zip(ranked, free, strict=True) for span in spans if span[1] - span[0] > SHORTEST
    ]


def joined(strips: Sequence[DrawnStrip], fixed: Sequence[DrawnStrip] = ()) -> list[DrawnStrip]:
    """Each end that stops in a junction is moved to the centre line that it meets there."""
    every = [*strips, *fixed]
    crossings: list[list[tuple[float, float]]] = [[] for _ in every]
    reach = max((strip.width for strip in every), default=0.0)
    for i, j in neighbours([strip.body for strip in every], reach + _SLACK):
        if not parallel(every[i].axis, every[j].axis):
            first, second = _crossing(every[i], every[j]), _crossing(every[j], every[i])
            if all(-slack <= at <= every[k].length + slack for k, (at, slack) in ((i, first), (j, second))):
                crossings[i].append(first)
                crossings[j].append(second)
    found = []
    for strip, met in zip(strips, crossings, strict=False):
        low, high = (
            min((at for at, slack in met if abs(at - end) <= slack), key=lambda at: abs(at - end), default=end)
            for end in (0.0, strip.length)
        )
        found.append(strip.part(low, high) if high - low > SHORTEST else strip)
    return found


def _crossing(strip: DrawnStrip, other: DrawnStrip) -> tuple[float, float]:
    """Where along `strip` the centre lines cross, and how far the junction spreads from there."""
    sine = sine_between(strip.axis, other.axis)
    cosine = math.sqrt(max(1 - sine**2, 0.0))
    spread = (other.width + strip.width * cosine) / 2 / abs(sine)
    return other.place(strip.start)[1] / sine, min(spread, 1.5 * max(strip.width, other.width)) + _SLACK
