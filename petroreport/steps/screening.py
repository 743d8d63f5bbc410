"""Is there oil? Apparent water resistivity against a limit."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.plugin import (
    Context,
    Fallback,
    OutputColumn,
    Param,
    Step,
    Table,
    Tracks,
    Writer,
    declare_step,
    method,
    new_columns,
    on_track,
    reported,
    track,
)
from petroreport.plugin import palette as ink
from petroreport.results.totals import Stretch, overlap
from petroreport.steps.base import shared
from petroreport.steps.contacts.methods import note_gas_called_oil
from petroreport.views.intervals import interval_table
from petroreport.views.levels import Listing, level_table
from petroreport.views.writer import Series

_RWA_OVER_RW = 4
_FROM_DEEP = (r"F = \dfrac{a}{\phi^m}", r"R_{wa} = \dfrac{R_{deep}}{F}")

declare_step(
    Step("screening", 110),
    new_columns("F", "", 2),
    new_columns("RWA RMFA", "ohm.m", 3),
    new_columns("FR FA", "", 2),
    {"FLUID": OutputColumn(labels=("water", "oil"))},
    place=130,
)


@method(
    "screening.rwa",
    needs="PHIE RDEEP",
    gives="F RWA RMFA FR FA FLUID",
    params=(
        Param("limit", shared.WATER_RESISTIVITY, "R_wa,lim", fallback="4 Rw"),
        shared.BORROWED_A,
        shared.BORROWED_M,
    ),
    equations=(
        *_FROM_DEEP,
        r"R_{mfa} = \dfrac{R_{micro}}{F}",
        r"F_R = \dfrac{R_{micro}}{R_{mf}}",
        r"F_A = \dfrac{F_R}{F}",
    ),
    citation="Asquith and Krygowski (2004); Bermúdez Cedeño (n.d.)",
)
def screen(c: Context) -> None:
    a, m = (shared.archie_constant(c, name) for name in "am")
    f = eq.formation_factor(c.curve("PHIE"), a, m)
    c.give("F", f)
    usual = None if c.given("limit") else _RWA_OVER_RW * c.curve("RW")
    margins = [c.give("RWA", c.curve("RDEEP") / f) - c.param("limit", Fallback(usual, note="4 Rw"))]
    rmicro, rmf = c.optional("RMICRO"), c.optional("RMF")
    if rmicro is None or rmf is None:
        c.show_only(*_FROM_DEEP)
        c.notice("screening_rwa_only", "note")
    else:
        c.give("RMFA", rmicro / f)
        # Rmfa > Rmf and FA > 1 are the same test.
        margins.append(c.give("FA", c.give("FR", rmicro / rmf) / f) - 1)
    least = np.minimum.reduce(np.broadcast_arrays(*margins))
    c.give("FLUID", np.where(np.isnan(least), np.nan, (least > 0) & shared.may_hold_oil(c)))
    note_gas_called_oil(c)


@track("screening", 70, room="spare")
def _screening_track(t: Tracks) -> Iterator[Any]:
    if rwa := t.trace("RWA", (0.01, 100), ink.INK):
        yield t.trace("RW", (0.01, 100), ink.BLUE, "dashed", like="RWA")
        yield t.trace("RMFA", (0.01, 100), ink.ORANGE, "dotted", like="RWA")
        yield rwa


on_track("flags", 20)(lambda t: [t.flag("FLUID", ink.OIL)])


@level_table(20)
def _screening_levels(listing: Listing) -> Iterator[Table]:
    if listing.has("RWA"):
        series = listing.logged("RHOB") + listing.curves("PHIE F RWA RMFA FR FA FLUID")
        yield from listing.table("screening", series)


@reported("oil", 10)
def _oil_intervals(w: Writer) -> Iterator[Table]:
    def tested(stretches: list[Stretch]) -> Iterator[Series]:
        if intervals := w.result.well.intervals:
            within = (sum(overlap([s], i.top, i.base) for i in intervals) for s in stretches)
            yield w.numbers(w.text("head.in_intervals"), w.unit, within, 1)

    return interval_table(w, "oil_intervals", "FLUID", ("PHIE", "SW"), tested)


@reported("summary-fluids", 10)
def _sentence(w: Writer) -> Iterator[str]:
    yield from w.oil_flagged("FLUID", "screening")
