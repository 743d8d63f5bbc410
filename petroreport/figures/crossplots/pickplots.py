"""Figures that show how parameters were picked: clay histograms and crossplots, and Pickett."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from petroreport.figures.crossplots.chart import (
    HEIGHT,
    WIDTH,
    Chart,
    Cloud,
    chart,
    column_label,
    frame,
    label,
    legend,
    mark,
    swatch,
    widened,
)
from petroreport.figures.crossplots.grid import Axis
from petroreport.figures.picture import Picture
from petroreport.inputs.well import Array, Zone
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation, Mask, StepRecord
from petroreport.views import palette as ink

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BINS = 48
_MOST_PICKS = 4  # distinct picks of one indicator that get their own lines or plot
Runs = list[tuple[Zone, StepRecord]]


def _rows_of(result: Interpretation, runs: Runs) -> Mask:
    rows = np.zeros(result.depth.size, dtype=bool)
    for zone, _ in runs:
        rows[zone.rows] = True
    return rows


def clay_histograms(result: Interpretation, text: Text) -> Iterator[Chart]:
    by_curve: dict[str, Runs] = {}
    for zone, record in result.records("clay"):
        if "curve" in record.details and result.has(record.details["curve"]):
            by_curve.setdefault(record.details["curve"], []).append((zone, record))
    for curve, runs in by_curve.items():
        picture = Picture(WIDTH, HEIGHT, _Histogram(result, text, curve, runs).draw)
        yield Chart("clay-histogram", picture, {"curve": text(f"column.{curve}")})


class _Histogram:
    def __init__(self, result: Interpretation, text: Text, curve: str, runs: Runs) -> None:
        self._result, self._text, self._curve = result, text, curve
        self._zones = list({zone.name: zone for zone, _ in runs}.values())
        self._values = np.where(_rows_of(result, runs), result.columns[curve], np.nan)
        self._picks = {
            name: sorted(
                {value for _, record in runs if (value := record.number(name)) is not None}
            )
            for name in ("clean", "clay")
        }

    def _edges(self) -> Array:
        known = self._values[np.isfinite(self._values)]
        ends = [
            *np.percentile(known if known.size else [1.0], [0.5, 99.5]),
            *self._picks["clean"],
            *self._picks["clay"],
        ]
        if self._curve == "RT":
            return np.geomspace(min(ends) / 1.5, max(ends) * 1.5, _BINS + 1)
        pad = 0.08 * (max(ends) - min(ends)) or 1.0
        return np.linspace(min(ends) - pad, max(ends) + pad, _BINS + 1)

    def draw(self, figure: Figure) -> None:
        edges, apart = self._edges(), len(self._zones) <= 12
        groups = [self._values[zone.rows] for zone in self._zones] if apart else [self._values]
        stacks = np.cumsum([np.histogram(group, edges)[0] for group in groups], axis=0)
        x = Axis(column_label(self._text, self._curve), (edges[0], edges[-1]), self._curve == "RT")
        axes = frame(figure, x, Axis(self._text("chart.samples"), (0, 1.28 * max(stacks.max(), 1))))
        handles = []
        for zone, below, above in zip(self._zones, [0 * stacks[0], *stacks], stacks, strict=False):
            colour = ink.series(self._result.well.zones.index(zone))[0]
            axes.stairs(above, edges, baseline=below, fill=True, color=colour, lw=0)
            handles.append(swatch(colour))
        if apart:
            legend(axes, handles, [self._text.zone(zone.name) for zone in self._zones])
        for (name, values), side in zip(self._picks.items(), (3, -3), strict=True):
            axes.vlines(values, *axes.get_ylim(), ink.INK, "--", lw=0.7, zorder=3)
            for row, value in enumerate(values[:_MOST_PICKS]):
                words = f"{self._text(f'chart.{name}')} {value:.3g}"
                label(axes, value, axes.get_ylim()[1] * (0.96 - 0.05 * row), words, (side, 0))


def double_indicators(result: Interpretation, text: Text) -> Iterator[Chart]:
    groups: dict[Any, Runs] = {}
    for zone, record in result.records("clay"):
        if "points" in record.details and np.ndim(sum(map(sum, record.details["points"]))) == 0:
            key = record.details["logs"], record.details["points"]
            groups.setdefault(key, []).append((zone, record))
    for (logs, points), runs in list(groups.items())[:_MOST_PICKS]:
        yield _double(result, text, logs, np.array(points), _rows_of(result, runs))


def _double(
    result: Interpretation, text: Text, logs: tuple[str, str], points: Array, rows: Mask
) -> Chart:
    x, y = (result.columns[log.upper()] for log in logs)
    first, second, clay = points

    def axis(index: int, values: Array) -> Axis:
        low, high = points[:, index].min(), points[:, index].max()
        span = widened((low - 0.15 * (high - low), high + 0.2 * (high - low)), values[rows])
        return Axis(
            column_label(text, logs[index].upper()),
            (span[1], span[0]) if logs[index] == "rhob" else span,
        )

    def draw(axes: Axes) -> None:
        Cloud(result, text).draw(axes, x, y, rows)
        for share in (0, 0.25, 0.5, 0.75):
            ends = np.array([first, second]) * (1 - share) + clay * share
            axes.plot(
                *ends.T, "--" if share else "-", color=ink.INK, lw=0.5 if share else 0.9, zorder=3
            )
            label(
                axes,
                ends[1, 0],
                ends[1, 1],
                f"{share:.0%}" if share else text("chart.clean"),
                (3, 4),
                size=6,
            )
        axes.plot(*np.array([first, clay, second]).T, color=ink.MUTED, lw=0.5, zorder=3)
        mark(axes, clay[0], clay[1], text("chart.clay"))

    return chart("clay-double", axis(0, x), axis(1, y), draw)


def pickett(result: Interpretation, text: Text) -> Chart:
    """Saturation lines by Archie, with the median constants of the zone that has most pay."""
    rt, phie = result.columns["RT"], result.columns["PHIE"]
    with_water = [r for r in result.results if np.isfinite(result.columns["RW"][r.zone.rows]).any()]
    best = max(with_water, key=lambda r: np.nan_to_num(r.summary["HCPT"]))
    record = best.step("saturation")
    constants = record.details.get("constants") if record else None
    a, m, n = (float(np.nanmedian(value)) for value in constants or (1.0, 2.0, 2.0))
    rw = float(np.nanmedian(result.columns["RW"][best.zone.rows]))
    lowest = 10 ** np.floor(np.log10(a * rw / 0.4**m))
    phi = np.array([0.01, 1.0])

    def draw(axes: Axes) -> None:
        Cloud(result, text).draw(axes, rt, np.where(phie >= 0.01, phie, np.nan))
        for sw in (1.0, 0.5, 0.2, 0.1):
            colour, style = (ink.BLUE, "-") if sw == 1 else (ink.INK, "--")
            axes.plot(
                a * rw / (phi**m * sw**n),
                phi,
                style,
                color=colour,
                lw=0.9 if sw == 1 else 0.5,
                zorder=3,
            )
            label(axes, a * rw / (0.42**m * sw**n), 0.42, f"{sw:.0%}", (0, 0), size=6, color=colour)
        axes.set_yticks([0.01, 0.02, 0.05, 0.1, 0.2, 0.5])

    x = Axis(column_label(text, "RT"), (lowest, lowest * 10_000), True)
    y = Axis(column_label(text, "PHIE"), (0.01, 0.55), True)
    return chart("pickett", x, y, draw, zones=[best.zone.name], a=a, m=m, n=n, rw=rw)
