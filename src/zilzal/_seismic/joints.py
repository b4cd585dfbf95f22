"""Which members meet, as the tests of regularity and redundancy need it. Members are rows of the building's table."""

import math

import numpy as np

from zilzal._building.model import BuildingModel, Plan
from zilzal._building.table import COLUMN, table_of
from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._core.memory import per_study

CROSSING = math.sin(math.radians(15))  # members at a smaller angle run the same way
_RESISTS = math.cos(math.radians(46))  # a member at 45 degrees resists both axes


def resists(axes: Floats, vector: Floats) -> Flags:
    """Whether walls or beams with these axes resist a force along the vector."""
    return np.asarray(np.abs(axes @ vector) >= _RESISTS)


def sines(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.abs(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]))


@per_study
def rows_of(building: BuildingModel, plan: Plan) -> list[Ints]:
    """The rows of the walls, the columns and the beams, in the lowest storey that has this plan."""
    first = table_of(building).starts[[storey.plan for storey in building.storeys].index(plan)]
    ends = first + np.cumsum([0, len(plan.walls), len(plan.columns), len(plan.beams)])
    return [np.arange(ends[kind], ends[kind + 1]) for kind in range(3)]


@per_study
def _half_sizes(building: BuildingModel) -> Floats:
    table = table_of(building)
    return np.array([np.where(table.kind == COLUMN, table.depth, table.length), table.width]) / 2


def meeting(building: BuildingModel, first: Ints, second: Ints) -> tuple[Ints, Ints]:
    """The pairs of rows whose outlines lie within the tolerance, measured along and across the second member."""
    table = table_of(building)
    tolerance = building.analysis.tolerance
    length, width = _half_sizes(building)
    normals = table.axis[second, ::-1] * (-1, 1)
    across = np.abs(table.centre[first] @ normals.T - (table.centre[second] * normals).sum(axis=1))
    reach = (length[first] + width[first]).max(initial=0.0) + width[second] + tolerance
    near = np.nonzero(across <= reach)
    one = first[near[0]]
    other = second[near[1]]
    axis = table.axis[other]
    along = np.abs(np.einsum("ij,ij->i", table.centre[one] - table.centre[other], axis))
    sin = sines(table.axis[one], axis)
    cos = np.sqrt(np.abs(1 - sin**2))
    gap_along = along - length[other] - (length[one] * cos + width[one] * sin)
    gap_across = across[near] - width[other] - (length[one] * sin + width[one] * cos)
    meet = np.maximum(gap_along, gap_across) <= tolerance + 1e-9
    return one[meet], other[meet]


@per_study
def _joints(building: BuildingModel, plan: Plan) -> tuple[Ints, Ints]:
    _, columns, beams = rows_of(building, plan)
    return meeting(building, columns, beams)


def frame_joints(building: BuildingModel, plan: Plan, vector: Floats) -> tuple[Ints, Ints]:
    """The row of the column and of the beam at each joint of the frames along a vector."""
    columns, beams = _joints(building, plan)
    along = resists(table_of(building).axis[beams], vector)
    return columns[along], beams[along]
