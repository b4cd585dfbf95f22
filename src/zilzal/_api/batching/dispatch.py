"""Feeds jobs to the workers, and keeps each row as it comes."""

import hashlib
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait

from zilzal._api.batching.cluster import Cluster
from zilzal._api.batching.job import CRASHED, TIMED_OUT, Job, Row
from zilzal._api.batching.processes import Local
from zilzal._core.progress import advance
from zilzal._formats.batch.journal import Journal

_AHEAD = 2  # jobs for each worker: none waits for the next, and few files are in memory
_GLANCE = 0.25  # s; on Windows, Ctrl-C cannot break a longer wait


class Dispatch:
    def __init__(self, runner: Local | Cluster, journal: Journal | None, fingerprint: str, time_limit: float) -> None:
        self._runner, self._journal, self._fingerprint = runner, journal, fingerprint
        self._earlier, self._limited = journal.earlier if journal else {}, f"/{time_limit}"
        self._pending: dict[Future[Row], int] = {}
        self._rows: dict[int, Row] = {}
        self._keys: dict[int, str] = {}
        self.reused = 0

    def rows(self, jobs: Iterable[Job | Row], count: int) -> list[Row]:
        """In the order of `jobs`, among which a row stands for itself."""
        for index, job in enumerate(jobs):
            if isinstance(job, Job):
                self._begin(index, job)
            else:
                self._rows[index] = job
            advance(len(self._rows) / count)
            while self._pending and (len(self._pending) >= _AHEAD * self._runner.workers() or index == count - 1):
                self._collect()
                advance(len(self._rows) / count)
        return [self._rows[index] for index in range(count)]

    def _begin(self, index: int, job: Job) -> None:
        # The key covers the program, the options and the very bytes that are sent, so no row can be stale.
        message = job.encoded()
        self._keys[index] = key = hashlib.sha256(self._fingerprint.encode() + message).hexdigest()
        if row := self._earlier.get(key) or self._earlier.get(key + self._limited):
            self._rows[index], self.reused = row, self.reused + 1
        else:
            self._pending[self._runner.submit(message)] = index

    def _collect(self) -> None:
        for future in wait(self._pending, _GLANCE, FIRST_COMPLETED).done:
            index = self._pending.pop(future)
            self._rows[index] = row = self._runner.row(future)
            if self._journal and row["verdict"] != CRASHED:
                self._journal.keep(self._keys[index] + self._limited * (row["verdict"] == TIMED_OUT), row)

    def finish(self) -> None:
        """A job that ran out of time is not repeated within a run, but the next run tries it again."""
        for index, row in self._rows.items():
            if self._journal and row["verdict"] == TIMED_OUT:
                self._journal.keep(self._keys[index] + self._limited, None)
