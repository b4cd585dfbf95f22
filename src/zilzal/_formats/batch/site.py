"""A code and its site, for the files of a batch that name none."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from zilzal._building.model import BuildingModel
from zilzal._core.errors import InputError, Problem, Source, refuse
from zilzal._core.text import message, without_marks
from zilzal._formats.batch.draft import Draft
from zilzal._formats.batch.sweep import as_text
from zilzal._formats.building_file.yaml_tree import parse_yaml

_OPTION = "--site"
_ANY_BUILDING = {
    "format": "1",
    "units": {"force": "kN", "length": "m"},
    "materials": {"any": {"fc": "25 MPa", "fy": "400 MPa", "unit_weight": "25"}},
    "plans": {"any": {"columns": {"C": {"at": ["0", "0"], "size": ["1", "1"]}}}},
    "storeys": [{"plan": "any", "height": "3"}],
}


class Site(NamedTuple):
    code: str
    parameters: dict[str, Any]

    def applied(self, draft: Draft, code: str | None) -> Draft:
        """A file keeps its own parameters for the code that is used: `code`, or else its first."""
        if not isinstance(draft.tree, dict):
            return draft
        key = next((each for each in draft.tree if each.casefold() == "codes"), "codes")
        own = draft.tree.get(key) or {}
        if not isinstance(own, dict) or (code in map(str.casefold, own) if code else own):
            return draft
        cause = message("The file has no parameters for {code}, and takes those of --site.", code=self.code)
        warning = Problem(cause, message("Check that they suit its structural system, its use and its soil."))
        return Draft(draft.tree | {key: own | {self.code: self.parameters}}, draft.source, [warning, *draft.warnings])


def read_site(given: str | Mapping[str, Any]) -> tuple[Site, BuildingModel]:
    """One entry of a building file's `codes`, as text or as a mapping; and a building on which to try it."""
    try:
        tree = parse_yaml(without_marks(given))[0] if isinstance(given, str) else as_text(given)
    except InputError:
        tree = None
    if not (isinstance(tree, dict) and len(tree) == 1 and all(isinstance(each, dict) for each in tree.values())):
        cause = message("{option} cannot be '{value}'.", option=_OPTION, value=str(given))
        raise refuse(cause, message("Give one code with its keys in braces, as under 'codes' in a building file."))
    building = Draft(_ANY_BUILDING | {"codes": tree}, Source(_OPTION), []).building()
    ((code, parameters),) = zip(building.codes, tree.values(), strict=True)
    return Site(code, parameters), building
