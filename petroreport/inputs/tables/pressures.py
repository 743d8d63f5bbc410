"""A table of formation pressures: each test's depth, its pressure, and the verdict on it."""

from dataclasses import replace

import numpy as np

from petroreport.inputs.pressure_tests import PressureTests, plain_test_name
from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables import survey
from petroreport.inputs.tables.laws.depths import check_one_series
from petroreport.inputs.tables.reading import dates, questions, remarks, vertical
from petroreport.inputs.tables.reading.choice import NONE, counts_rows, name_for
from petroreport.inputs.tables.reading.common_columns import MD, TVD, TVDSS
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import is_understood, meanings_in, sense_of
from petroreport.inputs.well import Array, WellData
from petroreport.messages.errors import refuse
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units
from petroreport.wellfile.reader import Source, WellFile


def _can_name_tests(column: FileColumn) -> bool:
    """A test may be repeated under its number, but a run or a file has many tests to a number."""
    labels = list(filter(None, column.texts()))
    return "test" in sense_of(column.heading).meanings or len(set(labels)) == len(labels)


PRESSURES = TableKind(
    "pressures",
    (
        replace(MD, need="optional"),
        TVD,
        TVDSS,
        Column(
            "pressure",
            "formation pressure, pressure",
            units.PRESSURE,
            "required",
            never="of_mud gradient mobility temperature difference time",
            rather="of_formation",
            also="test measured",
            by_unit=True,
        ),
        Column("mobility", "mobility", need="minor", rather="drawdown", also="test"),
        Column(
            "test",
            "test, number",
            "text",
            "minor",
            never="volume time quality remark type depth pressure well formation zone",
            also="name number",
            fits=_can_name_tests,
        ),
    ),
    one_of=("md", "tvd", "tvdss"),
    reads_remarks=True,
)
_FAULTS = tuple(fault for fault in remarks.FAULTS if fault != "damaged")  # that is said of plugs
_MOST_QUOTED = 6
_HIGHEST_TEST_NUMBER = 999
_PRINTED = ("bar", "psi", "kPa", "MPa")
_POSSIBLE = 0.015, 0.35  # bar per metre of depth: from badly depleted to more than the overburden
_DAYS_OF_ONE_SURVEY = 120  # the runs of one well, section by section, seldom take longer
_AGREEMENT = 1.0  # metres, between the table's vertical depths and the survey's


def read_pressures(source: Source, data: WellData, file: WellFile) -> PressureTests:
    setting = Setting(data.info, data.bare_unit, data.depth_unit, [], float(data.depth[-1]))
    read = read_table(source, PRESSURES, setting)
    if "unit" in source.options:
        read.typed_units["pressure"] = source.options["unit"]
    bar, unit = _pressures(read)
    md, depth, datum = _depths(read, data, file, bar)
    for row in np.flatnonzero(np.isfinite(bar) & np.isnan(depth))[:1]:
        raise refuse(read.where(row), "pressure_no_vertical_depth", skip=read.skip(row))
    read.leave_out(np.flatnonzero(np.isnan(depth)), "no_depth")
    rows = np.flatnonzero(np.isfinite(depth))
    rows = rows[np.argsort(depth[rows], kind="stable")]
    _check_unit(bar, depth if np.isnan(md).all() else md, read)
    names, faults = _names(read), _faults(read, bar)
    check_one_series(read, np.where([not fault for fault in faults], depth, np.nan))
    for row in rows:
        if faults[row]:
            read.leave_out([row], "no_reading" if faults[row] == "missing" else faults[row])
    good = rows[[not faults[row] for row in rows]]
    if (days := dates.days_spanned(read.table, good)) > _DAYS_OF_ONE_SURVEY:
        read.notice("pressures_of_several_dates", days=days)
    mobility, limits = read.values("mobility"), read.limits("mobility")
    return PressureTests(
        tuple(names[row] for row in rows),
        md[rows],
        depth[rows],
        datum,
        bar[rows],
        unit,
        mobility[rows],
        tuple(faults[row] for row in rows),
        tuple({repr(notice): notice for notice in setting.notices}.values()),
        limits.below[rows],
        limits.above[rows],
        setting.readings,
        () if read.table.lines is None else tuple(map(int, read.table.lines[rows])),
    )


def _pressures(read: ReadTable) -> tuple[Array, str]:
    """In bar, and the unit in which to print them."""
    rule, values = read.conversion("pressure"), read.numbers("pressure")
    printed = next((x for x in _PRINTED if units.PRESSURE.conversion(x) == rule), "bar")
    return rule(np.where(values > 0, values, np.nan)), printed


def _names(read: ReadTable) -> list[str]:
    """A test without a name goes by its row."""
    if "test" not in read and read.source.options.get("headings", {}).get("test") != NONE:
        for column in filter(_may_number_tests, read.choice.unclaimed(read.table)):
            name = name_for(column, read.table)
            read.notice("column_may_be_tests", column=name, typed=questions.quoted(name))
    return [plain_test_name(name) or str(row) for row, name in enumerate(read.texts("test"), 1)]


def _may_number_tests(column: FileColumn) -> bool:
    values = column.values[np.isfinite(column.values)]
    is_of_tests = "test" in sense_of(column.heading).meanings
    if values.size < 2:
        return False
    if column.heading.unit or (column.name and is_understood(column.name) and not is_of_tests):
        return False
    are_counts = np.all((values % 1 == 0) & (values > 0) & (values <= _HIGHEST_TEST_NUMBER))
    return bool(are_counts and np.unique(values).size == values.size and not counts_rows(column))


def _check_unit(bar: Array, depth: Array, read: ReadTable) -> None:
    metres = units.convert_depth(depth, read.setting.depth_unit, "m")
    if (deep := (metres > 200) & np.isfinite(bar)).any():
        gradient = float(np.median(bar[deep] / metres[deep]))
        if not _POSSIBLE[0] < gradient < _POSSIBLE[1]:
            read.setting.notices.append(Notice("pressure_unit", {"gradient": gradient}))


def _depths(
    read: ReadTable, data: WellData, file: WellFile, bar: Array
) -> tuple[Array, Array, str]:
    """Measured and vertical depths. The table's own come before those of the survey."""
    md, tvd, subsea = read.depths("md"), read.depths("tvd"), read.depths("tvdss")
    floor = float(data.info.get("elevation", np.nan))
    if np.isnan([md, tvd, subsea]).all():
        line = questions.headings_line(read.source, "md", "NAME")
        raise refuse(read.table.where(), "table_no_depths", line=line)
    if not (tvd > 0).any():
        tvd = -tvd  # listed as heights: none can lie above the rig
    if np.isfinite(subsea).any():
        along = np.where(np.isnan(md), tvd, md)
        subsea = vertical.below_sea(read, "tvdss", along, None if np.isnan(floor) else floor, [bar])
    if np.isnan(floor) and np.isfinite(subsea).any():
        return md, subsea, "TVDSS"
    path = _path(data, file, md)
    is_in_doubt = np.isnan(subsea).all() and read.choice.basis.get("tvd") == "heading"
    if is_in_doubt and _counts_from_sea(tvd, md, path, floor, data.depth_unit):
        name = name_for(read.column("tvd"), read.table)
        read.notice("vertical_from_sea", column=name, typed=questions.quoted(name))
        tvd = tvd + floor
    listed = np.where(np.isnan(subsea), tvd, subsea + floor)
    if path is None:
        if np.isnan(listed).all():
            read.setting.notices.append(Notice("pressures_vertical"))
            listed = md
    else:
        surveyed = np.interp(md, *path, left=np.nan, right=np.nan)
        apart = float(np.nan_to_num(np.abs(surveyed - listed)).max())
        if units.convert_depth(apart, data.depth_unit, "m") > _AGREEMENT:
            values = {"distance": apart, "unit": data.depth_unit}
            read.setting.notices.append(Notice("pressures_off_survey", values))
        listed = np.where(np.isnan(listed), surveyed, listed)
        if (np.diff(path[1]) > 0).all():
            md = np.where(np.isnan(md), np.interp(listed, *path[::-1], np.nan, np.nan), md)
    return (md, listed, "TVD") if np.isnan(floor) else (md, listed - floor, "TVDSS")


def _counts_from_sea(
    tvd: Array, md: Array, path: tuple[Array, Array] | None, floor: float, unit: str
) -> bool:
    """Whether depths that are called TVD all fall short of the hole's by the rig's height."""
    expected = md if path is None else np.interp(md, *path, left=np.nan, right=np.nan)
    short = (expected - tvd)[np.isfinite(expected + tvd)]
    tolerance = units.convert_depth(_AGREEMENT, "m", unit)
    # Without a survey, a hole that bent higher up can be short by as much, but hardly so exactly.
    tolerance = tolerance if path else tolerance / 10
    return bool(short.size and floor > 2 * tolerance and np.all(np.abs(short - floor) < tolerance))


def _path(data: WellData, file: WellFile, md: Array) -> tuple[Array, Array] | None:
    """Measured depths with their TVD, reaching tests beyond the logs if there is a survey."""
    depth, tvd = data.depth, data.logs.get("TVD")
    if "survey" in file.sources:
        quiet = Setting(data.info, data.bare_unit, data.depth_unit, [])
        depth = np.union1d(depth, md[np.isfinite(md)])
        tvd = survey.read_stations(file.sources["survey"], quiet).tvd_at(depth)
    if tvd is None or np.isnan(tvd).all():
        return None
    return depth[np.isfinite(tvd)], tvd[np.isfinite(tvd)]


def _faults(read: ReadTable, bar: Array) -> list[str]:
    """For each test, why the table rules it out. A word may stand in place of its pressure."""
    found = remarks.verdicts_in(_columns_of_verdicts(read), read.size)
    faults = []
    for row, cell in enumerate(read.texts("pressure")):
        fault = found.faults[row] if found.faults[row] in _FAULTS else ""
        if not fault and np.isnan(bar[row]):
            fault = said if (said := remarks.verdict(cell)) in _FAULTS else "missing"
        faults.append(fault)
    doubtful = [row for row, cell in enumerate(found.unknown) if cell and not faults[row]]
    if doubtful:
        words = list(dict.fromkeys(found.unknown[row] for row in doubtful))[:_MOST_QUOTED]
        level: Level = "note" if all(found.is_good[row] for row in doubtful) else "warning"
        read.setting.notices.append(Notice("pressure_quality", {"words": words}, level))
    return faults


def _columns_of_verdicts(read: ReadTable) -> list[FileColumn]:
    """The one that the analyst named; or else any that is headed so, or that names a fault."""
    if "quality" in read.source.options.get("headings", {}):
        return [read.column("quality")] if "quality" in read else []
    unclaimed = read.choice.unclaimed(read.table)
    columns = [column for column in unclaimed if any(column.texts()) and _holds_verdicts(column)]
    for column in columns:
        read.also_read(column, "quality")
    return columns


def _holds_verdicts(column: FileColumn) -> bool:
    if remarks.is_graded(column) or remarks.is_remarks(column):
        return True
    if meanings_in(column.name) & {"formation", "zone", "rock_unit", "surface"}:
        return False
    return remarks.names_a_fault(column) or (column.is_text and not column.name)
