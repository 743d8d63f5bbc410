"""Wells on maps. Those in different coordinate systems never share one, and none is converted."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from petroreport.inputs.well import Array
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.wells import FieldWell

_METRES_PER_DEGREE = 111_195.0
# A well is astray when it is this far from the rest, in metres and in times their own spread.
_FAR, _TIMES = 100_000.0, 20
# The EPSG codes of the UTM zones on WGS 84, ED50, ETRS89, and NAD27 or NAD83.
_UTM_CODES = r"32[67]([0-5]\d|60)|(230|258)(2[89]|3[0-8])|26[79](0[1-9]|1\d|2[0-2])"
_IN_METRES = rf"(?i)utm|\b(m|met(re|er|ro)s?|(epsg)?({_UTM_CODES}))\b"


class Placed(NamedTuple):
    well: FieldWell
    x: float
    y: float
    per_length: float  # map units to one of the field's depth unit

    def at(self, md: Array) -> tuple[Array, Array]:
        """Beyond its survey the hole runs straight on; without one it stays under the wellhead."""
        course = self.well.course
        if course is None:
            return np.full(md.shape, self.x), np.full(md.shape, self.y)
        beyond = np.maximum(md - course.md[-1], 0) / max(course.md[-1] - course.md[-2], 1e-6)
        east, north = (
            np.interp(md, course.md, offset) + beyond * (offset[-1] - offset[-2])
            for offset in (course.east, course.north)
        )
        return self.x + east * self.per_length, self.y + north * self.per_length

    def place_in(self, formation: str) -> tuple[float, float]:
        """Where the hole enters it; the wellhead if it never does."""
        met = self.well.within(formation)
        x, y = self.at(np.array([met[0].along_hole["TOP"] if met else 0.0]))
        return float(x[0]), float(y[0])


class Chart(NamedTuple):
    """Wells in one system. From latitude and longitude, they are placed about their middle."""

    system: str  # empty when it is not stated
    is_geographic: bool
    unit: str
    is_unit_assumed: bool
    wells: Sequence[Placed]


class Positions(NamedTuple):
    charts: Sequence[Chart]  # the fullest first
    unplaced: Sequence[FieldWell]  # without coordinates
    astray: Sequence[FieldWell]  # too far from the others to be in their system


def place_wells(
    wells: Sequence[FieldWell], depth_unit: str, system: str = "", map_unit: str = ""
) -> Positions:
    """`system` and `map_unit` are those of the wells that do not state their own."""
    on_globe = {w.id for w in wells if {"latitude", "longitude"} <= w.info.keys()}
    prefer_globe = len(on_globe) > sum(well.on_grid is not None for well in wells)
    groups: dict[tuple[bool, str], list[tuple[FieldWell, str]]] = defaultdict(list)
    unplaced = []
    for well in wells:
        is_geographic = well.id in on_globe and (prefer_globe or well.on_grid is None)
        if is_geographic:
            # A well that has both kinds names the system of its grid.
            named = "" if well.on_grid else str(well.info.get("crs", ""))
        elif well.on_grid:
            named = well.on_grid.system or system
        else:
            unplaced.append(well)
            continue
        groups[is_geographic, re.sub(r"[\W_]", "", named).casefold()].append((well, named))
    charts, astray = [], []
    for (is_geographic, _), members in groups.items():
        group, named = [well for well, _ in members], members[0][1]
        if is_geographic:
            chart = _on_globe(group, named, depth_unit)
        else:
            chart = _on_grid(group, named, depth_unit, map_unit)
        near = _near_the_rest(chart)
        astray += [one.well for one, is_near in zip(chart.wells, near, strict=True) if not is_near]
        kept = [one for one, is_near in zip(chart.wells, near, strict=True) if is_near]
        charts.append(Chart(named, is_geographic, chart.unit, chart.is_unit_assumed, kept))
    return Positions(sorted(charts, key=lambda chart: -len(chart.wells)), unplaced, astray)


def _on_globe(wells: Sequence[FieldWell], system: str, depth_unit: str) -> Chart:
    latitude, longitude = (np.array([w.info[k] for w in wells]) for k in ("latitude", "longitude"))
    longitude = (longitude - longitude[0] + 180) % 360 - 180
    squeeze = math.cos(math.radians(np.median(latitude)))
    east, north = ((x - np.median(x)) * _METRES_PER_DEGREE for x in (longitude * squeeze, latitude))
    east, north = east / METRES_PER[depth_unit], north / METRES_PER[depth_unit]
    placed = [Placed(w, x, y, 1.0) for w, x, y in zip(wells, east, north, strict=True)]
    return Chart(system, True, depth_unit, False, placed)


def _on_grid(wells: Sequence[FieldWell], system: str, depth_unit: str, typed: str) -> Chart:
    points = [(well, well.on_grid) for well in wells if well.on_grid]
    named = "ft" if re.search(r"(?i)\b(ft(us)?|feet|foot|pies)\b", system) else ""
    named = named or ("m" if re.search(_IN_METRES, system) else "")
    stated = typed or named or next((point.unit for _, point in points if point.unit), "")
    unit, placed = stated or depth_unit, []
    for well, point in points:
        factor = METRES_PER[point.unit or unit] / METRES_PER[unit]
        scale = METRES_PER[depth_unit] / METRES_PER[unit]
        placed.append(Placed(well, point.x * factor, point.y * factor, scale))
    return Chart(system, False, unit, not stated, placed)


def _near_the_rest(chart: Chart) -> list[bool]:
    """Another zone or unit, or swapped axes, puts a well hundreds of kilometres away."""
    points = np.array([(one.x, one.y) for one in chart.wells]) * METRES_PER[chart.unit]
    middle = np.sort(points, axis=0)[(len(points) - 1) // 2]
    away = np.hypot(*(points - middle).T)
    usual = np.sort(away)[(len(away) - 1) // 2]
    return [bool(x <= max(_FAR, _TIMES * usual) or x == away.min()) for x in away]


def across_the_field(chart: Chart, formation: str) -> list[Placed]:
    """The wells along a short path through them all, which starts at its western end."""
    points = np.array([one.place_in(formation) for one in chart.wells])
    count = len(points)
    # A last, imaginary well lies at no distance from any other, which leaves the path's ends free.
    apart = np.pad(np.linalg.norm(points[:, None] - points, axis=2), (0, 1))
    path = np.r_[count, np.argsort(points[:, 0], kind="stable"), count]
    for _ in range(count**2):  # turn round the stretch that saves most, while any does
        before, after = path[:-1], path[1:]
        legs = apart[before, after]
        rejoined = apart[np.ix_(before, before)] + apart[np.ix_(after, after)]
        saved = np.triu(legs[:, None] + legs - rejoined, 1)
        if saved.max() <= 1e-6:
            break
        first, last = np.unravel_index(saved.argmax(), saved.shape)
        path[first + 1 : last + 1] = path[last:first:-1]
    order = path[1:-1] if points[path[1], 0] <= points[path[-2], 0] else path[-2:0:-1]
    return [chart.wells[index] for index in order]
