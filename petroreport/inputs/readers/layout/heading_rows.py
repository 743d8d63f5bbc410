"""Headings that take several rows, or whose cells are merged over several columns."""

import re
from collections.abc import Sequence
from dataclasses import replace

from petroreport.inputs.readers.cells import looks_numeric
from petroreport.inputs.readers.dataset import Heading
from petroreport.inputs.readers.grid import IsDepth, Layout, Row, gives_units, is_comment
from petroreport.inputs.readers.headings import parse_heading
from petroreport.quantities import units

_LONGEST_GROUP_NAME = 2  # words; more in a lone cell above the names make a title
_LABEL = re.compile(r"[:=]$|: .*\d")  # of a fact about the well, alone or with its value
_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")


def whole_headings(
    rows: Sequence[Row], layout: Layout, is_depth: IsDepth, is_aligned: bool
) -> tuple[tuple[Heading, ...], int]:
    """The headings with the words above and below them, and the first row after them.

    `is_aligned` says that a cell's place in its row tells its column; between spaces it does not.
    """
    if layout.line is None:
        return layout.headings, next(i for i, row in enumerate(rows) if row[0] >= layout.first_line)
    index = next(i for i, (line, _) in enumerate(rows) if line == layout.line)
    width, sample = len(layout.headings), layout.first_row
    end, below, names = index + 1, [], layout.headings
    while end < len(rows) and rows[end][1] != sample:
        cells = rows[end][1]
        if gives_units(cells, sample):
            names = _without_false_units(names, cells) if is_aligned else names
            below.append(_units_not_yet_read(cells, names))
        elif _continues_names(cells, layout, is_depth):
            below.append(cells)
        elif not is_comment(cells) and any(map(str.isalnum, "".join(cells))):
            break
        end += 1
    line, cells = rows[index - 1] if index else (0, [])
    above = [cells] if line == layout.line - 1 and _groups_names(cells, layout) else []
    if not is_aligned:
        above, below = ([row for row in part if len(row) == width] for part in (above, below))
    elif above and index > 1 and _has_repeats(names):
        line, cells = rows[index - 2]
        spans_a_group = any(map(all, zip(cells[1:], above[0][1:], strict=False)))
        if line == layout.line - 2 and spans_a_group and _groups_names(cells, layout):
            above = [cells, *above]
    return _merged(names, above, below, is_depth), end


def _has_repeats(headings: Sequence[Heading]) -> bool:
    named = [heading for heading in headings if heading.name]
    return len(set(named)) < len(named)


def _without_false_units(names: Sequence[Heading], cells: list[str]) -> tuple[Heading, ...]:
    """Under a merged cell, a row of units may hold words such as Horizontal, which are names."""
    headings = list(names)
    for place, (heading, cell) in enumerate(zip(names, cells, strict=False)):
        is_last = place + 1 == len(names)
        is_merged = any(cells[place + 1 :]) if is_last else not names[place + 1].name
        was_read = heading.name and cell.strip("()[]{}") == heading.unit
        pair = [units.depth_scale(each) for each in cells[place : place + 2]]
        are_depths = len(pair) > 1 and all(pair)  # such as mvbnm and mdbmr, under Real
        is_word = cell.isalpha() and not _is_unit(cell)
        if is_merged and was_read and (are_depths or is_word):
            headings[place] = parse_heading(heading.label)
    return tuple(headings)


def with_units_below(layout: Layout, lines: Sequence[str]) -> Layout:
    """Between spaces, where only some columns have a unit, each is of the name that it is under."""
    if layout.line is None or layout.line + 1 >= layout.first_line:
        return layout
    own, lower = (line.expandtabs() for line in lines[layout.line - 1 : layout.line + 1])
    width, typed = len(layout.headings), list(_WORD.finditer(lower))
    splits = (list(pattern.finditer(own)) for pattern in (_PHRASE, _WORD))
    names = next((split for split in splits if len(split) == width), [])
    if not 0 < len(typed) < width:
        return layout
    placed: dict[int, str] = {}
    for unit in typed:
        above = [
            i for i, x in enumerate(names) if x.start() < unit.end() and x.end() > unit.start()
        ]
        if len(above) != 1 or above[0] in placed or not _is_unit(unit[0].strip("()[]")):
            return layout
        placed[above[0]] = unit[0]
    headings = (parse_heading(name[0], placed.get(place, "")) for place, name in enumerate(names))
    return layout._replace(headings=tuple(headings))


def _is_unit(text: str) -> bool:
    return units.is_known(text) or units.depth_scale(text) is not None


def with_words_above(layout: Layout, lines: Sequence[str]) -> Layout:
    """Tells apart two columns of one name, between spaces, by the words typed above each."""
    names = [heading.name for heading in layout.headings]
    if layout.line is None or layout.line < 2 or len(set(names)) == len(names):
        return layout
    upper, own = (line.expandtabs() for line in lines[layout.line - 2 : layout.line])
    if len(upper.split()) == len(names) or re.search(r"[\d:]", upper):  # a whole row, or a title
        return layout
    headings, end = list(layout.headings), 0
    for place, name in enumerate(names):
        start = own.find(name, end)
        if start < 0:
            return layout
        end = start + len(name)
        above = [x[0] for x in _PHRASE.finditer(upper) if x.start() < end and x.end() > start]
        if names.count(name) > 1 and above:
            headings[place] = replace(headings[place], full=" ".join([*above, name]))
    return layout._replace(headings=tuple(headings))


def _units_not_yet_read(cells: list[str], headings: Sequence[Heading]) -> list[str]:
    read = [heading.unit if heading.name else "" for heading in headings] + [""] * len(cells)
    return [
        "" if cell.strip("()[]{}# ") == unit else cell
        for cell, unit in zip(cells, read, strict=False)
    ]


def _continues_names(cells: list[str], layout: Layout, is_depth: IsDepth) -> bool:
    """Tells a second row of heading from a first row of data that has words for its numbers."""
    if is_comment(cells) or any(map(looks_numeric, cells)):
        return False
    pairs = [(cell, data) for cell, data in zip(cells, layout.first_row, strict=False) if cell]
    over_numbers = {
        cell for cell, data in pairs if looks_numeric(data) and re.search(r"[^\W\d]", cell)
    }
    if any(is_depth(parse_heading(cell)) for cell in over_numbers):
        return True
    if any(re.search(r"\d\d", cell) for cell in over_numbers) and len(pairs) > len(over_numbers):
        return False  # a mistyped depth beside its name
    first_filled = next(place for place, data in enumerate(layout.first_row) if data)
    is_indented = not any(cells[: first_filled + 1])
    return len(over_numbers) > 1 or (is_indented and len(over_numbers) == len(pairs) == 1)


def _groups_names(cells: list[str], layout: Layout) -> bool:
    """Tells a first row of heading from a title, or from a line of facts about the well."""
    filled = [cell for cell in cells if cell]
    if is_comment(cells) or any(_LABEL.search(cell) or looks_numeric(cell) for cell in filled):
        return False
    names = [h.name for h, data in zip(layout.headings, layout.first_row, strict=False) if data]
    first_filled = next(place for place, data in enumerate(layout.first_row) if data)
    if len(filled) == 1 and any(cells[: first_filled + 1]):
        return False
    if "" in names or len(set(names)) < len(names):
        return True
    is_title = len(filled) == 1 and len(filled[0].split()) > _LONGEST_GROUP_NAME
    is_fact = len(filled) == 2 and all(cells[first_filled : first_filled + 2]) and " " in filled[0]
    return not (is_title or is_fact) and not re.search(r"\d", "".join(filled))


def _merged(
    names: Sequence[Heading],
    above: Sequence[list[str]],
    below: Sequence[list[str]],
    is_depth: IsDepth,
) -> tuple[Heading, ...]:
    width = max([len(names), *(len(row) for row in below)])
    padded = [*names, *[Heading("")] * (width - len(names))]
    grid = [[*row, *[""] * width][:width] for row in below]
    for level, row in enumerate(grid):  # cells may be merged within a merged cell too
        for place in range(1, width):
            has_name_below = any(deeper[place] for deeper in grid[level + 1 :])
            if has_name_below and not (row[place] or padded[place].name):
                row[place] = row[place - 1]
    lower = [[row[place] for row in grid if row[place]] for place in range(width)]
    for place in range(1, width):  # a merged cell is saved in the first of its columns
        if not padded[place].name and lower[place] and lower[place - 1]:
            typed = (cell.strip("()[]") for cell in reversed(lower[place]) if cell != "MD")
            unit = next(filter(_is_unit, typed), padded[place - 1].unit)
            padded[place] = replace(padded[place - 1], unit=unit)
            lower[place] = [cell for cell in lower[place] if cell.strip("()[]") != unit] or [unit]
    upper = [[*row, *[""] * width][:width] for row in above]
    for row in upper:
        for place in range(1, width):
            # A name that stands on its own may just as well lie beside the merged cell.
            stands_alone = is_depth(padded[place]) and padded.count(padded[place]) == 1
            left, own = padded[place - 1], padded[place]
            is_apart = stands_alone or (
                padded.count(own) == 1 and _measure_unlike_things(left, own)
            )
            if not row[place] and own.name and left.name and not is_apart:
                row[place] = row[place - 1]
    return tuple(
        _joined([row[place] for row in upper if row[place]], padded[place], lower[place])
        for place in range(width)
    )


def _measure_unlike_things(left: Heading, right: Heading) -> bool:
    """One cell does not span a rate or an angle and the length that follows it."""
    are_lengths = [units.depth_scale(heading.unit) is not None for heading in (left, right)]
    return bool(left.unit and right.unit) and are_lengths == [False, True]


def _joined(above: list[str], heading: Heading, below: list[str]) -> Heading:
    parts = [*above, heading.label, *below]
    if not above and not below:
        return heading
    if not heading.name and len(above + below) == 1:
        return parse_heading((above + below)[0])
    named = heading if heading.name else parse_heading((above + below)[0])
    return replace(named, full=" ".join(" ".join(parts).split()))
