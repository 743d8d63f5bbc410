"""Dresses a clean table at random, as offices, laboratories and packages do."""

import csv
import io
import random
from dataclasses import dataclass, replace
from itertools import pairwise

import xlsxwriter

WELL, OTHER_WELL = "15/9-A-1", "15/9-B-2"
TITLES = (
    ["Final well report"],
    ["Well:", WELL],
    ["Depth reference", "RKB"],
    ["Rig floor:", 25.5, "above MSL"],
    ["Depths checked by the operator, with thanks"],
    ["# exported for the partners"],
)
FOOTNOTES = (
    ["* Measured from the drill floor, 30.0 above sea level"],
    ["Note: see report 12", "and its appendix"],
    ["All values were checked against the report of 12 March"],
    ["Printed by:", "QC"],
)
END_MARKERS = (["END"], ["EOF"], ["End of data"], [-999], ["/"])
TABLES_BELOW = (
    [["Casing", "Shoe depth (m)"], ["Surface", 450], ["Liner", 1830]],
    [["Parameter", "Value"], ["Rig floor", 25], ["Days", 41]],
    [["Bit", "Size (in)", "Hours", "Runs"], ["PDC", 8.5, 41, 2]],
)
WELL_HEADINGS = ("Well", "Well No.", "WELL_NAME", "Pozo", "Скважина", "wlbName", "Kút", "UWI")
REMARKS = ("checked", "see log", "revised")


@dataclass(frozen=True)
class Col:
    names: tuple  # any of which may head it
    values: list
    unit: str = ""
    group: str = ""  # what tells it from another column of the same name


def dressed(columns, decoys, seed, layout=None):
    """The name and the bytes of a file that says what `columns` do.

    Each decoy is (the place of a column, the word that tells that column, a rival to it).
    A `layout` gives other columns that say the same.
    """
    draw = random.Random(seed)
    columns = [replace(column, names=(draw.choice(column.names),)) for column in columns]
    columns = _with_decoy(columns, decoys, draw)
    columns = _in_feet(columns) if draw.random() < 0.3 else columns
    columns = layout(columns, draw) if layout else columns
    if layout not in (side_by_side, formations_across, wells_across):
        draw.shuffle(columns)
    rows = [list(row) for row in zip(*(column.values for column in columns), strict=True)]
    if layout is formations_across or (
        draw.random() < 0.3 and layout not in (wells_across, side_by_side)
    ):
        columns, rows = _among_other_wells(columns, rows, draw)
    heading = _heading_rows(columns, draw)
    rows = _with_noise(rows, heading, draw)
    above = [*draw.sample(TITLES, draw.randrange(3)), *[[]] * draw.randrange(2)]
    return _saved([*above, *heading, *rows, *_below(draw)], draw)


def formations_across(columns, draw):
    depths, names = columns
    return [
        Col((name,), [depth], depths.unit)
        for name, depth in zip(names.values, depths.values, strict=True)
    ]


def wells_across(columns, draw):
    depths, names = columns
    other = Col((OTHER_WELL,), [depth + 7 for depth in depths.values], depths.unit)
    return [names, *draw.sample([replace(depths, names=(WELL,)), other], 2)]


def as_intervals(columns, draw):
    depths, names = columns
    bases, dash = [*depths.values[1:], depths.values[-1] + 9], draw.choice(("-", " - ", " to "))
    cells = [f"{top}{dash}{base}" for top, base in zip(depths.values, bases, strict=True)]
    return [Col((draw.choice(("Interval", "Depth", "Depth interval")),), cells, depths.unit), names]


def with_thickness(columns, draw):
    depths = columns[0]
    steps = [round(base - top, 1) for top, base in pairwise(depths.values)]
    return [*columns, Col(("Thickness",), [*steps, 9.5], depths.unit)]


def side_by_side(columns, draw):
    left = [replace(column, values=column.values[:3]) for column in columns]
    return [*left, *(replace(column, values=[*column.values[3:], ""]) for column in columns)]


def below_core_top(columns, draw):
    depths, *others = columns
    top = depths.values[0] - 0.5
    offsets = [round(depth - top, 5) for depth in depths.values]
    name = draw.choice(("Offset", "Sample position", "Eltolás"))
    return [
        Col(("Core top",), [top] * len(offsets), depths.unit),
        Col((name,), offsets, depths.unit),
        *others,
    ]


def _with_decoy(columns, decoys, draw):
    if not decoys or draw.random() < 0.4:
        return columns
    place, word, rival = draw.choice(decoys)
    if not word:
        return [*columns, replace(rival, names=(draw.choice(rival.names),))]
    true = replace(columns[place], group=word)
    return [*columns[:place], true, *columns[place + 1 :], replace(rival, names=true.names)]


def _in_feet(columns):
    return [
        replace(c, unit="ft", values=[round(x / 0.3048, 5) for x in c.values])
        if c.unit == "m"
        else c
        for c in columns
    ]


def _among_other_wells(columns, rows, draw):
    others = [[x + 7 if isinstance(x, float) else x for x in row] for row in rows]
    blocks = [(WELL, rows), (OTHER_WELL, others)][:: draw.choice((1, -1))]
    is_repeated = draw.random() < 0.7
    rows = [
        [well if is_repeated or not place else "", *row]
        for well, block in blocks
        for place, row in enumerate(block)
    ]
    return [Col((draw.choice(WELL_HEADINGS),), []), *columns], rows


def _heading_rows(columns, draw):
    spell = draw.choice((str, str, str.upper, str.lower, lambda name: name.replace(" ", "_")))
    names, groups = [spell(c.names[0]) for c in columns], [c.group for c in columns]
    above, below = [], []
    place = draw.choice(("before", "above", "below")) if any(groups) else "before"
    if place == "before":
        names = [f"{group} {name}".strip() for group, name in zip(groups, names, strict=True)]
    else:
        (above if place == "above" else below).append(groups)
    form = draw.choice(("{} ({})", "{} [{}]", "{}, {}", "row", "(row)"))
    if "row" in form:
        below.append([c.unit and form.replace("row", c.unit) for c in columns])
    else:
        names = [
            form.format(n, c.unit) if c.unit else n for n, c in zip(names, columns, strict=True)
        ]
    return [*above, names, *below]


def _with_noise(rows, heading, draw):
    width = len(rows[0])
    if draw.random() < 0.2:
        rows = [[*row, draw.choice(REMARKS)] if draw.random() < 0.4 else row for row in rows]
    nulls = [-999.25 if isinstance(cell, float) else "" for cell in rows[0][:width]]
    for extra in ([[]], [nulls], [[], *heading], [["-----"] * width]):
        if draw.random() < 0.15:
            places = [
                i for i, row in enumerate(rows) if i and row and row[0] and row not in heading
            ]
            data = [i for i in places if any(isinstance(cell, float) for cell in rows[i])]
            if not data:
                continue
            place = draw.choice(data)
            rows = [*rows[:place], *extra, *rows[place:]]
    return rows


def _below(draw):
    rows = [draw.choice(END_MARKERS)] if draw.random() < 0.2 else []
    if draw.random() < 0.3:
        rows += [*[[]] * draw.randrange(2), draw.choice(FOOTNOTES)]
    if draw.random() < 0.25:
        rows += [[], *draw.choice(TABLES_BELOW)]
    return rows


def _saved(rows, draw):
    if draw.random() < 0.1:
        return "t.xlsx", _workbook(rows, draw.randrange(3))
    delimiter = draw.choice(",;\t|")
    mark = "," if delimiter == ";" else "."
    width = max(map(len, rows)) if draw.random() < 0.5 else 0  # as a spreadsheet saves it
    stream = io.StringIO()
    for row in rows:
        cells = [repr(x).replace(".", mark) if isinstance(x, float) else x for x in row]
        csv.writer(stream, delimiter=delimiter).writerow(cells + [""] * (width - len(cells)))
    return "t.csv", stream.getvalue().encode(draw.choice(("utf-8", "utf-8-sig", "utf-16")))


def _workbook(rows, margin):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.add_worksheet("About").write(0, 0, "Made for the partners")
        sheet = book.add_worksheet("Data")
        for place, row in enumerate(rows):
            sheet.write_row(place + margin, margin, row)
    return stream.getvalue()
