"""From the drawn building to nodes, elements and one numbering of the unknowns.

The joints' own unknowns come first, floor by floor; ux, uy and rz of the floors come last.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.openings import solid_share
from zilzal._building.stand_ins import stand_ins
from zilzal._building.table import BEAM, COLUMN, WALL, Table, table_of
from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._mechanics.frame import Elements
from zilzal._mechanics.joints import FloorJoints, join_floor
from zilzal._mechanics.membrane.meshes import Meshes
from zilzal._mechanics.rigid_zones import add_rigid_zones

_IDLE = 1e-8  # enough stiffness to keep an idle wall's own joints from turning freely


class StoreyMember(NamedTuple):
    """A member in one storey, and its rows among the elements. Only a beam has more than one."""

    member: Wall | Column | Beam
    storey: int
    first: int
    last: int
    embedded: tuple[int, int] = (0, 0)  # how many of a beam's rows at each end lie within a wall

    @property
    def ends(self) -> tuple[int, int]:
        return self.first + self.embedded[0], self.last - self.embedded[1]


def first_rows(parts: Sequence[StoreyMember]) -> Ints:
    return np.fromiter(map(attrgetter("first"), parts), int, len(parts))


@dataclass(frozen=True)
class Assembly:
    elements: Elements
    offsets: Floats  # where each element starts along its member
    parts: tuple[StoreyMember, ...]  # storey by storey, in the order of `Plan.members`
    floors: tuple[FloorJoints, ...]
    blocks: Ints  # where each floor's joint unknowns start, and where the last ends
    transform: sparse.csr_array  # from all unknowns to six displacements of each node; the ground is last
    edge_transform: sparse.csr_array  # and to uz of the meshed walls' edge points, floor by floor
    meshed: Flags  # the elements of walls whose action in plane is left to a mesh
    owners: Ints  # each element's place among the parts
    first_element: Ints  # of each storey, and their number


class _Spans(NamedTuple):
    """The elements of a storey: its uprights, then the spans of its beams. Members and nodes count within it."""

    owner: Ints
    nodes: Ints
    start: Floats
    length: Floats  # in plan
    releasable: Flags  # (n, 2): whether the member really ends there


def assemble(building: BuildingModel, reference: Floats, meshes: Meshes) -> Assembly:
    """`reference` is the point of each floor at which its three unknowns are measured."""
    table = table_of(building)
    floors, spans_of = _joined(building, table, meshes), cache(_spans)
    first_node = np.cumsum([0] + [len(floor.points) for floor in floors])
    first_element = np.cumsum([0] + [len(spans_of(floor).owner) for floor in floors])
    spans = _Spans(*map(np.concatenate, zip(*map(spans_of, floors), strict=True)))
    storey = np.repeat(np.arange(len(floors)), np.diff(first_element))
    owners, nodes = spans.owner + table.starts[storey], spans.nodes + first_node[storey, None]
    upright, meshed = table.kind[owners] != BEAM, np.zeros(len(table.kind), dtype=bool)
    feet = [np.array(floor.feet, int) + first for floor, first in zip(floors[:-1], first_node, strict=False)]
    nodes[upright, 0] = np.concatenate([np.full(len(floors[0].heads), first_node[-1]), *feet])
    meshed[[first + wall for first, walls in zip(table.starts, meshes.walls, strict=False) for wall in walls]] = True
    own = _rigidities(building, table, meshed).take(owners, axis=1)
    elements = Elements(
        nodes=nodes,
        axes=_axes(table.axis.take(owners, axis=0), upright),
        length=np.where(upright, building.heights[storey], spans.length),
        rigid=np.zeros((len(owners), 2)),
        EA=own[0],
        GJ=own[1],
        EI=own[2:4].T,
        GA=own[4:6].T,
        released=table.releases.take(owners, axis=0) & spans.releasable,
    )
    if building.analysis.rigid_zones:
        add_rigid_zones(elements, table, floors, first_element, building.analysis.rigid_zones)
    blocks = np.cumsum([0] + [floor.reduction.transform.shape[1] for floor in floors])
    transform = _transform(floors, reference, first_node, blocks)
    edges, parts = _edge_transform(floors, transform.shape[1]), _parts(building, table, floors, owners)
    return Assembly(
        elements, spans.start, parts, tuple(floors), blocks, transform, edges, meshed[owners], owners, first_element
    )


def _joined(building: BuildingModel, table: Table, meshes: Meshes) -> list[FloorJoints]:
    """Storeys that differ only in sizes share their joints, unless a size could decide where a beam is held."""
    join, alike = (
        cache(partial(join_floor, gravity_only_walls=building.analysis.gravity_only_walls)),
        stand_ins(building),
    )
    reach = np.where(table.kind == COLUMN, np.hypot(table.depth, table.width), table.width).max() / 2
    floors = []
    for index, (storey, edge) in enumerate(zip(building.storeys, meshes.edges, strict=True)):
        below, above = storey.plan, building.plan_above(index)
        shared = None if edge.sheet_of else join(alike[below], alike[above], edge)
        floors.append(shared if shared and reach < shared.clearance else join(below, above, edge))
    return floors


def _spans(floor: FloorJoints) -> _Spans:
    rows = [(index, head, head, 0.0, 0.0, True, True) for index, head in enumerate(floor.heads)]
    for index, (stations, inside) in enumerate(zip(floor.stations, floor.embedded, strict=True), len(floor.heads)):
        for start, end in itertools.pairwise(stations):
            ends = (start is stations[inside[0]], end is stations[-1 - inside[1]])
            rows.append((index, start.node, end.node, start.distance, end.distance - start.distance, *ends))
    table = np.array(rows, dtype=float).reshape(-1, 7)
    return _Spans(table[:, 0].astype(int), table[:, 1:3].astype(int), table[:, 3], table[:, 4], table[:, 5:] > 0)


def _axes(in_plan: Floats, upright: Flags) -> Floats:
    (x, y), up, level = in_plan.T, upright * 1.0, 1.0 - upright
    sense = up - level
    return (
        np.array([[x * level, y * level, up], [x * up, y * up, level], [-y * sense, x * sense, 0 * up]]).transpose(
            2, 0, 1
        )
        + 0.0
    )


def _parts(building: BuildingModel, table: Table, floors: list[FloorJoints], owners: Ints) -> tuple[StoreyMember, ...]:
    members = itertools.chain.from_iterable(storey.plan.members for storey in building.storeys)
    embedded = itertools.chain.from_iterable([(0, 0)] * len(floor.heads) + floor.embedded for floor in floors)
    bounds = np.concatenate([[0], np.bincount(owners).cumsum()])
    rows = zip(members, table.storey.tolist(), bounds[:-1].tolist(), (bounds[1:] - 1).tolist(), embedded, strict=True)
    return tuple(map(partial(tuple.__new__, StoreyMember), rows))  # three times as fast as Part's own constructor


def _joined_uprights(plan: Plan) -> list[int]:
    """The walls and columns of every section that has a wall and something more."""
    groups = contact.joined(plan.vertical_members) if plan.walls else []
    return [index for group in groups if len(group) > 1 and group[0] < len(plan.walls) for index in group]


def _rigidities(building: BuildingModel, table: Table, meshed: Flags) -> Floats:
    """(6, members): EA, GJ, both EI and both GA."""
    options, is_wall, joined = building.analysis, table.kind == WALL, table.coupled.copy()
    if not options.gravity_only_walls:
        within = {plan: _joined_uprights(plan) for plan in building.plans}
        joined[
            [first + i for first, s in zip(table.starts, building.storeys, strict=False) for i in within[s.plan]]
        ] = True
    usual, (bending, torsion, shear, axial) = options.stiffness, table.factors.T
    bending = np.where(np.isnan(bending), np.array([usual.walls, usual.columns, usual.beams])[table.kind], bending)
    torsion = np.where(np.isnan(torsion), usual.torsion, torsion)
    # Walls and columns that are joined or coupled bend together by stretching, so cracking softens that too.
    axial = axial * np.where(joined, bending, 1.0)
    if options.gravity_only_walls:
        bending, torsion = (np.where(is_wall, _IDLE * each, each) for each in (bending, torsion))
    shear = table.G * shear if options.shear_deformation else np.inf
    rows = np.vstack(
        [
            axial * table.E * table.area,
            torsion * table.G * table.torsion_constant,
            bending * table.E * table.inertia.T,
            shear * table.shear_area.T,
        ]
    )
    rows[::3] *= table.kind != BEAM  # the rigid floor keeps a beam from stretching or bending sideways
    for row in np.flatnonzero(meshed).tolist():
        storey = table.storey[row]
        rows[[0, 2], row] = 0.0
        rows[1::2, row] *= solid_share(building.storeys[storey].plan.walls[row - table.starts[storey]])
    if options.braced_walls:
        # A braced panel racks in shear alone. This shear rigidity cancels the element's own bending in that mode.
        EI, GA, height = rows[2, is_wall], rows[4, is_wall], building.heights[table.storey[is_wall]]
        with np.errstate(divide="ignore"):
            rows[4, is_wall] = 1 / (1 / GA - height**2 / (12 * EI))
    return rows


def _edge_transform(floors: list[FloorJoints], unknowns: int) -> sparse.csr_array:
    if not any(floor.edge.lines for floor in floors):
        return sparse.csr_array((0, unknowns))
    on_joints = sparse.csr_array(sparse.block_diag([f.reduction.transform[: len(f.edge.lines)] for f in floors]))
    return sparse.csr_array((on_joints.data, on_joints.indices, on_joints.indptr), shape=(on_joints.shape[0], unknowns))


def _transform(floors: list[FloorJoints], reference: Floats, first_node: Ints, blocks: Ints) -> sparse.csr_array:
    on_nodes = {floor: floor.reduction.transform[len(floor.edge.lines) :].tocoo() for floor in dict.fromkeys(floors)}
    joints = [on_nodes[floor] for floor in floors]
    level = np.repeat(np.arange(len(floors)), [each.nnz for each in joints])
    node, motion = np.divmod(np.concatenate([each.row for each in joints]), 3)
    unknown = blocks[level] + np.concatenate([each.col for each in joints])
    floor_of = np.repeat(np.arange(len(floors)), np.diff(first_node))
    dx, dy = (np.concatenate([floor.points for floor in floors]) - reference[floor_of]).T
    own, ones, ux = 6 * np.arange(len(dx)), np.ones(len(dx)), blocks[-1] + 3 * floor_of
    rows = [6 * (first_node[level] + node) + 2 + motion, own, own + 1, own + 5, own, own + 1]
    columns = [unknown, ux, ux + 1, ux + 2, ux + 2, ux + 2]
    values = [*(each.data for each in joints), ones, ones, ones, -dy, dx]
    shape = (6 * (int(first_node[-1]) + 1), int(blocks[-1]) + 3 * len(floors))
    at = (np.concatenate(rows, dtype=np.int32), np.concatenate(columns, dtype=np.int32))
    return sparse.csr_array((np.concatenate(values), at), shape=shape)
