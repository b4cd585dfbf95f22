"""Runs jobs on a Dask cluster. There too each runs in a process of its own, since a thread cannot be stopped."""

import asyncio
import contextlib
import logging
import re
import secrets
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future
from typing import Any

from zilzal._api.batching.job import Row, fingerprint
from zilzal._api.batching.processes import SAME_EVERYWHERE, Pool, after, lost, mismatch
from zilzal._core.errors import InputError, refuse
from zilzal._core.text import message

_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[\da-fA-F:]+\]):\d{1,5}")
_RECOUNT, _LONGEST_IDLE = 1.0, 20.0  # s
_LOGS = ("distributed", "distributed.client", "tornado", "tornado.application")
_START_IT = message("Start it as the manual's page on batches shows. Finished rows are kept for the next run.")

# On a Dask worker: the processes of each batch, and the timer that ends them if its client vanishes.
_pools: dict[str, Pool] = {}
_timers: dict[str, threading.Timer] = {}
_lock = threading.Lock()


def _run(batch: str, expected: str, message: bytes, time_limit: float) -> Row:
    with _lock:
        pool = _pools.setdefault(batch, Pool(expected))
    try:
        return pool.run(message, time_limit)
    finally:
        with _lock:
            if batch in _timers:
                _timers[batch].cancel()
            _timers[batch] = after(_LONGEST_IDLE, pool.rest)


def _finish(batch: str) -> None:
    """The closed pool stays, so that a job still on its way starts no process."""
    with _lock:
        pool = _pools.setdefault(batch, Pool(""))
    pool.close()


class Cluster:
    def __init__(self, expected: str, time_limit: float, address: str) -> None:
        if not _ADDRESS.fullmatch(address):
            cause = message("'{address}' is not a scheduler's address.", address=address)
            raise refuse(cause, message("Give the one that it prints, such as tcp://HOST:8786."))
        try:
            import dask
            import distributed
        except ImportError:
            cause = message("A cluster needs Dask, which is not installed.")
            raise refuse(cause, message('In a clone of Zilzal, run: pip install ".[cluster]"')) from None
        self._dask: Any = distributed
        self._address, self._expected, self._time_limit = address, expected, time_limit
        self._patience = float(dask.utils.parse_timedelta(dask.config.get("distributed.comm.timeouts.connect")))
        self._batch, self._workers, self._counted = secrets.token_hex(8), 0, 0.0
        self._open: set[Future[Row]] = set()
        with contextlib.ExitStack() as stack:
            stack.enter_context(_quiet())
            with self._reaching():
                self._client = self._dask.Client(address, set_as_default=False, direct_to_workers=False)
            stack.callback(self._leave)
            self._loop = self._client.loop.asyncio_loop
            self._loop.set_exception_handler(lambda *_: None)  # or each job left unfinished would print a traceback
            self._check_versions()
            self.close = stack.pop_all().close

    @contextlib.contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # Dask raises plain ones too
            raise self._unreachable(error) from None

    def _unreachable(self, why: object) -> InputError:
        cause = message("The scheduler at {address} cannot be reached: {why}.", address=self._address, why=why)
        return refuse(cause, _START_IT)

    def _check_versions(self) -> None:
        """A worker that joins later is checked when it gets a job."""
        self.workers()
        with self._reaching():
            answers = self._client.run(fingerprint, on_error="return")
        for address, found in answers.items():
            if isinstance(found, str):
                if found != self._expected:
                    raise mismatch(address, found, self._expected)
            elif not isinstance(found, OSError):  # one that has just gone is no matter
                raise refuse(message("{where} has no Zilzal, or an older one.", where=address), SAME_EVERYWHERE)

    def workers(self) -> int:
        """How many jobs can run at once. With no workers, it waits a while for one to join."""
        deadline = time.monotonic() + self._patience
        while not self._workers or time.monotonic() > self._counted + _RECOUNT:
            with self._reaching():
                self._workers = sum(self._client.nthreads(callback_timeout=10 * self._patience).values())
            self._counted = time.monotonic()
            if not self._workers:
                if self._counted > deadline:
                    raise refuse(message("The cluster at {address} has no workers.", address=self._address), _START_IT)
                time.sleep(_RECOUNT / 4)
        return self._workers

    def submit(self, message: bytes) -> Future[Row]:
        """Not through Dask's executor, whose future never ends if the connection breaks as a result is fetched."""

        async def fetch(task: Any) -> Row:
            return await self._client.gather(task, asynchronous=True)

        with self._reaching():
            task = self._client.submit(_run, self._batch, self._expected, message, self._time_limit, pure=False)
            future = asyncio.run_coroutine_threadsafe(fetch(task), self._loop)
        self._open.add(future)
        return future

    def row(self, future: Future[Row]) -> Row:
        """Dask gives the jobs of a lost worker to another, and gives up on one that outlives several."""
        self._open.discard(future)
        error = CancelledError() if future.cancelled() else future.exception()
        if isinstance(error, CancelledError | asyncio.CancelledError | OSError):
            raise self._unreachable(message("the connection was lost"))
        if isinstance(error, self._dask.KilledWorker):
            return lost(message("Each worker of the cluster that took it was lost."))
        if error is None or isinstance(error, InputError):
            return future.result()
        why = str(error).partition(". ")[0][:300] or repr(error)
        raise refuse(message("The cluster cannot run a job: {why}.", why=why), SAME_EVERYWHERE)

    def _leave(self) -> None:
        for future in self._open:
            future.cancel()
        with contextlib.suppress(Exception):  # the scheduler may be gone, and then the workers' timers see to it
            if self._client.status == "running":
                self._client.run(_finish, self._batch, on_error="ignore", callback_timeout=self._patience)
        with contextlib.suppress(Exception):
            self._client.close()


@contextlib.contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each lost connection, which is reported here in words."""
    levels = {log: log.level for log in map(logging.getLogger, _LOGS)}
    for log in levels:
        log.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for log, level in levels.items():
            log.setLevel(level)
