"""Axial force with bending about one axis, for a batch of sections at once.

Plane sections stay plane, concrete takes a rectangular stress block and no tension, and steel is elastic,
perfectly plastic. Compression is positive, depths run from the compressed face, and moments are about
mid-depth.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zilzal._core.arrays import Floats, Ints

# The strength factor of each section, from the strain in its furthest tension steel.
Reduction = Callable[[Floats], Floats | float]

_HALVINGS = 32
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
    bar_lever: Floats
    tension_strain: Floats

    def steel(self, areas: Floats) -> tuple[Floats, Floats]:
        forces = self.bar_stress * areas
        return forces.sum(axis=1), (forces * self.bar_lever).sum(axis=1)


def _trial(sections: Sections, neutral_axis: Floats) -> _Trial:
    depth, tops = sections.edges[:, -1:], sections.edges[:, :-1]
    block = (sections.block_depth * neutral_axis)[:, None]
    reach = np.minimum(np.maximum(block, tops), sections.edges[:, 1:])
    concrete = sections.block_stress[:, None] * sections.widths * (reach - tops)
    strain = sections.crushing_strain[:, None] * (1 - sections.bar_depths / neutral_axis[:, None])
    fy = sections.fy[:, None]
    buried = np.minimum(np.maximum((block - sections.bar_depths) / (_BAR_WIDTH * depth) + 0.5, 0), 1)
    stress = np.minimum(np.maximum(sections.Es[:, None] * strain, -fy), fy) - sections.block_stress[:, None] * buried
    moment = (concrete * (depth - reach - tops)).sum(axis=1) / 2
    return _Trial(concrete.sum(axis=1), moment, stress, depth / 2 - sections.bar_depths, -strain.min(axis=1))


def strength_at(sections: Sections, neutral_axis: Floats) -> Strength:
    trial = _trial(sections, neutral_axis)
    axial, moment = trial.steel(sections.bar_areas)
    return Strength(neutral_axis, trial.concrete_axial + axial, trial.concrete_moment + moment, trial.tension_strain)


def _bracket(sections: Sections, excess: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
    """Neutral axes either side of the root, sought from pure tension to pure compression."""
    depth = sections.edges[:, -1]
    low, step = np.full(len(depth), 1e-9), 1 - 2e-9
    for _ in range(_HALVINGS):
        step /= 2
        middle = low + step
        low = np.where(excess(depth * middle / (1 - middle)) < 0, middle, low)
    high = low + step
    return depth * low / (1 - low), depth * high / (1 - high)


def strength_under(sections: Sections, axial: Floats, reduction: Reduction = lambda strain: 1.0) -> Strength:
    """Where the reduced axial strength equals `axial`. Beyond either end of the diagram no moment is left."""

    def excess(neutral_axis: Floats) -> Floats:
        strength = strength_at(sections, neutral_axis)
        return reduction(strength.tension_strain) * strength.axial - axial

    low, high = _bracket(sections, excess)
    strength = strength_at(sections, (low + high) / 2)
    reached = (excess(low) <= 0) & (excess(high) >= 0)
    return strength._replace(moment=np.where(reached, strength.moment, 0.0))


def steel_needed(sections: Sections, pattern: Floats, axial: Floats, moment: Floats, reduction: Reduction) -> Floats:
    """The multiple of `pattern`, symmetric bar areas added to the section's own, that resists the demand.

    At a given neutral axis both resultants are linear in the steel. The moment fixes the steel, which leaves
    one equation, in the axial force. A demand with no moment is the caller's to check.
    """
    least_lever = 1e-12 * sections.fy * sections.edges[:, -1]

    def solve(neutral_axis: Floats) -> tuple[Floats, Floats]:
        """The steel, and the axial force that is left over."""
        trial = _trial(sections, neutral_axis)
        factor = reduction(trial.tension_strain)
        own_axial, own_moment = trial.steel(sections.bar_areas)
        unit_axial, unit_moment = trial.steel(pattern)
        missing = np.maximum(moment / factor - trial.concrete_moment - own_moment, 0.0)
        steel = missing / np.maximum(unit_moment, least_lever)
        spare = trial.concrete_axial + own_axial - axial / factor
        # Where both groups yield the same way they give no moment, and only the axial force can tell the steel.
        by_force = np.abs(unit_axial) * sections.edges[:, -1] > 4 * np.abs(unit_moment)
        from_force = np.maximum(-spare / np.where(by_force, unit_axial, 1.0), 0.0)
        return np.where(by_force, from_force, steel), spare + steel * unit_axial

    low, high = _bracket(sections, lambda neutral_axis: solve(neutral_axis)[1])
    return np.minimum(solve(low)[0], solve(high)[0])
