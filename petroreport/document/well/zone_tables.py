"""Tables with one row per zone or per interval."""

from collections.abc import Iterator, Sequence

import numpy as np

from petroreport.document.model import Block
from petroreport.results.interpretation import ZoneResult
from petroreport.results.totals import flagged_stretches, overlap, well_totals
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.writer import Writer, has_values, reported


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


@reported("pay", 10)
def _detail_tables(w: Writer) -> Iterator[Table]:
    results = w.result.results
    if reservoir := [zone for zone in results if zone.summary["NET"] > 0]:
        names = ("NET", "PERM_ARITH", "PERM_GEOM", "PERM_HARM", "PAY", "PHIE_PAY", "SW_PAY", "HCPT")
        yield by_zone(w, "pay", (*names, "OOIP_M3", "OOIP_BBL"), reservoir)
    if np.isfinite(w.result.total("GROSS_TVD")):
        vertical = ("TOP_TVD", "BASE_TVD", "GROSS_TVD", "NET_TVD", "PAY_TVD", "HCPT_TVD")
        w.terms.add("TVD")
        yield by_zone(w, "vertical", vertical, results)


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
