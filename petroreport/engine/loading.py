"""From a path to a `Well`, with every fault of the well file reported in one go."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from petroreport.engine.distributions import read_settings
from petroreport.engine.plan import check_steps
from petroreport.inputs.load import read_data
from petroreport.inputs.logs.logset import ReadLogs, read_logs
from petroreport.inputs.well import Well, WellData
from petroreport.inputs.zones import assemble
from petroreport.messages.errors import InputError, Problems, for_each, refuse
from petroreport.messages.phrases import phrase
from petroreport.plugin.registry import broken_plugins, load_plugins
from petroreport.steps import METHODS, STEPS
from petroreport.steps.base.declaration import PER_WELL, StepTable
from petroreport.views.plots import CROSSPLOTS
from petroreport.views.track_maker import TRACKS
from petroreport.wellfile.fields import Field, Raw, Record, Schema
from petroreport.wellfile.keys import well_file_keys
from petroreport.wellfile.naming import YAML_SUFFIXES
from petroreport.wellfile.reader import Locate, Source, WellFile, beside, read_keys
from petroreport.wellfile.report_keys import report_keys
from petroreport.wellfile.yamltree import Node

_SECTIONS = ("report", "well")  # whose keys are easily typed at the top level


@dataclass(frozen=True)
class _StepOrFile(Raw):
    step: str

    def schema(self) -> Schema:
        return {"anyOf": [{"type": "string"}, {"$ref": f"#/definitions/{self.step}"}]}


class _WellFileKeys(Record):
    def refusal_of_key(self, key: str, node: Node, name: str) -> InputError:
        """A key that is typed outside its section or its step is told where it belongs."""
        parameter = key.lower()
        for section in _SECTIONS:
            keys = self.fields[section]
            if isinstance(keys, Record) and parameter in keys.fields:
                value = node.value if isinstance(node.value, str) else "..."
                example = f"{section}: {{{parameter}: {value}}}"
                fix = phrase("put_under_its_section", section=section, example=example)
                return refuse(node.where, "unknown_key", key=key, fix=fix)
        steps = [
            step
            for step, methods in METHODS.items()
            if any(method.param(parameter) for method in methods.values())
        ]
        if not steps or not isinstance(node.value, str):
            return super().refusal_of_key(key, node, name)
        if len(steps) == 1:
            fix = phrase("put_under_its_step", example=f"{steps[0]}: {{{parameter}: {node.value}}}")
        else:
            fix = phrase("put_under_one_of_steps", steps=steps)
        return refuse(node.where, "unknown_key", key=key, fix=fix)


def _tables() -> dict[str, StepTable]:
    return {name: step.table for name, step in STEPS.items() if step.table}


def _table_keys(step: str) -> Mapping[str, Field]:
    table = STEPS[step].table
    return table.keys if table else {}


def well_file_record() -> Record:
    """The keys of a well file, with those of every plug-in that has been declared by now."""
    load_plugins()
    keys = well_file_keys(STEPS, report_keys(tuple(TRACKS), tuple(CROSSPLOTS)))
    with_tables = {step: _StepOrFile(step) for step in _tables()}
    return _WellFileKeys({**keys.fields, **with_tables}, keys.required)


WELL_FILE = well_file_record()


def read_well_file(path: Path, problems: Problems, **options: Any) -> WellFile:
    """`options` are those of `read_keys`."""
    keys = well_file_record()
    return read_keys(keys, {step: _table_keys(step) for step in STEPS}, path, problems, **options)


def well_file_in(folder: Path) -> Path | None:
    candidates = (folder / f"well{suffix}" for suffix in YAML_SUFFIXES)
    return next((path for path in candidates if path.is_file()), None)


def load_well(
    path: Path,
    locate: Locate = beside,
    read: ReadLogs = read_logs,
    depth_unit: str | None = None,
    text: str | None = None,
) -> Well:
    """`path` is a well file, the folder that holds one, or a bare log file.

    With `text` to stand in for it, the well file need not exist.
    """
    if path.is_dir():
        found = well_file_in(path)
        if found is None:
            raise refuse(path, "folder_without_well_file")
        path = found
    problems = Problems()
    file = _check(
        read_well_file(path, problems, locate=locate, depth_unit=depth_unit, text=text), problems
    )
    # Faults in the steps do not stop the data from being read, so zones are checked as well.
    reads = ("logs", "depth_unit", "curves", "aliases", "tops", "zones")
    is_valid = all(key in file.settings for key in reads if key in file.settings.places)
    if is_valid and _has_files(file):
        with problems.collect():
            well = assemble(file, _with_tables(read_data(file, read), file))
    problems.raise_any()
    return well


def revise_well(well: Well, text: str) -> Well:
    """The well with another text for its well file, without reading its data again."""
    problems = Problems()
    file = _check(read_well_file(well.file.path, problems, text=text), problems)
    problems.raise_any()
    return assemble(file, _with_tables(well.data, file))


def _with_tables(data: WellData, file: WellFile) -> WellData:
    """A step's table that `data` already holds is read again only if its keys have changed."""

    def table(step: str) -> tuple[Source, Any]:
        source, (before, content) = file.sources[step], data.tables.get(step, (None, None))
        if before and (before.path, before.options) == (source.path, source.options):
            return source, content
        return source, _tables()[step].read(source, data, file)

    tables = for_each((step for step in file.sources if step in _tables()), table)
    is_as_before = list(tables) == list(data.tables) and all(
        source == data.tables[step][0] and content is data.tables[step][1]
        for step, (source, content) in tables.items()
    )
    # The same object keeps all that has been worked out from it.
    return data if is_as_before else replace(data, tables=tables)


def _has_files(file: WellFile) -> bool:
    has_tops = "tops" in file.sources or "tops" not in file.settings
    return has_tops and 0 < len(file.logs) == len(file.settings.get("logs", ()))


def _check(file: WellFile, problems: Problems) -> WellFile:
    with problems.collect():
        _check_whole_well_keys(file)
        check_steps(file, problems)
    if "uncertainty" in file.settings:
        with problems.collect():
            read_settings(file.settings["uncertainty"])
    if problems and (broken := broken_plugins()):
        with problems.collect():
            raise InputError(*broken)
    return file


def _check_whole_well_keys(file: WellFile) -> None:
    """Zones cannot change a step that runs once, nor can zones or cases change a step's table."""
    cases = list(file.section("cases").values())
    zones = [*file.zone_layers, *(z for case in cases for z in case.get("zones", {}).values())]
    for layers, whole_steps in ((zones, PER_WELL), (cases, set[str]())):
        for layer, step in ((x, step) for x in layers for step in STEPS if step in x):
            node, keys = layer[step], _table_keys(step)
            is_file = bool(keys) and isinstance(node.value, str) and "." in node.value
            if step in whole_steps or is_file or keys.keys() & map(str.lower, node.entries):
                what = step if step in whole_steps else phrase("table_of_step", step=step)
                raise refuse(node.where, "set_once_for_the_well", what=what)
