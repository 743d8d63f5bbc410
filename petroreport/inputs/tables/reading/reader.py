"""Reads a table of any kind: finds it in its file, keeps this well's rows, chooses its columns."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from petroreport.inputs.readers import nulls
from petroreport.inputs.readers.dataset import ALL_SHEETS, Dataset, FileColumn, Heading, Table
from petroreport.inputs.readers.formats import read_dataset
from petroreport.inputs.readers.grid import ANY_COLUMNS, IsDepth, NoTableError
from petroreport.inputs.readers.layout.marks import marks_in
from petroreport.inputs.readers.well_names import well_key, well_keys
from petroreport.inputs.table_readings import LeftOut
from petroreport.inputs.tables.layouts import parts
from petroreport.inputs.tables.layouts.signs import with_signs_joined
from petroreport.inputs.tables.reading import doubts, questions, rows
from petroreport.inputs.tables.reading.choice import (
    NONE,
    Choice,
    choose,
    columns_named,
    heading_fit,
    with_full_heading,
)
from petroreport.inputs.tables.reading.declaration import TableKind
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import (
    is_understood,
    meanings_in,
    sense_of,
    words_in,
)
from petroreport.inputs.tables.reading.wells import is_well_column, well_columns
from petroreport.installation.provenance import sha256
from petroreport.intake import limits
from petroreport.intake.decoding import read_bytes
from petroreport.intake.signatures import format_of
from petroreport.intake.zips import member_named
from petroreport.messages.errors import InputError, Where, refuse, suggest
from petroreport.messages.phrases import phrase
from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import Source

_OF_EVERY_TABLE = ("well", "quality")
_FOUND_NOTHING = ("table_not_found", "table_no_column")
_MOST_PARSED = 16  # a few readings of each table of a field
_PARSED: dict[Hashable, Dataset] = {}


def read_table(
    source: Source, kind: TableKind, setting: Setting, named: Mapping[str, str] | None = None
) -> ReadTable:
    """`named` gives columns by their headings, as `headings` does, from other keys of the entry."""
    typed = _typed_headings(source, kind, named or {})
    try:
        dataset, table = find_table(source, kind, setting, typed)
        setting.notices.extend(dataset.notices)
        return table_in(table, dataset, source, kind, setting, typed)
    except InputError as error:
        if error.problems[0].code in _FOUND_NOTHING and _has_unsaved_formulas(source):
            raise refuse(source.path, "table_formulas_unsaved") from None
        raise


def _has_unsaved_formulas(source: Source) -> bool:
    if format_of(source.path) != "workbook":
        return False
    sheets = marks_in(read_bytes(source.path, limits.DATA_FILE_BYTES))
    return any(marks.unsaved for marks in sheets.values())


def find_table(
    source: Source, kind: TableKind, setting: Setting, typed: Mapping[str, str]
) -> tuple[Dataset, Table]:
    """The table of this kind in a file, with the rows of every well."""
    ours = well_keys(setting.info, source)
    first: tuple[Dataset, Table] | None = None
    for dataset in _datasets(source, kind, typed, setting):
        ranked = _ranked_tables(dataset, kind, typed, source, ours)
        if ranked and ranked[0][0][0]:
            return dataset, _best_table(ranked, source, kind, typed, setting)
        if ranked and first is None:
            first = dataset, ranked[0][1]
    if first is None:
        raise refuse(source.path, "table_not_found", file=questions.quoted(source.typed))
    return first


def table_in(
    table: Table,
    dataset: Dataset,
    source: Source,
    kind: TableKind,
    setting: Setting,
    typed: Mapping[str, str] | None = None,
) -> ReadTable:
    """For a table that has been found already, such as the tops in a LAS 3 log."""
    typed = dict(typed or {})
    table = _with_stated_datum(table)
    for key, name in typed.items():
        if name != NONE and not columns_named(table, name):
            fix = suggest(name, [column.heading.label for column in table.columns if column.name])
            raise refuse(
                _place(source, key),
                "table_no_such_column",
                name=name,
                file=table.path.name,
                fix=fix,
            )
    dropped = _dropped(table, dataset, source)
    has_named_wells = "well" in typed
    table = rows.of_this_well(table, kind, typed, source, setting, dropped)
    table = rows.without_forecasts(table, setting, dropped)
    table = rows.without_summaries(table, kind, dropped)
    if not kind.reads_remarks:
        table = rows.without_bad(table, typed.get("quality", NONE), dropped)
    table, signs = with_signs_joined(table, setting.notices)
    choice = choose(table, kind, typed)
    if kind.of_one_well and "well" in choice.columns and not has_named_wells:
        choice.basis["well"] = "heading" if is_well_column(choice.columns["well"]) else "values"
    start = dataset.item("STRT")
    declared = nulls.declared_nulls(dataset, source)
    read = ReadTable(
        kind, table, choice, source, setting, declared, start.unit if start else "", dropped
    )
    read.typed_units |= {key.lower(): unit for key, unit in source.options.get("units", {}).items()}
    for column in signs:
        read.also_read(column, "sign")
    _ask(read)
    doubts.report(read, typed)
    setting.tables.append(read)
    return read


def _typed_headings(source: Source, kind: TableKind, named: Mapping[str, str]) -> dict[str, str]:
    keys = [*(column.key for column in kind.columns), *_OF_EVERY_TABLE]
    for option in ("headings", "units"):
        for key in source.options.get(option, {}):
            if key.lower() not in keys:
                raise refuse(
                    source.where,
                    "table_no_such_key",
                    key=key,
                    option=option,
                    fix=suggest(key, keys),
                )
    return {
        **named,
        **{key.lower(): name for key, name in source.options.get("headings", {}).items()},
    }


def _place(source: Source, key: str) -> Where:
    """Where in the well file a column was named, or else the file itself."""
    curves = source.options.get("curves")
    return curves.place(key) if isinstance(curves, Entries) and key in curves else source.where


def _datasets(
    source: Source, kind: TableKind, typed: Mapping[str, str], setting: Setting
) -> Iterator[Dataset]:
    """The file, read with ever less demanded of the row that names its columns.

    A title may well have a word such as 'depth' in it, so plain headings are sought first.
    """
    anchors = [
        c for c in kind.columns if c.holds != "text" and (c.need != "minor" or c.key in kind.one_of)
    ]
    names = [typed[column.key] for column in anchors if typed.get(column.key, NONE) != NONE]

    def is_typed(heading: Heading) -> bool:
        alone = Table(source.path, (FileColumn(heading, np.empty(0)),))
        return any(columns_named(alone, name) for name in names if not name.isdecimal())

    def is_plain(heading: Heading) -> bool:
        fits = (heading_fit(column, heading) for column in anchors)
        return any(fit and fit.is_plain for fit in fits) or is_typed(heading)

    def is_likely(heading: Heading) -> bool:
        return any(heading_fit(column, heading) for column in anchors)

    def parsed(attempt: Source, is_anchor: IsDepth) -> Dataset:
        sought = (kind.name, *(c.called for c in anchors), *names, is_anchor.__name__)
        dataset = _parsed_once(attempt, is_anchor, kind.section, setting, sought)
        ours = well_keys(setting.info, source)
        tables = tuple(_as_one_list(table, kind, typed, ours) for table in dataset.tables)
        # Beside a plain list of tops, a sheet with a row for each well holds their heads.
        plain = (table for table in tables if not table.reshaped)
        if kind.reshape and any(_is_headed_in_full(table, kind, typed) for table in plain):
            return dataset
        return replace(dataset, tables=tables)

    def tables_by(is_anchor: IsDepth) -> Sequence[Table]:
        """None if the file is refused, since a later attempt will tell why."""
        try:
            return parsed(source, is_anchor).tables
        except InputError:
            return ()

    # Its headings may be the names of formations or of wells, and only a title speak of depths.
    if kind.reshape and not any(_is_headed_in_full(x, kind, typed) for x in tables_by(is_plain)):
        for is_anchor in (_heads_intervals, _is_proper_name):
            if any(table.reshaped for table in tables_by(is_anchor)):
                yield parsed(source, is_anchor)
                return
    attempts = [(source, is_plain), (source, is_likely)]
    if "columns" not in source.options:
        unheaded = replace(source, options={**source.options, "columns": ANY_COLUMNS})
        attempts.append((unheaded, is_plain))
    is_found = False
    for attempt, is_anchor in attempts:
        try:
            dataset = parsed(attempt, is_anchor)
        except NoTableError:
            continue
        except InputError:
            if is_found:  # the question about what was found is the more useful
                return
            raise
        is_found = True
        yield dataset


def _is_headed_in_full(table: Table, kind: TableKind, typed: Mapping[str, str]) -> bool:
    """By its headings alone, which is quick however long the table is."""
    return all(
        typed.get(purpose.key) or any(heading_fit(purpose, x.heading) for x in table.columns)
        for purpose in kind.columns
        if purpose.need == "required"
    )


def _heads_intervals(heading: Heading) -> bool:
    return not meanings_in(heading.name).isdisjoint(("interval", "intervalo"))


def _is_proper_name(heading: Heading) -> bool:
    return not is_understood(heading.name) or any(map(str.isdecimal, heading.name))


def _as_one_list(table: Table, kind: TableKind, typed: Mapping[str, str], ours: set[str]) -> Table:
    if kind.reshape and (reshaped := kind.reshape(table, kind, typed, ours)):
        return reshaped
    may_have_parts = kind.of_samples or kind.name == "tops"
    return (parts.from_side_by_side(table, kind, typed) if may_have_parts else None) or table


def _parsed_once(
    source: Source, is_anchor: IsDepth, section: str, setting: Setting, sought: Hashable
) -> Dataset:
    """Every well of a field reads the same few tables. `sought` stands for `is_anchor`."""
    path = source.path
    if "member" in source.options and format_of(path) == "zip":
        path = member_named(path, source.options["member"])
    if format_of(path) not in ("text", "workbook"):  # the others are read for one well
        return read_dataset(source, is_anchor, section, setting.info)
    options = repr([item for item in source.options.items() if item[0] not in ("file", "well")])
    key = (path, options, sought, sha256(read_bytes(path, limits.DATA_FILE_BYTES)))
    if (dataset := _PARSED.get(key)) is None:
        dataset = read_dataset(source, is_anchor, section, setting.info)
        if len(_PARSED) >= _MOST_PARSED:
            _PARSED.clear()
        _PARSED[key] = dataset
    return dataset


_Rank = tuple[bool, int, int, int]


def _ranked_tables(
    dataset: Dataset, kind: TableKind, typed: Mapping[str, str], source: Source, ours: set[str]
) -> list[tuple[_Rank, Table]]:
    """The tables of a file, the likeliest first. A rank starts with whether it can serve at all."""
    tables = [table for table in dataset.tables if table.kind != "tops" or kind.section == "tops"]
    if "table" in source.options:
        place = int(source.options["table"])
        if any(table.sheet for table in tables):  # each sheet counts its own
            tables = [table for table in tables if table.number == place]
        else:
            tables = tables[place - 1 : place]
    ranked = []
    for table in tables:
        choice = _trial(table, kind, typed, ours)
        wanted = {key for key, name in typed.items() if name != NONE}
        can_serve = not choice.lacks(kind) and wanted <= choice.columns.keys()
        needed = [c.key for c in kind.columns if c.need == "required" or c.key in kind.one_of]
        plain = sum(choice.fits[key].is_plain for key in needed if key in choice.fits)
        found = len(wanted & choice.columns.keys())
        ranked.append(((can_serve, found, plain, _favour(table, kind, ours)), table))
    return sorted(ranked, key=lambda entry: entry[0], reverse=True)


def _trial(table: Table, kind: TableKind, typed: Mapping[str, str], ours: set[str]) -> Choice:
    table = _with_stated_datum(table)
    wells = well_columns(table, ours) if kind.of_one_well and "well" not in typed else []
    return choose(table, kind, {**typed, **rows.claims(wells, table)})


def _favour(table: Table, kind: TableKind, ours: set[str]) -> int:
    """What its sheet's name and its title say for a table, beside others that could serve."""
    title = f"{table.sheet} {table.titles.rpartition(chr(10))[2]}"
    meanings = meanings_in(title)
    is_ours = any(f" {key} " in f" {well_key(title)} " for key in ours)
    return (
        2 * is_ours
        + ("actual" in meanings)
        - ("prognosed" in meanings)
        + (table.kind == kind.section)
    )


def _best_table(
    ranked: Sequence[tuple[_Rank, Table]],
    source: Source,
    kind: TableKind,
    typed: Mapping[str, str],
    setting: Setting,
) -> Table:
    rank, best = ranked[0]
    takes_all = kind.of_samples and source.options.get("sheet") == ALL_SHEETS
    tied = [table for other, table in ranked if other == rank or (takes_all and other[0])]
    others = [table for other, table in ranked[1:] if other[0] and table.number]
    if len(sheets := list(dict.fromkeys(table.sheet for table in tied))) > 1:
        if kind.of_samples and (whole := parts.from_sheets(tied, kind, typed, takes_all)):
            doubts.report_other_tables(whole, [x for x in others if x not in tied], False, setting)
            return whole
        can_join = kind.of_samples and parts.from_sheets(tied, kind, typed, is_asked=True)
        file = questions.quoted(source.typed)
        raise refuse(
            source.path,
            "table_which_sheet",
            choices=sheets,
            file=file,
            sheet=questions.quoted(sheets[0]),
            or_all=phrase("table_all_sheets") if can_join else "",
        )
    doubts.report_other_tables(best, others, any(table in tied for table in others), setting)
    return best


def _with_stated_datum(table: Table) -> Table:
    """A title, or a column of its own, may say that a bare 'Depth' is a vertical one."""
    senses = [sense_of(column.heading).meanings for column in table.columns]
    if any("vertical" in meanings or "subsea" in meanings for meanings in senses):
        return table
    label = next(filter(_is_datum_column, table.columns), None)
    stated = label.texts()[0] if label else _datum_in_titles(table.titles)
    if not stated:
        return table
    columns = [
        with_full_heading(column, stated) if {"depth", "top", "base"} & meanings else column
        for column, meanings in zip(table.columns, senses, strict=True)
        if column is not label
    ]
    return replace(table, columns=tuple(columns))


def _is_datum_column(column: FileColumn) -> bool:
    if not column.is_text:
        return False
    labels = set(column.texts())
    return len(labels) == 1 and {"vertical", "depth"} <= meanings_in(labels.pop())


def _datum_in_titles(titles: str) -> str:
    """Not from a line with a number, such as 'TD 3120 m TVD', which is about something else."""
    lines = titles.splitlines()
    if any("measured" in meanings_in(line) for line in lines):
        return ""
    for line in lines:
        if {"vertical", "depth"} <= meanings_in(line) and not re.search(r"\d", line):
            return " ".join(
                w.text.upper() for w in words_in(line) if w.meanings & {"vertical", "subsea"}
            )
    return ""


def _dropped(table: Table, dataset: Dataset, source: Source) -> list[LeftOut]:
    """The lines of the file that are not rows of this table."""
    lines: dict[str, list[int]] = {
        "skipped": [int(line) for line in source.options.get("skip", ())]
    }
    for aside in table.asides:
        if table.heading_line is None or aside.line > table.heading_line:
            lines.setdefault(aside.reason, []).append(aside.line)
    for other in dataset.tables:
        is_beside = other.number not in (0, table.number) and other.sheet == table.sheet
        if is_beside and other.lines is not None:
            lines.setdefault("other_table", []).extend(map(int, other.lines))
    return [
        LeftOut(reason, len(found), tuple(sorted(found)))
        for reason, found in lines.items()
        if found
    ]


def _ask(read: ReadTable) -> None:
    """Refuses a table that lacks a column, or has two with nothing to favour either."""
    choice, table, kind = read.choice, read.table, read.kind
    for key in choice.lacks(kind):
        raise questions.no_column(kind[key], choice.unclaimed(table), table, read.source)
    for rivalry in choice.rivalries:
        if rivalry.margin == "none" and kind[rivalry.key].need != "minor":
            tied = (read.column(rivalry.key), *rivalry.others)
            raise questions.which_column(rivalry.key, tied, table, read.source)
