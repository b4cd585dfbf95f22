"""The design of the members: governing cases worked through, then the schedule and quantities."""

from collections.abc import Iterator, Sequence

import numpy as np

from zilzal._core.text import Amount, message
from zilzal._core.trace import Status
from zilzal._core.units import FORCE
from zilzal._design.result import MemberDesign
from zilzal._report.checks import RESULT, STATUSES, WHERE, check_table
from zilzal._report.figures import sections
from zilzal._report.figures.canvas import figure
from zilzal._report.schedule import columns_of, quantities, rows_by_table, schedules
from zilzal._report.tables import STOREY
from zilzal._report.writers.blocks import Block, Cell, Derivation, Heading, Paragraph, Table, TableColumn
from zilzal._studies.result import AnalysisResult


def chapter(result: AnalysisResult) -> Iterator[Block]:
    if (standard := result.design.standard) is None:
        return
    yield Heading(message("Design to {standard}", standard=message(standard.title)))
    yield Paragraph(
        message("The governing members of each kind are worked through here. The schedule lists every designed member.")
    )
    for members in result.design.by_kind():
        for member in _worst_first(members)[: members[0].worked_in_report]:
            yield from _worked(result, member)
    yield from schedule(result)


def schedule(result: AnalysisResult) -> Iterator[Block]:
    yield Heading(message("Reinforcement schedule and quantities"))
    text = "{bars} is eighteen bars of 25 mm. {mesh} is two layers, or legs, of 10 mm bars 200 mm apart."
    yield Paragraph(message(text, bars="18T25", mesh="2xT10@200"), "note")
    yield from schedules(result)
    yield quantities(result)


def checks_and_calculation(member: MemberDesign) -> Iterator[Block]:
    """One member apart from the others, as the app shows it."""
    title = message("{title}: {subject}", title=message("Checks"), subject=member.name)
    yield check_table(title, member.checks).without(WHERE, STOREY)
    yield Derivation(message("{title}: {subject}", title=message("Calculation"), subject=member.name), member.results())


def _worst_first(members: Sequence[MemberDesign]) -> list[MemberDesign]:
    """Each member in its worst storey. Severity is rounded, so that round-off decides no ties."""
    worst: dict[str, MemberDesign] = {}
    for member in sorted(members, key=lambda each: (each.failed, np.float32(each.severity[0])), reverse=True):
        worst.setdefault(member.name, member)
    return list(worst.values())


def _worked(result: AnalysisResult, member: MemberDesign) -> Iterator[Block]:
    units = result.building.units
    storey = result.building.storeys[member.storey].name
    yield Heading(member.title(storey), 2)
    yield from map(Paragraph, member.explanation())
    if section := member.cross_section():
        caption = message("Section of {name} in storey {storey}", name=member.name, storey=storey)
        yield figure(caption, units, sections.cross_section, section)
    if (diagram := member.interaction_diagram()) and diagram.name == member.name:
        if diagram.axial is None:
            text = "Interaction diagram of {name} in storey {storey}, with the bars provided"
            caption = message(text, name=member.name, storey=storey)
        else:
            axial = Amount(diagram.axial, FORCE)
            caption = message("Moment strength about both axes, at a compression of {axial}", axial=axial)
        yield figure(caption, units, sections.interaction, diagram)
    title = message("Calculation for {name}. Steps already shown are not repeated", name=member.name)
    yield Derivation(title, member.results())
    yield check_table(message("Checks"), member.checks).without(WHERE, STOREY)
    for title, rows in rows_by_table([member], lambda each: each.worked_rows()).items():
        yield Table(title, columns_of(rows[0][1]), [[entry.value for entry in entries] for _, entries in rows])


def appendix(result: AnalysisResult) -> Iterator[Block]:
    members = sorted(result.design.members, key=lambda member: member.name)
    for title, rows in rows_by_table(members, lambda member: member.appendix_rows()).items():
        lines: list[list[Cell]] = [
            [
                member.name,
                result.building.storeys[member.storey].name,
                *(entry.value for entry in entries),
                STATUSES[Status.FAIL if member.failed else Status.PASS],
            ]
            for member, entries in rows
        ]
        member, entries = rows[0]
        yield Table(title, [TableColumn(member.noun), STOREY, *columns_of(entries), RESULT], lines)
    made = [check for check in result.design.checks if check.status in (Status.PASS, Status.FAIL)]
    ranked = sorted(made, key=lambda c: (c.status is Status.FAIL, c.has_demand, np.float32(min(c.dc_ratio, 1e9))))
    worst = {check.id: check for check in ranked}
    yield check_table(
        message("The worst of each design check"), [worst[id] for id in dict.fromkeys(c.id for c in made)]
    )
