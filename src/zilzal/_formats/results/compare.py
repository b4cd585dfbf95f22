"""What `zilzal compare --json` prints."""

from collections.abc import Mapping

from zilzal._core import units
from zilzal._formats.results.encoder import Encoder, Json
from zilzal._formats.results.run import run_document
from zilzal._studies.compare import Headline, headline
from zilzal._studies.result import AnalysisResult

_DIMENSIONS = {
    "base_shear": units.FORCE,
    "weight": units.FORCE,
    "roof_displacement": units.LENGTH,
    "largest_moment": units.MOMENT,
}


def compare_document(results: Mapping[str, AnalysisResult]) -> Json:
    building = next(iter(results.values())).building
    encode = Encoder(building.units)

    def encoded(row: Headline) -> Json:
        return {key: encode.numbers(value, _DIMENSIONS.get(key, units.NUMBER)) for key, value in row._asdict().items()}

    summary = {
        id: {"force_level": each.code.level, "method": each.method, "verdict": each.verdict}
        | {
            direction: encoded(headline(each, action, direction)) | {"checked": action is each.action}
            for direction, action in each.actions.items()
        }
        for id, each in results.items()
        if each.code and each.action
    }
    codes = {id: run_document(result) for id, result in results.items()}
    return encode.head() | {"name": building.name, "summary": summary, "codes": codes}
