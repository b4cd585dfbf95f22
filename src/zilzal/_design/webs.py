"""A flanged section bent in the plane of its webs, with the part of each flange that is effective.

The floors hold the section to that plane, so the neutral axis lies square to the webs.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.openings import Span
from zilzal._core.arrays import Floats, Point
from zilzal._design.bars import TO_BAR_CENTRE
from zilzal._sections import biaxial

_END_ROWS = 6
_WEB_ROWS = 16
# Depths of the neutral axis over the section's.
_DEPTHS = np.concatenate([[1e-7], np.geomspace(1e-3, 0.2, 90)[:-1], np.linspace(0.2, 1.25, 64), [1.5, 2, 3, 6, 1e3]])
_MINIMUM_COSINE = math.sqrt(0.5)
BENDING_SENSES = (0, 1)  # compression towards the direction, and away from it


class Leg(NamedTuple):
    wall: Wall
    end_lengths: tuple[float, float]
    cover: float


class Diagram(NamedTuple):
    """Nominal strength in one sense, from pure tension to pure compression; moments are about the centroid."""

    neutral_axis: Floats
    axial: Floats
    moment: Floats
    tension_strain: Floats

    def at(self, axial: Floats, values: Floats, beyond: float | None = None) -> Floats:
        return np.interp(axial, np.maximum.accumulate(self.axial), values, beyond, beyond)


def is_web(wall: Wall, direction: Point) -> bool:
    return abs(float(np.dot(wall.axis, direction))) >= _MINIMUM_COSINE - 1e-9


def union_of(walls: Sequence[Wall]) -> BaseGeometry:
    return shapely.union_all([part for wall in walls for part in contact.outline_of(wall)])


def full_overhang(outline: Sequence[Wall], direction: Point) -> float:
    """An overhang at which every flange is wholly effective."""
    webs = union_of([wall for wall in outline if is_web(wall, direction)])
    points = shapely.points(shapely.get_coordinates(shapely.segmentize(union_of(outline), 0.2)))
    return float(shapely.distance(points, webs).max()) + 0.2


class EffectiveSection:
    """Positions are measured along `direction`, from `origin`."""

    def __init__(
        self,
        outline: Sequence[Wall],
        legs: Sequence[Leg],
        origin: Point,
        direction: Point,
        overhang: float,
        stresses: biaxial.SectionStresses,
    ) -> None:
        self.direction = np.array(direction)
        self._origin = np.array(origin)
        self._legs = legs
        self._stresses = stresses
        webs = [wall for wall in outline if is_web(wall, direction)]
        whole = union_of(outline)
        reach = union_of(webs).buffer(overhang, join_style="mitre")
        effective = shapely.buffer(whole.intersection(reach), 0)
        self._outline = shapely.transform(effective, lambda points: points - self._origin)
        self.area = float(effective.area)
        self.share = self.area / whole.area
        self.web_area = sum(wall.length * wall.thickness * float(np.dot(wall.axis, direction)) ** 2 for wall in webs)
        self._whole_centre = np.array(whole.centroid.coords[0]) - self._origin
        self._centre = np.array(effective.centroid.coords[0]) - self._origin
        self.web_part = _web_part(outline, direction)
        self.centroid = self._position(effective.centroid.coords[0])
        self.inertia = biaxial.second_moment(self._outline, self.direction) - self.area * self.centroid**2
        corners = shapely.get_coordinates(self._outline) @ self.direction
        self.faces = (float(corners.max()), float(corners.min()))  # the compressed one in each sense
        self.depth = self.faces[0] - self.faces[1]
        self._spans = [_spans_within(leg.wall, reach) for leg in legs]
        self._bars, self._shares = self._placed_bars()
        self._grids: dict[tuple[float, float], biaxial.Resultants] = {}

    def _position(self, point: Sequence[float]) -> float:
        return float((np.array(point) - self._origin) @ self.direction)

    def _placed_bars(self) -> tuple[Floats, Floats]:
        """The bars at both faces of each leg, and (bars, ends then webs): each one's share of those areas."""
        bars = []
        shares = []
        for index, (leg, spans) in enumerate(zip(self._legs, self._spans, strict=True)):
            wall = leg.wall
            inset = leg.cover + TO_BAR_CENTRE
            first, last = wall.boundary_elements
            web_start = leg.end_lengths[0]
            web_end = wall.length - leg.end_lengths[1]
            groups = [
                (np.linspace(0, web_start, _END_ROWS + 1), first.width, 2 * index),
                (np.linspace(web_end, wall.length, _END_ROWS + 1), last.width, 2 * index + 1),
                (np.linspace(web_start, web_end, _WEB_ROWS + 1), wall.thickness, 2 * len(self._legs) + index),
            ]
            for edges, width, column in groups:
                along = np.array(wall.start) + np.outer((edges[:-1] + edges[1:]) / 2, wall.axis) - self._origin
                aside = (width / 2 - inset) * np.array([-wall.axis[1], wall.axis[0]])
                share = np.zeros((len(along), 3 * len(self._legs)))
                share[:, column] = _effective_parts(edges, spans) / (2 * len(along))
                bars += [along + aside, along - aside]
                shares += [share, share]
        counted = np.vstack(shares).any(axis=1)
        return np.vstack(bars)[counted], np.vstack(shares)[counted]

    def steel(self, ends: Floats, webs: Floats) -> Floats:
        """The effective area of each bar, from each leg's steel in its two ends and in its web."""
        return self._shares @ np.concatenate([ends.ravel(), webs])

    def diagrams(
        self, ends: Floats, webs: Floats, part: Floats, factors: tuple[float, float] = (1, 1)
    ) -> list[Diagram]:
        """`part` takes the wanted component of the moment: it is `direction` or `web_part`.

        `factors` are those on fc and fy.
        """
        depths = self.depth * _DEPTHS
        if factors not in self._grids:
            given = self._stresses
            stresses = given._replace(block_stress=factors[0] * given.block_stress, fy=factors[1] * given.fy)
            towards = np.array([self.direction, -self.direction])
            self._grids[factors] = biaxial.resultants(
                self._outline, self._bars, stresses, towards, np.array([depths, depths])
            )
        grid = self._grids[factors]
        forces = grid.concrete + grid.bar_stress @ biaxial.bar_forces(self._bars, self.steel(ends, webs))
        axial = forces[..., 0]
        moment = forces[..., 1:] @ part - axial * (self._centre @ part)
        return [Diagram(depths, axial[s], moment[s] * (1 - 2 * s), grid.tension_strain[s]) for s in BENDING_SENSES]

    def demands(self, forces: Floats, part: Floats) -> tuple[Floats, Floats]:
        """Axial force and moment, from the whole section's. The flanges beyond carry their own share of the first."""
        return self.share * forces[:, 0], forces[:, 1:] @ part - forces[:, 0] * (self._whole_centre @ part)

    def depths_of(self, leg: int, sense: int) -> Span:
        """How far each end of a leg's centre line lies from the compressed face."""
        wall = self._legs[leg].wall
        sign = 1 - 2 * sense
        start, end = (sign * (self.faces[sense] - self._position(point)) for point in (wall.start, wall.end))
        return start, end

    def flange_depth(self, sense: int, within: float) -> float | None:
        """From the compressed face to the far side of the flanges that begin `within` that depth."""
        flanges = [
            (min(self.depths_of(index, sense)), leg.wall.thickness / 2)
            for index, leg in enumerate(self._legs)
            if self._spans[index] and not is_web(leg.wall, tuple(self.direction))
        ]
        return max((middle + half for middle, half in flanges if middle - half < within), default=None)

    def length_within(self, leg: int, sense: int, depth: float) -> float:
        """The length from each end of a leg that takes in all of it that is effective within a depth."""
        length = self._legs[leg].wall.length
        start, end = self.depths_of(leg, sense)
        if min(start, end) >= depth:
            return 0.0
        crossing = length * (depth - start) / (end - start) if max(start, end) > depth else length
        first, last = (crossing, length) if start > depth else (0.0, crossing)
        parts = [(max(low, first), min(high, last)) for low, high in self._spans[leg]]
        return max((min(high, length - low, length / 2) for low, high in parts if high > low), default=0.0)


def _web_part(outline: Sequence[Wall], direction: Point) -> Floats:
    """What takes the webs' part of a moment that is resolved along them and along the longest flange.

    A skew flange bends in its own plane too, and that part does not depend on its effective width.
    """
    flanges = [wall for wall in outline if not is_web(wall, direction)]
    if not flanges:
        return np.array(direction)
    x, y = max(flanges, key=lambda wall: wall.length).axis
    return np.array([-y, x]) / np.dot((-y, x), direction)


def _spans_within(wall: Wall, region: BaseGeometry) -> list[Span]:
    parts = shapely.get_parts(shapely.LineString([wall.start, wall.end]).intersection(region))
    along = [[wall.coordinates_of(point)[0] for point in part.coords] for part in parts if part.length > 0]
    return [(min(each), max(each)) for each in along]


def _effective_parts(edges: Floats, spans: Sequence[Span]) -> Floats:
    """The share of each stretch between `edges` that the spans cover."""
    covered = sum((np.diff(np.clip(edges, low, high)) for low, high in spans), np.zeros(len(edges) - 1))
    return covered / np.maximum(np.diff(edges), 1e-12)
