"""The main job: one building under one code, analysed, designed and checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from zilzal._building.model import Structure
from zilzal._building.options import Direction
from zilzal._building.weights import FloorWeights
from zilzal._codes.concrete.base import WallStandard
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import BuildingFacts, Irregularity, Measure
from zilzal._codes.registry import CODES
from zilzal._core.arrays import Floats
from zilzal._core.errors import Problem, refuse
from zilzal._core.text import say, suggest
from zilzal._core.trace import Check, Status, Traced, not_evaluated
from zilzal._mechanics.assembly import Part
from zilzal._mechanics.modes import Modes, find_modes
from zilzal._mechanics.skeleton import GravityForces
from zilzal._seismic import regularity
from zilzal._seismic.action import Action, Case, earthquake, forces_only
from zilzal._seismic.combinations import LoadCombination, spell_out
from zilzal._seismic.response import Observer
from zilzal._seismic.shares import shear_shares
from zilzal._seismic.static import SENSES
from zilzal._studies import coverage
from zilzal._studies.prepared import Prepared, studying
from zilzal._studies.wall_design import WallsDesigned, choose_standard, design_all_walls


@dataclass(frozen=True)
class Outcome:
    """Everything that `run` finds, in SI."""

    building: Structure
    code: SeismicCode | None
    weights: FloorWeights
    weight_parts: Mapping[str, Floats]
    rigidity_centres: Floats | None = None
    modes: Modes | None = None
    parts: tuple[Part, ...] = ()
    gravity: GravityForces | None = None
    user_cases: Mapping[str, Case] = field(default_factory=dict)
    action: Action | None = None
    redundancy: Mapping[Direction, Traced] = field(default_factory=dict)
    combinations: tuple[LoadCombination, ...] = ()
    irregularities: tuple[Irregularity, ...] = ()
    design: WallsDesigned = field(default_factory=WallsDesigned)
    checks: tuple[Check, ...] = ()
    warnings: tuple[Problem, ...] = ()

    @property
    def cases(self) -> dict[str, Case]:
        return {**(self.action.cases if self.action else {}), **self.user_cases}

    @property
    def verdict(self) -> str:
        """What lies outside the program is always listed, but cannot make every verdict incomplete."""
        found = {check.status for check in self.checks if not check.id.startswith(coverage.OUTSIDE)}
        return "fail" if Status.FAIL in found else "incomplete" if Status.NOT_EVALUATED in found else "pass"


def analyse(building: Structure, code_id: str | None = None) -> Outcome:
    with studying(building):
        code = bind_code(building, code_id or next(iter(building.codes), None))
        return analyse_prepared(Prepared(building), code)


def bind_code(building: Structure, code_id: str | None) -> SeismicCode | None:
    if code_id is None:
        return None
    if code_id.lower() not in building.codes:
        cause = say("The file gives no parameters for the code '{code}'.", code=code_id)
        raise refuse(cause, suggest(code_id, building.codes), ("codes",))
    ground, slabs = building.storeys[0].plan, [plan.slab for plan in building.plans if plan.slab]
    size = np.ptp(ground.corners, axis=0) if len(ground.corners) else None
    facts = BuildingFacts(
        elevations=building.elevations,
        system=building.system,
        plan_size=None if size is None else (float(size[0]), float(size[1])),
        base_area=shapely.area(ground.slab.gross) if ground.slab else None,
        heaviest_live=max((slab.live for slab in slabs), default=0.0),
    )
    given = dict(building.codes[code_id.lower()])
    if building.analysis.live_share is not None:
        given.setdefault("live_share", building.analysis.live_share)
    return CODES[code_id.lower()](given, facts)


def seismic_weights(prepared: Prepared, code: SeismicCode | None) -> FloorWeights:
    if code is None:
        return prepared.weights.seismic(prepared.building.analysis.live_share or 0.0)
    scope = code.scope
    weights = prepared.weights.seismic(scope("live_share"), scope("dead_share") if "dead_share" in scope else 1.0)
    if "weights" in code.given:
        weights = weights.scaled_to(np.array(code.given["weights"]))
    if not weights.weight.any():
        raise refuse(say("The building weighs nothing."), say("Give the storeys a slab or a weight."), ("storeys",))
    return weights


def analyse_prepared(prepared: Prepared, code: SeismicCode | None) -> Outcome:
    building = prepared.building
    weights = seismic_weights(prepared, code)
    outcome = Outcome(building, code, weights, prepared.weights.parts())
    warnings = list(building.warnings)
    floors = prepared.floors(weights)
    if floors is None:
        action = forces_only(building, code, weights.weight) if code else None
    else:
        observer, modes, skeleton = Observer(building, floors), find_modes(floors), floors.model.skeleton
        outcome = replace(outcome, modes=modes, rigidity_centres=floors.centres_of_rigidity())
        outcome = replace(outcome, user_cases=_user_cases(building, observer))
        if skeleton:
            loads, doubts = prepared.floor_loads
            outcome = replace(outcome, parts=skeleton.parts, gravity=skeleton.gravity(loads, floors.sway_at_reference))
            warnings += doubts
        action = earthquake(building, code, observer, modes, prepared.gravity.from_top().weight) if code else None
    if code and action:
        outcome = _judged(replace(outcome, action=action), code, action, {**prepared.layout, **action.measures})
        warnings += code.warnings
    checks = (*outcome.checks, *coverage.left_out(building, code, has_stiffness=floors is not None))
    return replace(outcome, checks=checks, warnings=tuple(dict.fromkeys(map(building.source.locate, warnings))))


def _user_cases(building: Structure, observer: Observer) -> dict[str, Case]:
    if not building.loads:
        return {}
    response = observer.under(np.array([case.forces for case in building.loads]), members=True)
    return {case.name: Case(response.case(index), case.forces) for index, case in enumerate(building.loads)}


def _judged(outcome: Outcome, code: SeismicCode, action: Action, measures: dict[str, Measure]) -> Outcome:
    """Combine and design, then judge regularity: a weak storey is known only once there is steel."""
    building, dynamic = outcome.building, outcome.building.analysis.method == "spectrum"
    if outcome.gravity:
        outcome = _designed(_with_combinations(outcome, code, action, measures), code, action, outcome.gravity)
    if outcome.design.walls and not any(plan.columns for plan in building.plans):
        strengths = outcome.design.storey_strengths(len(building.storeys))
        measures["strength_to_above"] = regularity.strength_measure(building, strengths)
    found = code.irregularities(measures)
    period = max(forces.design.period.value for forces in action.forces.values())
    checks = (*code.limits_of_use(found, period, dynamic), *action.checks, *outcome.design.checks)
    return replace(outcome, irregularities=found, checks=(*checks, *_transfers(measures)))


def _with_combinations(outcome: Outcome, code: SeismicCode, action: Action, measures: Mapping[str, Measure]) -> Outcome:
    building, redundancy = outcome.building, {}
    for direction in action.forces:
        pair = [action.cases[direction + sense].response for sense in SENSES]
        if rho := code.redundancy(shear_shares(building, outcome.parts, direction, pair)):
            redundancy[direction] = rho
    signed = all(case.loads is not None for case in action.cases.values())
    orthogonal = building.analysis.orthogonal
    if orthogonal == "auto":
        orthogonal = code.orthogonal(code.irregularities(measures), measures, not signed)
    factors = {str(d): redundancy[d].value if d in redundancy else 1.0 for d in action.forces}
    return replace(
        outcome, redundancy=redundancy, combinations=spell_out(code.combinations(), factors, orthogonal, signed)
    )


def _designed(outcome: Outcome, code: SeismicCode, action: Action, gravity: GravityForces) -> Outcome:
    standard = choose_standard(outcome.building, code)
    if not (outcome.building.has_walls and isinstance(standard, WallStandard)):
        return outcome
    forces = (action, outcome.weights.centre, gravity.forces, outcome.combinations)
    return replace(outcome, design=design_all_walls(outcome.building, code, standard, outcome.parts, *forces))


def _transfers(measures: Mapping[str, Measure]) -> Iterator[Check]:
    offsets = [
        measures[key]
        for key, limit in (("offset_members", 0), ("offset_in_plane", 1))
        if key in measures and measures[key].value > limit
    ]
    if offsets:
        why = say("A wall or column stops above the ground. What carries it needs the code's overstrength forces.")
        yield not_evaluated("transfer", "Supports of discontinued members", why)._replace(storey=offsets[0].storey)
