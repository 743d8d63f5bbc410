"""Reads one entry of `logs`, which is a log file or a zip of them."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from petroreport.inputs.logs.depth_index import depth_names, index_column
from petroreport.inputs.logs.frames import header_of
from petroreport.inputs.logs.identity import WellLabel, distinct_wells, label_of
from petroreport.inputs.readers import depth_column
from petroreport.inputs.readers.arrays import without_images
from petroreport.inputs.readers.dataset import LOG_AND_TOPS, Dataset, Heading
from petroreport.inputs.readers.formats import read_dataset
from petroreport.inputs.readers.well_names import well_keys
from petroreport.intake.decoding import decode, read_head
from petroreport.intake.signatures import format_of
from petroreport.messages.errors import InputError, Where, for_each, refuse
from petroreport.messages.notices import Level, Notice
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.reader import Source, WellFile

_LAS_HEADER_BYTES = 20_000  # the well section comes first or second


class LogFile(NamedTuple):
    source: Source  # for a file in a zip, its path leads through the zip
    dataset: Dataset


def log_files(source: Source, file: WellFile, notices: list[Notice]) -> list[LogFile]:
    if format_of(source.path) != "zip":
        return [_read(source, file)]
    from petroreport.intake.zips import member_named, members_of

    if "member" in source.options:
        member = member_named(source.path, source.options["member"])
        return [_read(replace(source, path=member), file)]
    members = members_of(source.path)
    if source.path / "manifest.json" in members:
        raise refuse(source.path, "zip_is_archive")
    wanted = members if len(members) == 1 else _holding_logs(members)
    if not wanted:
        raise refuse(source.path, "zip_without_logs")
    read = for_each(wanted, lambda member: _read(replace(source, path=member), file)).values()
    # A delivery often has the same runs against time as well.
    by_depth = [log for log in read if _has_depths(log.dataset, file)] or list(read)
    used = {log.source.path for log in by_depth}
    used |= {
        member_named(table.path, table.options["member"])
        for table in file.sources.values()
        if table.path == source.path and "member" in table.options
    }
    if left_out := [member for member in members if member not in used]:
        notices.append(_left_out(source.path, left_out))
    return _of_this_well(by_depth, source, file, notices)


def _read(source: Source, file: WellFile) -> LogFile:
    if format_of(source.path) == "zip":
        raise refuse(source.path, "zip_in_zip")
    names = depth_names(file)

    def is_depth(heading: Heading) -> bool:
        return depth_column.is_named(heading, names)

    kind = "log" if file.gives_tops else LOG_AND_TOPS
    dataset = read_dataset(source, is_depth, kind, file.section("well"))
    if format_of(source.path) == "LAS":
        tables = (
            replace(table, columns=without_images(table.columns, file.naming_elements))
            for table in dataset.tables
        )
        dataset = replace(dataset, tables=tuple(tables))
    return LogFile(source, dataset)


def _holding_logs(members: list[Path]) -> list[Path]:
    from petroreport.inputs.tables.kinds import kind_of_table

    return [m for m in members if format_of(m) != "zip" and kind_of_table(m) == "logs"]


def _has_depths(dataset: Dataset, file: WellFile) -> bool:
    return any(index_column(table, file) for table in dataset.tables)


def _left_out(zip_path: Path, members: list[Path]) -> Notice:
    level: Level = "warning" if any(map(_may_be_missed, members)) else "note"
    names = [member.name for member in members]
    values = {"file": zip_path.name, "names": names, "count": len(names), "first": names[0]}
    return Notice("zip_left_out", values, level)


def _may_be_missed(member: Path) -> bool:
    """It may hold logs that could not be read, or be a well file, which is not applied."""
    is_packed_or_yaml = member.suffix.lower() in (".gz", ".7z", ".rar", *YAML_SUFFIXES)
    return is_packed_or_yaml or format_of(member) in ("zip", "JSON", "WITSML")


def _of_this_well(
    logs: list[LogFile], source: Source, file: WellFile, notices: list[Notice]
) -> list[LogFile]:
    """Being sent together does not make logs one well's. Those with no name could be any's."""
    labels = [_label(log.dataset) for log in logs]
    wells = distinct_wells(labels)
    if len(wells) < 2:
        return logs
    ours = well_keys(file.section("well"), source)
    chosen = [well for well in wells if well.keys & ours]
    if len(chosen) != 1:
        names = [str(well) for well in wells]
        first = wells[0].number or wells[0].name
        raise refuse(source.where, "zip_of_wells", file=source.typed, wells=names, first=first)
    values = {"file": source.path.name, "well": str(chosen[0])}
    notices.append(Notice("well_chosen", values, "note"))
    return [log for log, label in zip(logs, labels, strict=True) if label.is_of(chosen[0])]


def wells_named_in(path: Path) -> list[WellLabel]:
    """The wells that a log file says it is of. None if it does not say, or cannot be read."""
    try:
        if format_of(path) != "zip":
            return distinct_wells([_label_in(path)])
        from petroreport.intake.zips import members_of

        return distinct_wells(map(_label_in, _holding_logs(members_of(path))))
    except InputError:
        return []


def header_of_las(path: Path) -> Dataset | None:
    """From the start of the file alone. None for UTF-16, which is not so simply cut."""
    from petroreport.inputs.readers.las.reader import header_in

    head = read_head(path, _LAS_HEADER_BYTES)
    if b"\0" in head:
        return None
    return header_in(decode(head.rpartition(b"\n")[0] or head, path).text, path)


def _label_in(path: Path) -> WellLabel:
    if format_of(path) == "LAS" and (header := header_of_las(path)):
        return label_of(header)

    def is_depth(heading: Heading) -> bool:
        return depth_column.is_named(heading, depth_column.DEPTH_NAMES)

    return _label(read_dataset(Source(path, path.name, Where(path)), is_depth, "log"))


def _label(dataset: Dataset) -> WellLabel:
    return label_of(header_of(dataset, dataset.tables[0]))
