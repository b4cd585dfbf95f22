"""Rigid bodies and linear ties on one floor, imposed by transformation.

In its plane the floor is rigid. What is left to each node is uz, rx and ry, and to each point on the edge of
a meshed wall, uz alone.
"""

from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from zilzal._core.arrays import Floats, Ints, Point

Combination = list[tuple[int, float]]  # unknowns, each with its factor
_REDUNDANT = 1e-9


class Reduction(NamedTuple):
    transform: (
        sparse.csr_array
    )  # from the floor's independent unknowns to the edge points' uz, then uz, rx, ry of every node
    node_of: Ints  # for each independent unknown; -1 on an edge
    rotation_pairs: Ints  # independent rx and ry of one node


class FloorNodes:
    def __init__(self, edge_points: int) -> None:
        self.edge_points = edge_points
        self.points: list[Point] = []
        self.names: list[str] = []  # a member at the node, for messages
        self._parent: list[int] = []
        self._shared: dict[tuple[int, int], int] = {}
        self.ties: list[Combination] = []

    def add(self, point: Point, name: str) -> int:
        self.points.append(point)
        self.names.append(name)
        self._parent.append(len(self._parent))
        return len(self._parent) - 1

    def shared(self, point: Point, name: str) -> int:
        """The node that all frame members ending at this point have in common."""
        key = (round(point[0] * 1e7), round(point[1] * 1e7))
        if key not in self._shared:
            self._shared[key] = self.add(point, name)
        return self._shared[key]

    def body(self, node: int) -> int:
        while self._parent[node] != node:
            self._parent[node] = self._parent[self._parent[node]]
            node = self._parent[node]
        return node

    def weld(self, first: int, second: int) -> None:
        low, high = sorted((self.body(first), self.body(second)))
        self._parent[high] = low

    def lift(self, node: int, point: Point) -> Combination:
        """The vertical displacement of a point carried rigidly by a node."""
        x, y = self.points[node]
        uz = self.edge_points + 3 * node
        return [(uz, 1.0), (uz + 1, point[1] - y), (uz + 2, x - point[0])]

    def slope(self, node: int, axis: Point) -> Combination:
        """The rise per unit length along an axis."""
        uz = self.edge_points + 3 * node
        return [(uz + 1, axis[1]), (uz + 2, -axis[0])]

    def tie(self, first: Combination, second: Combination) -> None:
        self.ties.append(first + [(unknown, -factor) for unknown, factor in second])

    def reduce(self) -> Reduction:
        count = len(self.points)
        points = np.array(self.points).reshape(-1, 2)
        masters, body = np.unique(np.array([self.body(node) for node in range(count)], int), return_inverse=True)
        dx, dy = (points - points[masters[body]]).T
        edge = np.arange(self.edge_points)
        own, master, ones = len(edge) + 3 * np.arange(count), len(edge) + 3 * body, np.ones(count)
        rows = np.concatenate([edge, own, own + 1, own + 2, own, own])
        columns = np.concatenate([edge, master, master + 1, master + 2, master + 1, master + 2])
        values = np.concatenate([np.ones(len(edge)), ones, ones, ones, dy, -dx])
        shape = (len(edge) + 3 * count, len(edge) + 3 * len(masters))
        transform = sparse.csr_array((values, (rows, columns)), shape=shape)
        kept: Ints = np.arange(shape[1])
        if self.ties:
            entries = [(row, unknown, factor) for row, tie in enumerate(self.ties) for unknown, factor in tie]
            row, unknown, factor = zip(*entries, strict=True)
            ties = sparse.csr_array((factor, (row, unknown)), shape=(len(self.ties), shape[0]))
            basis, kept = _null_space((ties @ transform).toarray())
            transform = sparse.csr_array(transform @ basis)
        kept = kept - len(edge)
        rx = np.flatnonzero((kept[:-1] >= 0) & (kept[:-1] % 3 == 1) & (np.diff(kept) == 1))
        return Reduction(
            transform, np.where(kept < 0, -1, masters[np.maximum(kept, 0) // 3]), np.column_stack([rx, rx + 1])
        )


def _null_space(ties: Floats) -> tuple[sparse.csr_array, Ints]:
    """Express as many unknowns by the others as there are independent ties."""
    size = ties.shape[1]
    upper, order = linalg.qr(ties, mode="r", pivoting=True)
    rank = int((np.abs(np.diagonal(upper)) > _REDUNDANT).sum())
    basis = np.eye(size)
    if rank:
        follow = -linalg.solve_triangular(upper[:rank, :rank], upper[:rank, rank:])
        basis[np.ix_(order[:rank], order[rank:])] = np.where(np.abs(follow) > 1e-13, follow, 0.0)
    kept = np.sort(order[rank:])
    return sparse.csr_array(basis[:, kept]), kept
