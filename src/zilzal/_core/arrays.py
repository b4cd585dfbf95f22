"""Array types, and a guard that keeps results frozen."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]
Point = tuple[float, float]

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    array.flags.writeable = False
    return array


def sum_from_top(values: Floats, axis: int = 0) -> Floats:
    """For each storey, the sum over its own floor and all those above."""
    return np.flip(np.cumsum(np.flip(values, axis), axis), axis)
