"""What was made of a table: which column served as what, and which rows were left out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from petroreport.messages.language import Text, pretty_unit

_MOST_RANGES = 8
_MOST_UNREAD = 12


class ColumnUse(NamedTuple):
    key: str  # its purpose, in words, is the text `table_column.<key>`
    heading: str
    unit: str  # in which it was read
    # How it was found and read; each is a text `table_how.<word>`.
    how: tuple[str, ...] = ()


class LeftOut(NamedTuple):
    reason: str  # the text `table_left_out.<reason>`
    rows: int
    lines: tuple[int, ...] = ()  # empty for a format that has none


class UnreadCells(NamedTuple):
    """Cells that gave no reading, in rows that were used."""

    heading: str
    cells: int
    lines: tuple[int, ...]  # empty for a format that has none


class TableReading(NamedTuple):
    kind: str
    file: str
    sheet: str
    columns: tuple[ColumnUse, ...]
    unread: tuple[str, ...]  # the headings of the other columns
    rows: int  # that were read, and not left out
    left_out: tuple[LeftOut, ...]
    unread_cells: tuple[UnreadCells, ...] = ()

    def title(self, text: Text) -> str:
        return text("table_read.title", **self._named(text))

    def _named(self, text: Text) -> dict[str, object]:
        file = f"{self.file} ({self.sheet})" if self.sheet else self.file
        kind = text.get(f"table_kind.{self.kind}", self.kind)
        return {"file": file, "kind": kind, "count": self.rows}

    def uses(self, text: Text) -> list[tuple[str, str, str]]:
        """For the analyst: each column's heading, its unit, and what it served as."""
        rows = []
        for use in self.columns:
            how = [text(f"table_how.{word}") for word in use.how]
            rows.append((use.heading, use.unit, "; ".join([_purpose(use, text), *how])))
        return rows

    def omissions(self, text: Text) -> Iterator[str]:
        """For the analyst: the columns and the rows that were not used."""
        if self.unread:
            more = ", …" if len(self.unread) > _MOST_UNREAD else ""
            yield text("table_read.unread", columns=", ".join(self.unread[:_MOST_UNREAD]) + more)
        for left in self.left_out:
            key = "table_read.lines" if left.lines else "table_read.rows"
            reason = text(f"table_left_out.{left.reason}")
            yield text(key, count=left.rows, lines=line_ranges(left.lines), reason=reason)
        for heading, count, lines in self.unread_cells:
            key = "table_read.cells_at" if lines else "table_read.cells"
            yield text(key, count=count, column=heading, lines=line_ranges(lines))

    def sentence(self, text: Text) -> str:
        """For the client. Titles, footnotes and other wells' rows are not worth a mention."""
        by_key: dict[str, list[ColumnUse]] = {}
        for use in self.columns:
            by_key.setdefault(use.key, []).append(use)
        uses = [_source(alike, text) for key, alike in by_key.items() if key != "well"]
        said = text("table_read.sentence", uses=uses, **self._named(text))
        said = said[0].upper() + said[1:]
        lost = [
            text("table_read.lost", count=left.rows, reason=text(f"table_left_out.{left.reason}"))
            for left in self.left_out
            if left.reason not in ("remark", "other_well", "other_table")
        ]
        return f"{said} {text('table_read.losses', losses='; '.join(lost))}" if lost else said


def _source(uses: Sequence[ColumnUse], text: Text) -> str:
    """Where one quantity came from. A table may have a column of it for each plug."""
    first, last = uses[0], uses[-1]
    key = "table_read.use_in" if first.unit else "table_read.use"
    return text(
        "table_read.use_many" if len(uses) > 1 else key,
        purpose=_purpose(first, text),
        heading=first.heading,
        unit=pretty_unit(first.unit),
        columns=len(uses),
        last=last.heading,
    )


def _purpose(use: ColumnUse, text: Text) -> str:
    return text.get(f"table_column.{use.key}", use.key)


def line_ranges(lines: Sequence[int]) -> str:
    """Such as 2–9, 14."""
    runs: list[list[int]] = []
    for line in lines:
        if runs and line <= runs[-1][1] + 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    spelled = [str(first) if first == last else f"{first}–{last}" for first, last in runs]
    return ", ".join(spelled[:_MOST_RANGES]) + (", …" if len(spelled) > _MOST_RANGES else "")
