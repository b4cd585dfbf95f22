"""Meshed walls as data: the grid lines in plan, and a map of each wall's cells."""

from typing import Any

import numpy as np

from zilzal._building.model import BuildingModel
from zilzal._formats.opensees.ties import Row
from zilzal._mechanics.finite_elements import FiniteElementModel
from zilzal._mechanics.membrane.grid import Cells, graded, wall_cells
from zilzal._mechanics.membrane.returns import find_returns
from zilzal._mechanics.membrane.sheets import lay_out_sheets


def shell_tables(finite_elements: FiniteElementModel) -> dict[str, Any]:
    building: BuildingModel = finite_elements.walls.analysed
    on_sheets, factors = lay_out_sheets(building), building.analysis.stiffness
    lines: dict[int, Row] = {}
    panels: dict[Row, list[int]] = {}
    strips: dict[Row, list[int]] = {}
    for index, part in finite_elements.walls.meshes.placed:
        height = building.storeys[index].height
        group = sorted({cut.region.wall for cut in part.cuts})
        walls = {wall: on_sheets[index][wall] for wall in group}
        keys = [0.0, height, *(level for _, placed in walls.values() for level in placed.levels())]
        levels = graded(keys, keys, part.sheets[0].grading)
        for sheet, placed in walls.values():
            for line, position in zip(sheet.ids.tolist(), sheet.lines.tolist(), strict=True):
                lines.setdefault(line, sheet.line.point_at(position))
            cells = wall_cells(placed, sheet.lines, levels, factors)
            ids = sheet.ids[cells.column.min() : cells.column.max() + 2]
            panel = (placed.wall.name, tuple(ids.tolist()), tuple(levels.tolist()), *_drawn(cells, len(levels) - 1))
            panels.setdefault(panel, []).append(index + 1)
        for strip in find_returns(walls, height, factors):
            sheet = walls[strip.wall][0]
            row = (int(sheet.ids[strip.line]), tuple(levels.tolist()), sheet.axis, strip.EI)
            strips.setdefault(row, []).append(index + 1)
    names = ("wall", "lines", "levels", "sections", "cells")
    return {
        "lines": lines,
        "panels": [{"storeys": storeys, **dict(zip(names, row, strict=True))} for row, storeys in panels.items()],
        "strips": [(storeys, *row) for row, storeys in strips.items()],
    }


def _drawn(cells: Cells, rows: int) -> tuple[Row, Row]:
    """The sections (thickness, E along, E upward, Poisson's ratio, G), and their letters from the top row down."""
    matrix = cells.rectangles.elasticity
    along, up, both = matrix[:, 0, 0], matrix[:, 1, 1], matrix[:, 0, 1]
    table = [cells.rectangles.thickness, along - both**2 / up, up - both**2 / along, both / up, matrix[:, 2, 2]]
    sections, which = np.unique(np.column_stack(table), axis=0, return_inverse=True)
    letters = np.full((rows, np.ptp(cells.column) + 1), ".")
    letters[cells.row, cells.column - cells.column.min()] = [chr(ord("a") + each) for each in which.ravel()]
    return tuple(map(tuple, sections.tolist())), tuple("".join(row) for row in letters[::-1])
