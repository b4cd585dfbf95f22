"""Straight Timoshenko elements, a whole batch at a time.

Axis 1 runs from the foot or `from` end. Axis 2 is a wall's length, a column's own x, or upward on a beam,
so the 1-2 plane is the major plane of all three. Each element works in six basic deformations: stretch,
twist, and the end rotations from the chord in the major and in the minor plane.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Flags, Floats, Ints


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
        return self.length - self.rigid.sum(axis=1)


def basic_stiffness(elements: Elements) -> Floats:
    """(n, 6, 6). Stretch and twist act over the whole length, as in ETABS."""
    stiffness = np.zeros((len(elements.length), 6, 6))
    stiffness[:, 0, 0] = elements.EA / elements.length
    stiffness[:, 1, 1] = elements.GJ / elements.length
    span, held = elements.clear, ~elements.released
    both = held.all(axis=1)
    for plane, at in enumerate((2, 4)):
        EI = elements.EI[:, plane]
        shear = 12 * EI / (elements.GA[:, plane] * span**2)
        near = np.where(both, (4 + shear) / (1 + shear), 12 / (4 + shear)) * EI / span
        stiffness[:, at, at], stiffness[:, at + 1, at + 1] = near * held[:, 0], near * held[:, 1]
        stiffness[:, at, at + 1] = stiffness[:, at + 1, at] = both * (2 - shear) / (1 + shear) * EI / span
    return stiffness


def compatibility(elements: Elements) -> Floats:
    """(n, 6, 12): basic deformations from the global displacements and rotations of both nodes."""
    along, major, minor = elements.axes.transpose(1, 0, 2)
    span = elements.clear[:, None]
    start, end = elements.rigid[:, :1] / span, elements.rigid[:, 1:] / span
    matrix = np.zeros((len(span), 6, 4, 3))
    matrix[:, 0, 0], matrix[:, 0, 2] = -along, along
    matrix[:, 1, 1], matrix[:, 1, 3] = -along, along
    for at, sway, turn in ((2, major, minor), (4, -minor, major)):
        less_chord = np.stack([sway / span, start * turn, -sway / span, end * turn], axis=1)
        matrix[:, at] = matrix[:, at + 1] = less_chord
        matrix[:, at, 1] += turn
        matrix[:, at + 1, 3] += turn
    return matrix.reshape(-1, 6, 12)


def end_forces(elements: Elements, basic: Floats) -> Floats:
    """From basic forces (cases, n, 6) to the first six of `Force` at both ends: (cases, n, 2, 6)."""
    tension, torque, major_i, major_j, minor_i, minor_j = np.moveaxis(basic, -1, 0)
    forces = np.empty((*basic.shape[:-1], 2, 6))
    forces[..., Force.AXIAL] = -tension[..., None]
    forces[..., Force.SHEAR_MAJOR] = (-(major_i + major_j) / elements.clear)[..., None]
    forces[..., Force.SHEAR_MINOR] = ((minor_i + minor_j) / elements.clear)[..., None]
    forces[..., Force.TORQUE] = torque[..., None]
    forces[..., 0, Force.MOMENT_MAJOR], forces[..., 1, Force.MOMENT_MAJOR] = -major_i, major_j
    forces[..., 0, Force.MOMENT_MINOR], forces[..., 1, Force.MOMENT_MINOR] = -minor_i, minor_j
    return forces


def with_global_components(axes: Floats, local: Floats) -> Floats:
    """Append Vx, Vy, Mx and My. They are kept apart because a spectrum combines each on its own."""
    forces = np.empty((*local.shape[:-1], len(Force)))
    forces[..., :6] = local
    plan = axes[:, None, :, :2]
    for out, first, sign in ((Force.VX, 0, -1.0), (Force.MX, 3, 1.0)):
        forces[..., out : out + 2] = (
            sign * local[..., first, None] * plan[:, :, 0]
            + local[..., first + 1, None] * plan[:, :, 1]
            + local[..., first + 2, None] * plan[:, :, 2]
        )
    return forces
