"""Sorts the rows under a heading into data, remarks, and the start of another table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from petroreport.inputs.readers.cells import Notation, looks_numeric, number_in, parse_columns
from petroreport.inputs.readers.dataset import Aside, Heading, Table, check_size
from petroreport.inputs.readers.grid import (
    ANY_COLUMNS,
    SEARCHED_ROWS,
    IsDepth,
    Layout,
    Row,
    columns_needed,
    find_layout,
    is_comment,
    no_table,
)
from petroreport.inputs.readers.headings import parse_heading
from petroreport.inputs.readers.layout.heading_rows import whole_headings
from petroreport.messages.errors import Where, refuse
from petroreport.wellfile.reader import Source

# A number, though perhaps mistyped or with its unit: 2000, ~2000, c. 2000, 2000 m, <0.1, 20-30.
_LIKE_A_NUMBER = re.compile(
    r"[^\w\s]{0,2} ?(?:ca?\.? ?|approx\.? ?)?[.,]?\d[\d.,'’ ]*(?:[eE][+-]?\d+)? ?\S{0,4}"
    r"|\d[\d.,]* ?(?:[-–]|to) ?\d[\d.,]*"
    r"|\d[\d.,]* ?\([^()]*\)"
)
_CASING_SIZE = re.compile(r"""\d\d?(?:[ -]\d\d?/\d\d?|\.\d+)? ?(?:"|''|in\b)""")
_END_OF_INTERVAL = re.compile(r"(?<=\d) ?(?:[-–]|to) ?\d[\d.,]*$")
_END_MARKER = re.compile(
    r"(?i)-9{3,}(?:[.,]\d*)?|\W*(?:end|eof|fin|ende|конец)\b(?: of)?(?: \w+)?\W*|\W+"
)
_NOTE = re.compile(r"(?i)[*†¹²³]|\(?\d\)|(?:note|nota|source|fuente)s?\b|.*[:=](?: |$)")
_FOOTNOTE_MARK = re.compile(r"\(?\d\)")
_UNIT_OF_DEPTHS = re.compile(
    r"(?i)\b(?:depths|all data|profundidades)(?: are| is| given| están)* [ie]n "
    r"(?:(?P<m>m|metres|meters|metros)|(?P<ft>ft|feet|pies))\b"
)
_WORDS_IN_A_SENTENCE = 8  # no name of a formation has so many
_WORDS_IN_A_FOOTNOTE = 5
_HEADED_SHARE = 0.7  # of a row's numbers, which must have words above them for those to be names


@dataclass
class _Section:
    """One table of a file, perhaps in several stretches under the same headings."""

    layout: Layout
    headings: tuple[Heading, ...]
    data: list[Row] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    is_cut_short: bool = False


@dataclass(frozen=True)
class _Shape:
    """What the rows of a table are like."""

    width: int
    numeric: tuple[int, ...]  # the places of the columns of numbers
    anchors: tuple[int, ...]  # of those by which the table was found, such as its depths

    def is_data(self, cells: list[str]) -> bool:
        held = (cells[place] for place in self.anchors if place < len(cells))
        return any(map(_LIKE_A_NUMBER.fullmatch, held))

    def fits(self, cells: list[str]) -> bool:
        """Whether a row has its numbers where the table has, and no words there."""
        held = [cells[place] for place in self.numeric if place < len(cells) and cells[place]]
        is_filled = 2 * len(held) > len(self.numeric)
        return self.is_data(cells) and is_filled and all(map(_LIKE_A_NUMBER.fullmatch, held))


def tables_in(
    rows: Sequence[Row],
    first: Layout,
    is_depth: IsDepth,
    source: Source,
    notation: Notation,
    is_aligned: bool = True,
) -> tuple[Table, ...]:
    """Every table in the rows of a file or a sheet, of which `first` is the first one's layout."""
    sections: list[_Section] = []
    layout: Layout | None = first
    can_end = source.options.get("columns", ANY_COLUMNS) == ANY_COLUMNS  # typed ones fit all rows
    while layout:
        headings, start = whole_headings(rows, layout, is_depth, is_aligned)
        is_new_page = sections and _names(sections[-1].headings) == _names(headings)
        if not is_new_page:
            sections.append(_Section(layout, headings))
        section = sections[-1]
        titles = (row for row in rows[:start] if row[0] < (layout.line or layout.first_line))
        section.asides += [_aside(row, "remark") for row in titles]
        shape = _shape(headings, rows[start : start + SEARCHED_ROWS], layout, is_depth)
        end = _end(rows, start, shape, is_depth) if can_end else len(rows)
        _sort(rows[start:end], shape, section, is_aligned)
        rows = rows[end:]
        layout = find_layout(rows[:SEARCHED_ROWS], is_depth, ()) if rows else None
        if layout is None:
            section.asides += [_aside(row, "other_table") for row in rows]
            section.is_cut_short = any(shape.fits(cells) for _, cells in rows)
    filled = [section for section in sections if section.data]
    if not filled:
        raise no_table(source.path, source.options.get("columns", ()))
    return tuple(
        replace(_table(section, source, notation), number=number)
        for number, section in enumerate(filled, 1)
    )


def _names(headings: Sequence[Heading]) -> list[tuple[int, str, str]]:
    return [(place, h.name, h.unit) for place, h in enumerate(headings) if h.name]


def _aside(row: Row, reason: str) -> Aside:
    return Aside(row[0], " ".join(filter(None, row[1])), reason)


def _shape(
    headings: Sequence[Heading], rows: Sequence[Row], layout: Layout, is_depth: IsDepth
) -> _Shape:
    sample = layout.first_row
    of_same_width = [cells for _, cells in rows[:20] if len(cells) == len(sample)] or [sample]
    numeric = tuple(
        place
        for place in range(min(len(sample), len(headings)))
        if _LIKE_A_NUMBER.fullmatch(sample[place])
        or 2 * sum(looks_numeric(cells[place]) for cells in of_same_width) > len(of_same_width)
    )
    anchors = tuple(place for place, heading in enumerate(headings) if is_depth(heading))
    return _Shape(len(headings), numeric, anchors or numeric)


def _end(rows: Sequence[Row], start: int, shape: _Shape, is_depth: IsDepth) -> int:
    """Where the next table starts, with its title; or the end of the rows."""
    last: int | None = None  # the last row with numbers so far
    for index in range(start, len(rows)):
        cells = rows[index][1]
        if is_comment(cells):
            continue
        if shape.is_data(cells) or any(map(looks_numeric, cells)):
            last = index
        elif last is not None and _heads_a_table(rows, start, index, last, shape, is_depth):
            # Rows without depths may close the table above; a gap parts them from the next.
            gaps = (i for i in range(last + 1, index + 1) if rows[i][0] > rows[i - 1][0] + 1)
            return next(gaps, last + 1)
    return len(rows)


def _heads_a_table(
    rows: Sequence[Row], start: int, index: int, last: int, shape: _Shape, is_depth: IsDepth
) -> bool:
    line, cells = rows[index]
    below = (row for _, row in rows[index + 1 : index + 5] if any(map(looks_numeric, row)))
    data = next(below, None)
    if data is None or sum(map(bool, cells)) < 2 or any(cell.endswith(":") for cell in cells):
        return False
    names = [
        cell for cell, value in zip(cells, data, strict=False) if cell and looks_numeric(value)
    ]
    if any(is_depth(parse_heading(name)) for name in names):
        return True
    if len(set(names)) < _HEADED_SHARE * sum(map(looks_numeric, data)):
        return False
    is_apart = line - rows[last][0] > index - last
    if len(names) == 1 and not is_apart:  # a row with a word in place of its number
        return False
    if any(parse_heading(name).unit for name in names) or not shape.fits(data):
        return True
    upwards = (rows[earlier][1] for earlier in range(last, start - 1, -1))
    above = next((row for row in upwards if shape.fits(row) and _is_data(row, shape)), [])
    return not _goes_deeper(above, data, shape)


def _goes_deeper(above: list[str], below: list[str], shape: _Shape) -> bool:
    place = next((place for place in shape.anchors if place in shape.numeric), shape.anchors[0])
    cells = (row[place] if place < len(row) else "" for row in (above, below))
    depths = [number_in(_END_OF_INTERVAL.sub("", cell)) for cell in cells]
    return depths[0] is None or depths[1] is None or depths[1] >= depths[0]


def _sort(rows: Sequence[Row], shape: _Shape, section: _Section, is_aligned: bool) -> None:
    is_data = [_is_data(cells, shape) for _, cells in rows]
    last = max((index for index, found in enumerate(is_data) if found), default=-1)
    for index, (line, cells) in enumerate(rows):
        if is_data[index] or not _is_remark(cells, shape, is_below=index > last):
            section.data.append((line, cells if is_aligned else _with_spaced_remark(cells, shape)))
        else:
            section.asides.append(_aside((line, cells), "remark"))


def _is_data(cells: list[str], shape: _Shape) -> bool:
    filled = [cell for cell in cells if cell]
    is_marker = len(filled) == 1 and _END_MARKER.fullmatch(filled[0])
    is_fact = filled[0].endswith((":", "=")) or _FOOTNOTE_MARK.fullmatch(filled[0])
    is_prose = is_comment(cells) or is_marker or is_fact or _is_annotation(cells, shape)
    return shape.is_data(cells) and not is_prose


def _is_remark(cells: list[str], shape: _Shape, is_below: bool) -> bool:
    """For a row without a depth. If it is no remark, it is kept, and its loss is reported."""
    filled = {place: cell for place, cell in enumerate(cells) if cell}
    text = " ".join(filled.values())
    if is_comment(cells) or _END_MARKER.fullmatch(text) or _NOTE.match(text):
        return True
    if _is_annotation(cells, shape):
        return True
    if any(map(looks_numeric, filled.values())):
        return is_below and len(cells) != shape.width and len(filled) != shape.width
    if all(place in shape.numeric or place >= shape.width for place in filled):
        return True
    is_long = len(text.split()) >= (_WORDS_IN_A_FOOTNOTE if is_below else _WORDS_IN_A_SENTENCE)
    return is_long and (len(filled) == 1 or len(cells) != shape.width)


def _is_annotation(cells: list[str], shape: _Shape) -> bool:
    """Such as 'Start Build 5.00' between stations: it opens with a word where depths belong."""
    if not (0 in shape.anchors and 0 in shape.numeric):
        return False
    if _CASING_SIZE.match(" ".join(cells)):
        return sum(map(looks_numeric, cells)) <= 1
    if not cells[0][:1].isalpha():
        return False
    is_depth = _LIKE_A_NUMBER.fullmatch(cells[0])
    return not is_depth and 0 < 2 * sum(map(looks_numeric, cells)) <= len(cells) < shape.width


def _with_spaced_remark(cells: list[str], shape: _Shape) -> list[str]:
    """Between spaces, the words that end a row are one name or one remark."""
    start = shape.width if shape.width - 1 in shape.numeric else shape.width - 1
    is_in_place = all(
        _LIKE_A_NUMBER.fullmatch(c) for p, c in enumerate(cells) if p in shape.numeric
    )
    if len(cells) <= shape.width or not is_in_place or looks_numeric(cells[start]):
        return cells
    return [*cells[:start], " ".join(cells[start:])]


def _table(section: _Section, source: Source, notation: Notation) -> Table:
    """Words beyond the last heading are kept, in columns without names."""
    path, named = source.path, len(section.headings)
    filled = max(place for _, cells in section.data for place, cell in enumerate(cells) if cell)
    width = max(named, filled + 1)
    check_size(path, len(section.data), width)
    _check_widths(section, source)
    headings = (*section.headings, *[Heading("")] * (width - named))
    cells = [[*row, *[""] * width][:width] for _, row in section.data]
    lines = np.array([line for line, _ in section.data], dtype=np.intp)
    table = section.layout.table(path, parse_columns(headings, cells, lines, path, notation), lines)
    return replace(
        table,
        asides=tuple(section.asides),
        is_cut_short=section.is_cut_short,
        title_unit=table.title_unit or _unit_in_notes(section.asides),
    )


def _unit_in_notes(asides: Sequence[Aside]) -> str:
    """As in 'All depths are in metres'. Empty if the notes name no unit of depth, or both."""
    notes = "\n".join(aside.text for aside in asides if aside.reason == "remark")
    named = {str(found.lastgroup) for found in _UNIT_OF_DEPTHS.finditer(notes)}
    return named.pop() if len(named) == 1 else ""


def _check_widths(section: _Section, source: Source) -> None:
    """A row with a number too few or too many may have any of them in the wrong column."""
    width = len(section.headings)
    needed, whole = columns_needed(section.data, width), width + section.layout.unnamed
    for line, cells in section.data:
        has_spilled = len(cells) != whole and any(map(looks_numeric, cells[width:]))
        if has_spilled or (len(cells) < needed and any(map(looks_numeric, cells))):
            lines = [*map(int, source.options.get("skip", ())), line]
            raise refuse(
                Where(source.path, line),
                "table_row_misfit",
                count=len(cells),
                width=width,
                file=source.typed,
                lines=lines,
            )
