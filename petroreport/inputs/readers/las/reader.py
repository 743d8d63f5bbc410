"""LAS 1.2, 2.0 and 3.0.

lasio reads the header lines. The data sections are read here, because lasio reshapes whatever
values it finds, which can move one curve's readings into another.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from petroreport.errors import InputError, Where, refuse
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import (
    LOG_AND_TOPS,
    Dataset,
    HeaderItem,
    Heading,
    Table,
    check_frames,
)
from petroreport.inputs.readers.las.data import read_block
from petroreport.inputs.readers.las.header import (
    Section,
    curve_headings,
    header_items,
    split_sections,
    well_items,
)

_SIDE_TABLES = ("tops", "core", "inclinometry")
_NOT_LOGS = (*_SIDE_TABLES, "test", "perf")


@dataclass(frozen=True)
class _Block:
    kind: str
    definition: Section
    data: Section


def read_las(text: str, path: Path, decimal: str | None, kind: str) -> Dataset:
    """The header, and the tables that serve `kind`."""
    sections = split_sections(text)
    header = _header(sections, path)
    wrapped = any(item.mnemonic == "WRAP" and item.value.upper()[:1] == "Y" for item in header)
    blocks = _wanted(list(_blocks(sections, path)), kind)
    if not any(block.kind != "tops" or kind == "tops" for block in blocks):
        raise _no_data(sections, path)
    check_frames(path, len(blocks))
    tables = tuple(_table(block, path, wrapped, decimal) for block in blocks)
    return Dataset(tables, tuple(header))


def _header(sections: list[Section], path: Path) -> list[HeaderItem]:
    items: list[HeaderItem] = []
    for section in sections:
        if _is_plain(section, "w"):
            stated = [number_in(item.value) for item in items if item.mnemonic == "VERS"]
            items += well_items(section, path, next(filter(None, stated), 2.0))
        elif _is_plain(section, "v") or _is_plain(section, "p") or section.name == "log_parameter":
            items += header_items(section, path)
    _check_one_well(items, path)
    return items


def _check_one_well(items: list[HeaderItem], path: Path) -> None:
    versions = [item for item in items if item.mnemonic == "VERS"]
    names = {item.value for item in items if item.mnemonic == "WELL"}
    if len(versions) > 1 and len(names) > 1:
        message = "a second LAS file, for another well, starts here"
        raise refuse(Where(path, versions[1].line), message, "Save each well in its own file.")


def _is_plain(section: Section, letter: str) -> bool:
    """Before LAS 3, only the first letter of a title counts."""
    is_las3 = re.search(r"_(data|definition|parameter)", section.name) or "|" in section.title
    return section.name.startswith(letter) and not is_las3


def _blocks(sections: list[Section], path: Path) -> Iterator[_Block]:
    """Each data section that has rows, with the section that defines its columns."""
    definitions: dict[str, Section] = {}
    latest = None
    for section in sections:
        if "_definition" in section.name:
            latest = definitions[section.title.split()[0].lower()] = section
        elif _is_plain(section, "c"):
            latest = definitions["curve"] = section
        elif _is_data(section) and any(line.strip()[:1] not in "#" for line in section.body):
            named = section.title.partition("|")[2].strip().lower()
            is_log = section.name.startswith(("a", "log"))
            default = definitions.get("curve", latest) if section.name.startswith("a") else latest
            definition = definitions.get(named, default)
            if definition is None:
                message = "this data has no ~Curve section before it to name its columns"
                raise refuse(Where(path, section.line), message, "Add one, or export it again.")
            yield _Block("log" if is_log else section.name.split("_")[0], definition, section)


def _is_data(section: Section) -> bool:
    return _is_plain(section, "a") or "_data" in section.name or "|" in section.title


def _wanted(blocks: list[_Block], kind: str) -> list[_Block]:
    logs = [block for block in blocks if block.kind == "log"]
    logs = logs or [block for block in blocks if not block.kind.startswith(_NOT_LOGS)]
    if kind == LOG_AND_TOPS:
        return logs + [block for block in blocks if block.kind == "tops"]
    return [block for block in blocks if block.kind == kind] or logs


def _no_data(sections: list[Section], path: Path) -> InputError:
    empty = next((section for section in sections if _is_data(section)), None)
    fix = "Export the file again with its curves."
    if empty:
        return refuse(Where(path, empty.line), "the file has a header but no log data", fix)
    return refuse(path, "the file has no data section (~A)", fix)


def _table(block: _Block, path: Path, wrapped: bool, decimal: str | None) -> Table:
    headings = curve_headings(block.definition, path)
    if not headings:
        where = Where(path, block.definition.line)
        raise refuse(where, "this section defines no curves", "List one curve on each line.")
    _check_order(headings, block.data, path)
    is_tops = block.kind == "tops"
    columns, lines = read_block(
        _rows(block.data, headings),
        headings,
        path,
        wrapped=wrapped and not is_tops,
        decimal=decimal,
        keep_text=is_tops,
    )
    kind = block.kind if block.kind in _SIDE_TABLES else "log"
    return Table(path, columns, lines, block.definition.line, kind, indexed=not is_tops)


def _rows(data: Section, headings: list[Heading]) -> list[tuple[int, str]]:
    """Some programs repeat the curve names on a line of their own."""
    content = data.content()
    names = [heading.name for heading in headings]
    return content[1:] if content[1:] and content[0][1].upper().split() == names else content


def _check_order(headings: list[Heading], data: Section, path: Path) -> None:
    """The ~A line often repeats the curve names, sometimes cut short."""
    defined, titled = [heading.name for heading in headings], data.title.upper().split()[1:]
    if len(titled) != len(defined):
        return
    for title, name in zip(titled, defined, strict=True):
        if title in defined and not name.startswith(title):
            message = f"this line has {title} in the column that the ~Curve section gives to {name}"
            raise refuse(Where(path, data.line), message, "Correct the one that is wrong.")
