"""`zilzal.batch`: many buildings, one row each, the worst first."""

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, nullcontext
from copy import deepcopy
from dataclasses import dataclass, field, replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

from zilzal._api.batching import planning
from zilzal._api.batching.cluster import Cluster
from zilzal._api.batching.dispatch import Dispatch
from zilzal._api.batching.job import Request, Row, fingerprint, urgency
from zilzal._api.batching.processes import Local
from zilzal._core.errors import InputError, Problem, unknown_language
from zilzal._core.languages import LANGUAGES, speaking
from zilzal._core.text import message
from zilzal._core.units import SI
from zilzal._formats.batch.journal import Journal, open_journal
from zilzal._formats.exchange import suffix_of
from zilzal._formats.files import check_target, path_meant, write_atomically, writing
from zilzal._formats.replacing import backup_notices, write_keeping
from zilzal._formats.results.encoder import Encoder
from zilzal._report import batch_table

_PathLike = str | os.PathLike[str]
_TABLE = "table"  # its key in the journal


@dataclass(frozen=True, eq=False)
class BatchResult:
    """The result of `batch`. `rows` are ranked, in kN, m and s. `reused` of them were found by an earlier run."""

    counts: Mapping[str, int]
    reused: int
    rows: tuple[Mapping[str, Any], ...] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    _request: Request = field(repr=False)
    _ranked: tuple[Row, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as `zilzal batch --json` prints it."""
        site = self._request.site and {self._request.site.code: deepcopy(self._request.site.parameters)}
        return Encoder(SI).head() | {
            "options": self._request._asdict() | {"directions": list(self._request.directions), "site": site},
            "counts": dict(self.counts),
            "reused": self.reused,
            "warnings": [Encoder.warning(each) for each in self.warnings],
            "rows": [dict(row) | {"swept": dict(row["swept"])} for row in self.rows],
        }


def batch(
    paths: _PathLike | Iterable[_PathLike],
    out: _PathLike | None = None,
    *,
    sweep: Mapping[str, Any] | None = None,
    code: str | None = None,
    site: str | Mapping[str, Any] | None = None,
    pushover: bool = False,
    direction: str | None = None,
    pattern: str | None = None,
    to: float | None = None,
    type: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float = 600.0,
    lang: str = "en",
) -> BatchResult:
    """Analyse or push every building in some files and folders, or one file with each value of `sweep`.

    With `out`, a .csv or .xlsx table is written, and a journal beside it lets an interrupted run go on.
    """
    if lang not in LANGUAGES:
        raise unknown_language(lang)
    places = [path_meant(each) for each in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    table, journal = (None, None) if out is None else _outputs(path_meant(out), places)
    request = planning.with_site(planning.request_of(pushover, code, direction, pattern, to, type), site)
    planning.check_workers(workers, scheduler, time_limit)
    plan = planning.plan_of(places, [each for each in (table, journal) if each], sweep or {}, request)
    program = fingerprint()
    runner = Local(program, time_limit, workers) if scheduler is None else Cluster(program, time_limit, scheduler)
    with closing(runner), open_journal(journal) if journal else nullcontext() as kept:
        dispatch = Dispatch(runner, kept, program, time_limit)
        result = _result(plan, dispatch.rows(plan.jobs(), len(plan.cases)), dispatch.reused)
        if table and kept:
            result = replace(result, warnings=(*result.warnings, *_write(result, table, kept, lang)))
        dispatch.finish()
    return result


def _outputs(table: Path, inputs: Sequence[Path]) -> tuple[Path, Path]:
    suffix_of(table, batch_table.FORMS)
    check_target(table, *inputs)
    return table, table.with_name(table.name + ".journal")


def _result(plan: planning.BatchPlan, rows: Sequence[Row], reused: int) -> BatchResult:
    keys = [each.key for each in plan.sweep]
    labelled = (
        row | {"file": str(path), "swept": {key: _shown(value) for key, (_, value) in zip(keys, changes, strict=True)}}
        for row, (path, changes) in zip(rows, plan.cases, strict=True)
    )
    ranked = tuple(row | {"rank": rank} for rank, row in enumerate(sorted(labelled, key=urgency), 1))
    with speaking("en"):
        public = [batch_table.plain(row, plan.request.pushover) for row in ranked]
    return BatchResult(
        counts=MappingProxyType(Counter(row["verdict"] for row in public)),
        reused=reused,
        rows=tuple(MappingProxyType(row | {"swept": MappingProxyType(row["swept"])}) for row in public),
        warnings=(*plan.warnings, *_idle_keys(plan, rows)),
        _request=plan.request,
        _ranked=ranked,
    )


def _shown(value: Any) -> float | str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_shown(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(str(_shown(item)) for item in value) + "]"
    if re.fullmatch(r"-?(?:0|[1-9][0-9]{0,14})(\.[0-9]+)?", str(value)):
        return float(value) if "." in value else int(value)
    return str(value)


def _idle_keys(plan: planning.BatchPlan, rows: Sequence[Row]) -> Iterator[Problem]:
    """A key that something else in the file overrides would pass for a parameter that does not matter."""
    for place, swept in enumerate(plan.sweep):
        alike: dict[str, list[Row]] = {}
        for row, (_, changes) in zip(rows, plan.cases, strict=True):
            if "weight" in row:
                alike.setdefault(repr(changes[:place] + changes[place + 1 :]), []).append(row | {"warnings": None})
        compared = [row == first for first, *others in alike.values() for row in others]
        if compared and all(compared):
            cause = message("Sweeping '{key}' changes nothing in the table.", key=swept.key)
            yield Problem(cause, message("Check that this study uses it, and that no other key overrides it."))


def _write(result: BatchResult, table: Path, journal: Journal, language: str) -> list[Problem]:
    """The journal has the checksum of the last table. Any other file of that name is the user's, and is kept."""
    backup = None
    try:
        with speaking(language), writing(table):
            data = batch_table.FORMS[table.suffix.lower()](result._ranked, result._request.pushover)
            is_own = table.is_file() and _checksum(table.read_bytes()) == journal.earlier.get(_TABLE)
        if is_own:
            write_atomically(table, data)
        else:
            backup = write_keeping(table, data)
    except InputError as error:
        remedy = message("If it is open in Excel, close it. Then run the same command again: every row is kept.")
        raise InputError(Problem(error.problems[0]._cause, remedy, file=str(table))) from None
    if _checksum(data) != journal.earlier.get(_TABLE):
        journal.keep(_TABLE, _checksum(data))
    return backup_notices(table, backup)


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
