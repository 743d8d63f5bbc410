"""Porosity as a fraction. Density is in g/cm3, transit time in us/ft, neutron in limestone units.

Results are not limited to 0..1: the caller decides, and counts.
"""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def density_porosity(rhob: Values, rho_matrix: Values, rho_fluid: Values) -> Array:
    """Porosity from density: φD = (ρma − ρb) / (ρma − ρf).

    Args:
        rhob: Bulk density (g/cm3).
        rho_matrix: Matrix density (g/cm3).
        rho_fluid: Pore fluid density (g/cm3).

    Returns:
        Porosity (fraction).

    References:
        Asquith and Krygowski (2004)

    Examples:
        >>> print(density_porosity(rhob=2.32, rho_matrix=2.65, rho_fluid=1.0).round(3))
        0.2
    """
    return (rho_matrix - floats(rhob)) / (floats(rho_matrix) - rho_fluid)


def neutron_porosity(nphi: Values, nphi_matrix: Values) -> Array:
    """The limestone neutron reading moved to another matrix: φ = (φN − φNma) / (1 − φNma).

    A straight line stands in for the chart's curves, which differ from tool to tool.

    Args:
        nphi: Neutron reading (fraction, limestone scale).
        nphi_matrix: The reading in that matrix without pores (fraction, limestone scale).

    Returns:
        Porosity (fraction).

    References:
        Schlumberger (2013)

    Examples:
        >>> print(neutron_porosity(nphi=0.16, nphi_matrix=-0.05).round(3))
        0.2
    """
    return (floats(nphi) - nphi_matrix) / (1 - floats(nphi_matrix))


@quiet
def wyllie_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values) -> Array:
    """Sonic porosity by the time average: φS = (Δt − Δtma) / (Δtf − Δtma).

    Args:
        dt: Transit time (us/ft).
        dt_matrix: Matrix transit time (us/ft).
        dt_fluid: Pore fluid transit time (us/ft).

    Returns:
        Porosity (fraction), without `compaction_correction`.

    References:
        Wyllie et al. (1956)

    Examples:
        >>> print(wyllie_porosity(dt=82.2, dt_matrix=55.5, dt_fluid=189).round(3))
        0.2
    """
    return (floats(dt) - dt_matrix) / (floats(dt_fluid) - dt_matrix)


def compaction_correction(dt_clay: Values, coefficient: Values = 1.0) -> Array:
    """The factor for Wyllie's porosity in uncompacted rock: min(100 / (C Δt_clay), 1).

    Args:
        dt_clay: Transit time of the nearby clay (us/ft).
        coefficient: C, a local compaction coefficient (unitless).

    Returns:
        The factor to multiply by (unitless); 1 in compacted rock.

    References:
        Tixier et al. (1959)

    Examples:
        >>> print(compaction_correction(dt_clay=125).round(3))
        0.8
    """
    return np.minimum(100 / (coefficient * floats(dt_clay)), 1.0)


@quiet
def raymer_hunt_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values) -> Array:
    """Sonic porosity as the smaller root of 1/Δt = (1 − φ)² / Δtma + φ / Δtf.

    Args:
        dt: Transit time (us/ft).
        dt_matrix: Matrix transit time (us/ft).
        dt_fluid: Pore fluid transit time (us/ft).

    Returns:
        Porosity (fraction). NaN where Δt is too long to have a root.

    References:
        Raymer et al. (1980)

    Examples:
        >>> print(raymer_hunt_porosity(dt=79.43, dt_matrix=55.5, dt_fluid=189).round(3))
        0.2
    """
    half = 1 - floats(dt_matrix) / dt_fluid / 2
    return half - np.sqrt(half**2 - 1 + dt_matrix / floats(dt))


def raymer_hunt_transit_time(phi: Values, dt_matrix: Values, dt_fluid: Values) -> Array:
    """The inverse of `raymer_hunt_porosity`: Δt = 1 / ((1 − φ)² / Δtma + φ / Δtf).

    Args:
        phi: Porosity (fraction).
        dt_matrix: Matrix transit time (us/ft).
        dt_fluid: Pore fluid transit time (us/ft).

    Returns:
        Transit time (us/ft).

    References:
        Raymer et al. (1980)

    Examples:
        >>> print(raymer_hunt_transit_time(phi=0.2, dt_matrix=55.5, dt_fluid=189).round(2))
        79.43
    """
    return 1 / ((1 - floats(phi)) ** 2 / dt_matrix + floats(phi) / dt_fluid)


def clay_corrected_porosity(phi: Values, vcl: Values, phi_clay: Values) -> Array:
    """Porosity less the clay's share: φe = φ − Vcl φ_clay.

    Args:
        phi: Density, neutron or sonic porosity (fraction).
        vcl: Clay volume (fraction).
        phi_clay: The same log's porosity in clay (fraction).

    Returns:
        Effective porosity (fraction).

    References:
        Dewan (1983)

    Examples:
        >>> print(clay_corrected_porosity(phi=0.2, vcl=0.25, phi_clay=0.12).round(3))
        0.17
    """
    return floats(phi) - floats(vcl) * phi_clay


def dresser_atlas_porosity(
    dt: Values, vcl: Values, dt_matrix: Values, dt_fluid: Values, dt_clay: Values
) -> Array:
    """Sonic porosity corrected for compaction and clay: φe = φS 100 / Δt_clay − Vcl φS,clay.

    φS and φS,clay are `wyllie_porosity` of Δt and Δt_clay. The factor 100 / Δt_clay is never
    above one, as a clay faster than 100 us/ft is compacted.

    Args:
        dt: Transit time (us/ft).
        vcl: Clay volume (fraction).
        dt_matrix: Matrix transit time (us/ft).
        dt_fluid: Pore fluid transit time (us/ft).
        dt_clay: Transit time of the nearby clay (us/ft).

    Returns:
        Effective porosity (fraction).

    References:
        Dresser Atlas (1979)

    Examples:
        >>> phi = dresser_atlas_porosity(dt=95, vcl=0.1, dt_matrix=55, dt_fluid=195, dt_clay=125)
        >>> print(phi.round(3))
        0.179
    """
    compacted = wyllie_porosity(dt, dt_matrix, dt_fluid) * compaction_correction(dt_clay)
    return clay_corrected_porosity(compacted, vcl, wyllie_porosity(dt_clay, dt_matrix, dt_fluid))


def neutron_density_porosity(phin: Values, phid: Values) -> Array:
    """Porosity of rock whose pores hold liquid: φ = (φN + φD) / 2.

    Args:
        phin, phid: Neutron and density porosity, on the same matrix (fraction).

    Returns:
        Porosity (fraction).

    References:
        Asquith and Krygowski (2004)

    Examples:
        >>> print(neutron_density_porosity(phin=0.22, phid=0.18).round(3))
        0.2
    """
    return (floats(phin) + phid) / 2


def gas_porosity(phin: Values, phid: Values) -> Array:
    """Porosity of rock whose pores hold gas: φ = √((φN² + φD²) / 2).

    A negative input counts as zero, or squaring would make pores.

    Args:
        phin, phid: Neutron and density porosity, on the same matrix (fraction).

    Returns:
        Porosity (fraction).

    References:
        Gaymard and Poupon (1968)

    Examples:
        >>> print(gas_porosity(phin=0.04, phid=0.28).round(3))
        0.2
    """
    return floats(np.hypot(np.maximum(phin, 0.0), np.maximum(phid, 0.0)) / np.sqrt(2))
