"""From the drawn building to nodes, elements and one numbering of the unknowns.

The joints' own unknowns come first, floor by floor; ux, uy and rz of the floors come last.
"""

import itertools
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import Plan, Structure
from zilzal._building.openings import solid_share
from zilzal._building.options import AnalysisOptions
from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._mechanics.frame import Elements
from zilzal._mechanics.joints import FloorJoints, join_floor, reach_along
from zilzal._mechanics.membrane.meshes import Meshes

_GROUND = -1
_IDLE = 1e-8  # enough stiffness to keep an idle wall's own joints from turning freely
_LEAST_CLEAR = 0.1  # of an element's length, however deep the members that it meets


class Part(NamedTuple):
    """A member in one storey, and its rows among the elements. Only a beam has more than one."""

    member: Wall | Column | Beam
    storey: int
    first: int
    last: int
    embedded: tuple[int, int] = (0, 0)  # how many of a beam's rows at each end lie within a wall

    @property
    def ends(self) -> tuple[int, int]:
        return self.first + self.embedded[0], self.last - self.embedded[1]


@dataclass(frozen=True)
class Assembly:
    elements: Elements
    offsets: Floats  # where each element starts along its member
    parts: tuple[Part, ...]  # storey by storey, in the order of `Plan.members`
    floors: tuple[FloorJoints, ...]
    blocks: Ints  # where each floor's joint unknowns start, and where the last ends
    transform: sparse.csr_array  # from all unknowns to six displacements of each node; the ground is last
    edge_transform: sparse.csr_array  # and to uz of the meshed walls' edge points, floor by floor
    meshed: Flags  # the elements of walls whose action in plane is left to a mesh


def assemble(building: Structure, reference: Floats, meshes: Meshes) -> Assembly:
    """`reference` is the point of each floor at which its three unknowns are measured."""
    join = cache(join_floor)
    floors = [
        join(storey.plan, building.plan_above(i), meshes.edges[i], building.analysis.idle_walls)
        for i, storey in enumerate(building.storeys)
    ]
    first_node = np.cumsum([0] + [len(floor.points) for floor in floors])
    rigidities = cache(lambda plan, meshed, height: _rigidities(plan, meshed, height, building.analysis))
    batches, offsets, parts, meshed, row = [], [], [], [], 0
    for index, (storey, floor) in enumerate(zip(building.storeys, floors, strict=True)):
        count = len(storey.plan.uprights)
        feet = np.array(floors[index - 1].feet, int) + first_node[index - 1] if index else np.full(count, _GROUND)
        own = rigidities(storey.plan, meshes.walls[index], storey.height)
        elements, owners, starts = _storey_elements(storey.plan, storey.height, floor, own)
        meshed.append(np.isin(owners, list(meshes.walls[index])))
        elements.nodes[:] += first_node[index]
        elements.nodes[:count, 0] = np.where(feet == _GROUND, first_node[-1], feet)
        if index == 0:
            pinned = [isinstance(member, Column) and member.pinned_base for member in storey.plan.uprights]
            elements.released[:count, 0] |= np.array(pinned, bool)
        if building.analysis.rigid_zones:
            _add_rigid_zones(elements, storey.plan, floor, owners, building.analysis.rigid_zones)
        bounds = (row + np.searchsorted(owners, np.arange(len(storey.plan.members) + 1))).tolist()
        members = zip(storey.plan.members, [(0, 0)] * count + floor.embedded, strict=True)
        parts += [
            Part(member, index, bounds[i], bounds[i + 1] - 1, inside) for i, (member, inside) in enumerate(members)
        ]
        batches.append(elements)
        offsets.append(starts)
        row += len(owners)
    blocks = np.cumsum([0] + [floor.reduction.transform.shape[1] for floor in floors])
    merged = Elements(*map(np.concatenate, zip(*batches, strict=True)))
    transform = _transform(floors, reference, first_node, blocks)
    edges = _edge_transform(floors, transform.shape[1])
    return Assembly(
        merged, np.concatenate(offsets), tuple(parts), tuple(floors), blocks, transform, edges, np.concatenate(meshed)
    )


def _rigidities(plan: Plan, meshed: frozenset[int], height: float, options: AnalysisOptions) -> Floats:
    """EA, GJ, both EI and both GA of each member."""
    by_kind = {"wall": options.stiffness.walls, "column": options.stiffness.columns, "beam": options.stiffness.beams}
    touching = contact.joined(plan.uprights) if plan.walls and not options.idle_walls else []
    joined, rows = {i for group in touching if len(group) > 1 and group[0] < len(plan.walls) for i in group}, []
    for index, member in enumerate(plan.members):
        shape, own, E, G = member.shape, member.stiffness, member.material.E, member.material.G
        bending = by_kind[member.kind] if own.bending is None else own.bending
        torsion = options.stiffness.torsion if own.torsion is None else own.torsion
        # Walls and columns that are joined or coupled bend together by stretching, so cracking softens that too.
        axial = own.axial * (bending if index in joined or (isinstance(member, Wall) and member.coupled) else 1.0)
        if options.idle_walls and isinstance(member, Wall):
            bending, torsion = _IDLE * bending, _IDLE * torsion
        shear = G * own.shear if options.shear_deformation else np.inf
        in_plan = not isinstance(member, Beam)  # the rigid floor keeps a beam from stretching or bending sideways
        rows.append(
            (
                axial * E * shape.area * in_plan,
                torsion * G * shape.torsion_constant,
                bending * E * shape.inertia[0],
                bending * E * shape.inertia[1] * in_plan,
                shear * shape.shear_area[0],
                shear * shape.shear_area[1],
            )
        )
    table = np.array(rows).reshape(-1, 6)
    for index in meshed:
        table[index, [0, 2]] = 0.0
        table[index, [1, 3, 5]] *= solid_share(plan.walls[index])
    if options.braced_walls:
        # A braced panel racks in shear alone. This shear rigidity cancels the element's own bending in that mode.
        EI, GA = table[: len(plan.walls), 2], table[: len(plan.walls), 4]
        with np.errstate(divide="ignore"):
            table[: len(plan.walls), 4] = 1 / (1 / GA - height**2 / (12 * EI))
    return table


def _storey_elements(
    plan: Plan, height: float, floor: FloorJoints, rigidities: Floats
) -> tuple[Elements, Ints, Floats]:
    """The uprights, then the spans of the beams; with each one's member and its start along it."""
    count = len(plan.uprights)
    rows = [
        (index, head, head, 0.0, height, *(member.releases if isinstance(member, Column) else (False, False)))
        for index, (member, head) in enumerate(zip(plan.uprights, floor.heads, strict=True))
    ]
    for index, (beam, stations, inside) in enumerate(
        zip(plan.beams, floor.stations, floor.embedded, strict=True), count
    ):
        for start, end in itertools.pairwise(stations):
            released = (
                beam.releases[0] and start is stations[inside[0]],
                beam.releases[1] and end is stations[-1 - inside[1]],
            )
            rows.append((index, start.node, end.node, start.distance, end.distance - start.distance, *released))
    table = np.array(rows, dtype=float).reshape(-1, 7)
    owners = table[:, 0].astype(int)
    in_plan = np.zeros((len(owners), 3))
    in_plan[:, :2] = np.array([member.axis for member in plan.members]).reshape(-1, 2)[owners]
    upright, up = (owners < count)[:, None], np.array([0.0, 0.0, 1.0])
    along, major = np.where(upright, up, in_plan), np.where(upright, in_plan, up)
    axes = np.stack([along, major, np.cross(along, major)], axis=1)
    own = rigidities[owners]
    elements = Elements(
        nodes=table[:, 1:3].astype(int),
        axes=axes,
        length=table[:, 4],
        rigid=np.zeros((len(owners), 2)),
        EA=own[:, 0],
        GJ=own[:, 1],
        EI=own[:, 2:4],
        GA=own[:, 4:6],
        released=table[:, 5:7].astype(bool),
    )
    return elements, owners, table[:, 3]


def _add_rigid_zones(elements: Elements, plan: Plan, floor: FloorJoints, owners: Ints, share: float) -> None:
    """As in ETABS: a beam hangs from the floor, so its whole depth stiffens the head of the column below."""
    rigid, count = elements.rigid, len(plan.uprights)
    first_span = np.searchsorted(owners, count + np.arange(len(plan.beams)))
    columns_of = defaultdict(list)
    for index, under in floor.beams_at_columns:
        head = len(plan.walls) + under
        rigid[head, 1] = max(rigid[head, 1], plan.beams[index].shape.depth)
        columns_of[index].append(plan.columns[under])
    for index, columns in columns_of.items():
        beam = plan.beams[index]
        for column in columns:
            centre, reach = beam.coordinates_of(column.centre)[0], reach_along(column, beam.axis)
            for row, span in enumerate(itertools.pairwise(floor.stations[index]), first_span[index]):
                for end, inward in enumerate((1.0, -1.0)):
                    past_centre = inward * (span[end].distance - centre)
                    if abs(past_centre) <= reach + contact.TOUCH:
                        rigid[row, end] = max(rigid[row, end], reach - past_centre)
    rigid *= share
    room = (1 - _LEAST_CLEAR) * elements.length
    rigid *= (room / np.maximum(rigid.sum(axis=1), room))[:, None]


def _edge_transform(floors: list[FloorJoints], unknowns: int) -> sparse.csr_array:
    if not any(floor.edge.lines for floor in floors):
        return sparse.csr_array((0, unknowns))
    on_joints = sparse.csr_array(sparse.block_diag([f.reduction.transform[: len(f.edge.lines)] for f in floors]))
    return sparse.csr_array((on_joints.data, on_joints.indices, on_joints.indptr), shape=(on_joints.shape[0], unknowns))


def _transform(floors: list[FloorJoints], reference: Floats, first_node: Ints, blocks: Ints) -> sparse.csr_array:
    rows, columns, values = [], [], []
    for index, floor in enumerate(floors):
        joint = floor.reduction.transform[len(floor.edge.lines) :].tocoo()
        node, motion = np.divmod(joint.row, 3)
        own = 6 * (first_node[index] + np.arange(len(floor.points)))
        dx, dy = (floor.points - reference[index]).T
        ones, ux = np.ones(len(own)), np.full(len(own), blocks[-1] + 3 * index)
        rows += [6 * (first_node[index] + node) + 2 + motion, own, own + 1, own + 5, own, own + 1]
        columns += [blocks[index] + joint.col, ux, ux + 1, ux + 2, ux + 2, ux + 2]
        values += [joint.data, ones, ones, ones, -dy, dx]
    shape = (6 * (int(first_node[-1]) + 1), int(blocks[-1]) + 3 * len(floors))
    return sparse.csr_array((np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))), shape=shape)
