"""The rows that no kind of table wants: other wells', forecasts, averages and bad ones."""

from collections.abc import Sequence

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Table
from petroreport.inputs.readers.well_names import well_keys
from petroreport.inputs.table_readings import LeftOut
from petroreport.inputs.tables.reading import remarks, wells
from petroreport.inputs.tables.reading.choice import NONE, columns_named, name_for
from petroreport.inputs.tables.reading.declaration import TableKind
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.reading.vocabulary import lexicon, meanings_in, spelled_words
from petroreport.inputs.well import Mask
from petroreport.messages.notices import Notice
from petroreport.wellfile.reader import Source

_LONGEST_ENDING = 5  # letters after a stem


def claims(well_columns: Sequence[FileColumn], table: Table) -> dict[str, str]:
    """As `headings` would name the first of these columns of wells."""
    return {"well": name_for(well_columns[0], table)} if well_columns else {}


def of_this_well(
    table: Table,
    kind: TableKind,
    typed: dict[str, str],
    source: Source,
    setting: Setting,
    dropped: list[LeftOut],
) -> Table:
    """Adds the column that names the wells to `typed`, so that it serves as nothing else."""
    if not kind.of_one_well or typed.get("well") == NONE:
        return table
    ours = well_keys(setting.info, source)
    if "well" in typed:
        columns = columns_named(table, typed["well"])[:1]
    else:
        columns = wells.well_columns(table, ours)
    labelled = wells.labels_in(columns, table) or [wells.wells_by_caption(table, ours)]
    own, other_well = wells.rows_of(labelled, ours, source)
    if own is None and not other_well:
        other_well = wells.other_well_in_titles(table, ours)
    if other_well:
        setting.notices.append(Notice("other_well", {"file": table.path.name, "well": other_well}))
    listing = [column for column in columns if wells.lists_any(column, ours)]
    typed.update(claims(listing or columns, table))
    if own is None:
        return table
    return _kept(
        table, np.isin(np.arange(table.columns[0].values.size), own), "other_well", dropped
    )


def without_forecasts(table: Table, setting: Setting, dropped: list[LeftOut]) -> Table:
    """A column, or a caption above each list, may tell what was planned from what was found."""
    labelled = [column.filled_down() for column in table.columns if column.is_text]
    for labels in (*labelled, _stages_by_caption(table)):
        stages = {label: _stage(label) for label in set(labels)}
        if set(stages.values()) == {"actual", "prognosed"}:
            is_actual = np.array([stages[label] == "actual" for label in labels])
            values = {"file": table.path.name, "count": int((~is_actual).sum())}
            setting.notices.append(Notice("forecast_rows", values, "note"))
            return _kept(table, is_actual, "prognosed", dropped)
    return table


def _stage(label: str) -> str:
    found = meanings_in(label) & {"actual", "prognosed"}
    return next(iter(found)) if len(found) == 1 else ""


def _stages_by_caption(table: Table) -> list[str]:
    captions = [(line, text) for line, text in table.captions() if _stage(text)]
    if not captions or table.lines is None:
        return []
    above = np.searchsorted([line for line, _ in captions], table.lines, side="right") - 1
    first = "actual" if _stage(captions[0][1]) == "prognosed" else "prognosed"
    return [captions[place][1] if place >= 0 else first for place in above]


def without_summaries(table: Table, kind: TableKind, dropped: list[LeftOut]) -> Table:
    """A laboratory's row of averages may have an average depth too, and pass for a sample."""
    if any(column.holds == "text" and column.need == "required" for column in kind.columns):
        return table  # its rows have names, and a sand may be called Media
    size = table.columns[0].values.size
    is_summary, has_numbers_before = np.zeros(size, dtype=bool), np.zeros(size, dtype=bool)
    for column in table.columns:
        if column.worded is not None and column.cells is not None:
            # A label that goes on for rows, such as Media, is that of a zone.
            repeats = column.cells[1:] == column.cells[:-1]
            stands_alone = ~(np.append(repeats, False) | np.append(False, repeats))
            for row in np.flatnonzero(column.worded & stands_alone & ~has_numbers_before):
                is_summary[row] |= _names_a_statistic(column.cells[row])
        has_numbers_before |= np.isfinite(column.values)
    if 2 * is_summary.sum() >= size:  # a table of averages
        return table
    return _kept(table, ~is_summary, "summary", dropped)


def _names_a_statistic(cell: str) -> bool:
    said = [lexicon("summaries").look_up(word, _LONGEST_ENDING)[0] for word in spelled_words(cell)]
    return all(said) and any("statistic" in meanings for meanings in said)


def without_bad(table: Table, name: str, dropped: list[LeftOut]) -> Table:
    """`name` is the column that the analyst gave as `quality`."""
    if name == NONE:
        return table
    faults = remarks.verdicts_in(
        columns_named(table, name)[:1], table.columns[0].values.size
    ).faults
    return _kept(table, np.array([not fault for fault in faults]), "poor", dropped)


def _kept(table: Table, is_kept: Mask, reason: str, dropped: list[LeftOut]) -> Table:
    if is_kept.all():
        return table
    lines = () if table.lines is None else tuple(map(int, np.unique(table.lines[~is_kept])))
    dropped.append(LeftOut(reason, len(lines) or int((~is_kept).sum()), lines))
    return table.take(np.flatnonzero(is_kept))
