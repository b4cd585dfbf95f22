"""Which of the planes at yield flow, and how fast: a quadratic programme, by an active set.

The rates x minimise x M x / 2 - b x with x >= 0. P-delta and softening can make M indefinite, so only a local
minimum is sought. That is the stable path, and where there is none the structure is unstable.
"""

from collections.abc import Callable
from typing import Literal

import numpy as np
from scipy import linalg

from zilzal._core.arrays import Flags, Floats

_TOLERANCE = 1e-9
_ENTRIES_PER_PLANE = 20


class UnstableError(ArithmeticError):
    pass


class Flowing:
    def __init__(self, size: Floats) -> None:
        self._size = size
        self.planes = np.zeros(0, dtype=int)
        self._factor = np.zeros((0, 0), order="F")  # upper Cholesky factor of M among `planes`

    def release(self, leaving: Flags) -> None:
        """`leaving` runs over `planes`."""
        if leaving.any():
            first, kept = int(leaving.argmax()), self._factor[:, ~leaving]
            self.planes, count = self.planes[~leaving], kept.shape[1]
            if first < count and leaving.sum() == 1:
                tail = self._factor[first:, first:]
                kept[first:, first:] = linalg.qr_delete(np.eye(len(tail)), tail, 0, which="col", check_finite=False)[1]
            elif first < count:
                kept[first:, first:] = linalg.qr(kept[first:, first:], mode="r", check_finite=False)[0]
            self._factor = np.asfortranarray(kept[:count])

    def _half(self, right: Floats, trans: Literal[0, 1]) -> Floats:
        if not len(right):
            return right
        return linalg.solve_triangular(self._factor, right, trans, check_finite=False)

    def rates(self, times: Callable[[Floats], Floats], push: Floats, at_yield: Flags) -> Floats:
        """`times` multiplies by M, and `push` is b: how fast each plane would be loaded if none flowed."""
        rates, tolerance = np.zeros(len(push)), _TOLERANCE * np.abs(push / self._size).max()
        while (trial := self._half(self._half(push[self.planes], 1), 0)).min(initial=0.0) < 0:
            self.release(trial < 0)
        rates[self.planes] = trial
        waiting = at_yield.copy()
        for _ in range(_ENTRIES_PER_PLANE * int(at_yield.sum()) + 1):
            waiting[:] = at_yield
            waiting[self.planes] = False
            if not waiting.any():
                return rates
            excess = push - times(rates)
            plane = int(np.where(waiting, excess / self._size, -np.inf).argmax())
            if excess[plane] <= tolerance * self._size[plane]:
                return rates
            unit = np.zeros(len(push))
            unit[plane] = 1.0
            self._enter(plane, times(unit), excess[plane], rates)
        raise FloatingPointError

    def _enter(self, plane: int, column: Floats, excess: float, rates: Floats) -> None:
        """Raise one rate until its plane is no longer overloaded, letting go of those that fall to zero."""
        while True:
            link = self._half(column[self.planes], 1)
            falling, curvature = self._half(link, 0), column[plane] - link @ link
            room = np.divide(rates[self.planes], falling, out=np.full(len(link), np.inf), where=falling > 1e-12)
            wanted = excess / curvature if curvature > 0 else np.inf
            step = min(wanted, room.min(initial=np.inf))
            if step == np.inf:
                raise UnstableError
            rates[self.planes] = np.maximum(rates[self.planes] - step * falling, 0.0)
            rates[plane] += step
            if step == wanted:
                break
            excess -= step * curvature
            rates[self.planes[room.argmin()]] = 0.0
            self.release(np.arange(len(room)) == room.argmin())
        factor = np.zeros((len(link) + 1,) * 2, order="F")
        factor[:-1, :-1], factor[:-1, -1], factor[-1, -1] = self._factor, link, np.sqrt(curvature)
        self._factor, self.planes = factor, np.append(self.planes, plane)
