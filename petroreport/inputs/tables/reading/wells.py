"""Which rows of a table are of this well."""

import re
from collections.abc import Collection, Sequence
from itertools import compress, pairwise

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading, Table
from petroreport.inputs.readers.well_names import is_api_number, loose_key, no_such_well, well_key
from petroreport.inputs.tables.reading.vocabulary import meanings_in, sense_of
from petroreport.inputs.well import Array, Rows
from petroreport.wellfile.reader import Source

_IN_A_WELL_HEADING = frozenset(("well", "well_code", "name", "number", "filler"))
_WELL_CAPTION = re.compile(
    r"\W*(\w+)(?:[ _](?:name|no\.?|id))?[\s:=]+(\S.*?)(?:\s+\w+ ?:.*)?", re.I
)
_LABELLED_WELL = re.compile(r"(?i)\W*\w+(?:[ _]name)? *[:=]")
_LIKE_A_WELL_NAME = re.compile(r"(?=.*\d)(?=.*[^\d.,]).{2,40}|\d{9,14}")


def is_well_column(column: FileColumn) -> bool:
    """'Well No.' and 'wlbName' are, but not 'Well type'."""
    sense = sense_of(column.heading)
    is_of_hole = "hole" in sense.meanings and not sense.meanings.isdisjoint(("name", "number"))
    names_wells = is_of_hole or not sense.meanings.isdisjoint(("well", "well_code"))
    return names_wells and all(word.meanings & _IN_A_WELL_HEADING for word in sense.own)


def well_columns(table: Table, ours: Collection[str]) -> list[FileColumn]:
    """Those headed so, and any other that lists this well."""
    headed = [column for column in table.columns if is_well_column(column) and any(column.texts())]
    found = headed + [c for c in table.columns if c not in headed and _lists(c, ours, table)]
    # Many wells may bear the name of one lease, but each has a number of its own.
    return sorted(found, key=lambda column: not is_number_column(column))


def is_number_column(column: FileColumn) -> bool:
    """Whether a column of wells has their UWI or API numbers, and not their names."""
    if "well_code" in sense_of(column.heading).meanings:
        return True
    return is_api_number(next(filter(None, column.texts()), ""))


def labels_in(columns: Sequence[FileColumn], table: Table) -> list[list[str]]:
    """Each row's well by each of these columns, and by lease and number where those stand apart.

    UWI and API numbers come first. An empty cell is of the well above it, unless another column
    shows that a new one has begun.
    """
    leases = (x for x in table.columns if x.is_text and "lease" in sense_of(x.heading).meanings)
    lease = next(leases, None)
    labels = {column: column.texts() for column in (*columns, *filter(None, [lease]))}
    if len(labels) < 2 or not columns:
        return [column.filled_down() for column in columns]
    for row in range(1, table.columns[0].values.size):
        if all(cells[row] in ("", cells[row - 1]) for cells in labels.values()):
            for cells in labels.values():
                cells[row] = cells[row - 1]
    numbers = [column for column in columns if is_number_column(column)]
    names = [column for column in columns if column not in numbers]
    joined = [
        [f"{first} {last}".strip() for first, last in zip(labels[lease], labels[x], strict=True)]
        for x in names
        if lease is not None and x is not lease
    ]
    return [*(labels[x] for x in numbers), *joined, *(labels[x] for x in names)]


def _lists(column: FileColumn, ours: Collection[str], table: Table) -> bool:
    """A well called A or 7 is not sought, as any column may hold that by chance."""
    meanings = sense_of(column.heading).meanings
    if not _has_labels(column) or not meanings.isdisjoint(("remark", "formation", "zone", "test")):
        return False
    if not lists_any(column, ours):
        return False
    # On a row without a number, the well's name is a caption.
    has_numbers = np.any([np.isfinite(other.values) for other in table.columns], axis=0)
    cells = list(compress(column.texts(), has_numbers))
    found = [label for label in set(cells) if label and well_key(label) in ours]
    return any(
        _LIKE_A_WELL_NAME.fullmatch(label) or (column.is_text and cells.count(label) > 1)
        for label in found
    )


def _has_labels(column: FileColumn) -> bool:
    """Words or whole numbers, and not measurements."""
    if column.is_text:
        return True
    numbers = column.values[np.isfinite(column.values)]
    return bool(numbers.size and np.all((numbers >= 0) & (numbers % 1 == 0)))


def rows_of(
    labelled: Sequence[Sequence[str]], ours: Collection[str], source: Source
) -> tuple[Rows | None, str]:
    """This well's rows, given each row's label in one or more columns.

    If no label is this well's, all rows serve, and the second value is the well that they name.
    """
    wells: list[str] = []
    for labels in labelled:
        keys = {label: well_key(label) for label in dict.fromkeys(labels) if label}
        if rows := [row for row, label in enumerate(labels) if keys.get(label) in ours]:
            return np.array(rows), ""
        if len(set(keys.values())) > len(wells):
            wells = list({key: label for label, key in keys.items()}.values())
    if len(wells) > 1:
        raise no_such_well(source, wells)
    return None, wells[0] if wells and ours else ""


def wells_by_caption(table: Table, ours: Collection[str]) -> list[str]:
    """Each row's well, where a line such as 'Well: A-2' stands above each well's rows."""
    captions = table.captions()
    is_bare = any(well_key(text) in ours for _, text in captions)
    named = [(line, well) for line, text in captions if (well := _well_in(text, is_bare))]
    if len({well_key(well) for _, well in named}) < 2 or table.lines is None:
        return []
    above = np.searchsorted([line for line, _ in named], table.lines, side="right") - 1
    labels = [
        named[place][1] if place >= 0 and named[place][0] != line else ""
        for place, line in zip(above, table.lines, strict=True)
    ]
    return labels if len(set(labels) - {""}) > 1 else []


def other_well_in_titles(table: Table, ours: Collection[str]) -> str:
    """The well of a line such as 'Well: B-7' above the table, unless a title names this one."""
    lines = table.titles.splitlines()
    labelled = (line for line in lines if _LABELLED_WELL.match(line))
    well = next(filter(None, (_well_in(line.strip(), is_bare=False) for line in labelled)), "")
    if not (well and ours):
        return ""
    # One of the two may add a lease, a country or a sidetrack to the other's name.
    is_mentioned = any(_is_within(own, line) for own in ours for line in lines)
    is_shortened = any(_is_within(well, own) for own in ours)
    return "" if is_mentioned or is_shortened or well_key(well) in ours else well


def _is_within(name: str, text: str) -> bool:
    return f" {loose_key(name)} " in f" {loose_key(text)} "


def _well_in(caption: str, is_bare: bool) -> str:
    found = _WELL_CAPTION.fullmatch(caption)
    if found and is_well_column(FileColumn(Heading(found[1]), np.empty(0))):
        is_name = ":" in caption or re.search(r"\d", found[2])
        return found[2].strip("'\"") if is_name else ""
    return caption if is_bare and _LIKE_A_WELL_NAME.fullmatch(caption) else ""


def may_name_wells(column: FileColumn, depth: Array) -> bool:
    """Whether a column that is not understood parts the rows into lists that overlap in depth."""
    sense = sense_of(column.heading)
    is_explained = sense.own and all(word.is_known for word in sense.own)
    if not _has_labels(column) or (
        is_explained and sense.meanings.isdisjoint(("name", "number", "well"))
    ):
        return False
    known = np.isfinite(depth)
    labels = np.array(column.filled_down(), dtype=object)[known]
    distinct = list(dict.fromkeys(labels))
    if not 1 < len(distinct) <= labels.size / 2 or "test" in meanings_in(column.name):
        return False
    is_in_blocks = np.count_nonzero(labels[1:] != labels[:-1]) == len(distinct) - 1
    are_like_wells = all(_LIKE_A_WELL_NAME.fullmatch(label) for label in distinct)
    if not (are_like_wells or (is_in_blocks and all(distinct))):
        return False
    spans = sorted((own.min(), own.max()) for own in (depth[known][labels == x] for x in distinct))
    return any(upper[1] > lower[0] for upper, lower in pairwise(spans))


def lists_any(column: FileColumn, ours: Collection[str]) -> bool:
    return not set(ours).isdisjoint(map(well_key, column.distinct_texts))
