"""Tables and sentences for a terminal. Users' names are always plain text, never markup."""

import textwrap
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text as Styled

from zilzal._core.text import Text, printable
from zilzal._core.units import Dimension, Units, figures
from zilzal._report.writers import blocks
from zilzal._report.writers.layout import table_cells

Cell = str | Text


class Terminal:
    def __init__(self, console: Console, units: Units) -> None:
        self._console, self.units = console, units

    def _styled(self, cell: Cell) -> Styled:
        return Styled(printable(cell if isinstance(cell, str) else cell.render(self.units)))

    def line(self, text: Cell, style: str = "", indent: int = 0) -> None:
        margin = " " * indent
        for row in textwrap.wrap(
            self._styled(text).plain, self._console.width - 1, initial_indent=margin, subsequent_indent=margin
        ):
            self._console.print(Styled(row, style))

    def heading(self, text: Cell, style: str = "bold") -> None:
        self._console.print()
        self.line(text, style)

    def table(self, headings: Sequence[Cell], rows: Iterable[Sequence[Cell]], words: int = 1) -> None:
        """The first `words` columns hold text, the rest numbers."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, padding=(0, 0, 0, 1))
        for index, heading in enumerate(headings):
            table.add_column(self._styled(heading), justify="left" if index < words else "right", overflow="fold")
        for row in rows:
            table.add_row(*map(self._styled, row))
        self._console.print(Padding(table, (0, 0, 0, 2), expand=False))

    def show(self, table: blocks.Table) -> None:
        """A table of a report, unless it is empty."""
        if table.rows:
            headings, *rows = table_cells(table, self.units)
            self.heading(table.title)
            self.table(headings, rows, words=next(i for i, column in enumerate(table.columns) if column.dimension))

    def number(self, value: float | None, dimension: Dimension, digits: int = 4) -> str:
        return "-" if value is None else figures(float(value) / self.units.size(dimension), digits)

    def unit(self, dimension: Dimension) -> str:
        return self.units.label(dimension)
