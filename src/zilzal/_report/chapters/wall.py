"""The report of one wall by five models."""

from collections.abc import Iterator

from zilzal._core.text import Amount, say
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, PER_LENGTH
from zilzal._report.chapters import common
from zilzal._report.figures import sections, storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.paper.blocks import Block, Bullets, Cell, Column, Heading, Paragraph, Report, Table
from zilzal._report.summaries.wall import MODEL_NAMES
from zilzal._studies.wall import WallStudy


def wall_report(study: WallStudy) -> Report:
    limit, load = study.converged, Amount(study.elevation.load, PER_LENGTH)
    columns = [
        Column(say("Model")),
        Column(say("Displacement at the top"), LENGTH),
        Column(say("Error"), FRACTION, 3),
        Column(say("Degree of coupling"), FRACTION, 3),
    ]
    rows: list[list[Cell]] = [
        [MODEL_NAMES[model], each.displacements[-1], study.error(model), each.coupling]
        for model, each in study.models.items()
    ]
    numbers = {"top": Amount(limit.response.displacements[-1], LENGTH), "error": Amount(limit.error, FRACTION)}
    opening: list[Block] = [
        Table(say("The models"), columns, rows),
        Paragraph(say("Errors are against the converged membrane: {top}, itself good to about {error}.", **numbers)),
        Bullets(
            [
                [say("{model} is left out. {why}", model=MODEL_NAMES[model], why=why)]
                for model, why in study.left_out.items()
            ]
        ),
    ]
    if study.mesh:
        opening.append(
            Paragraph(say("The membrane shown has bilinear elements of {size}.", size=Amount(study.mesh, LENGTH)))
        )
    subject = say("Wall {name} alone, with no floors, under {load} on its 'from' edge", name=study.name, load=load)
    return Report(say("One wall by five models"), study.building, subject, opening, list(_body(study)))


def _body(study: WallStudy) -> Iterator[Block]:
    building, models, elevation = study.building, study.models, study.elevation
    names = [building.storeys[index].name for index in study.storeys]
    down = list(enumerate(names))[::-1]
    yield Heading(say("Data and assumptions"))
    yield common.materials(building)
    sizes = [Column(say(title), LENGTH, 3) for title in ("Height", "Length", "Thickness")]
    yield Table(
        say("The wall"),
        [common.STOREY, *sizes],
        [
            [n, elevation.heights[i], elevation.storeys[i].wall.length, elevation.storeys[i].wall.thickness]
            for i, n in down
        ],
    )
    places = [Column(say(title), LENGTH, 3) for title in ("Offset", "Width", "Height", "Sill")]
    yield Table(
        say("Openings"),
        [common.STOREY, *places],
        [[n, o.offset, o.width, o.height, o.sill] for i, n in down for o in elevation.storeys[i].wall.openings],
    )
    yield Heading(say("Displacements"))
    series = [(MODEL_NAMES[model], each.displacements) for model, each in models.items()]
    title = say("Displacement of the far edge")
    yield figure(title, building.units, storeys.profiles, elevation.heights, series, say("Displacement"), LENGTH)
    yield Table(
        title,
        [common.STOREY, *(Column(name, LENGTH) for name, _ in series)],
        [[n, *(values[i] for _, values in series)] for i, n in down],
    )
    yield Heading(say("Forces"))
    forces = [
        common.STOREY,
        Column(say("Pier")),
        Column(say("Compression"), FORCE),
        Column(say("Shear"), FORCE),
        Column(say("Moment"), MOMENT),
    ]
    piers: list[list[Cell]] = [
        [n, str(k), *pier] for i, n in down for k, pier in enumerate(models["membrane"].piers[i].tolist(), 1)
    ]
    yield Table(say("Pier forces in the membrane, at each foot"), forces, piers)
    lintels: list[list[Cell]] = [
        [
            n,
            str(k + 1),
            *(each.lintel_shears[i][k] if k < len(each.lintel_shears[i]) else None for each in models.values()),
        ]
        for i, n in down
        for k in range(len(models["membrane"].lintel_shears[i]))
    ]
    yield Table(
        say("Lintel shears"),
        [common.STOREY, Column(say("Lintel")), *(Column(name, FORCE) for name, _ in series)],
        lintels,
    )
    yield Heading(say("Stresses"))
    yield figure(
        say("Stresses in the membrane; tension is positive"), building.units, sections.stress_contours, study.stresses
    )
    yield Paragraph(say("At the corner of an opening a peak grows as the mesh gets finer; design by the forces."))
