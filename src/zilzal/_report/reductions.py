"""What braced frames, equivalent columns and lumping say of a building, beside its full model."""

from collections.abc import Iterator

from zilzal._building.options import Direction
from zilzal._core.text import Amount, message
from zilzal._core.units import AREA, FRACTION, INERTIA, LENGTH, NUMBER, WARPING
from zilzal._report.tables import PERIOD, title_lines
from zilzal._report.wall_models import ERROR, MODEL_NAMES, left_out
from zilzal._report.writers.blocks import Block, Cell, Heading, Table, TableColumn, bullets, column
from zilzal._studies.reductions.cores import Core
from zilzal._studies.reductions.study import LOAD_SHARE, Reductions


def summary(study: Reductions) -> Iterator[Block]:
    text = "Each model carries {share} of the weight, in proportion to weight times height."
    yield from title_lines(study.building, message(text, share=Amount(LOAD_SHARE, FRACTION)))
    for direction in study.full:
        yield _sways(study, direction)
        yield left_out({model: reduced.left_out.get(direction) for model, reduced in study.models.items()})
    yield _braced_frames(study)
    for core in study.cores:
        yield from _core(core)


def _sways(study: Reductions, direction: Direction) -> Table:
    full = study.full[direction]
    rows: list[list[Cell]] = [[message("Full model"), full.roof, "", full.period, ""]]
    for model, reduced in study.models.items():
        if sway := reduced.sways.get(direction):
            error = study.errors(model, direction)
            rows.append([MODEL_NAMES[model], sway.roof, error.roof, sway.period, error.period])
    columns = [column("Model"), column("Roof", LENGTH), ERROR, PERIOD, ERROR]
    return Table(message("Along {axis}", axis=direction), columns, rows)


def _braced_frames(study: Reductions) -> Table:
    sizes = [column("Column area", AREA, 5), column("Column inertia", INERTIA, 5), column("Diagonal area", AREA, 5)]
    rows: list[list[Cell]] = [
        [each.wall, study.building.storeys[each.storey].name, each.column_area, each.column_inertia, each.diagonal_area]
        for each in study.modules
    ]
    title = message("Members of the braced frames; they are fictitious, and may be negative")
    return Table(title, [column("Wall"), column("From storey"), *sizes], rows)


def _core(core: Core) -> Iterator[Block]:
    title = message("Core {name}, by itself", name=core.name)
    section = core.section
    if section is None or core.roofs is None:
        yield Heading(title)
        yield bullets([message("It is left out. {why}", why=core.left_out)], "warning")
        return
    properties = (
        (message("Area"), [section.area], AREA),
        (message("Centroid"), section.centroid, LENGTH),
        (message("Shear centre"), section.shear_centre, LENGTH),
        (message("Principal inertias"), section.inertia, INERTIA),
        (message("Torsion constant J"), [section.open_torsion + section.closed_torsion], INERTIA),
        (message("Warping constant"), [section.warping], WARPING),
        (message("Spacing of the two columns"), [core.spacing], LENGTH),
    )
    rows: list[list[Cell]] = []
    for label, values, dimension in properties:
        amounts: list[Cell] = [Amount(round(float(value), 9), dimension) for value in values]
        rows.append([label, *amounts] if len(amounts) == 2 else [label, *amounts, ""])
    yield Table(title, [column("Lowest storey"), TableColumn("", NUMBER), TableColumn("", NUMBER)], rows)
    motions = [ERROR._replace(title=message(motion)) for motion in ("Sway along x", "Sway along y", "Twist")]
    rows = [[MODEL_NAMES[model], *core.errors(model)] for model in core.roofs if model != "full"]
    yield Table(message("Error at the roof"), [column("Model"), *motions], rows)
