"""Single values as people type them: numbers with or without a unit, points, words and switches."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

from zilzal._core.arrays import Point
from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.memory import per_study
from zilzal._core.text import Amount, message, suggest
from zilzal._core.unit_names import in_symbols
from zilzal._core.units import KILOMETRES, LENGTH, Dimension, Units, parse_unit

Sign = Literal["positive", "not negative", "any"]
_Item = TypeVar("_Item")

WESTERN = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫−–٪", "01234567890123456789.--%")
_NUMBER = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(.*)", re.DOTALL)
_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
# In SI. No building comes near these, and inside them no product of a few values overflows.
_SMALLEST, _LARGEST, _LONGEST = 1e-9, 1e18, 1e7


class Reading(NamedTuple):
    """What a value needs to know about its file."""

    units: Units
    declares_stress: bool = True


def shown(raw: Any) -> str:
    text = "[...]" if isinstance(raw, list | tuple) else "{...}" if isinstance(raw, dict) else str(raw)
    return text if len(text) <= 40 else text[:37] + "..."


def text(raw: Any) -> str:
    if isinstance(raw, bool) or not isinstance(raw, (str, int, float)):
        raise refuse(
            message("Text is expected here."), message("Write a name; put it in quotes if it holds ':' or brackets.")
        )
    return str(raw).strip()


def number(raw: Any, dimension: Dimension, reading: Reading, sign: Sign = "positive") -> float:
    # A large file repeats a few numbers many times.
    return (_known_number if type(raw) in (str, float, int) else _number)(raw, dimension, reading, sign)


def _number(raw: Any, dimension: Dimension, reading: Reading, sign: Sign) -> float:
    written = str(raw).translate(WESTERN).strip() if isinstance(raw, str) or _is_real(raw) else ""
    match = _NUMBER.fullmatch(written)
    if match and re.match(r"[,،٬' ]?\s*[0-9]", match[2]):
        raise refuse(
            message("'{value}' has a comma or a gap inside a number.", value=shown(raw)),
            message("Write decimals with a point, and nothing between thousands."),
        )
    if not match:
        raise refuse(
            message("A number is expected, not '{value}'.", value="" if raw is None else shown(raw)),
            message("Write one, such as 2.5, with its unit if that is not the file's."),
        )
    value = float(match[1]) * _unit_size(match[2], dimension, reading, raw)
    if (value <= 0 and sign == "positive") or (value < 0 and sign == "not negative"):
        cause = message("It must be greater than zero, not {value}.", value=shown(raw))
        raise refuse(cause if sign == "positive" else message("It cannot be negative."), message("Correct the value."))
    too_small = sign != "any" and 0 < value < (1e-4 if dimension is LENGTH else _SMALLEST)
    if too_small or abs(value) > (_LONGEST if dimension is LENGTH or not any(dimension.powers) else _LARGEST):
        raise refuse(
            message("{value} is out of all range.", value=shown(raw)), message("Check the number and its unit.")
        )
    return value


_known_number = per_study(_number)


def _is_real(raw: Any) -> bool:
    return not isinstance(raw, bool) and hasattr(raw, "__float__") and not hasattr(raw, "__len__")


def _unit_size(unit: str, dimension: Dimension, reading: Reading, raw: Any) -> float:
    if not unit:
        if dimension.stress and not reading.declares_stress:
            raise refuse(
                message("The file has no unit of stress."), message("Add 'stress' to 'units', or write 25 MPa.")
            )
        return reading.units.size(dimension)
    if dimension.fixed_unit and in_symbols(unit) == dimension.fixed_unit:
        return 1.0
    if unit == "%" and not any(dimension.powers) and not dimension.fixed_unit:
        return 0.01
    found = parse_unit(unit)
    if found and dimension is KILOMETRES and found.powers == LENGTH.powers:
        return found.size / 1000
    if found and any(dimension.powers) and found.powers == dimension.powers:
        return found.size
    label = reading.units.label(dimension)
    if not label:
        raise refuse(
            message("A plain number is expected, not '{value}'.", value=shown(raw)), message("Remove what follows it.")
        )
    cause = message("'{unit}' is not a unit of {kind}.", unit=shown(unit), kind=message(dimension.name))
    raise refuse(cause, message("Use one such as {label}, or none for the file's own.", label=label))


def whole_number(raw: Any, most: int) -> int:
    written = str(raw).translate(WESTERN).strip()
    if not re.fullmatch(r"\+?[0-9]{1,9}(\.0*)?", written) or not 1 <= float(written) <= most:
        raise refuse(
            message("A whole number from 1 to {most} is expected, not '{value}'.", most=most, value=shown(raw)),
            message("Correct the value."),
        )
    return int(float(written))


def word(raw: Any, choices: Iterable[str]) -> str:
    by_fold = {choice.casefold(): choice for choice in choices}
    written = shown(raw).translate(WESTERN).strip().casefold()
    if written not in by_fold:
        raise refuse(message("'{value}' is not known here.", value=shown(raw)), suggest(written, by_fold.values()))
    return by_fold[written]


def switch(raw: Any) -> bool:
    written = shown(raw).strip().casefold()
    if written not in _SWITCHES:
        raise refuse(message("'{value}' is neither true nor false.", value=shown(raw)), message("Write true or false."))
    return _SWITCHES[written]


def each(raw: Any, read: Callable[[Any], _Item]) -> tuple[_Item, ...]:
    raw = raw.tolist() if hasattr(raw, "tolist") else raw
    if not isinstance(raw, list | tuple):
        raise refuse(
            message("A list is expected, not '{value}'.", value=shown(raw)), message("Write it in brackets: [a, b].")
        )
    items = []
    for index, item in enumerate(raw):
        try:
            items.append(read(item))
        except InputError as error:
            raise InputError(*(problem._under(index) for problem in error.problems)) from None
    return tuple(items)


def pair(raw: Any, dimension: Dimension, reading: Reading, sign: Sign = "positive") -> Point:
    values = each(raw, lambda item: number(item, dimension, reading, sign))
    if len(values) != 2:
        raise refuse(
            message("Two numbers are expected, not {count}.", count=len(values)),
            message("Write [x, y], with a point for decimals and a comma between the two."),
        )
    return values[0], values[1]


def by_storey(values: Sequence[float], storeys: int) -> None:
    if len(values) != storeys:
        raise refuse(
            message(
                "The list has {count} values, but the building has {storeys} storeys.",
                count=len(values),
                storeys=storeys,
            ),
            message("Give one for each storey, from the bottom up, with a point for decimals."),
        )


def unusual(value: float, usual: tuple[float, float], dimension: Dimension, name: str) -> Problem | None:
    if value == 0 or usual[0] * (1 - 1e-9) <= value <= usual[1] * (1 + 1e-9):
        return None
    low, high = (Amount(limit, dimension) for limit in usual)
    cause = message("{name} = {value} is implausible.", name=name, value=Amount(value, dimension))
    if any(dimension.powers):
        return Problem(cause, message("Check the units: it usually lies between {low} and {high}.", low=low, high=high))
    return Problem(cause, message("Check it: it usually lies between {low} and {high}.", low=low, high=high))
