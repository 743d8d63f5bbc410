"""Where each value lies in a YAML text, so that it can be replaced and nothing else touched."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal

from ruamel.yaml import events

from petroreport.wellfile.yamltree import as_meant, parser_events

_ANCHOR_AND_TAG = re.compile(r"(?:[&!]\S*\s+)*")
_COLON = re.compile(r"\s*:")


@dataclass(frozen=True)
class Span:
    """A value's characters. Those of a scalar leave out its anchor."""

    kind: Literal["scalar", "alias", "mapping", "list"]
    start: int
    end: int
    anchor: str | None = None  # the one that it defines, or that an alias names
    value: str = ""
    style: str = ""  # a scalar's quote or block sign
    flow: bool = False
    children: tuple["Span", ...] = ()

    @property
    def pairs(self) -> list[tuple["Span", "Span"]]:
        return list(zip(self.children[::2], self.children[1::2], strict=True))

    def scalars(self) -> Iterator["Span"]:
        if self.kind == "scalar":
            yield self
        for child in self.children:
            yield from child.scalars()


@lru_cache(maxsize=2)
def spans_of(text: str) -> Span:
    """The root of a text that is known to be a valid well file."""
    stream = iter(parser_events(as_meant(text)))
    roots = (_span(e, stream, text) for e in stream if isinstance(e, events.MappingStartEvent))
    return next(roots)


def after_colon(text: str, key: Span) -> int:
    colon = _COLON.match(text, key.end)
    return colon.end() if colon else key.end


def _span(event: Any, stream: Iterator[Any], text: str) -> Span:
    start, end = event.start_mark.index, event.end_mark.index
    if isinstance(event, events.AliasEvent):
        return Span("alias", start, end, event.anchor)
    if not isinstance(event, events.ScalarEvent):
        return _collection(event, stream, text)
    # A block scalar ends after the blank lines that follow it, which are not its own.
    end = start + len(text[start:end].rstrip())
    properties = _ANCHOR_AND_TAG.match(text, start, end)
    start = properties.end() if properties else start
    return Span("scalar", start, end, event.anchor, event.value, event.style or "")


def _collection(first: Any, stream: Iterator[Any], text: str) -> Span:
    is_mapping = isinstance(first, events.MappingStartEvent)
    children: list[Span] = []
    while not isinstance(event := next(stream), events.CollectionEndEvent):
        child = _span(event, stream, text)
        follows_a_key = is_mapping and len(children) % 2 == 1
        if follows_a_key and child.start == child.end:
            at = after_colon(text, children[-1])  # the parser puts an absent value further on
            child = replace(child, start=at, end=at)
        children.append(child)
    flow = bool(first.flow_style)
    return Span(
        "mapping" if is_mapping else "list",
        first.start_mark.index,
        event.end_mark.index if flow else children[-1].end,
        first.anchor,
        flow=flow,
        children=tuple(children),
    )
