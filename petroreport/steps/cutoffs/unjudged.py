"""Rock that may hold hydrocarbon, but of which the logs cannot tell. It is kept apart from pay."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from petroreport.plugin import Array, Cells, Context, Mask, OutputColumn, WellData, new_columns
from petroreport.results.columns import CURVES, DEPTH, ZONES, add_columns
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.false_logs import filled
from petroreport.steps.base.picks import remembered
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.steps.base.trends import rows_within, running_mean, sample_metres

# The values of UNJUDGED. Where several apply, the first is given.
REASONS = (
    "bad-hole",
    "steel",
    "flat-log",
    "fresh-water",
    "too-few-logs",
    "logs-disagree",
    "low-contrast",
    "too-thin",
    "no-clean-rock",
)

add_columns(CURVES, 2000, {"UNJUDGED": OutputColumn(labels=REASONS)})
add_columns(ZONES, 200, new_columns("UNJUDGED UNJUDGED_TVD", DEPTH, 1, summed=True))


def unjudged_thickness(_: WellData, cells: Cells, curves: Mapping[str, Array]) -> dict[str, Any]:
    if "UNJUDGED" not in curves:
        return {}
    thicknesses = {"UNJUDGED": cells.thickness, "UNJUDGED_TVD": cells.vertical}
    return {
        name: np.where(np.isnan(curves["UNJUDGED"]), 0.0, thickness).sum(axis=-1)
        for name, thickness in thicknesses.items()
        if thickness is not None
    }


def reasons(c: Context, passes_but_for: Callable[..., Any], thin: Mask) -> Array:
    """At each sample of the zone, or missing where it can be judged.

    `passes_but_for` tells where all the conditions for pay hold, except those that it is given.
    `thin` covers the whole well.
    """
    pay, doubted, rows = passes_but_for(), doubted_pay(c), c.run.zone.rows
    found = {name: pay & (doubted == code) for code, name in enumerate(REASONS)}
    found["bad-hole"] = passes_but_for("bad_hole") & ~pay & ~rock_of(c.data).cased[rows]
    found["fresh-water"] = passes_but_for("sw", "swt") & ~pay & _is_pay_if_salt(c)
    if _has_first_pass_porosity(c):
        found["flat-log"] = passes_but_for("sw", "swt") & _is_rt_filled(c)
        found["too-thin"] = pay & thin[..., rows]
        is_possible = passes_but_for("vcl", "phie", "sw", "swt", "pores") & ~pay
        found["no-clean-rock"] = is_possible & _may_be_tight_sand(c)
    return _first_of(found)


def warn_if_much(c: Context, reason: Array, pay: Mask) -> None:
    """Bad hole and fresh water have warnings of their own."""
    is_explained = (reason == REASONS.index("bad-hole")) | (reason == REASONS.index("fresh-water"))
    untold = np.isfinite(reason) & ~is_explained
    count = untold.sum()
    if count > pay.sum() and count * sample_metres(c.data) >= limit.MUCH_UNJUDGED:
        c.notice("mostly_unjudged", where=untold)


def _first_of(found: Mapping[str, Any]) -> Array:
    first = np.array(np.nan)
    for name in reversed(REASONS):
        if name in found:
            first = np.where(found[name], REASONS.index(name), first)
    return first


def _has_first_pass_porosity(c: Context) -> bool:
    """An analyst who chose another porosity has chosen which logs to believe."""
    porosity = c.run.steps.get("porosity")
    return porosity is not None and porosity.method.name == "clay-corrected"


def doubted_pay(c: Context) -> Array:
    """Why each sample, if it passes the cutoffs, still cannot be claimed."""
    return np.asarray(remembered(c, [c.run], "doubted", lambda: _doubted_pay(c)))


def _doubted_pay(c: Context) -> Array:
    if not _has_first_pass_porosity(c) or c.optional("SW") is None:
        return np.full(c.run.size, np.nan)
    rock, rows = rock_of(c.data), c.run.zone.rows
    sw, vcl = c.curve("SW"), c.optional("VCL")
    is_shaly = False if vcl is None else vcl > limit.SHALY
    contrast = _contrast(c, rock)
    is_unpaired = np.isnan(rock.separation()[rows])
    is_marginal = sw > limit.CLEAR_SW
    # Silt, marl and ooze pass for porous sand unless neutron and density are there to part.
    may_be_silt = is_unpaired & (is_shaly | is_marginal) & (contrast < limit.CLEAR_CONTRAST)
    is_like_shale = (contrast < limit.LEAST_CONTRAST) & (rock.log("RT")[rows] < limit.LOW_RT)
    is_like_shale &= ~(rock.log("DT")[rows] < limit.SOFT_DT)
    return _first_of(
        {
            "steel": rock.steel[rows],
            "flat-log": _is_rt_filled(c),
            "too-few-logs": may_be_silt | _is_beyond_the_log(rock)[rows],
            "logs-disagree": _is_wet_by_sonic(c, rock),
            "low-contrast": is_shaly & is_marginal & is_like_shale,
        }
    )


def _is_rt_filled(c: Context) -> Mask:
    return np.asarray(c.data.kept("filled RT", lambda: filled(c.data, "RT"))[c.run.zone.rows])


def _contrast(c: Context, rock: Rock) -> Array:
    """Resistivity over that of the shale nearby; missing if no shale was logged."""

    def along_well() -> Array:
        rt = rock.log("RT")
        return rt / rock.in_shale(rt, np.nan).along(c.data)

    return np.asarray(c.data.kept("contrast with shale", along_well)[c.run.zone.rows])


def _is_beyond_the_log(rock: Rock) -> Mask:
    """With no density, a sonic or neutron as high as loose mud's measures no porosity."""
    dt = rock.log("DT")
    by_neutron = np.isnan(dt) & (rock.log("NPHI") > limit.LOOSEST_NEUTRON)
    return np.asarray(np.isnan(rock.log("RHOB")) & ((dt > limit.SLOWEST_SAND) | by_neutron))


def _is_wet_by_sonic(c: Context, rock: Rock) -> Any:
    """The sonic misses vugs and moulds, which also carry little current and so look like oil."""
    c.optional("DT")  # so that the report lists it as used
    sonic = c.data.kept("credible sonic", lambda: _credible_sonic_porosity(rock))
    share = sonic[c.run.zone.rows] / c.curve("PHIT")
    return (share < limit.SONIC_SHORTFALL) & (c.curve("SW") > _sw_cutoff(c) * share)


def _credible_sonic_porosity(rock: Rock) -> Array:
    """Clay slows a rock, so a sonic that finds no more pores in shale than the density is wrong."""
    excess = rock.sonic_porosity("quartz", limit.SLOWEST_SHALE) - rock.density_porosity("quartz")
    is_too_fast = rock.in_shale(excess, np.nan).along(rock.data) < limit.POROSITY_NOISE
    # In soft mud the transform gives too little, however right the sonic.
    is_too_fast &= rock.in_shale(rock.log("DT"), np.nan).along(rock.data) < limit.SOFT_DT
    return np.where(is_too_fast, np.nan, rock.on_each_bed(rock.sonic_porosity))


def _sw_cutoff(c: Context) -> Any:
    return c.if_given("sw", limit.CUTOFFS["sw"])


def _is_pay_if_salt(c: Context) -> Any:
    if (if_salt := c.optional("RW_IF_SALT")) is None:
        return False
    return c.curve("SW") * np.sqrt(if_salt / c.curve("RW")) <= _sw_cutoff(c)


def _may_be_tight_sand(c: Context) -> Any:
    """Sandy, porous and resistive beds, with no clean rock near to fix clay, matrix or water."""
    rock, rows = rock_of(c.data), c.run.zone.rows
    if (index := c.optional("VCL_GR")) is None:
        return False
    is_alone = c.data.kept("lacks clean rock", lambda: _lacks_clean_rock(rock))[rows]
    is_sandy = (index < limit.SANDY_INDEX) & (c.curve("PHIT") > limit.LEAST_PORES)
    return is_alone & is_sandy & (_contrast(c, rock) > limit.LEAST_CONTRAST)


def _lacks_clean_rock(rock: Rock) -> Mask:
    length = 2 * limit.CALIBRATION_REACH
    share = running_mean(rock.data, rock.clean, length)
    return np.asarray((share * length < limit.WATER_LEG) & np.isfinite(rock.separation()))


def too_thin(c: Context, pay: Mask) -> Mask:
    """Streaks of pay, with no bed nearby that the deep resistivity could resolve."""
    data = c.data
    thickness = _count_within(data, pay, limit.THIN_BED_REACH) * sample_metres(data)
    # Under water that has flowed, only a bed that is read truly is taken for pay.
    least = np.where(_under_tested_water(c), limit.NOTABLE_BED, limit.THINNEST_PAY)
    resolved = pay & (thickness.round(3) >= least)
    return np.asarray(pay & (_count_within(data, resolved, limit.THIN_PAY_REACH) == 0))


def _under_tested_water(c: Context) -> Mask:
    """In each zone whose tests gave water and no hydrocarbon, from the highest of them down."""
    depth = c.data.depth
    under = np.zeros(depth.size, bool)
    for zone in (run.zone for run in c.run.siblings):
        tests = [test for test in c.run.tests if test.top < zone.base and test.base > zone.top]
        tops = [test.top for test in tests if test.result == "water"]
        if tops and not any(test.result in ("oil", "gas") for test in tests):
            under[zone.rows] = depth[zone.rows] >= min(tops)
    return under


def _count_within(data: WellData, flag: Mask, reach: float) -> Array:
    """Of flagged samples within so many metres of each, in every Monte Carlo run."""
    first, last = rows_within(data, reach)
    count = np.insert(np.cumsum(flag, axis=-1), 0, 0, axis=-1)
    return np.asarray(count[..., last] - count[..., first], float)
