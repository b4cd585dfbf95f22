"""Influence coefficients: how much a unit of flow on one yield plane unloads another, in the elastic structure."""

import numpy as np

from zilzal._core.arrays import Floats, Ints
from zilzal._nonlinear.elastic import ElasticStructure
from zilzal._nonlinear.padded import PaddedRows

_SOLVED_AT_ONCE = 32
_MAXIMUM_KEPT = 4000  # planes; their coefficients take 128 MB
_GROWTH = 1.3


class Influences:
    """Z = N (k - k B K^-1 B' k) N', on the few planes that have come near yield. N holds their normals."""

    def __init__(self, elastic: ElasticStructure, normals: PaddedRows) -> None:
        self._elastic = elastic
        self._normals = normals
        self._planes: Ints = np.zeros(0, dtype=int)
        self._position = np.full(normals.columns.shape[1], -1)
        self._matrix = np.zeros((0, 0))

    def between(self, rows: Ints, columns: Ints) -> Floats:
        """Z on planes that have been included."""
        return self._matrix[self._position[rows], : len(self._planes)].take(self._position[columns], axis=1)

    def include(self, planes: Ints) -> None:
        """Makes Z known on these planes. It may forget others."""
        new = planes[self._position[planes] < 0]
        if len(self._planes) + len(new) > max(_MAXIMUM_KEPT, _GROWTH * len(planes)):
            self._position[:] = -1
            self._planes = self._planes[:0]
            new = planes
        known = len(self._planes)
        if known + len(new) > len(self._matrix):
            larger = np.zeros((int(_GROWTH * (known + len(new))),) * 2)
            larger[:known, :known] = self._matrix[:known, :known]
            self._matrix = larger
        for first in range(0, len(new), _SOLVED_AT_ONCE):
            self._add(new[first : first + _SOLVED_AT_ONCE])

    def _add(self, planes: Ints) -> None:
        start = len(self._planes)
        stop = len(self._planes) + len(planes)
        self._position[planes] = np.arange(start, stop)
        self._planes = np.concatenate([self._planes, planes])
        fixed_end = self._elastic.basic @ self._normals.take(planes).dense_transpose()
        forces = self._elastic.forces(self._elastic.displacements(None, fixed_end), fixed_end)
        relief = -self._normals.take(self._planes).times(forces)
        self._matrix[:stop, start:stop] = relief
        self._matrix[start:stop, :stop] = relief.T
