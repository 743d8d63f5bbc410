"""Reads capillary curves, given as a row for each reading, or as columns or a row for each plug."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading, Table
from petroreport.inputs.readers.headings import parse_heading
from petroreport.inputs.scal.capillary_systems import MERCURY, OF_WHOLE_PLUG, WORDS_OF_OTHER_SYSTEMS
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
from petroreport.inputs.tables.reading import notations, questions
from petroreport.inputs.tables.reading.choice import heading_fit, unit_of
from petroreport.inputs.tables.reading.common_columns import PERMEABILITY, POROSITY, fraction_unit
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.reader import find_table, read_table, table_in
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import is_understood, sense_of
from petroreport.inputs.well import Array, Rows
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
    rather_not=OF_WHOLE_PLUG,
    also="non_wetting cumulative volume of_formation inlet end face",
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
# The pressures are the headings of the other columns.
_ROW_PER_PLUG = TableKind(
    "capillary",
    (
        *(replace(x, called="", need="optional", by_unit=False) for x in (_PRESSURE, _SATURATION)),
        *(PLUG, DEPTH_LABEL, POROSITY, PERMEABILITY),
    ),
    one_of=("permeability", "porosity"),
)
_NUMBER_FIRST = re.compile(r"(\d+(?:[.,]\d+)?) ?([^\W\d]\S*)?")
_FEWEST_PRESSURES = 4
_READINGS = ("pc", "saturation")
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
    named = source.options.get("headings", {}).keys()
    is_open = named <= {"pc"} and "well" not in source.options
    if is_open and (found := _tried(_column_per_plug, source, setting)):
        return found
    try:
        return _by_row(read_table(source, kind_for(source, _in_system(source, _BY_ROW)), setting))
    except InputError:
        for layout in (_row_per_plug, _pair_per_plug) if named.isdisjoint(_READINGS) else ():
            if found := _tried(layout, source, setting):
                return found
        raise


def _tried(
    layout: Callable[[Source, Setting], Readings | None], source: Source, setting: Setting
) -> Readings | None:
    """A layout that the table does not have leaves no notice behind."""
    trial = replace(setting, notices=[], tables=[])
    if found := layout(source, trial):
        setting.notices.extend(trial.notices)
        setting.tables.append(found.table)
    return found


def _in_system(source: Source, kind: TableKind) -> TableKind:
    """Of several pressures, the one for the fluids that were used comes first."""
    system = source.options.get("system")
    pressure = replace(
        _PRESSURE,
        rather="injection non_wetting" if system == MERCURY else _PRESSURE.rather,
        rather_not=f"{_PRESSURE.rather_not} {WORDS_OF_OTHER_SYSTEMS.get(system or '', '')}",
        also=f"{_PRESSURE.also} laboratory",
    )
    return replace(kind, columns=(pressure, *kind.columns[1:]))


def _column_per_plug(source: Source, setting: Setting) -> Readings | None:
    if (read := _with_pressures(source, setting)) and (columns := _columns_of_plugs(read)):
        return _by_column(read, columns, [read.values("pc")] * len(columns))
    return None


def _pair_per_plug(source: Source, setting: Setting) -> Readings | None:
    """Each plug has its own pressures and saturations, under the same two headings."""
    try:
        columns = find_table(source, _BY_ROW, setting, {})[1].columns
    except InputError:
        return None
    of_pressure = [x for x in columns if heading_fit(_PRESSURE, x.heading)]
    of_saturation = [x for x in columns if heading_fit(_SATURATION, x.heading)]
    if len(of_pressure) != len(of_saturation):
        return None
    pairs = list(zip(of_pressure, of_saturation, strict=True))
    headings = {tuple((x.heading.name, x.heading.unit) for x in pair) for pair in pairs}
    if len(pairs) < 2 or len(headings) > 1 or not _are_separate_drainages(pairs):
        return None
    places = [[columns.index(column) for column in pair] for pair in pairs]
    read = read_table(source, _BY_COLUMN, setting, {"pc": str(places[0][0] + 1)})
    pressures, saturations = ([read.table.columns[x] for x in own] for own in np.transpose(places))
    for column in pressures[1:]:
        column.check()
        read.also_read(column, "pc")
    to_bar = read.conversion("pc")
    return _by_column(read, saturations, [to_bar(column.values) for column in pressures])


def _are_separate_drainages(pairs: Sequence[tuple[FileColumn, FileColumn]]) -> bool:
    """Not one curve that goes on across the page, nor a drainage and the way back."""
    pressures = [pressure.values[np.isfinite(pressure.values)] for pressure, _ in pairs]
    if not all(own.size and own[0] < own[-1] for own in pressures):
        return False
    return bool(max(own[0] for own in pressures) < min(own[-1] for own in pressures))


def _with_headings(table: Table) -> Table:
    """Headings that are mostly numbers look like a first row of readings."""
    if table.heading_line is not None or table.lines is None or table.lines.size < 2:
        return table
    rest = table.take(np.arange(1, table.lines.size))
    columns = tuple(
        replace(column, heading=parse_heading(whole.texts()[0]))
        for column, whole in zip(rest.columns, table.columns, strict=True)
    )
    return replace(rest, columns=columns, heading_line=int(table.lines[0]))


def _unit_of_pressures(labels: Sequence[str], titles: str) -> str:
    """In their own headings, or else in the caption over them. Empty unless there is just one."""
    for text in (" ".join(labels), titles.rpartition("\n")[2]):
        words = re.findall(r"[^\W\d][\w/²]*", text)
        # 'At' is a word far more often than the technical atmosphere.
        named = {x for x in words if x.casefold() != "at" and units.PRESSURE.conversion(x)}
        if named:
            return named.pop() if len(named) == 1 else ""
    return ""


def _row_per_plug(source: Source, setting: Setting) -> Readings | None:
    kind, typed = kind_for(source, _ROW_PER_PLUG), source.options.get("headings", {})
    try:
        dataset, table = find_table(source, kind, setting, typed)
        setting.notices.extend(dataset.notices)
        read = table_in(_with_headings(table), dataset, source, kind, setting, typed)
    except InputError:
        return None
    headed = {
        column: found
        for column in read.choice.unclaimed(read.table)
        if (found := _NUMBER_FIRST.fullmatch(column.heading.name))
    }
    numbers = np.array([_number(found[1]) for found in headed.values()])
    if numbers.size < _FEWEST_PRESSURES or not (
        np.all(np.diff(numbers) > 0) or np.all(np.diff(numbers) < 0)
    ):
        return None
    columns, first = list(headed), next(iter(headed)).heading
    labels = [f"{column.heading.label} {column.heading.unit}" for column in columns]
    unit = _unit_of_pressures(labels, read.table.titles)
    pressure = _converted(read, _PRESSURE, Heading(first.label, unit), numbers)
    # The unit in such a heading is the pressure's, unless it can only be a saturation's.
    of_cells = Heading(first.label, first.unit if units.FRACTION.conversion(first.unit) else "")
    saturations = _saturations(read, columns, of_cells, np.arange(read.size)).T
    porosity, permeability = read.values("porosity"), read.values("permeability")
    plugs = plugs_in(read, [True] * read.size)
    curves = [
        Curve(
            plug.name,
            first_known(porosity[plug.rows]),
            first_known(permeability[plug.rows]),
            np.tile(pressure, plug.rows.size),
            saturations[plug.rows].ravel(),
        )
        for plug in plugs
    ]
    return Readings(read, plugs, curves, of_cells)


def _with_pressures(source: Source, setting: Setting) -> ReadTable | None:
    """Plugs that are headed by numbers make the headings look like a first row of readings."""
    for named in ({}, {"pc": "1"}):
        try:
            read = read_table(source, _in_system(source, _BY_COLUMN), setting, named)
        except InputError:
            continue
        first_cell = parse_heading(read.texts("pc")[0])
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


def _saturations(
    read: ReadTable, columns: Sequence[FileColumn], heading: Heading, rows: Rows
) -> Array:
    """A row for each of the columns."""
    for column in columns:
        column.check()
        read.also_read(column, "saturation")
    cells = np.array([column.values[rows] for column in columns])
    cells[cells <= -1] = np.nan  # nulls
    return _converted(read, _SATURATION, heading, cells)


def _by_column(
    read: ReadTable, columns: Sequence[FileColumn], pressures: Sequence[Array]
) -> Readings:
    labelled = list(_labelled_rows(read, columns))
    rows = np.flatnonzero(np.isfinite(pressures).any(axis=0))
    saturations = _saturations(read, columns, columns[0].heading, rows)
    porosity, permeability = (
        _property(read, x, labelled, len(columns)) for x in (POROSITY, PERMEABILITY)
    )
    names = _names(columns, labelled)
    curves = [
        Curve(name, float(porosity[x]), float(permeability[x]), pressures[x][rows], saturations[x])
        for x, name in enumerate(names)
    ]
    plugs = [Plug(name, "", rows[:0]) for name in names]
    return Readings(read, plugs, curves, columns[0].heading)


_Labelled = tuple[Heading, list[str]]  # a row that says something of each plug


def _labelled_rows(read: ReadTable, columns: Sequence[FileColumn]) -> Iterator[_Labelled]:
    """They may stand above the headings, or under them in the place of a pressure."""
    for aside in read.table.asides:
        words = aside.text.split()
        # A number left over means more cells than plugs, and nothing tells which is the odd one.
        if len(words) > len(columns) and np.isnan(_number(words[-len(columns) - 1])):
            yield parse_heading(" ".join(words[: -len(columns)])), words[-len(columns) :]
    cells = [column.texts() for column in columns]
    for row, label in enumerate(read.texts("pc")):
        if label and np.isnan(read.column("pc").values[row]):
            yield parse_heading(label), [own[row] for own in cells]


def _names(columns: Sequence[FileColumn], labelled: Sequence[_Labelled]) -> list[str]:
    """The first way of naming the plugs that tells them apart."""
    ways = [
        cells for label, cells in labelled if (fit := heading_fit(PLUG, label)) and fit.is_plain
    ]
    ways += [cells for label, cells in labelled if heading_fit(_PRESSURE, label)]
    ways.append([column.heading.label for column in columns])
    for names in ways:
        if all(names) and len(set(names)) == len(columns):
            return [tidy_name(name) for name in names]
    return [str(number) for number in range(1, len(columns) + 1)]


def _property(read: ReadTable, purpose: Column, labelled: Sequence[_Labelled], count: int) -> Array:
    for label, cells in labelled:
        if heading_fit(purpose, label) and not _is_end_of_label(cells[0]):
            values = np.array([_number(cell) for cell in cells])
            if np.isfinite(values).any():
                return _converted(read, purpose, label, values)
    return np.full(count, np.nan)


def _is_end_of_label(cell: str) -> bool:
    """A row above the headings has lost its empty cells, so a gap in it moves the others."""
    is_unit = units.is_known(cell.strip("()[]")) and cell != "-"
    return is_unit or cell.endswith((")", "]")) or (cell.isalpha() and is_understood(cell))


def _number(cell: str) -> float:
    """A comma with three digits after it may part thousands or decimals, so it is not read."""
    if "," in cell and len(cell.rpartition(",")[2]) == 3 and not cell.startswith("0"):
        return np.nan
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan


def _stated_unit(purpose: Column, heading: Heading) -> str:
    assert isinstance(purpose.holds, units.Quantity)
    if purpose is _PRESSURE:  # its heading is a number, which is no factor of the unit
        return heading.unit
    return notations.whole_unit(heading, unit_of(heading, purpose), purpose.holds)


def _converted(read: ReadTable, purpose: Column, heading: Heading, values: Array) -> Array:
    """As the shared reader would convert a column, for values that do not stand in one."""
    assert isinstance(purpose.holds, units.Quantity)
    stated = read.typed_units.get(purpose.key) or _stated_unit(purpose, heading)
    unit = stated or (purpose.unit_of(values) if purpose.unit_of else "")
    if not unit or (conversion := notations.conversion_of(unit, purpose.holds)) is None:
        fix = questions.unit_line(read.source, purpose.key, purpose.holds)
        raise refuse(
            read.table.where(), "table_no_unit", column=heading.label, key=purpose.key, fix=fix
        )
    if purpose is not _SATURATION:
        read.also_read_row(heading.label, purpose.key, unit)
    if not stated:
        read.notice("comparison_unit", "note", curve=purpose.term, unit=unit)
    return conversion(values)
