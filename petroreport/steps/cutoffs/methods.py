"""Net reservoir and pay: every condition at once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport import units
from petroreport.inputs.well import Array
from petroreport.results.method import Param
from petroreport.results.record import Finding
from petroreport.steps.base import shared
from petroreport.steps.base.context import Context
from petroreport.steps.base.declaration import method
from petroreport.wellfile.fields import Choice, Depth, Number

# Which way each cutoff points: +1 keeps values above it, -1 values below.
CUTOFFS = {"vcl": -1, "phie": 1, "perm": 1, "sw": -1}
_ROUNDING = 1e-12  # a value that equals its cutoff on paper passes


@dataclass(frozen=True)
class Conditions(Finding):
    passed: Mapping[str, Array]  # 1 or 0 for each sample, by the condition's name


@method(
    "cutoffs.limits",
    gives="NET PAY",
    params=(
        Param("vcl", shared.FRACTION, "V_cl,max", fallback="not applied"),
        Param("phie", shared.FRACTION, "φ_e,min", fallback="not applied"),
        Param("perm", Number(units.PERMEABILITY, 0, 100_000), "K_min", fallback="not applied"),
        Param("sw", shared.FRACTION, "S_w,max", 0.5),
        Param("bad_hole", Choice(("keep", "exclude")), default="keep"),
        Param("max_gap", Depth(positive=True), fallback="1.5 median steps"),
    ),
    equations=(
        r"\bar{\phi} = \dfrac{\sum h\,\phi_e}{\sum h}",
        r"\bar{S}_w = \dfrac{\sum h\,\phi_e\,S_w}{\sum h\,\phi_e}",
        r"HCPT = \sum_{pay} h\,\phi_e\,(1 - S_w)",
    ),
    citation="Worthington and Cosentino (2005)",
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
    c.give("NET", math.prod(tests.values()))
    sw = c.curve("SW") if c.typed("sw") else c.optional("SW")
    if sw is not None:
        tests["sw"] = passes(sw, c["sw"], "sw")
        if (phie := c.optional("PHIE")) is not None:
            tests["pores"] = 1.0 - (phie <= 0)
        tests["fluid"] = np.full(c.run.size, float(c.run.zone.fluid != "water"))
        if (above := c.optional("ABOVE_WATER")) is not None:  # from a contact
            tests["contact"] = above
        c.give("PAY", math.prod(tests.values()))
    c.found(Conditions(tests))


def passes(values: Any, cutoff: Any, name: str) -> Any:
    """1 or 0, and NaN where the value is missing."""
    margin = (values - cutoff) * CUTOFFS[name]
    return np.where(np.isnan(margin), np.nan, margin >= -_ROUNDING)
