"""How one floor's nodes are joined, as arms and springs that OpenSees can build."""

from typing import Any

from zilzal._building.model import Plan
from zilzal._mechanics import joints
from zilzal._mechanics.membrane.edges import FloorEdge

Row = tuple[Any, ...]


class FloorTies(joints.FloorJoiner):
    """Joins a floor again, because the analysis keeps only the result of its ties. Nodes count from `first`."""

    def __init__(self, below: Plan, above: Plan, edge: FloorEdge, first: int) -> None:
        super().__init__(below, above, edge)
        self._first = first
        self.grips: list[Row] = []
        self.join_columns()
        self.join_beams()
        self.join_walls()

    def _fix_to_meshes(self, node: int, walls: list[int], depth: float) -> None:
        """OpenSees has no tie to a line of best fit, so the joint grips the stretch of the edge itself."""
        lines = list(self.edge.lines)
        for index in walls:
            sheet = self.edge.sheet_of[index]
            slope = self.edge.fit(sheet, self.nodes.points[node], joints.STRETCH * depth)[2]
            weights = [(lines[unknown], abs(weight)) for unknown, weight in slope]
            least = max(weight for _, weight in weights) / 4
            held = [i for i, (_, weight) in enumerate(weights) if weight > least]
            self.grips.append((self._first + node, [line for line, _ in weights[held[0] : held[-1] + 1]]))
            if not self._at_corner(walls):
                across = (-sheet.axis[1], sheet.axis[0])
                self.nodes.tie(self.nodes.slope(node, across), self.nodes.slope(self.wall_nodes[index], across))

    def arms(self) -> list[Row]:
        pairs = ((self.nodes.body(node), node) for node in range(len(self.nodes.points)))
        return [(self._first + body, self._first + node) for body, node in pairs if body != node]

    def ties(self) -> list[Row]:
        rows = []
        for tie in self.nodes.ties:
            node, motion = divmod(tie[0][0] - self.nodes.edge_points, 3)
            other = (tie[-1][0] - self.nodes.edge_points) // 3
            x, y = self.nodes.points[node]
            if motion == 0:
                kind, where, grounded = "lift", (x - tie[2][1], y + tie[1][1]), len(tie) == 3
            else:
                kind, where, grounded = "turn", (tie[0][1], tie[1][1]), len(tie) == 2
            rows.append((kind, self._first + node, None if grounded else self._first + other, where))
        return list(dict.fromkeys(rows))
