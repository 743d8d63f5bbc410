"""What one well's logs say of each formation, to be set beside what the other wells say."""

import math
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from petroreport import equations as eq
from petroreport.engine.run import zone_steps
from petroreport.engine.zone_run import start_runs
from petroreport.inputs.well import Array, Mask, Well, Zone
from petroreport.messages.errors import Where
from petroreport.messages.language import WHOLE_WELL
from petroreport.results.interpretation import BASE_CASE
from petroreport.steps.base import thresholds as limit
from petroreport.steps.base.context import Unavailable
from petroreport.steps.base.rock import Rock, rock_of
from petroreport.steps.base.trends import percentile, sample_metres

_ENOUGH_SAMPLING = 0.5  # metres, about what the porosity logs resolve
_WETTEST_RANK = 10  # low enough to find a short water leg, and above the noise of a long one


class OwnPick(NamedTuple):
    """Each is NaN where the formation has too little of the rock or of the log."""

    clean: float  # gamma ray, gAPI
    clay: float
    rwa: float  # of the wettest clean rock, at its own temperature; above Rw if none is wet


def own_picks(
    well: Well, columns: Mapping[str, Array], a: float = 1, m: float = 2
) -> dict[str, OwnPick]:
    """By formation, whatever readings are typed. `columns` gives VCL and PHIE."""
    data, rock = well.data, rock_of(well.data)
    sound, missing = ~rock.flagged, np.full(data.depth.size, np.nan)
    is_logged = sound & np.isfinite(rock.log("GR"))
    shale = rock.shale_gamma(sound)
    clay = missing if shale.is_guess else np.where(is_logged, shale.along(data), np.nan)
    phie = columns.get("PHIE", missing)
    is_clean = sound & ~rock.poor_density & (columns.get("VCL", missing) <= limit.WET_ROCK_CLAY)
    is_clean &= (phie > limit.LEAST_WET_POROSITY) & (phie < limit.LOOSEST_SAND) & ~rock.steel
    rwa = rock.log("RT") / eq.formation_factor(np.where(is_clean, phie, np.nan), a, m)
    fewest = limit.WATER_LEG / sample_metres(data)
    return {
        name: OwnPick(
            _clean_gamma(rock, rows & is_logged, clay, fewest),
            _percentile(clay[rows], limit.MEDIAN, fewest),
            _wettest(rwa[rows], phie[rows], fewest),
        )
        for name, rows in formations_of(well).items()
    }


def formations_of(well: Well) -> dict[str, Mask]:
    """The samples of each, from the top down. One that the hole meets twice counts once."""
    rows: dict[str, Mask] = defaultdict(lambda: np.zeros(well.data.depth.size, bool))
    for zone in well.zones:
        rows[zone.names[0]][zone.rows] = True
    return dict(rows)


def _clean_gamma(rock: Rock, rows: Mask, clay: Array, fewest: float) -> float:
    """In its own clean rock, or else the lowest nearby; always well under the shale's reading."""
    seen = _percentile(rock.log("GR")[rows & rock.clean], limit.CLEAN_RANK, fewest)
    if np.isnan(seen):
        seen = _percentile(rock.lowest_gamma[rows], limit.MEDIAN, fewest)
    shale = _percentile(clay[rows], limit.MEDIAN, fewest)
    hottest = max(shale - limit.LEAST_GAMMA_RANGE, limit.CLEAN_SHARE_OF_SHALE * shale)
    return float(np.minimum(seen, hottest))


def _wettest(rwa: Array, phie: Array, fewest: float) -> float:
    """In the more porous rock, where an error in porosity matters least."""
    usual = _percentile(phie[np.isfinite(rwa)], limit.MEDIAN, fewest)
    is_porous = phie >= np.minimum(usual, limit.WET_ROCK_POROSITY)
    return _percentile(rwa[is_porous], _WETTEST_RANK, fewest / 2)


def _percentile(values: Array, rank: float, fewest: float) -> float:
    known = values[np.isfinite(values)]
    return float(percentile(known, rank)[0]) if known.size >= max(fewest, 1) else np.nan


def thinned(well: Well) -> Well:
    """With no more samples than a percentile needs, which is several times quicker."""
    data = well.data
    every = max(1, int(_ENOUGH_SAMPLING / sample_metres(data)))

    def thin(curves: Mapping[Any, Any]) -> dict[Any, Any]:
        return {name: values[::every] for name, values in curves.items()}

    def rows_of(zone: Zone) -> slice:
        return slice(math.ceil(zone.rows.start / every), math.ceil(zone.rows.stop / every))

    data = replace(
        data,
        depth=data.depth[::every],
        logs=thin(data.logs),
        raw=thin(data.raw),
        neutron_on=thin(data.neutron_on),
        made=thin(data.made),
    )
    return replace(well, data=data, zones=tuple(replace(x, rows=rows_of(x)) for x in well.zones))


def columns_for_picking(well: Well) -> dict[str, Array]:
    """VCL, PHIE and RW of the log as one zone, so that no formation's settings bear on them."""
    depth = well.data.depth
    whole = Zone(WHOLE_WELL, depth[0], depth[-1], slice(0, depth.size), Where(well.file.path))
    well = replace(well, zones=(whole,))
    [run] = start_runs(well, zone_steps(well, BASE_CASE))
    columns = {name: np.full(depth.size, np.nan) for name in ("VCL", "PHIE", "RW")}
    for name, column in columns.items():
        with suppress(Unavailable):
            if (values := run.optional(name)) is not None:
                column[:] = values
    return columns
