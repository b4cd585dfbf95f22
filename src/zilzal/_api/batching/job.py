"""What is sent to a worker, and the row that comes back. Both are plain JSON."""

import base64
import hashlib
import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from zilzal._core import VERSION
from zilzal._core.errors import KeyPath, Problem
from zilzal._core.languages import LANGUAGES, speaking
from zilzal._formats.batch.draft import Draft, draft_of
from zilzal._formats.batch.site import Site

Row = dict[str, Any]  # its words are held by language, so that one result serves a table in any
REFUSED, TIMED_OUT, CRASHED = "refused", "timeout", "crashed"
# A building that was not judged may be the worst of all, so it never sinks below those that do not fail.
_ORDER = {"fail": 0, "not evaluated": 1, REFUSED: 1, TIMED_OUT: 1, CRASHED: 1, "incomplete": 2, "pass": 3}
_MAXIMUM_SAID = 20


class Request(NamedTuple):
    """All the options on which a result depends."""

    pushover: bool
    code: str | None
    directions: tuple[str, ...]
    pattern: str | None
    to: float | None
    type: str | None
    site: Site | None = None

    def draft(self, data: bytes, path: Path) -> Draft:
        draft = draft_of(data, path)
        return self.site.applied(draft, self.code) if self.site else draft


class Job(NamedTuple):
    """It holds the file itself, so that a worker needs no shared disk."""

    name: str
    data: bytes
    changes: tuple[tuple[KeyPath, Any], ...]
    request: Request

    def encoded(self) -> bytes:
        return json.dumps([self.name, base64.b64encode(self.data).decode(), self.changes, self.request]).encode()

    @staticmethod
    def decoded(message: bytes) -> "Job":
        name, data, changes, request = json.loads(message)
        paths = tuple((tuple(path), value) for path, value in changes)
        *options, site = request
        return Job(name, base64.b64decode(data), paths, Request(*options)._replace(site=site and Site(*site)))


def fingerprint() -> str:
    """Of the program as it is on disk. The version alone would miss a correction made between releases."""
    root, digest = Path(__file__).parents[2], hashlib.sha256()
    names = (path.relative_to(root).as_posix() for suffix in ("py", "json") for path in root.rglob(f"*.{suffix}"))
    for name in sorted(names):
        digest.update((root / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{VERSION}+{digest.hexdigest()[:12]}"


def spoken(sayings: Iterable[object], between: str = " | ") -> dict[str, str] | None:
    """In every language. A problem loses its file's name, which has a column of its own."""
    said = [replace(each, file=None) if isinstance(each, Problem) else each for each in sayings]
    words, more = {}, f" (+{len(said) - _MAXIMUM_SAID})" * (len(said) > _MAXIMUM_SAID)
    for language in LANGUAGES:
        with speaking(language):
            words[language] = between.join(map(str, said[:_MAXIMUM_SAID])) + more
    return words if said else None


def unjudged(verdict: str, *reasons: object) -> Row:
    return {"verdict": verdict, "reason": spoken(reasons)}


def urgency(row: Row) -> tuple[int, bool, float]:
    """Sorts the worst first. A low drift says little, so it does not rank below a strength that was checked."""
    doubtful = row["verdict"] == "incomplete" and row["drift_alone"]
    return _ORDER[row["verdict"]], not doubtful, -(row.get("shortfall") or 0.0)
