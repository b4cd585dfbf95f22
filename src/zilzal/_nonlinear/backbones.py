"""The strength of every yield plane, as its hinge moves along its backbone.

A hinge has two sides: number 2 * hinge for positive deformation, and the next for negative.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from zilzal._building.backbones import Backbone
from zilzal._core.arrays import Flags, Floats, Ints
from zilzal._nonlinear.hinges import Hinge, Side, YieldSurfaces

_MAXIMUM_ROTATION = 0.5  # rad: nothing in a small-displacement model holds beyond it
# Enough hardening to share flow between hinges in series. It adds 0.005 % of the strength in 0.05 rad.
_MINIMUM_HARDENING = 1e-3
_ABOVE_ROUND_OFF = 1e-9  # of a plane's elastic stiffness


def _first_segment(backbone: Backbone, unit: float) -> tuple[float, bool, float]:
    """The deformation at which it ends, whether the strength drops there, and its slope as a share of the strength."""
    (start, share), *ahead = backbone
    if not ahead:
        return max(_MAXIMUM_ROTATION * unit, start), False, 0.0
    corner, reached = ahead[0]
    drops = any(at == corner and after < reached for at, after in ahead)
    return corner, drops, (reached - share) / (corner - start) if corner > start else 0.0


@dataclass
class HingeStrengths:
    sides: Sequence[Side]
    units: Floats  # of each side's hinge
    surfaces: YieldSurfaces
    minimum_slope: Floats
    # Of each plane:
    strength: Floats
    slope: Floats
    unbalanced: Floats  # strength that is lost, but that the plane still carries until it is redistributed
    # Of each side:
    passed: Ints  # the last point of its backbone that it has passed
    next_corner: Floats
    drops_next: Flags
    has_degraded: bool = False
    is_redistributing: bool = False

    def copy(self) -> "HingeStrengths":
        arrays: dict[str, Any] = {key: each.copy() for key, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **arrays)

    def redistribute(self, share: float) -> None:
        self.strength -= share * self.unbalanced
        self.unbalanced *= 1 - share
        self.is_redistributing &= share < 1

    def is_exhausted(self, side: int) -> bool:
        """Whether a side's next corner is only the limit of the model."""
        return bool(self.passed[side] == len(self.sides[side].rule.backbone) - 1)

    def pass_corner(self, side: int, forces: Floats) -> float | None:
        """Moves a side to its backbone's next segment. Gives the share of strength left, if some is lost there."""
        backbone = self.sides[side].rule.backbone
        points = [i for i, (at, _) in enumerate(backbone) if at == self.next_corner[side] and i >= self.passed[side]]
        before = backbone[points[0]][1]
        after = backbone[points[-1]][1]
        self.passed[side] = points[-1]
        self.next_corner[side], self.drops_next[side], gain = _first_segment(backbone[points[-1] :], self.units[side])
        if len(planes := self.surfaces.planes_of(side)):
            self.slope[planes] = self.minimum_slope[planes] + self.sides[side].strength * gain
        if after < before:
            for each in (side, side ^ 1, *self.surfaces.linked.get(side // 2, ())):
                self._lower(each, after, forces)
        is_lost = after < before or after == 0
        self.has_degraded |= is_lost or bool((self.slope[planes] < 0).any())
        return after if is_lost else None

    def drop_at_once(self, side: int, forces: Floats) -> None:
        """Turns a falling segment that is too steep to follow into a drop."""
        self._lower(side, self.sides[side].rule.backbone[self.passed[side] + 1][1], forces)
        planes = self.surfaces.planes_of(side)
        self.slope[planes] = self.minimum_slope[planes]
        self.has_degraded = True

    def _lower(self, side: int, share: float, forces: Floats) -> None:
        """Strength that a plane does not use is lost at once. The rest becomes an unbalanced force."""
        planes = self.surfaces.planes_of(side)
        initial = self.sides[side].strength
        present = self.strength[planes]
        carried = forces[planes]
        # On an interaction diagram, the strength that is being lost is what the hinge carries now.
        reference = np.where(np.isinf(present) & (carried > 0), np.minimum(carried, initial), initial)
        residual = np.minimum(share * reference, present - self.unbalanced[planes])
        self.strength[planes] = np.minimum(present, np.maximum(carried, residual))
        self.unbalanced[planes] = self.strength[planes] - residual
        self.is_redistributing |= bool(self.unbalanced[planes].any())


def initial_strengths(hinges: Sequence[Hinge], surfaces: YieldSurfaces, stiffness: Floats) -> HingeStrengths:
    """The strengths before any yield. `stiffness` is that of each plane within its own element."""
    sides = [side for hinge in hinges for side in hinge.sides]
    units = np.repeat([hinge.unit for hinge in hinges], 2)
    segments = map(cache(_first_segment), (side.rule.backbone for side in sides), units.tolist())
    corners, drops, gains = np.array(list(segments)).T
    on_backbone = surfaces.side >= 0
    hardening = _MINIMUM_HARDENING * surfaces.size / np.where(on_backbone, units[surfaces.side], 1.0)
    minimum_slope = np.maximum(hardening, _ABOVE_ROUND_OFF * stiffness)
    return HingeStrengths(
        sides=sides,
        units=units,
        surfaces=surfaces,
        minimum_slope=minimum_slope,
        strength=surfaces.strength.copy(),
        slope=minimum_slope + surfaces.size * np.where(on_backbone, gains[surfaces.side], 0.0),
        unbalanced=np.zeros(len(stiffness)),
        passed=np.zeros(len(sides), dtype=int),
        next_corner=corners.copy(),
        drops_next=drops.astype(bool),
    )
