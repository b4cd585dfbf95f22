"""Where a designed wall's or lintel's bars lie, and what they weigh."""

import math
from typing import NamedTuple

import numpy as np

from zilzal._building.reinforcement import Bars
from zilzal._core.arrays import Floats
from zilzal._design.coupling_beam_bars import diagonals_in_a_layer
from zilzal._design.coupling_beams import CouplingBeamDesign
from zilzal._design.walls import WallDesign

_DENSITY = 7850
_ROW_PITCH = 0.06


class Detail(NamedTuple):
    """In plan: along the wall from its start, and across from its centre line."""

    outline: Floats
    bars: Floats  # each one's place and diameter
    lines: list[Floats]  # ties and horizontal bars


def _box(start: float, end: float, half: float) -> Floats:
    return np.array([(start, -half), (end, -half), (end, half), (start, half), (start, -half)])


def _end_bars(design: WallDesign, inset: float) -> Floats:
    """Round the edge of the first end column, the thickest in the corners."""
    if design.ends is None:
        return np.zeros((0, 3))
    length, half = design.calculation("le"), design.calculation("be") / 2 - inset
    diameters = sorted((bar.diameter for count, bar in design.ends.groups for _ in range(count)), reverse=True)
    between = design.tie_layout.legs_along - 2
    along = np.linspace(inset, length - inset, math.ceil(len(diameters) / 2) - between)
    places = [(x, y) for x in sorted(along, key=lambda x: -abs(x - length / 2)) for y in (-half, half)]
    places += [(x, y) for y in np.linspace(-half, half, between + 2)[1:-1] for x in (inset, length - inset)]
    return np.array([(*place, diameter) for place, diameter in zip(places, diameters, strict=False)])


def wall_detail(design: WallDesign) -> Detail:
    length, thickness, end, width, cover, tied = map(design.calculation, ("lw", "tw", "le", "be", "cover", "l_tied"))
    steps = [
        (0, width),
        (end, width),
        (end, thickness),
        (length - end, thickness),
        (length - end, width),
        (length, width),
    ]
    side = np.array(steps) * (1, 0.5)
    first = _end_bars(design, cover + design.ties.bar.diameter + design.calculation("db") / 2)
    mesh, web = design.vertical, length - 2 * end
    count, half = (
        math.ceil(web / mesh.spacing - 1e-6),
        thickness / 2 - cover - design.horizontal.bar.diameter - mesh.bar.diameter / 2,
    )
    layers = np.linspace(-half, half, mesh.layers) if mesh.layers > 1 else [0.0]
    in_web = [(end + web * (i + 0.5) / count, y, mesh.bar.diameter) for i in range(count) for y in layers]
    ties = _ties(design)
    held = design.tie_layout.in_web and sorted({x for x, _, _ in in_web if tied < x < length - tied})
    cross_ties = [np.array([(x, -1), (x, 1)]) * (1, thickness / 2 - cover) for x in held or ()]
    return Detail(
        np.vstack([side, side[::-1] * (1, -1), side[:1]]),
        np.vstack([first, first * (-1, 1, 1) + (length, 0, 0), np.array(in_web).reshape(-1, 3)]),
        [
            _box(cover, length - cover, thickness / 2 - cover),
            *ties,
            *(each * (-1, 1) + (length, 0) for each in ties),
            *cross_ties,
        ],
    )


def _ties(design: WallDesign) -> list[Floats]:
    """The hoops, the legs across and the legs along, at the first end."""
    thickness, end, width, cover, tied, hoop = map(design.calculation, ("tw", "le", "be", "cover", "l_tied", "l_hoop"))

    def half_width(x: float) -> float:
        return (width if x <= end else thickness) / 2 - cover

    starts = np.linspace(cover, tied - cover - hoop, design.tie_layout.hoops)
    hoops = [_box(start, start + hoop, half_width(start + hoop)) for start in starts.tolist()]
    if width > thickness and tied > end:
        hoops.append(_box(cover, end - cover, width / 2 - cover))
    legs = np.linspace(cover, tied - cover, design.ties.layers)[1:-1].tolist()
    across = [np.array([(x, -half_width(x)), (x, half_width(x))]) for x in legs]
    rows = np.linspace(-half_width(0), half_width(0), design.tie_layout.legs_along)[1:-1].tolist()
    return [*hoops, *across, *(np.array([(cover, y), (tied - cover, y)]) for y in rows)]


def wall_quantities(design: WallDesign) -> Floats:
    """Its concrete, then the mass of its end bars, meshes and ties; with no laps or hooks."""
    length, end, width, cover, tied = map(design.calculation, ("lw", "le", "be", "cover", "l_tied"))
    layout = design.tie_layout
    along = 2 * layout.hoops * design.calculation("l_hoop") + (layout.legs_along - 2) * (tied - 2 * cover)
    ties = design.ties.bar.area / design.ties.spacing * (design.ties.layers * (width - 2 * cover) + along)
    if layout.in_web:
        pairs = max(length - 2 * tied, 0.0) / design.vertical.spacing
        ties += pairs * (design.calculation("tw") - 2 * cover) * layout.in_web.bar.area / layout.in_web.spacing / 2
    meshes = design.vertical.area_per_length * (length - 2 * end) + design.horizontal.area_per_length * length
    steel = _DENSITY * np.array([2 * design.calculation("As"), meshes, 2 * ties])
    return np.append(design.panel.wall.shape.area, steel) * design.panel.height


def lintel_quantities(design: CouplingBeamDesign) -> Floats:
    """The same four; its main bars count as end bars, and its side bars as a mesh."""
    span, depth, width, cover = map(design.calculation, ("ln", "hb", "tw", "cover"))
    main = 2 * design.bars.area * span + (
        2 * design.diagonals.area * math.hypot(span, depth) if design.diagonals else 0
    )
    legs = design.calculation("Ash_vertical") * (depth - 2 * cover) + design.calculation("Ash_horizontal") * (
        width - 2 * cover
    )
    steel = np.array([main, 2 * design.calculation("A_side") * span, legs * span / design.stirrups.spacing])
    return np.append(span * depth * width, _DENSITY * steel)


def lintel_detail(design: CouplingBeamDesign) -> Detail:
    """The section at the face of a pier: across from its centre line, and up from its mid-depth."""
    depth, width, cover = map(design.calculation, ("hb", "tw", "cover"))
    x, y = width / 2 - cover, depth / 2 - cover
    held = design.stirrups.bar.diameter + design.bars.thickest / 2
    bars = []
    for number, diameter in enumerate(_diameters(design.bars)):
        row, place = divmod(number, int(design.calculation("n_row")))
        across = np.linspace(held - x, x - held, int(design.calculation("n_row")))[place]
        bars += [(across, sense * (y - held - row * _ROW_PITCH), diameter) for sense in (-1, 1)]
    sides = _diameters(design.side_bars)
    for level, diameter in zip(_between(y, len(sides)), sides, strict=True):
        bars += [(sense * (x - held), level, diameter) for sense in (-1, 1)]
    bars += _diagonal_bars(design)
    lines = [_box(-x, x, y)]
    lines += [np.array([(across, -y), (across, y)]) for across in _between(x, design.stirrups.layers - 2)]
    lines += [np.array([(-x, level), (x, level)]) for level in _between(y, int(design.calculation("n_cross")))]
    return Detail(_box(-width / 2, width / 2, depth / 2), np.array(bars), lines)


def _diagonal_bars(design: CouplingBeamDesign) -> list[tuple[float, float, float]]:
    """One group at the top and one at the bottom, set to either side so that they can pass each other."""
    if design.diagonals is None:
        return []
    group, size = _diameters(design.diagonals), design.diagonals.thickest
    abreast, reach = (
        diagonals_in_a_layer(design.calculation, design.diagonals),
        design.calculation("b_diagonals") / 2 - size,
    )
    layers, centre = (
        math.ceil(len(group) / abreast),
        design.calculation("hb") / 2 - design.calculation("diagonal_inset"),
    )
    bars = []
    for number, diameter in enumerate(group):
        layer, place = divmod(number, abreast)
        across, level = np.linspace(-reach, reach, abreast)[place], centre + (2 * layer + 1 - layers) * size
        bars += [(across + sense * size / 2, sense * level, diameter) for sense in (-1, 1)]
    return bars


def _diameters(bars: Bars | None) -> list[float]:
    return [bar.diameter for count, bar in bars.groups for _ in range(count)] if bars else []


def _between(half: float, count: int) -> Floats:
    """Evenly spaced places between two edges."""
    return np.linspace(-half, half, count + 2)[1:-1]
