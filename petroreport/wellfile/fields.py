"""The kinds of value that a well file holds. Each validates itself and describes itself."""

import math
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from petroreport.messages.errors import InputError, Problems, Where, for_each, refuse, suggest
from petroreport.messages.phrases import Phrase, phrase
from petroreport.quantities import units
from petroreport.wellfile.expressions import Expression, parse_expression
from petroreport.wellfile.yamltree import Node

Schema = dict[str, Any]

_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\W\d].*|[%°].*)?")
_DECIMAL_COMMA = re.compile(r"[+-]?[\d.]+,\d+(\s*[^\W\d].*|\s*[%°].*)?")
_CONTROL_CHARACTER = re.compile("[\ud800-\udfff\ufffe\uffff\x00-\x08\x0b\x0c\x0e-\x1f]")
_LARGEST_DEPTH = 100_000  # in metres or feet, beyond any well
_ANY_TEXT = phrase("some_text")


class Field(ABC):
    @abstractmethod
    def parse(self, node: Node, name: str) -> Any:
        """The typed value, or an `InputError` that calls the value `name`."""

    @abstractmethod
    def schema(self) -> Schema:
        """JSON Schema, for editors."""

    def accepts(self, node: Node) -> bool:
        """Whether the node has this field's shape."""
        return isinstance(node.value, str)


def _scalar(node: Node, name: str | Phrase, wanted: Phrase) -> str:
    if isinstance(node.value, str):
        return node.value.strip()
    if node.value is None:
        raise refuse(node.where, "value_missing", name=name, wanted=wanted)
    raise refuse(node.where, "value_not_single", name=name, wanted=wanted)


@dataclass(frozen=True)
class Words(Field):
    """Text, kept as typed."""

    pattern: str = ""
    wanted: Phrase = _ANY_TEXT

    def parse(self, node: Node, name: str | Phrase) -> str:
        text = _scalar(node, name, self.wanted)
        if self.pattern and not re.fullmatch(self.pattern, text):
            raise refuse(
                node.where, "value_of_wrong_kind", name=name, text=text, wanted=self.wanted
            )
        if _CONTROL_CHARACTER.search(text):
            raise refuse(node.where, "control_character", name=name)
        return text

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean"]}


@dataclass(frozen=True)
class Choice(Field):
    options: tuple[str, ...]
    synonyms: tuple[tuple[str, str], ...] = ()  # each other word, with the option that it means

    def meant(self, word: str) -> str:
        return dict(self.synonyms).get(word.casefold(), word)

    def parse(self, node: Node, name: str) -> str:
        word = self.meant(_scalar(node, name, phrase("one_of", options=self.options)))
        for option in self.options:
            if option.casefold() == word.casefold():
                return option
        raise refuse(
            node.where, "not_among_choices", name=name, word=word, fix=suggest(word, self.options)
        )

    def schema(self) -> Schema:
        return {"enum": [int(option) if option.isdigit() else option for option in self.options]}


@dataclass(frozen=True)
class Flag(Field):
    def parse(self, node: Node, name: str) -> bool:
        return Choice(("true", "false", "yes", "no")).parse(node, name) in ("true", "yes")

    def schema(self) -> Schema:
        return {"type": "boolean"}


@dataclass(frozen=True)
class Integer(Field):
    low: int
    high: int

    def parse(self, node: Node, name: str) -> int:
        wanted = phrase("a_whole_number", low=self.low, high=self.high)
        text = _scalar(node, name, wanted)
        if not re.fullmatch(r"[+-]?\d{1,20}", text) or not self.low <= int(text) <= self.high:
            raise refuse(node.where, "value_of_wrong_kind", name=name, text=text, wanted=wanted)
        return int(text)

    def schema(self) -> Schema:
        return {"type": "integer", "minimum": self.low, "maximum": self.high}


def _split_number(text: str, where: Where, name: str | Phrase) -> tuple[float, str] | None:
    if _DECIMAL_COMMA.fullmatch(text):
        raise refuse(where, "ambiguous_comma", name=name, text=text)
    found = _NUMBER_AND_UNIT.fullmatch(text.replace("−", "-"))
    return (float(found[1]), found[2] or "") if found else None


def _without_fraction(text: str) -> str:
    """A bit size in decimals. Bits are sold as 12-1/4, 8 1/2" or 8½."""
    spaced = re.sub("([¼-¾⅛-⅞])", r" \1", text)
    spelled = unicodedata.normalize("NFKC", spaced).replace("⁄", "/")
    found = re.fullmatch(r'(\d+)[- ]+(\d+)/([1-9]\d*) *(?:"|in\w*)?', spelled)
    if not found:
        return text.removesuffix('"')
    whole, numerator, denominator = map(int, found.groups())
    return str(whole + numerator / denominator)


@dataclass(frozen=True)
class Number(Field):
    """A number in the canonical unit, a number with a unit, or an expression over curves."""

    quantity: units.Quantity = units.NUMBER
    low: float = -math.inf
    high: float = math.inf
    varies: bool = True  # may be an expression, and so change with depth
    needs_unit: bool = False

    def parse(self, node: Node, name: str) -> float | Expression:
        text = _scalar(node, name, phrase("a_number"))
        if self.quantity is units.DIAMETER:
            text = _without_fraction(text)
        if split := _split_number(text, node.where, name):
            return self.check(self._convert(*split, node.where, name), node.where, name)
        expression = parse_expression(text, node.where)
        if not expression.names:
            value = float(expression.evaluate(float))
            return self.check(self._convert(value, "", node.where, name), node.where, name)
        if not self.varies:
            wanted = phrase("a_number")
            raise refuse(node.where, "value_of_wrong_kind", name=name, text=text, wanted=wanted)
        return replace(expression, depth_unit=node.depth_unit)

    def _convert(self, value: float, unit: str, where: Where, name: str) -> float:
        examples = self.quantity.examples
        if not unit and self.needs_unit:
            raise refuse(
                where,
                "value_needs_unit",
                name=name,
                value=value,
                unit=examples.split(",")[0],
                units=examples,
            )
        conversion = self.quantity.conversion(unit) if unit else units.Conversion()
        if conversion is None and not self.quantity.spellings:
            raise refuse(where, "value_takes_no_unit", name=name, unit=unit)
        if conversion is None:
            raise refuse(where, "wrong_unit", name=name, unit=unit, units=examples)
        return conversion(value)

    def check(self, value: float, where: Where, name: str) -> float:
        if math.isfinite(value) and self.low <= value <= self.high:
            return value
        hint: Phrase | str = ""
        if self.quantity is units.FRACTION and self.low <= value / 100 <= self.high:
            hint = phrase("write_a_percentage", value=value, fraction=value / 100)
        elif self.quantity is units.GAS_VOLUME_FACTOR and value > self.high:
            hint = phrase("write_a_gas_factor", value=value, inverse=1 / value)
        raise refuse(
            where, "value_out_of_range", name=name, value=value, span=self.span(), hint=hint
        )

    def span(self) -> Phrase:
        if math.isinf(self.low) and math.isinf(self.high):
            return phrase("that_is_finite")
        highest = f"{self.high:g} {self.quantity.unit}".rstrip()
        return phrase("from_low_to_high", low=self.low, high=highest)

    def schema(self) -> Schema:
        if self.needs_unit:
            return {"type": "string"}
        bounds = {"minimum": self.low, "maximum": self.high}
        finite = {key: bound for key, bound in bounds.items() if math.isfinite(bound)}
        return {"type": ["number", "string"], **finite}


@dataclass(frozen=True)
class Depth(Field):
    """A depth or a thickness; bare numbers are in the well file's `depth_unit`."""

    positive: bool = False

    def parse(self, node: Node, name: str | Phrase) -> units.Length:
        text = _scalar(node, name, phrase("a_depth"))
        split = _split_number(text, node.where, name)
        if split is None or abs(split[0]) > _LARGEST_DEPTH or (self.positive and split[0] <= 0):
            kind = phrase("a_positive_number") if self.positive else phrase("a_number")
            raise refuse(node.where, "not_a_depth", name=name, text=text, kind=kind)
        value, unit = split
        if not unit:
            return units.Length(value, node.depth_unit)
        conversion = units.LENGTH.conversion(unit)
        if conversion is None:
            raise refuse(node.where, "depth_in_wrong_unit", name=name, unit=unit)
        if conversion.factor == units.METRES_PER["ft"]:
            return units.Length(value, "ft")
        return units.Length(conversion(value), "m")

    def schema(self) -> Schema:
        return {"type": ["number", "string"]}


@dataclass(frozen=True)
class Raw(Field):
    """A subtree that someone else validates."""

    def parse(self, node: Node, name: str) -> Node:
        return node

    def schema(self) -> Schema:
        return {}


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
            Words().parse(Node(key, child.where), phrase("a_key_of", name=name))
            if child.value is None and key.isdigit():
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
        self.typed: dict[str, str] = {}
        self.read: set[str] = set()  # so that a setting with no effect can be reported

    def __getitem__(self, key: str) -> Any:
        self.read.add(key)
        return super().__getitem__(key)

    def get(self, key: str, default: Any = None) -> Any:
        self.read.add(key)
        return super().get(key, default)

    def place(self, key: str) -> Where:
        return self.places.get(key, self.where)

    def copy(self) -> "Entries":
        """What is read from the copy is not marked as read here."""
        copied = Entries(self.where)
        copied.update(self)
        copied.places, copied.typed, copied.read = self.places, self.typed, set(self.read)
        return copied


def unknown_key(key: str, node: Node, name: str, known: tuple[str, ...]) -> InputError:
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
