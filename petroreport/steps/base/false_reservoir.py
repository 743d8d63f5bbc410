"""Coal, evaporites and casing, as the logs of a whole well show them.

A comparison with a missing reading is false. So `x > limit` needs that log to agree, and
`~(x < limit)` only needs it not to object.
"""

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.well import Array, Mask, WellData
from petroreport.results.record import Origin
from petroreport.steps.base.trends import near, percentile, roughness, sample_metres

_STEEL = 57.0  # us/ft
_FLAT = 0.03  # inches by which a caliper wanders inside a pipe
_SHORTEST_PIPE = 3.0  # metres
_LONGEST_OVERLAP = 30.0  # metres that a logging run usually goes on into the casing


def log_of(data: WellData, role: str) -> Array:
    """Missing throughout, if the well has no such log."""
    return data.logs[role] if role in data.logs else np.full(data.depth.size, np.nan)


def _logs(data: WellData, roles: str) -> list[Array]:
    return [log_of(data, role) for role in roles.split()]


def coal(data: WellData) -> Mask:
    """Light, rich in hydrogen, slow and resistive. Young shale is all but the last."""
    rhob, nphi, dt, rt, bad_hole = _logs(data, "RHOB NPHI DT RT BAD_HOLE")
    by_both = (rhob < 1.95) & (nphi > 0.4) & ((rt > 3) | (np.isnan(rt) & (rhob < 1.75)))
    by_density = np.isnan(nphi) & (rhob < 1.75) & (rt > 5) & (bad_hole != 1)
    by_neutron = np.isnan(rhob) & (nphi > 0.5) & ~(dt < 110) & (rt > 10)
    # Shaly coal is denser, but holds more hydrogen than any sand and is far from conductive.
    shaly = (rhob < 2.1) & (nphi > 0.47) & (rt > 10)
    # A washout in hard shale is as light and as resistive, but the sonic reads past it.
    washout = (dt < 90) | ((dt < 100) & (log_of(data, "GR") > 75))
    seam = (by_both | by_density | by_neutron | shaly) & ~washout
    return np.asarray(seam | (near(data, seam, 0.5) & (rhob < 2.25) & (nphi > 0.3)))


def evaporite(data: WellData) -> Mask:
    rhob, nphi, dt, pef, rt = _logs(data, "RHOB NPHI DT PEF RT")
    salt = _halite(data) | ((rhob < 1.75) & (nphi > 0.45) & (dt < 90) & (rt > 100))  # carnallite
    anhydrite = (rhob > 2.91) & (rhob < 3.1) & (nphi < 0.04) & ~(pef < 4)
    gypsum = (np.abs(rhob - 2.35) < 0.08) & (nphi > 0.45) & ((dt < 62) | (rt > 200)) & ~(dt > 70)
    # Where salt meets anhydrite or shale, the blurred readings pass for porosity.
    return np.asarray(salt | anhydrite | gypsum | (near(data, salt, 1.0) & (nphi < 0.12)))


def _halite(data: WellData) -> Mask:
    """With sylvite. It looks like gas sand to density and neutron, so another log must agree."""
    rhob, nphi, dt, pef, rt = _logs(data, "RHOB NPHI DT PEF RT")
    light_and_dry = (rhob > 1.75) & (rhob < 2.2) & ~(nphi > 0.08) & ~(pef < 3) & ~(rt < 5)
    by_sonic = (dt > 62) & (dt < 76) & (np.isfinite(nphi) | (rt > 100))
    by_pe = (pef > 3.8) & (pef < 5.5) & (nphi < 0.05) & ~(dt > 80)
    typical = (np.abs(rhob - 2.05) < 0.06) & (nphi < 0.045) & ~(rt < 200)
    by_extremes = np.isnan(dt) & np.isnan(pef) & (typical | ((nphi < 0.02) & (rt >= 500)))
    without_density = np.isnan(rhob) & (np.abs(dt - 67) < 3) & ~(nphi > 0.045) & (rt >= 1000)
    return np.asarray((light_and_dry & (by_sonic | by_pe | by_extremes)) | without_density)


def might_be_salt(data: WellData) -> Mask:
    """Salt or gas sand, with neither sonic nor Pe to tell which."""
    rhob, nphi, dt, pef, rt = _logs(data, "RHOB NPHI DT PEF RT")
    untold = np.isnan(dt) & np.isnan(pef)
    return np.asarray(untold & (rhob < 2.2) & ((nphi < 0.045) | (np.isnan(nphi) & (rt >= 500))))


def casing_shoe(data: WellData) -> tuple[float, Origin] | None:
    """The header's, unless the logs above it are of open hole; else where the pipe shows."""
    depth, signs = data.depth, _signs_of_pipe(data)
    stated = data.header.get("casing_shoe", -np.inf)
    if (above := depth < stated).any() and not _is_open_hole(data, above, signs):
        return stated, "header"
    # The depth down to which two signs at once most outweigh their absence.
    score = np.cumsum(np.where(signs >= 2, 1, -3))
    last = int(score.argmax())
    is_pipe = score[last] * sample_metres(data) > _SHORTEST_PIPE and last < depth.size - 1
    return (float(depth[last + 1]), "derived") if is_pipe else None


def _is_open_hole(data: WellData, above: Mask, signs: NDArray[np.int_]) -> bool:
    """As when runs are spliced under the last one's header: long, with no sign of a pipe."""
    unlogged = np.isnan(log_of(data, "RHOB")) & ("RHOB" in data.logs)
    is_long = above.sum() * sample_metres(data) > _LONGEST_OVERLAP
    return bool(is_long and np.mean(((signs > 0) | unlogged)[above]) <= 0.5)


def _signs_of_pipe(data: WellData) -> NDArray[np.int_]:
    """How many there are at each depth. Tight rock, barite and a gauge hole each mimic one."""
    dt, rt, caliper, rhob, nphi, pef, drho = _logs(data, "DT RT CALI RHOB NPHI PEF DRHO")
    tight = (rhob > 2.5) & ~(nphi > 0.15)
    rings = (np.abs(dt - _STEEL) < 3) & ~tight
    blind = (rt < 0.1) | ((rt > 1900) & ~tight) | (np.isnan(rt) & ("RT" in data.logs))
    seeing = np.isfinite(rt) & ~blind
    barite = (seeing & (rhob > 2.0)) | (percentile(np.where(seeing, pef, np.nan), 10) > 6)
    dense = ((pef > 8) & ~barite) | (np.abs(drho) > 0.3)
    like_the_hole = np.abs(caliper - percentile(np.where(seeing, caliper, np.nan), 50)) < 0.1
    smooth = (roughness(data, caliper, 3) < _FLAT) & (dense | (blind & ~like_the_hole))
    return np.asarray(np.sum([rings, blind, dense, smooth], axis=0))
