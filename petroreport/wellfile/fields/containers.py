"""Values that are made of other values: lists, mappings, and a choice of two forms."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from petroreport.messages.errors import InputError, Problems, Where, for_each, refuse, suggest
from petroreport.messages.phrases import Phrase, phrase
from petroreport.wellfile.fields.base import Field, Schema
from petroreport.wellfile.fields.words import Choice, Words
from petroreport.wellfile.yamltree import Node


@dataclass(frozen=True)
class ListOf(Field):
    """A list; a single value stands for a list of one."""

    item: Field
    least: int = 1
    most: int = 1000
    unique: bool = False

    def accepts(self, node: Node) -> bool:
        return isinstance(node.value, tuple)

    def parse(self, node: Node, name: str) -> tuple[Any, ...]:
        nodes = node.value if isinstance(node.value, tuple) else (node,)
        if not self.least <= len(nodes) <= self.most:
            wanted: int | Phrase = self.least
            if self.most != self.least:
                wanted = phrase("least_to_most", least=self.least, most=self.most)
            raise refuse(
                node.where, "wrong_entry_count", name=name, found=len(nodes), wanted=wanted
            )
        problems, items = Problems(), []
        for child in nodes:
            with problems.collect():
                item = self.item.parse(child, name)
                if self.unique and item in items:
                    raise refuse(child.where, "listed_twice", name=name, item=str(item))
                items.append(item)
        problems.raise_any()
        return tuple(items)

    def schema(self) -> Schema:
        return {"anyOf": [self.item.schema(), {"type": "array", "items": self.item.schema()}]}


def mapping_of(node: Node, name: str) -> Mapping[str, Node]:
    """The entries of a node, or an `InputError` if it is not a mapping."""
    if isinstance(node.value, Mapping):
        return node.value
    holder = name or phrase("the_file")
    raise refuse(node.where, "not_a_mapping", holder=holder)


def with_lower_keys(node: Node, name: str) -> Node:
    """A mapping whose keys may be typed in any letter case."""
    entries: dict[str, Node] = {}
    if node.entries and all(map(str.islower, node.entries)):
        return node
    for key, child in mapping_of(node, name).items():
        if key.lower() in entries:
            raise refuse(child.where, "key_given_twice", key=key)
        entries[key.lower()] = child
    return Node(entries, node.where)


@dataclass(frozen=True)
class MapOf(Field):
    """A mapping whose keys the user chooses."""

    item: Field

    def accepts(self, node: Node) -> bool:
        return isinstance(node.value, Mapping)

    def parse(self, node: Node, name: str) -> dict[str, Any]:
        def item(key: str) -> Any:
            child = node.entries[key]
            Words().parse(Node(key, child.where), phrase("a_key_of", name=name))  # only to check it
            if child.value is None and key.isdigit():  # YAML reads {a: 2,65} as a: 2 and a key 65
                raise unknown_key(key, child, name, ())
            return self.item.parse(child, f"{name}.{key}")

        return for_each(mapping_of(node, name), item)

    def schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.item.schema()}


class Entries(dict[str, Any]):
    """The parsed keys of a `Record`, which still know where they were typed."""

    def __init__(self, where: Where) -> None:
        super().__init__()
        self.where = where
        self.places: dict[str, Where] = {}
        self.typed: dict[str, str] = {}  # each single value as it was written, with its unit
        self.read: set[str] = set()  # so that a setting with no effect can be reported

    def __getitem__(self, key: str) -> Any:
        self.read.add(key)
        return super().__getitem__(key)

    def get(self, key: str, default: Any = None) -> Any:
        self.read.add(key)
        return super().get(key, default)

    def place(self, key: str) -> Where:
        """The line of a key, or that of the whole record if the key was not typed."""
        return self.places.get(key, self.where)

    def copy(self) -> "Entries":
        """What is read from the copy is not marked as read here."""
        copied = Entries(self.where)
        copied.update(self)
        copied.places, copied.typed, copied.read = self.places, self.typed, set(self.read)
        return copied


def unknown_key(key: str, node: Node, name: str, known: tuple[str, ...]) -> InputError:
    """A key without a value is usually a piece of the value before it, which YAML split off."""
    fix = suggest(key, known)
    if node.value is None and key[:1].isdigit():
        fix = phrase("comma_splits_decimal")
    elif node.value is None and ":" in key:
        fix = phrase("space_after_colon")
    elif node.value is None and (" " in key or ")" in key):
        fix = phrase("comma_splits_text")
    if name:
        return refuse(node.where, "unknown_key_in", key=key, name=name, fix=fix)
    return refuse(node.where, "unknown_key", key=key, fix=fix)


@dataclass(frozen=True)
class Record(Field):
    """A mapping with fixed keys, in any letter case."""

    fields: Mapping[str, Field]
    required: tuple[str, ...] = ()

    def accepts(self, node: Node) -> bool:
        return isinstance(node.value, Mapping)

    def parse(self, node: Node, name: str) -> Entries:
        problems = Problems()
        entries = self.parse_what_is_valid(node, name, problems)
        problems.raise_any()
        return entries

    def refusal_of_key(self, key: str, node: Node, name: str) -> InputError:
        """The error for a key that is not among the fields."""
        return unknown_key(key, node, name, tuple(self.fields))

    def parse_what_is_valid(self, node: Node, name: str, problems: Problems) -> Entries:
        """The keys that could be read. The faults of the others are added to `problems`."""
        entries = Entries(node.where)
        for typed, child in mapping_of(node, name).items():
            key = typed.lower()
            with problems.collect():
                if key not in self.fields:
                    raise self.refusal_of_key(typed, child, name)
                if key in entries.places:
                    raise refuse(child.where, "key_given_twice", key=key)
                entries.places[key] = child.where
                entries.typed[key] = child.value if isinstance(child.value, str) else ""
                entries[key] = self.fields[key].parse(child, f"{name}.{key}".lstrip("."))
        for key in self.required:
            if key not in entries.places:
                holder = name or phrase("the_file")
                problems.add(node.where, "key_missing", holder=holder, key=key)
        return entries

    def schema(self) -> Schema:
        properties = {key: field.schema() for key, field in self.fields.items()}
        return {"type": "object", "properties": properties, "additionalProperties": False}


@dataclass(frozen=True)
class Either(Field):
    """A short form and a long one, told apart by their shape or by a keyword."""

    first: Field
    second: Field

    def accepts(self, node: Node) -> bool:
        return self.first.accepts(node) or self.second.accepts(node)

    def parse(self, node: Node, name: str) -> Any:
        form = self.first if self._is_first_form(node) else self.second
        return form.parse(node, name)

    def _is_first_form(self, node: Node) -> bool:
        if isinstance(self.first, Choice):
            word = str(node.value).strip().casefold()
            return self.first.meant(word) in self.first.options
        if self.first.accepts(node):
            return True
        # A node of neither shape is refused by the simpler form, whose message is the clearer.
        return not self.second.accepts(node) and isinstance(self.first, Words | Either)

    def schema(self) -> Schema:
        return {"anyOf": [self.first.schema(), self.second.schema()]}
