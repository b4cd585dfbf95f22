"""The report or drawing of a result."""

from collections.abc import Mapping

from zilzal._core.errors import refuse, unknown_language
from zilzal._core.languages import LANGUAGES, speaking
from zilzal._core.text import message
from zilzal._report.chapters.pushover import assessment_report, performance_report
from zilzal._report.chapters.run import compare_report, run_report
from zilzal._report.chapters.wall import wall_report
from zilzal._report.writers.blocks import Report
from zilzal._report.writers.forms import rendered
from zilzal._studies.pushover.results import Performance
from zilzal._studies.pushover.whole import WholeBuilding
from zilzal._studies.result import AnalysisResult
from zilzal._studies.wall import WallStudy

Subject = AnalysisResult | Mapping[str, AnalysisResult] | WallStudy | Performance | WholeBuilding


def _known(language: str) -> str:
    if language not in LANGUAGES:
        raise unknown_language(language)
    return language


def report_of(subject: Subject) -> Report:
    match subject:
        case AnalysisResult():
            return run_report(subject)
        case WallStudy():
            return wall_report(subject)
        case Performance():
            return performance_report(subject)
        case WholeBuilding():
            return assessment_report(subject)
    return compare_report(subject)


def report_bytes(subject: Subject, suffix: str, language: str) -> bytes:
    return rendered(report_of(subject), suffix, _known(language))


def drawing_bytes(result: AnalysisResult, language: str) -> bytes:
    from zilzal._report.drawing import drawing  # its library is slow to import

    if not result.building.is_drawn:
        raise refuse(message("The file draws no members."), message("Give the storeys a plan."), ("storeys",))
    with speaking(_known(language)):
        return drawing(result)
