"""A sparse matrix with short rows, of which a few can be taken and used faster than SciPy allows."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from zilzal._core.arrays import Floats, Ints


class PaddedRows(NamedTuple):
    """Both arrays are (longest row, rows); shorter rows are filled out with zeros."""

    columns: Ints
    values: Floats
    width: int

    def take(self, rows: Ints) -> "PaddedRows":
        return PaddedRows(self.columns.take(rows, axis=1), self.values.take(rows, axis=1), self.width)

    def dense_transpose(self) -> Floats:
        dense = np.zeros((self.width, self.columns.shape[1]))
        np.add.at(dense, (self.columns, np.arange(dense.shape[1])), self.values)
        return dense

    def times(self, right: Floats) -> Floats:
        return np.asarray(np.einsum("ij,ij...->j...", self.values, right.take(self.columns, axis=0)))

    def transposed_times(self, vector: Floats) -> Floats:
        return np.asarray(np.bincount(self.columns.ravel(), (self.values * vector).ravel(), self.width), float)


def padded(matrix: sparse.csr_array) -> PaddedRows:
    lengths = np.diff(matrix.indptr)
    row = np.repeat(np.arange(len(lengths)), lengths)
    at = (np.arange(len(row)) - matrix.indptr[row], row)
    shape = (lengths.max(initial=0), len(lengths))
    columns = np.zeros(shape, np.intp)
    values = np.zeros(shape)
    columns[at] = matrix.indices
    values[at] = matrix.data
    return PaddedRows(columns, values, matrix.shape[1])
