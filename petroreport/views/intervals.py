"""Tables with one row per unbroken interval of a flag."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from petroreport.results.thickness import vertical_depth
from petroreport.results.totals import Stretch, flagged_stretches, reports_vertical_thickness
from petroreport.views.blocks import Table
from petroreport.views.numbers import share_of
from petroreport.views.writer import Series, Writer, has_values

_FEWEST_INTERVALS, _MOST_INTERVALS = 10, 20  # in print, where some are left out
_NOT_WORTH_LEAVING_OUT = 5
_SLIGHT = 0.02  # of the thickest interval


def interval_table(
    w: Writer,
    key: str,
    column: str,
    figures: Sequence[str],
    more: Callable[[list[Stretch]], Iterable[Series]] = lambda _: (),
) -> Iterator[Table]:
    if w.result.has(column) and (stretches := flagged_stretches(w.result, column)):
        series = [*_stretch_series(w, stretches, figures), *more(stretches)]
        yield _thickest(w, w.table(key, series), stretches)


def _stretch_series(
    w: Writer, stretches: Sequence[Stretch], figures: Sequence[str]
) -> list[Series]:
    extent = w.text("head.length" if w.is_horizontal else "head.thickness")
    series = [
        w.words("zone", (w.text.zone(s.zone) for s in stretches)),
        w.zone_figure("TOP", (s.top for s in stretches)),
        w.zone_figure("BASE", (s.base for s in stretches)),
        w.numbers(extent, w.unit, (s.base - s.top for s in stretches), 1),
        *(
            w.zone_figure(name, (s.figures.get(name, np.nan) for s in stretches))
            for name in w.meaningful(figures)
        ),
        *_vertically(w, stretches),  # last, as the figures above are weighted along the hole
    ]
    if len(w.result.results) == 1:
        del series[0]  # the only zone need not be named
    return [one for one in series if has_values(one)]


def _vertically(w: Writer, stretches: Sequence[Stretch]) -> Iterator[Series]:
    if reports_vertical_thickness(w.result):
        data = w.result.well.data
        top, base = vertical_depth(data, np.array([(s.top, s.base) for s in stretches])).T
        if "TVDSS" in data.logs:
            yield w.zone_figure("TOP_TVDSS", top - float(data.info["elevation"]))
        if not w.is_horizontal:
            yield w.numbers(w.text("head.vertical"), w.unit, abs(base - top), 1)


def _thickest(w: Writer, table: Table, stretches: Sequence[Stretch]) -> Table:
    thickness = np.array([s.base - s.top for s in stretches]).round(6)
    notable = int(np.sum(thickness >= _SLIGHT * thickness.max()))
    shown = min(max(notable, _FEWEST_INTERVALS), _MOST_INTERVALS)
    if len(stretches) <= shown + _NOT_WORTH_LEAVING_OUT:
        return table
    kept = np.sort(np.argsort(-thickness, kind="stable")[:shown])
    share = share_of(thickness[kept].sum(), thickness.sum())
    key = "horizontal.longest_intervals" if w.is_horizontal else "table.thickest"
    note = w.text(key, shown=shown, count=len(stretches), share=share)
    rows = [table.rows[index] for index in kept]
    return replace(table, rows=rows, all_rows=table.rows, note=f"{table.note} {note}".strip())
