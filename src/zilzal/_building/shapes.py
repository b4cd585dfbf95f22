"""Elastic properties of cross-sections."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from zilzal._core.memory import per_study

SHEAR_AREA_SHARE = 5 / 6


class Shape(NamedTuple):
    """Pairs are for sway along the section's own x (its depth), then along its own y (its width)."""

    depth: float
    width: float
    area: float
    inertia: tuple[float, float]
    shear_area: tuple[float, float]
    torsion_constant: float
    round: bool = False


def _rectangle_torsion(a: float, b: float) -> float:
    """St Venant constant of a solid rectangle (Roark), within 0.5 % of the series."""
    long, short = max(a, b), min(a, b)
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


@per_study
def rectangle(depth: float, width: float) -> Shape:
    area = depth * width
    inertia = (area * depth**2 / 12, area * width**2 / 12)
    shear = SHEAR_AREA_SHARE * area
    return Shape(depth, width, area, inertia, (shear, shear), _rectangle_torsion(depth, width))


def circle(diameter: float) -> Shape:
    area = math.pi * diameter**2 / 4
    inertia = math.pi * diameter**4 / 64
    shear = SHEAR_AREA_SHARE * area
    return Shape(diameter, diameter, area, (inertia, inertia), (shear, shear), 2 * inertia, round=True)


class Strip(NamedTuple):
    """A stretch of a wall's section that has one width. Distances are from the wall's start."""

    start: float
    end: float
    width: float

    @property
    def area(self) -> float:
        return (self.end - self.start) * self.width

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def centroid_of(strips: Sequence[Strip]) -> float:
    return sum(strip.area * strip.middle for strip in strips) / sum(strip.area for strip in strips)


def barbell(strips: Sequence[Strip], thickness: float) -> Shape:
    """A wall with enlarged ends: I = sum(I_own + A d²) about its centroid. Only the web carries shear in its plane."""
    web = rectangle(strips[-1].end, thickness)
    parts = [rectangle(strip.end - strip.start, strip.width) for strip in strips]
    centroid = centroid_of(strips)
    area = sum(part.area for part in parts)
    major = sum(part.inertia[0] for part in parts) + sum(each.area * (each.middle - centroid) ** 2 for each in strips)
    minor = sum(part.inertia[1] for part in parts)
    torsion = max(sum(part.torsion_constant for part in parts), web.torsion_constant)
    return Shape(web.depth, thickness, area, (major, minor), (web.shear_area[0], SHEAR_AREA_SHARE * area), torsion)
