"""Messages kept as a template and its values, so that units and wording are chosen when they are shown."""

import difflib
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from zilzal._core.units import SI, Dimension, Units


class Amount(NamedTuple):
    """An SI value inside a message."""

    value: float
    dimension: Dimension


class Text(NamedTuple):
    template: str
    values: tuple[tuple[str, object], ...] = ()

    def render(self, units: Units = SI) -> str:
        if not self.values:
            return self.template
        return self.template.format(**{name: _render(value, units) for name, value in self.values})

    def __str__(self) -> str:
        return self.render()


def say(template: str, **values: object) -> Text:
    return Text(template, tuple(values.items()))


def _render(value: object, units: Units) -> object:
    if isinstance(value, Amount):
        return units.show(*value)
    return value.render(units) if isinstance(value, Text) else value


def suggest(word: str, known: Iterable[str]) -> Text:
    """The remedy for a word that is not among the known ones."""
    names = list(known)
    folded = {name.casefold(): name for name in names}
    close = difflib.get_close_matches(word.casefold(), folded, n=1, cutoff=0.6)
    listed = ", ".join(names[:30]) + (", ..." if len(names) > 30 else "")
    if close:
        return say("Did you mean '{name}'? Known here: {known}.", name=folded[close[0]], known=listed)
    return say("Use one of: {known}.", known=listed) if names else say("None is defined; add it first.")


def printable(text: str) -> str:
    """Users' text with control characters made visible, so that it cannot steer a terminal."""
    return "".join(repr(c)[1:-1] if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
