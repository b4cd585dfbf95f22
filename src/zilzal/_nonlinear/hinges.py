"""Rigid-plastic hinges, as planes that bound the basic forces.

A hinge flows along the normal of the plane that it is on. So a wall or column on a sloping plane of its
interaction diagram lengthens as it turns, as a cracked section does.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._codes.assessment.hinge_tables import Rule
from zilzal._core.arrays import Floats, Ints


class Side(NamedTuple):
    strength: float  # at yield, under the gravity load
    rule: Rule


@dataclass(frozen=True)
class Hinge:
    member: str
    kind: str  # wall, column, beam, lintel or storey
    storey: int
    place: str  # foot, head, from, to, span or length
    action: str  # bending, minor bending, shear, minor shear, compression or torsion
    sides: tuple[Side, Side]  # for positive and for negative deformation
    at: tuple[float, float, float] = (0.0, 0.0, 0.0)
    unit: float = 1.0  # the deformation that amounts to a turn of one radian
    bears: bool = False  # its failure lets the floors down
    reported: bool = True  # else it only bounds a secondary force

    @property
    def turns(self) -> bool:
        return self.action.endswith("bending")


class Planes(NamedTuple):
    """`normals @ forces + gravity <= strength`, where the forces are those added to the elastic gravity ones."""

    normals: sparse.csr_array
    gravity: Floats
    strength: Floats
    size: Floats  # a typical force on each, for tolerances
    flow: sparse.csr_array  # (hinges, planes): the hinges' deformations from the planes' multipliers
    side: Ints  # 2 * hinge + side, for the planes that follow a backbone; else -1
    linked: dict[int, list[int]]  # the sides that lose strength with a hinge


@dataclass
class Yielding:
    """Collects the hinges of a structure and their planes."""

    unknowns: int  # basic forces
    hinges: list[Hinge] = field(default_factory=list)
    ties: dict[tuple[int, int], list[int]] = field(default_factory=lambda: defaultdict(list))  # by section
    linked: dict[int, list[int]] = field(default_factory=dict)
    _batches: list[tuple[int, Floats, Floats]] = field(default_factory=list)
    _flows: list[tuple[Ints, Ints, Floats]] = field(default_factory=list)
    _count: int = 0

    def add(self, hinge: Hinge, first: int, normals: Floats, gravity: Floats, *, bounded: bool = True) -> int:
        """A hinge on one force, at one or more places. Each row of `normals` starts at the basic force `first`.

        One that is not `bounded` gets its strength from other planes, until its backbone drops.
        """
        number, ones = len(self.hinges), np.ones(len(gravity))
        self.hinges.append(hinge)
        for index, (sign, side) in enumerate(zip((1.0, -1.0), hinge.sides, strict=True)):
            if np.isfinite(side.strength):
                strength = side.strength if bounded else np.inf
                columns = [sign * gravity, strength * ones, side.strength * ones, (2 * number + index) * ones]
                self._append(first, sign * normals, columns, [(number, sign * ones)])
        return number

    def bound(
        self, first: int, normals: Floats, gravity: Floats, strength: Floats, flows: Sequence[tuple[int, Floats]]
    ) -> None:
        """Planes of an interaction diagram, with what a unit of flow on each turns each of its hinges by."""
        size = np.full(len(gravity), self.hinges[flows[0][0]].sides[0].strength)
        self._append(first, normals, [gravity, strength, size, np.full(len(gravity), -1.0)], flows)

    def _append(self, first: int, normals: Floats, columns: list[Floats], flows: Sequence[tuple[int, Floats]]) -> None:
        rows = self._count + np.arange(len(normals))
        self._batches.append((first, normals, np.column_stack(columns)))
        self._flows += [(np.full(len(rows), hinge), rows, shares) for hinge, shares in flows]
        self._count += len(rows)

    def planes(self) -> Planes:
        firsts, normals, tables = zip(*self._batches, strict=True)
        values = np.concatenate(normals)
        width = values.shape[1]
        columns = np.repeat(firsts, [len(each) for each in normals])[:, None] + np.arange(width)
        starts = width * np.arange(self._count + 1)
        matrix = sparse.csr_array((values.ravel(), columns.ravel(), starts), shape=(self._count, self.unknowns))
        hinge, plane, share = map(np.concatenate, zip(*self._flows, strict=True))
        flow = sparse.csr_array((share, (hinge, plane)), shape=(len(self.hinges), self._count))
        matrix.eliminate_zeros()
        flow.eliminate_zeros()
        gravity, strength, size, side = np.concatenate(tables).T
        return Planes(matrix, gravity, strength, size, flow, side.astype(int), self.linked)
