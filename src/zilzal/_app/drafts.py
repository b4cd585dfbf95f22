"""What outlasts a launch: unsaved work, and the list of files that the user has opened."""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from zilzal._core.errors import InputError
from zilzal._formats.files import write_atomically

_MOST_RECENT = 8


def state_folder() -> Path:
    if chosen := os.environ.get("ZILZAL_STATE"):
        return Path(chosen)
    usual = "Library/Application Support" if sys.platform == "darwin" else ".local/state"
    return Path(os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_STATE_HOME") or Path.home() / usual) / "zilzal"


class Drafts:
    def __init__(self) -> None:
        self._folder = state_folder()

    def _write(self, name: str, content: Any) -> None:
        with suppress(OSError):  # the write then says what is wrong
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(self._folder / name, json.dumps(content).encode())

    def _read(self, name: str) -> Any:
        with suppress(OSError, ValueError):
            return json.loads((self._folder / name).read_bytes())

    def keep(self, id: str, draft: dict[str, Any]) -> None:
        self._write(f"draft-{id}.json", draft)

    def has(self, id: str) -> bool:
        return (self._folder / f"draft-{id}.json").exists()

    def drop(self, id: str) -> None:
        with suppress(OSError):
            (self._folder / f"draft-{id}.json").unlink()

    def all(self) -> dict[str, dict[str, Any]]:
        """By id, the newest first."""
        found = {path.stem.removeprefix("draft-"): self._read(path.name) for path in self._folder.glob("draft-*.json")}
        return dict(sorted(filter(lambda each: each[1], found.items()), key=lambda each: -each[1]["time"]))

    def recent(self) -> list[str]:
        return [path for path in self._read("recent.json") or () if Path(path).is_file()]

    def remember(self, path: Path) -> None:
        with suppress(InputError):  # only a convenience
            self._write("recent.json", list(dict.fromkeys([str(path), *self.recent()]))[:_MOST_RECENT])
