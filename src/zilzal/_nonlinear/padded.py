"""A sparse matrix with short rows, of which a few can be taken and used faster than SciPy allows."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Floats, Ints


class Padded(NamedTuple):
    """Both arrays are (longest row, rows); shorter rows are filled out with zeros."""

    columns: Ints
    values: Floats
    width: int

    def take(self, rows: Ints) -> "Padded":
        return Padded(self.columns.take(rows, axis=1), self.values.take(rows, axis=1), self.width)

    def row(self, index: int) -> Floats:
        return np.asarray(np.bincount(self.columns[:, index], self.values[:, index], self.width), float)

    def times(self, vector: Floats) -> Floats:
        return np.add.reduce(self.values * vector.take(self.columns))

    def transposed_times(self, vector: Floats) -> Floats:
        return np.asarray(np.bincount(self.columns.ravel(), (self.values * vector).ravel(), self.width), float)


def padded(matrix: sparse.csr_array) -> Padded:
    lengths = np.diff(matrix.indptr)
    row = np.repeat(np.arange(len(lengths)), lengths)
    at, shape = (np.arange(len(row)) - matrix.indptr[row], row), (lengths.max(initial=0), len(lengths))
    columns, values = np.zeros(shape, np.intp), np.zeros(shape)
    columns[at], values[at] = matrix.indices, matrix.data
    return Padded(columns, values, matrix.shape[1])
