"""Turns the rows under a table's names into columns, refusing a row that does not fit."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from petroreport.errors import Where, refuse
from petroreport.inputs.readers.cells import Notation, looks_numeric, parse_columns
from petroreport.inputs.readers.dataset import Table, check_size
from petroreport.inputs.readers.grid import SEARCHED_ROWS, Layout, Row, is_comment


def build_table(rows: Sequence[Row], layout: Layout, path: Path, notation: Notation) -> Table:
    width = len(layout.headings)
    data = [row for row in rows if row[0] >= layout.first_line and not is_comment(row[1])]
    check_size(path, len(data), width)
    whole = width + layout.unnamed
    short = (cells for _, cells in data if len(cells) < whole and any(map(looks_numeric, cells)))
    if layout.unnamed and not any(short):  # so no cell has slipped
        data = [(line, cells[:width] if len(cells) == whole else cells) for line, cells in data]
    needed = _columns_needed(data, width)
    cells = [_fitted(row, width, needed, path) for row in data]
    lines = np.array([line for line, _ in data], dtype=np.intp)
    columns = parse_columns(layout.headings, cells, lines, path, notation)
    return layout.table(path, columns, lines)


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
