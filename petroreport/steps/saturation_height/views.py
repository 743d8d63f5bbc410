"""Saturation from height beside that of the logs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.plugin import (
    Axis,
    Cloud,
    Interpretation,
    Key,
    Line,
    Mask,
    Paragraph,
    Plot,
    Table,
    Text,
    Tracks,
    Writer,
    column_label,
    covering,
    weighted_mean,
)
from petroreport.plugin import palette as ink
from petroreport.results.interpretation import ZoneResult
from petroreport.steps.saturation_height import STEP, sw_of_logs
from petroreport.views.numbers import fixed


def on_the_log(t: Tracks) -> Iterator[Any]:
    """Whichever of the two is not SW itself."""
    other = "SW_LOGS" if t.result.has("SW_LOGS") else "SW_HEIGHT"
    yield t.trace(other, (1, 0), ink.GREEN, "dashed", like="SW")


def _compared(result: Interpretation) -> Mask:
    """Net reservoir above the level. Under it both say water, which would flatter the function."""
    columns = result.columns
    known = np.isfinite(sw_of_logs(result) + columns["SW_HEIGHT"]) & (columns["HAFWL"] > 0)
    return np.asarray(known & (columns.get("NET", 1) == 1))


def agreement(result: Interpretation, zones: list[ZoneResult]) -> tuple[float, float, float, float]:
    """Thickness compared, mean Sw of the logs and of the function, and their RMS difference."""
    thickness, columns = result.thickness_in(zones) * _compared(result), result.columns
    logs, function = sw_of_logs(result), columns["SW_HEIGHT"]
    pores = thickness * columns.get("PHIE", 1)
    return (
        float(thickness.sum()),
        float(weighted_mean(logs, pores)),
        float(weighted_mean(function, pores)),
        float(weighted_mean((function - logs) ** 2, thickness)) ** 0.5,
    )


def height_plot(result: Interpretation, text: Text) -> Iterator[Plot]:
    if not (shown := _compared(result)).any():
        return
    height, function, sw = result.columns["HAFWL"], result.columns["SW_HEIGHT"], sw_of_logs(result)
    label = f"{text('column.HAFWL')} ({result.depth_unit})"
    y = Axis(label, (0, covering(height[shown])[1]))
    size = 3.0 if shown.sum() < 400 else 2.0
    layers = [
        Line(sw[shown], height[shown], 0, "", ink.BLUE, "o", size),
        Line(function[shown], height[shown], 0, "", ink.ORANGE, "^", size),
    ]
    key = Key([(text("heights.logs"), ink.BLUE, "o"), (text("short.SW_HEIGHT"), ink.ORANGE, "^")])
    x = Axis(column_label(text, "SW"), (0, 1))
    yield Plot("sw_height", x, y, [*layers, key], runs=result.records(STEP))


def comparison(w: Writer) -> Iterator[Paragraph | Table | Plot]:
    result = w.result
    if not result.has("SW_HEIGHT") or np.isnan(sw_of_logs(result)).all():
        return
    if not (zones := [zone for zone in result.results if agreement(result, [zone])[0] > 0]):
        yield Paragraph(w.text("heights.nothing"))
        return
    _, logs, function, rms = (fixed(x, 3) for x in agreement(result, zones))
    yield Paragraph(w.text("heights.agreement", logs=logs, function=function, rms=rms))
    figures = np.array([agreement(result, [zone]) for zone in zones]).T
    series = [
        w.words("zone", (w.text.zone(zone.zone.name) for zone in zones)),
        w.numbers(w.text("heights.compared"), w.unit, figures[0], 1),
        w.numbers(w.text("heights.logs"), "v/v", figures[1], 3),
        w.numbers(w.short("SW_HEIGHT"), "v/v", figures[2], 3),
        w.numbers(w.text("heights.rms"), "v/v", figures[3], 3),
    ]
    if len(zones) > 1:
        yield w.table("sw_height", series)
    if "saturation-height" not in result.well.report.get("crossplots", ()):
        yield from height_plot(result, w.text)
    x, y = (Axis(f"{w.text(key)} (v/v)", (0, 1)) for key in ("heights.logs", "short.SW_HEIGHT"))
    cloud = Cloud(sw_of_logs(result), result.columns["SW_HEIGHT"], _compared(result))
    yield Plot("sw_height_against_logs", x, y, [cloud, Line((0, 1), (0, 1), style="--")])
