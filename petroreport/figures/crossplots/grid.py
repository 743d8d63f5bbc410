"""The grid, numbers and titles around a crossplot.

matplotlib's own axis makes five artists of every tick, which took half the time of a plot. It
still chooses where the ticks go and what they say.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from petroreport.figures.canvas import Canvas
from petroreport.figures.picture import GRID_WIDTH, MM_PER_INCH, NUMBER_SIZE, TEXT_SIZE
from petroreport.figures.sheet import Box
from petroreport.views import palette as ink
from petroreport.views.plots import Axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Millimetres from the frame: to the edge of a number at its left, else to the middle of the words.
_NUMBER_LEFT, _NUMBER_BELOW, _TITLE_LEFT, _TITLE_BELOW = 1.2, 2.3, 8.9, 5.4


class Grid(Canvas):
    """Worked out when first drawn, as the plot may be moved or given other ticks until then."""

    def __init__(self, axes: Axes, x: Axis, y: Axis) -> None:
        figure: Any = axes.figure
        super().__init__(figure)
        self._plot, self._x, self._y = axes, x, y
        self._size = figure.get_size_inches() * MM_PER_INCH
        self._is_ruled = False
        self.set_zorder(-1)
        for replaced in (axes.xaxis, axes.yaxis, axes.patch):
            replaced.set_visible(False)

    def draw(self, renderer: Any) -> None:
        if self._plot.axison and not self._is_ruled:
            self._is_ruled = True
            (width, height), box = self._size, self._plot.get_position()
            edges = box.x0 * width, (1 - box.y1) * height, box.x1 * width, (1 - box.y0) * height
            self._across(edges)
            self._upward(edges)
        super().draw(renderer)

    def _across(self, box: Box) -> None:
        left, top, right, bottom = box
        ticks = _ticks(self._plot.xaxis, left, right)
        if not self._x.names:
            self.rules(((x, top, x, bottom) for x, _ in ticks), ink.GRID, GRID_WIDTH)
        for x, words in ticks:
            self.text(x, bottom + _NUMBER_BELOW, words, NUMBER_SIZE, ink.MUTED)
        middle = (left + right) / 2
        room = 2 * min(middle, self._size[0] - middle)
        self.text(middle, bottom + _TITLE_BELOW, self._x.label, TEXT_SIZE, room=room)

    def _upward(self, box: Box) -> None:
        left, top, right, bottom = box
        ticks = _ticks(self._plot.yaxis, bottom, top)
        if not self._y.names:
            self.rules(((left, y, right, y) for y, _ in ticks), ink.GRID, GRID_WIDTH)
        for y, words in ticks:
            self.text(left - _NUMBER_LEFT, y, words, NUMBER_SIZE, ink.MUTED, "right")
        middle = (top + bottom) / 2
        self.text(
            left - _TITLE_LEFT, middle, self._y.label, TEXT_SIZE, upright=False, room=2 * middle
        )


def _ticks(axis: Any, start: float, end: float) -> list[tuple[float, str]]:
    """The place and words of each tick, on an axis that runs between two places on the sheet."""
    values, scaled = axis.get_majorticklocs(), axis.get_transform().transform
    first, last = scaled(np.array(axis.get_view_interval(), float))
    shares = (scaled(np.array(values, float)) - first) / (last - first)
    labelled = zip(shares.tolist(), axis.get_major_formatter().format_ticks(values), strict=True)
    return [(start + s * (end - start), words) for s, words in labelled if -1e-9 <= s <= 1 + 1e-9]
