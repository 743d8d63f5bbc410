"""Tables with one row per zone or per interval."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from petroreport.document.model import Block
from petroreport.results.columns import ZONES
from petroreport.results.interpretation import ZoneResult
from petroreport.results.totals import flagged_stretches, overlap, well_totals
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.writer import Series, Writer, has_values, is_volume, reported

_FEWEST_ROWS = 3


def by_zone(
    w: Writer, key: str, names: Sequence[str], zones: Sequence[ZoneResult], total: bool = True
) -> Table:
    totals = well_totals(w.result) if total and len(zones) > 1 else {}
    return w.table(key, _series(w, names, zones, totals), last_is_total=bool(totals))


def _series(
    w: Writer, names: Sequence[str], zones: Sequence[ZoneResult], totals: Mapping[str, float]
) -> list[Series]:
    summaries = [zone.summary for zone in zones] + [totals] * bool(totals)
    labels = [w.text.zone(zone.zone.name) for zone in zones] + [w.text("head.total")] * bool(totals)
    wanted = (
        name for name in names if any(np.isfinite(z.summary.get(name, np.nan)) for z in zones)
    )
    series = [w.zone_figure(name, (s.get(name, np.nan) for s in summaries)) for name in wanted]
    return [w.words("zone", labels), *series]


def headline_table(w: Writer, room: int) -> Iterator[Table]:
    """For the summary: as many zones as there is room for, those that matter most."""
    results, totals = w.result.results, well_totals(w.result)
    if len(results) == 1:
        return
    of_pay = "_PAY" if totals["PAY"] > 0 else ""
    measures = [w.thickness(name) for name in ("HCPT", "PAY", "NET")]
    worth = [np.nan_to_num([z.summary.get(x, 0.0) for x in measures]).tolist() for z in results]
    ranked = sorted(range(len(results)), key=worth.__getitem__, reverse=True)
    # To leave out a zone or two would save less room than it takes to say so.
    room = len(results) if len(results) <= room + 2 else room
    if len(results) > max(room, _FEWEST_ROWS):
        ranked = [i for i in ranked if any(worth[i])] or ranked
    zones = [results[index] for index in sorted(ranked[: max(room, _FEWEST_ROWS)])]
    datum = depth_datum(w)
    names = ["TOP", *([f"TOP_{datum}", f"BASE_{datum}"] if datum else ["BASE"])]
    names += [*map(w.thickness, ("GROSS", "NET", "PAY")), f"PHIE{of_pay}", f"SW{of_pay}"]
    series = _series(w, [*names, w.thickness("HCPT")], zones, totals)
    if datum:
        w.terms.update(["MD", datum])
        series[1] = replace(series[1], column=replace(series[1].column, head=w.text("head.top_md")))
    if any(zone.zone.fluid for zone in zones):
        fluids = [z.zone.fluid and w.text(f"fluid.{z.zone.fluid}") for z in zones]
        series.insert(1, w.words("fluid", [*fluids, ""]))
    notes = [w.text("table.headline.vertical" if datum else "table.headline.measured")]
    if not of_pay and totals["NET"] > 0:
        notes.append(w.text("table.headline.of_net"))
    if any(zone.zone.repeats for zone in results):
        notes.append(w.text("table.headline.repeats"))
    if len(zones) < len(results):
        notes.append(w.text("table.headline.some", shown=len(zones), count=len(results)))
    note = " ".join(notes)
    yield w.table("headline", series, note=note, last_is_total=True, dense=True, sheet=False)


def depth_datum(w: Writer) -> str:
    """TVDSS, or TVD where the elevation is unknown; empty if the report is in measured depth."""
    return ("TVDSS" if "TVDSS" in w.result.columns else "TVD") if w.is_vertical else ""


@reported("pay", 10)
def _detail_tables(w: Writer) -> Iterator[Table]:
    results = w.result.results
    measured = ["TOP", "BASE", "GROSS", "NET", "PAY", "NTG", "VCL", "PHIE", "SW", "HCPT"]
    if w.result.total("MISSING") > 0.05 and w.result.has("NET"):
        measured.insert(3, "MISSING")
    yield by_zone(w, "zones", measured, results)
    if np.isfinite(w.result.total("GROSS_TVD")):
        depths = ("TOP_TVD", "BASE_TVD", "TOP_TVDSS", "BASE_TVDSS")
        w.terms.update({"TVD", "TVDSS"} & w.result.columns.keys())
        vertical = (*depths, "GROSS_TVD", "NET_TVD", "PAY_TVD", "HCPT_TVD")
        yield by_zone(w, "vertical", vertical, results)
    if reservoir := [zone for zone in results if zone.summary["NET"] > 0]:
        names = ("NET", "PERM_ARITH", "PERM_GEOM", "PERM_HARM", "PAY", "PHIE_PAY", "SW_PAY", "HCPT")
        volumes = (name for name, column in ZONES.items() if column.summed and is_volume(name))
        yield by_zone(w, "pay", (*names, *volumes), reservoir)


@reported("oil", 900)
def _known_intervals(w: Writer) -> Iterator[Block]:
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
