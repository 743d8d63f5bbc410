"""Mud, temperatures, bit size and elevation from log headers, used only when unit and range fit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from petroreport.inputs.logs.frames import Frame
from petroreport.inputs.logs.identity import filled_items, printable
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import HeaderItem
from petroreport.inputs.well import Array
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units
from petroreport.wellfile.reader import WellFile

_VALUE_AND_UNIT = re.compile(r"([-+]?[\d.,]+)\s*([^\d\s.,@][^@]*?)?\s*(?:@\s*(.*))?")
_FRACTIONAL = re.compile(r"(\d+)[ -](\d+)/([1-9]\d*)")


@dataclass(frozen=True)
class _Rule:
    mnemonics: str  # best first
    quantity: units.Quantity
    low: float
    high: float
    bare_unit: str | None = None  # the only unit that fits the range, for a value without one
    grows_with_depth: bool = False  # so the largest is that of the last run


@dataclass
class _Faults:
    """Header items that were not used, and whether a result may be the worse for each."""

    rejected: dict[str, bool] = field(default_factory=dict)
    varying: dict[str, bool] = field(default_factory=dict)
    keys: dict[str, str] = field(default_factory=dict)  # what each item was to give

    def include(self, key: str, other: "_Faults", matters: bool) -> None:
        self.keys |= dict.fromkeys([*other.rejected, *other.varying], key)
        self.rejected |= dict.fromkeys(other.rejected, matters)
        self.varying |= dict.fromkeys(other.varying, matters)

    def notices(self) -> Iterator[Notice]:
        for code, items in (("header_rejected", self.rejected), ("header_varies", self.varying)):
            if items:
                level: Level = "warning" if any(items.values()) else "note"
                keys = dict.fromkeys(self.keys.get(item, "bit_size") for item in items)
                values: dict[str, object] = {"items": list(items), "count": len(keys)}
                values["measures"] = [Term(f"header_item.{key}") for key in keys]
                yield Notice(code, values, level)


class _Found(NamedTuple):
    frame: Frame
    item: HeaderItem
    value: float  # in the canonical unit


def _resistivity(mnemonics: str) -> _Rule:
    return _Rule(mnemonics, units.RESISTIVITY, 0.005, 100, "ohm.m")


_RULES = {
    "bht": _Rule("BHT MRT TMAX MRT1 MAXT", units.TEMPERATURE, 5, 350, grows_with_depth=True),
    "surface_temperature": _Rule("SHT STEM SURFT TSUR", units.TEMPERATURE, -40, 60),
    "total_depth": _Rule("TDL TDD TD", units.LENGTH, 1, 15_000, grows_with_depth=True),
    "rm": _resistivity("RM RMS"),
    "rm_at": _Rule("RMT MST RMST", units.TEMPERATURE, 0, 250),
    "rmf": _resistivity("RMF RMFS"),
    "rmf_at": _Rule("RMFT MFST MFT", units.TEMPERATURE, 0, 250),
    "rmc": _resistivity("RMC RMCS"),
    "rmc_at": _Rule("RMCT MCST MCT", units.TEMPERATURE, 0, 250),
    "mud_weight": _Rule("DFD MUDD MW MWT MUDW", units.MUD_WEIGHT, 6, 22, "lb/gal"),
    "ph": _Rule("PH DFPH MUDPH", units.NUMBER, 2, 14, ""),
    "elevation": _Rule("EREF EKB KB EDF DF ERT ELEV", units.LENGTH, -500, 6_000),
}
_BIT_SIZE = _Rule("BS BIT BITSIZE BS1", units.DIAMETER, 2, 40, "in")
_DATUMS = {"KB": "EKB KB", "DF": "EDF DF", "RT": "ERT EDF", "GL": "EGL GL"}
_DATUMS_IN_WORDS = {"GROUNDLEVEL": "GL", "DRILLFLOOR": "DF", "ROTARYTABLE": "RT"}
_DATUMS_IN_WORDS |= {"NIVELDELTERRENO": "GL", "MESAROTARIA": "RT", "MESAROTATORIA": "RT"}
# Each run has its own mud and weather. A step that needs one of these says so when it is lacking.
_OF_ONE_RUN = ("rm", "rmf", "rmc", "surface_temperature")
_ONLY_PRINTED = ("mud_weight", "ph")
# The step and its keys that leave a header value with nothing to do.
_OVERRIDDEN_BY = {
    "bht": ("temperature", "bottom value gradient"),
    "surface_temperature": ("temperature", "surface value"),
    "total_depth": ("temperature", "depth value gradient"),
    "mud_weight": ("mud", "weight"),
    "ph": ("mud", "ph"),
    **{f"{name}{at}": ("mud", name) for name in ("rm", "rmf", "rmc") for at in ("", "_at")},
}
# Acquisition programs start with these in place of a bottom-hole temperature: 212, 200, 100 degF.
_DEFAULT_BHT = (100.0, 93.33, 37.78)
_RECORDED = "MRT TMAX MRT1 MAXT MRT2 MRT3"
_SAME_TEMPERATURE = 3.0  # degC
_STEEPEST_GRADIENT = 0.06  # degC/m; steeper is geothermal ground
_HOTTEST_SURFACE = 30.0  # degC, as a yearly mean
_ROUNDING = 0.01  # of a temperature or a depth that is printed with two decimals
_SAME_VALUE = 0.01  # the share by which two runs' headers may differ through rounding


def header_values(
    frames: Sequence[Frame], unit: str, file: WellFile, notices: list[Notice]
) -> dict[str, float]:
    """The values of `_RULES` in canonical units, with lengths in `unit`."""
    values: dict[str, float] = {}
    origins: dict[str, Frame] = {}
    faults = _Faults()
    for key, rule in _RULES.items():
        # A mud resistivity and its temperature, or BHT and its depth, must be of the same run.
        partner = "bht" if key == "total_depth" else key.removesuffix("_at")
        searched = [origins[partner]] if partner in origins else frames
        if key == "elevation":
            rule = replace(rule, mnemonics=_elevation_items(frames))
        faults_of_key, is_overridden = _Faults(), _is_overridden(key, file)
        # A temperature may already have come with its resistivity, as in '0.43 @ 75 degF'.
        found = None if key in values else _agreed(searched, rule, faults_of_key)
        if found and key == "bht":
            found = _measured_bht(found, frames, [] if is_overridden else notices)
        if not is_overridden:
            is_expected = bool(faults_of_key.varying) and partner in _OF_ONE_RUN
            is_expected &= partner not in origins
            is_harmless = bool(found) or is_expected or key in _ONLY_PRINTED
            faults.include(key, faults_of_key, matters=not is_harmless)
        if found:
            origins[key], item, value = found
            values[key] = _length_in(value, unit) if rule.quantity is units.LENGTH else value
            if (at := _temperature_after(item)) is not None:
                values[f"{key}_at"] = at
    notices += faults.notices()
    return values


def overridden_values(file: WellFile) -> list[str]:
    """The header values in whose place a step gives its own."""
    return [key for key in _OVERRIDDEN_BY if _is_overridden(key, file)]


def _is_overridden(key: str, file: WellFile) -> bool:
    if key == "elevation":
        return key in file.section("well")
    step, names = _OVERRIDDEN_BY[key]
    return any(
        name in layer.entries for layer in file.steps.get(step, ()) for name in names.split()
    )


def _measured_bht(stated: _Found, frames: Sequence[Frame], notices: list[Notice]) -> _Found:
    """A program's default gives way to a thermometer, and is doubted where it is too hot."""
    frame, item, value = stated
    if not any(abs(value - default) < _ROUNDING for default in _DEFAULT_BHT):
        return stated
    recorded = _agreed(frames, replace(_RULES["bht"], mnemonics=_RECORDED), _Faults())
    if recorded is None:
        deepest = units.convert_depth(frame.depth[-1], frame.unit, "m")
        total = _agreed([frame], _RULES["total_depth"], _Faults())
        if total:
            deepest = max(deepest, total.value)
        if value > _HOTTEST_SURFACE + _STEEPEST_GRADIENT * deepest:
            notices.append(Notice("bht_doubtful", {"stated": _quoted(item)}))
    elif abs(recorded.value - value) > _SAME_TEMPERATURE:
        values = {"stated": _quoted(item), "recorded": _quoted(recorded.item)}
        notices.append(Notice("bht_placeholder", values, "note"))
        return recorded
    return stated


def _quoted(item: HeaderItem) -> str:
    return printable(f"{item.mnemonic} = {item.value[:30]} {item.unit}")


def bit_sizes(frames: Sequence[Frame], depth: Array, notices: list[Notice]) -> Array:
    """Each file's bit size over the depths that it logs; runs are often in different holes."""
    sizes, faults = np.full(depth.shape, np.nan), _Faults()
    for frame in reversed(frames):
        if found := _agreed([frame], _BIT_SIZE, faults):
            top, base = frame.depth[0] - _ROUNDING, frame.depth[-1] + _ROUNDING
            sizes[(depth > top) & (depth < base)] = found.value
    notices += faults.notices()
    return sizes


def _agreed(frames: Sequence[Frame], rule: _Rule, faults: _Faults) -> _Found | None:
    """The best-named value, unless the runs give it differently."""
    found = list(_checked(frames, rule, faults))
    runs = [entry for entry in found if entry.item.mnemonic == found[0].item.mnemonic]
    if runs and rule.grows_with_depth:
        return max(runs, key=lambda entry: entry.value)
    if any(abs(run.value - runs[0].value) > _SAME_VALUE * abs(run.value) for run in runs):
        faults.varying[runs[0].item.mnemonic] = True
        return None
    return next(iter(runs), None)


def _length_in(metres: float, unit: str) -> float:
    return round(units.convert_depth(metres, "m", unit), 6)


def _elevation_items(frames: Sequence[Frame]) -> str:
    """The elevation that counts is that of the point the depths were measured from."""
    stated = next((item.value for _, item in filled_items(frames, "LMF DREF")), "")
    datum = re.sub(r"[^A-Z]", "", stated.upper())
    datum = _DATUMS_IN_WORDS.get(datum, datum)
    if datum == "GL":
        return f"EREF {_DATUMS[datum]}"
    return f"EREF {_DATUMS.get(datum, '')} {_RULES['elevation'].mnemonics}"


def _checked(frames: Sequence[Frame], rule: _Rule, faults: _Faults) -> Iterator[_Found]:
    for frame, item in filled_items(frames, rule.mnemonics):
        if item.mnemonic == "ELEV" and re.search(r"(?i)ground|terreno|\bGL\b", item.description):
            continue
        number, unit = number_and_unit(item.value, item.unit)
        # Many programs write 0 for a value that nobody entered, and people write words.
        if number == 0 or not re.search("[1-9]", item.value):
            continue
        bare = frame.file_unit if rule.quantity is units.LENGTH else rule.bare_unit
        value = _canonical(number, bare if units.is_blank(unit) else unit, rule)
        if value is None:
            faults.rejected[_quoted(item)] = True
        else:
            yield _Found(frame, item, value)


def number_and_unit(text: str, unit: str) -> tuple[float | None, str]:
    """Also reads 8 1/2, '0.43 ohmm' and '0.43 @ 75 degF'."""
    if found := _FRACTIONAL.match(text[:30]):
        return int(found[1]) + int(found[2]) / int(found[3]), unit
    if (number := number_in(text)) is not None:
        return number, unit
    found = _VALUE_AND_UNIT.fullmatch(text[:60])
    return (number_in(found[1]), found[2] or unit) if found else (None, unit)


def _canonical(number: float | None, unit: str | None, rule: _Rule) -> float | None:
    if number is None or unit is None:
        return None
    is_plain = rule.quantity is units.NUMBER
    conversion = units.Conversion() if is_plain else rule.quantity.conversion(unit)
    value = conversion(number) if conversion else None
    return value if value is not None and rule.low <= value <= rule.high else None


def _temperature_after(item: HeaderItem) -> float | None:
    if "@" not in item.value or not item.mnemonic.startswith("RM"):
        return None
    return _canonical(*number_and_unit(item.value.partition("@")[2].strip(), ""), _RULES["rm_at"])
