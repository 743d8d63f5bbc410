"""Excel workbooks with real numbers, units in the headings, and the same bytes every time."""

import datetime
import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import xlsxwriter
from numpy.typing import NDArray

from petroreport.document.model import Document
from petroreport.messages.language import pretty_unit
from petroreport.outputs.data.spelling import nine_digits
from petroreport.outputs.data.workbook_rows import with_rows
from petroreport.results.columns import ZONES, OutputColumn, unit_of
from petroreport.results.interpretation import Interpretation
from petroreport.views.blocks import Cell, Column, Table
from petroreport.views.palette import RED

_UNDATED = "2000-01-01"
_MOST_ROWS = 1_048_575  # Excel's limit, less the heading
_MOST_CHARACTERS = 31  # in a sheet's name
_LONGEST_HEADER = 250  # characters at the head of a printed page
_SHOWN_DIGITS = 4  # significant ones, of a number whose table does not say how to print it
_PLAIN_NUMBER = re.compile(r"[−+-]?[\d\s]+(?:\.(\d+))?")

Value = Cell | float | str | None


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Value]]
    notes: Sequence[str] = ()
    arrays: Sequence[NDArray[Any]] = ()  # whole columns, in place of rows
    stamps: Sequence[str] = ()  # such as a draft's


def report_workbook(document: Document, result: Interpretation) -> bytes:
    text, unit = document.text, result.depth_unit
    tables = [block for block in document.walk() if isinstance(block, Table) and block.sheet]
    curves = result.curve_table()
    sheets = [
        *(_table_sheet(document, table) for table in (*tables, *document.sheets.values())),
        data_sheet(text("sheet.zones"), result.zone_table(), ZONES, unit),
        data_sheet(text("sheet.curves"), curves, {x: result.column(x) for x in curves}, unit),
    ]
    sheets = [replace(sheet, stamps=document.cover.stamps) for sheet in sheets]
    return workbook_bytes(sheets, document.cover.well, document.cover.date, document.cover.colour)


def _table_sheet(document: Document, table: Table) -> Sheet:
    title = document.text("common.table", number=table.number) + " " if table.number else ""
    rows = [*(table.all_rows or table.rows), *([table.total] if table.total else [])]
    notes = [title + table.caption, "" if table.all_rows else table.note]
    return Sheet(table.name, table.columns, rows, notes)


def data_sheet(
    name: str, table: Mapping[str, NDArray[Any]], kinds: Mapping[str, OutputColumn], depth_unit: str
) -> Sheet:
    """A sheet with the columns of one of the CSV files."""
    columns = []
    for head, values in table.items():
        kind = kinds.get(head, OutputColumn())
        decimals = kind.decimals + 1 if kind.decimals else 0  # one more than the report prints
        columns.append(
            Column(head, pretty_unit(unit_of(kind, depth_unit)), values.dtype != object, decimals)
        )
    return Sheet(name, columns, (), arrays=list(table.values()))


def workbook_bytes(sheets: Iterable[Sheet], title: str, date: str, colour: str) -> bytes:
    buffer, bulk = io.BytesIO(), {}
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties(
            {"title": title, "created": datetime.datetime.fromisoformat(date or _UNDATED)}
        )
        writer = _SheetWriter(book, colour)
        for number, part in enumerate((part for sheet in sheets for part in _parts(sheet)), 1):
            writer.add(part)
            if part.arrays:
                bulk[number] = part.arrays
    return with_rows(buffer.getvalue(), bulk) if bulk else buffer.getvalue()


def _parts(sheet: Sheet) -> Iterator[Sheet]:
    """Rows past Excel's limit go on in further sheets, such as 'Curves 2'."""
    rows = list(sheet.rows)
    size = len(sheet.arrays[0]) if sheet.arrays else len(rows)
    for start in range(0, max(size, 1), _MOST_ROWS):
        part = slice(start, start + _MOST_ROWS)
        yield replace(sheet, rows=rows[part], arrays=[values[part] for values in sheet.arrays])


def _decimals(column: Column, value: float, printed: str = "") -> int:
    """Those of the column, or else those that the report prints. The cell holds all nine digits."""
    if column.decimals is not None:
        return column.decimals
    if number := _PLAIN_NUMBER.fullmatch(printed):
        return len(number[1] or "")
    rounded = np.format_float_positional(value, _SHOWN_DIGITS, fractional=False, trim="-")
    return len(rounded.partition(".")[2])


class _SheetWriter:
    def __init__(self, book: Any, colour: str) -> None:
        self._book = book
        look = {"bold": True, "font_color": "white", "bg_color": colour, "text_wrap": True}
        self._heads = [
            book.add_format(look | {"align": side, "valign": "top"}) for side in ("left", "right")
        ]
        self._formats: dict[tuple[int | None, bool], Any] = {}

    def _number_format(self, decimals: int | None, has_asterisk: bool = False) -> Any:
        if (decimals, has_asterisk) not in self._formats:
            pattern = "General" if decimals is None else f"{0:.{decimals}f}"
            if has_asterisk:
                pattern += '"*"'
            self._formats[decimals, has_asterisk] = self._book.add_format({"num_format": pattern})
        return self._formats[decimals, has_asterisk]

    def _unused_name(self, wanted: str) -> str:
        name = base = re.sub(r"[\[\]:*?/\\']", " ", wanted)[:_MOST_CHARACTERS]
        taken = {sheet.name.lower() for sheet in self._book.worksheets()}
        for number in range(2, len(taken) + 2):
            if name.lower() in taken:
                name = f"{base[: _MOST_CHARACTERS - 4]} {number}"
        return name

    def add(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(self._unused_name(sheet.name))
        page.freeze_panes(1, 1)
        page.set_row(0, 32)
        for index, column in enumerate(sheet.columns):
            head = f"{column.head} ({column.unit})" if column.unit else column.head
            page.write_string(0, index, head, self._heads[column.numeric])
            page.set_column(index, index, max(12, len(column.head) + 2) if column.numeric else 26)
        if sheet.arrays:  # one row, from which `with_rows` learns each column's style
            for index, column in enumerate(sheet.columns):
                page.write_number(1, index, 0, self._number_format(column.decimals))
        last = len(sheet.arrays[0]) if sheet.arrays else self._write_rows(page, sheet)
        if sheet.stamps:
            self._stamp(page, sheet)
        # As a comment, so that a program that reads the columns meets only their values.
        if notes := "\n".join(filter(None, sheet.notes)):
            page.write_comment(0, 0, notes, {"x_scale": 3, "y_scale": 1.6, "author": "petroreport"})
        page.autofilter(0, 0, last, len(sheet.columns) - 1)

    def _stamp(self, page: Any, sheet: Sheet) -> None:
        """In a box beside the headings and on each printed page, so that no cell holds it."""
        words = " · ".join(sheet.stamps)
        look = {"width": 340, "height": 42, "font": {"bold": True, "color": RED}}
        page.insert_textbox(0, len(sheet.columns), words, look)
        page.set_header("&C" + words.replace("&", "&&")[:_LONGEST_HEADER])
        page.set_tab_color(RED)

    def _write_rows(self, page: Any, sheet: Sheet) -> int:
        """Returns how many there are."""
        number = 0
        for number, row in enumerate(sheet.rows, 1):
            for index, value in enumerate(row):
                if isinstance(value, float):
                    self._write_cell(page, number, index, Cell("", value), sheet)
                elif isinstance(value, Cell):
                    self._write_cell(page, number, index, value, sheet)
                elif value:
                    page.write_string(number, index, value)
        return number

    def _write_cell(self, page: Any, row: int, index: int, cell: Cell, sheet: Sheet) -> None:
        column = sheet.columns[index]
        if cell.value is None:
            if cell.text and not column.numeric:
                page.write_string(row, index, cell.text + cell.subscript)
        elif math.isfinite(cell.value):
            look = self._number_format(_decimals(column, cell.value, cell.text), cell.star)
            page.write_number(row, index, float(nine_digits(cell.value)), look)
