"""The plugs as a law is fitted to them: their limits, and the porosity that they measure."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.well import Array, Core, Mask
from petroreport.plugin import Line, fit_line
from petroreport.plugin import palette as ink
from petroreport.results.agreement import are_nearer_total
from petroreport.results.laminae import OF_THE_SAND, SAND_SHARE
from petroreport.steps.base.picks import pooled
from petroreport.steps.base.zone import ZoneState

BELOW, ABOVE = 1.0, -1.0
_MOST_ROUNDS = 300
_SETTLED = 1e-6  # decades
_LEAST_SCATTER = 0.01  # decades; it keeps plugs that lie exactly on a line from dividing by zero
_FARTHEST = 25.0  # standard deviations, beyond which the normal tail underflows


class Permeabilities(NamedTuple):
    """In mD. A plug that the laboratory gave as <0.01 or >5000 has that limit for its value."""

    values: Array
    side: Array  # BELOW or ABOVE its value, or 0 for a plug that was measured

    def among(self, chosen: Mask) -> "Permeabilities":
        return Permeabilities(self.values[chosen], self.side[chosen])


def permeabilities(core: Core) -> Permeabilities:
    values, side = core.curves["PERM"], np.zeros(core.depth.size)
    for limits, which in ((core.below, BELOW), (core.above, ABOVE)):
        limit = limits.get("PERM", values * np.nan)
        values = np.where(np.isfinite(limit), limit, values)
        side = np.where(np.isfinite(limit), which, side)
    return Permeabilities(values, side)


def limit_markers(porosity: Array, plugs: Permeabilities) -> Iterator[Line]:
    """A triangle points to the side on which the plug lies."""
    for side, marker in ((BELOW, "v"), (ABOVE, "^")):
        if (chosen := plugs.side == side).any():
            yield Line(porosity[chosen], plugs.values[chosen], 0, "", ink.MUTED, marker, 3)


def porosity_name(core: Core) -> str:
    """The curve as which the plugs' porosity was given; empty if they have none."""
    return next((name for name in ("PHIE", "PHIT") if name in core.curves), "")


def log_at_plugs(core: Core, runs: Sequence[ZoneState], column: str) -> Array:
    """A result at the sample nearest to each plug, with a row for each Monte Carlo draw."""
    index = runs[0].data.depth
    depth = np.concatenate([index[run.zone.rows] for run in runs])
    nearest = np.searchsorted((depth[1:] + depth[:-1]) / 2, core.depth)
    is_near = np.abs(depth[nearest] - core.depth) <= GAP_STEPS * usual_step(index) / 2
    values = pooled(runs, lambda run: _of_the_sand(run, column))
    return np.where(is_near, values[..., nearest], np.nan)


def _of_the_sand(run: ZoneState, column: str) -> Array | None:
    """In thin beds, plugs are cut from the sand."""
    whole = run.optional(column)
    if whole is None or (share := run.optional(SAND_SHARE)) is None:
        return whole
    own = run.optional(OF_THE_SAND[column])
    return whole if own is None else np.where(share > 0, own, whole)


def porosity_measured(core: Core, runs: Sequence[ZoneState]) -> str:
    """PHIT or PHIE. Drying a plug frees the water of its clay, whatever its column is called."""
    if (named := porosity_name(core)) != "PHIE":
        return named or "PHIE"
    total, effective = (log_at_plugs(core, runs, name) for name in ("PHIT", "PHIE"))
    return "PHIT" if are_nearer_total(core.curves[named], total, effective) else "PHIE"


def coefficients(terms: Array, logarithm: Array) -> Array:
    """The fitted line of (plugs, terms) or (runs, plugs, terms), of which the first is all ones."""
    fit = fit_line(list(np.moveaxis(terms, -1, 0)), logarithm)
    return np.concatenate([fit.intercept, *fit.slopes[1:]], axis=-1)


def expected_logarithms(terms: Array, plugs: Permeabilities) -> tuple[Array, Array]:
    """log10 K of each plug, and its variance, which is zero for a plug that was measured.

    A plug known only by a limit takes the mean of the line's scatter beyond that limit. Fitting
    and filling in by turns gives the line of greatest likelihood (Tobin's regression).
    """
    limit = np.log10(plugs.values)
    logarithm, variance = limit, np.zeros(limit.size)
    if not plugs.side.any():
        return logarithm, variance
    for _ in range(_MOST_ROUNDS):
        line = terms @ coefficients(terms, logarithm)
        scatter = max(math.sqrt(np.mean((logarithm - line) ** 2 + variance)), _LEAST_SCATTER)
        margin = (plugs.side * (limit - line) / scatter).clip(-_FARTHEST, _FARTHEST)
        share_beyond = np.array([math.erfc(-x / math.sqrt(2)) / 2 for x in margin])
        pull = np.exp(-(margin**2) / 2) / math.sqrt(2 * math.pi) / share_beyond
        before = logarithm
        logarithm = np.where(plugs.side == 0, limit, line - plugs.side * scatter * pull)
        variance = np.where(plugs.side == 0, 0.0, scatter**2 * (1 - margin * pull - pull**2))
        if np.abs(logarithm - before).max() < _SETTLED:
            break
    return logarithm, variance
