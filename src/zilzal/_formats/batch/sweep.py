"""Swept parameters: key paths into one file, each with the values that it takes in turn."""

import itertools
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from zilzal._core.errors import InputError, KeyPath, Problem, refuse
from zilzal._core.text import message, suggest, without_marks
from zilzal._formats.batch.draft import Change, Draft
from zilzal._formats.building_file.values import WESTERN
from zilzal._formats.building_file.yaml_tree import parse_yaml

MAXIMUM_CASES = 100_000
_NUMBER = r"\s*([+-]?(?:\d{1,12}\.?\d{0,12}|\.\d{1,12}))\s*"
_RANGE = re.compile(rf"{_NUMBER}:{_NUMBER}:{_NUMBER}([^\d,:.][^,:]*)?")
_INDEX = re.compile(r"\[(\d{1,9})\]|(\d{1,9})(?=[.\[]|$)")
# The keys under these are names that the file defines, so a sweep cannot add one.
_NAMING = re.compile(r"materials|plans|codes|loads|plans\..+\.(?:walls|columns|beams)", re.IGNORECASE)


class Swept(NamedTuple):
    key: str
    path: KeyPath
    values: list[Any]


def read_sweep(asked: Mapping[str, Any], draft: Draft) -> list[Swept]:
    """Refuses a key that the building file does not have, or that can take none of its values."""
    if not isinstance(draft.tree, dict):
        draft.building()
    with draft.source.locating():
        paths = [_path(key, draft.tree) for key in asked]
    sweep = [Swept(key, path, _values(key, asked[key])) for key, path in zip(asked, paths, strict=True)]
    for first, second in itertools.permutations(sweep, 2):
        if second.path[: len(first.path)] == first.path:
            raise swept_twice(second.key)
    _limit(math.prod(len(each.values) for each in sweep))
    for each in sweep:
        _try(each, sweep, draft)
    return sweep


def cases(sweep: Sequence[Swept]) -> list[tuple[Change, ...]]:
    """Every combination. With nothing swept there is one: the file as it is."""
    return list(itertools.product(*([(each.path, value) for value in each.values] for each in sweep)))


def swept_twice(key: str) -> InputError:
    return refuse(message("'{key}' is swept twice.", key=key), message("Give all its values in one list."))


def _limit(count: int) -> None:
    if count > MAXIMUM_CASES:
        raise refuse(message("The sweep has more than {most} cases.", most=MAXIMUM_CASES), message("Use fewer values."))


def _path(key: str, node: Any) -> KeyPath:
    path: KeyPath = ()
    rest = without_marks(key).strip()
    while rest or not path:
        if isinstance(node, list):
            index, rest = _index(rest, node, path)
            path, node = (*path, index), node[index]
        else:
            name, rest = _name(rest, node, path)
            path, node = (*path, name), (node or {}).get(name)
        rest = rest.removeprefix(".")
    return path


def _index(rest: str, node: list[Any], path: KeyPath) -> tuple[int, str]:
    match = _INDEX.match(rest)
    if not match or (index := int(match[1] or match[2])) >= len(node):
        cause = message("The sweep names '{name}', which is not in this list.", name=rest)
        raise refuse(cause, message("Use an index from [0] to [{last}].", last=len(node) - 1), path)
    return index, rest[match.end() :]


def _name(rest: str, node: Any, path: KeyPath) -> tuple[str, str]:
    """A name may hold dots, so the longest that fits is taken. The reader judges a key that the file lacks."""
    if not isinstance(node, dict | None):
        cause = message("The sweep names '{name}' within a single value.", name=rest)
        raise refuse(cause, message("End the key here, or write this value out as keys in the file."), path)
    for flags in (re.NOFLAG, re.IGNORECASE):
        if fitting := [name for name in node or () if re.match(rf"{re.escape(name)}(?=[.\[]|$)", rest, flags)]:
            name = max(fitting, key=len)
            return name, rest[len(name) :]
    name = re.split(r"[.\[]", rest)[0]
    if not name or (len(path) in (1, 3) and _NAMING.fullmatch(".".join(map(str, path)))):
        cause = message("The sweep names '{name}', which the file does not have here.", name=name or rest)
        raise refuse(cause, suggest(name, node or ()), path)
    return name, rest[len(name) :]


def _values(key: str, given: Any) -> list[Any]:
    """As text, like all that a building file holds."""
    if isinstance(given, str):
        found = _written(without_marks(given).translate(WESTERN).replace("،", ","))
    else:
        found = as_text(given) if isinstance(given, Iterable) and not isinstance(given, Mapping) else None
    if not isinstance(found, list) or not found or None in found:
        remedy = message("List them as 0.2,0.25,0.3, or give the first, the last and the step as 0.2:0.3:0.05.")
        raise refuse(message("The values to sweep for '{key}' cannot be read.", key=key), remedy)
    if len(set(map(repr, found))) < len(found):
        remedy = message("List each once, and write decimals with a point.")
        raise refuse(message("A value to sweep for '{key}' is repeated.", key=key), remedy)
    return found


def _written(text: str) -> Any:
    if match := _RANGE.fullmatch(text):
        first, last, step = map(Decimal, match.groups()[:3])
        if not step or (last - first) / step < 0:
            return None
        _limit(count := int((last - first) / step) + 1)
        return [f"{(first + index * step).normalize():f} {match[4] or ''}".strip() for index in range(count)]
    try:
        return None if re.search(r"\d:[\d.-]", text) else parse_yaml(f"[{text}]")[0]
    except InputError:
        return None


def as_text(value: Any) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {str(key): as_text(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [as_text(item) for item in itertools.islice(value, MAXIMUM_CASES + 1)]
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _try(swept: Swept, sweep: Sequence[Swept], draft: Draft) -> None:
    """A value may be sound only beside the others that are swept, so it is tried with and without them."""
    others, problems = [(each.path, each.values[0]) for each in sweep if each is not swept], list[Problem]()
    for value, beside in itertools.product(swept.values, ([], others) if others else ([],)):
        try:
            draft.building([*beside, (swept.path, value)])
        except InputError as error:
            problems = problems or list(error.problems)
        else:
            return
    cause = message("The file is refused with every value of '{key}'.", key=swept.key)
    raise InputError(*problems, Problem(cause, message("Correct the key, its values or the file.")))
