"""In thin beds NMR reads sand and shale together. Its laws of permeability hold for the sand."""

from collections.abc import Callable
from typing import Any

import numpy as np

from petroreport.plugin import Array, Context
from petroreport.results.laminae import SAND_SHARE
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.thin_beds.resistivity import warn_if_laminated

_PURE_SHALE = 0.9  # of clay volume
_MOST_IN_SHALE = 0.9  # of the NMR porosity; what is left beyond it is noise


def sand_curves(c: Context, run: ZoneState) -> Callable[[str], Any]:
    """Reads a zone's PHI_NMR, NMR_FREE or T2LM, without its shale laminae if any were counted."""

    def whole(column: str) -> Any:
        values = c.curve(column) if run is c.run else run.optional(column)
        return np.nan if values is None else values

    if (share := run.optional(SAND_SHARE)) is None:
        return whole
    # The shale holds no free fluid.
    most = np.minimum(_MOST_IN_SHALE * whole("PHI_NMR"), _bound(run, whole("PHI_NMR")))
    in_shale = np.clip(whole("PHIT") - share * whole("PHI_SAND"), 0, most)
    in_sand = whole("PHI_NMR") - in_shale

    def of_sand(column: str) -> Any:
        if column != "T2LM":
            return (in_sand if column == "PHI_NMR" else whole(column)) / share
        if (shale := _t2_of_shale(c)) is None:
            if run is c.run:
                warn_if_laminated(c, "permeability_of_laminae")
            return whole(column)
        # The logarithms of the means add by pore volume.
        return whole(column) * np.maximum(whole(column) / shale, 1) ** (in_shale / in_sand)

    return lambda column: np.where(share > 0, of_sand(column), whole(column))


def _bound(run: ZoneState, total: Array) -> Any:
    free = run.optional("NMR_FREE")
    return total if free is None else total - np.nan_to_num(free)


def _t2_of_shale(c: Context) -> float | None:
    """The median in the well's pure shale; None if it has none."""
    clay, t2 = (np.atleast_2d(c.along_well(name)).mean(axis=0) for name in ("VCL", "T2LM"))
    in_shale = t2[(clay >= _PURE_SHALE) & (t2 > 0)]
    return float(np.median(in_shale)) if in_shale.size else None
