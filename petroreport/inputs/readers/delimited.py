"""Tables in text files, separated by commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from petroreport.inputs.readers.cells import Notation, looks_numeric
from petroreport.inputs.readers.dataset import FileColumn, Table, check_size, holds_logs
from petroreport.inputs.readers.exports import exported_rows
from petroreport.inputs.readers.grid import (
    ANY_COLUMNS,
    SEARCHED_ROWS,
    IsDepth,
    Layout,
    Row,
    build_table,
    find_layout,
    no_table,
)
from petroreport.inputs.readers.layout.heading_rows import with_units_below, with_words_above
from petroreport.inputs.readers.layout.sections import tables_in
from petroreport.inputs.readers.plain_numbers import delimited_block
from petroreport.messages.errors import Where, refuse
from petroreport.wellfile.reader import Source

_LONG_TABLE = 2_000  # lines; a shorter one may be a list of names, whose spelling must be kept
_WIDE_GAPS, _SPACES = "  ", " "
_DELIMITERS = ("\t", ";", "|", ",", _SPACES, _WIDE_GAPS)
# Without names to count, only the numbers at the end of a line can be told from a spaced name.
_BEFORE_NUMBERS = " 0"
_UNNAMED_DELIMITERS = ("\t", ";", "|", ",", _WIDE_GAPS, _BEFORE_NUMBERS)
_GAP_BEFORE_NUMBER = re.compile(r"\s+(?=(?:-?\d{3}[\d.,]*\s+)*-?\d[\d.,]*(?:-\d[\d.,]*)?$)")
# A unit in brackets belongs to the name before it.
_WORD = re.compile(r'"([^"]*)"|([^\s(\[]\S*(?: [(\[][^()\[\]]{0,20}[)\]])?|\S+)')
_SPLIT_DEPTH = re.compile(r"\s\d{3,},\d{1,2}$")
# A name and a number, or two numbers with decimal points, with a separator between them.
_SEPARATED = re.compile(r"[^\W\d][,;|]\d|\d[,;|][^\W\d]|\.\d+[,;|]\d+\.")
_SPACED_NAME = re.compile(r"[^\W\d]+(?: [^\W\d]+\.?)+")
_GAP = re.compile(r" {2,}")
_TWO_NUMBERS = re.compile(r"[-\d.]+\s+[-\d.]+")


def read_delimited(text: str, source: Source, is_depth: IsDepth, kind: str) -> tuple[Table, ...]:
    """`kind` is as for `read_dataset`. A file of logs is one table; any other may hold several."""
    path, options = source.path, source.options
    named, decimal = options.get("columns", ()), options.get("decimal")
    lines, has_picks = text.split("\n"), kind in ("tops", "any")
    check_size(path, len(lines), 1)
    for line in map(int, options.get("skip", ())):
        lines[line - 1 : line] = [""]
    exported = exported_rows(lines) if has_picks else None
    if exported and (found := find_layout(exported[:SEARCHED_ROWS], is_depth, named)):
        return tables_in(exported, found, is_depth, source, Notation(decimal))
    delimiter, layout = _best_layout(lines, path, is_depth, named)
    is_long = len(lines) > _LONG_TABLE and (holds_logs(kind) or kind == "reference")
    if is_long and not decimal and (table := _plain_table(lines, delimiter, layout, path)):
        return (table,)
    # Semicolons go with decimal commas, so there 3.126 may well be three thousand.
    notation = Notation(decimal, "" if delimiter == ";" else ".")
    rows = list(_rows(lines, delimiter, path))
    if holds_logs(kind):
        return (build_table(rows, layout, path, notation),)
    if delimiter.startswith(" "):
        layout = with_words_above(with_units_below(layout, lines), lines)
    if has_picks and delimiter == _SPACES:
        rows = _with_whole_names(rows, lines, len(layout.headings))
    if delimiter.startswith(" "):
        rows = _with_blank_ends(rows, lines, layout.first_row)
    return tables_in(rows, layout, is_depth, source, notation, not delimiter.startswith(" "))


def _with_whole_names(rows: list[Row], lines: list[str], width: int) -> list[Row]:
    """A space within a name, such as Upper Sand, is known by the numbers that end the line."""
    long = (line for line, cells in rows if len(cells) > width)
    split = {line: _GAP_BEFORE_NUMBER.split(lines[line - 1].strip()[:500]) for line in long}
    return [(line, split[line] if len(split.get(line, ())) == width else c) for line, c in rows]


def _with_blank_ends(rows: list[Row], lines: list[str], full: list[str]) -> list[Row]:
    """A short row whose cells stand under those of a full one lacks only its last values."""
    model = next((_spans(cells, lines[line - 1]) for line, cells in rows if cells == full), [])

    def is_aligned(cells: list[str], text: str) -> bool:
        # Cells that one space parts line up by chance, whichever value is missing.
        if len(_GAP.split(text.strip())) != len(cells) or not any(map(looks_numeric, cells[1:])):
            return False
        return all(
            looks_numeric(cell) == looks_numeric(above) and (own[0] == at[0] or own[1] == at[1])
            for cell, above, own, at in zip(cells, full, _spans(cells, text), model, strict=False)
        )

    return [
        (line, [*cells, *[""] * (len(model) - len(cells))])
        if len(cells) < len(model) and is_aligned(cells, lines[line - 1])
        else (line, cells)
        for line, cells in rows
    ]


def _spans(cells: list[str], line: str) -> list[tuple[int, int]]:
    """Where each cell starts and ends."""
    line, spans = line.expandtabs(), [(0, 0)]
    for cell in cells:
        start = line.find(cell, spans[-1][1])
        spans.append((start, start + len(cell)))
    return spans[1:]


def _plain_table(lines: list[str], delimiter: str, layout: Layout, path: Path) -> Table | None:
    first, width = layout.first_line, len(layout.headings)
    numbers = [number for number in range(first, len(lines) + 1) if lines[number - 1].strip()]
    check_size(path, len(numbers), width)
    block = delimited_block([lines[number - 1] for number in numbers], delimiter, width)
    if block is None:
        return None
    columns = tuple(map(FileColumn, layout.headings, block))
    return layout.table(path, columns, np.array(numbers))


def _best_layout(
    lines: list[str], path: Path, is_depth: IsDepth, named: Sequence[str]
) -> tuple[str, Layout]:
    found = []
    head = [line[:100_000] for line in lines[: 2 * SEARCHED_ROWS]]
    for delimiter in _UNNAMED_DELIMITERS if named == ANY_COLUMNS else _DELIMITERS:
        rows = list(_rows(head, delimiter, path, strict=False))[:SEARCHED_ROWS]
        layout = find_layout(rows, is_depth, named)
        if layout is None or (delimiter == "," and _has_decimal_commas(rows, layout)):
            continue
        if delimiter.startswith(" ") and _has_other_delimiter(layout):
            continue
        if delimiter == _SPACES and _cuts_names(layout, rows, head):
            continue
        check_size(path, 1, len(layout.headings))
        misfit = layout.misfit
        if misfit == 0 or (misfit < 0 and not named and not delimiter.startswith(" ")):
            return delimiter, layout
        found.append((abs(misfit), delimiter, layout))
    if not found:
        raise no_table(path, named)
    return min(found, key=lambda option: option[0])[1:]


def _has_other_delimiter(layout: Layout) -> bool:
    """Whether spaces have only cut up the names in a table that is separated by something else."""
    is_in_names = any(";" in heading.name for heading in layout.headings)
    return is_in_names or any(map(_SEPARATED.search, layout.first_row))


def _cuts_names(layout: Layout, rows: list[Row], lines: list[str]) -> bool:
    """Whether the first row of data has a cell such as Upper Sand, set off by tabs or gaps."""
    number = next((line for line, cells in rows if cells == layout.first_row), layout.first_line)
    cells = lines[number - 1].strip().split("\t")
    if len(cells) == 1 and layout.line:
        names, spaced = (_GAP.split(lines[line - 1].strip()) for line in (layout.line, number))
        cells = spaced if len(names) == len(spaced) else cells
    return len(cells) > 1 and any(_SPACED_NAME.fullmatch(cell.strip()) for cell in cells)


def _has_decimal_commas(rows: list[Row], layout: Layout) -> bool:
    """Split at its commas, '1,5 2,5' leaves two numbers in one cell."""
    cells = (cell for line, row in rows if line >= layout.first_line for cell in row)
    ends = (",".join(row) for line, row in rows if line >= layout.first_line and len(row) > 1)
    is_split = any(map(_TWO_NUMBERS.fullmatch, cells)) or any(map(_SPLIT_DEPTH.search, ends))
    return layout.line is None and is_split


def _rows(lines: list[str], delimiter: str, path: Path, strict: bool = True) -> Iterator[Row]:
    """The rows that are not blank."""
    for line, cells in _split(lines, delimiter, path, strict):
        cells = [cell.strip() for cell in cells]
        if any(cells):
            yield line, cells


def _split(lines: list[str], delimiter: str, path: Path, strict: bool) -> Iterator[Row]:
    if delimiter == _WIDE_GAPS:
        yield from enumerate((re.split(r"\s{2,}|\t", line.strip()) for line in lines), 1)
    elif delimiter == _BEFORE_NUMBERS:
        yield from enumerate((_GAP_BEFORE_NUMBER.split(line.strip()[:500]) for line in lines), 1)
    elif delimiter == _SPACES:
        yield from enumerate(map(_words, lines), 1)
    else:
        yield from _split_quoted(lines, delimiter, path, strict)


def _words(line: str) -> list[str]:
    if '"' in line or "(" in line or "[" in line:
        return [quoted or bare for quoted, bare in _WORD.findall(line)]
    return line.split()


def _split_quoted(lines: list[str], delimiter: str, path: Path, strict: bool) -> Iterator[Row]:
    ended = (f"{line}\n" for line in (*lines, ""))
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if cells and reader.line_num > len(lines):  # the quote swallowed the rest of the file
                raise csv.Error
            yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        if strict:
            raise refuse(Where(path, start), "quote_not_closed") from None
        yield start, lines[start - 1].replace('"', "").split(delimiter)
