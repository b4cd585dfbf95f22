"""How much of the earthquake the walls carry across their thickness."""

from collections.abc import Iterator

import numpy as np

from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel
from zilzal._core.arrays import Flags, Floats
from zilzal._core.text import Amount, message
from zilzal._core.trace import Check, not_evaluated
from zilzal._core.units import FRACTION
from zilzal._mechanics.force_recovery import ForceRecovery
from zilzal._mechanics.frame import Force
from zilzal._seismic.action import Action
from zilzal._seismic.shares import storey_shares

# Beyond this share of a storey's shear, the weak axes are part of the lateral system, which no code's R allows for.
_INCIDENTAL = 0.2
_MINOR_AXIS = 2

Shares = dict[str, Floats]


def weak_axis_shares(rows: ForceRecovery, action: Action) -> Shares:
    """By direction, the share of each storey's shear that goes by the weak axes of its walls."""
    walls = [part for part in rows.parts if isinstance(part.member, Wall)]
    row = [part.first for part in walls]
    storeys = [part.storey for part in walls]

    def along(direction: str) -> Floats:
        cosines = rows.axes[row, _MINOR_AXIS, :2] @ action.axes[direction].vector
        return storey_shares(action, direction, storeys, lambda forces: forces[row, Force.SHEAR_MINOR] * cosines)

    return {direction: along(direction) for direction in action.forces}


def relies_on_weak_axes(shares: Shares) -> Flags:
    """Whether each storey does, in any direction."""
    return np.asarray(np.max(list(shares.values()), axis=0) > _INCIDENTAL)


def unjudged_ductility(building: BuildingModel, shares: Shares) -> Iterator[Check]:
    for direction, by_storey in shares.items():
        for storey, share in zip(building.storeys, by_storey.tolist(), strict=True):
            if share > _INCIDENTAL:
                why = message(
                    "Walls carry {share} of the shear across their thickness, and are not detailed to yield that way. "
                    "Add walls along this direction.",
                    share=Amount(min(share, 1.0), FRACTION),
                )
                check = not_evaluated("wall.weak-ductility", "Ductility of walls about their weak axis", why, direction)
                yield check._replace(storey=storey.name)
