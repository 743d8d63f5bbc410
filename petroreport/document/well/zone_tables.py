"""Tables with one row per zone or per interval."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.document.model import Block
from petroreport.results.columns import ZONES
from petroreport.results.interpretation import ZoneResult
from petroreport.results.stratigraphy import dip_of
from petroreport.results.totals import (
    flagged_between,
    flagged_stretches,
    is_measurable,
    repeats_measured_depth,
    reports_vertical_thickness,
    well_totals,
)
from petroreport.steps.volumetrics import volume_names
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.writer import Series, Writer, has_values, is_volume, reported

_FEWEST_ROWS = 3
_NOT_WORTH_LEAVING_OUT = 2  # zones; it would take more room to say that they were left out
# Each thickness is followed by the means that are weighted by it, and then by their product.
_OF_NET = ("NET", "NTG", "VCL", "PHIE", "SW", "PHIH")
_OF_PAY = ("PAY", "PHIE_PAY", "SW_PAY", "HCPT")


def by_zone(
    w: Writer,
    key: str,
    names: Sequence[str],
    zones: Sequence[ZoneResult],
    total: bool = True,
    **options: Any,
) -> Table:
    zones = _reached_by_logs(w, zones)
    totals = w.totals if total and len(zones) > 1 else {}
    return w.table(key, _series(w, names, zones, totals), last_is_total=bool(totals), **options)


def _reached_by_logs(w: Writer, zones: Sequence[ZoneResult]) -> list[ZoneResult]:
    """A list of tops often starts at the surface. Those above the logs would be rows of dashes."""
    return [zone for zone in zones if zone.cells.top.size or zone.zone.base > w.result.depth[0]]


def _series(
    w: Writer, names: Sequence[str], zones: Sequence[ZoneResult], totals: Mapping[str, float]
) -> list[Series]:
    """A column for each name that any of the zones has, with `totals` as the last row."""
    rows = [zone.summary for zone in zones]
    labels = [w.text.zone(zone.zone.name) for zone in zones]
    wanted = [name for name in names if any(np.isfinite(row.get(name, np.nan)) for row in rows)]
    if totals:
        rows.append(totals)
        labels.append(w.text("head.total"))
    series = [w.zone_figure(name, (row.get(name, np.nan) for row in rows)) for name in wanted]
    return [w.words("zone", labels), *series]


def headline_table(w: Writer, room: int) -> Iterator[Table]:
    """For the summary: as many zones as there is room for, those that matter most."""
    if len(w.result.results) == 1:
        return
    zones, datum = _zones_that_matter(w, room), depth_datum(w) if w.is_vertical else ""
    depths = ["TOP", f"TOP_{datum}", f"BASE_{datum}"] if datum else ["TOP", "BASE"]
    series = _series(w, [*depths, *_headline_figures(w)], zones, w.totals)
    if datum:
        w.terms.update(["MD", datum])
        series[1] = replace(series[1], column=replace(series[1].column, head=w.text("head.top_md")))
    if any(fluids := [_fluid_of(w, zone) for zone in zones]):
        series.insert(1, w.words("fluid", [*fluids, ""]))
    note = " ".join(_headline_notes(w, zones))
    yield w.table("headline", series, note=note, last_is_total=True, dense=True, sheet=False)


def _headline_figures(w: Writer) -> list[str]:
    if not w.is_about_pay:
        figures = ["GROSS", "NET", "NTG", "PHIE", "PHIH", "KH"]
        if w.shows_pay:
            figures.append("PAY")
    elif w.shows_pay:
        figures = ["GROSS", "NET", *_OF_PAY]
    else:
        figures = ["GROSS", "NET", "PHIE", "SW", "PHIH", "KH", "PAY"]
    figures += _unjudged_column(w)
    return [w.thickness(name) for name in w.meaningful(figures)]


def _fluid_of(w: Writer, zone: ZoneResult) -> str:
    return w.text(f"fluid.{zone.zone.fluid}") if holds_its_fluid(w, zone) else ""


def sole_fluid(zone: ZoneResult) -> str:
    """The fluid that the analyst named, unless a contact gives the zone pay of the other too."""
    other = {"oil": "PAY_GAS", "gas": "PAY_OIL"}.get(zone.zone.fluid, "")
    return "" if is_measurable(zone.summary.get(other, 0.0)) else zone.zone.fluid


def holds_its_fluid(w: Writer, zone: ZoneResult) -> bool:
    """Whether the analyst named its fluid, and its figures leave any room for that fluid."""
    holder = "NET" if zone.zone.fluid == "water" else "PAY"
    return bool(sole_fluid(zone)) and (w.shows(zone, holder) or np.isnan(zone.summary[holder]))


def _zones_that_matter(w: Writer, room: int) -> list[ZoneResult]:
    """In order of depth."""
    zones, most = _reached_by_logs(w, w.result.results), max(room, _FEWEST_ROWS)
    if len(zones) <= max(room + _NOT_WORTH_LEAVING_OUT, _FEWEST_ROWS):
        return zones

    def worth(zone: ZoneResult) -> list[float]:
        of_pay = ("HCPT", "PAY") if w.is_about_pay else ()
        measures = map(w.thickness, (*of_pay, "PHIH", "NET"))
        return [float(np.nan_to_num(zone.summary.get(name, 0.0))) for name in measures]

    ranked = sorted(zones, key=worth, reverse=True)
    best = ([zone for zone in ranked if any(worth(zone))] or ranked)[:most]
    return sorted(best, key=lambda zone: zone.zone.top)


def _headline_notes(w: Writer, shown: Sequence[ZoneResult]) -> Iterator[str]:
    every = _reached_by_logs(w, w.result.results)
    if w.is_horizontal:
        yield w.text("horizontal.table_note")
    else:
        yield w.text("table.headline.vertical" if w.is_vertical else "table.headline.measured")
    if not (w.shows_pay and w.is_about_pay) and w.totals["NET"] > 0:
        yield w.text("table.headline.of_net")
    if any(zone.zone.repeats for zone in every):
        yield w.text("table.headline.repeats")
    if len(shown) < len(every):
        yield w.text("table.headline.some", shown=len(shown), count=len(every))
    yield from _unlogged_note(w, shown)


def _unlogged_note(w: Writer, zones: Sequence[ZoneResult]) -> list[str]:
    shown = _reached_by_logs(w, zones)
    is_any_unlogged = any(not zone.cells.top.size and zone.summary["GROSS"] > 0 for zone in shown)
    return [w.text("table.unlogged_zones")] if is_any_unlogged else []


def depth_datum(w: Writer) -> str:
    """TVDSS, or TVD where the elevation is unknown; empty if the report is in measured depth."""
    if not reports_vertical_thickness(w.result):
        return ""
    return "TVDSS" if "TVDSS" in w.result.columns else "TVD"


@reported("pay", 10)
def _detail_tables(w: Writer) -> Iterator[Table]:
    zones = w.result.results
    extent = ["TOP", "BASE", "GROSS"]
    if is_measurable(w.result.total("MISSING")) and w.result.has("NET"):
        extent.append("MISSING")
    figures = w.meaningful([*extent, *_OF_NET, *_pay_columns(w)])
    table = by_zone(w, "zones", figures, zones)
    note = w.text("table.zones.note" if "PHIE_PAY" in figures else "table.zones.of_net")
    yield replace(table, note=" ".join([note, *_unlogged_note(w, zones)]))
    # The depths that a level hole passes through say nothing of the thickness of its beds.
    is_slanted = not (repeats_measured_depth(w.result) or w.is_horizontal)
    if is_slanted and np.isfinite(w.result.total("GROSS_TVD")):
        yield _vertical_table(w)
    if dipping := [zone for zone in zones if "GROSS_TST" in zone.summary]:
        yield _stratigraphic_table(w, dipping)
    reservoir = [zone for zone in zones if is_measurable(zone.summary["NET"])]
    if any("PERM_ARITH" in zone.summary for zone in reservoir):
        names = ("NET", "PHIE", "PHIH", "PERM_ARITH", "PERM_GEOM", "PERM_HARM", "KH")
        yield by_zone(w, "pay", w.meaningful(names), reservoir)
    yield from _volumes_table(w)


def _pay_columns(w: Writer) -> Sequence[str]:
    if w.totals["PAY"] > 0:
        return *_OF_PAY, *_unjudged_column(w)
    return ("PAY", "HCPT", *_unjudged_column(w)) if w.is_about_pay else ()


def _unjudged_column(w: Writer) -> list[str]:
    return ["UNJUDGED"] if is_measurable(w.totals["UNJUDGED"]) else []


def _stratigraphic_table(w: Writer, zones: Sequence[ZoneResult]) -> Table:
    names = ["GROSS_TST", "NET_TST", "PAY_TST"] if _pay_columns(w) else ["GROSS_TST", "NET_TST"]
    labels, *thicknesses = _series(w, names, zones, {})
    typed = [dip_of(w.result.well, zone.zone) for zone in zones]
    dips = w.numbers(w.text("head.dip"), "°", (dip.angle for dip in typed), 1)
    azimuths = w.numbers(w.text("head.dip_azimuth"), "°", (dip.azimuth for dip in typed), 0)
    return w.table("stratigraphic", [labels, *filter(has_values, [dips, azimuths]), *thicknesses])


def _vertical_table(w: Writer) -> Table:
    w.terms.update({"TVD", "TVDSS"} & w.result.columns.keys())
    depths = ("TOP_TVD", "BASE_TVD", "TOP_TVDSS", "BASE_TVDSS")
    figures = [f"{name}_TVD" for name in ("GROSS", "NET", "PHIE", "PHIH", "KH", *_pay_columns(w))]
    note = w.text("table.weighted_vertically")
    return by_zone(w, "vertical", [*depths, *figures], w.result.results, note=note)


def _volumes_table(w: Writer) -> Iterator[Table]:
    """Beside the pay that they were counted from, which is vertical wherever there is a survey."""
    volumes = volume_names(w)
    volumes += [x for x in ZONES if ZONES[x].summed and is_volume(x) and x not in volumes]
    zones = [x for x in w.result.results if any(x.summary.get(name, 0) > 0 for name in volumes)]
    if not zones:
        return
    is_vertical = all("PAY_TVD" in zone.summary for zone in zones)
    names = [f"{name}_TVD" if is_vertical else name for name in _OF_PAY]
    counted = well_totals(replace(w.result, results=tuple(zones))) if len(zones) > 1 else {}
    series = _series(w, [*names, *volumes], zones, counted)
    note = w.text("table.weighted_vertically") if is_vertical else ""
    yield w.table("in_place", series, last_is_total=bool(counted), note=note)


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
        w.words("test_result", (i.result and text(f"test_result.{i.result}") for i in intervals)),
    ]
    for column in ("FLUID", "NET", "PAY"):
        if w.result.has(column) and (column != "PAY" or _pay_columns(w)):
            found = [flagged_between(w.result, column, i.top, i.base) for i in intervals]
            series.append(w.numbers(text(f"flag.{column}"), w.unit, found, 1))
            if column == "FLUID":
                oil = w.length(sum(s.base - s.top for s in flagged_stretches(w.result, column)))
                yield Paragraph(
                    text(
                        "results.oil_agreement",
                        oil=oil,
                        shared=w.length(sum(found)),
                        known=w.length(sum(thickness)),
                    )
                )
    yield w.table("intervals", [one for one in series if has_values(one)])
