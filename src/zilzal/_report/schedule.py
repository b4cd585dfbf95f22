"""The reinforcement schedule, with storeys that are alike on one line."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from zilzal._core.text import message
from zilzal._core.trace import Check, any_fail
from zilzal._core.units import FORCE, FRACTION, LENGTH, NUMBER, STEEL
from zilzal._design.walls import WallDesign
from zilzal._report.findings import storey_ranges
from zilzal._report.writers.blocks import Cell, Column, Table
from zilzal._studies.result import AnalysisResult

LINTEL_STEEL = (
    message("Top and bottom"),
    message("Stirrups"),
    message("Each diagonal"),
    message("Cross-ties"),
    message("Each side"),
)


class Entry(NamedTuple):
    name: str
    storey: int
    steel: tuple[object, ...]
    numbers: tuple[float, ...]  # of storeys alike, the greatest are shown
    checks: Sequence[Check]

    @property
    def look(self) -> tuple[bool, tuple[str, ...]]:
        return any_fail(self.checks), tuple(str(each or "-") for each in self.steel)


def _rows(result: AnalysisResult, entries: Iterable[Entry]) -> Iterator[list[Cell]]:
    by_name: dict[str, list[Entry]] = {}
    for entry in entries:
        by_name.setdefault(entry.name, []).append(entry)
    for name, own in by_name.items():
        for (failed, steel), group in itertools.groupby(own, lambda entry: entry.look):
            alike = list(group)
            storeys = storey_ranges(result.building, [result.building.storeys[entry.storey].name for entry in alike])
            yield [name, storeys, *steel, *max(entry.numbers for entry in alike), message("FAILS") if failed else ""]


def _tied_length(design: WallDesign, result: AnalysisResult) -> str:
    return result.building.units.show(design.calculation("l_tied"), LENGTH)


def _tie_details(result: AnalysisResult) -> Table:
    """What the ties of confined ends and of wall piers need beyond their legs across the wall."""
    entries = (
        Entry(
            d.panel.wall.name,
            d.panel.storey,
            (
                d.ties,
                d.tie_layout.legs_along,
                d.tie_layout.hoops,
                d.tie_layout.in_web,
                d.calculation("wall_pier") and d.horizontal,
            ),
            (d.calculation("l_hoop"),),
            d.checks,
        )
        for d in (wall.design for wall in result.design.walls)
        if d.calculation("tied") or d.calculation("wall_pier") or d.tie_layout.in_web
    )
    titles = ("Wall", "Ties", "Legs along", "Hoops", "Web cross-ties", "Pier hoops")
    columns = _columns(titles, Column(message("Hoop length"), LENGTH, 2))
    return Table(message("Hoops and cross-ties"), columns, list(_rows(result, entries)))


def _columns(titles: Sequence[str], *numbers: Column) -> list[Column]:
    words = [Column(message(each)) for each in (titles[0], "Storey", *titles[1:])]
    return [*words, *numbers, Column("")]


def schedules(result: AnalysisResult) -> list[Table]:
    designed = result.design
    if designed.standard is None:
        return []
    walls = (
        Entry(
            d.panel.wall.name,
            d.panel.storey,
            (d.ends, d.vertical, d.horizontal, d.ties, _tied_length(d, result)),
            (d.calculation("As_req"), d.calculation("rho_req")),
            d.checks,
        )
        for d in (wall.design for wall in designed.walls)
    )
    sections = (
        Entry(d.section.name, d.section.storey, (), (d.calculation("section_use"),), d.checks)
        for d, _ in designed.sections
    )
    coupling_beams = (
        Entry(row.name, row.storey, tuple(d.reinforcement.values()), (d.calculation("Vu"),), d.checks)
        for d, row, _ in designed.coupling_beams
    )

    steel = (Column("As", STEEL, 3), Column(message("Ratio"), FRACTION, 3))
    tables = [
        Table(
            message(
                "Walls to {standard}; As is the steel needed in each end", standard=message(designed.standard.title)
            ),
            _columns(("Wall", "Ends", "Vertical", "Horizontal", "Ties", "Tied length"), *steel),
            list(_rows(result, walls)),
        ),
        _tie_details(result),
        Table(
            message("Flanged sections and cores, under biaxial bending"),
            _columns(("Section",), Column(message("Greatest use"), NUMBER, 2)),
            list(_rows(result, sections)),
        ),
        Table(
            message("Lintels"),
            _columns(("Lintel",), *map(Column, LINTEL_STEEL), Column(message("Shear"), FORCE)),
            list(_rows(result, coupling_beams)),
        ),
    ]
    return [table for table in tables if table.rows]
