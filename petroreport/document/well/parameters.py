"""Parameter tables: each parameter once, with its value and where that came from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from petroreport.document.well.method import values
from petroreport.document.well.method.values import Setting
from petroreport.inputs.well import Zone
from petroreport.results.interpretation import Interpretation, Runs
from petroreport.results.method import Method
from petroreport.results.record import Formula, StepRecord
from petroreport.steps import STEPS
from petroreport.views.blocks import Cell, Column, Table
from petroreport.views.writer import Series, Writer, has_values, zones_phrase

Group = list[Setting]  # one parameter, in each zone that has it


def runs_of(result: Interpretation) -> Runs:
    """The runs that the report describes, in its order."""
    runs = [(zone.zone, record) for zone in result.results for record in zone.steps]
    described = [
        (zone, r) for zone, r in runs if r.used or r.note or (has_run(r) and not r.assumed)
    ]
    steps = {name: step.report_order or step.order for name, step in STEPS.items()}
    return sorted(described, key=lambda run: steps[run[1].method.step])


def has_run(record: StepRecord) -> bool:
    """A step that read not even its required values had nothing to do."""
    return bool(record.used) or not any(param.required for param in record.method.params)


def is_chosen(record: StepRecord) -> bool:
    """The program ran the step unasked, and on more than the log header's own values."""
    return record.assumed and any(used.origin != "header" for used in record.used.values())


def chosen_records(result: Interpretation) -> list[StepRecord]:
    """Rock that is set aside rests on no value that could be confirmed, and has its own text."""
    return [r for r in result.all_records if is_chosen(r) and r.method.step != "flags"]


def groups_of(runs: Iterable[tuple[Zone, StepRecord]]) -> list[Group]:
    """In the order in which each method declares its parameters."""
    groups: dict[tuple[str, str, str], Group] = {}
    for zone, record in runs:
        order = [param.name for param in record.method.params]
        for used in sorted(record.used.values(), key=lambda u: _position(order, u.name)):
            setting = Setting(zone.name, record, used)
            groups.setdefault(setting.key, []).append(setting)
    return list(groups.values())


def _position(order: list[str], name: str) -> int:
    return order.index(root) if (root := name.split(".")[0]) in order else len(order)


def is_equation(setting: Setting) -> bool:
    """An expression that is set as an equation, and so needs no place in a table."""
    value = setting.used.value
    if setting.used.name == "formula":
        return True
    if not isinstance(value, Formula):
        return False
    is_bare_curve = value.removeprefix("log.").isidentifier()
    is_named = bool(setting.symbol) and not is_bare_curve
    return is_named or bool(setting.term)


def differs(w: Writer, group: Group) -> bool:
    """Whether it has several values, or was given for only some of the zones of its method."""
    if values.read_along_the_well(w, group):
        return False
    cells, _ = values.values_and_unit(w, group)
    if len({cell.text for cell in cells}) > 1:
        return True
    if group[0].term or group[0].used.origin != "given":
        return False
    step, part, _ = group[0].key
    methods = {setting.record.method for setting in group}
    peers = (r for _, r in w.result.records(step) if r.method in methods and r.part == part)
    return len(group) < sum(map(has_run, peers))


def _value(w: Writer, group: Group) -> tuple[Cell, str]:
    cells, unit = values.values_and_unit(w, group)
    if all(map(is_equation, group)):
        return Cell(w.text("formula.equation")), unit
    if differs(w, group):
        return Cell(w.text("common.by_zone")), unit
    return values.read_along_the_well(w, group) or cells[0], unit


def _origin(w: Writer, group: Group) -> Cell:
    zones: dict[str, list[str]] = {}
    for setting in group:
        zones.setdefault(values.origin(w, setting), []).append(setting.zone)
    # The table by zone tells assumed from given, but not whose source is which.
    if len(zones) > 1 and any(values.source_of(w, setting) for setting in group):
        among = [setting.zone for setting in group]
        words = [f"{zones_phrase(w, own, among)}: {origin}" for origin, own in zones.items()]
    else:
        words = list(zones)
    is_assumed = all(setting.used.origin == "assumed" for setting in group)
    return Cell("; ".join(words), style="assumed" if is_assumed else "")


def _series(w: Writer, groups: Sequence[Group], shown: Sequence[tuple[Cell, str]]) -> list[Series]:
    series = [
        w.words("parameter", (values.meaning(w, group[0]) for group in groups)),
        Series(Column(w.text("head.symbol")), [values.symbol_cell(w, x[0]) for x in groups]),
        Series(Column(w.text("head.value")), [cell for cell, _ in shown]),
        w.words("unit", (unit for _, unit in shown)),
        Series(Column(w.text("head.origin")), [_origin(w, group) for group in groups]),
    ]
    return [one for one in series if has_values(one)]


def listed(w: Writer, groups: Iterable[Group]) -> list[Group]:
    """An equation needs a row only to give a parameter's source."""

    def needs_row(one: Setting) -> bool:
        is_parameter = not one.term and one.used.name != "formula"
        return not is_equation(one) or (is_parameter and bool(values.source_of(w, one)))

    return [group for group in groups if any(map(needs_row, group))]


def step_table(w: Writer, step: str, runs: Runs) -> Table | None:
    if not (groups := listed(w, groups_of(runs))):
        return None
    series = _series(w, groups, [_value(w, group) for group in groups])
    if len({record.method for _, record in runs if not record.part}) > 1:
        users = (dict.fromkeys(method_title(w, s.record.method) for s in x) for x in groups)
        series.append(w.words("method", map("; ".join, users)))
    return w.table("parameters", series, {"step": w.text(f"step.{step}")}, sheet=False)


def _steps(w: Writer, groups: Sequence[Group]) -> Series:
    return w.words("step", (w.text(f"title.{_step_of(group)}") for group in groups))


def _step_of(group: Group) -> str:
    step, _, _ = group[0].key
    return step


def _by_value(w: Writer, runs: Runs) -> list[Group]:
    """A group for each value that a parameter takes."""
    split: dict[object, Group] = {}
    for setting in (setting for group in groups_of(runs) for setting in group):
        key = setting.key, setting.used, values.source_of(w, setting)
        split.setdefault(key, []).append(setting)
    return list(split.values())


def _first_value(w: Writer, group: Group) -> tuple[Cell, str]:
    cells, unit = values.values_and_unit(w, group)
    return cells[0], unit


def all_parameters(w: Writer) -> Table:
    """For the workbook, which has room for a row per value."""
    groups = _by_value(w, runs_of(w.result))
    series = [_steps(w, groups), *_series(w, groups, [_first_value(w, x) for x in groups])]
    zones = [zones_phrase(w, [setting.zone for setting in group]) for group in groups]
    if set(zones) - {w.text("common.all_zones")}:
        series.append(w.words("zones", zones))
    return w.table("all_parameters", series)


def assumptions_table(w: Writer) -> Table:
    """Every value of the steps that the program chose, and the assumed values of the others."""
    groups = [
        group
        for group in listed(w, groups_of(runs_of(w.result)))
        if any(one.used.origin == "assumed" or is_chosen(one.record) for one in group)
    ]
    # A value that several steps share is listed once, under the last, which is its owner.
    last = {(values.meaning(w, x[0]), _value(w, x), repr([s.span for s in x])): x for x in groups}
    groups = [group for group in groups if any(group is kept for kept in last.values())]
    series = [_steps(w, groups), *_series(w, groups, [_value(w, group) for group in groups])]
    methods = dict.fromkeys(
        f"{w.text(f'step.{record.method.step}')} ({method_title(w, record.method)})"
        for record in chosen_records(w.result)
    )
    note = w.text("table.assumed_methods", methods="; ".join(methods))
    return replace(w.table("assumptions", series), dense=True, note=note)


class _Change(NamedTuple):
    """A row of the table of what the cases change."""

    case: str
    step: str
    parameter: str
    value: Cell
    unit: str
    zones: Sequence[str]


def changes_by_case(w: Writer) -> list[_Change]:
    """What each other case does differently: its steps and methods, and its own values."""
    changes: list[_Change] = []
    for name, case in w.result.cases.items():
        changes += _dropped_steps(w, name, case)
        changes += _changed_methods(w, name, runs_of(case))
        changes += _changed_values(w, name, runs_of(case))
    return changes


def case_changes(w: Writer) -> Table | None:
    if not (changes := changes_by_case(w)):
        return None
    series = [
        w.words("case", (w.case_name(change.case) for change in changes)),
        w.words("step", (w.text(f"title.{change.step}") for change in changes)),
        w.words("parameter", (change.parameter for change in changes)),
        Series(Column(w.text("head.value")), [change.value for change in changes]),
        w.words("unit", (change.unit for change in changes)),
        w.words("zones", (zones_phrase(w, change.zones) for change in changes)),
    ]
    return w.table("case_changes", [one for one in series if has_values(one)])


def _dropped_steps(w: Writer, name: str, case: Interpretation) -> Iterator[_Change]:
    """The steps that the main case runs in a zone, and this case does not."""
    for step in dict.fromkeys(record.method.step for _, record in runs_of(w.result)):
        kept = {zone.name for zone, _ in case.records(step)}
        usual = dict.fromkeys(zone.name for zone, _ in w.result.records(step))
        if zones := [zone for zone in usual if zone not in kept]:
            not_used = Cell(w.text("tune.not_used"))
            yield _Change(name, step, w.text(f"title.{step}"), not_used, "", zones)


def _changed_methods(w: Writer, case: str, runs: Runs) -> Iterator[_Change]:
    of_main_case = {(zone.name, record.method) for zone, record in runs_of(w.result)}
    zones_by_method: dict[Method, list[str]] = {}
    for zone, record in runs:
        if (zone.name, record.method) not in of_main_case:
            zones_by_method.setdefault(record.method, []).append(zone.name)
    for method, zones in zones_by_method.items():
        title = method_title(w, method)
        if method.citation:
            title += ". " + w.text("method.source", citation=w.cite(method.citation))
        yield _Change(case, method.step, w.text("head.method"), Cell(title), "", zones)


def _changed_values(w: Writer, case: str, runs: Runs) -> Iterator[_Change]:
    def identity(setting: Setting) -> tuple[object, ...]:
        """Without its step, so that a value is no change when another step reads it too."""
        _, part, name = setting.key
        return part, name, setting.used.value, setting.zone

    of_main_case = {identity(x) for group in groups_of(runs_of(w.result)) for x in group}
    for group in _by_value(w, runs):
        if zones := [setting.zone for setting in group if identity(setting) not in of_main_case]:
            value, unit = _first_value(w, group)
            yield _Change(case, _step_of(group), values.meaning(w, group[0]), value, unit, zones)


def method_title(w: Writer, method: Method) -> str:
    return w.text(f"{method.text_key}.title")
