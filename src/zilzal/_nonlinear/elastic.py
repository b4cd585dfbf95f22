"""The elastic structure under floor loads and plastic deformations, factored once with its P-delta."""

import copy

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Flags, Floats
from zilzal._mechanics.diaphragms import rigid_body_transform
from zilzal._mechanics.finite_elements import Matrices
from zilzal._mechanics.membrane.element import factored


def storey_springs(stiffnesses: Floats) -> Matrices:
    """From (storeys, 2). The basic forces are each storey's shears along x and y, and a torque of zero."""
    size = 3 * len(stiffnesses)
    drift = sparse.csr_array(np.eye(size) - np.eye(size, k=-3))
    basic = sparse.csr_array(np.diag(np.pad(stiffnesses, ((0, 0), (0, 1))).ravel()))
    return Matrices(drift, basic, sparse.csr_array(drift.T @ basic @ drift))


class Elastic:
    """Floor vectors have three entries for each storey; `active` says which of them can move."""

    def __init__(self, matrices: Matrices, active: Flags, softening: Floats) -> None:
        self._joints = matrices.stiffness.shape[0] - len(active)
        kept = np.flatnonzero(np.concatenate([np.ones(self._joints, dtype=bool), active]))
        self._active, self.basic = active, matrices.basic
        self._own_softening = softening[np.ix_(active, active)]
        self._softening: Floats = softening[active]  # from the floors' motions as they are given out
        p_delta = sparse.block_diag([sparse.csr_array((self._joints,) * 2), sparse.csr_array(self._own_softening)])
        stiffness = sparse.csc_array(matrices.stiffness[kept][:, kept] - p_delta)
        self._factors = factored(stiffness)
        self._equilibrium = sparse.csr_array(matrices.deformation[:, kept].T)
        self._forces = sparse.csr_array(self.basic @ self._equilibrium.T)
        self._floors = np.flatnonzero(active)
        self._to_floors: Floats = np.eye(len(active))[:, active]

    def at_points(self, offsets: Floats) -> "Elastic":
        """The same factors, with the floors' loads and motions taken at points `offsets` from the original ones."""
        size, other = len(self._active), copy.copy(self)
        unit = np.eye(size)[self._floors].reshape(len(self._floors), -1, 3)
        other._to_floors = rigid_body_transform(unit, offsets).reshape(-1, size).T
        other._softening = self._own_softening @ np.linalg.pinv(other._to_floors).astype(float)
        return other

    def moved(self, floor_loads: Floats | None, locked: Floats | None = None) -> Floats:
        """All the unknowns, the floors' last. `locked` is the basic stiffness times the plastic deformations."""
        loads = np.zeros(self._equilibrium.shape[0]) if locked is None else self._equilibrium @ locked
        if floor_loads is not None:
            loads[self._joints :] += floor_loads @ self._to_floors
        return np.asarray(self._factors.solve(loads))

    def floors(self, moved: Floats) -> Floats:
        return self._to_floors @ moved[self._joints :]

    def forces(self, moved: Floats, locked: Floats) -> Floats:
        return self._forces @ moved - locked

    def out_of_balance(self, floor_loads: Floats, floors: Floats, forces: Floats) -> float:
        error = self._equilibrium @ forces
        error[self._joints :] -= floor_loads @ self._to_floors + self._softening @ floors
        return float(np.abs(error).max())
