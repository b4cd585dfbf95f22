"""Every clause in the scope of a code, with what Zilzal does about it.

The results' list of clauses, the checks that are reported as not evaluated, and the manual all come from these
tables. A clause that applies to a building, and whose check was never made, holds back a pass.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from zilzal._core.text import Text, message, series
from zilzal._core.trace import Check, Status, not_evaluated

OUTSIDE = "outside."  # begins the id of a check that is always listed, but does not hold back a pass

# What a clause may depend on. A code's module may add conditions of its own.
WALLS = "the building has walls"
FRAMES = "the building has columns or beams"
COUPLING_BEAMS = "the building has coupling beams"
JOINED_WALLS = "the building has flanged walls or cores"
OPENINGS = "a wall has an opening"
DUAL = "the system is dual"
STATIC = "the static method is used"
SPECTRUM = "a response spectrum is used"


class Coverage(StrEnum):
    CHECKED = "checked"
    NOT_APPLICABLE = "not applicable"
    NOT_EVALUATED = "not evaluated"


class Gap(NamedTuple):
    """The one check under which related clauses that Zilzal does not evaluate are reported."""

    id: str
    title: str


OUTSIDE_BUILDING = Gap(OUTSIDE + "building", "Slabs, collectors, foundations and separation from neighbours")
OUTSIDE_COMPONENTS = Gap(OUTSIDE + "components", "Non-structural parts, and loads other than gravity and earthquake")
OUTSIDE_SITE = Gap(OUTSIDE + "site", "The site, the use of the building, and its construction")
OUTSIDE_WALLS = Gap(OUTSIDE + "walls", "Walls: laps, anchorage and local details")
FRAME_DESIGN = Gap("frame.design", "Design of columns and beams")


class Clause(NamedTuple):
    number: str
    title: str
    coverage: Coverage
    checks: tuple[str, ...] = ()  # ids of the checks that enforce it
    symbols: tuple[str, ...] = ()  # provisions that apply it
    when: tuple[str, ...] = ()  # conditions that must all hold for it to apply
    note: str = ""
    gap: Gap | None = None
    given: tuple[str, ...] = ()  # ids of the checks on what a file may give in its place


def applied(number: str, title: str, symbols: str, when: Sequence[str] = (), options: str = "") -> Clause:
    """A rule of calculation, carried by the provisions that `symbols` lists. The analysis itself needs none.

    A file may replace those provisions, or whatever else `options` lists. The check `given.NAME` then judges it.
    """
    given = tuple(f"given.{name}" for name in (*symbols.split(), *options.split()))
    return Clause(number, title, Coverage.CHECKED, symbols=tuple(symbols.split()), when=tuple(when), given=given)


def checked(number: str, title: str, checks: str, when: Sequence[str] = (), unless: str = "") -> Clause:
    """A limit, enforced by the checks whose ids `checks` lists.

    `unless` says why a building may need none of them. Without it, their absence is reported as not evaluated.
    """
    return Clause(number, title, Coverage.CHECKED, tuple(checks.split()), when=tuple(when), note=unless)


def not_applicable(number: str, title: str, why: str) -> Clause:
    """A clause that concerns no building which Zilzal can describe, or an option that it never takes."""
    return Clause(number, title, Coverage.NOT_APPLICABLE, note=why)


def unevaluated(number: str, title: str, gap: Gap, when: Sequence[str] = ()) -> Clause:
    """A clause that the engineer must check. Unless its gap is outside the program, it holds back a pass."""
    return Clause(number, title, Coverage.NOT_EVALUATED, when=tuple(when), gap=gap)


class ClauseResult(NamedTuple):
    source: str  # the id of the code or standard
    clause: Clause
    coverage: Coverage
    note: Text | None = None
    failed: bool = False
    unreported: bool = False  # it is not evaluated, and no check says so yet


_ADVERSE = (Status.FAIL, Status.NOT_EVALUATED)


def review(
    source: str, clauses: Iterable[Clause], conditions: Collection[str], checks: Iterable[Check]
) -> tuple[ClauseResult, ...]:
    """What became of each clause, for a building that meets `conditions` and was given `checks`."""
    by_id: dict[str, dict[Status, Check]] = defaultdict(dict)
    for check in checks:
        by_id[check.id].setdefault(check.status, check)
    results = []
    for clause in clauses:
        found = {status: check for id in clause.checks for status, check in by_id[id].items()}
        for id in clause.given:
            found |= {status: check for status, check in by_id[id].items() if status in _ADVERSE}
        results.append(_result(source, clause, conditions, found))
    return tuple(results)


def _result(source: str, clause: Clause, conditions: Collection[str], found: dict[Status, Check]) -> ClauseResult:
    failed = Status.FAIL in found
    if Status.NOT_EVALUATED in found:
        return ClauseResult(source, clause, Coverage.NOT_EVALUATED, found[Status.NOT_EVALUATED].note, failed)
    if failed or Status.PASS in found:
        return ClauseResult(source, clause, Coverage.CHECKED, failed=failed)
    if unmet := next((condition for condition in clause.when if condition not in conditions), None):
        note = message("It applies only where {condition}.", condition=message(unmet))
        return ClauseResult(source, clause, Coverage.NOT_APPLICABLE, note)
    if Status.NOT_APPLICABLE in found:
        return ClauseResult(source, clause, Coverage.NOT_APPLICABLE, found[Status.NOT_APPLICABLE].note)
    if clause.note:
        return ClauseResult(source, clause, Coverage.NOT_APPLICABLE, message(clause.note))
    if clause.gap or clause.checks:
        why = (
            message("Zilzal does not check this.")
            if clause.gap
            else message("It applies, but its check could not be made.")
        )
        return ClauseResult(source, clause, Coverage.NOT_EVALUATED, why, unreported=True)
    return ClauseResult(source, clause, Coverage.CHECKED)


_UNMADE = Gap("clauses", "Clauses whose checks could not be made")


def gaps(results: Iterable[ClauseResult]) -> Iterator[Check]:
    """One check, not evaluated, for each group of clauses that apply and that no other check reports."""
    groups: dict[Gap, list[Clause]] = defaultdict(list)
    for result in results:
        if result.unreported:
            groups[result.clause.gap or _UNMADE].append(result.clause)
    for gap, clauses in groups.items():
        titles = series(message(title) for title in dict.fromkeys(clause.title for clause in clauses))
        yield not_evaluated(gap.id, gap.title, message("The engineer must check these: {titles}.", titles=titles))
