"""Reads every file that a well file names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType

import numpy as np

from petroreport.inputs.bit_size import bit_size_along_well, infer_bit_size
from petroreport.inputs.logs import neutron, quality, unused
from petroreport.inputs.logs.edits.apply import apply_edits
from petroreport.inputs.logs.edits.curves import Curves
from petroreport.inputs.logs.logset import LogSet, ReadLogs, raw_curves, read_logs
from petroreport.inputs.logs.selection import Choice, choose
from petroreport.inputs.logs.selection_notices import describe_choices
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.well_path import read_path
from petroreport.inputs.well import Array, Mask, WellData, Zone, frozen
from petroreport.inputs.well_details import (
    well_without_curves,
    with_logged_vertical_depth,
    with_well_head,
)
from petroreport.inputs.well_tables import (
    tops_of,
    vertical_depths,
    with_core_and_reference,
    with_special_core,
)
from petroreport.inputs.zones import assemble
from petroreport.messages.errors import Problems
from petroreport.messages.notices import Notice
from petroreport.quantities.roles import ROLES
from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import Source, WellFile

_KEYS_FOR_TRAINING_WELLS = ("depth_unit", "aliases", "quality")
_COLUMN_ORDER = (*ROLES, "TVD", "TVDSS", "BAD_HOLE")


def read_data(file: WellFile, read: ReadLogs = read_logs) -> WellData:
    """The logs, tops, survey, core and reference of a well. Raises every fault found at once."""
    problems = Problems()
    notices: list[Notice] = []
    logset = read(file, problems, notices)

    # The well's details come first, because its tables are matched to it by name and elevation.
    data = well_without_curves(file, logset, notices)
    setting = Setting(data.info, data.bare_unit, data.depth_unit, notices, float(data.depth[-1]))
    with problems.collect():
        data = with_well_head(file, data, setting)
    logged_tvd = None
    if "survey" not in file.sources:
        data, logged_tvd = with_logged_vertical_depth(data, logset, notices)
    setting = replace(setting, info=data.info)

    # Then the zones, because curves are chosen and checked by what they read inside them.
    zones: Sequence[Zone] = ()
    with problems.collect():
        data = replace(data, tops=tops_of(file, logset, setting))
        zones = assemble(file, data).zones
    spans = [(zone.top, zone.base) for zone in zones] or [(data.depth[0], data.depth[-1])]
    scope = Scope(spans, data.depth, data.depth_unit)

    choices = _choose_curves(file, logset, scope, problems)
    notices += describe_choices(choices, scope, file)
    notices += unused.offers(logset, choices)
    logs = {choice.role: choice.values for choice in choices if choice.values is not None}
    logs["BS"] = bit_size_along_well(file, zones, logs.get("BS"), logset, notices)

    # From here on, `logs` is changed in place by the edits, the checks and the filling of gaps.
    curves = Curves(logs, *raw_curves(logset, choices), choices, _neutron_tool(file, choices))
    data = apply_edits(file, data, curves, partial(_training_well, file), problems, notices)
    notices += infer_bit_size(logs, scope)
    logs = _without_empty_curves(logs)
    notices += quality.check_depths(logset.frames, scope)
    notices += _check_measured_readings(file, logs, data.made, scope)
    notices += _fill_pairs(logs, curves.emptied, scope)
    with problems.collect():
        logs |= vertical_depths(file, logged_tvd, setting, scope)
        if "survey" in file.sources:
            data = replace(data, path=read_path(file.sources["survey"], data))
    logs = _without_empty_curves(logs)
    in_order = {name: logs[name] for name in _COLUMN_ORDER if name in logs}
    data = replace(data, logs=_read_only(in_order))

    data = with_core_and_reference(file, data, setting, problems)
    data = with_special_core(file, data, setting, problems)
    problems.raise_any()
    used = [choice for choice in choices if choice.used and choice.role in logs]
    return replace(
        data,
        sources=MappingProxyType({choice.role: choice.source for choice in used}),
        own_readings=setting.readings,
        curve_fates=unused.curve_fates(logset, choices, logged_tvd.curve if logged_tvd else None),
        raw=_read_only(curves.raw),
        raw_units=MappingProxyType(curves.raw_units),
        neutron_tool=curves.neutron_tool,
        neutron_on=_read_only(_neutron_on_each_matrix(curves.neutron_on, logs)),
        notices=_without_repeats(notices),
    )


def _check_measured_readings(
    file: WellFile, logs: dict[str, Array], is_made: Mapping[str, Mask], scope: Scope
) -> list[Notice]:
    """The checks may remove readings in bad hole. Those that an edit made there are put back."""
    before = {role: logs[role] for role in is_made}
    notices = quality.check_logs(logs, scope, file.section("quality"))
    for role, values in before.items():
        logs[role] = np.where(is_made[role], values, logs[role])
    return notices


def _without_repeats(notices: Sequence[Notice]) -> tuple[Notice, ...]:
    """They are compared as text, since their values may be lists, which a set cannot hold."""
    return tuple({repr(notice): notice for notice in notices}.values())


def _training_well(file: WellFile, logs: Sequence[Source]) -> WellData:
    """Another well's logs, for an edit to learn from. Only the general settings apply to them."""
    settings = Entries(file.settings.where)
    settings.update(
        {key: file.settings[key] for key in _KEYS_FOR_TRAINING_WELLS if key in file.settings}
    )
    settings.places = file.settings.places
    return read_data(replace(file, settings=settings, logs=tuple(logs), sources={}, zone_layers=()))


def _choose_curves(
    file: WellFile, logset: LogSet, scope: Scope, problems: Problems
) -> list[Choice]:
    choices = []
    for role in ROLES:
        is_overridden = role == "BS" and "bit_size" in file.settings
        if (candidates := logset.candidates[role]) and not is_overridden:
            with problems.collect():
                choices.append(choose(role, candidates, logset.resamplers, scope, file))
    return choices


def _neutron_tool(file: WellFile, choices: Sequence[Choice]) -> str:
    used = next((choice.used for choice in choices if choice.role == "NPHI"), ())
    if not used:
        return str(file.settings.get("neutron_tool", ""))
    return neutron.tool_of(used[0].candidate.heading, used[0].candidate.frame, file)


def _neutron_on_each_matrix(
    own: Mapping[str, Array], logs: Mapping[str, Array]
) -> dict[str, Array]:
    """The neutron as logged on each matrix, left empty wherever NPHI has been removed."""
    is_removed = np.isnan(logs.get("NPHI", np.nan))
    kept = {matrix: np.where(is_removed, np.nan, values) for matrix, values in own.items()}
    return _without_empty_curves(kept)


def _fill_pairs(logs: dict[str, Array], emptied: Mapping[str, Mask], scope: Scope) -> list[Notice]:
    """Where one of two like logs has a gap, use the other, unless an edit made the gap."""
    notices = []
    for main, stand_in in quality.PAIRS:
        before = {role: logs[role] for role in (main, stand_in) if role in logs}
        for role, other in ((main, stand_in), (stand_in, main)):
            if other not in before:
                continue
            own = before.get(role, np.full(scope.depth.shape, np.nan))
            gaps = np.isnan(own) & np.isfinite(before[other]) & ~emptied.get(role, np.False_)
            logs[role] = np.where(gaps, before[other], own)
            if role == main and main in before:
                filled = scope.depth[gaps]
                notices += scope.notice("pair_filled", filled, "note", role=role, other=other)
    return notices


def _without_empty_curves(logs: Mapping[str, Array]) -> dict[str, Array]:
    return {name: values for name, values in logs.items() if np.isfinite(values).any()}


def _read_only(curves: Mapping[str, Array]) -> Mapping[str, Array]:
    return MappingProxyType({name: frozen(values) for name, values in curves.items()})
