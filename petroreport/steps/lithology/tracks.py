"""The minerals as a track, and how well they fit the logs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.plugin import Shade, Trace, Tracks, track
from petroreport.plugin import palette as ink
from petroreport.results.minerals import Mineral, minerals_used
from petroreport.steps.base import thresholds
from petroreport.steps.base.matrix import AUTO_MATRIX, Matrix
from petroreport.steps.base.minerals import catalogue
from petroreport.steps.base.trends import Drifting, running_mean
from petroreport.steps.flags import flagged_rock

_KEROGEN = Mineral("kerogen", colour="#4a3b2a")
_MIXED = Mineral("mixed-carbonate", colour="#b9c4dc")
_LEAST_LIMESTONE_PE = 3.6  # calcite reads 5.1; dolomite with chert reads under 3.1


@track("minerals", 100)
def _minerals_track(t: Tracks) -> Iterator[Any]:
    """Volumes stacked from the left; the white that remains is porosity."""
    edge: Trace | float = 0.0
    running = np.zeros(t.result.depth.size)
    for mineral, volume in _volumes(t):
        if not np.any(volume > 0.002):
            continue
        running = running + volume
        trace = Trace(mineral.column, "", "v/v", running, 0, 1, ink.MUTED, "hidden")
        hatch = ink.CLAY_HATCH if mineral.clay else ink.HATCHES.get(mineral.name.split("-")[0], "")
        yield from (
            trace,
            Shade(edge, trace, mineral.colour, t.text.mineral(mineral.name), hatch),
        )
        edge = trace
    for other in t.others(t.trace("VCL", (0, 1), ink.INK), "VCL"):
        yield replace(other, label=f"{other.label} Vcl")


def _volumes(t: Tracks) -> list[tuple[Mineral, Any]]:
    """With no mineral model, rock is clay and a matrix: named, if the logs chose it."""
    columns, missing = t.result.columns, np.full(t.result.depth.size, np.nan)
    minerals = {m.column: m for m in minerals_used(t.result).values() if m.column in columns}
    solved = np.isfinite(sum(columns[column] for column in minerals) + np.zeros(missing.size))
    solved &= bool(minerals)
    phie = np.where(solved, 0, columns.get("PHIE", missing))
    clay = np.where(solved, 0, np.minimum(columns.get("VCL", missing), 1 - phie))
    volumes = {key: np.where(solved, columns[key], 0 * clay) for key in minerals}
    plain = catalogue()["clay"]
    volumes[plain.column] = volumes.get(plain.column, 0) + clay
    matrix, rest = Mineral("matrix", colour="#efe3b8"), np.where(solved, 0, 1 - phie - clay)
    if t.result.records("toc") and _KEROGEN.column not in minerals:
        kerogen = np.minimum(np.nan_to_num(columns[_KEROGEN.column]), rest)
        minerals[_KEROGEN.column], volumes[_KEROGEN.column] = _KEROGEN, kerogen
        rest = rest - kerogen
    for zone, record, found in t.result.found(Matrix):
        if (
            record.method.step == "porosity"
            and record.found(Drifting)
            and record.method.param("matrix") is AUTO_MATRIX
        ):
            for mineral, rows in _as_drawn(t, found, zone.rows):
                own = np.zeros(rest.size)
                own[zone.rows] = rows
                minerals[mineral.column] = mineral
                volumes[mineral.column], rest = (
                    volumes.get(mineral.column, 0) + own * rest,
                    (1 - own) * rest,
                )
    volumes[matrix.column] = rest
    ordered = {plain.column: plain} | minerals | {matrix.column: matrix}
    return flagged_rock(t.result, [(m, volumes[column]) for column, m in ordered.items()], solved)


def _as_drawn(t: Tracks, matrix: Matrix, rows: slice) -> Iterator[tuple[Mineral, Any]]:
    """Cherty dolomite reads as limestone on density and neutron. Only its Pe differs."""
    data = t.result.well.data
    for index, mineral in enumerate(matrix.minerals):
        own = matrix.index == index
        if mineral.name == "calcite" and "PEF" in data.logs:
            in_bed = np.full(data.depth.size, np.nan)
            in_bed[rows] = np.where(own, data.logs["PEF"][rows], np.nan)
            pe = running_mean(data, in_bed, thresholds.BED_LENGTH / 2)[rows]
            yield _MIXED, own & (pe < _LEAST_LIMESTONE_PE)
            own = own & ~(pe < _LEAST_LIMESTONE_PE)
        yield mineral, own


@track("misfit", 140, room="supporting")
def _misfit_track(t: Tracks) -> Iterator[Any]:
    yield (misfit := t.trace("MISFIT", (0, 5), ink.RED))
    if misfit:
        yield Shade(0.0, misfit, "#f8dcd6")
