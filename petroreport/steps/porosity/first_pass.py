"""Effective porosity from the best log at each depth, on the matrix that the logs show."""

from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.plugin import Array, Context, Either, Number, Param, method, units
from petroreport.steps.base import shared
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.matrix import (
    AUTO_MATRIX,
    density_as_porosity,
    is_carbonate,
    matrix_property,
    neutron_as_porosity,
)
from petroreport.steps.base.picks import AUTO, drifting
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.steps.base.trends import or_by_depth
from petroreport.steps.clay.first_pass import SEPARATION, on_the_matrix, shale_separation
from petroreport.steps.flags import CASING, sound_rock
from petroreport.steps.porosity.methods import CLAY_CORRECTION, PHID, RAYMER_HUNT, give_porosities


def _drifts(kind: Number) -> Either:
    return shared.or_auto(or_by_depth(kind))


@method(
    "porosity.clay-corrected",
    gives="PHIT PHIE",
    params=(
        AUTO_MATRIX,
        shared.RHO_MATRIX,
        shared.RHO_FLUID,
        shared.NPHI_MATRIX,
        shared.DT_MATRIX,
        shared.DT_FLUID,
        Param("phi_clay", _drifts(Number(units.FRACTION, -0.3, 0.8)), "φ_clay", fallback="auto"),
        replace(SEPARATION, fallback="the clay step's"),
        Param("dt_clay", _drifts(Number(units.SLOWNESS, 40, 250)), "Δt_clay", fallback="auto"),
        Param("nphi_clay", _drifts(shared.NEUTRON), "φ_N,clay", fallback="auto"),
    ),
    equations=(
        PHID,
        r"\phi_t = \phi_D + w\,(\phi_N - \phi_D - V_{cl}\,\Delta_{clay})",
        CLAY_CORRECTION,
    ),
    citation="Dewan (1983); Raymer et al. (1980)",
)
def clay_corrected(c: Context) -> None:
    rock, vcl = rock_of(c.data), c.optional("VCL")
    if c.data.logs.keys().isdisjoint({"RHOB", "DT", "NPHI"}):
        c.curve("RHOB")  # which says that it is lacking
    clay = 0.0 if vcl is None else np.nan_to_num(vcl)
    bound = clay * _in_shale(c, "phi_clay", rock.shale_porosity, limit.USUAL_SHALE_POROSITY)
    total = _from_best_log(c, rock, clay, bound)
    if (flag := c.optional("NON_RESERVOIR")) is not None:
        # Coal and salt hold no pores that a log can see; through casing, nothing can be said.
        total = np.select([np.isnan(flag), flag == CASING], [total, np.nan], 0)
        bound = bound * np.isnan(flag)
    effective = np.minimum(total - bound, np.maximum(limit.LOOSEST_SAND, total) * (1 - clay))
    if vcl is not None:
        # Where the clay is unknown, shale would pass for very porous sand.
        is_flagged = flag is not None and np.isfinite(flag)
        effective = np.where(np.isnan(vcl) & ~np.asarray(is_flagged), np.nan, effective)
    give_porosities(c, total, None if vcl is None else effective)
    c.limited_samples, c.record.limited = {}, {}  # shale is meant to come out at zero
    _show_equations(c, has_clay=vcl is not None)
    if "matrix" in c.record.used and c.record.used["matrix"].origin == "assumed":
        c.notice("matrix_not_seen")


def _show_equations(c: Context, *, has_clay: bool) -> None:
    has_density, has_neutron = "RHOB" in c.data.logs, "NPHI" in c.data.logs
    used = has_density, has_density and has_neutron, has_clay
    c.show_only(*compress(c.step.method.equations, used))


def _in_shale(c: Context, name: str, log: Array, usual: float) -> Any:
    """With no clay volume it would not be used, and so is not listed."""
    if c.optional("VCL") is None:
        return usual
    return drifting(c, name, lambda: rock_of(c.data).in_shale(log, usual, sound_rock(c)))


def _from_best_log(c: Context, rock: Rock, clay: Any, bound: Any) -> Any:
    """Total porosity: by the density, failing that the sonic, and failing both the neutron."""
    logs, rows = c.data.logs, c.run.zone.rows
    total = _by_density(c, rock, clay) if "RHOB" in logs else np.full(c.run.size, np.nan)
    wanted = rock.poor_density[rows] | np.isnan(total)
    if "DT" in logs and np.any(wanted):
        # A washout only ever adds porosity, so the lower of the two is kept.
        total = np.where(wanted, np.fmin(total, _by_sonic(c, rock, clay) + bound), total)
    # A neutron that runs on alone, above the other tools, is usually in casing.
    open_hole = np.isfinite(rock.log("RT")[rows]) | logs.keys().isdisjoint({"RHOB", "DT"})
    wanted = np.isnan(total) & np.isfinite(rock.log("NPHI")[rows]) & open_hole
    if np.any(wanted):
        in_clay = _in_shale(c, "nphi_clay", rock.log("NPHI"), limit.USUAL_SHALE_NEUTRON)
        of_clay = neutron_as_porosity(c, in_clay)
        total = np.where(wanted, neutron_as_porosity(c) - clay * of_clay + bound, total)
    return total


def _by_density(c: Context, rock: Rock, clay: Any) -> Any:
    """The neutron corrects for gas and light oil, and in carbonates for the mix of minerals."""
    rows = c.run.zone.rows
    phid = density_as_porosity(c, rock.measured("RHOB", c.curve("RHOB"), rows))
    if "NPHI" not in c.data.logs:
        return phid
    of_clay = clay * on_the_matrix(c, _separation(c))
    excess = np.nan_to_num(rock.measured("NPHI", neutron_as_porosity(c), rows) - phid - of_clay)
    in_sand = np.where(excess < 0, (1 - clay) / 2, limit.NEUTRON_IN_SAND)
    return phid + excess * np.where(is_carbonate(c), 1 / 2, in_sand)


def _separation(c: Context) -> Any:
    """That of shale: this step's own, else the one typed for the clay step, else picked."""
    clay_step = c.run.steps.get("clay")
    is_typed_there = clay_step and not isinstance(clay_step.values.get("separation", AUTO), str)
    if is_typed_there and not c.given("separation"):
        return c.param("separation", c.borrowed("clay", "separation"))
    return shale_separation(c)


def _by_sonic(c: Context, rock: Rock, clay: Any) -> Any:
    matrix, fluid = matrix_property(c, "dt_matrix"), shared.fluid_property(c, "dt_fluid")
    in_clay = _in_shale(c, "dt_clay", rock.log("DT"), limit.USUAL_SHALE_DT)
    # The transform has no answer for the slowest shale, and little meaning beyond 45 %.
    slowest = eq.raymer_hunt_transit_time(limit.LOOSEST_SAND, matrix, fluid)
    phi, of_clay = (
        eq.raymer_hunt_porosity(np.minimum(dt, slowest), matrix, fluid)
        for dt in (rock.measured("DT", c.curve("DT"), c.run.zone.rows), in_clay)
    )
    c.show_too(RAYMER_HUNT)
    return phi - clay * np.maximum(of_clay, 0)
