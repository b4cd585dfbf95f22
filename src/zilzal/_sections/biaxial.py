"""Axial force with bending about both axes, for a section of any outline.

The assumptions are those of `uniaxial`. Forces are [N, N ex, N ey]: compression, and its moments as that
force times its eccentricities from the origin.
"""

from typing import NamedTuple

import numpy as np
import shapely

from zilzal._core.arrays import Floats

_ANGLES = 72
# Depths of the neutral axis over the section's, close together where the block crosses a thin flange.
_DEPTHS = np.concatenate(
    [[1e-7], np.geomspace(1e-3, 0.1, 24)[:-1], np.linspace(0.1, 1.2, 34), [1.35, 1.6, 2, 3, 6, 1e3]]
)
BEYOND = 99.0  # the utilisation of an axial force outside the whole diagram


class SectionStresses(NamedTuple):
    block_stress: float
    block_depth: float
    fy: float
    Es: float
    crushing_strain: float


class Resultants(NamedTuple):
    """Over (directions, depths)."""

    concrete: Floats  # (..., 3)
    bar_stress: Floats  # (..., bars), less that of the concrete displaced
    tension_strain: Floats


def _sides(outline: shapely.Geometry) -> tuple[Floats, Floats]:
    rings = [
        shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline)))
    ]
    return np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])


def second_moment(outline: shapely.Geometry, direction: Floats) -> float:
    """The integral of the squared distance along `direction` from the origin, by Green's theorem."""
    starts, ends = _sides(outline)
    a, b = starts @ direction, ends @ direction
    twice_area = starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]
    return float(twice_area @ (a * a + a * b + b * b)) / 12


def resultants(
    outline: shapely.Geometry, bars: Floats, stresses: SectionStresses, directions: Floats, depths: Floats
) -> Resultants:
    """`directions` point to the compressed side; `depths` is (directions, any), from its furthest point."""
    starts, ends = _sides(outline)
    along = directions[:, ::-1] * (-1, 1)
    top = (directions @ starts.T).max(axis=1)[:, None]
    edge = top - stresses.block_depth * depths
    # Green's theorem, with heights measured from the block's edge so that the cut itself adds nothing.
    a, b = ((directions @ points.T)[:, None] - edge[..., None] for points in (starts, ends))
    s, t = ((along @ points.T)[:, None] for points in (starts, ends))
    crossing = s + (t - s) * np.divide(a, a - b, out=np.zeros_like(a), where=(a < 0) != (b < 0))
    s, t, a, b = np.where(a < 0, crossing, s), np.where(b < 0, crossing, t), np.maximum(a, 0), np.maximum(b, 0)
    area = ((t - s) * (a + b)).sum(axis=2) / 2
    outward = ((t - s) * (a * a + a * b + b * b)).sum(axis=2) / 6 + area * edge
    sideways = ((t - s) * (a * (2 * s + t) + b * (s + 2 * t))).sum(axis=2) / 6
    moments = outward[..., None] * directions[:, None] + sideways[..., None] * along[:, None]
    below_top = (top - directions @ bars.T)[:, None]
    strain = stresses.crushing_strain * (1 - below_top / depths[..., None])
    buried = below_top < stresses.block_depth * depths[..., None]
    stress = np.clip(stresses.Es * strain, -stresses.fy, stresses.fy) - stresses.block_stress * buried
    return Resultants(stresses.block_stress * np.dstack([area, moments]), stress, -strain.min(axis=2))


def bar_forces(bars: Floats, areas: Floats) -> Floats:
    """(bars, 3): what turns the bars' stresses into forces."""
    return areas[:, None] * np.column_stack([np.ones(len(bars)), bars])


def interaction_grid(outline: shapely.Geometry, bars: Floats, stresses: SectionStresses) -> Resultants:
    """Directions are spread evenly once the section is squeezed into a round one, so a long wall is sampled well."""
    corners = _sides(outline)[0]
    spread, axes = np.linalg.eigh(np.cov(corners.T))
    turn = np.arange(_ANGLES) * (2 * np.pi / _ANGLES)
    directions = np.column_stack([np.cos(turn), np.sin(turn)]) @ (axes / np.sqrt(spread)) @ axes.T
    directions /= np.linalg.norm(directions, axis=1)[:, None]
    return resultants(outline, bars, stresses, directions, np.ptp(directions @ corners.T, axis=1)[:, None] * _DEPTHS)


def contours(surface: Floats, axial: Floats) -> Floats:
    """(demands, directions, 2): the moment strengths at each axial force. They lie on or inside the true curve."""
    levels = np.maximum.accumulate(surface[..., 0], axis=1)
    low, high = levels[:, 0].max(), levels[:, -1].min()
    # One interpolation serves all directions, each shifted clear of the one before.
    shift = 2 * (levels.max() - levels.min()) * np.arange(len(surface))
    at, known = np.clip(axial, low, high)[:, None] + shift, (levels + shift[:, None]).ravel()
    return np.dstack([np.interp(at, known, surface[..., axis].ravel()) for axis in (1, 2)])


def dc_ratios(surface: Floats, demands: Floats) -> Floats:
    """Each demand's moment over the strength in its own direction, at its own axial force.

    Both are measured from the line between pure tension and pure compression, which stays inside the surface
    even where the section's centre does not.
    """
    tension, compression = surface[:, 0].mean(axis=0), surface[:, -1].mean(axis=0)
    share = (demands[:, 0] - tension[0]) / (compression[0] - tension[0])
    centre = tension[1:] + share[:, None] * (compression - tension)[1:]
    corners, ray = contours(surface, demands[:, 0]) - centre[:, None], (demands[:, 1:] - centre)[:, None]
    sides = np.roll(corners, -1, axis=1) - corners

    def cross(first: Floats, second: Floats) -> Floats:
        return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]

    side_of_ray, reach = cross(corners, ray), cross(corners, sides)
    crossed = (side_of_ray >= 0) & (np.roll(side_of_ray, -1, axis=1) <= 0) & (reach > 0)
    used = np.divide(cross(ray, sides), reach, out=np.zeros_like(reach), where=crossed).max(axis=1)
    inside = (share > 0) & (share < 1) & (crossed.any(axis=1) | ~ray.any(axis=(1, 2)))
    return np.where(inside, np.minimum(used, BEYOND), BEYOND)
