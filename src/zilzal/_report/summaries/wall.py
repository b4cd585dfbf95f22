"""The terminal summaries of `zilzal wall` and `zilzal reduce`."""

import numpy as np

from zilzal._core.text import Amount, message
from zilzal._core.units import AREA, FORCE, FRACTION, INERTIA, LENGTH, MOMENT, PER_LENGTH, STRESS, TIME, WARPING
from zilzal._report.summaries.terminal import Cell, Terminal
from zilzal._studies.reductions.cores import Core
from zilzal._studies.reductions.study import LOAD_SHARE, Reductions
from zilzal._studies.wall import WallStudy

MODEL_NAMES = {
    "membrane": message("Membrane"),
    "equivalent_membrane": message("Equivalent membrane"),
    "wide_column": message("Wide column"),
    "rigid_arms": message("Rigid arms"),
    "continuum": message("Continuum"),
    "braced_frame": message("Walls as braced frames"),
    "across_the_plan": message("Lumped across the plan"),
    "up_the_height": message("Lumped up the height"),
    "one_column": message("One column"),
    "two_columns": message("Two columns"),
}


def signed(error: float) -> str:
    return f"{round(100 * error, 1) + 0.0:+.1f} %"


def show_wall(study: WallStudy, out: Terminal) -> None:
    load, models = Amount(study.elevation.load, PER_LENGTH), study.models
    names = [study.building.storeys[index].name for index in study.storeys]
    out.line(
        message("Wall {name} alone, with no floors, under {load} on its 'from' edge", name=study.name, load=load),
        "bold",
    )
    out.heading(message("Displacement of the far edge ({unit})", unit=out.unit(LENGTH)))
    rows: list[list[Cell]] = [
        [name, *(out.number(each.displacements[i], LENGTH) for each in models.values())] for i, name in enumerate(names)
    ]
    rows.reverse()
    rows.append([message("Error at the top"), *(signed(study.error(model)) for model in models)])
    rows.append([message("Degree of coupling"), *(f"{100 * each.coupling:.1f} %" for each in models.values())])
    out.table([message("Storey"), *(MODEL_NAMES[model] for model in models)], rows)
    limit = study.converged
    numbers = {"top": Amount(limit.response.displacements[-1], LENGTH), "error": Amount(limit.error, FRACTION)}
    out.line(
        message("Errors are against the converged membrane: {top}, itself good to about {error}.", **numbers), indent=2
    )
    if study.mesh:
        out.line(
            message("The membrane shown has bilinear elements of {size}.", size=Amount(study.mesh, LENGTH)), indent=2
        )
    for model, reason in study.left_out.items():
        out.line(message("{model} is left out. {why}", model=MODEL_NAMES[model], why=reason), "yellow", 2)
    _forces(study, names, out)
    out.heading(message("Greatest stresses in the membrane ({unit}; tension is positive)", unit=out.unit(STRESS)))
    cells, rows = study.stresses.cells, []
    for label, values in zip(
        (message("Horizontal"), message("Vertical"), message("Shear")), study.stresses.values.T, strict=True
    ):
        places = [cells[index, :2] + cells[index, 2:] / 2 for index in (values.argmin(), values.argmax())]
        at = [", ".join(out.number(each, LENGTH, 3) for each in place) for place in places]
        rows.append([label, out.number(values.min(), STRESS, 3), at[0], out.number(values.max(), STRESS, 3), at[1]])
    out.table(["", message("Least"), message("at"), message("Greatest"), message("at")], rows)
    out.line(
        message("At the corner of an opening a peak grows as the mesh gets finer; design by the forces."), indent=2
    )


def _forces(study: WallStudy, names: list[str], out: Terminal) -> None:
    membrane = study.models["membrane"]
    out.heading(
        message(
            "Pier forces in the membrane, at each foot ({force}, {length})",
            force=out.unit(FORCE),
            length=out.unit(LENGTH),
        )
    )
    rows: list[list[Cell]] = [
        [
            name,
            str(number),
            *(out.number(round(f, 3), d) for f, d in zip(pier.tolist(), (FORCE, FORCE, MOMENT), strict=True)),
        ]
        for name, piers in reversed(list(zip(names, membrane.piers, strict=True)))
        for number, pier in enumerate(piers, 1)
    ]
    out.table(
        [message("Storey"), message("Pier"), message("Compression"), message("Shear"), message("Moment")], rows, words=2
    )
    if any(len(shears) for shears in membrane.coupling_beam_shears):
        out.heading(message("Lintel shears ({unit})", unit=out.unit(FORCE)))
        rows = [
            [
                name,
                *(
                    ", ".join(out.number(shear, FORCE) for shear in each.coupling_beam_shears[i])
                    for each in study.models.values()
                ),
            ]
            for i, name in enumerate(names)
        ]
        out.table([message("Storey"), *(MODEL_NAMES[model] for model in study.models)], rows[::-1])


def show_reductions(study: Reductions, out: Terminal) -> None:
    if study.building.name:
        out.line(study.building.name, "bold")
    out.line(
        message(
            "Each model carries {share} of the weight, in proportion to weight times height.",
            share=Amount(LOAD_SHARE, FRACTION),
        )
    )
    for direction, full in study.full.items():
        out.heading(message("Along {axis}", axis=direction))
        rows: list[list[Cell]] = [
            [message("Full model"), out.number(full.roof, LENGTH), "", out.number(full.period, TIME), ""]
        ]
        for model, reduced in study.models.items():
            if sway := reduced.sways.get(direction):
                error = study.errors(model, direction)
                rows.append(
                    [
                        MODEL_NAMES[model],
                        out.number(sway.roof, LENGTH),
                        signed(error.roof),
                        out.number(sway.period, TIME),
                        signed(error.period),
                    ]
                )
        out.table(
            [
                "",
                message("Roof, {unit}", unit=out.unit(LENGTH)),
                message("Error"),
                message("Period, s"),
                message("Error"),
            ],
            rows,
        )
        for model, reduced in study.models.items():
            if reason := reduced.left_out.get(direction):
                out.line(message("{model} is left out. {why}", model=MODEL_NAMES[model], why=reason), "yellow", 2)
    if study.modules:
        out.heading(
            message(
                "Members of the braced frames ({unit}); they are fictitious, and may be negative", unit=out.unit(LENGTH)
            )
        )
        rows = [
            [
                m.wall,
                study.building.storeys[m.storey].name,
                out.number(m.column_area, AREA),
                out.number(m.column_inertia, INERTIA),
                out.number(m.diagonal_area, AREA),
            ]
            for m in study.modules
        ]
        out.table(
            [
                message("Wall"),
                message("From storey"),
                message("Column area"),
                message("Column inertia"),
                message("Diagonal area"),
            ],
            rows,
            words=2,
        )
    for core in study.cores:
        _core(core, out)


def _core(core: Core, out: Terminal) -> None:
    out.heading(message("Core {name}, by itself", name=core.name))
    section = core.section
    if section is None or core.roofs is None:
        out.line(message("It is left out. {why}", why=core.left_out), "yellow", 2)
        return
    rows: list[list[Cell]] = [
        [
            label,
            ", ".join(out.number(each, dimension) for each in np.round(np.atleast_1d(values), 9)),
            out.unit(dimension),
        ]
        for label, values, dimension in (
            (message("Area"), section.area, AREA),
            (message("Centroid"), section.centroid, LENGTH),
            (message("Shear centre"), section.shear_centre, LENGTH),
            (message("Principal inertias"), section.inertia, INERTIA),
            (message("Torsion constant J"), section.open_torsion + section.closed_torsion, INERTIA),
            (message("Warping constant"), section.warping, WARPING),
            (message("Spacing of the two columns"), core.spacing, LENGTH),
        )
    ]
    out.table([message("Lowest storey"), "", ""], rows)
    errors: list[list[Cell]] = [
        [MODEL_NAMES[model], *map(signed, core.errors(model))] for model in core.roofs if model != "full"
    ]
    out.table(
        [message("Error at the roof"), message("Sway along x"), message("Sway along y"), message("Twist")], errors
    )
