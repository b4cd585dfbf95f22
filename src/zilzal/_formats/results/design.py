"""The designs of members as JSON data: by kind, then by name, then by storey."""

from collections import defaultdict
from typing import Any

from zilzal._building.reinforcement import Bars, SpacedBars
from zilzal._core.text import Amount
from zilzal._core.trace import Traced
from zilzal._formats.results.encoder import Encoder, Json
from zilzal._formats.results.members import by_name
from zilzal._studies.design.building import DESIGNERS
from zilzal._studies.result import AnalysisResult


def design(result: AnalysisResult, encode: Encoder) -> Json:
    """Where several designs share a name and a storey, as the piers of a wall do, the worst is listed."""
    kinds = [kind for designer in DESIGNERS for kind in designer.kinds]
    tables: dict[str, dict[tuple[str, int], list[tuple[Any, Json]]]] = {
        key: defaultdict(list) for kind in kinds for key in (kind.kind, *kind.other_json_keys)
    }
    for member in result.design.members:
        status = "fail" if member.failed else "pass"
        head = {"status": status, "case": member.governing.case, "combination": member.governing.combination}
        steps = encode.steps(member.results())
        for key, name, values in member.json_entries():
            entry = head | _encoded(values, encode) | {"steps": steps}
            tables[key][name, member.storey].append(((entry["status"] == "fail", member.severity), entry))
    standard = result.design.standard
    return {"standard": standard and standard.id} | {
        key: by_name(result, ((*place, max(ranked, key=lambda pair: pair[0])[1]) for place, ranked in table.items()))
        for key, table in tables.items()
    }


def _encoded(value: Any, encode: Encoder) -> Any:
    if isinstance(value, Traced | Amount):
        return encode.numbers(value.value, value.dimension)
    if isinstance(value, Bars | SpacedBars):
        return str(value)
    if isinstance(value, dict):
        return {key: _encoded(each, encode) for key, each in value.items()}
    return [_encoded(each, encode) for each in value] if isinstance(value, list) else value
