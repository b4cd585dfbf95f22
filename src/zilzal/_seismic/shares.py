"""How much of a storey's shear single walls and bays take, for the redundancy factor."""

import itertools
from collections.abc import Sequence
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.model import Plan, Structure
from zilzal._building.options import AXIS, Direction
from zilzal._codes.loads.records import ShearShares
from zilzal._core.arrays import Floats, Ints
from zilzal._mechanics.assembly import Part
from zilzal._mechanics.frame import Force
from zilzal._seismic.response import Response

_SHARED_COLUMN = 0.7


def shear_shares(
    building: Structure, parts: Sequence[Part], direction: Direction, cases: Sequence[Response]
) -> ShearShares:
    axis = AXIS[direction]
    total = np.abs(cases[0].storey_shears[:, axis])
    total = np.where(total > 0, total, np.inf)
    at_foot = np.abs([case.forces[:, 0] for case in cases]).max(axis=0)
    feet = building.elevations - building.heights
    walls = [(part.storey, part.first, part.member.length) for part in parts if isinstance(part.member, Wall)]
    table = np.array(walls).reshape(-1, 3)
    storey, row = table[:, :2].astype(int).T
    column_rows: list[list[int]] = [[] for _ in building.storeys]
    for part in parts:
        if part.member.kind == "column":
            column_rows[part.storey].append(part.first)
    bays_of = cache(lambda plan: _bays(plan, axis))
    bays = []
    for index, rows in enumerate(column_rows):
        pairs, factors = bays_of(building.storeys[index].plan)
        bays.append((at_foot[rows, Force.VX + axis][pairs] * factors).sum(axis=1) / total[index])
    bay_feet = np.repeat(feet, [len(each) for each in bays])
    share = at_foot[row, Force.SHEAR_MAJOR] / total[storey]
    return ShearShares(share, table[:, 2], feet[storey], np.concatenate(bays), bay_feet)


def _bays(plan: Plan, axis: int) -> tuple[Ints, Floats]:
    """Pairs of columns joined by a beam along the axis, with the part of each that counts. A lone one counts whole."""
    on_beam: dict[int, list[int]] = {}
    for beam, column in contact.touching(contact.footprints(plan.beams), contact.footprints(plan.columns)):
        if abs(plan.beams[beam].axis[axis]) >= 0.7:
            on_beam.setdefault(beam, []).append(column)
    pairs: list[tuple[int, int]] = []
    for columns in on_beam.values():
        columns.sort(key=lambda column: plan.columns[column].centre[axis])
        pairs += itertools.pairwise(columns)
    joined = np.array(pairs, np.intp).reshape(-1, 2)
    count = np.bincount(joined.ravel(), minlength=len(plan.columns))
    alone = np.repeat(np.flatnonzero(count == 0)[:, None], 2, axis=1)
    factors = np.where(count[joined] > 1, _SHARED_COLUMN, 1.0)
    return np.vstack([joined, alone]), np.vstack([factors, np.full(alone.shape, 0.5)])
