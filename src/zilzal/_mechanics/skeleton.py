"""The 3D structure, factored once: its stiffness on the floors, and member forces from their motion."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building.gravity import FloorLoads
from zilzal._building.model import Structure
from zilzal._core.arrays import Floats
from zilzal._core.errors import InputError, refuse
from zilzal._core.text import say
from zilzal._mechanics import frame
from zilzal._mechanics.assembly import assemble
from zilzal._mechanics.solver import Condensation, SingularJointError
from zilzal._mechanics.span_loads import span_loads

_OUT_OF_BALANCE = 1e-6
_NO_STIFFNESS = 1e-12


class GravityForces(NamedTuple):
    """The first axis is [dead, live]."""

    forces: Floats  # (2, rows, 2, Force)
    sagging: Floats  # (2, rows, stations): to add to the straight line between the end moments


class Skeleton:
    def __init__(self, building: Structure, reference: Floats) -> None:
        self._building = building
        self._assembly = assembly = assemble(building, reference)
        self.parts, self.axes = assembly.parts, assembly.elements.axes
        count = len(assembly.elements.length)
        columns = np.repeat((6 * assembly.elements.nodes[:, :, None] + np.arange(6)).reshape(-1, 12), 6, axis=0)
        on_nodes = sparse.csr_array(
            (frame.compatibility(assembly.elements).ravel(), columns.ravel(), 12 * np.arange(6 * count + 1)),
            shape=(6 * count, assembly.transform.shape[0]),
        )
        on_nodes.eliminate_zeros()
        self._deformation = sparse.csr_array(on_nodes @ assembly.transform)
        blocks = (frame.basic_stiffness(assembly.elements), np.arange(count), np.arange(count + 1))
        self._basic = sparse.bsr_array(blocks, shape=(6 * count, 6 * count)).tocsr()
        self._basic.eliminate_zeros()
        self._joints = int(assembly.blocks[-1])
        stiffness = sparse.csr_array(self._deformation.T @ (self._basic @ self._deformation))
        try:
            self._condensed = Condensation(self._with_idle_rotations_held(stiffness), assembly.blocks)
        except SingularJointError as error:
            raise self._loose_joint(error) from None
        self.stiffness = self._condensed.floor_stiffness
        self.uncondensed_diagonal = self._condensed.uncondensed_diagonal

    def _with_idle_rotations_held(self, stiffness: sparse.csr_array) -> sparse.csr_array:
        """A joint whose members are all pinned, or lack torsion, can turn without moving anything else."""
        floors = zip(self._assembly.floors, self._assembly.blocks, strict=False)
        pairs = np.concatenate([floor.reduction.rotation_pairs + first for floor, first in floors])
        diagonal, beside = stiffness.diagonal(), stiffness.diagonal(1)[pairs[:, 0]]
        xx, yy = diagonal[pairs.T]
        idle = xx * yy - beside**2 <= _NO_STIFFNESS * (xx + yy) ** 2
        if not idle.any():
            return stiffness
        (x, y), xx, yy, beside = pairs[idle].T, xx[idle], yy[idle], beside[idle]
        pinned = xx + yy == 0
        # The adjugate of a singular 2 x 2 block stiffens its null direction and no other.
        values = np.concatenate([yy + pinned, xx + pinned, -beside, -beside])
        held = sparse.csr_array((values, (np.r_[x, y, x, y], np.r_[x, y, y, x])), shape=stiffness.shape)
        return sparse.csr_array(stiffness + held)

    def _loose_joint(self, error: SingularJointError) -> InputError:
        floor, storey = self._assembly.floors[error.floor], self._building.storeys[error.floor]
        name = floor.names[floor.reduction.node_of[error.unknown]]
        members = storey.plan.members + self._building.plan_above(error.floor).members
        return refuse(
            say(
                "The structure is a mechanism: {name} can drop or turn freely at the top of storey {storey}.",
                name=name,
                storey=storey.name,
            ),
            say("Support it, or remove an end release, or give its supports some torsional stiffness."),
            next(member.path for member in members if member.name == name),
        )

    def forces(self, floor_displacements: Floats) -> Floats:
        """From (cases, 3 * storeys) at the reference points to (cases, rows, 2, Force)."""
        floors = floor_displacements.T
        joints = self._condensed.solve_joints(-(self._condensed.coupling @ floors))
        basic = self._basic @ (self._deformation @ np.vstack([joints, floors]))
        self._check_balance(basic, np.vstack([np.zeros_like(joints), self.stiffness @ floors]))
        return frame.with_global_components(self.axes, self._end_forces(basic))

    def gravity(self, loads: Sequence[FloorLoads], sway: Callable[[Floats], Floats]) -> GravityForces:
        """`sway` gives the floors' displacements under loads, both as (cases, 3 * storeys)."""
        spans = span_loads(self._assembly, loads)
        held = -(self._basic @ spans.deformation.reshape(2, -1).T)
        nodal = self._assembly.transform.T @ spans.nodal.T
        on_joints, on_floors = np.vsplit(nodal - self._deformation.T @ held, [self._joints])
        coupling = self._condensed.coupling
        floor_loads = on_floors - coupling.T @ self._condensed.solve_joints(on_joints)
        floors = sway(floor_loads.T).T
        joints = self._condensed.solve_joints(on_joints - coupling @ floors)
        basic = held + self._basic @ (self._deformation @ np.vstack([joints, floors]))
        nodal[self._joints :] += self.stiffness @ floors - floor_loads  # P-delta, and a plane frame's bracing
        self._check_balance(basic, nodal)
        local = self._end_forces(basic) + spans.end_forces
        return GravityForces(frame.with_global_components(self.axes, local), spans.sagging)

    def _end_forces(self, basic: Floats) -> Floats:
        return frame.end_forces(self._assembly.elements, basic.T.reshape(basic.shape[1], -1, 6))

    def _check_balance(self, basic: Floats, loads: Floats) -> None:
        error = np.abs(self._deformation.T @ basic - loads)
        scale = np.maximum(np.abs(basic).max(axis=0), np.abs(loads).max(axis=0))
        excess = (error - _OUT_OF_BALANCE * scale).max(axis=1)
        if not (excess <= 0).all():
            worst = int(np.argmax(excess))
            on_joint = np.searchsorted(self._assembly.blocks, worst, "right") - 1
            storey = self._building.storeys[int(on_joint if worst < self._joints else (worst - self._joints) // 3)]
            raise refuse(
                say("The forces at the top of storey {storey} do not balance the loads.", storey=storey.name),
                say("It is nearly a mechanism. Look for an unsupported member, or for extreme stiffnesses."),
                storey.path,
            )
