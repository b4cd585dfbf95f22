"""A wall panel as two columns and two crossed diagonals between rigid beams."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel
from zilzal._building.wall_frames import as_frames


class Module(NamedTuple):
    """Each of the two columns, and each diagonal. A negative value is no fault: the members are fictitious."""

    wall: str
    storey: int
    column_area: float
    column_inertia: float
    diagonal_area: float


def braced(building: BuildingModel) -> BuildingModel:
    return replace(
        building,
        analysis=replace(building.analysis, wall_model="wide-column", braced_walls=True, shear_deformation=True),
    )


def module(wall: Wall, height: float) -> tuple[float, float, float]:
    """The columns' area and inertia and the diagonals' area, which match the panel's gross stiffnesses."""
    sine, cosine = np.array([height, wall.length]) / math.hypot(height, wall.length)
    matrix = [[wall.length**2 / 2, 2, 0], [0, 24 / height**2, 2 * cosine**2 * sine], [2, 0, 2 * sine**3]]
    wanted = [wall.shape.inertia[0], wall.shape.shear_area[0] * wall.material.G / wall.material.E, wall.shape.area]
    area, inertia, diagonal = np.linalg.solve(matrix, wanted).tolist()
    return area, inertia, diagonal


def modules(building: BuildingModel) -> list[Module]:
    """The module of each pier, in each storey where it changes."""
    found = []
    last: dict[str, tuple[float, float, float]] = {}
    for index, storey in enumerate(building.storeys):
        for wall in as_frames(storey.plan, storey.height, building.analysis.stiffness).plan.walls:
            sizes = module(wall, storey.height)
            if wall.name not in last or not np.allclose(last[wall.name], sizes, rtol=1e-6, atol=0):
                found.append(Module(wall.name, index, *sizes))
            last[wall.name] = sizes
    return found
