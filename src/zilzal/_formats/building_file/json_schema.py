"""The JSON Schema that lets an editor complete and check a building file."""

from typing import Any

from zilzal._codes.registry import CODES
from zilzal._formats.building_file.schema import BuildingSpec
from zilzal._formats.building_file.settings import settings_schema


def building_schema() -> dict[str, Any]:
    schema = BuildingSpec.model_json_schema()
    codes = {id: {"description": code.title, **settings_schema(code.provisions)} for id, code in CODES.items()}
    schema["properties"]["codes"] = {"type": "object", "properties": codes, "additionalProperties": False}
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Zilzal building file"}
    return head | dict(_tidied(schema))


def _tidied(node: Any) -> Any:
    """Without pydantic's made-up titles, and without null defaults, which no key accepts."""
    if isinstance(node, list):
        return [_tidied(item) for item in node]
    if not isinstance(node, dict):
        return node
    return {key: _tidied(value) for key, value in node.items() if key != "title" and value is not None}
