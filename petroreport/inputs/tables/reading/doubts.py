"""Says what else a table could have meant, so that no column that matters is ignored in silence."""

import re
from collections.abc import Mapping, Sequence

from petroreport.inputs.readers.dataset import Table
from petroreport.inputs.tables.laws import accounts, captions
from petroreport.inputs.tables.reading import remarks, set_aside
from petroreport.inputs.tables.reading.choice import NONE, Rivalry, name_for
from petroreport.inputs.tables.reading.declaration import column_term
from petroreport.inputs.tables.reading.questions import quoted
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import meanings_in, sense_of
from petroreport.inputs.tables.reading.wells import may_name_wells
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units

_MOST_QUOTED = 6
_FORECAST_KINDS = ("tops", "survey", "pressures")  # of which a well's plan has a table too
_WORDS_IN_A_TITLE = 5
_REMARKED_KINDS = ("tops", "core")  # where one remark may disqualify a row
_LONGEST_REMARK = 60  # characters that are quoted


def report(read: ReadTable, typed: Mapping[str, str]) -> None:
    for rivalry in (*read.choice.rivalries, *accounts.twins(read)):
        _report_rivals(read, rivalry)
    accounts.report(read, typed)
    if reshaped := read.table.reshaped:
        # Lines count within each sheet, so one that is skipped is lost from them all.
        loses_rows = reshaped.code == "parts_on_sheets" and "skip" in read.source.options
        read.notice(reshaped.code, "warning" if loses_rows else "note", parts=list(reshaped.parts))
    _report_forecast(read)
    _report_forecast_title(read)
    set_aside.report(read)
    captions.report(read)
    if "well" not in typed and read.kind.of_one_well:
        _report_wells(read)
    if not read.kind.reads_remarks and typed.get("quality") != NONE:
        _report_quality(read)
    beyond = [aside.line for aside in read.table.asides if aside.reason == "other_table"]
    if beyond:
        read.notice("table_ends", "warning" if read.table.is_cut_short else "note", line=beyond[0])


def report_other_tables(
    best: Table, others: Sequence[Table], is_tied: bool, setting: Setting
) -> None:
    """`others` are the tables of the same file that could have served."""
    if elsewhere := [table.sheet for table in others if table.sheet != best.sheet]:
        sheets = {"used": best.sheet, "other": elsewhere[0], "typed": quoted(elsewhere[0])}
        setting.notices.append(Notice("sheet_chosen", {"file": best.path.name, **sheets}, "note"))
    if beside := [table.number for table in others if table.sheet == best.sheet]:
        values = {"file": best.path.name, "used": best.number, "other": beside[0]}
        setting.notices.append(Notice("table_chosen", values, "warning" if is_tied else "note"))


def _report_rivals(read: ReadTable, rivalry: Rivalry) -> None:
    is_minor = any(c.key == rivalry.key and c.need == "minor" for c in read.kind.columns)
    if is_minor and rivalry.margin != "none":
        return
    is_close = rivalry.margin == "wording" or _may_be_another_wells(read, rivalry.key)
    level: Level = "warning" if is_close else "note"
    read.notice(
        "column_chosen",
        level,
        what=column_term(rivalry.key),
        column=name_for(read.column(rivalry.key), read.table),
        others=[name_for(column, read.table) for column in rivalry.others[:_MOST_QUOTED]],
        key=rivalry.key,
        typed=read.typed_name(read.column(rivalry.key)),
        other=read.typed_name(rivalry.others[0]),
    )


def _may_be_another_wells(read: ReadTable, key: str) -> bool:
    """A depth that is headed as some well's, beside other depths, need not be this well's."""
    meanings = sense_of(read.column(key).heading).meanings
    return key == "md" and bool(meanings & {"well", "offset"})


def _report_forecast(read: ReadTable) -> None:
    for purpose in read.kind.columns:
        if purpose.need != "minor" and read.choice.basis.get(purpose.key) == "heading":
            column = read.column(purpose.key)
            if sense_of(column.heading).meanings & {"prognosed", "actual"} == {"prognosed"}:
                name, typed = column.heading.label, read.typed_name(column)
                read.notice("column_forecast", column=name, key=purpose.key, typed=typed)


def _report_forecast_title(read: ReadTable) -> None:
    """A line with a value, such as 'Planned TD: 3200 m', is no title."""
    if read.kind.name not in _FORECAST_KINDS or any(x.reason == "prognosed" for x in read.dropped):
        return
    titles = [read.table.sheet] + [
        " ".join(line.split())
        for line in read.table.titles.splitlines()
        if len(line.split()) <= _WORDS_IN_A_TITLE and not re.search(r"[\d:=]", line)
    ]
    headings = [column.heading.label for column in read.choice.columns.values()]
    if any("actual" in meanings_in(text) for text in (*titles, *headings)):
        return
    if forecasts := [title for title in titles if "prognosed" in meanings_in(title)]:
        read.notice("table_forecast", title=forecasts[0])


def _report_wells(read: ReadTable) -> None:
    depths = [c.key for c in read.kind.columns if c.holds is units.LENGTH and c.key in read]
    for column in read.choice.unclaimed(read.table) if depths else ():
        depth = read.column(depths[0]).values
        if may_name_wells(column, depth) and not remarks.names_a_fault(column):
            labels = list(dict.fromkeys(filter(None, column.texts())))[:_MOST_QUOTED]
            name = name_for(column, read.table)
            read.notice("column_may_be_wells", column=name, labels=labels, typed=quoted(name))


def _report_quality(read: ReadTable) -> None:
    """Such a table's rows are left out for their grade only if the analyst names the column."""
    is_typed = "quality" in read
    for column in [read.column("quality")] if is_typed else read.choice.unclaimed(read.table):
        is_graded = is_typed or (remarks.is_graded(column) and column.cells is not None)
        if not (is_graded or remarks.is_remarks(column)):
            continue
        found, cells = remarks.verdicts_in([column], read.size), column.texts()
        bad = [cell for cell, fault in zip(cells, found.faults, strict=True) if fault]
        unknown = list(dict.fromkeys(filter(None, found.unknown)))[:_MOST_QUOTED]
        name = name_for(column, read.table)
        if bad:
            words = list(dict.fromkeys(bad))[:_MOST_QUOTED]
            level: Level = "warning" if is_graded else "note"
            read.notice(
                "rows_graded_bad",
                level,
                column=name,
                words=words,
                count=len(bad),
                typed=quoted(name),
            )
        if unknown and is_graded:
            read.notice(
                "grades_unknown", "warning" if is_typed else "note", column=name, words=unknown
            )
        elif unknown and read.kind.name in _REMARKED_KINDS:
            words = [remark[:_LONGEST_REMARK] for remark in unknown]
            read.notice("remarks_unknown", "note", column=name, words=words)
