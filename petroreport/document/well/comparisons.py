"""This interpretation beside others: its own cases, core, a reference, and Monte Carlo runs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.document.model import Block
from petroreport.document.well.parameters import case_changes
from petroreport.document.well.zone_tables import by_zone
from petroreport.engine.uncertainty import FIGURES, RANKS
from petroreport.inputs.well import Comparison, Core
from petroreport.messages.language import Term, Text, in_sentence, pretty_unit
from petroreport.quantities import units
from petroreport.results.agreement import Pairs, compare, pay_beside_reference
from petroreport.results.columns import DEPTH, ZONES
from petroreport.results.interpretation import Interpretation, Swing, Uncertainty, ZoneResult
from petroreport.results.totals import reports_vertical_thickness, well_totals
from petroreport.results.zone_summary import weighted_mean
from petroreport.steps.contacts.methods import LEVELS
from petroreport.steps.core.grain_density import grain_histogram, grain_table
from petroreport.steps.volumetrics import volume_column
from petroreport.views import palette as ink
from petroreport.views.blocks import Column, Markdown, Paragraph, Table
from petroreport.views.numbers import number_cell, plain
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
from petroreport.views.writer import Series, Writer, has_values

_CASE_FIGURES = ("NET", "PHIE", "SW", "PAY", "PHIE_PAY", "SW_PAY", "HCPT")
_CASE_MEANS = ("BO", "WATER_CUT", "OIL_PER_ACRE_FT")
_AREA = ("volumetrics", "area")
_SIZE = 86.0, 56.0  # of the Monte Carlo plots
_MOST_BARS, _FEWEST_ROWS = 12, 4  # of the tornado: more are unreadable, and fewer grow too thick
_LONGEST_NAME = 37  # letters that fit beside a bar
_LOWEST_DECADE = -3  # of permeability in mD, which routine core analysis hardly measures below
_BINS = 30  # of the histogram of outcomes
_HEADROOM, _LABEL_HEIGHT = 1.2, 1.13  # times its tallest bin


def cases(w: Writer) -> Iterator[Block]:
    if not w.result.cases:
        return
    every = [w.result, *w.result.cases.values()]
    yield Paragraph(w.text("results.cases", case=w.case_name(w.result.case)))
    for case in every:
        if comment := w.result.well.case_prose(case.case, "comment", w.text):
            yield Markdown(comment, lead=w.text("results.case", name=w.case_name(case.case)))
    if changes := case_changes(w):
        yield changes
    yield _case_table(w, every)


def _case_table(w: Writer, every: list[Interpretation]) -> Table:
    # A zone with no reservoir in any case has nothing to compare.
    indexes = range(len(w.result.results))
    live = [i for i in indexes if any(case.results[i].summary["NET"] > 0 for case in every)]
    lines = [(case, case.results[index]) for index in live or indexes for case in every]
    totalled = every if len(live) > 1 else []
    rows = [zone.summary for _, zone in lines] + [well_totals(case) for case in totalled]
    zones = [w.text.zone(zone.zone.name) for _, zone in lines]
    of_rows = [case for case, _ in lines] + totalled
    series = [
        w.words("zone", zones + [w.text("head.total") for _ in totalled]),
        w.words("case", (w.case_name(case.case) for case in of_rows)),
    ]
    for name in (_as_compared(w, figure) for figure in _CASE_FIGURES):
        series.append(w.zone_figure(name, (row.get(name, np.nan) for row in rows)))
    if _differ_in_flow(w, every):
        name = _as_compared(w, "KH")
        series.append(w.zone_figure(name, (row.get(name, np.nan) for row in rows)))
    for name in (name for name, kind in ZONES.items() if kind.summed and kind.unit == "m3"):
        series.append(volume_column(w, name, [row.get(name, np.nan) for row in rows]))
    for name in _CASE_MEANS:
        if w.result.has(name):
            column = w.curve(name, slice(0)).column
            means = [_mean(case, zone, name) for case, zone in lines] + [np.nan for _ in totalled]
            series.append(w.numbers(column.head, column.unit, means, column.decimals))
    return w.table("cases", [one for one in series if has_values(one)], **_measure_note(w))


def _differ_in_flow(w: Writer, every: list[Interpretation]) -> bool:
    """k·h gets a column only where a case moves it."""
    flows = np.nan_to_num([case.total(_as_compared(w, "KH")) for case in every])
    return not np.allclose(flows, flows[0])


def _as_compared(w: Writer, figure: str) -> str:
    """Cases and runs are compared vertically where that is known, as volumes are counted."""
    return f"{figure}_TVD" if reports_vertical_thickness(w.result) else figure


def _measure_note(w: Writer) -> dict[str, Any]:
    is_vertical = reports_vertical_thickness(w.result)
    return {"note": w.text("table.weighted_vertically")} if is_vertical else {}


def _mean(case: Interpretation, zone: ZoneResult, name: str) -> float:
    if name not in case.columns or "NET" not in case.columns:
        return np.nan
    values, net = (case.columns[column][zone.zone.rows] for column in (name, "NET"))
    return float(weighted_mean(values, zone.cells.thickness * net))


def agreement(w: Writer, key: str, source: Comparison | None) -> Iterator[Block | Plot]:
    if source is None:
        return
    from petroreport.steps.core.depths import preparation

    core = source if isinstance(source, Core) else None
    prepared = list(preparation(w, core)) if core else []
    found = compare(w.result, source)
    yield from (item for item in prepared if not isinstance(item, Plot))
    if found:
        words = w.text("core.compared" if prepared else f"results.{key}")
        yield Paragraph(words, lead=source.name and f"{source.name}.", leads_on=True)
        yield _errors_table(w, key, found)
        if core and any(pairs.column in ("SW", "SWT") for pairs in found):
            yield Paragraph(w.text("core.saturation"))
    elif source.curves.keys() - {"PAY"}:
        yield Paragraph(w.text("results.no_overlap"))
    yield from grain_table(w, core) if core else _pay_table(w)
    yield from (item for item in prepared if isinstance(item, Plot))
    yield from (_agreement_plot(w.text, pairs, key) for pairs in found)
    if core:
        yield from grain_histogram(w, core)


def _pay_table(w: Writer) -> Iterator[Table]:
    if (rows := pay_beside_reference(w.result)) is None:
        return
    names = [w.text.zone(zone.zone.name) for zone in w.result.results]
    if has_total := len(names) > 1:
        rows = np.vstack([rows, rows.sum(axis=0)])
        names.append(w.text("head.total"))
    series = [w.words("zone", names)]
    for head, thickness in zip(("ours", "theirs", "both"), rows.T, strict=True):
        series.append(w.numbers(w.text(f"reference_pay.{head}"), w.unit, thickness, 1))
    yield w.table("reference_pay", series, last_is_total=has_total)


def _errors_table(w: Writer, key: str, found: list[Pairs]) -> Table:
    indexes = sorted({int(index) for pairs in found for index in np.unique(pairs.zone)})
    names = [w.text.zone(w.result.well.zones[index].name) for index in indexes]
    groups = [[index] for index in indexes]
    if len(indexes) > 1:
        groups.append(indexes)
        names.append(w.text("head.total"))
    series = [w.words("zone", names)]
    counts = np.zeros(len(groups))
    for pairs in found:
        masks = [np.isin(pairs.zone, group) for group in groups]
        errors = np.array(
            [pairs.errors(mask) if mask.any() else (0, np.nan, np.nan) for mask in masks]
        )
        points, bias, mean_difference = errors.T
        counts = np.maximum(counts, points)
        unit, decimals = _unit_and_decimals(pairs.column, key)
        for head, values in {"BIAS": bias, "MAD": mean_difference}.items():
            title = f"{w.short(pairs.column)} {w.short(head)}"
            series.append(w.numbers(title, unit, values, decimals))
    series.insert(1, w.numbers(w.text("head.points"), "", counts, 0))
    return w.table(key, series, last_is_total=len(indexes) > 1, note=_unequal_counts(w, found))


def _unequal_counts(w: Writer, found: list[Pairs]) -> str:
    """A laboratory measures saturation on few of its plugs."""
    if len({pairs.ours.size for pairs in found}) == 1:
        return ""
    counts = [
        w.text(
            "core.count",
            points=pairs.ours.size,
            quantity=in_sentence(w.text(f"column.{pairs.column}")),
        )
        for pairs in found
    ]
    return w.text("core.counts", counts=counts)


def _unit_and_decimals(column: str, source: str) -> tuple[str, int]:
    """Of a difference. Two interpretations can agree more closely than one does with core."""
    if column == "PERM":
        return "log₁₀", 2
    return "v/v", 4 if source == "reference" else 3


def _agreement_plot(text: Text, pairs: Pairs, source: str) -> Plot:
    is_log, name = pairs.column == "PERM", column_label(text, pairs.column)
    if is_log:
        low, high = covering(np.log10(pairs.ours), np.log10(pairs.theirs))
        span = 10 ** max(low, _LOWEST_DECADE), 10 ** max(high, _LOWEST_DECADE + 1)
    else:
        span = covering(pairs.ours, pairs.theirs)
    x, y = (Axis(f"{text(f'chart.{who}')}: {name}", span, is_log) for who in (source, "ours"))
    layers = Dots(pairs.theirs, pairs.ours, pairs.zone), Line(span, span)
    return Plot(f"agreement_{source}", x, y, layers, {"quantity": Term(f"column.{pairs.column}")})


def uncertainty(w: Writer) -> Iterator[Block | Plot]:
    found = w.result.uncertainty
    if found is None:
        return
    yield Paragraph(w.text("results.uncertainty", runs=found.runs, seed=found.seed), leads_on=True)
    names = [f"{_as_compared(w, figure)}_{rank}" for figure in FIGURES for rank in RANKS]
    zones = [zone for zone in w.result.results if np.isfinite(zone.summary.get("PHIE_P50", np.nan))]
    yield by_zone(w, "percentiles", names, zones, total=False, **_measure_note(w))
    w.terms.add("P90")
    swings = [_in_usual_unit(w, _as_drawn(swing)) for swing in found.swings]
    series = [
        w.words("parameter", (w.text.parameter(swing.path, swing.zone) for swing in swings)),
        w.words("distribution", (_law(w, swing) for swing in swings)),
        _drawn_values(w, "chart.low_value", swings, 0),
        _drawn_values(w, "chart.high_value", swings, 1),
        w.words("unit", (unit_of_parameter(w, swing) for swing in swings)),
        w.numbers(w.text("head.hcpt_low"), w.unit, (swing.hcpt[0] for swing in swings), 2),
        w.numbers(w.text("head.hcpt_high"), w.unit, (swing.hcpt[1] for swing in swings), 2),
    ]
    series = [one for one in series if one.column.numeric or has_values(one)]
    notes = [*_measure_note(w).values(), *_drawn_about_own_values(w, swings)]
    options: dict[str, Any] = {"note": " ".join(notes)} if notes else {}
    yield w.table("swings", series, **options)
    yield from (_tornado(w, found), _outcomes(w, found))


def _drawn_about_own_values(w: Writer, swings: list[Swing]) -> Iterator[str]:
    for swing in swings:
        if swing.own_zones:
            parameter = w.text.parameter(swing.path, swing.zone)
            zones = [w.text.zone(name) for name in swing.own_zones]
            yield w.text("results.drawn_about_own", parameter=parameter, zones=zones)


def _is_level(swing: Swing) -> bool:
    return swing.path[-1] in LEVELS


def _drawn_values(w: Writer, head: str, swings: list[Swing], end: int) -> Series:
    """To three digits, which are too few for the depth of a contact."""
    cells = [number_cell(swing.values[end], 1 if _is_level(swing) else None) for swing in swings]
    return Series(Column(w.text(head), numeric=True), cells)


def _area_unit(w: Writer) -> str:
    return "acre" if w.unit == "ft" else "km2"


def _as_drawn(swing: Swing) -> Swing:
    """A fitted value takes only the spread that was typed, so the runs lie about it instead."""
    if swing.about is None:
        return swing
    first, *others = swing.arguments
    low, high = swing.values
    if swing.distribution == "lognormal":
        factor = swing.about / swing.centre
        return replace(
            swing, arguments=(swing.about, *others), values=(low * factor, high * factor)
        )
    shift = swing.about - swing.centre
    if swing.distribution != "normal":  # whose second argument is a width
        others = [argument + shift for argument in others]
    return replace(swing, arguments=(first + shift, *others), values=(low + shift, high + shift))


def _in_usual_unit(w: Writer, swing: Swing) -> Swing:
    """An area is drawn in square metres, in which nobody thinks of a field."""
    if swing.path != _AREA:
        return swing
    factor = units.AREA.spellings[_area_unit(w)].factor
    arguments = [argument / factor for argument in swing.arguments]
    if swing.distribution == "lognormal":  # its spread has no unit
        arguments[-1] = swing.arguments[-1]
    low, high = swing.values
    return replace(swing, arguments=tuple(arguments), values=(low / factor, high / factor))


def _law(w: Writer, swing: Swing) -> str:
    arguments = (round(x, 2) if _is_level(swing) else x for x in swing.arguments)
    return f"{w.text(f'word.{swing.distribution}')} ({', '.join(map(plain, arguments))})"


def unit_of_parameter(w: Writer, swing: Swing) -> str:
    """The program's own unit for the parameter, unless it is an area."""
    if swing.path == _AREA:
        return pretty_unit(_area_unit(w))
    step, *keys = swing.path
    part, keys = (keys[1], keys[2:]) if keys[0] == "indicators" else ("", keys)
    name, records = ".".join(keys), (record for _, record in w.result.records(step))
    unit = next((r.used[name].unit for r in records if r.part == part and name in r.used), "")
    return w.unit if unit == DEPTH else pretty_unit(unit)


def _tornado(w: Writer, found: Uncertainty) -> Plot:
    swings = found.swings[:_MOST_BARS]
    labels = (w.text.parameter(swing.path, swing.zone) for swing in swings)
    names = [_shortened(name) for name in labels]
    ends = np.array([swing.hcpt for swing in swings]).T
    x = Axis(f"HCPT ({w.unit})", covering(np.array([found.centre]), *ends))
    y = Axis("", (max(len(swings), _FEWEST_ROWS) - 0.4, -0.6), names=names)
    key = [(w.text("chart.low_value"), ink.BLUE, "s"), (w.text("chart.high_value"), ink.MOVED, "s")]
    at_low, at_high = ends
    layers: list[Layer] = [
        Bars(found.centre, at_low - found.centre, ink.BLUE),
        Bars(found.centre, at_high - found.centre, ink.MOVED),
        *rules([found.centre], y, style="-"),
        Key(key),
    ]
    return Plot("tornado", x, y, layers, size=_SIZE)


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _outcomes(w: Writer, found: Uncertainty) -> Plot:
    hcpt = found.totals[_as_compared(w, "HCPT")]
    counts, edges = np.histogram(hcpt, _BINS, covering(hcpt))
    x = Axis(f"HCPT ({w.unit})", (edges[0], edges[-1]))
    y = Axis(w.text("chart.runs"), (0, _HEADROOM * counts.max()))
    marks = {name: float(np.percentile(hcpt, rank)) for name, rank in RANKS.items()}
    labels = (Label((value, _LABEL_HEIGHT * counts.max()), name) for name, value in marks.items())
    layers: list[Layer] = [
        Area(edges, counts.astype(float), ink.HYDROCARBON, 0.8),
        *rules(marks.values(), y),
        *labels,
    ]
    return Plot("outcomes", x, y, layers, {"runs": found.runs}, _SIZE)
