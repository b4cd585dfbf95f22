"""An analysis model, factored once: its stiffness on the diaphragms, and the basic forces under any loads."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._mechanics.dofs import independent_dofs
from zilzal._mechanics.model import AnalysisModel
from zilzal._mechanics.solver import Condensation, SingularJointError
from zilzal._mechanics.stiffness import assemble

_OUT_OF_BALANCE = 1e-6


class MechanismError(ArithmeticError):
    """A degree of freedom of the model has no stiffness."""

    def __init__(self, dof: int, level: int) -> None:
        super().__init__(dof, level)
        self.dof = dof
        self.level = level


class OutOfBalanceError(ArithmeticError):
    def __init__(self, level: int) -> None:
        super().__init__(level)
        self.level = level


class Solution(NamedTuple):
    """Each has a column for each load case."""

    deformations: Floats
    basic_forces: Floats


class Statics:
    def __init__(self, model: AnalysisModel) -> None:
        self._nodes = model.nodes
        self.dofs = independent_dofs(model)
        self._joints = len(self.dofs.joint_dofs)
        self.matrices = assemble(model, self.dofs)
        try:
            self._condensation = Condensation(self.matrices.stiffness, self.dofs.blocks)
        except SingularJointError as error:
            raise MechanismError(int(self.dofs.joint_dofs[error.dof]), self._level_of(error.dof)) from None
        self.condensed_stiffness = self._condensation.stiffness

    def under_displacements(self, diaphragms: Floats) -> Solution:
        joints = self._condensation.joint_displacements(diaphragms)
        loads = np.vstack([np.zeros_like(joints), self.condensed_stiffness @ diaphragms])
        return self._balanced(np.vstack([joints, diaphragms]), 0.0, loads)

    def under_loads(self, nodal: Floats, fixed_end: Floats, sway: Callable[[Floats], Floats]) -> Solution:
        """Solves K q = Tᵀ P - Bᵀ Q0, where Q0 holds the basic forces of the loaded elements with their ends fixed.

        `sway` gives the diaphragms' displacements from their condensed loads, so it can add P-delta or bracing.
        """
        loads = self.dofs.transform.T @ nodal
        on_joints, on_diaphragms = np.vsplit(loads - self.matrices.deformation.T @ fixed_end, [self._joints])
        reduced, restraint = self._condensation.reduce(on_joints)
        condensed_loads = on_diaphragms - restraint
        diaphragms = sway(condensed_loads)
        loads[self._joints :] += self.condensed_stiffness @ diaphragms - condensed_loads  # what `sway` added
        joints = self._condensation.joint_displacements(diaphragms, reduced)
        return self._balanced(np.vstack([joints, diaphragms]), fixed_end, loads)

    def _balanced(self, displacements: Floats, fixed_end: Floats | float, loads: Floats) -> Solution:
        """Q = Q0 + k B q, checked for equilibrium: Bᵀ Q = P."""
        deformations = self.matrices.deformation @ displacements
        forces = fixed_end + self.matrices.basic @ deformations
        residual = np.abs(self.matrices.deformation.T @ forces - loads)
        scale = [max(np.abs(inner).max(), np.abs(outer).max()) for inner, outer in zip(forces.T, loads.T, strict=True)]
        excess = residual - _OUT_OF_BALANCE * np.array(scale)
        if not (excess <= 0).all():
            raise OutOfBalanceError(self._level_of(int(excess.max(axis=1).argmax())))
        return Solution(deformations, forces)

    def _level_of(self, dof: int) -> int:
        if dof < self._joints:
            return int(np.searchsorted(self.dofs.blocks, dof, "right")) - 1
        return int(self._nodes.level[self._nodes.diaphragm == (dof - self._joints) // 3][0])
