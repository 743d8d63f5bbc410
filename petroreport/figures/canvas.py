"""A sheet on a matplotlib figure: one artist, which hands its marks straight to the renderer."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox

from petroreport.figures.picture import Picture, without_glyph_warnings
from petroreport.figures.sheet import HATCH_WIDTH, Dots, Fill, Line, Mark, Sheet, Words, font
from petroreport.figures.sheet import Box as Box
from petroreport.figures.sheet import width_of as width_of
from petroreport.figures.sheet_svg import sheet_svg
from petroreport.views import palette

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Canvas(Artist, Sheet):
    def __init__(self, figure: Figure) -> None:
        Artist.__init__(self)
        Sheet.__init__(self)
        self._height = figure.get_figheight() * 72
        figure.add_artist(self)

    def draw(self, renderer: Any) -> None:
        upward = Affine2D().scale(1, -1).translate(0, self._height)
        transform = upward.scale(renderer.points_to_pixels(1.0)).frozen()
        for window, marks in self.layers:
            clip = window is not None and Bbox(np.sort(transform.transform(window), axis=0))
            for mark in marks:
                context = renderer.new_gc()
                context.set_linewidth(0)
                if clip:
                    context.set_clip_rectangle(clip)
                _draw(mark, renderer, context, transform)
                context.restore()


class SheetPicture(Picture):
    """A picture of marks alone, with no axes."""

    def __init__(self, width: float, height: float, draw: Callable[[Sheet], None]) -> None:
        super().__init__(width, height, self._onto)
        self._draw_sheet = draw

    @cached_property
    def _sheet(self) -> Sheet:
        with without_glyph_warnings():
            self._draw_sheet(sheet := Sheet())
        return sheet

    def _onto(self, figure: Figure) -> None:
        Canvas(figure).layers = self._sheet.layers

    @cached_property
    def svg_file(self) -> str:
        return sheet_svg(self._sheet, self.width, self.height)


def _draw(mark: Mark, renderer: Any, context: Any, transform: Any) -> None:
    match mark:
        case Line():
            context.set_foreground(mark.colour)
            context.set_linewidth(mark.width)
            if mark.dashes:
                context.set_dashes(0, mark.dashes)
            renderer.draw_path(context, Path(mark.xy), transform)
        case Fill():
            if mark.hatch:
                context.set_hatch(mark.hatch)
                context.set_hatch_color(to_rgba(palette.MUTED))
                context.set_hatch_linewidth(HATCH_WIDTH)
            renderer.draw_path(context, _closed(mark), transform, to_rgba(mark.colour))
        case Dots():
            marker = MarkerStyle(mark.shape)
            sized = marker.get_transform() + Affine2D().scale(renderer.points_to_pixels(mark.size))
            renderer.draw_markers(
                context, marker.get_path(), sized, Path(mark.xy), transform, to_rgba(mark.colour)
            )
        case Words() if hasattr(renderer, "buffer_rgba"):  # pixels, where outlines are quicker
            scale = mark.size / text_to_path.FONT_SCALE
            placed = Affine2D().rotate_deg(0 if mark.upright else 90).scale(scale, -scale)
            placed.translate(*mark.xy[0])
            context.set_snap(False)
            outline = _outline(mark.words, mark.bold)
            renderer.draw_path(context, outline, placed + transform, to_rgba(mark.colour))
        case Words():
            [(across, up)] = transform.transform(mark.xy)
            down = renderer.get_canvas_width_height()[1] - up if renderer.flipy() else up
            context.set_foreground(mark.colour)
            angle = 0 if mark.upright else 90
            renderer.draw_text(context, across, down, mark.words, font(mark.size, mark.bold), angle)


@lru_cache(maxsize=1024)
def _outline(words: str, bold: bool) -> Path:
    points, codes = text_to_path.get_text_path(font(1, bold), words)
    return Path(points, codes or None)


def _closed(fill: Fill) -> Path:
    points = np.concatenate([part for corners in fill.outlines for part in (corners, corners[:1])])
    ends = np.cumsum([len(corners) + 1 for corners in fill.outlines])
    codes = np.full(len(points), Path.LINETO)
    codes[ends - 1], codes[ends[:-1]], codes[0] = Path.CLOSEPOLY, Path.MOVETO, Path.MOVETO
    return Path(points, codes)


def words_on(figure: Figure) -> str:
    """The labels and names written on a figure."""
    labels = [*figure.texts, *(label for axes in figure.axes for label in axes.texts)]
    layers = [layer for one in figure.artists if isinstance(one, Canvas) for layer in one.layers]
    written = (mark.words for _, marks in layers for mark in marks if isinstance(mark, Words))
    return " ".join([*(label.get_text() for label in labels), *written])
