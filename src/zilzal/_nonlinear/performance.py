"""The performance point: where the displacement that a method demands equals the one that it was given."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from zilzal._core.provisions import Calculation
from zilzal._core.trace import Traced
from zilzal._nonlinear.capacity import Capacity

_TRIALS = 60
_PRECISION = 1e-9  # of the curve's length
_A_JUMP = 1e-6  # in demand over displacement, left where the search ends
_PERIODS = {"atc40": "T_secant", "fema440": "T_440", "asce41": "T_yield", "n2": "T_star"}
Spectrum = Callable[[float], float]  # elastic, in g, by period


class TrialPoint(NamedTuple):
    Sd: float
    Sa: float
    demanded: float


class PerformancePoint(NamedTuple):
    """Without a point, `calculation` is that of the trial which came nearest."""

    method: str
    calculation: Calculation
    exists: bool
    trials: tuple[TrialPoint, ...]  # the bracket, then those inside it
    further: tuple[float, ...]  # Sd of later points that would do as well

    @property
    def demand(self) -> str:
        return f"d_{self.method}"

    @property
    def period(self) -> Traced:
        return self.calculation[_PERIODS[self.method]]

    @property
    def dc_ratio(self) -> float:
        """Demand over capacity."""
        return self.calculation(self.demand) / self.calculation("dp")


def _trial(method: str, calculation: Calculation, capacity: Capacity, spectrum: Spectrum, dp: float) -> Calculation:
    calculation = calculation.where(dp=dp, ap=max(capacity.at(dp), 1e-9))
    if method == "n2":
        d, a = capacity.up_to(dp)
        calculation = calculation.where(ay=max(a.max(), 1e-9), E_curve=float(np.trapezoid(a, d)))
        if calculation("d_star") <= 0:
            calculation = calculation.where(d_star=calculation("ay") / capacity.slope)
    else:
        line = capacity.idealised(dp) if method == "asce41" else capacity.bilinear(dp)
        calculation = calculation.where(dy=line.dy, ay=max(line.ay, 1e-9), yielded=line.yielded)
    return calculation.where(Se=spectrum(calculation(_PERIODS[method])))


def find_point(method: str, calculation: Calculation, capacity: Capacity, spectrum: Spectrum) -> PerformancePoint:
    """By bracketing: plain substitution can swing for ever. The first root is the point."""
    tried: dict[float, Calculation] = {}

    def margin(dp: float) -> float:
        if dp not in tried:
            tried[dp] = _trial(method, calculation, capacity, spectrum, dp)
        return 1 - tried[dp](f"d_{method}") / dp

    last = float(capacity.d[-1])
    corners = capacity.d[1:][np.diff(capacity.a, append=-np.inf)[1:] < -0.01 * capacity.a.max()]
    grid = np.unique([1e-9 * last, *corners[corners > 0], *(last * np.linspace(0, 1, _TRIALS + 1)[1:] ** 2)]).tolist()
    margins = np.array([margin(dp) for dp in grid])
    rises = np.flatnonzero((margins[:-1] < 0) & (margins[1:] >= 0)).tolist()
    if not rises:
        return PerformancePoint(method, tried[grid[int(margins.argmax())]], False, (), ())
    further = tuple(brentq(margin, grid[i], grid[i + 1], xtol=1e-6 * last) for i in rises[1:])
    bracket = grid[rises[0] : rises[0] + 2]
    known = len(tried)
    root = brentq(margin, bracket[0], bracket[1], xtol=_PRECISION * last)
    shown = [*bracket, *list(tried)[known:]]
    if abs(margin(root)) > _A_JUMP:
        # The demand can jump past the curve where strength is lost. The point then lies after that loss.
        root = min(root + 2 * _PRECISION * last, last)
    margin(root)
    trials = tuple(TrialPoint(dp, tried[dp]("ap"), tried[dp](f"d_{method}")) for dp in shown)
    return PerformancePoint(method, tried[root], True, trials, further)
