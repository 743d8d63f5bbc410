"""True resistivity behind the invaded zone, and corrections read from charts."""

from collections.abc import Iterator

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.results.columns import alike
from petroreport.results.method import Param
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import Step, declare_step, method
from petroreport.steps.base.formula import declare_formula, positive
from petroreport.steps.base.shared import RESISTIVITY
from petroreport.views.blocks import Table
from petroreport.views.levels import Listing, level_table
from petroreport.wellfile.fields import Number

declare_step(
    Step("invasion", 30, displaces={("diameter",): ("g",)}),
    alike("RSHAL_CORR", "ohm.m", 2),
    alike("MUDCAKE", "in", 3),
    alike("DI", "in", 0),
    place=10,
)
declare_formula("invasion", "RT", positive("RT"))


@method(
    "invasion.geometric",
    needs="RDEEP RXO",
    gives="RT",
    params=(
        Param("g", Number(low=0, high=0.9), "G", fallback="`diameter`"),
        Param("diameter", Number(units.DIAMETER, 0, 150), "d_i"),
    ),
    equations=(r"\dfrac{1}{R_{deep}} = \dfrac{G}{R_{xo}} + \dfrac{1 - G}{R_t}",),
    citation="Doll (1949)",
)
def geometric_invasion(c: Context) -> None:
    # ESPOL gives two points of the deep induction's curve; the line through them is zero at 10 in.
    derived = np.maximum((c["diameter"] - 10) / 300, 0) if c.given("diameter") else None
    g = c.param("g", Fallback(derived, "derived"))
    rdeep, rxo = c.curve("RDEEP"), c.curve("RXO")
    rt = eq.invasion_corrected_rt(rdeep, rxo, g)
    if (count := int(np.sum(np.isnan(rt) & np.isfinite(rdeep + rxo + g)))) and not c.run.is_trial:
        c.notice("invasion_unsolved", count=count)
    c.give("RT", np.where(np.isnan(rxo + g), rdeep, rt))


_CHART_COLUMNS = {"rshal": "RSHAL_CORR", "mudcake": "MUDCAKE", "diameter": "DI"}


@method(
    "invasion.charts",
    gives=" ".join(_CHART_COLUMNS.values()),
    params=(
        Param("rshal", RESISTIVITY, "R_16c"),
        Param("mudcake", Number(units.DIAMETER, 0, 3), "h_mc"),
        Param("diameter", Number(units.DIAMETER, 0, 150), "d_i"),
    ),
    citation="Bermúdez Cedeño (n.d.)",
)
def chart_corrections(c: Context) -> None:
    for name, column in _CHART_COLUMNS.items():
        if c.given(name):
            c.give(column, c[name])


@level_table(10)
def _readings_levels(listing: Listing) -> Iterator[Table]:
    """Each reading beside its corrected value, when any was corrected."""
    w = listing.w
    if w.result.records("invasion") or {"RT", "RDEEP"} <= set(w.result.well.data.sources):
        conditions = listing.curves("TEMP RM") if listing.has("RM") else []
        readings = listing.curves("MUDCAKE RMICRO RXO RSHAL RSHAL_CORR RDEEP RT DI")
        yield from listing.table("readings", conditions + readings)
