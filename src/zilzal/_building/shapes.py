"""Elastic properties of cross-sections."""

import math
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
    area, inertia = math.pi * diameter**2 / 4, math.pi * diameter**4 / 64
    shear = SHEAR_AREA_SHARE * area
    return Shape(diameter, diameter, area, (inertia, inertia), (shear, shear), 2 * inertia, round=True)


def barbell(length: float, thickness: float, end_length: float, end_width: float) -> Shape:
    """A wall with an enlarged column at each end. Only the web's thickness carries shear in its plane."""
    whole, extra = rectangle(length, thickness), rectangle(end_length, end_width - thickness)
    web, end = rectangle(length - 2 * end_length, thickness), rectangle(end_length, end_width)
    area = web.area + 2 * end.area
    major = whole.inertia[0] + 2 * (extra.inertia[0] + extra.area * ((length - end_length) / 2) ** 2)
    minor = web.inertia[1] + 2 * end.inertia[1]
    torsion = max(web.torsion_constant + 2 * end.torsion_constant, whole.torsion_constant)
    return Shape(length, thickness, area, (major, minor), (whole.shear_area[0], SHEAR_AREA_SHARE * area), torsion)
