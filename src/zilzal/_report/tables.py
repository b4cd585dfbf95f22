"""The columns, words and small tables that several results share."""

from collections.abc import Iterable, Iterator, Sequence

from zilzal._building.model import BuildingModel
from zilzal._core.text import message
from zilzal._core.units import FORCE, LENGTH, PER_VOLUME, STRESS, TIME
from zilzal._report.writers.blocks import Block, ColumnOfCells, Heading, Paragraph, Table, TableColumn, Words, column

STOREY = column("Storey")
ELEVATION = column("Elevation", LENGTH)
MODE = column("Mode")
PERIOD = column("Period", TIME)
BASE_SHEAR = column("Base shear", FORCE)
VERDICTS = {"pass": message("passes"), "fail": message("FAILS"), "incomplete": message("incomplete")}


def title_lines(building: BuildingModel, subject: Words | None = None) -> Iterator[Block]:
    """The start of a summary: the building's name, and what was done."""
    if building.name:
        yield Heading(building.name)
    if subject:
        yield Paragraph(subject)


def from_the_top(title: Words, storeys: Sequence[str], columns: Iterable[ColumnOfCells]) -> Table:
    """A row for each storey, as the building stands. Names and cells are given from the bottom up."""
    table = Table.from_columns(title, [(STOREY, storeys), *columns])
    return table._replace(rows=table.rows[::-1])


def by_storey(title: Words, building: BuildingModel, columns: Iterable[ColumnOfCells]) -> Table:
    return from_the_top(title, [storey.name for storey in building.storeys], columns)


def with_total(table: Table) -> Table:
    """The table with a last row that sums each column of forces."""
    _, *columns = zip(table.columns, zip(*table.rows, strict=True), strict=True)
    sums = [sum(cells) if heading.dimension is FORCE else "" for heading, cells in columns]
    return table._replace(rows=[*table.rows, [message("Total"), *sums]])


def lengths(*titles: str) -> list[TableColumn]:
    return [column(title, LENGTH, 3) for title in titles]


def materials(building: BuildingModel) -> Table:
    used = dict.fromkeys(member.material for plan in building.plans for member in plan.members)
    stresses = [TableColumn(symbol, STRESS) for symbol in ("fc", "fy", "fyt", "E")]
    columns = [column("Material"), *stresses, column("Unit weight", PER_VOLUME, 3)]
    return Table(message("Materials"), columns, [[m.name, m.fc, m.fy, m.fyt, m.E, m.unit_weight] for m in used])
