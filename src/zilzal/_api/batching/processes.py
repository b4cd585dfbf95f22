"""Runs each job in a process that can be stopped, or can die, without harm to the others.

They are plain subprocesses. Those of `multiprocessing` would run the user's script again, and a Dask worker may not
start them.
"""

import contextlib
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from zilzal._api.batching import worker
from zilzal._api.batching.job import CRASHED, TIMED_OUT, Row, unjudged
from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.text import Text, message

SAME_EVERYWHERE = message("Install the same Zilzal everywhere, and restart any scheduler and workers.")
_LONGEST_START, _STARTS = 300.0, 3  # s, and tries
_MAXIMUM_BY_DEFAULT = 8  # each takes memory, and a laptop has little
_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
# Ctrl-C is for the parent, which then stops the workers.
if sys.platform == "win32":
    _APART: dict[str, Any] = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
else:
    _APART: dict[str, Any] = {"start_new_session": True}


class _Process:
    def __init__(self) -> None:
        search_path = os.pathsep.join(str(Path(each).absolute()) for each in sys.path)
        self._child: Any = subprocess.Popen(
            [sys.executable, "-P", "-m", worker.__name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": search_path},
            **_APART,
        )
        self._overdue = False

    @property
    def alive(self) -> bool:
        return not self._overdue and self._child.poll() is None

    def kill(self) -> None:
        self._child.kill()

    def close(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in (self._child.stdin, self._child.stdout):
            with contextlib.suppress(OSError):
                pipe.close()

    @contextlib.contextmanager
    def _within(self, seconds: float) -> Iterator[None]:
        def expire() -> None:
            self._overdue = True
            self.kill()

        timer = after(seconds, expire)
        try:
            yield
        finally:
            timer.cancel()
            timer.join()

    def greeting(self) -> tuple[str | None, str]:
        """Its fingerprint; or None, and its last words."""
        last = b""
        with self._within(_LONGEST_START):
            for line in self._child.stdout:
                if line.startswith(worker.READY):
                    return line.removeprefix(worker.READY).decode().strip(), ""
                last = line.strip() or last
        return None, last.decode(errors="replace") or str(self._child.wait())

    def run(self, payload: bytes, time_limit: float) -> Row:
        answer = b""
        with self._within(time_limit), contextlib.suppress(OSError):
            self._child.stdin.write(payload + b"\n")
            self._child.stdin.flush()
            answer = self._child.stdout.readline()
        if answer.endswith(b"\n"):
            return json.loads(answer)
        self.close()
        if self._overdue:
            cause = message("It was stopped at the time limit of {seconds:g} s.", seconds=time_limit)
            return unjudged(TIMED_OUT, Problem(cause, message("Run the batch again with a longer --time-limit.")))
        return lost(
            message("Its process was killed, or ran out of memory (status {status}).", status=self._child.returncode)
        )


def after(seconds: float, action: Callable[[], None]) -> threading.Timer:
    timer = threading.Timer(seconds, action)
    timer.daemon = True
    timer.start()
    return timer


def lost(cause: Text) -> Row:
    return unjudged(
        CRASHED, Problem(cause, message("Run the batch again to retry it, with fewer workers if it recurs."))
    )


def mismatch(where: object, found: object, expected: str) -> InputError:
    cause = message(
        "{where} has Zilzal {found}, but the batch has {expected}.", where=where, found=found, expected=expected
    )
    return refuse(cause, SAME_EVERYWHERE)


class Pool:
    """Any number of threads may run jobs at once. Each borrows a process, which is started when none is idle."""

    def __init__(self, fingerprint: str) -> None:
        self._fingerprint, self._lock, self._closed = fingerprint, threading.Lock(), False
        self._idle: list[_Process] = []
        self._busy: set[_Process] = set()

    def run(self, payload: bytes, time_limit: float) -> Row:
        process = self._borrow()
        try:
            return process.run(payload, time_limit)
        finally:
            self._give_back(process)

    def _borrow(self) -> _Process:
        with self._lock:
            while self._idle:
                if (process := self._idle.pop()).alive:
                    self._busy.add(process)
                    return process
                process.close()
        return self._start()

    def _start(self) -> _Process:
        why: object = ""
        for _ in range(_STARTS):
            try:
                with self._lock:
                    if self._closed:
                        break
                    self._busy.add(process := _Process())
            except OSError as error:
                why = error.strerror
                continue
            found, why = process.greeting()
            if found == self._fingerprint:
                return process
            process.close()
            self._give_back(process)
            if found:
                raise mismatch(message("A worker"), found, self._fingerprint)
        cause = message("A worker process cannot be started: {why}.", why=why)
        raise refuse(cause, message("Check that 'zilzal run' works there, and try fewer workers."))

    def _give_back(self, process: _Process) -> None:
        with self._lock:
            self._busy.discard(process)
            if process.alive and not self._closed:
                self._idle.append(process)
            else:
                process.close()

    def rest(self) -> None:
        """Ends the processes that have no job."""
        with self._lock:
            while self._idle:
                self._idle.pop().close()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._busy:
                process.kill()
        self.rest()


class Local:
    """Runs jobs on this computer."""

    def __init__(self, fingerprint: str, time_limit: float, workers: int | None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._workers, self._time_limit = workers or min(cores, _MAXIMUM_BY_DEFAULT), time_limit
        self._pool, self._threads = Pool(fingerprint), ThreadPoolExecutor(self._workers)

    def workers(self) -> int:
        return self._workers

    def submit(self, payload: bytes) -> Future[Row]:
        return self._threads.submit(self._pool.run, payload, self._time_limit)

    def row(self, future: Future[Row]) -> Row:
        return future.result()

    def close(self) -> None:
        self._pool.close()
        self._threads.shutdown(cancel_futures=True)
