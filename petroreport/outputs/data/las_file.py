"""curves.las: LAS 2.0, with the zones and parameters in its header.

The standard allows printable ASCII alone, ends lines with CR LF, and forbids exponents.
"""

import io
import math
import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import count

import numpy as np

from petroreport.installation.provenance import Provenance
from petroreport.messages.language import text_for
from petroreport.outputs.data.ascii_text import to_ascii
from petroreport.outputs.data.field_position import wellhead_of
from petroreport.outputs.data.spelling import in_blocks, joined_rows, nine_digits, spell_numbers
from petroreport.results.columns import DEPTH, unit_of
from petroreport.results.first_pass import is_first_pass
from petroreport.results.interpretation import Interpretation
from petroreport.results.record import Used
from petroreport.version import __version__
from petroreport.views.named_curves import own_title

_NULL = "-999.25"
_LINE_END = "\r\n"
_SMALLEST = 1e-30  # anything less would be a page of zeros
_UNITS = {"ohm.m": "OHMM", "g/cm3": "G/C3", "us/ft": "US/F", "degC/m": "DEGC/M"}
_WELL_LINES = (
    ("COMP", "operator", "Company"),
    ("WELL", "name", "Well"),
    ("FLD", "field", "Field"),
    ("LOC", "location", "Location"),
    ("CNTY", "county", "County"),
    ("STAT", "state", "State"),
    ("CTRY", "country", "Country"),
    ("SRVC", "service_company", "Service company"),
    ("DATE", "log_date", "Log date"),
    ("UWI", "uwi", "Unique well identifier"),
    ("API", "api", "API number"),
)


def _plain(words: str) -> str:
    """One line without a colon, which would start the description."""
    return " ".join(to_ascii(words).replace(":", ";").split())


def _mnemonic(words: str) -> str:
    return re.sub(r"[^A-Z0-9]", "_", to_ascii(words).upper())


def _line(mnemonic: str, unit: str, value: str, description: str) -> str:
    unit = _UNITS.get(unit, _plain(unit).upper().replace(" ", ""))
    return f" {mnemonic:<14}.{unit:<7} {_plain(value):<20} : {_plain(description)}"


def _number(value: float) -> str:
    if not math.isfinite(value):
        return _NULL
    if abs(value) < _SMALLEST:
        return "0"
    spelled = nine_digits(value)
    return format(Decimal(spelled), "f") if "e" in spelled else spelled


def las_bytes(result: Interpretation, provenance: Provenance) -> bytes:
    lines = [
        "~Version",
        _line("VERS", "", "2.0", "CWLS log ASCII standard"),
        _line("WRAP", "", "NO", "One line per depth"),
        "~Well",
        *_well(result),
        "~Curve",
        _line("DEPT", result.depth_unit, "", "Measured depth"),
        *_curves(result),
        "~Parameter",
        *_parameters(result),
        "~Other",
        f"Written by petroreport {__version__}; fingerprint {provenance.short}.",
        *_stamps(result),
        "~ASCII",
    ]
    file = io.BytesIO()
    file.write(_LINE_END.join([*lines, ""]).encode("ascii"))
    for block in in_blocks([result.depth, *result.columns.values()]):
        columns = (spell_numbers(values, _number) for values in block)
        file.write(joined_rows(columns, " ", _LINE_END))
    return file.getvalue()


def _stamps(result: Interpretation) -> Iterator[str]:
    if is_first_pass(result):
        yield _plain(text_for("en")("cover.quick_look")) + "."


def _curves(result: Interpretation) -> Iterator[str]:
    taken = {"DEPT"}
    for name in result.columns:  # two names may differ only by an accent
        choices = (_mnemonic(name) + (f"_{number}" if number > 1 else "") for number in count(1))
        mnemonic = next(choice for choice in choices if choice not in taken)
        taken.add(mnemonic)
        yield _curve(result, name, mnemonic)


def _well(result: Interpretation) -> Iterator[str]:
    depth, unit = result.depth, result.depth_unit
    steps = np.diff(depth)
    is_even = steps.size and np.ptp(steps) < 1e-6
    step = round(float(steps.mean()), 7) if is_even else 0
    yield _line("STRT", unit, _number(depth[0]), "First depth")
    yield _line("STOP", unit, _number(depth[-1]), "Last depth")
    yield _line("STEP", unit, _number(step), "Step")
    yield _line("NULL", "", _NULL, "Missing value")
    info = {**result.well.data.info, "name": result.well.name}
    for mnemonic, key, description in _WELL_LINES:
        yield _line(mnemonic, "", str(info.get(key, "")), description)
    yield from _place(result)


def _place(result: Interpretation) -> Iterator[str]:
    """What a geomodeller needs to hang the well in space, as far as it is known."""
    info = result.well.data.info
    if "elevation" in info:
        height = _number(float(info["elevation"]))
        yield _line("EKB", result.depth_unit, height, "Elevation of the depth datum")
    if head := wellhead_of(result.well, result.well.data.path):
        yield _line("XCOORD", head.unit, _number(head.x), "Easting")
        yield _line("YCOORD", head.unit, _number(head.y), "Northing")
    if {"latitude", "longitude"} <= info.keys():
        yield _line("LATI", "deg", _number(float(info["latitude"])), "Latitude")
        yield _line("LONG", "deg", _number(float(info["longitude"])), "Longitude")
    if system := (head and head.system) or info.get("crs"):
        yield _line("HZCS", "", str(system), "Coordinate system")


def _curve(result: Interpretation, name: str, mnemonic: str) -> str:
    column, text = result.column(name), text_for("en")
    usual = text.get(f"column.{name}", name.replace("_", " ").capitalize())
    description = own_title(result, text, name) or usual
    codes = ", ".join(f"{code} {label}" for code, label in enumerate(column.labels))
    unit = unit_of(column, result.depth_unit)
    return _line(mnemonic, unit, "", f"{description} ({codes})" if codes else description)


def _parameters(result: Interpretation) -> Iterator[str]:
    unit = result.depth_unit
    yield _line("CASE", "", result.case, "Case")
    for number, zone in enumerate(result.results, 1):
        yield _line(f"Z{number}_NAME", "", zone.zone.name, f"Zone {number}")
        yield _line(f"Z{number}_TOP", unit, _number(zone.zone.top), "Top")
        yield _line(f"Z{number}_BASE", unit, _number(zone.zone.base), "Base")
        for record in zone.steps:
            if record.used or not record.assumed:
                prefix = "_".join(filter(None, (f"Z{number}", record.method.step, record.part)))
                yield _line(_mnemonic(f"{prefix}_METHOD"), "", record.method.name, "Method")
                yield from (_parameter(prefix, used, unit) for used in record.used.values())


def _parameter(prefix: str, used: Used, depth_unit: str) -> str:
    value = "varies" if used.value is None else used.value
    items = value if isinstance(value, tuple) else (value,)
    spelled = ", ".join(_number(x) if isinstance(x, float) else str(x) for x in items)
    unit = depth_unit if used.unit == DEPTH else used.unit
    return _line(_mnemonic(f"{prefix}_{used.name}"), unit, spelled, used.origin)
