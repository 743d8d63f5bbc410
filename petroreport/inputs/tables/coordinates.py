"""The X, Y and Z that a survey lists, and the depths that follow from them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.tables.reading import questions, vertical
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.inputs.well import Array, Rows
from petroreport.messages.errors import refuse
from petroreport.messages.notices import Level
from petroreport.quantities import units

_TOLERANCE = 0.5  # m or ft
_STEEP = np.cos(np.radians(5))
_SYSTEM = re.compile(
    r"(?im)(?:given in coordinate system|\b(?:crs|coordinate (?:reference )?system|map system"
    r"|sistema de coordenadas)\s*[:=])[ \t]*(\S.*)"
)
_WELLHEAD = r"(?i)(?:well ?head|surface) {}(?:-coordinate)?\s*[:=]\s*(-?[\d.]+)(?: *\((\w+)\))?"
_DATUM = re.compile(r"(?i)well (?:datum[^:\n]*|kb)\s*:\s*(-?[\d.]+)(?: *\((\w+)\))?")


class Plan(NamedTuple):
    """Horizontal positions, row by row, in `unit`."""

    x: Array
    y: Array
    unit: str
    is_on_map: bool

    def moved(self, to: str) -> tuple[Array, Array]:
        return units.convert_depth(self.x, self.unit, to), units.convert_depth(
            self.y, self.unit, to
        )


def plans(read: ReadTable, depths: str) -> Iterator[Plan]:
    """Each pair of horizontal columns. Without a unit they take that of the column `depths`."""
    pairs = [pair for pair in (("x", "y"), ("dx", "dy")) if all(key in read for key in pair)]
    # Near an axis of its grid, one of a map's two coordinates is as small as an offset.
    mixed = [pair for pair in (("x", "dy"), ("dx", "y")) if all(key in read for key in pair)]
    for x, y in pairs or mixed:
        east, north, is_on_map = read.numbers(x), read.numbers(y), (x, y) != ("dx", "dy")
        if np.isnan(east + north).all() or _are_degrees(east, north):
            continue
        head = re.search(_WELLHEAD.format("x"), read.table.titles) if is_on_map else None
        stated = units.depth_scale(read.unit(x) or (head and head[2]) or "")
        divisor, unit = stated or read.scale(depths)
        yield Plan(east / divisor, north / divisor, unit, is_on_map)


def _are_degrees(x: Array, y: Array) -> bool:
    size, spread = np.nanmax(np.abs([x, y])), np.nanmax(x) - np.nanmin(x)
    return bool(1 < size <= 180 and 0 < spread < 0.2)


def wellhead(read: ReadTable) -> Plan | None:
    """Its place on the map, from the lines above the table."""
    x, y = (re.search(_WELLHEAD.format(axis), read.table.titles) for axis in "xy")
    scale = units.depth_scale(x[2] or "") if x else None
    if x is None or y is None or scale is None or not (number_in(x[1]) and number_in(y[1])):
        return None
    return Plan(np.array([float(x[1])]), np.array([float(y[1])]), scale[1], True)


def coordinate_system(read: ReadTable) -> str:
    if found := _SYSTEM.search(read.table.titles):
        return "" if "undefined" in found[1].lower() else found[1].strip()[:200]
    return next(filter(None, read.texts("crs")), "")[:200]


def lengths_along(read: ReadTable, key: str) -> Array:
    """Measured depths for points that have none, along straight lines from one to the next."""
    plan = next(plans(read, key), None)
    if plan is None:
        for other in read.table.columns:
            if not other.is_text:
                other.check()
        free = read.choice.unclaimed(read.table)
        raise questions.no_column(read.kind["md"], free, read.table, read.source)
    z, height = read.depths(key), elevation(read)
    points = np.stack([*plan.moved(read.setting.depth_unit), z])
    for row in np.flatnonzero(np.isnan(points).any(axis=0))[:1]:
        raise refuse(read.where(row), "survey_point_incomplete", skip=read.skip(row))
    down = _downward_without_md(read, key, z)
    legs = np.linalg.norm(np.diff(points), axis=0)
    is_steep = (np.diff(down) > _STEEP * legs)[legs > 0]
    if down[-1] < down[0] or (is_steep.size and is_steep[-1] and not is_steep[0]):
        line = questions.headings_line(read.source, "md", "NAME")
        raise refuse(read.table.where(), "survey_runs_up", line=line)
    from_sea = height is not None and _is_from_sea(read, key, z) and (key == "tvdss" or down[0] < 0)
    start = max(float(down[0]) + ((height or 0) if from_sea else 0), 0)
    level: Level = "note" if (key == "tvd" or from_sea) and start < _TOLERANCE else "warning"
    read.notice("survey_no_md", level, station=start, unit=read.setting.depth_unit)
    return np.concatenate([[start], start + np.cumsum(legs)])


def _downward_without_md(read: ReadTable, key: str, z: Array) -> Array:
    """Heights fall down the hole, and depths rise.

    The top is the end that lies at the rig's height, or else the one that is nearer to zero.
    """
    if "positive" in read.source.options:
        return -z if read.source.options["positive"] == "up" else z
    height, meanings = elevation(read), sense_of(read.column(key).heading).meanings
    is_falling = bool(z[-1] < z[0])
    if height and abs(z[0] - (height if is_falling else -height)) < _TOLERANCE:
        return -z if is_falling else z
    if key == "tvd":
        return -z if (z <= 0).all() else z
    is_height = "height" in meanings and "z" not in meanings
    if is_falling:
        is_upside_down = not is_height and "subsea" in meanings and z[-1] > 0
    else:
        is_upside_down = is_height or z[0] < -abs(z[-1])
    return -z if is_falling != bool(is_upside_down) else z


def tvd_from_heights(read: ReadTable, key: str, rows: Rows, stations: Array) -> Array:
    """Z may count up or down, from the rig or from the sea; only its changes are beyond doubt."""
    z, start, height = read.depths(key)[rows], float(stations[0]), elevation(read)
    down = _downward(read, key, rows, stations)
    read.remark(key, "downward" if np.array_equal(down, z) else "upward")
    if key == "tvd" and down[0] >= 0 and not counts_from_sea(start, float(down[0]), height):
        return down
    if start < _TOLERANCE or abs(down[0] - start) < _TOLERANCE:
        origin = start
    elif (
        height is not None
        and _is_from_sea(read, key, z)
        and 0 < down[0] + height <= start + _TOLERANCE
    ):
        origin = min(down[0] + height, start)
    elif down[1] - down[0] > _STEEP * (stations[1] - start):
        origin = start
        read.notice("survey_starts_deep", station=start, unit=read.setting.depth_unit)
    else:
        name = read.column(key).heading.label
        line = questions.headings_line(read.source, "tvd", name)
        raise refuse(read.table.where(), "survey_no_datum", column=name, line=line)
    tvd: Array = origin + down - down[0]
    return tvd


def _downward(read: ReadTable, key: str, rows: Rows, stations: Array) -> Array:
    """A hole from the surface goes down; one that starts deep may climb, so needs more evidence."""
    z, height = read.depths(key)[rows], elevation(read)
    is_deep = stations[0] > _TOLERANCE and abs(z[1] - z[0]) < _STEEP * (stations[1] - stations[0])
    if "positive" in read.source.options:
        return -z if read.source.options["positive"] == "up" else z
    if is_deep and key == "tvd":
        return -z if z[-1] < 0 else z
    if is_deep and height is not None:
        md = np.full(read.size, np.nan)
        md[rows] = stations
        return vertical.below_sea(read, key, md, height)[rows]
    return -z if z[-1] < z[0] else z


def counts_from_sea(md: float, tvd: float, height: float | None) -> bool:
    """Whether a depth that is called TVD falls short of a vertical hole's by the rig's height."""
    return height is not None and height > _TOLERANCE and abs(md - tvd - height) < _TOLERANCE


def _is_from_sea(read: ReadTable, key: str, z: Array) -> bool:
    """A bare Z that starts at or below zero and grows may just as well count from the rig."""
    is_named = "subsea" in sense_of(read.column(key).heading).meanings
    return bool(is_named or key == "tvd" or z[0] < 0 or (z[-1] < z[0] != 0))


def elevation(read: ReadTable) -> float | None:
    """Of the rig above the sea: the survey's own, or else the well's."""
    typed = read.setting.info.get("elevation")
    return elevation_in_title(read) or (None if typed is None else float(typed))


def elevation_in_title(read: ReadTable) -> float | None:
    found = _DATUM.search(read.table.titles)
    if found and (height := number_in(found[1])) and (scale := units.depth_scale(found[2] or "")):
        return units.convert_depth(height / scale[0], scale[1], read.setting.depth_unit)
    return None
