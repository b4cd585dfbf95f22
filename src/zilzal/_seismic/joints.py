"""Which members meet, as the tests of regularity and redundancy need it. Members are rows of the building's table."""

import math

import numpy as np

from zilzal._building.floor_contacts import floor_contacts
from zilzal._building.model import BuildingModel
from zilzal._building.table import BEAM, COLUMN, table_of
from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._core.memory import per_study

CROSSING = math.sin(math.radians(15))  # members at a smaller angle run the same way
_RESISTS = math.cos(math.radians(46))  # a member at 45 degrees resists both axes


def resists(axes: Floats, vector: Floats) -> Flags:
    """Whether walls or beams with these axes resist a force along the vector."""
    return np.asarray(np.abs(axes @ vector) >= _RESISTS)


@per_study
def meeting(building: BuildingModel, kind: int, other: int) -> tuple[Ints, Ints]:
    """The members of one kind, and those of the other kind that they meet in the same storey."""
    found = floor_contacts(building, building.analysis.tolerance)
    first, second = found.between(kind, other)
    in_one_storey = ~(found.is_bottom[first] | found.is_bottom[second])
    return first[in_one_storey], second[in_one_storey]


def frame_joints(building: BuildingModel, vector: Floats) -> tuple[Ints, Ints]:
    """The column and the beam at each joint of the frames along a vector."""
    columns, beams = meeting(building, COLUMN, BEAM)
    along = resists(table_of(building).axis[beams], vector)
    return columns[along], beams[along]
