"""The summary of a batch: how many of each verdict, and the top of the table."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from zilzal._core.text import Text, message
from zilzal._core.units import NUMBER
from zilzal._report.batch_table import VERDICTS, plain
from zilzal._report.writers.blocks import Block, Cell, Paragraph, Table, bullets, column, headed

_ROWS_SHOWN = 10
_REASONS_SHOWN = 5
_LONGEST_REASON = 300
_COUNTED = {
    "drift_alone": "Rows whose shortfall is of drift alone, since no member's strength was checked: {count}.",
    "designed_steel": "Rows that rest on steel designed by Zilzal, which an existing building may not have: {count}.",
    "warnings": "Rows with warnings, which the table gives: {count}.",
}


def summary(ranked: Sequence[Mapping[str, Any]], pushover: bool, reused: int) -> Iterator[Block]:
    rows = [{**row, **plain(row, pushover)} for row in ranked]
    count = Counter(row["verdict"] for row in rows)
    yield Table(
        message("Rows: {count}, of which from an earlier run: {reused}.", count=len(rows), reused=reused),
        [column("Verdict"), column("Rows", NUMBER)],
        [[word, str(count[key])] for key, word in VERDICTS.items() if count[key]],
    )
    judged = [row for row in rows if row["verdict"] == "fail" or row["shortfall"] is not None]
    columns = [*map(column, ("Rank", "File", "Verdict", "Governing check")), column("Shortfall", NUMBER, decimals=3)]
    title = message("The worst of those judged. A shortfall is demand over capacity, and fails above 1.")
    yield Table(title, columns, [_cells(row) for row in judged[:_ROWS_SHOWN]])
    if unjudged := [row for row in rows if row["verdict"] != "fail" and row["shortfall"] is None]:
        yield Paragraph(message("Not judged, and so not known to be safe: {count}.", count=len(unjudged)), "incomplete")
        yield bullets(map(_reason, unjudged[:_REASONS_SHOWN]))
    notes = []
    if count["incomplete"]:
        notes.append(message("INCOMPLETE is not a pass: the table lists the checks that were not made."))
    for key, text in _COUNTED.items():
        if found := sum(bool(row.get(key)) for row in rows):
            notes.append(message(text, count=found))
    yield from headed(message("Notes"), bullets(notes))


def _label(row: Mapping[str, Any]) -> str:
    values = ", ".join(map(str, row["swept"].values()))
    return f"{row['file']} ({values})" if values else row["file"]


def _reason(row: Mapping[str, Any]) -> Text:
    return message("{title}: {subject}", title=_label(row), subject=row["reason"].partition(" | ")[0][:_LONGEST_REASON])


def _cells(row: Mapping[str, Any]) -> list[Cell]:
    return [str(row["rank"]), _label(row), VERDICTS[row["verdict"]], row["governing"], row["shortfall"]]
