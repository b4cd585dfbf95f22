"""YAML text to plain dicts, lists and strings, with the line of every key.

Scalars stay text until the schema says what they are, so a wall named `010` or `no` keeps its name. The
tree is built from libyaml's events, which is many times faster than a round-trip loader.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from zilzal._core.errors import InputError, KeyPath, refuse
from zilzal._core.memory import remembering
from zilzal._core.text import message

DEEPEST = 40
MAXIMUM_VALUES = 4_000_000
_MAXIMUM_ITEMS = 250_000  # of one list or mapping: as many as a building may have members
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_ESCAPED_PAIR = re.compile(r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")
_AFTER_A_COMMA = re.compile(r"\d+(\s*[^\s\d]\S*)?")


@remembering()
def parse_yaml(text: str) -> tuple[Any, dict[KeyPath, int]]:
    if text.count(",") > MAXIMUM_VALUES:  # far quicker than reading that many
        raise _too_many_values(None)
    try:
        builder = _TreeBuilder(yaml.parse(_ESCAPED_PAIR.sub(_as_one_escape, text), _LOADER))
        return builder.document(), builder.lines
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(text, error) from None
    except yaml.reader.ReaderError as error:
        control = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start() if control else error.position) + 1
        raise refuse(
            message("This is not a text file, or it holds a control character."),
            message("Save the building as plain text in UTF-8."),
            line=line,
        ) from None


def _as_one_escape(pair: re.Match[str]) -> str:
    """JSON writes a character beyond 16 bits as two escapes, which libyaml refuses."""
    character = json.loads(f'"{pair[0]}"')
    return f"\\U{ord(character):08x}"


def _syntax_error(text: str, error: yaml.MarkedYAMLError) -> InputError:
    lines = text.split("\n")
    marks = [mark.line for mark in (error.problem_mark, error.context_mark) if mark]
    line = min(marks[0] if marks else 0, len(lines) - 1)
    if re.match(r" *\t", lines[line]):
        return refuse(message("The line is indented with a tab."), message("Indent with spaces."), line=line + 1)
    if "،" in lines[line]:
        return refuse(message("The line holds an Arabic comma."), message("Separate values with ','."), line=line + 1)
    if re.search("flow|quoted", error.context or "") and _is_at_end(lines, error.problem_mark):
        cause = message("The file ends inside a bracket or quotation marks, so it may have been cut short.")
        return refuse(cause, message("Close what is opened here, or use a whole copy."), line=min(marks[-1], line) + 1)
    if "flow" in (error.context or "") and len(marks) > 1:
        cause = message("A bracket opened here is not closed, or a comma is missing inside it.")
        return refuse(
            cause, message("Check the brackets and commas up to line {line}.", line=line + 1), line=marks[1] + 1
        )
    return refuse(
        message("This is not valid YAML: {problem}.", problem=error.problem),
        message("Check the indentation and the space after ':', here and just above; quote text that holds ':'."),
        line=line + 1,
    )


def _too_many_values(line: int | None) -> InputError:
    cause = message("The file holds more than {most} values, its aliases expanded.", most=MAXIMUM_VALUES)
    return refuse(cause, message("Use 'repeat' and 'set' for storeys that are alike."), line=line)


def _too_long(path: KeyPath, line: int) -> InputError:
    cause = message("This list holds more than {most} values, and no building does.", most=_MAXIMUM_ITEMS)
    return refuse(cause, message("Check that it is the file you meant."), path, line)


def _is_at_end(lines: list[str], mark: Any) -> bool:
    return not "\n".join(lines[mark.line :])[mark.column :].strip()


class _TreeBuilder:
    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._count = 0
        self.lines: dict[KeyPath, int] = {}

    def document(self) -> Any:
        documents = []
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(self._events)
                self.lines.setdefault((), first.start_mark.line + 1)
                if (tree := self._node(first, (), ())) is not None:
                    documents.append(tree)
                if len(documents) > 1:
                    cause, line = message("A second document starts here."), first.start_mark.line + 1
                    raise refuse(cause, message("Keep one building in each file."), line=line)
        return documents[0] if documents else None

    def _node(self, event: Any, path: KeyPath, key: KeyPath) -> Any:
        """`key` is `path` case-folded."""
        before = self._count
        self._count += 1
        if type(event) is yaml.ScalarEvent and not (
            event.tag or event.anchor or before >= MAXIMUM_VALUES or len(path) > DEEPEST
        ):
            return scalar_text(event)  # nearly every value
        line = event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            return self._alias(str(event.anchor), path, line)
        if len(path) > DEEPEST:
            raise refuse(
                message("The file is nested more than {depth} deep.", depth=DEEPEST), message("Flatten it."), line=line
            )
        if event.tag and not re.fullmatch(r"!|tag:yaml.org,2002:(str|int|float|bool|map|seq)", event.tag):
            raise refuse(
                message("YAML tags are not read."),
                message("Remove the tag, or quote text that starts with '!'."),
                path,
                line,
            )
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = scalar_text(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self._events), yaml.SequenceEndEvent):
                self.lines[(*key, len(value))] = item.start_mark.line + 1
                value.append(self._node(item, (*path, len(value)), (*key, len(value))))
                # A file that is one list is no building, so all that it holds is counted.
                if (len(value) if path else self._count) > _MAXIMUM_ITEMS:
                    raise _too_long(path, line)
        else:
            value = self._mapping(path, key, bool(event.flow_style))
        if event.anchor:
            self._anchors[event.anchor] = (value, self._count - before)
        self._limit(line)
        return value

    def _limit(self, line: int) -> None:
        if self._count > MAXIMUM_VALUES:
            raise _too_many_values(line)

    def _alias(self, anchor: str, path: KeyPath, line: int) -> Any:
        if anchor not in self._anchors:
            cause = message("The alias *{name} has no finished anchor before it.", name=anchor)
            raise refuse(cause, message("Define the anchor first, or quote text that starts with '*'."), path, line)
        value, size = self._anchors[anchor]
        self._count += size
        self._limit(line)
        return value

    def _mapping(self, path: KeyPath, key: KeyPath, in_braces: bool) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        seen: dict[str, int] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            line = event.start_mark.line + 1
            if not isinstance(event, yaml.ScalarEvent):
                raise refuse(
                    message("A key must be a plain word."), message("Look for a stray bracket or ':'."), path, line
                )
            name = event.value.strip()
            self.lines.setdefault(folded := (*key, name.casefold()), line)
            value = self._node(next(self._events), (*path, name), folded)
            if in_braces and value is None and mapping and _AFTER_A_COMMA.fullmatch(name):
                raise refuse(
                    message("A comma splits the number before '{rest}' in two.", rest=name),
                    message("Write decimals with a point, and no comma between thousands."),
                    (*path, next(reversed(mapping))),
                    line,
                )
            if name in seen:
                cause = message("The key '{name}' is repeated; it is also on line {line}.", name=name, line=seen[name])
                raise refuse(cause, message("Remove or rename one of them."), (*path, name), line)
            mapping[name], seen[name] = value, line
            if len(mapping) > _MAXIMUM_ITEMS:
                raise _too_long(path, line)
        return _merged(mapping, path)


def scalar_text(event: Any) -> str | None:
    return None if not event.style and event.value in _NULLS else event.value


def _merged(mapping: dict[str, Any], path: KeyPath) -> dict[str, Any]:
    if "<<" not in mapping:
        return mapping
    bases = mapping.pop("<<")
    for base in bases if isinstance(bases, list) else [bases]:
        if not isinstance(base, dict):
            raise refuse(
                message("Only keys and values can be merged with '<<'."), message("Point it at a mapping."), path
            )
        mapping = base | mapping
    return mapping
