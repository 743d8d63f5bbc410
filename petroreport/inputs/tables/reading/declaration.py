"""How a kind of table says which columns it has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from petroreport.inputs.readers.dataset import FileColumn, Table
from petroreport.inputs.well import Array
from petroreport.messages.language import Term, text_for
from petroreport.quantities.units import Quantity


@dataclass(frozen=True, eq=False)
class Column:
    """One thing that a table may hold. Its name in words is the text `table_column.<key>`.

    `called`, `never`, `rather` and `rather_not` are made of the meanings in `words.toml`. Any
    other word stands for itself, so `called="cementation, m"` needs no entry there.
    """

    key: str  # under `headings` and `units`
    # Commas part the ways to head it, the best first. A heading must have each word of one way.
    called: str = ""
    holds: Quantity | Literal["numbers", "text"] = "numbers"
    # A table is refused without a required column, and if nothing decides between two for a
    # required or optional one. For a minor one the first serves, with a note.
    need: Literal["required", "optional", "minor"] = "optional"
    never: str = ""  # any of these rules a heading out
    rather: str = ""  # these decide between two that fit
    rather_not: str = ""
    also: str = ""  # words that are at home in its heading, and decide nothing
    by_unit: bool = False  # its unit alone marks it out, whatever it is called
    fits: Callable[[FileColumn], bool] | None = None  # whether these values can be it
    # Whether a column whose heading says nothing is it, given all that are still unclaimed.
    by_values: Callable[[FileColumn, Sequence[FileColumn]], bool] | None = None
    usual_unit: str = ""  # for values that state none, if that goes without saying
    # Or else the unit that such values suggest, which is noted; empty if they leave it open.
    unit_of: Callable[[Array], str] | None = None
    # In the canonical unit, or in metres. A value beyond these is left out, with a warning.
    possible: tuple[float, float] | None = None

    @cached_property
    def ways(self) -> list[frozenset[str]]:
        return [frozenset(way.split()) for way in self.called.split(",") if way.strip()]

    @cached_property
    def words(self) -> frozenset[str]:
        """All that are expected in its heading."""
        listed = f"{self.called} {self.rather} {self.rather_not} {self.also}"
        return frozenset(listed.replace(",", " ").split())

    @property
    def term(self) -> Term | str:
        return column_term(self.key)


@dataclass(frozen=True)
class TableKind:
    """Columns are claimed in their order here. Any table may also have `well` and `quality`."""

    name: str  # its key in the well file
    columns: tuple[Column, ...]
    one_of: tuple[str, ...] = ()  # keys of which the table must have at least one
    section: str = "any"  # of a LAS 3 file: tops, core, inclinometry, reference or any
    of_one_well: bool = True  # if not, every row is kept, and `well` is a column like any other
    reads_remarks: bool = False  # it takes the verdicts on its rows itself, from `verdicts`
    of_samples: bool = False  # its list may go on across the page, or on the next sheet
    # Makes one list of a table in another layout, given the typed headings and the well's keys.
    reshape: Callable[[Table, "TableKind", Mapping[str, str], set[str]], Table | None] | None = None

    def __getitem__(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)


def column_term(key: str) -> Term | str:
    """A column's name in words. A plug-in's may have no text, and goes by its key."""
    return Term(f"table_column.{key}") if f"table_column.{key}" in text_for("en") else key
