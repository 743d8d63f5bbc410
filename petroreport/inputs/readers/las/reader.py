"""LAS 1.2, 2.0 and 3.0.

lasio reads the header lines. The data sections are read here, because lasio reshapes whatever
values it finds, which can move one curve's readings into another.
"""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import (
    LOG_AND_TOPS,
    Dataset,
    HeaderItem,
    Heading,
    Table,
    check_frames,
)
from petroreport.inputs.readers.las.brines import brines
from petroreport.inputs.readers.las.data import read_block, usual_width
from petroreport.inputs.readers.las.header import (
    Section,
    curve_headings,
    header_items,
    split_sections,
    well_items,
)
from petroreport.inputs.readers.las.repairs import (
    stray_notice,
    with_depth_first,
    without_false_titles,
)
from petroreport.inputs.readers.las.well_tests import well_tests
from petroreport.messages.errors import InputError, Where, refuse
from petroreport.messages.notices import Notice

_SIDE_TABLES = ("tops", "core", "inclinometry")
_NOT_LOGS = (*_SIDE_TABLES, "test", "perf")


class _Block(NamedTuple):
    kind: str
    definition: Section
    data: Section


def read_las(text: str, path: Path, decimal: str | None, kind: str) -> Dataset:
    """The header, and the tables that serve `kind`."""
    notices: list[Notice] = []
    sections = split_sections(text)
    width = next((usual_width(section) for section in sections if _is_plain(section, "a")), None)
    sections = without_false_titles(sections, width, path, notices)
    header = Dataset((), tuple(_header(sections, path)))
    blocks = _wanted(list(_blocks(sections, path)), kind)
    if any(block.definition.line > block.data.line for block in blocks):
        notices.append(Notice("curves_after_data", {"file": path.name}, "note"))
    if not any(block.kind != "tops" or kind in ("tops", "any") for block in blocks):
        raise _no_data(sections, path)
    check_frames(path, len(blocks))
    tables = tuple(_table(block, header, path, decimal, notices) for block in blocks)
    tests, waters = tuple(well_tests(sections, path)), tuple(brines(sections, path))
    return Dataset(tables, header.header, tuple(notices), tests, waters)


def header_in(text: str, path: Path) -> Dataset:
    """The header alone, for which the start of the file is enough."""
    return Dataset((), tuple(_header(split_sections(text), path)))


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
        raise refuse(Where(path, versions[1].line), "second_well_in_las")


def _is_plain(section: Section, letter: str) -> bool:
    """Before LAS 3, only the first letter of a title counts."""
    is_las3 = re.search(r"_(data|definition|parameter)", section.name) or "|" in section.title
    return section.name.startswith(letter) and not is_las3


def _blocks(sections: list[Section], path: Path) -> Iterator[_Block]:
    """Each data section that has rows, with the section that defines its columns."""
    definitions: dict[str, Section] = {}
    curves = [section for section in sections if _is_plain(section, "c")]
    # Beside a ~Curve section, one called ~Comments defines nothing.
    curves = [s for s in curves if s.name == "c" or s.name.startswith("curv")] or curves
    latest = curves[0] if len(curves) == 1 else None  # a lone one serves wherever it stands
    for section in sections:
        if "_definition" in section.name:
            latest = definitions[section.title.split()[0].lower()] = section
        elif any(section is curve for curve in curves):
            latest = definitions["curve"] = section
        elif _is_data(section) and any(line.strip()[:1] not in "#" for line in section.body):
            named = section.title.partition("|")[2].strip().lower()
            is_log = section.name.startswith(("a", "log"))
            default = definitions.get("curve", latest) if section.name.startswith("a") else latest
            definition = definitions.get(named, default)
            if definition is None:
                raise refuse(Where(path, section.line), "las_data_without_curves")
            yield _Block("log" if is_log else section.name.split("_")[0], definition, section)


def _is_data(section: Section) -> bool:
    return _is_plain(section, "a") or "_data" in section.name or "|" in section.title


def _wanted(blocks: list[_Block], kind: str) -> list[_Block]:
    logs = [block for block in blocks if block.kind == "log"]
    logs = logs or [block for block in blocks if not block.kind.startswith(_NOT_LOGS)]
    if kind == "any":
        return logs or [block for block in blocks if block.kind in _SIDE_TABLES]
    if kind == LOG_AND_TOPS:
        return logs + [block for block in blocks if block.kind == "tops"]
    return [block for block in blocks if block.kind == kind] or logs


def _no_data(sections: list[Section], path: Path) -> InputError:
    empty = next((section for section in sections if _is_data(section)), None)
    if empty:
        return refuse(Where(path, empty.line), "las_without_data")
    return refuse(path, "las_without_data_section")


def _table(
    block: _Block, header: Dataset, path: Path, decimal: str | None, notices: list[Notice]
) -> Table:
    is_tops = block.kind == "tops"
    wrap, start = header.item("WRAP"), header.item("STRT")
    wrapped = wrap is not None and wrap.value.upper()[:1] == "Y" and not is_tops
    width = None if wrapped else usual_width(block.data)
    headings, remarks = curve_headings(block.definition, path, width)
    if not headings:
        where = Where(path, block.definition.line)
        raise refuse(where, "las_section_without_curves")
    if remarks:
        notices.append(stray_notice(path, remarks))
    rows = _rows(block.data, headings)
    read = partial(read_block, rows, path=path, wrapped=wrapped, decimal=decimal, keep_text=is_tops)
    columns, lines = read(headings, notices=notices)
    first = number_in(start.value) if start else None
    if block.kind == "log" and (order := with_depth_first(columns, block.data, first, path)):
        headings, (columns, lines) = order, read(order, notices=[])
        notices.append(Notice("depth_moved", {"file": path.name, "curve": order[0].name}))
    _check_order(headings, block.data, path)
    kind = block.kind if block.kind in _SIDE_TABLES else "log"
    return Table(path, tuple(columns), lines, block.definition.line, kind, indexed=not is_tops)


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
            raise refuse(Where(path, data.line), "las_titles_out_of_order", title=title, name=name)
