"""Standard output that may lack Arabic, lie on a full disk, or lead to a program that has stopped reading."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from zilzal._core.text import message
from zilzal._formats.files import unwritable

_CLOSED_PIPE = 1  # as Typer and Rich report it


def use_utf8() -> None:
    """Redirected output on Windows would otherwise use a code page that lacks Arabic."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _ignore_failed_closing(unraisable: "sys.UnraisableHookArgs") -> None:
    """On a full disk openpyxl leaves a temporary file open, and closing it repeats the error that was reported."""
    if not isinstance(unraisable.exc_value, OSError):
        sys.__unraisablehook__(unraisable)


@contextmanager
def flushing() -> Iterator[None]:
    """What is still buffered is written here, where a failure can be explained."""
    sys.unraisablehook = _ignore_failed_closing
    try:
        try:
            yield
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except OSError as error:
        with suppress(OSError):  # or Python would try the same write again as it ends
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if error.errno in (errno.EPIPE, errno.EINVAL) and not error.filename:
            sys.exit(_CLOSED_PIPE)
        raise unwritable(error.filename or str(message("Standard output")), error) from None
