"""Finds the table in rows of cells: past titles, to the column names, the units and the data."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from petroreport import units
from petroreport.errors import InputError, refuse
from petroreport.inputs.readers.cells import looks_numeric
from petroreport.inputs.readers.dataset import Heading
from petroreport.inputs.readers.headings import parse_heading

Row = tuple[int, list[str]]  # a line number and its cells
IsDepth = Callable[[Heading], bool]

SEARCHED_ROWS = 200
_ROWS_UNDER_NAMES = 20  # units, descriptions, rules and rows without a depth may come first
_STARTS_AS_NUMBER = re.compile(r"['+\-−]?[.,]?\d")
_TITLE_UNITS = {"ft": r"(?i)\b(ft|feet|pies)\b", "m": r"(?i)\b(metres|meters|metros)\b|\(m\)"}


@dataclass(frozen=True)
class Layout:
    headings: tuple[Heading, ...]
    line: int | None  # of the names
    first_line: int  # of the data
    first_row: list[str]  # the first that has a depth
    is_commented: bool = False
    title_unit: str = ""

    @property
    def misfit(self) -> int:
        """How many more cells the first row has than there are names; empty ones are forgiven."""
        width = len(self.headings)
        return max(len(_trimmed(self.first_row)), min(len(self.first_row), width)) - width


def find_layout(rows: Sequence[Row], is_depth: IsDepth, named: Sequence[str]) -> Layout | None:
    """`named` are the columns that the well file gives, which replace any names in the file."""
    if named:
        return _named_layout(rows, tuple(map(parse_heading, named)), is_depth)
    rivals: list[Layout] = []
    has_digits = [any(map(_STARTS_AS_NUMBER.match, cells)) for _, cells in rows]
    for index, (line, cells) in enumerate(rows):
        if rivals and line >= rivals[0].first_line and has_digits[index]:
            break
        has_data = any(has_digits[index + 1 : index + _ROWS_UNDER_NAMES])
        is_unit_row = rivals and all(units.is_known(cell) for cell in cells if cell)
        if has_data and not is_unit_row and (layout := _layout_at(rows, index, is_depth)):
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
        is_full = len(cells) == len(headings) and _has_depth(cells, depths)
        is_numeric = 2 * sum(map(looks_numeric, cells)) >= max(len(_trimmed(cells)), 2)
        if is_full or (is_numeric and not is_comment(cells)):
            return Layout(headings, None, line, cells)
    return None


def _layout_at(rows: Sequence[Row], index: int, is_depth: IsDepth) -> Layout | None:
    line, cells = rows[index]
    titles = _trimmed(cells)
    if titles[:1] == ["#"] and len(titles) > _width_after(rows, index):
        titles = titles[1:]
    if sum(map(bool, titles)) < 2 or 2 * sum(map(looks_numeric, titles)) >= len(titles):
        return None
    depths = [place for place, title in enumerate(titles) if is_depth(parse_heading(title))]
    below = rows[index + 1 : index + _ROWS_UNDER_NAMES]
    first = next((i for i, (_, row) in enumerate(below) if _has_depth(row, depths)), None)
    if first is None:
        return None
    above = [row for _, row in below[:first]]
    unit_row = _aligned_units(next(filter(_is_units, above), []), len(titles))
    headings = tuple(map(parse_heading, titles, unit_row))
    start = below[_first_of_data(above)][0]
    return Layout(headings, line, start, below[first][1], is_comment(cells), _unit_in(rows[:index]))


def _first_of_data(above: list[list[str]]) -> int:
    """Rows above the first depth may be data that lacks its depth, and must not vanish."""
    start = next((i for i, cells in enumerate(above) if _is_data(cells)), len(above))
    while start and not _is_units(above[start - 1]) and _is_words(above[start - 1]):
        start -= 1
    return start


def _is_words(cells: list[str]) -> bool:
    text = "".join(cells)
    return any(map(str.isalpha, text)) and not any(re.search(r"\d", cell) for cell in cells[1:])


def _unit_in(titles: Sequence[Row]) -> str:
    text = " ".join(cell for _, cells in titles for cell in cells)
    found = [unit for unit, words in _TITLE_UNITS.items() if re.search(words, text)]
    return found[0] if len(found) == 1 else ""


def _width_after(rows: Sequence[Row], index: int) -> int:
    return next((len(cells) for _, cells in rows[index + 1 :] if _is_data(cells)), 0)


def _has_depth(cells: list[str], depths: list[int]) -> bool:
    held = (cells[place] for place in depths if place < len(cells))
    starts_as_number = any(map(_STARTS_AS_NUMBER.match, held))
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


def no_table(path: Path, named: Sequence[str]) -> InputError:
    if named:
        return refuse(path, "the file has no row of numbers", "Check that it is the right file.")
    fix = (
        "Name the depth column DEPTH or MD. For a file without column names, list them in the "
        "well file: {file: ..., columns: [depth (m), gr, rhob]}."
    )
    return refuse(path, "found no row of column names with a depth column and data below it", fix)
