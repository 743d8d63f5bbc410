"""curves.las: LAS 2.0, with the zones and parameters in its header."""

import unicodedata
from collections.abc import Iterator

import numpy as np

from petroreport.language import text_for
from petroreport.outputs.data.csv_files import NUMBER, spell_numbers
from petroreport.provenance import Provenance
from petroreport.results.columns import DEPTH, curve_column, unit_of
from petroreport.results.interpretation import Interpretation, Used
from petroreport.version import __version__

_NULL = "-999.25"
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
    return " ".join(words.replace(":", ";").split())


def _mnemonic(words: str) -> str:
    letters = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode().upper()
    return "".join(char if char.isalnum() else "_" for char in letters)


def _line(mnemonic: str, unit: str, value: str, description: str) -> str:
    unit = _UNITS.get(unit, unit.upper())
    return f" {mnemonic:<14}.{unit:<7} {_plain(value):<20} : {_plain(description)}"


def las_bytes(result: Interpretation, provenance: Provenance) -> bytes:
    columns = {"DEPT": result.depth, **result.columns}
    lines = [
        "~Version",
        _line("VERS", "", "2.0", "CWLS log ASCII standard"),
        _line("WRAP", "", "NO", "One line per depth"),
        "~Well",
        *_well(result),
        "~Curve",
        _line("DEPT", result.depth_unit, "", "Measured depth"),
        *(_curve(result, name) for name in result.columns),
        "~Parameter",
        *_parameters(result),
        "~Other",
        f"Written by petroreport {__version__}; fingerprint {provenance.short}.",
        "~ASCII",
        *map(
            " ".join,
            zip(*(spell_numbers(values, _NULL) for values in columns.values()), strict=True),
        ),
    ]
    text = "\n".join([*lines, ""])
    # The mark tells readers that accented names are UTF-8; a plain file needs none.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _well(result: Interpretation) -> Iterator[str]:
    depth, unit = result.depth, result.depth_unit
    steps = np.diff(depth)
    is_even = steps.size and np.ptp(steps) < 1e-6
    step = round(float(steps.mean()), 7) if is_even else 0
    yield _line("STRT", unit, NUMBER % depth[0], "First depth")
    yield _line("STOP", unit, NUMBER % depth[-1], "Last depth")
    yield _line("STEP", unit, NUMBER % step, "Step")
    yield _line("NULL", "", _NULL, "Missing value")
    info = {**result.well.data.info, "name": result.well.name}
    for mnemonic, key, description in _WELL_LINES:
        yield _line(mnemonic, "", str(info.get(key, "")), description)


def _curve(result: Interpretation, name: str) -> str:
    column = curve_column(name)
    description = text_for("en").get(f"column.{name}", name.replace("_", " ").capitalize())
    codes = ", ".join(f"{code} {label}" for code, label in enumerate(column.labels))
    unit = unit_of(column, result.depth_unit)
    return _line(_mnemonic(name), unit, "", f"{description} ({codes})" if codes else description)


def _parameters(result: Interpretation) -> Iterator[str]:
    unit = result.depth_unit
    yield _line("CASE", "", result.case, "Case")
    for number, zone in enumerate(result.results, 1):
        yield _line(f"Z{number}_NAME", "", zone.zone.name, f"Zone {number}")
        yield _line(f"Z{number}_TOP", unit, NUMBER % zone.zone.top, "Top")
        yield _line(f"Z{number}_BASE", unit, NUMBER % zone.zone.base, "Base")
        for record in zone.steps:
            if record.used or not record.assumed:
                prefix = "_".join(filter(None, (f"Z{number}", record.method.step, record.part)))
                yield _line(_mnemonic(f"{prefix}_METHOD"), "", record.method.name, "Method")
                yield from (_parameter(prefix, used, unit) for used in record.used.values())


def _parameter(prefix: str, used: Used, depth_unit: str) -> str:
    value = "varies" if used.value is None else used.value
    if isinstance(value, tuple):
        value = ", ".join(map(str, value))
    spelled = NUMBER % value if isinstance(value, float) else str(value)
    unit = depth_unit if used.unit == DEPTH else used.unit
    return _line(_mnemonic(f"{prefix}_{used.name}"), unit, spelled, used.origin)
