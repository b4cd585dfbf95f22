"""Blocks as text in a terminal. Users' names are always plain text, never markup."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from zilzal._core.units import Units
from zilzal._report.writers.blocks import Block
from zilzal._report.writers.layout import Laid, heading_text, unnumbered

_COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow", "warning": "yellow"}
_VERDICTS = ("pass", "fail", "incomplete")
_INDENT = 2
_GAP = 2  # between the columns of a table
_NAMING_COLUMNS = 2
_SHORT_CELL = 12
_LONGEST_WORD = 24  # a longer one, such as a path, may be broken


def show(blocks: Iterable[Block], units: Units, console: Console) -> None:
    """A heading, a verdict or a table starts a section. The text that follows a table is indented with it."""
    indent = 0
    for number, block in enumerate(unnumbered(blocks, units)):
        kind = block["kind"]
        colour = _COLOURS.get(block.get("tone", ""), "")
        if kind == "bullets":
            for title, *details in block["entries"]:
                _print_line(console, title, colour, _INDENT)
                for detail in details:
                    _print_line(console, detail, "", 2 * _INDENT)
        elif kind == "paragraph" and block["tone"] not in _VERDICTS:
            _print_line(console, block["text"], colour, indent)
        else:
            if number:
                console.print()
            _print_line(console, block["title" if kind == "table" else "text"], f"bold {colour}", 0)
            indent = _INDENT if kind == "table" else 0
        if kind == "table":
            _print_table(console, list(_columns(block)))


def _print_line(console: Console, text: str, style: str, indent: int) -> None:
    for line in textwrap.wrap(text, console.width - 1 - indent, break_on_hyphens=False):
        console.print(Text(" " * indent + line, style))


class _TextColumn(NamedTuple):
    title: str
    cells: list[str]
    numeric: bool

    @property
    def width_of_cells(self) -> int:
        return max(1, _longest_word([self.title]), *map(cell_len, self.cells))

    @property
    def minimum_width(self) -> int:
        """The width that breaks no word, number or short cell."""
        if self.numeric:
            return self.width_of_cells
        return min(self.width_of_cells, max(_SHORT_CELL, _longest_word([self.title, *self.cells])))


def _longest_word(texts: Iterable[str]) -> int:
    return min(max((cell_len(word) for text in texts for word in text.split()), default=0), _LONGEST_WORD)


def _columns(table: Laid) -> Iterator[_TextColumn]:
    for heading, cells in zip(table["headings"], zip(*table["rows"], strict=True), strict=True):
        # Numbers with different units are padded to end one under another.
        units = [len(f" {cell.get('unit', '')}".rstrip()) * heading["numeric"] for cell in cells]
        widest = max(units)
        texts = [cell["text"] + " " * (widest - unit) for cell, unit in zip(cells, units, strict=True)]
        yield _TextColumn(heading_text(heading), texts, heading["numeric"])


def _print_table(console: Console, columns: Sequence[_TextColumn]) -> None:
    """Columns that have no room follow in a second table, after the columns that name the rows."""
    room = console.width - _INDENT
    count = len(columns)
    while count > _NAMING_COLUMNS + 1 and _total([each.minimum_width for each in columns[:count]]) > room:
        count -= 1
    shown = columns[:count]
    widths = _widths(shown, room)
    _print_row(console, [each.title for each in shown], shown, widths, is_heading=True)
    console.print(" " * _INDENT + "─" * _total(widths))
    for row in zip(*(each.cells for each in shown), strict=True):
        _print_row(console, row, shown, widths)
    if count < len(columns):
        console.print()
        _print_table(console, [*columns[:_NAMING_COLUMNS], *columns[count:]])


def _print_row(
    console: Console,
    row: Sequence[str],
    columns: Sequence[_TextColumn],
    widths: Sequence[int],
    is_heading: bool = False,
) -> None:
    """A wrapped cell runs down from the first line, and a wrapped title up from the last."""
    cells = [
        [text] if cell_len(text) <= width else textwrap.wrap(text, width, break_on_hyphens=False)
        for text, width in zip(row, widths, strict=True)
    ]
    height = max(map(len, cells))
    for line in range(height):
        parts = []
        for lines, column, width in zip(cells, columns, widths, strict=True):
            blank = [""] * (height - len(lines))
            text = (blank + lines if is_heading else lines + blank)[line]
            padding = " " * (width - cell_len(text))
            parts.append(padding + text if column.numeric else text + padding)
        text = " " * _INDENT + (" " * _GAP).join(parts)
        console.print(Text(text.rstrip(), "bold" if is_heading else ""), soft_wrap=True)


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + _GAP * (len(widths) - 1)


def _widths(columns: Sequence[_TextColumn], room: int) -> list[int]:
    """Titles are wrapped before cells are, and the column with most to spare first."""
    widths = [max(each.width_of_cells, cell_len(each.title)) for each in columns]
    for floors in ([each.width_of_cells for each in columns], [each.minimum_width for each in columns]):
        while _total(widths) > room:
            spare, index = max((widths[i] - floor, i) for i, floor in enumerate(floors))
            if spare <= 0:
                break
            widths[index] -= 1
    return widths
