"""Laws of height that are typed or come from core, over a level that is given or fitted."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.inputs.scal.data import Terms
from petroreport.plugin import (
    Array,
    Context,
    Fallback,
    Finding,
    Mask,
)
from petroreport.steps.base import shared
from petroreport.steps.base.picks import remembered
from petroreport.steps.contacts.methods import check_below_floor, subsea_depth
from petroreport.steps.saturation_height import STEP
from petroreport.steps.saturation_height.fluids import fluids_of, metres_in_unit
from petroreport.steps.saturation_height.level import Level, Logs, level_of_given, under_hydrocarbon
from petroreport.steps.saturation_height.readings import (
    Rock,
    is_level_fitted,
    pooled_readings,
    zones_fitted_with,
)
from petroreport.wellfile.expressions import Expression

_ON_EFFECTIVE = r"S_w = 1 - \dfrac{\phi_t}{\phi_e}\,(1 - S_{wt})"
_NEAR_THE_PLUGS = 0.15  # of quality: a factor of two in permeability
_BEYOND_THE_READINGS = 2.0  # times the highest pressure, by when the curve has moved on

Saturation = Callable[[Rock, Any], Array]  # of some rock, and the reduced pressure in it


@dataclass(frozen=True, eq=False)
class FittedLevel(Finding):
    zones: tuple[str, ...]
    level: Level
    metres: float  # in one of the well's depth units

    @property
    def depths(self) -> tuple[float, float, float]:
        """The level and its limits, in the well's unit."""
        best, shallowest, deepest = (depth / self.metres for depth in self.level[:3])
        return round(best, 2), shallowest, deepest

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        for name, depth in zip(("shallowest", "deepest"), self.depths[1:], strict=True):
            if np.isfinite(depth):
                yield f"fwl.{name}", round(depth, 2), "derived"


@dataclass(frozen=True, eq=False)
class BeyondThePlugs(Finding):
    where: Mask


def given_level(c: Context) -> Any:
    if not c.given("fwl") and c.borrowed("contacts", "fwl") is None:
        raise c.unavailable("step_needs_free_water_level", step=STEP)
    level = c.param("fwl", c.borrowed("contacts", "fwl"))
    check_below_floor(c, "fwl", level)
    return level


def fitted_level(c: Context, fit: Callable[[], Level]) -> Any:
    """Monte Carlo runs keep the main result's level, and move it only if they draw it."""
    c.setting("fwl")  # which has had its effect
    if c.run.main and (found := c.run.main.found(STEP, FittedLevel)):
        return c.adopt("fwl", Fallback(found.depths[0], "derived"))
    runs = zones_fitted_with(c)
    zones = tuple(run.zone.name for run in runs)
    found = c.found(FittedLevel(zones, remembered(c, runs, "level", fit), metres_in_unit(c)))
    if not found.level.is_fixed:
        c.notice("level_not_fixed")
    return c.adopt("fwl", Fallback(found.depths[0], "derived"))


def _sw_at_level(
    c: Context,
    rock_of: Callable[[Context], Rock],
    saturation: Saturation,
    rivals: Sequence[Saturation] = (),
) -> tuple[Any, Array]:
    """The level in the well's unit, and Sw over it."""

    def fit() -> Level:
        rock, logs = pooled_readings(c, zones_fitted_with(c), rock_of)

        def at(law: Saturation, levels: Array, factor: Any = 1.0) -> Array:
            return law(rock, factor * rock.fluids.reduced_pressure(levels))

        others = [partial(at, rival) for rival in rivals]
        best = level_of_given(partial(at, saturation), others, Logs(logs), rock.fluids.depth)
        return under_hydrocarbon(best, Logs(logs), rock.fluids.depth)

    rock = rock_of(c)
    level = fitted_level(c, fit) if is_level_fitted(c.run) else given_level(c)
    return level, saturation(rock, rock.fluids.reduced_pressure(level * metres_in_unit(c)))


def give_height(c: Context, level: Any) -> Array:
    return c.give("HAFWL", np.maximum(level - subsea_depth(c), 0))


def give_saturation(c: Context, sw: Any, is_wet: Any) -> None:
    sw = c.give("SW_HEIGHT", np.where(is_wet, 1.0, sw), 0, 1)
    if not c.if_given("use_for_pay"):
        return
    if (logs := c.optional("SW")) is not None:
        c.give("SW_LOGS", logs)
        if c.optional("PHIE") is not None:  # a shale often has no permeability, and needs none
            sw = np.where(np.isnan(sw) & ~shared.is_reservoir(c), logs, sw)
    c.give("SW", sw)
    if (phie := c.optional("PHIE")) is not None:
        c.give("BVW", phie * sw)


def give_over(c: Context, level: Any, sw: Array) -> None:
    give_saturation(c, sw, (give_height(c, level) == 0) | (c.curve("PHIE") <= 0))


def _irreducible(c: Context) -> Any:
    """A fit to permeability leaves 0 to 1 in the tightest rock, and is then limited."""
    if not isinstance(typed := c.step.values.get("swirr"), Expression):
        return c["swirr"]
    c.note("swirr", "S_wirr", Fallback(typed, "given"), "v/v")
    return np.clip(c.resolve(typed, ("swirr",)), 0, 1)


def _rock_for_j(c: Context) -> Rock:
    return Rock(fluids_of(c), c.curve("PHIE"), c.curve("PERM"), _irreducible(c), c["a"], c["b"])


def by_j(rock: Rock, reduced_pressure: Any) -> Array:
    j = eq.leverett_j(reduced_pressure, rock.permeability, rock.porosity, 1.0)
    return eq.saturation_from_j(j, rock.factor, rock.exponent, rock.swirr)


def leverett(c: Context) -> None:
    give_over(c, *_sw_at_level(c, _rock_for_j, by_j))


def scal_fit(c: Context) -> None:
    capillary = c.data.scal.capillary
    if capillary is None:
        raise c.unavailable("height_lacks_curves")
    if (function := capillary.function) is None:
        raise c.unavailable("height_lacks_function")
    # A well with one porosity has no choice to list.
    is_total = (c["porosity"] if c.pores_known() == "both" else c.if_given("porosity")) == "total"

    def rock_of(zone: Context) -> Rock:
        """`factor` is the plugs' pore volume over the effective one."""
        phie = zone.curve("PHIE")
        pores = zone.curve("PHIT") if is_total else phie
        return Rock(fluids_of(zone), pores, zone.curve("PERM"), factor=pores / phie)

    def saturation(terms: Terms, rock: Rock, reduced_pressure: Any) -> Array:
        quality = function.quality(rock.permeability, rock.porosity)
        of_the_plugs = function.saturation(reduced_pressure, quality, terms)
        # As for Archie's total saturation: plugs cleaner than the rock would leave it no water.
        return np.asarray(np.maximum(1 - rock.factor * (1 - of_the_plugs), of_the_plugs / 2))

    rivals = [partial(saturation, terms) for terms in function.rivals]
    level, sw = _sw_at_level(c, rock_of, partial(saturation, function.terms), rivals)
    give_over(c, level, sw)
    if is_total:
        c.show_too(_ON_EFFECTIVE)
    if not c.run.is_trial:
        rock = rock_of(c)
        quality = function.quality(rock.permeability, rock.porosity)
        pressure = rock.fluids.reduced_pressure(level * metres_in_unit(c))
        is_unlike = np.abs(quality - quality.clip(*function.span)) > _NEAR_THE_PLUGS
        is_too_high = pressure > _BEYOND_THE_READINGS * function.reach
        c.found(BeyondThePlugs((is_unlike & (pressure > 0)) | is_too_high))


def formula(c: Context) -> None:
    height = give_height(c, given_level(c))
    give_saturation(c, c["formula"], height == 0)
