"""The code's load combinations, expanded over every case, sense and direction."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from zilzal._building.axes import Axis, in_pairs
from zilzal._codes.loads.base import Orthogonal
from zilzal._codes.loads.records import Combination
from zilzal._core.arrays import Floats
from zilzal._core.units import figures
from zilzal._mechanics.frame import Force
from zilzal._seismic.static import SENSES

_OTHER_DIRECTION = 0.3


class LoadCombination(NamedTuple):
    name: str
    dead: float
    live: float
    seismic: Mapping[str, float]  # factor on each case
    signed: bool = True  # False where the earthquake's effects are peaks, which have no signs of their own
    srss: bool = False
    overstrength: bool = False  # only for the members that carry a discontinued one

    @property
    def is_design_earthquake(self) -> bool:
        """Where a member yields, and its capacity design, follow the earthquake before any overstrength factor."""
        return bool(self.seismic) and not self.overstrength

    def gravity(self, dead_and_live: Floats) -> Floats:
        return np.asarray(self.dead * dead_and_live[0] + self.live * dead_and_live[1])

    def earthquake(self, cases: Mapping[str, Floats]) -> Floats | float:
        if not self.srss:
            return sum(factor * cases[case] for case, factor in self.seismic.items())
        squares = sum((factor * cases[case]) ** 2 for case, factor in self.seismic.items())
        return np.asarray(np.sign(next(iter(self.seismic.values()))) * np.sqrt(squares))


def member_cases(forces: Mapping[str, Floats], signed: bool) -> dict[str, Floats]:
    """Peaks do not occur together, so each eccentricity's moments meet the greater axial force of the two."""
    if signed:
        return dict(forces)
    cases = {name: values.copy() for name, values in forces.items()}
    for name, values in cases.items():
        values[..., Force.AXIAL] = np.maximum(*(forces[name[:-1] + sense][..., Force.AXIAL] for sense in SENSES))
    return cases


def expand_load_combinations(
    rules: Sequence[Combination],
    redundancy: Mapping[Axis, float],
    orthogonal: Orthogonal,
    signed: bool,
    suffix: str = "",
) -> tuple[LoadCombination, ...]:
    """The combinations along each axis that has a redundancy factor. Only the two axes of a pair act together."""
    rho = {axis.name: factor for axis, factor in redundancy.items()}
    mixtures = [
        {case: share * rho[case[:-1]] for case, share in mixture.items()}
        for pair in in_pairs(redundancy)
        for mixture in _mixtures([axis.name for axis in pair], orthogonal if len(pair) > 1 else "none", signed)
    ]
    combinations = []
    for rule in rules:
        if not rule.seismic:
            combinations.append(LoadCombination(rule.pattern, rule.dead, rule.live, {}))
            continue
        for weights in mixtures:
            srss = orthogonal == "srss" and len(weights) > 1
            name = rule.pattern.format(E=_written({case: rule.inside * w for case, w in weights.items()}, srss))
            factors = {case + suffix: rule.seismic * weight for case, weight in weights.items()}
            combinations.append(
                LoadCombination(name + suffix, rule.dead, rule.live, factors, signed and not srss, srss)
            )
    return tuple(combinations)


def _mixtures(directions: list[str], orthogonal: Orthogonal, signed: bool) -> Iterator[dict[str, float]]:
    for main in directions[:1] if orthogonal == "srss" else directions:
        for sense, sign in itertools.product(SENSES, (1.0, -1.0)):
            if orthogonal == "none":
                yield {main + sense: sign}
                continue
            other = next(direction for direction in directions if direction != main)
            share = 1.0 if orthogonal == "srss" else _OTHER_DIRECTION
            signs = (sign, -sign) if signed and orthogonal == "100-30" else (sign,)
            for other_sense, other_sign in itertools.product(SENSES, signs):
                yield {main + sense: sign, other + other_sense: share * other_sign}


def _written(factors: Mapping[str, float], srss: bool) -> str:
    terms = [
        ("+" if factor > 0 else "-", f"{figures(abs(factor), 3)}E[{case}]" if abs(factor) != 1 else f"E[{case}]")
        for case, factor in factors.items()
    ]
    if srss:
        return f"{terms[0][0]} SRSS({', '.join(term for _, term in terms)})"
    return " ".join(f"{sign} {term}" for sign, term in terms)
