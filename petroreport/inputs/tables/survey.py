"""A deviation survey, and the true vertical depth that it gives each log sample."""

import re
from typing import NamedTuple

import numpy as np

from petroreport.inputs.logs.frames import SAME_DEPTH
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.reported_depths import Scope
from petroreport.inputs.tables import coordinates
from petroreport.inputs.tables.laws import survey as laws
from petroreport.inputs.tables.reading import questions, vertical
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.inputs.tables.survey_columns import SURVEY
from petroreport.inputs.tables.trajectory import displacement, vertical_depth
from petroreport.inputs.well import Array, Mask, Rows
from petroreport.messages.errors import refuse
from petroreport.wellfile.reader import Source

_BEARING = re.compile(r"([NS]) ?([\d.,]+) ?°? ?([EW])")
_NEARLY_VERTICAL = 5  # degrees; over this, the hole above the first station is in doubt
_LEANING = 0.1  # radians; a hole that leans less has the same vertical depths in either unit
_TOLERANCE = 0.5  # m or ft
_ROUNDING = 0.05  # m or ft, by which the last station may fall short of the last sample
_AGREEMENT = 0.001  # of the measured depth, between the survey's own TVD and the computed one


class Survey(NamedTuple):
    """The stations in depth order. Without angles, they are joined by straight lines."""

    read: ReadTable
    depths: str  # the key of the column that sets the depth unit
    rows: Rows
    md: Array
    listed: Array  # the file's own TVD, or NaN
    inclination: Array | None = None
    azimuth: Array | None = None
    origin: float | None = None  # the TVD of the first station, where the file gives a sound one

    @property
    def is_tied(self) -> bool:
        """Whether the hole is known to be deviated above the first station."""
        return self.origin is not None and bool(self.md[0] - self.origin > _TOLERANCE)

    def tvd_at(self, depth: Array) -> Array:
        md, start = self.md, float(self.md[0])
        if self.inclination is None:
            slope = (self.listed[-1] - self.listed[-2]) / (md[-1] - md[-2])
            below = np.maximum(depth - md[-1], 0) * slope
            joined: Array = np.interp(depth, md, self.listed, left=np.nan) + below
            return joined
        origin = start if self.origin is None else self.origin
        azimuth = np.zeros(md.size) if self.azimuth is None else self.azimuth
        tvd = origin + vertical_depth(depth, md, self.inclination, azimuth)
        return np.where(depth < start, np.nan if self.is_tied else depth + origin - start, tvd)

    def offsets(self) -> tuple[Array, Array] | None:
        """East and north of the first station."""
        if self.inclination is None or self.azimuth is None:
            return None
        north, east, _ = displacement(self.md, self.md, self.inclination, self.azimuth)
        return east, north


def read_survey(source: Source, depth: Array, setting: Setting, scope: Scope) -> Array:
    """The TVD of each depth, from the same datum as the depths."""
    survey = read_stations(source, setting)
    tvd, stations = survey.tvd_at(depth), survey.md
    if survey.inclination is not None:
        _report_start_and_fit(survey, survey.inclination[0], depth[0])
        if survey.azimuth is not None:
            laws.check(survey.read, survey.rows, stations, survey.inclination, survey.azimuth)
        if _looks_like_radians(survey, survey.inclination):
            steepest = float(np.degrees(survey.inclination.max()))
            survey.read.notice("survey_in_radians", angle=steepest)
    laws.check_datum(survey.read, survey.rows)
    unknown = depth[np.isnan(tvd)]
    first = round(float(stations[0]), 2)
    setting.notices.extend(scope.notice("survey_no_top", unknown, "warning", station=first))
    below = depth[depth > stations[-1] + _ROUNDING]
    last = round(float(stations[-1]), 2)
    setting.notices.extend(scope.notice("survey_extended", below, "warning", station=last))
    return tvd


def read_stations(source: Source, setting: Setting) -> Survey:
    read = read_table(source, SURVEY, setting)
    height = next((key for key in ("tvd", "tvdss") if key in read), "")
    if "md" in read:
        measured, md = "md", read.depths("md")
    elif height:
        measured, md = height, coordinates.lengths_along(read, height)
    else:
        raise questions.no_column(
            SURVEY["md"], read.choice.unclaimed(read.table), read.table, source
        )
    if "inclination" not in read:
        rows = _station_rows(md, read, np.isnan(read.depths(height)))
        listed = coordinates.tvd_from_heights(read, height, rows, md[rows])
        _check_listed(md[rows], listed, read, rows)
        return Survey(read, measured, rows, md[rows], listed, origin=float(listed[0]))
    inclination, azimuth = (
        laws.from_vertical(read, md, _angles(read, "inclination")),
        _azimuths(read),
    )
    rows = _station_rows(md, read, np.isnan(inclination) & np.isnan(azimuth))
    listed = _listed_tvd(read)[rows]
    if np.isnan(listed[0]) and md[rows[0]] > 0 and inclination[rows[0]] > _NEARLY_VERTICAL:
        listed[0] = _tvd_from_subsea(read, md)[rows[0]]
    md = md[rows]
    origin = _tie_in(float(md[0]), float(listed[0]), read)
    directions = _directions(read, rows, inclination, azimuth)
    return Survey(read, measured, rows, md, listed, *directions, origin)


def _station_rows(stations: Array, read: ReadTable, is_empty: Mask) -> Rows:
    """`is_empty` marks the rows that say nothing of where the hole goes."""
    rows = read.rows_with(stations)
    if (empty := rows[is_empty[rows]]).size:
        read.notice("survey_empty_stations", "note", count=empty.size)
        read.leave_out(empty, "no_reading")
    rows = rows[~is_empty[rows]]
    rows = rows[::-1] if rows.size and stations[rows[0]] > stations[rows[-1]] else rows
    steps = np.diff(stations[rows], prepend=-np.inf)
    for row in rows[steps < -SAME_DEPTH][:1]:
        line = questions.headings_line(read.source, "well", "NAME")
        raise refuse(read.where(row), "survey_out_of_order", skip=read.skip(row), line=line)
    if (repeated := rows[steps <= SAME_DEPTH]).size:
        read.notice("survey_repeated", "note", count=repeated.size)
        read.leave_out(repeated, "repeated")
    rows = rows[steps > SAME_DEPTH]
    if rows.size < 2:
        raise refuse(read.table.where(), "survey_one_station")
    return rows


def _listed_tvd(read: ReadTable) -> Array:
    """Beside angles it only ties in and checks, so a damaged one does not stop the survey."""
    if "tvd" not in read or read.column("tvd").fault:
        return np.full(read.size, np.nan)
    listed = read.depths("tvd")
    return listed if (listed > 0).any() else -listed


def _tvd_from_subsea(read: ReadTable, md: Array) -> Array:
    """It ties in a survey that starts where the hole leans already."""
    height = coordinates.elevation(read)
    is_named = "tvdss" in read and "subsea" in read.meanings("tvdss")  # a Z may count from the rig
    if height is None or not is_named or read.column("tvdss").fault:
        return np.full(read.size, np.nan)
    return vertical.below_sea(read, "tvdss", md, height) + height


def _angles(read: ReadTable, key: str) -> Array:
    """Old surveys give whole degrees in one column, and their minutes in the next."""
    degrees, columns = read.values(key), read.table.columns
    if key not in read or np.any(degrees % 1 > 0):
        return degrees
    for beside in columns[columns.index(read.column(key)) + 1 :][:1]:
        is_of_minutes = sense_of(beside.heading).meanings & {"min", "minutes", "minutos", "мин"}
        if (is_of_minutes or beside.heading.unit == "min") and not np.any(beside.values >= 60):
            read.also_read(beside, "minutes")
            return degrees + np.nan_to_num(beside.values) / 60
    return degrees


def _azimuths(read: ReadTable) -> Array:
    """In degrees from north, though the file may give bearings such as S 20 W."""
    cells = read.texts("azimuth")
    if not any(map(_BEARING.fullmatch, cells)):
        return _angles(read, "azimuth")
    azimuth = read.column("azimuth").values.copy()
    for row, cell in enumerate(cells):
        if (found := _BEARING.fullmatch(cell)) and (angle := number_in(found[2])) is not None:
            from_north = angle if found[1] == "N" else 180 - angle
            azimuth[row] = from_north if found[3] == "E" else 360 - from_north
    return azimuth


def _report_start_and_fit(survey: Survey, first_angle: float, first_logged: float) -> None:
    read, start, unit = survey.read, float(survey.md[0]), survey.read.setting.depth_unit
    if survey.is_tied:
        tvd = round(float(survey.listed[0]), 2)
        read.notice("survey_tied", "note", unit=unit, station=round(start, 2), tvd=tvd)
    elif survey.origin is None and start > 0 and first_angle > _NEARLY_VERTICAL:
        read.notice("survey_starts_deep", unit=unit, station=round(start, 2))
    elif survey.origin is None and start > max(first_logged, 0):
        read.notice("survey_starts_deep", "note", unit=unit, station=round(start, 2))
    difference = np.abs(survey.tvd_at(survey.md) - survey.listed)
    if np.any(difference > max(_AGREEMENT * survey.md[-1], _TOLERANCE)):
        largest = round(float(np.nanmax(difference)), 1)
        read.notice("survey_disagrees", unit=unit, difference=largest)


def _looks_like_radians(survey: Survey, inclination: Array) -> bool:
    """A nearly vertical hole wanders round the compass, and does not keep within 6° of north."""
    if survey.azimuth is None or survey.read.unit("inclination"):
        return False
    is_northward = 0 < np.abs(survey.azimuth).max() <= 2 * np.pi
    return bool(is_northward and _LEANING < inclination.max() <= np.pi)


def _directions(
    read: ReadTable, rows: Rows, inclination: Array, azimuth: Array
) -> tuple[Array, Array | None]:
    _check_angles(read, "inclination", inclination[rows], rows, (0, 179))
    if "azimuth" not in read:
        read.notice("survey_no_azimuth")
        return inclination[rows], None
    is_vertical = inclination == 0  # such a hole has no azimuth
    azimuth = np.where(np.isnan(azimuth) & is_vertical, 0, azimuth)
    _check_angles(read, "azimuth", azimuth[rows], rows, (-360, 360))
    return inclination[rows], azimuth[rows]


def _check_angles(
    read: ReadTable, key: str, angles: Array, rows: Rows, span: tuple[int, int]
) -> None:
    name, (low, high) = read.column(key).heading.label, span
    for place in np.flatnonzero((angles < low) | (angles > high))[:1]:
        row = rows[place]
        raise refuse(
            read.where(row),
            "survey_angle_impossible",
            column=name,
            value=angles[place],
            low=low,
            high=high,
            skip=read.skip(row),
        )
    for row in rows[np.isnan(angles)][:1]:
        raise refuse(
            read.where(row), "survey_station_lacks", what=SURVEY[key].term, skip=read.skip(row)
        )


def _tie_in(start: float, listed: float, read: ReadTable) -> float | None:
    """The first station's listed TVD, unless it is impossible or counted from sea level."""
    is_subsea = coordinates.counts_from_sea(start, listed, coordinates.elevation(read))
    return listed if 0 < listed <= start and not is_subsea else None


def _check_listed(stations: Array, listed: Array, read: ReadTable, rows: Rows) -> None:
    for row in rows[1:][np.abs(np.diff(listed)) > 1.01 * np.diff(stations) + 0.1][:1]:
        raise refuse(read.where(row), "survey_tvd_jumps", skip=read.skip(row))
    read.notice("survey_listed", "note")
