"""Parameters that several steps share, and where they come from when not typed."""

from dataclasses import replace
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.quantities import units
from petroreport.results.method import Param
from petroreport.results.minerals import Fluid
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.minerals import FLUIDS
from petroreport.steps.base.picks import AUTO
from petroreport.steps.base.setup import Setup
from petroreport.wellfile.fields import Choice, Either, Field, Flag, Number

FLAG = Flag()
FRACTION = Number(units.FRACTION, 0, 1)
RESISTIVITY = Number(units.RESISTIVITY, 0.001, 100_000)
WATER_RESISTIVITY = Number(units.RESISTIVITY, 0.001, 1000)
TEMPERATURE = Number(units.TEMPERATURE, -20, 400, varies=False, needs_unit=True)
DENSITY = Number(units.DENSITY, 1, 6)
NEUTRON = Number(units.FRACTION, -0.2, 1)
SLOWNESS = Number(units.SLOWNESS, 30, 250)
LOG_KINDS = {"rhob": DENSITY, "nphi": NEUTRON, "dt": SLOWNESS}
LOG_SYMBOLS = {"rhob": "ρ_b", "nphi": "φ_N", "dt": "Δt", "pef": "Pe", "gr": "GR"}

_GRAINS = Either(Choice(("core",)), Number(units.DENSITY, 1.5, 5))
RHO_MATRIX = Param("rho_matrix", _GRAINS, "ρ_ma", fallback="`matrix`")
DT_MATRIX = Param("dt_matrix", Number(units.SLOWNESS, 30, 130), "Δt_ma", fallback="`matrix`")
NPHI_MATRIX = Param("nphi_matrix", Number(units.FRACTION, -0.2, 0.7), "φ_Nma", fallback="`matrix`")
RHO_FLUID = Param("rho_fluid", Number(units.DENSITY, 0, 1.45), "ρ_f", fallback="the mud")
DT_FLUID = Param("dt_fluid", Number(units.SLOWNESS, 150, 1000), "Δt_f", fallback="the mud")
FIXED_FLUID = (
    replace(RHO_FLUID, kind=Number(units.DENSITY, 0, 1.45, varies=False)),
    replace(DT_FLUID, kind=Number(units.SLOWNESS, 150, 1000, varies=False)),
)

A = Param("a", Number(low=0.1, high=5), "a", 1.0)
SCAL = "scal"  # for m or n: the laboratory's
OF_SCAL = Choice((SCAL,))
M = Param("m", Either(OF_SCAL, Number(low=1, high=5)), "m", 2.0)
N = Param("n", Either(OF_SCAL, Number(low=1, high=8)), "n", 2.0)
PRESETS = {"carbonate": (1.0, 2.0), "humble": (0.62, 2.15), "sand": (0.81, 2.0)}
PRESET = Param("preset", Choice(tuple(PRESETS)), fallback="none")
BORROWED_A, BORROWED_M, BORROWED_N = (
    replace(param, fallback="the saturation step") for param in (A, M, N)
)
ARCHIE_PARAMS = (BORROWED_A, BORROWED_M, BORROWED_N)  # what `archie_constant` reads
FLUID_PARAMS = (RHO_FLUID, DT_FLUID)  # what `fluid_property` reads
SATURATED = 260_000.0  # ppm of sodium chloride
_SHALE, _PORELESS = 0.5, 0.02


def or_auto(kind: Field) -> Either:
    return Either(Choice((AUTO,)), kind)


def archie_constant(context: Context, name: str) -> Any:
    """a, m or n: this step's own, else the saturation step's, the Pickett fit's or a preset's."""
    if context.given(name):
        return _as_typed(context, name)
    saturation = context.run.steps.get("saturation")
    fallback = context.borrowed("saturation", name, _as_typed)
    if fallback and fallback.shown == SCAL:
        fallback = replace(fallback, shown=None)
    if fallback is None and name == "a" and saturation and _takes_m_from_scal(saturation):
        fallback = Fallback(1.0, "derived")  # with which that m was fitted
    water = context.run.steps.get("water")
    fits_m = water is not None and water.values.get("fit_m") and water is not context.step
    if fallback is None and name == "m" and fits_m:
        fallback = Fallback(context.curve("FITTED_M")[..., :1], "derived")
    if fallback is None and saturation is not None:
        declared = saturation.method.param(name)
        if name in "am" and "preset" in saturation.values:
            fallback = Fallback(PRESETS[saturation.values["preset"]]["am".index(name)], "given")
        elif saturation.method.name == "dewan" and name == "a":
            fallback = Fallback(0.8, "derived")  # the constant built into its equation
        elif declared is not None:
            fallback = Fallback(declared.default)
    return context.param(name, fallback)


def _takes_m_from_scal(step: Setup) -> bool:
    return dict(step.values).get("m") == SCAL


def _as_typed(context: Context, name: str) -> Any:
    """The laboratory's exponent, if that is what was typed."""
    if context.step.values.get(name) != SCAL:
        return context[name]
    if (exponent := context.data.scal.exponents.get(name)) is None:
        raise context.unavailable("scal_lacks_exponent", at=name, name=name)
    return context.adopt(name, Fallback(exponent.value, "derived", SCAL.upper()))


def mud_fluid(context: Context) -> Fallback:
    mud = context.run.steps.get("mud")
    if context.run.has_oil_mud:
        return Fallback(FLUIDS["oil"])  # how much water the filtrate left is only a guess
    if mud is not None and "type" in mud.values:
        return Fallback(FLUIDS[mud.values["type"]], "derived")
    return Fallback(FLUIDS["fresh"])


def fluid_property(context: Context, name: str) -> Any:
    """`rho_fluid` or `dt_fluid`: this step's own, else the porosity step's or the mud's."""
    fluid = mud_fluid(context)
    standard = Fallback(getattr(fluid.value, name.removesuffix("_fluid")), fluid.origin)
    compares = context.step.method.step in ("clay", "saturation")  # with that step's porosity
    lent = context.borrowed("porosity", name, fluid_property) if compares else None
    return context.param(name, lent or context.borrowed("mud", name) or standard)


def pore_fluid(context: Context) -> Fluid:
    """The fluid as constants, for the methods that solve for volumes."""
    rho, dt = (float(fluid_property(context, name)) for name in ("rho_fluid", "dt_fluid"))
    is_idle = "DT" not in context.data.logs and not context.given("clay_point")
    if is_idle and not context.given("dt_fluid"):
        context.record.used.pop("dt_fluid", None)  # or it would be listed as an assumption
    return Fluid(rho, dt, mud_fluid(context).value.u)


def at_formation_temperature(context: Context, resistivity: Any, measured_at: Any) -> Any:
    return eq.arps(resistivity, measured_at, context.curve("TEMP"))


ARPS = r"R_2 = R_1\,\dfrac{T_1 + 6.77}{T_2 + 6.77}\quad [^{\circ}\mathrm{F}]"

VOLUME_FACTOR = Number(low=1, high=4)
BY_MATRIX: dict[tuple[str, ...], tuple[str, ...]] = {
    ("matrix",): ("rho_matrix", "dt_matrix", "nphi_matrix")
}


def depth_in_feet(context: Context) -> Any:
    return units.convert_depth(context.vertical_depth(), context.data.depth_unit, "ft")


def holds_gas(context: Context) -> bool:
    """By the analyst's word for the zone, or else by the choice of a porosity for gas."""
    porosity = context.run.steps.get("porosity")
    said = context.run.zone.fluid or (porosity and dict(porosity.values).get("fluid"))
    return said == "gas"


def may_hold_oil(context: Context) -> Any:
    """Reservoir rock, unless the analyst has called its zone water."""
    return is_reservoir(context) & (context.run.zone.fluid != "water")


def is_reservoir(context: Context) -> Any:
    """Rock in which a test for oil means something: not shale, not poreless, and not flagged."""
    cutoffs = context.run.steps.get("cutoffs")
    limit = dict(cutoffs.values).get("vcl") if cutoffs else None
    inside = ~(context.curve("PHIE") <= _PORELESS)
    if (vcl := context.optional("VCL")) is not None:
        inside = inside & ~(vcl > (limit if isinstance(limit, float) else _SHALE))
    flagged = context.optional("NON_RESERVOIR")
    return inside if flagged is None else inside & np.isnan(flagged)
