"""Finds the building and ETABS files among some files and folders."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.text import Text, message
from zilzal._formats.exchange import ETABS, OWN
from zilzal._formats.files import read_bytes, unreadable
from zilzal._formats.replacing import BACKUP

_READ = (*OWN, *ETABS)
_BINARY_ETABS = ".edb"
_HIDDEN = (".", "~$")  # among them what macOS and Office leave beside a file


def building_files(paths: Sequence[Path], own: Sequence[Path]) -> tuple[list[Path], list[Problem]]:
    """Each file once, and a warning of those passed over. `own` are the batch's table and journal."""
    found: dict[str, Path] = {}
    passed_over, seen = Counter[str](), {os.path.realpath(path) for path in own}
    for path in paths:
        try:
            path.stat()
        except OSError as error:
            raise unreadable(path, error) from None
        for file, wanted in _walk(path, seen) if path.is_dir() else [(path, True)]:
            if wanted:
                found.setdefault(os.path.realpath(file), file)
            elif file.suffix != BACKUP:
                passed_over[file.suffix.lower() or file.name] += 1
    if not found:
        raise refuse(message("No building or ETABS files were found."), _what_is_read())
    kinds = ", ".join(f"{suffix} ({count})" for suffix, count in passed_over.most_common(12))
    cause = message("Files of other kinds have no row: {kinds}.", kinds=kinds)
    return list(found.values()), [Problem(cause, _what_is_read())] if passed_over else []


def _what_is_read() -> Text:
    return message("Only these are read: {known}. Export an ETABS model as .e2k.", known=", ".join(_READ))


def _walk(folder: Path, seen: set[str]) -> Iterator[tuple[Path, bool]]:
    """A folder that cannot be listed is given as a file, so that it gets a row which says so."""
    seen.add(os.path.realpath(folder))
    try:
        with os.scandir(folder) as listing:
            entries = sorted((each.name, each.is_dir()) for each in listing if not each.name.startswith(_HIDDEN))
    except OSError:
        yield folder, True
        return
    exported = {Path(name).stem.casefold() for name, _ in entries if Path(name).suffix.lower() in _READ}
    for name, is_folder in entries:
        path = folder / name
        # A model that was never exported gets a row too, or the table would lack a building without a word.
        unexported = path.suffix.lower() == _BINARY_ETABS and path.stem.casefold() not in exported
        if not is_folder and (path.suffix.lower() in _READ or unexported):
            yield path, True
        elif os.path.realpath(path) not in seen:
            yield from _walk(path, seen) if is_folder else [(path, False)]


def contents(path: Path) -> bytes:
    if path.suffix.lower() == _BINARY_ETABS:
        raise InputError(Problem(message("This is not a building file."), _what_is_read(), file=str(path)))
    try:
        special = path.exists() and not path.is_file() and not path.is_dir()
    except OSError as error:
        raise unreadable(path, error) from None
    if special:  # reading a pipe or a device might never end
        raise InputError(
            Problem(message("This is not a building file."), message("Check its name and folder."), file=str(path))
        )
    return read_bytes(path)
