"""Results kept on disk as they come, so that interrupted work can go on."""

import json
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from zilzal._formats.files import unwritable


class Journal:
    """Lines are only ever added, and each has a checksum, so a write that is cut short costs only itself."""

    def __init__(self, path: Path, file: BinaryIO) -> None:
        self._path, self._file = path, file
        file.seek(0)
        lines = (line.partition(b" ") for line in file.read().split(b"\n"))
        self.earlier: dict[str, Any] = dict(json.loads(body) for mark, _, body in lines if body and mark == _sum(body))

    def keep(self, key: str, value: Any) -> None:
        """The last value of a key stands."""
        body = json.dumps([key, value]).encode()
        try:
            # The line break comes first, to end whatever an earlier run left unfinished.
            self._file.write(b"\n" + _sum(body) + b" " + body)
            os.fsync(self._file.fileno())  # the power may fail too
        except OSError as error:
            raise unwritable(self._path, error) from None


def _sum(body: bytes) -> bytes:
    return b"%08x" % zlib.crc32(body)


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    try:
        file = path.open("a+b", buffering=0)
    except OSError as error:
        raise unwritable(path, error) from None
    with file:
        yield Journal(path, file)
