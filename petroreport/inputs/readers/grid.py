"""Finds the table in rows of cells: past titles, to the column names, the units and the data."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from petroreport.errors import InputError, Where, refuse
from petroreport.inputs import units
from petroreport.inputs.readers.cells import Notation, looks_numeric, parse_columns
from petroreport.inputs.readers.dataset import Heading, Table, check_size
from petroreport.inputs.readers.headings import parse_heading

Row = tuple[int, list[str]]  # a line number and its cells
IsDepth = Callable[[Heading], bool]

SEARCHED_ROWS = 200
_ROWS_UNDER_NAMES = 4  # units, descriptions and rules may come before the data


@dataclass(frozen=True)
class Layout:
    headings: tuple[Heading, ...]
    line: int | None  # of the names
    first_line: int  # of the data
    first_width: int


def find_layout(rows: Sequence[Row], is_depth: IsDepth, named: Sequence[str]) -> Layout | None:
    """`named` are the columns that the well file gives, which replace any names in the file."""
    if named:
        return _named_layout(rows, named)
    found = [_layout_at(rows, index, is_depth) for index in range(len(rows))]
    layouts = [layout for layout in found if layout]
    rivals = [layout for layout in layouts if layout.line and layout.line < layouts[0].first_line]
    fitting = [layout for layout in layouts if len(layout.headings) >= layout.first_width]
    # A title or a row of units can pass for the names; the real names are the widest row.
    return max(rivals or fitting, key=lambda layout: len(layout.headings), default=None)


def _named_layout(rows: Sequence[Row], named: Sequence[str]) -> Layout | None:
    for line, cells in rows:
        numbers = sum(map(looks_numeric, cells))
        is_full = numbers > 0 and len(cells) == len(named) and looks_numeric(cells[0])
        if not is_comment(cells) and (is_full or 2 * numbers >= max(len(_trimmed(cells)), 2)):
            width = max(len(_trimmed(cells)), min(len(cells), len(named)))
            return Layout(tuple(map(parse_heading, named)), None, line, width)
    return None


def _layout_at(rows: Sequence[Row], index: int, is_depth: IsDepth) -> Layout | None:
    line, titles = rows[index][0], _trimmed(rows[index][1])
    titles = (
        titles[1:] if titles[:1] == ["#"] and len(titles) > _width_after(rows, index) else titles
    )
    if sum(map(bool, titles)) < 2 or 2 * sum(map(looks_numeric, titles)) >= len(titles):
        return None
    depths = [place for place, title in enumerate(titles) if is_depth(parse_heading(title))]
    if not depths:
        return None
    below = rows[index + 1 :]
    start = next((i for i, (_, cells) in enumerate(below) if _has_depth(cells, depths)), None)
    if start is None:
        return None
    # Rows above the first depth are data too when they hold numbers, and must not vanish.
    start = next(i for i, (_, cells) in enumerate(below) if i == start or _is_data(cells))
    unit_row = next(
        (cells for _, cells in below[:start][:_ROWS_UNDER_NAMES] if _is_units(cells)), []
    )
    unit_row = _aligned_units(unit_row, len(titles))
    headings = tuple(map(parse_heading, titles, unit_row))
    return Layout(headings, line, below[start][0], len(_trimmed(below[start][1])))


def _width_after(rows: Sequence[Row], index: int) -> int:
    return next((len(cells) for _, cells in rows[index + 1 :] if _is_data(cells)), 0)


def _has_depth(cells: list[str], depths: list[int]) -> bool:
    held = (cells[place] for place in depths if place < len(cells))
    starts_as_number = any(re.match(r"['+\-−]?[.,]?\d", cell) for cell in held)
    return starts_as_number and not is_comment(cells) and not _is_units(cells)


def _is_data(cells: list[str]) -> bool:
    return any(map(looks_numeric, cells)) and not is_comment(cells) and not _is_units(cells)


def _is_units(cells: list[str]) -> bool:
    known = sum(units.is_known(cell.lstrip("# ")) or cell in ("°", "º") for cell in cells)
    return known > 0 and not any(looks_numeric(cell) and cell != "1" for cell in cells)


def _aligned_units(cells: list[str], width: int) -> list[str]:
    cells = cells[1:] if cells[:1] == ["#"] and len(cells) > width else cells
    if len(cells) < width:  # no telling which columns the units belong to
        cells = cells[:1] if cells and units.depth_scale(cells[0].lstrip("# ")) else []
    return [cell.lstrip("# ") for cell in cells[:width]] + [""] * (width - len(cells))


def is_comment(cells: list[str]) -> bool:
    """A spreadsheet error such as #N/A, or a name such as #2 Sand, is not a comment."""
    return bool(cells) and bool(re.match(r"#(?!\d|N/A|[A-Z/0]+[!?])", cells[0]))


def _trimmed(cells: list[str]) -> list[str]:
    last = max((index for index, cell in enumerate(cells) if cell), default=-1)
    return cells[: last + 1]


def build_table(rows: Sequence[Row], layout: Layout, path: Path, notation: Notation) -> Table:
    width = len(layout.headings)
    data = [row for row in rows if row[0] >= layout.first_line and not is_comment(row[1])]
    check_size(path, len(data), width)
    needed = _columns_needed(data, width)
    cells = [_fitted(row, width, needed, path) for row in data]
    lines = np.array([line for line, _ in data], dtype=np.intp)
    columns = parse_columns(layout.headings, cells, lines, path, notation)
    return Table(path, columns, lines, layout.line)


def _columns_needed(data: Sequence[Row], width: int) -> int:
    """A row may leave out remarks at its end. Any other short row may have lost a middle value."""
    full = [cells for _, cells in data[:SEARCHED_ROWS] if len(cells) >= width]
    numeric = (i + 1 for cells in full for i in range(width) if looks_numeric(cells[i]))
    return max(numeric, default=width)


def _fitted(row: Row, width: int, needed: int, path: Path) -> list[str]:
    line, cells = row
    if len(cells) == width:
        return cells
    if not any(map(looks_numeric, cells)):  # a remark between or below the rows
        return [re.sub(r"\d", "", cell) for cell in cells[:width]] + [""] * (width - len(cells))
    if len(cells) < needed or any(cells[width:]):
        message = f"this row has {len(cells)} values, but the table has {width} columns"
        fix = "Give each column one cell, and put quotes around a value that holds the separator."
        raise refuse(Where(path, line), message, fix)
    return cells[:width] + [""] * (width - len(cells))


def no_table(path: Path, named: Sequence[str]) -> InputError:
    if named:
        return refuse(path, "the file has no row of numbers", "Check that it is the right file.")
    fix = (
        "Name the depth column DEPTH or MD. For a file without column names, list them in the "
        "well file: {file: ..., columns: [depth (m), gr, rhob]}."
    )
    return refuse(path, "found no row of column names with a depth column and data below it", fix)
