"""The part of a zone's digest that a field's volumes, cases and sensitivities are made from."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

import numpy as np

from petroreport.document.well.method.values import Setting
from petroreport.engine.own_picks import own_picks
from petroreport.inputs.well import Array
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.stored import packed
from petroreport.results.field.wells import SHARES, TRIED_CUTOFFS
from petroreport.results.interpretation import Interpretation, Mask, ZoneResult
from petroreport.results.laminae import of_the_sand, sand_share
from petroreport.results.zone_summary import columns_by_fluid, pay_figures
from petroreport.steps.contacts.limits import WET
from petroreport.steps.cutoffs.methods import CUTOFFS, Conditions
from petroreport.views.hydrocarbon import gas_bearing

Curves = Mapping[str, Array]


def curves_in(result: Interpretation, zone: ZoneResult) -> dict[str, Array]:
    return {name: values[zone.zone.rows] for name, values in result.columns.items()}


def vertical_metres(result: Interpretation, zone: ZoneResult) -> Array:
    """Of each sample."""
    vertical = zone.cells.thickness if zone.cells.vertical is None else zone.cells.vertical
    return np.asarray(np.nan_to_num(vertical) * METRES_PER[result.depth_unit])


def sums_of(curves: Curves, h: Array, gas: Mask) -> dict[str, float]:
    """NET, PAY, the PORES of that pay and its HCPT.

    OIL and GAS are the parts of that HCPT, and each has its own pay and pores, such as GAS_PAY.
    """
    figures = pay_figures(curves, h) | columns_by_fluid(curves, h, gas)
    if "HCPT" in figures:
        sand = of_the_sand(curves)
        pay = sand["PAY"] * h * sand_share(curves)
        for name, each in (("PAY", pay), ("PORES", pay * sand["PHIE"])):
            figures[f"GAS_{name}"] = np.nansum(each[gas])
            figures[f"OIL_{name}"] = np.nansum(each[~gas])
        figures["PORES"] = figures["GAS_PORES"] + figures["OIL_PORES"]
    return {name: float(x) for name, x in figures.items() if name not in ("PHIE", "SW")}


def legs_of(zone: ZoneResult, curves: Curves, h: Array, gas: Mask) -> dict[str, float]:
    """The gross rock of each fluid's leg, which is what a gross rock volume is the volume of.

    It ends at the contact. Without one, it ends at the deepest pay if there is water below.
    """
    conditions = zone.found("cutoffs", Conditions)
    if conditions is None or "PAY" not in curves or not np.any(curves["PAY"] == 1):
        return {}
    is_judged = np.isfinite(curves["PAY"])
    if "contact" in conditions.passed:
        in_leg = conditions.passed["contact"] == 1
    else:
        level = curves.get("TVD", zone.cells.top)
        is_below = level > np.fmax.reduce(level[curves["PAY"] == 1])
        has_water = np.any(is_below & (curves["NET"] == 1) & (curves["SW"] >= WET))
        in_leg = ~is_below if has_water else is_judged
    in_leg = in_leg & is_judged
    return {"OIL_LEG": float(h[in_leg & ~gas].sum()), "GAS_LEG": float(h[in_leg & gas].sum())}


def cases_of(result: Interpretation) -> dict[str, dict[str, dict[str, float]]]:
    """By zone and case."""
    found: dict[str, dict[str, dict[str, float]]] = {}
    for name, case in result.cases.items():
        gas = gas_bearing(case)
        for zone in (one for one in case.results if one.cells.top.size):
            rock = curves_in(case, zone), vertical_metres(case, zone), gas[zone.zone.rows]
            sums = sums_of(*rock) | legs_of(zone, *rock)
            found.setdefault(zone.zone.name, {})[name] = sums
    return found


def cutoff_sweeps(zone: ZoneResult, curves: Curves, h: Array) -> dict[str, str]:
    """Pay and HCPT, such as `PAY.vcl`, as one cutoff takes its `TRIED_CUTOFFS`."""
    conditions, record = zone.found("cutoffs", Conditions), zone.step("cutoffs")
    if not conditions or not record or not {"PAY", "PHIE", "SW"} <= curves.keys():
        return {}
    curves, h = of_the_sand(curves), h * sand_share(curves)
    amounts = {"PAY": h, "HCPT": np.nan_to_num(h * curves["PHIE"] * (1 - curves["SW"]))}
    sweeps: dict[str, str] = {}
    for name, tried in TRIED_CUTOFFS.items():
        if name in record.used and name.upper() in curves:
            others = (
                np.prod([x for key, x in conditions.passed.items() if key != name], axis=0) == 1
            )
            passes = CUTOFFS[name] * (curves[name.upper()][others] - tried[:, None]) >= -1e-12
            if passes.any():
                sweeps |= {f"{x}.{name}": packed(passes @ amounts[x][others]) for x in amounts}
    return sweeps


def ranges_of(result: Interpretation, zone: ZoneResult) -> dict[str, Any]:
    """By fluid, from the well's Monte Carlo: its HCPT at `SHARES`, and each parameter's swing."""
    if result.uncertainty is None:
        return {}
    name, metres, found = zone.zone.name, METRES_PER[result.depth_unit], {}
    for fluid, runs in result.uncertainty.by_fluid.get(name, {}).items():
        if np.any(runs > 0):
            swings = {
                ".".join(swing.path): np.nan_to_num(swing.by_fluid[name][fluid]) * metres
                for swing in sorted(result.uncertainty.swings, key=lambda x: x.zone is not None)
                if swing.zone in (None, *zone.zone.names)
            }
            found[fluid] = {
                "runs": packed(np.quantile(np.nan_to_num(runs), SHARES) * metres),
                "swings": {path: packed(values) for path, values in swings.items()},
            }
    return found


def readings_by_zone(result: Interpretation) -> dict[str, dict[str, float]]:
    """What each zone was worked out with, and what the well's own logs give, whatever is typed."""
    picks = cache(partial(own_picks, result.well, result.columns))
    found = {}
    for zone in result.results:
        saturation = zone.step("saturation")
        a, m = (saturation.number(name) if saturation else None for name in ("a", "m"))
        own = picks(a or 1.0, m or 2.0)[zone.zone.names[0]]
        # An apparent Rw can be set beside the one used only if both rest on the same a and m.
        readings = {
            "CLEAN_OWN": own.clean,
            "CLAY_OWN": own.clay,
            "RW_OWN": own.rwa if m else np.nan,
        }
        found[zone.zone.name] = readings | _readings_used(zone, curves_in(result, zone))
    return found


def _readings_used(zone: ZoneResult, curves: Curves) -> dict[str, float]:
    found = {}
    if "RW" in curves and np.isfinite(curves["RW"]).any():
        found["RW_USED"] = float(np.nanmedian(curves["RW"]))
    for record in (record for record in zone.steps if record.method.step == "clay"):
        for used in (record.used[name] for name in ("clean", "clay") if name in record.used):
            span = Setting(zone.zone.name, record, used).span
            if span and used.unit == "gAPI":
                found[f"{used.name.upper()}_USED"] = float(np.mean(span))
    return found
