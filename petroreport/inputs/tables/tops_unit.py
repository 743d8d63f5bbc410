"""Metres or feet, for picks that do not say. Those of a field are often not in a log's unit."""

from dataclasses import replace

import numpy as np

from petroreport import units
from petroreport.inputs.readers import depth_column
from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables.side_table import SideTable

_TIMES = ("twt", "twtpicked", "twtauto", "twoway", "twowaytime")
# Sound crosses rock at 1,400 to 7,000 m/s, so only these speeds tell one unit from the other.
_SPEEDS = {"m": (1_400, 4_500), "ft": (7_500, 23_000)}
_SHORTEST_TIME = 100  # ms


def with_settled_unit(side: SideTable, column: FileColumn) -> SideTable:
    """Takes the unit from the picks' seismic times, or else warns if the logs suggest another."""
    if side.header_unit or depth_column.stated_scale(column, side.table, side.source):
        return side
    if unit := _unit_by_speed(side):
        side.notice("tops_unit_from_times", "note", unit=unit)
        return replace(side, header_unit=unit)
    unit, other = ("ft", "m") if side.setting.bare_unit == "ft" else ("m", "ft")
    if _fits(side, column, other) and not _fits(side, column, unit):
        side.notice("tops_unit_doubtful", unit=unit, other=other)
    return side


def _unit_by_speed(side: SideTable) -> str | None:
    vertical = depth_column.find_column(side.table, ("tvd", "tvdss", "z"))
    if vertical is None or vertical.fault or not units.is_blank(vertical.heading.unit):
        return None
    for column in side.table.columns:
        if depth_column.is_named(column.heading, _TIMES) and not column.fault:
            depth, time = side.numbers(vertical), side.numbers(column)
            known = np.isfinite(depth + time) & (time != 0)
            if known.any() and np.ptp(time[known]) > _SHORTEST_TIME:
                speed = 2000 * np.ptp(depth[known]) / np.ptp(time[known])
                return next((u for u, (low, high) in _SPEEDS.items() if low < speed < high), None)
    return None


def _fits(side: SideTable, column: FileColumn, unit: str) -> bool:
    """Whether the deepest pick lies in the lower half of the hole, or not far below the logs."""
    end, deepest = side.setting.logs_end, np.nanmax(side.numbers(column), initial=0)
    depth = units.convert_depth(float(deepest), unit, side.setting.depth_unit)
    return end is not None and end / 2 < depth < end * 1.5
