"""Tables and paragraphs of a report. Every string is plain text, except `Markdown`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal


@dataclass(frozen=True)
class Cell:
    """`text` is what is printed. A spreadsheet gets `value`, when the cell is a number."""

    text: str
    value: float | None = None
    star: bool = False  # an asterisk follows it, which the table's note explains
    style: Literal["", "code", "symbol", "assumed"] = ""
    subscript: str = ""


@dataclass(frozen=True)
class Column:
    head: str
    unit: str = ""
    numeric: bool = False
    decimals: int | None = None
    starred: bool = False  # has stars, so every cell leaves room for one


Row = Sequence[Cell]


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    name: str  # a short title, for its sheet in the workbook
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    total: Row = ()
    all_rows: Sequence[Row] = ()  # for the workbook, when only some are printed
    dense: bool = False
    wide: bool = False  # needs a landscape page
    sheet: bool = True
    number: int = 0

    @property
    def is_short(self) -> bool:
        """So short that no format splits it between pages."""
        return len(self.rows) <= (8 if self.dense else 6)


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: str
    lead: str = ""  # a few bold words that open it
    leads_on: bool = False  # stays on the page of what follows


@dataclass(frozen=True)
class Markdown:
    """The analyst's own text."""

    kind: ClassVar[str] = "markdown"
    source: str
    lead: str = ""
    leads_on: bool = False


@dataclass(frozen=True)
class Bullets:
    kind: ClassVar[str] = "bullets"
    items: Sequence[str]
    title: str = ""  # with a title, the list is set off as a caution


@dataclass(frozen=True)
class Facts:
    kind: ClassVar[str] = "facts"
    items: Sequence[tuple[str, str]]
    glossary: bool = False


@dataclass(frozen=True)
class Highlights:
    """The few numbers that a reader wants first: (label, value, unit)."""

    kind: ClassVar[str] = "highlights"
    items: Sequence[tuple[str, str, str]]


@dataclass(frozen=True)
class Equations:
    kind: ClassVar[str] = "equations"
    tex: Sequence[str]  # ours, never the user's


@dataclass(frozen=True)
class Paper:
    """Millimetres."""

    name: str
    width: float
    height: float
    side: float = 16.0
    top: float = 20.0
    bottom: float = 17.0

    @property
    def text_width(self) -> float:
        return self.width - 2 * self.side

    @property
    def text_height(self) -> float:
        return self.height - self.top - self.bottom


PAPERS = {"A4": Paper("A4", 210, 297), "Letter": Paper("Letter", 215.9, 279.4)}
