"""Velocities and impedance as tracks, their means by zone, and impedance against Vp/Vs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.plugin import (
    Array,
    Axis,
    Cloud,
    Interpretation,
    Key,
    Layer,
    Line,
    Plot,
    Table,
    Text,
    Tracks,
    Writer,
    column_label,
    covering,
    palette,
    zone_mean,
)
from petroreport.steps.elastic import is_elastic
from petroreport.steps.elastic.gassmann import LeftOut

_MOST_DOTS = 600  # of the substituted rock, so that they do not hide the logged
_NEARLY_ALL = (0.2, 99.8)  # percentiles


def _is_substituted(result: Interpretation) -> bool:
    return bool(result.records("fluid_substitution")) and result.has("VP_SUB")


def _scale(t: Tracks, column: str, step: float) -> tuple[float, float]:
    low, high = np.nan_to_num(t.usual_range(column))
    return float(step * np.floor(low / step - 0.3)), float(step * np.ceil(high / step + 0.3))


def velocity_track(t: Tracks) -> Iterator[Any]:
    if not is_elastic(t.result):
        return
    scale = 0.0, _scale(t, "VP", 1000)[1]
    if _is_substituted(t.result):
        yield t.trace("VS_SUB", scale, palette.PURPLE, like="VS")
        yield t.trace("VP_SUB", scale, palette.RED, like="VP")
    vs = t.trace("VS", scale, palette.BLUE)
    if vs and t.result.has("VS_MADE"):
        is_made = t.result.columns["VS_MADE"] == 1
        made = replace(vs, values=np.where(is_made, vs.values, np.nan), colour=palette.ORANGE)
        yield replace(made, label=t.text("flag.VS_MADE"), style="dashed")
        vs = replace(vs, values=np.where(is_made, np.nan, vs.values))
    if vs and np.isfinite(vs.values).any():
        yield vs
    yield t.trace("VP", scale, palette.INK)


def impedance_track(t: Tracks) -> Iterator[Any]:
    if is_elastic(t.result):
        yield t.trace("VP_VS", _scale(t, "VP_VS", 0.5), palette.GREEN)
        yield t.trace("AI", _scale(t, "AI", 2000), palette.INK)


def moduli_track(t: Tracks) -> Iterator[Any]:
    if is_elastic(t.result):
        yield t.trace("POISSON", (0, 0.5), palette.PURPLE)
        yield t.trace("YOUNG", (0, t.reach("YOUNG", 25, 50, 100, 150)), palette.INK)


def made_shear(t: Tracks) -> Iterator[Any]:
    if is_elastic(t.result):
        yield t.flag("VS_MADE", palette.ORANGE)


def impedance_plot(result: Interpretation, text: Text) -> Iterator[Plot]:
    columns = result.columns
    impedances, ratios = [columns["AI"]], [columns["VP_VS"]]
    colour_by = "VCL" if result.has("VCL") else None
    layers: list[Layer] = [Cloud(columns["AI"], columns["VP_VS"], colour_by=colour_by)]
    if _is_substituted(result):
        rows = np.flatnonzero(np.isfinite(columns["VP_SUB"]))
        rows = rows[:: rows.size // _MOST_DOTS + 1]
        impedances.append((columns["VP_SUB"] * columns["RHOB_SUB"])[rows])
        ratios.append((columns["VP_SUB"] / columns["VS_SUB"])[rows])
        layers.append(Line(impedances[1], ratios[1], 0, "", palette.RED, "o", 1.3))
        layers.append(Key([(text("elastic.substituted"), palette.RED, "o")]))
    x = Axis(column_label(text, "AI"), _span(impedances))
    y = Axis(column_label(text, "VP_VS"), _span(ratios))
    yield Plot("impedance-made" if result.has("VS_MADE") else "impedance", x, y, layers)


def _span(groups: list[Array]) -> tuple[float, float]:
    return covering(*(np.nanpercentile(values, _NEARLY_ALL) for values in groups))


def means_table(w: Writer) -> Iterator[Table]:
    if not is_elastic(w.result):
        return
    zones = w.zones_with("VP")
    names = ("VP", "VS", "AI", "VP_VS", "POISSON", "K_BULK", "MU", "YOUNG")
    series = [w.zone_names(zones), *w.zone_means(names, zones)]
    if w.result.has("VS_MADE"):
        columns = w.result.columns
        is_made = np.where(np.isnan(columns["VS"]), np.nan, columns["VS_MADE"] == 1)
        shares = (100 * zone_mean(zone, is_made) for zone in zones)
        series.append(w.numbers(w.text("flag.VS_MADE"), "%", shares, 0))
    yield w.table("elastic", series)


def substitution_table(w: Writer) -> Iterator[Table]:
    zones = [zone for zone in w.result.results if zone.found("fluid_substitution", LeftOut)]
    if not zones:
        return
    is_done = np.isfinite(w.result.columns["VP_SUB"])
    kinds = {
        "done": is_done,
        "unsuited": np.zeros_like(is_done),
        "inconsistent": np.zeros_like(is_done),
    }
    for zone, _, left_out in w.result.found(LeftOut):
        kinds["unsuited"][zone.rows] = left_out.unsuited
        kinds["inconsistent"][zone.rows] = left_out.inconsistent
    series = [w.zone_names(zones)]
    for kind, rows in kinds.items():
        thicknesses = (zone.cells.thickness[rows[zone.zone.rows]].sum() for zone in zones)
        series.append(w.numbers(w.text(f"head.substitution_{kind}"), w.unit, thicknesses, 1))
    yield w.table("substitution", [*series, *_changes(w, [(w.result, zone) for zone in zones])])


def substitution_by_case(w: Writer) -> Iterator[Table]:
    """The table of cases compares pay, which a new fluid does not move."""
    others = [case for case in w.result.cases.values() if _substitutes_otherwise(case, w.result)]
    if not others:
        return
    cases = [case for case in (w.result, *others) if _is_substituted(case)]
    lines = [
        (case, case.results[index])
        for index in range(len(w.result.results))
        for case in cases
        if np.isfinite(case.columns["VP_SUB"][case.results[index].zone.rows]).any()
    ]
    zones = w.zone_names([zone for _, zone in lines])
    names = w.words("case", (w.case_name(case.case) for case, _ in lines))
    yield w.table("substitution_cases", [zones, names, *_changes(w, lines)])


def _substitutes_otherwise(case: Interpretation, main: Interpretation) -> bool:
    if not (_is_substituted(case) and _is_substituted(main)):
        return _is_substituted(case)
    return not np.array_equal(case.columns["VP_SUB"], main.columns["VP_SUB"], equal_nan=True)


def _changes(w: Writer, lines: list[tuple[Interpretation, Any]]) -> Iterator[Any]:
    """The mean effect of the new fluid, with a row for each pair of a case and one of its zones."""
    for name, unit, decimals in (("VP", "m/s", 0), ("VS", "m/s", 0), ("RHOB", "g/cm3", 3)):
        means = (
            zone_mean(zone, case.columns[f"{name}_SUB"] - case.columns[name])
            for case, zone in lines
        )
        yield w.numbers(w.text(f"head.change_in_{name}"), unit, means, decimals)
