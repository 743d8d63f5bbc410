"""Drawing in millimetres from the top left of a figure.

A page of log is hundreds of lines and labels. Making a matplotlib artist of each took longer than
drawing it, so a sheet is one artist that keeps a list and hands it straight to the renderer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox

from petroreport.figures.picture import POINTS_PER_MM
from petroreport.inputs.well import Array
from petroreport.views import palette

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DASHES = {"dashed": (4.0, 1.6), "dotted": (1.2, 1.2)}  # in line widths
_HATCH_WIDTH = 0.25

Box = tuple[float, float, float, float]  # left, top, right, bottom
# Draws one thing, given the renderer, a graphics context, and the transform from points.
Stroke = Callable[[Any, Any, Affine2D], None]


class Canvas(Artist):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._height = figure.get_figheight() * 72
        self._strokes: list[tuple[Stroke, Array | None]] = []
        self._window: Array | None = None
        self.words: list[str] = []
        figure.add_artist(self)

    def draw(self, renderer: Any) -> None:
        transform = Affine2D().scale(renderer.points_to_pixels(1.0))
        for stroke, window in self._strokes:
            context = renderer.new_gc()
            context.set_linewidth(0)
            if window is not None:
                context.set_clip_rectangle(Bbox(transform.transform(window)))
            stroke(renderer, context, transform)
            context.restore()

    def _points(self, x: Any, y: Any) -> Array:
        """Rounded to a tenth of a point, which no printer shows and which halves the file."""
        xy = np.round(np.column_stack(np.broadcast_arrays(x, y)) * POINTS_PER_MM, 1)
        xy[:, 1] = self._height - xy[:, 1]
        return xy

    def clip_to(self, box: Box | None) -> None:
        self._window = None if box is None else self._points(box[::2], box[:0:-2])

    def _add(self, stroke: Stroke) -> None:
        self._strokes.append((stroke, self._window))

    def line(self, x: Any, y: Any, colour: str, width: float = 0.5, style: str = "solid") -> None:
        """NaN lifts the pen."""
        path = Path(self._points(x, y))

        def stroke(renderer: Any, context: Any, transform: Affine2D) -> None:
            context.set_foreground(colour)
            context.set_linewidth(width)
            if style in _DASHES:
                context.set_dashes(0, [width * length for length in _DASHES[style]])
            renderer.draw_path(context, path, transform)

        self._add(stroke)

    def rules(self, segments: Iterable[Box], colour: str, width: float = 0.3) -> None:
        ends = np.array([(*segment, np.nan, np.nan) for segment in segments]).reshape(-1, 2)
        if ends.size:
            self.line(ends[:, 0], ends[:, 1], colour, width)

    def dots(self, x: Any, y: Any, colour: str, size: float, shape: str = "o") -> None:
        places, marker = Path(self._points(x, y)), MarkerStyle(shape)

        def stroke(renderer: Any, context: Any, transform: Affine2D) -> None:
            sized = marker.get_transform() + Affine2D().scale(renderer.points_to_pixels(size))
            renderer.draw_markers(
                context, marker.get_path(), sized, places, transform, to_rgba(colour)
            )

        self._add(stroke)

    def fill(self, outlines: Sequence[tuple[Any, Any]], colour: str, hatch: str = "") -> None:
        shapes = [
            corners for x, y in outlines if (corners := _without_idle(self._points(x, y))).size
        ]
        if not shapes:
            return
        closed = [Path(np.vstack([corners, corners[:1]]), closed=True) for corners in shapes]
        path = Path.make_compound_path(*closed)

        def stroke(renderer: Any, context: Any, transform: Affine2D) -> None:
            if hatch:
                context.set_hatch(hatch)
                context.set_hatch_color(to_rgba(palette.MUTED))
                context.set_hatch_linewidth(_HATCH_WIDTH)
            renderer.draw_path(context, path, transform, to_rgba(colour))

        self._add(stroke)

    def boxes(self, boxes: Iterable[Box], colour: str, hatch: str = "") -> None:
        self.fill([((x0, x1, x1, x0), (y0, y0, y1, y1)) for x0, y0, x1, y1 in boxes], colour, hatch)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        size: float = 6,
        colour: str = palette.INK,
        align: str = "center",
        *,
        bold: bool = False,
        upright: bool = True,
        room: float = 0,
    ) -> None:
        """Centred on `y`. Words wider than `room` are made smaller, then cut short."""
        words, size = _fitted(words, size, room, bold) if room else (words, size)
        if not words:
            return
        self.words.append(words)
        back = {"left": 0, "center": 0.5, "right": 1}[align] * width_of(words, size, bold)
        drop = 0.33 * size / POINTS_PER_MM  # from the middle of a capital to the baseline
        start = (
            self._points([x - back], [y + drop])
            if upright
            else self._points([x + drop], [y + back])
        )

        def stroke(renderer: Any, context: Any, transform: Affine2D) -> None:
            [(across, up)] = transform.transform(start)
            down = renderer.get_canvas_width_height()[1] - up if renderer.flipy() else up
            context.set_foreground(colour)
            renderer.draw_text(
                context, across, down, words, _font(size, bold), 0 if upright else 90
            )

        self._add(stroke)


def words_on(figure: Figure) -> str:
    """The labels and names written on a figure."""
    labels = [*figure.texts, *(label for axes in figure.axes for label in axes.texts)]
    sheets = [artist for artist in figure.artists if isinstance(artist, Canvas)]
    return " ".join([*(x.get_text() for x in labels), *(w for x in sheets for w in x.words)])


def _without_idle(corners: Array) -> Array:
    """Most of a shade is often one straight edge, whose inner points add nothing."""
    x = np.r_[corners[-1, 0], corners[:, 0], corners[0, 0]]
    kept: Array = corners[(x[1:-1] != x[:-2]) | (x[1:-1] != x[2:])]
    return kept


@cache
def _font(size: float, bold: bool) -> FontProperties:
    return FontProperties(size=size, weight="semibold" if bold else "normal")


@lru_cache(maxsize=4096)
def width_of(words: str, size: float, bold: bool = False) -> float:
    """In millimetres. Call it only while drawing, when the house style is in force."""
    points = text_to_path.get_text_width_height_descent(words, _font(size, bold), False)[0]
    return points / POINTS_PER_MM


def _fitted(words: str, size: float, room: float, bold: bool) -> tuple[str, float]:
    width = width_of(words, size, bold)
    if width <= room:
        return words, size
    if width * 0.8 <= room:
        return words, round(size * room / width, 1)
    kept = int(len(words) * room / (width * 0.8)) - 1
    return words[:kept].rstrip() + "…" if kept > 1 else "", size * 0.8
