"""The rows of a text file or a workbook, as cells of text."""

import csv
import io
import itertools
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Sequence

from zilzal._core.errors import InputError, refuse
from zilzal._core.text import message, without_marks
from zilzal._formats.building_file.values import WESTERN
from zilzal._formats.curves.headings import HOW, Row, grouped_words, headed_columns
from zilzal._formats.curves.numbers import is_numeric

_MAXIMUM_ROWS, _MAXIMUM_COLUMNS, _MAXIMUM_UNPACKED = 100_000, 100, 200 * 2**20
_DELIMITERS, _WEAK_DELIMITERS = "\t;؛|", " ،,"  # a space or a comma may also stand inside a number
_SAMPLE = 20


def _cleaned(line: int, cells: Sequence[object]) -> Row:
    texts = ("" if cell is None else unicodedata.normalize("NFKC", str(cell)) for cell in cells)
    return Row(line, [without_marks(text).translate(WESTERN).strip() for text in texts])


def _too_long() -> InputError:
    return refuse(message("The table has more than {most} rows.", most=_MAXIMUM_ROWS), message("Keep one push in it."))


def sheet_rows(data: bytes) -> list[Row]:
    import openpyxl  # slow to import, and seldom needed

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAXIMUM_UNPACKED:
            raise OverflowError
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [
                _first_rows(sheet.iter_rows(max_col=_MAXIMUM_COLUMNS, values_only=True)) for sheet in book.worksheets
            ]
    except Exception:  # a damaged workbook raises whatever its parser met
        cause = message("This is not a workbook that can be read. It may have been cut short.")
        raise refuse(cause, message("Save the table alone as .xlsx or .csv.")) from None
    headed = [rows for rows in sheets if any(headed_columns(row) for row in rows[:20])]
    filled = headed or [rows for rows in sheets if any(any(row.cells) for row in rows)]
    if len(filled) > 1:
        raise refuse(
            message("More than one sheet could be the curve."), message("Save the one that you mean by itself.")
        )
    if filled and len(filled[0]) > _MAXIMUM_ROWS:
        raise _too_long()
    return filled[0] if filled else []


def _first_rows(rows: Iterable[Sequence[object]]) -> list[Row]:
    """The empty cells at the end of a row are left out, since there are many."""
    return [
        _cleaned(line, cells[: max((i + 1 for i, cell in enumerate(cells) if cell is not None), default=0)])
        for line, cells in enumerate(itertools.islice(rows, _MAXIMUM_ROWS + 1), 1)
    ]


def text_rows(text: str) -> list[Row]:
    text = text.rstrip()
    if text.count("\n") >= _MAXIMUM_ROWS:
        raise _too_long()
    lines = text.split("\n")
    sample = [line[:1000] for line in lines if re.search(r"\d\D+\d", line[:1000])][-_SAMPLE:]
    delimiter = _delimiter_of(sample)
    if delimiter == " ":
        return _aligned([_cleaned(number, _between_spaces(line)) for number, line in enumerate(lines, 1)])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        return [_cleaned(reader.line_num, cells) for cells in reader]
    except csv.Error:
        raise refuse(message("This is not a table."), message(HOW), line=reader.line_num) from None


def _delimiter_of(lines: Sequence[str]) -> str:
    """The one that leaves two numbers in the most lines, and among weak ones the one that leaves the least text."""
    shares = {mark: [_numeric_share(line, mark) for line in lines] for mark in _DELIMITERS + _WEAK_DELIMITERS}
    weak = sorted(_WEAK_DELIMITERS, key=lambda mark: -sum(shares[mark]))
    return max([*_DELIMITERS, *weak], key=lambda mark: sum(map(bool, shares[mark])))


def _numeric_share(line: str, delimiter: str) -> float:
    """Of the line's cells; zero unless two are numbers."""
    cells = line.split() if delimiter == " " else next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    count = sum(is_numeric(cell) and cell[-1] not in ",،" for cell in _cleaned(0, cells).cells)
    return count / len(cells) if count > 1 else 0.0


def _aligned(rows: list[Row]) -> list[Row]:
    """Spaces part the words of a heading too, which would put it over another column."""
    start = next((i for i, row in enumerate(rows) if sum(map(is_numeric, row.cells)) > 1), 0)
    width = len(rows[start].cells)
    titles = [row if len(row.cells) <= width else Row(row.line, grouped_words(row.cells)) for row in rows[:start]]
    for row in reversed(titles):
        if columns := headed_columns(row):
            if len(row.cells) > width and max(columns) > 1:
                cause = message("Spaces do not show which heading belongs to which column.")
                raise refuse(cause, message("Part the columns by tabs or semicolons."), line=row.line)
            break
    return [*titles, *rows[start:]]


def _between_spaces(line: str) -> list[str]:
    if re.search(r"[^\d\s.,،eE+-]\s{2,}", line):  # headings of several words
        return re.split(r"\s{2,}", line.strip())
    return re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", line)
