"""What the drawing says of the lateral system: the directions it resists, its perimeter, and the slab's spans."""

import math
from collections.abc import Iterable

import numpy as np
import shapely

from zilzal._building.members import Beam, Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.openings import solid_spans
from zilzal._building.options import Direction
from zilzal._codes.loads.records import LateralMembers
from zilzal._core.arrays import Floats

_NEARLY_PARALLEL = math.sin(math.radians(15))
_PERIMETER = 0.1  # of the plan's depth: a wall this near to an edge is on the perimeter


def lateral_members(building: BuildingModel) -> LateralMembers | None:
    if not building.is_drawn:
        return None
    plans = building.plans
    return LateralMembers(
        walls=_resisted_by(wall for plan in plans for wall in plan.walls),
        frames=_resisted_by(beam for plan in plans if plan.columns for beam in plan.beams),
        columns=any(plan.columns for plan in plans),
        diaphragm_span=max(map(_span_to_depth, plans)),
    )


def _resisted_by(members: Iterable[Wall | Beam]) -> tuple[Direction, ...]:
    """Members in two directions resist every direction. Parallel ones resist only the axis nearer to them."""
    axes = np.unique(np.array([member.axis for member in members]).reshape(-1, 2), axis=0)
    if not len(axes):
        return ()
    sines = np.outer(axes[:, 0], axes[:, 1]) - np.outer(axes[:, 1], axes[:, 0])
    if np.abs(sines).max() > _NEARLY_PARALLEL:
        return ("x", "y")
    along_x, along_y = np.abs(axes).sum(axis=0)
    return ("x",) if along_x >= along_y else ("y",)


def _main_axes(plan: Plan) -> Floats:
    """Along and across the longest wall, so that turning the plan changes nothing."""
    x, y = max(plan.walls, key=lambda wall: wall.length).axis
    return np.array([[x, y], [-y, x]])


def perimeter_bays(plan: Plan, height: float) -> float:
    """The bays of wall on the side of the plan that has fewest. A bay is as long as the storey is high."""
    if not plan.walls:
        return 0.0
    lengths = []
    for across in _main_axes(plan):
        corners = plan.corners @ across
        along = [wall for wall in plan.walls if abs(np.dot(wall.axis, across)) <= _NEARLY_PARALLEL]
        for edge in (corners.min(), corners.max()):
            near = [wall for wall in along if abs(np.dot(wall.centre, across) - edge) <= _PERIMETER * np.ptp(corners)]
            lengths.append(sum(wall.length - sum(opening.width for opening in wall.openings) for wall in near))
    return min(lengths) / height


def only_long_walls(plan: Plan, height: float) -> bool:
    """Whether walls alone resist the earthquake, and every wall and pier is at least as long as the storey is high."""
    lengths = [high - low for wall in plan.walls for low, high in solid_spans(wall)]
    return not (plan.columns and plan.beams) and min(lengths, default=0.0) >= height * (1 - 1e-9)


def _span_to_depth(plan: Plan) -> float:
    """The slab as a beam in its own plane, between the walls that cross it. An overhang counts twice."""
    if plan.slab is None or not plan.walls:
        return 0.0
    ratios = [0.0]
    for along in _main_axes(plan):
        ends = plan.corners @ along
        crossing = [wall.centre for wall in plan.walls if abs(np.dot(wall.axis, along)) < 1 - _NEARLY_PARALLEL]
        if crossing:
            supports = np.sort(np.array(crossing) @ along)
            span = max(*np.diff(supports), 2 * (supports[0] - ends.min()), 2 * (ends.max() - supports[-1]))
            mean_depth = shapely.area(plan.slab.gross) / np.ptp(ends)
            ratios.append(float(span / mean_depth))
    return max(ratios)
