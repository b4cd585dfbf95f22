"""Data and assumptions, weights, centres and modes."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import shapely

from zilzal._building import members
from zilzal._building.members import Wall
from zilzal._building.model import BuildingModel
from zilzal._building.options import AXIS
from zilzal._core.text import Amount, message
from zilzal._core.units import AREA, FORCE, FRACTION, LENGTH, PER_AREA, PER_LENGTH, TIME
from zilzal._mechanics.frame import Force
from zilzal._report.chapters import common
from zilzal._report.figures import buildings, storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.findings import storey_ranges
from zilzal._report.writers.blocks import Block, Bullets, Calculation, Cell, Column, Heading, Paragraph, Table
from zilzal._studies import derivations
from zilzal._studies.result import AnalysisResult

_Member = Wall | members.Column | members.Beam
_MOST_PLANS = 3
_MOST_MODES = 12
_PARTS = {
    "slab": message("Slab"),
    "walls": message("Walls"),
    "columns": message("Columns"),
    "beams": message("Beams"),
    "live": message("Whole live load"),
}


def data(building: BuildingModel) -> Iterator[Block]:
    yield Heading(message("Data and assumptions"))
    yield common.materials(building)
    slabs = [storey.plan.slab for storey in building.storeys]
    loads = [
        (Column(message("Slab area"), AREA), [slab and float(shapely.area(slab.net)) for slab in slabs]),
        (Column(message("Dead load"), PER_AREA, 3), [slab and slab.dead for slab in slabs]),
        (Column(message("Live load"), PER_AREA, 3), [slab and slab.live for slab in slabs]),
    ]
    springs: list[tuple[Column, object]] = [
        (
            Column(message("Stiffness along {axis}", axis=d), PER_LENGTH),
            [s.stiffness[i] for s in building.storeys if s.stiffness] or None,
        )
        for d, i in AXIS.items()
    ]
    for axis, index in AXIS.items() if any(s.strength for s in building.storeys) else ():
        springs.append(
            (
                Column(message("Strength along {axis}", axis=axis), FORCE),
                [s.strength and s.strength[index] for s in building.storeys],
            )
        )
    yield common.by_storey(
        message("Storeys"), building, [*common.levels(building), *(loads if any(slabs) else []), *springs]
    )
    yield from _sizes(building.drawing)
    yield _composed_walls(building)
    if building.is_drawn:
        yield figure(message("The structure"), building.units, buildings.solid_view, building.drawing)


def _like(building: BuildingModel, describe: Callable[[_Member], Iterable[tuple[Cell, ...]]]) -> list[list[Cell]]:
    """Members that are alike through the same storeys are on one line."""
    present: dict[tuple[str, tuple[Cell, ...]], list[str]] = {}
    for storey in building.storeys:
        for member in storey.plan.members:
            for description in describe(member):
                present.setdefault((member.name, description), []).append(storey.name)
    lines: dict[tuple[Cell, ...], list[str]] = {}
    for (name, description), within in present.items():
        lines.setdefault((storey_ranges(building, within), *description), []).append(name)
    return [
        [", ".join(names[:12]) + f" (+{len(names) - 12})" * (len(names) > 12), *line] for line, names in lines.items()
    ]


def _sizes(building: BuildingModel) -> Iterator[Table]:
    def section(member: _Member) -> Iterator[tuple[Cell, ...]]:
        depth, width = (round(each, 4) for each in member.shape[:2])
        yield (
            (message("round column") if member.shape.round else message(member.kind)),
            member.material.name,
            depth,
            None if member.shape.round else width,
        )

    def ends(member: _Member) -> Iterator[tuple[Cell, ...]]:
        if isinstance(member, Wall) and member.end_width > member.thickness:
            yield member.end_columns.length, member.end_width

    def openings(member: _Member) -> Iterator[tuple[Cell, ...]]:
        return ((o.offset, o.width, o.height, o.sill) for o in (member.openings if isinstance(member, Wall) else ()))

    def lengths(*titles: str) -> list[Column]:
        return [Column(message(title), LENGTH, 3) for title in titles]

    named = [Column(message("Names")), common.STOREY]
    yield Table(
        message("Members"),
        [*named, Column(message("Kind")), Column(message("Material")), *lengths("Length or depth", "Width")],
        _like(building, section),
    )
    yield Table(message("Enlarged end columns"), [*named, *lengths("Length", "Width")], _like(building, ends))
    yield Table(message("Openings"), [*named, *lengths("Offset", "Width", "Height", "Sill")], _like(building, openings))


def _composed_walls(building: BuildingModel) -> Table:
    def composition(member: _Member) -> Iterator[tuple[Cell, ...]]:
        if isinstance(member, Wall) and len(member.drawn) > 1:
            yield ", ".join(each.name for each in member.drawn), round(member.length, 4)

    columns = [
        Column(message("Names")),
        common.STOREY,
        Column(message("Drawn as")),
        Column(message("Length"), LENGTH, 3),
    ]
    return Table(message("Members that act as one wall"), columns, _like(building, composition))


def assumptions(result: AnalysisResult) -> Iterator[Block]:
    options = result.building.analysis
    factors = result.building.analysis.stiffness
    said = [message("The analysis is linear. Floors are rigid in their plane, and the base does not move.")]
    if result.building.is_drawn:
        text = (
            "Factors on bending inertia: walls {walls}, columns {columns}, beams {beams}, lintels {lintels}; on "
            "torsion, {torsion}."
        )
        said += [
            message(
                text,
                **{kind: f"{getattr(factors, kind):g}" for kind in ("walls", "columns", "beams", "lintels", "torsion")},
            ),
            message(
                "Shear deformation is included." if options.shear_deformation else "Shear deformation is left out."
            ),
            message("The rigid share of each joint is {share}.", share=Amount(options.rigid_zones, FRACTION)),
        ]
    if result.rows and result.building.has_walls:
        meshed = ", ".join(sorted({name for _, name in result.rows.meshed}))
        said.append(
            message("These walls are meshed, and any others are wide columns: {names}.", names=meshed)
            if meshed
            else message("The walls are wide columns.")
        )
    said.append(
        message("P-delta is included." if options.p_delta else "P-delta is left out; the stability ratio is checked.")
    )
    yield Bullets([[each] for each in (*said, *derivations.notes(result))])


def weights(result: AnalysisResult) -> Iterator[Block]:
    building = result.building
    found = result.weights
    yield Heading(message("Weights and centres"))
    if building.is_drawn:
        yield Paragraph(
            message("A floor weighs its slab, its beams, and half of the walls and columns above and below it.")
        )
    if given := [storey.name for storey in building.storeys if storey.weight is not None]:
        yield Paragraph(
            message("The file gives the weight of storeys {storeys}. *", storeys=storey_ranges(building, given))
        )
    parts = [(Column(_PARTS[part], FORCE, 5), values) for part, values in result.weight_parts.items() if values.any()]
    parts.append((Column(message("Seismic weight"), FORCE, 5), found.weight))
    yield common.by_storey(message("Weights"), building, parts, [values.sum() for _, values in parts])
    yield Calculation(
        message("Shares of the loads in the weight"),
        [v for v in derivations.of_building(result) if v.symbol.endswith("_share")],
    )
    if (rigidity := result.rigidity_centres) is not None:
        kinds = (
            (message("Centre of mass"), found.centre),
            (message("Centre of rigidity"), rigidity),
            (message("Eccentricity"), found.centre - rigidity),
        )
        columns = [
            (Column(message("{quantity}, {axis}", quantity=name, axis=d), LENGTH), np.round(at[:, i], 3))
            for name, at in kinds
            for d, i in AXIS.items()
        ]
        yield common.by_storey(message("Centres of mass and of rigidity"), building, columns)
    yield from _plans(result)


def _plans(result: AnalysisResult) -> Iterator[Block]:
    building = result.building
    layouts = dict[object, int]()
    for index, storey in enumerate(building.storeys):
        if storey.plan.members:
            layouts.setdefault((storey.plan.corners.tobytes(), storey.plan.member_points.tobytes()), index)
    for index in list(layouts.values())[:_MOST_PLANS]:
        storey = building.storeys[index]
        shares = _shares(result, index)
        text = "Plan of storey {storey}, with each wall's share of the shear" if shares else "Plan of storey {storey}"
        rigidity = None if result.rigidity_centres is None else result.rigidity_centres[index]
        yield figure(
            message(text, storey=storey.name),
            building.units,
            buildings.plan_view,
            storey.plan,
            result.weights.centre[index],
            rigidity,
            shares,
        )


def _shares(result: AnalysisResult, storey: int) -> dict[str, str]:
    """Each wall's maximum, over the earthquake's cases."""
    if result.action is None or not result.action.cases:
        return {}
    shares = np.max(
        [
            np.abs(case.response.forces[:, 0, Force.SHEAR_MAJOR])
            / max(result.action.storey_shears(name[:-1])[storey], 1e-9)
            for name, case in result.action.cases.items()
        ],
        axis=0,
    )
    walls = (part for part in result.parts if part.storey == storey and part.member.kind == "wall")
    return {part.member.name: f"{100 * shares[part.first]:.0f}%" for part in walls}


def modes(result: AnalysisResult) -> Iterator[Block]:
    found = result.modes
    building = result.building
    if found is None or not len(found.periods):
        return
    yield Heading(message("Periods and modes"))
    shares = [
        Column(message("{quantity}, {axis}", quantity=title, axis=axis), FRACTION, digits)
        for title, digits in ((message("Mass"), 3), (message("Sum"), 4))
        for axis in ("x", "y", message("twist"))
    ]
    table = np.column_stack([found.periods, found.mass_ratio, np.cumsum(found.mass_ratio, axis=0)])[:_MOST_MODES]
    rows: list[list[Cell]] = [[str(number), *row] for number, row in enumerate(table.tolist(), 1)]
    yield Table(message("Modes"), [Column(message("Mode")), Column(message("Period"), TIME), *shares], rows)
    yield figure(
        message("Mode shapes"), building.units, storeys.mode_shapes, building, found, result.weights.radius_of_gyration
    )
