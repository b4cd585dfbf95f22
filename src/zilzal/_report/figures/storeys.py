"""Charts up the height, and spectra."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from zilzal._building.model import BuildingModel
from zilzal._core.arrays import Floats, sum_from_top
from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, TIME, Dimension
from zilzal._mechanics.modes import Modes
from zilzal._report.figures.canvas import INK, RED, Canvas, pen
from zilzal._report.writers.blocks import Words

_MOST_MARKS = 16
_MODES_DRAWN = 3
_MOTIONS: tuple[Words, ...] = ("x", "y", message("twist times the radius of gyration"))


def _levels(canvas: Canvas, building: BuildingModel) -> Floats:
    return np.asarray(canvas.scaled(np.append(0.0, building.elevations)))


def _up_the_height(canvas: Canvas, count: int, series: int) -> list[Any]:
    charts = canvas.charts(count, legend_rows=(series + 3) // 4)
    charts[0].set_ylabel(canvas.label(message("Elevation"), LENGTH))
    return charts


def _stepped(axes: Any, levels: Floats, values: Floats, **style: Any) -> None:
    axes.plot(np.repeat(values, 2), np.repeat(levels, 2)[1:-1], **style)


def storey_forces(canvas: Canvas, building: BuildingModel, series: Mapping[str, tuple[Floats, Floats]]) -> None:
    """Each series has its forces and its overturning moments."""
    charts = _up_the_height(canvas, 3, len(series))
    levels = _levels(canvas, building)
    for index, (name, (forces, moments)) in enumerate(series.items()):
        charts[0].plot(
            canvas.scaled(forces, FORCE),
            levels[1:],
            label=canvas.text(name),
            **pen(index, marked=len(forces) <= _MOST_MARKS),
        )
        _stepped(charts[1], levels, canvas.scaled(sum_from_top(forces), FORCE), **pen(index))
        charts[2].plot(canvas.scaled(np.append(moments, 0), MOMENT), levels, **pen(index))
    titles = (
        (message("Storey force"), FORCE),
        (message("Storey shear"), FORCE),
        (message("Overturning moment"), MOMENT),
    )
    for axes, title in zip(charts, titles, strict=True):
        axes.set(xlabel=canvas.label(*title), xlim=min(axes.get_xlim()[0], 0), ylim=0)
    canvas.legend(charts[0])


def drifts(
    canvas: Canvas,
    building: BuildingModel,
    series: Sequence[tuple[Words, Floats]],
    limits: Sequence[tuple[Words, Floats]],
) -> None:
    (axes,) = _up_the_height(canvas, 1, len(series) + len(limits))
    levels = _levels(canvas, building)
    for index, (name, ratios) in enumerate(series):
        _stepped(axes, levels, 100 * ratios, label=canvas.text(name), **pen(index))
    for dashes, (name, ratios) in zip(itertools.cycle(((8, 2), (2, 2))), limits):
        _stepped(axes, levels, 100 * ratios, label=canvas.text(name), color=RED, linewidth=2.2, dashes=dashes)
    axes.set(xlabel=canvas.label(message("Storey drift"), FRACTION), xlim=0, ylim=0)
    canvas.legend(axes)


def profiles(
    canvas: Canvas, heights: Floats, series: Sequence[tuple[Words, Floats]], title: Words, dimension: Dimension
) -> None:
    (axes,) = _up_the_height(canvas, 1, len(series))
    for index, (name, values) in enumerate(series):
        axes.plot(
            canvas.scaled(values, dimension),
            canvas.scaled(np.cumsum(heights)),
            label=canvas.text(name),
            **pen(index, marked=True),
        )
    axes.set(xlabel=canvas.label(title, dimension), ylim=0)
    canvas.legend(axes)


def mode_shapes(canvas: Canvas, building: BuildingModel, modes: Modes, radii: Floats) -> None:
    count = min(len(modes.periods), _MODES_DRAWN)
    levels = _levels(canvas, building)
    charts = _up_the_height(canvas, count, 3)
    for number, (axes, period, shape) in enumerate(zip(charts, modes.periods.tolist(), modes.shapes, strict=False), 1):
        moved = shape * np.column_stack([np.ones((len(radii), 2)), radii])
        for index, name in enumerate(_MOTIONS):
            axes.plot(
                np.append(0, moved[:, index] / np.abs(moved).max()), levels, label=canvas.text(name), **pen(index)
            )
        axes.set(
            title=canvas.text(message("Mode {number}: {period}", number=number, period=Amount(period, TIME))),
            xlim=(-1.1, 1.1),
            ylim=0,
        )
    canvas.legend(charts[0])


def spectrum(canvas: Canvas, periods: Floats, elastic: Floats, reduced: Floats, own: Mapping[str, float]) -> None:
    (axes,) = canvas.charts(height=2.4)
    for index, (name, values) in enumerate(((message("Elastic"), elastic), (message("Reduced for design"), reduced))):
        axes.plot(periods, values, label=canvas.text(name), **pen(index))
    for marker, (direction, period) in zip("ox", own.items(), strict=False):  # the main pair only
        label = canvas.text(message("Period along {axis}: {period}", axis=direction, period=Amount(period, TIME)))
        points = [np.interp(period, periods, each) for each in (elastic, reduced)]
        axes.plot([period] * 2, points, marker, color=INK, markersize=7, fillstyle="none", label=label)
    axes.set(xlabel=canvas.label(message("Period"), TIME), ylabel="Sa (g)", xlim=0, ylim=0)
    canvas.legend(axes)
