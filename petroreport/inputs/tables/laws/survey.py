"""A survey's angles give a hole that can be drilled, and agree with the survey's other columns."""

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.tables import coordinates
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.inputs.tables.trajectory import displacement, doglegs
from petroreport.inputs.well import Array, Rows
from petroreport.quantities import units

_NEAR_SURFACE = 50.0  # metres
_FLAT = 80  # degrees; no well is spudded so flat
_STEEP_DIP = 45  # degrees below the horizontal, which miners write with a minus sign
_SHARPEST_BEND = 40  # degrees in 30 m; only a short-radius drain bends more
_LEAST_BEND = 10  # degrees; less than this between close stations is the scatter of the tool
_SLACK = 2.0  # metres
_SAME_DATUM = 1.0  # metres; a kelly bushing stands less than this above its floor
_VERTICAL_SLACK = 0.001  # of the measured depth
_SIDEWAYS_SLACK = 0.08  # of the reach, as grid north and true north may differ by 4°
# A dogleg is given for a metre, for 10 m, 30 m or 100 m, or for 100 ft.
_DOGLEG_LENGTHS = (1, 10, 30, 30.48, 100)
_DOGLEG_SLACK = 0.15
_CLEAR_DOGLEG = 0.5  # degrees between stations, well above the rounding of the angles


def from_vertical(read: ReadTable, md: Array, inclination: Array) -> Array:
    """Every hole starts downward, so a dip, or an angle far below zero, counts from the horizontal.

    An inclination that starts near 90° stays as typed: a lateral may be measured from its heel.
    """
    known = np.flatnonzero(np.isfinite(md + inclination))
    if not known.size:
        return inclination
    first = known[np.argmin(md[known])]
    is_at_surface = units.convert_depth(md[first], read.setting.depth_unit, "m") < _NEAR_SURFACE
    is_dip = _FLAT <= inclination[first] <= 90 or -90 <= inclination[first] <= -_STEEP_DIP
    if not (is_at_surface and is_dip):
        return inclination
    column = read.column("inclination").heading.label
    if inclination[first] > 0 and read.meanings("inclination").isdisjoint(("dip", "buzamiento")):
        read.notice("survey_starts_flat", column=column, angle=float(inclination[first]))
        return inclination
    read.notice("survey_from_horizontal", column=column, angle=float(inclination[first]))
    turned: Array = 90 - np.sign(inclination[first]) * inclination
    return turned


def check(read: ReadTable, rows: Rows, md: Array, inclination: Array, azimuth: Array) -> None:
    metre = units.convert_depth(1.0, "m", read.setting.depth_unit)
    bends, lengths = np.degrees(doglegs(inclination, azimuth)), np.diff(md) / metre
    for leg in np.flatnonzero((bends > _LEAST_BEND) & (30 * bends / lengths > _SHARPEST_BEND))[:1]:
        values = {"station": round(float(md[leg + 1]), 2), "unit": read.setting.depth_unit}
        read.notice("survey_bends_sharply", "warning", angle=float(bends[leg]), **values)
    north, east, down = displacement(md, md, inclination, azimuth)
    at_odds = [
        *_heights_at_odds(read, rows, down, _SLACK * metre + _VERTICAL_SLACK * md[-1]),
        *_positions_at_odds(read, rows, east + 1j * north, _SLACK * metre),
        *_doglegs_at_odds(read, rows, bends, lengths),
    ]
    if at_odds:
        read.notice("survey_columns_disagree", columns=at_odds)


def check_datum(read: ReadTable, rows: Rows) -> None:
    """Depths below sea level count from the well's elevation, whatever the survey's own is."""
    own, used = _own_elevation(read, rows), read.setting.info.get("elevation")
    unit = read.setting.depth_unit
    if own is None:
        return
    if used is None:
        read.notice("survey_has_elevation", "note", own=round(own, 2), unit=unit)
    elif abs(own - float(used)) > units.convert_depth(_SAME_DATUM, "m", unit):
        values = {"own": round(own, 2), "used": round(float(used), 2), "unit": unit}
        read.notice("survey_datum_differs", "warning", **values)


def _own_elevation(read: ReadTable, rows: Rows) -> float | None:
    """From its title, or from the constant gap between its depths below the rig and the sea."""
    if stated := coordinates.elevation_in_title(read):
        return stated
    if any(key not in read or read.column(key).fault for key in ("tvd", "tvdss")):
        return None
    tvd, subsea = (read.depths(key)[rows] for key in ("tvd", "tvdss"))
    known = np.isfinite(tvd + subsea)
    slack = units.convert_depth(_SAME_DATUM, "m", read.setting.depth_unit)
    gaps = [(tvd - sign * subsea)[known] for sign in (1, -1)] if known.any() else []
    constant = [float(np.median(gap)) for gap in gaps if np.ptp(gap) < slack]
    # Without a gap, both columns count from one level.
    return constant[0] if len(constant) == 1 and constant[0] > slack else None


def _heights_at_odds(read: ReadTable, rows: Rows, down: Array, slack: float) -> list[str]:
    """Only their changes count, so neither their datum nor their sign matters."""
    if "tvdss" not in read or "tvd" in read or read.column("tvdss").fault:
        return []
    listed = read.depths("tvdss")[rows]
    known = np.isfinite(listed)
    if not known.any() or min(np.ptp((down + x)[known]) for x in (listed, -listed)) <= slack:
        return []
    return [read.column("tvdss").heading.label]


def _positions_at_odds(
    read: ReadTable, rows: Rows, path: NDArray[np.complex128], slack: float
) -> list[str]:
    """`path` has each station as east + north·i. One pair of columns that agrees is enough."""
    misfits = []
    for plan in coordinates.plans(read, "md"):
        x, y = plan.moved(read.setting.depth_unit)
        listed = (x + 1j * y)[rows]
        if not (known := np.isfinite(listed)).any() or not np.any(listed[known]):
            continue
        listed, computed = listed[known] - listed[known][0], path[known] - path[known][0]
        # A map is often in metres where the depths are in feet, and does not say so.
        foot = units.METRES_PER["ft"]
        scales = (1, foot, 1 / foot) if plan.is_on_map else (1,)
        misfit = min(np.abs(scale * listed - computed).max() for scale in scales)
        misfits.append(misfit > slack + _SIDEWAYS_SLACK * np.abs(computed).max())
    if not misfits or not all(misfits):
        return []
    return [read.column(key).heading.label for key in ("x", "y", "dx", "dy") if key in read]


def _doglegs_at_odds(read: ReadTable, rows: Rows, bends: Array, metres: Array) -> list[str]:
    """They are the only check on the angles of a survey that lists no vertical depths."""
    if "tvd" in read or "tvdss" in read:
        return []
    for column in read.choice.unclaimed(read.table):
        if sense_of(column.heading).meanings.isdisjoint(("dogleg", "dls")):
            continue
        listed = column.values[rows][1:]
        clear = (listed > 0) & (bends > _CLEAR_DOGLEG)
        expected = [bends, *(bends * length / metres for length in _DOGLEG_LENGTHS)]
        if not clear.any() or any(
            np.median(np.abs(listed[clear] / each[clear] - 1)) < _DOGLEG_SLACK for each in expected
        ):
            return []
        return [column.heading.label]
    return []
