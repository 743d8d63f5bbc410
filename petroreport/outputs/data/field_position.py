"""Where a well is, and how its hole runs in plan."""

import re
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, Well, WellData, WellPath
from petroreport.outputs.data.field_evidence import spaced
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.stored import packed
from petroreport.results.field.wells import GridPoint

_STATIONS = 80  # of the hole's path on a map
_PLAN_CURVE = r"(?i)(coord(enada)?|utm)?_?{axis}_?(loc|pos|coord\w*|utm)?"
_UPRIGHT = 1.0  # metres by which TVD may fall short of MD, in a hole that is still vertical
_LENGTH_MARGIN = 0.01  # the share by which a path may differ in length from its hole


def wellhead_of(well: Well, path: WellPath | None) -> GridPoint | None:
    """A typed wellhead comes first, then the survey's own coordinates, then the log header's."""
    info, system = well.data.info, str(well.data.info.get("crs", ""))
    if path and path.x is not None and path.y is not None and _survey_places_it(well, path):
        x, y = float(path.x[0]), float(path.y[0])
        return GridPoint(x, y, path.map_unit, system or path.coordinate_system)
    if "x" in info and "y" in info:
        return GridPoint(float(info["x"]), float(info["y"]), str(info.get("map_unit", "")), system)
    return None


def _survey_places_it(well: Well, path: WellPath) -> bool:
    is_typed = {"x", "y"} <= well.file.section("well").keys()
    return path.east is None or not is_typed


def position_of(well: Well, path: WellPath | None) -> dict[str, Any]:
    """For the well's digest."""
    head = wellhead_of(well, path)
    plan = _surveyed_plan(well, path) if path else _logged_plan(well.data)
    course = None
    if plan is not None:
        stations = plan[:, spaced(plan.shape[1], _STATIONS)]
        columns = zip(("md", "east", "north"), stations, strict=True)
        course = {name: packed(values, "%.1f") for name, values in columns}
    return {"on_grid": head and head._asdict(), "course": course}


def _surveyed_plan(well: Well, path: WellPath) -> Array | None:
    """Rows of measured depth, east and north, in metres."""
    metres = METRES_PER[well.data.depth_unit]
    if path.x is not None and path.y is not None and _survey_places_it(well, path):
        east, north = ((axis - axis[0]) * METRES_PER[path.map_unit] for axis in (path.x, path.y))
        return np.array([path.md * metres, east, north])
    return None if path.east is None else np.array([path.md, path.east, path.north]) * metres


def _logged_plan(data: WellData) -> Array | None:
    """From X and Y curves that start under the wellhead, in the unit that fits the hole."""
    axes = [
        next((x for name, x in data.raw.items() if re.fullmatch(pattern, name)), None)
        for pattern in (_PLAN_CURVE.format(axis=axis) for axis in "xy")
    ]
    if "TVD" not in data.logs or axes[0] is None or axes[1] is None:
        return None
    known = np.flatnonzero(np.isfinite(axes[0] + axes[1] + data.logs["TVD"]))
    rows = known[spaced(known.size, _STATIONS)]
    md, tvd = (x[rows] * METRES_PER[data.depth_unit] for x in (data.depth, data.logs["TVD"]))
    if rows.size < 2 or md[0] - tvd[0] > _UPRIGHT or md[-1] - tvd[-1] < _UPRIGHT:
        return None
    offsets = np.array([axes[0][rows], axes[1][rows]])
    offsets -= offsets[:, :1]

    def misfit(metres: float) -> float:
        length = np.hypot(np.hypot(*np.diff(offsets)) * metres, np.diff(tvd)).sum()
        return float(abs(length / (md[-1] - md[0]) - 1))

    metres = min(METRES_PER["m"], METRES_PER["ft"], key=misfit)
    return np.array([md, *(offsets * metres)]) if misfit(metres) < _LENGTH_MARGIN else None
