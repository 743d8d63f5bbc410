"""Limits whose sign has a column of its own, as databases keep <0.01."""

from dataclasses import replace

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Table
from petroreport.inputs.tables.reading.choice import name_for
from petroreport.inputs.tables.reading.vocabulary import meanings_in
from petroreport.inputs.well import Array
from petroreport.messages.notices import Notice

_SIGNS = {"<": -1, "<=": -1, "≤": -1, ">": 1, ">=": 1, "≥": 1}
_OFTEN_LIMITED = frozenset(("permeability", "mobility"))


def with_signs_joined(table: Table, notices: list[Notice]) -> tuple[Table, list[FileColumn]]:
    """Moves each sign to the number beside it. Also gives the columns that held the signs."""
    columns, places = list(table.columns), []
    for place, flags in enumerate(table.columns):
        if flags.cells is None or not flags.is_text or flags.distinct_texts.isdisjoint(_SIGNS):
            continue
        signs = np.array([_SIGNS.get(cell, 0) for cell in flags.texts()], dtype=float)
        # The right comes first, as a sign is written before its number.
        beside = [other for other in (place + 1, place - 1) if 0 <= other < len(columns)]
        fits = {
            other: _fit(flags, signs, columns[other])
            for other in beside
            if np.isfinite(columns[other].values[signs != 0]).any()
        }
        if not fits:
            continue
        best = max(fits, key=fits.__getitem__)
        is_sure = any(fits[best]) and list(fits.values()).count(fits[best]) == 1
        values = {
            "file": table.path.name,
            "signs": name_for(flags, table),
            "column": name_for(table.columns[best], table),
        }
        notices.append(Notice("signs_joined", values, "note" if is_sure else "warning"))
        columns[best] = _as_limits(columns[best], signs)
        columns[place] = replace(flags, cells=np.where(signs != 0, "", flags.cells))
        places.append(place)
    joined = replace(table, columns=tuple(columns)) if places else table
    return joined, [columns[place] for place in places]


def _fit(flags: FileColumn, signs: Array, column: FileColumn) -> tuple[bool, bool, bool]:
    """The evidence that the signs are this column's, the strongest first."""
    meanings, values = meanings_in(column.heading.label), column.values
    is_named = bool(meanings) and meanings_in(column.name) <= meanings_in(flags.heading.label)
    readings = values[(signs == 0) & np.isfinite(values)]
    is_within = (signs < 0) & (values > readings.min(initial=np.inf))
    is_within |= (signs > 0) & (values < readings.max(initial=-np.inf))
    return is_named, bool(meanings & _OFTEN_LIMITED), not is_within.any()


def _as_limits(column: FileColumn, signs: Array) -> FileColumn:
    is_limit = (signs != 0) & np.isfinite(column.values)
    cells = np.array(column.texts(), dtype=object)
    for row in np.flatnonzero(is_limit):
        cells[row] = f"{'<' if signs[row] < 0 else '>'}{column.values[row]:.15g}"
    return replace(
        column,
        values=np.where(is_limit, np.nan, column.values),
        cells=cells,
        worded=is_limit if column.worded is None else is_limit | column.worded,
    )
