"""Tables that a step declares for itself. Each is read once, when the well is loaded."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from petroreport.errors import Problems
from petroreport.inputs.well import WellData
from petroreport.wellfile.fields import Field
from petroreport.wellfile.reader import Source, WellFile


@dataclass(frozen=True)
class StepTable:
    keys: Mapping[str, Field]  # `file`, and those that say how to read it
    read: Callable[[Source, WellData, WellFile], Any]


def with_tables(data: WellData, file: WellFile, declared: Mapping[str, StepTable]) -> WellData:
    """A table that `data` already holds is read again only if its keys have changed."""
    held = data.tables
    problems, tables = Problems(), {}
    for step, source in file.sources.items():
        before, content = held.get(step, (None, None))
        if before and (before.path, before.options) == (source.path, source.options):
            tables[step] = source, content
        elif step in declared:
            with problems.collect():
                tables[step] = source, declared[step].read(source, data, file)
    problems.raise_any()
    return replace(data, tables=tables) if tables or held else data
