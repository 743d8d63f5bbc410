"""Net reservoir, pay, oil in place, and the electrofacies diagram."""

import math
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.results.method import Param
from petroreport.roles import ROLES
from petroreport.steps import common
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import method
from petroreport.steps.base.picks import percentile
from petroreport.steps.production import VOLUME_FACTOR, depth_in_feet
from petroreport.wellfile.fields import Choice, Depth, ListOf, Number

# Which way each cutoff points: +1 keeps values above it, -1 values below.
CUTOFFS = {"vcl": -1, "phie": 1, "perm": 1, "sw": -1}
_ROUNDING = 1e-12  # a value that equals its cutoff on paper passes


@method(
    "cutoffs.limits",
    gives="NET PAY",
    params=(
        Param("vcl", common.FRACTION, "V_cl,max", fallback="not applied"),
        Param("phie", common.FRACTION, "φ_e,min", fallback="not applied"),
        Param("perm", Number(units.PERMEABILITY, 0, 100_000), "K_min", fallback="not applied"),
        Param("sw", common.FRACTION, "S_w,max", 0.5),
        Param("bad_hole", Choice(("keep", "exclude")), default="keep"),
        Param("max_gap", Depth(positive=True), fallback="1.5 median steps"),
    ),
    equations=(
        r"\bar{\phi} = \dfrac{\sum h\,\phi_e}{\sum h}",
        r"\bar{S}_w = \dfrac{\sum h\,\phi_e\,S_w}{\sum h\,\phi_e}",
        r"HCPT = \sum_{pay} h\,\phi_e\,(1 - S_w)",
    ),
)
def limits(c: Context) -> None:
    # The usual cutoffs that the product assumes apply to whichever curves there are.
    names = [name for name in ("vcl", "phie", "perm") if c.given(name)]
    if "vcl" in names and not c.typed("vcl") and c.optional("VCL") is None:
        names.remove("vcl")
    if not names:
        c.notice("no_rock_cutoff")
    tests = {name: passes(c.curve(name.upper()), c[name], name) for name in names}
    tests["logged"] = 1 + 0 * c.curve(names[0].upper() if names else "PHIE")
    excludes = c.given("bad_hole") and c["bad_hole"] == "exclude"
    if excludes and (bad_hole := c.optional("BAD_HOLE")) is not None:
        tests["bad_hole"] = (bad_hole != 1).astype(float)
    if c.given("max_gap"):
        c["max_gap"]
    net = c.give("NET", math.prod(tests.values()))
    sw = c.curve("SW") if c.typed("sw") else c.optional("SW")
    if sw is not None:
        tests["sw"] = passes(sw, c["sw"], "sw")
        c.give("PAY", net * tests["sw"])
    c.record.details["tests"] = tests


def passes(values: Any, cutoff: Any, name: str) -> Any:
    """1 or 0, and NaN where the value is missing."""
    margin = (values - cutoff) * CUTOFFS[name]
    return np.where(np.isnan(margin), np.nan, margin >= -_ROUNDING)


@method(
    "volumetrics.ooip",
    needs="PHIE SW",
    gives="OIL_PER_METRE",
    params=(
        Param("area", Number(units.AREA, 1, 1e11, False, needs_unit=True), "A", required=True),
        Param("bo", VOLUME_FACTOR, "B_o", fallback="production's, else from depth"),
    ),
    equations=(r"OOIP = \dfrac{A}{B_o}\,\sum_{pay} h\,\phi_e\,(1 - S_w)",),
    citation="PetroLuma",
)
def oil_in_place(c: Context) -> None:
    fallback = None
    if not c.given("bo"):
        bo = c.optional("BO")
        by_depth = bo is None
        fallback = Fallback(
            eq.oil_volume_factor(depth_in_feet(c)) if by_depth else bo,
            "assumed" if by_depth else "derived",
        )
    bo = c.param("bo", fallback)
    c.give("OIL_PER_METRE", eq.oil_in_place(c["area"], 1.0, c.curve("PHIE"), c.curve("SW"), bo))


SPOKES = {"gr": 100.0, "rt": 100.0, "rhob": 2.95, "nphi": 0.45, "dt": 140.0}


@method(
    "electrofacies.spokes",
    needs="GR RT RHOB NPHI DT",
    gives="",
    params=(
        *(
            Param(log, Number(ROLES[log.upper()], 0.01, 10_000, varies=False), default=divisor)
            for log, divisor in SPOKES.items()
        ),
        Param("depths", ListOf(Depth(), most=24), fallback="the median of each zone"),
    ),
    equations=(r"r_j = \dfrac{L_j}{L_{j,ref}}",),
    citation="PetroLuma",
)
def electrofacies(c: Context) -> None:
    if c.run.is_trial:
        return
    spokes = np.array([c.curve(log.upper()) / c[log] for log in SPOKES])
    zone, depth = c.run.zone, c.data.depth[c.run.zone.rows]
    if c.given("depths"):
        wanted = [c.data.length(typed) for typed in c.step.values["depths"]]
        rows = [np.abs(depth - at).argmin() for at in wanted if zone.top <= at <= zone.base]
        shapes = {float(depth[row]): spokes[:, row] for row in rows}
    else:
        shapes = {np.nan: percentile(spokes, 50.0)[:, 0]}
    c.record.details["shapes"] = shapes  # by depth; NaN stands for the whole zone
