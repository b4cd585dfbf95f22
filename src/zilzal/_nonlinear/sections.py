"""Reinforced sections at their expected strengths, as moment against axial force."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.reinforcement import Bars
from zilzal._building.shapes import Shape
from zilzal._core.arrays import Floats
from zilzal._core.provisions import Calculation
from zilzal._sections.uniaxial import Sections, Strength, strength_at, strength_under

# From pure tension to pure compression, closest where buildings work.
_LEVELS = np.array([0, 0.04, 0.08, 0.13, 0.19, 0.26, 0.34, 0.43, 0.53, 0.65, 0.8, 1])
_DEPTHS = np.concatenate([[1e-7], np.geomspace(2e-3, 4, 90), [1e4]])
_WEB_LAYERS = 8
_ROUND_STRIPS = 16
_COMMON_LEVELS = 2000


@dataclass(frozen=True, eq=False)
class Diagram:
    """Convex, and on or inside the true one."""

    axial: Floats
    moment: Floats

    def at(self, axial: float) -> float:
        return float(np.interp(axial, self.axial, self.moment))


def _section(
    calculation: Calculation, edges: Sequence[float], widths: Sequence[float], depths: Floats, areas: Floats
) -> Sections:
    values = (0.85 * calculation("fcE"), *map(calculation, ("beta1", "fyE", "Es", "eps_cu")))
    return Sections(*(np.array([each], dtype=float) for each in (edges, widths, depths, areas, *values)))


def _sweep(section: Sections) -> Strength:
    return strength_at(section.take(np.zeros(len(_DEPTHS), dtype=int)), _DEPTHS * section.edges[0, -1])


def _diagram(section: Sections) -> Diagram:
    swept = _sweep(section)
    return _at_levels(np.maximum.accumulate(swept.axial), swept.moment)


def _at_levels(axial: Floats, moment: Floats) -> Diagram:
    levels = axial[0] + _LEVELS * (axial[-1] - axial[0])
    return Diagram(levels, np.array([0.0, *np.interp(levels[1:-1], axial, moment), 0.0]))


def _in_weaker_sense(senses: Sequence[Sections], eccentricity: float) -> Diagram:
    """The lower of the strengths about the centroid, which lies `eccentricity` deeper than mid-depth in the first."""
    first, second = map(_sweep, senses)
    axial = np.linspace(first.axial[0], first.axial[-1], _COMMON_LEVELS)
    moment = np.minimum(
        np.interp(axial, np.maximum.accumulate(first.axial), first.moment) + axial * eccentricity,
        np.interp(axial, np.maximum.accumulate(second.axial), second.moment) - axial * eccentricity,
    )
    return _at_levels(axial[moment > 0], moment[moment > 0])


def beam_moment(calculation: Calculation, width: float, depth: float, tension: Bars, compression: Bars) -> float:
    inset = depth - calculation("de")
    bars = np.array([depth - inset, inset]), np.array([tension.area, compression.area])
    return float(strength_under(_section(calculation, (0, depth), [width], *bars), np.zeros(1)).moment[0])


def bar_places(shape: Shape, bars: Bars, inset: float) -> tuple[Floats, Floats]:
    """Each bar's place from the centre, and its area. The thickest take the corners; the rest share the faces."""
    areas = np.sort([bar.area for count, bar in bars.groups for _ in range(count)])[::-1]
    half = np.array([shape.depth, shape.width]) / 2 - inset
    if shape.round:
        turn = np.arange(bars.count) * 2 * math.pi / bars.count
        return half * np.column_stack([np.cos(turn), np.sin(turn)]), np.full(bars.count, areas.mean())
    pairs = (bars.count - 4) // 2
    along = min(range(pairs + 1), key=lambda n: max(half[0] / (n + 1), half[1] / (pairs - n + 1)))
    places = [(x, y) for x in (-1.0, 1.0) for y in (-1.0, 1.0)]
    places += [(x, y) for x in np.linspace(-1, 1, along + 2)[1:-1] for y in (-1.0, 1.0)]
    places += [(x, y) for y in np.linspace(-1, 1, pairs - along + 2)[1:-1] for x in (-1.0, 1.0)]
    shared = [*[areas[:4].mean()] * 4, *[areas[4:].sum() / max(2 * pairs, 1)] * (2 * pairs)]
    return half * np.array(places), np.array(shared)


def column_diagrams(calculation: Calculation, shape: Shape, bars: Bars, inset: float) -> tuple[Diagram, Diagram]:
    places, areas = bar_places(shape, bars, inset)

    def about(axis: int) -> Diagram:
        depth, width = shape[:2][axis], shape[:2][1 - axis]
        edges = np.array([0, depth])
        widths = np.array([width])
        if shape.round:
            turn = np.linspace(0, math.pi, _ROUND_STRIPS + 1)
            edges = depth * (1 - np.cos(turn)) / 2
            widths = np.diff(depth**2 / 4 * (turn - np.sin(turn) * np.cos(turn))) / np.diff(edges)
        return _diagram(_section(calculation, edges.tolist(), widths.tolist(), depth / 2 + places[:, axis], areas))

    return about(0), about(1)


def wall_inset(calculation: Calculation, wall: Wall) -> float:
    """From a wall's face to the centre of its vertical bars."""
    return min(calculation("cover") + 0.015, wall.thickness / 2)


def _end_lengths(wall: Wall) -> list[float]:
    return [end.length or 0.2 * wall.length for end in wall.boundary_elements]


def _end_areas(wall: Wall) -> list[float]:
    return [end.reinforcement.ends.area if end.reinforcement.ends else 0.0 for end in wall.boundary_elements]


def wall_steel(wall: Wall) -> tuple[float, float, float]:
    """The mean length of its boundary elements, their mean area of vertical steel, and the area in the web."""
    vertical = wall.reinforcement.vertical
    in_ends = sum(_end_lengths(wall))
    return (
        in_ends / 2,
        sum(_end_areas(wall)) / 2,
        vertical.area_per_length * (wall.length - in_ends) if vertical else 0.0,
    )


def wall_diagrams(
    calculation: Calculation, wall: Wall, end: float, end_steel: float, web_steel: float
) -> tuple[Diagram, Diagram]:
    """Its strength in its plane, with each end's bars at that end's centre; and across it, with all at the faces.

    A hinge is as strong in one sense as in the other, so a wall whose ends differ is given the lower strength.
    """
    inset = wall_inset(calculation, wall)
    faces = np.array([inset, wall.thickness - inset])
    across = _section(calculation, (0, wall.thickness), [wall.length], faces, np.full(2, end_steel + web_steel / 2))
    if wall.has_equal_ends:
        return _diagram(_in_plane(calculation, wall, web_steel)), _diagram(across)
    senses = [_in_plane(calculation, wall.from_end(index), web_steel) for index in range(2)]
    return _in_weaker_sense(senses, wall.eccentricity), _diagram(across)


def _in_plane(calculation: Calculation, wall: Wall, web_steel: float) -> Sections:
    """Its section, compressed at its start."""
    near, far = _end_lengths(wall)
    first, last = wall.boundary_elements
    web = near + (wall.length - near - far) * (np.arange(_WEB_LAYERS) + 0.5) / _WEB_LAYERS
    depths = np.array([near / 2, wall.length - far / 2, *web])
    areas = np.array(_end_areas(wall) + [web_steel / _WEB_LAYERS] * _WEB_LAYERS)
    edges = (0, near, wall.length - far, wall.length)
    return _section(calculation, edges, (first.width, wall.thickness, last.width), depths, areas)
