"""Reads a LAS data section, checking that every row has one value for each curve."""

import csv
import re
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from petroreport.errors import InputError, Where, refuse
from petroreport.inputs.model import Array
from petroreport.inputs.readers.cells import Notation, parse_columns
from petroreport.inputs.readers.dataset import Column, Heading, Rows, check_size

Split = Callable[[str], list[str]]

_QUOTED_OR_BARE = re.compile(r'"([^"]*)"|(\S+)')
# Fixed-width columns run together when a negative number fills its field.
_RUN_ON = re.compile(r"(\.\d+)-(?=\d*\.\d)")
_SAMPLE_ROWS = 50


def read_block(
    content: Sequence[tuple[int, str]],
    headings: Sequence[Heading],
    path: Path,
    *,
    wrapped: bool,
    decimal: str | None,
    keep_text: bool = False,
) -> tuple[tuple[Column, ...], Rows]:
    """The columns, and the line on which each row starts."""
    lines = np.array([number for number, _ in content], dtype=np.intp)
    texts = [text for _, text in content]
    width = len(headings)
    check_size(path, len(texts) // width if wrapped else len(texts), width)
    delimiter = _delimiter(texts[:_SAMPLE_ROWS], width, wrapped)
    block = None if keep_text or decimal else _plain_block(texts, delimiter, width)
    if block is not None:
        return tuple(map(Column, headings, block)), lines
    rows = [_split(text, delimiter) for text in texts]
    if wrapped:
        rows, lines = _unwrap(rows, lines, width, path)
        check_size(path, len(rows), width)
    else:
        rows = [_fitted(row, width, path, line) for row, line in zip(rows, lines, strict=True)]
    return parse_columns(headings, rows, lines, path, Notation(decimal, ".,")), lines


def _delimiter(sample: list[str], width: int, wrapped: bool) -> str | None:
    """The one that gives rows of the right width, since the DLM item is often absent or wrong."""
    options = (None, *(mark for mark in "\t;," if any(mark in text for text in sample)))
    split = {option: [_split(text, option) for text in sample] for option in options}
    # In '1,5 2,5' the commas are decimal marks, however many pieces they would give.
    if any(re.fullmatch(r"[-\d.]+\s+[-\d.]+", cell) for row in split.get(",", ()) for cell in row):
        del split[","]

    def fit(option: str | None) -> tuple[int, int, bool]:
        rows = split[option]
        exact = sum(len(row) == width for row in rows)
        if wrapped and not exact:
            return 0, sum(map(len, rows)), option is not None
        return exact, -sum(abs(len(row) - width) for row in rows), option in (";", ",")

    return max(split, key=fit)


def _split(text: str, delimiter: str | None) -> list[str]:
    if '"' not in text:
        return [cell.strip() for cell in text.split(delimiter)] if delimiter else text.split()
    if delimiter is None:
        return [quoted or bare for quoted, bare in _QUOTED_OR_BARE.findall(text)]
    cells = next(
        csv.reader([text[: csv.field_size_limit()]], delimiter=delimiter, skipinitialspace=True)
    )
    return [cell.strip() for cell in cells]


def _plain_block(texts: list[str], delimiter: str | None, width: int) -> Array | None:
    """One row of the result per curve, when every line is a full row of plain numbers."""
    try:
        block = np.loadtxt(texts, delimiter=delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
    block[np.isinf(block)] = np.nan
    return np.ascontiguousarray(block.T) if block.shape[1] == width else None


def _separated(row: list[str]) -> list[str]:
    return [part for cell in row for part in _RUN_ON.sub("\\1\n-", cell).split("\n")]


def _fitted(row: list[str], width: int, path: Path, line: int) -> list[str]:
    if len(row) < width:
        row = _separated(row)
    if len(row) < width or any(row[width:]):
        raise _wrong_width(len(row), width, Where(path, int(line)))
    return row[:width]


def _unwrap(
    pieces: list[list[str]], lines: Rows, width: int, path: Path
) -> tuple[list[list[str]], Rows]:
    """Join lines into rows. Each row must end at the end of a line, and be laid out as the first."""
    rows: list[list[str]] = []
    starts: list[int] = []
    row: list[str] = []
    for piece, line in zip(pieces, lines.tolist(), strict=True):
        if not row:
            if rows and len(pieces[0]) == 1 and len(piece) > 1:  # the depth stands alone
                message = "the wrapped row that starts here lacks a value or has one too many"
                raise refuse(Where(path, starts[-1]), message, "Restore it, or export it again.")
            starts.append(line)
        piece = piece[:-1] if len(piece) > 1 and not piece[-1] else piece
        row += _separated(piece) if _RUN_ON.search(" ".join(piece)) else piece
        if len(row) > width:
            break
        if len(row) == width:
            rows.append(row)
            row = []
    if row:
        raise _wrong_width(len(row), width, Where(path, starts[-1]))
    return rows, np.array(starts, dtype=np.intp)


def _wrong_width(found: int, width: int, where: Where) -> InputError:
    message = f"this row has {found} values, but the file defines {width} curves"
    fix = "Give each curve one value, with the NULL value for a missing reading"
    return refuse(where, message, f"{fix}; rows that span several lines need 'WRAP. YES'.")
