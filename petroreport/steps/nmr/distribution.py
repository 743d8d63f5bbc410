"""The T2 distribution: which curves are its bins, and the times that each spans."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport.plugin import Array, Context, Finding, curves_matching
from petroreport.steps.nmr.porosity_curves import factors, in_zone, sample_of

_FEWEST_TO_TELL = 6  # bins; fewer may rise from each to the next by chance
_NEARLY_ALWAYS = 0.98  # of the depths


@dataclass(frozen=True, eq=False)
class Distribution(Finding):
    times: Array  # of each bin, in ms, ascending
    edges: Array  # one more than the bins
    porosity: Array  # a row for each bin

    def below(self, cutoff: Any) -> Any:
        """The porosity that relaxes faster. A cutoff splits its bin in the logarithm of T2."""
        starts, widths = np.log(self.edges[:-1]), np.diff(np.log(self.edges))
        return sum(
            porosity * np.clip((np.log(cutoff) - start) / width, 0, 1)
            for porosity, start, width in zip(self.porosity, starts, widths, strict=True)
        )

    @property
    def log_mean(self) -> Array:
        weights = self.porosity.clip(min=0)
        return np.asarray(np.exp(np.log(self.times) @ weights / weights.sum(axis=0)))


def read_distribution(c: Context) -> Distribution:
    names = _names(c)
    porosity = np.array([in_zone(c, "bins", name) for name in names])
    times, edges = _times(c, len(names))
    if _is_cumulative(c, sample_of(c, names)):
        porosity = porosity * factors(c, "bins", names, lambda sample: sample[-1])
        porosity = np.diff(porosity, axis=0, prepend=0)
    else:
        porosity = porosity * factors(c, "bins", names, lambda sample: sample.sum(axis=0))
    porosity[:, np.isnan(porosity).any(axis=0)] = np.nan
    if times[0] > times[-1]:
        return Distribution(times[::-1], edges[::-1], porosity[::-1])
    return Distribution(times, edges, porosity)


def _names(c: Context) -> list[str]:
    typed = [name.removeprefix("log.") for name in c["bins"]]
    if len(typed) > 1:
        return typed
    names = curves_matching(typed[0], c.data.raw)
    if len(names) < 2:
        curves = list(c.data.raw)[:40]
        raise c.unavailable("nmr_bins_not_found", at="bins", pattern=typed[0], curves=curves)
    if not _are_a_series(names):
        raise c.unavailable("nmr_bins_not_a_series", at="bins", pattern=typed[0], curves=names)
    return names


def _last_number(name: str) -> int:
    numbers = re.findall(r"\d+", name)
    return int(numbers[-1]) if numbers else 0


def _are_a_series(names: list[str]) -> bool:
    """A pattern may also catch the tool's total or a second array, and a file may lack a bin."""
    if len({re.sub(r"\d+", "#", name) for name in names}) > 1:
        return False
    steps = np.diff([_last_number(name) for name in names])
    are_named_by_time = np.median(steps) > 1 and np.all(steps > 0)
    return bool(np.all(steps == 1) or are_named_by_time)


def _times(c: Context, count: int) -> tuple[Array, Array]:
    """Each bin's T2, and their edges. A bin spans half the way to each neighbour."""
    typed = c.setting("t2")
    if typed is None:
        raise c.unavailable("nmr_times_unknown", at="bins", count=count)
    if not isinstance(typed, Mapping):
        times = _checked(c, np.array(c["t2"]), count, count)
    elif typed.keys() == {"first", "last"}:
        first, last = (c.entry("t2", key, "T_2", "ms", None) for key in ("first", "last"))
        if np.ndim(first) or np.ndim(last):
            raise c.unavailable("nmr_times_form", at="t2")
        times = _checked(c, np.geomspace(first, last, count), count, count)
    elif typed.keys() == {"edges"}:
        edges = _checked(c, np.array(c.entry("t2", "edges", "T_2", "ms", None)), count + 1, count)
        return np.sqrt(edges[1:] * edges[:-1]), edges
    else:
        raise c.unavailable("nmr_times_form", at="t2")
    between = np.sqrt(times[1:] * times[:-1])
    return times, np.r_[times[0] ** 2 / between[0], between, times[-1] ** 2 / between[-1]]


def _checked(c: Context, times: Array, wanted: int, count: int) -> Array:
    if times.size != wanted:
        values = {"count": count, "found": times.size, "wanted": wanted}
        raise c.unavailable("nmr_times_miscounted", at="t2", **values)
    if not (np.all(np.diff(times) > 0) or np.all(np.diff(times) < 0)):
        raise c.unavailable("nmr_times_unordered", at="t2")
    return times


def _is_cumulative(c: Context, sample: Array) -> bool:
    """Some vendors give running totals. A true distribution falls off again after its peak."""
    if c.given("cumulative"):
        return bool(c["cumulative"])
    sample = sample[:, np.isfinite(sample).all(axis=0) & sample.any(axis=0)]
    if len(sample) < _FEWEST_TO_TELL or not sample.size:
        return False
    rises = (np.diff(sample, axis=0) >= 0).all(axis=0) & (sample[-1] > sample[0])
    if rises.mean() < _NEARLY_ALWAYS:
        return False
    c.notice("nmr_bins_cumulative")
    return True
