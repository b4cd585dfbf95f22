"""Where a designed wall's or coupling beam's bars lie, and what they weigh."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from zilzal._building.reinforcement import Bars
from zilzal._codes.concrete.far_end import web_length
from zilzal._core.arrays import Floats
from zilzal._design.coupling_beam_bars import diagonals_in_a_layer

if TYPE_CHECKING:
    from zilzal._design.coupling_beams import CouplingBeamDesign
    from zilzal._design.wall_results import WallDesign

_DENSITY = 7850
_ROW_PITCH = 0.06


class Detail(NamedTuple):
    """In plan: along the wall from its start, and across from its centre line."""

    outline: Floats
    bars: Floats  # each one's place and diameter
    lines: list[Floats]  # ties and horizontal bars


def _box(start: float, end: float, half: float) -> Floats:
    return np.array([(start, -half), (end, -half), (end, half), (start, half), (start, -half)])


def _end_bars(design: WallDesign) -> Floats:
    """Round the edge of the first boundary element, the thickest in the corners."""
    if design.ends is None:
        return np.zeros((0, 3))
    inset = design.calculation("cover") + design.ties.bar.diameter + design.calculation("db") / 2
    length = design.calculation("le")
    half = design.calculation("be") / 2 - inset
    diameters = sorted((bar.diameter for count, bar in design.ends.groups for _ in range(count)), reverse=True)
    between = design.tie_layout.legs_along - 2
    along = np.linspace(inset, length - inset, math.ceil(len(diameters) / 2) - between)
    places = [(x, y) for x in sorted(along, key=lambda x: -abs(x - length / 2)) for y in (-half, half)]
    places += [(x, y) for y in np.linspace(-half, half, between + 2)[1:-1] for x in (inset, length - inset)]
    return np.array([(*place, diameter) for place, diameter in zip(places, diameters, strict=False)])


def wall_detail(design: WallDesign) -> Detail:
    """The wall from its smaller end on. The other end is drawn in the same way, and then mirrored."""
    length, thickness, cover = map(design.calculation, ("lw", "tw", "cover"))
    near, far = design.both_ends

    def mirrored(points: Floats) -> Floats:
        return np.column_stack([length - points[:, 0], points[:, 1:]])

    side = np.vstack([_end_outline(near), mirrored(_end_outline(far))[::-1]])
    vertical = design.vertical
    web = web_length(design.calculation)
    count = math.ceil(web / vertical.spacing - 1e-6)
    along = [near.calculation("le") + web * (index + 0.5) / count for index in range(count)]
    aside = thickness / 2 - cover - design.horizontal.bar.diameter - vertical.bar.diameter / 2
    layers = np.linspace(-aside, aside, vertical.layers) if vertical.layers > 1 else [0.0]
    in_web = np.array([(x, y, vertical.bar.diameter) for x in along for y in layers]).reshape(-1, 3)
    untied = [x for x in along if near.calculation("l_tied") < x < length - far.calculation("l_tied")]
    cross_ties = [np.array([(x, -1), (x, 1)]) * (1, thickness / 2 - cover) for x in untied if design.tie_layout.in_web]
    return Detail(
        np.vstack([side, side[::-1] * (1, -1), side[:1]]),
        np.vstack([_end_bars(near), mirrored(_end_bars(far)), in_web]),
        [_box(cover, length - cover, thickness / 2 - cover), *_ties(near), *map(mirrored, _ties(far)), *cross_ties],
    )


def _end_outline(design: WallDesign) -> Floats:
    thickness, end, width = map(design.calculation, ("tw", "le", "be"))
    return np.array([(0, width / 2), (end, width / 2), (end, thickness / 2)])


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
    """Its concrete, then the mass of its end bars, web reinforcement and ties; with no laps or hooks."""
    wall = design.calculation
    ends = sum(end.calculation("As") for end in design.both_ends)
    web = design.vertical.area_per_length * web_length(wall) + design.horizontal.area_per_length * wall("lw")
    ties = sum(map(_tie_volume, design.both_ends))
    if in_web := design.tie_layout.in_web:
        untied = max(wall("lw") - sum(end.calculation("l_tied") for end in design.both_ends), 0.0)
        ties += untied / design.vertical.spacing * (wall("tw") - 2 * wall("cover")) * in_web.bar.area / in_web.spacing
    return np.append(design.wall.shape.area, _DENSITY * np.array([ends, web, ties])) * design.segment.height


def _tie_volume(design: WallDesign) -> float:
    """The steel in the ties of one end, for each unit of height."""
    width, cover, tied, hoop = map(design.calculation, ("be", "cover", "l_tied", "l_hoop"))
    along = 2 * design.tie_layout.hoops * hoop + (design.tie_layout.legs_along - 2) * (tied - 2 * cover)
    return design.ties.bar.area / design.ties.spacing * (design.ties.layers * (width - 2 * cover) + along)


def coupling_beam_quantities(design: CouplingBeamDesign) -> Floats:
    """The same four; its main bars count as end bars, and its side bars as web bars."""
    span, depth, width, cover = map(design.calculation, ("ln", "hb", "tw", "cover"))
    main = 2 * design.bars.area * span + (
        2 * design.diagonals.area * math.hypot(span, depth) if design.diagonals else 0
    )
    legs = design.calculation("Ash_vertical") * (depth - 2 * cover) + design.calculation("Ash_horizontal") * (
        width - 2 * cover
    )
    steel = np.array([main, 2 * design.calculation("A_side") * span, legs * span / design.stirrups.spacing])
    return np.append(span * depth * width, _DENSITY * steel)


def coupling_beam_detail(design: CouplingBeamDesign) -> Detail:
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
    group = _diameters(design.diagonals)
    size = design.diagonals.thickest
    abreast = diagonals_in_a_layer(design.calculation, design.diagonals)
    reach = design.calculation("b_diagonals") / 2 - size
    layers = math.ceil(len(group) / abreast)
    centre = design.calculation("hb") / 2 - design.calculation("diagonal_inset")
    bars = []
    for number, diameter in enumerate(group):
        layer, place = divmod(number, abreast)
        across = np.linspace(-reach, reach, abreast)[place]
        level = centre + (2 * layer + 1 - layers) * size
        bars += [(across + sense * size / 2, sense * level, diameter) for sense in (-1, 1)]
    return bars


def _diameters(bars: Bars | None) -> list[float]:
    return [bar.diameter for count, bar in bars.groups for _ in range(count)] if bars else []


def _between(half: float, count: int) -> Floats:
    """Evenly spaced places between two edges."""
    return np.linspace(-half, half, count + 2)[1:-1]
