"""Bending of walls about their weak axis: alone, with bending in their plane, and magnified by slenderness."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Flags, Floats
from zilzal._core.provisions import Calculation
from zilzal._design.flexure import Flexure
from zilzal._design.segments import Demands, by_segment, distinct_pairs, ratio

_HALVINGS = 10


class VerticalSteel(NamedTuple):
    ends: Floats  # (segments, 2): the area at the start and at the end
    webs: Floats
    on_faces: Floats  # (segments, 2): the share of each end's steel that lies at the two long faces


class WeakAxis:
    def __init__(
        self, standard: Calculation, walls: Sequence[Calculation], demands: Demands, in_plane: Flexure
    ) -> None:
        self._standard = standard
        self._demands = demands
        self._in_plane = in_plane
        self._alone = np.array([not wall("flanged") for wall in walls])[:, None]
        # A flange shares the axial force of overturning with its section, whose own check covers that.
        self._axial = np.where(self._alone, demands.axial, demands.gravity)
        self._flexure = Flexure(standard, walls, distinct_pairs(self._axial, demands.weak_moment))
        self._sizes = {symbol: np.array([[wall(symbol)] for wall in walls]) for symbol in ("tw", "Pc")}
        self._last: tuple[VerticalSteel, tuple[Floats, Floats, Floats]] | None = None  # the checks ask for it again

    def _ratios(self, steel: VerticalSteel) -> tuple[Floats, Floats, Floats]:
        """For each demand: the weak strength, and the moment over the strength about each axis."""
        if self._last is None or not all(map(np.array_equal, steel, self._last[0])):
            self._last = steel, self._solve(steel)
        return self._last[1]

    def _solve(self, steel: VerticalSteel) -> tuple[Floats, Floats, Floats]:
        strength = self._flexure.weak_moments(*steel)
        strong = ratio(self._demands.moment, self._in_plane.design_moments(steel.ends, steel.webs)) * self._alone
        return strength, strong, ratio(self._demands.weak_moment, strength)

    def _biaxial(self, strong: Floats, weak: Floats) -> Floats:
        return np.asarray(self._standard.on_arrays("biaxial_ratio", ratio_strong=strong, ratio_weak=weak))

    def _fails(self, steel: VerticalSteel) -> Flags:
        _, strong, weak = self._ratios(steel)
        return np.asarray(((self._biaxial(strong, weak) > 1) & (weak > 1e-9)).any(axis=(0, 2)))

    def steel_needed(self, steel: VerticalSteel, free: Flags, maximum: Floats) -> Floats:
        """The area in each `free` end of the walls that `steel` does not satisfy and `maximum` would; else zero."""
        short = free & self._fails(steel)[:, None]
        if short.any():
            short &= ~self._fails(steel._replace(ends=np.where(short, maximum, steel.ends)))[:, None]
        low = steel.ends
        high = np.where(short, maximum, steel.ends)
        for _ in range(_HALVINGS if short.any() else 0):
            middle = (low + high) / 2
            fails = self._fails(steel._replace(ends=middle))[:, None]
            low = np.where(fails, middle, low)
            high = np.where(fails, high, middle)
        return np.where(short, high, 0.0)

    def facts(self, steel: VerticalSteel) -> list[dict[str, float]]:
        """Of each wall, from the demand that governs each check."""
        strength, strong, weak = self._ratios(steel)
        moment = self._demands.weak_moment
        magnified = self._standard.on_arrays("Mc", Mu_slender=moment, Nu_slender=self._axial, **self._sizes)
        columns = {
            **_at_worst(weak, Mu_weak=moment, M_weak=strength),
            **_at_worst(self._biaxial(strong, weak), ratio_strong=strong, ratio_weak=weak),
            **_at_worst(
                ratio(np.asarray(magnified), strength), Nu_slender=self._axial, Mu_slender=moment, M_slender=strength
            ),
            "Vu_weak": self._demands.weak_shear.max(axis=(0, 2)),
            "N_weak_max": self._axial.max(axis=(0, 2)),
            "N_weak_min": self._demands.gravity.min(axis=(0, 2)),
        }
        return by_segment(columns)


def _at_worst(severity: Floats, **values: Floats) -> dict[str, Floats]:
    def flattened(array: Floats) -> Floats:
        return array.swapaxes(0, 1).reshape(array.shape[1], -1)

    worst = flattened(severity).astype(np.float32).argmax(axis=1)
    return {symbol: flattened(array)[np.arange(len(worst)), worst] for symbol, array in values.items()}
