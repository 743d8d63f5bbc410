"""Finds the table in rows of cells: past titles, to the column names, the units and the data."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from petroreport.inputs.readers.cells import Notation, looks_numeric, parse_columns
from petroreport.inputs.readers.dataset import FileColumn, Heading, Table, check_size
from petroreport.inputs.readers.headings import parse_heading, with_units
from petroreport.inputs.well import Rows
from petroreport.messages.errors import InputError, Problem, Where, refuse
from petroreport.quantities import units

Row = tuple[int, list[str]]  # a line number and its cells
IsDepth = Callable[[Heading], bool]

SEARCHED_ROWS = 200
ANY_COLUMNS = ("",)  # in place of names: take the columns as they come, with or without headings
_ROWS_UNDER_NAMES = 20  # units, descriptions, rules and rows without a depth may come first
_STARTS_AS_NUMBER = re.compile(r"['+\-−]?[.,]?\d")
_SPAN_OF_DEPTHS = re.compile(r"\d{3}[\d.,]* to \d[\d.,]*")  # whose 'to' heads no column of bases
_COMMENT = re.compile(r"#(?!\d|N/A|[A-Z/0]+[!?])")
_TITLE_UNITS = {"ft": r"(?i)\b(ft|feet|pies)\b", "m": r"(?i)\b(metres|meters|metros)\b|\(m\)"}


class Layout(NamedTuple):
    headings: tuple[Heading, ...]
    line: int | None  # of the names
    first_line: int  # of the data
    first_row: list[str]  # the first that has a depth
    is_commented: bool = False
    titles: str = ""  # the lines above the names
    unnamed: int = 0  # empty cells after the last name

    def table(self, path: Path, columns: tuple[FileColumn, ...], lines: Rows) -> Table:
        found = [unit for unit, words in _TITLE_UNITS.items() if re.search(words, self.titles)]
        unit = found[0] if len(found) == 1 else ""
        return Table(path, columns, lines, self.line, title_unit=unit, titles=self.titles)

    @property
    def misfit(self) -> int:
        """How many more cells the first row has than there are names, but for blanks and words."""
        width = len(self.headings)
        beyond = self.first_row[width:]
        has_remark = beyond and not any(map(_STARTS_AS_NUMBER.match, beyond))
        if len(self.first_row) == width + self.unnamed or has_remark:
            return 0
        return max(len(_trimmed(self.first_row)), min(len(self.first_row), width)) - width


def find_layout(rows: Sequence[Row], is_depth: IsDepth, named: Sequence[str]) -> Layout | None:
    """`named` are the columns that the well file gives, which replace any names in the file."""
    if named == ANY_COLUMNS:
        return _unnamed_layout(rows)
    if named:
        return _named_layout(rows, tuple(map(parse_heading, named)), is_depth)
    rivals: list[Layout] = []
    has_digits = [any(map(_STARTS_AS_NUMBER.match, cells)) for _, cells in rows]
    for index, (line, cells) in enumerate(rows):
        if rivals and line >= rivals[0].first_line and cells == rivals[0].first_row:
            break
        has_data = any(has_digits[index + 1 : index + _ROWS_UNDER_NAMES])
        if len(cells) < 2 or not has_data:
            continue
        if _has_only_units(cells) and (rivals or _layout_at(rows, index + 1, is_depth)):
            continue  # its mD is no MD
        if layout := _layout_at(rows, index, is_depth):
            rivals.append(layout)
    # A title can pass for the names; the real ones are as wide as the data.
    return max(
        rivals,
        key=lambda r: (len(r.headings) == len(r.first_row), not r.is_commented, len(r.headings)),
        default=None,
    )


def _named_layout(
    rows: Sequence[Row], headings: tuple[Heading, ...], is_depth: IsDepth
) -> Layout | None:
    depths = [place for place, heading in enumerate(headings) if is_depth(heading)]
    for line, cells in rows:
        is_full = len(cells) == len(headings) and (
            _has_depth(cells, depths) or _has_mistyped_depth(cells, depths)
        )
        is_numeric = 2 * sum(map(looks_numeric, cells)) >= max(len(_trimmed(cells)), 2)
        if is_full or (is_numeric and not is_comment(cells)):
            return Layout(headings, None, line, cells)
    return None


def _unnamed_layout(rows: Sequence[Row]) -> Layout | None:
    """Starts at the first row that is as wide as the first with a number, to lose none."""
    first = next((cells for _, cells in rows if len(cells) > 1 and _is_data(cells)), None)
    if first is None:
        return None
    full = (i for i, (_, row) in enumerate(rows) if len(row) == len(first) and not is_comment(row))
    index = next(full)
    (line, cells), titles = rows[index], _text_of(rows[:index])
    if any(
        re.search(r"\d", cell) for cell, n in zip(cells, first, strict=True) if looks_numeric(n)
    ):
        numbered = tuple(Heading(str(place)) for place in range(1, len(first) + 1))
        return Layout(numbered, None, line, first, titles=titles)
    return Layout(tuple(map(parse_heading, cells)), line, line + 1, first, titles=titles)


def _layout_at(rows: Sequence[Row], index: int, is_depth: IsDepth) -> Layout | None:
    line, cells = rows[index]
    titles = _trimmed(cells)
    if titles[:1] == ["#"] and len(titles) > _width_after(rows, index):
        titles = titles[1:]
    if sum(map(bool, titles)) < 2 or 2 * sum(map(looks_numeric, titles)) >= len(titles):
        return None
    if _states_facts(titles) or any(map(_SPAN_OF_DEPTHS.fullmatch, titles)):
        return None
    below = rows[index + 1 : index + _ROWS_UNDER_NAMES]
    titles = with_units(titles, max((len(row) for _, row in below if _is_data(row)), default=0))
    depths = [place for place, title in enumerate(titles) if is_depth(parse_heading(title))]
    first = next((i for i, (_, row) in enumerate(below) if _has_depth(row, depths)), None)
    if first is None:
        return None
    above = [row for _, row in below[:first]]
    sample = below[first][1]
    unit_rows = [row for row in above if gives_units(row, sample)]
    on_top = [
        row for _, row in rows[:index][-1:] if len(row) == len(cells) and _has_only_units(row)
    ]
    # A row of names such as MD and TVDSS may stand above the units, and MD passes for millidarcies.
    unit_row = next((row for row in unit_rows if _is_units([c for c in row if c != "MD"])), None)
    unit_row = _aligned_units(unit_row or next(iter(unit_rows + on_top), []), len(titles))
    headings = tuple(map(parse_heading, titles, unit_row))
    # Rows above the first depth may be data that lacks its depth, and must not vanish.
    is_data = (
        row not in unit_rows and (_is_data(row) or _has_mistyped_depth(row, depths))
        for row in above
    )
    start = next((i for i, found in enumerate(is_data) if found), first)
    while start and above[start - 1] not in unit_rows and _is_words(above[start - 1], sample):
        start -= 1
    unnamed = len(cells) - len(_trimmed(cells))
    text = _text_of(rows[:index])
    return Layout(headings, line, below[start][0], sample, is_comment(cells), text, unnamed)


def _states_facts(cells: list[str]) -> bool:
    """Such as 'KB: 25', or 'Well: A-2  Reference: KB', which name no columns."""
    values = [value for label, value in pairwise(cells) if label.endswith(":")]
    has_two_facts = len(values) > 1 and not any(value.endswith(":") for value in values)
    is_one_fact = len(cells) == 2 and any(re.search(r"\d.*[^:]$", value) for value in values)
    is_a_level = bool(values) and "@" in cells  # as in 'TVD Reference: KB @ 25.0m'
    return has_two_facts or is_one_fact or is_a_level or any(map(looks_numeric, values))


def gives_units(cells: list[str], sample: list[str]) -> bool:
    """K above a column of names is a name, and no unit."""
    if not _is_units(cells) or len(cells) != len(sample) or is_comment(cells):
        return _is_units(cells)
    above_numbers = [c for c, s in zip(cells, sample, strict=True) if not s[:1].isalpha()]
    return _is_units(above_numbers)


def _has_mistyped_depth(cells: list[str], depths: list[int]) -> bool:
    """Such as ~2000 or c. 2000."""
    held = (cells[place] for place in depths if place < len(cells))
    return not is_comment(cells) and any(re.search(r"\d\d", cell) for cell in held)


def _is_words(cells: list[str], sample: list[str]) -> bool:
    """With digits only where the data has names too, as a second row of headings may have any."""
    has_names = [True, *(cell[:1].isalpha() for cell in sample[1:])]
    others = (c for i, c in enumerate(cells) if i >= len(has_names) or not has_names[i])
    is_named = any(map(str.isalpha, "".join(cells))) or cells[0].isdigit()
    return is_named and not any(re.search(r"\d", cell) for cell in others)


def _text_of(titles: Sequence[Row]) -> str:
    return "\n".join(" ".join(cells) for _, cells in titles)


def _width_after(rows: Sequence[Row], index: int) -> int:
    return next((len(cells) for _, cells in rows[index + 1 :] if _is_data(cells)), 0)


def _has_depth(cells: list[str], depths: list[int]) -> bool:
    held = (cells[place] for place in depths if place < len(cells))
    starts_as_number = any(map(_STARTS_AS_NUMBER.match, held))
    return starts_as_number and not is_comment(cells) and not _is_units(cells)


def _is_data(cells: list[str]) -> bool:
    return any(map(looks_numeric, cells)) and not is_comment(cells) and not _is_units(cells)


def _is_units(cells: list[str]) -> bool:
    if any(looks_numeric(cell) and cell != "1" for cell in cells):
        return False
    return any(units.is_known(cell.lstrip("# ")) or cell in ("°", "º") for cell in cells)


def _has_only_units(cells: list[str]) -> bool:
    return all(units.is_known(cell) for cell in cells if cell)


def _aligned_units(cells: list[str], width: int) -> list[str]:
    cells = cells[1:] if cells[:1] == ["#"] and len(cells) > width else cells
    if len(cells) < width:  # no telling which columns the units belong to
        cells = cells[:1] if cells and units.depth_scale(cells[0].lstrip("# ")) else []
    return [cell.lstrip("# ") for cell in cells[:width]] + [""] * (width - len(cells))


def is_comment(cells: list[str]) -> bool:
    """A spreadsheet error such as #N/A, or a name such as #2 Sand, is not a comment."""
    return bool(cells and _COMMENT.match(cells[0]))


def _trimmed(cells: list[str]) -> list[str]:
    last = max((index for index, cell in enumerate(cells) if cell), default=-1)
    return cells[: last + 1]


def build_table(rows: Sequence[Row], layout: Layout, path: Path, notation: Notation) -> Table:
    """Turns the rows under a table's names into columns, refusing a row that does not fit."""
    width = len(layout.headings)
    data = [row for row in rows if row[0] >= layout.first_line and not is_comment(row[1])]
    check_size(path, len(data), width)
    whole = width + layout.unnamed
    short = (cells for _, cells in data if len(cells) < whole and any(map(looks_numeric, cells)))
    if layout.unnamed and not any(short):  # so no cell has slipped
        data = [(line, cells[:width] if len(cells) == whole else cells) for line, cells in data]
    needed = columns_needed(data, width)
    cells = [_fitted(row, width, needed, path) for row in data]
    lines = np.array([line for line, _ in data], dtype=np.intp)
    columns = parse_columns(layout.headings, cells, lines, path, notation)
    return layout.table(path, columns, lines)


def columns_needed(data: Sequence[Row], width: int) -> int:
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
        raise refuse(Where(path, line), "row_of_wrong_width", found=len(cells), width=width)
    return cells[:width] + [""] * (width - len(cells))


class NoTableError(InputError):
    """No row names a depth column. A reader that can do without names may try again."""


def no_table(path: Path, named: Sequence[str]) -> InputError:
    if named:
        return NoTableError(Problem(Where(path), "no_row_of_numbers"))
    return NoTableError(Problem(Where(path), "no_table_found", {"example": "depth (m), gr, rhob"}))
