"""Figures of results: agreement, the effect of cutoffs, uncertainty, and conditions with depth."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from petroreport.equations.water import fahrenheit
from petroreport.figures.canvas import width_of
from petroreport.figures.crossplots.chart import (
    HEIGHT,
    WIDTH,
    Chart,
    chart,
    column_label,
    frame,
    label,
    legend,
    scatter,
    swatch,
)
from petroreport.figures.crossplots.grid import Axis
from petroreport.figures.picture import NUMBER_SIZE, Picture
from petroreport.inputs.well import Array
from petroreport.language import Term, Text, pretty_unit
from petroreport.results.agreement import Pairs
from petroreport.results.columns import curve_column
from petroreport.results.interpretation import Interpretation, Uncertainty
from petroreport.steps.pay import SPOKES
from petroreport.steps.sensitivity import CutoffCurve
from petroreport.views import palette as ink

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SMALL = 57.0  # millimetres: three to a row


def _covering(*arrays: Array) -> tuple[float, float]:
    values = np.concatenate([array[np.isfinite(array)] for array in arrays])
    pad = 0.06 * np.ptp(values) or 0.05 * abs(values[0]) or 1.0
    return float(values.min() - pad), float(values.max() + pad)


def agreement(result: Interpretation, text: Text, pairs: Pairs, source: str) -> Chart:
    """Ours against core or a reference, with the line of perfect agreement."""
    is_log = pairs.column == "PERM"
    span = _covering(*(np.log10(x) if is_log else x for x in (pairs.ours, pairs.theirs)))
    span = (10 ** max(span[0], -3), 10 ** max(span[1], -2)) if is_log else span

    def draw(axes: Axes) -> None:
        present = [int(index) for index in np.unique(pairs.zone)]
        handles = [
            scatter(
                axes, pairs.theirs[pairs.zone == i], pairs.ours[pairs.zone == i], i, pairs.ours.size
            )
            for i in present
        ]
        axes.plot(span, span, color=ink.INK, lw=0.6, zorder=3)
        if len(present) <= 12:
            legend(axes, handles, [text.zone(result.well.zones[i].name) for i in present])

    name = column_label(text, pairs.column)
    x, y = (Axis(f"{text(f'chart.{who}')}: {name}", span, is_log) for who in (source, "ours"))
    return chart(f"agreement_{source}", x, y, draw, quantity=Term(f"column.{pairs.column}"))


def reconstruction(result: Interpretation, text: Text) -> Chart:
    """Each log that the mineral model was fitted to, against what the model gives back."""
    logs = [c.removesuffix("_REC") for c in result.columns if c.endswith("_REC") and result.has(c)]
    side = 2 * WIDTH / max(len(logs), 4)

    def draw(figure: Figure) -> None:
        for index, log in enumerate(logs):
            measured, model = result.columns[log], result.columns[f"{log}_REC"]
            span = _covering(np.nanpercentile(measured[np.isfinite(model)], [0.5, 99.5]), model)
            name = f"{log} ({pretty_unit(curve_column(log).unit)})"
            axes = frame(figure, Axis(name, span), Axis("", span))
            box = ((index * side + 7) / (side * len(logs)), 9 / (side + 3))
            axes.set_position((*box, (side - 8) / (side * len(logs)), (side - 8) / (side + 3)))
            axes.locator_params(nbins=3)
            axes.plot(
                measured, model, ".", ms=1.6, mew=0, alpha=0.5, color=ink.BLUE, rasterized=True
            )
            axes.plot(span, span, color=ink.INK, lw=0.5)

    return Chart("reconstruction", Picture(side * len(logs), side + 3, draw), {})


def pay_against_cutoff(
    result: Interpretation, text: Text, curve: CutoffCurve, narrow: bool
) -> Chart:
    column = curve.name.upper()
    x = Axis(column_label(text, column), (curve.cutoffs[0], curve.cutoffs[-1]), column == "PERM")
    y = Axis(f"{text('column.PAY')} ({result.depth_unit})", (0, 1.08 * curve.pay.max() or 1.0))

    def draw(figure: Figure) -> None:
        axes = frame(figure, x, y)
        axes.fill_between(curve.cutoffs, curve.pay, color=ink.GREEN, alpha=0.13, lw=0)
        axes.plot(curve.cutoffs, curve.pay, color=ink.GREEN, lw=1.1)
        axes.vlines(curve.chosen, *y.span, ink.INK, "--", lw=0.6)

    picture = Picture(_SMALL if narrow else WIDTH, 48, draw)
    return Chart("cutoff", picture, {"quantity": text.get(f"short.{column}", column)})


def tornado(result: Interpretation, text: Text, found: Uncertainty) -> Chart:
    swings = found.swings[:12]
    span = _covering(np.array([found.centre, *(end for swing in swings for end in swing.hcpt)]))

    def draw(figure: Figure) -> None:
        labels = (text.parameter(swing.path, swing.zone) for swing in swings)
        names = [name if len(name) < 38 else name[:36] + "…" for name in labels]
        x = Axis(f"HCPT ({result.depth_unit})", span)
        left = max(width_of(name, NUMBER_SIZE) for name in names) + 3
        y = Axis("", (max(len(swings), 4) - 0.4, -0.6), ruled=False)
        axes = frame(figure, x, y, left=left)
        axes.set_yticks(range(len(swings)), names)
        colours = ink.BLUE, ink.MOVED
        for end, colour in enumerate(colours):
            lengths = [swing.hcpt[end] - found.centre for swing in swings]
            axes.barh(range(len(swings)), lengths, 0.6, found.centre, color=colour)
        axes.axvline(found.centre, color=ink.INK, lw=0.6)
        ends = [text("chart.low_value"), text("chart.high_value")]
        legend(axes, [swatch(colour) for colour in colours], ends)

    return Chart("tornado", Picture(WIDTH, 56, draw), {})


def outcomes(result: Interpretation, text: Text, found: Uncertainty) -> Chart:
    hcpt = found.totals["HCPT"]
    counts, edges = np.histogram(hcpt, 30, _covering(hcpt))

    def draw(figure: Figure) -> None:
        x = Axis(f"HCPT ({result.depth_unit})", (edges[0], edges[-1]))
        axes = frame(figure, x, Axis(text("chart.runs"), (0, 1.2 * counts.max())))
        axes.stairs(counts, edges, fill=True, color=ink.HYDROCARBON, alpha=0.8)
        for name, value in zip(
            ("P90", "P50", "P10"), np.percentile(hcpt, [10, 50, 90]), strict=True
        ):
            axes.axvline(value, color=ink.INK, lw=0.6, ls="--")
            label(axes, value, 1.13 * counts.max(), name, (0, 0))

    return Chart("outcomes", Picture(WIDTH, 56, draw), {"runs": found.runs})


def with_depth(result: Interpretation, text: Text, column: str, temperature_unit: str) -> Chart:
    values, name = result.columns[column], column_label(text, column)
    if column == "TEMP":
        values = fahrenheit(values) if temperature_unit == "degF" else values
        name = f"{text('column.TEMP')} ({pretty_unit(temperature_unit)})"
    top, base = _covering(result.depth[np.isfinite(values)])

    def draw(figure: Figure) -> None:
        y = Axis(f"{text('column.DEPTH')} ({result.depth_unit})", (base, top))
        axes = frame(figure, Axis(name, _covering(values)), y, left=12)
        axes.plot(
            values, result.depth, "o", ms=2, mew=0, color=ink.RED if column == "TEMP" else ink.BLUE
        )

    return Chart("with_depth", Picture(WIDTH, 52, draw), {"quantity": Term(f"column.{column}")})


def electrofacies(shapes: Sequence[tuple[str, Array]]) -> Chart:
    angles = np.pi / 2 - np.arange(len(SPOKES)) * 2 * np.pi / len(SPOKES)
    spokes = np.array([np.cos(angles), np.sin(angles)])
    closed = [*range(len(SPOKES)), 0]

    def draw(figure: Figure) -> None:
        axes = frame(figure, Axis("", (-1.4, 1.4)), Axis("", (-1.05, 1.3)), left=2.5)
        axes.set_axis_off()
        axes.set_aspect("equal")
        for ring in (0.25, 0.5, 0.75, 1.0):
            axes.plot(*(spokes * ring)[:, closed], color=ink.GRID_STRONG, lw=0.4)
            label(axes, 0, ring, f"{ring:g}", (-2, 0), size=5.6, color=ink.MUTED)
        for name, (x, y) in zip(SPOKES, spokes.T, strict=True):
            axes.plot([0, x], [0, y], color=ink.GRID_STRONG, lw=0.4)
            label(axes, 1.17 * x, 1.15 * y, name.upper(), (0, 0), size=7.5)
        handles = []
        for index, (_, lengths) in enumerate(shapes):
            colour, marker = ink.series(index)
            corners = (spokes * np.clip(lengths, 0, 1.08))[:, closed]
            handles += axes.plot(*corners, marker=marker, ms=2.8, mew=0, color=colour)
        legend(axes, handles, [name for name, _ in shapes])

    return Chart("electrofacies", Picture(WIDTH, HEIGHT, draw), {})
