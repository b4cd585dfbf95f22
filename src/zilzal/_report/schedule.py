"""The reinforcement schedule, with storeys that are alike on one line, and the quantities."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from zilzal._core.text import Amount, Text, message
from zilzal._core.units import MASS, VOLUME, Units
from zilzal._design.result import Entry, MemberDesign, TableRow
from zilzal._report.findings import storey_ranges
from zilzal._report.tables import STOREY
from zilzal._report.writers.blocks import Cell, Table, TableColumn, column
from zilzal._studies.result import AnalysisResult

_Row = tuple[MemberDesign, Sequence[Entry]]


def rows_by_table(
    members: Iterable[MemberDesign], rows_of: Callable[[MemberDesign], Iterable[TableRow]]
) -> dict[Text, list[_Row]]:
    tables: dict[Text, list[_Row]] = defaultdict(list)
    for member in members:
        for row in rows_of(member):
            tables[row.table].append((member, row.entries))
    return tables


def columns_of(entries: Sequence[Entry]) -> list[TableColumn]:
    return [TableColumn(entry.title, entry.dimension, entry.digits) for entry in entries]


def schedules(result: AnalysisResult) -> list[Table]:
    if result.design.standard is None:
        return []
    standard = message(result.design.standard.title)
    tables = rows_by_table(result.design.members, lambda member: member.schedule_rows(standard))
    return [_schedule(result, title, rows) for title, rows in tables.items()]


def _schedule(result: AnalysisResult, title: Text, rows: Sequence[_Row]) -> Table:
    """Storeys are alike if their words are. Their line has the numbers of the one with the maximum."""
    building = result.building
    by_name: dict[str, list[_Row]] = defaultdict(list)
    for member, entries in rows:
        by_name[member.name].append((member, entries))
    lines: list[list[Cell]] = []
    for name, own in by_name.items():
        for (failed, words), group in itertools.groupby(own, lambda r: (r[0].failed, _words(r[1], building.units))):
            alike = list(group)
            storeys = storey_ranges(building, [building.storeys[member.storey].name for member, _ in alike])
            numbers = max([entry.value for entry in entries if entry.dimension] for _, entries in alike)
            lines.append([name, storeys, *words, *numbers, message("FAILS") if failed else ""])
    member, entries = rows[0]
    columns = sorted(columns_of(entries), key=lambda each: each.dimension is not None)
    return Table(title, [TableColumn(member.noun), STOREY, *columns, TableColumn("")], lines)


def _words(entries: Sequence[Entry], units: Units) -> list[str]:
    values = (entry.value for entry in entries if not entry.dimension)
    return [units.show(*value) if isinstance(value, Amount) else str(value or "-") for value in values]


def quantities(result: AnalysisResult) -> Table:
    amounts: dict[str | Text, list[list[float]]] = defaultdict(list)
    for member in result.design.members:
        if found := member.quantities():
            amounts[member.drawn[0]].append([*found, found.steel])
    if amounts:
        amounts[message("Total")] = [each for own in amounts.values() for each in own]
    steel = [column(title, MASS) for title in ("Main bars", "Meshes", "Ties", "All steel")]
    return Table(
        message("Quantities of the designed members, without laps, hooks or waste"),
        [column("Member"), column("Concrete", VOLUME), *steel],
        [[name, *np.sum(own, axis=0)] for name, own in amounts.items()],
    )
