"""Thicknesses and averages of a zone. Sums run along the last axis, so Monte Carlo shares them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from petroreport.inputs.well import Array, WellData, Zone
from petroreport.results.columns import ZONES
from petroreport.results.interpretation import Cells
from petroreport.results.laminae import of_the_sand, sand_share
from petroreport.results.thickness import step_of, vertical_depth, zone_cells

Curves = Mapping[str, Array]


def total(flag: Array, amount: Any) -> Any:
    """The sum over flagged samples; missing, not zero, when no sample could be judged."""
    added = np.where(flag == 1, amount, 0.0).sum(axis=-1)
    return np.where(np.isnan(flag).all(axis=-1), np.nan, added)


@np.errstate(all="ignore")
def weighted_mean(values: Array, weight: Array) -> Any:
    counts = (weight > 0) & ~np.isnan(values)
    if counts.ndim == 1 and not counts.any():  # as in the many zones that hold no net or no pay
        return np.float64(np.nan)
    weighted_sum = np.where(counts, values * weight, 0).sum(axis=-1)
    return weighted_sum / np.where(counts, weight, 0).sum(axis=-1)


def averages(curves: Curves, weight: Array) -> dict[str, Any]:
    """Porosity weighted by thickness, and Sw by pore volume."""
    curves, weight = of_the_sand(curves), weight * sand_share(curves)
    found = {}
    if "PHIE" in curves:
        found["PHIE"] = weighted_mean(curves["PHIE"], weight)
        if "SW" in curves:
            found["SW"] = weighted_mean(curves["SW"], weight * curves["PHIE"])
    return found


def pay_figures(curves: Curves, thickness: Array) -> dict[str, Any]:
    """NET, PAY, PHIE, SW and HCPT, as far as the curves allow."""
    curves, thickness = of_the_sand(curves), thickness * sand_share(curves)
    found = {name: total(curves[name], thickness) for name in ("NET", "PAY") if name in curves}
    if "NET" in curves:
        found |= averages(curves, curves["NET"] * thickness)
    if "PAY" in curves and "PHIE" in curves:
        found["HCPT"] = total(curves["PAY"], thickness * curves["PHIE"] * (1 - curves["SW"]))
    return found


def columns_by_fluid(curves: Curves, thickness: Array, gas: Any) -> dict[str, Any]:
    """HCPT in two parts: that of the samples flagged as `gas` is GAS, and the rest OIL."""
    if "PAY" not in curves or "PHIE" not in curves:
        return {}
    curves, thickness = of_the_sand(curves), thickness * sand_share(curves)
    column = thickness * curves["PHIE"] * (1 - curves["SW"])
    shares = {"OIL": np.where(gas == 1, 0, column), "GAS": np.where(gas == 1, column, 0)}
    return {fluid: total(curves["PAY"], share) for fluid, share in shares.items()}


def all_figures(curves: Curves, thickness: Array) -> dict[str, Any]:
    """Every sum and mean for one measure of thickness, so that they multiply out."""
    curves, thickness = of_the_sand(curves), thickness * sand_share(curves)
    found = pay_figures(curves, thickness)
    if "NET" in curves:
        net = curves["NET"] * thickness
        found |= {x: weighted_mean(curves[x], net) for x in ("VCL", "PHIT") if x in curves}
        for product, curve in (("PHIH", "PHIE"), ("KH", "PERM")):
            if curve in curves:
                found[product] = _times_net(weighted_mean(curves[curve], net), found["NET"])
    if "PAY" in curves:
        in_pay = averages(curves, curves["PAY"] * thickness)
        found |= {f"{name}_PAY": mean for name, mean in in_pay.items()}
    return found


def _times_net(mean: float, net: float) -> float:
    """Net that lacks a reading counts at the mean of the rest."""
    return 0.0 if net == 0 else mean * net


def vertical_figures(curves: Curves, vertical: Array) -> dict[str, Any]:
    """Those of `all_figures` that zones.csv also gives by vertical thickness."""
    figures = {f"{name}_TVD": value for name, value in all_figures(curves, vertical).items()}
    return {name: value for name, value in figures.items() if name in ZONES}


def ratio(part: float, whole: float) -> float:
    return part / whole if whole else np.nan


def summarise(data: WellData, zone: Zone, cells: Cells, curves: Curves) -> dict[str, float]:
    """A row of zones.csv."""
    gross = zone.base - zone.top
    row: dict[str, Any] = {"TOP": zone.top, "BASE": zone.base, "GROSS": gross}
    row |= dict.fromkeys(("NET", "PAY", "NTG", "VCL", "PHIE", "SW", "HCPT"), np.nan)
    row |= all_figures(curves, cells.thickness)
    row["NTG"] = ratio(row["NET"], gross)
    flag = curves.get("PAY", curves.get("NET"))
    judged = 0.0 if flag is None else cells.thickness[~np.isnan(flag)].sum()
    row["MISSING"] = round(gross - judged, 6) + 0.0  # adding zero turns -0 into 0
    if cells.vertical is not None:
        row |= _vertical_extent(data, zone) | vertical_figures(curves, cells.vertical)
        if "NET" in curves:
            row["NTG_TVD"] = ratio(row["NET_TVD"], row["GROSS_TVD"])
    return {name: float(value) for name, value in row.items()}


class _Summed(NamedTuple):
    data: WellData
    limits: tuple[float, float, slice, float | None]
    curves: Curves
    cells: Cells
    row: dict[str, float]


class ZoneSums:
    """Each zone's cells and row, which are worked out again only if what they rest on differs."""

    def __init__(self) -> None:
        self._latest: dict[str, _Summed] = {}

    def of(
        self, data: WellData, zone: Zone, curves: Curves, max_gap: float | None
    ) -> tuple[Cells, dict[str, float]]:
        limits, last = (zone.top, zone.base, zone.rows, max_gap), self._latest.get(zone.name)
        if last and last.data is data and last.limits == limits:
            cells = last.cells
            if _are_the_same(last.curves, curves):
                return cells, dict(last.row)
        else:
            cells = zone_cells(data, zone, step_of(data), max_gap)
        row = summarise(data, zone, cells, curves)
        self._latest[zone.name] = _Summed(data, limits, dict(curves), cells, row)
        return cells, dict(row)


def _are_the_same(before: Curves, now: Curves) -> bool:
    return before.keys() == now.keys() and all(
        values is now[name] or values.tobytes() == now[name].tobytes()
        for name, values in before.items()
    )


def _vertical_extent(data: WellData, zone: Zone) -> dict[str, Any]:
    top, base = vertical_depth(data, np.array([zone.top, zone.base]))
    # From the highest point to the lowest, as the hole may turn upward.
    along = vertical_depth(data, np.concatenate([[zone.top], data.depth[zone.rows], [zone.base]]))
    row = {"TOP_TVD": top, "BASE_TVD": base, "GROSS_TVD": np.ptp(along)}
    if "TVDSS" in data.logs:
        floor = float(data.info["elevation"])
        row |= {"TOP_TVDSS": top - floor, "BASE_TVDSS": base - floor}
    return row
