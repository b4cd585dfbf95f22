"""All the checks of one push: at its performance point, on its load path, and on the use of the method."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zilzal._core.provisions import Calculation
from zilzal._core.text import message
from zilzal._core.trace import BUILDING, Check, Status, not_evaluated
from zilzal._nonlinear.hinge_locations import HingeLocation
from zilzal._nonlinear.history import End, History
from zilzal._nonlinear.member_hinges import HingeMaker
from zilzal._nonlinear.push import HingedStructure, LateralLoad
from zilzal._studies.pushover import load_path, validity
from zilzal._studies.pushover.acceptance import Acceptance
from zilzal._studies.pushover.demand import Demand
from zilzal._studies.pushover.modal import Modal, higher_modes_ratio, modal_pushover
from zilzal._studies.pushover.model import OrientedModel, PushoverModel
from zilzal._studies.pushover.performance_levels import Assessment
from zilzal._studies.pushover.request import PushCase
from zilzal._studies.pushover.roof_structure import RoofStructure

STOPS_SHORT = (End.TARGET, End.MECHANISM, End.NUMERICS)  # the building may have more to give


class CapacityAnalysis(NamedTuple):
    """A push before it is judged."""

    case: PushCase
    pattern: str
    unoriented: PushoverModel
    model: OrientedModel
    locations: Sequence[HingeLocation]
    loading: LateralLoad
    structure: HingedStructure
    history: History
    period: float
    demand: Demand
    roof_structure: RoofStructure | None


class PushFindings(NamedTuple):
    acceptance: Acceptance
    modal: Modal | None
    by_method: dict[str, Assessment]
    assessment: Assessment
    at_point: bool
    checks: list[Check]


def findings_of(curve: CapacityAnalysis, maker: HingeMaker, standard: Calculation) -> PushFindings:
    case = curve.case
    model = curve.model
    structure = curve.structure
    history = curve.history
    demand = curve.demand
    options = model.building.pushover
    acceptance = Acceptance(model, structure.hinges, history, demand, case.sense)
    own = demand.points[options.method]
    above = None
    modal = None
    checks = list(_of_load_path(curve, maker, standard, own.roof))
    if curve.roof_structure and own.solution:
        above, check = curve.roof_structure.assessed(structure, demand, own.shear or float(history.curve[:, 1].max()))
        checks.append(check)
    if demand.earthquake and curve.pattern == "modal":
        modal = modal_pushover(model, structure, case.sense, demand.calculation, demand.earthquake)
    by_method = {
        method: acceptance.with_modes(modal, point, above) if modal else acceptance.at(point, above)
        for method, point in demand.points.items()
        if point.roof is not None
    }
    assessment = by_method.get(options.method) or acceptance.at(own, above)
    at_point = own.roof is not None and (modal is None or modal.complete)
    required = assessment.required(options.objective) if demand.earthquake or not history.states[-1].roof > 0 else []
    first = reach(demand, options.method, history.end not in STOPS_SHORT, at_point)
    checks = [first, *required, *checks, *_limits_of_use(curve, modal, assessment)]
    return PushFindings(acceptance, modal, by_method, assessment, at_point, checks)


def _of_load_path(
    curve: CapacityAnalysis, maker: HingeMaker, standard: Calculation, roof: float | None
) -> Iterator[Check]:
    yield from load_path.of_members(maker)
    yield load_path.gravity_carried(curve.model, curve.locations)
    if curve.locations and roof is not None:
        yield from load_path.elastic_actions(standard, curve.locations, curve.history, roof)
        yield load_path.sliding(standard, curve.locations, curve.history, roof)
        yield from load_path.weak_axes(curve.locations, curve.history.at(roof))
        yield load_path.work_without_limits(curve.structure, curve.history, roof)


def _limits_of_use(curve: CapacityAnalysis, modal: Modal | None, assessment: Assessment) -> Iterator[Check]:
    model = curve.model
    states = curve.history.states
    demand = curve.demand
    yield validity.pattern_suits(curve.pattern, model.control + 1)
    if modal:
        yield load_path.combined_shears(curve.structure, modal, states[0], assessment.response.yielded.tolist())
    elif demand.earthquake:
        yield validity.first_mode_governs(demand.calculation, higher_modes_ratio(model, demand.earthquake))
    yield from validity.strength_ratio(demand, validity.p_delta_slope(model, states[-1], curve.loading.loads))


def reach(demand: Demand, method: str, ended: bool, at_point: bool) -> Check:
    """Whether the curve meets the demand. One that merely stops short, and has not `ended`, proves nothing."""
    point = demand.points[method]
    id = "performance-point"
    title = "Capacity meets the demand"
    why = point.reason or message("The demand exceeds the curve of a mode; see the modes.")
    if at_point:
        return Check(id, title, BUILDING, Status.PASS)
    if (ended and (point.solution or not demand.curve[-1, 0])) or point.reason is None:
        return Check(
            id, title, BUILDING, Status.FAIL, note=message("{why} Strengthen or stiffen the building.", why=why)
        )
    return not_evaluated(id, title, message("{why} Push further.", why=why) if point.solution else why)
