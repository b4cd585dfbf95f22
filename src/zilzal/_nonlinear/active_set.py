"""Which yield planes flow, and how fast: a quadratic programme, solved by an active set.

The plastic multipliers x minimise x M x / 2 - b x with x >= 0. P-delta and softening can make M indefinite, so only a
local minimum is sought. That is the stable path, and where there is none the structure is unstable.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from zilzal._core.arrays import Flags, Floats, Ints

_TOLERANCE = 1e-9
_ENTRIES_PER_PLANE = 20
_SPARE_COLUMNS = 64  # planes that can enter before the factor is copied to a larger array
_MINIMUM_BLOCK = 4  # fewer planes enter one by one
_LAPACK_BLOCK = 16

Matrix = Callable[[Ints, Ints], Floats]  # M on the rows and columns of some planes


class UnstableError(ArithmeticError):
    pass


class ActiveSet:
    """The planes that flow, and the Cholesky factor of M on them, which is updated as they enter and leave."""

    def __init__(self, size: Floats) -> None:
        self._size = size
        self.planes: Ints = np.zeros(0, dtype=int)
        self._factor = np.zeros((0, 0), order="F")  # its leading corner is R in M = R' R
        self._position = np.zeros(len(size), dtype=int)  # of a plane among the candidates

    def solve(self, candidates: Ints, load: Floats, matrix: Matrix) -> Floats:
        """The multipliers of the `candidates`, whose b is `load`. Other planes do not flow."""
        self._position[self.planes] = -1
        self._position[candidates] = np.arange(len(candidates))
        self.release(self._position[self.planes] < 0)
        size = self._size[candidates]
        tolerance = _TOLERANCE * np.abs(load / size).max(initial=0.0)
        flow = self._feasible_flow(load)
        in_blocks = True
        for _ in range(_ENTRIES_PER_PLANE * len(candidates) + 1):
            if len(self.planes) == len(candidates):
                return flow
            active = self._position[self.planes]
            idle = np.delete(np.arange(len(candidates)), active)
            overload = (load[idle] - matrix(candidates[idle], self.planes) @ flow[active]) / size[idle]
            worst = np.argsort(-overload, kind="stable")[: np.count_nonzero(overload > tolerance)]
            entering = idle[worst]
            if not len(entering):
                return flow
            if in_blocks and len(entering) >= _MINIMUM_BLOCK:
                work = load @ flow
                self._enter_block(candidates[entering], matrix)
                flow = self._feasible_flow(load)
                in_blocks = bool(load @ flow > work)  # blocks can cycle, which single planes cannot
            else:
                self._enter(candidates[entering[:1]], overload[worst[0]] * size[entering[0]], matrix, flow)
        raise FloatingPointError

    def release(self, leaving: Flags) -> None:
        """Removes planes, by a QR factorisation that folds their rows of R into the others."""
        if not leaving.any():
            return
        first = int(leaving.argmax())
        later = first + np.flatnonzero(~leaving[first:])
        self.planes = self.planes[~leaving]
        if count := len(later):
            columns = self._factor.T[later, : len(leaving)]
            triangle = columns.take(later, axis=1).T
            folded = columns[:, leaving].T
            moved = slice(first, first + count)
            self._factor[:first, moved] = columns[:, :first].T
            self._factor[moved, moved] = lapack.dtpqrt(0, min(count, _LAPACK_BLOCK), triangle, folded, 1, 1)[0]

    def _triangular_solve(self, right: Floats, *, transposed: bool) -> Floats:
        if not len(right):
            return right
        return lapack.dtrtrs(self._factor[:, : len(right)], right, trans=transposed)[0]

    def _feasible_flow(self, load: Floats) -> Floats:
        """Solves M x = b on the active planes, and releases those that would flow backwards until none does."""
        while True:
            active = self._position[self.planes]
            solved = self._triangular_solve(self._triangular_solve(load[active], transposed=True), transposed=False)
            if not solved.min(initial=0.0) < 0:
                flow = np.zeros(len(load))
                flow[active] = solved
                return flow
            self.release(solved < 0)

    def _enter_block(self, planes: Ints, matrix: Matrix) -> None:
        """Adds planes in their order, as far as M stays positive definite."""
        link = self._triangular_solve(matrix(planes, self.planes).T, transposed=True)
        schur_complement = matrix(planes, planes) - link.T @ link
        count = len(planes)
        while count:
            corner, failed_at = lapack.dpotrf(schur_complement[:count, :count])
            if not failed_at:
                self._append(planes[:count], link[:, :count], corner)
                return
            count = failed_at - 1

    def _enter(self, plane: Ints, overload: float, matrix: Matrix, flow: Floats) -> None:
        """Raises one plane's `flow` until it is no longer overloaded, and releases those whose flow falls to zero."""
        while True:
            active = self._position[self.planes]
            column = matrix(plane, np.concatenate([self.planes, plane]))[0]
            link = self._triangular_solve(column[:-1], transposed=True)
            falling = self._triangular_solve(link, transposed=False)
            curvature = column[-1] - link @ link
            to_zero = np.divide(flow[active], falling, out=np.full(len(link), np.inf), where=falling > 1e-12)
            to_balance = overload / curvature if curvature > 0 else np.inf
            step = min(to_balance, to_zero.min(initial=np.inf))
            if step == np.inf:
                raise UnstableError
            flow[active] = np.maximum(flow[active] - step * falling, 0.0)
            flow[self._position[plane]] += step
            if step == to_balance:
                break
            overload -= step * curvature
            flow[active[to_zero.argmin()]] = 0.0
            self.release(np.arange(len(active)) == to_zero.argmin())
        self._append(plane, link[:, None], np.sqrt(curvature))

    def _append(self, planes: Ints, link: Floats, corner: Floats) -> None:
        start = len(self.planes)
        stop = len(self.planes) + len(planes)
        if stop > len(self._factor):
            larger = np.zeros((stop + _SPARE_COLUMNS,) * 2, order="F")
            larger[:start, :start] = self._factor[:start, :start]
            self._factor = larger
        self._factor[:start, start:stop] = link
        self._factor[start:stop, start:stop] = corner
        self.planes = np.concatenate([self.planes, planes])
