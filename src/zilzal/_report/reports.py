"""The report or drawing that a result and a file's extension call for."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from zilzal._core.errors import InputError, Problem, refuse
from zilzal._core.languages import LANGUAGES, speaking
from zilzal._core.text import say, suggest
from zilzal._report.chapters.pushover import performance_report
from zilzal._report.chapters.run import compare_report, run_report
from zilzal._report.chapters.wall import wall_report
from zilzal._report.paper.blocks import Report
from zilzal._report.paper.forms import FORMS, rendered
from zilzal._studies.outcome import Outcome
from zilzal._studies.pushover.study import Performance
from zilzal._studies.wall import WallStudy

Subject = Outcome | Mapping[str, Outcome] | WallStudy | Performance


def _suffix(path: Path, known: Iterable[str], language: str) -> str:
    if language not in LANGUAGES:
        raise refuse(say("There is no language '{name}'.", name=language), suggest(language, LANGUAGES))
    if path.suffix.lower() not in known:
        cause = say("This kind of file cannot be written here.")
        raise InputError(
            Problem(cause, say("End its name with one of: {known}.", known=", ".join(known)), file=str(path))
        )
    return path.suffix.lower()


def report_of(subject: Subject) -> Report:
    match subject:
        case Outcome():
            return run_report(subject)
        case WallStudy():
            return wall_report(subject)
        case Performance():
            return performance_report(subject)
    return compare_report(subject)


def report_bytes(subject: Subject, path: Path, language: str) -> bytes:
    suffix = _suffix(path, FORMS, language)
    return rendered(report_of(subject), suffix, language)


def drawing_bytes(outcome: Outcome, path: Path, language: str) -> bytes:
    from zilzal._report.drawing import drawing  # its library is slow to import

    _suffix(path, [".dxf"], language)
    if not outcome.building.is_drawn:
        with outcome.building.source.locating():
            raise refuse(say("The file draws no members."), say("Give the storeys a plan."), ("storeys",))
    with speaking(language):
        return drawing(outcome)
