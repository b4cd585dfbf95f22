"""A capacity curve in spectral coordinates, and the straight lines that the methods fit to it."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from zilzal._core.arrays import Floats

_STRAIGHT = 1e-6
_EARLIEST_YIELD = 0.5  # of the force at which the curve leaves its first slope
_A_DROP = 0.5  # a fall steeper than this share of the first slope is a loss of strength


class Bilinear(NamedTuple):
    dy: float
    ay: float
    yielded: bool


class Capacity:
    """Sd and Sa, in g, from the origin. Sd never falls, but may repeat at a drop."""

    def __init__(self, points: Floats) -> None:
        self.points = points
        self.d, self.a = points.T
        clear = (self.d > 0) & (self.a >= 0.02 * self.a.max())
        secants = self.a[clear] / self.d[clear]
        self.slope = float(secants.max())
        # The last point on the first slope. A curve that stiffens reaches that slope only here.
        self._straight_to = float(self.a[clear][secants >= self.slope * (1 - _STRAIGHT)].max())

    def up_to(self, dp: float) -> tuple[Floats, Floats]:
        after = min(int(np.searchsorted(self.d, dp)), len(self.d) - 1)
        ap = np.interp(dp, self.d[after - 1 : after + 1], self.a[after - 1 : after + 1])
        return np.append(self.d[:after], dp), np.append(self.a[:after], ap)

    def at(self, dp: float) -> float:
        return float(self.up_to(dp)[1][-1])

    def governing(self, dp: float) -> tuple[Floats, Floats]:
        """After a drop, the tooth of the saw that holds there: strength already lost dissipates nothing."""
        d, a = self.up_to(dp)
        drops = np.flatnonzero(np.diff(a) < -_A_DROP * self.slope * np.diff(d))
        if not len(drops):
            return d, a
        level = a[drops[-1] + 1 :].max()
        over = int(np.argmax(a > level))
        if over:
            d = np.insert(d, over, np.interp(level, a[over - 1 : over + 1], d[over - 1 : over + 1]))
            a = np.insert(a, over, level)
        return d, np.minimum(a, level)

    def bilinear(self, dp: float) -> Bilinear:
        """ATC-40's: the first slope, and equal areas."""
        d, a = self.governing(dp)
        short = self.slope * dp - a[-1]
        excess = 2 * float(np.trapezoid(a, d)) - a[-1] * dp
        # On a curve that stiffens, equal areas can put yield near the origin, and so give ductility without bound.
        earliest = _EARLIEST_YIELD * min(self._straight_to, a.max()) / self.slope
        if short <= _STRAIGHT * a[-1] or excess <= earliest * short:
            return Bilinear(dp, a[-1], False)
        dy = min(excess / short, dp)
        return Bilinear(dy, self.slope * dy, True)

    def peak_before(self, dp: float) -> float:
        """The furthest point at which the strength is still the maximum so far."""
        d, a = self.up_to(dp)
        return float(d[a >= a.max() * (1 - _STRAIGHT)][-1])

    def idealised(self, dp: float) -> Bilinear:
        """ASCE 41's: through the curve at 0.6 of the yield strength, with equal areas up to the peak."""
        d, a = self.up_to(self.peak_before(dp))
        rising = np.maximum.accumulate(a)
        area = float(np.trapezoid(a, d))

        def yield_at(ay: float) -> float:
            return float(np.interp(0.6 * ay, rising, d)) / 0.6

        def misfit(ay: float) -> float:
            return (ay * d[-1] + a[-1] * (d[-1] - yield_at(ay))) / 2 - area

        if 2 * area <= a[-1] * d[-1] * (1 + _STRAIGHT):
            return Bilinear(d[-1], a[-1], dp > d[-1])
        trials = a[-1] * np.linspace(0, 1, 21)
        above = next((i for i, ay in enumerate(trials) if misfit(ay) > 0), None)
        ay = a[-1] if above is None else brentq(misfit, trials[above - 1], trials[above])
        return Bilinear(yield_at(ay), ay, True)

    def falling_slope(self, line: Bilinear) -> float:
        """From the peak to 0.6 of the yield strength, or to the curve's end, over the first line's; 0 if none."""
        peak = int(self.a.argmax())
        low = peak + np.flatnonzero(self.a[peak:] <= 0.6 * line.ay)
        last = int(low[0]) if len(low) else len(self.a) - 1
        lost = self.a[peak] - self.a[last]
        run = max(self.d[last] - self.d[peak], 1e-3 * line.dy)
        return float(lost / run * line.dy / line.ay) if lost > 1e-3 * line.ay else 0.0
