"""A log file as frames: sets of curves on one strictly ascending depth index."""

import re
from dataclasses import dataclass, replace

import numpy as np

from petroreport.inputs.logs.depth_index import (
    index_column,
    index_scale,
    no_index,
    rows_with_depth,
    without_null_depths,
)
from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.readers import depth_column, nulls
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import Dataset, FileColumn, HeaderItem, Heading, Table
from petroreport.inputs.tables.reading.wells import is_well_column
from petroreport.inputs.well import Array, Mask, Rows
from petroreport.messages.errors import refuse
from petroreport.messages.language import Term
from petroreport.messages.notices import Notice
from petroreport.quantities import units
from petroreport.wellfile.reader import Source, WellFile

# Two depths closer than this, in m or ft, are the same depth.
SAME_DEPTH = 1e-5
_SLIGHT_SHARE = 0.005  # of a log's length: programs round the last depth, or trim empty rows
# The header item that stands for a table's column of well names. No file can spell it.
WELL_IN_ROWS = "well in rows"


@dataclass(frozen=True, eq=False)
class Curve:
    column: FileColumn  # for its heading and its fault; its rows are in the file's order
    values: Array  # in the file's unit, with NaN for every kind of null
    undeclared: Mask  # where a null that the file does not declare was removed

    @property
    def name(self) -> str:
        return self.column.name


@dataclass(frozen=True, eq=False)
class Frame:
    source: Source
    dataset: Dataset
    depth: Array
    unit: str
    file_unit: str  # m or ft, whichever the file itself uses
    curves: tuple[Curve, ...]
    repeated: Array  # depths that the file gives again with the same readings
    conflicting: Array  # depths that it gives again with other readings
    disordered: Array  # depths at which the file turns back

    @property
    def file(self) -> str:
        return self.source.path.name

    def to_unit(self, unit: str) -> "Frame":
        names = ("depth", "repeated", "conflicting", "disordered")
        moved = {name: units.convert_depth(getattr(self, name), self.unit, unit) for name in names}
        return replace(self, unit=unit, **moved)


def frames_of(
    dataset: Dataset, source: Source, file: WellFile, notices: list[Notice]
) -> list[Frame]:
    tables = [table for table in dataset.tables if table.kind == "log"]
    indexed = [table for table in tables if index_column(table, file)]
    if not indexed:
        raise no_index(tables[0])
    # A frame recorded against time also has a depth channel; it serves only if no other can.
    by_depth = [table for table in indexed if index_column(table, file) is table.columns[0]]
    frames = []
    for table in by_depth or indexed:
        if not table.indexed:
            table = depth_column.rows_of_well(table, file.section("well"), source, [])
        frames.append(_frame(table, dataset, source, file, notices))
    if len(frames) == 1:
        notices += _cut_short(frames[0])
    return sorted(frames, key=lambda frame: -np.ptp(frame.depth))  # the main pass is the longest


def _frame(
    table: Table, dataset: Dataset, source: Source, file: WellFile, notices: list[Notice]
) -> Frame:
    index = index_column(table, file)
    assert index is not None
    depth_column.check_single_index(index, table)
    declared = nulls.declared_nulls(dataset, source)
    scale = index_scale(index, table, dataset, source, file, notices)
    known = replace(index, values=without_null_depths(index.numbers(), declared))
    depth = depth_column.scaled_depths(known, scale, scale[1], table)
    rows = rows_with_depth(depth, table, notices)
    if np.median(depth[rows]) < 0:
        raise refuse(table.where(), "depths_are_elevations", column=index.name)
    steps = np.diff(depth[rows])
    mostly_stands_still = np.sum(steps == 0) > steps.size / 2
    if table.indexed and index is not table.columns[0] and mostly_stands_still:
        raise no_index(table)  # it was recorded against time
    if np.sum(steps < 0) > np.sum(steps > 0):
        notices.append(Notice("logged_upward", {"file": table.path.name}, "note"))
        steps = -steps
    if index.heading.key.startswith("tvd"):
        notices.append(Notice("vertical_index", {"file": table.path.name, "curve": index.name}))
    disordered = depth[rows][1:][steps < -SAME_DEPTH]
    rows = rows[np.argsort(depth[rows], kind="stable")]
    others = [column for column in table.columns if column is not index and _is_curve(column)]
    curves = [_curve(column, rows, declared) for column in others]
    depth, curves, repeated, conflicting = _without_repeats(depth[rows], curves)
    header = header_of(dataset, table)
    unit = scale[1]
    return Frame(
        source, header, depth, unit, unit, tuple(curves), repeated, conflicting, disordered
    )


def header_of(dataset: Dataset, table: Table) -> Dataset:
    """The dataset without its cells, and with the well that the table's rows name, if just one."""
    header = dataset.header
    if not table.indexed:
        for column in filter(is_well_column, table.columns):
            if len(names := set(column.texts()) - {""}) == 1:
                header = (*header, HeaderItem(WELL_IN_ROWS, "", names.pop()))
    return replace(dataset, tables=(), header=header)


def _is_curve(column: FileColumn) -> bool:
    """Dates and descriptions are not curves; a column of damaged numbers is."""
    is_text = column.worded is not None and column.worded.any() and np.isnan(column.values).all()
    return bool(column.name) and (not is_text or column.fault is not None)


def _curve(column: FileColumn, rows: Rows, declared: list[float]) -> Curve:
    values = column.values[rows]
    values[nulls.is_declared(values, declared)] = np.nan
    undeclared = nulls.is_customary(values)
    values[undeclared] = np.nan
    if column.worded is not None:
        undeclared |= column.worded[rows]
    heading = _with_whole_unit(column.heading)
    without_cells = FileColumn(heading, values[:0], fault=column.fault)
    return Curve(without_cells, values, undeclared)


def _with_whole_unit(heading: Heading) -> Heading:
    """A LAS unit ends at a space, so the rest of 'gram per cc' is where the API code belongs."""
    rest = re.match(r"[^\d\s]\S*( [^\d\s]\S*)*", heading.api_code)
    if not rest or not units.is_known(whole := f"{heading.unit} {rest[0]}".strip()):
        return heading
    return replace(heading, unit=whole, api_code=heading.api_code[rest.end() :].strip())


def _without_repeats(depth: Array, curves: list[Curve]) -> tuple[Array, list[Curve], Array, Array]:
    """One row for each depth, with each curve's first reading there.

    After the depths and the curves come the depths that were repeated, and those that conflict.
    """
    is_first = np.diff(depth, prepend=-np.inf) > SAME_DEPTH
    if is_first.all():
        return depth, curves, depth[:0], depth[:0]
    group = np.cumsum(is_first) - 1
    differs = np.zeros(depth.shape, dtype=bool)
    merged = []
    for curve in curves:
        read = np.flatnonzero(np.isfinite(curve.values))
        groups, firsts = np.unique(group[read], return_index=True)
        values = np.full(group[-1] + 1, np.nan)
        values[groups] = curve.values[read[firsts]]
        differs[read] |= curve.values[read] != values[group[read]]
        merged.append(Curve(curve.column, values, curve.undeclared[is_first] & np.isnan(values)))
    return depth[is_first], merged, depth[~is_first & ~differs], depth[differs]


def _cut_short(frame: Frame) -> list[Notice]:
    """A download that stopped early still ends in a whole row; only the header shows it."""
    item = frame.dataset.item("STOP")
    stop = number_in(item.value) if item else None
    if item is None or stop is None or stop <= 0 or frame.depth.size < 2:
        return []
    divisor, unit = units.depth_scale(item.unit) or (1.0, frame.unit)
    stop = units.convert_depth(stop / divisor, unit, frame.unit)
    margin = GAP_STEPS * usual_step(frame.depth)
    if frame.depth[0] - margin <= stop <= frame.depth[-1] + margin:
        return []
    end = float(frame.depth[-1] if stop > frame.depth[-1] else frame.depth[0])
    values = {"file": frame.file, "stop": round(stop, 2), "end": round(end, 2), "unit": frame.unit}
    is_slight = abs(stop - end) < _SLIGHT_SHARE * (frame.depth[-1] - frame.depth[0])
    verdict = Term("log_file.nearly_whole" if is_slight else "log_file.incomplete")
    return [Notice("cut_short", {**values, "verdict": verdict}, "note" if is_slight else "warning")]
