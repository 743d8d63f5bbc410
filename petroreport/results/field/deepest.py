"""How deep the pay of a formation reaches, over all the wells."""

from collections.abc import Sequence

import numpy as np

from petroreport.results.field.wells import FieldWell, meetings

SAME_LEVEL = 1.0  # m or ft; surveys do not place two wells closer than this


def deepest_pay(wells: Sequence[FieldWell], formation: str) -> tuple[float, str]:
    """Its depth below sea level, and its well. Beds too thin to set a fluid limit count too."""
    met = list(meetings(wells, formation))
    limits = [(one.fluids["ODT"], well.name) for well, one in met if "ODT" in one.fluids]
    level, name = max(limits, default=(-np.inf, ""))
    for well, one in met:
        if one.has_pay and "PAY" in one.strip:
            edges = one.strip["DEPTH"] - well.elevation
            bins = np.flatnonzero(one.strip["PAY"] > 0)
            if np.any(edges[bins] > level + SAME_LEVEL):
                level, name = float(np.fmax(edges[bins], edges[bins + 1]).max()), well.name
    return (level, name) if name else (np.nan, "")
