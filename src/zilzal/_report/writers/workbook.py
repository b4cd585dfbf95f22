"""A report as a workbook: its words and contents on the first sheet, then a sheet for each table."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink

from zilzal._core.languages import locale
from zilzal._core.text import message
from zilzal._report.writers.formulas import plain
from zilzal._report.writers.layout import Laid

_BOLD = Font(bold=True)
_HEAD = PatternFill("solid", fgColor="E8EDF2")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_LONGEST_NAME = 31
_WIDEST = 70
_LONGEST_MARKED = 255  # Excel 2007 shows a longer cell as #### if its format is text
_Value = str | float | None


def _append(sheet: Any, row: int, values: Sequence[_Value], *, bold: bool = False) -> list[Any]:
    cells = [sheet.cell(row, column, value) for column, value in enumerate(values, 1)]
    for cell in cells:
        if isinstance(cell.value, str):
            cell.data_type = "s"  # or a leading = would make a formula
        if bold:
            cell.font = _BOLD
    return cells


def _append_headings(sheet: Any, row: int, headings: Sequence[str]) -> None:
    for cell in _append(sheet, row, headings, bold=True):
        cell.fill = _HEAD
        cell.alignment = _WRAPPED


def workbook(laid: Laid) -> bytes:
    book = Workbook()
    first: Any = book.active
    first.title = laid["contents"]
    _append(first, 1, [laid["title"]], bold=True)
    for row, (label, value) in enumerate(laid["facts"], 2):
        _append(first, row, [f"{label}: {value}"])
    for block in (*laid["opening"], *laid["body"]):
        for text in _lines(block):
            row += 1 + (block["kind"] == "heading")
            (cell,) = _append(first, row, [text], bold=block["kind"] == "heading")
            cell.alignment = _WRAPPED
        if "title" in block:
            sheet = book.create_sheet(re.sub(r"[\[\]:*?/\\']", " ", block["title"])[:_LONGEST_NAME].strip())
            cell.hyperlink = Hyperlink(cell.coordinate, f"'{sheet.title}'!A1")
            cell.style = "Hyperlink"
            _fill(sheet, block)
    first.column_dimensions["A"].width = 130
    for sheet in book:
        sheet.sheet_view.rightToLeft = laid["language"] == "ar"
    book.save(data := io.BytesIO())
    return data.getvalue()


def one_table(title: str, headings: Sequence[str], rows: Sequence[Sequence[_Value]], formats: Sequence[str]) -> bytes:
    """A workbook of one sheet, ready to sort and filter. `formats` are those of each column's numbers."""
    book = Workbook()
    sheet: Any = book.active
    sheet.title = title
    sheet.freeze_panes = "C2"
    sheet.sheet_view.rightToLeft = locale.get().language == "ar"
    _append_headings(sheet, 1, headings)
    for number, row in enumerate(rows, 2):
        for cell, shown in zip(_append(sheet, number, row), formats, strict=True):
            if isinstance(cell.value, str) and len(cell.value) <= _LONGEST_MARKED:
                cell.number_format = "@"  # so that it stays text when it is edited
            elif shown:
                cell.number_format = shown
    for index, column in enumerate(zip(*rows, strict=True), 1):
        longest = max((len(each) for each in column if isinstance(each, str)), default=0)
        sheet.column_dimensions[get_column_letter(index)].width = min(max(12, longest) + 2, _WIDEST)
    sheet.auto_filter.ref = sheet.dimensions
    book.save(data := io.BytesIO())
    return data.getvalue()


def _lines(block: Laid) -> list[str]:
    if block["kind"] == "bullets":
        return ["• " + " — ".join(entry) for entry in block["entries"]]
    return [f"{block.get('number', '')} {block.get('title') or block['text']}".strip()]


def _step_rows(block: Laid) -> Iterator[list[Laid]]:
    for step in block["steps"]:
        formula, numbers, *_ = (*map(plain, step["lines"]), "")
        texts = (
            step["meaning"],
            step["symbol"] + step["mark"],
            formula if " = " in formula else "",
            numbers.removeprefix("= "),
        )
        yield [
            *({"text": each} for each in texts),
            {"text": "", "value": step["value"]},
            {"text": step["unit"]},
            {"text": step["clause"]},
        ]


def _fill(sheet: Any, block: Laid) -> None:
    if block["kind"] == "steps":
        titles = ("Quantity", "Symbol", "Formula", "With numbers", "Result", "Unit", "Clause")
        headings = [str(message(each)) for each in titles]
        rows = list(_step_rows(block))
    else:
        headings = [h["text"] + f" ({h['unit']})" * bool(h["unit"]) for h in block["headings"]]
        rows = block["rows"]
    _append(sheet, 1, [block["title"]], bold=True)
    _append_headings(sheet, 2, headings)
    for number, row in enumerate(rows, 3):
        for cell, laid in zip(
            _append(sheet, number, [each.get("value", each["text"]) for each in row]), row, strict=True
        ):
            if "decimals" in laid:
                cell.number_format = ("0." + "0" * laid["decimals"]).rstrip(".")
            elif laid.get("unit"):
                cell.number_format = f'General" {laid["unit"]}"'
    for index, column in enumerate(zip(*rows, strict=True), 1):
        sheet.column_dimensions[get_column_letter(index)].width = min(
            max(12, *(len(c["text"]) for c in column)) + 2, _WIDEST
        )
    sheet.freeze_panes = "A3"
