"""Velocities, impedance and dynamic moduli, with a shear velocity made where none was logged."""

from typing import Any

import numpy as np

from petroreport.plugin import Array, Context, Fallback
from petroreport.steps.elastic import LITHOLOGIES
from petroreport.steps.elastic.minerals import hill, lithology_by_density
from petroreport.steps.elastic.shear_log import VELOCITY_TIMES_SLOWNESS, logged_shear

_LEAST_RATIO = np.sqrt(4 / 3)  # of Vp to Vs; below it the bulk modulus would be negative
_HOLDS_HYDROCARBON = 0.7  # water saturation
_SOME = 0.02  # of the samples
# Greenberg and Castagna's Vs in brine-filled rock, as polynomials of Vp, both in km/s.
_SHEAR_OF = {
    "sandstone": (0.80416, -0.85588),
    "limestone": (-0.05508, 1.01677, -1.03049),
    "dolomite": (0.58321, -0.07775),
    "shale": (0.76969, -0.86735),
}
_SHEAR_TEX = {
    "sandstone": r"V_{s,sand} = 0.80416\,V_p - 0.85588",
    "limestone": r"V_{s,lime} = -0.05508\,V_p^2 + 1.01677\,V_p - 1.03049",
    "dolomite": r"V_{s,dol} = 0.58321\,V_p - 0.07775",
    "shale": r"V_{s,shale} = 0.76969\,V_p - 0.86735\quad [\mathrm{km/s}]",
}


def moduli_of(vp: Any, vs: Any, density: Any) -> tuple[Any, Any]:
    """The bulk and the shear modulus in GPa, from m/s and g/cm3."""
    shear = density * (vs / 1000) ** 2
    return density * (vp / 1000) ** 2 - 4 / 3 * shear, shear


def moduli(c: Context) -> None:
    vp = c.give("VP", VELOCITY_TIMES_SLOWNESS / c.curve("DT"))
    vs = c.give("VS", _shear_velocity(c, vp))
    is_impossible = vp <= _LEAST_RATIO * vs
    if is_impossible.any():
        is_common = is_impossible.sum() > _SOME * np.isfinite(vs).sum()
        c.notice("shear_impossible", "warning" if is_common else "note", is_impossible)
    vs = np.where(is_impossible, np.nan, vs)
    c.give("VP_VS", vp / vs)
    c.give("POISSON", (vp**2 - 2 * vs**2) / (2 * (vp**2 - vs**2)))
    if (density := c.optional("RHOB")) is None:
        c.notice("moduli_without_density", "note")
        return
    bulk, shear = moduli_of(vp, vs, density)
    c.give("AI", density * vp)
    c.give("K_BULK", bulk)
    c.give("MU", shear)
    c.give("YOUNG", 9 * bulk * shear / (3 * bulk + shear))


def _shear_velocity(c: Context, vp: Array) -> Any:
    policy = c.if_given("shear", "best")
    log = None if policy == "made" else logged_shear(c)
    if policy == "logged" and log is None:
        c.curve("DTS")  # which says that it is lacking
    logged = np.nan * vp if log is None else log
    is_lacking = np.isnan(logged) & np.isfinite(vp)
    if policy == "logged" or not is_lacking.any():
        return logged
    if log is not None and c.optional("VCL") is None:
        return logged
    made = _greenberg_castagna(c, vp)
    is_made = is_lacking & np.isfinite(made)
    vs = np.where(is_made, made, logged)
    if is_made.any():
        c.give("VS_MADE", np.where(np.isnan(vs), np.nan, is_made))
        _say_it_is_made(c, is_made)
    return vs


def _greenberg_castagna(c: Context, vp: Array) -> Any:
    places = None if c.given("lithology") else lithology_by_density(c)
    if places is None:
        places = LITHOLOGIES.index(c.param("lithology", Fallback(LITHOLOGIES[0])))
    used = tuple(LITHOLOGIES[place] for place in np.unique(places))
    if "lithology" not in c.record.used:
        c.adopt("lithology", Fallback(used[0] if len(used) == 1 else used, "derived"))
    c.show_too(*(_SHEAR_TEX[name] for name in (*used, "shale")))
    shear = {name: 1000 * np.polyval(terms, vp / 1000) for name, terms in _SHEAR_OF.items()}
    clean = np.choose(places, [shear[name] for name in LITHOLOGIES])
    is_solid = (clean > 0) & (shear["shale"] > 0)
    return np.where(is_solid, hill(clean, (_clay_in_solids(c), shear["shale"])), np.nan)


def _clay_in_solids(c: Context) -> Any:
    """The law mixes shares of the solids, whereas `VCL` is a share of the whole rock."""
    clay, porosity = c.curve("VCL"), c.optional("PHIE")
    if porosity is None:
        return clay
    return np.minimum(clay / (1 - np.nan_to_num(porosity)), 1)


def _say_it_is_made(c: Context, is_made: Any) -> None:
    c.notice("shear_made", "note", is_made)
    if (sw := c.optional("SW")) is not None and (pay := c.optional("PAY")) is not None:
        in_hydrocarbon = is_made & (pay == 1) & (sw < _HOLDS_HYDROCARBON)
        if in_hydrocarbon.any():
            c.notice("shear_made_in_pay", where=in_hydrocarbon)
