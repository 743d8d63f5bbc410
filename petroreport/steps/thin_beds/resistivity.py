"""The resistivity of the sand laminae, once the shale between them is taken out."""

from typing import Any

import numpy as np

from petroreport.plugin import Array, Context, Fallback

_PURE_SHALE = 0.9  # of clay volume
_AS_SHALY = 0.02  # rock within this of the shaliest stands for the shale
_FEWEST_IN_ZONE = 3  # samples of shale; with fewer, the whole well's are used
_CLEAR_CONTRAST = 1.5  # Rh over Rsh, below which Klein's solution magnifies their noise
_SHARES_AGREE = 0.2  # between the laminated shale of the two resistivities and of the porosity
_CLEARLY_APART = 1.1  # the ratio of Rv and Rh beyond which it is more than their noise
_UNLIKE_SHALES = 2.0  # the ratio of the quartiles of resistivity, beyond the scatter of one shale
_SOME_LAMINAE = 0.1  # of the rock; less is within the error of the clay volume
_MUCH = 0.25  # of the samples
_STEEP = 30.0  # degrees; beyond, an ordinary log of laminae reads up to 15 % or more over Rh

PARALLEL = r"\dfrac{1}{R_h} = \dfrac{1 - V_{lam}}{R_{sand}} + \dfrac{V_{lam}}{R_{sh}}"
SERIES = r"R_v = (1 - V_{lam})\,R_{sand} + V_{lam}\,R_{sh,v}"
KLEIN = r"R_{sand} = R_h\,\dfrac{R_v - R_{sh}}{R_h - R_{sh}}"


def horizontal_log(c: Context) -> str:
    """An ordinary resistivity log reads along the beds. Empty for a well with neither."""
    return next((role for role in ("RH", "RT") if role in c.data.logs), "")


def warn_if_laminated(c: Context, code: str) -> None:
    """For a doubt that leaves clean sand and pure shale as they are."""
    is_laminated = (c.curve("V_LAMINATED") > _SOME_LAMINAE) & (c.curve("NET_SAND_SHARE") > 0)
    if is_laminated.any():
        c.notice(code, where=is_laminated)


def sand_resistivity(c: Context, laminated: Array) -> tuple[Any, Any]:
    """With it, the share of the current that the shale carries where only Rh is known; else 0."""
    rh, rsh = c.curve(horizontal_log(c)), _shale_resistivity(c)
    if horizontal_log(c) == "RT" and _is_deviated(c):
        warn_if_laminated(c, "laminae_in_deviated_hole")
    of_shale = laminated * rh / rsh
    parallel = np.where(of_shale < 1, (1 - laminated) * rh / (1 - of_shale), np.nan)
    if (rv := c.optional("RV")) is None:
        c.show_too(PARALLEL)
        return parallel, of_shale
    if np.any(np.isnan(rv) & np.isfinite(rh)):
        c.show_too(PARALLEL)
    is_reversed = rh > _CLEARLY_APART * rv
    if is_reversed.sum() > _MUCH * np.isfinite(rv + rh).sum():
        c.notice("rv_under_rh", where=is_reversed)
    by_both = _from_both(c, rh, np.maximum(rv, rh), rsh, laminated)
    return np.where(np.isnan(rv), parallel, by_both), np.where(np.isnan(rv), of_shale, 0)


def _is_deviated(c: Context) -> bool:
    """Over most of the zone. The current of an ordinary log then crosses level beds."""
    if "TVD" not in c.data.logs:
        return False
    along, down = (np.diff(depth[c.zone.rows]) for depth in (c.data.depth, c.data.logs["TVD"]))
    is_steep = np.abs(down) < along * np.cos(np.radians(_STEEP))
    return bool(is_steep.sum() > is_steep.size / 2)


def _from_both(c: Context, rh: Array, rv: Array, rsh: Any, laminated: Array) -> Any:
    """Klein's solution needs isotropic shale and a contrast. Otherwise Rv serves by itself."""
    across = _vertical_shale_resistivity(c, rsh)
    series = (rv - laminated * (rsh if across is None else across)) / (1 - laminated)
    series = np.where(series <= 0, rh, series)  # the sand conducts better than the shale
    c.show_too(SERIES)
    if across is not None:
        return series
    c.show_too(KLEIN)
    is_clear = rh >= _CLEAR_CONTRAST * rsh
    klein = rh * (rv - rsh) / (rh - rsh)
    differs = is_clear & (np.abs((klein - rv) / (klein - rsh) - laminated) > _SHARES_AGREE)
    if differs.sum() > _MUCH * is_clear.sum():
        c.notice("laminae_disagree", where=differs)
    return np.where(is_clear, klein, series)


def _shale_resistivity(c: Context) -> Any:
    if c.given("rsh"):
        return c["rsh"]
    along = _in_purest_shale(c, c.data.logs[horizontal_log(c)])
    if not along.size:
        raise c.unavailable("no_shale_for_resistivity")
    low, high = np.percentile(along, [25, 75])
    if high > _UNLIKE_SHALES * low:
        warn_if_laminated(c, "shales_differ")
    return c.param("rsh", Fallback(float(np.median(along)), "derived"))


def _vertical_shale_resistivity(c: Context, rsh: Any) -> Any:
    """None for shale that is not known to be anisotropic. Most is, and would pass for pay."""
    if c.given("rsh_vertical"):
        across = c["rsh_vertical"]
        is_drawn = np.ndim(rsh / across) > 1
        if not is_drawn and np.nanmedian(rsh / across) > _CLEARLY_APART:
            medians = {"along": float(np.nanmedian(rsh)), "across": float(np.nanmedian(across))}
            raise c.unavailable("shale_conducts_across", at="rsh_vertical", **medians)
        return across
    anisotropy = _in_purest_shale(c, c.data.logs["RV"] / c.data.logs[horizontal_log(c)])
    if not anisotropy.size:
        warn_if_laminated(c, "shale_taken_as_isotropic")
        return None
    usual = float(np.median(anisotropy))
    if usual < _CLEARLY_APART:
        return None
    return c.param("rsh_vertical", Fallback(usual * rsh, "derived"))


def _in_purest_shale(c: Context, log: Array) -> Array:
    """The readings in that of the zone, or else of the well. Empty if there is no shale."""
    clay = np.atleast_2d(c.along_well("VCL") if c.method_of("clay") else np.nan).mean(axis=0)
    is_shale = (clay >= _PURE_SHALE) & np.isfinite(log)
    if is_shale[c.zone.rows].sum() >= _FEWEST_IN_ZONE:
        clay, log, is_shale = (values[c.zone.rows] for values in (clay, log, is_shale))
    if not is_shale.any():
        return np.empty(0)
    purest = is_shale & (clay >= clay[is_shale].max() - _AS_SHALY)
    return np.asarray(log[purest])
