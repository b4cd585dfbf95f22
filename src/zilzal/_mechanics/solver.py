"""Block Cholesky of the joints' unknowns, condensing them onto the floors as it goes.

Each block's factor is inverted, because BLAS multiplies by a triangle several times as fast as it solves with one.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from zilzal._core.arrays import Floats, Ints

_LOST_PIVOT = 1e-12
_SMALL_TRIANGLE = 64
_SPARSE = 0.05  # of a coupling's entries, below which the dense product is the slower


class SingularJointError(ArithmeticError):
    def __init__(self, floor: int, unknown: int) -> None:
        super().__init__(floor, unknown)
        self.floor, self.unknown = floor, unknown


class _Entries(NamedTuple):
    """Of one part of a floor's rows, in the order of the rows, and counted from that part's corner."""

    row: Ints
    column: Ints
    value: Floats

    def dense(self, rows: int, columns: int) -> Floats:
        matrix = np.zeros((rows, columns))
        matrix[self.row, self.column] = self.value
        return matrix


class _Diagonal:
    """How floors are coupled where every joint stands on one like it, by a column square to the axes."""

    def __init__(self, values: Floats) -> None:
        self._values = values[:, None]

    def __matmul__(self, right: Floats) -> Floats:
        return self._values * right

    def transpose(self) -> "_Diagonal":
        return self


_Coupling = Floats | sparse.csr_array | _Diagonal


class _Block(NamedTuple):
    own: slice
    inverse: Floats  # of its lower Cholesky factor
    coupling: _Coupling  # its rows of the stiffness, on the block before
    border: Floats  # its coupling to the floors that it has reached, through `inverse`


class Condensation:
    """Factors a stiffness matrix that is block tridiagonal, with three unknowns a floor as its border."""

    def __init__(self, stiffness: sparse.csr_array, blocks: Ints) -> None:
        self._joints = int(blocks[-1])
        self.floor_stiffness: Floats = stiffness[self._joints :, self._joints :].toarray()
        self.uncondensed_diagonal = self.floor_stiffness.diagonal().copy()
        self._blocks = [_Block(slice(0, 0), np.zeros((0, 0)), np.zeros((0, 0)), np.zeros((0, 0)))]  # the ground
        diagonal, entries = stiffness.diagonal(), _by_floor(stiffness, blocks)
        for floor, (start, stop) in enumerate(itertools.pairwise(blocks.tolist())):
            below, own, on_floors = next(entries)
            last, reached = self._blocks[-1], min(3 * floor + 6, len(self.floor_stiffness))
            coupling, block = _eliminated(below, stop - start, last.inverse)
            block[own.row, own.column] += own.value
            inverse = _inverted(_cholesky(block, diagonal[start:stop], floor))
            edge = on_floors.dense(stop - start, reached)
            edge[:, : last.border.shape[1]] -= coupling @ _times(last.inverse, last.border, transposed=True)
            border = _times(inverse, edge)
            self.floor_stiffness[:reached, :reached] -= border.T @ border
            self._blocks.append(_Block(slice(start, stop), inverse, coupling, border))

    def reduce(self, loads: Floats) -> tuple[Floats, Floats]:
        """Loads on the joints, one column for each case: as `joints` takes them, and what holds the floors still."""
        reduced, held = np.empty_like(loads), np.zeros((len(self.floor_stiffness), loads.shape[1]))
        moved = loads[:0]
        for own, inverse, coupling, border in self._blocks:
            reduced[own] = inverse @ (loads[own] - coupling @ moved)
            held[: border.shape[1]] += border.T @ reduced[own]
            moved = inverse.T @ reduced[own]
        return reduced, held

    def joints(self, floors: Floats, reduced: Floats | None = None) -> Floats:
        """The joints' displacements, from those of the floors and any loads of their own."""
        moved = np.zeros((self._joints, floors.shape[1])) if reduced is None else reduced.copy()
        pull = np.zeros_like(moved[self._blocks[-1].own])
        for own, inverse, coupling, border in reversed(self._blocks):
            moved[own] = inverse.T @ (moved[own] - border @ floors[: border.shape[1]] - inverse @ pull)
            pull = coupling.transpose() @ moved[own]
        return moved


def _by_floor(stiffness: sparse.csr_array, blocks: Ints) -> Iterator[tuple[_Entries, ...]]:
    """Each floor's rows: on the floor below, the lower triangle on itself, and on the border."""
    joints, counts = int(blocks[-1]), np.diff(stiffness.indptr[blocks])
    row = np.repeat(np.arange(joints), np.diff(stiffness.indptr[: joints + 1]))
    column, start = stiffness.indices[: len(row)], np.repeat(blocks[:-1], counts)
    masks = (column < start, (column >= start) & (column <= row), column >= joints)
    corners = (np.repeat(np.append(0, blocks[:-2]), counts), start, np.broadcast_to(joints, len(row)))
    parts = []
    for kept, corner in zip(map(np.flatnonzero, masks), corners, strict=True):
        rows, columns, values = (row[kept] - start[kept], column[kept] - corner[kept], stiffness.data[kept])
        bounds = itertools.pairwise(np.searchsorted(kept, stiffness.indptr[blocks]).tolist())
        parts.append([_Entries(rows[a:b], columns[a:b], values[a:b]) for a, b in bounds])
    return zip(*parts, strict=True)


def _eliminated(entries: _Entries, size: int, inverse: Floats) -> tuple[_Coupling, Floats]:
    """A block's coupling to the one before, and the lower triangle of what eliminating that one adds to it."""
    before, large = len(inverse), size > _SMALL_TRIANGLE
    if not len(entries.row):
        return np.zeros((size, before)), np.zeros((size, size), order="F")
    if large and size == before and np.array_equal(entries.row, entries.column):
        scale = np.asarray(np.bincount(entries.row, entries.value, size), float)
        taken = lapack.dlauum(inverse * scale, lower=1, overwrite_c=1)[0]  # a third of the full product's work
        return _Diagonal(scale), np.negative(taken, out=taken)
    coupling: Floats | sparse.csr_array
    if large and len(entries.row) < _SPARSE * size * before:
        starts = np.searchsorted(entries.row, np.arange(size + 1))
        coupling = sparse.csr_array((entries.value, entries.column, starts), (size, before))
    else:
        coupling = entries.dense(size, before)
    return coupling, blas.dsyrk(-1.0, (coupling @ inverse.T).T, trans=1, lower=1)


def _times(lower: Floats, right: Floats, *, transposed: bool = False) -> Floats:
    """Transposed throughout, which hands BLAS a row-major matrix without a copy."""
    return blas.dtrmm(1.0, lower, right.T, side=1, lower=1, trans_a=not transposed).T if right.size else right


def _cholesky(block: Floats, diagonal: Floats, floor: int) -> Floats:
    if not block.size:
        return block
    factor, failed_at = lapack.dpotrf(block, lower=1, clean=0, overwrite_a=1)
    if failed_at:
        raise SingularJointError(floor, failed_at - 1)
    lost = np.flatnonzero(factor.diagonal() ** 2 < _LOST_PIVOT * diagonal)
    if len(lost):
        raise SingularJointError(floor, int(lost[0]))
    return np.asarray(factor)


def _inverted(lower: Floats) -> Floats:
    """In place. By halves, which is three times as fast as LAPACK's own on a floor's block."""
    half = len(lower) // 2
    if len(lower) > _SMALL_TRIANGLE:
        first, second = _inverted(lower[:half, :half]), _inverted(lower[half:, half:])
        below = blas.dtrmm(1.0, first, lower[half:, :half], side=1, lower=1)
        lower[half:, :half] = blas.dtrmm(-1.0, second, below, lower=1, overwrite_b=1)
    elif len(lower):
        lower[:] = lapack.dtrtri(lower, lower=1)[0]
    return lower
