"""Gravity on the elements: loads for the nodes, and what each element carries as a simple span."""

import itertools
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from zilzal._building.gravity import FloorLoads
from zilzal._building.table import Table
from zilzal._core.arrays import Floats
from zilzal._mechanics.assembly import Assembly
from zilzal._mechanics.frame import Force

STATIONS = np.linspace(0.0, 1.0, 13)  # along a clear span, for its bending moment
_ON_A_NODE = 1e-9  # m: whatever the round-off, a load on an end is in its span, and between two spans in the first
_SIDES: tuple[Literal["left", "right"], ...] = ("left", "right")


class SpanLoads(NamedTuple):
    """The first axis of each is [dead, live]."""

    nodal: Floats  # (2, 6 * nodes)
    deformation: Floats  # (2, elements, 6): basic deformations of the simple span
    end_forces: Floats  # (2, elements, 2, 6)
    sagging: Floats  # (2, elements, stations)


def span_loads(assembly: Assembly, table: Table, floors: Sequence[FloorLoads]) -> SpanLoads:
    elements, owners = assembly.elements, assembly.owners
    count, is_beam = len(owners), elements.axes[:, 0, 2] == 0
    self_weight = (table.area * table.unit_weight + table.line_load)[owners] * np.array([[1.0], [0.0]])
    from_floor = np.concatenate([floor.spread for floor in floors]).T.take(owners, axis=1)
    self_weight[:, assembly.meshed] = from_floor[:, assembly.meshed] = 0.0
    # The elements run fastest in memory, which is how NumPy works fastest on them.
    shapes = ((6,), (2, 6), (len(STATIONS),), (2,), (2,))
    *on_spans, down, turning = (np.moveaxis(np.zeros((2, *shape, count)), -1, 1) for shape in shapes)
    loads = SpanLoads(np.zeros((2, assembly.transform.shape[0])), *on_spans)
    # `down` is the force at each end node, and `turning` its moment about axis 3 from acting across a rigid zone.
    half = self_weight * elements.length / 2 * ~is_beam
    down[..., 0], down[..., 1] = half, half + from_floor * ~is_beam
    loads.end_forces[..., 0, Force.AXIAL], loads.end_forces[..., 1, Force.AXIAL] = half, -half
    _add_uniform(assembly, (self_weight + from_floor) * is_beam, loads, down, turning)
    _add_points(assembly, floors, loads, down, turning)
    for end, sign in enumerate((-1.0, 1.0)):
        reaction = sign * loads.end_forces[..., end, Force.SHEAR_MAJOR]
        moment = turning[..., end] + sign * reaction * elements.rigid[:, end]
        on_node = (-down[..., end] - reaction, moment * elements.axes[:, 2, 0], moment * elements.axes[:, 2, 1])
        for (motion, values), case in itertools.product(enumerate(on_node, 2), range(2)):
            loads.nodal[case, motion::6] += np.bincount(elements.nodes[:, end], values[case], len(loads.nodal[0]) // 6)
    return loads


def _add_uniform(assembly: Assembly, per_length: Floats, loads: SpanLoads, down: Floats, turning: Floats) -> None:
    elements = assembly.elements
    span = elements.clear
    turn = per_length * span**3 / (24 * np.where(elements.EI[:, 0] > 0, elements.EI[:, 0], np.inf))
    for end, sign in enumerate((-1.0, 1.0)):
        rigid = elements.rigid[:, end]
        loads.deformation[..., 2 + end] += sign * turn
        loads.end_forces[..., end, Force.SHEAR_MAJOR] += sign / 2 * per_length * span
        down[..., end] += per_length * rigid
        turning[..., end] += sign / 2 * per_length * rigid**2
    loads.sagging.swapaxes(1, 2)[:] += (per_length * span**2)[:, None] * (STATIONS * (1 - STATIONS) / 2)[:, None]


def _add_points(
    assembly: Assembly, floors: Sequence[FloorLoads], loads: SpanLoads, down: Floats, turning: Floats
) -> None:
    if not any(len(floor.point_member) for floor in floors):
        return
    elements, by_storey = assembly.elements, []
    known: dict[object, Floats] = {}
    for index, floor in enumerate(floors):
        rows = slice(*assembly.first_element[index : index + 2])
        if (key := (id(floor), assembly.floors[index], elements.rigid[rows].tobytes())) not in known:
            known[key] = _under_points(assembly, rows, floor)
        by_storey.append(known[key])
    turn, shear, on_node, about_node, sagging = np.split(np.concatenate(by_storey, axis=2), [2, 4, 6, 8], axis=1)
    loads.deformation[..., 2:4] += (turn / np.where(elements.EI[:, 0] > 0, elements.EI[:, 0], np.inf)).swapaxes(1, 2)
    loads.end_forces[..., Force.SHEAR_MAJOR] += shear.swapaxes(1, 2)
    loads.sagging[:] += sagging.swapaxes(1, 2)
    down += on_node.swapaxes(1, 2)
    turning += about_node.swapaxes(1, 2)


def _under_points(assembly: Assembly, rows: slice, floor: FloorLoads) -> Floats:
    """(2, any, one storey's elements): at both ends the turn times EI, shear, `down` and `turning`; then sagging."""
    length, rigid, owners = assembly.elements.length[rows], assembly.elements.rigid[rows], assembly.owners[rows]
    first, beyond_last = (np.searchsorted(owners - owners[0], floor.point_member, side) for side in _SIDES)
    # The elements laid end to end make one ruler, on which one search finds each load's element.
    ruler = np.cumsum(length) - length
    row = np.clip(np.searchsorted(ruler, ruler[first] + floor.point_position - _ON_A_NODE) - 1, first, beyond_last - 1)
    span, from_node = (length - rigid.sum(axis=1))[row], floor.point_position - assembly.offsets[rows][row]
    from_face = from_node - rigid[row, 0]
    before, beyond = from_face < -_ON_A_NODE, from_face > span + _ON_A_NODE
    inside, a = ~before & ~beyond, np.clip(from_face, 0, span)
    b = span - a
    rotation = a * b / (6 * span)
    unit = np.vstack(
        [
            *(-rotation * (span + b), rotation * (span + a), inside * (a / span - 1), inside * a / span),
            *(before, beyond, before * -from_node, beyond * (length[row] - from_node)),
            np.minimum(np.outer(1 - STATIONS, a), np.outer(STATIONS, b)),
        ]
    )
    at, shape = (row + len(length) * np.arange(len(unit))[:, None]).ravel(), (len(unit), len(length))
    totals = [np.bincount(at, (unit * load).ravel(), shape[0] * shape[1]) for load in floor.point_load.T]
    return np.array(totals, dtype=float).reshape(2, *shape)
