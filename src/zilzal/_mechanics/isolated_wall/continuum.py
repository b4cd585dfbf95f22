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


def _refuse_unless_uniform(wall: Elevation) -> None:
    first = wall.storeys[0].wall
    if len(first.openings) != 1 or first.end_width > first.thickness:
        raise UnsuitableError(message("It is for two rectangular piers with one row of openings between them."))
    walls = [placed.wall for placed in wall.storeys]
    alike = {(len(w.openings), w.thickness, w.end_width, w.material, w.stiffness) for w in walls}
    sizes = [
        (*placed.reach, *placed.corners(), *placed.levels(), height)
        for placed, height in zip(wall.storeys, wall.heights, strict=True)
    ]
    if len(alike) > 1 or np.ptp(sizes, axis=0).max() > wall.options.tolerance:
        raise UnsuitableError(message("It needs every storey to be the same."))


def continuum(wall: Elevation) -> WallResponse:
    """a² = 12 Ib l² / (b³ h I) and k² = 1 + A I / (A1 A2 l²), with the beam's span b lengthened by half its depth."""
    _refuse_unless_uniform(wall)
    first = wall.storeys[0].wall
    E = first.material.E
    H = float(wall.heights.sum())
    h = H / len(wall.heights)
    spans = np.mean(wall.pier_spans(), axis=0)
    lengths = spans[:, 1] - spans[:, 0]
    l = float(spans[1].mean() - spans[0].mean())
    areas = first.thickness * lengths
    inertias = first.thickness * lengths**3 / 12
    I = float(inertias.sum())

    b, d = wall.coupling_beams(0)[0]
    beam = rectangle(max(d, 1e-6), first.thickness)
    Ib = wall.options.stiffness.lintels * beam.inertia[0]
    r = 12 * E * Ib / (first.material.G * beam.shear_area[0] * b**2) * wall.options.shear_deformation
    a = math.sqrt(12 * Ib / (1 + r) * l**2 / ((b + d / 2) ** 3 * h * I * wall.stiffness_modifier(first)))
    k = math.sqrt(1 + areas.sum() * I / (areas.prod() * l**2))
    x = k * a * H

    floors = np.cumsum(wall.heights) / H
    bottoms = floors - wall.heights / H
    force = wall.load * H**2 / (k**2 * l)
    at_bottoms = shapes(x, k, bottoms)
    axial = force * at_bottoms.axial
    shear_flow = -force * at_bottoms.slope / H
    moment = wall.load * (H * (1 - bottoms)) ** 2 / 2 - l * axial
    shear = np.outer(wall.load * H * (1 - bottoms) - l * shear_flow, inertias / I)
    shear += np.outer(shear_flow, (lengths + b) / 2)
    piers = np.dstack([np.outer(axial, (-1, 1)), shear, np.outer(moment, inertias / I)])
    beam_shears = -np.diff(force * shapes(x, k, np.append((floors + bottoms) / 2, 1.0)).axial)
    deflection = wall.load * H**4 / (wall.stiffness_modifier(first) * E * I) * shapes(x, k, floors).deflection
    return WallResponse(deflection, list(piers), list(beam_shears[:, None]), wall.load * H**2 / 2)
