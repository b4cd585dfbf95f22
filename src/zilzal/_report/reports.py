"""The report or drawing of a result."""

import itertools
from collections.abc import Mapping

from zilzal._core.errors import refuse, unknown_language
from zilzal._core.languages import LANGUAGES, speaking
from zilzal._core.text import message
from zilzal._report import compare, wall_models
from zilzal._report.pushover import report as pushover
from zilzal._report.run import report as run
from zilzal._report.writers.blocks import Heading, Report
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
            return run.report(subject)
        case WallStudy():
            return wall_models.report(subject)
        case Performance() | WholeBuilding():
            return pushover.report(subject)
    return compare.report(subject)


def abridged(report: Report) -> Report:
    """The report less its appendix, and less its first chapter: the data, which the app has in its forms."""
    body = itertools.dropwhile(lambda block: not (isinstance(block, Heading) and block.level == 1), report.body[1:])
    kept = itertools.takewhile(lambda block: not (isinstance(block, Heading) and block.new_page), body)
    return report._replace(body=list(kept))


def report_bytes(subject: Subject, suffix: str, language: str) -> bytes:
    return rendered(report_of(subject), suffix, _known(language))


def drawing_bytes(result: AnalysisResult, language: str) -> bytes:
    from zilzal._report.drawing import drawing  # its library is slow to import

    if not result.building.is_drawn:
        raise refuse(message("The file draws no members."), message("Give the storeys a plan."), ("storeys",))
    with speaking(_known(language)):
        return drawing(result)
