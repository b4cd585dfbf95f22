"""Results go to standard output; warnings go to standard error."""

import json
import sys
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import zilzal

if TYPE_CHECKING:
    from zilzal._report.terminal import Terminal

_PIPED_WIDTH = 110


def load(file: Path) -> "zilzal.Building":
    """Warnings are shown at once: a slip of units often explains the error that follows."""
    building = zilzal.load(file)
    warn(building.warnings)
    return building


def warn(problems: Iterable[zilzal.Problem], already: Collection[zilzal.Problem] = ()) -> None:
    for problem in problems:
        if problem not in already:
            print(f"warning: {problem}", file=sys.stderr)


def print_json(document: dict[str, Any]) -> None:
    print(json.dumps(document, allow_nan=False))


def terminal(building: "zilzal.Building") -> "Terminal":
    from rich.console import Console

    from zilzal._report.terminal import Terminal

    return Terminal(Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH), building._structure.units)
