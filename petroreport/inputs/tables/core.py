"""Core plugs, brought to log depth and to the stress of the reservoir when the well file asks."""

import re
from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

import numpy as np

from petroreport.errors import refuse
from petroreport.inputs.readers.dataset import Cells, Rows
from petroreport.inputs.tables.core_and_reference import (
    GRAIN_DENSITY,
    named_column,
    note_if_outside,
    read_curves,
)
from petroreport.inputs.tables.core_shifts import shifted_runs
from petroreport.inputs.tables.side_table import Setting, SideTable
from petroreport.inputs.well import Core, WellData, frozen
from petroreport.wellfile.reader import Source

_STRESSED = {"PHIT": "porosity", "PHIE": "porosity", "PERM": "permeability"}


def read_core(source: Source, data: WellData, setting: Setting) -> Core:
    """`data` holds the logs, edited and checked."""
    options: Any = source.options
    side, rows, drilled, curves = read_curves(source, "core", setting)
    run = _runs(side, rows)
    grain_density, factors = curves.pop(GRAIN_DENSITY, None), _overburden(options)
    for column, values in curves.items():
        curves[column] = values * factors.get(_STRESSED.get(column, ""), 1.0)
    core = Core(options.get("name", ""), drilled, curves, drilled, run, factors, grain_density)
    if "shift" in options:
        core = shifted_runs(core, options, data, setting.notices)
    note_if_outside(core.depth, data.depth, side)
    return _by_depth(core)


def _runs(side: SideTable, rows: Rows) -> Cells:
    """The name of each plug's run."""
    options: Any = side.source.options
    if "run" not in options:
        return np.full(rows.size, "1", dtype=object)
    column = named_column(side, options["run"], options.place("run"))
    labels = [re.sub(r"^(\d+)[.,]0+$", r"\1", label) for label in column.filled_down()]
    if not labels[first := int(rows.min())]:
        message = f"the first plug has no run in column {column.name}"
        raise refuse(side.table.where(first), message, "Fill it in.")
    return np.array(labels, dtype=object)[rows]


def _overburden(options: Mapping[str, Any]) -> dict[str, float]:
    typed = options.get("overburden", {})
    return dict(typed) if isinstance(typed, Mapping) else {"porosity": typed}


def _by_depth(core: Core) -> Core:
    """Runs that were moved by different amounts may now overlap."""
    order = np.argsort(core.depth, kind="stable")
    return replace(
        core,
        depth=frozen(core.depth[order]),
        curves=MappingProxyType({name: frozen(x[order]) for name, x in core.curves.items()}),
        drilled=frozen(core.drilled[order]),
        run=core.run[order],
        grain_density=None if core.grain_density is None else frozen(core.grain_density[order]),
    )
