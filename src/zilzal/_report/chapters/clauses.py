"""Every clause in the scope of the codes used, with what became of it."""

import itertools
from collections.abc import Iterator, Sequence

from zilzal._core.clauses import ClauseResult, Coverage
from zilzal._core.text import Text, message
from zilzal._report.writers.blocks import Block, Cell, Column, Heading, Table

_COVERAGE = {
    Coverage.CHECKED: message("checked"),
    Coverage.NOT_APPLICABLE: message("not applicable"),
    Coverage.NOT_EVALUATED: message("not evaluated"),
}
_COLUMNS = [Column(message("Clause")), Column(message("Subject")), Column(message("Result")), Column(message("Reason"))]


def clause_tables(results: Sequence[ClauseResult]) -> Iterator[Block]:
    if results:
        yield Heading(message("Every clause, and what became of it"), 2)
    for source, own in itertools.groupby(results, lambda result: result.source):
        rows: list[list[Cell]] = [[message(e.clause.number), message(e.clause.title), _result(e), e.note] for e in own]
        yield Table(message("Clauses of {source}", source=source), _COLUMNS, rows)


def _result(result: ClauseResult) -> Text:
    return message("FAILS") if result.failed else _COVERAGE[result.coverage]
