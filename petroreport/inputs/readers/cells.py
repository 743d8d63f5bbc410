"""Turns cells of text into numbers, and never guesses whether 1,234 is about one or a thousand."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from petroreport.inputs.readers.dataset import Cells, FileColumn, Heading
from petroreport.inputs.well import Array, Mask, Rows
from petroreport.messages.errors import Problem, Where
from petroreport.quantities import units

# The full-width forms of East Asian keyboards, and the minus signs of word processors.
NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | dict.fromkeys(map(ord, "−–"), 0x2D)

_OTHER = {".": ",", ",": "."}
_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?")
_LOOKS_NUMERIC = re.compile(r"[+\-−–]?[.,]?\d[\d.,'’\s]*(?:[eEdD][+-]?\d+)?\s?%?")
_WINDOWS_NAN = re.compile(r"[+-]?1[.,]#[A-Za-z]+\d*|#DIV/0!")
_WITH_UNIT = re.compile(r"(?m)^[-+]?[.,\d]*\d[ \xa0]?([a-zA-Z%°'][a-zA-Z/.3]*)$")
_DIGIT = re.compile(r"\d")
_STRAY_POINT = re.compile(r"\.(?!\d*e)")
_SILENT_BLANKS = frozenset(("", "nan", "-nan", "na", "n/a", "null", "none", "-", "--", "#n/a"))
_LIMITS = {"<": "<", "≤": "<", "＜": "<", ">": ">", "≥": ">", "＞": ">"}
_LIMIT = re.compile(rf"([{''.join(_LIMITS)}])=?\s*([\d.,]+(?:[eE][+-]?\d+)?)\s*[^\d\s]*")
_SPACED_THOUSANDS = re.compile(r"(?m)^[+-]?[1-9]\d{0,2}(?:[ '’\xa0\u202f\u2009]\d{3})+(?=[.,]|$)")
# Those who write in feet do not write decimal commas.
_THOUSANDS_OF_FEET = re.compile(r"(?m)^(-?[1-9]\d?),(\d{3}(?:\.\d+)? ?(?:'|ft))$")


def _patterns(template: str) -> dict[str, re.Pattern[str]]:
    """For each decimal mark M, with O as the other mark; one cell to a line."""
    return {
        mark: re.compile(
            "(?m)^[+-]?" + template.replace("M", f"[{mark}]").replace("O", f"[{other}]") + "$"
        )
        for mark, other in _OTHER.items()
    }


_EITHER_WAY = _patterns(r"[1-9]\d{0,2}M\d{3}")
_DECIMAL = _patterns(r"(?![1-9]\d{0,2}M\d{3}$)\d*M\d+(?:[eE][+-]?\d+)?")
_GROUPED = _patterns(r"[1-9]\d{0,2}(?:(?:O\d{3})+M\d*|(?:O\d{3}){2,})")
_ANY_GROUPS = _patterns(r"[1-9]\d{0,2}(?:O\d{3})+(?:M\d*)?")


class Notation(NamedTuple):
    """What is known about a file's numbers before its cells are read."""

    decimal: str | None = None  # the well file's word: point or comma
    usual_marks: str = "."  # marks taken as decimal when no cell tells


class Stored(str):
    """The text of a spreadsheet cell that holds a true number, whatever the file's notation."""


def looks_numeric(cell: str) -> bool:
    return bool(_LOOKS_NUMERIC.fullmatch(cell))


def number_in(text: str) -> float | None:
    """A lone value from a header, where a comma can only be a decimal mark."""
    plain = text.strip().replace("−", "-").replace(",", ".")
    return _to_float(plain) if _NUMBER.fullmatch(plain) else None


def parse_columns(
    headings: Sequence[Heading],
    rows: Sequence[Sequence[str]],
    lines: Rows,
    path: Path,
    notation: Notation,
) -> tuple[FileColumn, ...]:
    grid = np.array(rows, dtype=object).reshape(len(rows), len(headings))
    bare = [_without_unit(h, _plain(cells)) for h, cells in zip(headings, grid.T, strict=True)]
    texts = [text for _, text in bare]
    whole = "\n".join(texts)
    in_file = _marks_shown(whole)
    grouping = {mark for mark in in_file if _OTHER[mark] in whole and _GROUPED[mark].search(whole)}
    columns = []
    for as_typed, (heading, text), cells in zip(headings, bare, grid.T, strict=True):
        # A cell that contradicts the unit of its heading may be a slip, and stays unread.
        numbers, factors = (text, 1.0) if as_typed.unit else _without_other_lengths(heading, text)
        pointed, doubt = _with_points(numbers, in_file, grouping, notation)
        values, fault = _values(pointed.split("\n")) * factors, None
        worded, damaged = _worded(cells, values), first_damaged(cells, values)
        if doubt is not None:
            fault = _ambiguous(cells[doubt], heading, Where(path, int(lines[doubt])))
        elif damaged is not None:
            fault = _unreadable(cells[damaged], heading, Where(path, int(lines[damaged])))
        columns.append(FileColumn(heading, values, cells, worded, fault))
    return tuple(columns)


def _plain(cells: Cells) -> str:
    # An exponent keeps a stored 2.125 from being taken for thousands.
    spelled = [f"{c}e0" if type(c) is Stored and "e" not in c else c for c in cells]
    text = "\n".join(spelled)
    if text.count("\n") >= len(cells):
        text = "\n".join(cell.replace("\n", " ") for cell in spelled)
    text = text if text.isascii() else text.translate(NARROW)
    if not text.isascii() or " " in text or "'" in text:
        text = _SPACED_THOUSANDS.sub(lambda found: re.sub(r"[^\d+-]", "", found[0]), text)
        text = re.sub(r"(?m)^'", "", text)  # a spreadsheet's sign for a number kept as text
        text = _THOUSANDS_OF_FEET.sub(r"\1\2", text)
    return text


def _without_unit(heading: Heading, text: str) -> tuple[Heading, str]:
    """Cells may carry their unit, as 12 % does, if all carry the same and the heading agrees."""
    found = _WITH_UNIT.search(text, 0, 2000)
    if not found or not (units.is_known(found[1]) or found[1] == "°"):
        return heading, text
    unit = "deg" if found[1] == "°" else found[1]
    is_same_length = (units.depth_scale(unit) or unit) == units.depth_scale(heading.unit)
    is_same = is_same_length or units.normalise(heading.unit) == units.normalise(unit)
    if heading.unit and not is_same:
        return heading, text
    is_optional = heading.unit or unit == "'"  # people type the mark of feet only now and then
    if not is_optional and re.search(r"(?m)^[-+.,\d]*\d$", text):
        return heading, text
    return replace(heading, unit=unit), re.sub(rf"(?m)(?<=\d)\s?{re.escape(found[1])}$", "", text)


def _without_other_lengths(heading: Heading, text: str) -> tuple[str, Array | float]:
    """For a cell such as 28.5 m among feet: its number, and the factor to the column's unit."""
    usual = units.depth_scale(heading.unit)
    if usual is None or not _WITH_UNIT.search(text):
        return text, 1.0
    cells = text.split("\n")
    factors = np.ones(len(cells))
    for row, cell in enumerate(cells):
        if (found := _WITH_UNIT.fullmatch(cell)) and (own := units.depth_scale(found[1])):
            cells[row] = cell.removesuffix(found[1]).strip()
            factors[row] = units.convert_depth(usual[0] / own[0], own[1], usual[1])
    return "\n".join(cells), factors


def _marks_shown(text: str) -> set[str]:
    """The marks that some cell can only be using for decimals."""
    return {
        mark
        for mark in _OTHER
        if mark in text and (_DECIMAL[mark].search(text) or _GROUPED[mark].search(text))
    }


def _with_points(
    text: str, in_file: set[str], grouping: set[str], notation: Notation
) -> tuple[str, int | None]:
    """The column with decimal points and no thousands marks, and the first row left in doubt."""
    if notation.decimal:
        mark = "." if notation.decimal == "point" else ","
        text = _ungrouped(text, _ANY_GROUPS[mark], mark)
        # A point that is left contradicts the well file, and must not pass as a decimal point.
        return (_STRAY_POINT.sub("?", text).replace(",", ".") if mark == "," else text), None
    if "," not in text and in_file == {"."}:
        return text, None
    shown = _marks_shown(text) or in_file
    doubt = None
    for mark, other in _OTHER.items():
        found = _EITHER_WAY[mark].search(text) if mark in text else None
        if found and shown == {other} and other in grouping:
            text = _ungrouped(text, _ANY_GROUPS[other], other)
        elif found and not _is_decimal(mark, shown, notation):
            doubt = text.count("\n", 0, found.start())
    for mark in grouping:
        text = _ungrouped(text, _GROUPED[mark], mark)
    return text.replace(",", "."), doubt


def _is_decimal(mark: str, shown: set[str], notation: Notation) -> bool:
    if len(notation.usual_marks) == len(_OTHER):  # a format that has no thousands marks
        return True
    return shown == {mark} or (mark in notation.usual_marks and shown != {_OTHER[mark]})


def _ungrouped(text: str, pattern: re.Pattern[str], mark: str) -> str:
    return pattern.sub(lambda found: found[0].replace(_OTHER[mark], ""), text)


def _to_float(cell: str) -> float:
    """Fortran writes the exponent with a D."""
    return float(cell.lower().replace("d", "e"))


def _values(cells: list[str]) -> Array:
    try:
        if "_" in "".join(cells):  # Python would read 1_2 as twelve
            raise ValueError
        values = np.array([cell or "nan" for cell in cells], dtype=np.float64)
    except ValueError:
        values = np.array([_to_float(c) if _NUMBER.fullmatch(c) else np.nan for c in cells])
    values[np.isinf(values)] = np.nan
    return values


def _worded(cells: Cells, values: Array) -> Mask:
    worded, is_unread = np.zeros(len(cells), dtype=bool), np.isnan(values)
    worded[is_unread] = [cell.casefold() not in _SILENT_BLANKS for cell in cells[is_unread]]
    return worded


def first_damaged(cells: Cells, values: Array) -> int | None:
    """The first row whose cell has digits, yet is neither a number nor a limit such as <0.01."""
    for row in np.flatnonzero(np.isnan(values)).tolist():
        cell = cells[row]
        if _DIGIT.search(cell) and cell[0] not in _LIMITS and not _WINDOWS_NAN.fullmatch(cell):
            return int(row)
    return None


def limit_in(cell: str) -> tuple[str, float] | None:
    """('<', 0.01) for a reading below what can be measured, and '>' for one above it."""
    found = _LIMIT.fullmatch(cell)
    number = number_in(found[2]) if found else None
    return None if found is None or number is None else (_LIMITS[found[1]], number)


def _ambiguous(cell: str, heading: Heading, where: Where) -> Problem:
    return Problem(where, "ambiguous_number", {"cell": cell, "column": heading.name})


def _unreadable(cell: str, heading: Heading, where: Where) -> Problem:
    return Problem(where, "cell_not_a_number", {"cell": cell[:40], "column": heading.name})
