"""The fluids that stand on the free-water level, and the capillary pressure that they make."""

from typing import Any, NamedTuple

import numpy as np

from petroreport import equations as eq
from petroreport.equations.plugs import RESERVOIR_TENSIONS
from petroreport.messages.errors import refuse
from petroreport.plugin import Array, Context, Fallback, units
from petroreport.steps.base import shared
from petroreport.steps.contacts.methods import subsea_depth

LIGHTEST_OIL = 0.45  # g/cm3; a hydrocarbon that is lighter is taken for gas
_USUAL_GAS = 0.2  # g/cm3, at a few hundred bar. Any gas is nearer to this than to oil
# For a fit to the logs, whose own constants make up for any error in these.
_USUAL_WATER, _USUAL_OIL = 1.05, 0.75
_GAS_CAP = r"P_c = (\rho_w - \rho_{hc})\,g\,H + (\rho_{hc} - \rho_g)\,g\,H_{gas}"


class Fluids(NamedTuple):
    """Each is a number, or has a value for each sample. Depths are metres below sea level."""

    depth: Any
    water: Any
    hydrocarbon: Any
    tension: Any  # σ cos θ at each depth, which is another in a gas cap
    gas: Any
    gas_base: Any  # far above the well if there is no gas cap

    def pressure(self, level: Any) -> Array:
        """In bar. The oil under a gas cap lifts it too, but only by its own buoyancy."""
        height = np.maximum(level - self.depth, 0)
        in_gas = np.maximum(np.minimum(self.gas_base, level) - self.depth, 0)
        as_if_one = eq.capillary_pressure(height, self.water, self.hydrocarbon)
        return as_if_one + eq.capillary_pressure(in_gas, self.hydrocarbon, self.gas)

    def reduced_pressure(self, level: Any) -> Array:
        """In bar for each mN/m, which is the same in the laboratory and in the ground."""
        return np.asarray(self.pressure(level) / self.tension)


def metres_in_unit(c: Context) -> float:
    return units.METRES_PER[c.data.depth_unit]


def fluids_of(c: Context) -> Fluids:
    depth = subsea_depth(c) * metres_in_unit(c)
    is_all_gas = _is_all_gas(c)
    water = c.param("rho_water", Fallback(_USUAL_WATER))
    if is_all_gas and c.given("rho_gas"):
        gas = c["rho_gas"]
        return Fluids(depth, water, gas, _gas_tension(c, is_alone=True), gas, -np.inf)
    if not c.given("rho_hydrocarbon") and (method := c.step.method).name != "log-fit":
        names = {"step": method.step, "method": method.name, "zone": c.zone.name}
        raise refuse(c.where("rho_gas"), "height_lacks_oil_density", **names)
    hydrocarbon = c.param("rho_hydrocarbon", Fallback(_USUAL_GAS if is_all_gas else _USUAL_OIL))
    if not c.run.is_trial and np.any(water <= hydrocarbon):
        raise refuse(c.where("rho_hydrocarbon"), "hydrocarbon_not_lighter")
    is_oil = bool(np.nanmin(hydrocarbon) > LIGHTEST_OIL)
    tension = c.param("sigma_cos_theta", Fallback(RESERVOIR_TENSIONS["oil" if is_oil else "gas"]))
    gas_base = _gas_base(c, depth) if is_oil else -np.inf
    if not np.any(in_gas := depth < gas_base):
        return Fluids(depth, water, hydrocarbon, tension, hydrocarbon, -np.inf)
    gas = c.param("rho_gas", Fallback(_USUAL_GAS))
    if not (c.given("rho_gas") or c.run.is_trial):
        _say_gas_is_assumed(c, in_gas)
    if _GAS_CAP not in c.record.more_equations:
        c.show_too(_GAS_CAP)
    tension = np.where(in_gas, _gas_tension(c, is_alone=False), tension)
    return Fluids(depth, water, hydrocarbon, tension, gas, gas_base)


def _is_all_gas(c: Context) -> bool:
    if c.borrowed("contacts", "goc"):
        return False
    return bool(c.borrowed("contacts", "gwc")) or shared.holds_gas(c)


def _gas_base(c: Context, depth: Array) -> Any:
    """As for pay: a contact inside the zone divides it. Elsewhere its `fluid` comes first."""
    if (contact := c.borrowed("contacts", "goc")) is None:
        return -np.inf
    base = contact.value * metres_in_unit(c)
    return -np.inf if c.zone.fluid == "oil" and np.all(depth < base) else base


def _gas_tension(c: Context, is_alone: bool) -> Any:
    """A J function that was typed has its one tension among its constants, and keeps it."""
    keeps_its_own = c.step.method.name == "leverett-j" or (is_alone and c.given("sigma_cos_theta"))
    if keeps_its_own and not c.given("sigma_cos_theta_gas"):
        return c["sigma_cos_theta"]
    return c.param("sigma_cos_theta_gas", Fallback(RESERVOIR_TENSIONS["gas"]))


def _say_gas_is_assumed(c: Context, in_gas: Any) -> None:
    if (reservoir := in_gas & shared.is_reservoir(c)).any():
        c.notice("gas_density_assumed", where=reservoir, density=_USUAL_GAS)
