"""Effective porosity from the best log at each depth, on the matrix that the logs show."""

from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.results.method import Param
from petroreport.steps.base import shared
from petroreport.steps.base.context import Context
from petroreport.steps.base.declaration import method
from petroreport.steps.base.matrix import (
    AUTO_MATRIX,
    density_as_porosity,
    matrix_of,
    matrix_property,
    neutron_as_porosity,
)
from petroreport.steps.base.picks import drifting
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.steps.base.trends import or_by_depth
from petroreport.steps.flags import sound_rock
from petroreport.steps.porosity.methods import CLAY_CORRECTION, RAYMER_HUNT, give_porosities
from petroreport.wellfile.fields import Either, Number

_SHALE_POROSITY = 0.1  # where no density log measures it
_LOOSEST = 0.45  # the porosity of the loosest sand, which bounds what clay can leave free
_NEUTRON_IN_SAND = 0.1  # its weight, where it reads higher than the clay accounts for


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
        Param(
            "separation",
            _drifts(Number(units.FRACTION, 0.05, 0.8)),
            "Δ_clay",
            fallback="the clay step's",
        ),
        Param("dt_clay", _drifts(Number(units.SLOWNESS, 40, 250)), "Δt_clay", fallback="auto"),
        Param("nphi_clay", _drifts(shared.NEUTRON), "φ_N,clay", fallback="auto"),
    ),
    equations=(
        r"\phi_D = \dfrac{\rho_{ma} - \rho_b}{\rho_{ma} - \rho_f}",
        r"\phi_t = \phi_D + w\,(\phi_N - \phi_D - V_{cl}\,\Delta_{clay})",
        CLAY_CORRECTION,
    ),
    citation="Dewan (1983); Raymer et al. (1980)",
)
def clay_corrected(c: Context) -> None:
    rock, logs = rock_of(c.data), c.data.logs
    if not logs.keys() & {"RHOB", "DT", "NPHI"}:
        c.curve("RHOB")
    vcl = c.optional("VCL")
    clay = 0.0 if vcl is None else np.nan_to_num(vcl)
    bound = (
        0.0
        if vcl is None
        else clay
        * drifting(
            c,
            "phi_clay",
            lambda: rock.in_shale(rock.shale_porosity, _SHALE_POROSITY, sound_rock(c)),
        )
    )
    poor = rock.poor_density[c.run.zone.rows] & ("RHOB" in logs)
    total = _by_density(c, rock, clay) if "RHOB" in logs else np.full(c.run.size, np.nan)
    c.show_only(
        *c.step.method.equations[: ("RHOB" in logs) + ("RHOB" in logs and "NPHI" in logs)],
        *[CLAY_CORRECTION] * (vcl is not None),
    )
    # A washout only ever adds porosity, so the lower of the two is kept.
    if "DT" in logs and np.any(wanted := poor | np.isnan(total)):
        total = np.where(wanted, np.fmin(total, _by_sonic(c, rock, clay) + bound), total)
    if logs.keys().isdisjoint({"RHOB", "DT"}):
        in_clay = (
            0
            if vcl is None
            else drifting(c, "nphi_clay", lambda: rock.in_shale(rock.log("NPHI"), 0.35))
        )
        total = neutron_as_porosity(c) - clay * neutron_as_porosity(c, in_clay) + bound
    if (flag := c.optional("NON_RESERVOIR")) is not None:
        # Coal and salt hold no pores that a log can see; through casing, nothing can be said.
        total, bound = (
            np.select([np.isnan(flag), flag < 2], [total, 0], np.nan),
            bound * np.isnan(flag),
        )
    effective = np.minimum(total - bound, np.maximum(_LOOSEST, total) * (1 - clay))
    give_porosities(c, total, None if vcl is None else effective)
    c.stars, c.record.limited = {}, {}  # shale is meant to come out at zero


def _by_density(c: Context, rock: Rock, clay: Any) -> Any:
    """The neutron corrects for gas and light oil, and in carbonates for the mix of minerals."""
    phid = density_as_porosity(c, c.curve("RHOB"))
    if "NPHI" not in c.data.logs:
        return phid
    clay_step = c.run.steps.get("clay")
    is_lent = clay_step and not isinstance(clay_step.values.get("separation", ""), str)
    if is_lent and not c.given("separation") and (lent := c.borrowed("clay", "separation")):
        in_clay = c.param("separation", lent)
    else:
        in_clay = drifting(
            c, "separation", lambda: rock.in_shale(rock.separation(), 0.25, sound_rock(c))
        )
    rest = np.nan_to_num(neutron_as_porosity(c) - phid - clay * in_clay)
    is_carbonate = matrix_of(c).pick(lambda mineral: mineral.name in ("calcite", "dolomite"))
    return phid + rest * np.where(
        is_carbonate, 0.5, np.where(rest < 0, (1 - clay) / 2, _NEUTRON_IN_SAND)
    )


def _by_sonic(c: Context, rock: Rock, clay: Any) -> Any:
    matrix, fluid = matrix_property(c, "dt_matrix"), shared.fluid_property(c, "dt_fluid")
    in_clay = drifting(c, "dt_clay", lambda: rock.in_shale(rock.log("DT"), 100, sound_rock(c)))
    # The transform has no answer for the slowest shale, and little meaning beyond 45 %.
    slowest = eq.raymer_hunt_transit_time(0.45, matrix, fluid)
    phi, of_clay = (
        eq.raymer_hunt_porosity(np.minimum(dt, slowest), matrix, fluid)
        for dt in (c.curve("DT"), in_clay)
    )
    c.show_too(RAYMER_HUNT)
    return phi - clay * np.maximum(of_clay, 0)
