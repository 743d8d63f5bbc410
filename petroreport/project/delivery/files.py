"""Every file of a folder or a zip, with what it holds and which well it says it is of."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from petroreport.inputs.logs.files import header_of_las, wells_named_in
from petroreport.inputs.logs.identity import WellLabel, label_of
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import Dataset, Table
from petroreport.inputs.readers.well_names import is_api_number
from petroreport.inputs.scal.kinds import special_core_key
from petroreport.inputs.tables.kinds import tables_by_kind
from petroreport.inputs.tables.reading.wells import is_well_column
from petroreport.intake.signatures import format_of, not_read
from petroreport.intake.zips import members_of
from petroreport.messages.errors import InputError, Where
from petroreport.project.starter.yaml_lines import relative
from petroreport.quantities import units
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.reader import Source

NO_LABEL = WellLabel("", "")
_COARSEST_LOG = 2.0  # m or ft between samples; a LAS file with a longer step may be a survey
_OF_A_REPORT = ("manifest.json", "field-report.json")


class Item(NamedTuple):
    """A log or a table. One file may hold several, as sheets or as the rows of several wells."""

    path: Path  # through the zip, if it is in one
    in_zip: Path | None
    place: tuple[str, ...]  # its folders within the delivery, and its name
    kind: str = ""  # logs, or the key of a table in the well file
    label: WellLabel = NO_LABEL
    depth_unit: str = ""
    sheet: str = ""
    rows_of: str = ""  # the well, in a table of the logs of several

    def __str__(self) -> str:
        return "/".join(self.place) + (f", sheet {self.sheet}" if self.sheet else "")

    @property
    def identity(self) -> tuple[str, str, str]:
        return os.path.realpath(self.path), self.sheet, self.rows_of

    def options(self) -> dict[str, str]:
        member = self.path.relative_to(self.in_zip).as_posix() if self.in_zip else ""
        options = {"member": member, "sheet": self.sheet, "well": self.rows_of}
        return {key: value for key, value in options.items() if value}

    def entry(self, folder: Path) -> dict[str, Any]:
        """Its keys, for a YAML file in `folder`."""
        return {"file": relative(self.in_zip or self.path, folder), **self.options()}

    def source(self) -> Source:
        file = self.in_zip or self.path
        # By the path that the well files will give it, so that it is parsed once for them all.
        return Source(file.parent.resolve() / file.name, file.name, Where(file), self.options())


def item_of(source: Source, kind: str) -> Item:
    """A file that a well file names already."""
    member, file = source.options.get("member"), Path(os.path.realpath(source.path))
    path, in_zip = (file / member, file) if member else (file, None)
    sheet, well = source.options.get("sheet", ""), source.options.get("well", "")
    item = Item(path, in_zip, path.parts[-2:], kind, sheet=sheet)
    if kind != "logs":
        return item
    return item._replace(label=WellLabel(well, ""), rows_of=well) if well else _labelled(item)


def items_in(delivery: Path, ours: Path, unread: list[str]) -> list[Item]:
    """`ours` is the folder being written. A line for each file of no use goes to `unread`."""
    items = []
    for file in _files(delivery, ours, unread):
        try:
            found = _contents(file)
        except InputError as error:
            unread.append(f"{file}: {error.problems[0].message}")
            continue
        items += found
        if not found:
            unread.append(f"{file}: neither logs nor a table that is understood")
    return items


def _files(delivery: Path, ours: Path, unread: list[str]) -> Iterator[Item]:
    for path in _on_disk(delivery, ours.resolve()) if delivery.is_dir() else [delivery]:
        place = path.relative_to(delivery).parts
        try:
            members = members_of(path) if format_of(path) == "zip" else None
        except InputError as error:
            unread.append(f"{path.name}: {error.problems[0].message}")
            continue
        if members is None:
            yield Item(path, None, place)
        else:
            yield from (Item(x, path, (*place, *x.relative_to(path).parts)) for x in members)


def _on_disk(top: Path, ours: Path) -> Iterator[Path]:
    for folder, inner, names in os.walk(top):
        is_report = any(name in names for name in _OF_A_REPORT)
        if Path(folder) != top and (is_report or Path(folder).resolve() == ours):
            inner.clear()
            continue
        inner[:] = sorted(name for name in inner if not name.startswith((".", "__")))
        for path in (Path(folder, name) for name in sorted(names, key=natural_order)):
            is_ours = path.suffix.lower() in YAML_SUFFIXES or path.name.endswith(".schema.json")
            if path.is_file() and not is_ours and not path.name.startswith((".", "~$")):
                yield path


def natural_order(name: str) -> list[str]:
    """Run 2 comes before run 10."""
    return [part.zfill(12) for part in re.split(r"(\d+)", name.casefold())]


def _contents(file: Item) -> list[Item]:
    file_format = format_of(file.path)
    if file_format == "other":
        raise not_read(file.path)
    if file_format == "zip":
        return []
    if file_format == "LAS" and _is_finely_sampled(header_of_las(file.path)):
        return [_labelled(file._replace(kind="logs"))]
    found = tables_by_kind(file.path)
    items = []
    for kind, table in found:
        item = file._replace(kind=kind, sheet=table.sheet if table and len(found) > 1 else "")
        items += _logs_by_well(item, table) if kind == "logs" else [_told_from_special(item)]
    if not found and (key := special_core_key(file.source())):
        return [file._replace(kind=key)]
    return items


def _told_from_special(item: Item) -> Item:
    """Special core has depths, porosities and pressures too."""
    if item.kind in ("core", "pressures") and (key := special_core_key(item.source())):
        return item._replace(kind=key)
    return item


def _is_finely_sampled(header: Dataset | None) -> bool:
    """Then it holds logs, and its data need not be read to know it."""
    step = header.item("STEP") if header else None
    return step is not None and 0 < abs(number_in(step.value) or 0) <= _COARSEST_LOG


def _logs_by_well(item: Item, table: Table | None) -> list[Item]:
    if table is None or table.indexed:
        return [_labelled(item)]
    scales = (units.depth_scale(column.heading.unit) for column in table.columns)
    item = item._replace(depth_unit=next((scale[1] for scale in scales if scale), ""))
    column = next(filter(is_well_column, table.columns), None)
    names = list(filter(None, dict.fromkeys(column.texts()))) if column else []
    return [
        item._replace(label=WellLabel(name, ""), rows_of=name if len(names) > 1 else "")
        for name in names
    ] or [item]


def _labelled(item: Item) -> Item:
    header = header_of_las(item.path) if format_of(item.path) == "LAS" else None
    if header is None:
        return item._replace(label=next(iter(wells_named_in(item.path)), NO_LABEL))
    label, start, api = label_of(header), header.item("STRT"), header.item("API")
    if api and is_api_number(api.value) and not is_api_number(label.number):
        label = label._replace(number=api.value)
    scale = units.depth_scale(start.unit) if start else None
    return item._replace(label=label, depth_unit=scale[1] if scale else "")
