"""Reads every file that a well file names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType

import numpy as np

from petroreport.inputs.logs import header, hole, identity, neutron, quality, unused
from petroreport.inputs.logs.edits.apply import apply_edits
from petroreport.inputs.logs.edits.curves import Curves
from petroreport.inputs.logs.logset import LogSet, ReadLogs, raw_curves, read_logs
from petroreport.inputs.logs.selection import Choice, choose
from petroreport.inputs.logs.selection_notices import describe_choices
from petroreport.inputs.logs.vertical_depth import VerticalDepth, logged_vertical_depth
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.survey import read_survey
from petroreport.inputs.well import Array, Interval, Mask, Top, WellData, Zone, frozen
from petroreport.inputs.zones import assemble
from petroreport.messages.errors import Problems
from petroreport.messages.notices import Notice
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES
from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import Source, WellFile

_OF_ANY_WELL = ("depth_unit", "aliases", "quality")
_COLUMN_ORDER = (*ROLES, "TVD", "TVDSS", "BAD_HOLE")


def read_data(file: WellFile, read: ReadLogs = read_logs) -> WellData:
    """The logs, tops, survey, core and reference of a well. Raises every fault found at once."""
    problems = Problems()
    notices: list[Notice] = []
    logset = read(file, problems, notices)
    data = _outline(file, logset, notices)
    setting = Setting(data.info, data.bare_unit, data.depth_unit, notices, float(data.depth[-1]))
    with problems.collect():
        data = _with_well_head(file, data, setting)
    logged = None
    if "survey" not in file.sources:
        data, logged = _with_logged_path(data, logset, notices)
    setting = replace(setting, info=data.info)
    zones: Sequence[Zone] = ()
    with problems.collect():
        data = replace(data, tops=_tops(file, logset, setting))
        zones = assemble(file, data).zones
    spans = [(zone.top, zone.base) for zone in zones] or [(data.depth[0], data.depth[-1])]
    scope = Scope(spans, data.depth, data.depth_unit)

    choices = _choices(file, logset, scope, problems)
    notices += describe_choices(choices, scope, file)
    notices += unused.offers(logset, choices)
    logs = {choice.role: choice.values for choice in choices if choice.values is not None}
    logs["BS"] = _bit_size(file, zones, logs.get("BS"), logset, notices)
    curves = Curves(logs, *raw_curves(logset, choices), choices, _neutron_tool(file, choices))
    data = apply_edits(file, data, curves, partial(_other_well, file), problems, notices)
    notices += _infer_bit_size(logs, scope)
    logs = _with_readings(logs)
    notices += quality.check_depths(logset.frames, scope)
    as_made = {role: logs[role] for role in data.made}
    notices += quality.check_logs(logs, scope, file.section("quality"))
    # The readings that bad hole spoiled may be removed, but not those made in their place.
    logs |= {x: np.where(data.made[x], values, logs[x]) for x, values in as_made.items()}
    notices += _fill_pairs(logs, curves.emptied, scope)
    with problems.collect():
        logs |= _vertical_depths(file, logged, setting, scope)
    logs = _with_readings(logs)
    data = replace(data, logs=_read_only({x: logs[x] for x in _COLUMN_ORDER if x in logs}))
    data = _with_comparisons(file, data, setting, problems)
    data = _with_special_core(file, data, setting, problems)
    problems.raise_any()
    return replace(
        data,
        sources=MappingProxyType({c.role: c.source for c in choices if c.used and c.role in logs}),
        own_readings=setting.readings,
        curve_fates=unused.curve_fates(logset, choices, logged.curve if logged else None),
        raw=_read_only(curves.raw),
        raw_units=MappingProxyType(curves.raw_units),
        neutron_tool=curves.neutron_tool,
        neutron_on=_read_only(_where_neutron_reads(curves.neutron_on, logs)),
        notices=tuple({repr(notice): notice for notice in notices}.values()),
    )


def _other_well(file: WellFile, logs: Sequence[Source]) -> WellData:
    """Logs to learn from. Of the well file, only what serves any well applies to them."""
    settings = Entries(file.settings.where)
    settings.update({key: file.settings[key] for key in _OF_ANY_WELL if key in file.settings})
    settings.places = file.settings.places
    return read_data(replace(file, settings=settings, logs=tuple(logs), sources={}, zone_layers=()))


def _outline(file: WellFile, logset: LogSet, notices: list[Notice]) -> WellData:
    """The well without its curves, which is enough to place the zones."""
    values = header.header_values(logset.frames, logset.depth_unit, file, notices)
    if (shoe := hole.casing_shoe(logset.frames)) is not None:
        values["casing_shoe"] = shoe
    info = identity.well_details(logset.frames)
    if "elevation" in values:
        info["elevation"] = values.pop("elevation")
    data = WellData(
        depth=frozen(logset.depth),
        depth_unit=logset.depth_unit,
        bare_unit=logset.bare_unit,
        info=MappingProxyType(info),
        header=MappingProxyType(values),
        mud_type=identity.mud_type(logset.frames),
        tests=() if "intervals" in file.settings else _tests(logset, notices),
    )
    for key, typed in file.section("well").items():
        info[key] = data.length(typed) if key in ("elevation", "water_depth") else typed
        if typed == "none" and key != "name":  # headers hold such things as a rig for a county
            del info[key]
    return data


def _with_well_head(file: WellFile, data: WellData, setting: Setting) -> WellData:
    """What the well file says stands, then the table of heads, then the log headers."""
    if "headers" not in file.sources:
        return data
    from petroreport.inputs.tables.heads import read_well_head

    typed = file.section("well")
    logged = {key: x for key, x in data.info.items() if key != "elevation" or key not in typed}
    listed = read_well_head(file.sources["headers"], replace(setting, info=logged))
    untyped = {key: value for key, value in listed.items() if key not in typed}
    return replace(data, info=MappingProxyType({**data.info, **untyped}))


def _tests(logset: LogSet, notices: list[Notice]) -> tuple[Interval, ...]:
    """The drill-stem tests that the log files list, as far as the logs reach them."""
    found: dict[Interval, None] = {}
    for frame in logset.frames:
        for test in frame.dataset.tests:
            if test.top is None or test.base is None or test.base <= test.top:
                values = {"file": frame.file, "test": test.label or "?"}
                notices.append(Notice("test_without_depths", values, "note"))
                continue
            divisor, unit = units.depth_scale(test.unit) or (1.0, frame.file_unit)
            top = units.convert_depth(test.top / divisor, unit, logset.depth_unit)
            base = units.convert_depth(test.base / divisor, unit, logset.depth_unit)
            if base >= logset.depth[0] and top <= logset.depth[-1]:
                found[Interval(top, base, test.label, test.result)] = None
    return tuple(found)


def _tops(file: WellFile, logset: LogSet, setting: Setting) -> tuple[Top, ...]:
    if not (given := file.sources.get("tops") or logset.tops):
        return ()
    from petroreport.inputs.tables.tops import read_tops, tops_in_log

    typed = tuple(zone["name"] for zone in file.settings.get("zones", ()) if "top" in zone)
    named = tuple(zone["name"] for zone in file.settings.get("zones", ()))
    setting = replace(setting, typed_tops=typed, named_zones=named)
    if isinstance(given, Source):
        return read_tops(given, setting)
    tops = tops_in_log(*given, setting)
    base = np.inf if tops[-1].base is None else tops[-1].base
    if tops[0].depth <= logset.depth[-1] and base >= logset.depth[0]:
        return tops
    setting.notices.append(Notice("tops_outside_logs", {"file": given[0].path.name}, "note"))
    return ()


def _choices(file: WellFile, logset: LogSet, scope: Scope, problems: Problems) -> list[Choice]:
    choices = []
    for role in ROLES:
        is_overridden = role == "BS" and "bit_size" in file.settings
        if (candidates := logset.candidates[role]) and not is_overridden:
            with problems.collect():
                choices.append(choose(role, candidates, logset.resamplers, scope, file))
    return choices


def _bit_size(
    file: WellFile,
    zones: Sequence[Zone],
    curve: Array | None,
    logset: LogSet,
    notices: list[Notice],
) -> Array:
    """In rising precedence: the header, a curve, the well file's key and a zone's."""
    if "bit_size" in file.settings:
        size = np.full(logset.depth.shape, file.settings["bit_size"])
    else:
        size = header.bit_sizes(logset.frames, logset.depth, notices if curve is None else [])
        size = size if curve is None else np.where(np.isnan(curve), size, curve)
    typed = {entry["name"]: entry.get("bit_size") for entry in file.settings.get("zones", ())}
    for zone in zones:
        if typed.get(zone.name):
            size[zone.rows] = typed[zone.name]
    return size


def _infer_bit_size(logs: dict[str, Array], scope: Scope) -> list[Notice]:
    """Only when nothing gives a bit size anywhere in the zones."""
    inside = scope.holds(scope.depth)
    if "CALI" not in logs or np.isfinite(logs["BS"][inside]).any():
        return []
    size = hole.bits_from_caliper(logs["CALI"], units.convert_depth(scope.depth, scope.unit, "m"))
    logs["BS"] = np.where(np.isnan(logs["BS"]), size, logs["BS"])
    sizes = [f"{bit:g}" for bit in np.unique(size[inside & np.isfinite(size)])[::-1]]
    values = {"sizes": sizes, "count": len(sizes)}
    return [Notice("bit_size_inferred", values, "note")] if sizes else []


def _neutron_tool(file: WellFile, choices: Sequence[Choice]) -> str:
    used = next((choice.used for choice in choices if choice.role == "NPHI"), ())
    if not used:
        return str(file.settings.get("neutron_tool", ""))
    return neutron.tool_of(used[0].candidate.heading, used[0].candidate.frame, file)


def _where_neutron_reads(own: Mapping[str, Array], logs: Mapping[str, Array]) -> dict[str, Array]:
    is_removed = np.isnan(logs.get("NPHI", np.nan))
    return _with_readings({matrix: np.where(is_removed, np.nan, v) for matrix, v in own.items()})


def _fill_pairs(logs: dict[str, Array], emptied: Mapping[str, Mask], scope: Scope) -> list[Notice]:
    """Each of a pair stands in for the other, but not where the analyst removed its readings."""
    notices = []
    for pair in quality.PAIRS:
        read = {role: logs[role] for role in pair if role in logs}
        for role, other in (pair, pair[::-1]):
            if other in read:
                own = read.get(role, np.full(scope.depth.shape, np.nan))
                gaps = np.isnan(own) & np.isfinite(read[other]) & ~emptied.get(role, np.False_)
                logs[role] = np.where(gaps, read[other], own)
                if role == pair[0] and role in read:
                    filled = scope.depth[gaps]
                    notices += scope.notice("pair_filled", filled, "note", role=role, other=other)
    return notices


def _with_logged_path(
    data: WellData, logset: LogSet, notices: list[Notice]
) -> tuple[WellData, VerticalDepth | None]:
    """The logs' own vertical depths, and the well with its elevation if only they show it."""
    stated = data.info.get("elevation")
    logged = logged_vertical_depth(logset, None if stated is None else float(stated), notices)
    if logged and logged.elevation is not None:
        data = replace(data, info=MappingProxyType({**data.info, "elevation": logged.elevation}))
    return data, logged


def _vertical_depths(
    file: WellFile, logged: VerticalDepth | None, setting: Setting, scope: Scope
) -> dict[str, Array]:
    if "survey" in file.sources:
        tvd = read_survey(file.sources["survey"], scope.depth, setting, scope)
    elif logged:
        tvd = logged.tvd
    else:
        return {}
    elevation = setting.info.get("elevation")
    return {"TVD": tvd} if elevation is None else {"TVD": tvd, "TVDSS": tvd - float(elevation)}


def _with_comparisons(
    file: WellFile, data: WellData, setting: Setting, problems: Problems
) -> WellData:
    if source := file.sources.get("core"):
        from petroreport.inputs.tables.core import read_core

        with problems.collect():
            data = replace(data, core=read_core(source, data, setting))
    if source := file.sources.get("reference"):
        from petroreport.inputs.tables.core_and_reference import read_reference

        with problems.collect():
            data = replace(data, reference=read_reference(source, data.depth, setting))
    return data


def _with_special_core(
    file: WellFile, data: WellData, setting: Setting, problems: Problems
) -> WellData:
    scal = data.scal
    if sources := [x for key, x in file.sources.items() if key.startswith("scal.electrical")]:
        from petroreport.inputs.scal.electrical import read_exponents

        with problems.collect():
            scal = replace(scal, exponents=read_exponents(sources, setting))
    if source := file.sources.get("scal.capillary"):
        from petroreport.inputs.scal.capillary import read_capillary

        with problems.collect():
            scal = replace(scal, capillary=read_capillary(source, setting))
    return replace(data, scal=scal)


def _with_readings(logs: Mapping[str, Array]) -> dict[str, Array]:
    return {name: values for name, values in logs.items() if np.isfinite(values).any()}


def _read_only(curves: Mapping[str, Array]) -> Mapping[str, Array]:
    return MappingProxyType({name: frozen(values) for name, values in curves.items()})
