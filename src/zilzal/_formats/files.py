"""Reading text as people save it, and writing without ever leaving half a file."""

import codecs
import contextlib
import os
import secrets
import stat
import time
from pathlib import Path

from zilzal._core.errors import InputError, Problem
from zilzal._core.text import say

LARGEST_FILE = 32 * 2**20
_PAUSES = (0.02, 0.1, 0.3)  # s
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Editors put direction marks around Latin text in an Arabic line, and no-break spaces where spaces were meant.
_INVISIBLE = dict.fromkeys([0x061C, 0x200B, 0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2066, 0x206A), 0xFEFF])
_TIDY: dict[int, str | None] = {**_INVISIBLE, 0x00A0: " ", 0x202F: " "}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(data) > LARGEST_FILE:
        cause = say("The file is larger than {size} MB.", size=LARGEST_FILE // 2**20)
        raise InputError(Problem(cause, say("Check that it is the file you meant."), file=str(path)))
    return data


def read_text(path: Path) -> tuple[str, list[Problem]]:
    """The text, and a warning if its encoding had to be assumed."""
    return decoded(read_bytes(path), path)


def decoded(data: bytes, path: Path) -> tuple[str, list[Problem]]:
    """As `read_text`, for a file that has been read already."""
    encoding, doubts = encoding_of(data), []
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if encoding != "utf-8":
            cause = say("The file is damaged: it is not valid {encoding}.", encoding=encoding.removesuffix("-sig"))
            raise InputError(Problem(cause, say("Save it again as UTF-8."), line=line, file=str(path))) from None
        text = data.decode("cp1256")
        cause = say("The file is not UTF-8, and is read as Windows Arabic (1256).")
        doubts.append(Problem(cause, say("If names look wrong, save it as UTF-8."), line=line))
    return text.translate(_TIDY).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\x00"), doubts


def encoding_of(data: bytes) -> str:
    """By its mark, or else UTF-8. UTF-16 without its mark shows as a zero in every other byte."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def newline_of(data: bytes) -> str:
    return "\r\n" if b"\r\n" in data or b"\r\0\n" in data else "\n"


def check_target(path: Path, *sources: str | Path | None) -> None:
    """Before the work is done, that its result can go to `path` without replacing what it was made from."""
    cause = say("The file would be written over itself.")
    for source in filter(None, sources):
        with contextlib.suppress(OSError):  # either may not be there
            if path.samefile(source):
                raise InputError(Problem(cause, say("Give the new one another name."), file=str(path)))
    try:
        if not path.parent.is_dir():
            cause = say("Its folder does not exist.")
            raise InputError(Problem(cause, say("Check its name and folder."), file=str(path)))
    except OSError as error:
        raise unwritable(path, error) from None


def write_atomically(path: Path, data: bytes) -> None:
    temporary = path.parent / f".zilzal-{secrets.token_hex(6)}.tmp"
    try:
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with contextlib.suppress(OSError):  # there may be no file yet, or no permissions on this disk
                temporary.chmod(path.stat().st_mode | stat.S_IWUSR)
            _replace(temporary, path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from None


def _replace(temporary: Path, path: Path) -> None:
    """On Windows a virus scanner may hold either file for a moment."""
    for pause in _PAUSES:
        with contextlib.suppress(PermissionError):
            temporary.replace(path)
            return
        time.sleep(pause)
    temporary.replace(path)


def unreadable(path: Path, error: OSError) -> InputError:
    cause = say("The file cannot be read: {why}.", why=error.strerror)
    return InputError(Problem(cause, say("Check its name and folder."), file=str(path)))


def unwritable(path: Path, error: OSError) -> InputError:
    cause = say("The file cannot be written: {why}.", why=error.strerror)
    remedy = say("Check the folder, and that no other program has the file open.")
    return InputError(Problem(cause, remedy, file=str(path)))
