"""A building's earthquake, and what it asks of a capacity curve by each method."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zilzal._building.model import BuildingModel
from zilzal._building.options import METHODS
from zilzal._codes.assessment.demand import TYPES
from zilzal._codes.loads.base import SeismicCode
from zilzal._core.arrays import Floats
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Traced
from zilzal._core.units import LENGTH, TIME
from zilzal._nonlinear.capacity import Capacity
from zilzal._nonlinear.performance import PerformancePoint, find_point
from zilzal._studies.binding import has_spectrum

_PERIODS = np.linspace(0.0, 4.0, 401)
_SITE = {"A": 130, "B": 130, "SA": 130, "SB": 130, "C": 90, "SC": 90}
_EUROPEAN_SITE = {"A": 130, "B": 90}
_SOFTEST = 60
_LOW_RISE = 2


class Earthquake:
    """The elastic spectrum, with no reduction for ductility."""

    def __init__(self, building: BuildingModel, code: SeismicCode) -> None:
        self.code = code
        self._table = np.array(building.analysis.spectrum)
        self._factor = building.pushover.hazard
        if len(self._table) and "spectrum_factor" in code.calculation:
            self._factor *= code.calculation("spectrum_factor")
        corners = [] if len(self._table) else [code.calculation(symbol) for symbol in code.spectrum_corners]
        self.periods = self._table[:, 0] if len(self._table) else np.unique([*_PERIODS, *corners])
        self.ordinates = np.array([self.at(period) for period in self.periods.tolist()])
        self.peak = float(self.ordinates.max())
        self.corner = float(self.periods[self.ordinates >= self.peak * (1 - 1e-9)][-1])

    def at(self, period: float) -> float:
        """Past the end of a table the last ordinate holds, which overstates the demand."""
        if len(self._table):
            return self._factor * float(np.interp(period, *self._table.T))
        return self._factor * self.code.calculation.where(Tn=max(period, 1e-6))("Sa")

    def covers(self, period: float) -> bool:
        return not len(self._table) or self.periods[0] <= period <= self.periods[-1]

    @property
    def site_factor(self) -> float:
        return (_EUROPEAN_SITE if self.code.id == "ec8" else _SITE).get(self.code.calculation.option("soil"), _SOFTEST)


def earthquake_of(building: BuildingModel, code: SeismicCode | None) -> Earthquake | None:
    return Earthquake(building, code) if code and has_spectrum(building, code) else None


def demand_calculation(
    standard: Calculation, building: BuildingModel, storeys: int, earthquake: Earthquake | None, behaviour: str
) -> Calculation:
    tall = storeys > _LOW_RISE
    mass_factor = {"frames": 0.9, "walls": 0.8, "dual": 0.8}.get(building.system or "", 1.0) if tall else 1.0
    calculation = standard.where(**TYPES[behaviour], Cm=mass_factor)
    if earthquake is None:
        return calculation
    return calculation.where(a_site=earthquake.site_factor, Se_peak=earthquake.peak, Ts=earthquake.corner)


class Point(NamedTuple):
    """One method's answer. `roof` and `shear` are None, with a reason, where there is no point."""

    solution: PerformancePoint | None
    roof: float | None = None
    shear: float | None = None
    reason: Text | None = None


@dataclass(frozen=True)
class Demand:
    curve: Floats
    weights: Floats
    shape: Floats  # of the first mode, 1 at the roof
    calculation: Calculation
    behaviour: str
    earthquake: Earthquake | None
    spectral: Floats
    points: dict[str, Point]
    notes: tuple[Text, ...]

    @property
    def conversion(self) -> tuple[Traced, Traced]:
        return self.calculation["PF"], self.calculation["alpha1"]


def demand_on(
    curve: Floats,
    weights: Floats,
    shape: Floats,
    calculation: Calculation,
    earthquake: Earthquake | None,
    behaviour: str,
) -> Demand:
    """`shape` is 1 at the control floor."""
    calculation = calculation.where(
        W=weights.sum(), sum_w_phi=float(weights @ shape), sum_w_phi2=float(weights @ shape**2)
    )
    factors = np.array([calculation("PF"), calculation("alpha1") * calculation("W")])
    spectral = curve / factors
    notes = []
    if earthquake is None:
        why = message("The file has no code with a spectrum. Add one under 'codes', or give analysis.spectrum.")
        points = dict.fromkeys(METHODS, Point(None, reason=why))
    elif not (curve[:, 1] > 0).any() or not curve[-1, 0] > 0:
        points = dict.fromkeys(METHODS, Point(None, reason=message("The building has no lateral capacity.")))
    else:
        capacity = Capacity(spectral)
        points = {m: _point(find_point(m, calculation, capacity, earthquake.at), factors, earthquake) for m in METHODS}
        notes = _notes(points, factors[0])
    return Demand(curve, weights, shape, calculation, behaviour, earthquake, spectral, points, tuple(notes))


def _point(found: PerformancePoint, factors: Floats, earthquake: Earthquake) -> Point:
    roof, shear = (factors * (found.calculation("dp"), found.calculation("ap"))).tolist()
    if not earthquake.covers(period := found.period.value):
        why = message(
            "The spectrum does not reach a period of {period}. Extend its table.", period=Amount(period, TIME)
        )
        return Point(None, reason=why)
    if found.exists:
        return Point(found, roof, shear)
    why = message(
        "Demand exceeds the curve. It comes nearest at a roof displacement of {roof}, "
        "where it is {ratio:.2f} times the capacity.",
        roof=Amount(roof, LENGTH),
        ratio=found.dc_ratio,
    )
    return Point(found, reason=why)


def _notes(points: dict[str, Point], to_roof: float) -> list[Text]:
    notes = []
    for method, (found, *_) in points.items():
        if found and found.further:
            text = "By {method} the demand meets the curve again, as far on as {roof}. The first meeting is reported."
            notes.append(message(text, method=method, roof=Amount(found.further[-1] * to_roof, LENGTH)))
    return notes
