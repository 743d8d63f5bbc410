"""Oil mobility, flow and volume. Saturations are fractions and viscosities in cP."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

BARRELS_PER_ACRE_FOOT = 7758.0
CUBIC_METRES_PER_BARREL = 0.158987294928
LAST_MOBILE_OIL = 0.9  # the water saturation at which Jones's oil stops flowing


@quiet
def movable_index(rt: Values, rxo: Values, rw: Values, rmf: Values) -> Array:
    """The movable hydrocarbon index: X = √(Rxo Rw / (Rt Rmf)), which is Sw/Sxo for n = 2.

    Args:
        rt: True resistivity (ohm.m).
        rxo: Flushed-zone resistivity (ohm.m).
        rw: Water resistivity at formation temperature (ohm.m).
        rmf: Mud filtrate resistivity at formation temperature (ohm.m).

    Returns:
        X (unitless). The lower it is, the more oil the mud moved.

    References:
        Asquith and Krygowski (2004)

    Examples:
        >>> print(movable_index(rt=20, rxo=50, rw=0.05, rmf=0.5).round(3))
        0.5
    """
    return np.sqrt(floats(rxo) * rw / (floats(rt) * rmf))


@quiet
def water_filled_porosity(
    phi: Values, rt: Values, rw: Values, a: Values, m: Values, n: Values
) -> Array:
    """Bulk volume of water by Archie: φ Sw = (a φ^(n − m) Rw / Rt)^(1/n).

    Porosity cancels when m = n, and may then be NaN. With Rxo and Rmf it gives φ Sxo.

    Args:
        phi: Porosity (fraction).
        rt: True resistivity (ohm.m).
        rw: Water resistivity at formation temperature (ohm.m).
        a, m, n: Tortuosity factor, cementation and saturation exponents (unitless).

    Returns:
        φ Sw (fraction of the rock), which may exceed φ.

    References:
        Archie (1942)

    Examples:
        >>> print(water_filled_porosity(phi=0.2, rt=20, rw=0.05, a=1, m=2, n=2).round(3))
        0.05
    """
    return (a * floats(phi) ** (floats(n) - m) * rw / rt) ** (1 / n)


def mobility_verdict(phi: Values, phi_sw: Values, phi_sxo: Values, tolerance: Values) -> Array:
    """Whether the mud moved oil, from comparing φ, φ Sxo and φ Sw.

    Args:
        phi: Porosity (fraction).
        phi_sw, phi_sxo: `water_filled_porosity` of the virgin and flushed zones (fraction).
        tolerance: The largest difference that counts as equal (fraction).

    Returns:
        A code (unitless): 0 water, where φ = φ Sxo = φ Sw; 1 heavy oil, where only the last two are
        equal; 2 movable oil, where φ > φ Sxo > φ Sw; otherwise 3, undetermined.

    References:
        Bermúdez Cedeño (n.d.)

    Examples:
        >>> print(mobility_verdict(phi=0.2, phi_sw=0.1, phi_sxo=0.15, tolerance=0.002))
        2.0
    """
    unmoved = np.abs(floats(phi_sxo) - phi_sw) <= tolerance
    wet = np.abs(floats(phi) - phi_sxo) <= tolerance
    moved = (floats(phi) > phi_sxo) & (floats(phi_sxo) > phi_sw)
    verdict = np.select([unmoved & wet, unmoved, moved], [0.0, 1.0, 2.0], 3.0)
    return np.where(np.isnan(floats(phi) + phi_sw + phi_sxo), np.nan, verdict)


def jones_krw(sw: Values, swi: Values) -> Array:
    """Relative permeability to water: krw = ((Sw − Swi) / (1 − Swi))³.

    Args:
        sw: Water saturation (fraction), which the caller keeps between Swi and 0.9.
        swi: Irreducible water saturation (fraction).

    Returns:
        krw (fraction).

    References:
        Jones (1945); Morris and Biggs (1967)

    Examples:
        >>> print(jones_krw(sw=0.55, swi=0.1).round(3))
        0.125
    """
    return ((floats(sw) - swi) / (1 - floats(swi))) ** 3


@quiet
def jones_kro(sw: Values, swi: Values) -> Array:
    """Relative permeability to oil: kro = ((0.9 − Sw) / (0.9 − Swi))².

    Args:
        sw: Water saturation (fraction), which the caller keeps between Swi and 0.9.
        swi: Irreducible water saturation (fraction).

    Returns:
        kro (fraction).

    References:
        Jones (1945); Morris and Biggs (1967)

    Examples:
        >>> print(jones_kro(sw=0.5, swi=0.1).round(3))
        0.25
    """
    return ((LAST_MOBILE_OIL - floats(sw)) / (LAST_MOBILE_OIL - floats(swi))) ** 2


def oil_volume_factor(depth_ft: Values, gradient: Values = 5e-5) -> Array:
    """Arps's rule of thumb, for when no fluid sample exists: Bo = 1.05 + gradient · depth.

    Args:
        depth_ft: Vertical depth (ft).
        gradient: Rise of Bo with depth (1/ft).

    Returns:
        Bo (reservoir volume per stock-tank volume).

    References:
        Bermúdez Cedeño (n.d.)

    Examples:
        >>> print(oil_volume_factor(depth_ft=9000).round(3))
        1.5
    """
    return 1.05 + gradient * floats(depth_ft)


def live_oil_viscosity(dead_oil: Values, bo: Values) -> Array:
    """Viscosity of oil with its dissolved gas: μo = Bo μ / (1 + 4 (Bo − 1) μ).

    Args:
        dead_oil: μ, the viscosity of the gas-free oil (cP).
        bo: Oil formation volume factor (reservoir volume per stock-tank volume).

    Returns:
        Viscosity in the reservoir (cP).

    References:
        Bermúdez Cedeño (n.d.)

    Examples:
        >>> print(live_oil_viscosity(dead_oil=2, bo=1.5).round(3))
        0.6
    """
    return floats(bo) * dead_oil / (1 + 4 * (floats(bo) - 1) * dead_oil)


@quiet
def water_oil_ratio(
    krw: Values, kro: Values, mu_oil: Values, mu_water: Values, bo: Values
) -> Array:
    """The producing water-oil ratio: WOR = Bo krw μo / (kro μw).

    Args:
        krw, kro: Relative permeabilities to water and oil (fraction).
        mu_oil, mu_water: Their viscosities in the reservoir (cP).
        bo: Oil formation volume factor (reservoir volume per stock-tank volume).

    Returns:
        Water per oil at the surface (unitless); infinite where only water flows.

    References:
        Bermúdez Cedeño (n.d.)

    Examples:
        >>> print(water_oil_ratio(krw=0.125, kro=0.25, mu_oil=0.6, mu_water=0.3, bo=1.5).round(3))
        1.5
    """
    return floats(bo) * krw * mu_oil / (floats(kro) * mu_water)


@quiet
def water_cut(wor: Values) -> Array:
    """Water's share of the liquid produced: WOR / (1 + WOR).

    Args:
        wor: Water-oil ratio (unitless).

    Returns:
        Water cut (fraction); 1 where no oil flows.

    References:
        Dake (1978)

    Examples:
        >>> print(water_cut(wor=1.5).round(3))
        0.6
    """
    return 1 - 1 / (1 + floats(wor))


def recoverable_oil(phi: Values, sw: Values, sxo: Values, bo: Values) -> Array:
    """The oil that a water drive would move, as the filtrate did: 7758 φ (Sxo − Sw) / Bo.

    Args:
        phi: Porosity (fraction).
        sw: Water saturation (fraction).
        sxo: Water saturation of the flushed zone (fraction).
        bo: Oil formation volume factor (reservoir volume per stock-tank volume).

    Returns:
        Oil (stock-tank barrels per acre-foot).

    References:
        Bermúdez Cedeño (n.d.)

    Examples:
        >>> print(recoverable_oil(phi=0.2, sw=0.25, sxo=0.75, bo=1.2).round(1))
        646.5
    """
    return BARRELS_PER_ACRE_FOOT * floats(phi) * (floats(sxo) - sw) / bo


def oil_in_place(area: Values, thickness: Values, phi: Values, sw: Values, bo: Values) -> Array:
    """Original oil in place: OOIP = A h φ (1 − Sw) / Bo.

    Args:
        area: Area (m2).
        thickness: Vertical thickness of the pay (m).
        phi: Porosity (fraction).
        sw: Water saturation (fraction).
        bo: Oil formation volume factor (reservoir volume per stock-tank volume).

    Returns:
        Stock-tank oil (m3).

    References:
        Dake (1978)

    Examples:
        >>> print(oil_in_place(area=10e6, thickness=15, phi=0.2, sw=0.3, bo=1.2).round())
        17500000.0
    """
    return floats(area) * thickness * phi * (1 - floats(sw)) / bo
