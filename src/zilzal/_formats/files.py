"""Reading text as people save it, and writing without ever leaving half a file."""

import codecs
import contextlib
import errno
import os
import re
import secrets
import stat
import time
from collections.abc import Iterator
from pathlib import Path

from zilzal._core.errors import InputError, Problem
from zilzal._core.text import Text, message, without_marks

LARGEST_FILE = 32 * 2**20
_PAUSES = (0.02, 0.1, 0.3)  # s
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SHOW_THEIR_END = (".json", ".e2k", ".$et", ".dxf")  # so their readers can tell whether any of the file is missing
_BLANK = "\0" * 8
_NOT_TEXT = re.compile("[\x01-\x08\x0e-\x19]")


def path_meant(given: str | os.PathLike[str]) -> Path:
    """Windows puts an invisible mark before a path that is copied. It is dropped, unless a real name has it."""
    written, path = os.fspath(given), Path()
    marks = "".join(each for each in written if not without_marks(each))
    if not marks:
        return Path(written)
    if not os.path.lexists(Path(written).parts[0]):
        written = written.lstrip(marks)  # or they would hide the drive and the root
    for part in Path(written).parts:
        path /= part if os.path.lexists(path / part) else without_marks(part)
    return path


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(data) > LARGEST_FILE:
        cause = message("The file is larger than {size} MB.", size=LARGEST_FILE // 2**20)
        raise InputError(Problem(cause, message("Check that it is the file you meant."), file=str(path)))
    return data


def read_text(path: Path) -> tuple[str, list[Problem]]:
    """The text, and a warning if its encoding had to be assumed."""
    return decoded(read_bytes(path), path)


def decoded(data: bytes, path: Path) -> tuple[str, list[Problem]]:
    """As `read_text`, for a file that has been read already."""
    if data and not data.strip(b"\0"):
        raise cut_short(message("The file was cut short: it holds only zeros, as after a power cut."), path)
    encoding, warnings = encoding_of(data), []
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(error.encoding, "replace")
        line, at_end = before.count("\n") + 1, not error.object[error.end :].strip(b"\0")
        if at_end and (encoding != "utf-8" or not before.isascii()):
            raise cut_short(message("The file was cut short: it ends in the middle of a letter."), path, line) from None
        if encoding != "utf-8":
            cause = message("The file is damaged: it is not valid {encoding}.", encoding=encoding.removesuffix("-sig"))
            raise InputError(Problem(cause, message("Save it again as UTF-8."), line=line, file=str(path))) from None
        text = data.decode("cp1256")
        cause = message("The file is not UTF-8, and is read as Windows Arabic (1256).")
        warnings.append(Problem(cause, message("If names look wrong, save it as UTF-8."), line=line))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    _refuse_zeros(text, path)
    # Editors put no-break spaces where spaces were meant.
    return without_marks(text).replace("\u00a0", " ").replace("\u202f", " ").rstrip("\x1a\0"), warnings


def _refuse_zeros(text: str, path: Path) -> None:
    """After a power cut a file may have its full size, with zeros in place of what was not yet written."""
    written = text.rstrip("\0")
    # Some programs end a text with one zero, and DOS pads it after an end mark.
    is_padding = len(text) - len(written) < 2 or written.endswith("\x1a") or path.suffix.lower() in _SHOW_THEIR_END
    start = written.find(_BLANK)
    if start < 0 and is_padding:
        return
    before = written if start < 0 else written[:start]
    if not _NOT_TEXT.search(before):  # or it is no text file at all, which its reader says
        raise zero_filled(path, before.count("\n") + 1)


def zero_filled(path: Path, line: int | None) -> InputError:
    return cut_short(message("The file was cut short or damaged: zeros stand in place of its text."), path, line)


def cut_short(cause: Text, path: Path, line: int | None = None) -> InputError:
    return InputError(
        Problem(cause, message("Use a whole copy, or save it again from its source."), (), line, str(path))
    )


def encoding_of(data: bytes) -> str:
    """By its mark, or else UTF-8. UTF-16 without its mark shows as a zero in every other byte."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    start = data[:2000].partition(_BLANK.encode())[0].rstrip(b"\0")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def newline_of(data: bytes) -> str:
    return "\r\n" if b"\r\n" in data or b"\r\0\n" in data else "\n"


def check_target(path: Path, *sources: str | Path | None) -> None:
    """Before the work is done, that its result can go to `path` without replacing what it was made from."""
    cause = message("The file would be written over itself.")
    for source in filter(None, sources):
        with contextlib.suppress(OSError):  # either may not be there
            if path.samefile(source):
                raise InputError(Problem(cause, message("Give the new one another name."), file=str(path)))
    try:
        if not path.parent.is_dir():
            cause = message("Its folder does not exist.")
            raise InputError(Problem(cause, message("Check its name and folder."), file=str(path)))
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


@contextlib.contextmanager
def writing(path: Path | str) -> Iterator[None]:
    """For work towards `path` that uses temporary files, whose disk may be full too."""
    try:
        yield
    except OSError as error:
        raise unwritable(path, error) from None


def unreadable(path: Path, error: OSError) -> InputError:
    cause = message("The file cannot be read: {why}.", why=error.strerror)
    return InputError(Problem(cause, message("Check its name and folder."), file=str(path)))


def unwritable(path: Path | str, error: OSError) -> InputError:
    cause = message("The file cannot be written: {why}.", why=error.strerror)
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = message("Free some space on the disk, and try again.")
    else:
        remedy = message("Check the folder, and that no other program has the file open.")
    return InputError(Problem(cause, remedy, file=str(path)))
