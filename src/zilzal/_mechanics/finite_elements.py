"""The 3D structure, factored once: its stiffness on the floors, and member forces from their motion."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building.gravity import FloorLoads
from zilzal._building.model import BuildingModel
from zilzal._building.table import table_of
from zilzal._core.arrays import Floats
from zilzal._core.errors import InputError, refuse
from zilzal._core.text import message
from zilzal._mechanics import frame
from zilzal._mechanics.assembly import assemble
from zilzal._mechanics.force_recovery import report_rows
from zilzal._mechanics.joints import join_floor
from zilzal._mechanics.solver import Condensation, SingularJointError
from zilzal._mechanics.span_loads import span_loads
from zilzal._mechanics.wall_model import WallModel

_OUT_OF_BALANCE = 1e-6
_NO_STIFFNESS = 1e-12
_CASES_AT_ONCE = 12  # working on a case takes several times the memory of its result


class GravityForces(NamedTuple):
    """The first axis is [dead, live]."""

    forces: Floats  # (2, rows, 2, Force)
    sagging: Floats  # (2, rows, stations): to add to the straight line between the end moments


class Matrices(NamedTuple):
    """The joints' unknowns come first, then three for each floor."""

    deformation: sparse.csr_array  # from the unknowns to the basic deformations
    basic: sparse.csr_array  # and from those to the basic forces
    stiffness: sparse.csr_array


class Loaded(NamedTuple):
    """Under gravity; the first axis is [dead, live]."""

    end_forces: Floats  # (2, elements, 2, 6)
    sagging: Floats
    cuts: Floats
    floors: Floats  # (2, 3 * storeys)


def _block_diagonal(first: sparse.csr_array, dense: Sequence[Floats]) -> sparse.csr_array:
    """SciPy's own goes through coordinates, which takes three times the memory."""
    starts = first.shape[0] + np.cumsum([0] + [len(block) for block in dense])
    columns = [
        np.tile(np.arange(start, stop, dtype=np.int32), stop - start) for start, stop in itertools.pairwise(starts)
    ]
    lengths = np.repeat(np.diff(starts), np.diff(starts))
    parts = (
        np.concatenate([first.data, *(block.ravel() for block in dense)]),
        np.concatenate([first.indices, *columns]),
        np.concatenate([first.indptr, first.nnz + np.cumsum(lengths)]),
    )
    return sparse.csr_array(parts, shape=(starts[-1], starts[-1]))


class FiniteElementModel:
    def __init__(self, building: BuildingModel, reference: Floats) -> None:
        self._building = building
        self.walls = WallModel(building)
        self.assembly = assembly = assemble(self.walls.analysed, reference, self.walls.meshes)
        self.rows = report_rows(self.walls, assembly)
        count = len(assembly.elements.length)
        on_nodes = frame.compatibility(assembly.elements, assembly.transform.shape[0])
        self._deformation = sparse.csr_array(on_nodes @ assembly.transform)
        self._basic = frame.basic_stiffness(assembly.elements)
        # A substructure is one more element, whose basic deformations are the unknowns that it keeps.
        self._in_frame, self._meshes = 6 * count, [part for _, part in self.walls.meshes.placed]
        if self._meshes:
            connection = self.walls.meshes.connection(assembly.edge_transform, reference)
            self._deformation = sparse.csr_array(sparse.vstack([self._deformation, connection]))
            self._basic = _block_diagonal(self._basic, [part.stiffness for part in self._meshes])
        self._joints = int(assembly.blocks[-1])
        try:
            self._condensed = Condensation(self.matrices().stiffness, assembly.blocks)
        except SingularJointError as error:
            raise self._loose_joint(error) from None
        self.stiffness = self._condensed.floor_stiffness
        self.uncondensed_diagonal = self._condensed.uncondensed_diagonal

    def matrices(self) -> Matrices:
        stiffness = sparse.csr_array(self._deformation.T.tocsr() @ (self._basic @ self._deformation))
        return Matrices(self._deformation, self._basic, self._with_idle_rotations_held(stiffness))

    def _with_idle_rotations_held(self, stiffness: sparse.csr_array) -> sparse.csr_array:
        """A joint whose members are all pinned, or lack torsion, can turn without moving anything else."""
        floors = zip(self.assembly.floors, self.assembly.blocks, strict=False)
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
        floor, storey = self.assembly.floors[error.floor], self._building.storeys[error.floor]
        plans = [storey.plan, self._building.plan_above(error.floor)]
        analysed = self.walls.analysed.storeys[error.floor].plan, self.walls.analysed.plan_above(error.floor)
        members, node = [m for plan in plans for m in plan.members], floor.reduction.node_of[error.unknown]
        names = join_floor(*analysed, floor.edge, self._building.analysis.gravity_only_walls).names  # not a stand-in's
        name = names[node] if node >= 0 else next(iter(floor.edge.solid)).line.name
        return refuse(
            message(
                "The structure is a mechanism: {name} can drop or turn freely at the top of storey {storey}.",
                name=name,
                storey=storey.name,
            ),
            message("Support it, or remove an end release, or give its supports some torsional stiffness."),
            next((member.path for member in members if member.name == name), storey.path),
        )

    def forces(self, floor_displacements: Floats) -> Floats:
        """From (cases, 3 * storeys) at the reference points to (cases, rows, 2, Force)."""
        if len(floor_displacements) <= _CASES_AT_ONCE:
            return self._forces(floor_displacements.T)
        forces = frame.blank_forces((len(floor_displacements), len(self.rows.axes)), len(frame.Force))
        for first in range(0, len(forces), _CASES_AT_ONCE):
            cases = slice(first, first + _CASES_AT_ONCE)
            forces[cases] = self._forces(floor_displacements[cases].T)
        return forces

    def _forces(self, floors: Floats) -> Floats:
        joints = self._condensed.joints(floors)
        deformation = self._deformation @ np.vstack([joints, floors])
        basic = self._basic @ deformation
        self._check_balance(basic, np.vstack([np.zeros_like(joints), self.stiffness @ floors]))
        return self._reported(self._end_forces(basic), self._cut_forces(deformation))

    def gravity(self, loads: Sequence[FloorLoads], sway: Callable[[Floats], Floats]) -> GravityForces:
        loaded, element = self.loaded(loads, sway), self.rows.element
        sagging = loaded.sagging if element is None else loaded.sagging[:, element] * (element >= 0)[:, None]
        return GravityForces(self._reported(loaded.end_forces, loaded.cuts), sagging)

    def loaded(self, loads: Sequence[FloorLoads], sway: Callable[[Floats], Floats]) -> Loaded:
        """`sway` gives the floors' displacements under loads, both as (cases, 3 * storeys)."""
        spans = span_loads(self.assembly, table_of(self.walls.analysed), self.walls.floor_loads(loads))
        free, held, on_edges = np.zeros((3, self._basic.shape[0], 2))
        free[: self._in_frame] = spans.deformation.reshape(2, -1).T
        for (storey, part), own in zip(self.walls.meshes.placed, self._mesh_slices(), strict=True):
            held[own, 0] = part.held_weight
            on_edges[own] = sum(
                np.outer(shares, loads[storey].spread[wall]) for wall, shares in part.floor_load.items()
            )
        held -= self._basic @ free
        nodal = self.assembly.transform.T @ spans.nodal.T + self._deformation.T @ on_edges
        on_joints, on_floors = np.vsplit(nodal - self._deformation.T @ held, [self._joints])
        reduced, passed_on = self._condensed.reduce(on_joints)
        floor_loads = on_floors - passed_on
        floors = sway(floor_loads.T).T
        deformation = self._deformation @ np.vstack([self._condensed.joints(floors, reduced), floors])
        basic = held + self._basic @ deformation
        nodal[self._joints :] += self.stiffness @ floors - floor_loads  # P-delta, and a plane frame's bracing
        self._check_balance(basic, nodal)
        cuts = self._cut_forces(deformation)
        cuts[:, 0] += np.concatenate([np.zeros(0), *(part.cut_weight for part in self._meshes)])
        return Loaded(self._end_forces(basic) + spans.end_forces, spans.sagging, cuts, floors.T)

    def _mesh_slices(self) -> list[slice]:
        bounds = itertools.accumulate((len(part.stiffness) for part in self._meshes), initial=self._in_frame)
        return [slice(*pair) for pair in itertools.pairwise(bounds)]

    def _end_forces(self, basic: Floats) -> Floats:
        return frame.end_forces(self.assembly.elements, basic[: self._in_frame].T.reshape(basic.shape[1], -1, 6))

    def _cut_forces(self, deformation: Floats) -> Floats:
        by_mesh = (
            part.cut_forces @ deformation[own] for part, own in zip(self._meshes, self._mesh_slices(), strict=True)
        )
        return np.vstack([deformation[:0], *by_mesh])

    def _reported(self, end_forces: Floats, cuts: Floats) -> Floats:
        if self.rows.gather is not None:
            cases = len(end_forces)
            end_forces = (self.rows.gather @ np.vstack([end_forces.reshape(cases, -1).T, cuts])).T.reshape(
                cases, -1, 2, 6
            )
        return frame.with_global_components(self.rows.axes, end_forces)

    def _check_balance(self, basic: Floats, loads: Floats) -> None:
        error = np.abs((self._deformation.T @ basic - loads).T, order="C")
        scale = np.maximum(*(np.abs(each.T, order="C").max(axis=1, keepdims=True) for each in (basic, loads)))
        excess = (error - _OUT_OF_BALANCE * scale).max(axis=0)
        if not (excess <= 0).all():
            worst = int(np.argmax(excess))
            on_joint = np.searchsorted(self.assembly.blocks, worst, "right") - 1
            storey = self._building.storeys[int(on_joint if worst < self._joints else (worst - self._joints) // 3)]
            raise refuse(
                message("The forces at the top of storey {storey} do not balance the loads.", storey=storey.name),
                message("It is nearly a mechanism. Look for an unsupported member, or for extreme stiffnesses."),
                storey.path,
            )
