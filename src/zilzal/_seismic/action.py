"""One code's earthquake on the floors: forces, torsion, drifts, stability and the measures of regularity."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from zilzal._building.model import BuildingModel
from zilzal._building.options import Direction
from zilzal._codes.loads import common
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Measure, Measures
from zilzal._core.arrays import Floats
from zilzal._core.errors import refuse
from zilzal._core.text import message
from zilzal._core.trace import Check
from zilzal._mechanics.modes import Modes
from zilzal._seismic import drift, dynamic, modal, regularity, static
from zilzal._seismic.axes import axes_to_test, name_of
from zilzal._seismic.classification import classifying_measures
from zilzal._seismic.response import Response, ResponseRecovery


class Case(NamedTuple):
    response: Response
    loads: Floats | None  # None for the peaks of a spectrum analysis, which balance no loads


@dataclass(frozen=True)
class Action:
    forces: Mapping[Direction, static.Forces]  # those that design and drift use, by either method
    measures: Mapping[str, Measure]
    torsion: Mapping[Direction, static.Torsion] = field(default_factory=dict)
    spectra: Mapping[Direction, dynamic.Scaled] = field(default_factory=dict)
    cases: Mapping[str, Case] = field(default_factory=dict)
    drifts: Mapping[str, drift.Drifts] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()

    def loads(self, direction: Direction, forces: Floats) -> Floats:
        return static.lateral_loads(forces, direction, self.torsion[direction].arm)


def is_modal(building: BuildingModel, code: SeismicCode) -> bool:
    return code.always_modal or building.analysis.method == "spectrum"


def forces_only(building: BuildingModel, code: SeismicCode, weights: Floats, known: Measures) -> Action:
    if is_modal(building, code):
        where = ("codes", code.id) if code.always_modal else ("analysis", "method")
        cause = message("Forces by modes need the building's stiffness, and the storeys have none.")
        raise refuse(cause, message("Give each storey a plan or a stiffness."), where)
    measures = {**known, "mass_to_next": regularity.mass_measure(building, weights)}
    code.classify(measures)
    forces = {d: static.static_forces(code, d, weights, None, None) for d in building.analysis.directions}
    return Action(forces, measures)


def earthquake(
    building: BuildingModel,
    code: SeismicCode,
    recovery: ResponseRecovery,
    modes: Modes,
    carried: Floats,
    known: Measures,
) -> Action:
    """`carried` is the gravity load on and above each storey; `known` is what else is measured of regularity."""
    floors, directions = recovery.floors, building.analysis.directions
    weights = floors.weights.weight
    if code.classifies_building:
        known = {**known, **classifying_measures(building, recovery)}
        code.classify(known)
    peaks = modal.spectrum_peaks(code, building.analysis, recovery, modes) if is_modal(building, code) else {}
    if code.always_modal:
        forces = {d: dynamic.modal_forces(code, d, float(weights.sum()), peaks[d], modes) for d in directions}
    else:
        forces = {d: static.static_forces(code, d, weights, floors, modes) for d in directions}
    action = _with_torsion(building, code, recovery, Action(forces, known))
    if peaks:
        found = code.irregularities(action.measures)
        spectra = {d: dynamic.scale(code, found, d, forces[d], peaks[d]) for d in directions}
        action = replace(action, spectra=spectra, forces={d: each.forces for d, each in spectra.items()})
    for direction in directions:
        action = _with_cases(building, code, recovery, action, direction, carried)
    return action


def _with_torsion(building: BuildingModel, code: SeismicCode, recovery: ResponseRecovery, action: Action) -> Action:
    """Torsion and regularity are judged on signed static cases, whichever method gives the design forces."""
    design = {direction: forces.design for direction, forces in action.forces.items()}
    pairs = [[(axis, design[d].forces) for d, axis in pair.items()] for pair in axes_to_test(building)]
    pushes = [push for pair in pairs for push in pair]
    measures = {
        **action.measures,
        "mass_to_next": regularity.mass_measure(building, recovery.floors.weights.weight),
        **regularity.stiffness_measures(building, recovery, pushes),
        **regularity.torsion_measures(building, recovery, pairs, code.calculation("eccentricity")),
    }
    checks = [
        check
        for axis, forces in pushes
        for storey, ratios in zip(
            building.storeys, regularity.storey_ratios(recovery.floors, axis, forces), strict=True
        )
        if ratios
        for check in code.storey_checks(*ratios, name_of(axis), storey.name)
    ]
    amplified = code.amplifies_torsion(measures.get("edge_to_mean", Measure(1.0)).value)
    torsion = {d: static.accidental_torsion(code, d, forces, recovery, amplified) for d, forces in design.items()}
    return replace(action, measures=measures, torsion=torsion, checks=tuple(checks))


def _with_cases(
    building: BuildingModel,
    code: SeismicCode,
    recovery: ResponseRecovery,
    action: Action,
    direction: Direction,
    carried: Floats,
) -> Action:
    design, for_drift = action.forces[direction].design, action.forces[direction].drift
    loads, checks = action.loads(direction, design.forces), list(action.checks)
    if spectrum := action.spectra.get(direction):
        peak, arm = spectrum.peaks.response, action.torsion[direction].arm
        response = dynamic.with_torsion(recovery, peak, spectrum.force_scale.value, design.forces, direction, arm, True)
        swayed = dynamic.with_torsion(
            recovery, peak, spectrum.drift_scale.value, for_drift.forces, direction, arm, False
        )
        if "mass_rule" in design.calculation:
            checks.append(design.calculation.check(common.MODAL_MASS, direction))
    else:
        response = recovery.under(loads, members=True)
        swayed = recovery.under(action.loads(direction, for_drift.forces))
    first_order = recovery.under(loads, first_order=True)
    stability, factor = drift.stability(building, code, design.calculation, direction, first_order, carried)
    if factor != 1:
        loads, response, swayed = factor * loads, response.times(factor), swayed.times(factor)
    cases, drifts = dict(action.cases), dict(action.drifts)
    for index, name in enumerate(direction + sense for sense in static.SENSES):
        cases[name] = Case(response.case(index), None if spectrum else loads[index])
        drifts[name] = drift.storey_drifts(building, code, for_drift.calculation, name, direction, swayed.case(index))
        checks += drifts[name].checks
    checks += stability
    return replace(action, cases=cases, drifts=drifts, checks=tuple(checks))
