"""What a data file holds, whatever its format."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.well import Array, Mask, Rows
from petroreport.intake import limits
from petroreport.messages.errors import InputError, Problem, Where, refuse
from petroreport.messages.notices import Notice
from petroreport.messages.phrases import phrase
from petroreport.quantities import units

LOG_AND_TOPS = "log and tops"
ALL_SHEETS = "all"  # as `sheet`, for samples that go on from one sheet to the next

Cells = NDArray[np.object_]


def holds_logs(kind: str) -> bool:
    """For the `kind` that is wanted of a file: whether it is logs, and not a table beside them."""
    return kind in ("log", LOG_AND_TOPS)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A name without case, accents, spaces or punctuation, for comparing."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold())


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str = ""
    description: str = ""
    stem: str = ""  # the name without a unit at its end, as in depth_ft
    # The value field of a LAS curve line as typed, such as '45 350 01 00'; else empty.
    api_code: str = field(default="", compare=False)
    full: str = ""  # the name with the rows of heading above and below it, if there are any

    @property
    def label(self) -> str:
        return self.full or self.name

    @property
    def key(self) -> str:
        return name_key(self.stem or self.name)

    @property
    def stated_unit(self) -> str:
        """Empty if the file's says nothing, as UNKNOWN does."""
        return "" if units.is_blank(self.unit) else self.unit

    def is_called(self, key: str) -> bool:
        """With or without its unit, or the MD that may follow the name of a depth."""
        return key in (self.key, name_key(self.name), self.key.removesuffix("md"))


class ColumnMarks(NamedTuple):
    """How a workbook shows a column. Rows go by their numbers on the sheet."""

    is_hidden: bool
    hidden_rows: frozenset[int]
    struck_rows: frozenset[int]
    comments: dict[int, str]
    unsaved_rows: frozenset[int]  # with a formula that was saved without its result


@dataclass(frozen=True, eq=False)
class FileColumn:
    """`values` has NaN wherever a cell is not a number."""

    heading: Heading
    values: Array
    cells: Cells | None = None  # as typed, where the reader had to look at them
    worded: Mask | None = None  # cells that hold a word, such as ERR, in place of a number
    fault: Problem | None = None  # an unreadable number, which matters only if the column is used
    marks: ColumnMarks | None = None

    @property
    def name(self) -> str:
        return self.heading.name

    @cached_property
    def is_text(self) -> bool:
        """Whether it has more words than numbers."""
        return self.worded is not None and bool(self.worded.sum() > np.isfinite(self.values).sum())

    def check(self) -> None:
        if self.fault:
            raise InputError(self.fault)

    def numbers(self) -> Array:
        self.check()
        return self.values

    def texts(self) -> list[str]:
        return list(self._texts)

    @cached_property
    def _texts(self) -> list[str]:
        if self.cells is None:
            return [f"{value:.15g}" if np.isfinite(value) else "" for value in self.values]
        return [" ".join(cell.split()) for cell in self.cells]

    @cached_property
    def distinct_texts(self) -> frozenset[str]:
        """Without the empty one."""
        return frozenset(self._texts) - {""}

    def filled_down(self) -> list[str]:
        """Its texts. A spreadsheet often names a well or a core run on its first row alone."""
        texts = self.texts()
        for row in range(1, len(texts)):
            texts[row] = texts[row] or texts[row - 1]
        return texts

    def take(self, rows: Rows) -> "FileColumn":
        cells = None if self.cells is None else self.cells[rows]
        worded = None if self.worded is None else self.worded[rows]
        return replace(self, values=self.values[rows], cells=cells, worded=worded)


def text_column(name: str, texts: Sequence[str]) -> FileColumn:
    """A column that the file has in another form, such as the names of its sheets."""
    cells, is_word = np.array(texts, dtype=object), np.ones(len(texts), dtype=bool)
    return FileColumn(Heading(name), np.full(len(texts), np.nan), cells, is_word)


class Reshaping(NamedTuple):
    """How a table that was laid out otherwise was made into one list."""

    code: str  # of the notice that says so
    parts: tuple[str, ...] = ()  # the headings or the sheets that it was made from
    unread: tuple[str, ...] = ()  # the headings of the columns that have no place in the list


class Aside(NamedTuple):
    """A line of the file that is not a row of the table."""

    line: int
    text: str
    reason: str  # remark, or other_table


@dataclass(frozen=True, eq=False)
class Table:
    path: Path
    columns: tuple[FileColumn, ...]
    lines: Rows | None = None  # each row's line in the file
    heading_line: int | None = None
    kind: str = "log"  # the sections of a LAS 3 file can also be tops, core or inclinometry
    indexed: bool = False  # the format says that the first column is the index
    title_unit: str = ""  # m or ft, when the lines above the names mention just one
    titles: str = ""  # those lines
    sheet: str = ""
    number: int = 0  # among the tables of its sheet or text file, from 1; else 0
    asides: tuple[Aside, ...] = ()
    is_cut_short: bool = False  # rows like its own follow what seems to be another table's heading
    reshaped: Reshaping | None = None

    def captions(self) -> list[tuple[int, str]]:
        """Each line of text above or among the rows, with its number, in order."""
        found = [(aside.line, aside.text) for aside in self.asides if aside.reason == "remark"]
        if self.number and self.lines is not None:
            cells = np.array([column.cells for column in self.columns])
            for row in np.flatnonzero((cells != "").sum(axis=0) == 1):
                found.append((int(self.lines[row]), "".join(cells[:, row])))
        return sorted(found)

    def columns_called(self, name: str) -> list[FileColumn]:
        """By exactly their name or whole heading, but for case."""
        return list(self._by_name.get(name.casefold(), ()))

    @cached_property
    def _by_name(self) -> dict[str, list[FileColumn]]:
        found: dict[str, list[FileColumn]] = {}
        for column in self.columns:
            for name in {column.heading.label.casefold(), column.name.casefold()}:
                found.setdefault(name, []).append(column)
        return found

    def where(self, row: int | None = None) -> Where:
        """The place of a row, or else of the column names."""
        if row is None or self.lines is None:
            return Where(self.path, self.heading_line)
        return Where(self.path, int(self.lines[row]))

    def take(self, rows: Rows) -> "Table":
        columns = tuple(column.take(rows) for column in self.columns)
        return replace(
            self, columns=columns, lines=None if self.lines is None else self.lines[rows]
        )

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns if column.name]


@dataclass(frozen=True)
class HeaderItem:
    """A header line, with its value as typed."""

    mnemonic: str  # upper case
    unit: str
    value: str
    description: str = ""
    line: int | None = None


@dataclass(frozen=True)
class WellTest:
    """A drill-stem test, as a log file lists it."""

    label: str
    top: float | None
    base: float | None
    unit: str  # of the depths, as typed
    result: str  # oil, gas, water or dry; empty if its recovery does not say plainly


@dataclass(frozen=True)
class Brine:
    """An analysis of formation water, as a log file lists it."""

    depth: float  # the middle of the interval that was sampled
    unit: str  # of the depth, as typed
    salinity: float  # ppm


@dataclass(frozen=True)
class Dataset:
    tables: tuple[Table, ...]
    header: tuple[HeaderItem, ...] = ()
    notices: tuple[Notice, ...] = ()
    tests: tuple[WellTest, ...] = ()
    brines: tuple[Brine, ...] = ()

    def item(self, mnemonic: str) -> HeaderItem | None:
        return next((item for item in self.header if item.mnemonic == mnemonic), None)


def check_frames(path: Path, count: int) -> None:
    if count > limits.FRAMES:
        raise refuse(path, "too_many_frames", count=count, limit=limits.FRAMES)


def check_size(path: Path, rows: int, columns: int) -> None:
    for count, limit, what in (
        (rows, limits.SAMPLES, phrase("rows")),
        (columns, limits.CURVES, phrase("curves")),
        (rows * columns, limits.VALUES, phrase("values")),
    ):
        if count > limit:
            raise refuse(path, "too_much_data", count=count, what=what, limit=limit)
