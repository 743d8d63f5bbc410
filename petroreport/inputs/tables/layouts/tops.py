"""Tops with a column for each formation, a column for each well, intervals, or bases alone."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import compress

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading, Reshaping, Table, text_column
from petroreport.inputs.readers.nulls import is_customary
from petroreport.inputs.readers.well_names import well_key
from petroreport.inputs.tables.reading import notations
from petroreport.inputs.tables.reading.choice import columns_named, heading_fit
from petroreport.inputs.tables.reading.declaration import TableKind
from petroreport.inputs.tables.reading.vocabulary import is_understood, meanings_in, sense_of
from petroreport.inputs.tables.reading.wells import labels_in, well_columns
from petroreport.quantities import units

_LONGEST_HOLE = 50_000  # ft; larger numbers are coordinates, dates or the numbers of wells
_OTHER_MEASURES = frozenset(("vertical", "thickness", "two_way", "height", "porosity"))
_NEVER_TOPS = _OTHER_MEASURES | {"subsea", "number", "age"}
# Alone, these head a fact about the well. Among other words they may be part of a rock's name.
_OF_THE_WELL = frozenset(
    ("rig", "total", "number", "well", "well_code", "time", "water", "subsea", "x", "y", "map")
)
_SURFACE_FACTS = re.compile(
    r"(?i)\b(?:lat|latitude?|lon|long$|longitude?|gl|ground|spud|year|sec|twp|rng|township|range)\b"
    r"|easting|northing"
)


def as_list(
    table: Table, kind: TableKind, typed: Mapping[str, str], ours: Collection[str]
) -> Table | None:
    """None for a table that needs no reshaping, or whose layout is none of these."""
    if any(column.cells is None for column in table.columns):
        return None
    if split := _with_intervals_split(table, kind):
        return split
    if any(columns_named(table, typed[key]) for key in ("md", "name") if key in typed):
        return None
    return (
        _of_this_wells_column(table, ours)
        or _from_row_per_well(table, kind, ours)
        or _from_bases(table, kind, ours)
    )


def _label_without(column: FileColumn, meanings: Collection[str]) -> str:
    """Its heading without its unit, and without the words that have these meanings."""
    kept = [
        word
        for word in re.split(r"[\s_]+", column.heading.label)
        if not units.depth_scale(word.strip("()[]"))
        and not (is_understood(word) and not meanings_in(word).isdisjoint(meanings))
    ]
    return " ".join(kept).strip()


def _with_intervals_split(table: Table, kind: TableKind) -> Table | None:
    """A column of cells such as 2000-2050 becomes one of tops and one of bases."""
    numeric = (column for column in table.columns if not column.is_text)
    if any(heading_fit(kind["md"], column.heading) for column in numeric):
        return None
    damaged = (column for column in table.columns if column.fault)  # has digits, but no numbers
    spans = {column: notations.ends_of_intervals(column) for column in damaged}
    of_intervals = [
        column
        for column, (_, bases) in spans.items()
        if 2 * np.isfinite(bases).sum() >= max(sum(map(bool, column.texts())), 1)
        and not re.search(r"\d\d", column.name)  # that is a first row of data
    ]
    if not of_intervals:
        return None
    columns: list[FileColumn] = []
    for column in table.columns:
        if column not in of_intervals:
            columns.append(column)
            continue
        name, unit = (
            _label_without(column, ("interval", "intervalo", "from", "until", "top")),
            column.heading.unit,
        )
        tops, bases = spans[column]
        base_cells = np.where(np.isfinite(bases), column.texts(), "").astype(object)
        top = Heading(f"{name} top".strip(), unit, stem=column.name)
        columns.append(replace(column, heading=top, values=tops, worded=None))
        columns.append(FileColumn(Heading(f"{name} base".strip(), unit), bases, base_cells))
    parts = tuple(column.heading.label for column in of_intervals)
    return replace(table, columns=tuple(columns), reshaped=Reshaping("tops_as_intervals", parts))


def _from_bases(table: Table, kind: TableKind, ours: Collection[str]) -> Table | None:
    """Each unit starts at the base of the one above it, so the first has no top."""
    numeric = [column for column in table.columns if _has_depths(column)]
    if any(heading_fit(kind["md"], column.heading) for column in numeric):
        return None
    bases = [c for c in numeric if heading_fit(kind["base"], c.heading) and is_understood(c.name)]
    wells = well_columns(table, ours)
    others = (sense_of(c.heading).meanings for c in numeric if c not in (*bases, *wells))
    if len(bases) != 1 or any(meanings.isdisjoint(_NEVER_TOPS) for meanings in others):
        return None
    [base] = bases
    tops = np.append(np.nan, base.values[:-1])
    for labels in labels_in(wells, table):
        tops[1:][np.array(labels[1:]) != np.array(labels[:-1])] = np.nan
    if np.isnan(tops).all() or np.any(tops > base.values):
        return None
    cells = np.array([f"{top:g}" if np.isfinite(top) else "" for top in tops], dtype=object)
    heading = replace(base.heading, name=f"{_label_without(base, ('base', 'until'))} top".strip())
    top = FileColumn(replace(heading, stem="", full=""), tops, cells)
    reshaped = Reshaping("tops_from_bases", (base.heading.label,))
    return replace(table, columns=(*table.columns, top), reshaped=reshaped)


def _of_this_wells_column(table: Table, ours: Collection[str]) -> Table | None:
    """Formations down the side, and wells along the top."""
    about_depth = ("depth", "vertical", "subsea", "top", "base", "well")
    wells = {c: _label_without(c, about_depth) for c in table.columns[1:] if _has_depths(c)}
    own = [column for column, well in wells.items() if well and well_key(well) in ours]
    if not own or not all(wells.values()):
        return None
    columns = [
        replace(c, heading=Heading("Depth", c.heading.unit, full=c.heading.label))
        if c in own
        else c
        for c in table.columns
        if c in own or c not in wells
    ]
    unread = tuple(column.heading.label for column in wells if column not in own)
    reshaped = Reshaping("tops_by_well", (wells[own[0]],), unread)
    return replace(table, columns=tuple(columns), reshaped=reshaped)


def _has_depths(column: FileColumn) -> bool:
    known = np.abs(column.values[np.isfinite(column.values)])
    return bool(known.size and np.median(known) < _LONGEST_HOLE)


def _from_row_per_well(table: Table, kind: TableKind, ours: Collection[str]) -> Table | None:
    """Wells down the side, and formations along the top."""
    if any(_heads_a_list(column, kind) for column in table.columns):
        return None
    wells, size = well_columns(table, ours), table.columns[0].values.size
    others = [column for column in table.columns if column not in wells]
    if wells and others:
        has_depths = np.any([column.values > 0 for column in others], axis=0)
        labels = list(compress(zip(*labels_in(wells, table), strict=True), has_depths))
        has_row_per_well = len(set(labels)) == len(labels)
    else:
        has_row_per_well = size == 1 and not any(column.is_text for column in others)
    if not has_row_per_well:
        return None
    picks = [column for column in others if _may_hold_a_pick(column)]
    # SS may stand for sandstone in a name or two, but not in every other heading.
    subsea = [column for column in picks if "subsea" in sense_of(column.heading).meanings]
    if len(subsea) > 1 and 2 * len(subsea) >= len(picks):
        picks = [column for column in picks if column not in subsea]
    # Nor where the same formation has a column without it.
    measured = {_label_without(column, ("depth",)) for column in picks if column not in subsea}
    twins = [column for column in subsea if _label_without(column, ("depth", "subsea")) in measured]
    picks = [column for column in picks if column not in twins]
    stated = {column.heading.stated_unit for column in picks} - {""}
    if len(picks) < 2 or len(stated) > 1:
        return None
    names = [_label_without(column, ("depth",)) for column in picks]
    cells = np.array([column.cells for column in picks], dtype=object).T
    values = np.array([column.values for column in picks]).T
    # An empty cell, or a null, is a formation that the well did not meet.
    is_null = np.array([is_customary(column.values) for column in picks]).T & (values < 0)
    rows, places = np.nonzero((cells != "") & ~is_null)
    fault = next((column.fault for column in picks if column.fault), None)
    is_measured = all("measured" in sense_of(column.heading).meanings for column in picks)
    depth = Heading("MD" if is_measured else "Depth", next(iter(stated), ""))
    columns = (
        *(column.take(rows) for column in wells),
        text_column("Formation", [names[place] for place in places]),
        FileColumn(depth, values[rows, places], cells[rows, places], fault=fault),
    )
    unread = tuple(column.heading.label for column in others if column not in picks)
    reshaped = Reshaping("tops_by_formation", tuple(names), unread)
    return replace(table.take(rows), columns=columns, reshaped=reshaped)


def _heads_a_list(column: FileColumn, kind: TableKind) -> bool:
    """Whether it is headed as the names or the depths of an ordinary list of tops."""
    fit = heading_fit(kind["name" if column.is_text else "md"], column.heading)
    is_of_rock = not sense_of(column.heading).meanings.isdisjoint(("formation", "zone", "surface"))
    label = column.heading.label
    is_bare = is_understood(label) and not re.search(r"\d", label)
    return bool(fit and fit.is_plain and is_bare and (is_of_rock or not column.is_text))


def _may_hold_a_pick(column: FileColumn) -> bool:
    heading, meanings = column.heading, sense_of(column.heading).meanings
    if not (_has_depths(column) and re.search(r"[^\W\d]", heading.label)):
        return False
    if heading.stated_unit not in ("", "MD") and not units.depth_scale(heading.unit):
        return False
    if meanings & _OTHER_MEASURES or _SURFACE_FACTS.search(heading.label.replace("_", " ")):
        return False
    return not (is_understood(heading.label) and meanings & _OF_THE_WELL)
