"""A building file's text, changed as little as it can be to hold new data. Comments and order stay."""

import json
import re
from collections.abc import Iterator
from typing import Any

from zilzal._core.errors import refuse
from zilzal._core.text import message
from zilzal._formats.building_file import writer
from zilzal._formats.building_file.spans import Node, TextEntry, TextSpans
from zilzal._formats.building_file.yaml_tree import parse_yaml

_MERGE = "<<"
_SLACK = 20  # characters over the width that are not worth a new layout
# An entry of the old text (or None for a new one), and the key and value that it is to hold.
_Pair = tuple[int | None, str | None, Any]


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text))


def rewritten(text: str, tree: dict[str, Any]) -> str:
    spans = TextSpans(text)
    root, editor = spans.root, _Editor(spans)
    try:
        edited = text[: root.start] + editor.node(root, parse_yaml(text)[0], tree, 0) + text[root.end :]
        if same(parse_yaml(edited)[0], tree):
            return edited
    except ValueError:
        pass
    # YAML has rare forms, such as explicit keys, that cannot be edited in place. The comments then go on top.
    comments = "".join(f"{comment}\n" for comment in spans.comments(0, len(text)))
    afresh = writer.as_json(tree) if editor.is_json else comments + writer.as_yaml(tree)
    if not same(parse_yaml(afresh)[0], tree):
        raise refuse(
            message("The building would not read back as it is."), message("Rename anything that is named '<<'.")
        )
    return afresh


def same(old: Any, new: Any) -> bool:
    """Whether data read as text equals data that may hold numbers."""
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(same(value, new[key]) for key, value in old.items())
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, str) and isinstance(new, bool):
        return old.lower() == str(new).lower()
    if isinstance(old, str) and isinstance(new, int | float):
        return bool(writer.NUMBER.fullmatch(old)) and float(old) == new
    return bool(old == new)


class _Editor:
    def __init__(self, spans: TextSpans) -> None:
        self._spans, self._text = spans, spans.text
        self._anchors: dict[str | None, Any] = {}  # what each holds in the new text
        self.is_json = is_json(spans.text)

    def node(self, node: Node, old: Any, new: Any, depth: int) -> str:
        if not self._fits(node, new):
            text = f"&{node.anchor} " * bool(node.anchor and node.kind) + self._inline(new)
        elif node.entries:
            pairs = list(self._paired_keys(node, old, new) if node.kind is dict else _paired_items(old, new))
            text = (self._block if node.block else self._flow)(node, old, pairs, depth + 1)
        else:
            text = self._text[node.start : node.end]
        if node.anchor and node.kind:
            self._anchors[node.anchor] = new
        return text

    def _fits(self, node: Node, new: Any) -> bool:
        """Whether the node can stay, though its entries may change."""
        if node.kind is None:
            return node.anchor in self._anchors and same(self._anchors[node.anchor], new)
        if node.kind is str:
            return same(node.text, new)
        return isinstance(new, dict if node.kind is dict else list | tuple) and bool(node.entries) == bool(new)

    def _inline(self, value: Any) -> str:
        return writer.inline(value, self.is_json)

    def _paired_keys(self, node: Node, old: dict[str, Any], new: dict[str, Any]) -> Iterator[_Pair]:
        places = {_name(entry): index for index, entry in enumerate(node.entries)}
        if (merge := places.pop(_MERGE, None)) is not None:
            source, inherited = node.entries[merge].value, dict[str, Any]()
            for alias in [entry.value for entry in source.entries] or [source]:
                base = self._anchors.get(alias.anchor)
                inherited = (base if isinstance(base, dict) else {_MERGE: None}) | inherited
            if inherited.keys() <= new.keys():
                yield merge, _MERGE, None
                added = [k for k in new if k not in places and not (k in inherited and same(inherited[k], new[k]))]
                new = {key: new[key] for key in (*places, *added) if key in new}
        gone = [key for key in places if key not in new]
        for key, value in new.items():
            renamed = (k for k in gone if k.casefold() == key.casefold() or _is_renamed(old[k], value))
            if key not in places and (before := next(renamed, None)) is not None:
                gone.remove(before)
                places[key] = places[before]
            yield places.get(key), key, value

    def _entry(self, parent: Node, old: Any, pair: _Pair, depth: int) -> str:
        """In block style, with the rest of its last line."""
        index, key, new = pair
        indent = self._spans.column(parent.entries[0].start)
        if index is None:
            return self._fresh(key, new, depth, indent if parent.block else None)
        entry = parent.entries[index]
        value, end = entry.value, self._end(parent, entry)
        if key == _MERGE:
            return self._text[entry.start : end]
        replaced = not self._fits(value, new) and (value.block or value.start == value.end or _was_empty(parent, value))
        if replaced or (parent.block and self._outgrows_its_line(entry, new, indent)):
            notes = "".join(f"{each}\n{' ' * indent}" for each in self._spans.comments(entry.start, end))
            return notes + self._fresh(key, new, depth, indent if parent.block else None)
        head = self._text[entry.start : value.start]
        if entry.key and _name(entry) != key:
            head = self._key(str(key)) + self._text[entry.key.end : value.start]
        before = old[_name(entry) if entry.key else index]
        return head + self.node(value, before, new, depth) + self._text[value.end : end]

    def _outgrows_its_line(self, entry: TextEntry, new: Any, indent: int) -> bool:
        """One that the user left long stays as it is."""
        value, line = entry.value, self._text[entry.start : entry.value.end]
        plain = value.kind is dict and not value.block and "\n" not in line and not re.search("[&*]", line)
        return plain and indent + len(line) <= writer.WIDTH < indent + len(self._inline(new)) - _SLACK

    def _end(self, parent: Node, entry: TextEntry) -> int:
        return self._spans.line_end(entry.value.end) if parent.block else entry.value.end

    def _key(self, key: str) -> str:
        return json.dumps(key, ensure_ascii=False) if self.is_json else self._inline(key)

    def _fresh(self, key: str | None, value: Any, depth: int, indent: int | None) -> str:
        if indent is None:
            return ("" if key is None else f"{self._key(key)}: ") + self._inline(value)
        return f"\n{' ' * indent}".join(writer.block_lines(key, value, depth, indent))

    def _gaps(self, node: Node) -> list[str]:
        """What stands before each entry but the first."""
        ends = [self._end(node, entry) for entry in node.entries]
        return ["", *(self._text[end : entry.start] for end, entry in zip(ends, node.entries[1:], strict=False))]

    def _block(self, node: Node, old: Any, pairs: list[_Pair], depth: int) -> str:
        gaps, newline = self._gaps(node), "\n" + " " * self._spans.column(node.entries[0].start)
        kept, left_behind, notes = {index for index, _, _ in pairs}, {}, ""
        for index, entry in enumerate(node.entries):
            if index in kept:
                left_behind[index], notes = notes, ""
                continue
            # A removed entry's own comments name it, so that they are not taken for its neighbour's.
            above = self._spans.comments(entry.start - len(gaps[index]), entry.start)
            own = self._spans.comments(entry.start, self._end(node, entry))
            named = (f"# {_name(entry)}: {each.lstrip('# ')}" if entry.key else each for each in own)
            notes += "".join(newline + each for each in (*above, *named))
        parts = []
        for pair in pairs:
            at = pair[0]
            lead = "\n" * (depth == 1) + newline if at is None else left_behind[at] + (gaps[at] or newline)
            parts.append(lead + self._entry(node, old, pair, depth))
        return self._text[node.start : node.entries[0].start] + ("".join(parts) + notes).lstrip()

    def _flow(self, node: Node, old: Any, pairs: list[_Pair], depth: int) -> str:
        gaps, first, last = self._gaps(node), node.entries[0], node.entries[-1]
        usual = re.sub(r"\s*#.*", "", gaps[-1]) or ", "
        parts: list[str] = []
        for position, pair in enumerate(pairs):
            parts += (gaps[pair[0] or 0] or usual) if position else "", self._entry(node, old, pair, depth)
        text = self._text[node.start : first.start] + "".join(parts) + self._text[last.value.end : node.end]
        lost = (each for each in self._spans.comments(node.start, node.end) if each not in text)
        return text[:-1] + "".join(f" {each}\n{' ' * self._spans.column(first.start)}" for each in lost) + text[-1]


def _name(entry: TextEntry) -> str:
    return (entry.key.text or "").strip() if entry.key else ""


def _was_empty(parent: Node, value: Node) -> bool:
    """`walls: {}` fills out into lines."""
    return parent.block and value.kind in (dict, list) and not value.entries


def _is_renamed(old: Any, new: Any) -> bool:
    """The same entry, or a member in the same place."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return False
    placing = old.keys() & {"from", "to", "at"}
    return all(same(old[key], new.get(key)) for key in placing) if placing else same(old, new)


def _paired_items(old: list[Any], new: list[Any]) -> Iterator[_Pair]:
    """Items that only moved take their comments along; the others pair off in order."""
    places = {at: at for at, (before, after) in enumerate(zip(old, new, strict=False)) if same(before, after)}
    free = [index for index in range(len(old)) if index not in places]
    for at, item in enumerate(new):
        moved = (index for index in free if isinstance(item, dict) and same(old[index], item))
        if at not in places and (found := next(moved, None)) is not None:
            free.remove(found)
            places[at] = found
    for at, item in enumerate(new):
        yield places[at] if at in places else free.pop(0) if free else None, None, item
