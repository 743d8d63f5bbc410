"""The well that a draft of the well file describes, read again only as far as it must be."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.app.edits.editor import as_list, get
from petroreport.app.edits.rewrite import tree_of
from petroreport.app.edits.yaml_text import Tree
from petroreport.engine.loading import load_well, read_well_file, revise_well
from petroreport.inputs.load import read_data
from petroreport.inputs.logs.header import overridden_values
from petroreport.inputs.logs.logset import KeptLogs, LogSet
from petroreport.inputs.well import Well
from petroreport.inputs.zones import assemble
from petroreport.messages.errors import Problems
from petroreport.steps import STEPS
from petroreport.wellfile.reader import WellFile

# Any other key is taken to change what is read, so that a new one can never give stale numbers.
_AFTER_READING = {*STEPS, "zones", "cases", "uncertainty", "intervals", "report", "define"}
_AFTER_THE_LOG_FILES = {"edits", "quality", "tops", "survey", "core", "pressures", "has_tops"}


def _what_is_read(text: str) -> Tree:
    """The settings on which the reading of the well's files depends."""
    tree = tree_of(text)
    read = {key.lower(): value for key, value in tree.items() if key.lower() not in _AFTER_READING}
    read["report"] = get(get(tree, "report") or {}, "depth_unit")
    read["has_tops"] = any(get(zone, "top") for zone in as_list(get(tree, "zones")))
    return read


def _of_the_log_files(text: str, file: WellFile) -> Tree:
    """Of a large array, only the elements that some key names are read."""
    read = _what_is_read(text) | {"elements": file.naming_elements}
    return {key: value for key, value in read.items() if key not in _AFTER_THE_LOG_FILES}


def zone_limits(well: Well) -> list[tuple[float, float]]:
    return [(zone.top, zone.base) for zone in well.zones]


def _what_bears_on_reading(well: Well) -> object:
    """The choice among curves, bit sizes and data warnings all depend on the zones, and a header
    value is doubted only while no step gives its own."""
    return zone_limits(well), overridden_values(well.file)


def _are_equal(one: Any, other: Any) -> bool:
    """Compares arrays too. Data that is read again and is equal keeps the engine's results."""
    if one is other or type(one) is not type(other):
        return one is other
    if isinstance(one, np.ndarray):
        return bool(one.shape == other.shape and one.tobytes() == other.tobytes())
    if is_dataclass(one):
        names = (field.name for field in fields(one) if field.init)
        return all(_are_equal(getattr(one, name), getattr(other, name)) for name in names)
    if isinstance(one, Mapping):
        return [*one] == [*other] and _are_equal([*one.values()], [*other.values()])
    if isinstance(one, list | tuple):
        return len(one) == len(other) and all(map(_are_equal, one, other))
    return bool(one == other)


class Reader:
    def __init__(self, path: Path, text: str) -> None:
        self._path, self._logs = path, KeptLogs()
        self.first = revise_well(load_well(path, read=self._logs), text)
        self._logs_for: Tree | None = _of_the_log_files(text, self.first.file)

    def well(self, text: str, before: Well, text_before: str, *, exact: bool) -> Well:
        if _what_is_read(text) != _what_is_read(text_before):
            return self._read(text)
        well = revise_well(before, text)
        if well.file.naming_elements != before.file.naming_elements:
            return self._read(text)
        if exact and _what_bears_on_reading(well) != _what_bears_on_reading(before):
            data = read_data(well.file, self._kept(text, well.file))
            if not _are_equal(replace(data, tables=well.data.tables), well.data):
                return revise_well(assemble(well.file, data), text)  # which reads the steps' tables
        return well

    def log_files(self, well: Well, text: str) -> LogSet:
        return self._kept(text, well.file)(well.file, Problems(), [])

    def _read(self, text: str) -> Well:
        problems = Problems()
        file = read_well_file(self._path, problems, text=text)
        problems.raise_any()
        try:
            return revise_well(assemble(file, read_data(file, self._kept(text, file))), text)
        except Exception:
            self._logs_for = None  # what was kept has forgotten the faults found in reading it
            raise

    def _kept(self, text: str, file: WellFile) -> KeptLogs:
        if (wanted := _of_the_log_files(text, file)) != self._logs_for:
            self._logs, self._logs_for = KeptLogs(), wanted
        return self._logs
