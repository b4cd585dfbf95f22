"""Limits on the whole building that the Uniform Building Code and ASCE 7 share."""

from collections.abc import Iterator

from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.given_values import held_to_code
from zilzal._codes.loads.records import BuildingFacts, Findings
from zilzal._codes.loads.systems import kind_along
from zilzal._core.provisions import Calculation, CodeCheck, Provision, constant, input_quantity
from zilzal._core.text import message
from zilzal._core.trace import BUILDING, Basis, Check, Status, not_evaluated
from zilzal._core.units import PER_AREA

DUAL_FRAMES = "the frames of a dual system are counted on"  # a condition of the clause tables

_VERY_WEAK = CodeCheck(
    "system.weak-storey",
    "strength_to_above >= very_weak_limit",
    "Strength of the weakest storey",
    "Strengthen this storey: so weak a storey is allowed only up to two storeys or 9.1 m.",
)
_STORAGE = CodeCheck("weight.storage", "heaviest_live <= storage_live", "Stored goods in the seismic weight", "")
_RIGID = CodeCheck(
    "diaphragm.flexibility", "diaphragm_span <= rigid_span", "Flexibility of the slabs in their plane", ""
)


def storage_provisions(clause: str) -> list[Provision]:
    meaning = "live load above which the file must say whether the floor is for storage"
    return [
        input_quantity("heaviest_live", "greatest live load on a slab", PER_AREA),
        constant("storage_live", 4800.0, meaning, clause, Basis.COMPUTED, PER_AREA),
    ]


def storage(calculation: Calculation, facts: BuildingFacts, findings: Findings) -> Iterator[Check]:
    """A heavy live load may be stored goods, and only the engineer knows whether it is."""
    if findings.weights_given or "live_share" in calculation.given:
        return
    check = calculation.where(heaviest_live=facts.heaviest_live).check(_STORAGE)
    if check.status is Status.FAIL:
        why = message(
            "A floor's live load is heavy enough for storage, of which 25 % belongs in W. Give live_share: 0.25 for "
            "storage, or 0 for any other use."
        )
        yield check._replace(status=Status.NOT_EVALUATED, note=why)


def diaphragm_provisions(clause: str) -> list[Provision]:
    return [
        input_quantity("diaphragm_span", "greatest span of a slab between walls, over its depth"),
        constant("rigid_span", 3.0, "span over depth up to which a slab is rigid", clause, Basis.UNVERIFIED),
    ]


def rigid_diaphragms(calculation: Calculation, facts: BuildingFacts, findings: Findings) -> Iterator[Check]:
    """The analysis takes every slab as rigid in its plane."""
    if findings.is_present("diaphragm"):
        why = message("A slab has large openings, so the engineer must show that it is rigid.")
        yield not_evaluated(_RIGID.id, _RIGID.title, why, clause=calculation["rigid_span"].clause)
    elif facts.members and facts.members.diaphragm_span:
        check = calculation.where(diaphragm_span=facts.members.diaphragm_span).check(_RIGID)
        if check.status is Status.FAIL:
            why = message(
                "A slab spans so far between walls that it may not be rigid. Add a wall across it, or show that it is "
                "rigid and give rigid_span."
            )
            yield check._replace(status=Status.NOT_EVALUATED, note=why)


def cantilever_columns(facts: BuildingFacts, clause: str) -> Iterator[Check]:
    """The tables give columns without beams far lower factors and heights than any frame."""
    for direction in facts.directions:
        if facts.members and kind_along(facts, direction) == "frames" and direction not in facts.members.frames:
            why = message(
                "Only columns without beams resist this direction. They are not a moment frame, and the code gives "
                "them a much lower R. Add walls or beams."
            )
            yield not_evaluated("system.cantilevers", "Cantilever columns", why, direction, clause)


def importance(calculation: Calculation, clause: str) -> Iterator[Check]:
    if calculation("I") < 1:
        yield held_to_code(calculation["I"], calculation["I"]._replace(value=1.0, basis=Basis.CHECKED, clause=clause))


def weak_storey(calculation: Calculation, findings: Findings) -> Check | None:
    strength = findings.measures.get("strength_to_above")
    bound = findings.measures.get("strength_bound")
    if strength is None and bound and bound.value < calculation("very_weak_limit"):
        strength = bound
    if strength is None or (calculation("n") <= 2 and calculation("hn") <= 9.144):
        return None
    return calculation.where(strength_to_above=strength.value).check(_VERY_WEAK, storey=strength.storey)


def unless_overstrong(weak: Check, calculation: Calculation, findings: Findings) -> Check:
    """The exception for a weak storey that resists Omega0 times the design forces, of which only shear is known."""
    if weak.status is Status.FAIL and findings.shear_reserve.get(weak.storey or "", 0.0) >= calculation("Omega0"):
        why = message(
            "So weak a storey is allowed only if it resists Omega0 times the design forces. It does in shear; the "
            "engineer must show that it does in bending, and that any other weak storey does too."
        )
        return weak._replace(status=Status.NOT_EVALUATED, note=why)
    return weak


def orthogonal(code: SeismicCode, findings: Findings, clause: str) -> Iterator[Check]:
    """Where the file turns off the two directions' joint action. A lightly loaded shared member is exempt."""
    if findings.orthogonal == "none" and code.orthogonal(findings.measures, dynamic=False) != "none":
        unshared = {key: measure for key, measure in findings.measures.items() if key != "shared_members"}
        status = Status.NOT_EVALUATED if code.orthogonal(unshared, dynamic=False) == "none" else Status.FAIL
        note = message("The code asks that both directions act together on this building. Remove analysis.orthogonal.")
        yield Check("given.orthogonal", "Orthogonal effects", BUILDING, status, clause, Basis.UNVERIFIED, note=note)


def conditions(facts: BuildingFacts) -> Iterator[str]:
    if facts.system == "dual":
        yield DUAL_FRAMES
