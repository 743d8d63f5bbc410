"""A document as plain data for the Typst templates, so that no user's text is ever markup."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import chain, groupby, pairwise, repeat
from typing import Any

from petroreport.document.model import Block, Document, Figure, Figures, LogFigure, Section
from petroreport.figures.equation import typeset
from petroreport.figures.style import POINTS_PER_MM, in_rows
from petroreport.outputs import markdown
from petroreport.outputs.pdf.print_page import strips
from petroreport.outputs.pdf.table_widths import fit, text_width
from petroreport.outputs.template_values import contents
from petroreport.views.blocks import Cell, Equations, Markdown, Table

Data = dict[str, Any]

_UNDATED = "1980-01-01"  # Typst writes no PDF/A without a date in the file's properties
_GAP = 3.0  # millimetres between figures
_BESIDE_EQUATION = 22.0  # points
_SHORT_TABLE, _FIRST_ROWS, _LAST_ROWS = 7, 3, 3
_TALL_CELL = 12  # lines; rows of such cells may be cut by the end of a page
_WHITE_SPACE = re.compile(r"[ \t\n\r\f\v]+")
# A logo may hold other pictures, but not refer to them.
_OUTSIDE_LINK = re.compile(rb"""\s(?:\w+:)?href\s*=\s*(?:"(?!#|data:)[^"]*"|'(?!#|data:)[^']*')""")


class TypstData:
    """`report` becomes report.json; `pictures` and `logo` are the files that it names."""

    def __init__(self, document: Document) -> None:
        self._document, self._text = document, document.text
        self.pictures: dict[str, str] = {}
        self.logo: dict[str, bytes] = {}
        date = datetime.date.fromisoformat(document.cover.date or _UNDATED)
        self._anchors: dict[int, str] = {}
        runs = self._runs()
        self.report: Data = {
            "language": document.text.language,
            "date": {"year": date.year, "month": date.month, "day": date.day},
            "paper": asdict(document.paper),
            "words": _on_one_line(self._words()),
            "cover": _on_one_line(self._cover()),
            "contents": [
                self._entry(part) | {"inner": inner} for part, inner in contents(document)
            ],
            "runs": runs,
        }

    def _words(self) -> Data:
        cover = self._document.cover
        return {
            "head": _cut(cover.well, 50),
            "stamps": " · ".join(cover.stamps),
            "foot": _cut(cover.footer or cover.title, 120),
            "page": self._text("common.page"),
            "of": self._text("common.of"),
            "contents": self._text("cover.contents"),
        }

    def _cover(self) -> Data:
        cover = self._document.cover
        if logo := cover.logo:
            is_svg = logo.suffix == ".svg"
            self.logo[f"logo{logo.suffix}"] = (
                _OUTSIDE_LINK.sub(b"", logo.data) if is_svg else logo.data
            )
        fingerprint = self._text("cover.fingerprint"), self._document.fingerprint
        return {
            **{key: getattr(cover, key) for key in ("title", "well", "place", "author", "colour")},
            "facts": [*cover.facts, fingerprint],
            "logo": next(iter(self.logo), None),
            "motif": [[float(x) for x in point.split(",")] for point in cover.motif.split()],
            "revisions": cover.revisions and self._table(cover.revisions),
        }

    def _runs(self) -> list[Data]:
        """The headings and blocks in order, in runs of upright and of landscape pages."""
        items = [item for section in self._document.sections for item in self._items(section, 1)]
        for item, following in reversed(list(pairwise(items))):
            if item["kind"] == "table":
                item["leads_on"] = following["kind"] == "facts" and len(item["rows"]) < _SHORT_TABLE
            elif item["kind"] == "heading" or item.get("leads_on"):
                item["wide"] = following.get("wide", False)
            if item["kind"] == "heading" and following["kind"] == "heading":
                following["close"] = following["level"] > item["level"]
        runs = groupby(items, lambda item: item.get("wide", False))
        return [{"wide": wide, "items": list(run)} for wide, run in runs]

    def _entry(self, section: Section) -> Data:
        anchor = self._anchors.setdefault(id(section), f"section-{len(self._anchors)}")
        return {"anchor": anchor, "number": section.number, "title": _on_one_line(section.title)}

    def _items(self, section: Section, level: int) -> Iterator[Data]:
        yield {"kind": "heading", "level": level, "close": False, **self._entry(section)}
        for block in section.blocks:
            if isinstance(block, Markdown):
                nodes = markdown.to_data(block.source, block.lead)
                yield {"kind": block.kind, "nodes": nodes, "leads_on": block.leads_on}
            else:
                yield {"kind": block.kind, **_on_one_line(self._block(block))}
        for inner in section.sections:
            yield from self._items(inner, level + 1)

    def _block(self, block: Block) -> Data:
        if isinstance(block, Table):
            return self._table(block)
        if isinstance(block, Equations):
            return {"items": [self._equation(tex) for tex in block.tex], "leads_on": False}
        if isinstance(block, Figures):
            room = self._document.paper.text_width + _GAP
            rows = in_rows(block.items, lambda figure: figure.picture.width + _GAP, room)
            return {"rows": [[self._figure(figure) for figure in row] for row in rows]}
        if isinstance(block, LogFigure):
            return self._caption("figure", block) | {
                "width": block.log.width,
                "header": block.log.header,
                "strips": [{"anchor": s.anchor, "height": s.height} for s in strips(block)],
            }
        return asdict(block)

    def _caption(self, kind: str, item: Table | Figure | LogFigure) -> Data:
        label = self._text(f"common.{kind}", number=item.number) if item.number else ""
        return {"label": label, "caption": item.caption}

    def file_of(self, svg: str) -> str:
        name = f"picture-{len(self.pictures)}.svg"
        self.pictures[name] = svg
        return name

    def _equation(self, tex: str) -> Data:
        outline = typeset(tex)
        room = self._document.paper.text_width * POINTS_PER_MM - _BESIDE_EQUATION
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{outline.view_box}">'
            f'<path fill="#1d2530" d="{outline.path}"/></svg>'
        )
        return {"file": self.file_of(svg), "width": min(outline.width, room)}

    def _figure(self, figure: Figure) -> Data:
        picture = figure.picture
        size = {"width": picture.width, "height": picture.height}
        return self._caption("figure", figure) | size | {"file": self.file_of(picture.svg())}

    def _table(self, table: Table) -> Data:
        fitted = fit(table, self._document.paper)
        rooms = [fitted.room(index) for index in range(len(table.columns))]
        tall = any(
            text_width(cell.text) > _TALL_CELL * room
            for row in table.rows
            for cell, room in zip(row, rooms, strict=False)
        )

        def cells(row: Sequence[Cell]) -> list[Data | str]:
            return list(map(_cell, chain(row, repeat(Cell(""))), rooms))

        return self._caption("table", table) | {
            "columns": [
                {"head": _broken(column.head, room, bold=True), "unit": _broken(column.unit, room)}
                | {"numeric": column.numeric, "width": width, "left": left, "right": right}
                for column, width, room, (left, right) in zip(
                    table.columns, fitted.widths, rooms, fitted.padding, strict=True
                )
            ],
            "rows": [cells(row) for row in table.rows],
            "total": cells(table.total) if table.total else [],
            "ties": _row_groups(table),
            **{key: getattr(table, key) for key in ("note", "dense", "wide")},
            "size": fitted.size,
            "tall": tall,
            "leads_on": False,
        }


def _cell(cell: Cell, room: float) -> Data | str:
    text = _broken(cell.text, room, code=cell.style == "code")
    if not (cell.style or cell.star or cell.subscript):
        return text
    return {"text": text, "style": cell.style, "star": cell.star, "subscript": cell.subscript}


def _broken(words: str, room: float, bold: bool = False, code: bool = False) -> str:
    """A word that is wider than its column may break between any two letters."""
    return " ".join(
        "\u200b".join(word) if text_width(word, bold, code) > room else word
        for word in words.split(" ")
    )


def _row_groups(table: Table) -> list[int]:
    """How many rows, at a time, must share a page. The total and the note go with the last."""
    rows = len(table.rows)
    closing = len([part for part in (table.total, table.note) if part])
    if table.is_short:
        return [rows + closing] if rows + closing else []
    single_rows = [1] * (rows - _FIRST_ROWS - _LAST_ROWS)
    return [_FIRST_ROWS, *single_rows, _LAST_ROWS + closing]


def _cut(words: str, most: int) -> str:
    """As Jinja's `truncate` does for the other engine: at a space, and only if well over."""
    return words if len(words) <= most + 5 else words[: most - 3].rsplit(" ", 1)[0] + "..."


def _on_one_line(value: Any) -> Any:
    """With each run of white space as one space, as in HTML."""
    if isinstance(value, str):
        return _WHITE_SPACE.sub(" ", value)
    if isinstance(value, dict):
        return {key: _on_one_line(item) for key, item in value.items()}
    return [_on_one_line(item) for item in value] if isinstance(value, list | tuple) else value
