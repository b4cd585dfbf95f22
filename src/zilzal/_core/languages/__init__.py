"""The language in which messages are shown. English is the source; each other has one catalogue."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import NamedTuple

LANGUAGES = ("en", "ar")


class Voice(NamedTuple):
    language: str = "en"
    isolating: bool = False  # marks keep each inserted value in its own direction; terminals cannot show them


_ENGLISH = Voice()
voice: ContextVar[Voice] = ContextVar("voice", default=_ENGLISH)


@contextmanager
def speaking(language: str, *, isolating: bool = False) -> Iterator[None]:
    token = voice.set(Voice(language, isolating and language == "ar"))
    try:
        yield
    finally:
        voice.reset(token)


@cache
def _catalogue(language: str) -> dict[str, str]:
    return dict(json.loads((Path(__file__).parent / f"{language}.json").read_text(encoding="utf-8")))


def translated(template: str) -> str:
    language = voice.get().language
    return template if language == "en" else _catalogue(language).get(template, template)


def isolated(text: str) -> str:
    return f"\u2068{text}\u2069" if voice.get().isolating else text
