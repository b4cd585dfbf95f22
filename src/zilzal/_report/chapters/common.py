"""What every report has: its failures first, its data, and its reservations last."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from zilzal._building.model import BuildingModel
from zilzal._core.errors import Problem
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import BUILDING, NO_CAPACITY, Basis, Check, Status, Traced, steps
from zilzal._core.units import LENGTH, NUMBER, PER_VOLUME, STRESS
from zilzal._design.result import DC_RATIO
from zilzal._report import findings
from zilzal._report.writers.blocks import Block, Bullets, Calculation, Cell, Column, Heading, Paragraph, Table, Words
from zilzal._report.writers.layout import MARKS

STOREY = Column(message("Storey"))
VERDICTS = {
    Status.PASS: message("passes"),
    Status.FAIL: message("FAILS"),
    Status.NOT_APPLICABLE: message("not applicable"),
    Status.NOT_EVALUATED: message("not evaluated"),
}
MARKS_EXPLAINED = Paragraph(
    message(
        "No printed standard was at hand when this program was written. † marks a provision that is only recalled, "
        "and * a value that the file gives. Both are listed under Reservations, with what was not evaluated."
    ),
    "note",
)
_ON_FIRST_PAGE = 7


def by_storey(
    title: Words, building: BuildingModel, columns: Sequence[tuple[Column, Any]], total: Sequence[Cell] = ()
) -> Table:
    """From the top down, as the building stands. A column with no values is left out."""
    kept = [(column, values) for column, values in columns if values is not None]
    rows: list[Sequence[Cell]] = list(
        zip([each.name for each in building.storeys], *(values for _, values in kept), strict=True)
    )
    return Table(
        title, [STOREY, *(column for column, _ in kept)], rows[::-1] + ([[message("Total"), *total]] if total else [])
    )


def first_page(building: BuildingModel, verdict: Text, tone: str, checks: Sequence[Check]) -> Iterator[Block]:
    yield Paragraph(verdict, tone)
    failed = findings.findings(checks, Status.FAIL)
    if failed:
        yield Heading(message("Failed checks, and what would help"), 2)
        yield Bullets([_failure(building, finding) for finding in failed[:_ON_FIRST_PAGE]])
    if len(failed) > _ON_FIRST_PAGE:
        yield Paragraph(message("The rest of the {count} are listed under Reservations.", count=len(failed)))
    if not failed and (needed := findings.holding_back(checks)):
        yield Heading(findings.HOLDING_BACK, 2)
        yield Bullets([[findings.headline(building, each), each.worst.note or ""] for each in needed[:_ON_FIRST_PAGE]])


def _failure(building: BuildingModel, finding: findings.Finding) -> list[Words]:
    check, numbers = finding.worst, findings.comparison(finding.worst)
    source = (
        message("{clause} {mark}", clause=message(check.clause), mark=MARKS.get(check.basis, ""))
        if check.basis in MARKS
        else message(check.clause)
    )
    lines = (
        findings.headline(building, finding),
        numbers and message("{numbers} ({source})", numbers=numbers, source=source),
        check.note,
    )
    return [line for line in lines if line]


def check_table(title: Words, checks: Iterable[Check], *, subjects: bool = True) -> Table:
    def amount(value: Traced | None) -> Amount | None:
        return value and Amount(value.value, value.dimension)

    checks = list(checks)
    with_ratios = any(check.has_demand for check in checks)
    where = [Column(message("Where")), STOREY] if subjects else []
    columns = [
        Column(message("Check")),
        *where,
        Column(message("Value"), NUMBER),
        Column(message("Limit"), NUMBER),
        *([Column(DC_RATIO, NUMBER, 3)] if with_ratios else []),
        Column(message("Result")),
        Column(message("Clause")),
    ]
    rows: list[list[Cell]] = [
        [
            message(check.title),
            *([None if check.subject == BUILDING else check.subject, check.storey] if subjects else []),
            amount(check.value),
            amount(check.limit),
            *([min(check.dc_ratio, NO_CAPACITY) if check.has_demand else None] if with_ratios else []),
            VERDICTS[check.status],
            message("{clause} {mark}", clause=message(check.clause), mark=MARKS.get(check.basis, "")),
        ]
        for check in checks
    ]
    return Table(title, columns, rows)


def materials(building: BuildingModel) -> Table:
    used = dict.fromkeys(member.material for plan in building.plans for member in plan.members)
    stresses = [Column(symbol, STRESS) for symbol in ("fc", "fy", "fyt", "E")]
    columns = [Column(message("Material")), *stresses, Column(message("Unit weight"), PER_VOLUME, 3)]
    return Table(message("Materials"), columns, [[m.name, m.fc, m.fy, m.fyt, m.E, m.unit_weight] for m in used])


def levels(building: BuildingModel) -> list[tuple[Column, Any]]:
    return [
        (Column(message("Height"), LENGTH, 3), building.heights),
        (Column(message("Elevation"), LENGTH), building.elevations),
    ]


def reservations(
    building: BuildingModel,
    checks: Sequence[Check],
    recalled: Sequence[Traced],
    shown: Sequence[Block],
    warnings: Sequence[Problem],
) -> Iterator[Block]:
    yield Heading(message("Reservations"))
    if len(failed := findings.findings(checks, Status.FAIL)) > _ON_FIRST_PAGE:
        yield Heading(message("Failed checks"), 2)
        yield Bullets([_failure(building, finding) for finding in failed])
    if untested := findings.findings(checks, Status.NOT_EVALUATED):
        yield Heading(message("Not evaluated"), 2)
        yield Bullets([[findings.headline(building, each), each.worst.note or ""] for each in untested])
    if warnings:
        yield Heading(message("Doubts about the input"), 2)
        yield Bullets(
            [[*filter(None, [w.key]), message("{cause} {remedy}", cause=w._cause, remedy=w._remedy)] for w in warnings]
        )
    used = steps(*(value for block in shown if isinstance(block, Calculation) for value in block.results))
    given = {(each.symbol, each.value): each for each in used if each.basis is Basis.GIVEN}.values()
    if given or recalled:
        yield Heading(message("Given values and recalled provisions"), 2)
    named = [Column(message("Symbol")), Column(message("Meaning"))]
    yield Table(
        message("Values that the file gives (*)"),
        [*named, Column(message("Value"), NUMBER)],
        [[e.symbol, message(e.meaning), Amount(e.value, e.dimension)] for e in given],
    )
    title = message("Recalled provisions, to confirm against the printed code (†); each can be set in the file")
    yield Table(
        title,
        [*named, Column(message("Clause"))],
        [[each.symbol, message(each.meaning), message(each.clause)] for each in recalled],
    )
