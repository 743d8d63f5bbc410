"""Core plugs and other people's interpretations, kept at their own depths."""

import re
from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables.laws.depths import check_against_vertical, sample_depths
from petroreport.inputs.tables.reading import common_columns, questions
from petroreport.inputs.tables.reading.choice import heading_fit, name_for, unit_of
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import Limits, ReadTable, Setting
from petroreport.inputs.well import Array, Comparison, Mask, Rows, frozen
from petroreport.messages.errors import for_each, refuse
from petroreport.messages.notices import Level
from petroreport.quantities import units
from petroreport.wellfile.reader import Source

GRAIN_DENSITY = "GRAIN_DENSITY"
_FEW_SLIPS = 0.25  # of the values
_HIGHEST_IN_GRAMS = 100  # a density above this is in kg/m3
# Saturations are often left unlimited, and a porosity can dip a little below zero.
_POSSIBLE = {
    "vcl": (-0.2, 1.5),
    "phit": (-0.1, 1),
    "phie": (-0.1, 1),
    "sw": (0, 5),
    "perm": (0, 1e7),
    "grain_density": (1, 6),
    "pay": (0, 1),
}
# A word of its own, or a letter after the plug's number.
_VERTICAL_PLUG = re.compile(r"(?i)(?:[\d.-]+ ?)?(?:v|vert|verti[ck]al\w*|верт\w*|⊥|垂直)\.?")

_DEPTH = replace(
    common_columns.MD,
    called=f"{common_columns.MD.called}, top depth, top, from depth, from",
    rather_not="prognosed until",
)
_POROSITY = replace(common_columns.POROSITY, key="phie")
_PERMEABILITY = replace(common_columns.PERMEABILITY, key="perm")
# No heading chooses these: they are read only where the well file names them.
_ON_REQUEST = (
    Column("vcl", holds=units.FRACTION, unit_of=common_columns.fraction_unit),
    replace(_POROSITY, key="phit", called=""),
    Column("sw", holds=units.FRACTION, unit_of=common_columns.fraction_unit),
)
_OF_PLUGS = (
    Column(
        "grain_density",
        holds=units.DENSITY,
        unit_of=lambda values: "kg/m3" if np.nanmedian(values) > _HIGHEST_IN_GRAMS else "g/cm3",
    ),
    common_columns.OFFSET,
    Column("run", holds="text"),
    Column("orientation", holds="text"),
)
_AS_NAMED = (replace(_POROSITY, called=""), replace(_PERMEABILITY, called=""), *_ON_REQUEST)

CORE = TableKind(
    "core",
    (_DEPTH, _POROSITY, _PERMEABILITY, *_ON_REQUEST, *_OF_PLUGS),
    one_of=("phie", "perm"),
    section="core",
    of_samples=True,
)
CORE_AS_NAMED = replace(CORE, columns=(_DEPTH, *_AS_NAMED, *_OF_PLUGS), one_of=())
_PAY_FLAG = Column("pay", holds="numbers")
REFERENCE = TableKind("reference", (_DEPTH, *_AS_NAMED, _PAY_FLAG), section="reference")


class Readings(NamedTuple):
    """From the top down. The curves are by our column's name, such as PHIE."""

    table: ReadTable
    rows: Rows
    depth: Array
    curves: dict[str, Array]
    limits: dict[str, Limits]


def read_reference(source: Source, logged: Array, setting: Setting) -> Comparison:
    """`logged` is the well's depth index."""
    found = read_curves(source, REFERENCE, setting)
    note_if_outside(found.depth, logged, found.table)
    return Comparison(source.options.get("name", ""), found.depth, MappingProxyType(found.curves))


def read_curves(source: Source, kind: TableKind, setting: Setting) -> Readings:
    read = _table(source, kind, setting)
    depth = sample_depths(read) if kind.of_samples else read.depths("md")
    check_against_vertical(read, depth)
    rows = read.rows_with(depth)
    rows = rows[np.argsort(depth[rows], kind="stable")]
    keys = [key for key in read.choice.columns if key in _POSSIBLE]
    values = for_each(keys, lambda key: _curve(key, read))
    bounds = {key: read.limits(key) for key in keys}
    if "perm" in keys and kind.name == "core":
        is_unwanted = _unwanted_vertical_plugs(read, values["perm"])
        for permeability in (values["perm"], *bounds["perm"]):
            permeability[is_unwanted] = np.nan
    curves = {key.upper(): frozen(values[key][rows]) for key in keys}
    limits = {key.upper(): Limits(*(bound[rows] for bound in bounds[key])) for key in keys}
    return Readings(read, rows, frozen(depth[rows]), curves, limits)


def _unwanted_vertical_plugs(read: ReadTable, permeability: Array) -> Mask:
    """Those that the analyst's `orientation` marks. Without that key, a mixture is a warning."""
    if "orientation" in read:
        return _marks_vertical(read.column("orientation"))
    is_measured = np.isfinite(permeability)
    if "orientation" not in read.source.options.get("headings", {}):
        for column in read.choice.unclaimed(read.table):
            count = int((_marks_vertical(column) & is_measured).sum())
            if 0 < count < is_measured.sum():
                name = name_for(column, read.table)
                read.notice(
                    "vertical_plugs", column=name, count=count, typed=questions.quoted(name)
                )
                break
    return np.zeros(read.size, dtype=bool)


def _marks_vertical(column: FileColumn) -> Mask:
    return np.array([bool(_VERTICAL_PLUG.fullmatch(cell)) for cell in column.texts()])


def _table(source: Source, kind: TableKind, setting: Setting) -> ReadTable:
    """`curves`, `depth` and `run` name columns just as `headings` and `units` do."""
    options: Any = source.options
    if "curves" in options and not options["curves"]:
        raise refuse(options["curves"].where, "table_no_curves")
    entries: dict[str, Mapping[str, str]] = {
        key: {"name": entry} if isinstance(entry, str) else entry
        for key, entry in options.get("curves", {}).items()
    }
    named = {key: options[own] for key, own in (("md", "depth"), ("run", "run")) if own in options}
    named |= {key: entry["name"] for key, entry in entries.items()}
    read = read_table(source, kind, setting, named)
    read.typed_units |= {key: entry["unit"] for key, entry in entries.items() if "unit" in entry}
    # A column of depths that was named by hand may leave its unit to the one beside it.
    depths = (c.heading for c in read.table.columns if heading_fit(_DEPTH, c.heading))
    read.header_unit = next(filter(None, (unit_of(h, _DEPTH) for h in depths)), read.header_unit)
    return read


def note_if_outside(depth: Array, logged: Array, read: ReadTable) -> None:
    if depth.min() > logged[-1] or depth.max() < logged[0]:
        read.notice("outside_logs")


def _flag(values: Array, name: str, read: ReadTable) -> Array:
    """Fractions come of resampling. A code such as 2 for gas or for water could mean anything."""
    if np.any((values < 0) | (values > 1)):
        raise refuse(read.table.where(), "not_a_pay_flag", column=name)
    return values


def _curve(key: str, read: ReadTable) -> Array:
    column, (low, high) = read.column(key), _POSSIBLE[key]
    name, where = column.heading.label, read.table.where()
    if np.isnan([read.numbers(key), *read.raw_limits(key)]).all():
        raise refuse(where, "table_no_numbers", column=name, key=key)
    if key == "pay":
        return _flag(read.numbers(key), name, read)
    values = read.values(key)
    is_checked = key == "grain_density" and key not in read.typed_units
    if is_checked and not low <= np.nanmedian(values) <= high:
        fix = questions.unit_line(read.source, key, units.DENSITY)
        raise refuse(where, "table_unlike_unit", column=name, unit=read.unit(key), fix=fix)
    dropped = (values < low) | (values > high)
    # So many impossible numbers are no slips: the column, or its unit, is not what it seems.
    is_suspect = dropped.sum() > _FEW_SLIPS * np.isfinite(values).sum() and dropped.sum() > 1
    if column.worded is not None:
        dropped |= column.worded & np.isnan(values)  # but not a number with a mark
    if dropped.any():
        read.discard(key, dropped)
        level: Level = "warning" if is_suspect else "note"
        read.notice("comparison_dropped", level, curve=name, count=int(dropped.sum()))
    return np.where(dropped, np.nan, values)
