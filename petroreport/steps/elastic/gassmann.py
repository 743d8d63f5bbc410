"""The velocities and density that the rock would have with another fluid in its pores."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from petroreport.plugin import (
    Context,
    Fallback,
    Finding,
    Mask,
)
from petroreport.steps.elastic import FLUIDS
from petroreport.steps.elastic.minerals import hill, lithology_by_density
from petroreport.steps.elastic.moduli import moduli_of

_BULK_MODULI = np.array([37.0, 76.8, 94.9])  # GPa, of quartz, calcite and dolomite
_HOLDS_HYDROCARBON = 0.8  # of water saturation; wetter rock is within the error of the logs
_DENSEST_GAS = 0.5  # g/cm3 in the reservoir, where condensate passes into volatile oil
# No oil is as soft as the first of these and as dense, and no gas as stiff and as light.
_SOFT_AND_DENSE = 0.2, 0.65  # GPa, g/cm3
_STIFF_AND_LIGHT = 0.6, 0.3
_MUCH = 0.1  # of the rock that suits the method

_SYMBOLS = {"k_water": "K_w", "rho_water": "ρ_w", "k_hydrocarbon": "K_h", "rho_hydrocarbon": "ρ_h"}


class Fluid(NamedTuple):
    modulus: Any
    density: Any


@dataclass(frozen=True, eq=False)
class LeftOut(Finding):
    unsuited: Mask  # shale and tight rock
    inconsistent: Mask  # no dry rock could give these logs


def gassmann(c: Context) -> None:
    phi, density, sw = c.curve("PHIE"), c.curve("RHOB"), _saturation(c)
    bulk, shear = moduli_of(c.curve("VP"), c.curve("VS"), density)
    mineral, suits = _modulus_of_solids(c, 1 - phi), phi >= c["min_phie"]
    if (clay := c.optional("VCL")) is not None:
        suits = suits & (clay <= c["max_vcl"])
    old, new = _fluid_in_place(c, np.where(suits, sw, 1)), _new_fluid(c)

    def stiffening(fluid: Fluid) -> Any:
        return fluid.modulus / (phi * (mineral - fluid.modulus))

    # K / (K0 - K) of the dry rock, whose modulus lies between zero and (1 - φ) K0.
    dry = bulk / (mineral - bulk) - stiffening(old)
    is_valid = suits & (dry > 0) & (dry <= (1 - phi) / phi)
    filled = np.where(is_valid, dry + stiffening(new), np.nan)
    new_bulk = mineral * filled / (1 + filled)
    new_density = np.where(is_valid, density + phi * (new.density - old.density), np.nan)
    c.give("VP_SUB", 1000 * np.sqrt((new_bulk + 4 / 3 * shear) / new_density))
    c.give("VS_SUB", 1000 * np.sqrt(shear / new_density))
    c.give("RHOB_SUB", new_density)
    is_logged = np.isfinite(bulk + phi + sw + mineral)
    _say_what_is_left_out(c, LeftOut(is_logged & ~suits, is_logged & suits & ~is_valid), is_valid)
    _check_hydrocarbon(c, is_valid & (sw < _HOLDS_HYDROCARBON))


def _saturation(c: Context) -> Any:
    """Thin beds hold the hydrocarbon of their sand, much of which the whole rock's Sw misses."""
    if (share := c.optional("NET_SAND_SHARE")) is None:
        return c.curve("SW")
    hydrocarbon = share * c.of_reservoir("PHIE") * (1 - c.of_reservoir("SW"))
    return np.where(share > 0, np.clip(1 - hydrocarbon / c.curve("PHIE"), 0, 1), c.curve("SW"))


def _check_hydrocarbon(c: Context, holds_some: Mask) -> None:
    """A zone has one hydrocarbon here, though its contacts or its `fluid` may name another."""
    is_gas = c.optional("IS_GAS")
    if is_gas is None:
        is_gas = np.array({"gas": 1.0, "oil": 0.0}.get(c.zone.fluid or "", np.nan))
    if holds_some.any():
        is_light = c["rho_hydrocarbon"] < _DENSEST_GAS
        is_other = holds_some & np.where(is_light, is_gas == 0, is_gas == 1)
        if is_other.any():
            c.notice("substitution_of_other_fluid", where=is_other)


def _modulus_of_solids(c: Context, solids: Any) -> Any:
    """The matrix is what kerogen and clay leave."""
    matrix, left = _matrix_modulus(c), 1.0
    softer = []
    for column, modulus in (("V_KEROGEN", "k_kerogen"), ("VCL", "k_clay")):
        if (volume := c.optional(column)) is not None:
            share = np.minimum(volume / solids, left)
            softer.append((share, c[modulus]))
            left = left - share
    return hill(matrix, *softer)


def _matrix_modulus(c: Context) -> Any:
    places = None if c.given("k_matrix") else lithology_by_density(c)
    if places is None:
        return c.param("k_matrix", Fallback(float(_BULK_MODULI[0])))
    return c.param("k_matrix", Fallback(_BULK_MODULI[places], "derived"))


def _mixed(c: Context, sw: Any, value_of: Any) -> Fluid:
    """Wood's mixture. The hydrocarbon's properties are asked for only if there is any."""
    water = Fluid(value_of("k_water"), value_of("rho_water"))
    if not np.any(sw < 1):
        return Fluid(water.modulus + 0 * sw, water.density)
    hydrocarbon = Fluid(value_of("k_hydrocarbon"), value_of("rho_hydrocarbon"))
    if _is_neither_oil_nor_gas(hydrocarbon) and c.data.info.get("purpose") != "storage":
        c.notice("substitution_of_no_such_fluid")
    compliance = sw / water.modulus + (1 - sw) / hydrocarbon.modulus
    return Fluid(1 / compliance, sw * water.density + (1 - sw) * hydrocarbon.density)


def _is_neither_oil_nor_gas(fluid: Fluid) -> bool:
    """As when only one of its two values was changed. Stored carbon dioxide is soft and dense."""
    is_soft = (fluid.modulus < _SOFT_AND_DENSE[0]) & (fluid.density > _SOFT_AND_DENSE[1])
    is_stiff = (fluid.modulus > _STIFF_AND_LIGHT[0]) & (fluid.density < _STIFF_AND_LIGHT[1])
    return bool(np.any(is_soft | is_stiff))


def _fluid_in_place(c: Context, sw: Any) -> Fluid:
    if np.any(sw < 1) and not (c.given("k_hydrocarbon") and c.given("rho_hydrocarbon")):
        raise c.unavailable("hydrocarbon_in_place_unknown", zone=c.zone.name)
    return _mixed(c, sw, c.param)


def _new_fluid(c: Context) -> Fluid:
    def value_of(name: str) -> Any:
        if name not in c.setting("to"):
            return c[name]
        return c.entry("to", name, _SYMBOLS[name] + "2", FLUIDS[name].quantity.unit, None)

    return _mixed(c, c.entry("to", "sw", "S_w2", "v/v", None), value_of)


def _say_what_is_left_out(c: Context, left_out: LeftOut, is_valid: Any) -> None:
    c.found(left_out)
    inconsistent = left_out.inconsistent
    if inconsistent.any():
        is_much = inconsistent.sum() > _MUCH * (inconsistent.sum() + is_valid.sum())
        c.notice("substitution_invalid", "warning" if is_much else "note", inconsistent)
    elif not is_valid.any():
        c.notice("substitution_empty", "note")
    made = c.optional("VS_MADE")
    if made is not None and np.any(is_valid & (made == 1)):
        c.notice("substitution_on_made_shear", where=is_valid & (made == 1))
