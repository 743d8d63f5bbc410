"""Whether the hydrocarbon at each depth is drawn as gas or as oil. It changes no number."""

import numpy as np

from petroreport import equations as eq
from petroreport.inputs.well import Array
from petroreport.quantities.units import METRES_PER
from petroreport.results.interpretation import Interpretation, Mask, ZoneResult
from petroreport.results.thickness import step_of

_LIMESTONE = 2.71  # g/cm3
# Crossover is density less neutron porosity, in limestone units. Water alone gives about this:
_IN_SANDSTONE, _IN_CARBONATE = 0.07, 0.02
# Light oil that no filtrate has pushed back adds up to 0.3 of the porosity. Clearly more is gas,
# and the same bed is then gas for as long as it shows some effect.
_SURE, _LIKELY = 0.35, 0.15
_IN_CLAY = 0.3  # the crossover that a unit of clay takes away
_CARBONATE_FROM = 2.70  # g/cm3 of matrix
_MOST_WATER, _MOST_CLAY, _LEAST_POROSITY = 0.6, 0.25, 0.05
_BED = 3.0  # metres of clean hydrocarbon-bearing rock that are judged together


def gas_bearing(result: Interpretation) -> Mask:
    """The samples whose hydrocarbon, if they hold any, is gas. Elsewhere it is taken for oil.

    In each zone the first of these decides: its contacts and `fluid`; a porosity for gas; the fluid
    whose volume is counted; the crossover of neutron and density.
    """
    gas = np.zeros(result.depth.size, dtype=bool)
    for zone in result.results:
        said = _as_the_analyst_says(zone)
        gas[zone.zone.rows] = _by_crossover(result, zone) if said is None else said
    return gas


def can_tell_oil_from_gas(result: Interpretation) -> bool:
    """Whether the well has the logs for it, or the analyst names the fluid of all the pay."""
    zones = [zone for zone in result.results if zone.summary["PAY"] > 0] or result.results
    return result.has("RHOB", "NPHI") or all(_as_the_analyst_says(x) is not None for x in zones)


def _as_the_analyst_says(zone: ZoneResult) -> Mask | bool | None:
    # The contacts have already weighed themselves against the zone's fluid.
    contacts = zone.step("contacts")
    for finding in contacts.findings if contacts else ():
        if (gas := getattr(finding, "gas", None)) is not None:
            return np.asarray(gas == 1)
    if zone.zone.fluid in ("gas", "oil"):
        return zone.zone.fluid == "gas"
    if (porosity := zone.step("porosity")) and porosity.value("fluid") == "gas":
        return True
    if volumes := zone.step("volumetrics"):
        counts_gas, counts_oil = "bg" in volumes.used, "bo" in volumes.used
        if counts_gas != counts_oil:
            return counts_gas
    return None


def _by_crossover(result: Interpretation, zone: ZoneResult) -> Mask | bool:
    """Clay hides a crossover, so shaly rock follows the nearest clean rock in its zone."""

    def log(name: str) -> Array:
        if name not in result.columns:
            return np.full(zone.cells.top.size, np.nan)
        return result.columns[name][zone.zone.rows]

    crossover = eq.density_porosity(log("RHOB"), _LIMESTONE, 1.0) - log("NPHI")
    can_tell = (log("SW") <= _MOST_WATER) & (log("PHIE") >= _LEAST_POROSITY)
    can_tell &= np.isfinite(crossover) & ~(log("VCL") > _MOST_CLAY) & (log("BAD_HOLE") != 1)
    can_tell &= np.isnan(log("NON_RESERVOIR"))  # salt crosses over too
    if not can_tell.any():
        return False
    matrices = (record.number("rho_matrix") for record in zone.steps)
    rho_matrix = next((density for density in matrices if density), 0)
    is_carbonate = rho_matrix >= _CARBONATE_FROM
    step = step_of(result.well.data) * METRES_PER[result.depth_unit]
    reach = int(_BED / 2 / step) if step else 0
    with_water = _IN_CARBONATE if is_carbonate else _IN_SANDSTONE
    beyond, phi = crossover[can_tell] - with_water, log("PHIE")[can_tell]
    hidden = _IN_CLAY * np.nan_to_num(log("VCL")[can_tell])
    sure = _mostly(beyond > _SURE * phi, reach)
    likely = _mostly(beyond + hidden > _LIKELY * phi, reach)
    beds = np.cumsum(~likely)  # one number for all the samples of an unbroken run
    is_gas = likely & np.isin(beds, beds[sure])
    # Each of the other samples follows the nearest that could tell.
    depth = result.depth[zone.zone.rows]
    return np.interp(depth, depth[can_tell], np.where(is_gas, 1, -1)) > 0


def _mostly(flags: Mask, reach: int) -> Mask:
    """Whether over half of the samples within `reach` have the flag."""
    votes = np.convolve(np.where(flags, 1, -1), np.ones(2 * reach + 1))
    return votes[reach : reach + flags.size] > 0
