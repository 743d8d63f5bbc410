"""One list of samples in several parts: side by side to fit a page, or a sheet for each core.

Parts are joined only if they have the same headings and follow one another down the hole. Those
that cover the same depths are rival readings, or other wells', and the analyst is asked.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from petroreport.inputs.readers.dataset import (
    ColumnMarks,
    FileColumn,
    Heading,
    Reshaping,
    Table,
    text_column,
)
from petroreport.inputs.tables.reading.choice import choose
from petroreport.inputs.tables.reading.declaration import TableKind
from petroreport.inputs.tables.reading.vocabulary import meanings_in
from petroreport.quantities import units

_PERCENT_AGAINST_FRACTION = 20  # no two cores differ so much in their usual porosity


def from_side_by_side(table: Table, kind: TableKind, typed: Mapping[str, str]) -> Table | None:
    """None unless its headings repeat across the page."""
    if any(name.isdecimal() for name in typed.values()):  # the analyst has chosen one block
        return None
    named = [column for column in table.columns if column.name and column.cells is not None]
    names = [(column.name, column.heading.unit) for column in named]
    width = next((i for i in range(2, len(names)) if names == names[:i] * (len(names) // i)), 0)
    if not width or len(_lines_about_wells(table)) > 1:
        return None
    blocks = [named[start : start + width] for start in range(0, len(named), width)]
    for columns in zip(*blocks, strict=True):
        labels = {column.heading.label for column in columns}
        if len(labels) > 1 and not _number_parts(list(labels)):
            return None
    parts = [_without_blank_rows(replace(table, columns=tuple(block))) for block in blocks]
    if not _follow_one_another(parts, kind, typed):
        return None
    return replace(_joined(parts), reshaped=Reshaping("parts_side_by_side"))


def from_sheets(
    tables: Sequence[Table], kind: TableKind, typed: Mapping[str, str], is_asked: bool
) -> Table | None:
    """The sheets as one table. `is_asked` says that the analyst has vouched for all of them."""
    if len({tuple(column.heading for column in table.columns) for table in tables}) > 1:
        return None
    sheets = [table.sheet for table in tables]
    is_of_one_well = len({tuple(_lines_about_wells(table)) for table in tables}) == 1
    if not is_asked and not (is_of_one_well and _number_parts(sheets)):
        return None
    if not is_asked and not _follow_one_another(tables, kind, typed):
        return None
    whole = _joined(tables)
    of_rows = [table.sheet for table in tables for _ in table.columns[0].values]
    return replace(
        whole,
        columns=(*whole.columns, text_column("Sheet", of_rows)),
        asides=tuple(aside for table in tables for aside in table.asides),
        sheet=", ".join(sheets),
        reshaped=Reshaping("parts_on_sheets", tuple(sheets)),
    )


def _number_parts(labels: Sequence[str]) -> bool:
    """Such as Core 1 and Core 2, but not SACHA-12 and SACHA-13."""
    unnumbered = {re.sub(r"\d+", "", label) for label in labels}
    return len(unnumbered) == 1 and bool(meanings_in(unnumbered.pop()) & {"sample", "part"})


def _lines_about_wells(table: Table) -> list[str]:
    """The words with which its titles name wells, such as 'Well: A-2'."""
    mentions = []
    for line in table.titles.splitlines():
        words = line.split()
        starts = [place for place, word in enumerate(words) if "well" in meanings_in(word)]
        mentions += [" ".join(words[start:end][:3]) for start, end in pairwise([*starts, None])]
    return [mention for mention in dict.fromkeys(mentions) if re.search(r"[\d:]", mention)]


def _without_blank_rows(table: Table) -> Table:
    is_filled = np.any([list(map(bool, column.texts())) for column in table.columns], axis=0)
    return table.take(np.flatnonzero(is_filled))


def _follow_one_another(parts: Sequence[Table], kind: TableKind, typed: Mapping[str, str]) -> bool:
    choices = [choose(part, kind, typed).columns for part in parts]
    if any("md" not in chosen or not (chosen["md"].values > 0).any() for chosen in choices):
        return False
    names = [name for chosen in choices if "name" in chosen for name in chosen["name"].texts()]
    if kind.name == "tops" and (not names or len(set(names)) < len(names)):
        return False  # the same formations again are another well's
    for key in (column.key for column in kind.columns if column.holds is units.FRACTION):
        values = [chosen[key].values for chosen in choices if key in chosen]
        usual = [np.median(own[own > 0]) for own in values if (own > 0).any()]
        if usual and max(usual) > _PERCENT_AGAINST_FRACTION * min(usual):
            return False
    depths = (chosen["md"].values[chosen["md"].values > 0] for chosen in choices)  # without nulls
    spans = sorted((own.min(), own.max()) for own in depths)
    return all(upper[1] <= lower[0] and upper != lower for upper, lower in pairwise(spans))


def _joined(parts: Sequence[Table]) -> Table:
    columns = map(_joined_column, zip(*(part.columns for part in parts), strict=True))
    lines = np.concatenate([part.lines for part in parts if part.lines is not None])
    return replace(parts[0], columns=tuple(columns), lines=lines)


def _joined_column(parts: Sequence[FileColumn]) -> FileColumn:
    heading: Heading = parts[0].heading
    if any(part.heading != heading for part in parts):  # under Core 1 and Core 2
        heading = replace(heading, full=" ".join(re.sub(r"\d+", "", heading.full).split()))
    marked = [part.marks for part in parts if part.marks]
    marks = ColumnMarks(
        any(own.is_hidden for own in marked),
        frozenset(row for own in marked for row in own.hidden_rows),
        frozenset(row for own in marked for row in own.struck_rows),
        {row: text for own in marked for row, text in own.comments.items()},
        frozenset(row for own in marked for row in own.unsaved_rows),
    )
    return FileColumn(
        heading,
        np.concatenate([part.values for part in parts]),
        np.concatenate([part.cells for part in parts if part.cells is not None]),
        np.concatenate([part.worded for part in parts if part.worded is not None]),
        next((part.fault for part in parts if part.fault), None),
        marks if marked else None,
    )
