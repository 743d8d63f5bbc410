"""The size of the bit at each depth, from whichever source gives it."""

from collections.abc import Sequence

import numpy as np

from petroreport.inputs.logs import header, hole
from petroreport.inputs.logs.logset import LogSet
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.well import Array, Zone
from petroreport.messages.notices import Notice
from petroreport.quantities import units
from petroreport.wellfile.reader import WellFile


def bit_size_along_well(
    file: WellFile,
    zones: Sequence[Zone],
    curve: Array | None,
    logset: LogSet,
    notices: list[Notice],
) -> Array:
    """In rising precedence: the header, a curve, the well file's key and a zone's."""
    if "bit_size" in file.settings:
        size = np.full(logset.depth.shape, file.settings["bit_size"])
    elif curve is None:
        size = header.bit_sizes(logset.frames, logset.depth, notices)
    else:  # the header only fills the curve's gaps, so doubts about it are not reported
        in_header = header.bit_sizes(logset.frames, logset.depth, [])
        size = np.where(np.isnan(curve), in_header, curve)
    typed = {entry["name"]: entry.get("bit_size") for entry in file.settings.get("zones", ())}
    for zone in zones:
        if typed.get(zone.name):
            size[zone.rows] = typed[zone.name]
    return size


def infer_bit_size(logs: dict[str, Array], scope: Scope) -> list[Notice]:
    """Fill `logs["BS"]` from the caliper, if nothing gives a bit size anywhere in the zones."""
    inside = scope.holds(scope.depth)
    if "CALI" not in logs or np.isfinite(logs["BS"][inside]).any():
        return []
    size = hole.bits_from_caliper(logs["CALI"], units.convert_depth(scope.depth, scope.unit, "m"))
    logs["BS"] = np.where(np.isnan(logs["BS"]), size, logs["BS"])
    sizes = [f"{bit:g}" for bit in np.unique(size[inside & np.isfinite(size)])[::-1]]
    values = {"sizes": sizes, "count": len(sizes)}
    return [Notice("bit_size_inferred", values, "note")] if sizes else []
