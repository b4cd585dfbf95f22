"""Base shear, its distribution, torsion, drift and regularity."""

from collections.abc import Iterator

import numpy as np

from zilzal._core.arrays import Floats, sum_from_top
from zilzal._core.text import Amount, Text, message
from zilzal._core.trace import Check, Status, values_of
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, NUMBER, TIME
from zilzal._report.chapters import common
from zilzal._report.figures import storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.writers.blocks import Block, Calculation, Cell, Column, Heading, Paragraph, Table, Words
from zilzal._seismic.action import Action
from zilzal._seismic.overturning import overturning
from zilzal._seismic.static import mass_ratios
from zilzal._studies import derivations, dual
from zilzal._studies.result import AnalysisResult

_SHOWN_MASS = 0.005
_PRESENT = {True: message("irregular"), False: message("regular"), None: message("not evaluated")}


def axes_note(result: AnalysisResult) -> Iterator[Text]:
    """Which axes are checked, where they are not just x and y."""
    axes = result.action.axes.values() if result.action else ()
    if any(axis.pair_angle for axis in axes):
        labels = ", ".join(axis.label for axis in axes)
        yield message("The building is checked and designed along {axes}. Angles are measured from x.", axes=labels)
    if result.unchecked_action:
        yield message("The results along x and y are in the output of --json. They do not enter the checks.")


def base_shear(result: AnalysisResult, action: Action, direction: str) -> Calculation:
    found = derivations.of_forces(result, action, direction)
    torsion = action.torsion[direction].steps if direction in action.torsion else ()
    return Calculation(
        message("Period and base shear along {axis}", axis=direction), [each for each in found if each not in torsion]
    )


def forces_and_moments(result: AnalysisResult, action: Action, direction: str) -> tuple[Floats, Floats]:
    return action.forces[direction].design.forces, overturning(result.building, action, result.modes, direction)


def forces(result: AnalysisResult, action: Action) -> Iterator[Block]:
    building = result.building
    by_direction = {direction: forces_and_moments(result, action, direction) for direction in action.forces}
    yield Heading(message("Base shear and its distribution"))
    yield from map(Paragraph, axes_note(result))
    if curve := derivations.spectrum_curve(result):
        periods = {direction: each.design.period.value for direction, each in action.forces.items()}
        yield figure(
            message("The spectrum, with the building's design periods"),
            building.units,
            storeys.spectrum,
            *curve,
            periods,
        )
    for direction, each in action.forces.items():
        design = each.design
        yield Heading(message("Along {axis}", axis=action.axes[direction].label), 2)
        yield Paragraph(
            message(
                "The design period is {period}, and the base shear {shear}.",
                period=Amount(design.period.value, TIME),
                shear=Amount(design.base_shear.value, FORCE),
            )
        )
        yield base_shear(result, action, direction)
        yield from _by_modes(result, action, direction)
        columns = [
            (Column(message("Elevation"), LENGTH), building.elevations),
            (Column(message("Weight"), FORCE), result.weights.weight),
            (Column("w·h", MOMENT), None if action.spectra else result.weights.weight * building.elevations),
            (Column(message("Storey force"), FORCE), design.forces),
            (Column(message("Storey shear"), FORCE), sum_from_top(design.forces)),
            (Column(message("Overturning moment"), MOMENT), by_direction[direction][1]),
            (Column(message("Force for drift"), FORCE), each.drift.forces),
        ]
        yield common.by_storey(message("Forces along {axis}, with any top force", axis=direction), building, columns)
    yield figure(
        message("Design forces, shears and overturning moments"),
        building.units,
        storeys.storey_forces,
        building,
        by_direction,
    )


def _by_modes(result: AnalysisResult, action: Action, direction: str) -> Iterator[Block]:
    if (scaled := action.spectra.get(direction)) is None or result.modes is None:
        return
    peaks = scaled.peaks
    shares = mass_ratios(result.modes, peaks.axis)
    rows: list[list[Cell]] = [
        [str(mode + 1), result.modes.periods[mode], shares[mode], acceleration, own.sum()]
        for mode, acceleration, own in zip(peaks.modes.tolist(), peaks.accelerations, peaks.forces, strict=True)
        if shares[mode] > _SHOWN_MASS
    ]
    columns = [
        Column(message("Mode")),
        Column(message("Period"), TIME),
        Column(message("Mass"), FRACTION, 3),
        Column("Sa, g", NUMBER),
        Column(message("Base shear"), FORCE),
    ]
    yield Table(message("The main modes along {axis}, before scaling", axis=direction), columns, rows)
    text = (
        "Modes used: {count}, with {mass} of the mass, combined by {rule}. Each storey force below is the "
        "difference of two combined shears."
    )
    yield Paragraph(
        message(
            text, count=len(peaks.modes), mass=Amount(peaks.mass_share, FRACTION), rule=peaks.rule.split("-")[0].upper()
        )
    )
    yield Paragraph(
        message("The overturning moments are combined over the modes too, so they are less than these forces give.")
    )


def torsion(result: AnalysisResult, action: Action) -> Iterator[Block]:
    if not action.torsion or result.rigidity_centres is None:
        return
    yield Heading(message("Torsion"))
    yield Paragraph(
        message(
            "The 3D model takes the real eccentricity. In cases + and −, the mass is also moved each way by the "
            "accidental one."
        )
    )
    for direction, each in action.torsion.items():
        yield Calculation(message("Accidental torsion along {axis}", axis=direction), each.steps)
        columns = [
            (Column(message("Accidental eccentricity"), LENGTH, 3), each.eccentricity),
            (Column(message("Edge drift over the mean"), NUMBER), each.edge_to_mean),
            (Column("Ax", NUMBER), each.amplifier),
            (Column(message("Amplified eccentricity"), LENGTH, 3), each.arm),
        ]
        yield common.by_storey(message("Torsion by storey, along {axis}", axis=direction), result.building, columns)


def drift(result: AnalysisResult, action: Action) -> Iterator[Block]:
    if not action.drifts:
        return
    building = result.building
    limits = []
    yield Heading(message("Drift and stability"))
    for direction in action.forces:
        case = max(
            (direction + sense for sense in "+-"), key=lambda name: (action.drifts[name].drift / building.heights).max()
        )
        found = action.drifts[case]
        yield Calculation(
            message("Drift and stability along {axis}, in the governing storey", axis=direction),
            derivations.of_drift(action, direction),
        )
        results = (
            None if found.limit is None else [common.VERDICTS[_status(found.checks, s.name)] for s in building.storeys]
        )
        columns = [
            (Column(message("Elastic displacement"), LENGTH), found.elastic),
            (Column(message("Design displacement"), LENGTH), found.inelastic),
            (Column(message("Storey drift"), LENGTH), found.drift),
            (Column(message("Limit"), LENGTH), found.limit),
            (Column(message("Over the height"), FRACTION, 3), found.drift / building.heights),
            (Column(message("Result")), results),
        ]
        yield common.by_storey(message("Drifts in the governing case, {case}", case=case), building, columns)
        if found.limit is not None:
            limits.append((message("Limit along {axis}", axis=direction), found.limit / building.heights))
    ratios: list[tuple[Words, np.ndarray]] = [
        (name, each.drift / building.heights) for name, each in action.drifts.items()
    ]
    yield figure(
        message("Storey drifts against their limits"), building.units, storeys.drifts, building, ratios, limits
    )


def _status(checks: tuple[Check, ...], storey: str) -> Status:
    failed = any(c.status is Status.FAIL and c.storey == storey and c.id.startswith("drift") for c in checks)
    return Status.FAIL if failed else Status.PASS


def regularity(result: AnalysisResult, action: Action) -> Iterator[Block]:
    building = result.building
    in_design = {id(check) for check in result.design.checks}
    yield Heading(message("Regularity and the checks on the building"))
    table = common.check_table(message("Regularity"), [each.check for each in result.irregularities])
    rows = [
        [*row[:-2], _PRESENT[each.present], row[-1]]
        for row, each in zip(table.rows, result.irregularities, strict=True)
    ]
    yield table._replace(columns=[table.columns[0], *table.columns[2:]], rows=[[row[0], *row[2:]] for row in rows])
    if building.has_walls and any(plan.columns for plan in building.plans):
        shares = [(Column(direction, FRACTION, 3), dual.frame_shares(action, direction)) for direction in action.forces]
        yield common.by_storey(message("The frames' share of each storey's shear"), building, shares)
    made = [c for c in result.checks if id(c) not in in_design and c.status is not Status.NOT_EVALUATED]
    worst = derivations.worst_of_each(made)
    yield Calculation(message("Other limits on the building"), values_of(worst))
    yield common.check_table(message("The worst of each check on the building"), worst)
