"""Work runs in a process of its own, so that cancelling stops it at once and the server stays responsive."""

import importlib
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from typing import Any, TypeVar

from zilzal._core.errors import InputError, refuse
from zilzal._core.languages import locale
from zilzal._core.progress import watched
from zilzal._core.text import message

_Result = TypeVar("_Result")
_SPAWN = multiprocessing.get_context("spawn")


class CancelledError(Exception):
    pass


class Worker:
    """One job at a time, in a process that keeps its last results."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._state = threading.Lock()
        self._share = _SPAWN.RawValue("d", -1.0)
        self._busy = self._cancelled = False
        self._start()

    def _start(self) -> None:
        self._pipe, theirs = _SPAWN.Pipe()
        self._process = _SPAWN.Process(target=_serve, args=(theirs, self._share), daemon=True)
        self._process.start()
        theirs.close()

    @property
    def progress(self) -> float | None:
        """None for work that does not say."""
        return self._share.value if self._busy and self._share.value >= 0 else None

    def call(self, work: Callable[..., _Result], *arguments: Any) -> _Result:
        with self._turn:
            with self._state:
                self._revive()
                self._busy = True
                self._cancelled = False
                self._share.value = -1.0
            try:
                self._pipe.send((work, arguments, locale.get()))
                result = self._pipe.recv()
            except (EOFError, OSError):
                self.close()
                remedy = message("Try again. If the building is large, close other programs to free memory.")
                result = (
                    CancelledError() if self._cancelled else refuse(message("The calculation was stopped."), remedy)
                )
            with self._state:
                self._busy = False
                self._revive()
        if isinstance(result, Exception):
            raise result
        return result

    def _revive(self) -> None:
        if not self._process.is_alive():
            self._pipe.close()
            self._start()

    def cancel(self) -> None:
        with self._state:
            if self._busy:
                self._cancelled = True
                self.close()

    def close(self) -> None:
        self._process.kill()
        self._process.join()


def _serve(pipe: Any, share: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches the whole group, and is the server's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    importlib.import_module("zilzal._app.tasks")  # while the user is still looking at the page
    while True:
        try:
            work, arguments, spoken = pipe.recv()
        except (EOFError, OSError):
            return
        locale.set(spoken)
        with watched(lambda done: setattr(share, "value", done)):
            pipe.send(_result_of(work, arguments))


def _result_of(work: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    try:
        return work(*arguments)
    except InputError as error:
        return error
    except Exception as error:
        traceback.print_exc()
        cause = message("Zilzal met a fault of its own: {fault}.", fault=repr(error))
        return refuse(cause, message("Your building is safe. Please report this, with the text in the terminal."))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
