"""How the members that reach one floor, from below and from above, are joined there.

A wall's edge is a rigid line. Walls in line share it; walls that meet at an angle share only the
vertical displacement of their junction, which leaves an open core free to warp. A meshed wall's edge is
its mesh's instead, and a beam or column is fixed to the stretch of it around the joint.
"""

import bisect
import itertools
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import Plan
from zilzal._core.arrays import Floats, Point
from zilzal._mechanics.constraints import Combination, FloorNodes, Reduction
from zilzal._mechanics.membrane.edges import FloorEdge

STRETCH = 1.5  # of a meshed edge that holds a member, over the member's depth
_SHORTEST_SPAN = 0.05  # m: a shorter element would only spoil the conditioning


class Station(NamedTuple):
    distance: float
    node: int


@dataclass(frozen=True, eq=False)
class FloorJoints:
    points: Floats
    edge: FloorEdge
    names: list[str]
    reduction: Reduction
    heads: list[int]  # the node of each wall and column below
    feet: list[int]  # and of each one above
    stations: list[list[Station]]  # along each beam
    embedded: list[tuple[int, int]]  # how many of each beam's spans, at each end, lie within a wall in line with it
    beams_at_columns: list[tuple[int, int]]  # (beam, column below)
    clearance: float  # joints that reach less far than this from their centres would all be made alike


def join_floor(below: Plan, above: Plan, edge: FloorEdge, gravity_only_walls: bool) -> FloorJoints:
    floor = FloorJoiner(below, above, edge)
    floor.join_columns()
    floor.join_beams()
    if gravity_only_walls:
        floor.rest_on_walls()
    else:
        floor.join_walls()
    walls, columns = len(below.walls), len(below.columns)
    return FloorJoints(
        points=np.array(floor.nodes.points).reshape(-1, 2),
        edge=edge,
        names=floor.nodes.names,
        reduction=floor.nodes.reduce(),
        heads=floor.wall_nodes[:walls] + floor.column_nodes[:columns],
        feet=floor.wall_nodes[walls:] + floor.column_nodes[columns:],
        stations=floor.stations,
        embedded=[floor.embedded(index) for index in range(len(below.beams))],
        beams_at_columns=[pair for pair in floor.beams_at_columns if pair[1] < columns],
        clearance=floor.clearance,
    )


class FloorJoiner:
    def __init__(self, below: Plan, above: Plan, edge: FloorEdge) -> None:
        self.edge = edge
        self.walls, self.columns, self.beams = (below.walls + above.walls, below.columns + above.columns, below.beams)
        self.columns_below = len(below.columns)
        self.nodes = nodes = FloorNodes(len(edge.lines))
        self.wall_nodes = [nodes.add(wall.centre, wall.name) for wall in self.walls]
        self.column_nodes = [nodes.shared(column.centre, column.name) for column in self.columns]
        self.stations = [
            [Station(0.0, nodes.shared(beam.start, beam.name)), Station(beam.length, nodes.shared(beam.end, beam.name))]
            for beam in self.beams
        ]
        lower, upper = contact.footprints_of(below), contact.footprints_of(above)
        self.wall_shapes, self.beam_shapes = np.concatenate([lower.walls, upper.walls]), lower.beams
        self.column_shapes, self.clearance = np.concatenate([lower.columns, upper.columns]), np.inf
        self.beams_at_columns = contact.touching(self.beam_shapes, self.column_shapes)
        self.in_line: dict[int, list[Wall]] = defaultdict(list)  # by beam
        self.on_walls: list[tuple[int, int, float]] = []  # (frame node, wall, depth of the member)

    def join_columns(self) -> None:
        split = self.columns_below
        for lower, upper in contact.touching(self.column_shapes[:split], self.column_shapes[split:]):
            self.nodes.weld(self.column_nodes[lower], self.column_nodes[split + upper])
        pairs = contact.touching(self.column_shapes, self.wall_shapes)
        self.on_walls += [
            (self.column_nodes[i], wall, 2 * reach_along(self.columns[i], self.walls[wall].axis)) for i, wall in pairs
        ]

    def join_beams(self) -> None:
        ends = [{station.node for station in stations} for stations in self.stations]
        for beam, index in self.beams_at_columns:
            column, node = self.columns[index], self.column_nodes[index]
            if node not in ends[beam]:
                self.nodes.weld(self._station(beam, column.centre, reach_along(column, self.beams[beam].axis)), node)
        for i, j in contact.touching(self.beam_shapes, self.beam_shapes):
            if i < j and ends[i].isdisjoint(ends[j]):
                point = contact.meeting_point(self.beams[i], self.beams[j])
                first = self._station(i, point, contact.half_width(self.beams[j]))
                self.nodes.weld(first, self._station(j, point, contact.half_width(self.beams[i])))
        for beam, index in contact.touching(self.beam_shapes, self.wall_shapes):
            wall = self.walls[index]
            if contact.parallel(self.beams[beam].axis, wall.axis):
                self.in_line[beam].append(wall)
            points = _bearing_points(self.beams[beam], wall)
            reach, depth = contact.half_width(wall), self.beams[beam].shape.depth
            self.on_walls += [(self._station(beam, point, reach), index, depth) for point in points]

    def _station(self, index: int, point: Point, reach: float) -> int:
        """The beam's node for a support at a point. An end that lies within the support is that node."""
        beam, stations = self.beams[index], self.stations[index]
        distance = contact.nearest_along(beam, point)
        end = stations[0] if distance <= beam.length / 2 else stations[-1]
        gap = abs(end.distance - distance) - contact.TOUCH
        if gap > 0:
            self.clearance = min(self.clearance, gap)
        if gap <= reach:
            return end.node
        nearest = min(stations, key=lambda station: abs(station.distance - distance))
        if abs(nearest.distance - distance) < _SHORTEST_SPAN:
            return nearest.node
        node = self.nodes.shared(beam.point_at(distance), beam.name)
        bisect.insort(stations, Station(distance, node))
        return node

    def embedded(self, index: int) -> tuple[int, int]:
        """The beam really ends where it leaves the wall: that is where it is released, and its forces reported."""
        if index not in self.in_line:
            return 0, 0
        middles = [
            self.beams[index].point_at((a.distance + b.distance) / 2)
            for a, b in itertools.pairwise(self.stations[index])
        ]
        free = [
            i
            for i, point in enumerate(middles)
            if not any(0 < w.coordinates_of(point)[0] < w.length for w in self.in_line[index])
        ]
        return (free[0], len(middles) - 1 - free[-1]) if free else (0, 0)

    def rest_on_walls(self) -> None:
        """For the frames alone: a wall is only a prop under the joints that have no column."""
        nodes = self.nodes
        self._weld_walls_in_line()
        for node in {nodes.body(node) for node in self.wall_nodes}:
            nodes.tie(nodes.lift(node, nodes.points[node]), [])
        axes = defaultdict(list)
        for beam, stations in zip(self.beams, self.stations, strict=True):
            for station in stations:
                axes[nodes.body(station.node)].append(beam.axis)
        on_columns = {nodes.body(node) for node in self.column_nodes[: self.columns_below]}
        for joint in {nodes.body(node) for node, _, _ in self.on_walls} - on_columns:
            nodes.tie(nodes.lift(joint, nodes.points[joint]), [])
            if axes[joint] and all(contact.parallel(axes[joint][0], axis) for axis in axes[joint]):
                nodes.tie(nodes.slope(joint, (-axes[joint][0][1], axes[joint][0][0])), [])  # or the beam could spin

    def _weld_walls_in_line(self) -> list[tuple[int, int]]:
        """Returns the pairs that meet at an angle instead."""
        angled = []
        for i, j in contact.touching(self.wall_shapes, self.wall_shapes):
            if contact.parallel(self.walls[i].axis, self.walls[j].axis):
                # Meshed walls end to end stay free to twist as one plate, which a rigid edge would prevent.
                if i not in self.edge.sheet_of or contact.overlap(self.walls[i], self.walls[j]) > 2 * contact.TOUCH:
                    self.nodes.weld(self.wall_nodes[i], self.wall_nodes[j])
            elif i < j:
                angled.append((i, j))
        return angled

    def join_walls(self) -> None:
        nodes = self.nodes
        for i, j in self._weld_walls_in_line():
            if i not in self.edge.sheet_of:
                point = contact.meeting_point(self.walls[i], self.walls[j])
                nodes.tie(nodes.lift(self.wall_nodes[i], point), nodes.lift(self.wall_nodes[j], point))
        for index in self.edge.sheet_of:
            # Only its bending out of plane is left to a meshed wall's own node.
            body = nodes.body(self.wall_nodes[index])
            nodes.tie(nodes.lift(body, nodes.points[body]), [])
            nodes.tie(nodes.slope(self.wall_nodes[index], self.edge.sheet_of[index].axis), [])
        rigid: dict[int, dict[int, int]] = defaultdict(dict)
        meshed: dict[int, dict[int, int]] = defaultdict(dict)
        deepest: dict[int, float] = defaultdict(float)
        for node, wall, depth in self.on_walls:
            joint = nodes.body(node)
            (meshed if wall in self.edge.sheet_of else rigid)[joint].setdefault(nodes.body(self.wall_nodes[wall]), wall)
            deepest[joint] = max(deepest[joint], depth)
        for joint, walls in meshed.items():
            self._fix_to_meshes(joint, list(walls.values()), deepest[joint])
        for joint, walls in rigid.items():
            self._fix_to_walls(joint, list(walls.values()))

    def _fix_to_meshes(self, node: int, walls: list[int], depth: float) -> None:
        """The mesh has no rotations, so the joint follows the line that best fits the edge around it."""
        nodes = self.nodes
        lifted: Combination = []
        fitted: Combination = []
        for index in walls:
            sheet = self.edge.sheet_of[index]
            point, level, slope = self.edge.fit(sheet, nodes.points[node], STRETCH * depth)
            nodes.tie(nodes.slope(node, sheet.axis), slope)
            lifted, fitted = lifted + nodes.lift(node, point), fitted + level
            if not self._at_corner(walls):
                across = (-sheet.axis[1], sheet.axis[0])
                nodes.tie(nodes.slope(node, across), nodes.slope(self.wall_nodes[index], across))
        nodes.tie(lifted, fitted)

    def _at_corner(self, walls: list[int]) -> bool:
        return any(not contact.parallel(self.walls[walls[0]].axis, self.walls[i].axis) for i in walls)

    def _fix_to_walls(self, node: int, walls: list[int]) -> None:
        """At a corner each wall holds the joint in its own plane; elsewhere the wall holds it both ways."""
        nodes, point = self.nodes, self.nodes.points[node]
        for index in walls:
            edge, axis = self.wall_nodes[index], self.walls[index].axis
            if self._at_corner(walls):
                nodes.tie(nodes.lift(node, point), nodes.lift(edge, point))
                nodes.tie(nodes.slope(node, axis), nodes.slope(edge, axis))
            else:
                nodes.weld(node, edge)


def _bearing_points(beam: Beam, wall: Wall) -> list[Point]:
    if contact.parallel(beam.axis, wall.axis):
        return [wall.start, wall.end]
    return [contact.meeting_point(beam, wall)]


def reach_along(column: Column, axis: Point) -> float:
    """From a column's centre to its face, along an axis."""
    if column.shape.round:
        return column.shape.depth / 2
    sine = abs(contact.sine_between(column.axis, axis))
    cosine = abs(column.axis[0] * axis[0] + column.axis[1] * axis[1])
    return 0.5 / max(cosine / column.shape.depth, sine / column.shape.width)
