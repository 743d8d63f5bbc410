"""The zones taken together, and the pay intervals one by one."""

from typing import NamedTuple

import numpy as np

from petroreport.inputs.well import Array
from petroreport.quantities.units import METRES_PER
from petroreport.results.columns import ZONES
from petroreport.results.interpretation import Interpretation
from petroreport.results.laminae import SAND_COLUMNS, sand_share
from petroreport.results.thickness import runs_of, vertical_depth
from petroreport.results.zone_summary import (
    all_figures,
    averages,
    pay_figures,
    ratio,
    vertical_figures,
)

_LEAST_PRINTED = 0.05  # tables give thickness to one decimal, so less than this reads 0.0
_HORIZONTAL_FROM = 80.0  # degrees of inclination, as drillers count it
_SHORTEST_LATERAL = 50.0  # metres
# Less pay than this, in metres and as a share of net, is a trace, such as the shoulder of a coal.
_TRACE, _TRACE_SHARE = 1.0, 0.02


def well_totals(result: Interpretation) -> dict[str, float]:
    """A row like those of zones.csv, for all the zones that have samples."""
    zones = [zone for zone in result.results if zone.cells.top.size]
    totals = all_figures(result.columns, result.thickness_in(zones))
    if has_vertical_thickness(result):
        totals |= vertical_figures(result.columns, vertical_thickness(result))
    totals |= {name: result.total(name) for name, column in ZONES.items() if column.summed}
    totals["GROSS"] = sum(zone.summary["GROSS"] for zone in zones)
    totals["MISSING"] = sum(zone.summary["MISSING"] for zone in zones)
    totals["NTG"] = ratio(totals["NET"], totals["GROSS"])
    totals["NTG_TVD"] = ratio(totals["NET_TVD"], totals["GROSS_TVD"])
    return {name: float(value) for name, value in totals.items()}


def vertical_thickness(result: Interpretation) -> Array:
    """That of each sample in the zones, and zero elsewhere."""
    thickness = np.zeros(result.depth.size)
    for zone in result.results:
        if zone.cells.vertical is not None:
            thickness[zone.zone.rows] = zone.cells.vertical
    return thickness


def has_vertical_thickness(result: Interpretation) -> bool:
    """Whether the survey gives it for all that has a thickness along the hole."""
    return all(
        np.isfinite(zone.summary.get(f"{name}_TVD", np.nan)) or np.isnan(zone.summary[name])
        for zone in result.results
        if zone.cells.top.size
        for name in ("GROSS", "NET", "PAY")
    )


def reports_vertical_thickness(result: Interpretation) -> bool:
    """A report gives it wherever it is known, unless the analyst asks for measured thickness."""
    asked = result.well.report.get("thickness")
    if asked == "measured" or not has_vertical_thickness(result):
        return False
    return asked == "vertical" or not repeats_measured_depth(result)


def repeats_measured_depth(result: Interpretation) -> bool:
    """Whether vertical depths would only print the measured ones again."""
    logs = result.well.data.logs
    if "TVD" not in logs or "TVDSS" in logs:
        return False
    apart = np.abs(logs["TVD"] - result.depth)[result.in_zones]
    return not np.any(apart >= _LEAST_PRINTED)


def is_horizontal(result: Interpretation) -> bool:
    """Whether most of the hole in the reservoir is nearly level, and so measures no thickness."""
    if not has_vertical_thickness(result):
        return False
    length, is_level = result.thickness_in(result.results), np.zeros(result.depth.size, dtype=bool)
    for zone in result.results:
        top, base = (vertical_depth(result.well.data, x) for x in (zone.cells.top, zone.cells.base))
        steepest = zone.cells.thickness * np.cos(np.radians(_HORIZONTAL_FROM))
        is_level[zone.zone.rows] = np.abs(base - top) < steepest
    if result.total("NET") > 0:
        length = np.where(result.columns["NET"] == 1, length, 0.0)
    level = length[is_level].sum()
    is_long = level * METRES_PER[result.depth_unit] >= _SHORTEST_LATERAL
    return bool(is_long and level > length.sum() / 2)


def is_more_than_a_trace(pay: float, net: float, unit: str) -> bool:
    return bool(pay * METRES_PER[unit] >= _TRACE or pay > _TRACE_SHARE * net)


def is_measurable(thickness: float) -> bool:
    """Whether a table shows it as more than nothing. No sentence may speak of less."""
    return bool(round(thickness, 9) >= _LEAST_PRINTED)


class Stretch(NamedTuple):
    """An unbroken run of flagged samples in one zone."""

    zone: str
    top: float
    base: float
    figures: dict[str, float]  # PHIE, SW and, over its pay, HCPT


def flagged_stretches(result: Interpretation, column: str) -> list[Stretch]:
    wanted = ("PHIE", "SW", "PAY", *SAND_COLUMNS)
    found = []
    for zone in result.results:
        curves = {name: values[zone.zone.rows] for name, values in result.columns.items()}
        thickness = zone.cells.thickness
        for rows in runs_of(curves[column] == 1, zone.cells):
            inside = {x: values[rows] for x, values in curves.items() if x in wanted}
            figures = pay_figures(inside, thickness[rows]) | averages(inside, thickness[rows])
            figures = {name: float(value) for name, value in figures.items()}
            found.append(Stretch(zone.zone.name, *zone.cells.span(rows), figures))
    return found


def flagged_between(result: Interpretation, column: str, top: float, base: float) -> float:
    """The thickness with this flag between two depths. Of thin beds, only the sand counts."""
    counted = (result.columns[column] == 1) * sand_share(result.columns)
    found = 0.0
    for zone in result.results:
        inside = np.minimum(zone.cells.base, base) - np.maximum(zone.cells.top, top)
        found += float(np.sum(inside.clip(min=0) * counted[zone.zone.rows]))
    return found


def overlap(stretches: list[Stretch], top: float, base: float) -> float:
    return sum(max(min(s.base, base) - max(s.top, top), 0.0) for s in stretches)
