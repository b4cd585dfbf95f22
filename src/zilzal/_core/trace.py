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
    rests_on_unverified: bool = False


def steps(*results: Traced | None) -> tuple[Traced, ...]:
    """The values behind some results, each once, and each after its inputs."""
    found: dict[tuple[str, float], Traced] = {}  # by symbol and value

    def visit(value: Traced) -> None:
        for each in value.inputs:
            if (each.symbol, each.value) not in found:
                visit(each)
        found[value.symbol, value.value] = value

    for result in results:
        if result is not None and (result.symbol, result.value) not in found:
            visit(result)
    return tuple(found.values())


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_APPLICABLE = "not applicable"
    NOT_EVALUATED = "not evaluated"


class CheckKind(StrEnum):
    STRENGTH = "strength"  # a force against the strength that the bars give
    SIZE = "size"  # a force against what the section can take, whatever its bars
    DRIFT = "drift"  # storey drift and stability
    DETAILING = "detailing"  # minimum and maximum steel, spacing, sizes and materials
    RULE = "rule"  # of regularity, the structural system or the method


_WITH_DEMAND = (CheckKind.STRENGTH, CheckKind.SIZE, CheckKind.DRIFT)
NO_CAPACITY = 999.0  # stands for an infinite demand/capacity ratio, which a table cannot hold or sort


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
    kind: CheckKind = CheckKind.RULE
    members: tuple[str, ...] = ()  # the drawn members that it is about
    bars_designed: bool = False  # its capacity comes from bars that Zilzal chose
    forces: tuple[float, float] | None = None  # demand and capacity, where `value` and `limit` are amounts of steel

    @property
    def dc_ratio(self) -> float:
        """The demand/capacity ratio: above 1 when the check fails, and 0 for a check without numbers."""
        if self.forces:
            demand, capacity = self.forces
        elif self.value is None or self.limit is None:
            return 0.0
        elif self.relation == ">=":
            demand, capacity = self.limit.value, self.value.value
        else:
            demand, capacity = self.value.value, self.limit.value
        return demand / capacity if capacity > 0 else float("inf") if demand > 0 else 0.0

    @property
    def has_demand(self) -> bool:
        """Whether it sets the effect of the loads against a capacity. Only then is its ratio shown."""
        return self.kind in _WITH_DEMAND and self.value is not None


def governing_check(checks: Iterable[Check]) -> Check | None:
    """The check with the maximum demand/capacity ratio.

    Where a check fails, only those that fail count, so that no ratio under 1 stands beside a failure. Bars that Zilzal
    chooses always just suffice, so their checks count only when they fail. Of two checks with the same forces, the
    one on the amount of steel is taken, since it says how much is needed.
    """
    checks = list(checks)
    failed = [check for check in checks if check.status is Status.FAIL]
    candidates = failed or [check for check in checks if not check.bars_designed]
    counted = (check for check in candidates if check.has_demand)
    return max(counted, key=lambda check: (check.dc_ratio, check.forces is not None), default=None)


BUILDING = "building"


def not_evaluated(
    id: str,
    title: str,
    why: Text,
    subject: str = BUILDING,
    clause: str = "",
    *,
    storey: str | None = None,
    members: tuple[str, ...] = (),
) -> Check:
    return Check(id, title, subject, Status.NOT_EVALUATED, clause, storey=storey, note=why, members=members)


def values_of(checks: Iterable[Check]) -> list[Traced]:
    return [value for check in checks for value in (check.value, check.limit) if value is not None]


def any_fail(checks: Iterable[Check]) -> bool:
    return any(check.status is Status.FAIL for check in checks)


def verdict_of(checks: Iterable[Check]) -> str:
    found = {check.status for check in checks}
    return "fail" if Status.FAIL in found else "incomplete" if Status.NOT_EVALUATED in found else "pass"
