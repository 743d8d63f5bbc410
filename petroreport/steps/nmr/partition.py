"""Divides the pores among clay-bound, capillary-bound and free fluid."""

from typing import Any

import numpy as np

from petroreport.plugin import (
    Array,
    Context,
    units,
)
from petroreport.steps.nmr import BY_CUTOFF, FREE, LOG_MEAN, SUMS
from petroreport.steps.nmr.distribution import Distribution, read_distribution
from petroreport.steps.nmr.porosity_curves import factors, in_zone, unit_in_file

# Each whole, and its two parts.
_RELATIONS = (
    ("total", "bound", "free"),
    ("total", "clay_bound", "effective"),
    ("effective", "capillary_bound", "free"),
    ("bound", "clay_bound", "capillary_bound"),
)
_SUMS_AGREE = 0.005  # of porosity; rounding and filtering explain no more
_SHORTEST_PEAK = 2.0  # ms; a log mean that never passes this is in seconds


def partition(c: Context) -> None:
    distribution = c.found(read_distribution(c)) if c.given("bins") else None
    if any(map(c.given, SUMS)):
        volumes = _from_sums(c)
        c.show_only(FREE)
    elif distribution:
        volumes = _from_bins(c, distribution)
        c.show_only(BY_CUTOFF, FREE)
    else:
        raise c.unavailable("nmr_without_curves")
    _give_volumes(c, volumes)
    if c.given("t2lm"):
        c.give("T2LM", _vendors_log_mean(c))
    elif distribution:
        c.give("T2LM", distribution.log_mean)
        c.show_too(LOG_MEAN)


def _from_bins(c: Context, distribution: Distribution) -> dict[str, Any]:
    cutoff, clay_cutoff = c["cutoff"], c["clay_cutoff"]
    if np.nanmedian(clay_cutoff) > np.nanmedian(cutoff):
        raise c.unavailable("nmr_cutoffs_out_of_order", at="cutoff")
    first, last = distribution.edges[[0, -1]]
    if np.any((cutoff <= first) | (cutoff >= last)):
        c.notice("nmr_cutoff_outside_bins", first=float(first), last=float(last))
    elif np.any(clay_cutoff <= first):
        c.notice("nmr_without_clay_bound", "note")
    if not c.given("cutoff"):
        c.notice("nmr_cutoff_assumed", "note", cutoff=float(np.median(cutoff)))
    total, bound = distribution.porosity.sum(axis=0), distribution.below(cutoff)
    clay_bound = distribution.below(np.minimum(clay_cutoff, cutoff))
    return {"total": total, "clay_bound": clay_bound, "bound": bound, "free": total - bound}


def _from_sums(c: Context) -> dict[str, Any]:
    names = {key: c[key] for key in SUMS if c.given(key)}
    curves = np.array([in_zone(c, key, name) for key, name in names.items()])
    curves *= factors(c, next(iter(names)), list(names.values()), lambda x: x.max(axis=0))
    volumes = _completed(dict(zip(names, curves, strict=True)))
    if "total" not in volumes and "effective" in volumes:
        volumes = _completed(volumes | {"clay_bound": 0 * volumes["effective"]})
        c.notice("nmr_without_clay_bound", "note")
    if "total" not in volumes:
        raise c.unavailable("nmr_sums_too_few", given=list(names))
    if c.given("bins") and "free" not in volumes:
        raise c.unavailable("nmr_bins_and_sums", given=list(names))
    _check_parts(c, volumes, names)
    for relation in _RELATIONS:
        if volumes.keys() >= set(relation):
            whole, part, other = (volumes[key] for key in relation)
            differs = np.abs(whole - part - other) > _SUMS_AGREE
            if differs.sum() > np.isfinite(whole).sum() / 2:
                c.notice("nmr_sums_disagree", where=differs)
                break
    return volumes


def _check_parts(c: Context, volumes: dict[str, Array], names: dict[str, str]) -> None:
    """Noise makes a part exceed its whole at some depths. At most of them, the names are wrong."""
    for whole, *parts in _RELATIONS:
        for part in parts:
            if whole in names and part in names:
                excess = volumes[part] - volumes[whole]
                if np.sum(excess > _SUMS_AGREE) > np.isfinite(excess).sum() / 2:
                    named = {"part": part, "whole": whole}
                    curves = {"larger": names[part], "smaller": names[whole]}
                    raise c.unavailable("nmr_part_over_whole", at=part, **named, **curves)


def _completed(known: dict[str, Array]) -> dict[str, Array]:
    """With every volume that follows from those that are known."""
    volumes = dict(known)
    for whole, part, other in _RELATIONS * len(_RELATIONS):
        missing = {whole, part, other} - volumes.keys()
        if missing == {whole}:
            volumes[whole] = volumes[part] + volumes[other]
        elif missing == {part}:
            volumes[part] = volumes[whole] - volumes[other]
        elif missing == {other}:
            volumes[other] = volumes[whole] - volumes[part]
    return volumes


def _give_volumes(c: Context, volumes: dict[str, Any]) -> None:
    """No part is more than its whole, and bound and free fluid add up to the total."""
    total = c.give("PHI_NMR", volumes["total"], 0, 1)
    if "free" not in volumes:
        if "clay_bound" in volumes:
            c.give("NMR_CLAY_BOUND", np.clip(volumes["clay_bound"], 0, total))
        return
    free = c.give("NMR_FREE", np.clip(volumes["free"], 0, total))
    bound = c.give("NMR_BOUND", total - free)
    c.give("NMR_SWIT", np.where(total == 0, 1, bound / total))
    if "clay_bound" in volumes:
        clay_bound = c.give("NMR_CLAY_BOUND", np.clip(volumes["clay_bound"], 0, bound))
        c.give("NMR_SWI", np.where(free == 0, 1, (bound - clay_bound) / (total - clay_bound)))


def _vendors_log_mean(c: Context) -> Array:
    name = c["t2lm"]
    times, unit = in_zone(c, "t2lm", name), unit_in_file(c, name)
    if not unit:
        along_well = c.data.raw.get(name.removeprefix("log.").upper(), times)
        if not np.any(along_well > _SHORTEST_PEAK):
            raise c.unavailable("nmr_log_mean_unit", at="t2lm", curve=name)
        c.notice("nmr_log_mean_in_ms", "note")
    conversion = units.TIME.conversion(unit or "ms")
    if conversion is None:
        raise c.unavailable("nmr_log_mean_unit", at="t2lm", curve=name)
    return np.where(times > 0, conversion(times), np.nan)
