"""Parameters that are each within range, and together describe no place on Earth."""

from collections.abc import Iterator

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.engine.zone_run import ZoneRun
from petroreport.language import Term
from petroreport.notices import Notice
from petroreport.results.minerals import MineralModel
from petroreport.steps.base.shared import SATURATED

_GRADIENTS = 0.005, 0.1  # degC/m, from the coldest shield to a geothermal field
_SURFACE = -10.0, 35.0  # degC
_HOTTEST = 300.0
_FRESHEST = 500.0  # ppm: drinking water
_CLAY_GAP = 0.12


def implausible(run: ZoneRun) -> Iterator[Notice]:
    results, zone = run.results, {"zone": run.zone.name}
    if "TEMP" in results and np.isfinite(results["TEMP"]).any():
        yield from _temperature(run, zone)
    temperature = results.get("TEMP", _HOTTEST)
    for column in ("RW", "RMF"):
        # A fifth is allowed for brines that are not of sodium chloride.
        if np.any(results.get(column, np.nan) < 0.8 * eq.rw_from_salinity(SATURATED, temperature)):
            yield Notice("saltier_than_brine", zone | {"quantity": Term(f"column.{column}")})
    for record in run.records:
        if (salinity := record.number("salinity")) and salinity < _FRESHEST:
            yield Notice("fresher_than_tap", zone | {"salinity": salinity})
    if np.any((results.get("PAY") == 1) & (results.get("FLUID") == 0)):
        yield Notice("pay_screened_as_water", zone, "note")
    yield from _two_clay_volumes(run, zone)


def _temperature(run: ZoneRun, zone: dict[str, str]) -> Iterator[Notice]:
    depth = run.data.logs.get("TVD", run.data.depth)[run.zone.rows]
    metres, degrees = np.abs(depth) * units.METRES_PER[run.data.depth_unit], run.results["TEMP"]
    low, high = (at + rise * metres for at, rise in zip(_SURFACE, _GRADIENTS, strict=True))
    if np.any((degrees < low) | (degrees > np.minimum(high, _HOTTEST))):
        every = np.concatenate([other.results.get("TEMP", []) for other in run.siblings])
        yield Notice(
            "temperature_implausible", zone | {"low": np.nanmin(every), "high": np.nanmax(every)}
        )


def _two_clay_volumes(run: ZoneRun, zone: dict[str, str]) -> Iterator[Notice]:
    models = (model for record in run.records if (model := record.found(MineralModel)))
    clays = [m.column for model in models for m in model.minerals.values() if m.clay]
    if "VCL" in run.results and clays and all(column in run.results for column in clays):
        gap = sum(run.results[column] for column in set(clays)) - run.results["VCL"]
        gap = gap[np.isfinite(gap) & (run.results.get("NET", 1) == 1)]
        if gap.size > run.size / 10 and np.mean(np.abs(gap)) > _CLAY_GAP:
            yield Notice("two_clay_volumes", zone)
