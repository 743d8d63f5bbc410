"""Permeability in mD from porosity and irreducible water saturation, both fractions."""

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def tixier(phi: Values, swi: Values) -> Array:
    """K = (250 φ³ / Swi)² (Tixier, 1949)."""
    return (250 * floats(phi) ** 3 / swi) ** 2


@quiet
def timur(phi: Values, swi: Values) -> Array:
    """K = 0.136 φ^4.4 / Swi², with both taken in percent (Timur, 1968)."""
    return 0.136 * (100 * floats(phi)) ** 4.4 / (100 * floats(swi)) ** 2


@quiet
def coates(phi: Values, swi: Values) -> Array:
    """K = (100 φ² (1 − Swi) / Swi)² (Coates and Denoo, 1981)."""
    return (100 * floats(phi) ** 2 * (1 - floats(swi)) / swi) ** 2
