"""Axial force with bending about one axis, for a batch of sections at once.

Plane sections stay plane, concrete takes a rectangular stress block and no tension, and steel is elastic,
perfectly plastic. Compression is positive, depths run from the compressed face, and moments are about
mid-depth.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Flags, Floats, Ints

# The strength factor of each section, from the strain in its furthest tension steel.
Reduction = Callable[[Floats], Floats | float]

_HALVINGS = 32
_TRIALS_AT_ONCE = 300  # about as many as cost no more than the calls into NumPy do
_BAR_WIDTH = 0.005  # of the depth: a bar displaces concrete gradually, so the forces stay continuous


class Sections(NamedTuple):
    edges: Floats  # (n, strips + 1): depths at which the width changes, from 0 to the whole depth
    widths: Floats  # (n, strips)
    bar_depths: Floats  # (n, layers)
    bar_areas: Floats  # (n, layers)
    block_stress: Floats
    block_depth: Floats  # over the depth of the neutral axis
    fy: Floats
    Es: Floats
    crushing_strain: Floats

    def take(self, rows: Ints) -> "Sections":
        return Sections(*(column[rows] for column in self))


class Strength(NamedTuple):
    """Nominal values at one depth of the neutral axis."""

    neutral_axis: Floats
    axial: Floats
    moment: Floats
    tension_strain: Floats


class _Trial(NamedTuple):
    concrete_axial: Floats
    concrete_moment: Floats
    bar_stress: Floats
    tension_strain: Floats


class _Batch:
    """Sections laid out for trials of shape (any, n): strips and layers come first, where sums are fastest."""

    def __init__(self, sections: Sections) -> None:
        edges, self.sections = _layers_first(sections.edges), sections
        self.depth, self._tops, self._bottoms = sections.edges[:, -1], edges[:-1], edges[1:]
        self._per_depth = sections.block_stress * _layers_first(sections.widths)
        self._bar_depths, self.bar_areas = _layers_first(sections.bar_depths), _layers_first(sections.bar_areas)
        self._levers, self._deepest = self.depth / 2 - self._bar_depths, self._bar_depths.max(axis=0)

    def trial(self, neutral_axis: Floats) -> _Trial:
        sections = self.sections
        block = sections.block_depth * neutral_axis
        reach = np.minimum(np.maximum(block, self._tops), self._bottoms)
        concrete = self._per_depth * (reach - self._tops)
        strain = sections.crushing_strain * (1 - self._bar_depths / neutral_axis)
        buried = np.minimum(np.maximum((block - self._bar_depths) / (_BAR_WIDTH * self.depth) + 0.5, 0.0), 1.0)
        stress = (
            np.minimum(np.maximum(sections.Es * strain, -sections.fy), sections.fy) - sections.block_stress * buried
        )
        moment = np.add.reduce(concrete * (self.depth - reach - self._tops)) / 2
        tension_strain = sections.crushing_strain * (self._deepest / neutral_axis - 1)
        return _Trial(np.add.reduce(concrete), moment, stress, tension_strain)

    def steel(self, trial: _Trial, areas: Floats) -> tuple[Floats, Floats]:
        forces = trial.bar_stress * areas
        return np.add.reduce(forces), np.add.reduce(forces * self._levers)

    def strength(self, neutral_axis: Floats) -> Strength:
        trial = self.trial(neutral_axis)
        axial, moment = self.steel(trial, self.bar_areas)
        return Strength(
            neutral_axis, trial.concrete_axial + axial, trial.concrete_moment + moment, trial.tension_strain
        )


def _layers_first(values: Floats) -> Floats:
    return np.ascontiguousarray(values.T)[:, None]


def strength_at(sections: Sections, neutral_axis: Floats) -> Strength:
    return Strength(*(row[0] for row in _Batch(sections).strength(neutral_axis[None])))


def _passed(short: Flags) -> Ints:
    """How many of 2**k - 1 points lie below the root that halving would find, from which of them fall `short`."""
    if len(short) == 1 or not np.count_nonzero(short[1:] > short[:-1]):
        return np.add.reduce(short, dtype=int)
    passed, stride = np.zeros(short.shape[1], dtype=int), len(short) + 1
    while stride := stride // 2:
        passed += stride * short[passed + stride - 1, np.arange(len(passed))]
    return passed


def _bracket(depth: Floats, excess: Callable[[Floats], Floats]) -> Floats:
    """(2, n): neutral axes either side of the root, sought by halving from pure tension to pure compression.

    A small batch tries every point that the next few halvings could reach, in one pass.
    """
    count = len(depth)
    low, step = np.full(count, 1e-9), 1 - 2e-9
    halvings = next(number for number in (8, 4, 2, 1) if number == 1 or (2**number - 1) * count <= _TRIALS_AT_ONCE)
    points = np.arange(1.0, 2**halvings)[:, None]
    for _ in range(_HALVINGS // halvings):
        step /= 2**halvings
        middle = low + step * points
        low += step * _passed(excess(depth * middle / (1 - middle)) < 0)
    ends = np.array([low, low + step])
    return depth * ends / (1 - ends)


def strength_under(sections: Sections, axial: Floats, reduction: Reduction = lambda strain: 1.0) -> Strength:
    """Where the reduced axial strength equals `axial`. Beyond either end of the diagram no moment is left."""
    batch = _Batch(sections)

    def excess(strength: Strength) -> Floats:
        return reduction(strength.tension_strain) * strength.axial - axial

    low, high = _bracket(batch.depth, lambda neutral_axis: excess(batch.strength(neutral_axis)))
    around = batch.strength(np.array([low, (low + high) / 2, high]))
    below, _, above = excess(around)
    strength = Strength(*(rows[1] for rows in around))
    return strength._replace(moment=np.where((below <= 0) & (above >= 0), strength.moment, 0.0))


def steel_needed(sections: Sections, pattern: Floats, axial: Floats, moment: Floats, reduction: Reduction) -> Floats:
    """The multiple of `pattern`, symmetric bar areas added to the section's own, that resists the demand.

    At a given neutral axis both resultants are linear in the steel. The moment fixes the steel, which leaves
    one equation, in the axial force. A demand with no moment is the caller's to check.
    """
    batch, pattern = _Batch(sections), _layers_first(pattern)
    minimum_lever = 1e-12 * sections.fy * batch.depth

    def solve(neutral_axis: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The steel that the moment needs, the axial force to spare without it, and what a unit of it gives."""
        trial = batch.trial(neutral_axis)
        factor = reduction(trial.tension_strain)
        own_axial, own_moment = batch.steel(trial, batch.bar_areas)
        unit_axial, unit_moment = batch.steel(trial, pattern)
        missing = np.maximum(moment / factor - trial.concrete_moment - own_moment, 0.0)
        spare = trial.concrete_axial + own_axial - axial / factor
        return missing / np.maximum(unit_moment, minimum_lever), spare, unit_axial, unit_moment

    def left_over(neutral_axis: Floats) -> Floats:
        steel, spare, unit_axial, _ = solve(neutral_axis)
        return spare + steel * unit_axial

    steel, spare, unit_axial, unit_moment = solve(_bracket(batch.depth, left_over))
    # Where both groups yield the same way they give no moment, and only the axial force can tell the steel.
    by_force = np.abs(unit_axial) * batch.depth > 4 * np.abs(unit_moment)
    from_force = np.maximum(-spare / np.where(by_force, unit_axial, 1.0), 0.0)
    return np.asarray(np.where(by_force, from_force, steel).min(axis=0))
