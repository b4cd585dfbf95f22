"""The two jobs: push a building and judge it, or judge a curve that another program found."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from zilzal._building.backbones import LEVELS
from zilzal._building.model import Structure
from zilzal._building.options import AXIS, Direction
from zilzal._building.weights import weigh
from zilzal._codes.assessment import PROVISIONS, demand
from zilzal._codes.loads.base import SeismicCode
from zilzal._core.arrays import Floats
from zilzal._core.errors import Problem, refuse
from zilzal._core.progress import advance
from zilzal._core.provisions import Scope
from zilzal._core.text import Amount, Text, say, suggest
from zilzal._core.trace import Check, Status, Traced, not_evaluated, verdict_of
from zilzal._core.units import FORCE, LENGTH
from zilzal._nonlinear.hinges import Hinge
from zilzal._nonlinear.history import End, History
from zilzal._nonlinear.member_hinges import HingeMaker
from zilzal._studies.binding import bind_code, seismic_weights
from zilzal._studies.prepared import studying
from zilzal._studies.pushover import judging
from zilzal._studies.pushover.acceptance import Assessment, Collapse, first_past_limits, name_mechanism
from zilzal._studies.pushover.demand import Demand, demand_on, demand_scope, earthquake_of
from zilzal._studies.pushover.modal import BEFORE_MODES, Modal, higher_modes, modal_pushover
from zilzal._studies.pushover.model import PushoverModel
from zilzal._studies.pushover.patterns import PATTERNS, first_mode, loading_for
from zilzal._studies.pushover.steel import Steel
from zilzal._studies.pushover.yielding import TRIAL_SHARE, with_hinges

_USUAL_DRIFT, _MOST_DRIFT = 0.04, 0.3
_DIRECTIONS = {sign + axis: (axis, -1.0 if sign == "-" else 1.0) for sign in ("", "+", "-") for axis in AXIS}
_ENDS_SHORT = (End.TARGET, End.MECHANISM, End.NUMERICS)


@dataclass(frozen=True)
class Performance:
    building: Structure
    direction: str
    demand: Demand
    verdict: str
    checks: tuple[Check, ...]
    notes: tuple[Text, ...]
    warnings: tuple[Problem, ...]


@dataclass(frozen=True)
class Pushover(Performance):
    pattern: str
    target: float
    period: float
    loads: Floats
    hinges: tuple[Hinge, ...] = field(repr=False)
    history: History = field(repr=False)
    judge: judging.Judge = field(repr=False, compare=False)
    mechanism: Collapse | None
    limits_reached: dict[str, float | None]
    modal: Modal | None
    assessment: Assessment
    at_point: bool  # else the assessment is of the curve's end
    levels: dict[str, str | None]  # by each method that has a point
    designed: tuple[str, ...]
    used: tuple[Traced, ...]


def _chosen(value: str, known: list[str], what: str) -> str:
    match = next((each for each in known if each.casefold() == str(value).strip().casefold()), None)
    if match is None:
        raise refuse(say("There is no {what} '{value}'.", what=say(what), value=value), suggest(str(value), known))
    return match


def _request(building: Structure, direction: str | None, behaviour: str | None) -> tuple[Direction, float, str]:
    axis, sense = _DIRECTIONS[_chosen(direction or building.analysis.directions[0], list(_DIRECTIONS), "direction")]
    return axis, sense, _chosen(behaviour or building.pushover.type, list(demand.TYPES), "type of behaviour")


def target_of(building: Structure, to: float | None) -> float:
    height = float(building.elevations[-1])
    if to is not None and not (math.isfinite(to) and 1e-9 * height < to <= _MOST_DRIFT * height):
        cause = say("The roof cannot be pushed to {to}.", to=Amount(to, LENGTH) if math.isfinite(to) else str(to))
        remedy = say(
            "Give up to {most}, in the file's unit. For the other sense, use the direction -x or -y.",
            most=Amount(_MOST_DRIFT * height, LENGTH),
        )
        raise refuse(cause, remedy)
    return to or _USUAL_DRIFT * height


def push_over(
    building: Structure,
    direction: str | None,
    pattern: str,
    to: float | None,
    behaviour: str | None,
    code_id: str | None,
) -> Pushover:
    with studying(building, brief=True):
        name, sense, behaviour = _request(building, direction, behaviour)
        pattern, target, axis = _chosen(pattern, list(PATTERNS), "pattern"), target_of(building, to), AXIS[name]
        code, standard, options = bind_code(building, code_id), standard_of(building), building.pushover
        model, steel = PushoverModel(building, code, standard, name), Steel(building, code_id)
        period, shape = first_mode(model, axis)
        loading, maker = (
            loading_for(pattern, model, shape, axis, sense, target),
            HingeMaker(standard, options.acceptance == "fema356"),
        )
        pushed = with_hinges(model, maker, steel, loading)
        history = pushed.push(loading, (TRIAL_SHARE, BEFORE_MODES if pattern == "modal" else 1.0))
        if to is None and history.end is End.TARGET and history.mechanism:
            history = replace(history, end=End.MECHANISM)

        earthquake = earthquake_of(building, code)
        scope = demand_scope(standard, building, earthquake, behaviour)
        asked = demand_on(history.curve, model.weights.weight, shape, scope, earthquake, behaviour)
        modal = (
            modal_pushover(model, pushed, axis, sense, scope, earthquake) if earthquake and pattern == "modal" else None
        )
        judge = judging.Judge(model, pushed.hinges, history, asked, axis, sense)
        by_method = {method: judge.at(point) for method, point in asked.points.items() if point.roof is not None}
        at_point = options.method in by_method
        assessment = by_method[options.method] if at_point else judge.at(asked.points[options.method])
        if modal and at_point:
            assessment, at_point = judge.with_modes(modal, asked.points[options.method]), modal.complete
        checks = (*_reach(asked, options.method, history, at_point), *assessment.required(options.objective))
        if earthquake is None and history.states[-1].roof > 0:
            checks = checks[:1]
        checks = (*checks, *judging.of_given_hinges(maker))
        notes = [*asked.notes, *judging.cautions(building, steel, history, asked, by_method)]
        if earthquake and not modal and (caution := higher_modes(model, axis, asked.scope, earthquake)):
            notes.append(caution)
        advance(1.0)
        return Pushover(
            building=building,
            direction="-" * (sense < 0) + name,
            demand=asked,
            verdict=verdict_of(checks),
            checks=(*checks, *judging.OUT_OF_SCOPE),
            notes=tuple(notes),
            warnings=_located(building, code, model.doubts),
            pattern=pattern,
            target=target,
            period=period,
            loads=loading.loads[:, axis] * sense,
            hinges=tuple(pushed.hinges),
            history=history,
            judge=judge,
            mechanism=history.mechanism and name_mechanism(history.mechanism, pushed.hinges, axis),
            limits_reached=first_past_limits(pushed.hinges, history),
            modal=modal,
            assessment=assessment,
            at_point=at_point,
            levels={method: each.level for method, each in by_method.items()},
            designed=tuple(steel.designed),
            used=(*model.used.values(), *maker.used.values()),
        )


def standard_of(building: Structure) -> Scope:
    return Scope(PROVISIONS, building.pushover.provisions)


def _located(building: Structure, code: SeismicCode | None, doubts: list[Problem]) -> tuple[Problem, ...]:
    found = (*building.warnings, *(code.warnings if code else ()), *doubts)
    return tuple(dict.fromkeys(doubt if doubt.file else building.source.locate(doubt) for doubt in found))


def _reach(asked: Demand, method: str, history: History | None, at_point: bool) -> Iterator[Check]:
    """Whether the curve meets the demand. One that merely stops short proves nothing."""
    point, id, title = asked.points[method], "performance-point", "Capacity meets the demand"
    why = point.reason or say("The demand exceeds the curve of a mode; see the modes.")
    ended = asked.curve[-1, 1] < 0.8 * asked.curve[:, 1].max() if history is None else history.end not in _ENDS_SHORT
    if at_point:
        yield Check(id, title, "building", Status.PASS)
    elif (ended and (point.found or not asked.curve[-1, 0])) or point.reason is None:
        yield Check(id, title, "building", Status.FAIL, note=say("{why} Strengthen or stiffen the building.", why=why))
    else:
        yield not_evaluated(id, title, say("{why} Push further.", why=why) if point.found else why)


def assess_curve(
    building: Structure,
    curve: Floats,
    doubts: list[Problem],
    direction: str | None,
    behaviour: str | None,
    code_id: str | None,
) -> Performance:
    with studying(building):
        name, sense, behaviour = _request(building, direction, behaviour)
        code, standard, options = bind_code(building, code_id), standard_of(building), building.pushover
        weights, height = seismic_weights(building, weigh(building), code).weight, float(building.elevations[-1])
        if options.shape or len(weights) == 1:
            shape = np.array(options.shape or (1.0,))
        elif building.is_drawn or building.storeys[0].stiffness:
            shape = first_mode(PushoverModel(building, code, standard, name), AXIS[name])[1]
        else:
            shape, cause = (
                building.elevations,
                say("The storeys have no stiffness, so the first mode is taken as straight."),
            )
            doubts = [*doubts, Problem(cause, say("Give pushover.shape."), ("storeys",))]
        roof, shear = curve.max(axis=0).tolist()
        if not (1e-4 * height < roof < _MOST_DRIFT * height and 0.005 < shear / weights.sum() < 3):
            sizes = {"roof": Amount(roof, LENGTH), "shear": Amount(shear, FORCE)}
            cause = say("A curve that reaches {roof} and {shear} is implausible for this building.", **sizes)
            doubts = [*doubts, Problem(cause, say("Put the units in its header, as in 'Displacement (mm)'."))]
        earthquake = earthquake_of(building, code)
        asked = demand_on(
            curve, weights, shape, demand_scope(standard, building, earthquake, behaviour), earthquake, behaviour
        )
        point = asked.points[options.method]
        checks = [*_reach(asked, options.method, None, point.roof is not None)]
        if point.roof is not None and point.shear is not None:
            peak = max(curve[curve[:, 0] <= point.roof, 1].max(), point.shear)
            scope = standard.where(drift=point.roof / height, strength_left=point.shear / peak)
            limits = [demand.STOREY_LIMITS[level][0] for level in LEVELS[LEVELS.index(options.objective) : -1]]
            checks += [scope.check(limit, "roof") for limit in limits] + [scope.check(demand.STRENGTH)]
        why = say("A curve alone does not show them. Read them in the program that found it, at this point.")
        checks.append(not_evaluated("hinges", "Hinges and storey drifts", why))
        label = "-" * (sense < 0) + name
        return Performance(
            building, label, asked, verdict_of(checks), tuple(checks), asked.notes, _located(building, code, doubts)
        )
