"""Rw from the wettest clean rock, checked against the shale beside it and what brine can be."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from petroreport import equations as eq
from petroreport.plugin import Array, Context, Fallback, Finding, Mask, WellData, method
from petroreport.steps.base import shared
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.picks import remembered
from petroreport.steps.base.rock import rock_of
from petroreport.steps.base.trends import (
    Trend,
    has_pick,
    knots_of,
    picked_trend,
    sample_metres,
    trend_through,
    vertical_metres,
)
from petroreport.steps.flags import sound_rock
from petroreport.steps.water.fresh_water import fresh_sands, with_fresh_water
from petroreport.steps.water.from_logs import give_picked_rw


@dataclass(frozen=True)
class NoWaterLeg(Finding):
    """Rw was picked with no water leg to go by, so the laws try sea water in its place."""


class _Water(NamedTuple):
    rw: Trend
    at: float | None  # the temperature that it is stated at; None for that of each depth
    no_water_leg: NoWaterLeg | None
    is_held: bool  # at saturated brine
    if_salt: Array  # along the well: the Rw that fresh water took the place of


@method(
    "water.wet-rock",
    needs="RT PHIE",
    gives="RW RW_IF_SALT",
    params=(shared.BORROWED_A, shared.BORROWED_M),
    equations=(r"R_{wa} = \dfrac{R_t\,\phi^m}{a}",),
    citation="Asquith and Krygowski (2004)",
)
def from_wet_rock(c: Context) -> None:
    for name in "am":
        shared.archie_constant(c, name)
    water = remembered(c, [], repr(c.step.values), lambda: _pick(c))
    if water is None:
        raise c.unavailable("no_water_rock_in_interval")
    give_picked_rw(c, Fallback(water.rw, "derived"), water.at)
    if water.no_water_leg:
        c.found(water.no_water_leg)
        c.notice("no_water_leg")
    if water.is_held:
        c.notice("rw_held_at_brine")
    if np.isfinite(if_salt := water.if_salt[..., c.run.zone.rows]).any():
        c.give("RW_IF_SALT", if_salt)
        c.notice("fresh_water")


def _constant(c: Context, name: str) -> Array:
    """a or m as each zone has it, since they may differ by zone or with depth."""
    return c.by_zone(lambda run: shared.archie_constant(Context(run, c.step), name))


def _pick(c: Context) -> _Water | None:
    data, rock = c.data, rock_of(c.data)
    degrees, is_known = _temperature(c)
    at = float(np.round(np.median(degrees)))
    rt = eq.arps(c.along_well("RT"), degrees, at)
    sound = sound_rock(c) & ~rock.poor_density & ~rock.steel & np.isfinite(rock.log("RT"))
    rwa, shale = _apparent(c, rt, sound), _water_in_shale(c, rt, sound)
    wettest = _wettest(data, rwa)
    salt = _within_shales_limit(data, wettest, shale) if wettest else shale
    if salt is None:
        return None
    sea_water = eq.rw_from_salinity(limit.SEA_WATER, at)
    fresh = fresh_sands(c, rwa, salt.along(data), sea_water)
    trend, if_salt = salt, np.full(data.depth.size, np.nan)
    if fresh.any():
        trend = with_fresh_water(data, salt, rwa, fresh)
        is_raised = trend.along(data) > limit.OVER_SHALE * salt.along(data)
        if_salt = np.where(is_raised, eq.arps(salt.along(data), at, degrees), np.nan)
    # With no shale to compare, only a brine can be told from an oil column.
    is_credible = shale or np.any(trend.values < sea_water)
    is_seen = wettest and is_credible and _has_water_leg(data, rwa, trend)
    unseen = None if is_seen else NoWaterLeg()
    brine = eq.rw_from_salinity(shared.SATURATED, at)
    margin = limit.UNDER_BRINE if is_known else limit.UNDER_BRINE_UNKNOWN
    is_held = bool(np.any(trend.values < margin * brine))
    knots, values = knots_of(data, trend), np.maximum(trend.values, brine)
    if not is_known:
        values = eq.arps(values, at, np.interp(knots, data.depth, degrees))
    rw = trend_through(data, knots, values)
    return _Water(rw, at if is_known else None, unseen, is_held, if_salt)


def _wettest(data: WellData, rwa: Array) -> Trend | None:
    """The Rwa of the wettest rock nearby, unless deeper rock shows that to be an oil column."""
    deeper = picked_trend(data, rwa, limit.WETTEST_RANK, limit.WATER_WINDOW)
    nearby = picked_trend(data, rwa, limit.WETTEST_RANK, limit.NEAR_WATER_WINDOW)
    if deeper is None or nearby is None or len(deeper.depths) == 1:
        return deeper
    knots = knots_of(data, deeper)
    near_values = nearby.at(data, knots)
    is_water = near_values < limit.OTHER_WATER * deeper.values
    is_water &= has_pick(data, nearby, knots, limit.NEAR_WATER_WINDOW.spacing / 2)
    lowest_below = np.minimum.accumulate(deeper.values[..., ::-1], axis=-1)[..., ::-1]
    evened = np.maximum(np.minimum(near_values, lowest_below), near_values / limit.SCATTER)
    return trend_through(data, knots, np.where(is_water, evened, deeper.values))


def _water_in_shale(c: Context, rt: Array, sound: Mask) -> Trend | None:
    """Its apparent resistivity. Where no log gives the shale's porosity, there is none."""
    rock = rock_of(c.data)
    of_shale = np.where(sound & rock.shale, rock.shale_rwa(rt), np.nan)
    return picked_trend(c.data, of_shale, limit.SHALE_WATER_RANK, limit.WATER_WINDOW)


def _has_water_leg(data: WellData, rwa: Array, rw: Trend) -> bool:
    of_scarce_rock = limit.WATER_LEG_SHARE * np.isfinite(rwa).sum()
    enough = min(limit.WATER_LEG / sample_metres(data), of_scarce_rock)
    return bool(np.sum(rwa < limit.WET_RWA * rw.along(data)) >= enough)


def _within_shales_limit(data: WellData, wettest: Trend, shale: Trend | None) -> Trend:
    """Far from any clean rock, the shale's water is all there is to go by."""
    if shale is None:
        return wettest
    knots = knots_of(data, wettest, shale)
    of_shale = shale.at(data, knots)
    of_rock, most = wettest.at(data, knots), limit.OVER_SHALE * of_shale
    limited = np.minimum(of_rock, most)
    # At the top of a tall column even the wettest rock holds hydrocarbon, so look further down.
    below = np.concatenate([limited[..., 1:], limited[..., -1:]], axis=-1)
    limited = np.where(of_rock > limit.OTHER_WATER * most, np.minimum(limited, below), limited)
    is_near = has_pick(data, wettest, knots, limit.WATER_WINDOW.spacing / 2)
    return trend_through(data, knots, np.where(is_near, limited, of_shale))


def _temperature(c: Context) -> tuple[Array, bool]:
    """Along the whole well, and whether it is the interpretation's own or only a usual one."""
    usual = limit.SURFACE_TEMPERATURE + limit.GRADIENT * vertical_metres(c.data).clip(0)
    own = c.along_well("TEMP").reshape(-1, usual.size).mean(axis=0)
    known = np.isfinite(own)
    if c.optional("TEMP") is None or not known.any():
        return usual, False
    return usual + np.interp(c.data.depth, c.data.depth[known], (own - usual)[known]), True


def _apparent(c: Context, rt: Array, sound: Mask) -> Array:
    """Rwa in the more porous of the clean rock, where an error in porosity matters least."""
    saturation, phie = c.run.steps.get("saturation"), c.along_well("PHIE")
    on_total = saturation is not None and dict(saturation.values).get("kind") == "total"
    porous = sound & (phie > limit.LEAST_WET_POROSITY)
    vcl = c.along_well("VCL")
    # Where the clay logs stop short of the others, shale would pass for porous, clean rock.
    is_clean = (vcl <= limit.WET_ROCK_CLAY) | np.isnan(vcl).all()
    clean = porous & is_clean & (phie < limit.LOOSEST_SAND)
    if not clean.any():  # the least bad guide, and the report doubts it
        clean = porous & ~rock_of(c.data).shale
    usual = picked_trend(c.data, np.where(clean, phie, np.nan), limit.MEDIAN, limit.WATER_WINDOW)
    least = limit.ROUNDING_MARGIN * usual.along(c.data) if usual else 0.0
    least = np.fmin(least, limit.WET_ROCK_POROSITY)
    f = eq.formation_factor(
        c.along_well("PHIT") if on_total else phie, _constant(c, "a"), _constant(c, "m")
    )
    return np.where(clean & (phie >= least), rt / f, np.nan)
