"""TOC as a track, its means by zone, and its comparison with the laboratory."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.plugin import (
    Axis,
    Line,
    Paragraph,
    Plot,
    Shade,
    Table,
    Tracks,
    Writer,
    palette,
    weighted_mean,
)
from petroreport.steps.toc import has_toc
from petroreport.steps.toc.lab import (
    Comparison,
    compare,
    is_replaced_by_mean,
    lab_values,
    zones_that_fail,
)

_ORGANIC = "#d9cbb5"


def toc_track(t: Tracks) -> Iterator[Any]:
    if not has_toc(t.result):
        return
    depth, lab = lab_values(t.result)
    scales = [x for x in (2.0, 5.0, 10.0, 20.0) if not lab.size or x >= np.percentile(lab, 97)]
    if toc := t.trace("TOC", (0, t.reach("TOC", *scales, 50.0)), palette.INK):
        yield from (toc, Shade(0.0, toc, _ORGANIC))
        if lab.size:
            samples = replace(toc, label=t.text("toc.lab"), values=lab, depth=depth)
            yield replace(samples, colour=palette.RED, style="dots")


def _verdict(w: Writer, comparison: Comparison) -> str:
    if comparison.verdict == "few":
        return w.text("toc.unchecked")
    verdict = "replaced" if is_replaced_by_mean(w.result) else comparison.verdict
    errors = {"error": comparison.error, "of_mean": comparison.error_of_mean}
    return w.text(f"toc.{verdict}", samples=comparison.lab.size, **errors)


def sentence(w: Writer) -> Iterator[str]:
    if has_toc(w.result):
        mean = weighted_mean(w.result.columns["TOC"], w.result.thickness_in(w.result.results))
        verdict = "replaced" if is_replaced_by_mean(w.result) else compare(w.result).verdict
        failing = zones_that_fail(w.result)
        if verdict == "holds" and failing:
            verdict = "holds_in_part"
        yield w.text(f"toc.summary.{verdict}", mean=float(mean), zones=failing)


def section(w: Writer) -> Iterator[Paragraph | Table | Plot]:
    if not has_toc(w.result):
        return
    comparison, zones = compare(w.result), w.zones_with("TOC")
    yield Paragraph(_verdict(w, comparison))
    yield w.table("toc", [w.zone_names(zones), *w.zone_means(("TOC", "V_KEROGEN", "PHIT"), zones)])
    if comparison.lab.size:
        yield _comparison_table(w, comparison)
        span = 0.0, 1.05 * float(max(comparison.lab.max(), comparison.estimate.max(), 1))
        x, y = (Axis(w.text(f"chart.toc_{key}"), span) for key in ("lab", "logs"))
        samples = Line(comparison.lab, comparison.estimate, 0, "", palette.BLUE, "o", 2.6)
        mean = Line(span, [comparison.lab.mean()] * 2, 0.7, ":", palette.RED)
        yield Plot("toc-lab", x, y, [samples, Line(span, span, 0.6, "--"), mean])


def _comparison_table(w: Writer, whole: Comparison) -> Table:
    by_zone = ((zone, whole.between(zone.top, zone.base)) for zone in w.result.well.zones)
    lines = [(w.text.zone(zone.name), part) for zone, part in by_zone if part.lab.size]
    if len(lines) != 1:
        lines.append((w.text("head.total"), whole))
    parts = [part for _, part in lines]
    series = [
        w.words("zone", (name for name, _ in lines)),
        w.numbers(w.text("head.toc_samples"), "", (part.lab.size for part in parts), 0),
        w.numbers(w.text("toc.lab"), "wt%", (part.lab.mean() for part in parts), 2),
        w.numbers(w.text("head.toc_logs"), "wt%", (part.estimate.mean() for part in parts), 2),
        w.numbers(w.text("head.toc_error"), "wt%", (part.error for part in parts), 2),
        w.numbers(w.text("head.toc_of_mean"), "wt%", (part.error_of_mean for part in parts), 2),
        w.words("toc_verdict", (w.text(f"toc.verdict.{part.verdict}") for part in parts)),
    ]
    return w.table("toc_lab", series, last_is_total=len(lines) > 1)
