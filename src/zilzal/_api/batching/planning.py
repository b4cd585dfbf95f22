"""What a batch is to do. All that would spoil every row is refused here, before any work."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from zilzal._api.batching.job import REFUSED, Job, Request, Row, unjudged
from zilzal._codes.assessment.demand import TYPES
from zilzal._codes.registry import CODES
from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.text import message, suggest
from zilzal._formats.batch.draft import Change, Draft
from zilzal._formats.batch.folders import building_files, contents
from zilzal._formats.batch.site import read_site
from zilzal._formats.batch.sweep import Swept, cases, read_sweep

_MAXIMUM_WORKERS, _LONGEST_LIMIT = 256, 10**6


@dataclass(frozen=True)
class BatchPlan:
    request: Request
    cases: Sequence[tuple[Path, tuple[Change, ...]]]
    warnings: Sequence[Problem]
    sweep: Sequence[Swept] = ()
    swept_file: bytes | None = None  # read once, so that an edit during the run cannot mix two buildings

    def jobs(self) -> Iterator[Job | Row]:
        """A file is read only when its turn comes. One that cannot be gives its row at once."""
        for path, changes in self.cases:
            try:
                yield Job(path.name, self.swept_file or contents(path), changes, self.request)
            except InputError as error:
                yield unjudged(REFUSED, *error.problems)


def request_of(
    pushover: bool, code: str | None, direction: str | None, pattern: str | None, to: float | None, type: str | None
) -> Request:
    code = None if code is None else _chosen("--code", code, CODES)
    if not pushover:
        if any(each is not None for each in (direction, pattern, to, type)):
            cause = message("The options --direction, --pattern, --to and --type are for a pushover.")
            raise refuse(cause, message("Add --pushover, or leave them out."))
        return Request(False, code, (), None, None, None)
    from zilzal._studies.pushover.patterns import PATTERNS  # brings the whole engine with it

    if to is not None and not 0 < to < float("inf"):
        raise refuse(message("The roof cannot be pushed to {to}.", to=to), message("Correct the value."))
    asked = [] if direction is None else direction.split(",")
    known = [sign + axis for sign in ("", "-") for axis in "xyuv"]
    directions = dict.fromkeys(_chosen("--direction", each.replace("+", ""), known) for each in asked)
    return Request(
        pushover=True,
        code=code,
        directions=tuple(directions),
        pattern=_chosen("--pattern", pattern, PATTERNS) if pattern else None,
        to=None if to is None else float(to),
        type=None if type is None else _chosen("--type", type, TYPES),
    )


def with_site(request: Request, given: str | Mapping[str, Any] | None) -> Request:
    if given is None:
        return request
    from zilzal._studies.analyse import analyse  # brings the whole engine with it

    site, trial = read_site(given)
    analyse(trial, None)  # only this finds a parameter that is missing
    if request.code not in (None, site.code):
        cause = message("--site is for {site}, but the code used is {code}.", site=site.code, code=request.code)
        raise refuse(cause, message("Name the same code in both."))
    return request._replace(site=site)


def _chosen(option: str, value: str, known: Iterable[str]) -> str:
    for each in known:
        if each.casefold() == value.strip().casefold():
            return each
    raise refuse(message("{option} cannot be '{value}'.", option=option, value=value), suggest(value, known))


def check_workers(workers: int | None, scheduler: str | None, time_limit: float) -> None:
    if workers is not None and scheduler is not None:
        raise refuse(message("A cluster has its own workers."), message("Give --workers or --scheduler, not both."))
    if workers is not None and not (isinstance(workers, int) and 1 <= workers <= _MAXIMUM_WORKERS):
        cause = message("{option} cannot be '{value}'.", option="--workers", value=workers)
        raise refuse(cause, message("Give a whole number from 1 to {most}.", most=_MAXIMUM_WORKERS))
    if not 0 < time_limit <= _LONGEST_LIMIT:
        cause = message("{option} cannot be '{value}'.", option="--time-limit", value=time_limit)
        raise refuse(cause, message("Give seconds, above 0 and up to {most}.", most=_LONGEST_LIMIT))


def plan_of(paths: Sequence[Path], own: Sequence[Path], asked: Mapping[str, Any], request: Request) -> BatchPlan:
    files, warnings = building_files(paths, own)
    if not asked:
        return BatchPlan(request, [(path, ()) for path in files], warnings)
    if len(files) > 1:
        raise refuse(
            message("A sweep takes one file, not {count}.", count=len(files)), message("Name that file alone.")
        )
    data = contents(files[0])
    draft = request.draft(data, files[0])
    sweep = read_sweep(asked, draft)
    _refuse_other_codes(sweep, draft, request.code)
    return BatchPlan(request, [(files[0], changes) for changes in cases(sweep)], warnings, sweep, data)


def _refuse_other_codes(sweep: Sequence[Swept], draft: Draft, code: str | None) -> None:
    for key, (section, *inner), _ in sweep:
        if str(section).casefold() == "codes" and inner:
            used, swept = (str(each).casefold() for each in (code or next(iter(draft.tree[section])), inner[0]))
            if swept != used:
                cause = message("'{key}' would change nothing, since the code used is {code}.", key=key, code=used)
                raise refuse(cause, message("Run it with --code {code}.", code=swept))
