"""Plans, wall sections with their bars, and the schedule, as a DXF drawing in the file's unit of length."""

import io
import itertools
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from ezdxf import units as dxf_units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from zilzal._building import contact
from zilzal._building.model import Plan
from zilzal._core.text import message
from zilzal._core.trace import any_fail
from zilzal._core.units import LENGTH
from zilzal._design.detailing import Detail, lintel_detail, wall_detail
from zilzal._design.walls import WallDesign
from zilzal._report.figures.buildings import part_outline
from zilzal._report.findings import storey_ranges, verdict
from zilzal._report.schedule import LINTEL_STEEL, schedules
from zilzal._report.writers.blocks import Table, Words
from zilzal._report.writers.layout import table_cells, words
from zilzal._studies.coupling_beam_design import DesignedCouplingBeam
from zilzal._studies.result import AnalysisResult

_LAYERS = {
    "SLAB": 8, "SLAB-OPENINGS": 8, "WALLS": 5, "WALL-OPENINGS": 4, "COLUMNS": 3, "BEAMS": 9, "SECTIONS": 7,
    "BARS": 1, "TIES": 6, "DIMENSIONS": 8, "NAMES": 7, "SCHEDULE": 7,
}  # fmt: skip
_TEXT, _GAP = 0.2, 4.0  # m


class _Sheet:
    """Takes metres, from a movable origin."""

    def __init__(self, result: AnalysisResult) -> None:
        self.units = result.building.units
        self.document = new("R2010", units=getattr(dxf_units, self.units.length.upper()))
        self.space, self.origin, self._size = self.document.modelspace(), np.zeros(2), self.units.size(LENGTH)
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        for name, colour in _LAYERS.items():
            self.document.layers.add(name, color=colour)

    def _at(self, points: Any) -> Any:
        return ((np.asarray(points) + self.origin) / self._size).tolist()

    def lines(self, layer: str, each: Iterable[Any], *, closed: bool = True) -> None:
        for points in map(self._at, each):
            repeats = len(points) > 2 and points[0] == points[-1]
            self.space.add_lwpolyline(
                points[:-1] if repeats else points, close=closed or repeats, dxfattribs={"layer": layer}
            )

    def circle(self, layer: str, place: Any, diameter: float) -> None:
        self.space.add_circle(self._at(place), diameter / 2 / self._size, dxfattribs={"layer": layer})

    def text(self, text: Words, at: Any, scale: float = 1.0, layer: str = "NAMES", angle: float = 0.0) -> None:
        literal = words(text, self.units).replace("%%", "%%%%%%").replace("^", "^ ")
        if literal:
            entity = self.space.add_text(
                literal, height=scale * _TEXT / self._size, rotation=angle, dxfattribs={"layer": layer}
            )
            entity.set_placement(self._at(at), align=TextEntityAlignment.LEFT)

    def dimension(self, start: Any, end: Any, offset: float, scale: float = 1.0) -> None:
        if math.dist(start, end) > contact.TOUCH:
            size = scale * _TEXT / self._size
            style = {
                "dimtxt": size,
                "dimtsz": size / 3,
                "dimexo": size / 2,
                "dimexe": size / 2,
                "dimgap": size / 3,
                "dimdec": 3,
                "dimzin": 8,
                "dimdsep": ord("."),
            }
            self.space.add_aligned_dim(
                self._at(start),
                self._at(end),
                offset / self._size,
                dimstyle="Standard",
                override=style,
                dxfattribs={"layer": "DIMENSIONS"},
            ).render()


def drawing(result: AnalysisResult) -> bytes:
    sheet, building = _Sheet(result), result.building
    corners = np.vstack([np.vstack([plan.corners, plan.member_points]) for plan in building.plans])
    low, high = corners.min(axis=0), corners.max(axis=0)
    for number, plan in enumerate(building.plans):
        sheet.origin = np.array([number * (high[0] - low[0] + _GAP), 0.0])
        names = storey_ranges(building, [storey.name for storey in building.storeys if storey.plan is plan])
        sheet.text(message("Plan of storey {storey}", storey=names), (low[0], high[1] + 1), 2)
        _plan(sheet, plan)
    sheet.origin = np.array([low[0], high[1] + 2.5])
    sheet.text(building.name, (0, 1), 3)
    sheet.text(verdict(result), (0, 0), 1.5)
    sheet.origin = low - (0, _GAP)
    widest = _sections(sheet, result)
    _lintel_sections(sheet, result)
    sheet.origin = low + np.array([widest + _GAP, -_GAP])
    for table in schedules(result):
        _table(sheet, table)
    sheet.document.set_modelspace_vport(
        3 * float((high - low).max() + _GAP) / sheet.units.size(LENGTH), (low / sheet.units.size(LENGTH)).tolist()
    )
    sheet.document.write(text := io.StringIO())
    return text.getvalue().encode("utf-8")


def _plan(sheet: _Sheet, plan: Plan) -> None:
    if plan.slab:
        sheet.lines("SLAB", [plan.slab.outline])
        sheet.lines("SLAB-OPENINGS", plan.slab.openings)
    outlines = map(contact.whole_outline, plan.walls)
    sheet.lines("WALLS", map(shapely.get_coordinates, outlines))
    sheet.lines(
        "WALL-OPENINGS", (part_outline(wall, each.offset, each.end) for wall in plan.walls for each in wall.openings)
    )
    square = contact.footprints([column for column in plan.columns if not column.shape.round])
    sheet.lines("COLUMNS", map(shapely.get_coordinates, shapely.buffer(square, -contact.TOUCH / 2, join_style="mitre")))
    for column in (each for each in plan.columns if each.shape.round):
        sheet.circle("COLUMNS", column.centre, column.shape.depth)
    sheet.lines("BEAMS", (part_outline(beam, 0, beam.length) for beam in plan.beams))
    for member in plan.vertical_members:
        reach = member.shape.width / 2 + 0.15
        sheet.text(member.name, np.add(member.centre, reach))
    (left, bottom), (right, top) = plan.corners.min(axis=0), plan.corners.max(axis=0)
    sheet.dimension((left, bottom), (right, bottom), -1.2)
    sheet.dimension((left, bottom), (left, top), 1.2)


def _sections(sheet: _Sheet, result: AnalysisResult) -> float:
    """One under another. Gives the width that they take."""

    def look(design: WallDesign) -> tuple[object, ...]:
        sizes = tuple(round(design.calculation(symbol), 3) for symbol in ("lw", "tw", "le", "be", "l_tied"))
        return design.panel.wall.name, sizes, design.ends, design.vertical, design.horizontal, design.tie_layout

    designs, widest = sorted((wall.design for wall in result.design.walls), key=lambda each: each.panel.wall.name), 8.0
    for _, group in itertools.groupby(designs, look):
        alike = list(group)
        design, detail = alike[0], wall_detail(alike[0])
        length, end, width = map(design.calculation, ("lw", "le", "be"))
        storeys = storey_ranges(result.building, [result.building.storeys[each.panel.storey].name for each in alike])
        title = message("Wall {name}, storey {storey}", name=design.panel.wall.name, storey=storeys)
        failed = any(any_fail(each.checks) for each in alike)
        sheet.text(
            message("{title}: {subject}", title=title, subject=message("FAILS")) if failed else title,
            (0, width / 2 + 0.55),
        )
        sheet.text(
            message("Each end: {bars}; ties {ties}", bars=str(design.ends or "-"), ties=str(design.ties)),
            (0, width / 2 + 0.32),
            0.55,
        )
        meshes = {"vertical": str(design.vertical), "horizontal": str(design.horizontal)}
        sheet.text(message("Web: vertical {vertical}; horizontal {horizontal}", **meshes), (0, width / 2 + 0.12), 0.55)
        _detail(sheet, detail)
        for start, stop in itertools.pairwise((0, end, length - end, length)):
            sheet.dimension((start, -width / 2), (stop, -width / 2), -0.3, 0.5)
        sheet.dimension((0, -width / 2), (0, width / 2), 0.25, 0.5)
        sheet.origin, widest = sheet.origin - (0, width + 1.8), max(widest, length)
    return widest


def _detail(sheet: _Sheet, detail: Detail) -> None:
    sheet.lines("SECTIONS", [detail.outline])
    sheet.lines("TIES", detail.lines, closed=False)
    for x, y, diameter in detail.bars.tolist():
        sheet.circle("BARS", (x, y), diameter)


def _lintel_sections(sheet: _Sheet, result: AnalysisResult) -> None:
    """Under the walls', each with its steel written beside it."""

    def look(each: DesignedCouplingBeam) -> tuple[object, ...]:
        return (
            each.coupling_beam.name,
            each.design.calculation("tw"),
            round(each.coupling_beam.depth, 3),
            each.design.reinforcement,
        )

    for _, group in itertools.groupby(
        sorted(result.design.coupling_beams, key=lambda each: each.coupling_beam.name), look
    ):
        alike = list(group)
        design, coupling_beam, _ = alike[0]
        x, y = coupling_beam.wall.thickness / 2, coupling_beam.depth / 2
        storeys = storey_ranges(
            result.building, [result.building.storeys[each.coupling_beam.storey].name for each in alike]
        )
        title = message("Lintel {name}, storey {storey}", name=coupling_beam.name, storey=storeys)
        if any(any_fail(each.design.checks) for each in alike):
            title = message("{title}: {subject}", title=title, subject=message("FAILS"))
        sheet.origin = sheet.origin - (0, y)
        sheet.text(title, (0, y + 0.2))
        parts = [pair for pair in zip(LINTEL_STEEL, design.reinforcement.values(), strict=True) if pair[1]]
        for line, (label, steel) in enumerate(parts, 1):
            sheet.text(message("{title}: {subject}", title=label, subject=str(steel)), (x + 0.3, y - 0.18 * line), 0.55)
        _detail(sheet, lintel_detail(design))
        sheet.dimension((-x, -y), (x, -y), -0.3, 0.5)
        sheet.dimension((-x, -y), (-x, y), 0.25, 0.5)
        sheet.origin = sheet.origin - (0, y + 1.8)


def _table(sheet: _Sheet, table: Table) -> None:
    rows = table_cells(table, sheet.units)
    edges = np.cumsum([0.0, *(0.85 * _TEXT * max(map(len, column)) + 0.4 for column in zip(*rows, strict=True))])
    levels = -2.2 * _TEXT * np.arange(len(rows) + 1)
    sheet.text(table.title, (0, 0.3), 1.2, "SCHEDULE")
    sheet.lines("SCHEDULE", ([(0, y), (edges[-1], y)] for y in levels), closed=False)
    sheet.lines("SCHEDULE", ([(x, 0), (x, levels[-1])] for x in edges), closed=False)
    for row, level in zip(rows, levels[1:], strict=True):
        for text, edge in zip(row, edges, strict=False):
            sheet.text(text, (edge + 0.15, level + 0.6 * _TEXT), 1.0, "SCHEDULE")
    sheet.origin = sheet.origin + np.array([0, levels[-1] - 1.5])
