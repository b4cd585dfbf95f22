"""Base shear, its distribution, torsion, drift and regularity."""

from collections.abc import Iterator

import numpy as np

from zilzal._core.arrays import Floats, sum_from_top
from zilzal._core.text import Amount, message
from zilzal._core.trace import Check, Status, values_of
from zilzal._core.units import FORCE, FRACTION, LENGTH, MOMENT, NUMBER, TIME
from zilzal._report.checks import RESULT, STATUSES, WHERE, check_table
from zilzal._report.figures import storeys
from zilzal._report.figures.canvas import figure
from zilzal._report.tables import BASE_SHEAR, ELEVATION, MODE, PERIOD, by_storey
from zilzal._report.writers.blocks import Block, Cell, Derivation, Heading, Paragraph, Table, TableColumn, Words, column
from zilzal._seismic.action import Action
from zilzal._seismic.overturning import overturning
from zilzal._seismic.static import mass_ratios
from zilzal._studies import derivations, dual
from zilzal._studies.compare import headline
from zilzal._studies.result import AnalysisResult

ALONG = column("Along")
SEISMIC_WEIGHT = column("Seismic weight", FORCE, 5)
ELASTIC_RESPONSE = (column("Roof", LENGTH, 3), column("Moment", MOMENT))
_SHOWN_MASS = 0.005
_PRESENT = {True: message("irregular"), False: message("regular"), None: message("not evaluated")}


def axes_note(result: AnalysisResult) -> Iterator[Paragraph]:
    """Which axes are checked, where they are not just x and y."""
    axes = result.action.axes.values() if result.action else ()
    if any(axis.pair_angle for axis in axes):
        labels = ", ".join(axis.label for axis in axes)
        text = "The building is checked and designed along {axes}. Angles are measured from x."
        yield Paragraph(message(text, axes=labels))
    if result.unchecked_action:
        yield Paragraph(message("The results along x and y are in the output of --json. They do not enter the checks."))


def main_results(result: AnalysisResult, only: str | None = None) -> Table:
    """A row for each direction, or for only one."""
    columns = [
        ALONG,
        column("Design period", TIME, 3),
        SEISMIC_WEIGHT,
        BASE_SHEAR,
        TableColumn("V / W", FRACTION, 3),
        column("Drift", FRACTION, 3),
        column("Limit", FRACTION, 3),
        *ELASTIC_RESPONSE,
    ]
    rows: list[list[Cell]] = []
    action = result.action
    for direction in action.axes if action else ():
        if action and only in (None, direction):
            found = headline(result, action, direction)
            forces = (found.period, found.weight, found.base_shear, found.base_shear / found.weight)
            motions = (found.drift_ratio, found.drift_limit, found.roof_displacement)
            rows.append([action.axes[direction].label, *forces, *motions, found.largest_moment])
    return Table(message("Main results"), columns, rows)


def base_shear(result: AnalysisResult, action: Action, direction: str) -> Derivation:
    found = derivations.of_forces(result, action, direction)
    torsion = action.torsion[direction].steps if direction in action.torsion else ()
    return Derivation(
        message("Period and base shear along {axis}", axis=direction), [each for each in found if each not in torsion]
    )


def forces_and_moments(result: AnalysisResult, action: Action, direction: str) -> tuple[Floats, Floats]:
    return action.forces[direction].design.forces, overturning(result.building, action, result.modes, direction)


def forces(result: AnalysisResult, action: Action) -> Iterator[Block]:
    building = result.building
    by_direction = {direction: forces_and_moments(result, action, direction) for direction in action.forces}
    yield Heading(message("Base shear and its distribution"))
    yield from axes_note(result)
    if curve := derivations.spectrum_curve(result):
        periods = {direction: each.design.period.value for direction, each in action.forces.items()}
        caption = message("The spectrum, with the building's design periods")
        yield figure(caption, building.units, storeys.spectrum, *curve, periods)
    for direction, each in action.forces.items():
        design = each.design
        yield Heading(message("Along {axis}", axis=action.axes[direction].label), 2)
        period = Amount(design.period.value, TIME)
        shear = Amount(design.base_shear.value, FORCE)
        yield Paragraph(
            message("The design period is {period}, and the base shear {shear}.", period=period, shear=shear)
        )
        yield base_shear(result, action, direction)
        yield from _by_modes(result, action, direction)
        columns = [
            (ELEVATION, building.elevations),
            (column("Weight", FORCE), result.weights.weight),
            (TableColumn("w·h", MOMENT), None if action.spectra else result.weights.weight * building.elevations),
            (column("Storey force", FORCE), design.forces),
            (column("Storey shear", FORCE), sum_from_top(design.forces)),
            (column("Overturning moment", MOMENT), by_direction[direction][1]),
            (column("Force for drift", FORCE), each.drift.forces),
        ]
        yield by_storey(message("Forces along {axis}, with any top force", axis=direction), building, columns)
    caption = message("Design forces, shears and overturning moments")
    yield figure(caption, building.units, storeys.storey_forces, building, by_direction)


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
    columns = [MODE, PERIOD, column("Mass", FRACTION, 3), TableColumn("Sa, g", NUMBER), BASE_SHEAR]
    yield Table(message("The main modes along {axis}, before scaling", axis=direction), columns, rows)
    text = (
        "Modes used: {count}, with {mass} of the mass, combined by {rule}. Each storey force below is the "
        "difference of two combined shears."
    )
    rule = peaks.rule.split("-")[0].upper()
    yield Paragraph(message(text, count=len(peaks.modes), mass=Amount(peaks.mass_share, FRACTION), rule=rule))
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
        yield Derivation(message("Accidental torsion along {axis}", axis=direction), each.steps)
        columns = [
            (column("Accidental eccentricity", LENGTH, 3), each.eccentricity),
            (column("Edge drift over the mean", NUMBER), each.edge_to_mean),
            (TableColumn("Ax", NUMBER), each.amplifier),
            (column("Amplified eccentricity", LENGTH, 3), each.arm),
        ]
        yield by_storey(message("Torsion by storey, along {axis}", axis=direction), result.building, columns)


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
        yield Derivation(
            message("Drift and stability along {axis}, in the governing storey", axis=direction),
            derivations.of_drift(action, direction),
        )
        results = None if found.limit is None else [STATUSES[_status(found.checks, s.name)] for s in building.storeys]
        columns = [
            (column("Elastic displacement", LENGTH), found.elastic),
            (column("Design displacement", LENGTH), found.inelastic),
            (column("Storey drift", LENGTH), found.drift),
            (column("Limit", LENGTH), found.limit),
            (column("Over the height", FRACTION, 3), found.drift / building.heights),
            (RESULT, results),
        ]
        yield by_storey(message("Drifts in the governing case, {case}", case=case), building, columns)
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


def frame_shares(result: AnalysisResult, action: Action) -> Iterator[Table]:
    building = result.building
    if building.has_walls and any(plan.columns for plan in building.plans):
        shares = [
            (TableColumn(direction, FRACTION, 3), dual.frame_shares(action, direction)) for direction in action.forces
        ]
        yield by_storey(message("The frames' share of each storey's shear"), building, shares)


def regularity(result: AnalysisResult, action: Action) -> Iterator[Block]:
    in_design = {id(check) for check in result.design.checks}
    yield Heading(message("Regularity and the checks on the building"))
    words = [_PRESENT[each.present] for each in result.irregularities]
    yield check_table(message("Regularity"), [each.check for each in result.irregularities], words).without(WHERE)
    yield from frame_shares(result, action)
    made = [c for c in result.checks if id(c) not in in_design and c.status is not Status.NOT_EVALUATED]
    worst = derivations.worst_of_each(made)
    yield Derivation(message("Other limits on the building"), values_of(worst))
    yield check_table(message("The worst of each check on the building"), worst)
