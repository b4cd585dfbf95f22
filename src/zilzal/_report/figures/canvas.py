"""One style for every figure, drawn in the file's units and the report's language."""

import io
import warnings
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, Concatenate, NamedTuple, ParamSpec

import numpy as np

from zilzal._core.languages import isolated
from zilzal._core.text import message
from zilzal._core.units import FRACTION, LENGTH, Dimension, Units
from zilzal._report.writers.blocks import ReportFigure, Words
from zilzal._report.writers.fonts import FAMILY, font_files
from zilzal._report.writers.layout import PrintedUnits, words

INK, BLUE, RED, GREY, PALE = "#1b2430", "#17456b", "#a3231b", "#8793a1", "#eef2f6"
WIDTH = 6.85  # in
_COLOURS = (BLUE, "#c4691d", "#2b8a6e", "#7b4fa0", GREY, RED, "#b39b00")
_DASHES = ("-", "--", "-.", ":")
_MARKERS = "osD^vPX"
_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "zilzal",
    "text.parse_math": False,
    "font.family": FAMILY,
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-7, 9),
    "grid.color": "#e2e7ec",
    "axes.axisbelow": True,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.5,
    "legend.frameon": False,
}
_Arguments = ParamSpec("_Arguments")


def pen(index: int, *, marked: bool = False) -> dict[str, Any]:
    """Series differ in their dashes and marks too, not in colour alone."""
    style = {"color": _COLOURS[index % len(_COLOURS)], "linestyle": _DASHES[index % len(_DASHES)]}
    return style | ({"marker": _MARKERS[index % len(_MARKERS)]} if marked else {})


Scale = tuple[Words, Dimension]  # the title of an axis, and what it measures


class Chart(NamedTuple):
    """A pair of axes that takes values in SI, and labels that are not yet translated."""

    canvas: "Canvas"
    axes: Any
    across: Dimension
    up: Dimension

    def plot(self, x: Any, y: Any, label: Words | None = None, **style: Any) -> None:
        canvas = self.canvas
        self.axes.plot(
            canvas.scaled(x, self.across), canvas.scaled(y, self.up), label=label and canvas.text(label), **style
        )

    def mark(self, x: Any, y: Any, marker: str, label: Words | None = None, **style: Any) -> None:
        self.plot(x, y, label, marker=marker, linestyle="", **{"color": INK, "markersize": 7} | style)

    def start_at_zero(self) -> None:
        self.axes.set(xlim=0, ylim=0)


class Canvas:
    def __init__(self, figure: Any, units: Units) -> None:
        self._figure = figure
        self.units = units
        self._height = 3.0
        self.legend_columns = 4

    def charts(self, across: Sequence[Scale], up: Scale, height: float = 2.9, legend_rows: int = 1) -> list[Chart]:
        """Charts side by side, with room below for a legend. Margins are fixed, since measuring text is slow."""
        count = len(across)
        self._size(height + 0.2 * legend_rows)
        below = (0.5 + 0.2 * legend_rows) / self._height
        gap = 0.12 if count > 1 else 0
        margins = {"left": 0.125, "right": 0.98, "bottom": below, "top": 1 - 0.28 / self._height, "wspace": gap}
        axes = list(self._figure.subplots(1, count, sharey=True, squeeze=False, gridspec_kw=margins)[0])
        axes[0].set_ylabel(self.label(*up))
        for each, scale in zip(axes, across, strict=True):
            each.grid(True)
            each.locator_params(nbins=8 if count == 1 else 4, axis="x")
            each.set_xlabel(self.label(*scale))
        return [Chart(self, each, dimension, up[1]) for each, (_, dimension) in zip(axes, across, strict=True)]

    def drawings(self, height: float, count: int = 1, legend_rows: int = 0) -> list[Any]:
        """To scale, with no axes."""
        self._size(height + 0.2 * legend_rows + 0.2)
        margins = {
            "left": 0.01,
            "right": 0.99,
            "bottom": (0.05 + 0.2 * legend_rows) / self._height,
            "top": 1 - 0.22 / self._height,
        }
        axes = list(self._figure.subplots(1, count, squeeze=False, gridspec_kw=margins | {"wspace": 0.05})[0])
        for each in axes:
            each.set_aspect("equal")
            each.set_axis_off()
        return axes

    def _size(self, height: float) -> None:
        self._height = height
        self._figure.set_size_inches(WIDTH, height)

    def add_legend(self) -> None:
        """The legend of the first chart or drawing, if it has labels."""
        handles, labels = self._figure.axes[0].get_legend_handles_labels()
        if labels:
            layout = {"loc": "lower center", "ncols": self.legend_columns, "borderaxespad": 0, "borderpad": 0.2}
            self._figure.legend(handles, labels, **layout)

    def colour_bar(self, shown: Any, axes: Any) -> None:
        self._figure.colorbar(shown, ax=axes, shrink=0.7, fraction=0.3).solids.set_rasterized(False)

    def text(self, text: Words) -> str:
        # A label that starts with an underscore would be left out of its legend.
        return isolated(words(text, self.units)).replace("_", "\u200b_", 1)

    def label(self, text: Words, dimension: Dimension) -> str:
        unit = "%" if dimension is FRACTION else self.units.label(dimension)
        return self.text(message("{quantity} ({unit})", quantity=text, unit=unit) if unit else text)

    def scaled(self, values: Any, dimension: Dimension = LENGTH) -> Any:
        return np.asarray(values) / (0.01 if dimension is FRACTION else self.units.size(dimension))


@cache
def _load_fonts() -> None:
    from matplotlib import font_manager

    for path in font_files().values():
        font_manager.fontManager.addfont(path)


def _svg(units: Units, draw: Callable[[Canvas], None]) -> str:
    import matplotlib  # slow to import, and a workbook needs none
    import matplotlib.figure

    _load_fonts()
    # Glyphs that the font lacks are found by whatever shows the text.
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings(action="ignore", category=UserWarning):
        drawn = matplotlib.figure.Figure()
        draw(canvas := Canvas(drawn, PrintedUnits.of(units)))
        canvas.add_legend()
        drawn.savefig(
            text := io.StringIO(), format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    return text.getvalue()[text.getvalue().index("<svg") :]


def figure(
    caption: Words,
    units: Units,
    draw: Callable[Concatenate[Canvas, _Arguments], None],
    *arguments: _Arguments.args,
    **more: _Arguments.kwargs,
) -> ReportFigure:
    return ReportFigure(caption, partial(_svg, units, lambda canvas: draw(canvas, *arguments, **more)))
