"""The numbers of a table, whichever signs it uses for decimals and thousands."""

import re
from collections.abc import Sequence

from zilzal._core.errors import refuse
from zilzal._core.text import message
from zilzal._formats.building_file.values import shown

_NUMERIC = re.compile(r"[+-]?(?=.*\d)[\d.,]+(?:[eE][+-]?\d{1,3})?")
_PLAIN = re.compile(r"[+-]?(?:\d{1,15}\.?\d*|\.\d+)(?:[eE](?:-\d{1,3}|\+?0*\d))?")
_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}(?:[ '’٬]\d{3})+(?:[.,]\d*)?")
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}
_OTHER = {".": ",", ",": "."}


def _plain(cell: str) -> str:
    """With a Latin comma, and without the signs that can only part thousands."""
    cell = cell.replace("،", ",")
    return re.sub("[ '’٬]", "", cell) if _SPACED.fullmatch(cell) else cell


def is_numeric(cell: str) -> bool:
    return len(cell) < 100 and bool(_NUMERIC.fullmatch(_plain(cell)))


def read_numbers(rows: Sequence[Sequence[str]], lines: Sequence[int]) -> list[list[float]]:
    rows = [[_plain(cell) for cell in row] for row in rows]
    decimal = _decimal_sign([cell for row in rows for cell in row])
    for column in zip(*rows, strict=True):
        _refuse_doubtful_thousands(column, lines, decimal)
    return [[_number(cell, decimal, line) for cell in row] for row, line in zip(rows, lines, strict=True)]


def _decimal_sign(cells: Sequence[str]) -> str:
    """The sign that more cells use where it cannot part thousands."""
    numeric = [cell for cell in cells if is_numeric(cell)]
    points, commas = (sum(sign in cell and not _GROUPED[sign].fullmatch(cell) for cell in numeric) for sign in ".,")
    if points or commas:
        return "," if commas > points else "."
    if any(cell.count(",") > 1 for cell in numeric):
        return "."
    return "." if max(cell.count(".") for cell in cells) == 1 else ","


def _refuse_doubtful_thousands(cells: Sequence[str], lines: Sequence[int], decimal: str) -> None:
    """1,100 beside 950 may be a thousand times what it seems, and so may 1.100."""
    marked = [(cell, line) for cell, line in zip(cells, lines, strict=True) if decimal in cell]
    grouped = all(re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}[{decimal}]\d{{3}}", cell) for cell, _ in marked)
    if marked and grouped and (decimal == "," or any(re.fullmatch(r"[+-]?\d{3}", cell) for cell in cells)):
        cause = message("'{value}' could be a decimal, or thousands.", value=marked[0][0])
        raise refuse(cause, message("Write decimals with a point, and nothing between thousands."), line=marked[0][1])


def _number(cell: str, decimal: str, line: int) -> float:
    thousands = _OTHER[decimal]
    ungrouped = cell.replace(thousands, "") if _GROUPED[thousands].fullmatch(cell) else cell
    written = ungrouped.replace(decimal, ".")
    if thousands in ungrouped or not _PLAIN.fullmatch(written):
        remedy = message("Use one decimal sign throughout, and remove notes from between and below the rows.")
        raise refuse(message("A number is expected, not '{value}'.", value=shown(cell)), remedy, line=line)
    return float(written)
