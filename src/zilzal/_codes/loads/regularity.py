"""Irregularities in plan and in elevation, as the UBC and ASCE 7 families define them."""

from zilzal._codes.loads.common import BORROWED
from zilzal._codes.loads.records import Irregularity, Measures
from zilzal._core.provisions import Calculation, CodeCheck, Provision, constant, input_quantity
from zilzal._core.text import message
from zilzal._core.trace import BUILDING, Basis, Check, Status

MEASURES = [
    input_quantity("stiffness_to_above", "storey stiffness over that of the storey above"),
    input_quantity("stiffness_to_three", "storey stiffness over the mean of the three above"),
    input_quantity("drift_to_above", "drift ratio over that of the storey above, the top two storeys aside"),
    input_quantity("mass_to_next", "floor weight over that of a neighbour, a lighter roof aside"),
    input_quantity("width_to_next", "width of the lateral system over that in a neighbouring storey"),
    input_quantity("offset_in_plane", "in-plane shift of a wall or column over its length"),
    input_quantity("overhang", "projection of a wall's end beyond the wall below, over its thickness"),
    input_quantity("unsupported_share", "share of a wall's length with no wall below it"),
    input_quantity("strength_bound", "greatest possible storey shear strength over that of the storey above"),
    input_quantity("strength_to_above", "storey shear strength over that of the storey above"),
    input_quantity("edge_to_mean", "drift of the worse edge over the mean of both edges"),
    input_quantity("edge_to_mean_other", "the same, in the direction where it is smaller"),
    input_quantity("corner_projection", "smaller projection beyond a re-entrant corner, over the plan's size"),
    input_quantity("opening_share", "area of the slab's openings over its gross area"),
    input_quantity("diaphragm_change", "change from one floor to the next in the solid share of the narrowest cut"),
    input_quantity("offset_members", "number of walls and columns that do not stand on their own line"),
    input_quantity("skew_members", "number of walls and beams that follow neither main axis of the system"),
    input_quantity("none_allowed", "number allowed in a regular building"),
]


def limits(vertical: str, plan: str, basis: Basis) -> list[Provision]:
    unverified = Basis.UNVERIFIED
    return [
        *MEASURES,
        constant("soft_to_above", 0.7, "soft storey: least stiffness over the storey above", vertical, basis),
        constant("soft_to_three", 0.8, "soft storey: least stiffness over the mean of three above", vertical, basis),
        constant("mass_limit", 1.5, "greatest floor weight over a neighbour's", vertical, basis),
        constant("even_drift", 1.3, "drift ratios this even excuse soft and heavy storeys", vertical, unverified),
        constant("width_limit", 1.3, "greatest width of the lateral system over a neighbour's", vertical, basis),
        constant("offset_limit", 1.0, "greatest in-plane shift over the member's length", vertical, unverified),
        constant(
            "overhang_limit", 1.0, "greatest projection of a wall's end, over its thickness", BORROWED, unverified
        ),
        constant(
            "unsupported_limit", 0.5, "greatest share of a wall's length with no wall below", BORROWED, unverified
        ),
        constant("weak_limit", 0.8, "weak storey: least strength over the storey above", vertical, basis),
        constant("torsion_limit", 1.2, "greatest edge drift over the mean of both edges", plan, basis),
        constant("corner_limit", 0.15, "greatest projection at a re-entrant corner", plan, basis),
        constant("opening_limit", 0.5, "greatest share of a slab that is open", plan, basis),
        constant("diaphragm_limit", 0.5, "greatest change of a diaphragm's stiffness between floors", plan, unverified),
    ]


def _test(id: str, condition: str, title: str) -> CodeCheck:
    return CodeCheck(id, condition, title, "")


SOFT = (
    _test("soft-storey", "stiffness_to_above >= soft_to_above", "Soft storey"),
    _test("soft-storey", "stiffness_to_three >= soft_to_three", "Soft storey"),
)
TESTS = (
    *SOFT,
    _test("mass", "mass_to_next <= mass_limit", "Uneven mass"),
    _test("setback", "width_to_next <= width_limit", "Setback"),
    _test("in-plane-offset", "offset_in_plane <= offset_limit", "In-plane offset"),
    _test("in-plane-offset", "overhang <= overhang_limit", "In-plane offset"),
    _test("in-plane-offset", "unsupported_share <= unsupported_limit", "In-plane offset"),
    _test("weak-storey", "strength_to_above >= weak_limit", "Weak storey"),
    _test("torsion", "edge_to_mean <= torsion_limit", "Torsional irregularity"),
    _test("re-entrant-corner", "corner_projection <= corner_limit", "Re-entrant corner"),
    _test("diaphragm", "opening_share <= opening_limit", "Large slab openings"),
    _test("diaphragm", "diaphragm_change <= diaphragm_limit", "Large slab openings"),
    _test("out-of-plane-offset", "offset_members <= none_allowed", "Out-of-plane offset"),
    _test("non-parallel", "skew_members <= none_allowed", "Non-parallel system"),
)
_EXCUSED_BY_EVEN_DRIFT = ("soft-storey", "extreme-soft-storey", "mass")


def irregularities(
    calculation: Calculation, measures: Measures, tests: tuple[CodeCheck, ...] = TESTS
) -> tuple[Irregularity, ...]:
    """One finding for each kind; where a kind has two tests, the worse."""
    known = {symbol: measure.value for symbol, measure in measures.items() if symbol in calculation.provisions}
    calculation = calculation.where(**known, none_allowed=0.0)
    even = (
        "even_drift" in calculation
        and "drift_to_above" in calculation
        and calculation("drift_to_above") <= calculation("even_drift")
    )
    found: dict[str, Check] = {}
    for test in tests:
        check = _finding(calculation, measures, test)
        if check.status is Status.FAIL and even and test.id in _EXCUSED_BY_EVEN_DRIFT:
            note = message("Excused: no drift ratio exceeds {limit} times that above.", limit=calculation("even_drift"))
            check = check._replace(status=Status.NOT_APPLICABLE, note=note, basis=Basis.UNVERIFIED)
        found[test.id] = max(found.get(test.id, check), check, key=_severity)
    return tuple(Irregularity(id, check) for id, check in found.items())


def _finding(calculation: Calculation, measures: Measures, test: CodeCheck) -> Check:
    symbol = test.condition.split()[0]
    if symbol in measures:
        return calculation.check(test, storey=measures[symbol].storey)._replace(note=None)
    why = message("The file does not give what this needs.")
    if symbol == "strength_to_above" and "strength_bound" in measures:
        # An upper bound can show a weak storey, but cannot show that there is none.
        bounded = test._replace(condition=test.condition.replace(symbol, "strength_bound"))
        check = _finding(calculation, measures, bounded)
        if check.status is Status.FAIL:
            return check
        why = message("It depends on steel that Zilzal has not designed.")
    return Check(test.id, test.title, BUILDING, Status.NOT_EVALUATED, note=why)


def _severity(check: Check) -> tuple[bool, bool, float]:
    return check.status is Status.FAIL, check.status is Status.NOT_EVALUATED, check.dc_ratio


def regular(found: tuple[Irregularity, ...], among: tuple[str, ...] | None = None) -> bool | None:
    """None when nothing irregular was found, but something could not be tested."""
    states = [each.present for each in found if among is None or each.id in among]
    return False if any(states) else None if None in states else True
