"""The free-water level at which a law of height best gives the logs' Sw, and how well it is known.

Levels are in metres. Readings are in their order along the hole, as their errors run on along it.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from petroreport.equations.fitting import least_squares
from petroreport.plugin import Array
from petroreport.steps.pressures.lines import student_t

WIDEST_FIXED = 10.0  # metres; a wider interval is not worth calling a level
_CLOSE = 1.0  # metres, to which a level is known if it is to be quoted alone
_FARTHEST_BELOW = 300.0  # metres under the deepest reading, where the search ends
_TRIED = 17  # levels in each round of the search
_ROUNDS = 4
_FINEST = 0.03  # metres
_NUDGE = 0.25  # metres, to see which readings the level moves
_FEWEST_IN_COLUMN = 10
_LEAST_ERROR = 0.002  # in the root of Sw; no log is better, and made-up logs may have none
_LEAST_SW = 0.01
_CLEARLY_BETTER = 6.0  # chi-squared of two constants, passed by chance one time in twenty
_MOST_RESCALING = 0.7  # decades of pressure: from mercury to air and brine
_MOST_GAIN = 0.3
CLEAR_HYDROCARBON = 0.6  # Sw; residual oil under the level leaves more water than this
_FEWEST_IN_BED = 3  # readings in a row; fewer may be an error of the logs

# Sw at every reading, for levels as (fits, 1): an array of (fits, readings).
Given = Callable[[Array], Array]


class Law(NamedTuple):
    """A law with constants that are fitted along with the level."""

    saturation: Callable[[Array, Array], Array]  # of levels, and constants as (fits, constants)
    start: Callable[[Array], Array]  # constants to begin with, for some levels
    low: Sequence[float]
    high: Sequence[float]


class Level(NamedTuple):
    depth: float
    shallowest: float  # its interval at 95 %, which is infinite on a side that is open
    deepest: float
    is_law_doubted: bool  # the interval allows for the law itself being wrong
    tried: Array
    misfits: Array  # at each level tried: the root mean square, in Sw
    hydrocarbon_base: float = -np.inf  # of the deepest bed in which the logs clearly show it

    @property
    def is_held_by_hydrocarbon(self) -> bool:
        return bool(np.isfinite(self.shallowest) and self.shallowest == self.hydrocarbon_base)

    @property
    def has_hydrocarbon_below(self) -> bool:
        return self.hydrocarbon_base > self.depth + _CLOSE

    @property
    def is_fixed(self) -> bool:
        return self.deepest - self.shallowest <= WIDEST_FIXED

    @property
    def is_close(self) -> bool:
        return max(self.deepest - self.depth, self.depth - self.shallowest) <= _CLOSE


class Logs(NamedTuple):
    """The saturations that a law is fitted to."""

    sw: Array
    carried: float = 0.0  # the share of a reading's error that the next one repeats

    def gaps(self, fitted: Array) -> Array:
        """The part of each error that is new, in the root of Sw.

        An error in Sw grows with it, though not in proportion.
        """
        gaps = np.sqrt(np.maximum(fitted, 0)) - np.sqrt(self.sw)
        gaps[..., 1:] -= self.carried * gaps[..., :-1]
        gaps[..., 0] *= np.sqrt(1 - self.carried**2)
        return np.asarray(gaps)


def constants_at(law: Law, logs: Logs, levels: Array, counted: Array | float = 1.0) -> Array:
    """The best constants at each level. `counted` is 0 for readings that a fit may not see."""

    def misfits(constants: Array) -> Array:
        return logs.gaps(law.saturation(levels, constants)) * counted

    return least_squares(misfits, law.start(levels), law.low, law.high)[0]


def _best_fitting(laws: Sequence[Law], logs: Logs) -> Given:
    """At each level, whichever law fits best there, with its best constants."""

    def given(levels: Array) -> Array:
        fits = np.array([law.saturation(levels, constants_at(law, logs, levels)) for law in laws])
        best = np.sum(logs.gaps(fits) ** 2, axis=-1).argmin(axis=0)
        return np.asarray(fits[best, np.arange(best.size)])

    return given


def level_with_laws(laws: Sequence[Law], logs: Logs, depth: Array) -> Level:
    """Where the logs must give the law too: its constants, and which of these forms it has.

    A deeper level with a higher entry pressure gives much the same curve, so an error that runs on
    for a metre can pass for either. Within the interval, the level is therefore chosen by the part
    of each error that is new. An interval found in that way would be too narrow.
    """
    given = _best_fitting(laws, logs)
    level = _searched(given, logs, depth, len(laws[0].low))
    if not level.is_fixed:
        return level
    fitted = given(np.array([[level.depth]]))[0]
    gaps = logs.gaps(fitted)[_in_column(fitted)]
    carried = gaps[1:] @ gaps[:-1] / (gaps @ gaps + gaps.size * _LEAST_ERROR**2)
    fresh = Logs(logs.sw, max(float(carried), 0.0))
    within = np.linspace(level.shallowest, level.deepest, _TRIED)
    return level._replace(depth=_best_among(_best_fitting(laws, fresh), fresh, within, 2))


def level_of_given(
    rescaled: Callable[[Array, Array], Array], rivals: Sequence[Given], logs: Logs, depth: Array
) -> Level:
    """For a law from elsewhere: `rescaled` gives Sw at levels, with the pressure times a factor.

    `rivals` are the law as it comes out without each group of its plugs. Where the logs reject the
    law, or end above the level, the interval also covers the levels that a rescaled law would give.
    """

    def given(levels: Array) -> Array:
        return rescaled(levels, np.ones(1))

    def loosened(levels: Array, constants: Array) -> Array:
        return 1 - (1 + constants[:, 1:]) * (1 - rescaled(levels, 10 ** constants[:, :1]))

    limits = np.array([_MOST_RESCALING, _MOST_GAIN])
    loose = Law(loosened, lambda x: np.zeros((len(x), 2)), list(-limits), list(limits))
    level = _searched(given, logs, depth, 0)
    reaches_water = level.depth < depth.max()
    if reaches_water and not _is_rejected(given, loose, logs, level.depth):
        return _widened_by_rivals(level, rivals, logs)
    if reaches_water:
        level = _without_open_sides(level)
    level = _widened_by_rivals(level, rivals, logs)
    other = _searched(_best_fitting([loose], logs), logs, depth, len(limits))
    return level._replace(
        shallowest=min(level.shallowest, other.shallowest),
        deepest=max(level.deepest, other.deepest),
        is_law_doubted=True,
    )


def under_hydrocarbon(level: Level, logs: Logs, depth: Array) -> Level:
    """Free water lies under the hydrocarbon, however little a thin bed of it weighs in the misfit.

    Hydrocarbon under the level that fits best is not of this column, and so limits nothing.
    """
    windows = sliding_window_view(logs.sw <= CLEAR_HYDROCARBON, _FEWEST_IN_BED)
    in_beds = sliding_window_view(depth, _FEWEST_IN_BED)[windows.all(axis=1)]
    if not in_beds.size:
        return level
    base = float(in_beds.max() + np.median(np.abs(np.diff(depth))) / 2)
    shallowest = max(level.shallowest, base) if base <= level.depth else level.shallowest
    return level._replace(shallowest=shallowest, hydrocarbon_base=base)


def _without_open_sides(level: Level) -> Level:
    """A rejected law misses all readings alike, and so rules nothing out. The rescaled one may."""
    return level._replace(
        shallowest=level.shallowest if np.isfinite(level.shallowest) else level.depth,
        deepest=level.deepest if np.isfinite(level.deepest) else level.depth,
    )


def _costs(given: Given, logs: Logs, levels: Array) -> Array:
    return np.asarray(np.sum(logs.gaps(given(levels[:, None])) ** 2, axis=1))


def _best_among(given: Given, logs: Logs, levels: Array, rounds: int) -> float:
    """Each round looks closer, between the neighbours of the best. The cost has corners."""
    for _ in range(rounds):
        best = int(_costs(given, logs, levels).argmin())
        found = float(levels[best])
        levels = np.linspace(
            levels[max(best - 1, 0)], levels[min(best + 1, levels.size - 1)], _TRIED
        )
    return found


def _searched(given: Given, logs: Logs, depth: Array, constants: int) -> Level:
    """The interval holds the levels whose cost is within chance of the least."""
    top, bottom = depth.min(), depth.max() + _FARTHEST_BELOW
    below = depth.max() + np.geomspace(1, _FARTHEST_BELOW, _TRIED)
    first = np.unique(np.r_[np.percentile(depth, np.linspace(0, 100, 2 * _TRIED)), below])
    best = _best_among(given, logs, first, _ROUNDS)
    away = np.geomspace(_FINEST, bottom - top, _TRIED)
    tried = np.unique(np.r_[first[::2], best - away, best, best + away].clip(top, bottom))
    fitted = given(tried[:, None])
    costs = np.sum(logs.gaps(fitted) ** 2, axis=1)
    highest = costs[tried == best][0] + _allowance(given, logs, best, constants)
    shallowest = _edge(given, logs, tried[::-1], costs[::-1], highest, -np.inf)
    deepest = _edge(given, logs, tried, costs, highest, np.inf)
    misfits = np.sqrt(np.mean((fitted - logs.sw) ** 2, axis=1))
    return Level(best, shallowest, deepest, False, tried, misfits)


def _edge(
    given: Given, logs: Logs, levels: Array, costs: Array, highest: float, if_open: float
) -> float:
    """Where the cost last rises through the highest that is allowed."""
    last = np.flatnonzero(costs <= highest)[-1]
    if last == levels.size - 1:
        return if_open
    levels = np.linspace(levels[last], levels[last + 1], _TRIED)
    costs = np.r_[costs[last], _costs(given, logs, levels[1:-1]), costs[last + 1]]
    last = np.flatnonzero(costs <= highest)[-1]
    return float(np.interp(highest, costs[last : last + 2], levels[last : last + 2]))


def _allowance(given: Given, logs: Logs, level: float, constants: int) -> float:
    """The rise in cost that chance exceeds one time in twenty.

    Neighbouring readings share their errors, so each of them is worth only a part of one.
    """
    above, fitted, below = given(level + _NUDGE * np.array([[-1.0], [0.0], [1.0]]))
    rows = _in_column(fitted)
    gaps, sw = logs.gaps(fitted)[rows], np.maximum(fitted[rows], _LEAST_SW)
    felt = (logs.gaps(above) - logs.gaps(below))[rows] ** 2
    felt = felt if felt.any() else np.ones(rows.size)
    # The level is felt in the transition zone, which may be too thin to show its own errors. They
    # are taken as no less than those of the whole column, in proportion to Sw.
    in_proportion = np.mean(gaps**2 / sw) * np.average(sw, weights=felt)
    variance = max(np.average(gaps**2, weights=felt), np.mean(gaps**2), in_proportion)
    length = _correlation_length(gaps)
    independent = gaps.size / length
    freedom = max(independent - 1 - constants, 1)
    unbiased = max(variance, _LEAST_ERROR**2) * independent / freedom
    return float(student_t(int(freedom)) ** 2 * unbiased * length)


def _in_column(fitted: Array) -> NDArray[np.intp]:
    """Under the entry height, law and logs both stop at 1, which would flatter the errors."""
    rows = np.flatnonzero(fitted < 1)
    return rows if rows.size >= _FEWEST_IN_COLUMN else np.arange(fitted.size)


def _correlation_length(gaps: Array) -> float:
    """How many readings are worth one: the sum of their correlations, while these are positive.

    They are about zero and not about the mean, as an error that all readings share is the worst.
    """
    products = np.correlate(gaps, gaps, "full")[gaps.size - 1 :]
    later = products[1:][np.logical_and.accumulate(products[1:] > 0)]
    return float(1 + 2 * later.sum() / products[0]) if later.size else 1.0


def _widened_by_rivals(level: Level, rivals: Sequence[Given], logs: Logs) -> Level:
    """The jackknife's error, from leaving plugs out, adds to that of the logs."""
    if len(rivals) < 2:
        return level
    away = np.geomspace(_FINEST, _FARTHEST_BELOW, _TRIED)
    near = level.depth + np.r_[-away[::-1], 0, away]
    levels = np.array([_best_among(rival, logs, near, 2) for rival in rivals])
    margin = student_t(levels.size - 1) * np.sqrt((levels.size - 1) * levels.var())
    return level._replace(
        shallowest=float(level.depth - np.hypot(level.depth - level.shallowest, margin)),
        deepest=float(level.depth + np.hypot(level.deepest - level.depth, margin)),
    )


def _is_rejected(given: Given, loose: Law, logs: Logs, level: float) -> bool:
    """Whether the law fits better when rescaled than chance allows."""

    def misfits(free: Array) -> Array:
        return logs.gaps(loose.saturation(level + free[:, :1], free[:, 1:]))

    low, high = [-_FARTHEST_BELOW, *loose.low], [_FARTHEST_BELOW, *loose.high]
    best, costs = least_squares(misfits, np.zeros((1, 3)), low, high)
    fitted = given(np.array([[level]]))[0]
    gaps = misfits(best)[0][_in_column(fitted)]
    variance = max(np.mean(gaps**2), _LEAST_ERROR**2) * _correlation_length(gaps)
    return bool(np.sum(logs.gaps(fitted) ** 2) - costs[0] > _CLEARLY_BETTER * variance)
