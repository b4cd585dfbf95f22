"""The greatest and least of each member force over all combinations, with the combination that gives each."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats, Ints
from zilzal._mechanics.assembly import Part
from zilzal._mechanics.frame import Force
from zilzal._mechanics.skeleton import GravityForces
from zilzal._mechanics.span_loads import STATIONS
from zilzal._seismic.combinations import LoadCombination

LOCAL_FORCES = tuple(Force)[:6]
_TIE = 1e-9


class Envelopes(NamedTuple):
    """(parts, local force, [least, greatest]), anywhere along the member."""

    values: Floats
    combination: Ints


def envelopes(
    parts: Sequence[Part], gravity: GravityForces, cases: Mapping[str, Floats], combinations: Sequence[LoadCombination]
) -> Envelopes:
    starts, rows = np.array([part.first for part in parts]), parts[-1].last + 1
    # Rows last, so that each reduction runs over whole contiguous arrays.
    local = {name: np.ascontiguousarray(forces[:rows, :, :6].transpose(1, 2, 0)) for name, forces in cases.items()}
    still = np.ascontiguousarray(gravity.forces[:, :rows, :, :6].transpose(0, 2, 3, 1))
    sagging = np.ascontiguousarray(gravity.sagging[:, :rows].transpose(0, 2, 1))
    line = np.column_stack([1 - STATIONS, STATIONS])
    best = np.full((2, 6, len(parts)), -np.inf)
    source = np.zeros(best.shape, dtype=int)
    for index, combination in enumerate(combinations):
        ends = combination.gravity(still) + combination.earthquake(local)
        moment = line @ ends[:, Force.MOMENT_MAJOR] + combination.gravity(sagging)
        extremes = np.stack([-ends.min(axis=0), ends.max(axis=0)])
        extremes[:, Force.MOMENT_MAJOR] = -moment.min(axis=0), moment.max(axis=0)
        extremes = np.maximum.reduceat(extremes, starts, axis=2)
        better = extremes - _TIE * (np.abs(extremes) + 1) > best
        np.copyto(best, extremes, where=better)
        np.copyto(source, index, where=better)
    best[0] *= -1
    return Envelopes(best.T, source.T)
