"""The reinforcement schedule in the terminal, with storeys that are alike on one line."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from zilzal._core.text import say
from zilzal._core.trace import Check, Status
from zilzal._core.units import FORCE, FRACTION, STEEL
from zilzal._report.findings import storey_ranges
from zilzal._report.terminal import Cell, Terminal
from zilzal._studies.outcome import Outcome


class Entry(NamedTuple):
    name: str
    storey: int
    steel: tuple[object, ...]
    severity: float  # of storeys alike, the worst gives the numbers
    numbers: Sequence[str]
    checks: Sequence[Check]

    @property
    def look(self) -> tuple[bool, tuple[str, ...]]:
        return any(check.status is Status.FAIL for check in self.checks), tuple(str(each or "-") for each in self.steel)


def _rows(outcome: Outcome, entries: Iterable[Entry]) -> Iterator[list[Cell]]:
    by_name: dict[str, list[Entry]] = {}
    for entry in entries:
        by_name.setdefault(entry.name, []).append(entry)
    for name, own in by_name.items():
        for (failed, steel), group in itertools.groupby(own, lambda entry: entry.look):
            alike = list(group)
            storeys = storey_ranges(outcome.building, [outcome.building.storeys[entry.storey].name for entry in alike])
            yield [
                name,
                storeys,
                *steel,
                *max(alike, key=lambda entry: entry.severity).numbers,
                say("FAILS") if failed else "",
            ]


def show_schedule(outcome: Outcome, out: Terminal) -> None:
    designed = outcome.design
    if designed.standard is None:
        return
    out.heading(
        say(
            "Walls to {standard} (steel needed in each end, {unit})",
            standard=say(designed.standard.title),
            unit=out.unit(STEEL),
        )
    )
    walls = (
        Entry(
            d.panel.wall.name,
            d.panel.storey,
            (d.ends, d.vertical, d.horizontal, d.ties),
            d.scope("As_req"),
            [out.number(d.scope("As_req"), STEEL, 3), out.units.show(d.scope("rho_req"), FRACTION)],
            d.checks,
        )
        for d in (wall.design for wall in designed.walls)
    )
    headings = [say("Wall"), say("Storey"), say("Ends"), say("Vertical"), say("Horizontal"), say("Ties")]
    out.table([*headings, "As", say("Ratio"), ""], _rows(outcome, walls), words=len(headings))
    if designed.sections:
        out.heading(say("Flanged sections and cores, under biaxial bending"))
        sections = (
            Entry(
                d.section.name,
                d.section.storey,
                (),
                d.scope("section_use"),
                [f"{d.scope('section_use'):.2f}"],
                d.checks,
            )
            for d in (section.design for section in designed.sections)
        )
        out.table([say("Section"), say("Storey"), say("Greatest use"), ""], _rows(outcome, sections), words=2)
    if designed.lintels:
        out.heading(say("Lintels ({unit})", unit=out.unit(FORCE)))
        lintels = (
            Entry(
                row.name,
                row.storey,
                (d.bars, d.stirrups, d.diagonals),
                d.scope("Vu"),
                [out.number(d.scope("Vu"), FORCE)],
                d.checks,
            )
            for d, row, _ in designed.lintels
        )
        headings = [say("Lintel"), say("Storey"), say("Top and bottom"), say("Stirrups"), say("Each diagonal")]
        out.table([*headings, say("Shear"), ""], _rows(outcome, lintels), words=len(headings))
