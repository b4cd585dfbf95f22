"""Writing over a file without losing what the user had in it."""

import contextlib
import filecmp
import itertools
import os
import shutil
from pathlib import Path

from zilzal._core.errors import InputError, Problem
from zilzal._core.text import message
from zilzal._formats.files import unwritable, write_atomically

# No command reads this extension, so a batch cannot take an old copy for another building.
BACKUP = ".bak"


def write_keeping(path: Path, data: bytes) -> Path | None:
    """Returns where the old file is kept; None if there was none, or if it held the same."""
    try:
        differs = path.is_file() and path.stat().st_size > 0 and not _holds(path, data)
        backup, is_new = _backup_of(path) if differs else (None, False)
    except OSError as error:
        raise unwritable(path, error) from None
    try:
        write_atomically(path, data)
    except InputError:
        if backup and is_new:  # the old file is still in its place
            with contextlib.suppress(OSError):
                backup.unlink()
        raise
    return backup


def backup_notices(path: Path, backup: Path | None) -> list[Problem]:
    if backup is None:
        return []
    cause = message("A file of this name existed already, and is kept as {name}.", name=str(backup))
    return [Problem(cause, message("Rename that copy to use it, or delete it."), file=str(path))]


def _holds(path: Path, data: bytes) -> bool:
    return path.stat().st_size == len(data) and path.read_bytes() == data


def _backup_of(path: Path) -> tuple[Path, bool]:
    """A copy under the first free name, or an earlier copy with the same bytes; and whether it is new."""
    filecmp.clear_cache()
    numbers = itertools.count(2)
    backup = path.with_name(path.name + BACKUP)
    while os.path.lexists(backup):
        if not backup.is_symlink() and filecmp.cmp(path, backup, shallow=False):
            return backup, False
        backup = path.with_name(f"{path.name}.{next(numbers)}{BACKUP}")
    _copy(path, backup)
    return backup, True


def _copy(path: Path, backup: Path) -> None:
    copy = backup.open("xb")
    try:
        with copy, path.open("rb") as old:
            shutil.copyfileobj(old, copy)
            copy.flush()
            os.fsync(copy.fileno())
    except OSError:
        backup.unlink()
        raise
    with contextlib.suppress(OSError):  # some disks keep no permissions
        shutil.copystat(path, backup)
