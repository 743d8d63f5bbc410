"""A law of height fitted to the logs' own Sw, for a well without capillary curves."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.equations.plugs import brooks_corey, thomeer
from petroreport.plugin import Array, Context, Finding
from petroreport.steps.base.picks import remembered
from petroreport.steps.saturation_height import OF_BULK_WATER, OF_J, PRESSURE, STEP, J, methods
from petroreport.steps.saturation_height.fluids import fluids_of, metres_in_unit
from petroreport.steps.saturation_height.level import (
    Law,
    Logs,
    constants_at,
    level_with_laws,
    under_hydrocarbon,
)
from petroreport.steps.saturation_height.readings import (
    FEWEST,
    Rock,
    is_level_fitted,
    pooled_readings,
    zones_fitted_with,
)

FOLDS = 5
_TYPICAL_POROSITY = 0.2  # it only gives the two laws' first constant a like size
# log10 of J (or Pc) at entry, the exponent, and Swirr.
_LOW, _HIGH = (-8.0, 0.02, 0.0), (4.0, 4.0, 0.9)
# log10 of J at entry, G, and the share of the pores that drains in the end.
_LOW_OF_THOMEER, _HIGH_OF_THOMEER = (-8.0, 0.02, 0.1), (4.0, 4.0, 1.5)
_USUAL_SHAPE = 0.3
_HOLDS_HYDROCARBON = 0.8  # Sw


@dataclass(frozen=True)
class LawOfLogs(Finding):
    zones: tuple[str, ...]
    has_permeability: bool
    constants: tuple[float, ...]  # in the order of _LOW
    misfit: float  # root mean square in Sw, on stretches held back
    plain_misfit: float  # likewise, of one saturation for all the rock above the level

    @property
    def printed(self) -> dict[str, float]:
        entry, exponent, swirr = self.constants
        factor = 10 ** (entry * exponent)
        if self.has_permeability:
            return {"a": factor, "b": -exponent, "swirr": swirr}
        return {"a": _TYPICAL_POROSITY * factor, "b": -exponent}

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        return ((f"fit.{name}", value, "derived") for name, value in self.printed.items())


def _drive(rock: Rock, level: Any, has_permeability: bool) -> Array:
    if not has_permeability:
        return rock.fluids.pressure(level)
    return eq.leverett_j(rock.fluids.reduced_pressure(level), rock.permeability, rock.porosity, 1)


def _saturation(rock: Rock, has_permeability: bool, level: Any, constants: Any) -> Array:
    entry, exponent, swirr = constants
    drive = _drive(rock, level, has_permeability)
    if has_permeability:
        return brooks_corey(drive, 10.0**entry, exponent, swirr)
    bulk_water = _TYPICAL_POROSITY * (10.0**entry / drive) ** exponent
    return np.asarray(np.minimum(bulk_water / rock.porosity, 1))


def _law(rock: Rock, logs: Array, has_permeability: bool) -> Law:
    """Its levels count from each reading's own, which is zero if the level is being fitted."""

    def saturation(levels: Array, constants: Array) -> Array:
        return _saturation(rock, has_permeability, rock.level + levels, constants.T[..., None])

    def start(levels: Array) -> Array:
        """An entry pressure a decade under that of the typical rock with hydrocarbon."""
        drive = _drive(rock, rock.level + levels, has_permeability)
        weight = (1 - logs) * (drive > 0) + 1e-12
        typical = np.average(np.log10(np.where(drive > 0, drive, 1)), axis=1, weights=weight)
        return np.column_stack(np.broadcast_arrays(typical - 1, 0.6, logs.min() / 2))

    return Law(saturation, start, _LOW, _HIGH)


def _rounded_law(rock: Rock, sharp: Law) -> Law:
    """Thomeer's curve in J. Rock that drains by degrees would mislead a law with a sharp entry."""

    def saturation(levels: Array, constants: Array) -> Array:
        entry, shape, share = constants.T[..., None]
        drained = thomeer(_drive(rock, rock.level + levels, True), 10.0**entry, shape, share)
        return np.asarray(np.maximum(1 - drained, 0))

    def start(levels: Array) -> Array:
        entry, _, swirr = sharp.start(levels).T
        return np.column_stack(np.broadcast_arrays(entry, _USUAL_SHAPE, 1 - swirr))

    return Law(saturation, start, _LOW_OF_THOMEER, _HIGH_OF_THOMEER)


def _fitted(zones: tuple[str, ...], rock: Rock, logs: Array, has_permeability: bool) -> LawOfLogs:
    """Whole stretches are held back, as a sample's neighbours would give its answer away."""
    law, is_above = _law(rock, logs, has_permeability), rock.level > rock.fluids.depth
    fold = (np.cumsum(is_above) - 1) * FOLDS // is_above.sum()
    is_held = (fold == np.arange(FOLDS + 1)[:, None]) & is_above  # the last fit sees them all
    constants = constants_at(law, Logs(logs), np.zeros((FOLDS + 1, 1)), 1.0 * ~is_held)
    misses = (law.saturation(np.zeros((1, 1)), constants) - logs)[is_held]
    plain = np.concatenate([logs[held] - logs[is_above & ~held].mean() for held in is_held])
    misfit, plain_misfit = (float(np.sqrt(np.mean(x**2))) for x in (misses, plain))
    return LawOfLogs(zones, has_permeability, tuple(constants[-1].tolist()), misfit, plain_misfit)


def log_fit(c: Context) -> None:
    runs, metres = zones_fitted_with(c), metres_in_unit(c)
    has_permeability = any("permeability" in run.steps for run in runs)

    def rock_of(zone: Context) -> Rock:
        permeability = zone.optional("PERM") if has_permeability else 1.0
        level = 0.0 if is_level_fitted(zone.run) else methods.given_level(zone) * metres
        known = np.nan if permeability is None else permeability
        return Rock(fluids_of(zone), zone.curve("PHIE"), known, level=level)

    def readings() -> tuple[Rock, Array]:
        found: tuple[Rock, Array] = remembered(
            c, runs, "readings", lambda: pooled_readings(c, runs, rock_of)
        )
        return found

    def fit_level() -> Any:
        rock, logs = readings()
        laws = [_law(rock, logs, has_permeability)]
        if has_permeability:
            laws.append(_rounded_law(rock, laws[0]))
        best = level_with_laws(laws, Logs(logs), rock.fluids.depth)
        return under_hydrocarbon(best, Logs(logs), rock.fluids.depth)

    def fit_law() -> LawOfLogs:
        rock, logs = readings()
        rock = rock._replace(level=level * metres) if is_level_fitted(c.run) else rock
        count = int(np.sum((rock.level > rock.fluids.depth) & (logs < _HOLDS_HYDROCARBON)))
        if count < FEWEST:
            raise c.unavailable("too_little_hydrocarbon_to_fit", count=count, fewest=FEWEST)
        return _fitted(tuple(run.zone.name for run in runs), rock, logs, has_permeability)

    level = methods.fitted_level(c, fit_level) if is_level_fitted(c.run) else methods.given_level(c)
    law = c.run.main.found(STEP, LawOfLogs) if c.run.main else None
    law = c.found(law or remembered(c, runs, "law", fit_law))
    forms = (J, OF_J) if has_permeability else (OF_BULK_WATER,)
    c.show_only(PRESSURE, *forms)
    methods.give_over(
        c, level, _saturation(rock_of(c), has_permeability, level * metres, law.constants)
    )
