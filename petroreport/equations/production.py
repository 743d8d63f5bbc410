"""Oil mobility, flow and volume (ESPOL). Saturations are fractions and viscosities in cP."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

BARRELS_PER_ACRE_FOOT = 7758.0
CUBIC_METRES_PER_BARREL = 0.158987294928
LAST_MOBILE_OIL = 0.9  # the water saturation at which Jones's oil stops flowing


@quiet
def movable_index(rt: Values, rxo: Values, rw: Values, rmf: Values) -> Array:
    """X = √(Rxo Rw / (Rt Rmf)), which is Sw/Sxo. The lower it is, the more oil the mud moved."""
    return np.sqrt(floats(rxo) * rw / (floats(rt) * rmf))


@quiet
def water_filled_porosity(
    phi: Values, rt: Values, rw: Values, a: Values, m: Values, n: Values
) -> Array:
    """φ·Sw by Archie before limiting. Porosity cancels when m = n, and is then not needed."""
    return (a * floats(phi) ** (floats(n) - m) * rw / rt) ** (1 / n)


def mobility_verdict(phi: Values, phi_sw: Values, phi_sxo: Values, tolerance: Values) -> Array:
    """0 water, 1 heavy oil, 2 movable oil or 3 undetermined, by comparing three porosities."""
    unmoved = np.abs(floats(phi_sxo) - phi_sw) <= tolerance
    wet = np.abs(floats(phi) - phi_sxo) <= tolerance
    moved = (floats(phi) > phi_sxo) & (floats(phi_sxo) > phi_sw)
    verdict = np.select([unmoved & wet, unmoved, moved], [0.0, 1.0, 2.0], 3.0)
    return np.where(np.isnan(floats(phi) + phi_sw + phi_sxo), np.nan, verdict)


def jones_krw(sw: Values, swi: Values) -> Array:
    """krw = ((Sw − Swi) / (1 − Swi))³, for Sw from Swi to 0.9 (Jones, 1946)."""
    return ((floats(sw) - swi) / (1 - floats(swi))) ** 3


@quiet
def jones_kro(sw: Values, swi: Values) -> Array:
    """kro = ((0.9 − Sw) / (0.9 − Swi))², for Sw from Swi to 0.9 (Jones, 1946)."""
    return ((LAST_MOBILE_OIL - floats(sw)) / (LAST_MOBILE_OIL - floats(swi))) ** 2


def oil_volume_factor(depth_ft: Values, gradient: Values = 5e-5) -> Array:
    """Bo = 1.05 + 5e-5 · depth in feet, a rule of thumb for when no fluid sample exists."""
    return 1.05 + gradient * floats(depth_ft)


def live_oil_viscosity(dead_oil: Values, bo: Values) -> Array:
    """μo = Bo μ / (1 + 4 (Bo − 1) μ), from the viscosity of the gas-free oil."""
    return floats(bo) * dead_oil / (1 + 4 * (floats(bo) - 1) * dead_oil)


@quiet
def water_oil_ratio(
    krw: Values, kro: Values, mu_oil: Values, mu_water: Values, bo: Values
) -> Array:
    """WOR = Bo krw μo / (kro μw) at the surface; infinite where no oil flows."""
    return floats(bo) * krw * mu_oil / (floats(kro) * mu_water)


@quiet
def water_cut(wor: Values) -> Array:
    """WOR / (1 + WOR); 1 where no oil flows."""
    return 1 - 1 / (1 + floats(wor))


def recoverable_oil(phi: Values, sw: Values, sxo: Values, bo: Values) -> Array:
    """7758 φ (Sxo − Sw) / Bo, in stock-tank barrels per acre-foot."""
    return BARRELS_PER_ACRE_FOOT * floats(phi) * (floats(sxo) - sw) / bo


def oil_in_place(area: Values, thickness: Values, phi: Values, sw: Values, bo: Values) -> Array:
    """OOIP = A h φ (1 − Sw) / Bo; in m3 for an area in m2 and a thickness in m."""
    return floats(area) * thickness * phi * (1 - floats(sw)) / bo
