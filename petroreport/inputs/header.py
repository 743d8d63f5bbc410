"""Well details, mud and temperatures from log headers, used only when unit and range fit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from petroreport.inputs import units
from petroreport.inputs.frames import Frame
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import HeaderItem
from petroreport.notices import Notice

_TEXTS = {
    "name": "WELL WN WELL_NAME POZO",
    "field": "FLD FN FIELD CAMPO",
    "operator": "COMP CN OPER OPERATOR",
    "country": "CTRY NATI COUNTRY PAIS",
    "state": "STAT PROV STATE",
    "county": "CNTY COUN COUNTY",
    "uwi": "UWI UWID",
    "api": "API APIN",
    "location": "LOC FL",
    "basin": "BASIN BASN CUENCA",
    "service_company": "SRVC",
    "log_date": "DATE FECHA",
}
_COORDINATES = {
    "latitude": ("LATI LAT LATITUDE", 90),
    "longitude": ("LONG LON LONGITUDE", 360),
    "x": ("X XCOORD XWELL", 1e8),
    "y": ("Y YCOORD YWELL", 1e8),
}
_PLACEHOLDER = re.compile(r"(?i)|unknown|n/?a|none|null|undefined|-+|-999+([.,]\d*)?")
_VALUE_AND_UNIT = re.compile(r"([-+]?[\d.,]+)\s*([^\d\s.,@][^@]*?)?\s*(?:@\s*(.*))?")
_FRACTIONAL = re.compile(r"(\d+)[ -](\d+)/([1-9]\d*)")
_DEGREES = re.compile(r"(\d+)\D+(\d+)\D+(\d+(?:[.,]\d+)?)\W*([NSEWO])", re.IGNORECASE)


@dataclass(frozen=True)
class _Rule:
    mnemonics: str  # best first
    quantity: units.Quantity
    low: float
    high: float
    bare_unit: str | None = None  # the only unit that fits the range, for a value without one


def _resistivity(mnemonics: str) -> _Rule:
    return _Rule(mnemonics, units.RESISTIVITY, 0.005, 100, "ohm.m")


def _temperature(mnemonics: str, low: float, high: float) -> _Rule:
    return _Rule(mnemonics, units.TEMPERATURE, low, high)


_RULES = {
    "bht": _temperature("BHT MRT TMAX MRT1 MAXT", 5, 350),
    "surface_temperature": _temperature("SHT STEM SURFT TSUR", -40, 60),
    "total_depth": _Rule("TDL TDD TD", units.LENGTH, 1, 15_000),
    "rm": _resistivity("RM RMS"),
    "rm_at": _temperature("RMT MST RMST", 0, 250),
    "rmf": _resistivity("RMF RMFS"),
    "rmf_at": _temperature("RMFT MFST MFT", 0, 250),
    "rmc": _resistivity("RMC RMCS"),
    "rmc_at": _temperature("RMCT MCST MCT", 0, 250),
    "mud_weight": _Rule("DFD MUDD MW MWT MUDW", units.MUD_WEIGHT, 6, 22, "lb/gal"),
    "ph": _Rule("PH DFPH MUDPH", units.NUMBER, 2, 14, ""),
    "bit_size": _Rule("BS BIT BITSIZE BS1", units.DIAMETER, 2, 40, "in"),
    "elevation": _Rule("EREF EKB KB EDF DF ERT ELEV", units.LENGTH, -500, 6_000),
}
_DATUMS = {"KB": "EKB KB", "DF": "EDF DF", "RT": "ERT EDF", "GL": "EGL GL"}


def well_details(frames: Sequence[Frame]) -> dict[str, str | float]:
    """The header's names and coordinates; the first file that gives one decides."""
    details: dict[str, str | float] = {}
    for key, mnemonics in _TEXTS.items():
        # FL is the location to some companies and the fluid loss to others.
        texts = (item.value for _, item in _items(frames, mnemonics) if _is_text(key, item))
        if text := next(texts, ""):
            details[key] = _printable(text)
    for key, (mnemonics, largest) in _COORDINATES.items():
        numbers = (_coordinate(item.value) for _, item in _items(frames, mnemonics))
        if number := next((n for n in numbers if n and abs(n) <= largest), None):
            details[key] = number
    return details


def _is_text(key: str, item: HeaderItem) -> bool:
    return key != "location" or number_in(item.value) is None


def _printable(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def _coordinate(text: str) -> float | None:
    if found := _DEGREES.fullmatch(text):
        degrees = int(found[1]) + int(found[2]) / 60 + float(found[3].replace(",", ".")) / 3600
        return round(-degrees if found[4].upper() in "SWO" else degrees, 7)
    return number_in(text)


def mud_type(frames: Sequence[Frame]) -> str:
    return next((_printable(item.value) for _, item in _items(frames, "DFT MUD MUDT")), "")


def header_values(frames: Sequence[Frame], unit: str, notices: list[Notice]) -> dict[str, float]:
    """The values of `_RULES` in canonical units, with lengths in `unit`."""
    values: dict[str, float] = {}
    rejected: list[str] = []
    varying: list[str] = []
    origins: dict[str, Frame] = {}
    for key, rule in _RULES.items():
        # A mud resistivity and its temperature, or BHT and its depth, must be of the same run.
        partner = "bht" if key == "total_depth" else key.removesuffix("_at")
        searched = [origins[partner]] if partner in origins else frames
        mnemonics = _elevation_items(frames) if key == "elevation" else rule.mnemonics
        found = list(_checked(searched, mnemonics, rule, rejected))
        if not found:
            continue
        frame, item, value = found[0]
        if any(
            i.mnemonic == item.mnemonic and abs(v - value) > 0.01 * abs(value) for _, i, v in found
        ):
            varying.append(item.mnemonic)
            continue
        origins[key] = frame
        values[key] = _length_in(value, unit) if rule.quantity is units.LENGTH else value
        if (at := _temperature_after(item)) is not None:
            values[f"{key}_at"] = at
    if rejected := list(dict.fromkeys(rejected)):
        notices.append(Notice("header_rejected", {"items": rejected, "count": len(rejected)}))
    if varying:
        notices.append(Notice("header_varies", {"items": varying}))
    return values


def _length_in(metres: float, unit: str) -> float:
    return round(units.convert_depth(metres, "m", unit), 6)


def _items(frames: Sequence[Frame], mnemonics: str) -> Iterator[tuple[Frame, HeaderItem]]:
    for frame in {id(frame.source): frame for frame in frames}.values():
        for mnemonic in mnemonics.split():
            for item in frame.dataset.header:
                if item.mnemonic == mnemonic and not _PLACEHOLDER.fullmatch(item.value):
                    yield frame, item


def _elevation_items(frames: Sequence[Frame]) -> str:
    """The elevation that counts is that of the point the depths were measured from."""
    stated = next((item.value for _, item in _items(frames, "LMF DREF")), "")
    datum = re.sub(r"[^A-Z]", "", stated.upper()).replace("GROUNDLEVEL", "GL")
    if datum == "GL":
        return f"EREF {_DATUMS[datum]}"
    return f"EREF {_DATUMS.get(datum, '')} {_RULES['elevation'].mnemonics}"


def _checked(
    frames: Sequence[Frame], mnemonics: str, rule: _Rule, rejected: list[str]
) -> Iterator[tuple[Frame, HeaderItem, float]]:
    for frame, item in _items(frames, mnemonics):
        number, unit = _number_and_unit(item.value, item.unit)
        if number == 0:  # what many programs write for a value that nobody entered
            continue
        bare = frame.file_unit if rule.quantity is units.LENGTH else rule.bare_unit
        value = _canonical(number, bare if units.is_blank(unit) else unit, rule)
        if value is None:
            rejected.append(_printable(f"{item.mnemonic} = {item.value[:30]} {item.unit}"))
        else:
            yield frame, item, value


def _number_and_unit(text: str, unit: str) -> tuple[float | None, str]:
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
    return _canonical(*_number_and_unit(item.value.partition("@")[2].strip(), ""), _RULES["rm_at"])
