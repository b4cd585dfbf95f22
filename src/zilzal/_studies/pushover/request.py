"""What is asked of a pushover, and the refusal of what cannot be asked."""

import math
from typing import NamedTuple

from zilzal._building.model import BuildingModel
from zilzal._building.options import AXIS, Direction
from zilzal._codes.assessment import PROVISIONS, demand
from zilzal._core.errors import refuse
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, message, suggest
from zilzal._core.units import LENGTH

_USUAL_DRIFT, _MOST_DRIFT = 0.04, 0.3
_MOST_ECCENTRICITY = 0.25
_DIRECTIONS = {sign + axis: (axis, -1.0 if sign == "-" else 1.0) for sign in ("", "+", "-") for axis in AXIS}


class Case(NamedTuple):
    """One push."""

    name: Direction
    sense: float
    eccentricity: float = 0.0  # the shift of the masses along the other axis, over each floor's width

    @property
    def axis(self) -> int:
        return AXIS[self.name]

    @property
    def direction(self) -> str:
        return "-" * (self.sense < 0) + self.name


def chosen(value: str, known: list[str], what: str) -> str:
    match = next((each for each in known if each.casefold() == str(value).strip().casefold()), None)
    if match is None:
        raise refuse(
            message("There is no {what} '{value}'.", what=message(what), value=value), suggest(str(value), known)
        )
    return match


def case_of(building: BuildingModel, direction: str | None, eccentricity: float = 0.0) -> Case:
    if not abs(eccentricity) <= _MOST_ECCENTRICITY:
        cause = message("The masses cannot be shifted by {share} of the floor's width.", share=eccentricity)
        raise refuse(cause, message("Give a share between -0.25 and 0.25, such as 0.05 for 5 %."))
    name, sense = _DIRECTIONS[chosen(direction or building.analysis.directions[0], list(_DIRECTIONS), "direction")]
    return Case(name, sense, float(eccentricity))


def behaviour_of(building: BuildingModel, behaviour: str | None) -> str:
    return chosen(behaviour or building.pushover.type, list(demand.TYPES), "type of behaviour")


def farthest(height: float) -> float:
    return _MOST_DRIFT * height


def target_of(height: float, to: float | None) -> float:
    """`height` is that of the control floor."""
    if to is not None and not (math.isfinite(to) and 1e-9 * height < to <= farthest(height)):
        cause = message("The roof cannot be pushed to {to}.", to=Amount(to, LENGTH) if math.isfinite(to) else str(to))
        remedy = message(
            "Give up to {most}, in the file's unit. For the other sense, use the direction -x or -y.",
            most=Amount(farthest(height), LENGTH),
        )
        raise refuse(cause, remedy)
    return to or _USUAL_DRIFT * height


def standard_of(building: BuildingModel) -> Calculation:
    return Calculation(PROVISIONS, building.pushover.provisions)
