"""The parts of beams and columns that lie within their joints."""

import itertools
from collections.abc import Sequence
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.table import WALL, Table
from zilzal._core.arrays import Floats, Ints
from zilzal._mechanics.frame import Elements
from zilzal._mechanics.joints import FloorJoints

_LEAST_CLEAR = 0.1  # of an element's length, however deep the members that it meets


def _meetings(floor: FloorJoints) -> Floats:
    """For each span of each beam at each column below it: beam, column, element, and the span's two ends."""
    first_span = list(itertools.accumulate((len(each) - 1 for each in floor.stations), initial=len(floor.heads)))
    rows = [
        (len(floor.heads) + beam, column, element, start.distance, end.distance)
        for beam, column in floor.beams_at_columns
        for element, (start, end) in enumerate(itertools.pairwise(floor.stations[beam]), first_span[beam])
    ]
    return np.array(rows).reshape(-1, 5)


def add_rigid_zones(
    elements: Elements, table: Table, floors: Sequence[FloorJoints], first_element: Ints, share: float
) -> None:
    """As in ETABS: a beam hangs from the floor, so its whole depth stiffens the head of the column below."""
    by_storey, rigid = list(map(cache(_meetings), floors)), elements.rigid
    storey, found = np.repeat(np.arange(len(floors)), [len(each) for each in by_storey]), np.concatenate(by_storey).T
    beam, upright, span = found[:3].astype(int)
    upright += np.bincount(table.storey[table.kind == WALL], minlength=len(floors))[storey]
    beam, column = beam + table.starts[storey], upright + table.starts[storey]
    np.maximum.at(rigid[:, 1], first_element[storey] + upright, table.depth[beam])
    centre = ((table.centre[column] - table.centre[beam]) * table.axis[beam]).sum(axis=1) + table.length[beam] / 2
    reach = _reach(table, column, table.axis[beam])
    for end, inward in enumerate((1.0, -1.0)):
        past_centre = inward * (found[3 + end] - centre)
        within = np.abs(past_centre) <= reach + contact.TOUCH
        np.maximum.at(rigid[:, end], (first_element[storey] + span)[within], (reach - past_centre)[within])
    rigid *= share
    room = (1 - _LEAST_CLEAR) * elements.length
    rigid *= (room / np.maximum(rigid.sum(axis=1), room))[:, None]


def _reach(table: Table, column: Ints, axis: Floats) -> Floats:
    """`joints.reach_along`, for many columns."""
    (x, y), depth = table.axis[column].T, table.depth[column]
    cosine, sine = np.abs(x * axis[:, 0] + y * axis[:, 1]), np.abs(x * axis[:, 1] - y * axis[:, 0])
    return np.where(table.round[column], depth / 2, 0.5 / np.maximum(cosine / depth, sine / table.width[column]))
