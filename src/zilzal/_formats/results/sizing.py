"""What `zilzal size --json` prints."""

from zilzal._core import units
from zilzal._core.trace import Status
from zilzal._formats.results.encoder import Encoder, Json
from zilzal._studies.result import AnalysisResult
from zilzal._studies.sizing.changes import Change, Value
from zilzal._studies.sizing.study import Sized
from zilzal._studies.sizing.trials import quantities


def sizing_document(sized: Sized) -> Json:
    building, result = sized.drawn.building, sized.result
    encode = Encoder(building.units)

    def checks(status: Status) -> list[Json]:
        return [encode.check(check) for check in result.checks if check.status is status]

    blocking = sized.blocking and {
        "message": sized.blocking.message.render(building.units),
        "check": encode.check(sized.blocking.check),
        "failed": checks(Status.FAIL),
    }
    return encode.head() | {
        "name": building.name,
        "code": result.code and result.code.id,
        "verdict": sized.verdict,
        "passes": sized.blocking is None,
        "blocking": blocking,
        "changes": [_change(encode, result, change) for change in sized.changes],
        "before": _totals(encode, sized.drawn),
        "after": _totals(encode, result),
        "prices": {"concrete": building.sizing.concrete_price, "steel": building.sizing.steel_price},
        "analyses": sized.analyses,
        "exhaustive": sized.exhaustive,
        "not_evaluated": checks(Status.NOT_EVALUATED),
        "notes": [note.render(building.units) for note in sized.notes],
        "warnings": [encode.warning(warning) for warning in sized.drawn.warnings],
    }


def _totals(encode: Encoder, result: AnalysisResult) -> Json:
    concrete, steel, cost = quantities(result)
    return {"concrete": encode.numbers(concrete, units.VOLUME), "steel": steel, "cost": cost, "verdict": result.verdict}


def _change(encode: Encoder, result: AnalysisResult, change: Change) -> Json:
    def encoded(value: Value) -> Value:
        return float(f"{encode.numbers(value, units.LENGTH):.8g}") if isinstance(value, float) else value

    return {
        "wall": change.wall,
        "storeys": [result.building.storeys[index].name for index in change.storeys],
        "what": change.what,
        "label": change.label.render(),
        "before": encoded(change.before),
        "after": encoded(change.after),
        "why": change.why.render(encode.units),
    }
