"""The clay track, the plots on which end points are picked, and their handles."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.inputs.well import Zone
from petroreport.plugin import (
    Area,
    Array,
    Axis,
    Cloud,
    Handle,
    Interpretation,
    Key,
    Label,
    Layer,
    Mark,
    Plot,
    Shade,
    StepRecord,
    Text,
    Tracks,
    column_label,
    crossplot,
    track,
)
from petroreport.plugin import palette as ink
from petroreport.results.interpretation import Runs
from petroreport.steps.base.trends import typical
from petroreport.steps.clay.methods import ClayTriangle, Indicator
from petroreport.views.handles import CLAY_INK, CLEAN_INK, Sets
from petroreport.views.plots import rules, through, widened

_BINS = 48
_MOST_PICKS = 4  # distinct picks of one indicator that get their own plot


def _says_more_than_minerals(result: Interpretation) -> bool:
    return any(record.part for record in result.all_records) or not result.has("PHIE")


@track("clay", 60, room="spare", wanted=_says_more_than_minerals, column="VCL")
def _clay_track(t: Tracks) -> Iterator[Any]:
    parts = [column for column in t.result.columns if column.startswith("VCL_")]
    for index, column in enumerate(parts):
        yield t.trace(column, (0, 1), ink.SERIES[index % 5], "dotted", like="VCL")
    yield (vcl := t.trace("VCL", (0, 1), ink.INK))
    if vcl:
        yield Shade(0.0, vcl, ink.SHALE)
    yield from t.others(vcl, "VCL")


@crossplot("clay-histogram", 120)
def _histograms(result: Interpretation, text: Text) -> Iterator[Plot]:
    by_column: dict[str, list[tuple[Zone, StepRecord]]] = {}
    for zone, record, indicator in result.found(Indicator):
        by_column.setdefault(indicator.column, []).append((zone, record))
    return (_histogram(result, text, x, runs) for x, runs in by_column.items() if result.has(x))


def _edges(values: Array, picks: list[float], logarithmic: bool) -> Array:
    known = values[np.isfinite(values)]
    ends = [*np.percentile(known if known.size else [1.0], [0.5, 99.5]), *picks]
    if logarithmic:
        return np.geomspace(min(ends) / 1.5, max(ends) * 1.5, _BINS + 1)
    pad = 0.08 * (max(ends) - min(ends)) or 1.0
    return np.linspace(min(ends) - pad, max(ends) + pad, _BINS + 1)


def _histogram(result: Interpretation, text: Text, column: str, runs: Runs) -> Plot:
    zones = list({zone.name: zone for zone, _ in runs}.values())
    values = np.where(result.rows_of(zones), result.columns[column], np.nan)
    clean, clay = (
        sorted({value for _, record in runs if (value := typical(record, name)) is not None})
        for name in ("clean", "clay")
    )
    edges, apart = _edges(values, clean + clay, column == "RT"), len(zones) <= 12
    groups = [values[zone.rows] for zone in zones] if apart else [values]
    stacks = np.cumsum([np.histogram(group, edges)[0] for group in groups], axis=0)
    x = Axis(column_label(text, column), (edges[0], edges[-1]), column == "RT")
    y = Axis(text("chart.samples"), (0, 1.28 * max(stacks.max(), 1)))
    key = [(text.zone(z.name), ink.series(result.well.zones.index(z))[0], "s") for z in zones]
    layers: list[Layer] = [Key(key)] if apart else []
    for (_, colour, _), below, above in zip(key, [0 * stacks[0], *stacks], stacks, strict=False):
        layers.append(Area(edges, above, colour, floor=below))
    for name, picks, side in (("clean", clean, 3), ("clay", clay, -3)):
        if not picks:
            continue
        # Picks that differ by zone are shown by their range, labelled clear of both its lines.
        low, high = (f"{value:.3g}" for value in (picks[0], picks[-1]))
        reading = low if low == high else text("common.range", low=low, high=high)
        place = (picks[-1], 0.96 * y.span[1]) if side > 0 else (picks[0], 0.89 * y.span[1])
        layers += rules(sorted({picks[0], picks[-1]}), y, 0.7)
        layers.append(Label(place, f"{text(f'chart.{name}')} {reading}", (side, 0)))
    return Plot("clay-histogram", x, y, layers, {"curve": text(f"column.{column}")})


@crossplot("clay-double", 130)
def _double_indicators(result: Interpretation, text: Text) -> Iterator[Plot]:
    groups: dict[ClayTriangle, list[tuple[Zone, StepRecord]]] = {}
    for zone, record, triangle in result.found(ClayTriangle):
        if triangle.is_fixed:
            groups.setdefault(triangle, []).append((zone, record))
    return (_double(result, text, *group) for group in list(groups.items())[:_MOST_PICKS])


def _double(result: Interpretation, text: Text, triangle: ClayTriangle, runs: Runs) -> Plot:
    columns, rows = [log.upper() for log in triangle.logs], result.rows_of(z for z, _ in runs)
    first, second, clay = points = np.array(triangle.points)

    def axis(column: str, ends: Array) -> Axis:
        room = np.ptp(ends)
        span = widened(
            (ends.min() - 0.15 * room, ends.max() + 0.2 * room), result.columns[column][rows]
        )
        return Axis(column_label(text, column), span[::-1] if column == "RHOB" else span)

    layers: list[Layer] = [Cloud(result.columns[columns[0]], result.columns[columns[1]], rows)]
    for share in (0, 0.25, 0.5, 0.75):
        ends = points[:2] * (1 - share) + clay * share
        layers.append(through(ends, 0.5, "--") if share else through(ends, 0.9))
        layers.append(Label(ends[1], f"{share:.0%}" if share else text("chart.clean"), (3, 4), 6))
    layers += [
        through([first, clay, second], 0.5, colour=ink.MUTED),
        Mark(clay, text("chart.clay")),
    ]
    x, y = map(axis, columns, points.T)
    return Plot("clay-double", x, y, layers, runs=runs)


def clay_handles(record: StepRecord) -> Iterator[Handle]:
    if indicator := record.found(Indicator):
        for name, colour in (("clean", CLEAN_INK), ("clay", CLAY_INK)):
            if (value := typical(record, name)) is not None:
                yield Handle(
                    name, (value,), indicator.column, "{words} {x}", f"chart.{name}", colour
                )
    if not (triangle := record.found(ClayTriangle)) or not triangle.is_fixed:
        return
    (first, second, at), (x, y) = triangle.points, triangle.logs
    clay = Handle(
        "clay_point", at, "", "{words} {x}, {y}", "chart.clay", CLAY_INK, meaning="param.clay_point"
    )
    if record.method.param("nphi_clay"):
        yield replace(clay, name="nphi_clay", sets=(Sets("nphi_clay"), Sets("rho_clay", axis=1)))
        return

    def point(name: str, dx: float = 0, dy: float = 0) -> tuple[Sets, ...]:
        return Sets(name, x, 0, dx), Sets(name, y, 1, dy)

    both = point("clean_1") + point("clean_2", *np.subtract(second, first))
    yield Handle("clean-line", first, "", "", "", CLEAN_INK, both, second, "tune.clean_line")
    yield Handle("clean_1", first, "", "", "", CLEAN_INK, point("clean_1"))
    yield Handle("clean_2", second, "", "", "", CLEAN_INK, point("clean_2"))
    yield replace(clay, sets=point("clay_point"))
