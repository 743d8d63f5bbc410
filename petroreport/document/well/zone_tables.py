"""Tables with one row per zone or per interval."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from petroreport.document.model import Block
from petroreport.document.writer import Series, Writer, has_values
from petroreport.results.interpretation import ZoneResult
from petroreport.results.totals import Stretch, flagged_stretches, overlap, well_totals
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.numbers import percent

_MOST_INTERVALS = 20


def by_zone(
    w: Writer, key: str, names: Sequence[str], zones: Sequence[ZoneResult], total: bool = True
) -> Table:
    totals = well_totals(w.result) if total and len(zones) > 1 else {}
    summaries = [zone.summary for zone in zones] + [totals] * bool(totals)
    labels = [w.text.zone(zone.zone.name) for zone in zones] + [w.text("head.total")] * bool(totals)
    wanted = (
        name for name in names if any(np.isfinite(z.summary.get(name, np.nan)) for z in zones)
    )
    series = [w.zone_figure(name, (s.get(name, np.nan) for s in summaries)) for name in wanted]
    return w.table(key, [w.words("zone", labels), *series], last_is_total=bool(totals))


def zone_table(w: Writer) -> Table:
    names = ["TOP", "BASE", "GROSS", "NET", "PAY", "NTG", "VCL", "PHIE", "SW", "HCPT"]
    if w.result.total("MISSING") > 0.05 and w.result.has("NET"):
        names.insert(3, "MISSING")
    return by_zone(w, "zones", names, w.result.results)


def detail_tables(w: Writer) -> Iterator[Table]:
    results = w.result.results
    if reservoir := [zone for zone in results if zone.summary["NET"] > 0]:
        names = ("NET", "PERM_ARITH", "PERM_GEOM", "PERM_HARM", "PAY", "PHIE_PAY", "SW_PAY", "HCPT")
        yield by_zone(w, "pay", (*names, "OOIP_M3", "OOIP_BBL"), reservoir)
    if np.isfinite(w.result.total("GROSS_TVD")):
        vertical = ("TOP_TVD", "BASE_TVD", "GROSS_TVD", "NET_TVD", "PAY_TVD", "HCPT_TVD")
        w.terms.add("TVD")
        yield by_zone(w, "vertical", vertical, results)


def _stretch_series(
    w: Writer, stretches: Sequence[Stretch], figures: Sequence[str]
) -> list[Series]:
    series = [
        w.words("zone", (w.text.zone(s.zone) for s in stretches)),
        w.zone_figure("TOP", (s.top for s in stretches)),
        w.zone_figure("BASE", (s.base for s in stretches)),
        w.numbers(w.text("head.thickness"), w.unit, (s.base - s.top for s in stretches), 1),
        *(
            w.zone_figure(name, (s.figures.get(name, np.nan) for s in stretches))
            for name in figures
        ),
    ]
    return [one for one in series[len(w.result.results) == 1 :] if has_values(one)]


def _thickest(w: Writer, table: Table, stretches: Sequence[Stretch]) -> Table:
    if len(stretches) <= _MOST_INTERVALS + 5:
        return table
    thickness = np.array([s.base - s.top for s in stretches]).round(6)
    kept = np.sort(np.argsort(-thickness, kind="stable")[:_MOST_INTERVALS])
    share = percent(thickness[kept].sum() / thickness.sum(), 0)
    note = w.text("table.thickest", shown=_MOST_INTERVALS, count=len(stretches), share=share)
    rows = [table.rows[index] for index in kept]
    return replace(table, rows=rows, all_rows=table.rows, note=f"{table.note} {note}".strip())


def pay_intervals(w: Writer) -> Iterator[Table]:
    if w.result.has("PAY") and (stretches := flagged_stretches(w.result, "PAY")):
        series = _stretch_series(w, stretches, ("PHIE", "SW", "HCPT"))
        yield _thickest(w, w.table("pay_intervals", series), stretches)


def permeable_intervals(w: Writer) -> Iterator[Table]:
    if w.result.has("PERMEABLE") and (stretches := flagged_stretches(w.result, "PERMEABLE")):
        series = _stretch_series(w, stretches, ("PHIE", "SW"))
        yield _thickest(w, w.table("permeable", series), stretches)


def oil_intervals(w: Writer) -> Iterator[Table]:
    if not w.result.has("FLUID") or not (stretches := flagged_stretches(w.result, "FLUID")):
        return
    series = _stretch_series(w, stretches, ("PHIE", "SW"))
    if intervals := w.result.well.intervals:
        shared = (sum(overlap([s], i.top, i.base) for i in intervals) for s in stretches)
        series.append(w.numbers(w.text("head.in_intervals"), w.unit, shared, 1))
    yield _thickest(w, w.table("oil_intervals", series), stretches)


def known_intervals(w: Writer) -> Iterator[Block]:
    """The well file's tested or productive intervals, against what the logs say of them."""
    intervals, text = w.result.well.intervals, w.text
    if not intervals:
        return
    thickness = [i.base - i.top for i in intervals]
    series = [
        w.words("interval", (text.prose(i.label) for i in intervals)),
        w.zone_figure("TOP", (i.top for i in intervals)),
        w.zone_figure("BASE", (i.base for i in intervals)),
        w.numbers(text("head.thickness"), w.unit, thickness, 1),
    ]
    for column in ("FLUID", "NET", "PAY"):
        if w.result.has(column):
            stretches = flagged_stretches(w.result, column)
            found = [overlap(stretches, i.top, i.base) for i in intervals]
            series.append(w.numbers(text(f"flag.{column}"), w.unit, found, 1))
            if column == "FLUID":
                oil = w.length(sum(s.base - s.top for s in stretches))
                yield Paragraph(
                    text(
                        "results.oil_agreement",
                        oil=oil,
                        shared=w.length(sum(found)),
                        known=w.length(sum(thickness)),
                    )
                )
    yield w.table("intervals", [one for one in series if has_values(one)])
