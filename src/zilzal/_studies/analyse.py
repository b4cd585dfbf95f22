"""The main job: one building under one code, analysed, designed and checked."""

from dataclasses import replace

import numpy as np

from zilzal._building.idealised import idealised
from zilzal._building.model import BuildingModel
from zilzal._codes.concrete.base import WallStandard
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Measures
from zilzal._core.errors import refuse
from zilzal._core.text import message
from zilzal._mechanics.finite_elements import GravityForces
from zilzal._mechanics.modes import Modes, find_modes
from zilzal._seismic.action import Action, Case, earthquake, forces_only
from zilzal._seismic.combinations import expand_load_combinations, member_cases
from zilzal._seismic.response import ResponseRecovery
from zilzal._seismic.shares import shear_shares
from zilzal._seismic.static import SENSES
from zilzal._studies import code_limits, coverage, dual, load_path
from zilzal._studies.binding import bind_code, has_spectrum, seismic_weights, weight_warnings
from zilzal._studies.factored import FactoredModel, studying
from zilzal._studies.result import AnalysisResult
from zilzal._studies.storey_strength import strength_measures
from zilzal._studies.transfer import Transfer
from zilzal._studies.wall_design import choose_standard, design_all_walls


def analyse(building: BuildingModel, code_id: str | None = None) -> AnalysisResult:
    with studying(building, brief=True):
        building = idealised(building)
        code = bind_code(building, code_id)
        return analyse_factored(building, FactoredModel(building), code)


def analyse_factored(building: BuildingModel, factored: FactoredModel, code: SeismicCode | None) -> AnalysisResult:
    if code and building.analysis.method == "spectrum" and not has_spectrum(building, code):
        remedy = message("Give your own under analysis.spectrum, or use the static method.")
        raise refuse(message("There is no code with a spectrum to use."), remedy, ("analysis", "method"))
    weights = seismic_weights(building, factored.weights, code)
    result = AnalysisResult(
        building,
        code,
        weights,
        factored.weights.parts(),
        warnings=(*building.warnings, *weight_warnings(building, factored.weights, weights, code)),
    )
    floors = factored.floors(weights)
    recovery = ResponseRecovery(building, floors) if floors else None
    if recovery:
        modes = find_modes(recovery.floors)
        result = _without_earthquake(result, factored, recovery, modes)
        if code:
            result = _with_earthquake(result, code, factored, recovery, modes)
    elif code:
        result = replace(result, action=forces_only(building, code, weights.weight, factored.layout))
    if code and result.action:
        result = _judged(result, code, result.action, recovery)
    checks = (*result.checks, *coverage.left_out(building, code, has_stiffness=floors is not None))
    result = coverage.with_clauses(replace(result, checks=checks))
    return replace(result, warnings=tuple(dict.fromkeys(map(building.source.locate, result.warnings))))


def _without_earthquake(
    result: AnalysisResult, factored: FactoredModel, recovery: ResponseRecovery, modes: Modes
) -> AnalysisResult:
    floors, loads = recovery.floors, result.building.loads
    result = replace(result, modes=modes, rigidity_centres=floors.centres_of_rigidity())
    if loads:
        response = recovery.under(np.array([case.forces for case in loads]), members=True)
        result = replace(
            result, user_cases={case.name: Case(response.case(i), case.forces) for i, case in enumerate(loads)}
        )
    if finite_elements := floors.model.finite_elements:
        on_floors, warnings = factored.floor_loads
        gravity = finite_elements.gravity(on_floors, floors.sway_at_reference)
        result = replace(
            result,
            rows=finite_elements.rows,
            gravity=gravity,
            warnings=(*result.warnings, *warnings, *finite_elements.walls.warnings()),
        )
    return result


def _with_earthquake(
    result: AnalysisResult, code: SeismicCode, factored: FactoredModel, recovery: ResponseRecovery, modes: Modes
) -> AnalysisResult:
    building, carried = result.building, factored.gravity.from_top().weight

    def designed(known: Measures) -> tuple[AnalysisResult, Action]:
        action = earthquake(building, code, recovery, modes, carried, known)
        if result.gravity is None or not code.combinations():
            return result, action
        return _combined(result, code, factored, action, result.gravity), action

    combined, action = designed(factored.layout)
    # A weak storey shows only once there is steel, and may change how a spectrum is scaled.
    measures = {**action.measures, **strength_measures(building, combined.design, code.facts.system == "walls")}
    if action.spectra and any(e.present for e in code.irregularities(measures) if e.id == "weak-storey"):
        combined, action = designed(measures)
    result = replace(combined, action=replace(action, measures=measures))
    return replace(result, checks=(*result.checks, *load_path.unjudged(result, recovery, carried)))


def _combined(
    result: AnalysisResult, code: SeismicCode, factored: FactoredModel, action: Action, gravity: GravityForces
) -> AnalysisResult:
    """Redundancy, load combinations, wall design and the envelopes."""
    building, redundancy, signed = result.building, {}, not action.spectra
    for direction in action.forces:
        pair = [action.cases[direction + sense].response for sense in SENSES]
        if rho := code.redundancy(shear_shares(building, result.parts, direction, pair)):
            redundancy[direction] = rho
    orthogonal = building.analysis.orthogonal
    if orthogonal == "auto":
        orthogonal = code.orthogonal(action.measures, dynamic=not signed)
    factors = {str(d): redundancy[d].value if d in redundancy else 1.0 for d in action.forces}
    combinations = expand_load_combinations(code.combinations(), factors, orthogonal, signed)
    cases = member_cases({name: case.response.forces for name, case in action.cases.items()}, signed)
    assert result.rows is not None
    standard, transfer = choose_standard(building, code), Transfer(building, code, result.rows)
    overstrength = transfer.combinations(list(factors), orthogonal, signed)
    if building.has_walls and isinstance(standard, WallStandard):
        forces = (action, result.weights.centre, transfer.loading(gravity.forces, cases, combinations + overstrength))
        result = replace(result, design=design_all_walls(building, code, standard, result.rows, *forces))
    if code.facts.system == "dual" and "dual_share" in code.calculation:
        alone = dual.frames_alone(
            building, code, action, result.parts, ResponseRecovery(building, factored.frames_alone(result.weights))
        )
        standing = {d: rho for d, rho in factors.items() if f"{d}+{dual.ALONE}" in alone.forces}
        if standing:
            seismic = [rule for rule in code.combinations() if rule.seismic]
            combinations += expand_load_combinations(seismic, standing, orthogonal, True, dual.ALONE)
        result, cases = replace(result, frames_alone=alone.forces, checks=alone.checks), cases | alone.forces
    combinations += overstrength
    extremes, checks = transfer.envelopes(gravity, cases, combinations), (*result.checks, *transfer.checks(result))
    return replace(result, redundancy=redundancy, combinations=combinations, envelopes=extremes, checks=checks)


def _judged(
    result: AnalysisResult, code: SeismicCode, action: Action, recovery: ResponseRecovery | None
) -> AnalysisResult:
    found = code.irregularities(action.measures)
    periods = [forces.design.period.value for forces in action.forces.values()]
    checks = (
        *code_limits.checks(result, code, action, recovery),
        *code.limits_of_use(found, max(periods), bool(action.spectra)),
        *action.checks,
        *result.checks,
        *result.design.checks,
        *coverage.untested_regularity(found),
    )
    return replace(result, irregularities=found, checks=checks, warnings=(*result.warnings, *code.warnings))
