"""How much of a storey's shear some of its members take."""

import itertools
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.options import AXIS, Direction
from zilzal._building.stand_ins import stand_ins
from zilzal._building.table import WALL, table_of
from zilzal._codes.loads.records import ShearShares
from zilzal._core.arrays import Floats, Ints
from zilzal._mechanics.assembly import StoreyMember, first_rows
from zilzal._mechanics.frame import Force
from zilzal._seismic.action import Action
from zilzal._seismic.response import Response
from zilzal._seismic.static import SENSES

_SHARED_COLUMN = 0.7


def storey_shares(
    action: Action, direction: Direction, storeys: Sequence[int], shear_of: Callable[[Floats], Floats]
) -> Floats:
    """The share of each storey's shear that some members take, under the worse of the two eccentricities.

    `storeys` has each member's storey, and `shear_of` picks their shears from the forces on all rows.
    """
    shares = []
    for response in (action.cases[direction + sense].response for sense in SENSES):
        whole = np.abs(response.storey_shears[:, AXIS[direction]])
        taken = np.bincount(storeys, np.abs(shear_of(response.forces[:, 0])), len(whole))
        shares.append(np.divide(taken, whole, out=np.zeros_like(whole), where=whole > 1e-6 * whole.max()))
    return np.asarray(np.max(shares, axis=0))


def shear_shares(
    building: BuildingModel, parts: Sequence[StoreyMember], direction: Direction, cases: Sequence[Response]
) -> ShearShares:
    """Those of single walls and bays, for the redundancy factor."""
    axis = AXIS[direction]
    total = np.abs(cases[0].storey_shears[:, axis])
    total = np.where(total > 0, total, np.inf)
    feet = building.elevations - building.heights
    table, alike, rows = table_of(building), stand_ins(building), first_rows(parts)
    is_wall = table.kind == WALL
    storey, row = table.storey[is_wall], rows[is_wall]
    at_foot = np.abs([case.forces[:, 0, Force.VX + axis] for case in cases]).max(axis=0)
    bays_of = cache(lambda plan: _bays(plan, axis))
    bays = []
    for index, each in enumerate(building.storeys):
        pairs, factors = bays_of(alike[each.plan])
        columns = rows[table.starts[index] + len(each.plan.walls) + pairs]
        bays.append((at_foot[columns] * factors).sum(axis=1) / total[index])
    bay_feet = np.repeat(feet, [len(each) for each in bays])
    share = np.abs([case.forces[row, 0, Force.SHEAR_MAJOR] for case in cases]).max(axis=0) / total[storey]
    return ShearShares(share, table.length[is_wall], feet[storey], np.concatenate(bays), bay_feet)


def _bays(plan: Plan, axis: int) -> tuple[Ints, Floats]:
    """Pairs of columns joined by a beam along the axis, with the part of each that counts. A lone one counts whole."""
    on_beam: dict[int, list[int]] = {}
    shapes = contact.footprints_of(plan)
    for beam, column in contact.touching(shapes.beams, shapes.columns):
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
