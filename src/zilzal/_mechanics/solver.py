"""Static condensation of the joints onto the diaphragms, by a block Cholesky factorisation.

The joints' stiffness is block tridiagonal, with A on its diagonal and C below it, and E couples it to the diaphragms.
Level by level: G = L⁻¹ Cᵀ with the last level's L, then L Lᵀ = A - Gᵀ G and W = L⁻¹ (E - Gᵀ W). The condensed
stiffness is that of the diaphragms less the sum of Wᵀ W.
"""

import itertools
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from zilzal._core.arrays import Floats, Ints

_LOST_PIVOT = 1e-12


class SingularJointError(ArithmeticError):
    def __init__(self, dof: int) -> None:
        super().__init__(dof)
        self.dof = dof


class _Level(NamedTuple):
    dofs: slice
    C: sparse.csr_array
    L: Floats
    W: Floats  # only as wide as the diaphragms that the levels so far have reached

    def solve(self, right: Floats) -> Floats:
        """L⁻¹ right"""
        return blas.dtrsm(1.0, self.L, right, lower=1)

    def solve_transposed(self, right: Floats) -> Floats:
        """L⁻ᵀ right"""
        return blas.dtrsm(1.0, self.L, right, lower=1, trans_a=1)


class Condensation:
    def __init__(self, stiffness: sparse.csr_array, blocks: Ints) -> None:
        self._joints = joints = int(blocks[-1])
        self.stiffness: Floats = stiffness[joints:, joints:].toarray()
        self._levels: list[_Level] = []
        last = _Level(slice(0, 0), sparse.csr_array((0, 0)), np.zeros((0, 0)), np.zeros((0, 0)))
        for dofs in itertools.starmap(slice, itertools.pairwise(np.unique(blocks).tolist())):
            rows = stiffness[dofs]
            A = rows[:, dofs].toarray().T  # symmetric, and now in the order that LAPACK keeps
            C = rows[:, last.dofs]
            E = rows[:, joints:]
            reached = max(last.W.shape[1], E.indices.max(initial=-1) + 1)
            border = E.toarray()[:, :reached]
            diagonal = A.diagonal().copy()
            if C.nnz:
                G = blas.dtrsm(1.0, last.L, C.toarray().T, lower=1, overwrite_b=1)
                A = blas.dsyrk(-1.0, G, 1.0, A, trans=1, lower=1, overwrite_c=1)
                border[:, : last.W.shape[1]] -= G.T @ last.W
            level = _Level(dofs, C, _cholesky(A, diagonal, dofs.start), border)
            last = level._replace(W=level.solve(border))
            self.stiffness[:reached, :reached] -= last.W.T @ last.W
            self._levels.append(last)

    def reduce(self, loads: Floats) -> tuple[Floats, Floats]:
        """The forward substitution of loads on the joints, and the forces that then hold the diaphragms still."""
        reduced = np.empty_like(loads)
        restraint = np.zeros((len(self.stiffness), loads.shape[1]))
        moved = loads[:0]
        for level in self._levels:
            reduced[level.dofs] = level.solve(loads[level.dofs] - level.C @ moved)
            restraint[: level.W.shape[1]] += level.W.T @ reduced[level.dofs]
            moved = level.solve_transposed(reduced[level.dofs])
        return reduced, restraint

    def joint_displacements(self, diaphragms: Floats, reduced: Floats | None = None) -> Floats:
        """The back substitution, from the diaphragms' displacements and any loads on the joints."""
        moved = np.zeros((self._joints, diaphragms.shape[1])) if reduced is None else reduced.copy()
        from_above = None
        for level in reversed(self._levels):
            right = moved[level.dofs] - level.W @ diaphragms[: level.W.shape[1]]
            moved[level.dofs] = level.solve_transposed(right if from_above is None else right - level.solve(from_above))
            from_above = level.C.T @ moved[level.dofs]
        return moved


def _cholesky(block: Floats, diagonal: Floats, first_dof: int) -> Floats:
    """`diagonal` is the block's before any elimination, against which a pivot is judged."""
    factor, failed_at = lapack.dpotrf(block, lower=1, clean=0, overwrite_a=1)
    lost = [failed_at - 1] if failed_at else np.flatnonzero(factor.diagonal() ** 2 < _LOST_PIVOT * diagonal)
    if len(lost):
        raise SingularJointError(first_dof + int(lost[0]))
    return np.asarray(factor)
