"""Conditions in the hole: temperature, mud, invasion and permeable beds."""

from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.errors import refuse
from petroreport.results.method import Param
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import method
from petroreport.steps.base.picks import Percentile, PercentileField, end_point
from petroreport.steps.common import (
    FIXED_FLUID,
    RESISTIVITY,
    TEMPERATURE,
    WATER_RESISTIVITY,
    at_formation_temperature,
)
from petroreport.steps.shared.minerals import FLUIDS
from petroreport.wellfile.fields import Choice, Depth, Either, ListOf, Number

ARPS = r"R_2 = R_1\,\dfrac{T_1 + 6.77}{T_2 + 6.77}\quad [^{\circ}\mathrm{F}]"
_BETWEEN = ("surface", "bottom", "depth")
_FROM_POINT = ("value", "tvd", "gradient")


@method(
    "temperature.linear",
    gives="TEMP",
    params=(
        Param("surface", TEMPERATURE, "T_0", 20.0, fallback="the header, else 20 degC"),
        Param("bottom", TEMPERATURE, "T_b", fallback="the header"),
        Param("depth", Depth(positive=True), "z_b", fallback="the header, else the last sample"),
        Param("value", Number(units.TEMPERATURE, -20, 400, needs_unit=True), "T_r"),
        Param("tvd", Depth(), "z_r"),
        Param("gradient", Number(units.GRADIENT, 0, 0.3, varies=False, needs_unit=True), "G"),
    ),
    equations=(r"T = T_r + G\,(z - z_r)", r"T = T_0 + G\,z", r"G = \dfrac{T_b - T_0}{z_b}"),
    citation="ESPOL",
)
def linear_temperature(c: Context) -> None:
    _check_one_form(c)
    if c.given("value") and not c.given("gradient"):
        c.record.details["equations"] = ()
        c.give("TEMP", c["value"])
        return
    if c.given("gradient"):
        c.record.details["equations"] = (0,) if c.given("value") else (1,)
        value, at = (c["value"], c["tvd"]) if c.given("value") else (_surface(c), 0.0)
        gradient = c["gradient"] * units.METRES_PER[c.data.depth_unit]
    else:
        c.record.details["equations"] = (1, 2)
        value, at = _surface(c), 0.0
        gradient = (_bottom(c) - value) / _bottom_depth(c)
    c.give("TEMP", eq.linear_temperature(c.vertical_depth(), value, at, gradient))


def _check_one_form(c: Context) -> None:
    typed = set(c.step.values)
    forms = ({"value"}, set(_FROM_POINT), {"surface", "gradient"}, {"gradient"})
    if not (typed <= set(_BETWEEN) or typed in forms):
        fix = "Give surface, bottom and depth; or value, tvd and gradient; or value alone."
        raise refuse(c.where(), f"temperature cannot be set by {', '.join(sorted(typed))}", fix)


def _from_header(c: Context, key: str) -> Fallback | None:
    return Fallback(c.data.header[key], "header") if key in c.data.header else None


def _surface(c: Context) -> Any:
    return c.param("surface", _from_header(c, "surface_temperature"))


def _bottom(c: Context) -> Any:
    return c.param("bottom", _from_header(c, "bht"))


def _bottom_depth(c: Context) -> Any:
    """`depth` is measured along the hole, and the gradient is vertical."""
    depth = c.param("depth", _from_header(c, "total_depth") or Fallback(float(c.data.depth[-1])))
    if "TVD" not in c.data.logs:
        return depth
    known = np.isfinite(c.data.logs["TVD"])
    md, tvd = c.data.depth[known], c.data.logs["TVD"][known]
    slope = (tvd[-1] - tvd[-2]) / (md[-1] - md[-2]) if md.size > 1 else 1.0
    return np.interp(depth, np.r_[0, md], np.r_[0, tvd]) + slope * np.maximum(depth - md[-1], 0)


_MUD_RESISTIVITIES = {"rm": "R_m", "rmf": "R_mf", "rmc": "R_mc"}


@method(
    "mud.given",
    gives="RM RMF RMC",
    params=(
        Param("type", Choice(tuple(FLUIDS)), default="fresh"),
        *(
            Param(name, WATER_RESISTIVITY, symbol, fallback="the header")
            for name, symbol in _MUD_RESISTIVITIES.items()
        ),
        Param("at", TEMPERATURE, "T_1", fallback="none: constant with depth"),
        *(Param(f"{name}_at", TEMPERATURE, "T_1", fallback="`at`") for name in _MUD_RESISTIVITIES),
        Param("weight", Number(units.MUD_WEIGHT, 5, 25, varies=False), fallback="the header"),
        Param("ph", Number(low=0, high=14, varies=False), fallback="the header"),
        *FIXED_FLUID,
    ),
    equations=(ARPS,),
    citation="Arps (1953)",
)
def mud(c: Context) -> None:
    for name in ("type", "weight", "ph", "rho_fluid", "dt_fluid"):
        if c.given(name):
            c[name]
    for name in _MUD_RESISTIVITIES:
        measured_at = next((key for key in (f"{name}_at", "at") if c.given(key)), None)
        if c.given(name):
            value = c[name]
            if measured_at:
                value = at_formation_temperature(c, value, c[measured_at])
            c.give(name.upper(), value)
        elif {name, f"{name}_at"} <= set(c.data.header) and c.optional("TEMP") is not None:
            value = c.param(name, _from_header(c, name))
            at = c.param(f"{name}_at", _from_header(c, f"{name}_at"))
            c.give(name.upper(), at_formation_temperature(c, value, at))
    if not any(name.endswith("at") for name in c.record.used):
        c.record.details["equations"] = ()


@method(
    "invasion.geometric",
    needs="RDEEP RXO",
    gives="RT",
    params=(
        Param("g", Number(low=0, high=0.9), "G", fallback="`diameter`"),
        Param("diameter", Number(units.DIAMETER, 0, 150), "d_i"),
    ),
    equations=(r"\dfrac{1}{R_{deep}} = \dfrac{G}{R_{xo}} + \dfrac{1 - G}{R_t}",),
    citation="ESPOL",
)
def geometric_invasion(c: Context) -> None:
    # ESPOL gives two points of the deep induction's curve; the line through them is zero at 10 in.
    derived = np.maximum((c["diameter"] - 10) / 300, 0) if c.given("diameter") else None
    g = c.param("g", Fallback(derived, "derived"))
    rdeep, rxo = c.curve("RDEEP"), c.curve("RXO")
    rt = eq.invasion_corrected_rt(rdeep, rxo, g)
    if (count := int(np.sum(np.isnan(rt) & np.isfinite(rdeep + rxo + g)))) and not c.run.is_trial:
        c.notice("invasion_unsolved", count=count)
    c.give("RT", np.where(np.isnan(rxo + g), rdeep, rt))


_CHART_COLUMNS = {"rshal": "RSHAL_CORR", "mudcake": "MUDCAKE", "diameter": "DI"}


@method(
    "invasion.charts",
    gives=" ".join(_CHART_COLUMNS.values()),
    params=(
        Param("rshal", RESISTIVITY, "R_16c"),
        Param("mudcake", Number(units.DIAMETER, 0, 3), "h_mc"),
        Param("diameter", Number(units.DIAMETER, 0, 150), "d_i"),
    ),
    citation="ESPOL",
)
def chart_corrections(c: Context) -> None:
    for name, column in _CHART_COLUMNS.items():
        if c.given(name):
            c.give(column, c[name])


_TEST_CURVES = {"sp": ("SP",), "microlog": ("MNOR", "MINV"), "caliper": ("CALI", "BS")}
_POTENTIAL = Number(units.POTENTIAL, -1000, 1000)


@method(
    "permeable.majority",
    gives="PERMEABLE",
    params=(
        Param("tests", ListOf(Choice(tuple(_TEST_CURVES)), unique=True), fallback="those logged"),
        Param("shale_line", Either(PercentileField(), _POTENTIAL), "SP_sh", fallback="p90"),
        Param("deflection", Number(units.POTENTIAL, 0, 200), "ΔSP", 10.0),
        Param("separation", Number(units.FRACTION, 0, 1), "s", 0.05),
        Param("mudcake", Number(units.DIAMETER, 0, 3), "h_mc", 0.0),
    ),
    equations=(
        r"|SP - SP_{sh}| > \Delta SP",
        r"R_{nor} > (1 + s)\,R_{inv}",
        r"d_{hole} < d_{bit} - 2\,h_{mc}",
    ),
    citation="ESPOL",
)
def permeable(c: Context) -> None:
    logged = tuple(test for test, need in _TEST_CURVES.items() if set(need) <= set(c.data.logs))
    tests = c.param("tests", Fallback(logged or ("sp",)))
    c.record.details["equations"] = tuple(list(_TEST_CURVES).index(test) for test in tests)
    margins = np.array(np.broadcast_arrays(*(_margin(c, test) for test in tests)))
    cast = np.isfinite(margins).sum(axis=0)
    c.give("PERMEABLE", np.where(cast > 0, 2 * (margins > 0).sum(axis=0) > cast, np.nan))


def _margin(c: Context, test: str) -> Any:
    """Above zero where the test finds a permeable bed."""
    if test == "sp":
        sp = c.curve("SP")
        return np.abs(sp - end_point(c, "shale_line", "SP", Percentile(90))) - c["deflection"]
    if test == "microlog":
        return c.curve("MNOR") - (1 + c["separation"]) * c.curve("MINV")
    return c.curve("BS") - 2 * c["mudcake"] - c.curve("CALI")
