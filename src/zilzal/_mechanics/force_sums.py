"""The matrix that sums element end forces and the section cuts of meshes into the rows of reported forces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building.members import Wall
from zilzal._core.arrays import Floats, Ints, Point, frozen
from zilzal._core.memory import per_study
from zilzal._mechanics.connect.building import Connected
from zilzal._mechanics.connect.elements import local_axes
from zilzal._mechanics.frame import Force
from zilzal._mechanics.membrane.meshes import from_entries
from zilzal._mechanics.membrane.substructure import Cut

IN_PLANE = [Force.AXIAL, Force.SHEAR_MAJOR, Force.MOMENT_MAJOR]  # all that a section cut has
_PLACES = np.arange(12).reshape(2, 6)  # of six forces at two ends


class WallForces(NamedTuple):
    """Six forces of a wall, and the point in plan that they act at."""

    places: Ints  # (2 ends, 6) among the end forces and cuts; -1 for one that is absent
    axis: Point
    point: Point


class ForceSums:
    def __init__(self, connected: Connected) -> None:
        self._element_axes = connected.elements.axes
        self._size = 12 * len(self._element_axes)
        self.cut_at: dict[tuple[int, Cut], int] = {}  # by storey
        for storey, substructure in connected.meshes.placed:
            self.cut_at |= {(storey, cut): self._size + 6 * number for number, cut in enumerate(substructure.cuts)}
            self._size += 6 * len(substructure.cuts)
        self.axes: list[Floats] = []  # of each row
        self.element: list[int] = []  # that each row copies, or -1
        self._entries: list[tuple[int, int, float]] = []

    def matrix(self) -> sparse.csr_array:
        element = np.array(self.element)
        copied = np.flatnonzero(element >= 0)
        target, source = ((12 * index[:, None] + _PLACES.ravel()).ravel() for index in (copied, element[copied]))
        shape = (12 * len(element), self._size)
        copies = sparse.csr_array((np.ones(len(target)), (target, source)), shape=shape)
        return sparse.csr_array(copies + from_entries(self._entries, shape))

    def of_element(self, element: int, wall: Wall, forces: Sequence[int] = range(6)) -> WallForces:
        places = np.full((2, 6), -1)
        places[:, forces] = 12 * element + _PLACES[:, forces]
        return WallForces(places, wall.axis, wall.centroid)

    def of_cut(self, storey: int, cut: Cut, wall: Wall) -> WallForces:
        places = np.full((2, 6), -1)
        places[:, IN_PLANE] = self.cut_at[storey, cut] + np.arange(6).reshape(2, 3)
        return WallForces(places, wall.axis, wall.centre)

    def element_row(self, element: int) -> int:
        return self._new_row(self._element_axes[element], element)

    def wall_row(self, axis: Point, centre: Point, walls: Sequence[WallForces]) -> int:
        row = self._new_row(_axes(axis, True))
        self.add_to_wall(row, axis, centre, walls)
        return row

    def add_to_wall(self, row: int, axis: Point, centre: Point, walls: Sequence[WallForces]) -> None:
        """The moments are taken about `centre`."""
        for places, own_axis, (x, y) in walls:
            self._entries += [
                (12 * row + 6 * end + target, at_end[source], factor)
                for end, at_end in enumerate(places.tolist())
                for target, source, factor in _transfer(own_axis, axis, (x - centre[0], y - centre[1]))
                if at_end[source] >= 0
            ]

    def beam_row(self, ends: tuple[int, int]) -> int:
        """The start of one element, and the end of another."""
        row = self._new_row(self._element_axes[ends[0]])
        for element, places in zip(ends, _PLACES.tolist(), strict=True):
            self._entries += [(12 * row + place, 12 * element + place, 1.0) for place in places]
        return row

    def coupling_beam_row(self, axis: Point, cuts: Sequence[tuple[int, Cut, bool]]) -> int:
        """Each cut comes with its storey, and whether its wall runs the other way."""
        row = self._new_row(_axes(axis, False))
        for storey, cut, is_reversed in cuts:
            for end in (0, 1):
                source = self.cut_at[storey, cut] + 3 * (1 - end if is_reversed else end)
                self._entries += [
                    (12 * row + 6 * end + Force.SHEAR_MAJOR, source + 1, -1.0 if is_reversed else 1.0),
                    (12 * row + 6 * end + Force.MOMENT_MAJOR, source + 2, 1.0),
                ]
        return row

    def _new_row(self, axes: Floats, element: int = -1) -> int:
        self.axes.append(axes)
        self.element.append(element)
        return len(self.axes) - 1


@per_study
def _axes(direction: Point, is_vertical: bool) -> Floats:
    return frozen(local_axes(np.array([direction]), np.array([is_vertical]))[0])


@per_study
def _transfer(source: Point, target: Point, offset: Point) -> list[tuple[int, int, float]]:
    """F' = F and M' = M + r x F, from one wall's axes to another's, as entries: to, from, factor."""

    def to_global(axis: Point) -> Floats:
        return np.kron(np.eye(2), _axes(axis, True).T) * (-1, 1, 1, 1, 1, 1)  # the axial force is compression

    dx, dy = offset
    moved = np.eye(6)
    moved[3:, :3] = [[0, 0, dy], [0, 0, -dx], [-dy, dx, 0]]
    matrix = to_global(target).T @ moved @ to_global(source)
    return [(row, column, float(matrix[row, column])) for row, column in np.argwhere(np.abs(matrix) > 1e-12).tolist()]
