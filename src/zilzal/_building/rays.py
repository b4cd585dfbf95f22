"""How far a ray from a support runs before another support is nearer, and where it passes over the slab."""

from typing import NamedTuple

import numpy as np

from zilzal._building.spans import ROUND_OFF, Lines, Points, pairs_alike, pairs_within
from zilzal._core.arrays import Flags, Floats, Ints

_TINY = 1e-9


class Rays(NamedTuple):
    """Bundles of neighbouring rays. Each bundle shares its origin or its direction, which then has one row."""

    plan: Ints
    origin: Points  # (rays, bundles)
    direction: Points
    panel: Floats  # a first guess at the width of the panel of slab in front

    def take(self, bundles: Ints) -> "Rays":
        return Rays(
            self.plan[bundles], self.origin.take(bundles, 1), self.direction.take(bundles, 1), self.panel[bundles]
        )

    def local(self, points: Points) -> Points:
        """The distance ahead along each ray, plus i times the distance to its left."""
        return (points - self.origin) * self.direction.conj()


class Obstacles(NamedTuple):
    spans: Lines
    has_free_end: Flags
    edges: Lines  # with the slab on their left


def slab_covered(rays: Rays, obstacles: Obstacles, power: int) -> Floats:
    """The integral of d(r^power) along each ray, over the slab that is nearer to its origin than to any other span."""
    bundle, distance, sense = _edge_crossings(rays, obstacles.edges)
    farthest = _by_bundle(np.maximum, distance, bundle, len(rays.plan), 0.0)
    reach = _reach(rays, obstacles, farthest).take(bundle, 1)
    return _by_bundle(np.add, sense * np.minimum(distance, reach) ** power, bundle, len(rays.plan), 0.0)


def _by_bundle(combine: np.ufunc, values: Floats, bundle: Ints, count: int, empty: float) -> Floats:
    combined = np.full((len(values), count), empty)
    for row, own in zip(combined, values, strict=True):
        combine.at(row, bundle, own)
    return combined


def _edge_crossings(rays: Rays, edges: Lines) -> tuple[Ints, Floats, Floats]:
    """For each edge that a bundle may cross: the bundle, the distance along each ray, and +1 for leaving the slab."""
    bundle, edge = pairs_alike(rays.plan, edges.plan)
    corners = np.array([edges.start, edges.at(edges.length)])
    outermost = rays._replace(origin=rays.origin[[0, -1]], direction=rays.direction[[0, -1]]).take(bundle)
    seen = outermost.local(corners.take(edge, 1)[:, None])
    on_left = seen.imag > 0
    may_cross = on_left.any(axis=(0, 1)) & ~on_left.all(axis=(0, 1)) & (seen.real > 0).any(axis=(0, 1))
    bundle, edge = bundle[may_cross], edge[may_cross]
    start, end = rays.take(bundle).local(corners.take(edge, 1)[:, None])
    sense = (end.imag > 0) * 1.0 - (start.imag > 0)
    share = np.divide(start.imag, start.imag - end.imag, out=np.zeros(sense.shape), where=sense != 0)
    distance = start.real + share * (end.real - start.real)
    return bundle, np.maximum(distance, 0.0) * np.abs(sense), sense


def _reach(rays: Rays, obstacles: Obstacles, limit: Floats) -> Floats:
    """The radius of the largest empty circle that passes through each origin and has its centre on the ray.

    Only the spans in a search circle are tried. It is doubled until it holds all the empty circles of its bundle.
    """
    reach = limit.copy()
    left = np.flatnonzero(limit.any(axis=0))
    while len(left):
        own = rays.take(left)
        centre = own.origin.mean(axis=0) + own.direction.mean(axis=0) * own.panel / 2
        radius = 0.75 * own.panel
        bundle, span = pairs_within(own.plan, centre, radius, obstacles.spans)
        if len(own.direction) == 1:
            facing = _is_facing(own, obstacles, bundle, span)
            bundle, span = bundle[facing], span[facing]
        radii = _tangent_radius(own.take(bundle), obstacles.spans.take(span))
        found = np.minimum(_by_bundle(np.minimum, radii, bundle, len(left), np.inf), reach.take(left, 1))
        reach[:, left] = found
        left = left[(np.abs(own.origin + found * own.direction - centre) + found > radius).any(axis=0)]
        rays = rays._replace(panel=2 * rays.panel)
    return reach


def _is_facing(rays: Rays, obstacles: Obstacles, bundle: Ints, span: Ints) -> Ints:
    """The pairs in which a span is ahead of parallel rays, and they pass beside it or round its free end."""
    spans = obstacles.spans
    turn_back = rays.direction[0].conj()[bundle]
    middle = (spans.at(spans.length / 2)[span] - rays.origin.mean(axis=0)[bundle]) * turn_back
    axis = spans.axis[span] * turn_back
    half_length = spans.length[span] / 2
    half_width = np.abs(rays.origin[-1] - rays.origin[0])[bundle] / 2
    half_reach = rays.panel[bundle] / 3  # no empty circle within the search circle is larger
    is_ahead = middle.real + half_length * np.abs(axis.real) > 2 * ROUND_OFF
    gap = np.abs(((middle - half_reach) * axis.conj()).real) - half_length
    is_beside = gap <= half_reach * np.abs(axis.real) + half_width * np.abs(axis.imag)
    return np.flatnonzero(is_ahead & (is_beside | obstacles.has_free_end[span]))


def _tangent_radius(rays: Rays, lines: Lines) -> Floats:
    """r = |q - p|² / (2 n·(q - p)), for the circle through p, centred on the ray n from p, that touches a line at q."""
    origin = lines.local(rays.origin)
    direction = rays.direction * lines.axis.conj()
    x, y = origin.real.copy(), origin.imag.copy()
    cosine, sine = direction.real.copy(), direction.imag.copy()
    to_endless_line = y / (np.copysign(1 + _TINY, y) - sine)
    dx = np.minimum(np.maximum(x + to_endless_line * cosine, 0.0), lines.length) - x
    ahead = dx * cosine - y * sine
    return np.divide(dx * dx + y * y, 2 * ahead, out=np.full(ahead.shape, np.inf), where=ahead > _TINY)
