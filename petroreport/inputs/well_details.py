"""What is known of a well apart from its curves: its name, place, elevation and tests."""

from collections.abc import Iterator
from dataclasses import replace
from types import MappingProxyType

from petroreport.equations.water import rw_from_salinity
from petroreport.inputs.logs import header, hole, identity
from petroreport.inputs.logs.logset import LogSet
from petroreport.inputs.logs.vertical_depth import VerticalDepth, logged_vertical_depth
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.well import Interval, WellData, frozen
from petroreport.messages.notices import Notice
from petroreport.quantities import units
from petroreport.wellfile.reader import WellFile

_LABORATORY = (75 - 32) / 1.8  # degC; the 75 degF at which the resistivity of a brine is quoted


def well_without_curves(file: WellFile, logset: LogSet, notices: list[Notice]) -> WellData:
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
        tests=() if "intervals" in file.settings else _tests_in_logs(logset, notices),
    )
    notices += _brines_in_logs(logset)
    if "x" in file.section("well"):
        info.pop("map_unit", None)
    for key, typed in file.section("well").items():
        info[key] = data.length(typed) if key in ("elevation", "water_depth") else typed
        if typed == "none" and key != "name":  # drops a header's error, such as a rig for a county
            del info[key]
    return data


def with_well_head(file: WellFile, data: WellData, setting: Setting) -> WellData:
    """Add the table of well heads, which wins over the log headers but not over the well file."""
    if "headers" not in file.sources:
        return data
    from petroreport.inputs.tables.heads import read_well_head

    typed = file.section("well")
    logged = dict(data.info)
    if "elevation" in typed:
        logged.pop("elevation", None)
    listed = read_well_head(file.sources["headers"], replace(setting, info=logged))
    info = dict(data.info)
    # A unit goes with the coordinates that it was stated for.
    if "x" in typed:
        listed.pop("map_unit", None)
    elif "x" in listed:
        info.pop("map_unit", None)
    info |= {key: value for key, value in listed.items() if key not in typed}
    return replace(data, info=MappingProxyType(info))


def with_logged_vertical_depth(
    data: WellData, logset: LogSet, notices: list[Notice]
) -> tuple[WellData, VerticalDepth | None]:
    """The logs' own vertical depths. The well takes the elevation that they imply, if any."""
    stated = data.info.get("elevation")
    logged = logged_vertical_depth(logset, None if stated is None else float(stated), notices)
    if logged and logged.elevation is not None:
        data = replace(data, info=MappingProxyType({**data.info, "elevation": logged.elevation}))
    return data, logged


def _tests_in_logs(logset: LogSet, notices: list[Notice]) -> tuple[Interval, ...]:
    """The drill-stem tests that the log files list, as far as the logs reach them."""
    found: dict[Interval, None] = {}
    for frame in logset.frames:
        for test in frame.dataset.tests:
            if test.top is None or test.base is None or test.base <= test.top:
                values = {"file": frame.file, "test": test.label or "?"}
                notices.append(Notice("test_without_depths", values, "note"))
                continue
            top = _on_the_logs(test.top, test.unit, frame.file_unit, logset)
            base = _on_the_logs(test.base, test.unit, frame.file_unit, logset)
            if base >= logset.depth[0] and top <= logset.depth[-1]:
                found[Interval(top, base, test.label, test.result)] = None
    return tuple(found)


def _on_the_logs(depth: float, typed_unit: str, file_unit: str, logset: LogSet) -> float:
    divisor, unit = units.depth_scale(typed_unit) or (1.0, file_unit)
    return float(units.convert_depth(depth / divisor, unit, logset.depth_unit))


def _brines_in_logs(logset: LogSet) -> Iterator[Notice]:
    """Their Rw is offered and never taken: a sample may be mostly mud filtrate."""
    for frame in {frame.file: frame for frame in logset.frames}.values():
        rw: dict[int, float] = {}
        for brine in frame.dataset.brines:
            depth = round(_on_the_logs(brine.depth, brine.unit, frame.file_unit, logset))
            own = float(rw_from_salinity(brine.salinity, _LABORATORY))
            rw[depth] = min(own, rw.get(depth, own))  # the saltier is the less diluted
        if rw:
            by_depth = [(depth, f"{rw[depth]:.3g}") for depth in sorted(rw)]
            pairs = ", ".join(f"{depth}: {value}" for depth, value in by_depth)
            typed = f"{{{pairs}}}" if len(rw) > 1 else by_depth[0][1]
            values = {"file": frame.file, "count": len(rw), "unit": logset.depth_unit}
            values |= {"low": min(rw.values()), "high": max(rw.values())}
            values |= {"top": min(rw), "base": max(rw)}
            values["setting"] = f"water: {{rw: {typed}, at: 75 degF}}"
            yield Notice("brine_analyses", values, "note")
