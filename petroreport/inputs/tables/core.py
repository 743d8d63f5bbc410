"""Core plugs, brought to log depth and to the stress of the reservoir when the well file asks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any

import numpy as np

from petroreport.inputs.logs.edits.matching import correlation, log_at, match
from petroreport.inputs.readers.dataset import Cells
from petroreport.inputs.tables.core_and_reference import (
    CORE,
    CORE_AS_NAMED,
    GRAIN_DENSITY,
    note_if_outside,
    read_curves,
)
from petroreport.inputs.tables.core_corrections import corrected
from petroreport.inputs.tables.laws import core as laws
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.well import Array, Core, CoreRun, Rows, WellData, frozen
from petroreport.messages.errors import refuse, suggest
from petroreport.messages.notices import Notice
from petroreport.messages.phrases import phrase
from petroreport.quantities.units import Length, convert_depth
from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import Source

AUTO = "auto"
_REACH = Length(3.0, "m")
_LONGEST_REACH = 50.0  # metres
# Whether each log rises or falls with porosity; the sharpest first.
_SENSE = {"RHOB": -1, "DT": 1, "NPHI": 1, "GR": -1}


def read_core(source: Source, data: WellData, setting: Setting) -> Core:
    """`data` holds the logs, edited and checked."""
    options: Any = source.options
    found = read_curves(source, CORE_AS_NAMED if "curves" in options else CORE, setting)
    laws.check_shift(found.table)
    laws.check_slippage(found.table)
    laws.check_stress(found.table)
    for key in ("phie", "phit"):
        laws.check_one_unit(found.table, key)
    grain_density = found.curves.pop(GRAIN_DENSITY, None)
    core = Core(
        options.get("name", ""),
        found.depth,
        found.curves,
        found.depth,
        _runs(found.table, found.rows),
        grain_density,
        below={column: found.limits[column].below for column in found.curves},
        above={column: found.limits[column].above for column in found.curves},
    )
    core = corrected(core, options, setting.notices)
    if "shift" in options:
        core = _shifted_runs(core, options, data, setting.notices)
    note_if_outside(core.depth, data.depth, found.table)
    return _by_depth(core)


def _runs(read: ReadTable, rows: Rows) -> Cells:
    """The name of each plug's run."""
    if "run" not in read:
        return np.full(rows.size, "1", dtype=object)
    column = read.column("run")
    labels = [re.sub(r"^(\d+)[.,]0+$", r"\1", label) for label in column.filled_down()]
    if not labels[first := int(rows.min())]:
        raise refuse(
            read.where(first), "core_no_first_run", column=column.name, skip=read.skip(first)
        )
    return np.array(labels, dtype=object)[rows]


def _by_depth(core: Core) -> Core:
    """Runs that were moved by different amounts may now overlap."""
    order = np.argsort(core.depth, kind="stable")

    def ordered(curves: Mapping[str, Array]) -> Mapping[str, Array]:
        return MappingProxyType({name: frozen(values[order]) for name, values in curves.items()})

    return replace(
        core,
        depth=frozen(core.depth[order]),
        curves=ordered(core.curves),
        below=ordered(core.below),
        above=ordered(core.above),
        drilled=frozen(core.drilled[order]),
        run=core.run[order],
        grain_density=None if core.grain_density is None else frozen(core.grain_density[order]),
    )


def _shifted_runs(core: Core, options: Entries, data: WellData, notices: list[Notice]) -> Core:
    """Takes each run from the driller's depths to the log's."""
    wanted = _wanted(options, list(dict.fromkeys(core.run)))
    column, role = _compared(core, options, data)
    if AUTO in wanted.values() and not (column and role):
        lack = phrase("core_needs_log") if column else phrase("core_needs_porosity")
        raise refuse(options.place("shift"), "core_shift_needs", lack=lack)
    plugs = core.curves.get(column, core.depth * np.nan)
    plugs = np.log10(np.where(plugs > 0, plugs, np.nan)) if column == "PERM" else plugs
    log = _SENSE[role] * data.logs[role] if role else data.depth * np.nan
    reach, runs, depth = _reach(options, data), [], core.drilled.copy()
    for name, typed in wanted.items():
        own = core.run == name
        runs.append(_run(name, typed, core.drilled[own], plugs[own], log, reach, data))
        depth[own] = (depth[own] + runs[-1].shift).round(6)
    if left := [run.name for run in runs if wanted[run.name] == AUTO and run.basis != "found"]:
        notices.append(Notice("core_unmatched", {"runs": left, "count": len(left)}))
    if worse := [run.name for run in runs if run.correlations[1] < run.correlations[0] - 0.2]:
        notices.append(Notice("core_shift_worse", {"runs": worse, "count": len(worse)}))
    matched = (column, role) if column and role else ()
    return replace(core, depth=depth, runs=tuple(runs), matched=matched)


def _run(
    name: str, typed: Any, at: Array, plugs: Array, log: Array, reach: float, data: WellData
) -> CoreRun:
    if typed == AUTO:
        found = match(at, plugs, data.depth, log, reach, data.depth_unit)
        shift, basis = found.shift if found.verdict == "found" else 0.0, found.verdict
    else:
        shift, basis = (data.length(typed), "given") if typed else (0.0, "none")
        reach = min(max(reach, 1.2 * abs(shift)), 20 * reach)
        found = match(at, plugs, data.depth, log, reach, data.depth_unit)
    before, after = (
        np.nan if found.verdict == "few" else correlation(plugs, log_at(data.depth, log, at + by))
        for by in (0, shift)
    )
    quality = float(before), float(after)
    return CoreRun(name, float(at[0]), float(at[-1]), at.size, shift, basis, found, quality)


def _wanted(options: Entries, names: Sequence[str]) -> dict[str, Any]:
    """For each run: auto, a length, or None if it is to stay where it is."""
    typed, where = options["shift"], options.place("shift")
    has_runs = "run" in options or "run" in options.get("headings", ())
    fix = phrase("core_runs_are", runs=list(names)) if has_runs else phrase("core_name_runs")
    if isinstance(typed, Mapping):
        if unknown := [name for name in typed if name not in names]:
            fix = suggest(unknown[0], names) if has_runs else fix
            raise refuse(where, "core_no_such_run", run=unknown[0], fix=fix)
        return {name: typed.get(name) for name in names}
    if isinstance(typed, tuple):
        if len(typed) != len(names):
            raise refuse(where, "core_shift_count", shifts=len(typed), runs=len(names), fix=fix)
        return dict(zip(names, typed, strict=True))
    return dict.fromkeys(names, typed)


def _compared(core: Core, options: Entries, data: WellData) -> tuple[str, str]:
    """The plugs' curve, and the first log that was run over about as many of them as any."""
    column = next((name for name in ("PHIT", "PHIE", "PERM") if name in core.curves), "")
    if "match" in options:
        if (role := options["match"].upper()) not in data.logs:
            raise refuse(options.place("match"), "core_match_absent", role=role)
        return column, role
    counts = {
        role: np.isfinite(log_at(data.depth, data.logs[role], core.drilled)).sum()
        for role in _SENSE
        if role in data.logs and role != "GR"
    }
    return column, next((x for x, n in counts.items() if n >= 0.7 * max(counts.values())), "")


def _reach(options: Entries, data: WellData) -> float:
    reach = data.length(options.get("max_shift", _REACH))
    if convert_depth(reach, data.depth_unit, "m") > _LONGEST_REACH:
        raise refuse(options.place("max_shift"), "core_reach_too_long", limit=_LONGEST_REACH)
    return reach
