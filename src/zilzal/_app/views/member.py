"""One member: its forces up the height, and for a wall its bars, interaction diagram and checks."""

from collections.abc import Sequence

import numpy as np

from zilzal._app.wire import Json
from zilzal._core import units
from zilzal._core.text import Amount, message
from zilzal._core.trace import Check, Traced, values_of
from zilzal._design.detailing import wall_detail
from zilzal._design.flanged import SectionDesign
from zilzal._design.flexure import design_diagram
from zilzal._formats.results.encoder import Encoder
from zilzal._mechanics.frame import Force
from zilzal._report.chapters import common, members
from zilzal._report.writers.blocks import Block, Calculation
from zilzal._report.writers.layout import PrintedUnits, on_screen
from zilzal._studies.result import AnalysisResult
from zilzal._studies.wall_design import DesignedWall

_DIAGRAMS = {
    "axial": (Force.AXIAL, units.FORCE),
    "shear": (Force.SHEAR_MAJOR, units.FORCE),
    "moment": (Force.MOMENT_MAJOR, units.MOMENT),
}


def designed(result: AnalysisResult, name: str | None, storey: int) -> list[DesignedWall]:
    """The wall itself, or its piers."""
    return [each for each in result.design.walls if each.of_wall == name and each.design.panel.storey == storey]


def view(result: AnalysisResult, name: str, storey: int, case: str | None, encode: Encoder) -> Json | None:
    own = [index for index, part in enumerate(result.parts) if part.member.name == name]
    if not own:
        return None
    walls = designed(result, name, storey)
    coupling_beams = [
        (d, row) for d, row, _ in result.design.coupling_beams if (row.wall.name, row.storey) == (name, storey)
    ]
    sections = {whole.section.name: whole.checks for wall in walls for whole in _sections_of(result, wall)}
    blocks: list[Block] = []
    for wall in walls:
        calculation = wall.design.calculation
        blocks += _worked(
            wall.design.panel.wall.name, wall.design.checks, calculation["As_req"], calculation["confined"]
        )
    for title, checks in (sections | {row.name: design.checks for design, row in coupling_beams}).items():
        blocks += _worked(title, checks)
    if result.envelopes is not None:
        blocks.append(members.envelopes(result, message("Factored envelopes"), own[::-1]))
    return {
        "name": name,
        "diagrams": _diagrams(result, own, case, encode) if case else None,
        "piers": [_pier(result, wall, encode) for wall in walls],
        "lintels": [
            {"name": row.name} | {part: steel and str(steel) for part, steel in d.reinforcement.items()}
            for d, row in coupling_beams
        ],
        "blocks": on_screen(blocks, result.building.units),
    }


def _bars(bars: object) -> str | None:
    return None if bars is None else str(bars)


def _worked(name: str, checks: Sequence[Check], *results: Traced) -> list[Block]:
    return [
        common.check_table(
            message("{title}: {subject}", title=message("Checks"), subject=name), checks, subjects=False
        ),
        Calculation(
            message("{title}: {subject}", title=message("Calculation"), subject=name), [*results, *values_of(checks)]
        ),
    ]


def _sections_of(result: AnalysisResult, wall: DesignedWall) -> list[SectionDesign]:
    index = next(index for index, each in enumerate(result.design.walls) if each is wall)
    return [whole for whole, _ in result.design.sections if index in whole.section.legs]


def _diagrams(result: AnalysisResult, own: list[int], case: str, encode: Encoder) -> Json | None:
    parts, building = [result.parts[index] for index in own], result.building
    if parts[0].member.kind == "beam" or result.gravity is None:
        return None
    forces = result.cases[case].response.forces[[part.first for part in parts]].reshape(-1, len(Force))
    heads = building.elevations[[part.storey for part in parts]]
    levels = np.column_stack([heads - building.heights[[part.storey for part in parts]], heads]).ravel()
    # The sign of an action along the member depends only on which end was drawn first.
    senses = {key: 1.0 if key == "axial" else np.sign(forces[0, at]) or 1.0 for key, (at, _) in _DIAGRAMS.items()}
    drawn = {key: encode.numbers(senses[key] * forces[:, at], kind) for key, (at, kind) in _DIAGRAMS.items()}
    dead = result.gravity.forces[0, [part.first for part in parts], :, Force.AXIAL].ravel()
    return drawn | {"dead": encode.numbers(dead, units.FORCE), "levels": encode.numbers(levels, units.LENGTH)}


def _pier(result: AnalysisResult, wall: DesignedWall, encode: Encoder) -> Json:
    design, detail, printed = wall.design, wall_detail(wall.design), PrintedUnits.of(encode.units)
    steel = {"ends": design.ends, "vertical": design.vertical, "horizontal": design.horizontal, "ties": design.ties}
    shown = {
        key: Amount(design.calculation[key].value, design.calculation[key].dimension) for key in ("As_req", "rho_req")
    }
    return {
        "name": design.panel.wall.name,
        "outline": encode.numbers(detail.outline, units.LENGTH),
        "bars": encode.numbers(detail.bars, units.LENGTH),
        "lines": [encode.numbers(line, units.LENGTH) for line in detail.lines],
        "steel": {part: _bars(bars) for part, bars in steel.items()},
        "needed": printed.show(*shown["As_req"]),
        "ratio": printed.show(*shown["rho_req"]),
        "combination": wall.governing.combination.name,
        "interaction": _interaction(result, wall, encode),
    }


def _interaction(result: AnalysisResult, wall: DesignedWall, encode: Encoder) -> Json | None:
    """Moment against compression for a wall that stands alone; else the two moments of the section that holds it."""
    design = wall.design
    if design.panel.stands_alone:
        sizes = np.array([encode.size(units.MOMENT), encode.size(units.FORCE)])
        return {
            "strength": encode.numbers(design_diagram(design.calculation, design.web_counted)[:, ::-1] / sizes),
            "demands": encode.numbers(wall.demands[:, ::-1] / sizes),
            "governing": encode.numbers(np.array([wall.moment, wall.axial]) / sizes),
        }
    for whole in _sections_of(result, wall):
        if design.section in (None, whole.section.name):
            axial, *moments = whole.section.forces[whole.demand]
            return {
                "section": whole.section.name,
                "axial": encode.numbers(axial, units.FORCE),
                "strength": encode.numbers(np.vstack([whole.contour, whole.contour[:1]]) * (1, -1), units.MOMENT),
                "demands": [],
                "governing": encode.numbers(np.array(moments) * (1, -1), units.MOMENT),
            }
    return None
