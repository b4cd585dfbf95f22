"""Results go to standard output; warnings go to standard error."""

import json
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import zilzal
from zilzal._core.errors import unknown_language
from zilzal._core.languages import LANGUAGES, Locale, locale, speaking
from zilzal._core.progress import watched
from zilzal._core.text import Text, message
from zilzal._core.units import Units

if TYPE_CHECKING:
    from zilzal._api.results import Reported
    from zilzal._report.writers.blocks import Block

_PIPED_WIDTH = 110


def load(file: Path) -> "zilzal.Building":
    """Warnings are shown at once: a slip of units often explains the error that follows."""
    building = zilzal.load(file)
    warn(building.warnings)
    return building


def warn(problems: Iterable[zilzal.Problem], already: Collection[zilzal.Problem] = ()) -> None:
    for problem in problems:
        if problem not in already:
            print(message("warning: {problem}", problem=problem), file=sys.stderr)


def speak(language: str) -> str:
    if language.lower() not in LANGUAGES:
        raise unknown_language(language)
    locale.set(Locale(language.lower()))
    return language.lower()


def print_json(document: Callable[[], dict[str, Any]]) -> None:
    """Programs read it, so it is always in English."""
    with speaking("en"):
        print(json.dumps(document(), allow_nan=False))


def present(
    result: "Reported",
    summary: Iterable["Block"],
    building: "zilzal.Building",
    as_json: bool,
    report: Path | None,
    language: str,
) -> None:
    """The report is written first, so that a refusal comes before any result, and a closed pipe cannot lose it."""
    if report:
        kept(report, result.report(report, language))
    if as_json:
        print_json(result.to_dict)
    else:
        show(summary, building._structure.units)
    if report:
        wrote(report)


def kept(path: Path, backup: Path | None) -> None:
    from zilzal._formats.replacing import backup_notices

    warn(backup_notices(path, backup))


def wrote(path: Path) -> None:
    print(message("Wrote {file}.", file=path), file=sys.stderr)


def show(blocks: Iterable["Block"], units: Units) -> None:
    from rich.console import Console

    from zilzal._report.writers import terminal

    terminal.show(blocks, units, Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH))


@contextmanager
def progress_bar(label: Text) -> Iterator[None]:
    """On standard error, and only where that is a terminal."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    if not console.is_terminal:  # a disabled bar still prints a line, in some releases of Rich
        yield
        return
    with Progress(console=console, transient=True) as bar:
        task = bar.add_task(str(label), total=1)
        with watched(lambda share: bar.update(task, completed=share)):
            yield
