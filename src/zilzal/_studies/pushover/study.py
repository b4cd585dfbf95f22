"""Pushes a building, along one direction or several, and judges each push."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from zilzal._building.axes import Axis
from zilzal._building.idealised import idealised
from zilzal._building.model import BuildingModel
from zilzal._codes.loads.base import SeismicCode
from zilzal._core.errors import Problem, refuse
from zilzal._core.progress import advance, within
from zilzal._core.text import Text, message
from zilzal._core.trace import Check, Status, any_fail
from zilzal._nonlinear.hinge_locations import HingeLocation
from zilzal._nonlinear.history import End
from zilzal._nonlinear.member_hinges import HingeMaker
from zilzal._studies.binding import bind_code
from zilzal._studies.factored import studying
from zilzal._studies.pushover import masses, validity
from zilzal._studies.pushover.acceptance import push_notes
from zilzal._studies.pushover.checks import CapacityAnalysis, PushFindings, findings_of
from zilzal._studies.pushover.demand import demand_calculation, demand_on, earthquake_of
from zilzal._studies.pushover.hinge_assignment import TRIAL_DRIFT, TRIAL_SHARE, hinge_locations, with_hinges
from zilzal._studies.pushover.modal import BEFORE_MODES, higher_modes, higher_modes_ratio
from zilzal._studies.pushover.model import OrientedModel, PushoverModel
from zilzal._studies.pushover.patterns import PATTERNS, first_mode, lateral_load
from zilzal._studies.pushover.performance_levels import first_past_limits, name_mechanism
from zilzal._studies.pushover.request import PushCase, behaviour_of, case_of, chosen, standard_of, target_displacement
from zilzal._studies.pushover.results import Pushover
from zilzal._studies.pushover.roof_structure import RoofStructure
from zilzal._studies.pushover.steel import MemberSteel


class _Prepared(NamedTuple):
    model: PushoverModel
    locations: list[HingeLocation]


class PushoverStudy:
    """Makes the model, the steel and the sections once, for any number of pushes."""

    def __init__(
        self, building: BuildingModel, pattern: str | None, to: float | None, behaviour: str | None, code_id: str | None
    ) -> None:
        """Without a `pattern`, each push has the first mode's, or the modal one where higher modes matter."""
        self._building = building
        self._to = to
        self._behaviour = behaviour_of(building, behaviour)
        self._pattern = None if pattern is None else chosen(pattern, list(PATTERNS), "pattern")
        self._code = bind_code(building, code_id)
        self._standard = standard_of(building)
        self._earthquake = earthquake_of(building, self._code)
        self._steel = MemberSteel(building, code_id)
        self._maker = HingeMaker(self._standard, building.pushover.acceptance == "fema356")
        self._models: dict[tuple[Axis, bool], _Prepared] = {}

    def _prepared(self, along: Axis, *, rigid_joints: bool = False) -> _Prepared:
        """A model that twists serves both axes. A plane one has only its own."""
        for (own, rigid), prepared in self._models.items():
            if rigid == rigid_joints and (own == along or prepared.model.twists):
                return prepared
        building = self._building
        if rigid_joints:
            building = replace(building, analysis=replace(building.analysis, rigid_zones=1.0))
        model = PushoverModel(building, self._code, self._standard, along)
        return self._models.setdefault((along, rigid_joints), _Prepared(model, hinge_locations(model, self._steel)))

    def twists(self, along: Axis) -> bool:
        return self._prepared(along).model.twists

    def eccentricities(self, along: Axis) -> tuple[float, ...]:
        """Those that accidental torsion asks for, where the model can show it."""
        if not (self.twists(along) and masses.widths(self._building, along).any()):
            return (0.0,)
        share = self._standard("accidental_eccentricity")
        return share, -share

    def coverage(self, cases: Sequence[PushCase]) -> list[Check]:
        without_width = [case for case in cases if self._building.is_drawn and not any(self.eccentricities(case.along))]
        return validity.coverage(self._building, cases, without_width, self._standard("accidental_eccentricity"))

    def push(self, case: PushCase, coverage: Sequence[Check]) -> Pushover:
        """`coverage` is that of the whole job of which this push is a part.

        A joint that is modelled as flexible draws moment away from a column's head, which can hide a shear failure.
        So a building with columns that could fail in shear is first pushed with rigid joints.
        """
        prepared = self._prepared(case.along)
        done = 0.0
        is_flexible = self._building.analysis.rigid_zones < 1
        if short := {
            each.member.name for each in prepared.locations if is_flexible and self._maker.is_short_column(each)
        }:
            with within(0.0, done := 0.5):
                curve = self._curve(case, self._prepared(case.along, rigid_joints=True))
                findings = findings_of(curve, self._maker, self._standard) if _shears_a_column(curve, short) else None
            if findings and any_fail(findings.checks):
                note = message(
                    "The joints are taken as rigid, because columns then fail in shear over their clear height."
                )
                return self._result(curve, findings, coverage, [note])
        with within(done, 1.0):
            curve = self._curve(case, prepared)
            findings = findings_of(curve, self._maker, self._standard)
        return self._result(curve, findings, coverage, [])

    def _curve(self, case: PushCase, prepared: _Prepared) -> CapacityAnalysis:
        building = self._building
        unoriented = prepared.model
        earthquake = self._earthquake
        if case.eccentricity and not unoriented.twists:
            cause = message("This model cannot twist, so shifting its masses changes nothing.")
            raise refuse(cause, message("Draw the members and the slab, or leave the eccentricity out."), ("storeys",))
        weights = masses.shifted(building, unoriented.weights, case.along, case.eccentricity)
        control = masses.control_floor(weights.weight)
        model = unoriented.oriented(case.along, masses.carried_by(weights, control), control)
        height = float(building.elevations[control])
        period, shape = first_mode(model)
        pattern = self._pattern or self._pattern_for(model)
        loading = lateral_load(pattern, model, shape, case.sense, target_displacement(height, self._to))
        trials = [loading._replace(target=TRIAL_DRIFT * height)]
        roof_structure = None
        if control < (top := len(building.storeys) - 1):
            roof_structure = RoofStructure(unoriented.oriented(case.along, weights, top), model, case.sense)
            trials.append(roof_structure.loading(TRIAL_DRIFT))
        structure = with_hinges(model, self._maker, prepared.locations, trials)
        history = structure.push(loading, (TRIAL_SHARE, BEFORE_MODES if pattern == "modal" else 1.0))
        if self._to is None and history.end is End.TARGET and history.mechanism:
            history = replace(history, end=End.MECHANISM)
        calculation = demand_calculation(self._standard, building, control + 1, earthquake, self._behaviour)
        demand = demand_on(history.curve, model.weights.weight, shape, calculation, earthquake, self._behaviour)
        return CapacityAnalysis(
            case,
            pattern,
            unoriented,
            model,
            prepared.locations,
            loading,
            structure,
            history,
            period,
            demand,
            roof_structure,
        )

    def _pattern_for(self, model: OrientedModel) -> str:
        ratio = higher_modes_ratio(model, self._earthquake) if self._earthquake else 1.0
        return "modal" if ratio > self._standard("higher_modes_max") else "mode"

    def _notes(self, curve: CapacityAnalysis, findings: PushFindings) -> Iterator[Text]:
        model = curve.model
        demand = curve.demand
        earthquake = self._earthquake
        yield from control_notes(self._building, model.control)
        yield from demand.notes
        yield from push_notes(self._building, self._steel, curve.history, demand, findings.by_method)
        if earthquake and not findings.modal:
            yield from filter(None, [higher_modes(model, demand.calculation, earthquake)])

    def _result(
        self, curve: CapacityAnalysis, findings: PushFindings, coverage: Sequence[Check], notes: list[Text]
    ) -> Pushover:
        case = curve.case
        model = curve.model
        history = curve.history
        hinges = curve.structure.hinges
        clauses, checks = validity.reviewed(self._building, model.control, [*findings.checks, *coverage])
        prepared = curve.unoriented
        used = [*prepared.used.values(), *self._maker.used.values()]
        if abs(case.eccentricity) == self._standard("accidental_eccentricity"):
            used.append(self._standard["accidental_eccentricity"])
        if any(check.id == "sliding" and check.status is not Status.NOT_APPLICABLE for check in checks):
            used.append(self._standard["mu_sliding"])
        from_steel = not all(location.member.hinge.moment for location in curve.locations)
        findings.acceptance.forget_forces()
        advance(1.0)
        return Pushover(
            building=self._building,
            case=case,
            control=model.control,
            demand=curve.demand,
            verdict=validity.verdict(checks),
            checks=tuple(checks),
            clauses=clauses,
            notes=(*notes, *self._notes(curve, findings)),
            warnings=located(self._building, self._code, prepared.warnings),
            push_verdict=validity.verdict([check for check in checks if check.id not in validity.LEFT_OUT]),
            left_out=tuple(check.id for check in coverage if check.status is Status.NOT_EVALUATED),
            pattern=curve.pattern,
            target=curve.loading.target,
            period=curve.period,
            loads=curve.loading.loads[:, case.axis] * case.sense,
            hinges=tuple(hinges),
            history=findings.acceptance.history,
            acceptance=findings.acceptance,
            mechanism=history.mechanism and name_mechanism(history.mechanism, hinges, case.axis, model.control + 1),
            limits_reached=first_past_limits(hinges, history),
            modal=findings.modal,
            assessment=findings.assessment,
            at_point=findings.at_point,
            levels={method: each.level for method, each in findings.by_method.items()},
            designed=tuple(self._steel.designed),
            used=tuple(used),
            expected=(self._standard["concrete_expected"], self._standard["steel_expected"]) if from_steel else (),
        )


def _shears_a_column(curve: CapacityAnalysis, short: set[str]) -> bool:
    """A wall that is among the `short` members has columns at its ends, which shear across it."""
    hinges = [curve.structure.hinges[event.hinge] for event in curve.history.events]
    if any(hinge.member in short and hinge.action == "minor shear" for hinge in hinges):
        return True
    return any(hinge.kind == "column" and hinge.action.endswith("shear") for hinge in hinges)


def push_over(
    building: BuildingModel,
    direction: str | None,
    pattern: str,
    to: float | None,
    behaviour: str | None,
    code_id: str | None,
    eccentricity: float = 0.0,
) -> Pushover:
    with studying(building, brief=True):
        building = idealised(building)
        case = case_of(building, direction, eccentricity)
        study = PushoverStudy(building, pattern, to, behaviour, code_id)
        return study.push(case, study.coverage([case]))


def control_notes(building: BuildingModel, control: int) -> Iterator[Text]:
    if above := [storey.name for storey in building.storeys[control + 1 :]]:
        text = "The control floor is the top of storey {storey}. It takes the mass of the light storeys above: {names}."
        yield message(text, storey=building.storeys[control].name, names=", ".join(above))


def located(building: BuildingModel, code: SeismicCode | None, warnings: list[Problem]) -> tuple[Problem, ...]:
    found = (*building.warnings, *(code.warnings if code else ()), *warnings)
    return tuple(dict.fromkeys(warning if warning.file else building.source.locate(warning) for warning in found))
