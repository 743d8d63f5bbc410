"""What a file beside the logs holds, judged by its columns and not by its name."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading, Table
from petroreport.inputs.readers.formats import read_dataset
from petroreport.inputs.tables.core_and_reference import CORE
from petroreport.inputs.tables.heads import HEADS
from petroreport.inputs.tables.layouts.parts import from_side_by_side
from petroreport.inputs.tables.pressures import PRESSURES
from petroreport.inputs.tables.reading.choice import Choice, choose, heading_fit, name_for
from petroreport.inputs.tables.reading.declaration import Column
from petroreport.inputs.tables.reading.reader import find_table, read_table
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.reading.vocabulary import sense_of
from petroreport.inputs.tables.reading.wells import is_well_column, labels_in
from petroreport.inputs.tables.survey_columns import SURVEY
from petroreport.inputs.tables.tops_columns import TOPS
from petroreport.intake.decoding import is_larger_than
from petroreport.intake.signatures import format_of
from petroreport.intake.zips import members_of
from petroreport.messages.errors import InputError, Where
from petroreport.wellfile.reader import Source

Kind = Literal["logs", "tops", "survey", "core", "pressures"]

_DEPTHS = (TOPS["md"], CORE["md"], SURVEY["tvd"], SURVEY["tvdss"])
_LARGEST_SIDE_LAS = 1_000_000  # bytes; a larger LAS file holds logs, and need not be read
_PLUGS = 500
_SHALLOW = 100  # m or ft; numbers that all stay below this are no tops
_FEWEST_FORMATIONS = 3  # of two columns of anything, one may well be the larger
_READINGS_OF_A_CURVE = 5  # a pressure test is seldom repeated so often at every depth
_DISTINCT_HEADS = 0.8  # the share of rows with a well of their own; a re-entry may repeat one
_EVEN_STEP = 0.05  # the share by which rounding may change a log's step
_ALSO_OF_CORE = re.compile(r"gr|gamma(ray)?|rhob|den|density")
# These are read only where the well file names them, so only their plainest headings are proposed.
_ALSO_OF_PLUGS = {
    "sw": re.compile(r"(core|c)?sw|watersat(uration)?|saturaci[oó]ndeagua"),
    "grain_density": re.compile(r"c?gd|graindens(ity)?|rhog|densidaddegrano"),
}
_LOG = re.compile(
    r"([ecsh]?gr|gamma(ray)?|gk|гк|sp|rho[bz]|z?den|density|[nt]phi|tnph|neut?|cnl|dtco?|dt|cali?"
    r"|ild|lld|rt|rdeep|resd?|resistivity)\d*"
)


def kind_of_table(path: Path) -> Kind | None:
    """None for anything else, and for a file that cannot be read."""
    try:
        file_format = format_of(path)
        if file_format == "zip":
            return _kind_of_zip(path)
        is_las = file_format == "LAS"
        if file_format in ("DLIS", "LIS") or (is_las and is_larger_than(path, _LARGEST_SIDE_LAS)):
            return "logs"
    except InputError:
        return None
    table = _table(path)
    if table is not None and (kind := _kind(table)):
        return kind
    if is_las or (table is not None and table.indexed):
        return "logs"
    is_tops = (table is None and _is_bare_tops(path)) or _has_tops_in_rows(path)
    return "tops" if is_tops else None


def _kind_of_zip(path: Path) -> Kind | None:
    """Logs if any file in it holds logs, and otherwise the kind of its only file."""
    kinds = [kind_of_table(member) for member in members_of(path) if format_of(member) != "zip"]
    if "logs" in kinds:
        return "logs"
    return kinds[0] if len(kinds) == 1 else None


def core_curves(path: Path) -> dict[str, str]:
    """The `curves` to propose for a core table, such as {'phie': 'CPOR', 'perm': 'CKHG'}.

    Of two columns with nothing else to choose between them, the fuller is proposed.
    """
    if (table := _core_table(path)) is None:
        return {}
    choice = choose(table, CORE, {})
    tied = {rivalry.key: rivalry.others for rivalry in choice.rivalries if rivalry.margin == "none"}
    curves = {
        key: name_for(max((choice.columns[key], *tied.get(key, ())), key=_count), table)
        for key in CORE.one_of
        if key in choice.columns
    }
    for key, heading in _ALSO_OF_PLUGS.items():
        found = [x for x in table.columns if heading.fullmatch(x.heading.key) and _count(x)]
        if curves and len(found) == 1:
            curves[key] = name_for(found[0], table)
    return curves


def has_rival_curves(path: Path) -> bool:
    """Whether a core table has two porosities or permeabilities, and nothing favours either."""
    table = _core_table(path)
    rivalries = choose(table, CORE, {}).rivalries if table else []
    return any(rivalry.key in CORE.one_of and rivalry.margin == "none" for rivalry in rivalries)


def _core_table(path: Path) -> Table | None:
    table = _table(path)
    return table and (from_side_by_side(table, CORE, {}) or table)


def _count(column: FileColumn) -> int:
    return int(np.isfinite(column.values).sum())


def tables_by_kind(path: Path) -> list[tuple[str, Table | None]]:
    """Like `kind_of_table`, but for each sheet of a workbook, and it knows `headers` too."""
    found: list[tuple[str, Table | None]] = []
    if format_of(path) in ("text", "workbook"):
        anchors = (*_DEPTHS, *(HEADS[key] for key in HEADS.one_of))
        for table in _by_sheet(_tables(path, anchors)).values():
            if kind := "headers" if _are_heads(table) else _kind(table):
                found.append((kind, table))
    if not found and (kind := kind_of_table(path)):
        return [(kind, None)]
    return found


def _by_sheet(tables: Sequence[Table]) -> dict[str, Table]:
    """The longest of each."""
    return {x.sheet: x for x in sorted(tables, key=lambda table: table.columns[0].values.size)}


def _has_row_per_well(table: Table) -> bool:
    labelled = labels_in(list(filter(is_well_column, table.columns)), table)
    rows = list(zip(*labelled, strict=True))
    return len(set(rows)) > _DISTINCT_HEADS * len(rows)


def _are_heads(table: Table) -> bool:
    """One top, plug or test for each well may come with its position too."""
    if not _has_row_per_well(table) or choose(table, HEADS, {}).lacks(HEADS):
        return False

    def has(purpose: Column) -> bool:
        others = (column for column in table.columns if not is_well_column(column))
        return any((fit := heading_fit(purpose, x.heading)) and fit.is_plain for x in others)

    are_tests = has(PRESSURES["pressure"]) or any(has(CORE[key]) for key in CORE.one_of)
    return not (are_tests or (has(TOPS["name"]) and has(TOPS["md"])))


def _table(path: Path) -> Table | None:
    """The file's longest table with depths; that of a LAS file is its first."""
    if not (tables := _tables(path, _DEPTHS)):
        return None
    longest = max(tables, key=lambda table: table.columns[0].values.size)
    return longest if longest.number else tables[0]


def _tables(path: Path, anchors: Sequence[Column]) -> Sequence[Table]:
    """Those that have one of these columns."""

    def is_plain(heading: Heading) -> bool:
        return any((fit := heading_fit(column, heading)) and fit.is_plain for column in anchors)

    def is_likely(heading: Heading) -> bool:
        return any(heading_fit(column, heading) for column in anchors)

    for is_anchor in (is_plain, is_likely):
        try:
            tables = read_dataset(Source(path, path.name, Where(path)), is_anchor, "any").tables
        except InputError:
            continue
        if tables:
            return tables
    return ()


def _is_bare_tops(path: Path) -> bool:
    """Without headings, only names against depths that grow down the list look like tops."""
    try:
        read = read_table(Source(path, path.name, Where(path)), TOPS, Setting({}, "m", "m", []))
        depth = read.numbers("md")
    except InputError:
        return False
    if read.table.reshaped and read.table.reshaped.code == "tops_by_formation":
        return False  # any row of numbers that grow would pass for that
    return bool(depth.size > 1 and np.all(np.diff(depth) >= 0) and depth[-1] > _SHALLOW)


def _has_tops_in_rows(path: Path) -> bool:
    """A row for each well, along which several depths grow, under names that are not understood."""
    try:
        source = Source(path, path.name, Where(path))
        _, table = find_table(source, TOPS, Setting({}, "m", "m", []), {})
    except InputError:
        return False
    if table.reshaped is None or table.reshaped.code != "tops_by_formation" or table.lines is None:
        return False
    depth = table.columns[-1].values
    is_picked = depth > 0
    steps = np.diff(depth[is_picked])[np.diff(table.lines[is_picked]) == 0]
    has_wells = any(map(is_well_column, table.columns))
    is_long = len(table.reshaped.parts) >= _FEWEST_FORMATIONS and steps.size > 1
    return bool(has_wells and is_long and np.all(steps >= 0) and depth[is_picked].max() > _SHALLOW)


def _kind(table: Table) -> Kind | None:
    if table.kind != "log":
        return "tops" if table.kind == "tops" else "core" if table.kind == "core" else "survey"
    numeric = [column for column in table.columns if np.isfinite(column.values).any()]
    has_logs = any(_LOG.fullmatch(column.heading.key) for column in numeric)
    tops, core = choose(table, TOPS, {}), choose(table, CORE, {})
    index = core.columns.get("md") or tops.columns.get("md")
    is_sampled = index is not None and _is_evenly_sampled(index)
    if has_logs and is_sampled:
        return "logs"
    has_plugs = not core.columns.keys().isdisjoint(CORE.one_of)
    has_pressures = "pressure" in choose(table, PRESSURES, {}).columns
    if has_pressures and index and _has_many_rows_per_depth(index):
        return None  # capillary curves, whose fluids only the analyst can name
    if has_pressures and not is_sampled and not has_plugs:
        return "pressures"
    has_names = "name" in tops.fits and tops.fits["name"].is_plain
    is_cored = any("sample" in sense_of(column.heading).meanings for column in table.columns)
    if "md" in tops.fits and has_names and not (is_cored and has_plugs) and _are_picks(table, tops):
        return "tops"
    # Plugs may be evenly spaced too, but are far fewer than the samples of an interpretation.
    is_log_like = has_logs or (is_sampled and (table.indexed or numeric[0].values.size > _PLUGS))
    is_cored = is_cored or (index is not None and _are_scattered_samples(table, index))
    if index and has_plugs and (is_cored or not is_log_like):
        return "core"
    if not has_logs and _is_survey(choose(table, SURVEY, {}).columns, len(numeric), has_names):
        return "survey"
    if index and (has_logs or (is_sampled and len(numeric) > 1)):
        return "logs"
    is_list = "name" in tops.columns and len(numeric) <= 3 and _are_picks(table, tops)
    return "tops" if index and is_list else None


def _has_many_rows_per_depth(index: FileColumn) -> bool:
    depths = index.values[np.isfinite(index.values)]
    return bool(depths.size >= _READINGS_OF_A_CURVE * max(np.unique(depths).size, 1))


def _is_evenly_sampled(index: FileColumn) -> bool:
    """As a logging tool samples, and nobody takes plugs, pressures or stations."""
    steps = np.abs(np.diff(index.values[np.isfinite(index.values)]))
    usual = float(np.median(steps)) if steps.size >= 20 else 0
    return 0 < usual <= 2 and bool(np.mean(np.abs(steps - usual) <= _EVEN_STEP * usual) > 0.95)


def _are_scattered_samples(table: Table, index: FileColumn) -> bool:
    """A few rows at uneven depths, with no log but those that a laboratory measures on core too."""
    keys = [column.heading.key for column in table.columns]
    has_other_logs = any(_LOG.fullmatch(key) and not _ALSO_OF_CORE.fullmatch(key) for key in keys)
    steps = np.abs(np.diff(index.values[np.isfinite(index.values)]))
    if table.indexed or has_other_logs or not 1 < steps.size < _PLUGS:
        return False
    return bool(np.mean(np.isclose(steps, np.median(steps), rtol=_EVEN_STEP)) < 0.5)


def _are_picks(table: Table, tops: Choice) -> bool:
    """A well meets few of its formations twice, while a log or a core names one on many rows."""
    wells = [column.texts() for column in table.columns if is_well_column(column)]
    rows = [row for row in zip(tops.columns["name"].texts(), *wells, strict=True) if row[0]]
    is_mostly_named = 2 * len(rows) >= tops.columns["name"].values.size
    return is_mostly_named and 3 * len(set(rows)) > len(rows) and len(set(rows)) > (len(rows) > 1)


def _is_survey(found: Mapping[str, FileColumn], numeric: int, has_names: bool) -> bool:
    """`numeric` counts the table's columns of numbers."""
    if "md" in found and "inclination" in found:
        return True
    if has_names or found.keys().isdisjoint(("tvd", "tvdss")):
        return False
    has_plan = bool(found.keys() & {"x", "dx"} and found.keys() & {"y", "dy"})
    return has_plan or ("md" in found and numeric <= 3)
