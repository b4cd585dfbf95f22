"""A batch for the terminal: how many of each verdict, and the head of the table."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from zilzal._core.text import message
from zilzal._report.batch_table import VERDICTS, plain
from zilzal._report.summaries.terminal import Cell, Terminal

_SHOWN, _REASONS, _LONGEST = 10, 5, 300


def show_batch(ranked: Sequence[Mapping[str, Any]], pushover: bool, reused: int, out: Terminal) -> None:
    rows, count = [plain(row, pushover) for row in ranked], Counter(row["verdict"] for row in ranked)
    out.line(message("Rows: {count}, of which from an earlier run: {reused}.", count=len(rows), reused=reused), "bold")
    out.table(
        [message("Verdict"), message("Rows")], ([word, str(count[key])] for key, word in VERDICTS.items() if count[key])
    )
    if judged := [row for row in rows if row["verdict"] == "fail" or row["shortfall"] is not None]:
        out.heading(message("The worst of those judged. A shortfall is demand over capacity, and fails above 1."))
        headings = [
            message("Rank"),
            message("File"),
            message("Verdict"),
            message("Governing check"),
            message("Shortfall"),
        ]
        out.table(headings, map(_cells, judged[:_SHOWN]), words=4)
    if unjudged := [row for row in rows if row["verdict"] != "fail" and row["shortfall"] is None]:
        out.heading(message("Not judged, and so not known to be safe: {count}.", count=len(unjudged)), "bold yellow")
        for row in unjudged[:_REASONS]:
            reason = row["reason"].partition(" | ")[0][:_LONGEST]
            out.line(message("{title}: {subject}", title=_label(row), subject=reason), indent=2)
    if count["incomplete"]:
        out.heading(message("INCOMPLETE is not a pass: the table lists the checks that were not made."), "")
    if alone := sum(bool(row.get("drift_alone")) for row in ranked):
        text = "Rows whose shortfall is of drift alone, since no member's strength was checked: {count}."
        out.heading(message(text, count=alone), "")
    if designed := sum(bool(row["designed_steel"]) for row in rows):
        text = "Rows that rest on steel designed by Zilzal, which an existing building may not have: {count}."
        out.heading(message(text, count=designed), "")
    if warned := sum(bool(row["warnings"]) for row in rows):
        out.heading(message("Rows with warnings, which the table gives: {count}.", count=warned), "")


def _label(row: Mapping[str, Any]) -> str:
    values = ", ".join(map(str, row["swept"].values()))
    return f"{row['file']} ({values})" if values else row["file"]


def _cells(row: Mapping[str, Any]) -> list[Cell]:
    shortfall = "-" if row["shortfall"] is None else f"{row['shortfall']:.3f}"
    return [str(row["rank"]), _label(row), VERDICTS[row["verdict"]], row["governing"], shortfall]
