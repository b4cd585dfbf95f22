"""Messages kept as a template and its values, so that units and wording are chosen when they are shown."""

import difflib
import re
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from zilzal._core.languages import isolated, translated
from zilzal._core.units import SI, Dimension, Units

# Control characters, line separators, halves of UTF-16 pairs, and the code points that XML forbids.
UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
# Editors put direction marks around Latin text in an Arabic line. A joiner means something only inside a word of
# another script, such as Persian.
_MARKS = re.compile(r"[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_JOINERS = re.compile(r"[\u200c\u200d]+")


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


def message(template: str, **values: object) -> Text:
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
        reduce(lambda first, second: message("{first}; {second}", first=first, second=second), items)
        if items
        else message("")
    )


def suggest(word: str, known: Iterable[str]) -> Text:
    """The remedy for a word that is not among the known ones."""
    names = list(known)
    folded = {name.casefold(): name for name in names}
    close = difflib.get_close_matches(word.casefold(), folded, n=1, cutoff=0.6)
    listed = ", ".join(names[:30]) + (", ..." if len(names) > 30 else "")
    if close:
        return message("Did you mean '{name}'? Known here: {known}.", name=folded[close[0]], known=listed)
    return message("Use one of: {known}.", known=listed) if names else message("None is defined; add it first.")


def printable(text: str) -> str:
    """Users' text with control characters made visible, so that it cannot steer a terminal or spoil a report."""
    return UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def without_marks(text: str) -> str:
    """Without the invisible characters that would make two equal names differ."""

    def kept(joiner: re.Match[str]) -> str:
        before = joiner.string[joiner.start() - 1 : joiner.start()]
        after = joiner.string[joiner.end() : joiner.end() + 1]
        return "" if before.isascii() or after.isascii() else joiner[0]

    return text if text.isascii() else _JOINERS.sub(kept, _MARKS.sub("", text))
