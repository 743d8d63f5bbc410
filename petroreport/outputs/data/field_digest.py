"""What a well stores in its manifest for its field, so that the field need read no logs.

`results/field/stored.py` reads it back. Sums and means are exact; curves are thinned.
"""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, WellPath
from petroreport.inputs.zone_names import without_top
from petroreport.outputs.data.field_evidence import (
    core_of,
    plugs_of,
    pressures_of,
    spaced,
)
from petroreport.outputs.data.field_model import made_samples, model_of
from petroreport.outputs.data.field_pay import (
    cases_of,
    curves_in,
    cutoff_sweeps,
    legs_of,
    ranges_of,
    readings_by_zone,
    sums_of,
    vertical_metres,
)
from petroreport.outputs.data.field_position import position_of
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.stored import FORMAT, packed
from petroreport.results.field.wells import COMPARED_LOGS, SHARES
from petroreport.results.interpretation import Interpretation, Mask, ZoneResult
from petroreport.results.laminae import of_the_sand, sand_share
from petroreport.results.pores import is_total
from petroreport.results.thickness import step_of, vertical_depth
from petroreport.results.totals import is_measurable, is_more_than_a_trace
from petroreport.steps.contacts.limits import fluid_levels
from petroreport.views.hydrocarbon import gas_bearing

_BINS = 1200  # of the curves in a correlation panel, shared among a well's zones
_SAMPLES = 500  # for crossplots, shared likewise
_FEWEST, _MOST_BINS, _MOST_SAMPLES = 20, 400, 200  # in one zone
_BINS_PER_NET = 3  # to a metre of net, since a panel is drawn larger in the reservoir
_LEAST_OF_A_BIN = 0.01  # a bin with a smaller share of readings is a gap
_POROUS = 0.1  # rock that fails to be net can still hold gas enough to move a log
_WATER_BEARING = 0.7  # the least water saturation at which porosity logs are compared
_MISSING_SHARE = 0.1  # of a zone: with more than this unjudged, it is not logged whole
_PAST_THE_BIT = 15.0  # metres by which a log's depths may run on below the driller's last
_LEVEL = np.cos(np.radians(80))  # past this angle, dip and not thickness decides the drop
_DRAWN = ("GR", "VCL", "PHIE", "SW", "NET", "PAY", "GAS", "MADE")
_LOOK = ("client", "author", "approved_by", "colour", "paper", "draft", "language", "pdf_engine")
_REPEAT = re.compile(r"(.+) \(\d+\)")


def field_digest(result: Interpretation) -> dict[str, Any]:
    well, metres = result.well, METRES_PER[result.depth_unit]
    zones = [zone for zone in result.results if zone.cells.top.size]
    path, plugs = well.data.path, plugs_of(result)
    gas, made, cases = gas_bearing(result), made_samples(result), cases_of(result)
    levels, readings = fluid_levels(result), readings_by_zone(result)
    return {
        "format": FORMAT,
        "has_survey": "TVD" in well.data.logs,
        "is_total_porosity": is_total(result),
        "logs": [role for role in well.data.sources if result.has(role)],
        "report": {key: well.report[key] for key in _LOOK if key in well.report},
        **position_of(well, path),
        **pressures_of(result),
        **model_of(result),
        "zones": [
            _extent(result, one, path)
            | _rock(result, one, path, gas[one.zone.rows], made)
            | core_of(plugs, one.zone)
            | {"fluids": {key: x * metres for key, x in levels.get(one.zone.name, {}).items()}}
            | {"cases": cases.get(one.zone.name, {}), "ranges": ranges_of(result, one)}
            | {"readings": readings[one.zone.name]}
            for one in zones
        ],
    }


def _extent(result: Interpretation, zone: ZoneResult, path: WellPath | None) -> dict[str, Any]:
    metres = METRES_PER[result.depth_unit]
    top, base = _limits(result, zone, path) * metres
    return {
        "zone": zone.zone.name,
        "formation": _formation(result, zone.zone.name),
        "top": float(top),
        "base": float(base),
        "is_partial": _is_partial(result, zone),
        "has_pay": _has_pay(zone.summary, metres),
        "is_fluid_given": _fluid_is_given(zone),
    }


def _gross(result: Interpretation, zone: ZoneResult, path: WellPath | None) -> float:
    metres = METRES_PER[result.depth_unit]
    gross = zone.summary.get("GROSS_TVD", zone.summary["GROSS"])
    if np.isfinite(gross):
        return float(gross * metres)
    between_limits = np.ptp(_limits(result, zone, path)) * metres
    return float(np.fmax(between_limits, vertical_metres(result, zone).sum()))


def _rock(
    result: Interpretation,
    zone: ZoneResult,
    path: WellPath | None,
    gas: Mask,
    made: Mapping[str, Mask],
) -> dict[str, Any]:
    curves, h = curves_in(result, zone), vertical_metres(result, zone)
    made = {role: is_made[zone.zone.rows] for role, is_made in made.items()}
    zone_count = len(result.results)
    sums = sums_of(curves, h, gas) | legs_of(zone, curves, h, gas)
    sums["GROSS"] = _gross(result, zone, path)
    sums["JUDGED"] = float(h[np.isfinite(curves["NET"])].sum()) if "NET" in curves else 0.0
    if "BAD_HOLE" in curves:
        sums["BAD_HOLE"] = float(h[curves["BAD_HOLE"] == 1].sum())
    drawn = dict(curves)
    if "PAY" in curves and np.any(gas & (curves["PAY"] == 1)):
        drawn["GAS"] = curves["PAY"] * gas
    if (is_made := np.any([*made.values()], axis=0)).any():
        drawn["MADE"] = is_made.astype(float)
        sums["MADE"] = float(h[is_made].sum())
        sums["MADE_PAY"] = float(h[is_made & (curves.get("PAY", 0) == 1)].sum())
    logs = _comparable_logs(curves, made)
    known = np.flatnonzero(np.any([np.isfinite(values) for values in logs.values()], axis=0))
    rows = known[spaced(known.size, int(np.clip(_SAMPLES / zone_count, _FEWEST, _MOST_SAMPLES)))]
    bins = max(_BINS / zone_count, _FEWEST, _BINS_PER_NET * np.nan_to_num(sums.get("NET", 0)))
    most_bins = max(_MOST_BINS, h.sum())  # a thick zone may have one to the metre
    return {
        "thickness": sums,
        "means": _means(curves, h),
        "strip": _strip(result, zone, drawn, int(min(bins, most_bins))),
        "spread": {name: packed(_spread(x, h, zone.cells.thickness)) for name, x in logs.items()},
        "logged": {name: float(h[np.isfinite(values)].sum()) for name, values in logs.items()},
        "samples": {name: packed(values[rows]) for name, values in logs.items()},
        "made": [role for role, is_made in made.items() if is_made.any()],
        "sweeps": cutoff_sweeps(zone, curves, h),
    }


def _limits(result: Interpretation, zone: ZoneResult, path: WellPath | None) -> Array:
    """Where the logs do not reach, the survey still may."""
    md = np.array([zone.zone.top, zone.zone.base])
    surveyed = np.interp(md, path.md, path.tvd, np.nan, np.nan) if path else np.nan
    logged = _vertical(result, md)
    return np.where(np.isnan(logged), surveyed, logged)


def _vertical(result: Interpretation, depth: Array) -> Array:
    return vertical_depth(result.well.data, depth) if "TVD" in result.well.data.logs else depth


def _formation(result: Interpretation, name: str) -> str:
    """`Hugin (2)` is the Hugin again only in a well that has a Hugin."""
    repeat = _REPEAT.fullmatch(name)
    if repeat and any(zone.name == repeat[1] for zone in result.well.zones):
        name = repeat[1]
    # One well may have kept the whole name of a pick, and the next not.
    is_of_pick = any(top.name == name for top in result.well.data.tops)
    return without_top(name) if is_of_pick else name


def _is_partial(result: Interpretation, zone: ZoneResult) -> bool:
    """It reaches an end of the logs, they have a long gap in it, or the hole is nearly level."""
    reach, gross = step_of(result.well.data) / 2, zone.zone.base - zone.zone.top
    is_open = zone.zone.top < result.depth[0] + reach or zone.zone.base > result.depth[-1] - reach
    is_open = is_open or _ends_the_well(result, zone)
    missing = zone.summary["MISSING"] if result.has("NET") else 0.0
    drop = zone.summary.get("BASE_TVD", gross) - zone.summary.get("TOP_TVD", 0)
    return bool(is_open or missing > _MISSING_SHARE * gross or drop < _LEVEL * gross)


def _ends_the_well(result: Interpretation, zone: ZoneResult) -> bool:
    """A table of tops gives the driller's total depth as the base of the last formation."""
    tops, base = result.well.data.tops, zone.zone.base
    is_last = bool(tops) and max(tops, key=lambda top: top.depth).base == base
    return is_last and (result.depth[-1] - base) * METRES_PER[result.depth_unit] < _PAST_THE_BIT


def _has_pay(row: Mapping[str, float], metres: float) -> bool | None:
    """A trace, such as the shoulder of a coal in a wet sand, does not make an oil well."""
    if np.isnan(row["PAY"]):
        return None
    if not is_measurable(np.fmin(row.get("PAY_TVD", np.nan), row["PAY"]) * metres):
        return False
    return is_more_than_a_trace(row["PAY"] * metres, row["NET"] * metres, "m")


def _fluid_is_given(zone: ZoneResult) -> bool:
    """Only then is it named: light oil can cross neutron and density just as gas does."""
    porosity = zone.step("porosity")
    is_gas = porosity and porosity.value("fluid") == "gas"
    return bool(zone.zone.fluid or zone.step("contacts") or zone.step("volumetrics") or is_gas)


def _comparable_logs(curves: Mapping[str, Array], made: Mapping[str, Mask]) -> dict[str, Array]:
    """Each where it reads sound rock, was not made, and cannot be moved by hydrocarbon."""
    sound, logs = _sound_rock(curves), {}
    is_porous = (curves.get("NET", 0) == 1) | (curves.get("PHIE", 0.0) > _POROUS)
    has_hydrocarbon = is_porous & (curves.get("SW", 1.0) < _WATER_BEARING)
    for name in (name for name in COMPARED_LOGS if name in curves):
        is_usable = sound & np.isfinite(curves[name]) & np.logical_not(made.get(name, False))
        if name != "GR":
            is_usable &= np.logical_not(has_hydrocarbon)
        if is_usable.sum() >= _FEWEST:
            logs[name] = np.where(is_usable, curves[name], np.nan)
    return logs


def _sound_rock(curves: Mapping[str, Array]) -> Any:
    """Washouts, casing, coal and salt would pass for a difference in calibration."""
    sound = np.ones(len(next(iter(curves.values()), ())), dtype=bool)
    if "BAD_HOLE" in curves:
        sound &= curves["BAD_HOLE"] != 1
    if "NON_RESERVOIR" in curves:
        sound &= np.isnan(curves["NON_RESERVOIR"])
    # Where one log ends, the others often repeat their last reading.
    if "NET" in curves and np.isfinite(curves["NET"]).any():
        sound &= np.isfinite(curves["NET"])
    return sound


def _means(curves: Mapping[str, Array], h: Array) -> dict[str, tuple[float, float]]:
    """Each with its weight, so that wells can be pooled exactly."""
    curves, h = of_the_sand(curves), h * sand_share(curves)
    net, pay = (np.where(curves.get(flag, np.nan) == 1, h, 0) for flag in ("NET", "PAY"))
    weighted = {name: (curves[name], net) for name in ("VCL", "PHIE") if name in curves}
    if "SW" in curves and "PHIE" in curves:
        weighted["SW"] = curves["SW"], net * curves["PHIE"]
        weighted["PHIE_PAY"] = curves["PHIE"], pay
        weighted["SW_PAY"] = curves["SW"], pay * curves["PHIE"]
    if "PERM" in curves:
        weighted["LOG_PERM"] = np.log10(np.where(curves["PERM"] > 0, curves["PERM"], np.nan)), net
    found = {}
    for name, (values, weight) in weighted.items():
        if (counts := (weight > 0) & np.isfinite(values)).any():
            mean = np.average(values[counts], weights=weight[counts])
            found[name] = float(mean), float(weight[counts].sum())
    return found


def _spread(values: Array, vertical: Array, along_hole: Array) -> Array:
    """By vertical thickness, or a level stretch of hole would outweigh the rest."""
    known = np.flatnonzero(np.isfinite(values))
    rising = known[values[known].argsort(kind="stable")]
    h = vertical[rising] if vertical[rising].sum() > 0 else along_hole[rising]
    return np.asarray(np.interp(SHARES, (h.cumsum() - h / 2) / h.sum(), values[rising]))


def _strip(
    result: Interpretation, zone: ZoneResult, curves: Mapping[str, Array], most: int
) -> dict[str, str]:
    """The drawn curves as means over at most `most` equal lengths of hole."""
    cells = zone.cells
    edges = np.linspace(cells.top[0], cells.base[-1], min(most, cells.top.size) + 1)
    ends = np.column_stack([cells.top, cells.base]).ravel()

    def per_bin(amounts: Array) -> Array:
        at_ends = np.zeros(ends.size)
        at_ends[1::2] = amounts
        running = np.interp(edges, ends, at_ends.cumsum())
        return np.diff(running)

    least_weight, whole_weight = _LEAST_OF_A_BIN * np.diff(edges), per_bin(cells.thickness)
    strip = {"DEPTH": packed(_vertical(result, edges) * METRES_PER[result.depth_unit], "%.2f")}
    for name in _DRAWN:
        if name in curves and (known := np.isfinite(curves[name])).any():
            weight = whole_weight if known.all() else per_bin(np.where(known, cells.thickness, 0))
            total = per_bin(np.where(known, curves[name], 0) * cells.thickness)
            means = total / np.where(weight > least_weight, weight, np.nan)
            strip[name] = packed(means.round(3), "%.3g")
    return strip
