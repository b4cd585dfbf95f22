"""Where each value and comment lies in a YAML text that is known to be sound."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import yaml

from zilzal._formats.building_file.yaml_tree import scalar_text

_COMMENT = re.compile(r"(?<!\S)#.*")
_TO_THE_DASH = re.compile(r"(?:#.*|[^-])*")


class TextEntry(NamedTuple):
    """An item of a list has no key, and in block style starts at its dash."""

    start: int
    key: "Node | None"
    value: "Node"


@dataclass
class Node:
    start: int
    end: int
    kind: type | None  # dict, list or str; None for an alias
    anchor: str | None
    text: str | None = None  # of a scalar; None where it is null
    block: bool = False
    entries: list[TextEntry] = field(default_factory=list)


class TextSpans:
    def __init__(self, text: str) -> None:
        self.text, self._scalars = text, [0]
        # libyaml's offsets do not count characters in every release, so the slower loader is used.
        events: Iterator[Any] = yaml.parse(text, yaml.SafeLoader)
        self._events = events
        self.root = self._node(next(e for e in events if isinstance(e, yaml.NodeEvent)))
        edges = iter([*self._scalars, len(text)])
        self._comments = [m.span() for gap in zip(edges, edges, strict=True) for m in _COMMENT.finditer(text, *gap)]

    def comments(self, start: int, end: int) -> list[str]:
        return [self.text[first:last] for first, last in self._comments if start <= first < end]

    def line_end(self, index: int) -> int:
        return len(self.text) if (found := self.text.find("\n", index)) < 0 else found

    def column(self, index: int) -> int:
        return index - self.text.rfind("\n", 0, index) - 1

    def _node(self, event: Any) -> Node:
        start, end = event.start_mark.index, event.end_mark.index
        if isinstance(event, yaml.AliasEvent):
            return Node(start, end, None, event.anchor)
        if isinstance(event, yaml.ScalarEvent):
            end = start + len(self.text[start:end].rstrip())
            self._scalars += start, end
            return Node(start, end, str, event.anchor, scalar_text(event), event.style in ("|", ">"))
        kind = dict if isinstance(event, yaml.MappingStartEvent) else list
        node, reached = Node(start, end, kind, event.anchor, block=not event.flow_style), start
        if node.anchor:
            reached = self.text.index(node.anchor, start) + len(node.anchor)
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            first = self._node(event)
            if kind is dict:
                node.entries.append(TextEntry(first.start, first, self._node(next(self._events))))
            else:
                dash = _TO_THE_DASH.match(self.text, reached) if node.block else None
                node.entries.append(TextEntry(dash.end() if dash else first.start, None, first))
            reached = node.entries[-1].value.end
        closing: Any = event.end_mark
        node.end = self.line_end(reached) if node.block else closing.index
        return node
