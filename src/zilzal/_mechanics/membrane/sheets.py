"""Which walls are meshed, and the vertical planes that they lie in.

Walls in line, through all storeys, form one sheet with one set of vertical grid lines, so storeys always
conform. Where sheets cross they share a line, and with it their vertical displacement.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.openings import SAME
from zilzal._core.arrays import Floats, Ints, Point
from zilzal._mechanics.membrane.grid import Grading, Placed, graded, grading_for

_SQUAT = 0.5  # height over length below which a wide column can be 5 % too flexible


@dataclass(frozen=True, eq=False)
class WallPlane:
    line: Wall  # its lowest wall, from whose start positions are measured
    lines: Floats
    ids: Ints  # of the lines; one that two sheets share has one id
    slope_ids: Ints  # of the slope of each line in this sheet's plane, where a beam runs up it
    grading: Grading

    @property
    def axis(self) -> Point:
        return self.line.axis


OnSheet = tuple[WallPlane, Placed]


class _Walls:
    """Every wall of every storey under one numbering, and which of them touch."""

    def __init__(self, building: BuildingModel) -> None:
        self.building = building
        self.items = [(wall, index) for index, storey in enumerate(building.storeys) for wall in storey.plan.walls]
        self.first = np.cumsum([0] + [len(storey.plan.walls) for storey in building.storeys]).tolist()
        self.pairs = list(self._touching())

    def _touching(self) -> Iterator[tuple[int, int]]:
        @cache
        def meeting(plan: Plan, above: Plan) -> list[tuple[int, int]]:
            shapes = contact.footprints(plan.walls + above.walls)
            return [(i, j) for i, j in contact.touching(shapes[: len(plan.walls)], shapes) if i < j]

        for index, storey in enumerate(self.building.storeys):
            pairs = meeting(storey.plan, self.building.plan_above(index))
            yield from ((self.first[index] + i, self.first[index] + j) for i, j in pairs)

    def in_line(self, pair: tuple[int, int]) -> bool:
        return contact.parallel(self.items[pair[0]][0].axis, self.items[pair[1]][0].axis)

    def needs_mesh(self, group: list[int]) -> bool:
        """A wide column is accurate only for a plain, solid wall of one length that rises from the ground."""
        options, (lowest, storey) = self.building.analysis, self.items[group[0]]
        walls = [self.items[item][0] for item in group]
        if options.wall_model != "auto" or any(wall.openings for wall in walls):
            return options.wall_model != "wide-column"
        storeys = {self.items[item][1] for item in group}
        ends = np.sort([[lowest.coordinates_of(end)[0] for end in (wall.start, wall.end)] for wall in walls])
        plain = storey == 0 and len(storeys) == len(walls) and np.ptp(ends, axis=0).max() <= SAME
        squat = self.building.elevations[max(storeys)] < _SQUAT * lowest.length
        return options.shear_deformation and (squat or not plain)


def lay_out_sheets(building: BuildingModel) -> list[dict[int, OnSheet]]:
    """For each storey, its meshed walls by their index in its plan."""
    walls = _Walls(building)
    found: list[dict[int, OnSheet]] = [{} for _ in building.storeys]
    in_line = [pair for pair in walls.pairs if walls.in_line(pair)]
    planes = contact.groups(len(walls.items), in_line)
    first_id = 0
    for group in contact.groups(len(walls.items), walls.pairs):
        if walls.needs_mesh(group):
            members = set(group)
            crossing = [pair for pair in walls.pairs if pair[0] in members and not walls.in_line(pair)]
            placed = _sheets(walls, [plane for plane in planes if plane[0] in members], crossing, first_id)
            for item, on_sheet in placed.items():
                storey = walls.items[item][1]
                found[storey][item - walls.first[storey]] = on_sheet
                first_id = max(first_id, int(on_sheet[0].slope_ids.max()) + 1)
    return [dict(sorted(storey.items())) for storey in found]


def _sheets(
    walls: _Walls, planes: list[list[int]], crossing: list[tuple[int, int]], first_id: int
) -> dict[int, OnSheet]:
    lines = [walls.items[plane[0]][0] for plane in planes]
    plane_of = {item: number for number, plane in enumerate(planes) for item in plane}
    reach = {
        item: [lines[plane].coordinates_of(end)[0] for end in (walls.items[item][0].start, walls.items[item][0].end)]
        for item, plane in plane_of.items()
    }
    starts = {item: (ends[0], float(np.sign(ends[1] - ends[0]))) for item, ends in reach.items()}
    junctions: dict[tuple[int, int], list[float]] = {}
    for pair in crossing:
        (a, b), items = zip(*sorted((plane_of[item], item) for item in pair), strict=True)
        if (a, b) not in junctions:
            junctions[a, b] = _crossing(lines[a], lines[b], [walls.items[item][0] for item in items])
        for item, position in zip(items, junctions[a, b], strict=True):
            reach[item].append(position)
    placed = {item: Placed(walls.items[item][0], *starts[item], (min(reach[item]), max(reach[item]))) for item in reach}
    grading = grading_for((walls.items[item][0], walls.building.storeys[walls.items[item][1]].height) for item in reach)
    grids = []
    for number, plane in enumerate(planes):
        meeting = [
            position
            for pair, at in junctions.items()
            for side, position in zip(pair, at, strict=True)
            if side == number
        ]
        keys = [key for item in plane for key in placed[item].keys()] + meeting  # noqa: SIM118
        corners = [corner for item in plane for corner in placed[item].corners()]
        corners += _steps([placed[item].reach for item in plane], stands_free=walls.items[plane[0]][1] > 0)
        narrowest = min(np.diff(placed[item].reach)[0] for item in plane)
        grids.append(
            graded(keys, sorted(set(corners)), grading._replace(coarsest=min(grading.coarsest, narrowest / 6)))
        )
    sheets = [
        WallPlane(*parts, grading) for parts in zip(lines, grids, *_line_ids(grids, junctions, first_id), strict=True)
    ]
    return {item: (sheets[plane], placed[item]) for item, plane in plane_of.items()}


def _crossing(first: Wall, second: Wall, meeting: Sequence[Wall]) -> list[float]:
    """Where two sheets cross, along each. Walls at so fine an angle that they cross far away join where they touch."""
    touch = contact.meeting_point(*meeting)
    point = first.point_at(second.coordinates_of(first.start)[1] / contact.sine_between(first.axis, second.axis))
    point = point if np.hypot(*np.subtract(point, touch)) <= 1.0 else touch
    return [first.coordinates_of(point)[0], second.coordinates_of(point)[0]]


def _steps(reaches: list[tuple[float, float]], stands_free: bool) -> list[float]:
    """The ends at which a sheet's outline turns inward, or bears on a frame."""
    low, high = min(reach[0] for reach in reaches), max(reach[1] for reach in reaches)
    return [end for reach in reaches for end in reach if stands_free or low + SAME < end < high - SAME]


def _line_ids(
    grids: list[Floats], junctions: dict[tuple[int, int], list[float]], first_id: int
) -> tuple[list[Ints], list[Ints]]:
    first = np.cumsum([0] + [len(grid) for grid in grids])

    def line(sheet: int, position: float) -> int:
        return int(first[sheet] + np.abs(grids[sheet] - position).argmin())

    ids = np.empty(first[-1], dtype=int)
    shared = [(line(a, at[0]), line(b, at[1])) for (a, b), at in junctions.items()]
    for number, group in enumerate(contact.groups(len(ids), shared), first_id):
        ids[group] = number
    return np.split(ids, first[1:-1]), np.split(first_id + len(ids) + np.arange(len(ids)), first[1:-1])
