"""Plots of agreement with core or a reference, and of the Monte Carlo runs."""

import numpy as np

from petroreport.engine.uncertainty import RANKS
from petroreport.language import Term, Text
from petroreport.results.agreement import Pairs
from petroreport.results.interpretation import Uncertainty
from petroreport.views import palette as ink
from petroreport.views.plots import (
    Area,
    Axis,
    Bars,
    Dots,
    Key,
    Label,
    Layer,
    Line,
    Plot,
    column_label,
    covering,
    rules,
)
from petroreport.views.writer import Writer

_SIZE = 86.0, 56.0


def agreement_plot(text: Text, pairs: Pairs, source: str) -> Plot:
    is_log, name = pairs.column == "PERM", column_label(text, pairs.column)
    span = covering(*(np.log10(x) if is_log else x for x in (pairs.ours, pairs.theirs)))
    span = (10 ** max(span[0], -3), 10 ** max(span[1], -2)) if is_log else span
    x, y = (Axis(f"{text(f'chart.{who}')}: {name}", span, is_log) for who in (source, "ours"))
    layers = Dots(pairs.theirs, pairs.ours, pairs.zone), Line(span, span)
    return Plot(f"agreement_{source}", x, y, layers, {"quantity": Term(f"column.{pairs.column}")})


def tornado(w: Writer, found: Uncertainty) -> Plot:
    swings = found.swings[:12]
    labels = (w.text.parameter(swing.path, swing.zone) for swing in swings)
    names = [name if len(name) < 38 else name[:36] + "…" for name in labels]
    ends = np.array([swing.hcpt for swing in swings]).T
    x = Axis(f"HCPT ({w.unit})", covering(np.array([found.centre]), *ends))
    y = Axis("", (max(len(swings), 4) - 0.4, -0.6), names=names)
    key = [(w.text("chart.low_value"), ink.BLUE, "s"), (w.text("chart.high_value"), ink.MOVED, "s")]
    bars = (Bars(found.centre, end - found.centre, k[1]) for end, k in zip(ends, key, strict=True))
    return Plot(
        "tornado", x, y, [*bars, *rules([found.centre], y, style="-"), Key(key)], size=_SIZE
    )


def outcomes(w: Writer, found: Uncertainty) -> Plot:
    hcpt = found.totals["HCPT"]
    counts, edges = np.histogram(hcpt, 30, covering(hcpt))
    x = Axis(f"HCPT ({w.unit})", (edges[0], edges[-1]))
    y = Axis(w.text("chart.runs"), (0, 1.2 * counts.max()))
    marks = {name: float(np.percentile(hcpt, rank)) for name, rank in RANKS.items()}
    labels = (Label((value, 1.13 * counts.max()), name) for name, value in marks.items())
    layers: list[Layer] = [
        Area(edges, counts.astype(float), ink.HYDROCARBON, 0.8),
        *rules(marks.values(), y),
        *labels,
    ]
    return Plot("outcomes", x, y, layers, {"runs": found.runs}, _SIZE)
