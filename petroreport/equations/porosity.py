"""Porosity as a fraction. Density is in g/cm3, transit time in us/ft, neutron in limestone units.

Results are not limited to 0..1: the caller decides, and counts.
"""

import numpy as np

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def density_porosity(rhob: Values, rho_matrix: Values, rho_fluid: Values) -> Array:
    """φD = (ρma − ρb) / (ρma − ρf)."""
    return (rho_matrix - floats(rhob)) / (floats(rho_matrix) - rho_fluid)


def neutron_porosity(nphi: Values, nphi_matrix: Values) -> Array:
    """φ = (φN − φNma) / (1 − φNma): the limestone reading moved to another matrix."""
    return (floats(nphi) - nphi_matrix) / (1 - floats(nphi_matrix))


@quiet
def wyllie_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values) -> Array:
    """φS = (Δt − Δtma) / (Δtf − Δtma) (Wyllie, Gregory and Gardner, 1956)."""
    return (floats(dt) - dt_matrix) / (floats(dt_fluid) - dt_matrix)


def compaction_correction(dt_clay: Values, coefficient: Values = 1.0) -> Array:
    """100 / (C Δt_clay), which scales Wyllie's porosity down. It is 1 in compacted rock."""
    return np.minimum(100 / (coefficient * floats(dt_clay)), 1.0)


@quiet
def raymer_hunt_porosity(dt: Values, dt_matrix: Values, dt_fluid: Values) -> Array:
    """The smaller root of 1/Δt = (1 − φ)² / Δtma + φ / Δtf (Raymer, Hunt and Gardner, 1980)."""
    half = 1 - floats(dt_matrix) / dt_fluid / 2
    return half - np.sqrt(half**2 - 1 + dt_matrix / floats(dt))


def raymer_hunt_transit_time(phi: Values, dt_matrix: Values, dt_fluid: Values) -> Array:
    """The inverse of `raymer_hunt_porosity`."""
    return 1 / ((1 - floats(phi)) ** 2 / dt_matrix + floats(phi) / dt_fluid)


def clay_corrected_porosity(phi: Values, vcl: Values, phi_clay: Values) -> Array:
    """φe = φ − Vcl φ_clay (Dewan, 1983)."""
    return floats(phi) - floats(vcl) * phi_clay


def dresser_atlas_porosity(
    dt: Values, vcl: Values, dt_matrix: Values, dt_fluid: Values, dt_clay: Values
) -> Array:
    """Wyllie's porosity times 100 / Δt_clay, less the clay's share (Dresser Atlas, 1979)."""
    compacted = wyllie_porosity(dt, dt_matrix, dt_fluid) * 100 / dt_clay
    return clay_corrected_porosity(compacted, vcl, wyllie_porosity(dt_clay, dt_matrix, dt_fluid))


def neutron_density_porosity(phin: Values, phid: Values) -> Array:
    """φ = (φN + φD) / 2, for pores that hold liquid."""
    return (floats(phin) + phid) / 2


def gas_porosity(phin: Values, phid: Values) -> Array:
    """φ = √((φN² + φD²) / 2). A negative input counts as zero, or squaring would make pores."""
    return floats(np.hypot(np.maximum(phin, 0.0), np.maximum(phid, 0.0)) / np.sqrt(2))
