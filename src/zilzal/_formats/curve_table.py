"""A capacity curve from any program's table, as CSV, text or XLSX."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zilzal._core.arrays import Floats
from zilzal._core.errors import Problem, Source, refuse
from zilzal._core.text import say
from zilzal._core.units import FORCE, LENGTH, Dimension, Units, parse_unit
from zilzal._formats.building_file.values import WESTERN, shown
from zilzal._formats.files import read_bytes, read_text

_MOST_ROWS, _MOST_COLUMNS, _MOST_UNPACKED = 100_000, 100, 200 * 2**20
_HEADINGS = (
    (LENGTH, re.compile(r"displ|disp\b|roof|deflec|^[duδΔ][xy]?\b|[إا]زاحة|انتقال", re.IGNORECASE)),
    (FORCE, re.compile(r"shear|force|reaction|^[vf]b?[xy]?\b|قص|قوة", re.IGNORECASE)),
)
_ALIASES = dict.fromkeys(("ton", "tons", "tonf", "tonne", "tonnes"), "tf") | {"kips": "kip", "feet": "ft"}
_ALIASES |= dict.fromkeys(("inch", "inches"), "in") | dict.fromkeys(("meter", "meters", "metre", "metres"), "m")
_ALIASES |= {"مم": "mm", "ملم": "mm", "سم": "cm", "م": "m", "طن": "tf", "كغ": "kgf"}
_IN_WORDS = re.compile(r"\bin\s+(?=\w)")  # as in "shear in kN", where it is no inch
_NUMBER = re.compile(r"[+-]?(?=.*\d)[\d.,]+(?:[eE][+-]?\d{1,3})?")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?")
_HOW = "Give two columns, roof displacement and base shear, headed as in 'Displacement (mm), Base shear (kN)'."


class Row(NamedTuple):
    line: int
    cells: list[str]


def read_curve(path: Path, units: Units) -> tuple[Floats, list[Problem]]:
    """In SI, from the origin, and in the positive sense."""
    source = Source(str(path), units=units)
    doubts: list[Problem] = []
    with source.locating():
        if read_bytes(path).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            rows = _sheet_rows(path)
        else:
            text, doubts = read_text(path)
            rows = _text_rows(text)
        if len(rows) > _MOST_ROWS:
            raise refuse(say("The table has more than {most} rows.", most=_MOST_ROWS), say("Keep one push in it."))
        points, lines = _points([row for row in rows if any(row.cells)], units)
        curve = _tidied(points, doubts, lines)
    return curve, [source.locate(doubt) for doubt in doubts]


def given_curve(rows: ArrayLike, units: Units) -> tuple[Floats, list[Problem]]:
    try:
        points = np.array(rows, dtype=float)
    except (TypeError, ValueError):
        points = np.zeros(0)
    if points.ndim != 2 or points.shape[1] != 2 or not len(points) or not np.isfinite(points).all():
        raise refuse(say("A curve is a list of pairs of numbers."), say("Give [roof displacement, base shear] rows."))
    doubts: list[Problem] = []
    return _tidied(points * (units.size(LENGTH), units.size(FORCE)), doubts, [None] * len(points)), doubts


def _cleaned(line: int, cells: Sequence[object]) -> Row:
    return Row(
        line,
        ["" if cell is None else unicodedata.normalize("NFKC", str(cell)).translate(WESTERN).strip() for cell in cells],
    )


def _sheet_rows(path: Path) -> list[Row]:
    import openpyxl  # slow to import, and seldom needed

    data = io.BytesIO(read_bytes(path))
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(data).infolist()) > _MOST_UNPACKED:
            raise OverflowError
        with warnings.catch_warnings(action="ignore"):
            sheets = [
                [
                    _cleaned(line, cells)
                    for line, cells in zip(
                        range(1, _MOST_ROWS + 2), sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True), strict=False
                    )
                ]
                for sheet in openpyxl.load_workbook(data, read_only=True, data_only=True).worksheets
            ]
    except Exception:  # a damaged workbook raises whatever its parser met
        raise refuse(
            say("This is not a workbook that can be read."), say("Save the table alone as .xlsx or .csv.")
        ) from None
    headed = [rows for rows in sheets if any(_headed_columns(row) for row in rows[:20])]
    filled = headed or [rows for rows in sheets if any(any(row.cells) for row in rows)]
    if len(filled) > 1:
        raise refuse(say("More than one sheet could be the curve."), say("Save the one that you mean by itself."))
    return filled[0] if filled else []


def _text_rows(text: str) -> list[Row]:
    lines = text.split("\n", _MOST_ROWS + 1)
    numeric = [line for line in lines if len(re.findall(r"\d+", line)) > 1][-20:]
    delimiter = next((mark for mark in "\t;؛،" if any(mark in line for line in numeric)), None)
    if delimiter is None and not any(re.search(r"\d +[-+]?\d", line) for line in numeric[-1:]):
        delimiter = ","
    if delimiter is None:
        return [
            _cleaned(
                i,
                re.split(r"\s{2,}", line.strip())
                if re.search(r"[^\d\s.,eE+-]\s{2,}", line)
                else re.findall(r"\S+(?: [(\[]\S+)?", line),
            )
            for i, line in enumerate(lines, 1)
        ]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        return [_cleaned(reader.line_num, cells) for cells in reader]
    except csv.Error:
        raise refuse(say("This is not a table."), say(_HOW), line=reader.line_num) from None


def _headed_columns(row: Row) -> list[int] | None:
    found = [[i for i, cell in enumerate(row.cells) if pattern.search(cell)] for _, pattern in _HEADINGS]
    found[0] = [index for index in found[0] if index not in found[1]]
    if not all(found):
        return None
    if max(map(len, found)) > 1:
        raise refuse(
            say("Several columns could be the displacement or the shear."), say("Keep one of each."), line=row.line
        )
    return [each[0] for each in found]


def _numeric_columns(row: Row) -> list[int]:
    return [index for index, cell in enumerate(row.cells) if _NUMBER.fullmatch(cell)]


def _points(rows: list[Row], units: Units) -> tuple[Floats, list[int]]:
    start = next((i for i, row in enumerate(rows) if len(_numeric_columns(row)) > 1), None)
    if start is None:
        raise refuse(say("The table has no row with two numbers."), say(_HOW))
    head, body = rows[:start], rows[start:]
    named = [(i, found) for i, row in enumerate(head) if (found := _headed_columns(row))]
    if named:
        first, columns = named[-1]
        head, widest = head[first:], len(head[first].cells)
    else:
        columns, widest = _numeric_columns(body[0]), len(body[0].cells)
        if len(columns) > 2:
            raise refuse(
                say("The table has more than two columns, and no headings that name them."),
                say(_HOW),
                line=body[0].line,
            )
        head = [row for row in head if len(row.cells) > columns[1] and all(row.cells[i] for i in columns)]
    sizes = [
        _size(rows[:start], head, column, dimension, units)
        for column, (dimension, _) in zip(columns, _HEADINGS, strict=True)
    ]
    for row in body:
        if any(row.cells[widest:]):
            remedy = say("With decimal commas, part the columns by semicolons.")
            raise refuse(say("This row has more cells than the first."), remedy, line=row.line)
    cells = [[row.cells[column] if column < len(row.cells) else "" for column in columns] for row in body]
    pointed = any("." in cell for pair in cells for cell in pair)
    for column in zip(*cells, strict=True):
        _refuse_doubtful_thousands(column, [row.line for row in body], pointed)
    values = [[_number(cell, pointed, row.line) for cell in pair] for row, pair in zip(body, cells, strict=True)]
    return np.array(values) * sizes, [row.line for row in body]


def _unit_size(written: str, dimension: Dimension) -> float | None:
    unit = parse_unit(_ALIASES.get(written.casefold(), written)) if written else None
    return unit.size if unit and unit.powers == dimension.powers else None


def _size(titles: list[Row], head: list[Row], column: int, dimension: Dimension, units: Units) -> float:
    """A unit stands anywhere in the heading, alone in a row under it, or in a title row that speaks of units."""
    cells = [(row, row.cells[column]) for row in head if column < len(row.cells)]
    for row, cell in cells:
        if re.search(r"%|ratio|نسب|/\s*[HW]\b", cell, re.IGNORECASE):
            raise refuse(say("The column '{name}' holds ratios.", name=shown(cell)), say(_HOW), line=row.line)
        if sizes := [
            size for word in re.split(r"[\W_]+", _IN_WORDS.sub("", cell)) if (size := _unit_size(word, dimension))
        ]:
            return sizes[-1]
    for row, cell in cells:
        for written in re.findall(r"[(\[]\s*([^\W\d]{2,})\s*[)\]]", cell) or [cell] * bool(cell and row is not head[0]):
            cause = say("'{unit}' is not a unit of {kind}.", unit=shown(written), kind=say(dimension.name))
            raise refuse(cause, say(_HOW), line=row.line)
    lines = (" ".join(row.cells) for row in titles)
    words = (
        word for line in lines if re.search(r"unit|واحد|وحد", line, re.IGNORECASE) for word in re.split(r"[\W_]+", line)
    )
    return next(filter(None, (_unit_size(word, dimension) for word in words)), units.size(dimension))


def _refuse_doubtful_thousands(cells: Sequence[str], lines: Sequence[int], pointed: bool) -> None:
    """1,100 beside 950 may be a thousand times what it seems, and so may 1.100."""
    mark = "." if pointed else ","
    marked = [(cell, line) for cell, line in zip(cells, lines, strict=True) if mark in cell]
    grouped = all(re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}[{mark}]\d{{3}}", cell) for cell, _ in marked)
    if marked and grouped and (not pointed or any(re.fullmatch(r"[+-]?\d{3}", cell) for cell in cells)):
        cause = say("'{value}' could be a decimal, or thousands.", value=marked[0][0])
        raise refuse(cause, say("Write decimals with a point, and nothing between thousands."), line=marked[0][1])


def _number(cell: str, pointed: bool, line: int) -> float:
    """In a table with decimal points a comma can only part thousands; in any other it is the decimal sign."""
    written = (
        cell.replace(",", "") if pointed and _THOUSANDS.fullmatch(cell) else cell if pointed else cell.replace(",", ".")
    )
    if not re.fullmatch(r"[+-]?(?:\d{1,15}\.?\d*|\.\d+)(?:[eE](?:-\d{1,3}|\+?0*\d))?", written):
        remedy = say("Use one decimal sign throughout, and remove notes from between and below the rows.")
        raise refuse(say("A number is expected, not '{value}'.", value=shown(cell)), remedy, line=line)
    return float(written)


def _tidied(points: Floats, doubts: list[Problem], lines: Sequence[int | None]) -> Floats:
    """`lines` are the rows' own, for messages."""
    if unloaded := int(np.argmax(np.abs(points[:, 1]) > 1e-4 * np.abs(points[:, 1]).max())):
        points, lines = points[unloaded - 1 :] - points[unloaded - 1], lines[unloaded - 1 :]  # gravity moves the roof
    else:
        points, lines = np.vstack([np.zeros(2), points]), [lines[0], *lines]
    roof, shear = (points * np.sign(points[np.abs(points).argmax(axis=0), [0, 1]])).T + 0.0
    if not ((roof > 0) & (shear > 0.02 * shear.max())).any():
        raise refuse(say("The curve never leaves the origin."), say(_HOW), line=lines[0])
    furthest = np.maximum.accumulate(roof)
    if (returns := roof < 0.5 * furthest - 0.01 * furthest[-1]).any():
        cause = say("The displacement turns back here, so this is not one push.")
        raise refuse(cause, say("Keep one load case, in the order of its steps."), line=lines[int(returns.argmax())])
    if (back := roof < furthest - 1e-3 * furthest[-1]).any():
        cause = say("The roof moves back here. That is read as a drop at one displacement.")
        doubts.append(
            Problem(cause, say("Check the rows, if no strength is lost there."), line=lines[int(back.argmax())])
        )
    curve = np.column_stack([furthest, shear])[(furthest > 0) | (np.arange(len(roof)) == 0)]
    spent = np.flatnonzero((curve[:, 1] <= 0) & (np.maximum.accumulate(curve[:, 1]) > 0))
    if len(spent):
        before, after = curve[spent[0] - 1 : spent[0] + 1]
        curve = np.vstack([curve[: spent[0]], before + (after - before) * before[1] / (before[1] - after[1])])
    return np.maximum(curve, 0.0)
