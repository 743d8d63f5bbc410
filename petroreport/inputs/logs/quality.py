"""Checks that find doubtful readings. They change none unless the well file says so."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from petroreport.inputs.logs.frames import Frame
from petroreport.inputs.logs.resampling import GAP_STEPS, covers, usual_step
from petroreport.inputs.reported_depths import MATERIAL_SHARE, Scope
from petroreport.inputs.well import Array, Mask
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES, SPECIAL_ROLES

PAIRS = (("RT", "RDEEP"), ("RXO", "RMICRO"))  # a corrected value and the tool's reading
PARTNER = {role: other for pair in PAIRS for role, other in (pair, pair[::-1])}
WASHOUT = 2.0  # inches over the bit
DENSITY_CORRECTION = 0.15  # g/cm3, of either sign
# Tools that must touch the borehole wall, or that read the mud when they do not.
PAD_LOGS = ("RHOB", "NPHI", "PEF", "RMICRO", "RXO", "MINV", "MNOR")

# The least jump that counts as a spike, in canonical units; decades for resistivity.
_SPIKES = {"GR": 75, "CGR": 75, "RHOB": 0.35, "NPHI": 0.2, "DT": 35, "PEF": 3, "SP": 50}
_SPIKES |= dict.fromkeys(("RT", "RDEEP", "RMED", "RSHAL"), 1.0)
_SPIKE_STEP = 0.5  # metres; with wider sampling, one sample can be a real bed
_FLAT_SAMPLES, _FLAT_METRES = 20, 5.0
_HUNDREDTH_POROSITY = (0.0002, 0.006)  # porosities of 2 to 60 %, divided by 100 twice
_MAY_BE_FLAT = ("BS", "CALI", "DRHO", "SP")
DISPLAY_ONLY = ("RMED", "RSHAL", "DRHO", "URAN")


def check_depths(frames: Sequence[Frame], scope: Scope) -> list[Notice]:
    notices = []
    for frame in frames:
        notices += scope.notice("depths_repeated", frame.repeated, "note", file=frame.file)
        notices += scope.notice("depths_conflict", frame.conflicting, "warning", file=frame.file)
        notices += scope.notice("depths_disordered", frame.disordered, "warning", file=frame.file)
    return notices + _depth_gaps(frames, scope)


def _zoned_thickness_above(depth: Array, spans: Array) -> Array:
    """At each depth, how much of the zones lies above it. `spans` has a top and a base in a row."""
    above_bases = np.cumsum(spans[:, 1] - spans[:, 0])
    above_tops = np.concatenate([[0], above_bases[:-1]])
    above_limits = np.column_stack([above_tops, above_bases])
    return np.asarray(np.interp(depth, spans.ravel(), above_limits.ravel()))


def _depth_gaps(frames: Sequence[Frame], scope: Scope) -> list[Notice]:
    """Spacings that no file samples. Only their part inside a zone is thickness lost."""
    depth = scope.depth
    widest = GAP_STEPS * usual_step(depth)
    middle = (depth[1:] + depth[:-1]) / 2
    gross = sum(base - top for top, base in scope.spans)
    lost = np.diff(_zoned_thickness_above(depth, np.array(scope.spans)))
    is_sampled = np.any([covers(frame.depth, middle) for frame in frames], axis=0)
    gaps = np.flatnonzero((lost > widest) & ~is_sampled)
    if not gaps.size:
        return []
    top, base, length = depth[gaps[0]], depth[gaps[-1] + 1], lost[gaps].sum()
    values = {"top": top, "base": base, "length": length}
    found = {name: round(float(value), 2) for name, value in values.items()}
    level: Level = "warning" if length > MATERIAL_SHARE * gross else "note"
    return [Notice("depth_gaps", {**found, "count": gaps.size, "unit": scope.unit}, level)]


def check_logs(logs: dict[str, Array], scope: Scope, settings: Mapping[str, Any]) -> list[Notice]:
    """Adds BAD_HOLE to `logs`, and removes from them what `settings` asks to have removed."""
    step = units.convert_depth(usual_step(scope.depth), scope.unit, "m")
    checked = [role for role in logs if role not in SPECIAL_ROLES]
    gaps = {role: _inner_gaps(role, logs) for role in checked if role != "BS"}
    flat = {role: flat_lines(logs[role], step) for role in checked if role not in _MAY_BE_FLAT}
    notices = _report("curve_gaps", gaps, logs, scope) + _report("flat_lines", flat, logs, scope)
    if "NPHI" in logs:
        suspect = scope.depth[_hundredth_scale(logs["NPHI"], step)]
        notices += scope.notice("neutron_scale", suspect, "warning")
    if step <= _SPIKE_STEP:
        found = {role: spikes(role, logs[role]) for role in _SPIKES if role in logs}
        is_removed = settings.get("spikes") == "remove"
        notices += _report("spikes_removed" if is_removed else "spikes", found, logs, scope)
        if is_removed:
            _remove(found, logs)
    return notices + _bad_hole(logs, scope, settings)


def _report(
    code: str, found: Mapping[str, Mask], logs: Mapping[str, Array], scope: Scope
) -> list[Notice]:
    """A log that no result is computed from cannot make the notice a warning."""
    depths = {role: scope.depth[mask] for role, mask in found.items()}
    minor = (*DISPLAY_ONLY, "RDEEP") if "RT" in logs else DISPLAY_ONLY
    levels = [scope.level(depth) for role, depth in depths.items() if role not in minor]
    return scope.curves_notice(code, depths, "warning" if "warning" in levels else "note")


def _remove(found: Mapping[str, Mask], logs: dict[str, Array]) -> None:
    for role, mask in found.items():
        logs[role] = np.where(mask, np.nan, logs[role])


def hole_tests(
    logs: Mapping[str, Array], settings: Mapping[str, Any]
) -> dict[str, tuple[Array, float]]:
    """Each sign of bad hole that these logs can show, with its limit."""
    tests = {}
    if "CALI" in logs and "BS" in logs:
        tests["washout"] = logs["CALI"] - logs["BS"], settings.get("washout", WASHOUT)
    if "DRHO" in logs:
        tests["density_correction"] = abs(logs["DRHO"]), settings.get("drho", DENSITY_CORRECTION)
    return tests


def exceeds(excess: Array, limit: float) -> Mask:
    return excess > limit + 1e-9  # a reading at the limit passes, however it was rounded


def _bad_hole(logs: dict[str, Array], scope: Scope, settings: Mapping[str, Any]) -> list[Notice]:
    if not (tests := hole_tests(logs, settings)):
        is_asked = any(key in settings for key in ("bad_hole", "washout", "drho"))
        return [Notice("bad_hole_unknown")] if is_asked else []
    notices, bad = [], np.zeros(scope.depth.shape, dtype=bool)
    for code, (excess, limit) in tests.items():
        over = exceeds(excess, limit)
        bad |= over
        notices += scope.notice(code, scope.depth[over], limit=limit)
    is_known = np.any([np.isfinite(excess) for excess, _ in tests.values()], axis=0)
    logs["BAD_HOLE"] = np.where(is_known, bad, np.nan)
    if settings.get("bad_hole") == "remove":
        found = {role: bad & np.isfinite(logs[role]) for role in PAD_LOGS if role in logs}
        notices += _report("bad_hole_removed", found, logs, scope)
        _remove(found, logs)
    return notices


def _inner_gaps(role: str, logs: Mapping[str, Array]) -> Mask:
    """Missing readings between a curve's first and last, unless its pair can stand in."""
    pair = role, PARTNER.get(role, role)
    read = np.any([np.isfinite(logs[name]) for name in pair if name in logs], axis=0)
    has_begun = np.logical_or.accumulate(read)
    goes_on = np.logical_or.accumulate(read[::-1])[::-1]
    gaps: Mask = has_begun & goes_on & ~read
    return gaps


def flat_lines(values: Array, step_metres: float) -> Mask:
    """Long runs of one value: a stuck tool, a clipped scale or a filled gap."""
    run = np.cumsum(np.diff(values, prepend=np.nan) != 0)
    length = np.bincount(run)[run]
    flat: Mask = (length >= _FLAT_SAMPLES) & (length * step_metres >= _FLAT_METRES)
    return flat


def _hundredth_scale(neutron: Array, step_metres: float) -> Mask:
    """A run in fractions, spliced into a curve in percent. Real zero porosity wanders past zero."""
    low, high = _HUNDREDTH_POROSITY
    is_tiny = (neutron > low) & (neutron < high)
    return flat_lines(np.where(is_tiny, 1.0, np.nan), step_metres)


def spikes(role: str, values: Array) -> Mask:
    """Single samples that leap away from the two on each side, further than those differ.

    No logging tool resolves a bed one sample thick, so such a reading is not the rock's.
    """
    found = np.zeros(values.shape, dtype=bool)
    if values.size >= 5:
        scaled = np.log10(values) if ROLES[role] is units.RESISTIVITY else values
        middle = scaled[2:-2]
        around = np.array([scaled[:-4], scaled[1:-3], scaled[3:-1], scaled[4:]])
        low, high = around.min(axis=0), around.max(axis=0)
        leap = np.maximum(middle - high, low - middle)
        found[2:-2] = (leap > _SPIKES[role]) & (leap > 2 * (high - low))
    return found
