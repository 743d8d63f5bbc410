"""Knows a table of special core by whether its own reader can read it."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from petroreport.inputs.scal.capillary_table import direction, read_curves
from petroreport.inputs.scal.electrical import ELECTRICAL
from petroreport.inputs.tables.kinds import kind_of_table
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import Setting
from petroreport.messages.errors import InputError, Where
from petroreport.wellfile.reader import Source

ELECTRICAL_KEY, CAPILLARY_KEY = "scal.electrical", "scal.capillary"
SPECIAL_CORE = (ELECTRICAL_KEY, CAPILLARY_KEY)
_FEWEST_READINGS = 4  # of a capillary curve
_MOST_ROWS = 0.5  # routine core may give a formation factor too, but for a few of its plugs


def key_for_table(path: Path) -> str | None:
    """The key of the well file under which a file belongs: `kind_of_table`, or special core."""
    kind = kind_of_table(path)
    if kind in ("logs", "tops", "survey"):
        return kind
    return special_core_key(Source(path, path.name, Where(path))) or kind


def special_core_key(source: Source) -> str | None:
    for key, is_one in ((CAPILLARY_KEY, _is_capillary), (ELECTRICAL_KEY, _is_electrical)):
        with suppress(InputError):
            if is_one(source, Setting({}, "m", "m", [])):
                return key
    return None


def _is_capillary(source: Source, setting: Setting) -> bool:
    return any(
        curve.pressure.size >= _FEWEST_READINGS and direction(curve.pressure, curve.wetting)
        for curve in read_curves(source, setting).curves
    )


def _is_electrical(source: Source, setting: Setting) -> bool:
    read = read_table(source, replace(ELECTRICAL, of_one_well=False), setting)
    columns = [read.column(key) for key in ELECTRICAL.one_of if key in read]
    filled = sum(int((abs(column.values) > 0).sum()) for column in columns)
    return filled >= _MOST_ROWS * read.size
