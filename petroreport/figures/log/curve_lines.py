"""A trace or shade as lines to draw: broken at gaps, and thinned to what paper can show."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.well import Array, Rows
from petroreport.results.interpretation import Mask
from petroreport.views.tracks import Shade, Trace

_RESOLUTION = 0.25  # millimetres of depth within which only the extremes are drawn
_LEAST_GROUP = 3  # samples; of fewer, all are extremes
_GAP = np.full((2, 1), np.nan)

Points = tuple[Array, Array]  # across the track from 0 to 1, and depth


@dataclass(frozen=True)
class Samples:
    """Some rows of a depth index."""

    depth: Array
    rows: slice
    step: float
    max_gap: float

    @classmethod
    def of(cls, depth: Array, max_gap: float = 0) -> "Samples":
        step = usual_step(depth)
        return cls(depth, slice(0, depth.size), step, max(max_gap, GAP_STEPS * step))

    def between(self, top: float, base: float) -> "Samples":
        """With one sample beyond each end, so that lines run to the edge of the page."""
        start, stop = np.searchsorted(self.depth, [top, base])
        rows = slice(max(int(start) - 1, 0), int(stop) + 1)
        return Samples(self.depth[rows], rows, self.step, self.max_gap)

    def runs(self, known: Mask) -> tuple[Rows, Rows]:
        """The first row of each unbroken run, and the row after its last."""
        is_linked = np.zeros(known.size + 1, bool)  # to the row before
        is_linked[1:-1] = known[1:] & known[:-1] & self._is_near_the_next
        return np.flatnonzero(known & ~is_linked[:-1]), np.flatnonzero(known & ~is_linked[1:]) + 1

    @cached_property
    def _is_near_the_next(self) -> Mask:
        return np.diff(self.depth) <= self.max_gap + 1e-6


def _group_size(first: Any, last: Any, count: Any, per_unit: float) -> Any:
    """How many samples fall in a piece too short to show, when `count` run between two depths."""
    spacing = (last - first) * per_unit / np.maximum(count - 1, 1)
    return (2 * _RESOLUTION / np.where(spacing, spacing, np.inf)).astype(int)


def _extremes(x: Array, group: int) -> Rows:
    """The leftmost and rightmost sample of each group, so that no spike is lost; and the ends."""
    if group < _LEAST_GROUP:
        return np.arange(x.size)
    whole = x.size - x.size % group
    pieces, offsets = x[:whole].reshape(-1, group), np.arange(0, whole, group)
    is_kept = np.zeros(x.size, bool)
    is_kept[pieces.argmin(axis=1) + offsets] = is_kept[pieces.argmax(axis=1) + offsets] = True
    is_kept[0] = is_kept[min(whole, x.size - 1) :] = True
    return np.flatnonzero(is_kept)


def stroke(
    trace: Trace, samples: Samples, per_unit: float, every_level: bool
) -> tuple[Points, Points]:
    """The line, with NaN at each gap, and the points to mark."""
    x, depth = trace.position(trace.values[samples.rows]), samples.depth
    marked = np.isfinite(x)
    starts, stops = samples.runs(marked & (trace.style != "dots"))
    groups = _group_size(depth[starts], depth[stops - 1], stops - starts, per_unit)
    pieces = [np.empty((2, 0))]
    for start, stop, group in zip(starts.tolist(), stops.tolist(), groups.tolist(), strict=True):
        if stop - start > 1:
            rows = start + _extremes(x[start:stop], group)
            pieces += [np.array([x[rows], depth[rows]]), _GAP]
            marked[start:stop] = every_level
    line = np.hstack(pieces)
    return (line[0], line[1]), (x[marked], depth[marked])


def shade_outlines(shade: Shade, samples: Samples, per_unit: float) -> tuple[Points, Rows]:
    """The corners of one outline after another, and how many each outline has."""
    left, right = _edge(shade.left, samples), _edge(shade.right, samples)
    is_open = right > left
    right = np.maximum(left, right)
    # One closed sample is kept on each side of an open stretch, for the shade to taper to.
    wanted = is_open.copy()
    wanted[:-1] |= is_open[1:]
    wanted[1:] |= is_open[:-1]
    starts, stops = samples.runs(wanted & np.isfinite(right))

    # An outline runs down the left edge and back up the right one. Each edge has its ends twice,
    # so that those of a lone level can be moved apart; it would not show otherwise.
    lengths = stops - starts + 2
    run = np.repeat(np.arange(starts.size), 2 * lengths)
    firsts = np.cumsum(2 * lengths) - 2 * lengths
    corner, length = np.arange(run.size) - firsts[run], lengths[run]
    is_left = corner < length
    down = np.where(is_left, corner, 2 * length - 1 - corner)
    rows = starts[run] + np.minimum(np.maximum(down - 1, 0), length - 3)
    x, depth = np.where(is_left, left[rows], right[rows]), samples.depth[rows]
    depth = np.where(length == 3, depth + (down - 1) * samples.step / 2, depth)

    groups = _group_size(depth[firsts], depth[firsts + lengths - 1], lengths, per_unit)
    is_kept = np.ones(run.size, bool)
    for index in np.flatnonzero((groups >= _LEAST_GROUP) & (groups <= lengths)):
        corners = firsts[index] + np.arange(2 * lengths[index])
        is_kept[corners] = False
        for edge in (corners[: lengths[index]], corners[lengths[index] :][::-1]):
            is_kept[edge[_extremes(x[edge], groups[index])]] = True
    return (x[is_kept], depth[is_kept]), np.bincount(run[is_kept], minlength=starts.size)


def _edge(edge: Trace | float, samples: Samples) -> Array:
    if isinstance(edge, Trace):
        return edge.position(edge.values[samples.rows])
    return np.full(samples.depth.size, edge)
