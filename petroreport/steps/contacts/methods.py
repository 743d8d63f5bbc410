"""Contacts that the analyst gives, in depth below sea level."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from petroreport.inputs.logs.resampling import usual_step
from petroreport.messages.errors import refuse
from petroreport.plugin import Array, Context, Depth, Finding, Param, WellData, method, units
from petroreport.steps.base import shared

LEVELS = ("goc", "gwc", "owc", "fwl")  # from the top down
_NOTABLE = 2.0  # metres of would-be pay under the water contact


@dataclass(frozen=True)
class Contacts(Finding):
    levels: Mapping[str, float]
    above_water: Array  # 1 or 0 for each sample
    gas: Array | None  # likewise; None when nothing says which hydrocarbon it is


def below_sea(data: WellData) -> Array | None:
    """TVDSS. Without a survey the well is taken as vertical; without an elevation it has none."""
    if "elevation" not in data.info:
        return None
    return data.logs.get("TVDSS", data.depth - float(data.info["elevation"]))


def subsea_depth(c: Context) -> Array:
    if "TVDSS" in c.data.logs:
        return c.curve("TVDSS")
    if (depth := below_sea(c.data)) is None:
        raise c.unavailable("step_needs_elevation", step=c.step.method.step)
    c.notice("taken_as_vertical")
    return depth[c.run.zone.rows]


@method(
    "contacts.given",
    gives="ABOVE_WATER IS_GAS",
    params=tuple(Param(name, Depth(), fallback="none") for name in LEVELS),
)
def given(c: Context) -> None:
    levels, depth = _levels(c), subsea_depth(c)
    water = next((levels[name] for name in LEVELS[1:] if name in levels), None)
    above = c.give("ABOVE_WATER", 1.0 if water is None else _above(depth, water))
    gas = _gas(c, levels, depth)
    c.found(Contacts(levels, above, gas if gas is None else c.give("IS_GAS", gas)))
    if not c.run.is_trial:
        _doubt_the_water(c, above)


def _above(depth: Array, level: float) -> Array:
    return np.where(np.isnan(depth), np.nan, depth < level - 1e-9)


def _levels(c: Context) -> dict[str, float]:
    if not (levels := {name: c[name] for name in LEVELS if c.given(name)}):
        raise refuse(c.where(), "contacts_empty")
    if c.run.is_trial:  # where drawn contacts cross, the water still ends the pay
        return levels
    if "gwc" in levels and levels.keys() & {"goc", "owc"}:
        raise refuse(c.where("gwc"), "gas_water_contact_with_oil")
    for upper, lower in combinations(levels, 2):
        if levels[upper] > levels[lower]:
            raise refuse(
                c.where(upper),
                "contacts_out_of_order",
                upper=f"contacts.{upper}",
                upper_depth=levels[upper],
                lower=f"contacts.{lower}",
                lower_depth=levels[lower],
            )
    for name, level in levels.items():
        check_below_floor(c, name, level)
    return levels


def check_below_floor(c: Context, name: str, level: float) -> None:
    if not c.run.is_trial and level < -float(c.data.info.get("elevation", np.inf)):
        raise refuse(
            c.where(name), "level_above_rig_floor", name=name, level=level, opposite=-level
        )


def _gas(c: Context, levels: Mapping[str, float], depth: Array) -> Any:
    """A gas-oil contact inside the zone divides it. Otherwise the zone's `fluid` comes first."""
    by_depth = _above(depth, levels["goc"]) if "goc" in levels else None
    if by_depth is not None and (by_depth == 1).any() and (by_depth == 0).any():
        return by_depth
    if c.run.zone.fluid in ("gas", "oil"):
        return float(c.run.zone.fluid == "gas")
    if by_depth is not None:
        return by_depth
    if "gwc" in levels or shared.holds_gas(c):
        return 1.0
    return 0.0 if "owc" in levels else None


def note_gas_called_oil(c: Context) -> None:
    """For a step that tells only hydrocarbon from water, and whose tables say oil."""
    is_gas = c.optional("IS_GAS")
    in_gas = shared.holds_gas(c) if is_gas is None else is_gas == 1
    if np.any(in_gas):
        c.notice("oil_means_gas" if np.all(in_gas) else "oil_means_gas_in_cap", "note")


def _doubt_the_water(c: Context, above: Array) -> None:
    """One contact for the whole well would silently wipe out a deeper reservoir."""
    cutoffs = c.run.steps.get("cutoffs")
    if not (cutoffs and (above == 0).any()) or c.run.zone.fluid == "water":
        return
    if (sw := c.optional("SW")) is None or (phie := c.optional("PHIE")) is None:
        return
    limit = {key: x for key, x in dict(cutoffs.values).items() if isinstance(x, float)}
    is_pay = shared.is_reservoir(c) & (sw <= limit.get("sw", 0.5)) & (phie >= limit.get("phie", 0))
    lost = np.sum(is_pay & (above == 0)) * usual_step(c.data.depth)
    if lost * units.METRES_PER[c.data.depth_unit] > _NOTABLE:
        c.notice("hydrocarbon_below_contact", where=is_pay & (above == 0))
