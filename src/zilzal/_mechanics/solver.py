"""Block Cholesky of the joints' unknowns, condensing them onto the floors as it goes."""

import itertools

import numpy as np
from scipy import sparse
from scipy.linalg import lapack, solve_triangular

from zilzal._core.arrays import Floats, Ints

_LOST_PIVOT = 1e-12


class SingularJointError(ArithmeticError):
    def __init__(self, floor: int, unknown: int) -> None:
        super().__init__(floor, unknown)
        self.floor, self.unknown = floor, unknown


def _forward(lower: Floats, right: Floats) -> Floats:
    return solve_triangular(lower, right, lower=True, check_finite=False) if right.size else right


class Condensation:
    """Factors a stiffness matrix that is block tridiagonal, with three unknowns a floor as its border."""

    def __init__(self, stiffness: sparse.csr_array, blocks: Ints) -> None:
        joints = int(blocks[-1])
        self._slices = [slice(*pair) for pair in itertools.pairwise(blocks.tolist())]
        self._factors: list[Floats] = []
        self._links: list[Floats] = []  # each block's coupling to the next, through its own factor
        self.coupling = stiffness[:joints, joints:]
        self.floor_stiffness: Floats = stiffness[joints:, joints:].toarray()
        self.uncondensed_diagonal = self.floor_stiffness.diagonal().copy()
        link: Floats = np.zeros((0, 0))
        border = link
        for floor, own in enumerate(self._slices):
            size, reached = own.stop - own.start, min(3 * floor + 6, len(self.floor_stiffness))
            rows = stiffness[own, own.start : int(blocks[min(floor + 2, len(blocks) - 1)])].toarray()
            block, edge = rows[:, :size], self.coupling[own, :reached].toarray()
            diagonal = block.diagonal().copy()
            if floor:
                block = block - link.T @ link
                edge[:, : border.shape[1]] -= link.T @ border
            factor = _cholesky(block, diagonal, floor)
            link, border = _forward(factor, rows[:, size:]), _forward(factor, edge)
            self.floor_stiffness[:reached, :reached] -= border.T @ border
            self._factors.append(factor)
            self._links.append(link)

    def solve_joints(self, loads: Floats) -> Floats:
        """Joint displacements with the floors held; one column for each case."""
        result = loads.copy()
        for floor, own in enumerate(self._slices):
            if floor:
                result[own] -= self._links[floor - 1].T @ result[self._slices[floor - 1]]
            result[own] = _forward(self._factors[floor], result[own])
        for floor, own in reversed(list(enumerate(self._slices))):
            if floor + 1 < len(self._slices):
                result[own] -= self._links[floor] @ result[self._slices[floor + 1]]
            if result[own].size:
                result[own] = solve_triangular(self._factors[floor], result[own], 1, lower=True, check_finite=False)
        return result


def _cholesky(block: Floats, diagonal: Floats, floor: int) -> Floats:
    if not block.size:
        return block
    factor, failed_at = lapack.dpotrf(block, lower=1)
    if failed_at:
        raise SingularJointError(floor, failed_at - 1)
    lost = np.flatnonzero(factor.diagonal() ** 2 < _LOST_PIVOT * diagonal)
    if len(lost):
        raise SingularJointError(floor, int(lost[0]))
    return np.asarray(factor)
