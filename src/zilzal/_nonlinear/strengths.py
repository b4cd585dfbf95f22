"""The strength of every plane, as its hinge moves along its backbone."""

from collections.abc import Sequence

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._nonlinear.hinges import Hinge, Planes

_LARGEST_TURN = 0.5  # rad: nothing in a small-displacement model holds beyond it
# Enough hardening to share flow between hinges in series. It adds 0.005 % of the strength in 0.05 rad.
_LEAST_HARDENING, _ABOVE_ROUND_OFF = 1e-3, 1e-9


class Strengths:
    """Sides are numbered 2 * hinge, and one more for negative deformation."""

    def __init__(self, hinges: Sequence[Hinge], planes: Planes, stiffness: Floats) -> None:
        """`stiffness` is that of each plane within its own element."""
        self._sides = [side for hinge in hinges for side in hinge.sides]
        self._linked = planes.linked
        self._reach = np.repeat([_LARGEST_TURN * hinge.unit for hinge in hinges], 2)
        order = np.argsort(planes.side, kind="stable")
        self._planes = np.split(order, np.searchsorted(planes.side[order], np.arange(len(self._sides))))[1:]
        unit = np.where(planes.side >= 0, self._reach[planes.side] / _LARGEST_TURN, 1.0)
        self._least = np.maximum(_LEAST_HARDENING * planes.size / unit, _ABOVE_ROUND_OFF * stiffness)
        self.now, self.slope, self.owed = planes.strength.copy(), self._least.copy(), np.zeros(len(unit))
        self._passed = np.zeros(len(self._sides), dtype=int)  # the last point of its backbone that each has passed
        self.next_turn = self._reach.copy()
        self.next_drops = np.zeros(len(self._sides), dtype=bool)
        for side in range(len(self._sides)):
            self._look_ahead(side)

    def copy(self) -> "Strengths":
        other = object.__new__(Strengths)
        other.__dict__ = {
            key: each.copy() if isinstance(each, np.ndarray) else each for key, each in vars(self).items()
        }
        return other

    def _look_ahead(self, side: int) -> None:
        (strength, rule), planes = self._sides[side], self._planes[side]
        (start, share), *ahead = rule.backbone[self._passed[side] :]
        self.next_turn[side] = ahead[0][0] if ahead else max(self._reach[side], start)
        self.next_drops[side] = any(at == ahead[0][0] and after < ahead[0][1] for at, after in ahead)
        if len(planes):
            sloping = ahead and ahead[0][0] > start
            self.slope[planes] = self._least[planes] + (
                strength * (ahead[0][1] - share) / (ahead[0][0] - start) if sloping else 0.0
            )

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
        planes = self._planes[side]
        if len(planes):
            strength, carried = self._sides[side].strength, forces[planes]
            # On an interaction diagram, the strength that is being lost is what the hinge carries now.
            reference = np.where(np.isinf(self.now[planes]) & (carried > 0), np.minimum(carried, strength), strength)
            target = np.minimum(share * reference, self.now[planes] - self.owed[planes])
            self.now[planes] = np.minimum(self.now[planes], np.maximum(forces[planes], target))
            self.owed[planes] = self.now[planes] - target

    def let_go(self, side: int, forces: Floats) -> None:
        """A slope too steep to follow becomes a drop."""
        self._lower(side, self._sides[side].rule.backbone[self._passed[side] + 1][1], forces)
        self.slope[self._planes[side]] = self._least[self._planes[side]]
