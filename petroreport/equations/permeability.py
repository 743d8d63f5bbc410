"""Permeability in mD from porosity and irreducible water saturation, both fractions."""

from petroreport.equations._types import Array, Values, floats, quiet


@quiet
def tixier(phi: Values, swi: Values) -> Array:
    """Permeability of rock with medium-gravity oil: K = (250 φ³ / Swi)².

    Args:
        phi: Porosity (fraction).
        swi: Irreducible water saturation (fraction).

    Returns:
        Permeability (mD).

    References:
        Tixier (1949); Morris and Biggs (1967)

    Examples:
        >>> print(tixier(phi=0.2, swi=0.1).round())
        400.0
    """
    return (250 * floats(phi) ** 3 / swi) ** 2


@quiet
def timur(phi: Values, swi: Values) -> Array:
    """Permeability of sandstone: K = 0.136 (100 φ)^4.4 / (100 Swi)².

    Args:
        phi: Porosity (fraction).
        swi: Irreducible water saturation (fraction).

    Returns:
        Permeability (mD).

    References:
        Timur (1968)

    Examples:
        >>> print(timur(phi=0.2, swi=0.1).round())
        721.0
    """
    return 0.136 * (100 * floats(phi)) ** 4.4 / (100 * floats(swi)) ** 2


@quiet
def coates(phi: Values, swi: Values) -> Array:
    """Permeability from the ratio of free to bound fluid: K = (100 φ² (1 − Swi) / Swi)².

    Args:
        phi: Porosity (fraction).
        swi: Irreducible water saturation (fraction).

    Returns:
        Permeability (mD).

    References:
        Coates and Denoo (1981)

    Examples:
        >>> print(coates(phi=0.2, swi=0.2).round())
        256.0
    """
    return (100 * floats(phi) ** 2 * (1 - floats(swi)) / swi) ** 2
