"""The design of walls, sections and lintels: governing cases worked through, then the schedule and quantities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._core.text import Amount, message
from zilzal._core.trace import Status, any_fail, values_of
from zilzal._core.units import ANGLE, AREA, FORCE, FRACTION, LENGTH, MASS, MOMENT, STEEL, STRESS, VOLUME
from zilzal._design.detailing import lintel_quantities, wall_quantities
from zilzal._design.flanged import SectionDesign
from zilzal._report.chapters import common
from zilzal._report.figures import sections
from zilzal._report.figures.canvas import figure
from zilzal._report.schedule import schedules
from zilzal._report.writers.blocks import Block, Calculation, Cell, Column, Heading, Paragraph, Table
from zilzal._studies.coupling_beam_design import DesignedCouplingBeam
from zilzal._studies.result import AnalysisResult
from zilzal._studies.wall_design import DesignedSection, DesignedWall

_WORKED_WALLS = 2
_Designed = TypeVar("_Designed", DesignedWall, DesignedSection, DesignedCouplingBeam)


def _governing(designed: Sequence[_Designed], symbol: str) -> list[_Designed]:
    """Each member in its worst storey, the worst first. Failure counts for more than the symbol's value."""
    ranked = sorted(
        designed, key=lambda each: (not any_fail(each.design.checks), -np.float32(each.design.calculation(symbol)))
    )
    found: dict[str, _Designed] = {}
    for each in ranked:
        found.setdefault(each.design.checks[0].subject, each)
    return list(found.values())


def design(result: AnalysisResult) -> Iterator[Block]:
    designed, units = result.design, result.building.units
    if designed.standard is None:
        return
    yield Heading(message("Design to {standard}", standard=message(designed.standard.title)))
    yield Paragraph(
        message(
            "Every wall is designed in every storey. The governing cases are worked through here, and the "
            "appendix has the rest."
        )
    )
    for wall in _governing(designed.walls, "rho_req")[:_WORKED_WALLS]:
        yield from _wall(result, wall)
    for whole in _governing(designed.sections, "section_use")[:1]:
        section, checks = whole.design.section, whole.design.checks
        yield Heading(message("Section {name}, storey {storey}", name=section.name, storey=checks[0].storey), 2)
        yield Calculation(message("Calculation"), values_of(checks))
        yield common.check_table(message("Checks"), checks, subjects=False)
        yield _boundaries(whole.design)
        axial = Amount(section.forces[whole.design.demand, 0], FORCE)
        yield figure(
            message("Moment strength about both axes, at a compression of {axial}", axial=axial),
            units,
            sections.biaxial,
            whole.design,
        )
    for coupling_beam in _governing(designed.coupling_beams, "Vu")[:1]:
        checks = coupling_beam.design.checks
        yield Heading(
            message("Lintel {name}, storey {storey}", name=coupling_beam.coupling_beam.name, storey=checks[0].storey), 2
        )
        yield Calculation(
            message("Calculation"), [coupling_beam.design.calculation["diagonals_required"], *values_of(checks)]
        )
        yield common.check_table(message("Checks"), checks, subjects=False)
    yield Heading(message("Reinforcement schedule and quantities"))
    yield Paragraph(
        message(
            "{bars} is eighteen bars of 25 mm. {mesh} is two layers, or legs, of 10 mm bars 200 mm apart.",
            bars="18T25",
            mesh="2xT10@200",
        ),
        "note",
    )
    yield from schedules(result)
    yield quantities(result)


def _wall(result: AnalysisResult, wall: DesignedWall) -> Iterator[Block]:
    own, units = wall.design, result.building.units
    names = {"name": own.panel.wall.name, "storey": result.building.storeys[own.panel.storey].name}
    yield Heading(message("Wall {name}, storey {storey}", **names), 2)
    forces = {"axial": Amount(wall.axial, FORCE), "moment": Amount(wall.moment, MOMENT)}
    text = (
        "The governing combination is {combination}, with a compression of {axial} and a moment of {moment}. "
        "Strength is found by strain compatibility."
    )
    yield Paragraph(message(text, combination=wall.governing.combination.name, **forces))
    if own.section:
        yield Paragraph(message("Its end steel is that which the section {name} needs.", name=own.section))
    yield figure(message("Wall {name} in storey {storey}, in section", **names), units, sections.wall_section, own)
    if own.panel.stands_alone:
        caption = message("Interaction diagram of {name} in storey {storey}, with the steel provided", **names)
        yield figure(caption, units, sections.interaction, own, wall.demands, (wall.axial, wall.moment))
    yield Calculation(
        message("Calculation for {name}; steps already shown are not repeated", name=names["name"]),
        [own.calculation["As_req"], own.calculation["confined"], *values_of(own.checks)],
    )
    yield common.check_table(message("Checks"), own.checks, subjects=False)


def _boundaries(design: SectionDesign) -> Table:
    rows: list[list[Cell]] = [
        [
            round(math.degrees(math.atan2(each.towards[1], each.towards[0])), 1) % 360,
            *map(each.calculation, ("lw", "Ag", "Pu", "sigma", "c")),
            each.probable,
            message("yes") if each.calculation("confined") else message("no"),
        ]
        for each in design.boundaries
    ]
    numbers = [("lw", LENGTH), ("Ag", AREA), ("Pu", FORCE), ("σ", STRESS), ("c", LENGTH), ("Mpr", MOMENT)]
    columns = [
        Column(message("Compressed side"), ANGLE),
        *(Column(*each) for each in numbers),
        Column(message("Confined")),
    ]
    return Table(message("The section bent in the plane of each web, with its effective flanges"), columns, rows)


def quantities(result: AnalysisResult) -> Table:
    totals: dict[str, Floats] = defaultdict(lambda: np.zeros(4))
    for wall in result.design.walls:
        totals[wall.of_wall] += wall_quantities(wall.design)
    for coupling_beam in result.design.coupling_beams:
        totals[coupling_beam.coupling_beam.wall.name] += lintel_quantities(coupling_beam.design)
    named = [*totals.items(), (message("Total"), np.sum(list(totals.values()), axis=0))]
    rows: list[list[Cell]] = [[name, *values, values[1:].sum()] for name, values in named]  # type: ignore[list-item]
    steel = [Column(message(title), MASS) for title in ("Main bars", "Meshes", "Ties", "All steel")]
    return Table(
        message("Quantities of piers and lintels, without laps, hooks or waste"),
        [Column(message("Wall")), Column(message("Concrete"), VOLUME), *steel],
        rows,
    )


def appendix(result: AnalysisResult) -> Iterator[Block]:
    designed, storeys = result.design, result.building.storeys
    rows: list[list[Cell]] = [
        [
            each.design.panel.wall.name,
            storeys[each.design.panel.storey].name,
            each.governing.combination.name,
            each.axial,
            each.moment,
            *map(each.design.calculation, ("Vu", "As_req", "As", "rho_req")),
            common.VERDICTS[Status.FAIL if any_fail(each.design.checks) else Status.PASS],
        ]
        for each in sorted(designed.walls, key=lambda each: each.design.panel.wall.name)
    ]
    forces = [Column("N", FORCE), Column("M", MOMENT), Column("V", FORCE)]
    steel = [
        Column(message("Needed"), STEEL, 3),
        Column(message("Provided"), STEEL, 3),
        Column(message("Ratio"), FRACTION, 3),
    ]
    columns = [
        Column(message("Wall")),
        common.STOREY,
        Column(message("Combination")),
        *forces,
        *steel,
        Column(message("Result")),
    ]
    yield Table(message("Design forces, and the steel in each end, of every wall"), columns, rows)
    made = [check for check in designed.checks if check.status in (Status.PASS, Status.FAIL)]
    worst = {
        check.id: check
        for check in sorted(made, key=lambda c: (c.status is Status.FAIL, np.float32(min(c.utilisation, 1e9))))
    }
    yield common.check_table(
        message("The worst of each design check"), [worst[id] for id in dict.fromkeys(c.id for c in made)]
    )
