"""Parameter tables: each value once, with where it came from and the zones that use it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from petroreport.inputs.well import Zone
from petroreport.language import pretty_unit
from petroreport.results.columns import DEPTH
from petroreport.results.interpretation import Runs
from petroreport.results.method import Method
from petroreport.results.record import Formula, StepRecord, Used
from petroreport.views.blocks import Cell, Column, Table
from petroreport.views.numbers import plain
from petroreport.views.writer import Series, Writer, has_values, zones_phrase


@dataclass(frozen=True)
class _Line:
    step: str
    part: str
    used: Used
    zones: tuple[str, ...]


def _lines(runs: Iterable[tuple[Zone, StepRecord]]) -> list[_Line]:
    """Lines of one parameter stay together, in the order in which its method declares them."""
    groups: dict[tuple[str, str, str], dict[Used, list[str]]] = {}
    for zone, record in runs:
        order = [param.name for param in record.method.params]
        for used in sorted(record.used.values(), key=lambda u: _position(order, u.name)):
            key = record.method.step, record.part, used.name
            groups.setdefault(key, {}).setdefault(used, []).append(zone.name)
    return [
        _Line(step, part, used, tuple(zones))
        for (step, part, _), values in groups.items()
        for used, zones in values.items()
    ]


def _position(order: list[str], name: str) -> int:
    return order.index(root) if (root := name.split(".")[0]) in order else len(order)


def _symbol(line: _Line) -> Cell:
    if line.used.name.startswith("where."):
        return Cell(line.used.symbol, style="code")
    base, _, subscript = line.used.symbol.partition("_")
    return Cell(base, style="symbol", subscript=subscript)


def _meaning(w: Writer, line: _Line) -> str:
    part = ("indicators", line.part.upper()) if line.part else ()
    return w.text.parameter((line.step, *part, line.used.name.split(".")[0]))


def _value_and_unit(w: Writer, line: _Line) -> tuple[Cell, str]:
    used = line.used
    value, unit = used.value, w.unit if used.unit == DEPTH else used.unit
    if isinstance(value, Formula):
        return Cell(value, style="code"), unit
    if not isinstance(value, float):
        return Cell(_spelled(w, used.name, value)), unit
    if unit == "degC":
        value, unit = float(w.temperature(value)), w.temperature_unit
    elif unit == "degC/m":
        is_fahrenheit = w.temperature_unit == "degF"
        value, unit = (
            (value * 1.8 * 30.48, "°F/100 ft") if is_fahrenheit else (value * 100, "°C/100 m")
        )
    elif unit == "m2":
        value, unit = value / 1e6, "km²"
    is_typed = used.origin in ("given", "header")
    return Cell(plain(value, 6 if is_typed else 4), value), unit


def _spelled(w: Writer, name: str, value: Any) -> str:
    if value is None:
        return w.text("common.varies")
    if isinstance(value, tuple):
        return ", ".join(_spelled(w, name, item) for item in value)
    if isinstance(value, bool):
        return w.text("label.yes" if value else "label.no")
    if name in ("matrix", "minerals"):
        return w.text.mineral(value)
    return str(value) if name in ("curve", "zone") else w.text.get(f"word.{value}", value.upper())


def _origin(w: Writer, used: Used) -> Cell:
    words = w.text(f"origin.{used.origin}") + (f" ({used.note})" if used.note else "")
    return Cell(words, style="assumed" if used.origin == "assumed" else "")


def _series(w: Writer, lines: Sequence[_Line], among: Sequence[str] = ()) -> list[Series]:
    values = [_value_and_unit(w, line) for line in lines]
    zones = w.words("zones", (zones_phrase(w, line.zones, among) for line in lines))
    everywhere = all(cell.text == w.text("common.all_zones") for cell in zones.cells)
    series = [
        w.words("parameter", (_meaning(w, line) for line in lines)),
        Series(Column(w.text("head.symbol")), [_symbol(line) for line in lines]),
        Series(Column(w.text("head.value")), [cell for cell, _ in values]),
        w.words("unit", (pretty_unit(unit) for _, unit in values)),
        Series(Column(w.text("head.origin")), [_origin(w, line.used) for line in lines]),
    ]
    return [one for one in series if has_values(one)] + ([] if everywhere else [zones])


def step_table(w: Writer, step: str, runs: Runs) -> Table | None:
    if not (lines := _lines(runs)):
        return None
    series = _series(w, lines, list(dict.fromkeys(zone.name for zone, _ in runs)))
    return w.table("parameters", series, {"step": w.text(f"step.{step}")}, sheet=False)


def _with_steps(w: Writer, key: str, lines: list[_Line]) -> Table:
    steps = w.words("step", (w.text(f"title.{line.step}") for line in lines))
    return w.table(key, [steps, *_series(w, lines)])


def _all_lines(w: Writer) -> list[_Line]:
    return _lines((zone.zone, record) for zone in w.result.results for record in zone.steps)


def all_parameters(w: Writer) -> Table:
    return _with_steps(w, "all_parameters", _all_lines(w))


def assumptions_table(w: Writer) -> Table:
    lines = [line for line in _all_lines(w) if line.used.origin == "assumed"]
    table = _with_steps(w, "assumptions", lines)
    methods = dict.fromkeys(method_title(w, record.method) for record in w.result.assumed_records)
    return replace(
        table, dense=True, note=w.text("table.assumed_methods", methods="; ".join(methods))
    )


def case_changes(w: Writer) -> Table | None:
    """What each other case does differently: its methods, and values that this case lacks."""
    own_lines = {(line.used.name, line.used.value, z) for line in _all_lines(w) for z in line.zones}
    own_methods = {(z.zone.name, record.method.key) for z in w.result.results for record in z.steps}
    rows: list[tuple[str, str, str, Cell, str, Sequence[str]]] = []
    for name, case in w.result.cases.items():
        runs = [
            (z.zone, record)
            for z in case.results
            for record in z.steps
            if record.used or not record.assumed
        ]
        methods: dict[Method, list[str]] = {}
        for zone, record in runs:
            if (zone.name, record.method.key) not in own_methods:
                methods.setdefault(record.method, []).append(zone.name)
        for method, zones in methods.items():
            rows.append(
                (name, method.step, w.text("head.method"), Cell(method_title(w, method)), "", zones)
            )
        for line in _lines(runs):
            zones = [z for z in line.zones if (line.used.name, line.used.value, z) not in own_lines]
            if zones:
                rows.append((name, line.step, _meaning(w, line), *_value_and_unit(w, line), zones))
    series = [
        w.words("case", (w.case_name(row[0]) for row in rows)),
        w.words("step", (w.text(f"title.{row[1]}") for row in rows)),
        w.words("parameter", (row[2] for row in rows)),
        Series(Column(w.text("head.value")), [row[3] for row in rows]),
        w.words("unit", (pretty_unit(row[4]) for row in rows)),
        w.words("zones", (zones_phrase(w, row[5]) for row in rows)),
    ]
    return w.table("case_changes", [one for one in series if has_values(one)]) if rows else None


def method_title(w: Writer, method: Method) -> str:
    return w.text(f"{method.text_key}.title")
