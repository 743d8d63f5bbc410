"""One parameter as a client reads it: its name, symbol, value in the analyst's unit, and origin."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from petroreport.messages.errors import InputError
from petroreport.messages.language import Text, pretty_unit
from petroreport.quantities.units import AREA, METRES_PER
from petroreport.results.columns import DEPTH
from petroreport.results.first_pass import is_untouched
from petroreport.results.record import Formula, StepRecord, Used
from petroreport.steps.base.trends import Drifting
from petroreport.views.blocks import Cell
from petroreport.views.formulas import in_words, term_symbol
from petroreport.views.numbers import fixed, plain
from petroreport.views.writer import Writer
from petroreport.wellfile.first_pass import is_reviewed
from petroreport.wellfile.yamltree import Node

_DEEP = 100  # from here on, three digits would lose the tenths of a depth
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.]+)\s*(\S.*)")
_HAS_UNIT = re.compile(r"[-+]?[\d.]+\s*[^\d\seE.+*/-].*")
_RANGE = re.compile(r"(-?[\d.]+(?:e.\d+)?)–(-?[\d.]+(?:e.\d+)?)")  # the note of a value that drifts


@dataclass(frozen=True)
class Setting:
    """A parameter as one zone used it."""

    zone: str
    record: StepRecord
    used: Used

    @property
    def key(self) -> tuple[str, str, str]:
        return self.record.method.step, self.record.part, self.used.name

    @property
    def term(self) -> str:
        """Its name, if it is a term of the analyst's formula."""
        return self.used.name[len("where.") :] if self.used.name.startswith("where.") else ""

    @property
    def span(self) -> tuple[float, ...]:
        """The least and greatest value of a number; empty if they are not known."""
        if isinstance(self.used.value, float):
            return (self.used.value,)
        found = _RANGE.fullmatch(self.used.note) if self.used.value is None else None
        return tuple(map(float, found.groups())) if found else ()

    @property
    def symbol(self) -> str:
        return term_symbol(self.term) if self.term else self.used.symbol


def terms_of(record: StepRecord) -> frozenset[str]:
    return frozenset(name[len("where.") :] for name in record.used if name.startswith("where."))


def symbol_cell(w: Writer, setting: Setting) -> Cell:
    symbol = setting.symbol.replace("φ_e", "φ_t") if w.has_total_porosity else setting.symbol
    base, _, subscript = symbol.partition("_")
    return Cell(base, style="symbol", subscript=subscript)


def meaning(w: Writer, setting: Setting) -> str:
    step, part, name = setting.key
    if setting.term and isinstance(setting.used.value, Formula):
        return w.text("formula.term", name=setting.term.replace("_", " "))
    return w.text.parameter((step, *(("indicators", part) if part else ()), *name.split(".")))


def values_and_unit(w: Writer, settings: Sequence[Setting]) -> tuple[list[Cell], str]:
    """One parameter in several zones: in the unit that was typed, if all were typed in one."""
    typed = [_as_typed(w, _with_its_unit(w, one)) for one in settings]
    as_typed = [pair for pair in typed if pair]
    is_one_unit = len(as_typed) == len(typed) and len({unit for _, unit in as_typed}) == 1
    pairs = as_typed if is_one_unit else [_standard(w, one) for one in settings]
    return [cell for cell, _ in pairs], pretty_unit(max(unit for _, unit in pairs))


def _with_its_unit(w: Writer, setting: Setting) -> Used:
    """A term of a formula has no declared unit, only the one that it was typed with."""
    used, method = setting.used, setting.record.method
    if not (setting.term and isinstance(used.value, float) and (terms := method.param("where"))):
        return used
    well = w.result.well
    own = (zone.steps for zone in well.zones if zone.name == setting.zone)
    typed_in = [*own, *well.file.zone_layers]
    layers = [x[method.step] for x in typed_in if method.step in x]
    for layer in (*layers, *reversed(well.file.steps.get(method.step, ()))):
        node = layer.entries.get("where", layer).entries.get(setting.term)
        if node and _HAS_UNIT.fullmatch(str(node.value)):
            alone = Node({setting.term: node}, node.where)
            with suppress(InputError):  # a layer that is overridden was never checked
                if terms.kind.parse(alone, "where") == {setting.term: used.value}:
                    return replace(used, typed=str(node.value))
    return used


def _as_typed(w: Writer, used: Used) -> tuple[Cell, str] | None:
    """Depths follow the report's unit, and so do temperatures if it names one."""
    found = _NUMBER_AND_UNIT.fullmatch(used.typed)
    is_ruled = used.unit.startswith("degC") and "temperature_unit" in w.result.well.report
    if not found or is_ruled or used.unit == DEPTH or found[2][0] in '½¼¾⅛⅜⅝⅞"':
        return None
    return Cell(plain(float(found[1])), float(found[1])), pretty_unit(found[2])


def _standard(w: Writer, setting: Setting) -> tuple[Cell, str]:
    used = setting.used
    value, unit = used.value, w.unit if used.unit == DEPTH else used.unit
    if isinstance(value, Formula):
        if curve := re.fullmatch(r"\s*log\.(\w+)\s*", value):
            return Cell(w.text("formula.curve", name=curve[1].upper())), unit
        return Cell(in_words(w.text, value, terms_of(setting.record))), unit
    if value is None and setting.span:
        return _range(w, setting.span), unit
    if value is None and used.origin == "derived" and w.result.has(column := used.name.upper()):
        found = w.result.columns[column]
        return _range(w, (np.nanmin(found), np.nanmax(found))), unit
    if not isinstance(value, float):
        return Cell(spelled(w.text, used.name, value)), unit
    if unit == "degC":
        value, unit = float(w.temperature(value)), w.temperature_unit
    elif unit == "degC/m":
        value, unit = _gradient(w, value)
    elif unit == "m2":
        unit = "acre" if w.unit == "ft" else "km2"
        value /= AREA.spellings[unit].factor
    drifts = any(isinstance(x, Drifting) and x.name == used.name for x in setting.record.findings)
    param = setting.record.method.param(used.name)
    is_published = param is not None and param.default == used.value
    is_as_read = (used.origin in ("given", "header") or is_published) and not drifts
    if used.unit == DEPTH and not is_as_read and abs(value) >= _DEEP:
        return Cell(fixed(value, 1), value), unit
    return Cell(plain(value, 6 if is_as_read else 3), value), unit


def _gradient(w: Writer, celsius_per_metre: float) -> tuple[float, str]:
    if w.temperature_unit != "degF":
        return 100 * celsius_per_metre, "°C/100 m"
    fahrenheit_per_celsius = 1.8
    return 100 * METRES_PER["ft"] * fahrenheit_per_celsius * celsius_per_metre, "°F/100 ft"


def _range(w: Writer, numbers: Sequence[float]) -> Cell:
    low, high = plain(min(numbers), 3), plain(max(numbers), 3)
    return Cell(low if low == high else w.text("common.range", low=low, high=high))


def read_along_the_well(w: Writer, settings: Sequence[Setting]) -> Cell | None:
    """What the program followed from depth to depth, as one range or list for all the zones."""
    found = [one.used.value for one in settings]
    if any(one.used.origin == "given" for one in settings):
        return None
    if None in found and all(one.span for one in settings):
        return _range(w, [number for one in settings for number in one.span])
    if settings[0].used.name == "matrix" and all(isinstance(x, str | tuple) for x in found):
        names = (name for x in found for name in ((x,) if isinstance(x, str) else x))
        return Cell(spelled(w.text, "matrix", tuple(dict.fromkeys(names))))
    return None


def spelled(text: Text, name: str, value: Any) -> str:
    if value is None:
        return text("common.varies")
    if isinstance(value, tuple):
        return ", ".join(spelled(text, name, item) for item in value)
    if isinstance(value, bool):
        return text("label.yes" if value else "label.no")
    if isinstance(value, float):
        return plain(value)
    if name in ("matrix", "minerals"):
        return text.mineral(value)
    if name in ("curve", "zone"):
        return str(value).removeprefix("log.")
    return text.get(f"word.{value}", str(value).upper() if name == "logs" else text.word(value))


def source_of(w: Writer, setting: Setting) -> str:
    """Where the analyst says that it came from."""
    return w.text.prose(setting.record.sources.get(setting.used.name.split(".")[0], ""))


def _is_of_first_pass(w: Writer, setting: Setting) -> bool:
    """It stands in the well file only because `init` wrote it there."""
    step, _, _ = setting.key
    return not is_reviewed(w.result.well.file) and is_untouched(w.result, setting.zone, step)


def origin(w: Writer, setting: Setting) -> str:
    used, source = setting.used, source_of(w, setting)
    if source and used.origin == "given":
        return source
    if used.origin == "given" and _is_of_first_pass(w, setting):
        return w.text("origin.first_pass")
    rank = re.fullmatch(r"P([\d.]+)", used.note)
    how = w.text("origin.percentile", rank=rank[1]) if rank else used.note
    how = "" if _RANGE.fullmatch(how) else how
    words = w.text(f"origin.{used.origin}") + (f" ({how})" if how else "")
    return f"{words}: {source}" if source else words
