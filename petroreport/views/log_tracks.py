"""The tracks that show the logs themselves. Each step declares those of its results."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.results.agreement import reference_pay
from petroreport.results.interpretation import Interpretation
from petroreport.results.thickness import runs_of
from petroreport.results.totals import repeats_measured_depth
from petroreport.views import palette as ink
from petroreport.views.track_maker import Tracks, on_track, track
from petroreport.views.tracks import Bar, Shade, Span, Trace

_Scale = tuple[float, float]
# A conventional scale is kept unless the curve would run off it, or keep to this share of it.
_FLAT = 0.5


def rests_on_sonic(result: Interpretation) -> bool:
    return any("DT" in r.method.needs or "dt_fluid" in r.used for r in result.all_records)


@track("zones", 0, width=6.0)
def _zones_track(t: Tracks) -> Iterator[Any]:
    zones = [zone for zone in t.result.well.zones if zone.base > zone.top]
    spans = (
        Span(z.top, z.base, t.text.zone(z.name), ink.ZONE_TINTS[i % 2]) for i, z in enumerate(zones)
    )
    yield Bar(t.text("track.zones"), ink.ZONE_TINTS[0], tuple(spans))


@track("gr", 10, width=25.0)
def _gr_track(t: Tracks) -> Iterator[Any]:
    scale = _gamma_scale(t, "GR" if t.result.has("GR") else "CGR")
    gr = t.trace("GR", scale, ink.GREEN) or t.trace("CGR", scale, ink.GREEN)
    yield gr
    yield t.trace("SP", _sp_scale(t), ink.BLUE, "dashed")
    is_slim = t.usual_range("CALI")[0] < 6 and t.usual_range("CALI")[1] <= 14
    hole = (4.0, 14.0) if is_slim else (6.0, t.reach("CALI", 16.0, 26.0))
    caliper = t.trace("CALI", hole, ink.INK, "dotted")
    yield caliper
    if gr:
        yield Shade(0.0, gr, "#eef3e6")
    if caliper and (bit := t.trace("BS", hole, ink.RULE, "hidden", like="CALI")):
        yield from (bit, Shade(bit, caliper, ink.WASHOUT))


def _gamma_scale(t: Tracks, column: str) -> _Scale:
    """Old tools were not calibrated in API units, and may never read more than a few tens."""
    _, high = t.usual_range(column)
    if high < _FLAT * 150:
        headroom = 1.15  # for the few readings beyond the usual range
        return 0.0, next(limit for limit in (10.0, 25.0, 50.0, 100.0) if headroom * high <= limit)
    return 0.0, t.reach(column, 150, 200, 300, 500)


def _resistivity_scale(t: Tracks) -> _Scale:
    """Whole decades, from 0.2 to 2000 unless the deep resistivity calls for others."""
    low, high = t.usual_range("RT")
    left = 0.02 if low < 0.2 else 0.2
    if high > 2000:
        return (2.0 if low >= 2 else left), 20_000.0
    return left, (200.0 if high < 20 or (low < 0.2 and high <= 200) else 2000.0)


def _neutron_and_density_scales(t: Tracks) -> tuple[_Scale, _Scale]:
    """On each pair of scales, the two curves overlie in wet limestone."""
    lightest, densest = t.usual_range("RHOB")
    if not (lightest < 1.95 or t.usual_range("NPHI")[1] > 0.45):
        return (0.45, -0.15), (1.95, 2.95)
    return ((0.6, -0.15), (1.7, 2.95)) if densest > 2.7 else ((0.6, 0.0), (1.7, 2.7))


def _sp_scale(t: Tracks) -> tuple[float, float]:
    if not t.result.has("SP"):
        return -160, 40
    low, high = np.nanpercentile(t.result.columns["SP"][t.result.in_zones], [1, 99])
    right = 20 * np.ceil((high + 5) / 20)  # a multiple of 20 mV, at least 5 mV beyond the curve
    width = 100 * np.ceil((right - low) / 100)
    return float(right - width), float(right)


@track("depth", 20, width=10.0)
def _depth_track(t: Tracks) -> Iterator[Any]:
    """Its curve is the other depth, which is printed beside the log's own."""
    if t.result.well.report.get("log_depth", "md") != "md":
        yield Trace("MD", "MD", t.result.depth_unit, t.result.depth, 0, 1, ink.MUTED, "hidden")
        return
    if repeats_measured_depth(t.result):
        return
    vertical = "TVDSS" if t.result.has("TVDSS") else "TVD"
    yield t.trace(vertical, (0, 1), ink.MUTED, "hidden")


@track("resistivity", 30, width=25.0)
def _resistivity_track(t: Tracks) -> Iterator[Any]:
    columns, scale = t.result.columns, _resistivity_scale(t)
    shallow = "RXO" if t.logged("RXO") else "RMICRO"
    corrected = t.logged("RT") or not np.array_equal(
        columns.get("RT", ()), columns.get("RDEEP", ()), equal_nan=True
    )
    yield t.trace(shallow, scale, ink.BLUE, "dotted", like="RT")
    yield t.trace("RSHAL", scale, ink.GREEN, "dashed", like="RT")
    if corrected and t.logged("RDEEP"):
        yield t.trace("RDEEP", scale, ink.ORANGE, like="RT")
    else:
        yield t.trace("RMED", scale, ink.ORANGE, like="RT")
    yield t.trace("RT" if corrected else "RDEEP", scale, ink.INK, like="RT")


@track("density-neutron", 40, width=25.0)
def _density_neutron_track(t: Tracks) -> Iterator[Any]:
    yield t.trace("PEF", (0, 10), ink.PURPLE, "dotted")
    neutron_scale, density_scale = _neutron_and_density_scales(t)
    neutron = t.trace("NPHI", neutron_scale, ink.BLUE, "dashed")
    density = t.trace("RHOB", density_scale, ink.RED)
    yield from (neutron, density)
    if density and neutron:
        yield from (Shade(density, neutron, ink.SAND), Shade(neutron, density, ink.SHALE))


@track("sonic", 50, room="spare", wanted=rests_on_sonic)
def _sonic_track(t: Tracks) -> Iterator[Any]:
    yield t.trace("DT", (t.reach("DT", 140, 190, 240), 40), ink.INK)


@track("flags", 900, width=0)
def _flags_track(t: Tracks) -> Iterator[Any]:
    if (bad_hole := t.flag("BAD_HOLE", ink.MUTED)) and bad_hole.spans:
        yield bad_hole


@on_track("flags", 800)
def _pay_of_the_reference(t: Tracks) -> Iterator[Bar]:
    if (pay := reference_pay(t.result)) is not None:
        spans = tuple(
            Span(*zone.cells.span(rows))
            for zone in t.result.results
            for rows in runs_of(pay[zone.zone.rows], zone.cells)
        )
        yield Bar(t.text("reference_pay.flag"), ink.PURPLE, spans)


@on_track("flags", 900)
def _tested_intervals(t: Tracks) -> Iterator[Any]:
    if intervals := t.result.well.intervals:
        spans = tuple(Span(i.top, i.base, t.text.prose(i.label)) for i in intervals)
        yield Bar(t.text("flag.intervals"), ink.INK, spans)
