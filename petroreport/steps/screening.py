"""ESPOL's quick tests: is there oil, and will it move?"""

from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.results.method import Param
from petroreport.steps import common
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import method
from petroreport.steps.saturation import RATIO
from petroreport.wellfile.fields import Number

_RWA_OVER_RW = 4


@method(
    "screening.rwa",
    needs="PHIE RDEEP",
    gives="F RWA RMFA FR FA FLUID",
    params=(
        Param("limit", common.WATER_RESISTIVITY, "R_wa,lim", fallback="4 Rw"),
        common.BORROWED_A,
        common.BORROWED_M,
    ),
    equations=(
        r"F = \dfrac{a}{\phi^m}",
        r"R_{wa} = \dfrac{R_{deep}}{F}",
        r"R_{mfa} = \dfrac{R_{micro}}{F}",
        r"F_R = \dfrac{R_{micro}}{R_{mf}}",
        r"F_A = \dfrac{F_R}{F}",
    ),
    citation="ESPOL",
)
def screen(c: Context) -> None:
    a, m = (common.archie_constant(c, name) for name in "am")
    f = eq.formation_factor(c.curve("PHIE"), a, m)
    c.give("F", f)
    usual = None if c.given("limit") else _RWA_OVER_RW * c.curve("RW")
    margins = [c.give("RWA", c.curve("RDEEP") / f) - c.param("limit", Fallback(usual, note="4 Rw"))]
    rmicro, rmf = c.optional("RMICRO"), c.optional("RMF")
    if rmicro is None or rmf is None:
        c.record.details["equations"] = (0, 1)
        c.notice("screening_rwa_only", "note")
    else:
        c.give("RMFA", rmicro / f)
        # Rmfa > Rmf and FA > 1 are the same test.
        margins.append(c.give("FA", c.give("FR", rmicro / rmf) / f) - 1)
    least = np.minimum.reduce(np.broadcast_arrays(*margins))
    c.give("FLUID", np.where(np.isnan(least), np.nan, least > 0))


def flushed_and_virgin(c: Context) -> tuple[Any, Any]:
    """φ·Sw and φ·Sxo by Archie, before limiting."""
    phie = c.curve("PHIE")
    a, m, n = (common.archie_constant(c, name) for name in "amn")
    return (
        eq.water_filled_porosity(phie, c.curve("RT"), c.curve("RW"), a, m, n),
        eq.water_filled_porosity(phie, c.curve("RXO"), c.curve("RMF"), a, m, n),
    )


@method(
    "mobility.movable-oil",
    needs="PHIE RT RXO RW RMF",
    gives="SW_RATIO MOVE_INDEX MOVABLE PHI_SW PHI_SXO VERDICT",
    params=(
        Param("max_index", Number(low=0, high=1), "X_max", 0.6),
        Param("tolerance", Number(common.FRACTION.quantity, 0, 0.1), "ε", 0.002),
        common.BORROWED_A,
        common.BORROWED_M,
        common.BORROWED_N,
    ),
    equations=(
        RATIO,
        r"X = \sqrt{\dfrac{R_{xo}\,R_w}{R_t\,R_{mf}}}",
        r"\phi S_w = \phi\left(\dfrac{F\,R_w}{R_t}\right)^{1/n}",
        r"\phi S_{xo} = \phi\left(\dfrac{F\,R_{mf}}{R_{xo}}\right)^{1/n}",
    ),
    citation="ESPOL",
)
def movable_oil(c: Context) -> None:
    resistivities = [c.curve(name) for name in ("RT", "RXO", "RW", "RMF")]
    c.give("SW_RATIO", eq.ratio_saturation(*resistivities), 0, 1)
    index = c.give("MOVE_INDEX", eq.movable_index(*resistivities))
    c.give("MOVABLE", np.where(np.isnan(index), np.nan, index <= c["max_index"]))
    phi_sw, phi_sxo = flushed_and_virgin(c)
    c.give("PHI_SW", phi_sw)
    c.give("PHI_SXO", phi_sxo)
    c.give("VERDICT", eq.mobility_verdict(c.curve("PHIE"), phi_sw, phi_sxo, c["tolerance"]))
