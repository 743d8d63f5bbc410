"""The rock's main mineral, as the porosity step has it, and how minerals mix."""

from typing import Any

import numpy as np

from petroreport.plugin import Context

_DENSITY_LIMITS = (2.70, 2.79)  # g/cm3 of the grains, from one of these to the next


def lithology_by_density(c: Context) -> Any:
    """At each depth, its place in `LITHOLOGIES`. None if the porosity used no grain density."""
    c.optional("PHIT")
    density = c.used_by("porosity", "rho_matrix")
    return None if density is None else np.digitize(density, _DENSITY_LIMITS)


def hill(main: Any, *others: tuple[Any, Any]) -> Any:
    """Half-way between the arithmetic and the harmonic mean.

    Each of `others` is a share and a value, and `main` is the value of the rest.
    """
    parts = ((1 - sum(share for share, _ in others), main), *others)
    arithmetic = sum(share * value for share, value in parts)
    harmonic = 1 / sum(share / value for share, value in parts)
    return (arithmetic + harmonic) / 2
