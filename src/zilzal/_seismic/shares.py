"""How much of a storey's shear some of its members take."""

from collections.abc import Callable, Sequence

import numpy as np

from zilzal._building import contact
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.table import BEAM, WALL, table_of
from zilzal._codes.loads.records import ShearShares
from zilzal._core.arrays import Floats, Ints
from zilzal._mechanics.assembly import StoreyMember, first_rows
from zilzal._mechanics.frame import Force
from zilzal._seismic.action import Action
from zilzal._seismic.joints import frame_joints, meeting, resists, rows_of

_SHARED_COLUMN = 0.7


def storey_shares(
    action: Action, direction: str, storeys: Sequence[int], shear_of: Callable[[Floats], Floats]
) -> Floats:
    """The share of each storey's shear that some members take, under the worse of the two eccentricities.

    `storeys` has each member's storey, and `shear_of` picks their shears from the forces on all rows, in which
    the direction's pair takes the place of x and y.
    """
    whole = action.storey_shears(direction)
    cases = action.responses[direction].forces[:, :, 0]
    taken = np.max([np.bincount(storeys, np.abs(shear_of(forces)), len(whole)) for forces in cases], axis=0)
    return np.divide(taken, whole, out=np.zeros_like(whole), where=whole > 1e-6 * whole.max())


def shear_shares(building: BuildingModel, parts: Sequence[StoreyMember], action: Action, direction: str) -> ShearShares:
    """The shares of single walls and bays, for the redundancy factor."""
    total = action.storey_shears(direction)
    total = np.where(total > 0, total, np.inf)
    bottoms = building.elevations - building.heights
    table = table_of(building)
    rows = first_rows(parts)
    axis = action.axes[direction]
    forces = action.responses[direction].forces[:, :, 0]
    shears = np.abs(forces[..., Force.VX + axis.place]).max(axis=0)
    bays_of = {plan: _bays(building, plan, axis.vector) for plan in building.plans}
    bays = []
    for index, storey in enumerate(building.storeys):
        pairs, factors = bays_of[storey.plan]
        columns = rows[table.starts[index] + len(storey.plan.walls) + pairs]
        bays.append((shears[columns] * factors).sum(axis=1) / total[index])
    bay_bottoms = np.repeat(bottoms, [len(each) for each in bays])
    is_wall = table.kind == WALL
    storeys = table.storey[is_wall]
    in_walls = np.abs(forces[:, rows[is_wall], Force.SHEAR_MAJOR]).max(axis=0)
    return ShearShares(
        in_walls / total[storeys], table.length[is_wall], bottoms[storeys], np.concatenate(bays), bay_bottoms
    )


def _bays(building: BuildingModel, plan: Plan, vector: Floats) -> tuple[Ints, Floats]:
    """Pairs of columns joined by a beam along the vector, and the part of each that counts. A lone one counts whole."""
    columns, beams = frame_joints(building, plan, vector)
    lines = _whole_beams(building, plan, beams, vector)
    order = np.lexsort((columns, table_of(building).centre[columns] @ vector, lines))
    columns = np.searchsorted(rows_of(building, plan)[1], columns[order])
    is_bay = (np.diff(lines[order]) == 0) & (np.diff(columns) != 0)
    joined = np.column_stack([columns[:-1], columns[1:]])[is_bay]
    count = np.bincount(joined.ravel(), minlength=len(plan.columns))
    alone = np.repeat(np.flatnonzero(count == 0)[:, None], 2, axis=1)
    factors = np.where(count[joined] > 1, _SHARED_COLUMN, 1.0)
    return np.vstack([joined, alone]), np.vstack([factors, np.full(alone.shape, 0.5)])


def _whole_beams(building: BuildingModel, plan: Plan, at_joints: Ints, vector: Floats) -> Ints:
    """A number for the beam at each joint. Pieces that reach a second column only through one another share one."""
    beams = rows_of(building, plan)[BEAM]
    places = np.searchsorted(beams, at_joints)
    column_counts = np.bincount(places, minlength=len(beams))
    if (column_counts == 1).any():
        along = resists(table_of(building).axis[beams], vector)
        links = np.searchsorted(beams, meeting(building, beams[along & (column_counts < 2)], beams[along]))
        for group in contact.groups(len(beams), links.T.tolist()):
            if len(group) > 1:
                places[np.isin(places, group)] = group[0]
    return places
