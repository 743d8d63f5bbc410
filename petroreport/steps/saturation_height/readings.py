"""The readings of the logs to which a level or a law of height is fitted."""

from collections.abc import Callable, Sequence
from itertools import dropwhile
from typing import Any, NamedTuple

import numpy as np

from petroreport.plugin import Array, Context
from petroreport.steps.base import shared
from petroreport.steps.base.picks import AUTO
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.saturation_height import STEP
from petroreport.steps.saturation_height.fluids import Fluids
from petroreport.steps.saturation_height.level import CLEAR_HYDROCARBON

FEWEST = 20
_STRAY_SHARE = 0.1  # of a wet zone, which may read as hydrocarbon by error
_MOST = 1200  # neighbours repeat each other, so thinning a longer log loses little


class Rock(NamedTuple):
    """What a law of height reads at each sample."""

    fluids: Fluids
    porosity: Any
    permeability: Any = 1.0  # the same everywhere, for a law that does without
    swirr: Any = 0.0
    factor: Any = 1.0  # a and b of a J function
    exponent: Any = -1.0
    level: Any = 0.0  # in metres, where it is given


def is_level_fitted(run: ZoneState) -> bool:
    return dict(run.steps[STEP].values).get("fwl") == AUTO


def zones_fitted_with(c: Context) -> list[ZoneState]:
    """A fit typed in a zone looks at that formation alone, and any other at all that share it."""

    def group_of(run: ZoneState) -> object:
        if (step := run.steps.get(STEP)) is None:
            return None
        is_own = (("fwl",) if is_level_fitted(run) else ("method",)) in step.own
        return step.method.key, is_level_fitted(run), is_own and run.zone.names[0]

    return [run for run in c.run.siblings if group_of(run) == group_of(c.run)]


def logs_saturation(run: ZoneState) -> Array | None:
    """Sw from the logs, whether or not that from height has taken its place."""
    return run.results["SW_LOGS"] if "SW_LOGS" in run.results else run.uncorrected("SW", STEP)


def pooled_readings(
    c: Context, runs: Sequence[ZoneState], rock_of: Callable[[Context], Rock]
) -> tuple[Rock, Array]:
    """The reservoir rock of these zones in good hole, and its Sw from the logs."""
    parts = []
    for run in dropwhile(lambda run: run.zone.fluid == "water", runs):
        if (sw := logs_saturation(run)) is not None:
            zone = Context(run, run.steps[STEP])
            rock = rock_of(zone)
            table = np.array(np.broadcast_arrays(*rock.fluids, *rock[1:], sw))
            parts.append(table[:, _is_sound(zone, rock) & ~np.isnan(table).any(axis=0)])
    # An aquifer above all the hydrocarbon lies over the seal, whether or not it was called one.
    parts = list(dropwhile(lambda part: _is_wet(part[-1]), parts)) or parts
    if (count := sum(part.shape[1] for part in parts)) < FEWEST:
        raise c.unavailable("too_little_to_fit_height", count=count, fewest=FEWEST)
    table, fluids = np.concatenate(parts, axis=1)[:, :: -(-count // _MOST)], len(Fluids._fields)
    return Rock(Fluids(*table[:fluids]), *table[fluids:-1]), table[-1]


def _is_wet(sw: Array) -> bool:
    return bool(np.sum(sw < CLEAR_HYDROCARBON) <= _STRAY_SHARE * sw.size)


def _is_sound(zone: Context, rock: Rock) -> Any:
    """Not by NET, which may itself wait for this saturation."""
    sound = shared.is_reservoir(zone) & (rock.permeability > 0)
    cutoffs = dict(zone.run.steps["cutoffs"].values) if "cutoffs" in zone.run.steps else {}
    if isinstance(least := cutoffs.get("phie"), float):
        sound &= rock.porosity >= least
    if (bad_hole := zone.optional("BAD_HOLE")) is not None:
        sound &= bad_hole != 1
    return sound
