"""What follows every edit: the verdict and its findings, and the one view that is showing."""

from collections.abc import Callable, Iterator

import numpy as np

from zilzal._api.results import Analysis
from zilzal._app.views import member, plan
from zilzal._app.wire import Json, StudyRequest, problem_data
from zilzal._core import units
from zilzal._core.arrays import sum_from_top
from zilzal._core.text import message
from zilzal._core.trace import Status
from zilzal._formats.results.encoder import Encoder
from zilzal._formats.results.run import mode_shapes
from zilzal._report import findings
from zilzal._report.chapters import building, common, design, earthquake, members
from zilzal._report.schedule import quantities, schedules
from zilzal._report.writers.blocks import Block, Bullets, Calculation, Heading
from zilzal._report.writers.layout import MARKS, PrintedUnits, on_screen
from zilzal._seismic.modal import design_accelerations
from zilzal._studies import derivations
from zilzal._studies.compare import headline
from zilzal._studies.result import AnalysisResult

_LONGEST_PERIOD = 4.0
_PLOTTED = 201
_MOST_MODES = 24


def view(analysis: Analysis, ask: StudyRequest) -> Json:
    result = analysis._result
    encode = Encoder(result.building.units)
    printed = PrintedUnits.of(result.building.units)
    rows = {name: headline(result, result.action, name) for name in result.action.axes} if result.action else {}
    most_drift = sorted(rows, key=lambda name: rows[name].drift_ratio or 0.0)[-2:]  # the page has room for two
    directions = [
        {"direction": name, "period": row.period, "drift": row.drift_ratio, "drift_limit": row.drift_limit}
        | {"base_shear": encode.numbers(row.base_shear, units.FORCE)}
        for name, row in rows.items()
        if name in most_drift
    ]
    return {
        "verdict": result.verdict,
        "verdict_text": findings.verdict(result).render(printed),
        "weight": analysis.weight,
        "directions": directions,
        "findings": list(_findings(result, printed)),
        "warnings": [problem_data(warning) for warning in result.warnings],
        "cases": list(result.cases),
        "storeys": [storey.name for storey in result.building.storeys],
        "levels": encode.numbers(np.append(0.0, result.building.elevations), units.LENGTH),
        "centres": encode.numbers(result.weights.centre, units.LENGTH),
        ask.view: _VIEWS[ask.view](result, ask, encode) if ask.view in _VIEWS else None,
    }


def _findings(result: AnalysisResult, printed: PrintedUnits) -> Iterator[Json]:
    storeys = [storey.name for storey in result.building.storeys]
    for status in (Status.FAIL, Status.NOT_EVALUATED):
        for finding in sorted(findings.findings(result.checks, status), key=lambda each: -each.worst.dc_ratio):
            check = finding.worst
            numbers = findings.comparison(finding.worst)
            yield {
                "id": check.id,
                "status": status.value,
                "title": findings.headline(result.building, finding).render(printed),
                "numbers": numbers and numbers.render(printed),
                "clause": f"{message(check.clause)} {MARKS.get(check.basis, '')}".strip(),
                "note": check.note and check.note.render(printed),
                "members": list(check.members),
                "storey": storeys.index(check.storey) if check.storey in storeys else None,
            }


def _plan(result: AnalysisResult, ask: StudyRequest, encode: Encoder) -> Json:
    storey = min(ask.storey, len(result.building.storeys) - 1)
    # Until a case is chosen, it is the one that governs the wall that is being looked at.
    governing = (each.governing.case for each in result.design.of_drawn_member(ask.member, storey))
    case = next((each for each in (ask.case, *governing, *result.cases) if each in result.cases), None)
    chosen = member.view(result, ask.member, storey, case, encode) if ask.member else None
    return plan.view(result, storey, case, encode) | {"storey": storey, "case": case, "member": chosen}


def _storeys(result: AnalysisResult, _: StudyRequest, encode: Encoder) -> Json:
    structure, action = result.building, result.action
    forces = {axis: earthquake.forces_and_moments(result, action, axis) for axis in action.forces} if action else {}
    blocks: list[Block] = []
    for chapter in (earthquake.forces, earthquake.drift, earthquake.torsion):
        blocks += chapter(result, action) if action else ()
    return {
        "forces": [
            {
                "name": direction,
                "force": encode.numbers(each, units.FORCE),
                "shear": encode.numbers(sum_from_top(each), units.FORCE),
                "moment": encode.numbers(moments, units.MOMENT),
            }
            for direction, (each, moments) in forces.items()
        ],
        "drifts": [
            {
                "name": name,
                "ratio": encode.numbers(100 * each.drift / structure.heights),
                "limit": None if each.limit is None else encode.numbers(100 * each.limit / structure.heights),
            }
            for name, each in (action.drifts.items() if action else ())
        ],
        "blocks": on_screen([*blocks, *building.weights(result), *members.forces(result)], structure.units),
    }


def _design(result: AnalysisResult, _: StudyRequest, __: Encoder) -> Json:
    structure, action = result.building, result.action
    blocks = list(common.first_page(structure, findings.verdict(result), result.verdict, result.checks))
    if result.design.standard:
        blocks += (Heading(message("Reinforcement schedule and quantities")), *schedules(result), quantities(result))
        blocks += design.appendix(result)
    blocks += earthquake.regularity(result, action) if action else ()
    blocks += Heading(message("Notes")), Bullets([[note] for note in derivations.notes(result)]), common.MARKS_EXPLAINED
    blocks += list(common.reservations(structure, result.checks, derivations.recalled(result), blocks, ()))
    return {"blocks": on_screen(blocks, structure.units)}


def _modes(result: AnalysisResult, _: StudyRequest, encode: Encoder) -> Json:
    blocks = on_screen(list(building.modes(result)), result.building.units)
    return {"modes": mode_shapes(result, encode)[:_MOST_MODES], "blocks": blocks}


def _spectrum(result: AnalysisResult, ask: StudyRequest, encode: Encoder) -> Json | None:
    code = result.code
    action = result.action
    table = result.building.analysis.spectrum
    if code is None or action is None or (coarse := derivations.spectrum_curve(result)) is None:
        return None
    own = {direction: each.design.period.value for direction, each in action.forces.items()}
    period = float(np.clip(ask.period or max(own.values()), *(coarse[0][[0, -1]] if table else (0, np.inf))))
    longest = coarse[0][-1] if table else max(_LONGEST_PERIOD, 1.2 * max(own.values()))
    periods = np.union1d(np.linspace(coarse[0][0], longest, _PLOTTED), coarse[0][coarse[0] <= longest])
    periods = np.append(periods, period)
    elastic = np.interp(periods, *coarse[:2]) if table else code.spectrum(periods)
    reduced = design_accelerations(code, table, periods)
    shear = None
    if code.level and not code.always_modal:
        along = code.along(next(iter(action.forces)), float(result.weights.weight.sum()), None)
        shear = code.design_forces(along.where(T=period), result.weights.weight).base_shear
    shown = [None if table else code.calculation.where(Tn=period)["Sa"], shear]
    return {
        "periods": periods[:-1].tolist(),
        "elastic": elastic[:-1].tolist(),
        "design": reduced[:-1].tolist(),
        "own": own,
        "at": {"period": period, "elastic": elastic[-1], "design": reduced[-1], "base_shear": encode.value(shear)},
        "blocks": on_screen(
            [Calculation(message("Calculation"), shown), common.MARKS_EXPLAINED], result.building.units
        ),
    }


_VIEWS: dict[str, Callable[[AnalysisResult, StudyRequest, Encoder], Json | None]] = {
    "plan": _plan,
    "forces": _storeys,
    "design": _design,
    "modes": _modes,
    "spectrum": _spectrum,
}
