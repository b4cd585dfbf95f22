"""A capacity curve from any program's table, as CSV, text or XLSX."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from zilzal._core.arrays import Floats
from zilzal._core.errors import Problem, Source, refuse
from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE, LENGTH, Units
from zilzal._formats.curves.cells import sheet_rows, text_rows
from zilzal._formats.curves.headings import HOW, Row, headed_columns, unit_size
from zilzal._formats.curves.numbers import is_numeric, read_numbers
from zilzal._formats.files import cut_short, decoded, read_bytes

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAXIMUM_DRIFT = 0.3  # of the roof
_MINIMUM_FULLNESS = 0.35  # the area under a curve, over that of its bounding box; a straight line has 0.5


def read_curve(path: Path, units: Units, height: float) -> tuple[Floats, list[Problem]]:
    """In SI, from the origin, and in the positive sense. `height` is the building's."""
    source, data = Source(str(path), units=units), read_bytes(path)
    warnings: list[Problem] = []
    with source.locating():
        if data.startswith(_WORKBOOKS):
            rows, ends_in_a_row = sheet_rows(data), False
        else:
            text, warnings = decoded(data, path)
            rows, ends_in_a_row = text_rows(text), not text[-1:].isspace()
        titles, head, body, columns = _parts([row for row in rows if any(row.cells)])
        lines = [row.line for row in body]
        cells = [[row.cells[column] if column < len(row.cells) else "" for column in columns] for row in body]
        if ends_in_a_row and len(body) > 1 and not all(cells[-1]) and _numeric_columns(body[-1]):
            raise cut_short(
                message("The last row is not complete, so the file may have been cut short."), path, lines[-1]
            )
        points = np.array(read_numbers(cells, lines))
        if not (head and headed_columns(head[0])):
            _refuse_swapped(points, height / units.size(LENGTH), lines[0])
        if ends_in_a_row and len(points) > 1 and 0 < abs(points[-1, 1]) < abs(points[-2, 1]) / 5:
            cause = message("The shear falls steeply in the last row, which has no line end.")
            warnings.append(Problem(cause, message("Check that the file was not cut short."), line=lines[-1]))
        curve = _tidied(points * _sizes(titles, head, columns, units, warnings), warnings, lines)
        if curve[-1, 0] > height:
            reach = {"roof": Amount(curve[-1, 0], LENGTH), "height": Amount(height, LENGTH)}
            cause = message("The roof moves {roof}, but the building is only {height} high.", **reach)
            raise refuse(cause, message("Put the units in its header, as in 'Displacement (mm)'."), line=lines[-1])
    return curve, [source.locate(warning) for warning in warnings]


def given_curve(rows: ArrayLike, units: Units) -> tuple[Floats, list[Problem]]:
    try:
        points = np.array(rows, dtype=float)
    except (TypeError, ValueError):
        points = np.zeros(0)
    if points.ndim != 2 or points.shape[1] != 2 or not len(points) or not np.isfinite(points).all():
        raise refuse(
            message("A curve is a list of pairs of numbers."), message("Give [roof displacement, base shear] rows.")
        )
    warnings: list[Problem] = []
    return _tidied(points * (units.size(LENGTH), units.size(FORCE)), warnings, [None] * len(points)), warnings


def _numeric_columns(row: Row) -> list[int]:
    return [index for index, cell in enumerate(row.cells) if is_numeric(cell)]


def _parts(rows: list[Row]) -> tuple[list[Row], list[Row], list[Row], list[int]]:
    """All rows above the numbers, the headings among them, the rows of numbers, and the two columns."""
    start = next((i for i, row in enumerate(rows) if len(_numeric_columns(row)) > 1), None)
    if start is None:
        raise refuse(message("The table has no row with two numbers."), message(HOW))
    titles, body = rows[:start], rows[start:]
    named = [(i, found) for i, row in enumerate(titles) if (found := headed_columns(row))]
    if named:
        first, columns = named[-1]
        head, widest = titles[first:], len(titles[first].cells)
    else:
        columns, widest = _numeric_columns(body[0]), len(body[0].cells)
        if len(columns) > 2:
            cause = message("The table has more than two columns, and no headings that name them.")
            raise refuse(cause, message(HOW), line=body[0].line)
        head = [row for row in titles if len(row.cells) > columns[1] and all(row.cells[i] for i in columns)]
    for row in body:
        # A note beside the table is harmless, but a further number may be half of one that a comma split.
        if any(row.cells[widest:]) and any(map(is_numeric, row.cells[max(columns) + 1 :])):
            remedy = message("With decimal commas, part the columns by semicolons.")
            raise refuse(message("This row has more cells than the first."), remedy, line=row.line)
    return titles, head, body, columns


def _sizes(
    titles: list[Row], head: list[Row], columns: list[int], units: Units, warnings: list[Problem]
) -> list[float]:
    sizes = []
    for column, dimension in zip(columns, (LENGTH, FORCE), strict=True):
        size = unit_size(titles, head, column, dimension)
        if size is None:
            cause = message(
                "The table names no unit of {kind}, so the building file's is assumed: {unit}.",
                kind=message(dimension.name),
                unit=units.label(dimension),
            )
            warnings.append(Problem(cause, message("Put the units in its header, as in 'Displacement (mm)'.")))
        sizes.append(size or units.size(dimension))
    return sizes


def _refuse_swapped(points: Floats, height: float, line: int) -> None:
    """Where no heading names the columns, their sizes or the shape of the curve may show that the shear is first."""
    first, second = np.vstack([np.zeros(2), np.abs(points)]).T
    if (np.diff(second) < -1e-3 * second.max()).any():
        return
    by_size = first.max() > _MAXIMUM_DRIFT * height > second.max()
    by_shape = np.trapezoid(second, first) < _MINIMUM_FULLNESS * first.max() * second.max()
    if (by_size or by_shape) and second.any():
        cause = message("The columns seem to be swapped: the base shear comes first, and the displacement second.")
        raise refuse(cause, message(HOW), line=line)


def _tidied(points: Floats, warnings: list[Problem], lines: Sequence[int | None]) -> Floats:
    """`lines` are the rows' own, for messages."""
    if unloaded := int(np.argmax(np.abs(points[:, 1]) > 1e-4 * np.abs(points[:, 1]).max())):
        points, lines = points[unloaded - 1 :] - points[unloaded - 1], lines[unloaded - 1 :]  # gravity moves the roof
    else:
        points, lines = np.vstack([np.zeros(2), points]), [lines[0], *lines]
    roof, shear = (points * np.sign(points[np.abs(points).argmax(axis=0), [0, 1]])).T + 0.0
    if not ((roof > 0) & (shear > 0.02 * shear.max())).any():
        raise refuse(message("The curve never leaves the origin."), message(HOW), line=lines[0])
    furthest = np.maximum.accumulate(roof)
    if (returns := roof < 0.5 * furthest - 0.01 * furthest[-1]).any():
        cause = message("The displacement turns back here, so this is not one push.")
        raise refuse(
            cause, message("Keep one load case, in the order of its steps."), line=lines[int(returns.argmax())]
        )
    if (back := roof < furthest - 1e-3 * furthest[-1]).any():
        cause = message("The roof moves back here. That is read as a drop at one displacement.")
        warnings.append(
            Problem(cause, message("Check the rows, if no strength is lost there."), line=lines[int(back.argmax())])
        )
    curve = np.column_stack([furthest, shear])[(furthest > 0) | (np.arange(len(roof)) == 0)]
    spent = np.flatnonzero((curve[:, 1] <= 0) & (np.maximum.accumulate(curve[:, 1]) > 0))
    if len(spent):
        before, after = curve[spent[0] - 1 : spent[0] + 1]
        curve = np.vstack([curve[: spent[0]], before + (after - before) * before[1] / (before[1] - after[1])])
    return np.maximum(curve, 0.0)
