"""One method at one point: a well of a single sample, run through the same steps as any other."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.engine.plan import parse_step
from petroreport.engine.zone_run import ZoneRun
from petroreport.inputs.logs.quality import PARTNER
from petroreport.inputs.well import Array, WellData, Zone
from petroreport.messages.errors import InputError, Where, refuse, suggest
from petroreport.messages.phrases import any_of
from petroreport.plugin.registry import broken_plugins, load_plugins
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES, SPECIAL_ROLES
from petroreport.results.columns import CURVES, ZONES, OutputColumn, curve_column, in_order, unit_of
from petroreport.results.method import Method
from petroreport.steps import METHODS
from petroreport.steps.base.context import Unavailable
from petroreport.steps.base.declaration import PER_WELL
from petroreport.steps.base.minerals import catalogue
from petroreport.steps.base.setup import Setup
from petroreport.steps.electrofacies import Shapes
from petroreport.steps.volumetrics import VOLUMES
from petroreport.wellfile.fields import Depth, Number
from petroreport.wellfile.yamltree import Node, parse_yaml

Line = tuple[str, Any, str, str]  # name, value, unit, remark

_COMMAND_LINE = Where(Path("calc"))
_FRACTION = Number(units.FRACTION, 0, 1, varies=False)
_POSITIVE = Number(units.RESISTIVITY, 1e-4, 1e6, varies=False)
_KIND_BY_UNIT = {
    "v/v": _FRACTION,
    "ohm.m": _POSITIVE,
    "degC": Number(units.TEMPERATURE, -20, 400, varies=False, needs_unit=True),
    "ms": Number(units.TIME, 0.01, 100_000, varies=False),
    "m/s": Number(units.VELOCITY, 100, 10_000, varies=False),
    "g/cm3": Number(units.DENSITY, 0.5, 6, varies=False),
}
# A value for the first also serves for the second, unless that has its own.
_STANDS_IN_FOR = {"PHI": "PHIE", "PHIE": "PHIT", "PHIT": "PHIE", "VSH": "VCL"} | PARTNER
_SLOWNESSES = {"VP": "DT", "VS": "DTS"}
_OTHER_KEYS = ("phi", "vsh", "thickness")


class _PointRun(ZoneRun):
    """Its sample has a depth only if one was typed."""

    def optional(self, column: str, asker: Setup | None = None) -> Array | None:
        is_absent = column == "DEPTH" and column not in self.data.logs
        return None if is_absent else super().optional(column, asker)


def calculate(name: str, typed: Mapping[str, str]) -> list[Line]:
    """The results, then the parameters that were assumed."""
    load_plugins()
    try:
        candidates = _candidates(name)
    except InputError as error:
        raise InputError(*error.problems, *broken_plugins()) from None
    answers, failures = {}, []
    for method in candidates:
        try:
            answers[method.key] = list(_run(method, typed))
        except InputError as error:
            failures += [replace(problem, where=None) for problem in error.problems]
    if not answers:
        raise InputError(*dict.fromkeys(failures))
    if len(answers) > 1 and name.lower() != "crossplot":  # which is the same in both its steps
        raise refuse(None, "method_of_several_steps", name=name, methods=any_of(answers))
    return list(answers.values())[-1]


def _candidates(name: str) -> list[Method]:
    of_whole_wells = {*PER_WELL, "contacts"}
    steps = (methods for step, methods in METHODS.items() if step not in of_whole_wells)
    every = [method for methods in steps for method in methods.values()]
    if (step := name.lower().split(".")[0]) in of_whole_wells:
        raise refuse(None, "step_needs_a_well", step=step)
    found = [method for method in every if name.lower() in (method.name, method.key)]
    if name.lower() in METHODS:  # a step stands for its default method
        found.append(next(iter(METHODS[name.lower()].values())))
    if not found:
        raise refuse(None, "no_such_method", name=name, fix=suggest(name, (m.name for m in every)))
    return found


def _run(method: Method, typed: Mapping[str, str]) -> Iterator[Line]:
    # For cutoffs and electrofacies a parameter is named after a curve; here the curve is meant.
    shadowed = {need.lower() for need in method.needs}
    settings = {
        key: text
        for key, text in typed.items()
        if method.param(key.partition(".")[0]) and key not in shadowed
    }
    nodes = _nodes_of(settings)
    step = parse_step(
        method.step, Node({"method": Node(method.name, _COMMAND_LINE), **nodes}, _COMMAND_LINE)
    )
    data = _one_sample(method, {key: value for key, value in typed.items() if key not in settings})
    zone = Zone("calc", data.depth[0], data.depth[0], slice(0, 1), _COMMAND_LINE)
    run = _PointRun(data, zone, {method.step: step}, catalogue(), {})
    try:
        run.run(method.step)
    except Unavailable as error:
        if key := error.lacking.lower():
            raise refuse(None, "calc_lacks_value", method=method.key, key=key) from None
        raise
    yield from _results(run)
    for used in run.records[-1].used.values():
        if used.origin != "given" and isinstance(used.value, float | str):
            yield used.name, used.value, used.unit, used.origin


def _nodes_of(settings: Mapping[str, str]) -> dict[str, Node]:
    """`to.sw=1` is an entry of the mapping `to`."""
    nodes, mappings = {}, defaultdict[str, dict[str, Node]](dict)
    for key, text in settings.items():
        name, _, entry = key.partition(".")
        if entry:
            mappings[name][entry] = _node_of(text)
        else:
            nodes[name] = _node_of(text)
    return nodes | {name: Node(entries, _COMMAND_LINE) for name, entries in mappings.items()}


def _node_of(text: str) -> Node:
    """Only a list or a mapping is read as YAML, so a formula needs no quotes."""
    return parse_yaml(text, _COMMAND_LINE.file) if text[:1] in "[{" else Node(text, _COMMAND_LINE)


def _one_sample(method: Method, typed: Mapping[str, str]) -> WellData:
    known = [
        *(p.name for p in method.params),
        *(c.lower() for c in CURVES if "*" not in c),
        *map(str.lower, SPECIAL_ROLES),
        *_OTHER_KEYS,
    ]
    values = {}
    for key, text in typed.items():
        if key not in known:
            raise refuse(
                None, "calc_unknown_key", method=method.key, key=key, fix=suggest(key, known)
            )
        values[key.upper()] = np.array([_number(key, text)])
    for first, second in _STANDS_IN_FOR.items():
        if first in values:
            values.setdefault(second, values[first])
    for velocity, slowness in _SLOWNESSES.items():
        if velocity in values:
            values.setdefault(slowness, 1e6 * units.METRES_PER["ft"] / values[velocity])
    depth, raw_units = values.get("DEPTH", np.zeros(1)), dict.fromkeys(values, "v/v")
    return WellData(depth, "m", "m", logs=values, raw=values, raw_units=raw_units)


def _number(key: str, text: str) -> float:
    if key in ("depth", "tvd", "tvdss", "thickness"):
        length = Depth().parse(Node(text, _COMMAND_LINE), key)
        return units.convert_depth(length.value, length.unit or "m", "m")
    unit = "v/v" if key in _OTHER_KEYS else curve_column(key.upper()).unit
    kind = _KIND_BY_UNIT.get(unit) or Number(ROLES.get(key.upper(), units.NUMBER), varies=False)
    if key == "nphi":
        kind = Number(units.FRACTION, -0.2, 1, varies=False)
    value = kind.parse(Node(text, _COMMAND_LINE), key)
    assert isinstance(value, float)
    return value


def _shown(value: float, column: OutputColumn) -> float | str | None:
    if np.isnan(value):
        return None
    return column.labels[int(value)] if column.labels else value


def _results(run: ZoneRun) -> Iterator[Line]:
    for name in in_order(run.results):
        column, value = curve_column(name), float(run.results[name][0])
        remark = "limited to its range" if name in run.limited_samples else ""
        yield name, _shown(value, column), unit_of(column, "m"), remark
    for held in VOLUMES.keys() & run.results.keys():
        if "THICKNESS" not in run.data.logs:
            raise refuse(None, "calc_lacks_thickness", method=run.records[-1].method.name)
        volume = float(run.results[held][0] * run.data.logs["THICKNESS"][0])
        for name, factor in VOLUMES[held].items():
            yield name, f"{volume * factor:.0f}", ZONES[name].unit, ""
    shapes = run.records[-1].found(Shapes)
    if shapes is None:
        return
    for lengths in shapes.by_depth.values():
        spokes = zip(run.records[-1].method.needs, lengths, strict=True)
        yield from ((name, float(length), "", "") for name, length in spokes)
