"""Tables in spreadsheets: XLSX, XLS and ODS."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from petroreport.inputs.readers.cells import Notation, Stored
from petroreport.inputs.readers.dataset import ALL_SHEETS, Table, check_size, holds_logs
from petroreport.inputs.readers.grid import (
    SEARCHED_ROWS,
    IsDepth,
    NoTableError,
    Row,
    build_table,
    find_layout,
    no_table,
)
from petroreport.inputs.readers.layout.marks import column_number, marks_in, with_marks
from petroreport.inputs.readers.layout.percent_cells import with_true_percents
from petroreport.inputs.readers.layout.sections import tables_in
from petroreport.intake import limits
from petroreport.messages.errors import refuse, suggest
from petroreport.wellfile.reader import Source

_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^>/]*>')


def read_workbook(data: bytes, source: Source, is_depth: IsDepth, kind: str) -> tuple[Table, ...]:
    """The tables on the sheet that is named, or else on all. Logs must be on one sheet only."""
    path, named = source.path, source.options.get("columns", ())
    skipped, found = set(source.options.get("skip", ())), {}
    first_columns: dict[str, int] = {}
    for name, first_column, every_row in _sheets(data, path, source.options.get("sheet")):
        first_columns[name] = first_column
        rows = [row for row in every_row if row[0] not in skipped]
        if layout := find_layout(rows[:SEARCHED_ROWS], is_depth, named):
            found[name] = rows, layout
    if not found:
        raise no_table(path, named)
    notation = Notation(source.options.get("decimal"))
    if not holds_logs(kind):
        tables: list[Table] = []
        marks = marks_in(data)
        for name, (rows, layout) in found.items():
            with suppress(NoTableError):
                of_sheet = tables_in(rows, layout, is_depth, source, notation)
                if name in marks:
                    of_sheet = tuple(
                        with_marks(table, marks[name], first_columns[name]) for table in of_sheet
                    )
                tables += (with_true_percents(replace(t, sheet=name), data) for t in of_sheet)
        if not tables:
            raise no_table(path, named)
        return tuple(tables)
    if len(found) > 1:
        raise refuse(
            path, "several_sheets", sheets=list(found), file=path.name, example=next(iter(found))
        )
    [(rows, layout)] = found.values()
    # Cells cannot slip sideways in a sheet, so notes beside the table do no harm.
    rows = [(line, cells[: len(layout.headings)]) for line, cells in rows] if not named else rows
    table = build_table([row for row in rows if any(row[1])], layout, path, notation)
    return (with_true_percents(table, data),)


def _sheets(data: bytes, path: Path, wanted: str | None) -> Iterator[tuple[str, int, list[Row]]]:
    """Each sheet's name, the place of its first filled column, and its rows from there on."""
    try:
        _check_unpacked_size(data, path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [n for n in book.sheet_names if not wanted or n.casefold() == wanted.casefold()]
        if wanted == ALL_SHEETS and not names:
            names = book.sheet_names
        if wanted and not names:
            raise refuse(path, "no_such_sheet", name=wanted, fix=suggest(wanted, book.sheet_names))
        for name in names:
            sheet = book.get_sheet_by_name(name)
            check_size(path, sheet.height, sheet.width)
            top, left = sheet.start or (0, 0)
            rows = enumerate(([_text(cell) for cell in row] for row in sheet.to_python()), top + 1)
            yield name, left, [(line, cells) for line, cells in rows if any(cells)]
    except (CalamineError, *_DAMAGED_ZIP, ValueError) as error:
        raise refuse(path, "workbook_unreadable", reason=str(error)) from None


def _check_unpacked_size(data: bytes, path: Path) -> None:
    if not data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise refuse(path, "workbook_too_large", megabytes=limits.WORKBOOK_BYTES / 1e6)
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                _check_extent(archive.read(name), path)


def _check_extent(sheet: bytes, path: Path) -> None:
    """One stray cell far from the table would have the whole rectangle between them allocated."""
    cells = _FILLED_CELL.findall(sheet)
    letters = max({column for column, _ in cells}, key=lambda c: (len(c), c), default=b"")
    width = column_number(letters.decode())
    check_size(path, max((int(row) for _, row in cells), default=0), width)


def _text(cell: object) -> str:
    return Stored(f"{cell:.15g}") if isinstance(cell, float) else str(cell).strip()
