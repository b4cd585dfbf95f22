"""The building's own axes, so that turning its plan hides no irregularity."""

import numpy as np

from zilzal._building import contact
from zilzal._building.model import BuildingModel
from zilzal._building.options import AXIS, Direction
from zilzal._building.stand_ins import stand_ins
from zilzal._core.arrays import Floats
from zilzal._core.memory import per_study

_SAME_GRID = np.cos(np.radians(4))  # of four times the angle between two members, so within a degree


@per_study
def main_axes(building: BuildingModel) -> Floats:
    """The perpendicular pair that the greatest length of walls and beams follows; the one nearer to x is first."""
    plans = dict.fromkeys(stand_ins(building).values()) if building.is_drawn else ()
    weighted = [(*member.axis, member.length) for plan in plans for member in plan.lines]
    weighted = weighted or [(*column.axis, 1.0) for plan in plans for column in plan.columns]
    if not weighted:
        return np.eye(2)
    x, y, length = np.array(weighted).T
    # Four times its angle is the same for every member of one rectangular grid.
    grids, grid_of = np.unique(np.round((x + 1j * y) ** 4, 12), return_inverse=True)
    on_grid = np.bincount(grid_of, length)
    near_grid = (np.outer(grids, grids.conj()).real > _SAME_GRID) @ on_grid
    best = np.lexsort((on_grid.round(6), near_grid.round(6)))[-1]
    angle = np.angle(grids[best]) / 4
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def own_axes(building: BuildingModel) -> dict[Direction, Floats]:
    """For each direction of the analysis, the main axis that is nearest to it."""
    axes = main_axes(building)
    return {direction: axes[AXIS[direction]] for direction in building.analysis.directions}


def axes_to_test(building: BuildingModel) -> list[dict[Direction, Floats]]:
    """The directions of the analysis, and then the building's own if its plan is turned."""
    directions = building.analysis.directions
    pairs = [{direction: np.eye(2)[AXIS[direction]] for direction in directions}]
    if len(directions) > 1 and not contact.parallel(main_axes(building)[0], (1.0, 0.0)):
        pairs.append(own_axes(building))
    return pairs


def name_of(axis: Floats) -> str:
    """'x', 'y', or the angle from x."""
    degrees = round(float(np.degrees(np.arctan2(axis[1], axis[0]))))
    return {0: "x", 90: "y"}.get(degrees, f"{degrees}°")
