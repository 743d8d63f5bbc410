"""Parameters that drift with depth: typed as `{depth: value}`, or picked window by window."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.logs.resampling import means_between
from petroreport.inputs.well import Array, Mask, Rows, WellData, frozen
from petroreport.messages.errors import refuse
from petroreport.messages.phrases import phrase
from petroreport.quantities import units
from petroreport.results.record import Finding, StepRecord
from petroreport.results.thickness import step_of
from petroreport.steps.base import thresholds as limit
from petroreport.wellfile.fields import Depth, Either, Field, Number, Schema, mapping_of
from petroreport.wellfile.yamltree import Node


@dataclass(frozen=True, eq=False)
class Trend:
    """Straight between its depths, and level beyond them. Under Monte Carlo, a row per run."""

    depths: tuple[units.Length, ...]
    values: Array
    is_guess: bool = False  # a usual value, where the logs allowed no pick
    _knots: dict[tuple[str, str], Array] = field(default_factory=dict, init=False, repr=False)

    def knots(self, data: WellData) -> Array:
        """Its depths in the unit of the data."""
        if (key := (data.bare_unit, data.depth_unit)) not in self._knots:
            self._knots[key] = frozen(np.array([data.length(depth) for depth in self.depths]))
        return self._knots[key]

    def along(self, data: WellData, rows: slice = slice(None)) -> Array:
        return self.at(data, data.depth[rows])

    def at(self, data: WellData, depth: Array) -> Array:
        knots = self.knots(data)
        if self.values.ndim == 1:
            return np.asarray(np.interp(depth, knots, self.values))
        weights = np.array([np.interp(depth, knots, one) for one in np.eye(len(knots))])
        found: Array = self.values @ weights
        return found

    def named(self, data: WellData, rows: slice = slice(None)) -> NDArray[np.str_]:
        """For values that are names: each holds from its depth down to the next."""
        below = np.searchsorted(self.knots(data), data.depth[rows], "right")
        return np.asarray(self.values[(below - 1).clip(0)], dtype=str)


@dataclass(frozen=True)
class ByDepth(Field):
    """A mapping from depths to values, given back from the top down."""

    item: Field

    def accepts(self, node: Node) -> bool:
        return bool(node.entries)

    def parse(self, node: Node, name: str) -> Any:
        pairs = [
            (
                Depth().parse(replace(child, value=key), phrase("a_depth_of", name=name)),
                self.item.parse(child, name),
            )
            for key, child in mapping_of(node, name).items()
        ]
        if len({depth.unit for depth, _ in pairs}) != 1:
            raise refuse(node.where, "trend_mixes_depth_units", name=name)
        depths, values = zip(*sorted(pairs, key=lambda pair: pair[0].value), strict=True)
        return Trend(depths, np.array(values))

    def schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.item.schema()}


def or_by_depth(kind: Number) -> Either:
    return Either(ByDepth(replace(kind, varies=False)), kind)


def metres(data: WellData) -> Array:
    return data.kept("metres", lambda: frozen(data.depth * units.METRES_PER[data.depth_unit]))


def vertical_metres(data: WellData) -> Array:
    """Measured depth stands in where the vertical is unknown."""
    vertical: Array = np.fmin(data.logs.get("TVD", np.nan), data.depth)
    return vertical * units.METRES_PER[data.depth_unit]


def sample_metres(data: WellData) -> float:
    return step_of(data) * units.METRES_PER[data.depth_unit] or 1.0


def running_mean(data: WellData, values: Any, length: float) -> Array:
    """Of the known values within so many metres of each sample; NaN where there is none."""
    return means_between(values, *rows_within(data, length / 2))


def rows_within(data: WellData, reach: float) -> tuple[Rows, Rows]:
    """For each sample, the first row within so many metres of it, and the one after the last."""

    def search() -> tuple[Rows, Rows]:
        depth = metres(data)
        return np.searchsorted(depth, depth - reach), np.searchsorted(depth, depth + reach, "right")

    return data.kept(("rows within", reach), search)


def roughness(data: WellData, values: Array, length: float) -> Array:
    """How far a curve strays from its own average over so many metres."""
    return running_mean(data, np.abs(values - running_mean(data, values, length)), length)


def near(data: WellData, flag: Mask, distance: float) -> Mask:
    return running_mean(data, flag, 2 * distance) > 0


def picked_trend(data: WellData, values: Array, rank: float, window: limit.Window) -> Trend | None:
    """A percentile of the known values around each of some fixed depths.

    `values` covers the whole well. A log too short for a line of picks, or one with little
    suitable rock, gets one pick. None if there is too little for that.
    """
    depth, step = metres(data), sample_metres(data)
    known = np.isfinite(values).reshape(-1, depth.size)[0]
    least = min(limit.LEAST_FOR_PICK, limit.LEAST_SHARE_FOR_PICK * depth.size * step)
    if known.sum() * step < least or not known.any():
        return None
    picks = {}
    for knot, rows in _windows(data, window).items():
        if np.count_nonzero(known[rows]) * step >= window.least:
            nearby = values[..., rows]
            if window.is_tapered:
                nearby = np.repeat(nearby, _taper(data, knot, rows, window), axis=-1)
            picks[knot] = percentile(nearby, rank)
    picks = picks or {float(np.median(data.depth[known]).round()): percentile(values, rank)}
    return trend_through(data, picks, np.concatenate(list(picks.values()), axis=-1))


def _windows(data: WellData, window: limit.Window) -> dict[float, slice]:
    """The rows around each depth at which a pick may be made."""
    depth = metres(data)
    if np.ptp(depth) <= 2 * window.spacing:
        return {}
    first = np.ceil(depth[0] / window.spacing) * window.spacing
    centres = np.arange(first, depth[-1], window.spacing)
    knots = (centres / units.METRES_PER[data.depth_unit]).round().tolist()
    tops = np.searchsorted(depth, centres - window.above)
    bases = np.searchsorted(depth, centres + window.below)
    return {knot: slice(top, base) for knot, top, base in zip(knots, tops, bases, strict=True)}


def _taper(data: WellData, knot: float, rows: slice, window: limit.Window) -> Rows:
    """How many times each row of a window counts: the more, the nearer it is to the pick."""
    offset = (data.depth[rows] - knot) * units.METRES_PER[data.depth_unit]
    nearness = 1 - np.abs(offset) / np.where(offset < 0, window.above, window.below)
    return np.maximum(np.ceil(limit.TAPER_STEPS * nearness), 1).astype(np.intp)


def trend_through(data: WellData, knots: Iterable[float], values: Array) -> Trend:
    depths = tuple(units.Length(float(knot), data.depth_unit) for knot in knots)
    return Trend(depths, rounded(values))


def knots_of(data: WellData, *trends: Trend) -> Array:
    """The depths of some trends together. A level one adds none, unless all are level."""
    sloping = [trend for trend in trends if len(trend.depths) > 1] or trends[:1]
    return np.unique(np.concatenate([trend.knots(data) for trend in sloping]))


def has_pick(data: WellData, trend: Trend, knots: Array, reach: float) -> Mask:
    """Which of these depths lie within so many metres of a pick."""
    own = knots_of(data, trend)
    distance = np.abs(knots[:, None] - own).min(axis=1) * units.METRES_PER[data.depth_unit]
    return np.asarray(distance <= reach)


def level(data: WellData, value: float, *, is_guess: bool = True) -> Trend:
    top = units.Length(float(data.depth[0].round()), data.depth_unit)
    return Trend((top,), rounded(np.array([value])), is_guess)


def rounded(values: Array) -> Array:
    """To three digits, so that a pick can be written in a well file and give the same result."""
    return np.array([float(f"{x:.3g}") for x in values.flat]).reshape(values.shape)


@dataclass(frozen=True)
class Drifting(Finding):
    """A parameter's value at each of its depths."""

    name: str
    at: Mapping[float, Any]

    @classmethod
    def of(cls, name: str, trend: Trend, data: WellData) -> "Drifting":
        depths = trend.knots(data).tolist()
        return cls(name, dict(zip(depths, trend.values.tolist(), strict=True)))

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        yield f"{self.name}.by_depth", [list(pair) for pair in self.at.items()], "derived"


def percentile(values: Array, rank: Any) -> Array:
    """Along the last axis, skipping NaN. np.nanpercentile would loop over Monte Carlo runs."""
    if values.ndim == 1 and np.ndim(rank) == 0:
        return np.array([_percentile_of_one_run(values, rank)])
    ordered = np.sort(values, axis=-1)
    last = np.maximum((~np.isnan(ordered)).sum(axis=-1, keepdims=True) - 1, 0)
    position = last * rank / 100
    ordered = np.broadcast_to(ordered, (*position.shape[:-1], ordered.shape[-1]))
    below = np.take_along_axis(ordered, np.floor(position).astype(int), axis=-1)
    above = np.take_along_axis(ordered, np.ceil(position).astype(int), axis=-1)
    picked: Array = below + (above - below) * (position % 1)
    return picked


def _percentile_of_one_run(values: Array, rank: float) -> float:
    """The same arithmetic on plain numbers, as a first pass takes hundreds of percentiles."""
    ordered = np.sort(values[~np.isnan(values)])
    if not ordered.size:
        return np.nan
    position = (ordered.size - 1) * rank / 100
    below, above = float(ordered[math.floor(position)]), float(ordered[math.ceil(position)])
    return below + (above - below) * (position % 1)


def typical(record: StepRecord, name: str) -> float | None:
    """A parameter's one value, or the middle one if it drifts."""
    drifts = (x for x in record.findings if isinstance(x, Drifting) and x.name == name)
    middle = next((float(np.median(list(x.at.values()))) for x in drifts), None)
    return middle if record.number(name) is None else record.number(name)
