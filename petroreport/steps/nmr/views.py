"""The T2 distribution and the fluids as tracks, their means by zone, and the fit to core."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.plugin import (
    Array,
    Axis,
    Interpretation,
    Line,
    Paragraph,
    Plot,
    Shade,
    Spectrum,
    Table,
    Trace,
    Tracks,
    Writer,
    decades,
    palette,
    zone_mean,
)
from petroreport.steps.nmr import has_nmr
from petroreport.steps.nmr.distribution import Distribution
from petroreport.steps.nmr.feeds import NmrFit

_USUAL_TIMES = 0.3, 3000.0  # ms
_LONG_TIMES = 0.3, 10_000.0
_MOST_DRAWN = 40  # bins; a track has no room for more
_CAPILLARY = "#a9c4dc"


def t2_track(t: Tracks) -> Iterator[Any]:
    if not has_nmr(t.result):
        return
    found = t.result.found(Distribution)
    is_long = any(distribution.times[-1] > _USUAL_TIMES[1] for *_, distribution in found)
    log_mean = t.trace("T2LM", _LONG_TIMES if is_long else _USUAL_TIMES, palette.INK)
    if log_mean is None:
        return
    log_mean = replace(log_mean, logarithmic=True)
    for edges, amounts in _along_well(t.result).items():
        yield Spectrum(log_mean, np.array(edges), amounts, palette.BLUE)
    cutoffs = np.full(t.result.depth.size, np.nan)
    for zone, record in t.result.records("nmr"):
        cutoffs[zone.rows] = record.number("cutoff") or np.nan
    if np.isfinite(cutoffs).any():
        line = replace(log_mean, column="T2_CUTOFF", label=t.text("nmr.cutoff"), values=cutoffs)
        yield replace(line, colour=palette.RED, style="dashed")
    yield log_mean


def _along_well(result: Interpretation) -> dict[tuple[float, ...], Array]:
    """By the edges of each set of bins, their porosity per decade of T2."""
    drawn: dict[tuple[float, ...], Array] = {}
    for zone, _, distribution in result.found(Distribution):
        count = distribution.times.size
        starts = np.arange(0, count, int(np.ceil(count / _MOST_DRAWN)))
        edges = distribution.edges[[*starts, count]]
        porosity = np.add.reduceat(distribution.porosity, starts)
        if tuple(edges) not in drawn:
            drawn[tuple(edges)] = np.zeros((starts.size, result.depth.size))
        drawn[tuple(edges)][:, zone.rows] = porosity / np.diff(np.log10(edges))[:, None]
    return drawn


def _sees_clay_water(result: Interpretation) -> bool:
    """Curves that leave it out give zero at every depth, which is no measurement."""
    return bool(np.any(result.columns.get("NMR_CLAY_BOUND", 0) > 0))


def fluids_track(t: Tracks) -> Iterator[Any]:
    """From the right: free fluid, then the bound, as the porosity track has its pores."""
    if not has_nmr(t.result):
        return
    total = t.trace("PHI_NMR", (t.reach("PHI_NMR", 0.15, 0.3, 0.4, 0.5, 0.6), 0), palette.INK)
    if total is None:
        return
    columns, bound_edge = t.result.columns, total
    yield total
    if _sees_clay_water(t.result):
        bound_edge = _edge(total, total.values - np.nan_to_num(columns["NMR_CLAY_BOUND"]))
        yield Shade(total, bound_edge, palette.RULE, t.text("short.NMR_CLAY_BOUND"))
    if t.result.has("NMR_FREE"):
        free = _edge(total, columns["NMR_FREE"])
        yield Shade(bound_edge, free, _CAPILLARY, t.text("short.NMR_BOUND"))
        yield Shade(free, 1.0, palette.SAND, t.text("short.NMR_FREE"))


def _edge(total: Trace, values: Array) -> Trace:
    return replace(total, values=values, style="hidden")


def means_table(w: Writer) -> Iterator[Table]:
    if not (has_nmr(w.result) and w.result.has("PHI_NMR")):
        return
    zones = w.zones_with("PHI_NMR")
    clay_bound = ("NMR_CLAY_BOUND",) if _sees_clay_water(w.result) else ()
    volumes = ("PHI_NMR", *clay_bound, "NMR_BOUND", "NMR_FREE")
    series = [w.zone_names(zones), *w.zone_means(volumes, zones)]
    if w.result.has("T2LM"):
        means = (np.exp(zone_mean(zone, np.log(w.result.columns["T2LM"]))) for zone in zones)
        series.append(w.numbers(w.short("T2LM"), "ms", means, None))
    yield w.table("nmr", series, note=w.text("nmr.bound_has_clay") if clay_bound else "")


def fit_to_core(w: Writer) -> Iterator[Table | Plot]:
    fits = {record.method.name: fit for _, record, fit in w.result.found(NmrFit)}
    for fit in fits.values():
        errors = {"fitted": fit.error, "unfitted": fit.error_unfitted}
        errors["by_porosity"] = fit.error_by_porosity
        series = [
            w.words("nmr_law", (w.text(f"nmr.law.{key}") for key in errors)),
            w.numbers(w.text("head.nmr_error"), "log₁₀", errors.values(), 2),
            w.numbers(w.text("head.nmr_factor"), "", (10**x for x in errors.values()), 1),
        ]
        note = w.text("nmr.fit_used") if fit.is_used else w.text("nmr.fit_not_used")
        yield w.table("nmr_fit", series, {"plugs": fit.depth.size}, note=note)
        span = decades(np.r_[fit.measured, fit.predicted])
        x, y = (Axis(w.text(f"chart.nmr_{key}"), span, True) for key in ("plugs", "law"))
        plugs = Line(fit.measured, fit.predicted, 0, "", palette.BLUE, "o", 3)
        yield Plot("nmr-fit", x, y, [Line(span, span, 0.6, "--"), plugs])


def not_independent(w: Writer) -> Iterator[Paragraph]:
    if any(fit.is_used for *_, fit in w.result.found(NmrFit)):
        yield Paragraph(w.text("nmr.not_independent"))
