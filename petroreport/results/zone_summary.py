"""Thicknesses and averages of a zone. Sums run along the last axis, so Monte Carlo shares them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, WellData, Zone
from petroreport.results.interpretation import Cells
from petroreport.results.thickness import vertical_depth

Curves = Mapping[str, Array]


def total(flag: Array, amount: Any) -> Any:
    """The sum over flagged samples; missing, not zero, when no sample could be judged."""
    added = np.where(flag == 1, amount, 0.0).sum(axis=-1)
    return np.where(np.isnan(flag).all(axis=-1), np.nan, added)


@np.errstate(all="ignore")
def weighted_mean(values: Array, weight: Array) -> Any:
    counts = (weight > 0) & ~np.isnan(values)
    return np.where(counts, values * weight, 0).sum(axis=-1) / np.where(counts, weight, 0).sum(
        axis=-1
    )


def averages(curves: Curves, weight: Array) -> dict[str, Any]:
    """Porosity weighted by thickness, and Sw by pore volume."""
    found = {}
    if "PHIE" in curves:
        found["PHIE"] = weighted_mean(curves["PHIE"], weight)
        if "SW" in curves:
            found["SW"] = weighted_mean(curves["SW"], weight * curves["PHIE"])
    return found


def other_averages(curves: Curves, thickness: Array) -> dict[str, Any]:
    """Clay and total porosity over the net, and `averages` over the pay."""
    names = [name for name in ("VCL", "PHIT") if name in curves and "NET" in curves]
    found = {name: weighted_mean(curves[name], curves["NET"] * thickness) for name in names}
    in_pay = averages(curves, curves["PAY"] * thickness) if "PAY" in curves else {}
    return found | {f"{name}_PAY": mean for name, mean in in_pay.items()}


def pay_figures(curves: Curves, thickness: Array) -> dict[str, Any]:
    """NET, PAY, PHIE, SW and HCPT, as far as the curves allow."""
    found = {name: total(curves[name], thickness) for name in ("NET", "PAY") if name in curves}
    if "NET" in curves:
        found |= averages(curves, curves["NET"] * thickness)
    if "PAY" in curves and "PHIE" in curves:
        found["HCPT"] = total(curves["PAY"], thickness * curves["PHIE"] * (1 - curves["SW"]))
    return found


def summarise(data: WellData, zone: Zone, cells: Cells, curves: Curves) -> dict[str, float]:
    """A row of zones.csv."""
    gross, h = zone.base - zone.top, cells.thickness
    row: dict[str, Any] = {"TOP": zone.top, "BASE": zone.base, "GROSS": gross}
    row |= dict.fromkeys(("NET", "PAY", "NTG", "VCL", "PHIE", "SW", "HCPT"), np.nan)
    row |= pay_figures(curves, h) | other_averages(curves, h)
    if "NET" in curves:
        row["NTG"] = row["NET"] / gross if gross else np.nan
    judged = curves.get("PAY", curves.get("NET"))
    row["MISSING"] = round(gross - (0.0 if judged is None else h[~np.isnan(judged)].sum()), 6) + 0.0
    if cells.vertical is not None:
        row |= _vertical_figures(data, zone, cells.vertical, curves)
    return {name: float(value) for name, value in row.items()}


def _vertical_figures(data: WellData, zone: Zone, h: Array, curves: Curves) -> dict[str, Any]:
    top, base = vertical_depth(data, np.array([zone.top, zone.base]))
    # From the highest point to the lowest, as the hole may turn upward.
    along = vertical_depth(data, np.r_[zone.top, data.depth[zone.rows], zone.base])
    row = {"TOP_TVD": top, "BASE_TVD": base, "GROSS_TVD": np.ptp(along)}
    if "TVDSS" in data.logs:
        floor = float(data.info["elevation"])
        row |= {"TOP_TVDSS": top - floor, "BASE_TVDSS": base - floor}
    figures = pay_figures(curves, h)
    return row | {f"{x}_TVD": figures[x] for x in ("NET", "PAY", "HCPT") if x in figures}
