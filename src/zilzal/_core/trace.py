"""Traced values and checks: the records that every output renders, so that no two can disagree."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from zilzal._core.text import Text
from zilzal._core.units import Dimension


class Basis(StrEnum):
    CHECKED = "checked"  # compared with a published source
    UNVERIFIED = "recalled"  # to be confirmed against the printed code
    GIVEN = "given"  # by the user
    COMPUTED = "computed"  # geometry, mechanics or arithmetic: not a provision


class Traced(NamedTuple):
    """A number, in SI, with all that is needed to redo it by hand."""

    symbol: str
    value: float
    dimension: Dimension
    meaning: str
    basis: Basis
    clause: str = ""
    formula: str = ""
    inputs: tuple["Traced", ...] = ()
    governs: str = ""
    rests_on_recall: bool = False


def steps(*results: Traced | None) -> tuple[Traced, ...]:
    """The values behind some results, each once, and each after its inputs."""
    found: dict[tuple[str, float], Traced] = {}  # by symbol and value

    def visit(value: Traced) -> None:
        for each in value.inputs:
            if each[:2] not in found:
                visit(each)
        found[value[:2]] = value

    for result in results:
        if result is not None and result[:2] not in found:
            visit(result)
    return tuple(found.values())


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_APPLICABLE = "not applicable"
    NOT_EVALUATED = "not evaluated"


class Check(NamedTuple):
    """`note` is the remedy of a failed check, or the reason for one that was not made."""

    id: str
    title: str
    subject: str
    status: Status
    clause: str = ""
    basis: Basis = Basis.COMPUTED
    storey: str | None = None
    value: Traced | None = None
    relation: str = ""
    limit: Traced | None = None
    note: Text | None = None

    @property
    def utilisation(self) -> float:
        """Above 1 when the limit is broken; 0 for a check without numbers."""
        if self.value is None or self.limit is None:
            return 0.0
        demand, capacity = self.value.value, self.limit.value
        if self.relation == ">=":
            demand, capacity = capacity, demand
        return demand / capacity if capacity > 0 else float("inf") if demand > 0 else 0.0


BUILDING = "building"


def not_evaluated(id: str, title: str, why: Text, subject: str = BUILDING, clause: str = "") -> Check:
    return Check(id, title, subject, Status.NOT_EVALUATED, clause, note=why)


def values_of(checks: Iterable[Check]) -> list[Traced]:
    return [value for check in checks for value in (check.value, check.limit) if value is not None]


def any_fail(checks: Iterable[Check]) -> bool:
    return any(check.status is Status.FAIL for check in checks)


def verdict_of(checks: Iterable[Check]) -> str:
    found = {check.status for check in checks}
    return "fail" if Status.FAIL in found else "incomplete" if Status.NOT_EVALUATED in found else "pass"
