"""Says which of the cells that were read are hidden, struck through or commented in a workbook.

None is left out unasked: a filter hides good rows, and a revised table may strike out only a name.
"""

from collections.abc import Collection

from petroreport.inputs.table_readings import line_ranges
from petroreport.inputs.tables.reading import questions, remarks
from petroreport.inputs.tables.reading.choice import heading_fit, name_for
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.messages.notices import Level


def report(read: ReadTable) -> None:
    if read.table.lines is None:
        return
    lines = read.table.lines.tolist()
    hidden: set[int] = set()
    struck: set[int] = set()
    for key, column in read.choice.columns.items():
        if column.marks is None:
            continue
        filled = {line for line, text in zip(lines, column.texts(), strict=True) if text}
        hidden |= filled & column.marks.hidden_rows
        struck |= filled & column.marks.struck_rows
        if column.marks.is_hidden and read.choice.basis[key] != "typed":
            name = name_for(column, read.table)
            read.notice("column_hidden", column=name, key=key, typed=questions.quoted(name))
    report_rows(read, "rows_struck", struck)
    # When all are hidden, the sheet was last filtered for another well.
    report_rows(read, "rows_hidden", hidden, "note" if len(hidden) == len(lines) else "warning")
    _report_comments(read, set(lines))
    _report_unsaved_formulas(read, set(lines))


def _report_unsaved_formulas(read: ReadTable, lines: set[int]) -> None:
    """A column of nothing else looks empty, and another may have been read in its place."""
    wanted = [purpose for purpose in read.kind.columns if purpose.need != "minor"]
    for column in read.table.columns:
        rows = sorted(lines & column.marks.unsaved_rows) if column.marks else []
        is_chosen = column in read.choice.columns.values()
        if rows and (is_chosen or any(heading_fit(each, column.heading) for each in wanted)):
            name = column.heading.label
            read.notice("formulas_unsaved", column=name, count=len(rows), lines=line_ranges(rows))


def _report_comments(read: ReadTable, lines: set[int]) -> None:
    """They are not quoted, since they were not written for the report's readers."""
    comments = [
        (line, text)
        for column in read.table.columns
        if column.marks
        for line, text in column.marks.comments.items()
        if line in lines
    ]
    has_fault = any(remarks.verdict(text) in remarks.FAULTS for _, text in comments)
    commented = {line for line, _ in comments}
    report_rows(read, "rows_commented", commented, "warning" if has_fault else "note")


def report_rows(
    read: ReadTable, code: str, lines: Collection[int], level: Level = "warning"
) -> None:
    """A notice whose advice is the `skip` that leaves these lines out too."""
    if lines:
        skipped = sorted({*map(int, read.source.options.get("skip", ())), *lines})
        listed, skip = line_ranges(sorted(lines)), ", ".join(map(str, skipped))
        read.notice(code, level, count=len(lines), lines=listed, skip=skip)
