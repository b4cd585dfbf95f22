"""A building or ETABS file as plain data, in which values can be changed before it is read as a building."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from zilzal._building.model import BuildingModel
from zilzal._core.errors import KeyPath, Problem, Source
from zilzal._formats.building_file.reader import building_from
from zilzal._formats.building_file.yaml_tree import parse_yaml
from zilzal._formats.exchange import ETABS
from zilzal._formats.files import decoded

Change = tuple[KeyPath, Any]


class Draft(NamedTuple):
    tree: Any
    source: Source
    warnings: list[Problem]

    def building(self, changes: Iterable[Change] = ()) -> BuildingModel:
        tree = self.tree
        for path, value in changes:
            tree = _changed(tree, path, value)
        return building_from(tree, self.source, list(self.warnings))


def draft_of(data: bytes, path: Path) -> Draft:
    """The file itself is not opened: it may be on another computer."""
    if path.suffix.lower() in ETABS:
        from zilzal._formats.etabs.importer import import_etabs

        imported = import_etabs(data, path)
        return Draft(imported.tree, Source(str(path)), imported.notices)
    text, warnings = decoded(data, path)
    with Source(str(path)).locating():
        tree, lines = parse_yaml(text)
    return Draft(tree, Source(str(path), lines), warnings)


def _changed(node: Any, path: KeyPath, value: Any) -> Any:
    """Copies along the path, since a YAML alias shares one object between members."""
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, int):
        return [_changed(item, rest, value) if index == step else item for index, item in enumerate(node)]
    return {**(node or {}), step: _changed((node or {}).get(step), rest, value)}
