"""How the members that reach one floor, from below and from above, are joined there.

A wall's edge is a rigid line. Walls in line share it; walls that meet at an angle share only the
vertical displacement of their junction, which leaves an open core free to warp.
"""

import bisect
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zilzal._building import contact
from zilzal._building.members import Beam, Column, Wall
from zilzal._building.model import Plan
from zilzal._core.arrays import Floats, Point
from zilzal._mechanics.constraints import FloorNodes, Reduction

_SHORTEST_SPAN = 0.05  # m: a shorter element would only spoil the conditioning


class Station(NamedTuple):
    distance: float
    node: int


@dataclass(frozen=True)
class FloorJoints:
    points: Floats
    names: list[str]
    reduction: Reduction
    heads: list[int]  # the node of each wall and column below
    feet: list[int]  # and of each one above
    stations: list[list[Station]]  # along each beam
    beams_at_columns: list[tuple[int, int]]  # (beam, column below)


def join_floor(below: Plan, above: Plan) -> FloorJoints:
    floor = _Floor(below, above)
    floor.join_columns()
    floor.join_beams()
    floor.join_walls()
    walls, columns = len(below.walls), len(below.columns)
    return FloorJoints(
        points=np.array(floor.nodes.points).reshape(-1, 2),
        names=floor.nodes.names,
        reduction=floor.nodes.reduce(),
        heads=floor.wall_nodes[:walls] + floor.column_nodes[:columns],
        feet=floor.wall_nodes[walls:] + floor.column_nodes[columns:],
        stations=floor.stations,
        beams_at_columns=[pair for pair in floor.beams_at_columns if pair[1] < columns],
    )


class _Floor:
    def __init__(self, below: Plan, above: Plan) -> None:
        self.walls, self.columns, self.beams = (below.walls + above.walls, below.columns + above.columns, below.beams)
        self.columns_below = len(below.columns)
        self.nodes = nodes = FloorNodes()
        self.wall_nodes = [nodes.add(wall.centre, wall.name) for wall in self.walls]
        self.column_nodes = [nodes.shared(column.centre, column.name) for column in self.columns]
        self.stations = [
            [Station(0.0, nodes.shared(beam.start, beam.name)), Station(beam.length, nodes.shared(beam.end, beam.name))]
            for beam in self.beams
        ]
        self.wall_shapes, self.column_shapes = contact.footprints(self.walls), contact.footprints(self.columns)
        self.beam_shapes = contact.footprints(self.beams)
        self.beams_at_columns = contact.touching(self.beam_shapes, self.column_shapes)
        self.on_walls: list[tuple[int, int]] = []  # (frame node, wall)

    def join_columns(self) -> None:
        split = self.columns_below
        for lower, upper in contact.touching(self.column_shapes[:split], self.column_shapes[split:]):
            self.nodes.weld(self.column_nodes[lower], self.column_nodes[split + upper])
        pairs = contact.touching(self.column_shapes, self.wall_shapes)
        self.on_walls += [(self.column_nodes[column], wall) for column, wall in pairs]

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
            points = _bearing_points(self.beams[beam], wall)
            self.on_walls += [(self._station(beam, point, contact.half_width(wall)), index) for point in points]

    def _station(self, index: int, point: Point, reach: float) -> int:
        """The beam's node for a support at a point. An end that lies within the support is that node."""
        beam, stations = self.beams[index], self.stations[index]
        distance = contact.nearest_along(beam, point)
        end = stations[0] if distance <= beam.length / 2 else stations[-1]
        if abs(end.distance - distance) <= reach + contact.TOUCH:
            return end.node
        nearest = min(stations, key=lambda station: abs(station.distance - distance))
        if abs(nearest.distance - distance) < _SHORTEST_SPAN:
            return nearest.node
        node = self.nodes.shared(beam.point_at(distance), beam.name)
        bisect.insort(stations, Station(distance, node))
        return node

    def join_walls(self) -> None:
        nodes = self.nodes
        for i, j in contact.touching(self.wall_shapes, self.wall_shapes):
            if i >= j:
                continue
            if contact.parallel(self.walls[i].axis, self.walls[j].axis):
                nodes.weld(self.wall_nodes[i], self.wall_nodes[j])
            else:
                point = contact.meeting_point(self.walls[i], self.walls[j])
                nodes.tie(nodes.lift(self.wall_nodes[i], point), nodes.lift(self.wall_nodes[j], point))
        walls_at: dict[int, dict[int, int]] = defaultdict(dict)
        for node, wall in self.on_walls:
            walls_at[nodes.body(node)].setdefault(nodes.body(self.wall_nodes[wall]), wall)
        for node, walls in walls_at.items():
            self._fix_to_walls(node, list(walls.values()))

    def _fix_to_walls(self, node: int, walls: list[int]) -> None:
        """At a corner each wall holds the joint in its own plane; elsewhere the wall holds it both ways."""
        nodes, point = self.nodes, self.nodes.points[node]
        at_corner = any(not contact.parallel(self.walls[walls[0]].axis, self.walls[i].axis) for i in walls)
        for index in walls:
            edge, axis = self.wall_nodes[index], self.walls[index].axis
            if at_corner:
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
