"""Gravity on the elements: loads for the nodes, and what each element carries as a simple span."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._building.gravity import FloorLoads
from zilzal._building.members import Beam
from zilzal._core.arrays import Floats
from zilzal._mechanics.assembly import Assembly
from zilzal._mechanics.frame import Force

STATIONS = np.linspace(0.0, 1.0, 13)  # along a clear span, for its bending moment


class SpanLoads(NamedTuple):
    """The first axis of each is [dead, live]."""

    nodal: Floats  # (2, 6 * nodes)
    deformation: Floats  # (2, elements, 6): basic deformations of the simple span
    end_forces: Floats  # (2, elements, 2, 6)
    sagging: Floats  # (2, elements, stations)


def span_loads(assembly: Assembly, floors: Sequence[FloorLoads]) -> SpanLoads:
    elements, parts = assembly.elements, assembly.parts
    count = len(elements.length)
    spans = np.array([part.last - part.first + 1 for part in parts])
    is_beam = elements.axes[:, 0, 2] == 0
    own = [
        m.shape.area * m.material.unit_weight + (m.line_load if isinstance(m, Beam) else 0.0)
        for m in (part.member for part in parts)
    ]
    self_weight = np.repeat(own, spans) * np.array([[1.0], [0.0]])
    from_floor = np.repeat(np.concatenate([floor.spread for floor in floors]), spans, axis=0).T
    self_weight[:, assembly.meshed] = from_floor[:, assembly.meshed] = 0.0
    loads = SpanLoads(
        np.zeros((2, assembly.transform.shape[0])),
        np.zeros((2, count, 6)),
        np.zeros((2, count, 2, 6)),
        np.zeros((2, count, len(STATIONS))),
    )
    # Downward force at each end node, and its moment about axis 3 from acting across a rigid zone.
    down, turning = np.zeros((2, count, 2)), np.zeros((2, count, 2))
    half = self_weight * elements.length / 2 * ~is_beam
    down += np.stack([half, half + from_floor * ~is_beam], axis=-1)
    loads.end_forces[..., Force.AXIAL] = np.stack([half, -half], axis=-1)
    _add_uniform(assembly, (self_weight + from_floor) * is_beam, loads, down, turning)
    _add_points(assembly, floors, loads, down, turning)
    reactions = loads.end_forces[..., Force.SHEAR_MAJOR] * (-1.0, 1.0)
    down += reactions
    turning += reactions * elements.rigid * (-1.0, 1.0)
    for case in range(2):
        nodal = loads.nodal[case].reshape(-1, 6)
        np.add.at(nodal[:, 2], elements.nodes, -down[case])
        np.add.at(nodal[:, 3:], elements.nodes, turning[case][..., None] * elements.axes[:, None, 2])
    return loads


def _add_uniform(assembly: Assembly, per_length: Floats, loads: SpanLoads, down: Floats, turning: Floats) -> None:
    elements = assembly.elements
    span, load = elements.clear, per_length[..., None]
    EI = np.where(elements.EI[:, 0] > 0, elements.EI[:, 0], np.inf)
    loads.deformation[..., 2:4] += load * (span**3 / (24 * EI))[:, None] * (-1.0, 1.0)
    loads.end_forces[..., Force.SHEAR_MAJOR] += load * span[:, None] * (-0.5, 0.5)
    loads.sagging[:] += load * span[:, None] ** 2 * STATIONS * (1 - STATIONS) / 2
    down += load * elements.rigid
    turning += load * elements.rigid**2 * (-0.5, 0.5)


def _add_points(
    assembly: Assembly, floors: Sequence[FloorLoads], loads: SpanLoads, down: Floats, turning: Floats
) -> None:
    elements = assembly.elements
    first_part = np.cumsum([0] + [len(floor.spread) for floor in floors])
    part = np.concatenate([floor.point_member + first for floor, first in zip(floors, first_part, strict=False)])
    if not len(part):
        return
    # All elements laid end to end make one ruler, on which one search finds each load's element.
    ruler = np.cumsum(elements.length) - elements.length
    first, last = np.array([(each.first, each.last) for each in assembly.parts])[part].T
    position = np.concatenate([floor.point_position for floor in floors])
    row = np.clip(np.searchsorted(ruler, ruler[first] + position) - 1, first, last)
    span, EI = elements.clear[row], elements.EI[row, 0]
    from_node = position - assembly.offsets[row]
    from_face = from_node - elements.rigid[row, 0]
    before, beyond = from_face < 0, from_face > span
    inside = ~before & ~beyond
    a = np.clip(from_face, 0, span)
    b = span - a
    rotation = a * b / (6 * EI * span)
    share = a / span
    for case, load in enumerate(np.concatenate([floor.point_load for floor in floors]).T):

        def total(values: Floats, load: Floats = load) -> Floats:
            return np.asarray(np.bincount(row, load * values, len(ruler)), float)

        loads.deformation[case, :, 2] -= total(rotation * (span + b))
        loads.deformation[case, :, 3] += total(rotation * (span + a))
        loads.end_forces[case, :, 0, Force.SHEAR_MAJOR] -= total(inside * (1 - share))
        loads.end_forces[case, :, 1, Force.SHEAR_MAJOR] += total(inside * share)
        for index, at in enumerate(STATIONS[1:-1], 1):
            loads.sagging[case, :, index] += total(np.minimum(a * (1 - at), b * at))
        down[case, :, 0] += total(before * 1.0)
        down[case, :, 1] += total(beyond * 1.0)
        turning[case, :, 0] -= total(before * from_node)
        turning[case, :, 1] += total(beyond * (elements.length[row] - from_node))
