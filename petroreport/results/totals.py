"""The zones taken together, and the pay intervals one by one."""

from typing import NamedTuple

import numpy as np

from petroreport.results.columns import ZONES
from petroreport.results.interpretation import Interpretation
from petroreport.results.thickness import runs_of
from petroreport.results.zone_summary import averages, other_averages, pay_figures


def well_totals(result: Interpretation) -> dict[str, float]:
    """A row like those of zones.csv, for all the zones that have samples."""
    zones = [zone for zone in result.results if zone.cells.top.size]
    totals = {name: result.total(name) for name, column in ZONES.items() if column.summed}
    totals["GROSS"] = sum(zone.summary["GROSS"] for zone in zones)
    totals["MISSING"] = sum(zone.summary["MISSING"] for zone in zones)
    totals["NTG"] = totals["NET"] / totals["GROSS"] if totals["GROSS"] else np.nan
    thickness, curves = result.thickness_in(zones), result.columns
    if "NET" in curves:
        totals |= averages(curves, curves["NET"] * thickness)
    totals |= other_averages(curves, thickness)
    return {name: float(value) for name, value in totals.items()}


class Stretch(NamedTuple):
    """An unbroken run of flagged samples in one zone."""

    zone: str
    top: float
    base: float
    figures: dict[str, float]  # PHIE, SW and, over its pay, HCPT


def flagged_stretches(result: Interpretation, column: str) -> list[Stretch]:
    found = []
    for zone in result.results:
        curves = {name: values[zone.zone.rows] for name, values in result.columns.items()}
        thickness = zone.cells.thickness
        for rows in runs_of(curves[column] == 1, zone.cells):
            inside = {x: values[rows] for x, values in curves.items() if x in ("PHIE", "SW", "PAY")}
            figures = pay_figures(inside, thickness[rows]) | averages(inside, thickness[rows])
            figures = {name: float(value) for name, value in figures.items()}
            found.append(Stretch(zone.zone.name, *zone.cells.span(rows), figures))
    return found


def overlap(stretches: list[Stretch], top: float, base: float) -> float:
    return sum(max(min(s.base, base) - max(s.top, top), 0.0) for s in stretches)
