"""What a report is made of. Values are in SI, and words are untranslated until the report is laid out."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from zilzal._building.model import BuildingModel
from zilzal._core.text import Amount, Text
from zilzal._core.trace import Traced
from zilzal._core.units import Dimension

Words = str | Text
Cell = Words | float | Amount | None


class Heading(NamedTuple):
    text: Words
    level: int = 1
    new_page: bool = False


class Paragraph(NamedTuple):
    text: Words
    tone: str = ""  # a verdict, or "note"


class Bullets(NamedTuple):
    items: Sequence[Sequence[Words]]  # the first line of an item with several is its title


class Column(NamedTuple):
    """One with a dimension holds numbers."""

    title: Words
    dimension: Dimension | None = None
    digits: int = 4


class Table(NamedTuple):
    title: Words
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]


class Calculation(NamedTuple):
    """The steps behind some values, less those that the report has already shown."""

    title: Words
    results: Iterable[Traced | None]


class Figure(NamedTuple):
    caption: Words
    draw: Callable[[], str]


Block = Heading | Paragraph | Bullets | Table | Calculation | Figure


class Report(NamedTuple):
    title: Words
    building: BuildingModel
    subject: Words
    opening: Sequence[Block]  # the first page
    body: Sequence[Block]
