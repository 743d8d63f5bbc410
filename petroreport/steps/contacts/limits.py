"""What the logs alone show of the fluids: how deep the pay goes, and how high the water comes."""

import math
from typing import Any, NamedTuple

import numpy as np

from petroreport.plugin import Array, Cells, Interpretation, Mask, units
from petroreport.results.interpretation import ZoneResult
from petroreport.results.laminae import of_the_sand
from petroreport.results.thickness import runs_of, vertical_depth
from petroreport.results.totals import is_measurable, repeats_measured_depth
from petroreport.steps.contacts.methods import Contacts
from petroreport.steps.cutoffs.methods import Conditions, passes, total_saturation
from petroreport.views.hydrocarbon import gas_bearing

WET = 0.8  # the water saturation from which reservoir counts as water-bearing
_LEAST_NET_TO_GROSS = 0.05  # of a zone that is worth calling water-bearing
THINNEST = 0.5  # metres; a thinner bed is too often a shoulder effect to set a limit
# A deep resistivity does not resolve less pay than this, so by itself it is a streak.
THINNEST_PAY = 1.5  # metres
_WIDEST_PARTING = 2.0  # metres of shale or tight rock, across which pay is still one body
_FROM_CONTACTS = ("contact", "thick_pay")


class Limit(NamedTuple):
    md: float
    level: float  # in the datum of `datum_of`


def datum_of(result: Interpretation) -> str:
    if repeats_measured_depth(result):
        return "MD"
    return next((name for name in ("TVDSS", "TVD") if name in result.well.data.logs), "MD")


def is_mostly_water(zone: ZoneResult) -> bool:
    """Whether the zone has reservoir to speak of, and that is wet on the whole."""
    return bool(zone.summary["NTG"] > _LEAST_NET_TO_GROSS and zone.summary["SW"] >= WET)


def fluid_limits(result: Interpretation) -> dict[str, dict[str, Limit]]:
    """By zone, those of GDT, ODT and WUT that it has. A water contact does not move them."""
    if not result.has("PAY", "SW"):
        return {}
    gas = gas_bearing(result)
    return {x.zone.name: _limits(result, x, gas[x.zone.rows]) for x in result.results}


def _limits(result: Interpretation, zone: ZoneResult, gas: Mask) -> dict[str, Limit]:
    if not (found := zone.found("cutoffs", Conditions)) or "fluid" not in found.passed:
        return {}
    passed = {name: x for name, x in found.passed.items() if name not in _FROM_CONTACTS}
    net, sw = (of_the_sand(result.columns)[name][zone.zone.rows] for name in ("NET", "SW"))
    if (height := zone.step("saturation_height")) and height.value("use_for_pay"):
        if not result.has("SW_LOGS"):
            return {}
        sw = result.columns["SW_LOGS"][zone.zone.rows]
        passed |= _passed_by_the_logs(result, zone, sw)
    pay: Any = math.prod(passed.values()) == 1
    wet = (net == 1) & (sw >= WET) & ~pay
    pay_in_bodies = _without_streaks(result, zone, pay, wet)
    fluids = {"GDT": gas, "ODT": ~gas}
    bases = {
        name: max(edges, key=lambda limit: limit.level)
        for name, fluid in fluids.items()
        if (edges := _edges(result, zone, pay_in_bodies & fluid))
    }
    limits = {name: x for name, x in bases.items() if _has_pay_in(result, zone, fluids[name])}
    # Water is sought under all that the logs show, even if a typed level leaves none of it as pay.
    deepest = max((base.level for base in bases.values()), default=-np.inf)
    is_below = _levels(result, result.depth[zone.zone.rows]) > deepest
    if edges := _edges(result, zone, wet & is_below):
        limits["WUT"] = min(edges, key=lambda limit: limit.level)
    return limits


def _passed_by_the_logs(result: Interpretation, zone: ZoneResult, sw: Array) -> dict[str, Array]:
    """Pay by height would only give back the free-water level that was put in."""
    cutoffs, passed = zone.step("cutoffs"), {}
    if cutoffs and (most := cutoffs.number("sw")) is not None:
        passed["sw"] = passes(sw, most, "sw")
    if cutoffs and (most := cutoffs.number("swt")) is not None:
        phie, phit = (result.columns[name][zone.zone.rows] for name in ("PHIE", "PHIT"))
        passed["swt"] = passes(total_saturation(sw, phie, phit), most, "swt")
    return passed


def _without_streaks(result: Interpretation, zone: ZoneResult, pay: Mask, wet: Mask) -> Mask:
    kept, metres = np.zeros(pay.size, dtype=bool), units.METRES_PER[result.depth_unit]
    for rows, thickness in _bodies(result, zone.cells, pay, wet):
        kept[rows] = thickness * metres >= THINNEST_PAY - 1e-6
    return kept & pay


def has_only_streaks(result: Interpretation) -> bool:
    """Whether no body of pay is thick enough for the logs to resolve."""
    return thickest_pay_body(result) * units.METRES_PER[result.depth_unit] < THINNEST_PAY - 1e-6


def thickest_pay_body(result: Interpretation) -> float:
    """Along the hole. A body that runs on from one zone into the next is one body."""
    if not result.has("PAY", "SW"):
        return 0.0
    zones, inside = result.results, result.in_zones
    top = np.concatenate([zone.cells.top for zone in zones])
    base = np.concatenate([zone.cells.base for zone in zones])
    pay, net, sw = (of_the_sand(result.columns)[name][inside] for name in ("PAY", "NET", "SW"))
    wet = (net == 1) & (sw >= WET) & (pay != 1)
    bodies = _bodies(result, Cells(top, base, None), pay == 1, wet)
    return max((thickness for _, thickness in bodies), default=0.0)


def _bodies(
    result: Interpretation, cells: Cells, pay: Mask, wet: Mask
) -> list[tuple[slice, float]]:
    """Each with its pay. Thin beds count together where they lie close, with no water between."""
    widest = _WIDEST_PARTING / units.METRES_PER[result.depth_unit]
    bodies: list[slice] = []
    for bed in runs_of(pay, cells):
        end = bodies[-1].stop if bodies else 0
        is_close = bool(bodies) and cells.top[bed.start] - cells.base[end - 1] <= widest
        start = bodies.pop().start if is_close and not wet[end : bed.start].any() else bed.start
        bodies.append(slice(start, bed.stop))
    thickness = cells.thickness
    return [(rows, float(thickness[rows][pay[rows]].sum())) for rows in bodies]


def _has_pay_in(result: Interpretation, zone: ZoneResult, fluid: Mask) -> bool:
    """A fluid of which the tables show no pay has no limit."""
    is_pay = (result.columns["PAY"][zone.zone.rows] == 1) & fluid
    thickness = zone.cells.thickness if zone.cells.vertical is None else zone.cells.vertical
    return is_measurable(np.nansum(thickness[is_pay]))


def fluid_levels(result: Interpretation) -> dict[str, dict[str, float]]:
    """By zone, below sea level, for comparing wells: GDT, ODT (of any pay), WUT and contacts."""
    info, limits, levels = result.well.data.info, fluid_limits(result), {}
    for zone in result.results if "elevation" in info else ():
        floor = float(info["elevation"]) if datum_of(result) == "MD" else 0.0
        own = {name: x.level - floor for name, x in limits.get(zone.zone.name, {}).items()}
        if "GDT" in own:
            own["ODT"] = max(own["GDT"], own.get("ODT", -np.inf))
        given = contacts.levels if (contacts := zone.found("contacts", Contacts)) else {}
        levels[zone.zone.name] = own | {name.upper(): level for name, level in given.items()}
    return levels


def _levels(result: Interpretation, md: Array) -> Array:
    data, datum = result.well.data, datum_of(result)
    if datum == "MD":
        return md
    return vertical_depth(data, md) - (float(data.info["elevation"]) if datum == "TVDSS" else 0)


def _edges(result: Interpretation, zone: ZoneResult, flag: Mask) -> list[Limit]:
    """Every sample's top and base, in the beds that are thick enough: the hole may turn upward."""
    cells, kept = zone.cells, np.zeros(flag.size, dtype=bool)
    least = units.convert_depth(THINNEST, "m", result.depth_unit) - 1e-6
    for rows in runs_of(flag, cells):
        kept[rows] = cells.base[rows.stop - 1] - cells.top[rows.start] >= least
    md = np.r_[cells.top[kept], cells.base[kept]]
    levels = _levels(result, md)
    if not np.isfinite(levels).any():
        return []
    return [
        Limit(float(md[i]), float(levels[i])) for i in (np.nanargmin(levels), np.nanargmax(levels))
    ]
