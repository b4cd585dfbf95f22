"""Sizing as a whole job: search, explain, and check the file that is to be written."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from zilzal._building.model import BuildingModel
from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.progress import advance, watched
from zilzal._core.text import Text, message
from zilzal._core.trace import Check, Status
from zilzal._studies.analyse import analyse
from zilzal._studies.factored import studying
from zilzal._studies.owners import Owners
from zilzal._studies.result import AnalysisResult
from zilzal._studies.sizing import limitations
from zilzal._studies.sizing.changes import Change, explained, named
from zilzal._studies.sizing.search import search
from zilzal._studies.sizing.space import Space
from zilzal._studies.sizing.trials import Reread, Trial, Trials, miss_of

# Large buildings get fewer analyses, so that the wait stays bearable without a clock deciding the answer.
_MAXIMUM_ANALYSES = 300
_FEWEST_ANALYSES = 60
_EFFORT = 30_000
_FRAME_MEMBER, _MESHED_PART = 0.1, 10  # of the effort that a wall takes
_BEYOND_SIZES = {
    "wall.concrete", "wall.steel-grade", "wall.ductility", "system.permitted", "system.members", "system.height",
    "system.R", "system.Rw", "system.Cd", "system.Omega0",
}  # fmt: skip


class Blocking(NamedTuple):
    check: Check
    message: Text


@dataclass(frozen=True)
class Sized:
    """`outcome` is that of the best design: the cheapest with which no check fails, or else the nearest miss."""

    drawn: AnalysisResult
    result: AnalysisResult
    changes: tuple[Change, ...]
    blocking: Blocking | None
    analyses: int
    exhaustive: bool
    notes: tuple[Text, ...]

    @property
    def searched(self) -> bool:
        return _beyond_sizes(self.drawn.checks) is None

    @property
    def verdict(self) -> str:
        return "fail" if self.blocking else self.result.verdict


def size_walls(building: BuildingModel, code_id: str | None, reread: Reread, written: Reread) -> Sized:
    """Each turns a changed building into what its file would give: `reread` by its data, and `written` by its text."""
    with watched(None):
        drawn = analyse(building, code_id)
    if drawn.code is None:
        raise _no_code(building)
    with studying(building):
        growing = limitations.only_growing(drawn)
        allowance = 1 if _beyond_sizes(drawn.checks) else _allowance(drawn)
        trials = Trials(Space(building, drawn.design.standard, growing), drawn, reread, allowance)
        exhaustive = _cannot_be_bettered(trials, drawn) or search(trials)
        if (best := trials.best()) is None:
            cause = message("No design within the limits keeps the members joined as they are drawn.")
            raise refuse(
                cause,
                message("Check their units, widen them to take in the size drawn, or redraw the wall."),
                ("sizing",),
            )
    best, changes = explained(trials, best)
    with watched(None):
        result = analyse(written(trials.space.structure(best.design)), code_id)
        best = trials.judged(best.design, result)
        notes = (
            *limitations.on_conceding(best),
            *limitations.on_limits(trials.space, best.design, growing),
            *limitations.on_result(drawn, result, changes),
        )
    advance(1.0)
    blocking = None if best.passes else _blocking(trials, best, exhaustive)
    return Sized(drawn, result, tuple(changes), blocking, trials.count, exhaustive, notes)


def _no_code(building: BuildingModel) -> InputError:
    remedy = message("Add some under 'codes'.")
    if building.source.file and building.original.text is None:
        remedy = message("Make it a building file with 'zilzal convert', and add one under 'codes'.")
    problem = Problem(message("The file names no code to size the walls for."), remedy, ("codes",))
    return InputError(building.source.locate(problem))


def _beyond_sizes(checks: Iterable[Check]) -> Check | None:
    """A failure of the materials or of the system, which no search could mend."""
    return next((c for c in checks if c.status is Status.FAIL and c.id in _BEYOND_SIZES), None)


def _allowance(drawn: AnalysisResult) -> int:
    plans = [storey.plan for storey in drawn.building.storeys]
    effort = sum(len(plan.walls) + _FRAME_MEMBER * len(plan.columns + plan.beams) for plan in plans)
    effort += _MESHED_PART * sum(not member.is_drawn for member in drawn.design.members)
    usual = min(max(int(_EFFORT / max(effort, 1)), _FEWEST_ANALYSES), _MAXIMUM_ANALYSES)
    return drawn.building.sizing.analyses or usual


def _cannot_be_bettered(trials: Trials, drawn: AnalysisResult) -> bool:
    """Without a standard walls only grow, and only their concrete is priced."""
    space = trials.space
    if drawn.design.standard or not (space.offers(space.drawn) and space.is_stacked(space.drawn)):
        return False
    return bool((trial := trials(space.drawn)) and trial.passes)


def _blocking(trials: Trials, best: Trial, exhaustive: bool) -> Blocking:
    if check := _beyond_sizes(best.failed):
        text = message("No size of wall can mend this: {check}.", check=named(check))
        return Blocking(check, message("{first} {second}", first=text, second=check.note) if check.note else text)
    if best.dodged:
        check = best.dodged[0]
        return Blocking(
            check, message("Within the limits, this could no longer be evaluated: {check}.", check=named(check))
        )
    # What fails in every design blocks more surely than what fails worst, most of all if it is not about a wall.
    always = set.intersection(*({(check.id, check.subject) for check in each.failed} for each in trials))
    owners = Owners(trials.drawn)
    check = max(best.failed, key=lambda c: ((c.id, c.subject) in always) * (1 if owners.walls(c) else 2))
    if not trials.space.walls:
        return Blocking(
            check, message("The building has no walls to size, and this fails: {check}.", check=named(check))
        )
    text = message(
        "No design within the limits passes. The nearest miss is blocked by this: {check}."
        if exhaustive
        else "No design that passes was found. The nearest miss is blocked by this: {check}.",
        check=named(check),
    )
    if check.note and not owners.walls(check):
        text = message("{first} {second}", first=text, second=check.note)
    nearer = (each for each in trials if each.dodged and all(miss_of(c) < miss_of(check) for c in each.failed))
    if dodged := next((each.dodged[0] for each in nearer), None):
        text = message(
            "{message} A design that came nearer was set aside, because this could not be evaluated: {check}.",
            message=text,
            check=named(dodged),
        )
    return Blocking(check, text)
