"""Elastic properties of a thin-walled section, open or with any number of cells."""

from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats, Ints


class Strips(NamedTuple):
    ends: Ints  # (n, 2) among the points
    thickness: Floats


class ThinWalled(NamedTuple):
    area: float
    centroid: Floats
    shear_centre: Floats
    axes: Floats  # rows: the principal directions
    inertia: Floats  # for sway along each of them
    shear_area: Floats
    open_torsion: float  # the strips' own St Venant constant
    closed_torsion: float  # what shear flow round cells, and through coupling beams, adds
    warping: float


def _sectorial(xy: Floats, strips: Strips) -> tuple[Floats, float]:
    """The sectorial coordinate follows the swept area as closely as cells allow. The misfit is shear, and gives J."""
    first, second = strips.ends.T
    swept = xy[first, 0] * xy[second, 1] - xy[first, 1] * xy[second, 0]
    weight = np.sqrt(strips.thickness / np.linalg.norm(xy[second] - xy[first], axis=1))
    difference = (np.eye(len(xy))[second] - np.eye(len(xy))[first]) * weight[:, None]
    omega = np.linalg.lstsq(difference, swept * weight)[0]
    return omega, float(((difference @ omega - swept * weight) ** 2).sum())


def thin_walled(points: Floats, walls: Strips, coupling_beams: Strips) -> ThinWalled:
    """Lintels carry only shear: they add to J, but the section warps as if open (Stafford Smith and Coull)."""
    first, second = walls.ends.T
    run = points[second] - points[first]
    length = np.linalg.norm(run, axis=1)
    areas = length * walls.thickness

    def integral(a: Floats, b: Floats) -> Floats:
        """Over the area, of products of quantities that are linear along each strip; one column each."""
        weights = areas[:, None] / 6
        return (weights * a[first]).T @ (2 * b[first] + b[second]) + (weights * a[second]).T @ (
            b[first] + 2 * b[second]
        )

    ones = np.ones((len(points), 1))
    centroid = integral(ones, points)[0] / areas.sum()
    xy = points - centroid

    omega, _ = _sectorial(xy, walls)
    _, closed = _sectorial(
        xy, Strips(np.vstack([walls.ends, coupling_beams.ends]), np.append(walls.thickness, coupling_beams.thickness))
    )
    basis = np.hstack([ones, xy])
    fit = np.linalg.lstsq(integral(basis, basis), integral(basis, omega[:, None]))[0]
    about_centre = omega[:, None] - basis @ fit
    across = run[:, ::-1] * (-1, 1) / length[:, None]
    inertia, axes = np.linalg.eigh(integral(xy, xy) + (across.T * (areas * walls.thickness**2 / 12)) @ across)
    return ThinWalled(
        area=float(areas.sum()),
        centroid=centroid,
        shear_centre=centroid + np.array([fit[2, 0], -fit[1, 0]]),
        axes=axes.T,
        inertia=inertia,
        shear_area=areas @ (run @ axes / length[:, None]) ** 2,
        open_torsion=float(areas @ walls.thickness**2 / 3),
        closed_torsion=closed,
        warping=float(integral(about_centre, about_centre)[0, 0]),
    )
