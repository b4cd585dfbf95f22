"""The language in which messages are shown. English is the source; each other has a folder of catalogues."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import NamedTuple

LANGUAGES = ("en", "ar")
_ARABIC = re.compile("[\u0621-\u064a]")
_NOT_ARABIC = re.compile("[^\u0600-\u06ff]+")
_OPENINGS = {"ltr": "\u2066", "rtl": "\u2067"}


class Locale(NamedTuple):
    language: str = "en"
    isolating: bool = False  # marks keep each inserted value in its own direction; terminals cannot show them


_ENGLISH = Locale()
locale: ContextVar[Locale] = ContextVar("voice", default=_ENGLISH)


@contextmanager
def speaking(language: str, *, isolating: bool = False) -> Iterator[None]:
    token = locale.set(Locale(language, isolating))
    try:
        yield
    finally:
        locale.reset(token)


@cache
def catalogue(language: str) -> dict[str, str]:
    parts = sorted((Path(__file__).parent / language).glob("*.json"))
    return {key: text for part in parts for key, text in json.loads(part.read_text(encoding="utf-8")).items()}


def translated(template: str) -> str:
    language, isolating = locale.get()
    if language == "en":
        return template
    found = catalogue(language).get(template, template)
    return _with_latin_isolated(found) if isolating and _ARABIC.search(found) else found


@cache
def _with_latin_isolated(template: str) -> str:
    """A formula or a key within Arabic words would otherwise be cut up at its signs."""

    def wrapped(run: re.Match[str]) -> str:
        core = run[0].strip(" .,:;")
        while core.count("(") != core.count(")") and core != (trimmed := core.strip("() .,:;")):
            core = trimmed
        return run[0].replace(core, f"{_OPENINGS['ltr']}{core}\u2069", 1) if re.search("[A-Za-z]", core) else run[0]

    parts = re.split(r"(\{\{|\}\}|\{[^{}]*\})", template)
    return "".join(part if index % 2 else _NOT_ARABIC.sub(wrapped, part) for index, part in enumerate(parts))


def direction_of(text: str) -> str:
    """By any Arabic letter, unless it is only a name set into an English sentence. The first letter would mislead."""
    in_english = locale.get().language == "en" and _OPENINGS["rtl"] in text
    return "rtl" if _ARABIC.search(text) and not in_english else "ltr"


def isolated(text: str) -> str:
    (language, isolating), direction = locale.get(), direction_of(text)
    return f"{_OPENINGS[direction]}{text}\u2069" if isolating and (language, direction) != ("en", "ltr") else text
