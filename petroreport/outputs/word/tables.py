"""Tables for Word, with columns wide enough that no number is ever broken."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import pairwise, zip_longest

from markupsafe import Markup

from petroreport.outputs.word.flow import Flow, Piece
from petroreport.outputs.word.markup import (
    BREAK,
    NOTHING,
    POINT,
    paragraph,
    run,
    shading,
    switch,
    twips,
    w,
)
from petroreport.outputs.word.measure import Need, lines_of, needs, share, width_of
from petroreport.outputs.word.styles import CELL_PAD, TINT, cell_margins, type_size
from petroreport.views.blocks import Cell, Column, Facts, Highlights, Row, Table

END = Markup("</w:tbl>")
_PADS = {"TableText": CELL_PAD, "TableDense": 0.9, "TableTiny": 0.6}
_CELL_STYLES = {"code": "Verbatim", "symbol": "Emphasis", "assumed": "Assumed"}
_SHORT = 7  # a list of facts with fewer rows is never split
_APART = 2.5  # millimetres more between a column of numbers and one of words
# Word wants the parts of a table's style that apply both by name and as a sum of these.
_LOOK_BITS = {"firstRow": 0x20, "lastRow": 0x40, "noHBand": 0x200, "noVBand": 0x400}


def opening(style: str, widths: Sequence[float], pad: float, total: bool = False) -> Markup:
    is_data = style == "Table"
    parts = {"firstRow": is_data, "lastRow": total, "noHBand": not is_data, "noVBand": True}
    mask = sum(_LOOK_BITS[name] for name, is_on in parts.items() if is_on)
    layout = w(
        "tblPr",
        w("tblStyle", val=style),
        w("tblW", w=sum(map(twips, widths)), type="dxa"),
        w("tblLayout", type="fixed"),
        cell_margins(pad),
        w("tblLook", val=f"{mask:04X}", **{name: int(on) for name, on in parts.items()}),
    )
    return Markup("<w:tbl>") + layout + w("tblGrid", *(w("gridCol", w=twips(x)) for x in widths))


def cell(width: float, content: Markup, layout: str = "") -> Markup:
    return w("tc", w("tcPr", w("tcW", w=twips(width), type="dxa"), layout), content)


def row(cells: Iterable[Markup], layout: str = "") -> Markup:
    return w("tr", w("trPr", w("cantSplit"), layout), *cells)


def enclosed(start: Markup, rows: list[Piece]) -> list[Piece]:
    rows[0] = replace(rows[0], xml=start + rows[0].xml)
    rows[-1] = replace(rows[-1], xml=rows[-1].xml + END)
    return rows


def _stays_with_next(number: int, count: int) -> bool:
    """Never one or two rows alone at the foot or the head of a page. Rows count from 1."""
    return number < count and (count < _SHORT or number < 3 or count - number < 3)


def _needs(flow: Flow, table: Table, style: str) -> list[Need]:
    rows = [*table.rows, table.total] if table.total else table.rows
    found = needs(table.columns, rows, flow.styles[style].size, _PADS[style])
    extras = _indents(table.columns)
    return [Need(*(x + more for x in astuple(n))) for n, more in zip(found, extras, strict=True)]


def _indents(columns: Sequence[Column]) -> list[float]:
    pairs = pairwise(columns)
    return [0, *(_APART if left.numeric and not right.numeric else 0 for left, right in pairs)]


def needs_landscape(flow: Flow, table: Table) -> bool:
    least = sum(need.least for need in _needs(flow, table, "TableDense"))
    return table.wide or least > flow.upright.text_width


def table_parts(flow: Flow, table: Table) -> Iterator[list[Piece]]:
    """In the largest type that fits. If none does, in parts that each repeat the first column."""
    room = flow.paper.text_width
    styles = [style for style in _PADS if not (table.dense and style == "TableText")]
    for style in styles:
        wanted = _needs(flow, table, style)
        if sum(need.fair if style == "TableText" else need.least for need in wanted) <= room:
            break
    groups = [[0]]
    for index in range(1, len(wanted)):
        if len(groups[-1]) > 1 and sum(wanted[i].least for i in (*groups[-1], index)) > room:
            groups.append([0])
        groups[-1].append(index)
    for group in groups:
        widths = share([wanted[index] for index in group], room)
        yield _Grid(flow, style, [table.columns[index] for index in group], widths).pieces(
            [[cells[index] for index in group] for cells in table.rows],
            [table.total[index] for index in group] if table.total else [],
            keep_last=bool(table.note) and group is groups[-1],
            whole=table.is_short,
        )


@dataclass
class _Grid:
    flow: Flow
    style: str
    columns: Sequence[Column]
    widths: Sequence[float]

    def pieces(self, rows: Sequence[Row], total: Row, keep_last: bool, whole: bool) -> list[Piece]:
        head = self._head()
        every, found = [*rows, total] if total else rows, [head]
        for index, cells in enumerate(every, 1):
            is_last = index == len(every)
            keep = keep_last if is_last else (whole or _stays_with_next(index, len(every)))
            found.append(replace(self._row(cells, keep), heading=head.height))
        return enclosed(opening("Table", self.widths, _PADS[self.style], bool(total)), found)

    def _height(self, texts: Iterable[str], more_lines: int = 0) -> float:
        look, pad = self.flow.styles[self.style], _PADS[self.style]
        rooms = zip(texts, self.widths, _indents(self.columns), strict=True)
        lines = max(
            lines_of(text, look.size, width - 2 * pad - less) for text, width, less in rooms
        )
        return (lines + more_lines) * look.line + (look.before + look.after) * POINT

    def _cell(
        self, index: int, content: Markup, keep: bool, has_asterisk: bool, layout: str
    ) -> Markup:
        column, indent = self.columns[index], _indents(self.columns)[index]
        # Room for the star that other cells of the column carry, so that decimals stay in line.
        right = (
            width_of("*", self.flow.styles[self.style].size)
            if column.starred and not has_asterisk
            else 0
        )
        place = w("ind", left=twips(indent), right=twips(right)) if indent or right else NOTHING
        if column.numeric:
            place += w("jc", val="right")
        return cell(
            self.widths[index], paragraph(self.style, content, keep=keep, layout=place), layout
        )

    def _head(self) -> Piece:
        has_units, cells = any(column.unit for column in self.columns), []
        for index, column in enumerate(self.columns):
            content = run(column.head)
            if has_units:
                content += BREAK + run(column.unit or "\u00a0", "Muted", w("b", val=0))
            cells.append(self._cell(index, content, True, False, w("vAlign", val="bottom")))
        height = self._height((column.head for column in self.columns), 1 if has_units else 0)
        return Piece(row(cells, w("tblHeader")), height + 1.5 * POINT, keep=True)

    def _row(self, cells: Row, keep: bool) -> Piece:
        made = (
            self._cell(
                index, _runs(one), keep, one.star, switch("noWrap", self.columns[index].numeric)
            )
            for index, one in enumerate(cells)
        )
        return Piece(row(made), self._height(one.text for one in cells), keep)


def _runs(one: Cell) -> Markup:
    style = _CELL_STYLES.get(one.style, "")
    lowered = run(one.subscript, "", w("vertAlign", val="subscript"))
    return run(one.text, style) + lowered + run("*" if one.star else "")


def facts(flow: Flow, block: Facts) -> list[Piece]:
    """Labels and values, two pairs to a row."""
    style, label_style = ("TableDense", "Strong") if block.glossary else ("TableText", "Muted")
    look, half = flow.styles[style], flow.paper.text_width / 2
    label = half * (0.26 if block.glossary else 0.42)
    widths, rows = [label, half - label] * 2, []
    pairs = list(zip_longest(block.items[::2], block.items[1::2], fillvalue=("", "")))
    for number, (first, second) in enumerate(pairs, 1):
        keep = _stays_with_next(number, len(pairs))
        cells = list(zip((*first, *second), widths, [label_style, ""] * 2, strict=True))
        xml = row(
            cell(width, paragraph(style, run(text, kind), keep=keep)) for text, width, kind in cells
        )
        lines = max(lines_of(text, look.size, width - 2 * CELL_PAD) for text, width, _ in cells)
        rows.append(Piece(xml, lines * look.line + (look.before + look.after + 0.5) * POINT, keep))
    return enclosed(opening("Facts", widths, CELL_PAD), rows)


def highlights(flow: Flow, block: Highlights) -> Piece:
    big, small = flow.styles["Highlight"], flow.styles["HighlightLabel"]
    width, pad = flow.paper.text_width / len(block.items), 3
    widest = max(width_of(value, 1.1) + width_of(f" {unit}", 0.6) for _, value, unit in block.items)
    size = min(big.size, (width - 2 * pad) // widest)
    cells = []
    for label, value, unit in block.items:
        number = run(value, "", type_size(size) if size < big.size else NOTHING)
        number += run(f"\u00a0{unit}", "", w("b", val=0), type_size(0.55 * size))
        content = paragraph("Highlight", number) + paragraph("HighlightLabel", run(label))
        cells.append(cell(width, content, shading(TINT)))
    lines = max(lines_of(label, small.size, width - 2 * pad) for label, _, _ in block.items)
    height = big.line + lines * small.line + (big.before + small.after + 1) * POINT
    return Piece(opening("Highlights", [width] * len(cells), pad) + row(cells) + END, height)
