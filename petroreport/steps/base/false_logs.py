"""Readings that are not the rock's: lines that someone drew, steel, and barite in the mud.

A comparison with a missing reading is false. So `x > limit` needs that log to agree, and
`~(x < limit)` only needs it not to object.
"""

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.logs.quality import flat_lines
from petroreport.inputs.well import Array, Mask, WellData
from petroreport.results.record import Origin
from petroreport.results.thickness import bed_thickness
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.trends import (
    metres,
    near,
    percentile,
    roughness,
    running_mean,
    sample_metres,
)

_NEVER_FLAT = ("GR", "CGR", "RHOB", "NPHI", "DT", "RT")  # in rock


def log_of(data: WellData, role: str) -> Array:
    """Missing throughout, if the well has no such log."""
    return data.logs[role] if role in data.logs else np.full(data.depth.size, np.nan)


def logs_of(data: WellData, roles: str) -> list[Array]:
    return [log_of(data, role) for role in roles.split()]


def made_up(data: WellData, role: str) -> Mask:
    """Where a log was drawn and not measured."""
    return _ramp(data, role) | filled(data, role)


def filled(data: WellData, role: str) -> Mask:
    """Where a log holds one value, as when a gap was filled or the tool stuck."""
    if role not in _NEVER_FLAT or role not in data.logs:
        return np.zeros(data.depth.size, bool)
    values = data.logs[role]
    flat = flat_lines(values, sample_metres(data))
    if not flat.any() or not any(_is_measured(data, other) for other in _NEVER_FLAT):
        return np.zeros(data.depth.size, bool)
    # A log pinned at the top of its scale still shows hot shale, or very resistive rock.
    is_pinned = (values == np.nanmax(values)) & (values >= limit.LOWEST_PINS.get(role, np.inf))
    return np.asarray(flat & ~is_pinned)


def _is_measured(data: WellData, role: str) -> bool:
    """Outside its flat stretches it keeps changing, which a model or a blocked log does not."""
    values = log_of(data, role)
    rest = values[np.isfinite(values) & ~flat_lines(values, sample_metres(data))]
    return bool(rest.size >= limit.FEWEST_IN_RAMP and np.mean(np.diff(rest) != 0) > 1 / 2)


def _ramp(data: WellData, role: str) -> Mask:
    """Where a measured log is a straight ramp: a bridged gap, or a trend up to the sea bed."""
    values, depth, step = log_of(data, role), metres(data), sample_metres(data)
    nowhere = np.zeros(depth.size, bool)
    lag = max(round(limit.RAMP_CHORD / step), 1)
    if role not in limit.STRAIGHT_WITHIN or depth.size <= 2 * lag:
        return nowhere
    above, here, below = slice(None, -2 * lag), slice(lag, -lag), slice(2 * lag, None)
    share = (depth[here] - depth[above]) / (depth[below] - depth[above])
    chord = values[above] + share * (values[below] - values[above])
    bend = np.pad(np.abs(values[here] - chord), lag, constant_values=np.nan)
    slope = np.pad(np.abs(values[below] - values[above]), lag)
    straight = (bend <= limit.STRAIGHT_WITHIN[role]) & (slope > 2 * limit.STRAIGHT_WITHIN[role])
    # A measured log bends between nearly every three samples, and a model hardly at all.
    bends = np.abs(np.diff(values, 2)) > limit.STRAIGHT_WITHIN[role] / 2
    if bends.sum() < limit.MEASURED_SHARE * np.isfinite(values).sum():
        return nowhere
    shortest = max(limit.SHORTEST_RAMP, limit.FEWEST_IN_RAMP * step)
    ramp = bed_thickness(straight, depth) >= shortest - 2 * lag * step
    return near(data, ramp, (lag + 0.5) * step) if ramp.any() else nowhere


def ringing(data: WellData) -> Mask:
    """Where the sonic steadily reads steel, and the density does not show rock as fast."""
    dt = log_of(data, "DT")
    is_steady = roughness(data, dt, limit.SHORTEST_PIPE) < limit.RINGING_ROUGHNESS
    steel = _reads_steel(dt) & is_steady & ~_is_tight(data)
    return np.asarray(bed_thickness(steel, metres(data)) >= limit.SHORTEST_RAMP)


def _reads_steel(dt: Array) -> Mask:
    return np.asarray(np.abs(dt - limit.STEEL_DT) < limit.STEEL_DT_MARGIN)


def _is_tight(data: WellData) -> Mask:
    rhob, nphi = logs_of(data, "RHOB NPHI")
    return (rhob > limit.TIGHT_DENSITY) & ~(nphi > limit.TIGHT_NEUTRON)


def barite(data: WellData, shale: Mask) -> Mask:
    """Where the mud raises Pe beyond what calcite, or the shale, can read."""
    pef = log_of(data, "PEF")

    def share_over(most: float, among: Mask) -> Array:
        is_over = np.where(among & np.isfinite(pef), pef > most, np.nan)
        return running_mean(data, is_over, limit.BARITE_LENGTH)

    in_any_rock = share_over(limit.BARITE_PE, np.ones(pef.size, bool)) >= limit.BARITE_SHARE
    return in_any_rock | (share_over(limit.BARITE_SHALE_PE, shale) > 1 / 2)


def casing_shoe(data: WellData) -> tuple[float, Origin] | None:
    """The header's, unless the logs above it are of open hole; else where the pipe shows."""
    depth, signs = data.depth, _signs_of_pipe(data)
    stated = data.header.get("casing_shoe", -np.inf)
    if (above := depth < stated).any() and not _is_open_hole(data, above, signs):
        return stated, "header"
    # The depth down to which the signs most outweigh their absence.
    is_silent = np.isnan(logs_of(data, "DT RHOB NPHI RT CALI")).all(axis=0)
    weights = np.select([signs >= limit.SIGNS_OF_PIPE, is_silent], [1, 0], -limit.OPEN_HOLE_WEIGHT)
    score = np.cumsum(weights)
    last = int(score.argmax())
    is_pipe = score[last] * sample_metres(data) > limit.SHORTEST_PIPE and last < depth.size - 1
    first_open = last + 1 if is_pipe else _where_resistivity_wakes(data)
    return (float(depth[first_open]), "derived") if first_open else None


def _where_resistivity_wakes(data: WellData) -> int | None:
    """The first row of open hole, under a short overlap in which only resistivity shows pipe."""
    rt, nphi, rhob = logs_of(data, "RT NPHI RHOB")
    first = int(np.argmax(rt < limit.ROCK_RT[1]))
    depth = metres(data) - metres(data)[first]
    is_read = np.isfinite(rt + nphi + rhob)
    above, below = is_read & (depth < 0), is_read & (depth >= 0) & (depth < limit.SHORTEST_PIPE)
    if not (above.any() and below.any()) or -depth[above][0] > limit.LONGEST_OVERLAP:
        return None
    is_mud_rock = np.median(nphi[above]) > limit.BLINDED_NEUTRON
    is_mud_rock &= np.median(rhob[above]) > limit.COAL_DENSITY
    is_same_rock = abs(np.median(nphi[above]) - np.median(nphi[below])) < limit.SAME_ROCK_NEUTRON
    least = max(limit.BLINDED_RT, limit.LEAVING_PIPE * float(np.median(rt[below])))
    return first if is_mud_rock and is_same_rock and np.median(rt[above]) > least else None


def steel(data: WellData) -> Mask:
    """Pipe at any depth, as where each of several spliced runs starts inside its casing."""
    signs = _signs_of_pipe(data) >= limit.SIGNS_OF_PIPE
    return np.asarray(bed_thickness(signs, metres(data)) > limit.SHORTEST_PIPE)


def _is_open_hole(data: WellData, above: Mask, signs: NDArray[np.int_]) -> bool:
    """As when runs are spliced under the last one's header: denied, or long and with no sign."""
    if np.mean(_cannot_be_pipe(data)[above]) > 1 / 2:
        return True
    unlogged = np.isnan(log_of(data, "RHOB")) & ("RHOB" in data.logs)
    is_long = above.sum() * sample_metres(data) > limit.LONGEST_OVERLAP
    return bool(is_long and np.mean(((signs > 0) | unlogged)[above]) <= 1 / 2)


def _signs_of_pipe(data: WellData) -> NDArray[np.int_]:
    """How many there are at each depth."""
    dt, rt, medium, caliper, rhob, pef, drho = logs_of(data, "DT RT RMED CALI RHOB PEF DRHO")
    tight = _is_tight(data)
    rings = _reads_steel(dt) & ~tight
    is_wild = (rt > limit.STEEL_RT_RATIO * medium) & (medium < limit.MUD_RT)
    off_scale = (rt < limit.SHORTED_RT) | (((rt > limit.SATURATED_RT) | is_wild) & ~tight)
    blind = off_scale | (np.isnan(rt) & ("RT" in data.logs))
    seeing = np.isfinite(rt) & ~blind
    lowest_pe = percentile(np.where(seeing, pef, np.nan), limit.BARITE_RANK)
    is_barite = (seeing & (rhob > limit.ROCK_DENSITY)) | (lowest_pe > limit.BARITE_EVERYWHERE_PE)
    dense = ((pef > limit.STEEL_PE) & ~is_barite) | (np.abs(drho) > limit.STEEL_DRHO)
    usual_hole = percentile(np.where(seeing, caliper, np.nan), limit.MEDIAN)
    like_the_hole = np.abs(caliper - usual_hole) < limit.SAME_DIAMETER
    is_flat = roughness(data, caliper, limit.SHORTEST_PIPE) < limit.PIPE_ROUGHNESS
    smooth = is_flat & (dense | (blind & ~like_the_hole))
    # The part of a sonic that was logged through pipe is often replaced by a line.
    replaced = made_up(data, "DT") & blind
    signs = np.sum([rings | replaced, blind, dense, smooth], axis=0)
    return np.where(_cannot_be_pipe(data), 0, signs)


def _cannot_be_pipe(data: WellData) -> Mask:
    """Where a log shows what steel would hide. The sonic cannot: it reads through good cement."""
    rt, medium, caliper, pef, drho = logs_of(data, "RT RMED CALI PEF DRHO")
    is_on_scale = (rt > limit.ROCK_RT[0]) & (rt < limit.ROCK_RT[1])
    is_live = ~flat_lines(rt, sample_metres(data))
    agree = (rt < limit.SAME_RT * medium) & (medium < limit.SAME_RT * rt)
    sees_no_iron = (pef < limit.BARITE_PE) & (np.abs(drho) < limit.SOUND_DRHO)
    is_rough = roughness(data, caliper, limit.ROUGH_LENGTH) > limit.ROUGH_WALL
    return np.asarray((is_on_scale & is_live & agree) | sees_no_iron | is_rough)
