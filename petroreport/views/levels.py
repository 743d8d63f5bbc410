"""Tables with one row per depth: whole for a short well, and on request for a long one."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from petroreport.messages.errors import refuse
from petroreport.quantities.units import Length
from petroreport.results.interpretation import Interpretation
from petroreport.views.blocks import Table
from petroreport.views.writer import Part, Series, Writer, has_values, reported

_SHORT_WELL = 300  # levels, up to which all are listed unasked
_LONGEST_LISTING = 5000
_MOST_CASES = 4  # whose columns fit beside the main ones


def _listed_rows(w: Writer) -> Any:
    rows = np.flatnonzero(w.result.in_zones)
    listing = w.result.well.report.get("listing", "all" if rows.size <= _SHORT_WELL else "none")
    if isinstance(listing, Length):
        # The first sample at or below each multiple of the step.
        steps = np.floor(w.result.depth[rows] / w.result.well.data.length(listing) + 1e-6)
        rows = rows[np.unique(steps, return_index=True)[1]]
    if listing != "none" and rows.size > _LONGEST_LISTING:
        where = w.result.well.file.settings["report"].place("listing")
        raise refuse(where, "listing_too_long", count=rows.size, limit=_LONGEST_LISTING)
    return None if listing == "none" else rows


class Listing:
    def __init__(self, w: Writer, rows: Any) -> None:
        self.w, self.rows, self.has = w, rows, w.result.has

    def curves(self, names: str, percent: int = 0) -> list[Series]:
        return [self.w.curve(x, self.rows, percent=percent) for x in names.split() if self.has(x)]

    def logged(self, names: str) -> list[Series]:
        sources = self.w.result.well.data.sources
        return self.curves(" ".join(name for name in names.split() if name in sources))

    def other_cases(self, names: str, percent: int = 0) -> list[Series]:
        """The same columns from each case that gives other values for them."""
        w, series = self.w, []
        for case in list(w.result.cases.values())[:_MOST_CASES]:
            for name in names.split():
                if self.has(name) and case.has(name) and _differ(case, w.result, name):
                    head = f"{w.short(name)} ({w.case_name(case.case)})"
                    series.append(w.curve(name, self.rows, head=head, of=case, percent=percent))
        return series

    def table(self, key: str, series: Sequence[Series]) -> Iterator[Table]:
        if series := [one for one in series if has_values(one)]:
            yield self.w.table(key, [self.w.curve("DEPTH", self.rows), *series], dense=True)


def _differ(one: Interpretation, other: Interpretation, column: str) -> bool:
    values, others = one.columns[column], other.columns[column]
    return not np.allclose(values, others, rtol=0, atol=1e-9, equal_nan=True)


def level_table(order: float) -> Callable[[Callable[[Listing], Iterator[Table]]], Part]:
    def declare(make: Callable[[Listing], Iterator[Table]]) -> Part:
        def write(w: Writer) -> Iterable[Table]:
            return () if (rows := _listed_rows(w)) is None else make(Listing(w, rows))

        return reported("levels", order)(write)

    return declare
