"""Values that are numbers: whole ones, quantities with a unit, and depths."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace

from petroreport.messages.errors import Where, refuse
from petroreport.messages.phrases import Phrase, phrase
from petroreport.quantities import units
from petroreport.wellfile.expressions import Expression, parse_expression
from petroreport.wellfile.fields.base import Field, Schema, single_value
from petroreport.wellfile.yamltree import Node

_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\W\d].*|[%°].*)?")
_DECIMAL_COMMA = re.compile(r"[+-]?[\d.]+,\d+(\s*[^\W\d].*|\s*[%°].*)?")
_AT_TEMPERATURE = re.compile(r"([\d.][^@]{0,20}?) ?(?:@| at? ) ?\d[\d.,]* ?(?:deg|[°º])? ?[CFcf]?")
_O_FOR_ZERO = re.compile(r"[Oo][.,]\d+")
_LARGEST_DEPTH = 100_000  # in metres or feet, beyond any well


@dataclass(frozen=True)
class Integer(Field):
    """A whole number from `low` to `high`."""

    low: int
    high: int

    def parse(self, node: Node, name: str) -> int:
        wanted = phrase("a_whole_number", low=self.low, high=self.high)
        text = single_value(node, name, wanted)
        if not re.fullmatch(r"[+-]?\d{1,20}", text) or not self.low <= int(text) <= self.high:
            raise refuse(node.where, "value_of_wrong_kind", name=name, text=text, wanted=wanted)
        return int(text)

    def schema(self) -> Schema:
        return {"type": "integer", "minimum": self.low, "maximum": self.high}


def _number_and_unit(text: str, where: Where, name: str | Phrase) -> tuple[float, str] | None:
    """The two parts of `2.65 g/cm3`. The unit may be empty. None if it is not a number."""
    if found := _AT_TEMPERATURE.fullmatch(text):
        raise refuse(where, "number_at_temperature", name=name, text=text, number=found[1])
    if _O_FOR_ZERO.fullmatch(text):
        raise refuse(where, "letter_in_number", name=name, text=text, meant=f"0.{text[2:]}")
    if _DECIMAL_COMMA.fullmatch(text):
        raise refuse(where, "ambiguous_comma", name=name, text=text)
    found = _NUMBER_AND_UNIT.fullmatch(text.replace("−", "-"))
    return (float(found[1]), found[2] or "") if found else None


def _bit_size_in_decimals(text: str) -> str:
    """Bits are sold as 12-1/4, 8 1/2" or 8½, and their sizes are typed so."""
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
        text = single_value(node, name, phrase("a_number"))
        if self.quantity is units.DIAMETER:
            text = _bit_size_in_decimals(text)
        if number_and_unit := _number_and_unit(text, node.where, name):
            value, unit = number_and_unit
            return self.check(self._convert(value, unit, node.where, name), node.where, name)
        expression = parse_expression(text, node.where)
        if not expression.names:  # plain arithmetic, such as 1 / 3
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
        """The value if it is in range, or else an `InputError`."""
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
        """The allowed range, in words."""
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
        text = single_value(node, name, phrase("a_depth"))
        number_and_unit = _number_and_unit(text, node.where, name)
        if number_and_unit is None or not self._allows(number_and_unit[0]):
            kind = phrase("a_positive_number") if self.positive else phrase("a_number")
            raise refuse(node.where, "not_a_depth", name=name, text=text, kind=kind)
        value, unit = number_and_unit
        if not unit:
            return units.Length(value, node.depth_unit)
        conversion = units.LENGTH.conversion(unit)
        if conversion is None:
            raise refuse(node.where, "depth_in_wrong_unit", name=name, unit=unit)
        if conversion.factor == units.METRES_PER["ft"]:
            return units.Length(value, "ft")
        return units.Length(conversion(value), "m")

    def _allows(self, value: float) -> bool:
        if self.positive and value <= 0:
            return False
        return abs(value) <= _LARGEST_DEPTH

    def schema(self) -> Schema:
        return {"type": ["number", "string"]}
