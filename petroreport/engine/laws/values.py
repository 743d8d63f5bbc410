"""A value is possible where it is. Each law looks at every depth of one zone, and at every draw."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from petroreport import equations as eq
from petroreport.inputs.well import Array
from petroreport.messages.language import Term, pretty_unit
from petroreport.quantities import units
from petroreport.results.record import StepRecord
from petroreport.steps.base import thresholds
from petroreport.steps.base.shared import SATURATED
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.clay.methods import Indicator

_ATMOSPHERE, _STANDARD_KELVIN, _ZERO_CELSIUS = 1.01325, 288.7, 273.15  # bar, K, K


class Breach(NamedTuple):
    code: str
    where: Any  # true at the samples, or the draws and samples, that break the law
    values: Mapping[str, Any] = {}


def impossible(run: ZoneState) -> list[Breach]:
    """What no rock or fluid allows. These laws serve for Monte Carlo draws too."""
    laws = (_clean_side, _salt, _temperature, _gas_factor, _oil_factor, _fluid_densities)
    with np.errstate(all="ignore"):
        return [breach for law in laws for breach in law(run) if np.any(breach.where)]


def unusual(run: ZoneState) -> list[Breach]:
    """What is possible, but less likely than a slip of the unit or of the decimal point."""
    found = [breach for record in run.records for breach in _unusual_in(run, record)]
    return [breach for breach in found if np.any(breach.where)]


def _numbers(run: ZoneState, record: StepRecord, name: str) -> Any:
    """A parameter at each depth, however it was typed; NaN if the step did not read it."""
    value = run.parameters.get((record.method.step, record.part, name))
    return value if isinstance(value, float | np.ndarray) else np.nan


def _metres_down(run: ZoneState) -> Array:
    depth = run.data.logs.get("TVD", run.data.depth)[run.zone.rows]
    return np.abs(depth) * units.METRES_PER[run.data.depth_unit]


def _clean_side(run: ZoneState) -> Iterator[Breach]:
    """The clean reading lies on the clean side of the clay reading."""
    for record in run.records:
        if record.method.step != "clay":
            continue
        contrast = _numbers(run, record, "clay") - _numbers(run, record, "clean")
        log = indicator.column if (indicator := record.found(Indicator)) else "GR"
        if log == "RT":  # clay conducts
            contrast = -contrast
        elif log == "SP":  # it may swing either way, but not both ways in one zone
            contrast = contrast * np.sign(np.median(contrast))
        yield Breach("clean_beyond_clay", contrast <= 0, {"role": log})


def _salt(run: ZoneState) -> Iterator[Breach]:
    """No water conducts better than saturated brine, and no filtrate much worse than its mud."""
    results = run.results
    _, hottest = _temperature_range(_metres_down(run))
    brine = eq.rw_from_salinity(SATURATED, results.get("TEMP", hottest))
    for column in ("RW", "RMF"):
        too_salty = results.get(column, np.nan) < thresholds.OTHER_SALTS * brine
        yield Breach("saltier_than_brine", too_salty, {"quantity": Term(f"column.{column}")})
    most = thresholds.FILTRATE_OVER_MUD * results.get("RM", np.nan)
    yield Breach("filtrate_over_mud", results.get("RMF", np.nan) > most)


def _temperature_range(metres: Array) -> tuple[Array, Array]:
    coldest = thresholds.COLDEST_SURFACE + thresholds.LEAST_HEATING * metres
    hottest = thresholds.HOTTEST_SURFACE + thresholds.MOST_HEATING * metres
    return coldest, np.minimum(hottest, thresholds.HOTTEST_ROCK)


def _temperature(run: ZoneState) -> Iterator[Breach]:
    degrees, metres = run.results.get("TEMP"), _metres_down(run)
    if degrees is None or not np.isfinite(metres + degrees).any():
        return
    coldest, hottest = _temperature_range(metres)
    strays = (degrees < coldest) | (degrees > hottest)
    if degrees.ndim == 1 and _has_no_natural_slope(metres, degrees):
        strays = np.isfinite(degrees)
    if strays.any():
        span = {"low": float(np.nanmin(degrees)), "high": float(np.nanmax(degrees))}
        yield Breach("temperature_implausible", strays, span)


def _has_no_natural_slope(metres: Array, degrees: Array) -> bool:
    """Between the zone's ends. A constant temperature is a simplification, and passes."""
    known = np.where(np.isnan(degrees), np.nan, metres)
    top, base = np.nanargmin(known), np.nanargmax(known)
    if np.isclose(degrees[top], degrees[base]):
        return False
    slope = (degrees[base] - degrees[top]) / (metres[base] - metres[top])
    at_surface = degrees[top] - slope * metres[top]
    return bool(slope < thresholds.LEAST_HEATING or at_surface > thresholds.HOTTEST_INTERCEPT)


def _in_pay(run: ZoneState) -> Any:
    """A volume factor is of the reservoir, however far its zone reaches above or below."""
    return run.results.get("PAY", 1) == 1


def _gas_factor(run: ZoneState) -> Iterator[Breach]:
    """Bg = z T p0 / (T0 p), between the pressures and temperatures that its depth allows."""
    for record in run.records:
        if "bg" not in record.used:
            continue
        bg, metres = _numbers(run, record, "bg"), _metres_down(run)
        coldest, hottest = _temperature_range(metres)
        least = thresholds.LEAST_Z * _ideal_bg(thresholds.OVERBURDEN * metres, coldest)
        most = _ideal_bg(thresholds.LEAST_PRESSURE * metres, hottest)
        strays = ((bg < least) | (bg > most)) & _in_pay(run)
        if np.any(strays):
            value, low, high = (_at_first(strays, x) for x in (bg, least, most))
            yield Breach("bg_impossible", strays, {"value": value, "low": low, "high": high})


def _ideal_bg(bar: Array, degrees: Array) -> Array:
    return _ATMOSPHERE / (_ATMOSPHERE + bar) * (degrees + _ZERO_CELSIUS) / _STANDARD_KELVIN


def _oil_factor(run: ZoneState) -> Iterator[Breach]:
    """Oil swells by the gas that it dissolves, and that takes pressure."""
    for record in run.records:
        if "bo" not in record.used:
            continue
        bo = _numbers(run, record, "bo")
        most = thresholds.DEAD_OIL_BO + thresholds.BO_PER_METRE * _metres_down(run)
        strays = (bo > most) & _in_pay(run)
        if np.any(strays):
            values = {"value": _at_first(strays, bo), "high": _at_first(strays, most)}
            yield Breach("bo_impossible", strays, values)


def _fluid_densities(run: ZoneState) -> Iterator[Breach]:
    """A hydrocarbon is lighter than water, and has the density of the fluid that it is called."""
    for record in run.records:
        if "rho_hydrocarbon" not in record.used:
            continue
        density = _numbers(run, record, "rho_hydrocarbon")
        strays = density >= _numbers(run, record, "rho_water")
        is_gas = run.results.get("IS_GAS", {"gas": 1, "oil": 0}.get(run.zone.fluid, np.nan))
        # Under a gas cap, it is the density of the oil.
        if np.all(is_gas == 1) and "rho_gas" not in record.used:
            strays = strays | (density > thresholds.DENSEST_GAS)
        elif np.all(is_gas == 0):
            strays = strays | (density < thresholds.LIGHTEST_OIL)
        if np.any(strays):
            yield Breach("fluid_density", strays, {"value": _at_first(strays, density)})


def _at_first(strays: Any, values: Any) -> float:
    """The value at the first sample that breaks the law, to stand for all of them."""
    return float(np.broadcast_to(values, np.shape(strays))[strays].flat[0])


def usual_range(step: str, name: str) -> tuple[float, float]:
    """Of a parameter. Some names mean the same in any step, a plug-in's too."""
    in_any_step = thresholds.USUAL.get(name, (-np.inf, np.inf))
    return thresholds.USUAL.get(f"{step}.{name}", in_any_step)


def _unusual_in(run: ZoneState, record: StepRecord) -> Iterator[Breach]:
    if (salinity := record.number("salinity")) and salinity < thresholds.DRINKING_WATER:
        yield Breach("fresher_than_tap", True, {"salinity": salinity})
    step = record.method.step
    for name, used in record.used.items():
        is_lent = step != "porosity" and ("porosity", "", name) in run.parameters
        if used.origin == "assumed" or (is_lent and name not in run.steps[step].values):
            continue
        low, high = usual_range(step, name)
        value = _numbers(run, record, name)
        if np.isfinite(low) and np.any(strays := np.asarray((value < low) | (value > high))):
            unit = pretty_unit(used.unit.replace("v/v", ""))
            shown = f"{_at_first(strays, value):g} {unit}".strip()
            yield Breach("value_unusual", strays, {"parameter": f"{step}.{name}", "value": shown})
