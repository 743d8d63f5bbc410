"""How much of the shale lies in laminae, and the porosity and saturation of the sand between."""

from typing import Any

import numpy as np

from petroreport.plugin import (
    Array,
    Context,
    archie_constant,
    equations,
)
from petroreport.steps.thin_beds import NET, SAND, STRUCTURAL
from petroreport.steps.thin_beds.resistivity import horizontal_log, sand_resistivity

_NOT_LINEAR = ("gr-neutron-density", "larionov-tertiary", "larionov-older", "steiber", "clavier")
_WITHOUT_CONSTANTS = ("formula", "ratio")  # saturation methods that have no a, m and n to lend
_POROSITY_NOISE = 0.03
_MUCH = 0.25  # of the samples with sand
_MOSTLY_SHALE = 0.9  # of the current; a tenth more or less in Rsh then doubles or halves the rest
_MAY_BE_PAY = 0.6  # of water saturation
_SOME = 0.05  # of the samples with sand

_WITH_OWN_END_POINT = (
    r"V_{lam} = \dfrac{\phi_t - \phi_s + k\,V_{cl}}{k - \phi_s + \phi_{sh}},\quad "
    r"k = \dfrac{\phi_s\,(1 - \phi_{sh})}{V_{disp}}"
)
_ARCHIE = r"S_{w,sand} = \left(\dfrac{a\,R_w}{\phi_{sand}^{\,m}\,R_{sand}}\right)^{1/n}"


def thomas_stieber(c: Context) -> None:
    if c.pores_known() == "effective":
        raise c.unavailable("laminae_need_total_porosity")
    if c.method_of("clay") in _NOT_LINEAR:
        c.notice("laminae_need_linear_clay")
    if c.given("vcl_dispersed"):
        c.show_only(_WITH_OWN_END_POINT, STRUCTURAL, SAND, NET)
    laminated, other_shale = _distribution_of_shale(c)
    sand = 1 - c.give("V_LAMINATED", laminated, 0, 1)
    has_sand = sand >= c["min_sand"]
    c.give("NET_SAND_SHARE", sand * has_sand)
    sand = np.where(has_sand, sand, np.nan)
    sand_clay = c.give("SAND_VCL", other_shale / sand, 0, 1)
    bound_water = sand_clay * c["phi_shale"]
    porosity = (c.curve("PHIT") - (1 - sand) * c["phi_shale"]) / sand
    porosity = c.give("PHI_SAND", porosity, 0, 1)
    c.give("PHIE_SAND", np.clip(porosity - bound_water, 0, 1 - sand_clay))
    _check_end_points(c, porosity)
    if horizontal_log(c) and (rw := c.optional("RW")) is not None:
        _give_saturation(c, 1 - sand, rw)


def _distribution_of_shale(c: Context) -> tuple[Any, Any]:
    """Laminated shale, and that which fills the sand's pores or replaces its grains."""
    phit, clay = c.curve("PHIT"), c.curve("VCL")
    phi_sand, phi_shale = c["phi_sand"], c["phi_shale"]
    when_filled = c.if_given("vcl_dispersed", phi_sand)
    # The porosity that a unit of clay reading costs, as laminae and as filling of the pores.
    by_laminae, by_filling = phi_sand - phi_shale, phi_sand * (1 - phi_shale) / when_filled
    if np.all(by_filling <= by_laminae):
        raise c.unavailable("laminae_end_points", at="vcl_dispersed")
    lost = phi_sand - phit
    with_dispersed = (by_filling * clay - lost) / (by_filling - by_laminae)
    with_structural = 1 - (phit - clay * phi_shale) / phi_sand
    is_dispersed = with_dispersed <= clay
    laminated = np.where(is_dispersed, with_dispersed, with_structural)
    laminated = np.minimum(laminated, clay)
    rest = clay - laminated.clip(min=0)
    return laminated, np.where(is_dispersed, rest * phi_sand / when_filled, rest)


def _check_end_points(c: Context, porosity: Array) -> None:
    """Structural shale is rare, so sand more porous than clean sand points to a low `phi_sand`."""
    expected = c["phi_sand"] - c.curve("SAND_VCL") * (1 - c["phi_shale"])
    is_outside = porosity > c["phi_sand"] + _POROSITY_NOISE
    is_outside = is_outside | (porosity < expected - _POROSITY_NOISE)
    if is_outside.sum() > _MUCH * np.isfinite(porosity).sum():
        c.notice("laminae_outside_diagram", where=is_outside)


def _give_saturation(c: Context, laminated: Array, rw: Array) -> None:
    resistivity, current_in_shale = sand_resistivity(c, laminated)
    resistivity = c.give("RT_SAND", np.where(np.isnan(laminated), np.nan, resistivity))
    porosity, effective = c.curve("PHI_SAND"), c.curve("PHIE_SAND")
    if c.method_of("saturation") in _WITHOUT_CONSTANTS and not all(map(c.given, "mn")):
        c.notice("sand_constants_assumed")
    constants = (archie_constant(c, name) for name in "amn")
    saturation = equations.archie(porosity, resistivity, rw, *constants)
    c.show_too(_ARCHIE)
    # The water that the sand's own clay binds cannot be displaced.
    least = np.where(porosity > 0, 1 - effective / porosity, 1)
    saturation = c.give("SW_SAND", np.maximum(saturation, least), 0, 1)
    hydrocarbon = porosity * (1 - saturation)
    c.give("SWE_SAND", np.where(effective > 0, 1 - hydrocarbon / effective, saturation).clip(0, 1))
    has_sand = np.isfinite(porosity)
    is_unsure = has_sand & (current_in_shale > _MOSTLY_SHALE) & ~(saturation > _MAY_BE_PAY)
    if is_unsure.sum() > _SOME * has_sand.sum():
        c.notice("sand_resistivity_unsure", where=is_unsure)
