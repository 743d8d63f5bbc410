"""Columns of fluid: their weight, the water that capillarity holds in them, and gas in place."""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet

BAR_PER_METRE = 0.0980665  # under a fluid of 1 g/cm3
CUBIC_FEET_PER_CUBIC_METRE = 1 / 0.3048**3


def capillary_pressure(height: Values, rho_water: Values, rho_hydrocarbon: Values) -> Array:
    """The buoyancy of a hydrocarbon column: Pc = (ρw − ρhc) g H.

    Args:
        height: H, the vertical height above the free-water level (m).
        rho_water, rho_hydrocarbon: Densities in the reservoir (g/cm3).

    Returns:
        Capillary pressure (bar).

    References:
        Leverett (1941)

    Examples:
        >>> print(capillary_pressure(height=50, rho_water=1.065, rho_hydrocarbon=0.72).round(3))
        1.692
    """
    return BAR_PER_METRE * (floats(rho_water) - rho_hydrocarbon) * height


@quiet
def leverett_j(pc: Values, perm: Values, phi: Values, sigma_cos_theta: Values) -> Array:
    """Capillary pressure scaled by the size of the pores: J = 3.141 Pc √(k/φ) / (σ cos θ).

    Args:
        pc: Capillary pressure (bar).
        perm: Permeability (mD).
        phi: Porosity (fraction).
        sigma_cos_theta: Interfacial tension times the cosine of the contact angle (mN/m).

    Returns:
        J (no unit).

    References:
        Leverett (1941)

    Examples:
        >>> print(leverett_j(pc=1.692, perm=100, phi=0.2, sigma_cos_theta=2).round(1))
        59.4
    """
    return 3.141 * floats(pc) * np.sqrt(floats(perm) / phi) / sigma_cos_theta


@quiet
def saturation_from_j(j: Values, a: Values, b: Values, swirr: Values) -> Array:
    """Sw = Swirr + (1 − Swirr) a J^b, limited to 1.

    Args:
        j: Leverett's J (no unit). Zero or less stands for the free-water level and below.
        a, b: The factor and the negative exponent of the fit to core (no unit).
        swirr: Irreducible water saturation (fraction).

    Returns:
        Water saturation (fraction).

    References:
        Leverett (1941)

    Examples:
        >>> print(saturation_from_j(j=59.4, a=2.222, b=-1.111, swirr=0.24).round(3))
        0.258
    """
    normalised = np.minimum(a * np.maximum(floats(j), 0) ** b, 1)
    return floats(swirr + (1 - floats(swirr)) * normalised)


def gas_in_place(area: Values, thickness: Values, phi: Values, sw: Values, bg: Values) -> Array:
    """Gas initially in place: GIIP = A h φ (1 − Sw) / Bg.

    Args:
        area: Area (m2).
        thickness: Vertical thickness of the pay (m).
        phi: Porosity (fraction).
        sw: Water saturation (fraction).
        bg: Gas formation volume factor (reservoir volume per standard volume).

    Returns:
        Gas at standard conditions (m3).

    References:
        Dake (1978)

    Examples:
        >>> print(gas_in_place(area=2e6, thickness=10, phi=0.2, sw=0.25, bg=0.004).round())
        750000000.0
    """
    return floats(area) * thickness * phi * (1 - floats(sw)) / bg
