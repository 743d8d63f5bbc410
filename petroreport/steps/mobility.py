"""Will the oil move? The flushed zone against the virgin one."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.plugin import (
    Context,
    Number,
    OutputColumn,
    Param,
    Step,
    Table,
    Writer,
    declare_step,
    method,
    new_columns,
    reported,
)
from petroreport.steps.base import shared
from petroreport.steps.contacts.methods import note_gas_called_oil
from petroreport.steps.saturation.methods import RATIO
from petroreport.views.levels import Listing, level_table

_VERDICTS = ("water", "heavy", "movable", "undetermined")

declare_step(
    Step("mobility", 120),
    new_columns("SW_RATIO", "v/v", 3),
    new_columns("MOVE_INDEX", "", 3),
    new_columns("MOVABLE", "", 0),
    new_columns("PHI_SW PHI_SXO", "v/v", 3),
    {"VERDICT": OutputColumn(labels=_VERDICTS)},
    place=140,
)


def flushed_and_virgin(c: Context) -> tuple[Any, Any]:
    """φ·Sw and φ·Sxo by Archie, before limiting."""
    phie = c.curve("PHIE")
    a, m, n = (shared.archie_constant(c, name) for name in "amn")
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
        Param("tolerance", Number(shared.FRACTION.quantity, 0, 0.1), "ε", 0.002),
        shared.BORROWED_A,
        shared.BORROWED_M,
        shared.BORROWED_N,
    ),
    equations=(
        RATIO,
        r"X = \sqrt{\dfrac{R_{xo}\,R_w}{R_t\,R_{mf}}}",
        r"\phi S_w = \phi\left(\dfrac{F\,R_w}{R_t}\right)^{1/n}",
        r"\phi S_{xo} = \phi\left(\dfrac{F\,R_{mf}}{R_{xo}}\right)^{1/n}",
    ),
    citation="Asquith and Krygowski (2004); Bermúdez Cedeño (n.d.)",
)
def movable_oil(c: Context) -> None:
    resistivities = [c.curve(name) for name in ("RT", "RXO", "RW", "RMF")]
    c.give("SW_RATIO", eq.ratio_saturation(*resistivities), 0, 1)
    index = c.give("MOVE_INDEX", eq.movable_index(*resistivities))
    phi_sw, phi_sxo = flushed_and_virgin(c)
    # The index is low wherever there is no invasion, whether or not there is any oil to move.
    # In rock that the analyst calls clean it stands alone, as it needs no porosity.
    wet = (phi_sw >= c.curve("PHIE")) & ("clay" in c.run.steps)
    has_oil = (rock := shared.may_hold_oil(c)) & ~wet
    note_gas_called_oil(c)
    c.give("MOVABLE", np.where(np.isnan(index), np.nan, (index <= c["max_index"]) & has_oil))
    c.give("PHI_SW", phi_sw)
    c.give("PHI_SXO", phi_sxo)
    verdict = eq.mobility_verdict(c.curve("PHIE"), phi_sw, phi_sxo, c["tolerance"])
    finds_oil = np.isin(verdict, [_VERDICTS.index("heavy"), _VERDICTS.index("movable")])
    c.give("VERDICT", np.where(finds_oil & ~rock, _VERDICTS.index("undetermined"), verdict))


@level_table(60)
def _mobility_levels(listing: Listing) -> Iterator[Table]:
    if listing.has("MOVE_INDEX"):
        series = listing.curves("VCL SW") + listing.other_cases("SW")
        series += listing.curves("SW_RATIO SXO MOVE_INDEX MOVABLE PHIE PHI_SXO PHI_SW VERDICT")
        yield from listing.table("mobility", series)


@reported("summary-fluids", 20)
def _sentence(w: Writer) -> Iterator[str]:
    yield from w.oil_flagged("MOVABLE", "movable")
