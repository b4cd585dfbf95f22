"""Members in section, their interaction diagrams, and a membrane's stresses."""

import numpy as np

from zilzal._core.text import message
from zilzal._core.units import FORCE, MOMENT, STRESS
from zilzal._design.result import CrossSection, InteractionDiagram
from zilzal._mechanics.isolated_wall.meshed import Stresses
from zilzal._report.figures.buildings import dimensions, fill, stroke
from zilzal._report.figures.canvas import BLUE, INK, PALE, RED, WIDTH, Canvas, pen

_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 11)).view(float).reshape(-1, 2)
_SMALLEST_BAR = 0.002  # of the figure's width, so that every bar shows
_SHADES = 12


def cross_section(canvas: Canvas, section: CrossSection) -> None:
    left, bottom = section.outline.min(axis=0)
    right, top = section.outline.max(axis=0)
    reach = max(right - left, 4 * (top - bottom))
    above = (0.03 + 0.035 * len(section.labels)) * reach
    (axes,) = canvas.drawings(WIDTH * (top - bottom + above + 0.1 * reach) / (1.12 * reach))
    fill(axes, [section.outline], facecolors=PALE, edgecolors=INK, linewidths=0.8)
    stroke(axes, section.lines, colors=BLUE, linewidths=0.5)
    bars = [bar[:2] + _CIRCLE * max(bar[2] / 2, _SMALLEST_BAR * reach) for bar in section.bars]
    fill(axes, bars, color=INK, linewidths=0)
    dimensions(canvas, axes, sorted({left, *section.stations, right}), 0, bottom - 0.05 * reach, reach)
    dimensions(canvas, axes, [bottom, top], 1, left - 0.025 * reach, reach)
    middle = (left + right) / 2
    for line, label in enumerate(reversed(section.labels)):
        axes.text(middle, top + (0.025 + 0.035 * line) * reach, canvas.text(label), ha="center")
    axes.set(xlim=(middle - 0.57 * reach, middle + 0.55 * reach), ylim=(bottom - 0.08 * reach, top + above))


def interaction(canvas: Canvas, diagram: InteractionDiagram) -> None:
    if diagram.axial is None:
        (chart,) = canvas.charts([(message("Moment"), MOMENT)], (message("Compression"), FORCE), height=2.8)
    else:
        (chart,) = canvas.charts([("My", MOMENT)], ("Mx", MOMENT), height=2.8)
    chart.plot(diagram.strength[:, 0], diagram.strength[:, 1], message("Design strength"), **pen(0))
    if len(diagram.demands):
        moments, others = diagram.demands.T
        chart.mark(moments, others, "o", message("Load combinations"), markersize=3.5, fillstyle="none")
    moment, other = diagram.governing
    chart.mark(moment, other, "D", message("Governing"), color=RED, markersize=6)
    if diagram.axial is None:
        chart.axes.set_xlim(left=0)


def stress_contours(canvas: Canvas, stresses: Stresses) -> None:
    """Cells of one shade are drawn as one path, which keeps the figure small."""
    from matplotlib import cm, colormaps, colors, patches, path

    sizes = stresses.cells[:, 2:]
    boxes = stresses.cells[:, None, :2] + sizes[:, None] * np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    area = sizes.prod(axis=1)
    extent = np.ptp(boxes.reshape(-1, 2), axis=0)
    charts = canvas.drawings(min(max(1.6 * extent[1] / extent[0], 1.8), 5.5), 3)
    for axes, title, column in zip(
        charts, (message("Horizontal"), message("Vertical"), message("Shear")), stresses.values.T, strict=True
    ):
        values = canvas.scaled(column, STRESS)
        # The corners of openings are singular, and would take the whole scale.
        top = float(f"{np.quantile(np.abs(values), 0.99, weights=area, method='inverted_cdf'):.1e}") or 1.0
        scale = cm.ScalarMappable(
            colors.BoundaryNorm(np.linspace(-top, top, _SHADES + 1), _SHADES, clip=True),
            colormaps["coolwarm"].resampled(_SHADES),
        )
        shades = scale.norm(values)
        for shade in np.unique(shades):
            cells = path.Path.make_compound_path_from_polys(boxes[shades == shade])
            axes.add_artist(patches.PathPatch(cells, color=scale.cmap(int(shade)), linewidth=0.15))
        low = boxes.min(axis=(0, 1))
        axes.set(
            title=canvas.label(title, STRESS), xlim=(low[0], low[0] + extent[0]), ylim=(low[1], low[1] + extent[1])
        )
        canvas.colour_bar(scale, axes)
