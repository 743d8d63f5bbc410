"""Lengths whose unit has a column of its own, as in a table that mixes feet and metres."""

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Table
from petroreport.inputs.tables.reading.vocabulary import words_in
from petroreport.inputs.well import Array
from petroreport.quantities import units

_UNIT_WORDS = ("unit", "uom", "unidad", "einheit", "eenheid", "enhet")
_IN_PLAN = frozenset(("xy", "east", "north", "map", "coord", "coordinate", "coordinates"))
_OF_HEIGHT = frozenset(("height", "rig", "ekb", "edf", "datum"))


def unit_column_of(column: FileColumn, table: Table) -> FileColumn | None:
    """Of several that could be its own: one that is named for it, or else the next to its right."""
    place = next((place for place, other in enumerate(table.columns) if other is column), 0)
    rightward = (*table.columns[place + 1 :], *table.columns[:place])
    own = _subject(column)
    fitting = [x for x in rightward if _lists_units(x) and _may_serve(_subject(x), own)]
    return max(fitting, key=lambda other: len(_subject(other) & own), default=None)


def first_unit(listed: FileColumn) -> str:
    return next(filter(None, listed.texts()))


def factors_to_first(listed: FileColumn) -> Array:
    """For each row. One that names no unit keeps that of the row above."""
    scales = [units.depth_scale(first_unit(listed)) or (1.0, "m")]
    for cell in listed.texts():
        scales.append(units.depth_scale(cell) or scales[-1])
    metres = np.array([units.METRES_PER[unit] / divisor for divisor, unit in scales])
    return np.asarray(metres[1:] / metres[0])


def _lists_units(column: FileColumn) -> bool:
    is_so_called = any(_is_unit_word(word.text) for word in words_in(column.heading.label))
    return is_so_called and column.is_text and all(map(units.depth_scale, column.distinct_texts))


def _is_unit_word(word: str) -> bool:
    return word.casefold().startswith(_UNIT_WORDS)


def _subject(column: FileColumn) -> set[str]:
    """The words of a heading and their meanings, but for 'unit' itself."""
    words = [word for word in words_in(column.heading.label) if not _is_unit_word(word.text)]
    return {each for word in words for each in (word.text.casefold(), *word.meanings)}


def _may_serve(named: set[str], own: set[str]) -> bool:
    """A bare 'Unit' is of depths and heights, since a map's grid has a unit of its own."""
    if named & _IN_PLAN or own & _IN_PLAN:
        return bool(named & _IN_PLAN and own & _IN_PLAN)
    if named & _OF_HEIGHT:
        return bool(own & _OF_HEIGHT)
    return not named or "depth" in named or bool(named & own)
