"""Which of the planes at yield flow, and how fast: a quadratic programme, by an active set.

The rates x minimise x M x / 2 - b x with x >= 0. P-delta and softening can make M indefinite, so only a local
minimum is sought. That is the stable path, and where there is none the structure is unstable.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.linalg import lapack

from zilzal._core.arrays import Flags, Floats, Ints

_TOLERANCE = 1e-9
_ENTRIES_PER_PLANE = 20
_SPARE_ROOM = 64  # planes that can enter before the factor is copied to a larger array


class UnstableError(ArithmeticError):
    pass


class Programme(NamedTuple):
    """Every vector runs over the planes at yield."""

    push: Floats  # b: how fast each plane would be loaded if none flowed
    column: Callable[[int], Floats]  # of M
    overload: Callable[[Floats], Floats]  # b - M x


class ActiveSet:
    def __init__(self, size: Floats) -> None:
        self._size, self._places = size, np.empty(len(size), dtype=int)
        self.planes = np.zeros(0, dtype=int)
        self._factor = np.zeros((0, 0), order="F")  # its leading corner is the upper Cholesky factor of M on `planes`

    def release(self, leaving: Flags) -> None:
        """`leaving` runs over `planes`."""
        factor = self._factor
        for gone in np.flatnonzero(leaving)[::-1].tolist():
            count = len(self.planes) - 1
            if gone < count:
                tail = factor[gone : count + 1, gone : count + 1]
                rest = linalg.qr_delete(np.eye(len(tail), order="F"), tail, 0, 1, "col", True, False)[1]
                factor[gone:count, gone:count] = rest[:-1]
                factor[:gone, gone:count] = factor[:gone, gone + 1 : count + 1]
            self.planes = np.delete(self.planes, gone)

    def _half(self, right: Floats, transposed: bool) -> Floats:
        if not len(right):
            return right
        return lapack.dtrtrs(self._factor[:, : len(right)], right, trans=transposed)[0]

    def rates(self, at_yield: Ints, programme: Programme, expected: Floats | None = None) -> Floats:
        """The planes `at_yield` are in order, and include those that flow.

        `expected` is each one's overload, over its size, while the same planes flow as before. It saves a solution.
        """
        push, size, rates = programme.push, self._size[at_yield], np.zeros(len(at_yield))
        tolerance = _TOLERANCE * np.abs(push / size).max(initial=0.0)
        while (trial := self._solved(push[self._among(at_yield)])).min(initial=0.0) < 0:
            self.release(trial < 0)
            expected = None
        rates[self._among(at_yield)] = trial
        for _ in range(_ENTRIES_PER_PLANE * len(at_yield) + 1):
            if len(self.planes) == len(at_yield):
                return rates
            excess = programme.overload(rates) / size if expected is None else expected
            excess[self._among(at_yield)] = -np.inf
            plane = int(excess.argmax())
            if excess[plane] > tolerance:
                column = programme.column(plane)
                overload = excess[plane] * size[plane] if expected is None else push[plane] - column @ rates
                if overload > tolerance * size[plane]:
                    self._enter(at_yield, plane, column, overload, rates)
            elif expected is None:
                return rates
            expected = None
        raise FloatingPointError

    def _among(self, at_yield: Ints) -> Ints:
        self._places[at_yield] = np.arange(len(at_yield))
        return self._places[self.planes]

    def _solved(self, right: Floats) -> Floats:
        return self._half(self._half(right, True), False)

    def _enter(self, at_yield: Ints, plane: int, column: Floats, excess: float, rates: Floats) -> None:
        """Raise one rate until its plane is no longer overloaded, letting go of those that fall to zero."""
        while True:
            flowing = self._among(at_yield)
            link, own = self._half(column[flowing], True), rates[flowing]
            falling, curvature = self._half(link, False), column[plane] - link @ link
            room = np.divide(own, falling, out=np.full(len(link), np.inf), where=falling > 1e-12)
            wanted = excess / curvature if curvature > 0 else np.inf
            step = min(wanted, room.min(initial=np.inf))
            if step == np.inf:
                raise UnstableError
            rates[flowing] = np.maximum(own - step * falling, 0.0)
            rates[plane] += step
            if step == wanted:
                break
            excess -= step * curvature
            rates[flowing[room.argmin()]] = 0.0
            self.release(np.arange(len(room)) == room.argmin())
        self._append(at_yield[plane], link, np.sqrt(curvature))

    def _append(self, plane: int, link: Floats, pivot: float) -> None:
        count = len(link)
        if count == len(self._factor):
            smaller, self._factor = self._factor, np.zeros((count + _SPARE_ROOM,) * 2, order="F")
            self._factor[:count, :count] = smaller
        self._factor[:count, count], self._factor[count, count] = link, pivot
        self.planes = np.concatenate([self.planes, [plane]])
