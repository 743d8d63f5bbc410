"""What people do to a workbook's cells to set them aside: hide them, strike them, comment."""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass, field, replace
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from petroreport.inputs.readers.dataset import ColumnMarks, Table

Cell = tuple[int, int]  # its row from 1, as Excel shows it, and its column from 0

_TRUE = ("1", "true")
_HIDES_SOMETHING = re.compile(rb"""hidden=["'](?:1|true)""")
_FORMULA = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"([^<>]*)><f(?:[^<>]*/>|[^<>]*>[^<]*</f>)(?:<v>([^<]*))?'
)
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")


@dataclass
class SheetMarks:
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    struck: set[Cell] = field(default_factory=set)
    comments: dict[Cell, str] = field(default_factory=dict)
    unsaved: set[Cell] = field(default_factory=set)  # formulas without their results


def with_marks(table: Table, marks: SheetMarks, first_column: int) -> Table:
    """`first_column` is the place on the sheet of the table's first column."""
    hidden_rows, columns = frozenset(marks.hidden_rows), []
    for place, column in enumerate(table.columns, first_column):
        own = ColumnMarks(
            any(place in span for span in marks.hidden_columns),
            hidden_rows,
            frozenset(row for row, at in marks.struck if at == place),
            {row: text for (row, at), text in marks.comments.items() if at == place},
            frozenset(row for row, at in marks.unsaved if at == place),
        )
        columns.append(replace(column, marks=own))
    return replace(table, columns=tuple(columns))


def marks_in(workbook: bytes) -> dict[str, SheetMarks]:
    """By sheet, for XLSX and XLS. Formats that cannot be read do not spoil the values."""
    if not workbook.startswith(b"PK"):
        return _marks_in_xls(workbook)
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
            return _marks_in_xlsx(archive)
    except (KeyError, ValueError, ElementTree.ParseError):
        return {}


def _marks_in_xlsx(archive: zipfile.ZipFile) -> dict[str, SheetMarks]:
    struck_styles, parts = _struck_styles(archive), _related(archive, "xl/workbook.xml")
    found = {}
    for sheet in _parsed(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        _, part = parts[link]
        xml = archive.read(part)
        marks = _marks_of_cells(xml, struck_styles)
        marks.unsaved = _unsaved_formulas(xml)
        for kind, related in _related(archive, part).values():
            if kind == "comments":
                for comment in _parsed(archive.read(related)).iterfind(".//{*}comment"):
                    marks.comments[_cell(comment.get("ref", ""))] = "".join(comment.itertext())
        found[sheet.get("name", "")] = marks
    return found


def _parsed(xml: bytes) -> Element:
    if b"<!DOCTYPE" in xml.replace(b"\0", b""):
        raise ValueError("entities are never expanded")
    return ElementTree.fromstring(xml)


def _related(archive: zipfile.ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The parts to which one part links: by the link's id, their kind and their name."""
    folder, name = posixpath.split(part)
    listing = f"{folder}/_rels/{name}.rels"
    if listing not in archive.namelist():
        return {}
    found = {}
    for link in _parsed(archive.read(listing)):
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", "")))
        found[link.get("Id", "")] = posixpath.basename(link.get("Type", "")), target.lstrip("/")
    return found


def _struck_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = _parsed(archive.read("xl/styles.xml"))
    fonts = {
        str(place)
        for place, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))
    }
    of_cells = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(place) for place, style in of_cells if style.get("fontId") in fonts}


def _marks_of_cells(xml: bytes, struck_styles: set[str]) -> SheetMarks:
    marks = SheetMarks()
    if not struck_styles and not _HIDES_SOMETHING.search(xml):  # a sheet of logs is slow to parse
        return marks
    sheet = _parsed(xml)
    for span in sheet.iterfind("{*}cols/{*}col"):
        if span.get("hidden") in _TRUE:
            marks.hidden_columns.append(range(int(span.attrib["min"]) - 1, int(span.attrib["max"])))
    for row in sheet.iterfind("{*}sheetData/{*}row"):
        if row.get("hidden") in _TRUE:
            marks.hidden_rows.add(int(row.attrib["r"]))
        marks.struck.update(_cell(c.attrib["r"]) for c in row if c.get("s") in struck_styles)
    return marks


def _unsaved_formulas(xml: bytes) -> set[Cell]:
    """A program that writes formulas cannot work them out. It saves nothing, or 0 for them all."""
    results = {cell: result for cell, kind, result in _FORMULA.findall(xml) if b'"str"' not in kind}
    are_all_zero = set(results.values()) == {b"0"}
    return {_cell(cell.decode()) for cell, result in results.items() if are_all_zero or not result}


def _cell(reference: str) -> Cell:
    found = _REFERENCE.match(reference)
    if not found:
        raise ValueError(reference)
    return int(found[2]), column_number(found[1]) - 1


def column_number(letters: str) -> int:
    """1 for A, and 27 for AA."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def xls_with_formats(workbook: bytes) -> Any:
    """The workbook as xlrd opens it, or None if it cannot."""
    import xlrd

    try:
        return xlrd.open_workbook(
            file_contents=workbook, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception:  # noqa: BLE001  (xlrd raises errors of any kind on a damaged file)
        return None


def _marks_in_xls(workbook: bytes) -> dict[str, SheetMarks]:
    if (book := xls_with_formats(workbook)) is None:
        return {}
    fonts = {place for place, font in enumerate(book.font_list) if font.struck_out}
    styles = {style.xf_index for style in book.xf_list if style.font_index in fonts}
    found = {}
    for sheet in book.sheets():
        marks = found[sheet.name] = SheetMarks()
        marks.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        hidden = (place for place, info in sheet.colinfo_map.items() if info.hidden)
        marks.hidden_columns = [range(place, place + 1) for place in hidden]
        for row, cells in enumerate(sheet.get_rows(), 1):
            marks.struck.update((row, at) for at, c in enumerate(cells) if c.xf_index in styles)
        marks.comments = {(row + 1, at): x.text for (row, at), x in sheet.cell_note_map.items()}
    return found
