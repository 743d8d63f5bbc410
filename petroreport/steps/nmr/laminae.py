"""In thin beds NMR reads sand and shale together. Its laws of permeability hold for the sand."""

from collections.abc import Callable
from typing import Any

import numpy as np

from petroreport.plugin import Array, Context

_PURE_SHALE = 0.9  # of clay volume
_MOST_IN_SHALE = 0.9  # of the NMR porosity; what is left beyond it is noise
_MOSTLY_SAND = 0.9  # fewer laminae are within the error of the clay volume

Lookup = Callable[[str], Array | None]


def sand_curves(c: Context, in_other_zone: Lookup | None = None) -> Callable[[str], Any]:
    """Reads a zone's curves of NMR, without its shale laminae if any were counted."""
    optional = in_other_zone or c.optional

    def whole(column: str) -> Any:
        values = (in_other_zone or c.curve)(column)
        return np.nan if values is None else values

    if (share := optional("NET_SAND_SHARE")) is None:
        return whole
    # The shale holds no free fluid.
    most = np.minimum(_MOST_IN_SHALE * whole("PHI_NMR"), _bound(optional, whole("PHI_NMR")))
    in_shale = np.clip(whole("PHIT") - share * whole("PHI_SAND"), 0, most)
    in_sand = whole("PHI_NMR") - in_shale

    def of_sand(column: str) -> Any:
        match column:
            case "PHI_NMR":
                return in_sand / share
            case "NMR_FREE":
                return whole(column) / share
            case "NMR_BOUND":
                return of_sand("PHI_NMR") - of_sand("NMR_FREE")
            case "NMR_CLAY_BOUND":  # which goes with the clay
                in_laminae = np.where(share < 1, (1 - share) / whole("VCL"), 0).clip(max=1)
                return np.minimum(whole(column) * (1 - in_laminae) / share, of_sand("NMR_BOUND"))
            case "NMR_SWI" | "NMR_SWIT":
                pores = of_sand("PHI_NMR")
                if column == "NMR_SWI":
                    pores = pores - of_sand("NMR_CLAY_BOUND")
                return np.where(whole("NMR_FREE") == 0, 1, 1 - of_sand("NMR_FREE") / pores)
        return log_mean()

    def log_mean() -> Any:
        t2 = whole("T2LM")
        if (shale := _t2_of_shale(c)) is None:
            is_laminated = (share > 0) & (share < _MOSTLY_SAND)
            if in_other_zone is None and is_laminated.any():
                c.notice("permeability_of_laminae", where=is_laminated)
            return t2
        # The logarithms of the means add by pore volume.
        return t2 * np.maximum(t2 / shale, 1) ** (in_shale / in_sand)

    return lambda column: np.where(share > 0, of_sand(column), whole(column))


def _bound(optional: Lookup, total: Array) -> Any:
    free = optional("NMR_FREE")
    return total if free is None else total - np.nan_to_num(free)


def _t2_of_shale(c: Context) -> float | None:
    """The median in the well's pure shale; None if it has none."""
    clay, t2 = (np.atleast_2d(c.along_well(name)).mean(axis=0) for name in ("VCL", "T2LM"))
    in_shale = t2[(clay >= _PURE_SHALE) & (t2 > 0)]
    return float(np.median(in_shale)) if in_shale.size else None
