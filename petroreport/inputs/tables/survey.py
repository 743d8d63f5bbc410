"""A deviation survey, and the true vertical depth that it gives each log sample."""

import re
from dataclasses import replace

import numpy as np

from petroreport import units
from petroreport.errors import refuse
from petroreport.inputs.logs.depth_index import rows_with_depth
from petroreport.inputs.logs.frames import SAME_DEPTH
from petroreport.inputs.readers import depth_column
from petroreport.inputs.readers.dataset import FileColumn, Rows
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.tables.side_table import Setting, SideTable, read_side_tables
from petroreport.inputs.tables.trajectory import vertical_depth
from petroreport.inputs.well import Array
from petroreport.notices import Notice
from petroreport.wellfile.reader import Source

_INCLINATIONS = (
    *("inc", "incl", "inclination", "inclin", "dev", "devi", "deviation", "boreholedeviation"),
    *("drift", "angle", "holeangle", "inclinacion", "inclinacao", "desviacion", "angulo", "угол"),
)
_AZIMUTHS = (
    *("azi", "azim", "azimuth", "az", "azm", "hazi", "boreholeazimuth", "azimut", "acimut"),
    *("azimute", "azimtn", "azimgn", "azimuthtrue", "azimuthgrid", "azimtrue", "azimgrid"),
    *("trueazimuth", "gridazimuth", "direction", "dir", "rumbo", "азимут"),
)
_VERTICALS = ("tvd", "tvdrkb", "tvdkb", "tvdrt", "trueverticaldepth", "profundidadvertical", "pvv")
_NEARLY_VERTICAL = 5  # degrees; over this, the hole above the first station is in doubt
_TOLERANCE = 0.5  # m or ft
_AGREEMENT = 0.001  # of the measured depth, between the survey's own TVD and the computed one


def read_survey(source: Source, depth: Array, setting: Setting, scope: Scope) -> Array:
    """The TVD of each depth, from the same datum as the depths."""
    sides = read_side_tables(source, "inclinometry", depth_column.DEPTH_NAMES, setting)
    side = next((s for s in sides if depth_column.find_column(s.table, _INCLINATIONS)), sides[0])
    measured = side.required(depth_column.DEPTH_NAMES, "measured depths", "MD")
    stations = side.depths(measured)
    rows = _station_rows(stations, side)
    stations, listed = stations[rows], _listed_tvd(side, measured)[rows]
    if np.isfinite(listed).all() and not depth_column.find_column(side.table, _INCLINATIONS):
        tvd = _from_listed(depth, stations, listed, side, rows)
    else:
        tvd = _from_angles(depth, stations, listed, side, rows)
    unknown = depth[np.isnan(tvd)]
    first = round(float(stations[0]), 2)
    setting.notices.extend(scope.notice("survey_no_top", unknown, "warning", station=first))
    below = depth[depth > stations[-1] + SAME_DEPTH]
    last = round(float(stations[-1]), 2)
    setting.notices.extend(scope.notice("survey_extended", below, "warning", station=last))
    return tvd


def _station_rows(stations: Array, side: SideTable) -> Rows:
    rows = rows_with_depth(stations, side.table, side.setting.notices)
    rows = rows[::-1] if stations[rows[0]] > stations[rows[-1]] else rows
    steps = np.diff(stations[rows], prepend=-np.inf)
    if (back := rows[steps < -SAME_DEPTH]).size:
        message = "this station is out of depth order"
        raise refuse(side.table.where(int(back[0])), message, "Correct it, or sort the survey.")
    if (repeated := rows[steps <= SAME_DEPTH]).size:
        values = {"file": side.table.path.name, "count": repeated.size}
        side.setting.notices.append(Notice("survey_repeated", values, "note"))
    rows = rows[steps > SAME_DEPTH]
    if rows.size < 2:
        raise refuse(side.table.where(), "the survey has only one station", "Give at least two.")
    return rows


def _listed_tvd(side: SideTable, measured: FileColumn) -> Array:
    column = depth_column.find_column(side.table, _VERTICALS)
    if column is None or column.fault or re.search(r"(?i)ss$|msl", column.heading.unit):
        return np.full(measured.values.shape, np.nan)
    plain = replace(column.heading, unit=re.sub(r"(?i)tvd", "", column.heading.unit))
    return side.depths(replace(column, heading=plain), like=measured)


def _angles(side: SideTable, column: FileColumn, rows: Rows, span: tuple[int, int]) -> Array:
    unit = column.heading.unit
    conversion = units.Conversion() if units.is_blank(unit) else units.ANGLE.conversion(unit)
    if conversion is None:
        message = f"column {column.name} is in '{unit}', which is not a unit of angle"
        raise refuse(side.table.where(), message, "Use deg or rad.")
    angles = conversion(side.numbers(column)[rows])
    if (wrong := np.flatnonzero((angles < span[0]) | (angles > span[1]))).size:
        message = f"{column.name} is {angles[wrong[0]]:g}, outside {span[0]} to {span[1]} degrees"
        raise refuse(side.table.where(int(rows[wrong[0]])), message, "Correct it.")
    return angles


def _from_angles(
    depth: Array, stations: Array, listed: Array, side: SideTable, rows: Rows
) -> Array:
    inclination, azimuth = _directions(side, rows)
    notices, start = side.setting.notices, float(stations[0])
    place = {"file": side.table.path.name, "unit": side.setting.depth_unit}
    first = {**place, "station": round(start, 2)}
    origin = _tie_in(start, float(listed[0]), side.setting)
    is_deviated_above = origin is not None and start - origin > _TOLERANCE
    if is_deviated_above:
        notices.append(Notice("survey_tied", {**first, "tvd": round(float(listed[0]), 2)}, "note"))
    elif origin is None and start > 0 and inclination[0] > _NEARLY_VERTICAL:
        notices.append(Notice("survey_starts_deep", first))
    elif origin is None and start > max(depth[0], 0):
        notices.append(Notice("survey_starts_deep", first, "note"))
    origin = start if origin is None else origin
    difference = np.abs(origin + vertical_depth(stations, stations, inclination, azimuth) - listed)
    if np.any(difference > max(_AGREEMENT * stations[-1], _TOLERANCE)):
        largest = round(float(np.nanmax(difference)), 1)
        notices.append(Notice("survey_disagrees", {**place, "difference": largest}))
    above = np.nan if is_deviated_above else depth + origin - start
    tvd = origin + vertical_depth(depth, stations, inclination, azimuth)
    return np.where(depth < start, above, tvd)


def _directions(side: SideTable, rows: Rows) -> tuple[Array, Array]:
    inclination = _angles(side, side.required(_INCLINATIONS, "inclinations", "INC"), rows, (0, 179))
    azimuth = np.zeros(rows.size)
    by_start = (column for column in side.table.columns if column.heading.key.startswith("azi"))
    if column := depth_column.find_column(side.table, _AZIMUTHS) or next(by_start, None):
        azimuth = _angles(side, column, rows, (-360, 360))
    else:
        side.setting.notices.append(Notice("survey_no_azimuth", {"file": side.table.path.name}))
    azimuth[np.isnan(azimuth) & (inclination == 0)] = 0  # a vertical hole has none
    if (blank := rows[np.isnan(inclination + azimuth)]).size:
        message = "this station lacks its inclination or its azimuth"
        raise refuse(side.table.where(int(blank[0])), message, "Fill it in, or remove the row.")
    return inclination, azimuth


def _tie_in(start: float, listed: float, setting: Setting) -> float | None:
    """The first station's listed TVD, unless it is impossible or counted from sea level."""
    elevation = float(setting.info.get("elevation", 0))
    is_subsea = elevation > _TOLERANCE and abs(start - listed - elevation) < _TOLERANCE
    return listed if 0 < listed <= start and not is_subsea else None


def _from_listed(
    depth: Array, stations: Array, listed: Array, side: SideTable, rows: Rows
) -> Array:
    """A table of MD against TVD has no angles, so its stations are joined by straight lines."""
    slope = np.diff(listed) / np.diff(stations)
    if (wrong := np.flatnonzero(np.abs(np.diff(listed)) > 1.01 * np.diff(stations) + 0.1)).size:
        message = "TVD changes by more than the measured depth does"
        raise refuse(side.table.where(int(rows[wrong[0] + 1])), message, "Check both columns.")
    if listed[-1] < 0:
        raise refuse(side.table.where(), "the TVD is negative", "Give depths, not elevations.")
    side.setting.notices.append(Notice("survey_listed", {"file": side.table.path.name}, "note"))
    below = np.maximum(depth - stations[-1], 0) * slope[-1]
    tvd: Array = np.interp(depth, stations, listed, left=np.nan) + below
    return tvd
