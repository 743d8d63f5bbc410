"""YAML as a tree of text that remembers its lines.

Scalars stay as typed until a field says what they are, so a zone called `NO` or `1.10` and an
API number with a leading zero are never turned into booleans or numbers.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from types import NoneType
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from petroreport.intake import limits
from petroreport.messages.errors import InputError, Where, refuse
from petroreport.messages.phrases import phrase

_NULLS = ("", "~", "null", "Null", "NULL")
_SUFFIXES = "las|d?lis|tif|csv|tsv|txt|dat|asc|prn|dev|xls[xm]?|ods|ya?ml|png|jpe?g|svg"
_QUOTED_PATH = re.compile(
    rf"""(?i)(?<=[\s\[,])"([^"'\n]*\.(?:{_SUFFIXES}))"(?=\s*[,\]}}#]|\s*$)""", re.M
)
_REAL_ESCAPE = re.compile(r"(?<!^)\\\\|\\u[0-9a-fA-F]{4}|^\\\\\\\\")
_SEPARATING_TABS = re.compile(r"(?m)[ \t]+(?=#|\r?$)|(?<=[:,])[ \t]+")
_NUMBER_SIGN = re.compile(r" +#(?:[A-Z]?-?\d[^\n]*| \d[\w-]*\s*$)", re.M)
_NOT_MAPPINGS = (str, tuple, NoneType)  # which are far quicker to test for than `Mapping`


@dataclass(frozen=True, eq=False)
class Node:
    """A value and its place. A mapping's value carries the line of its key.

    Trees are equal if they say the same in the same order and place, so one can key a cache.
    """

    value: "str | tuple[Node, ...] | Mapping[str, Node] | None"
    where: Where
    size: int = 1  # the nodes in this subtree, with every alias written out
    height: int = 1  # how deep they are nested
    depth_unit: str | None = None  # of bare depths, when its file has another than the well
    cut_off: str = ""  # a comment that looks like the rest of the value, as in Smith #1

    @property
    def entries(self) -> "Mapping[str, Node]":
        """The keys and values of a mapping; empty for any other node."""
        return {} if isinstance(self.value, _NOT_MAPPINGS) else self.value

    @cached_property
    def _contents(self) -> tuple[object, ...]:
        inner: object = self.value
        if isinstance(self.value, tuple):
            inner = ("list", *(node._contents for node in self.value))
        elif not isinstance(self.value, _NOT_MAPPINGS):
            inner = ("mapping", *((key, node._contents) for key, node in self.value.items()))
        return inner, str(self.where.file), self.where.line, self.depth_unit, self.cut_off

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self._contents == other._contents

    def __hash__(self) -> int:
        return hash(self._contents)

    def plain(self) -> Any:
        """The same tree as lists, dictionaries and strings."""
        if isinstance(self.value, tuple):
            return [node.plain() for node in self.value]
        if isinstance(self.value, _NOT_MAPPINGS):
            return self.value
        return {key: node.plain() for key, node in self.value.items()}


def node_from(value: object, where: Where) -> Node:
    """A tree for settings that were not typed in a file."""
    if isinstance(value, Mapping):
        return Node({str(key): node_from(item, where) for key, item in value.items()}, where)
    if isinstance(value, list | tuple):
        return Node(tuple(node_from(item, where) for item in value), where)
    return Node(None if value is None else str(value), where)


def with_depth_unit(node: Node, unit: str) -> Node:
    if isinstance(node.value, Mapping):
        return replace(node, value={key: with_depth_unit(n, unit) for key, n in node.value.items()})
    if isinstance(node.value, tuple):
        return replace(node, value=tuple(with_depth_unit(item, unit) for item in node.value))
    return replace(node, depth_unit=unit)


def merge(base: Node | None, override: Node) -> Node:
    """Mappings merge key by key; anything else is replaced."""
    if base is None or not (isinstance(base.value, Mapping) and override.entries):
        return override
    merged = dict(base.value)
    for key, node in override.entries.items():
        merged[key] = merge(merged.get(key), node)
    return Node(merged, override.where)


def as_meant(text: str) -> str:
    """The text with two common mistakes mended, and each character still in its place.

    The parser refuses a tab that YAML allows, and reads the `\\n` of "logs\\new.las" as an escape.
    """

    def in_single_quotes(path: re.Match[str]) -> str:
        return f"'{path[1]}'" if "\\" in _REAL_ESCAPE.sub("", path[1]) else path[0]

    text = _QUOTED_PATH.sub(in_single_quotes, text)
    return _SEPARATING_TABS.sub(lambda tabs: " " * len(tabs[0]), text)


@lru_cache(maxsize=16)  # the parser is slow, and the app reads each text that it writes
def parser_events(text: str) -> tuple[Any, ...]:
    """They stop at the first that lies too deep, since the rest could take minutes to parse."""
    found, depth = [], 0
    for event in YAML(typ="safe", pure=True).parse(text):
        found.append(event)
        if isinstance(event, events.CollectionEndEvent):
            depth -= 1
        elif depth > limits.YAML_DEPTH:
            break
        elif isinstance(event, events.CollectionStartEvent):
            depth += 1
    return tuple(found)


def parse_yaml(text: str, file: Path) -> Node:
    text = as_meant(text)
    try:
        return _Composer(iter(parser_events(text)), file, text).document()
    except MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except (YAMLError, AssertionError) as error:  # ruamel asserts on an unknown %YAML version
        reason = str(error).splitlines()[0]
        raise refuse(file, "not_yaml", reason=reason) from None


def _syntax_error(error: MarkedYAMLError, text: str, file: Path) -> InputError:
    unclosed = "flow" in (error.context or "") or "quoted" in (error.context or "")
    mark = error.context_mark if unclosed else error.problem_mark
    line = mark.line + 1 if mark else None
    if re.search(r"(?m)^\s*\xa0|:\xa0", text):
        fix = phrase("replace_hard_spaces")
    elif "\\t" in str(error.problem):
        fix = phrase("indent_with_spaces")
    elif "escape" in str(error.problem):
        fix = phrase("quote_paths")
    elif unclosed:
        fix = phrase("close_bracket_or_quote")
    else:
        fix = phrase("check_indentation")
    line = min(line, text.count("\n") + 1) if line else None
    return refuse(Where(file, line), "yaml_syntax", reason=error.problem, fix=fix)


class _Composer:
    """Builds nodes from parser events, refusing a tree that is too deep or too large."""

    def __init__(self, stream: Iterator[Any], file: Path, text: str) -> None:
        self._text = text
        self._stream = stream
        self._file = file
        self._anchors: dict[str, Node] = {}

    def document(self) -> Node:
        roots = [
            self._node(next(self._stream), 0)
            for event in self._stream
            if isinstance(event, events.DocumentStartEvent)
        ]
        roots = [root for root in roots if root.value is not None]
        if len(roots) > 1:
            raise refuse(roots[1].where, "second_yaml_document")
        return roots[0] if roots else Node(None, Where(self._file, 1))

    def _node(self, event: Any, depth: int) -> Node:
        where = Where(self._file, event.start_mark.line + 1)
        _check_size(where, depth, 1)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                raise refuse(where, "yaml_alias_undefined", anchor=event.anchor)
            return self._anchors[event.anchor]
        if isinstance(event, events.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
            rest = None if event.style else _NUMBER_SIGN.match(self._text, event.end_mark.index)
            node = Node(value, where, cut_off=rest[0].strip() if rest else "")
        else:
            node = self._collection(event, where, depth)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _collection(self, start: Any, where: Where, depth: int) -> Node:
        children = []
        while not isinstance(event := next(self._stream), events.CollectionEndEvent):
            children.append(self._node(event, depth + 1))
        size = 1 + sum(child.size for child in children)
        height = 1 + max((child.height for child in children), default=0)
        _check_size(where, height, size)
        is_list = isinstance(start, events.SequenceStartEvent)
        return Node(tuple(children) if is_list else _pair_up(children), where, size, height)


def _check_size(where: Where, depth: int, size: int) -> None:
    if depth > limits.YAML_DEPTH:
        raise refuse(where, "yaml_too_deep", limit=limits.YAML_DEPTH)
    if size > limits.YAML_VALUES:
        raise refuse(where, "yaml_too_large", limit=limits.YAML_VALUES)


def _pair_up(children: list[Node]) -> dict[str, Node]:
    inherited: dict[str, Node] = {}
    entries: dict[str, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key.value, str):
            raise refuse(key.where, "key_not_a_word")
        if key.value == "<<":
            for source in value.value if isinstance(value.value, tuple) else (value,):
                inherited = {**source.entries, **inherited}
        elif key.value in entries:
            first = entries[key.value].where.line
            raise refuse(key.where, "key_repeated", key=key.value, line=first)
        else:
            entries[key.value] = replace(value, where=key.where)
    return inherited | entries
