"""Rectangular plane-stress elements, a batch at a time.

Nodes run anticlockwise from the lower left, each with a horizontal and a vertical displacement. With its
four incompatible modes (Wilson's Q6) a rectangle is exact in pure bending, and passes the patch test.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from zilzal._core.arrays import Floats, Ints

CORNER_COLUMN, CORNER_ROW = np.array([0, 1, 1, 0]), np.array([0, 0, 1, 1])
_XI, _ETA = 2.0 * CORNER_COLUMN - 1, 2.0 * CORNER_ROW - 1
_GAUSS = np.column_stack([_XI, _ETA]) / np.sqrt(3)


class Rectangles(NamedTuple):
    width: Floats
    height: Floats
    thickness: Floats
    elasticity: Floats  # (n, 3, 3), on the horizontal, vertical and shear strains


def elasticity(E: Floats, poisson: Floats, horizontal: Floats, vertical: Floats, shear: Floats) -> Floats:
    """Plane stress, with a factor on each of the three stiffnesses."""
    matrix = np.zeros((len(E), 3, 3))
    normal = E / (1 - poisson**2)
    matrix[:, 0, 0], matrix[:, 1, 1] = normal * horizontal, normal * vertical
    matrix[:, 0, 1] = matrix[:, 1, 0] = normal * poisson * np.sqrt(horizontal * vertical)
    matrix[:, 2, 2] = shear * E / (2 * (1 + poisson))
    return matrix


def _strains(cells: Rectangles, xi: float, eta: float) -> Floats:
    """(n, 3, 12): from the eight nodal displacements and the four incompatible modes."""
    along = np.append(_XI * (1 + eta * _ETA) / 4, [-2 * xi, 0]) * (2 / cells.width)[:, None]
    up = np.append(_ETA * (1 + xi * _XI) / 4, [0, -2 * eta]) * (2 / cells.height)[:, None]
    matrix = np.zeros((len(along), 3, 12))
    matrix[:, 0, 0::2] = matrix[:, 2, 1::2] = along
    matrix[:, 1, 1::2] = matrix[:, 2, 0::2] = up
    return matrix


def stiffness(cells: Rectangles, *, bilinear: bool = False) -> Floats:
    """(n, 8, 8). `bilinear` leaves the incompatible modes out, which makes a coarse mesh too stiff."""
    full = np.zeros((len(cells.width), 12, 12))
    for xi, eta in _GAUSS:
        strains = _strains(cells, xi, eta)
        full += strains.transpose(0, 2, 1) @ cells.elasticity @ strains
    full *= (cells.thickness * cells.width * cells.height / 4)[:, None, None]
    if bilinear:
        return full[:, :8, :8]
    return full[:, :8, :8] - full[:, :8, 8:] @ np.linalg.solve(full[:, 8:, 8:], full[:, 8:, :8])


def stresses(cells: Rectangles, displacements: Floats) -> Floats:
    """(n, 3) at the centres, where the incompatible modes strain nothing."""
    return (cells.elasticity @ _strains(cells, 0.0, 0.0)[:, :, :8] @ displacements[:, :, None])[:, :, 0]


def assembled(matrices: Floats, dofs: Ints, size: int) -> sparse.csc_array:
    count = dofs.shape[1]
    entries = (np.repeat(dofs, count, axis=1).ravel(), np.tile(dofs, count).ravel())
    return sparse.csc_array((matrices.ravel(), entries), shape=(size, size))


def factored(matrix: sparse.csc_array) -> SuperLU:
    return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
