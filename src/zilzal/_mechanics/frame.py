"""Straight Timoshenko elements, a whole batch at a time.

Axis 1 runs from the bottom or `from` end. Axis 2 is a wall's length, a column's own x, or upward on a beam,
so the 1-2 plane is the major plane of all three. Each element works in six basic deformations: stretch,
twist, and the end rotations from the chord in the major and in the minor plane.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Flags, Floats, Ints

# Which of an element's twelve degrees of freedom enter its stretch, its twist, and each of its four end rotations.
_ENTRIES: Ints = np.r_[0:3, 6:9, 3:6, 9:12, np.tile(np.arange(12), 4)]


class Force(IntEnum):
    """What the part further along a member exerts on the part before it; axial force is compression."""

    AXIAL = 0
    SHEAR_MAJOR = 1
    SHEAR_MINOR = 2
    TORQUE = 3
    MOMENT_MINOR = 4
    MOMENT_MAJOR = 5
    VX = 6
    VY = 7
    MX = 8
    MY = 9


class Elements(NamedTuple):
    nodes: Ints  # (n, 2)
    axes: Floats  # (n, 3, 3): rows are the unit vectors 1, 2, 3
    length: Floats  # node to node
    rigid: Floats  # (n, 2): length at each end that does not bend or shear
    EA: Floats
    GJ: Floats
    EI: Floats  # (n, 2): major, minor
    GA: Floats  # (n, 2); infinite without shear deformation
    released: Flags  # (n, 2): no bending moment at that end

    @property
    def clear(self) -> Floats:
        return self.length - (self.rigid[:, 0] + self.rigid[:, 1])


def basic_stiffness(elements: Elements) -> sparse.csr_array:
    """A block of 6 x 6 for each element. Stretch and twist act over the whole length, as in ETABS.

    In bending, k = EI / (L (1 + φ)) [[4 + φ, 2 - φ], [2 - φ, 4 + φ]], where φ = 12 EI / (GA L²).
    """
    span = elements.clear
    start, end = ~elements.released.T
    both = start & end
    values = [elements.EA / elements.length, elements.GJ / elements.length]
    for EI, GA in zip(elements.EI.T, elements.GA.T, strict=True):
        shear = 12 * EI / (GA * span**2)
        near = np.where(both, (4 + shear) / (1 + shear), 12 / (4 + shear)) * EI / span
        far = both * (2 - shear) / (1 + shear) * EI / span
        values += [near * start, far, far, near * end]
    columns = 6 * np.arange(len(span))[:, None] + (0, 1, 2, 3, 2, 3, 4, 5, 4, 5)
    return _six_rows_each(np.array(values), columns, (1, 1, 2, 2, 2, 2), 6 * len(span))


def compatibility(elements: Elements, dof_count: int) -> sparse.csr_array:
    """Basic deformations from the degrees of freedom: three displacements and three rotations of each node."""
    along, major, minor = elements.axes.transpose(1, 2, 0)
    span = elements.clear
    start, end = elements.rigid.T / span
    rows = [-along, along, -along, along]
    for sway, turn in ((major / span, minor), (-minor / span, major)):
        rows += [sway, (start + 1) * turn, -sway, end * turn, sway, start * turn, -sway, (end + 1) * turn]
    own = (6 * elements.nodes[:, :, None] + np.arange(6)).reshape(-1, 12).astype(np.int32)
    return _six_rows_each(np.concatenate(rows), own.take(_ENTRIES, axis=1), (6, 6, 12, 12, 12, 12), dof_count)


def _six_rows_each(values: Floats, columns: Ints, lengths: tuple[int, ...], width: int) -> sparse.csr_array:
    """`values` is (entries, elements) and `columns` is (elements, entries); `lengths` shares them among the rows."""
    starts = np.concatenate([[0], np.tile(lengths, len(columns)).cumsum()]).astype(np.int32)
    matrix = sparse.csr_array(
        (values.T.ravel(), columns.ravel().astype(np.int32, copy=False), starts), (len(starts) - 1, width)
    )
    matrix.eliminate_zeros()
    return matrix


def blank_forces(shape: tuple[int, ...], count: int) -> Floats:
    """(..., n, 2, count), with the elements running fastest in memory, which is how NumPy works fastest on them."""
    return np.empty((*shape[:-1], count, 2, shape[-1])).swapaxes(-1, -3)


def end_forces(elements: Elements, basic: Floats) -> Floats:
    """From basic forces (cases, n, 6) to the first six of `Force` at both ends: (cases, n, 2, 6)."""
    tension, torque, major_i, major_j, minor_i, minor_j = (basic[..., index] for index in range(6))
    forces, span = blank_forces(basic.shape[:-1], 6), elements.clear
    alike = (-tension, -(major_i + major_j) / span, (minor_i + minor_j) / span, torque)
    for force, values in enumerate(alike):
        forces[..., 0, force] = forces[..., 1, force] = values
    forces[..., 0, Force.MOMENT_MAJOR], forces[..., 1, Force.MOMENT_MAJOR] = -major_i, major_j
    forces[..., 0, Force.MOMENT_MINOR], forces[..., 1, Force.MOMENT_MINOR] = -minor_i, minor_j
    return forces


def with_global_components(axes: Floats, local: Floats) -> Floats:
    """Append Vx, Vy, Mx and My. They are kept apart because a spectrum combines each on its own."""
    forces = blank_forces(local.shape[:-2], len(Force))
    forces[..., :6] = local
    own, plan = forces.swapaxes(-1, -3), np.ascontiguousarray(axes[..., :2].transpose(1, 2, 0))
    for out, first, signs in ((Force.VX, 0, (-1.0, 1.0, 1.0)), (Force.MX, 3, (1.0, 1.0, 1.0))):
        directions = plan * np.reshape(signs, (3, 1, 1))
        np.einsum(
            "...ken,kdn->...den", own[..., first : first + 3, :, :], directions, out=own[..., out : out + 2, :, :]
        )
    return forces
