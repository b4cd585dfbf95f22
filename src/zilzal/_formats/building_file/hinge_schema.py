"""The keys that only a pushover reads: given hinges, and its options."""

import itertools
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from zilzal._building.backbones import LEVELS, Backbone, GivenHinge, stepped
from zilzal._building.options import METHODS
from zilzal._core import units
from zilzal._core.arrays import Point
from zilzal._core.errors import refuse
from zilzal._core.text import message
from zilzal._core.units import Dimension
from zilzal._formats.building_file import values
from zilzal._formats.building_file.fields import (
    NUMERIC,
    PAIR,
    Factor,
    Name,
    Read,
    Spec,
    Switch,
    between,
    choice,
    key,
    list_of,
    one_or_two,
    quantity,
)
from zilzal._formats.building_file.values import Reading

_MAXIMUM_ROTATION = 0.4
_MAXIMUM_GAIN = 3


def _backbone(dimension: Dimension) -> Read:
    def read(raw: Any, reading: Reading) -> Backbone:
        deformations = values.each(raw, lambda row: values.pair(row[:1] * 2, dimension, reading, "not negative")[0])
        ratios = values.each(raw, lambda row: values.number(row[1], units.NUMBER, reading, "not negative"))
        points = tuple(zip(deformations, ratios, strict=True))
        backward = any(b[0] < a[0] or (b[0] == a[0] and b[1] > a[1]) for a, b in itertools.pairwise(points))
        if points[0] != (0, 1) or backward or max(ratios) > _MAXIMUM_GAIN:
            raise refuse(
                message("A backbone starts at [0, 1], never turns back, and gives strength over that at yield."),
                message("Write it as [[0, 1], [0.02, 1.1], [0.02, 0.2]]."),
            )
        return points

    def checked(raw: Any, reading: Reading) -> Backbone:
        if not values.each(raw, lambda row: row) or any(not isinstance(r, list | tuple) or len(r) != 2 for r in raw):
            raise refuse(
                message("A backbone is a list of pairs."), message("Write it as [[0, 1], [0.02, 1.1], [0.02, 0.2]].")
            )
        return read(raw, reading)

    return Read(checked, {"type": "array", "items": PAIR, "minItems": 1})


def _limits(raw: Any, reading: Reading) -> tuple[float, ...]:
    limits = values.each(raw, lambda item: values.number(item, units.NUMBER, reading, "not negative"))
    if len(limits) != len(LEVELS) or sorted(limits) != list(limits) or limits[-1] > _MAXIMUM_ROTATION:
        cause = message("The limits are three rising plastic rotations, in radians.")
        raise refuse(cause, message("Write [IO, LS, CP], such as [0.005, 0.02, 0.03]."))
    return limits


class HingeSpec(Spec):
    moment: Annotated[Point, one_or_two(units.MOMENT)] = key("At yield; or [major, minor]; or [sagging, hogging]")
    a: Annotated[float, between(0, _MAXIMUM_ROTATION)] = key("Plastic rotation at which strength is lost")
    b: Annotated[float, between(0, _MAXIMUM_ROTATION)] = key("Plastic rotation at failure")
    c: Annotated[float, between(0, 1)] = key("The share of the strength that remains between a and b")
    backbone: Annotated[Backbone, _backbone(units.NUMBER)] = key("[plastic rotation, moment over that at yield] rows")
    limits: Annotated[tuple[float, ...], Read(_limits, {"type": "array", "items": NUMERIC})] = key("[IO, LS, CP]")
    shear: Annotated[float, quantity(units.FORCE)] = key("Shear strength; brittle unless it has a backbone")
    shear_backbone: Annotated[Backbone, _backbone(units.LENGTH)] = key("[slip, shear over that at yield] rows")


def make_hinge(keys: Mapping[str, Any]) -> GivenHinge:
    keys = dict(keys)
    steps = [keys.pop(name) for name in "abc" if name in keys]
    for needs, needed in (("backbone", "moment"), ("shear_backbone", "shear")):
        if needs in keys and needed not in keys:
            raise refuse(message("'{key}' needs '{other}'.", key=needs, other=needed), message("Add it."), (needs,))
    if steps and (len(steps) < 3 or steps[0] > steps[1] or "backbone" in keys):
        raise refuse(
            message("a, b and c go together, with b at least a."), message("Give all three, or a backbone instead.")
        )
    return GivenHinge(**keys, **({"backbone": stepped(*steps)} if steps else {}))  # type: ignore[arg-type]


class PushoverSpec(Spec):
    gravity: Switch = key("Whether gravity load, and with it P-delta, acts; true by default")
    shape: Annotated[tuple[float, ...], list_of(units.NUMBER)] = key("A first-mode shape, for each storey")
    objective: Annotated[str, choice(*LEVELS)] = key("The level that the building must achieve; LS by default")
    method: Annotated[str, choice(*METHODS)] = key("Whose performance point gives the verdict; atc40 by default")
    type: Annotated[str, choice("A", "B", "C")] = key("ATC-40's type of behaviour; B by default")
    hazard: Factor = key("A factor on the elastic spectrum; 1 by default")
    stiffness: Annotated[str, choice("asce41", "analysis")] = key("Whose cracking factors reinforced members take")
    acceptance: Annotated[str, choice("asce41", "fema356")] = key("Whose limits on hinges; asce41 by default")
    provisions: dict[Name, Any] = Field(default_factory=dict, description="Values that replace the standards'")
