"""Charts up the height, and spectra."""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np

from zilzal._building.model import BuildingModel
from zilzal._core.arrays import Floats, sum_from_top
from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, NUMBER, TIME
from zilzal._mechanics.modes import Modes
from zilzal._report.figures.canvas import RED, Canvas, Chart, Scale, pen
from zilzal._report.writers.blocks import Words

_Series = Sequence[tuple[Words, Floats]]
_MAXIMUM_MARKS = 16
_MODES_DRAWN = 3
_DOFS: tuple[Words, ...] = ("x", "y", message("twist times the radius of gyration"))


def _levels(building: BuildingModel) -> Floats:
    return np.append(0.0, building.elevations)


def _up_the_height(canvas: Canvas, across: Sequence[Scale], series: int) -> list[Chart]:
    return canvas.charts(across, (message("Elevation"), LENGTH), legend_rows=(series + 3) // 4)


def _steps(values: Floats, building: BuildingModel) -> tuple[Floats, Floats]:
    """The corners of a line that is constant through each storey."""
    return np.repeat(values, 2), np.repeat(_levels(building), 2)[1:-1]


def storey_forces(canvas: Canvas, building: BuildingModel, series: Mapping[str, tuple[Floats, Floats]]) -> None:
    """Each series has its forces and its overturning moments."""
    across = [
        (message("Storey force"), FORCE),
        (message("Storey shear"), FORCE),
        (message("Overturning moment"), MOMENT),
    ]
    charts = _up_the_height(canvas, across, len(series))
    for index, (name, (forces, moments)) in enumerate(series.items()):
        charts[0].plot(forces, building.elevations, name, **pen(index, marked=len(forces) <= _MAXIMUM_MARKS))
        charts[1].plot(*_steps(sum_from_top(forces), building), **pen(index))
        charts[2].plot(np.append(moments, 0), _levels(building), **pen(index))
    for chart in charts:
        chart.axes.set(xlim=min(chart.axes.get_xlim()[0], 0), ylim=0)


def drifts(canvas: Canvas, building: BuildingModel, series: _Series, limits: _Series) -> None:
    (chart,) = _up_the_height(canvas, [(message("Storey drift"), FRACTION)], len(series) + len(limits))
    for index, (name, ratios) in enumerate(series):
        chart.plot(*_steps(ratios, building), name, **pen(index))
    for dashes, (name, ratios) in zip(itertools.cycle(((8, 2), (2, 2))), limits):
        chart.plot(*_steps(ratios, building), name, color=RED, linewidth=2.2, dashes=dashes)
    chart.start_at_zero()


def displacements(canvas: Canvas, heights: Floats, series: _Series) -> None:
    (chart,) = _up_the_height(canvas, [(message("Displacement"), LENGTH)], len(series))
    for index, (name, values) in enumerate(series):
        chart.plot(values, np.cumsum(heights), name, **pen(index, marked=True))
    chart.axes.set(ylim=0)


def mode_shapes(canvas: Canvas, building: BuildingModel, modes: Modes, radii: Floats) -> None:
    charts = _up_the_height(canvas, [("", NUMBER)] * min(len(modes.periods), _MODES_DRAWN), len(_DOFS))
    for number, (chart, period, shape) in enumerate(zip(charts, modes.periods.tolist(), modes.shapes, strict=False), 1):
        moved = shape * np.column_stack([np.ones((len(radii), 2)), radii])
        for index, name in enumerate(_DOFS):
            chart.plot(np.append(0, moved[:, index] / np.abs(moved).max()), _levels(building), name, **pen(index))
        title = message("Mode {number}: {period}", number=number, period=Amount(period, TIME))
        chart.axes.set(title=canvas.text(title), xlim=(-1.1, 1.1), ylim=0)


def spectrum(canvas: Canvas, periods: Floats, elastic: Floats, reduced: Floats, own: Mapping[str, float]) -> None:
    (chart,) = canvas.charts([(message("Period"), TIME)], ("Sa (g)", NUMBER), height=2.4)
    chart.plot(periods, elastic, message("Elastic"), **pen(0))
    chart.plot(periods, reduced, message("Reduced for design"), **pen(1))
    for marker, (direction, period) in zip("ox", own.items(), strict=False):  # the main pair only
        label = message("Period along {axis}: {period}", axis=direction, period=Amount(period, TIME))
        points = [np.interp(period, periods, each) for each in (elastic, reduced)]
        chart.mark([period] * 2, points, marker, label, fillstyle="none")
    chart.start_at_zero()
