"""The report of one wall by five models."""

from collections.abc import Iterator

from zilzal._core.text import Amount, message
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, PER_LENGTH
from zilzal._report.chapters import common
from zilzal._report.figures import sections, storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.summaries.wall import MODEL_NAMES
from zilzal._report.writers.blocks import Block, Bullets, Cell, Column, Heading, Paragraph, Report, Table
from zilzal._studies.wall import WallStudy


def wall_report(study: WallStudy) -> Report:
    limit, load = study.converged, Amount(study.elevation.load, PER_LENGTH)
    columns = [
        Column(message("Model")),
        Column(message("Displacement at the top"), LENGTH),
        Column(message("Error"), FRACTION, 3),
        Column(message("Degree of coupling"), FRACTION, 3),
    ]
    rows: list[list[Cell]] = [
        [MODEL_NAMES[model], each.displacements[-1], study.error(model), each.coupling]
        for model, each in study.models.items()
    ]
    numbers = {"top": Amount(limit.response.displacements[-1], LENGTH), "error": Amount(limit.error, FRACTION)}
    opening: list[Block] = [
        Table(message("The models"), columns, rows),
        Paragraph(
            message("Errors are against the converged membrane: {top}, itself good to about {error}.", **numbers)
        ),
        Bullets(
            [
                [message("{model} is left out. {why}", model=MODEL_NAMES[model], why=why)]
                for model, why in study.left_out.items()
            ]
        ),
    ]
    if study.mesh:
        opening.append(
            Paragraph(message("The membrane shown has bilinear elements of {size}.", size=Amount(study.mesh, LENGTH)))
        )
    subject = message("Wall {name} alone, with no floors, under {load} on its 'from' edge", name=study.name, load=load)
    return Report(message("One wall by five models"), study.building, subject, opening, list(_body(study)))


def _body(study: WallStudy) -> Iterator[Block]:
    building, models, elevation = study.building, study.models, study.elevation
    names = [building.storeys[index].name for index in study.storeys]
    down = list(enumerate(names))[::-1]
    yield Heading(message("Data and assumptions"))
    yield common.materials(building)
    sizes = [Column(message(title), LENGTH, 3) for title in ("Height", "Length", "Thickness")]
    yield Table(
        message("The wall"),
        [common.STOREY, *sizes],
        [
            [n, elevation.heights[i], elevation.storeys[i].wall.length, elevation.storeys[i].wall.thickness]
            for i, n in down
        ],
    )
    places = [Column(message(title), LENGTH, 3) for title in ("Offset", "Width", "Height", "Sill")]
    yield Table(
        message("Openings"),
        [common.STOREY, *places],
        [[n, o.offset, o.width, o.height, o.sill] for i, n in down for o in elevation.storeys[i].wall.openings],
    )
    yield Heading(message("Displacements"))
    series = [(MODEL_NAMES[model], each.displacements) for model, each in models.items()]
    title = message("Displacement of the far edge")
    yield figure(title, building.units, storeys.profiles, elevation.heights, series, message("Displacement"), LENGTH)
    yield Table(
        title,
        [common.STOREY, *(Column(name, LENGTH) for name, _ in series)],
        [[n, *(values[i] for _, values in series)] for i, n in down],
    )
    yield Heading(message("Forces"))
    forces = [
        common.STOREY,
        Column(message("Pier")),
        Column(message("Compression"), FORCE),
        Column(message("Shear"), FORCE),
        Column(message("Moment"), MOMENT),
    ]
    piers: list[list[Cell]] = [
        [n, str(k), *pier] for i, n in down for k, pier in enumerate(models["membrane"].piers[i].tolist(), 1)
    ]
    yield Table(message("Pier forces in the membrane, at each foot"), forces, piers)
    coupling_beams: list[list[Cell]] = [
        [
            n,
            str(k + 1),
            *(
                each.coupling_beam_shears[i][k] if k < len(each.coupling_beam_shears[i]) else None
                for each in models.values()
            ),
        ]
        for i, n in down
        for k in range(len(models["membrane"].coupling_beam_shears[i]))
    ]
    yield Table(
        message("Lintel shears"),
        [common.STOREY, Column(message("Lintel")), *(Column(name, FORCE) for name, _ in series)],
        coupling_beams,
    )
    yield Heading(message("Stresses"))
    yield figure(
        message("Stresses in the membrane; tension is positive"),
        building.units,
        sections.stress_contours,
        study.stresses,
    )
    yield Paragraph(message("At the corner of an opening a peak grows as the mesh gets finer; design by the forces."))
