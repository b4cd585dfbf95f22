"""All of a building's meshed walls. A storey that repeats is condensed once."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import sparse

from zilzal._building import contact
from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel, Plan
from zilzal._building.openings import SAME
from zilzal._building.piers import CouplingBeam, Cuts, Region
from zilzal._core.arrays import Floats, Ints
from zilzal._core.text import message
from zilzal._mechanics.membrane.edges import FloorEdge
from zilzal._mechanics.membrane.limits import MOST_LINES_SQUARED, building_mesh_too_large
from zilzal._mechanics.membrane.sheets import OnSheet, WallPlane, lay_out_sheets
from zilzal._mechanics.membrane.substructure import Cut, Substructure, condense_storey, line_count


@dataclass(frozen=True)
class Meshes:
    walls: list[frozenset[int]]  # by storey
    placed: list[tuple[int, Substructure]]  # each with its storey
    edges: list[FloorEdge]  # by floor

    def connection(self, edge_transform: sparse.csr_array, reference: Floats) -> sparse.csr_array:
        """From all the structure's unknowns to those that the substructures keep. The ground's are zero."""
        first_edge = np.cumsum([0] + [len(edge.lines) for edge in self.edges])
        first_floor = edge_transform.shape[1] - 3 * len(self.edges)
        on_edges, on_floors, row = [], [], 0
        for storey, part in self.placed:
            for floor, lines in zip((storey - 1, storey), part.lines, strict=True):
                if floor >= 0:
                    known = self.edges[floor].lines
                    on_edges += [
                        (row + i, first_edge[floor] + known[line], 1.0) for i, line in enumerate(lines.tolist())
                    ]
                row += len(lines)
            for floor in (storey - 1, storey):
                for sheet in part.sheets:
                    if floor >= 0:
                        (ax, ay), (dx, dy) = sheet.axis, sheet.line.start - reference[floor]
                        on_floors += [
                            (row, first_floor + 3 * floor + k, f) for k, f in enumerate((ax, ay, ay * dx - ax * dy))
                        ]
                    row += 1
        return sparse.csr_array(
            from_entries(on_edges, (row, edge_transform.shape[0])) @ edge_transform
            + from_entries(on_floors, (row, edge_transform.shape[1]))
        )


def from_entries(entries: list[tuple[int, int, float]], shape: tuple[int, int]) -> sparse.csr_array:
    table = np.array(entries, dtype=float).reshape(-1, 3)
    return sparse.csr_array((table[:, 2], (table[:, 0].astype(int), table[:, 1].astype(int))), shape=shape)


def whole_wall(plan: Plan, index: int, height: float) -> Cut:
    return Cut(Region(index, (0.0, plan.walls[index].length), (0.0, height)))


def over_opening(region: Region, height: float) -> Cut:
    """The floor takes a lintel's axial force, so about the floor's level its end moments balance its shear."""
    return Cut(region, height if region.up[1] > height - SAME else sum(region.up) / 2)


def under_windows(plan: Plan, index: int) -> Iterator[Cut]:
    """What lies between the floor and each window, which belongs to the lintel of the storey below."""
    openings = plan.walls[index].openings
    for window in openings:
        lowest = all(o.sill >= window.sill or o.end <= window.offset or o.offset >= window.end for o in openings)
        if window.sill > SAME and lowest:
            yield Cut(Region(index, (window.offset, window.end), (0.0, window.sill)), 0.0)


def window_above(wall: Wall, coupling_beam: CouplingBeam, above: Plan) -> Iterator[tuple[Cut, bool]]:
    """The wall under a window straight above the opening, and whether it is drawn the other way."""
    ends = [wall.point_at(distance) for distance in coupling_beam.region.along]
    for index, other in enumerate(above.walls):
        for cut in under_windows(above, index):
            along, aside = np.array([other.coordinates_of(end) for end in ends]).T
            if np.abs(aside).max() <= wall.thickness and math.dist(sorted(along), cut.region.along) <= 2 * SAME:
                yield cut, bool(along[0] > along[1])


def mesh_walls(building: BuildingModel, cuts_of: Callable[[Plan, float], Cuts]) -> Meshes:
    on_sheets = lay_out_sheets(building)
    _refuse_too_large(building, on_sheets)
    made: dict[object, list[Substructure]] = {}
    by_storey = []
    for storey, walls in zip(building.storeys, on_sheets, strict=True):
        key = (
            storey.plan,
            storey.height,
            tuple((index, sheet, placed.reach) for index, (sheet, placed) in walls.items()),
        )
        if key not in made:
            made[key] = list(_substructures(building, storey.plan, storey.height, walls, cuts_of)) if walls else []
        by_storey.append(made[key])
    edges: dict[object, FloorEdge] = {}
    floors = []
    for index, below in enumerate(by_storey):
        above, walls_above = (by_storey[index + 1], on_sheets[index + 1]) if index + 1 < len(by_storey) else ([], {})
        sheet_of = {wall: sheet for wall, (sheet, _) in on_sheets[index].items()}
        sheet_of |= {len(building.storeys[index].plan.walls) + wall: sheet for wall, (sheet, _) in walls_above.items()}
        pair = (tuple(below), tuple(above), tuple(sheet_of))
        if pair not in edges:
            edges[pair] = _floor_edge([(part, 1) for part in below] + [(part, 0) for part in above], sheet_of)
        floors.append(edges[pair])
    placed = [(index, part) for index, parts in enumerate(by_storey) for part in parts]
    return Meshes([frozenset(walls) for walls in on_sheets], placed, floors)


def _refuse_too_large(building: BuildingModel, on_sheets: list[dict[int, OnSheet]]) -> None:
    joined = cache(lambda plan: contact.joined(plan.walls))
    lines = [
        line_count(walls[index] for index in group)
        for storey, walls in zip(building.storeys, on_sheets, strict=True)
        if walls
        for group in joined(storey.plan)
        if group[0] in walls
    ]
    if (total := sum(count**2 for count in lines)) > MOST_LINES_SQUARED:
        excess = message(
            "its storeys need up to {lines} grid lines each, whose squares add up to {total}, and the limit is {most}",
            lines=max(lines),
            total=total,
            most=MOST_LINES_SQUARED,
        )
        raise building_mesh_too_large((placed.wall for walls in on_sheets for _, placed in walls.values()), excess)


def _substructures(
    building: BuildingModel,
    plan: Plan,
    height: float,
    walls: Mapping[int, OnSheet],
    cuts_of: Callable[[Plan, float], Cuts],
) -> Iterator[Substructure]:
    found = cuts_of(plan, height)
    for group in contact.joined(plan.walls):
        if group[0] in walls:
            cuts = [cut for index in group for cut in (whole_wall(plan, index, height), *under_windows(plan, index))]
            regions = [pier.region for pier in found.piers] + [
                part for each in found.sections for part, _ in each.parts
            ]
            cuts += [Cut(region) for region in regions if region.wall in group]
            cuts += [
                over_opening(coupling_beam.region, height)
                for coupling_beam in found.coupling_beams
                if coupling_beam.region.wall in group
            ]
            own = {index: walls[index] for index in group}
            yield condense_storey(own, height, list(dict.fromkeys(cuts)), building.analysis.stiffness)


def _floor_edge(ends: list[tuple[Substructure, int]], sheet_of: Mapping[int, WallPlane]) -> FloorEdge:
    lines = sorted({line for part, end in ends for line in part.lines[end].tolist()})
    solid: dict[WallPlane, Ints] = {}
    for part, end in ends:
        for sheet, columns in part.edges[end].items():
            solid[sheet] = np.union1d(solid.get(sheet, columns), columns)
    return FloorEdge({line: unknown for unknown, line in enumerate(lines)}, solid, sheet_of)
