"""Turns a report's blocks into plain data, in one language and in the file's units. Every writer shows this."""

import datetime
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from zilzal._core import VERSION
from zilzal._core.languages import locale
from zilzal._core.text import Amount, Text, message, printable
from zilzal._core.trace import Basis, Traced, steps
from zilzal._core.units import FRACTION, Dimension, Units
from zilzal._report.writers import formulas
from zilzal._report.writers.blocks import (
    Block,
    Bullets,
    Cell,
    Derivation,
    Heading,
    Paragraph,
    Report,
    ReportFigure,
    Table,
    TableColumn,
    Words,
)
from zilzal._report.writers.formulas import TextRun

Laid = dict[str, Any]
MARKS = {Basis.UNVERIFIED: "†", Basis.GIVEN: "*"}
_PRINTED = str.maketrans("2346.", "²³⁴⁶·")
# More decimals than these are round-off. Loads per area and volume are tiny in small units of length.
_MAXIMUM_DECIMALS = 6
_MAXIMUM_DECIMALS_OF_INTENSITIES = 12


class PrintedUnits(Units):
    def label(self, dimension: Dimension) -> str:
        return super().label(dimension).translate(_PRINTED)

    @classmethod
    def of(cls, units: Units) -> "PrintedUnits":
        return cls(**asdict(units))


def words(text: Words, units: Units) -> str:
    return printable(text.render(units) if isinstance(text, Text) else text)


def lay_out(report: Report, *, figures: bool) -> Laid:
    building = report.building
    layout = _BlockLayout(PrintedUnits.of(building.units), figures=figures, captions_numbered=True)
    facts = [
        (message("Project"), building.name),
        (message("Engineer"), building.engineer),
        (message("Subject"), report.subject),
        (message("Date"), datetime.date.today().isoformat()),
        (message("Program"), f"Zilzal {VERSION}"),
    ]
    return {
        "language": locale.get().language,
        "title": layout.words(report.title),
        "project": layout.words(building.name),
        "facts": [[layout.words(label), layout.words(value)] for label, value in facts],
        "contents": layout.words(message("Contents")),
        "opening": list(layout.blocks(report.opening)),
        "body": list(layout.blocks(report.body, numbered=True)),
    }


def heading_text(heading: Laid) -> str:
    return ", ".join(filter(None, (heading["text"], heading["unit"])))


def table_cells(table: Table, units: Units) -> list[list[str]]:
    """The headings of a table, then its rows, as plain text."""
    laid = _BlockLayout(units).table(table)
    return [list(map(heading_text, laid["headings"])), *([cell["text"] for cell in row] for row in laid["rows"])]


def unnumbered(blocks: Iterable[Block], units: Units) -> list[Laid]:
    """Blocks without figures, and with no numbers on their headings and tables."""
    return list(_BlockLayout(units).blocks(blocks))


def on_screen(blocks: Iterable[Block], units: Units) -> list[Laid]:
    """Blocks for the app, which draws its own figures."""
    return unnumbered(blocks, PrintedUnits.of(units))


def _decimals(column: TableColumn, largest: float) -> int:
    if column.decimals is not None:
        return column.decimals
    is_intensity = column.dimension and column.dimension.length < 0
    maximum = _MAXIMUM_DECIMALS_OF_INTENSITIES if is_intensity else _MAXIMUM_DECIMALS
    if largest <= 10.0**-maximum:
        return 0
    return min(max(column.digits - 1 - math.floor(math.log10(largest)), 0), maximum)


class _BlockLayout:
    def __init__(self, units: Units, *, figures: bool = False, captions_numbered: bool = False) -> None:
        self._units = units
        self._draws = figures
        self._captions_numbered = captions_numbered
        self._chapter = self._section = self._tables = self._figures = 0
        self._shown: set[tuple[object, ...]] = set()

    def words(self, text: Words) -> str:
        return words(text, self._units)

    def blocks(self, blocks: Iterable[Block], *, numbered: bool = False) -> Iterator[Laid]:
        for block in blocks:
            match block:
                case Heading(text, level, new_page):
                    number = self._number(level) if numbered else ""
                    yield {
                        "kind": "heading",
                        "text": self.words(text),
                        "level": level,
                        "number": number,
                        "new_page": new_page,
                    }
                case Paragraph(text, tone):
                    yield {"kind": "paragraph", "text": self.words(text), "tone": tone}
                case Bullets(items, tone) if items:
                    yield {"kind": "bullets", "entries": [list(map(self.words, item)) for item in items], "tone": tone}
                case Table() if block.rows:
                    yield self.table(block)
                case Derivation(title, results):
                    if found := [self._step(each) for each in steps(*results) if self._is_new(each)]:
                        headings = [message("Quantity and clause"), message("Formula, with numbers"), message("Result")]
                        yield {
                            "kind": "steps",
                            "title": self._titled(title),
                            "headings": [*map(self.words, headings)],
                            "steps": found,
                        }
                case ReportFigure(caption, draw) if self._draws:
                    self._figures += 1
                    caption = message("Figure {number}. {title}", number=self._figures, title=caption)
                    yield {"kind": "figure", "caption": self.words(caption), "svg": draw()}

    def _number(self, level: int) -> str:
        if level == 1:
            self._chapter += 1
            self._section = 0
        else:
            self._section += 1
        return f"{self._chapter}.{self._section}".removesuffix(".0")

    def _titled(self, title: Words) -> str:
        self._tables += 1
        numbered = message("Table {number}. {title}", number=self._tables, title=title)
        return self.words(numbered if self._captions_numbered else title)

    def _is_new(self, value: Traced) -> bool:
        key = (value.symbol, value.meaning, *(each.value for each in (value, *value.inputs)))
        is_new = key not in self._shown
        self._shown.add(key)
        return is_new

    def _size(self, dimension: Dimension) -> float:
        return 0.01 if dimension is FRACTION else self._units.size(dimension)

    def _label(self, dimension: Dimension | None) -> str:
        return "%" if dimension is FRACTION else self._units.label(dimension) if dimension else ""

    def table(self, table: Table) -> Laid:
        columns = [
            self._column(column, cells)
            for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True)
        ]
        headings = [
            {"text": self.words(column.title), "unit": self._label(column.dimension), "numeric": bool(column.dimension)}
            for column in table.columns
        ]
        return {
            "kind": "table",
            "title": self._titled(table.title),
            "headings": headings,
            "rows": list(zip(*columns, strict=True)),
        }

    def _column(self, column: TableColumn, cells: Sequence[Cell]) -> list[Laid]:
        """Every number in a column has the same decimals."""
        size = self._size(column.dimension) if column.dimension else 1.0
        parts = [part for cell in cells for part in (cell if isinstance(cell, list) else [cell])]
        numbers = [part / size for part in parts if isinstance(part, float) and math.isfinite(part)]
        decimals = _decimals(column, max(map(abs, numbers), default=0.0))

        def text(value: float) -> str:
            return f"{round(value, decimals) + 0.0:.{decimals}f}"

        width = max((len(text(number)) for number in numbers), default=0)
        laid: list[Laid] = []
        for cell in cells:
            if isinstance(cell, Amount):
                value = cell.value / self._size(cell.dimension)
                laid.append({"text": self._units.show(*cell), "value": value, "unit": self._label(cell.dimension)})
            elif isinstance(cell, str | Text):
                laid.append({"text": self.words(cell)})
            elif isinstance(cell, list):
                laid.append({"text": ", ".join(text(part / size).rjust(width) for part in cell)})
            elif cell is None:
                laid.append({"text": "–"})
            else:
                laid.append({"text": text(cell / size), "value": float(cell / size), "decimals": decimals})
        return [cell if math.isfinite(cell.get("value", 0.0)) else {"text": "∞"} for cell in laid]

    def _step(self, value: Traced) -> Laid:
        name = formulas.symbol_runs(value.symbol)
        lines = []
        result = self._units.show(value.value, value.dimension).replace("-", "−")
        if value.formula:
            symbols, numbers, conditions = formulas.worked(value, self._units)
            lines.append(
                [
                    *name,
                    TextRun(" = "),
                    *symbols,
                    *([TextRun("    ["), *conditions, TextRun("]")] if conditions else []),
                ]
            )
            if formulas.plain(numbers).replace("\u00a0", " ") not in (result, formulas.plain(symbols)):
                lines.append([TextRun("= "), *numbers])
        return {
            "meaning": self.words(message(value.meaning)),
            "clause": self.words(message(value.clause)),
            "mark": MARKS.get(value.basis, ""),
            "symbol": value.symbol,
            "lines": lines or [name],
            "result": result,
            "value": value.value / self._size(value.dimension) if math.isfinite(value.value) else None,
            "unit": self._label(value.dimension),
        }
