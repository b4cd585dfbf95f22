"""A checksum inside each report, which shows later that nobody has edited it."""

import hashlib
import re
from pathlib import Path

_LABEL = b"Zilzal sha256 "
_BLANK = _LABEL + b"0" * 64
_WRITTEN = re.compile(_LABEL + b"[0-9a-f]{64}")
_LARGEST_REPORT = 2**28


def with_checksum(data: bytes, suffix: str) -> bytes:
    """It goes where the format allows a comment."""
    if suffix == ".xlsx":  # a ZIP archive ends with the length of its comment
        before, after = data[:-2] + len(_BLANK).to_bytes(2, "little"), b""
    elif suffix == ".pdf":
        end = data.rindex(b"startxref")
        before, after = data[:end] + b"% ", b"\n" + data[end:]
    else:
        before, after = data + b"\n<!-- ", b" -->\n"
    return before + _checksum(before + _BLANK + after) + after


def is_unedited_report(path: Path) -> bool:
    try:
        data = path.read_bytes() if path.is_file() and path.stat().st_size < _LARGEST_REPORT else b""
    except OSError:
        return False
    found = _WRITTEN.search(data, max(len(data) - 200, 0))
    return found is not None and found[0] == _checksum(data[: found.start()] + _BLANK + data[found.end() :])


def _checksum(data: bytes) -> bytes:
    return _LABEL + hashlib.sha256(data).hexdigest().encode()
