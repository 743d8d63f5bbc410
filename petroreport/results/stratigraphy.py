"""True stratigraphic thickness: what the hole crosses, measured at right angles to the beds."""

from typing import NamedTuple

import numpy as np

from petroreport.inputs.well import Array, Well, Zone
from petroreport.messages.errors import refuse
from petroreport.results.interpretation import Cells
from petroreport.results.thickness import counted_once, vertical_depth
from petroreport.results.zone_summary import Curves, total

# Sideways travel per unit of hole, up to which its direction does not matter: about two degrees.
_NEARLY_VERTICAL = 0.035


class Dip(NamedTuple):
    """In degrees; missing where it was not typed. The azimuth is that in which the beds deepen."""

    angle: float
    azimuth: float


def dip_of(well: Well, zone: Zone) -> Dip:
    """A formation that is met again has the dip that it had, unless it is given its own."""
    typed = {entry["name"]: entry for entry in well.file.settings.get("zones", ())}
    dip = Dip(np.nan, np.nan)
    for entry in (typed[name] for name in zone.names if name in typed):
        dip = Dip(entry.get("dip", dip.angle), entry.get("dip_azimuth", dip.azimuth))
    return dip


def stratigraphic_figures(well: Well, zone: Zone, cells: Cells, curves: Curves) -> dict[str, float]:
    """GROSS_TST, NET_TST and PAY_TST of a zone that has a dip."""
    dip = dip_of(well, zone)
    if np.isnan(dip.angle):
        if np.isfinite(dip.azimuth):
            raise refuse(zone.where, "azimuth_without_dip", zone=zone.name)
        return {}
    along = np.unique(np.r_[zone.top, cells.top, cells.base, zone.base])
    across = _across_beds(well, zone, dip, along)
    ends = np.sort([np.interp(edge, along, across) for edge in (cells.top, cells.base)], axis=0)
    thickness = counted_once(*ends)
    figures = {
        f"{x}_TST": float(total(curves[x], thickness)) for x in ("NET", "PAY") if x in curves
    }
    return {"GROSS_TST": float(np.ptp(across)), **figures}


def _across_beds(well: Well, zone: Zone, dip: Dip, along: Array) -> Array:
    """How far down through the beds the hole is at each of these measured depths."""
    angle = np.radians(dip.angle)
    vertical = vertical_depth(well.data, along) if "TVD" in well.data.logs else along
    drop, length = np.diff(vertical), np.diff(along)
    sideways = np.nan_to_num(np.sqrt(np.maximum(length**2 - drop**2, 0)))
    bearing = _bearing(well, along[:-1] + length / 2) if sideways.any() else None
    if bearing is not None and np.isfinite(dip.azimuth):
        down_dip = sideways * np.cos(bearing - np.radians(dip.azimuth))
    elif dip.angle == 0 or sideways.sum() <= _NEARLY_VERTICAL * length.sum():
        down_dip = np.zeros(length.size)
    elif np.isnan(dip.azimuth):
        raise refuse(zone.where, "dip_without_azimuth", zone=zone.name)
    else:
        raise refuse(zone.where, "dip_without_bearing", zone=zone.name)
    # Beds deepen down the dip, so a hole that travels that way crosses less of them.
    return np.asarray(vertical * np.cos(angle) - np.r_[0, np.cumsum(down_dip)] * np.sin(angle))


def _bearing(well: Well, measured: Array) -> Array | None:
    """Of the hole, in radians from north; None if the survey does not give it."""
    path = well.data.path
    if path is None or path.east is None or path.north is None or path.md.size < 2:
        return None
    leg = np.clip(np.searchsorted(path.md, measured) - 1, 0, path.md.size - 2)
    return np.asarray(np.arctan2(np.diff(path.east), np.diff(path.north))[leg])
