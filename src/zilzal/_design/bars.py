"""A practical choice of bars, web reinforcement and ties."""

import itertools
import math

from zilzal._building.reinforcement import Bar, Bars, SpacedBars, metric_bar
from zilzal._core.memory import per_study
from zilzal._core.units import MM

_LABOUR = 50e-6  # each bar costs as much as this extra area, which favours fewer and thicker bars
_END_BARS = tuple(map(metric_bar, (12, 14, 16, 18, 20, 22, 25, 28, 32)))
TIE_BARS = tuple(map(metric_bar, (8, 10, 12, 14, 16)))
_WEB_BARS = sorted(
    (
        SpacedBars(metric_bar(size), spacing * MM)
        for size in (8, 10, 12, 14, 16, 18, 20, 25)
        for spacing in (300, 250, 200, 150, 125, 100, 75, 50)
    ),
    key=lambda web_bars: (web_bars.bar.area + _LABOUR) / web_bars.spacing,
)
_CLOSEST_WEB_BARS = 100 * MM  # unless the limit on spacing asks for less, as it does in a very short pier
_MINIMUM_GAP = 40 * MM
_WIDEST_PITCH = 200 * MM
TIE_STEP = 25 * MM
TO_BAR_CENTRE = 20 * MM  # beyond the cover: a tie and half an end bar
SLACK = 1 + 1e-9


@per_study
def choose_web_bars(area_per_length: float, widest: float, thinnest: float) -> SpacedBars:
    """The cheapest two layers that will do; failing that the heaviest, for the checks to refuse."""
    closest = _CLOSEST_WEB_BARS if widest * SLACK >= _CLOSEST_WEB_BARS else 0.0
    options = [web_bars for web_bars in _WEB_BARS if web_bars.spacing * SLACK >= closest]
    fits = (
        web_bars
        for web_bars in options
        if web_bars.area_per_length * SLACK >= area_per_length
        and web_bars.spacing <= widest * SLACK
        and web_bars.bar.diameter * SLACK >= thinnest
    )
    return next(fits, options[-1])


def between_corners(size: float, cover: float, diameter: float) -> float:
    """Between the centres of the corner bars."""
    return size - 2 * (cover + 10 * MM) - diameter


def between_faces(width: float, cover: float, pitch: float, diameter: float) -> int:
    """Bars on each short side of a boundary element, besides the corner ones, for ties to hold them `pitch` apart."""
    return max(math.ceil(between_corners(width, cover, diameter) / min(pitch, 1.5 * _WIDEST_PITCH) / SLACK) - 1, 0)


@per_study
def _pairs_that_fit(diameter: float, length: float, width: float, cover: float, pitch: float) -> range:
    """The numbers of pairs that are neither too close nor too far apart."""
    run = between_corners(length, cover, diameter)
    closest = max(diameter + _MINIMUM_GAP, 2.5 * diameter)
    if between_corners(width, cover, diameter) < closest:
        return range(0)
    fewest = max(math.ceil(max(run / _WIDEST_PITCH, (length - 2 * cover) / pitch) / SLACK), 1)
    extra = between_faces(width, cover, pitch, diameter)
    return range(fewest + 1 + extra, math.floor(run / closest) + 2 + extra)


@per_study
def choose_bars(area: float, most: float, length: float, width: float, cover: float, pitch: float) -> Bars | None:
    """Bars around a boundary element: of one size, or of two where that keeps them within `most`. None if none fit."""

    def counts(thickest: Bar) -> range:
        return _pairs_that_fit(thickest.diameter, length, width, cover, pitch)

    def cost(bars: Bars) -> tuple[bool, bool, float]:
        # The thinnest bars would need their ties too close to build.
        given = bars.area
        return given > most * SLACK, bars.thinnest == _END_BARS[0].diameter, given + _LABOUR * bars.count

    options = []
    for bar in _END_BARS:
        allowed = counts(bar)
        if (pairs := max(math.ceil(area / (2 * bar.area) / SLACK), allowed.start)) in allowed:
            options.append(Bars(((2 * pairs, bar),)))
    if area <= most and all(cost(bars)[0] for bars in options):
        for thin, thick in itertools.chain(itertools.pairwise(_END_BARS), zip(_END_BARS, _END_BARS[2:], strict=False)):
            for pairs in (each for each in counts(thick) if each >= counts(thin).start):
                heavier = math.ceil((area / 2 - pairs * thin.area) / (thick.area - thin.area))
                if 0 < heavier < pairs:
                    options.append(Bars(((2 * heavier, thick), (2 * (pairs - heavier), thin))))
    return min(options, key=cost, default=None)


def can_be_placed(bars: Bars, length: float, width: float, cover: float) -> bool:
    """In any number of rows, with one diameter or 25 mm between them."""
    pitch = bars.thinnest + max(bars.thinnest, 25 * MM)
    return (
        4
        <= bars.count
        <= math.prod(
            math.floor(max(between_corners(size, cover, bars.thinnest), 0) / pitch) + 1 for size in (length, width)
        )
    )
