"""A building's data as the text of its file."""

import json
import re
import textwrap
from collections.abc import Iterable
from typing import Any, NamedTuple

import yaml

from zilzal._core.errors import Problem
from zilzal._core.text import printable

_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?")
_MEMBER_DEPTH = 4  # plans, a plan, a kind, a member


class Imported(NamedTuple):
    """What another program's file holds, as the data of a building file, and all that did not carry over as it was."""

    tree: dict[str, Any]
    notices: list[Problem]


class _Inline(dict[str, Any]):
    pass


class _Row(list[Any]):
    pass


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(_Inline, lambda dumper, data: dumper.represent_mapping("tag:yaml.org,2002:map", data, True))


_Dumper.add_representer(_Row, lambda dumper, data: dumper.represent_sequence("tag:yaml.org,2002:seq", data, True))


def _plain(node: Any, depth: int = 0) -> Any:
    """Numbers that were read as text become numbers again, where no digit is lost by it."""
    if isinstance(node, dict):
        return (_Inline if depth >= _MEMBER_DEPTH else dict)({key: _plain(v, depth + 1) for key, v in node.items()})
    if isinstance(node, list | tuple):
        return (_Row if depth > 1 else list)(_plain(item, _MEMBER_DEPTH) for item in node)
    if isinstance(node, str) and _PLAIN_NUMBER.fullmatch(node) and str(number := json.loads(node)) == node:
        return number
    if isinstance(node, float):
        return int(node) if node.is_integer() and abs(node) < 1e15 else float(node)
    return node


def as_yaml(tree: dict[str, Any], comments: Iterable[str] = ()) -> str:
    """One line for each member and storey."""
    head = [
        f"# {line}\n" for comment in comments for line in textwrap.wrap(printable(comment), 116, subsequent_indent="  ")
    ]
    parts = (
        yaml.dump(
            {key: _plain(value, 1)},
            Dumper=_Dumper,
            sort_keys=False,
            allow_unicode=True,
            default_flow_style=None if isinstance(value, dict | list) else False,
            width=10**6,
        )
        for key, value in tree.items()
    )
    return "".join(head) + "".join("\n" * (part.count("\n") > 1) + part for part in parts)


def as_json(tree: dict[str, Any]) -> str:
    return json.dumps(_plain(tree), indent=1, ensure_ascii=False) + "\n"
