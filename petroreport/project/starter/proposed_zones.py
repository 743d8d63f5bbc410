"""Zones for a well that has no tops: its main beds, named for their rock."""

from collections import Counter
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from petroreport.messages.language import text_for
from petroreport.quantities import units
from petroreport.results.interpretation import Interpretation
from petroreport.steps.base.rock import rock_of
from petroreport.steps.base.trends import running_mean

_NAMES = {"quartz": "Sand", "calcite": "Limestone", "dolomite": "Dolomite"}
_MOST, _THINNEST = 16, 5.0  # zones; metres


def proposed_zones(look: Interpretation, language: str = "en") -> list[tuple[str, float]]:
    """Each name and top. None, if the logs show one kind of rock."""
    kinds, depth = _kinds(look), look.depth
    starts = np.flatnonzero(np.r_[True, kinds[1:] != kinds[:-1]])
    beds = [(str(kinds[start]), float(depth[start])) for start in starts]
    thinnest = _THINNEST / units.METRES_PER[look.depth_unit]
    while len(beds) > 1:
        thickness = np.diff([top for _, top in beds], append=depth[-1])
        if len(beds) <= _MOST and thickness.min() >= thinnest:
            break
        at = int(thickness.argmin())
        beds[at] = beds[at - 1 if at else 1][0], beds[at][1]
        beds = [next(same) for _, same in groupby(beds, lambda bed: bed[0])]
    seen: Counter[str] = Counter()
    named, text = [], text_for(language)
    for kind, top in beds:
        seen[kind] += 1
        rock = text.get(f"tune.rock.{kind.lower()}", kind)
        named.append((f"{rock} {seen[kind]}", top))
    return named if len(named) > 1 else []


def _kinds(look: Interpretation) -> NDArray[np.str_]:
    data, columns = look.well.data, look.columns
    missing = look.depth * np.nan
    flag = columns.get("NON_RESERVOIR", missing)
    vcl = running_mean(data, columns.get("VCL", missing), 3)
    rock = rock_of(data).beds.named(data)
    tests = {
        "Casing": flag == 2,
        "Evaporite": flag == 1,
        "Shale": (vcl > 0.5) | (flag == 0),
        "Interval": np.isnan(vcl),
        **{name: rock == mineral for mineral, name in _NAMES.items()},
    }
    return np.select(list(tests.values()), list(tests), "Interval")
