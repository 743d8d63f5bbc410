"""Net reservoir and pay: every condition at once."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from petroreport.plugin import Array, Choice, Context, Depth, Finding, Number, Param, method, units
from petroreport.results.laminae import OF_THE_SAND, SAND_SHARE
from petroreport.results.thickness import bed_thickness
from petroreport.steps.base import shared
from petroreport.steps.base.context import Unavailable
from petroreport.steps.base.picks import remembered
from petroreport.steps.base.rock import rock_of
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.cutoffs import unjudged
from petroreport.steps.cutoffs.from_core import POROSITY_CUTOFF, cutoff_value

# Which way each cutoff points: +1 keeps values above it, -1 values below.
CUTOFFS = {"vcl": -1, "phie": 1, "phit": 1, "perm": 1, "sw": -1, "swt": -1}
_ROUNDING = 1e-12  # a value that equals its cutoff on paper passes


@dataclass(frozen=True)
class Conditions(Finding):
    passed: Mapping[str, Array]  # 1 or 0 for each sample, by the condition's name


@method(
    "cutoffs.limits",
    gives="NET PAY UNJUDGED",
    params=(
        Param("vcl", shared.FRACTION, "V_cl,max", fallback="not applied"),
        Param("phie", POROSITY_CUTOFF, "φ_e,min", fallback="not applied"),
        Param("phit", POROSITY_CUTOFF, "φ_t,min", fallback="not applied"),
        Param("max_porosity", shared.FRACTION, "φ_t,max", fallback="not applied"),
        Param("perm", Number(units.PERMEABILITY, 0, 100_000), "K_min", fallback="not applied"),
        Param("sw", shared.FRACTION, "S_w,max", 0.5, fallback="0.5, unless `swt` is given"),
        Param("swt", shared.FRACTION, "S_wt,max", fallback="not applied"),
        Param("min_thickness", Depth(positive=True), "h_min", fallback="not applied"),
        Param("bad_hole", Choice(("keep", "no-pay", "exclude")), default="keep"),
        Param("unjudged", Choice(("keep", "apart")), default="keep"),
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
    rock, fluid = _conditions(c)
    if not rock.keys() & CUTOFFS.keys():
        c.notice("no_rock_cutoff")
    c.if_given("max_gap")
    net = _all_of(rock)
    if c.given("min_thickness"):
        rock["thick"] = _in_thick_beds(c, "NET")
    c.give("NET", net * rock.get("thick", 1))
    if fluid:
        if "thick" in rock:
            fluid["thick_pay"] = _in_thick_beds(c, "PAY")
        # The first pass doubts what looks like laminated pay, which the analyst has then modelled.
        is_modelled = "sand" in rock and not c.typed("unjudged")
        if not is_modelled and c.if_given("unjudged") == "apart":
            fluid["judged"] = _set_unjudged_apart(c, rock, fluid)
        c.give("PAY", _all_of(rock | fluid))
    c.found(Conditions(rock | fluid))


def _set_unjudged_apart(c: Context, rock: Mapping[str, Any], fluid: Mapping[str, Any]) -> Any:
    """Gives the reason at each depth that cannot be judged, and 0 where that takes away pay."""

    @cache
    def passes_but_for(*excused: str) -> Any:
        return _all_of({k: x for k, x in {**rock, **fluid}.items() if k not in excused}) == 1

    def sound_pay(other: Context, passed: Any) -> Any:
        return passed & np.isnan(unjudged.doubted_pay(other))

    def thin() -> Any:
        return unjudged.too_thin(c, _along_well(c, "PAY", sound_pay))

    reason = unjudged.reasons(c, passes_but_for, remembered(c, [], "thin", thin))
    c.give("UNJUDGED", reason)
    if not c.run.is_trial:
        unjudged.warn_if_much(c, reason, passes_but_for() & np.isnan(reason))
    # Rock beyond a cutoff stays unjudged when the report tries a looser one.
    is_doubted = np.isfinite(unjudged.doubted_pay(c)) & (fluid.get("bad_hole", 1) == 1)
    return 1.0 - (is_doubted | (passes_but_for() & np.isfinite(reason)))


def _all_of(tests: Mapping[str, Any]) -> Any:
    """Flagged rock is judged, and fails, even where its readings are missing."""
    return np.where(tests.get("unflagged", 1) == 0, 0.0, math.prod(tests.values()))


def _conditions(c: Context) -> tuple[dict[str, Any], dict[str, Any]]:
    """Those for net, and the further ones for pay."""
    # The usual cutoffs that the product assumes apply to whichever curves there are.
    names = [name for name in ("vcl", "phie", "phit", "perm") if c.given(name)]
    if "vcl" in names and not c.typed("vcl") and c.optional("VCL") is None:
        names.remove("vcl")
    rock = {
        name: passes(c.of_reservoir(name.upper()), cutoff_value(c, name), name) for name in names
    }
    rock["logged"] = 1 + 0 * c.curve(names[0].upper() if names else "PHIE")
    if (sand := c.optional(SAND_SHARE)) is not None:
        rock["sand"] = np.sign(sand)
    if c.given("max_porosity"):
        rock["possible"] = 1.0 - (c.of_reservoir("PHIT") > c["max_porosity"])
    if (flag := c.optional("NON_RESERVOIR")) is not None:
        rock["unflagged"] = 1.0 * np.isnan(flag)
    fluid, policy = _fluid_conditions(c), c.if_given("bad_hole", "keep")
    if policy == "exclude" and (bad_hole := c.optional("BAD_HOLE")) is not None:
        rock["bad_hole"] = 1.0 * (bad_hole != 1)
    elif policy == "no-pay" and fluid:
        fluid["bad_hole"] = 1.0 - rock_of(c.data).caved[c.run.zone.rows]
    return rock, fluid


def _fluid_conditions(c: Context) -> dict[str, Any]:
    is_known = any(c.optional(name) is not None for name in ("SW", OF_THE_SAND["SW"]))
    if not (is_known or c.typed("sw") or c.typed("swt")):
        return {}
    sw = c.of_reservoir("SW")
    tests = {"sw": passes(sw, c["sw"], "sw")} if c.given("sw") or not c.given("swt") else {}
    if c.given("swt"):
        total = total_saturation(sw, c.of_reservoir("PHIE"), c.of_reservoir("PHIT"))
        tests["swt"] = passes(total, c["swt"], "swt")
    if c.optional("PHIE") is not None:
        tests["pores"] = 1.0 - (c.of_reservoir("PHIE") <= 0)
    tests["fluid"] = np.full(c.run.size, float(c.run.zone.fluid != "water"))
    if (above := c.optional("ABOVE_WATER")) is not None:  # from a contact
        tests["contact"] = above
    return tests


def total_saturation(sw: Any, phie: Any, phit: Any) -> Any:
    return np.where(phit > 0, 1 - phie * (1 - sw) / phit, sw)


def _along_well(
    c: Context, flag: str, narrow: Callable[[Context, Any], Any] = lambda _, passed: passed
) -> Any:
    """Where each zone's conditions for NET or PAY hold, as a bed may run on into the next."""

    def passed(run: ZoneState) -> Any:
        if "cutoffs" in run.steps:
            with suppress(Unavailable):
                other = Context(run, run.steps["cutoffs"])
                rock, fluid = _conditions(other)
                return narrow(other, _all_of(rock | fluid if flag == "PAY" else rock) == 1)
        return False

    return c.by_zone(passed, False)


def _in_thick_beds(c: Context, flag: str) -> Array:
    beds = remembered(c, [], flag, lambda: bed_thickness(_along_well(c, flag), c.data.depth))
    thickness = beds[..., c.run.zone.rows]
    return np.asarray(1.0 - ((thickness > 0) & (thickness < c["min_thickness"] - 1e-6)))


def passes(values: Any, cutoff: Any, name: str) -> Any:
    """1 or 0, and NaN where the value is missing."""
    margin = (values - cutoff) * CUTOFFS[name]
    return np.where(np.isnan(margin), np.nan, margin >= -_ROUNDING)
