"""The table of a batch, as CSV or XLSX. Its units are kN, m and s, whatever those of the files."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from zilzal._core.languages import locale
from zilzal._core.text import Text, message, printable
from zilzal._core.units import FORCE, LENGTH, NUMBER, SI, TIME, Dimension

_Row = Mapping[str, Any]
_Cell = str | float | None
VERDICTS = {
    "fail": message("FAILS"),
    "not evaluated": message("NOT EVALUATED"),
    "refused": message("REFUSED"),
    "timeout": message("TIMED OUT"),
    "crashed": message("CRASHED"),
    "incomplete": message("INCOMPLETE"),
    "pass": message("PASSES"),
}
_LONGEST_TEXT = 30_000  # Excel's cells hold little more
_FORMULA = re.compile(r"(?:^|(?<=;))(?=[\s\"]*[=+\-@＝＋－＠])")  # Excel may split at semicolons too
_NUMBER_OR_DATE = re.compile(r"(?!(?:0|[1-9]\d{0,10})$)\s*\d[\d\s/:.,eE+-]*%?")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_WORDED_VALUE = re.compile(rf"true|false|#[a-z/0]+[!?]?|{_MONTH}[\s/-]*\d[\d\s/,-]*|\d+[\s/-]*{_MONTH}[\d\s/-]*", re.I)


class _BatchColumn(NamedTuple):
    key: str
    heading: str
    dimension: Dimension = NUMBER
    shown: str = ""


_NAMES = (_BatchColumn("rank", "Rank"), _BatchColumn("file", "File"), _BatchColumn("name", "Name"))
_RESULTS = (
    _BatchColumn("verdict", "Verdict"),
    _BatchColumn("shortfall", "Shortfall", shown="0.000"),
    _BatchColumn("governing", "Governing check"),
    _BatchColumn("subject", "Member or case"),
    _BatchColumn("storey", "Storey"),
    _BatchColumn("reason", "Reason"),
    _BatchColumn("designed_steel", "Steel designed by Zilzal"),
    _BatchColumn("code", "Code"),
    _BatchColumn("storeys", "Storeys"),
    _BatchColumn("height", "Height", LENGTH, "0.00"),
    _BatchColumn("weight", "Weight", FORCE, "0"),
    _BatchColumn("period", "Period", TIME, "0.000"),
)
_OF_ANALYSIS = (
    _BatchColumn("base_shear_x", "Base shear along x", FORCE, "0"),
    _BatchColumn("base_shear_y", "Base shear along y", FORCE, "0"),
    _BatchColumn("drift_ratio", "Greatest drift over storey height", shown="0.0000"),
)
_OF_PUSHOVER = (
    _BatchColumn("direction", "Direction"),
    _BatchColumn("objective", "Objective"),
    _BatchColumn("roof_demand", "Roof demand", LENGTH, "0.0000"),
    _BatchColumn("roof_capacity", "Roof capacity", LENGTH, "0.0000"),
    _BatchColumn("peak_shear", "Peak base shear", FORCE, "0"),
    _BatchColumn("end", "End of the push"),
)
_LIMITATIONS = (
    _BatchColumn("failed", "Failed checks"),
    _BatchColumn("not_evaluated", "Not evaluated"),
    _BatchColumn("warnings", "Warnings"),
    _BatchColumn("check", "Check id"),
)


def _columns(pushover: bool) -> tuple[_BatchColumn, ...]:
    return *_NAMES, *_RESULTS, *(_OF_PUSHOVER if pushover else _OF_ANALYSIS), *_LIMITATIONS


def plain(row: _Row, pushover: bool) -> dict[str, Any]:
    """Every column, in the table's units and the language being spoken, with None for what is not known."""

    def value(column: _BatchColumn) -> Any:
        found = row.get(column.key)
        if isinstance(found, dict):
            return found[locale.get().language]
        return found / SI.size(column.dimension) if isinstance(found, float) else found

    return {column.key: value(column) for column in _columns(pushover)} | {"swept": dict(row["swept"])}


def _laid_out(rows: Sequence[_Row], pushover: bool) -> tuple[list[str], list[list[_Cell]], list[str]]:
    """The headings, the cells, and the format of each column."""
    columns = _columns(pushover)
    at = len(_NAMES)
    labels = [SI.label(column.dimension) for column in columns]
    headings = [
        f"{message(column.heading)} ({unit})".removesuffix(" ()") for column, unit in zip(columns, labels, strict=True)
    ]
    formats = [column.shown for column in columns]
    swept = rows[0]["swept"]
    headings[at:at] = map(_safe, swept)
    formats[at:at] = [""] * len(swept)
    return headings, [list(_cells(plain(row, pushover), columns)) for row in rows], formats


def _cells(row: _Row, columns: Sequence[_BatchColumn]) -> Iterator[_Cell]:
    words = {
        "verdict": VERDICTS[row["verdict"]],
        "designed_steel": {True: message("yes"), False: message("no")}.get(row["designed_steel"]),
        "end": row.get("end") and message(row["end"]),
    }
    cells = [words.get(column.key, row[column.key]) for column in columns]
    cells[len(_NAMES) : len(_NAMES)] = row["swept"].values()
    return (_safe(str(cell)) if isinstance(cell, str | Text) else cell for cell in cells)


def _safe(text: str) -> str:
    """Without the characters that would break a row or a workbook."""
    return printable(re.sub("[\ufffe\uffff]", "\ufffd", text))[:_LONGEST_TEXT]


def _inert(cell: _Cell) -> _Cell:
    """A CSV file cannot mark text, so an apostrophe goes before what Excel would calculate or turn into a date."""
    if isinstance(cell, str):
        is_value = _NUMBER_OR_DATE.fullmatch(cell) or _WORDED_VALUE.fullmatch(cell)
        return "'" + cell if is_value else _FORMULA.sub("'", cell)
    return None if cell is None else f"{cell:.15g}"  # all that Excel keeps


def _csv(rows: Sequence[_Row], pushover: bool) -> bytes:
    headings, cells, _ = _laid_out(rows, pushover)
    writer = csv.writer(text := io.StringIO())
    writer.writerow(map(_inert, headings))
    writer.writerows(map(_inert, row) for row in cells)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel would not read Arabic


def _workbook(rows: Sequence[_Row], pushover: bool) -> bytes:
    from zilzal._report.writers.workbook import one_table

    return one_table(str(message("Buildings")), *_laid_out(rows, pushover))


FORMS: dict[str, Callable[[Sequence[_Row], bool], bytes]] = {".csv": _csv, ".xlsx": _workbook}
