"""The section of a wall, in its plane and across it.

A wall has the weakest materials of its web and end columns. Bars of a stronger steel count by the area As fy / fy_wall,
since a wall that is given too little bending strength would never reach its shear strength.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._building.members import BoundaryElement, Material, Wall
from zilzal._building.reinforcement import SpacedBars
from zilzal._core.provisions import Calculation
from zilzal._nonlinear.sections import YieldDiagram, section_of, strength_curve, symmetric_diagram
from zilzal._sections.uniaxial import Sections

_WEB_LAYERS = 8
HIDDEN_END = 0.2  # of the wall's length


class WallPart(NamedTuple):
    """The web, or an end that is a column or is wider than the web."""

    length: float
    width: float
    steel: float
    material: Material
    ties: SpacedBars | None = None


def has_boundary_steel(wall: Wall) -> bool:
    return any(end.reinforcement.ends for end in wall.boundary_elements)


def _end_material(wall: Wall, end: BoundaryElement) -> Material:
    return next((member.material for member in wall.drawn if member.name == end.column), wall.web_material)


def _end_length(wall: Wall, end: BoundaryElement) -> float:
    return end.length or HIDDEN_END * wall.length


def end_steel(wall: Wall, end: BoundaryElement) -> float:
    area = end.reinforcement.ends.area if end.reinforcement.ends else 0.0
    in_column = min(end.column_bars.area, area) if end.column_bars else 0.0
    force = in_column * _end_material(wall, end).fy + (area - in_column) * wall.web_material.fy
    return force / wall.material.fy


def _web_steel(wall: Wall) -> float:
    vertical = wall.reinforcement.vertical
    length = wall.length - sum(_end_length(wall, end) for end in wall.boundary_elements)
    return vertical.area_per_length * length * wall.web_material.fy / wall.material.fy if vertical else 0.0


def vertical_steel(wall: Wall) -> float:
    return sum(end_steel(wall, end) for end in wall.boundary_elements) + _web_steel(wall)


def is_confined(wall: Wall, end: BoundaryElement) -> bool:
    """Whether it has three quarters of ACI 318's ties, Ash / (s bc) >= 0.09 fc / fyt, at most 8 bar diameters apart."""
    steel = end.reinforcement
    if steel.ties is None or steel.ends is None:
        return False
    material = _end_material(wall, end)
    ratio = steel.ties.area_per_length / (steel.tied_length or _end_length(wall, end))
    return ratio >= 0.75 * 0.09 * material.fc / material.fyt and steel.ties.spacing <= 8 * steel.ends.thinnest


def diagram_in_plane(calculation: Calculation, wall: Wall) -> YieldDiagram:
    """Its strengths about its centroid. A positive moment puts the bars at its start in tension."""
    axial, positive = strength_curve(_compressed_at_start(calculation, wall.from_end(1)))
    _, negative = strength_curve(_compressed_at_start(calculation, wall))
    return YieldDiagram(axial, (positive - axial * wall.eccentricity, negative + axial * wall.eccentricity))


def _compressed_at_start(calculation: Calculation, wall: Wall) -> Sections:
    """Each end's bars lie at that end's centre."""
    first, last = ends = wall.boundary_elements
    near, far = (_end_length(wall, end) for end in ends)
    web = near + (wall.length - near - far) * (np.arange(_WEB_LAYERS) + 0.5) / _WEB_LAYERS
    depths = np.array([near / 2, wall.length - far / 2, *web])
    areas = np.array([end_steel(wall, end) for end in ends] + [_web_steel(wall) / _WEB_LAYERS] * _WEB_LAYERS)
    edges = (0, near, wall.length - far, wall.length)
    return section_of(calculation, edges, (first.width, wall.thickness, last.width), depths, areas)


def _end_part(wall: Wall, end: BoundaryElement) -> WallPart:
    """Where an end runs on from a column into the web, only the column is a part by itself."""
    whole_length = _end_length(wall, end)
    length = end.column_length or whole_length
    width = wall.thickness + (end.width - wall.thickness) * whole_length / length
    material = _end_material(wall, end)
    steel = end_steel(wall, end) * length / whole_length
    if end.column_length and end.column_bars:
        steel = end.column_bars.area * material.fy / wall.material.fy
    return WallPart(length, width, steel, material, end.reinforcement.ties)


def parts_of(wall: Wall) -> list[WallPart]:
    parts = [_end_part(wall, end) for end in wall.boundary_elements if end.column or end.width > wall.thickness]
    length = wall.length - sum(part.length for part in parts)
    if length > 1e-6:
        steel = max(vertical_steel(wall) - sum(part.steel for part in parts), 0.0)
        parts.append(WallPart(length, wall.thickness, steel, wall.web_material))
    return parts


def diagram_across(calculation: Calculation, parts: Sequence[WallPart], inset: float) -> YieldDiagram:
    """The parts lie on one centre line, and each has half of its bars at each of its faces."""
    lengths = np.array([part.length for part in parts])
    half_widths = np.array([part.width / 2 for part in parts])
    middle = half_widths.max()
    edges = np.unique([*-half_widths, *half_widths])
    is_solid = np.abs(edges[:-1] + edges[1:])[:, None] / 2 < half_widths
    depths = middle + np.concatenate([inset - half_widths, half_widths - inset])
    areas = np.tile([part.steel / 2 for part in parts], 2)
    section = section_of(calculation, (middle + edges).tolist(), (is_solid @ lengths).tolist(), depths, areas)
    return symmetric_diagram(section)


class PartStrength(NamedTuple):
    """A wall's web or end column, across the wall."""

    inertia: float
    moment: float
    shear: float
    as_column: Calculation | None  # where it has ties

    def fails_in_shear(self, shear_span: float) -> bool:
        return self.moment > self.shear * shear_span


def shares_of_shear(parts: list[PartStrength]) -> list[float]:
    """The maximum share of the shear that each takes: I / sum(I) until they yield, and M / sum(M) after."""
    inertia = sum(part.inertia for part in parts)
    moment = sum(part.moment for part in parts)
    return [max(part.inertia / inertia, part.moment / moment if moment else 0.0) for part in parts]


def shear_across(parts: list[PartStrength], shear_span: float) -> float:
    """The wall's shear when the first part fails in shear. A part that yields in bending first cannot."""
    shares = zip(parts, shares_of_shear(parts), strict=True)
    at_failure = [part.shear / share for part, share in shares if part.fails_in_shear(shear_span)]
    return min([*at_failure, sum(part.shear for part in parts)])
