"""Walls in section, their interaction diagrams, and a membrane's stresses."""

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._core.units import FORCE, MOMENT, STRESS
from zilzal._design.detailing import wall_detail
from zilzal._design.flanged import SectionDesign
from zilzal._design.flexure import design_diagram
from zilzal._design.walls import WallDesign
from zilzal._mechanics.isolated_wall.meshed import Stresses
from zilzal._report.figures.buildings import dimensions, fill, stroke
from zilzal._report.figures.canvas import BLUE, INK, PALE, RED, WIDTH, Canvas, pen

_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 11)).view(float).reshape(-1, 2)
_LEAST_BAR = 0.002  # of the wall's length, so that every bar shows
_SHADES = 12


def wall_section(canvas: Canvas, design: WallDesign) -> None:
    detail, (length, end, width) = wall_detail(design), map(design.calculation, ("lw", "le", "be"))
    reach = max(length, 4 * width)
    (axes,) = canvas.drawings(WIDTH * (width + 0.2 * reach) / (1.12 * reach))
    fill(axes, [detail.outline], facecolors=PALE, edgecolors=INK, linewidths=0.8)
    stroke(axes, detail.lines, colors=BLUE, linewidths=0.5)
    fill(
        axes, [bar[:2] + _CIRCLE * max(bar[2] / 2, _LEAST_BAR * reach) for bar in detail.bars], color=INK, linewidths=0
    )
    dimensions(canvas, axes, sorted({0.0, end, length - end, length}), 0, -width / 2 - 0.05 * reach, reach)
    dimensions(canvas, axes, [-width / 2, width / 2], 1, -0.025 * reach, reach)
    ends = message("Each end: {bars}; ties {ties}", bars=str(design.ends or "-"), ties=str(design.ties))
    web = message(
        "Web: vertical {vertical}; horizontal {horizontal}",
        vertical=str(design.vertical),
        horizontal=str(design.horizontal),
    )
    axes.text(length / 2, width / 2 + 0.06 * reach, canvas.text(ends), ha="center")
    axes.text(length / 2, width / 2 + 0.025 * reach, canvas.text(web), ha="center")
    axes.set(
        xlim=(length / 2 - 0.57 * reach, length / 2 + 0.55 * reach),
        ylim=(-width / 2 - 0.08 * reach, width / 2 + 0.1 * reach),
    )


def interaction(canvas: Canvas, design: WallDesign, demands: Floats, governing: tuple[float, float]) -> None:
    (axes,), (axial, moment) = canvas.charts(height=2.7), design_diagram(design.calculation, design.web_counted).T
    axes.plot(
        canvas.scaled(moment, MOMENT),
        canvas.scaled(axial, FORCE),
        label=canvas.text(message("Design strength")),
        **pen(0),
    )
    points = canvas.scaled(demands[:, 1], MOMENT), canvas.scaled(demands[:, 0], FORCE)
    axes.plot(*points, "o", color=INK, fillstyle="none", label=canvas.text(message("Load combinations")))
    axes.plot(
        canvas.scaled(governing[1], MOMENT),
        canvas.scaled(governing[0], FORCE),
        "D",
        color=RED,
        markersize=6,
        label=canvas.text(message("Governing")),
    )
    axes.set(xlabel=canvas.label(message("Moment"), MOMENT), ylabel=canvas.label(message("Compression"), FORCE), xlim=0)
    canvas.legend(axes)


def biaxial(canvas: Canvas, design: SectionDesign) -> None:
    (axes,) = canvas.charts(height=3.0)
    closed, demand = np.vstack([design.contour, design.contour[:1]]), design.section.forces[design.demand, 1:]
    axes.plot(*canvas.scaled(closed * (1, -1), MOMENT).T, label=canvas.text(message("Design strength")), **pen(0))
    axes.plot(
        *canvas.scaled(demand * (1, -1), MOMENT), "D", color=RED, markersize=6, label=canvas.text(message("Governing"))
    )
    axes.set(xlabel=canvas.label("My", MOMENT), ylabel=canvas.label("Mx", MOMENT))
    canvas.legend(axes)


def stress_contours(canvas: Canvas, stresses: Stresses) -> None:
    """Cells of one shade are drawn as one path, which keeps the figure small."""
    from matplotlib import cm, colormaps, colors, patches, path

    corner, size = stresses.cells[:, None, :2], stresses.cells[:, None, 2:]
    boxes, area = corner + size * np.array([(0, 0), (1, 0), (1, 1), (0, 1)]), size.prod(axis=2).ravel()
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
            colour = scale.cmap(int(shade))
            axes.add_artist(
                patches.PathPatch(
                    path.Path.make_compound_path_from_polys(boxes[shades == shade]), color=colour, linewidth=0.15
                )
            )
        low = boxes.min(axis=(0, 1))
        axes.set(
            title=canvas.label(title, STRESS), xlim=(low[0], low[0] + extent[0]), ylim=(low[1], low[1] + extent[1])
        )
        canvas.colour_bar(scale, axes)
