"""The blocks of checks that every result has: its failures first, and its limitations last."""

import itertools
from collections.abc import Iterable, Iterator, Sequence

from zilzal._building.model import BuildingModel
from zilzal._core.clauses import ClauseResult, Coverage
from zilzal._core.errors import Problem
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import BUILDING, NO_CAPACITY, Basis, Check, Status, Traced, steps
from zilzal._core.units import NUMBER
from zilzal._design.result import DC_RATIO
from zilzal._report.findings import Finding, comparison, findings, headline, holding_back
from zilzal._report.tables import STOREY
from zilzal._report.writers.blocks import (
    Block,
    Bullets,
    Cell,
    ColumnOfCells,
    Derivation,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Words,
    column,
    headed,
)
from zilzal._report.writers.layout import MARKS

WHERE = column("Where")
RATIO = TableColumn(DC_RATIO, NUMBER, decimals=3)
RESULT = column("Result")
CLAUSE = column("Clause")
STATUSES = {
    Status.PASS: message("passes"),
    Status.FAIL: message("FAILS"),
    Status.NOT_APPLICABLE: message("not applicable"),
    Status.NOT_EVALUATED: message("not evaluated"),
}
_COVERAGE = {
    Coverage.CHECKED: message("checked"),
    Coverage.NOT_APPLICABLE: message("not applicable"),
    Coverage.NOT_EVALUATED: message("not evaluated"),
}
FAILED = message("Failed checks")
NOT_EVALUATED = message("Not evaluated")
HOLDING_BACK = message("Not evaluated, and needed for a pass")
MARKS_EXPLAINED = Paragraph(
    message(
        "No printed standard was at hand when this program was written. † marks a provision that is only recalled, "
        "and * a value that the file gives. Both are listed under Reservations, with what was not evaluated."
    ),
    "note",
)
_ON_FIRST_PAGE = 7


def marked_clause(check: Check) -> Text:
    if check.basis in MARKS:
        return message("{clause} {mark}", clause=message(check.clause), mark=MARKS[check.basis])
    return message(check.clause)


def _described(building: BuildingModel, finding: Finding, *, marks: bool) -> list[Words]:
    """What and where, then a failure's numbers and clause, then the remedy or the reason."""
    check = finding.worst
    lines: list[Words] = [headline(building, finding)]
    if check.status is Status.FAIL:
        source = marked_clause(check) if marks else message(check.clause)
        if check.basis is Basis.UNVERIFIED and not marks:
            source = message("{clause}; rests on recalled provisions", clause=source)
        numbers = comparison(check) or message("Not met")
        lines.append(message("{numbers} ({source})", numbers=numbers, source=source) if check.clause else numbers)
    return [*lines, check.note] if check.note else lines


def listed(title: Text, building: BuildingModel, found: Sequence[Finding]) -> Iterator[Block]:
    return headed(title, Bullets([_described(building, each, marks=True) for each in found]))


def failures(title: Text, building: BuildingModel, found: Sequence[Finding], maximum: int) -> Iterator[Block]:
    """The failures of a summary. It has no note that explains the marks † and *, so words take their place."""
    yield from headed(title, Bullets([_described(building, each, marks=False) for each in found[:maximum]], "fail"))
    yield remainder(len(found) - maximum)


def remainder(count: int) -> Bullets:
    return Bullets([[message("And {count} more, listed by --json.", count=count)]] if count > 0 else [])


def first_page(building: BuildingModel, verdict: Text, tone: str, checks: Sequence[Check]) -> Iterator[Block]:
    yield Paragraph(verdict, tone)
    failed = findings(checks, Status.FAIL)
    yield from listed(message("Failed checks, and what would help"), building, failed[:_ON_FIRST_PAGE])
    if len(failed) > _ON_FIRST_PAGE:
        yield Paragraph(message("The rest of the {count} are listed under Reservations.", count=len(failed)))
    if not failed:
        yield from listed(HOLDING_BACK, building, holding_back(checks)[:_ON_FIRST_PAGE])


def check_table(title: Words, checks: Iterable[Check], results: Iterable[Text] | None = None) -> Table:
    """A row for each check. `results` replace the words 'passes' and 'FAILS'."""
    checks = list(checks)
    ratios = [min(check.dc_ratio, NO_CAPACITY) if check.has_demand else None for check in checks]
    columns: list[ColumnOfCells] = [
        (column("Check"), [message(check.title) for check in checks]),
        (WHERE, [None if check.subject == BUILDING else check.subject for check in checks]),
        (STOREY, [check.storey for check in checks]),
        (column("Value", NUMBER), [amount(check.value) for check in checks]),
        (column("Limit", NUMBER), [amount(check.limit) for check in checks]),
        (RATIO, ratios if any(check.has_demand for check in checks) else None),
        (RESULT, results or [STATUSES[check.status] for check in checks]),
        (CLAUSE, map(marked_clause, checks)),
    ]
    return Table.from_columns(title, columns)


def amount(value: Traced | None) -> Amount | None:
    return value and Amount(value.value, value.dimension)


def limitations(
    building: BuildingModel,
    checks: Sequence[Check],
    unverified: Sequence[Traced],
    shown: Sequence[Block],
    warnings: Sequence[Problem],
) -> list[Block]:
    """The chapter on what the engineer must still verify. It lists the given values that the blocks `shown` use."""
    blocks: list[Block] = [Heading(message("Reservations"))]
    if len(failed := findings(checks, Status.FAIL)) > _ON_FIRST_PAGE:
        blocks += listed(FAILED, building, failed)
    blocks += listed(NOT_EVALUATED, building, findings(checks, Status.NOT_EVALUATED))
    blocks += headed(message("Doubts about the input"), Bullets([_warning(each) for each in warnings]))
    used = steps(*(value for block in shown if isinstance(block, Derivation) for value in block.results))
    given = {(each.symbol, each.value): each for each in used if each.basis is Basis.GIVEN}.values()
    if given or unverified:
        blocks.append(Heading(message("Given values and recalled provisions"), 2))
    named = [column("Symbol"), column("Meaning")]
    rows: list[list[Cell]] = [[each.symbol, message(each.meaning), amount(each)] for each in given]
    blocks.append(Table(message("Values that the file gives (*)"), [*named, column("Value", NUMBER)], rows))
    title = message("Recalled provisions, to confirm against the printed code (†); each can be set in the file")
    rows = [[each.symbol, message(each.meaning), message(each.clause)] for each in unverified]
    return [*blocks, Table(title, [*named, CLAUSE], rows)]


def _warning(problem: Problem) -> list[Words]:
    text = message("{cause} {remedy}", cause=problem._cause, remedy=problem._remedy)
    return [problem.key, text] if problem.key else [text]


def clause_tables(results: Sequence[ClauseResult]) -> Iterator[Block]:
    """Every clause in the scope of the codes used, with what became of it."""
    if results:
        yield Heading(message("Every clause, and what became of it"), 2)
    columns = [CLAUSE, column("Subject"), RESULT, column("Reason")]
    for source, own in itertools.groupby(results, lambda result: result.source):
        rows: list[list[Cell]] = [
            [
                message(each.clause.number),
                message(each.clause.title),
                message("FAILS") if each.failed else _COVERAGE[each.coverage],
                each.note,
            ]
            for each in own
        ]
        yield Table(message("Clauses of {source}", source=source), columns, rows)
