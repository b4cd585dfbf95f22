"""Rigid bodies and linear ties on one floor, imposed by transformation.

In its plane the floor is rigid. What is left to each node is uz, rx and ry.
"""

from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from zilzal._core.arrays import Floats, Ints, Point

Combination = list[tuple[int, float]]  # a sum of node unknowns (3 * node + 0, 1 or 2), each with its factor
_REDUNDANT = 1e-9


class Reduction(NamedTuple):
    transform: sparse.csr_array  # from the floor's independent unknowns to uz, rx, ry of every node
    node_of: Ints  # for each independent unknown
    rotation_pairs: Ints  # independent rx and ry of one node


class FloorNodes:
    def __init__(self) -> None:
        self.points: list[Point] = []
        self.names: list[str] = []  # a member at the node, for messages
        self._parent: list[int] = []
        self._shared: dict[tuple[int, int], int] = {}
        self._ties: list[Combination] = []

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
        return [(3 * node, 1.0), (3 * node + 1, point[1] - y), (3 * node + 2, x - point[0])]

    @staticmethod
    def slope(node: int, axis: Point) -> Combination:
        """The rise per unit length along an axis."""
        return [(3 * node + 1, axis[1]), (3 * node + 2, -axis[0])]

    def tie(self, first: Combination, second: Combination) -> None:
        self._ties.append(first + [(unknown, -factor) for unknown, factor in second])

    def reduce(self) -> Reduction:
        count = len(self.points)
        points = np.array(self.points).reshape(-1, 2)
        masters, body = np.unique(np.array([self.body(node) for node in range(count)], int), return_inverse=True)
        dx, dy = (points - points[masters[body]]).T
        own, master, ones = 3 * np.arange(count), 3 * body, np.ones(count)
        rows = np.concatenate([own, own + 1, own + 2, own, own])
        columns = np.concatenate([master, master + 1, master + 2, master + 1, master + 2])
        values = np.concatenate([ones, ones, ones, dy, -dx])
        transform = sparse.csr_array((values, (rows, columns)), shape=(3 * count, 3 * len(masters)))
        kept: Ints = np.arange(3 * len(masters))
        if self._ties:
            entries = [(row, unknown, factor) for row, tie in enumerate(self._ties) for unknown, factor in tie]
            row, unknown, factor = zip(*entries, strict=True)
            ties = sparse.csr_array((factor, (row, unknown)), shape=(len(self._ties), 3 * count))
            basis, kept = _null_space((ties @ transform).toarray())
            transform = sparse.csr_array(transform @ basis)
        rx = np.flatnonzero((kept[:-1] % 3 == 1) & (np.diff(kept) == 1))
        return Reduction(transform, masters[kept // 3], np.column_stack([rx, rx + 1]))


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
