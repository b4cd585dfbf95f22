"""What is asked of a pushover, and the refusal of what cannot be asked."""

import math
from dataclasses import replace
from typing import NamedTuple

from zilzal._building.axes import GLOBAL_AXES, Axis, design_axes
from zilzal._building.model import BuildingModel
from zilzal._codes.assessment import PROVISIONS, demand
from zilzal._core.errors import refuse
from zilzal._core.memory import per_study
from zilzal._core.provisions import Calculation
from zilzal._core.text import Amount, message, suggest
from zilzal._core.units import LENGTH

_USUAL_DRIFT = 0.04
_MAXIMUM_DRIFT = 0.3
_MAXIMUM_ECCENTRICITY = 0.25


class PushCase(NamedTuple):
    """One push."""

    along: Axis
    sense: float
    eccentricity: float = 0.0  # the shift of the masses along the other axis, over each floor's width

    @property
    def axis(self) -> int:
        """Its place in its pair of axes, in which the push's floor loads and displacements are given."""
        return self.along.place

    @property
    def direction(self) -> str:
        return "-" * (self.sense < 0) + self.along.name

    @property
    def label(self) -> str:
        """The direction as a reader needs it: an axis of the building's own comes with its angle."""
        return f"{self.direction} ({self.along.degrees:.3g}°)" if self.along.pair_angle else self.direction


def chosen(value: str, known: list[str], what: str) -> str:
    match = next((each for each in known if each.casefold() == str(value).strip().casefold()), None)
    if match is None:
        raise refuse(
            message("There is no {what} '{value}'.", what=message(what), value=value), suggest(str(value), known)
        )
    return match


@per_study
def own_axes(building: BuildingModel) -> dict[str, Axis]:
    """The axes that its members follow, the main pair first, whichever directions the file analyses."""
    return design_axes(replace(building, analysis=replace(building.analysis, directions=("x", "y"))))


def case_of(building: BuildingModel, direction: str | None, eccentricity: float = 0.0) -> PushCase:
    if not abs(eccentricity) <= _MAXIMUM_ECCENTRICITY:
        cause = message("The masses cannot be shifted by {share} of the floor's width.", share=eccentricity)
        raise refuse(cause, message("Give a share between -0.25 and 0.25, such as 0.05 for 5 %."))
    own = own_axes(building)
    axes = GLOBAL_AXES | own | dict(zip("uv", own.values(), strict=False))
    known = [sign + name for sign in ("", "+", "-") for name in axes]
    direction = chosen(direction or building.analysis.directions[0], known, "direction")
    return PushCase(axes[direction.lstrip("+-")], -1.0 if direction.startswith("-") else 1.0, float(eccentricity))


def behaviour_of(building: BuildingModel, behaviour: str | None) -> str:
    return chosen(behaviour or building.pushover.type, list(demand.TYPES), "type of behaviour")


def maximum_target(height: float) -> float:
    return _MAXIMUM_DRIFT * height


def target_displacement(height: float, to: float | None) -> float:
    """`height` is that of the control floor."""
    if to is not None and not (math.isfinite(to) and 1e-9 * height < to <= maximum_target(height)):
        cause = message("The roof cannot be pushed to {to}.", to=Amount(to, LENGTH) if math.isfinite(to) else str(to))
        remedy = message(
            "Give up to {most}, in the file's unit. For the other sense, use the direction -x or -y.",
            most=Amount(maximum_target(height), LENGTH),
        )
        raise refuse(cause, remedy)
    return to or _USUAL_DRIFT * height


def standard_of(building: BuildingModel) -> Calculation:
    return Calculation(PROVISIONS, building.pushover.provisions)
