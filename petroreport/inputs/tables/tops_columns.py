"""The columns of a table of tops, and the depth unit of one that states none."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from petroreport.inputs.readers import nulls
from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables.layouts.tops import as_list
from petroreport.inputs.tables.pick_names import is_rank, side_in
from petroreport.inputs.tables.reading.choice import choose, has_numbers
from petroreport.inputs.tables.reading.common_columns import MD, NOT_A_DEPTH, TVD, TVDSS
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.remarks import is_remarks
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import is_understood, sense_of
from petroreport.inputs.tables.reading.wells import is_well_column
from petroreport.quantities import units

# Sound crosses rock at 1,400 to 7,000 m/s, so only these speeds tell one unit from the other.
_SPEEDS = {"m": (1_400, 4_500), "ft": (7_500, 23_000)}
_SHORTEST_TIME = 100  # ms
_DATE = re.compile(r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?:[ T][\d:]+)?")


def _are_sides(column: FileColumn) -> bool:
    """Whether it says Top or Base on every row."""
    return column.is_text and all(map(side_in, set(column.texts())))


def _is_constant(column: FileColumn) -> bool:
    return column.values.size > 1 and len(set(column.texts())) == 1


def _can_be_names(column: FileColumn) -> bool:
    labels, meanings = set(column.texts()) - {""}, sense_of(column.heading).meanings
    if "top" in meanings and "name" not in meanings and np.isfinite(column.values).all():
        return False
    if _is_constant(column) and not is_understood(column.name):
        return False
    if labels and all(map(_DATE.fullmatch, labels)):  # as under 'Picked'
        return False
    are_words_about_picks = all(map(is_rank, labels)) or _are_sides(column)
    are_units = "unit" in meanings and all(map(units.depth_scale, labels))
    return not (are_words_about_picks or are_units or is_well_column(column))


def _look_like_names(column: FileColumn, unclaimed: Sequence[FileColumn]) -> bool:
    """Beside a column that is filled on every row, one with gaps holds remarks."""
    worded = [c for c in unclaimed if c.is_text and _can_be_names(c) and not is_remarks(c)]
    worded = [c for c in worded if not _is_constant(c)] or worded
    return column in ([c for c in worded if all(c.texts())] or worded)


def _are_bases(top: FileColumn, other: FileColumn) -> bool:
    """Bases meet the next tops, which vertical depths and thicknesses do not."""
    meets = np.isin(other.values, top.values) & (other.values > top.values)
    return bool(meets.any()) and not np.any(other.values < top.values)


def _numbers_rows(column: FileColumn) -> bool:
    """Some of the numbers may be missing, as other wells' rows have been left out."""
    steps = np.diff(column.values)
    is_consecutive = steps.size > 1 and np.all(steps == 1)
    is_small = np.all(column.values % 1 == 0) and np.all(steps > 0) and column.values[0] == 1
    return bool(is_consecutive or is_small)


def _look_like_tops(column: FileColumn, unclaimed: Sequence[FileColumn]) -> bool:
    """The only numbers in the table, but for those of its rows and for bases."""
    numeric = [c for c in unclaimed if has_numbers(c) and not c.is_text]
    if len(numeric) > 1:
        numeric = [c for c in numeric if not _numbers_rows(c)]
    others = [c for c in numeric if c is not column and not _are_bases(column, c)]
    return column in numeric and not others


def _look_like_bases(column: FileColumn, unclaimed: Sequence[FileColumn]) -> bool:
    return any(_are_bases(top, column) for top in unclaimed)


_OF_A_UNIT = "formation zone surface rock_unit"
_TOP = replace(
    MD,
    called="top measured depth, top depth, measured depth, logger depth, shifted depth, depth, "
    "sample depth, logger top, top, from depth, from, actual, prognosed",
    never=f"{MD.never} total age east north",
    also=_OF_A_UNIT,
    by_values=_look_like_tops,
)
_BASE = replace(
    _TOP,
    key="base",
    called="base measured depth, base depth, base, until depth, until",
    need="optional",
    never=f"vertical subsea height age {NOT_A_DEPTH}",
    by_values=_look_like_bases,
)
_NAME = Column(
    "name",
    "top name, zone, formation, surface, name, rock_unit, member, top, group",
    "text",
    "required",
    never="type age interpreter rank remark quality",
    rather_not="superseded",
    also="name top rock_unit",
    fits=_can_be_names,
    by_values=_look_like_names,
)
TOPS = TableKind(
    "tops",
    (
        _TOP,
        _BASE,
        _NAME,
        Column(
            "thickness",
            "thickness",
            units.LENGTH,
            "minor",
            never="vertical tst tvt true net pay sand time difference",
            rather_not="prognosed",
            also=f"{_OF_A_UNIT} measured depth actual",
        ),
        Column("group", "group", "text", "minor", also="name"),
        Column("level", "rank", "text", "minor", also=_OF_A_UNIT),
        Column(
            "type",
            "type",
            "text",
            "minor",
            never="well depth",
            also=_OF_A_UNIT,
            fits=lambda column: not _are_sides(column),
        ),
        Column("side", "", "text", "minor", by_values=lambda column, _: _are_sides(column)),
        Column("qualifier", "qualifier", "text", "minor", also="surface"),
        Column("interpreter", "interpreter", "text", "minor"),
    ),
    section="tops",
    reshape=as_list,
)
_TIME = Column(
    "time", "two_way", also="time", fits=lambda column: not nulls.is_customary(column.values).all()
)
_SEISMIC = TableKind("tops", (TVD, TVDSS, _TIME))


def settle_unit(read: ReadTable) -> None:
    """Metres or feet from their seismic times, for picks that do not say."""
    if read.header_unit or read.stated_scale("md"):
        return
    if unit := _unit_by_speed(read):
        read.notice("tops_unit_from_times", "note", unit=unit)
        read.header_unit = unit


def _unit_by_speed(read: ReadTable) -> str | None:
    seismic = replace(read, kind=_SEISMIC, choice=choose(read.table, _SEISMIC, {}))
    key = "tvd" if "tvd" in seismic else "tvdss"
    if key not in seismic or "time" not in seismic or seismic.unit(key):
        return None
    if seismic.column(key).fault or seismic.column("time").fault:
        return None
    depth, time = seismic.numbers(key), seismic.numbers("time")
    known = np.isfinite(depth + time) & (time != 0)
    if not known.any() or np.ptp(time[known]) <= _SHORTEST_TIME:
        return None
    speed = 2000 * np.ptp(depth[known]) / np.ptp(time[known])
    return next((unit for unit, (low, high) in _SPEEDS.items() if low < speed < high), None)
