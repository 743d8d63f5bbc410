"""Dots as pixels, by stamping one small picture of their shape at each place.

matplotlib's renderer does the same, but importing it takes longer than all of a report's dots.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from petroreport.figures.sheet import Dots
from petroreport.inputs.well import Array
from petroreport.views.tracks import Pixels

_PROBES = 12  # along each side of a pixel, to find how much of it a shape covers


@cache
def marker_path(shape: str) -> Path:
    """One unit across."""
    marker = MarkerStyle(shape)
    return marker.get_path().transformed(marker.get_transform())


def stamped(marks: Sequence[Dots], width: int, height: int, dpi: float, corner: Array) -> Pixels:
    """The part of a sheet from its top left `corner`, on a clear ground."""
    scale, layers, is_inked = dpi / 72, [], np.zeros(height * width, bool)
    for dots in marks:
        *colour, opacity = to_rgba(dots.colour)
        stamp = opacity * _stamp(dots.shape, dots.size * scale)
        clear = _left_clear((dots.xy - corner) * scale, stamp, width, height).ravel()
        under = np.flatnonzero(clear < 1)
        is_inked[under] = True
        layers.append((under, clear[under], (*colour, 1)))
    # Most of a plot is empty, so only the inked pixels are mixed.
    inked = np.flatnonzero(is_inked)
    channels = np.zeros((4, inked.size), np.float32)  # the colours are weighted by the opacity
    for under, clear, ink in layers:
        places = np.searchsorted(inked, under)
        for channel, level in zip(channels, ink, strict=True):
            channel[places] = clear * channel[places] + (1 - clear) * level
    channels[:3] /= channels[3]
    rgba = np.zeros((height * width, 4), np.uint8)
    rgba[inked] = np.rint(255 * channels).astype(np.uint8).T
    return rgba.reshape(height, width, 4)


@cache
def _stamp(shape: str, size: float) -> Array:
    """The share of each pixel that a dot covers. It is centred on the corner of the middle four."""
    path = marker_path(shape)
    side = 2 * math.ceil(size * np.abs(path.vertices).max())
    probes = (np.arange(side * _PROBES) + 0.5) / _PROBES - side / 2
    across, down = np.meshgrid(probes, probes)
    # Curves are cut into straight lines, which are only fine enough on a path of many units.
    outline = Path(np.asarray(path.vertices) * size * _PROBES, path.codes)
    is_inside = outline.contains_points(np.column_stack([across.ravel(), -down.ravel()]) * _PROBES)
    return np.asarray(is_inside.reshape(side, _PROBES, side, _PROBES).mean(axis=(1, 3)))


def _left_clear(places: Array, stamp: Array, width: int, height: int) -> Any:
    """The share of each pixel that still shows through, after a stamp at each place."""
    side = len(stamp)
    # A border as wide as the stamp takes the parts of dots that hang over an edge.
    clear = np.ones((height + 2 * side, width + 2 * side), np.float32)
    corners = np.floor(places + 0.5) + side // 2
    corners = corners[((corners >= 0) & (corners <= (width + side, height + side))).all(axis=1)]
    row_length = clear.shape[1]
    starts, counts = np.unique(corners[:, 1] * row_length + corners[:, 0], return_counts=True)
    starts, flat, repeats = starts.astype(int), clear.ravel(), np.arange(counts.max(initial=0) + 1)
    for row, column in np.argwhere(stamp).tolist():
        after_repeats = ((1 - stamp[row, column]) ** repeats).astype(np.float32)
        flat[starts + row * row_length + column] *= after_repeats[counts]
    return clear[side:-side, side:-side]
