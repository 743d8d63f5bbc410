"""The laboratory's values, and how the estimate fares against them and against their mean."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from petroreport.plugin import (
    Array,
    Finding,
    Interpretation,
    Notice,
    read_at,
)

FEWEST_TO_JUDGE = 5  # samples
BETTER = 0.95  # an estimate must have less than this share of the mean's error
_CLOSE_ENOUGH = 0.5  # wt%, the narrowest class of source rock. In an even zone the mean always wins
_CLEAN = 0.15  # clay volume
_RICH = 2.0  # wt%, a good source rock
_MUCH = 0.1  # of the rich rock


@dataclass(frozen=True, eq=False)
class Calibration(Finding):
    """The samples that a law was fitted to, and what it gives for each when that is left out."""

    depth: Array
    left_out: Array
    is_used: bool


class Comparison(NamedTuple):
    depth: Array
    lab: Array
    estimate: Array

    @property
    def error(self) -> float:
        return float(np.sqrt(np.mean((self.estimate - self.lab) ** 2)))

    @property
    def error_of_mean(self) -> float:
        """Each sample is predicted by the mean of the others."""
        count = self.lab.size
        return float(self.lab.std() * count / (count - 1)) if count > 1 else np.nan

    @property
    def verdict(self) -> str:
        if self.lab.size < FEWEST_TO_JUDGE:
            return "few"
        return "holds" if self.error < BETTER * self.error_of_mean else "fails"

    def between(self, top: float, base: float) -> "Comparison":
        inside = (self.depth >= top) & (self.depth <= base)
        return Comparison(self.depth[inside], self.lab[inside], self.estimate[inside])


def lab_values(result: Interpretation) -> tuple[Array, Array]:
    """Depths and TOC; empty for a well without any."""
    if "toc" not in result.well.data.tables:
        return np.empty(0), np.empty(0)
    _, table = result.well.data.tables["toc"]
    known = table.columns["toc"] >= 0
    return table.depth[known], table.columns["toc"][known]


def compare(result: Interpretation) -> Comparison:
    depth, lab = lab_values(result)
    estimate = read_at(result.well.data, result.columns["TOC"], depth)
    for zone, _, fit in result.found(Calibration):
        # A fit must not be judged on a sample that it has seen.
        fitted = np.flatnonzero(np.isin(depth, fit.depth))
        inside = (fit.depth >= zone.top) & (fit.depth <= zone.base)
        estimate[fitted[inside]] = fit.left_out[inside]
    both = np.isfinite(estimate)
    return Comparison(depth[both], lab[both], estimate[both])


def is_replaced_by_mean(result: Interpretation) -> bool:
    return any(not fit.is_used for *_, fit in result.found(Calibration))


def zones_that_fail(result: Interpretation) -> list[str]:
    """Telling rich zones from lean ones can pass an estimate that is wrong within them."""
    whole = compare(result)
    parts = {zone.name: whole.between(zone.top, zone.base) for zone in result.well.zones}
    return [name for name, x in parts.items() if x.verdict == "fails" and x.error > _CLOSE_ENOUGH]


def review(result: Interpretation) -> Iterator[Notice]:
    comparison = compare(result)
    count = comparison.lab.size
    if not count and lab_values(result)[0].size:
        yield Notice("toc_lab_outside")
    elif comparison.verdict == "few":
        yield Notice("toc_unchecked", {"least": FEWEST_TO_JUDGE})
    elif comparison.verdict == "fails":
        errors = {"error": comparison.error, "of_mean": comparison.error_of_mean, "samples": count}
        if is_replaced_by_mean(result):
            yield Notice("toc_fit_fails", errors)
        else:
            yield Notice("toc_fails", errors)
    elif zones := zones_that_fail(result):
        yield Notice("toc_fails_in_zones", {"zones": zones})
    if result.has("VCL", "TOC"):
        rich = result.columns["TOC"] > _RICH
        if np.sum(rich & (result.columns["VCL"] < _CLEAN)) > _MUCH * rich.sum():
            yield Notice("toc_in_clean_rock", {"rich": _RICH})
