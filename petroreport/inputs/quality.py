"""Checks that find doubtful readings. They change none unless the well file says so."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from petroreport.inputs import units
from petroreport.inputs.frames import Frame
from petroreport.inputs.merging import GAP_STEPS, usual_step
from petroreport.inputs.model import Array
from petroreport.inputs.readers.dataset import Mask
from petroreport.inputs.roles import ROLES
from petroreport.inputs.scope import Scope
from petroreport.notices import Level, Notice

WASHOUT = 2.0  # inches over the bit
DENSITY_CORRECTION = 0.15  # g/cm3, of either sign
# Tools that must touch the borehole wall, or that read the mud when they do not.
PAD_LOGS = ("RHOB", "NPHI", "PEF", "RMICRO", "RXO", "MINV", "MNOR")

# The least jump that counts as a spike, in canonical units; decades for resistivity.
_SPIKES = {"GR": 75, "CGR": 75, "RHOB": 0.35, "NPHI": 0.2, "DT": 35, "PEF": 3, "SP": 50}
_SPIKES |= dict.fromkeys(("RT", "RDEEP", "RMED", "RSHAL"), 1.0)
_SPIKE_STEP = 0.5  # metres; with wider sampling, one sample can be a real bed
_FLAT_SAMPLES, _FLAT_METRES = 20, 5.0
_MAY_BE_FLAT = ("BS", "CALI", "DRHO", "SP")
_MATERIAL_SHARE = 0.02  # of the samples in the zones; more than this can move a zone's result


def check_depths(frames: Sequence[Frame], depth: Array, scope: Scope) -> list[Notice]:
    notices = []
    for frame in frames:
        notices += scope.notice("depths_repeated", frame.repeated, "note", file=frame.file)
        notices += scope.notice("depths_conflict", frame.conflicting, "warning", file=frame.file)
        notices += scope.notice("depths_disordered", frame.disordered, "warning", file=frame.file)
    wide = np.flatnonzero(np.diff(depth) > GAP_STEPS * usual_step(depth))
    zones = np.array(scope.spans)
    # Only the part of a gap that lies inside a zone is thickness lost.
    reach = np.concatenate([[0], np.cumsum(zones[:, 1] - zones[:, 0])])
    edges, zoned = zones.ravel(), np.repeat(reach, 2)[1:-1]
    lost = np.interp(depth[wide + 1], edges, zoned) - np.interp(depth[wide], edges, zoned)
    wide, lost = (
        wide[lost > GAP_STEPS * usual_step(depth)],
        lost[lost > GAP_STEPS * usual_step(depth)],
    )
    if wide.size:
        top, base = round(float(depth[wide[0]]), 2), round(float(depth[wide[-1] + 1]), 2)
        values = {"count": wide.size, "top": top, "base": base, "unit": scope.unit}
        level: Level = "warning" if lost.sum() > _MATERIAL_SHARE * reach[-1] else "note"
        notices.append(
            Notice("depth_gaps", values | {"length": round(float(lost.sum()), 2)}, level)
        )
    return notices


def check_logs(
    logs: dict[str, Array], depth: Array, scope: Scope, settings: Mapping[str, Any]
) -> list[Notice]:
    """Adds BAD_HOLE to `logs`, and removes from them what `settings` asks to have removed."""
    step = units.convert_depth(usual_step(depth), scope.unit, "m")
    checks = _Checks(logs, depth, scope)
    notices = checks.report("curve_gaps", {role: _inner_gaps(v) for role, v in logs.items()})
    flat = {role: flat_lines(v, step) for role, v in logs.items() if role not in _MAY_BE_FLAT}
    notices += checks.report("flat_lines", flat)
    if step <= _SPIKE_STEP:
        found = {role: spikes(role, logs[role]) for role in _SPIKES if role in logs}
        is_removed = settings.get("spikes") == "remove"
        notices += checks.report("spikes_removed" if is_removed else "spikes", found)
        if is_removed:
            checks.remove(found)
    return notices + checks.bad_hole(settings)


class _Checks:
    def __init__(self, logs: dict[str, Array], depth: Array, scope: Scope) -> None:
        self._logs, self._depth, self._scope = logs, depth, scope
        self._inside = scope.holds(depth)

    def _level(self, masks: Sequence[Mask]) -> Level:
        worst = max((np.sum(mask & self._inside) for mask in masks), default=0)
        return "warning" if worst > _MATERIAL_SHARE * self._inside.sum() else "note"

    def report(self, code: str, found: Mapping[str, Mask]) -> list[Notice]:
        depths = {role: self._depth[mask] for role, mask in found.items()}
        return self._scope.curves_notice(code, depths, self._level(list(found.values())))

    def remove(self, found: Mapping[str, Mask]) -> None:
        for role, mask in found.items():
            self._logs[role] = np.where(mask, np.nan, self._logs[role])

    def bad_hole(self, settings: Mapping[str, Any]) -> list[Notice]:
        logs, tests = self._logs, {}
        if "CALI" in logs and "BS" in logs:
            tests["washout"] = logs["CALI"] - logs["BS"], settings.get("washout", WASHOUT)
        if "DRHO" in logs:
            tests["density_correction"] = (
                abs(logs["DRHO"]),
                settings.get("drho", DENSITY_CORRECTION),
            )
        if not tests:
            is_asked = any(key in settings for key in ("bad_hole", "washout", "drho"))
            return [Notice("bad_hole_unknown")] if is_asked else []
        notices, bad = [], np.zeros(self._depth.shape, dtype=bool)
        for code, (excess, limit) in tests.items():
            over = excess > limit + 1e-9
            bad |= over
            notices += self._scope.notice(code, self._depth[over], self._level([over]), limit=limit)
        is_known = np.any([np.isfinite(excess) for excess, _ in tests.values()], axis=0)
        logs["BAD_HOLE"] = np.where(is_known, bad, np.nan)
        if settings.get("bad_hole") == "remove":
            found = {role: bad & np.isfinite(logs[role]) for role in PAD_LOGS if role in logs}
            notices += self.report("bad_hole_removed", found)
            self.remove(found)
        return notices


def _inner_gaps(values: Array) -> Mask:
    """Missing readings between a curve's first and last."""
    read = np.isfinite(values)
    inside: Mask = np.logical_or.accumulate(read) & np.logical_or.accumulate(read[::-1])[::-1]
    return inside & ~read


def flat_lines(values: Array, step_metres: float) -> Mask:
    """Long runs of one value: a stuck tool, a clipped scale or a filled gap."""
    run = np.cumsum(np.diff(values, prepend=np.nan) != 0)
    length = np.bincount(run)[run]
    flat: Mask = (length >= _FLAT_SAMPLES) & (length * step_metres >= _FLAT_METRES)
    return flat


def spikes(role: str, values: Array) -> Mask:
    """Single samples that leap away from the two on each side, further than those differ.

    No logging tool resolves a bed one sample thick, so such a reading is not the rock's.
    """
    found = np.zeros(values.shape, dtype=bool)
    if values.size >= 5:
        scaled = np.log10(values) if ROLES[role] is units.RESISTIVITY else values
        window = sliding_window_view(scaled, 5)
        around = window[:, [0, 1, 3, 4]]
        low, high = around.min(axis=1), around.max(axis=1)
        leap = np.maximum(window[:, 2] - high, low - window[:, 2])
        found[2:-2] = (leap > _SPIKES[role]) & (leap > 2 * (high - low))
    return found
