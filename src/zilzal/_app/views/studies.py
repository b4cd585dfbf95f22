"""The comparison of codes, and the five wall models."""

import itertools

from zilzal._api.results import Comparison, WallModels
from zilzal._app.wire import Json, StudyRequest
from zilzal._core import units
from zilzal._core.arrays import sum_from_top
from zilzal._formats.results.encoder import Encoder
from zilzal._report.reports import report_of
from zilzal._report.summaries.wall import MODEL_NAMES
from zilzal._report.writers.blocks import Heading, Report
from zilzal._report.writers.layout import on_screen


def report_blocks(report: Report) -> Json:
    """A report less its appendix, and less its first chapter: the data, which the page has in its forms."""
    body = itertools.dropwhile(lambda block: not (isinstance(block, Heading) and block.level == 1), report.body[1:])
    kept = itertools.takewhile(lambda block: not (isinstance(block, Heading) and block.new_page), body)
    return {
        "opening": on_screen(report.opening, report.building.units),
        "blocks": on_screen(list(kept), report.building.units),
    }


def comparison(result: Comparison, _: StudyRequest) -> Json:
    results = result._subject
    structure = next(iter(results.values())).building
    encode = Encoder(structure.units)
    shears = [
        {"code": id, "direction": direction, "shear": encode.numbers(sum_from_top(each.design.forces), units.FORCE)}
        for id, analysis in results.items()
        for direction, each in (analysis.action.forces.items() if analysis.action else ())
    ]
    levels = [0.0, *encode.numbers(structure.elevations, units.LENGTH)]
    return report_blocks(report_of(results)) | {"shears": shears, "levels": levels}


def wall_models(result: WallModels, _: StudyRequest) -> Json:
    study = result._study
    document = result.to_dict()
    encode = Encoder(study.building.units)
    return report_blocks(report_of(study)) | {
        "levels": [0.0, *encode.numbers(study.elevation.heights.cumsum(), units.LENGTH)],
        "models": [{"name": str(MODEL_NAMES[model]), "sway": sway} for model, sway in document["models"].items()],
        "stresses": document["stresses"],
    }
