"""Reads capillary curves, given as a row for each reading or as a column for each plug."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading
from petroreport.inputs.scal.data import Curve
from petroreport.inputs.scal.plug_names import (
    DEPTH_LABEL,
    PLUG,
    Plug,
    first_known,
    kind_for,
    plugs_in,
    tidy_name,
)
from petroreport.inputs.tables.reading import questions
from petroreport.inputs.tables.reading.choice import heading_fit, unit_of
from petroreport.inputs.tables.reading.common_columns import PERMEABILITY, POROSITY, fraction_unit
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.inputs.well import Array
from petroreport.messages.errors import InputError, refuse
from petroreport.quantities import units
from petroreport.wellfile.reader import Source

_PRESSURE = Column(
    "pc",
    "capillary pressure, capillary, injection pressure, pressure",
    units.PRESSURE,
    "required",
    never="entry threshold displacement confining overburden stress",
    rather="laboratory",
    rather_not="of_formation",
    also="non_wetting method water",
    by_unit=True,
)
_SATURATION = Column(
    "saturation",
    "saturation, wetting, non_wetting, bulk",
    units.FRACTION,
    "required",
    never="pressure exponent irreducible swi swir swirr incremental density",
    rather="wetting water",
    also="non_wetting cumulative volume of_formation",
    unit_of=fraction_unit,
)
_BY_ROW = TableKind(
    "capillary", (_PRESSURE, PLUG, DEPTH_LABEL, POROSITY, PERMEABILITY, _SATURATION)
)
# Here only the pressure is sought. The other keys are declared so that `units` may name them.
_BY_COLUMN = TableKind(
    "capillary",
    (_PRESSURE, *(replace(x, called="", need="optional") for x in _BY_ROW.columns[1:])),
    of_one_well=False,
)
_NOT_A_PLUG = frozenset(("depth", "height", "pressure", "radius", "diameter", "porosity", "j"))
# P1 and K2 name plugs, though P alone is a pressure and K a permeability.
_LETTER_AND_NUMBER = re.compile(r"[A-Za-z][-_ ]?\d+[A-Za-z]?")
_MOST_SATURATION = 105.0  # per cent, with a little error


class Readings(NamedTuple):
    """A table as it was read. Each curve has the file's own saturations, of whichever fluid."""

    table: ReadTable
    plugs: list[Plug]
    curves: list[Curve]
    heading: Heading  # that of the saturations


def read_curves(source: Source, setting: Setting) -> Readings:
    if source.options.get("headings", {}).keys() <= {"pc"} and "well" not in source.options:
        trial = replace(setting, notices=[], tables=[])
        read = _with_pressures(source, trial)
        if read and (columns := _columns_of_plugs(read)):
            found = _by_column(read, columns)
            setting.notices.extend(trial.notices)
            setting.tables.append(read)
            return found
    return _by_row(read_table(source, kind_for(source, _BY_ROW), setting))


def _with_pressures(source: Source, setting: Setting) -> ReadTable | None:
    """Plugs that are headed by numbers make the headings look like a first row of readings."""
    for named in ({}, {"pc": "1"}):
        try:
            read = read_table(source, _BY_COLUMN, setting, named)
        except InputError:
            continue
        first_cell = Heading(read.texts("pc")[0])
        if heading_fit(_PRESSURE, first_cell):
            read.typed_units.setdefault("pc", unit_of(first_cell, _PRESSURE))
            return read
        if not named:
            return read
    return None


def _columns_of_plugs(read: ReadTable) -> list[FileColumn]:
    """Empty unless every other column of numbers is a saturation, and all run the same way."""
    pressure = read.column("pc").values
    is_reading = np.isfinite(pressure)
    columns = [
        x for x in read.choice.unclaimed(read.table) if np.isfinite(x.values[is_reading]).any()
    ]
    if len(columns) < 2 or np.unique(pressure[is_reading]).size <= is_reading.sum() / 2:
        return []
    are_numbered = all(_LETTER_AND_NUMBER.fullmatch(x.heading.label) for x in columns)
    if not are_numbered and any(_names_another_quantity(x.heading) for x in columns):
        return []
    readings = [column.values[is_reading] for column in columns]
    if np.nanmax(readings) > _MOST_SATURATION:
        return []
    directions = {direction(pressure[is_reading], values) for values in readings}
    return columns if len(directions - {0}) == 1 else []


def _names_another_quantity(heading: Heading) -> bool:
    is_permeability = heading_fit(PERMEABILITY, heading) and not heading_fit(PLUG, heading)
    return bool(is_permeability or sense_of(heading).meanings & _NOT_A_PLUG)


def direction(pressure: Array, values: Array) -> int:
    """1 if the values rise from the lowest pressure to the highest, −1 if they fall, or 0."""
    known = np.isfinite(pressure + values)
    if not known.any():
        return 0
    pressure, values = pressure[known], values[known]
    return int(np.sign(values[pressure.argmax()] - values[pressure.argmin()]))


def _by_row(read: ReadTable) -> Readings:
    pressure, saturation = read.values("pc"), read.values("saturation")
    porosity, permeability = read.values("porosity"), read.values("permeability")
    plugs = plugs_in(read, _first_rows(pressure))
    curves = [
        Curve(
            plug.name,
            first_known(porosity[plug.rows]),
            first_known(permeability[plug.rows]),
            pressure[plug.rows],
            saturation[plug.rows],
        )
        for plug in plugs
    ]
    return Readings(read, plugs, curves, read.column("saturation").heading)


def _first_rows(pressure: Array) -> list[bool]:
    """In a table that names no plugs, each begins where the pressure turns back."""
    steps = np.diff(pressure)
    is_rising = np.sum(steps > 0) >= np.sum(steps < 0)
    return [True, *(steps < 0 if is_rising else steps > 0)]


def _by_column(read: ReadTable, columns: Sequence[FileColumn]) -> Readings:
    pressure = read.values("pc")
    rows = np.flatnonzero(np.isfinite(pressure))
    for column in columns:
        column.check()
        read.also_read(column, "saturation")
    labelled = list(_labelled_rows(read, columns))
    cells = np.array([column.values[rows] for column in columns])
    cells[cells <= -1] = np.nan  # nulls
    saturations = _converted(read, _SATURATION, columns[0].heading, cells)
    porosity, permeability = (
        _property(read, x, labelled, len(columns)) for x in (POROSITY, PERMEABILITY)
    )
    names = _names(columns, labelled)
    curves = [
        Curve(name, float(phi), float(perm), pressure[rows], values)
        for name, phi, perm, values in zip(names, porosity, permeability, saturations, strict=True)
    ]
    plugs = [Plug(name, "", rows[:0]) for name in names]
    return Readings(read, plugs, curves, columns[0].heading)


_Labelled = tuple[Heading, list[str]]  # a row that says something of each plug


def _labelled_rows(read: ReadTable, columns: Sequence[FileColumn]) -> Iterator[_Labelled]:
    """They may stand above the headings, or under them in the place of a pressure."""
    for aside in read.table.asides:
        words = aside.text.split()
        if len(words) > len(columns):
            yield Heading(" ".join(words[: -len(columns)])), words[-len(columns) :]
    cells = [column.texts() for column in columns]
    for row, label in enumerate(read.texts("pc")):
        if label and np.isnan(read.column("pc").values[row]):
            yield Heading(label), [own[row] for own in cells]


def _names(columns: Sequence[FileColumn], labelled: Sequence[_Labelled]) -> list[str]:
    """The first way of naming the plugs that tells them apart."""
    ways = [cells for label, cells in labelled if heading_fit(PLUG, label)]
    ways += [cells for label, cells in labelled if heading_fit(_PRESSURE, label)]
    ways.append([column.heading.label for column in columns])
    for names in ways:
        if all(names) and len(set(names)) == len(columns):
            return [tidy_name(name) for name in names]
    return [str(number) for number in range(1, len(columns) + 1)]


def _property(read: ReadTable, purpose: Column, labelled: Sequence[_Labelled], count: int) -> Array:
    for label, cells in labelled:
        if heading_fit(purpose, label):
            values = np.array([_number(cell) for cell in cells])
            if np.isfinite(values).any():
                return _converted(read, purpose, label, values)
    return np.full(count, np.nan)


def _number(cell: str) -> float:
    """A comma with three digits after it may part thousands or decimals, so it is not read."""
    if "," in cell and len(cell.rpartition(",")[2]) == 3 and not cell.startswith("0"):
        return np.nan
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan


def _converted(read: ReadTable, purpose: Column, heading: Heading, values: Array) -> Array:
    """As the shared reader would convert a column, for values that do not stand in one."""
    assert isinstance(purpose.holds, units.Quantity)
    assert purpose.unit_of is not None
    stated = read.typed_units.get(purpose.key) or unit_of(heading, purpose)
    unit = stated or purpose.unit_of(values)
    if not unit or (conversion := purpose.holds.conversion(unit)) is None:
        fix = questions.unit_line(read.source, purpose.key, purpose.holds)
        raise refuse(
            read.table.where(), "table_no_unit", column=heading.label, key=purpose.key, fix=fix
        )
    if purpose is not _SATURATION:
        read.also_read_row(heading.label, purpose.key, unit)
    if not stated:
        read.notice("comparison_unit", "note", curve=purpose.term, unit=unit)
    return conversion(values)
