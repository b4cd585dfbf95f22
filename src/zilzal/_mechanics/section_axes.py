"""The axes that belong to a section of joined walls, however its plan is turned."""

import math
from collections.abc import Sequence

import numpy as np

from zilzal._building.members import Wall
from zilzal._core.arrays import Point

_QUARTER_TURN = math.pi / 2
_SAME_WALL_AXES, _SAME_AXES = math.radians(5), math.radians(0.1)
_NO_PRINCIPAL_AXES = 0.99  # the lesser inertia over the greater, from which every axis is as good as another


def own_axes(walls: Sequence[Wall], centre: Point) -> list[Point]:
    """The first of each pair of square axes: those of its walls, and its principal ones."""
    angles: list[float] = []

    def add(x: float, y: float, tolerance: float) -> None:
        angle = math.atan2(y, x) % _QUARTER_TURN
        if all(abs(math.remainder(angle - other, _QUARTER_TURN)) > tolerance for other in angles):
            angles.append(angle)

    inertia = np.zeros((2, 2))
    for wall in sorted(walls, key=lambda wall: -wall.length):
        add(*wall.axis, _SAME_WALL_AXES)
        offset = np.subtract(wall.centroid, centre)
        inertia += wall.shape.area * (np.outer(offset, offset) + np.outer(wall.axis, wall.axis) * wall.length**2 / 12)
    (minor, major), principal = np.linalg.eigh(inertia)
    if minor < _NO_PRINCIPAL_AXES * major:
        add(principal[0, 1], principal[1, 1], _SAME_AXES)
    return [(math.cos(angle), math.sin(angle)) for angle in angles]
