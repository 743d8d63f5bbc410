"""Clay from gamma ray and neutron-density together, with end points that the logs settle."""

from collections.abc import Callable
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.plugin import Array, Context, Either, Fallback, Mask, Number, Param, method, units
from petroreport.results.minerals import Mineral
from petroreport.steps.base import shared
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.matrix import (
    AUTO_MATRIX,
    density_as_porosity,
    is_carbonate,
    matrix_of,
    neutron_as_porosity,
)
from petroreport.steps.base.picks import (
    Percentile,
    PercentileField,
    drifting,
    end_point,
)
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.steps.base.trends import (
    Trend,
    has_pick,
    knots_of,
    or_by_depth,
    picked_trend,
    running_mean,
    trend_through,
)
from petroreport.steps.clay.methods import Indicator
from petroreport.steps.flags import sound_rock

_GAMMA = Either(PercentileField(), shared.or_auto(or_by_depth(Number(units.GAMMA, 0, 2000))))
_APART = shared.or_auto(or_by_depth(Number(units.FRACTION, 0.05, 0.8)))
SEPARATION = Param("separation", _APART, "Δ_clay", fallback="auto")
_CLAY_RESISTIVITY = shared.or_auto(or_by_depth(shared.RESISTIVITY))
_HOT_SAND = r"V_{cl} \leq \max\left(V_{ND},\ \sqrt{R_{cl} / R_t},\ 0.4\right)"


@method(
    "clay.gr-neutron-density",
    gives="VCL VCL_*",
    params=(
        Param("clean", _GAMMA, "GR_clean", fallback="auto"),
        Param("clay", _GAMMA, "GR_clay", fallback="auto"),
        SEPARATION,
        Param("rcl", _CLAY_RESISTIVITY, "R_cl", fallback="not applied"),
        AUTO_MATRIX,
        shared.RHO_MATRIX,
        shared.NPHI_MATRIX,
        shared.RHO_FLUID,
    ),
    equations=(
        r"V_{GR} = \dfrac{GR - GR_{clean}}{GR_{clay} - GR_{clean}}",
        r"V_{ND} = \dfrac{\phi_N - \phi_D}{\Delta_{clay}}",
        r"V_{cl} = \max\left(\dfrac{V_{GR} + V_{ND}}{2},\ V_{GR} - 0.35\right)",
    ),
    citation="Asquith and Krygowski (2004); Dewan (1983)",
)
def gamma_and_separation(c: Context) -> None:
    rock, logs = rock_of(c.data), c.data.logs
    has_pair = "RHOB" in logs and "NPHI" in logs
    has_gamma = rock.gamma_role in logs
    by_gamma = _by_gamma(c, rock) if has_gamma or not has_pair else np.nan
    if not has_pair:
        c.show_only(c.step.method.equations[0])
        c.give("VCL", by_gamma)
        return
    by_pair = _by_separation(c, rock)
    if has_gamma:
        c.give("VCL_GR", by_gamma)
        c.give("VCL_ND", by_pair)
    # In carbonates uranium raises the one and dolomite the other, so the lower is the better.
    mean = np.maximum((by_gamma + by_pair) / 2, by_gamma - limit.MOST_EXCUSED)
    both = np.where(is_carbonate(c), np.minimum(by_gamma, by_pair), mean)
    if c.given("rcl"):
        is_sand = c.data.kept("hot sand", lambda: _may_be_hot_sand(rock))[c.run.zone.rows]
        both = np.where(is_sand, np.minimum(both, _most_clay(c, by_pair)), both)
    c.give("VCL", np.where(np.isnan(both), np.fmax(by_gamma, by_pair), both))


def _may_be_hot_sand(rock: Rock) -> Mask:
    """Rock quieter than shale, gas sand, or a thick bed as hot as shale that is no source rock.

    Source rock is resistive too, but is hotter, or richer in hydrogen.
    """
    gamma, shale = rock.log(rock.gamma_role), rock.shale_gamma().along(rock.data)
    is_hot = running_mean(rock.data, gamma, limit.HOT_BED) > limit.AS_HOT_AS_SHALE * shale
    hottest = np.maximum(limit.ORGANIC_GR * shale, limit.LEAST_ORGANIC_GR)
    is_lean = (gamma < hottest) & (rock.log("NPHI") < limit.ORGANIC_NEUTRON)
    has_gas = rock.separation() < -limit.GAS_CROSSOVER
    may_be_sand = (gamma < limit.AS_HOT_AS_SHALE * shale) | ((is_hot | has_gas) & is_lean)
    return np.asarray(may_be_sand & np.isfinite(rock.log("RT")))


def _most_clay(c: Context, by_pair: Any) -> Any:
    """Feldspar and mica raise the gamma ray alone. Clay would also part the logs, and conduct."""
    rock = rock_of(c.data)
    rt = rock.log("RT")
    in_clay = drifting(c, "rcl", lambda: rock.in_shale(rt, limit.USUAL_SHALE_RT, sound_rock(c)))
    c.show_too(_HOT_SAND)
    by_resistivity = np.sqrt(in_clay / rt[c.run.zone.rows])
    return np.maximum(np.maximum(by_pair, by_resistivity), limit.HOT_SAND_CLAY)


def _smoothing(c: Context, name: str, read: Callable[[], Array]) -> Array:
    """What averaging adds to a curve of the whole well, at this zone's samples."""

    def change() -> Array:
        values = read()
        return np.nan_to_num(running_mean(c.data, values, limit.RESOLUTION) - values)

    return np.asarray(c.data.kept(("smoothing", name), change)[c.run.zone.rows])


def _by_gamma(c: Context, rock: Rock) -> Any:
    role = rock.gamma_role
    gamma = rock.measured(role, c.curve(role), c.run.zone.rows)
    gamma = gamma + _smoothing(c, role, lambda: rock.log(role))
    c.found(Indicator(role))

    def reading(name: str, pick: Callable[[], Trend]) -> Any:
        if isinstance(typed := c.step.values.get(name), Percentile):
            return end_point(c, name, role, typed)
        return drifting(c, name, pick)

    clean = reading("clean", lambda: _clean_gamma(c, rock))
    clay = reading("clay", lambda: rock.shale_gamma(sound_rock(c)))
    if np.all(clay <= clean) and c.typed("clean") and c.typed("clay") and not c.run.is_trial:
        raise c.unavailable("clay_not_above_clean", at="clean", zone=c.run.zone.name)
    if not c.given("clay") and not rock.clean.any() and rock.shale_gamma(sound_rock(c)).is_guess:
        c.notice("shale_not_seen")
    held = np.minimum(clean, _hottest_clean(clay))
    if c.typed("clay") and not c.typed("clean") and not c.run.is_trial and np.any(held < clean):
        c.note("clean", "GR_clean", Fallback(held, "derived"), "gAPI")
    return eq.clay_index(gamma, held, clay).clip(0, 1)


def _hottest_clean(clay: Any) -> Any:
    """The highest clean reading that leaves the gamma ray a range to measure clay by."""
    return np.maximum(clay - limit.LEAST_GAMMA_RANGE, limit.CLEAN_SHARE_OF_SHALE * clay)


def _clean_gamma(c: Context, rock: Rock) -> Trend:
    """In clean rock nearby, else the lowest of the log; always well under the shale's reading."""
    data, sound, lowest = c.data, sound_rock(c), rock.lowest_gamma_trend
    gamma = np.where(sound & rock.clean, rock.log(rock.gamma_role), np.nan)
    seen = picked_trend(data, gamma, limit.CLEAN_RANK, limit.CLEAN_WINDOW)
    shale = rock.shale_gamma(sound)
    # With a pick at each of the shale's depths, the two lines cannot cross between them either.
    knots = knots_of(data, seen or lowest, lowest, shale)
    values = lowest.at(data, knots)
    if seen:
        is_near = has_pick(data, seen, knots, limit.CLEAN_CARRIED)
        values = np.where(is_near, seen.at(data, knots), values)
    return trend_through(data, knots, np.minimum(values, _hottest_clean(shale.at(data, knots))))


def shale_separation(c: Context) -> Any:
    """On a sandstone scale."""
    rock = rock_of(c.data)

    def pick() -> Trend:
        return rock.in_shale(rock.separation(), limit.USUAL_SEPARATION, sound_rock(c))

    return drifting(c, "separation", pick)


def on_the_matrix(c: Context, separation: Any) -> Any:
    """Shale parts the two logs less on a carbonate's scale, and on dolomite's hardly at all."""
    rock, rows = rock_of(c.data), c.run.zone.rows

    def narrowing(mineral: Mineral) -> Any:
        if mineral.name not in ("calcite", "dolomite"):
            return 0.0
        return np.nan_to_num(rock.separation() - rock.separation(mineral.name))[rows]

    return np.maximum(separation - matrix_of(c).pick(narrowing), limit.CLEAN_SEPARATION)


def _by_separation(c: Context, rock: Rock) -> Any:
    apart = neutron_as_porosity(c) - density_as_porosity(c, c.curve("RHOB"))
    in_shale = on_the_matrix(c, shale_separation(c))
    volume = (apart + _smoothing(c, "ND", rock.separation)) / in_shale
    is_unsound = rock.poor_density | np.isnan(rock.separation())
    return np.where(is_unsound[c.run.zone.rows], np.nan, volume.clip(0, 1))
