"""The strength of every plane, as its hinge moves along its backbone."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from zilzal._building.backbones import Backbone
from zilzal._core.arrays import Floats, Ints
from zilzal._nonlinear.hinges import Hinge, YieldSurfaces

_LARGEST_TURN = 0.5  # rad: nothing in a small-displacement model holds beyond it
# Enough hardening to share flow between hinges in series. It adds 0.005 % of the strength in 0.05 rad.
_LEAST_HARDENING, _ABOVE_ROUND_OFF = 1e-3, 1e-9


def _ahead(backbone: Backbone) -> tuple[float, float, bool, float]:
    """Its first point, its next or else NaN, whether it drops there, and the share that it gains per unit of turn."""
    (start, share), *ahead = backbone
    if not ahead:
        return start, np.nan, False, 0.0
    corner, reached = ahead[0]
    drops = any(at == corner and after < reached for at, after in ahead)
    return start, corner, drops, (reached - share) / (corner - start) if corner > start else 0.0


class Strengths:
    """Sides are numbered 2 * hinge, and one more for negative deformation."""

    def __init__(self, hinges: Sequence[Hinge], planes: YieldSurfaces, stiffness: Floats) -> None:
        """`stiffness` is that of each plane within its own element."""
        self._sides = [side for hinge in hinges for side in hinge.sides]
        self._linked = planes.linked
        self._reach = np.repeat([_LARGEST_TURN * hinge.unit for hinge in hinges], 2)
        self._order = np.argsort(planes.side, kind="stable")
        self._bounds = np.searchsorted(planes.side[self._order], np.arange(len(self._sides) + 1))
        unit = np.where(planes.side >= 0, self._reach[planes.side] / _LARGEST_TURN, 1.0)
        self._least = np.maximum(_LEAST_HARDENING * planes.size / unit, _ABOVE_ROUND_OFF * stiffness)
        self.now, self.slope, self.owed = planes.strength.copy(), self._least.copy(), np.zeros(len(unit))
        self.owing: Ints = np.zeros(0, dtype=int)  # the planes that have something `owed`
        self._passed = np.zeros(len(self._sides), dtype=int)  # the last point of its backbone that each has passed
        self.next_turn, self.next_drops = np.zeros(len(self._sides)), np.zeros(len(self._sides), dtype=bool)
        ahead = cache(_ahead)
        gains = self._aim(slice(None), np.array([ahead(side.rule.backbone) for side in self._sides]).T)
        sloping = np.flatnonzero((planes.side >= 0) & (gains[planes.side] != 0))
        self.slope[sloping] += planes.size[sloping] * gains[planes.side[sloping]]

    def copy(self) -> "Strengths":
        other = object.__new__(Strengths)
        other.__dict__ = {
            key: each.copy() if isinstance(each, np.ndarray) else each for key, each in vars(self).items()
        }
        return other

    def _planes(self, side: int) -> Ints:
        return self._order[self._bounds[side] : self._bounds[side + 1]]

    def _aim(self, sides: slice | int, ahead: Floats) -> Floats:
        start, corner, self.next_drops[sides], gain = ahead
        self.next_turn[sides] = np.where(np.isnan(corner), np.maximum(self._reach[sides], start), corner)
        return gain

    def _look_ahead(self, side: int) -> None:
        (strength, rule), planes = self._sides[side], self._planes(side)
        gain = self._aim(side, np.array(_ahead(rule.backbone[self._passed[side] :])))
        if len(planes):
            self.slope[planes] = self._least[planes] + strength * gain

    def pay(self, share: float) -> None:
        owing = self.owing
        self.now[owing] -= share * self.owed[owing]
        self.owed[owing] *= 1 - share
        self.owing = owing[self.owed[owing] != 0]

    def is_spent(self, side: int) -> bool:
        """Whether its next turn is only the limit of the model."""
        return bool(self._passed[side] == len(self._sides[side].rule.backbone) - 1)

    def turn(self, side: int, forces: Floats) -> float | None:
        """Pass the next corner of a backbone. Gives the share of strength that is left, if some is lost there."""
        backbone = self._sides[side].rule.backbone
        corner = [i for i, (at, _) in enumerate(backbone) if at == self.next_turn[side] and i >= self._passed[side]]
        before, after = backbone[corner[0]][1], backbone[corner[-1]][1]
        self._passed[side] = corner[-1]
        self._look_ahead(side)
        if after < before:
            for each in (side, side ^ 1, *self._linked.get(side // 2, ())):
                self._lower(each, after, forces)
        return after if after < before or after == 0 else None

    def _lower(self, side: int, share: float, forces: Floats) -> None:
        """What a plane does not carry is lost at once; the rest is owed, and shed with the floors held."""
        planes = self._planes(side)
        if len(planes):
            strength, carried = self._sides[side].strength, forces[planes]
            # On an interaction diagram, the strength that is being lost is what the hinge carries now.
            reference = np.where(np.isinf(self.now[planes]) & (carried > 0), np.minimum(carried, strength), strength)
            target = np.minimum(share * reference, self.now[planes] - self.owed[planes])
            self.now[planes] = np.minimum(self.now[planes], np.maximum(forces[planes], target))
            self.owed[planes] = self.now[planes] - target
            owing = np.union1d(self.owing, planes)
            self.owing = owing[self.owed[owing] != 0]

    def let_go(self, side: int, forces: Floats) -> None:
        """A slope too steep to follow becomes a drop."""
        self._lower(side, self._sides[side].rule.backbone[self._passed[side] + 1][1], forces)
        self.slope[self._planes(side)] = self._least[self._planes(side)]
