"""The terminal summary of `zilzal run`: the verdict and the failures first."""

from collections.abc import Sequence

import numpy as np

from zilzal._building.options import AXIS
from zilzal._core.text import Text, message
from zilzal._core.trace import Basis, Status, Traced
from zilzal._core.units import FORCE, LENGTH, MOMENT, NUMBER, TIME, Dimension
from zilzal._mechanics.frame import Force
from zilzal._report import findings
from zilzal._report.chapters.earthquake import axes_note
from zilzal._report.schedule import schedules
from zilzal._report.summaries.terminal import Cell, Terminal
from zilzal._report.writers.layout import table_cells
from zilzal._seismic.action import Action
from zilzal._seismic.envelopes import Extreme, governing
from zilzal._studies import derivations, dual
from zilzal._studies.result import AnalysisResult

_COLOURS = {"fail": "bold red", "incomplete": "bold yellow", "pass": "bold green"}
_MODES_SHOWN = 3
_FINDINGS_SHOWN = 25
_MOMENTS = [Force.MOMENT_MAJOR, Force.MOMENT_MINOR]
_SHEARS = [Force.SHEAR_MAJOR, Force.SHEAR_MINOR]
_FRAME_FORCES: tuple[tuple[Text, str, list[Force], Extreme, Dimension], ...] = (
    (message("Column compression"), "column", [Force.AXIAL], "maximum", FORCE),
    (message("Least compression"), "column", [Force.AXIAL], "minimum", FORCE),
    (message("Column moment"), "column", _MOMENTS, "magnitude", MOMENT),
    (message("Column shear"), "column", _SHEARS, "magnitude", FORCE),
    (message("Beam sagging"), "beam", [Force.MOMENT_MAJOR], "maximum", MOMENT),
    (message("Beam hogging"), "beam", [Force.MOMENT_MAJOR], "minimum", MOMENT),
    (message("Beam shear"), "beam", [Force.SHEAR_MAJOR], "magnitude", FORCE),
)


def show_run(result: AnalysisResult, out: Terminal) -> None:
    if result.building.name:
        out.line(result.building.name, "bold")
    if result.code:
        out.line(message(result.code.title))
    out.heading(findings.verdict(result), _COLOURS[result.verdict])
    _failures(result, out)
    _not_evaluated(findings.HOLDING_BACK, findings.holding_back(result.checks), result, out)
    _storeys(result, out)
    _modes(result, out)
    if result.action:
        _directions(result, result.action, out)
    _user_cases(result, out)
    _frame_shares(result, out)
    _frame_forces(result, out)
    for table in schedules(result):
        headings, *rows = table_cells(table, out.units)
        out.heading(table.title)
        out.table(headings, rows, words=next(i for i, column in enumerate(table.columns) if column.dimension))
    _reservations(result, out)


def _failures(result: AnalysisResult, out: Terminal) -> None:
    failed = findings.findings(result.checks, Status.FAIL)
    if failed:
        out.heading(message("Failed checks"))
    for finding in failed[:_FINDINGS_SHOWN]:
        check = finding.worst
        out.line(findings.headline(result.building, finding), "red", 2)
        source = (
            message("{clause}; rests on recalled provisions", clause=message(check.clause))
            if check.basis is Basis.UNVERIFIED
            else message(check.clause)
        )
        out.line(
            message("{numbers} ({source})", numbers=findings.comparison(check) or message("Not met"), source=source),
            indent=4,
        )
        if check.note:
            out.line(check.note, indent=4)
    if len(failed) > _FINDINGS_SHOWN:
        out.line(message("And {count} more, listed by --json.", count=len(failed) - _FINDINGS_SHOWN), indent=2)


def _storeys(result: AnalysisResult, out: Terminal) -> None:
    building, action = result.building, result.action
    total = out.number(result.weights.weight.sum(), FORCE, 6)
    units = {"force": out.unit(FORCE), "length": out.unit(LENGTH)}
    out.heading(message("Storeys ({force}, {length}); seismic weight {total} {force}", total=total, **units))
    columns: list[tuple[Cell, list[str]]] = [
        (message("Storey"), [storey.name for storey in building.storeys]),
        (message("Elevation"), [out.number(level, LENGTH) for level in building.elevations]),
        (message("Weight"), [out.number(weight, FORCE, 5) for weight in result.weights.weight]),
    ]
    if result.rigidity_centres is not None:
        for heading, centres in (
            (message("Mass at"), result.weights.centre),
            (message("Rigidity at"), result.rigidity_centres),
        ):
            rounded = np.round(centres, 2) / out.units.size(LENGTH) + 0.0
            columns.append((heading, [f"{x:.6g}, {y:.6g}" for x, y in rounded]))
    for direction, forces in action.forces.items() if action else ():
        columns.append((f"F{direction}", [out.number(force, FORCE) for force in forces.design.forces]))
    if action and action.drifts:
        worst = np.max([each.drift for each in action.drifts.values()], axis=0) / building.heights
        columns.append((message("Drift"), [f"{100 * ratio:.2f} %" for ratio in worst]))
    headings, cells = zip(*columns, strict=True)
    out.table(headings, reversed(list(zip(*cells, strict=True))))


def _modes(result: AnalysisResult, out: Terminal) -> None:
    if result.modes is None or not len(result.modes.periods):
        return
    out.heading(message("Modes"))
    first = zip(result.modes.periods[:_MODES_SHOWN], result.modes.mass_ratio, strict=False)
    rows = [
        [str(number), out.number(period, TIME), *(f"{100 * share:.1f} %" for share in ratio)]
        for number, (period, ratio) in enumerate(first, 1)
    ]
    out.table([message("Mode"), message("Period, s"), message("Mass in x"), message("in y"), message("in twist")], rows)


def _directions(result: AnalysisResult, action: Action, out: Terminal) -> None:
    def row(label: Cell, values: list[Traced | None], dimension: Dimension) -> list[list[Cell]]:
        if not any(values):
            return []
        return [[label, out.unit(dimension), *(out.number(value and value.value, dimension) for value in values)]]

    forces = list(action.forces.values())
    scaled = [] if result.code and result.code.always_modal else list(action.spectra.values())
    rows = [
        *row(message("Approximate period"), [each.approximate_period for each in forces], TIME),
        *row(message("Computed period"), [each.computed_period for each in forces], TIME),
        *row(message("Design period"), [each.design.period for each in forces], TIME),
        *row(message("Static base shear"), [each.static.design.base_shear for each in scaled], FORCE),
        *row(
            message("Base shear from the spectrum"),
            [each.forces.design.calculation["V_dynamic"] for each in scaled],
            FORCE,
        ),
        *row(message("Scale on forces"), [each.force_scale for each in scaled], NUMBER),
        *row(message("Scale on drifts"), [each.drift_scale for each in scaled], NUMBER),
        *row(message("Base shear"), [each.design.base_shear for each in forces], FORCE),
        *row(message("Top force"), [each.design.top_force for each in forces], FORCE),
        *row(message("Base shear for drift"), [each.drift.base_shear for each in forces], FORCE),
        *row(message("Redundancy factor"), [result.redundancy.get(direction) for direction in action.forces], NUMBER),
    ]
    if action.spectra:
        peaks = [each.peaks for each in action.spectra.values()]
        rows.append([message("Modes used"), "", *(str(len(each.modes)) for each in peaks)])
        rows.append([message("Mass in them"), "%", *(f"{100 * each.mass_share:.1f}" for each in peaks)])
    if action.drifts:
        pairs = [[action.drifts[direction + sense] for sense in "+-"] for direction in action.forces]
        roofs = [out.number(max(each.inelastic[-1] for each in pair), LENGTH) for pair in pairs]
        rows.append(
            [message("Greatest Ax"), "", *(out.number(t.amplifier.max(), NUMBER) for t in action.torsion.values())]
        )
        rows.append([message("Design roof displacement"), out.unit(LENGTH), *roofs])
    allowable = result.code and result.code.level == "allowable-stress"
    out.heading(message("Earthquake, at allowable-stress level") if allowable else message("Earthquake"))
    out.table(["", "", *action.forces], rows, words=2)
    for note in axes_note(result):
        out.line(note, indent=2)
    for found in (each.check for each in result.irregularities if each.present):
        where = findings.headline(result.building, findings.Finding(found, (found.storey,) if found.storey else ()))
        out.line(
            message("Irregular. {where}: {numbers}.", where=where, numbers=findings.comparison(found)), "yellow", 2
        )


def _user_cases(result: AnalysisResult, out: Terminal) -> None:
    if not result.user_cases:
        return
    out.heading(message("Your load cases ({force}, {length})", force=out.unit(FORCE), length=out.unit(LENGTH)))
    rows = []
    for name, case in result.user_cases.items():
        response = case.response
        moments = np.abs(response.forces[..., _MOMENTS])
        shears = [out.number(response.storey_shears[0, axis], FORCE) for axis in AXIS.values()]
        roof = [out.number(round(float(response.displacements[-1, axis]), 9), LENGTH) for axis in AXIS.values()]
        rows.append([name, *shears, *roof, out.number(moments.max() if moments.size else None, MOMENT)])
    out.table([message("Case"), "Vx", "Vy", message("Roof ux"), message("Roof uy"), message("Largest moment")], rows)


def _frame_shares(result: AnalysisResult, out: Terminal) -> None:
    building, action = result.building, result.action
    if action and building.has_walls and any(plan.columns for plan in building.plans):
        columns = [[f"{100 * share:.1f} %" for share in dual.frame_shares(action, name)] for name in action.axes]
        rows = list(zip([storey.name for storey in building.storeys], *columns, strict=True))
        out.heading(message("The frames' share of each storey's shear"))
        out.table([message("Storey"), *action.axes], reversed(rows))


def _frame_forces(result: AnalysisResult, out: Terminal) -> None:
    rows: list[list[Cell]] = []
    for label, kind, forces, extreme, dimension in _FRAME_FORCES:
        of_kind = [index for index, part in enumerate(result.parts) if part.member.kind == kind]
        if result.envelopes is not None and of_kind:
            found = governing(result.envelopes, of_kind, forces, extreme)
            part = result.parts[found.part]
            storey = result.building.storeys[part.storey]
            combination = result.combinations[found.combination]
            rows.append(
                [label, part.member.name, storey.name, combination.name, out.units.show(found.value, dimension)]
            )
    if rows:
        out.heading(message("Greatest factored forces in the frames (--json has every member's)"))
        out.table(["", message("Member"), message("Storey"), message("Combination"), ""], rows, words=4)


def _not_evaluated(title: Text, found: Sequence[findings.Finding], result: AnalysisResult, out: Terminal) -> None:
    if found:
        out.heading(title)
    for finding in found:
        out.line(
            message("{what}. {why}", what=findings.headline(result.building, finding), why=finding.worst.note), indent=2
        )


def _reservations(result: AnalysisResult, out: Terminal) -> None:
    _not_evaluated(message("Not evaluated, and outside the verdict"), findings.outside(result.checks), result, out)
    if unverified := derivations.recalled(result):
        out.heading(message("Recalled, to be confirmed against the printed code (each can be set in the file)"))
        out.line(", ".join(dict.fromkeys(each.symbol for each in unverified)), indent=2)
    if notes := list(derivations.notes(result)):
        out.heading(message("Notes"))
        for note in notes:
            out.line(note, indent=2)
