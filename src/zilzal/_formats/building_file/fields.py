"""The schema's building blocks: a strict mapping, and field types that convert to SI as they are read."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationError,
    model_validator,
)
from pydantic_core import ErrorDetails, core_schema

from zilzal._core import units
from zilzal._core.arrays import Point
from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.memory import remembering
from zilzal._core.text import message, suggest, without_marks
from zilzal._core.units import Dimension
from zilzal._formats.building_file import values
from zilzal._formats.building_file.values import Reading, Sign

_Spec = TypeVar("_Spec", bound="Spec")
_MAXIMUM_PROBLEMS = 20
NUMERIC: dict[str, Any] = {"type": ["number", "string"]}
PAIR: dict[str, Any] = {"type": "array", "items": NUMERIC, "minItems": 2, "maxItems": 2}


class Read:
    """Marks a field as read by one function, and says what editors should accept for it."""

    def __init__(self, read: Callable[[Any, Reading], Any], json_schema: dict[str, Any]) -> None:
        self._read, self._json_schema = read, json_schema

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(lambda raw, info: self._read(raw, info.context))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return dict(self._json_schema)


def key(description: str, alias: str | None = None) -> Any:
    return Field(None, description=description, alias=alias)


def quantity(dimension: Dimension, sign: Sign = "positive") -> Read:
    return Read(lambda raw, reading: values.number(raw, dimension, reading, sign), NUMERIC)


def pair_of(dimension: Dimension, sign: Sign = "positive") -> Read:
    return Read(lambda raw, reading: values.pair(raw, dimension, reading, sign), PAIR)


def one_or_two(dimension: Dimension) -> Read:
    def read(raw: Any, reading: Reading) -> Point:
        if isinstance(raw, list | tuple):
            return values.pair(raw, dimension, reading)
        value = values.number(raw, dimension, reading)
        return value, value

    return Read(read, {"anyOf": [NUMERIC, PAIR]})


def list_of(dimension: Dimension) -> Read:
    def read(raw: Any, reading: Reading) -> tuple[float, ...]:
        return values.each(raw, lambda item: values.number(item, dimension, reading, "any"))

    return Read(read, {"type": "array", "items": NUMERIC})


def choice(*choices: str) -> Read:
    return Read(lambda raw, _: values.word(raw, choices), {"enum": list(choices)})


def count(most: int) -> Read:
    return Read(lambda raw, _: values.whole_number(raw, most), {"type": "integer", "minimum": 1, "maximum": most})


def between(low: float, high: float) -> Read:
    def read(raw: Any, reading: Reading) -> float:
        value = values.number(raw, units.NUMBER, reading, "any")
        if not low <= value <= high:
            cause = message(
                "It must lie between {low} and {high}, not {value}.", low=low, high=high, value=values.shown(raw)
            )
            raise refuse(cause, message("Give it as a fraction, or with a % sign."))
        return value

    return Read(read, NUMERIC)


Name = Annotated[str, Read(lambda raw, _: values.text(raw), {"type": ["string", "number"]})]
Switch = Annotated[bool, Read(lambda raw, _: values.switch(raw), {"type": "boolean"})]
Length = Annotated[float, quantity(units.LENGTH)]
Stress = Annotated[float, quantity(units.STRESS)]
Factor = Annotated[float, quantity(units.NUMBER)]
FactorOrZero = Annotated[float, quantity(units.NUMBER, "not negative")]
Location = Annotated[Point, pair_of(units.LENGTH, "any")]


def known_keys(raw: Any, known: Iterable[str]) -> dict[str, Any]:
    """A mapping with its keys spelled as `known` spells them. Letter case matters only where it must."""
    if not isinstance(raw, dict):
        cause = message("Keys and values are expected, not '{value}'.", value=values.shown(raw))
        raise refuse(cause, message("Write them as 'key: value', with a space after the colon."))
    names = known if isinstance(known, dict) else dict.fromkeys(known)
    if raw.keys() <= names.keys():
        return raw
    mapping, problems = {}, []
    for key, value in raw.items():
        written = without_marks(str(key)).casefold()
        matches = [key] if key in names else [name for name in names if name.casefold() == written]
        if len(matches) != 1:
            glued = value is None and ":" in str(key)
            remedy = message("Put a space after the colon.") if glued else suggest(str(key), names)
            problems.append(
                Problem(message("The key '{key}' is not known here.", key=values.shown(key)), remedy, (str(key),))
            )
        elif matches[0] in mapping:
            problems.append(
                Problem(message("The key '{key}' is repeated.", key=key), message("Remove one of them."), (key,))
            )
        else:
            mapping[matches[0]] = value
    if problems:
        raise InputError(*problems)
    return mapping


@cache
def _keys(spec: type["Spec"]) -> dict[str, bool]:
    """Each key, and whether it heads a section, which may be left empty."""
    return {field.alias or name: field.default_factory is not None for name, field in spec.model_fields.items()}


class Spec(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, use_attribute_docstrings=False)

    @model_validator(mode="before")
    @classmethod
    def _spelling(cls, raw: Any) -> dict[str, Any]:
        keys = _keys(cls)
        mapping = known_keys(cls.long_form(raw), keys)
        empty = [key for key, value in mapping.items() if value is None]
        for key in empty:
            if not keys[key]:
                raise refuse(
                    message("The key '{key}' has no value.", key=key), message("Give one, or remove the key."), (key,)
                )
        return {key: value for key, value in mapping.items() if value is not None} if empty else mapping

    @classmethod
    def long_form(cls, raw: Any) -> Any:
        return raw

    def given(self, **instead: Any) -> dict[str, Any]:
        """The fields that the file gives."""
        fields = self.__dict__
        return {name: fields[name] for name in self.model_fields_set} | instead


@remembering()
def validate(spec: type[_Spec], raw: Any, reading: Reading) -> _Spec:
    try:
        return spec.model_validate(raw, context=reading)
    except ValidationError as error:
        details = error.errors(include_input=False, include_url=False)
        raise InputError(
            *[problem for detail in details for problem in _problems(detail)][:_MAXIMUM_PROBLEMS]
        ) from None


def missing(key: str) -> Problem:
    return Problem(
        message("The key '{key}' is missing.", key=key), message("Add it; 'zilzal new' writes a file that shows how.")
    )


def _problems(detail: ErrorDetails) -> list[Problem]:
    path = tuple(part for part in detail["loc"] if part != "[key]")
    cause = detail.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        return [problem._under(*path) for problem in cause.problems]
    if detail["type"] == "missing":
        return [missing(str(path[-1]))._under(*path[:-1])]
    if detail["type"] == "list_type":
        return [
            Problem(message("A list is expected here."), message("Start each entry with '- ', or write [a, b]."), path)
        ]
    return [
        Problem(
            message("Named entries are expected here."), message("Write each as 'name: {...}' on its own line."), path
        )
    ]
