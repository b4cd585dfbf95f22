"""Two piers coupled by a continuous medium, in closed form (Stafford Smith and Coull)."""

import math
from typing import NamedTuple

import numpy as np

from zilzal._building.shapes import rectangle
from zilzal._core.arrays import Floats
from zilzal._core.text import message
from zilzal._mechanics.isolated_wall.elevation import Elevation, UnsuitableError, WallResponse

_WEAK = 0.02  # below this k a H the closed form cancels itself away, and its first term is exact enough


class Shapes(NamedTuple):
    """Over z / H. Axial force is over w H^2 / (k^2 l), and its slope likewise; deflection is over w H^4 / E I."""

    axial: Floats
    slope: Floats
    deflection: Floats


def shapes(x: float, k: float, at: Floats) -> Shapes:
    rest = 1 - at
    cantilever = (rest**4 + 4 * at - 1) / 24
    if x < _WEAK:
        return Shapes(x**2 * (rest / 6 - rest**4 / 24), x**2 * (rest**3 - 1) / 6, cantilever)

    def over_cosh(share: Floats | float, sign: float) -> Floats:
        """cosh or sinh of x times a share, over cosh x, with no exponent above zero."""
        return (np.exp(x * (share - 1)) + sign * np.exp(-x * (share + 1))) / (1 + math.exp(-2 * x))

    axial = rest**2 / 2 + (1 - over_cosh(at, 1) - x * over_cosh(rest, -1)) / x**2
    slope = over_cosh(rest, 1) - rest - over_cosh(at, -1) / x
    twice_integrated = (over_cosh(at, 1) - over_cosh(0.0, 1)) / x**2 + (over_cosh(rest, -1) - math.tanh(x)) / x + at
    return Shapes(axial, slope, (1 - 1 / k**2) * cantilever - (at**2 / 2 - twice_integrated) / (k * x) ** 2)


def continuum(wall: Elevation) -> WallResponse:
    first, h = wall.storeys[0].wall, float(wall.heights[0])
    alike = {(p.reach, p.wall.openings, p.wall.shape, p.wall.material, p.wall.stiffness) for p in wall.storeys}
    if len(first.openings) != 1 or first.end_width > first.thickness:
        raise UnsuitableError(message("It is for two rectangular piers with one row of openings between them."))
    if len(alike) > 1 or np.ptp(wall.heights) > 1e-9:
        raise UnsuitableError(message("It needs every storey to be the same."))
    spans, (b, d) = np.array(wall.pier_spans()[0]), wall.coupling_beams(0)[0]
    lengths, l = np.diff(spans)[:, 0], float(np.diff(spans.mean(axis=1))[0])
    areas, inertias = first.thickness * lengths, first.thickness * lengths**3 / 12
    I, H, E, coupling_beam = (
        float(inertias.sum()),
        float(wall.heights.sum()),
        first.material.E,
        rectangle(max(d, 1e-6), first.thickness),
    )
    Ib = wall.options.stiffness.lintels * coupling_beam.inertia[0]
    r = 12 * E * Ib / (first.material.G * coupling_beam.shear_area[0] * b**2) * wall.options.shear_deformation
    a = math.sqrt(12 * Ib / (1 + r) * l**2 / ((b + d / 2) ** 3 * h * I * wall.cracking(first)))
    k = math.sqrt(1 + areas.sum() * I / (areas.prod() * l**2))

    floors, force = np.cumsum(wall.heights) / H, wall.load * H**2 / (k**2 * l)
    feet = floors - h / H
    at_feet, x = shapes(k * a * H, k, feet), k * a * H
    axial, flow = force * at_feet.axial, -force * at_feet.slope / H
    moment = wall.load * (H * (1 - feet)) ** 2 / 2 - l * axial
    shear = np.outer(wall.load * H * (1 - feet) - l * flow, inertias / I) + np.outer(flow, (lengths + b) / 2)
    piers = np.dstack([np.outer(axial, (-1, 1)), shear, np.outer(moment, inertias / I)])
    coupling_beams = np.diff(force * shapes(x, k, np.append(floors - h / H / 2, 1.0)).axial)
    deflection = wall.load * H**4 / (wall.cracking(first) * E * I) * shapes(x, k, floors).deflection
    return WallResponse(deflection, list(piers), list(-coupling_beams[:, None]), wall.load * H**2 / 2)
