"""Messages kept as a template and its values, so that units and wording are chosen when they are shown."""

import difflib
import unicodedata
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from zilzal._core.languages import isolated, translated
from zilzal._core.units import SI, Dimension, Units


class Amount(NamedTuple):
    """An SI value inside a message."""

    value: float
    dimension: Dimension


class Text(NamedTuple):
    template: str
    values: tuple[tuple[str, object], ...] = ()

    def render(self, units: Units = SI) -> str:
        template = translated(self.template)
        if not self.values:
            return template
        return template.format(**{name: _Inserted(value, units) for name, value in self.values})

    def __str__(self) -> str:
        return self.render()


def say(template: str, **values: object) -> Text:
    return Text(template, tuple(values.items()))


class _Inserted(NamedTuple):
    value: object
    units: Units

    def __format__(self, spec: str) -> str:
        if isinstance(self.value, Amount):
            return isolated(self.units.show(*self.value))
        return isolated(self.value.render(self.units) if isinstance(self.value, Text) else format(self.value, spec))


def series(texts: Iterable[Text]) -> Text:
    items = list(texts)
    return (
        reduce(lambda first, second: say("{first}; {second}", first=first, second=second), items) if items else say("")
    )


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
