"""Hands a sheet's marks straight to one of matplotlib's renderers: for pixels, or for a PDF."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform

from petroreport.figures.photos import resized
from petroreport.figures.sheet import (
    FACE_SIZE,
    HATCH_WIDTH,
    Dots,
    Fill,
    Layer,
    Line,
    Photo,
    Raster,
    Tinted,
    Words,
    face,
    font,
)
from petroreport.figures.stamping import marker_path, stamped
from petroreport.figures.style import RASTER_DPI, house_style
from petroreport.inputs.well import Array
from petroreport.views import palette
from petroreport.views.tracks import Pixels

_GLYPHS: dict[str, Any] = {}  # the corners and codes of each letter met so far
_JOINING = ("Mn", "Mc", "Me", "Cf")  # Unicode's categories of accents and invisible joiners


def pixels_of(
    layers: Sequence[Layer], width: int, height: int, dpi: float, corner: Array | None = None
) -> Pixels:
    """A whole sheet on white, or a part from its top left `corner` on a clear ground."""
    with house_style():
        from matplotlib.backends.backend_agg import RendererAgg

        renderer: Any = RendererAgg(width, height, dpi)  # type: ignore[no-untyped-call]
        if corner is None:
            np.asarray(renderer.buffer_rgba()).fill(255)
        scale, (left, top) = dpi / 72, (0, 0) if corner is None else corner
        placed = Affine2D().translate(-left, -top).scale(scale, -scale)
        draw_layers(layers, renderer, placed.translate(0, height))
    return np.asarray(renderer.buffer_rgba())


def rasterised(raster: Raster) -> tuple[Pixels, Array]:
    """With the two corners of the place that they fill, in points."""
    scale, corner = RASTER_DPI / 72, raster.window[0]
    width, height = np.ceil((raster.window[1] - corner) * scale).astype(int).tolist()
    if all(isinstance(mark, Dots) for mark in raster.marks):
        pixels = stamped(raster.marks, width, height, RASTER_DPI, corner)
    else:
        pixels = pixels_of([(None, raster.marks)], width, height, RASTER_DPI, corner)
    (left, right), (top, bottom) = (_used(pixels[..., 3].any(axis=axis)) for axis in (0, 1))
    ends = np.array([(left, top), (right, bottom)])
    return np.ascontiguousarray(pixels[top:bottom, left:right]), corner + ends / scale


def _used(lines: Any) -> tuple[int, int]:
    found = np.flatnonzero(lines).tolist() or [0]
    return found[0], found[-1] + 1


def draw_layers(layers: Sequence[Layer], renderer: Any, transform: Affine2D) -> None:
    """`transform` leads from the sheet's points to the renderer's own places."""
    for window, marks in layers:
        clip = window is not None and Bbox(np.sort(transform.transform(window), axis=0))
        for mark in marks:
            context = renderer.new_gc()
            context.set_linewidth(0)
            if clip:
                context.set_clip_rectangle(clip)
            _DRAW[type(mark)](mark, renderer, context, transform)
            context.restore()


def _makes_pixels(renderer: Any) -> bool:
    return hasattr(renderer, "buffer_rgba")


def _line(line: Line, renderer: Any, context: Any, transform: Any) -> None:
    context.set_foreground(line.colour)
    context.set_linewidth(line.width)
    if line.dashes:
        context.set_dashes(0, line.dashes)
    renderer.draw_path(context, Path(line.xy), transform)


def _fill(fill: Fill, renderer: Any, context: Any, transform: Any) -> None:
    if fill.hatch:
        context.set_hatch(fill.hatch)
        context.set_hatch_color(to_rgba(palette.MUTED))
        context.set_hatch_linewidth(HATCH_WIDTH)
    if fill.crisp:
        context.set_antialiased(False)
        context.set_snap(True)
    renderer.draw_path(context, _closed(fill), transform, to_rgba(fill.colour))


def _dots(dots: Dots, renderer: Any, context: Any, transform: Any) -> None:
    sized = Affine2D().scale(renderer.points_to_pixels(dots.size))
    context.set_snap(False)
    renderer.draw_markers(
        context, marker_path(dots.shape), sized, Path(dots.xy), transform, to_rgba(dots.colour)
    )


def _tinted(dots: Tinted, renderer: Any, context: Any, transform: Any) -> None:
    dot = [marker_path("o")], np.empty((0, 3, 3))
    sized = Affine2D().scale(renderer.points_to_pixels(dots.size))
    places = transform.transform(dots.xy), IdentityTransform()
    look = dots.colours, np.empty((0, 4)), [0], [(0, None)], [True], [None], "screen"
    hatches = {"hatchcolors": np.empty((0, 4))} if mpl.__version_info__ >= (3, 11) else {}
    renderer.draw_path_collection(context, sized, *dot, *places, *look, **hatches)


def _words(words: Words, renderer: Any, context: Any, transform: Any) -> None:
    if _makes_pixels(renderer) or not _has_plain_glyphs(words.words):
        scale = words.size / FACE_SIZE
        placed = Affine2D().rotate_deg(words.turn).scale(scale, -scale).translate(*words.xy[0])
        placed = Affine2D(transform.get_matrix() @ placed.get_matrix())
        context.set_snap(False)
        outline = _outline(words.words, words.bold)
        renderer.draw_path(context, outline, placed, to_rgba(words.colour))
    else:
        [(across, up)] = transform.transform(words.xy)
        context.set_foreground(words.colour)
        look = font(words.size, words.bold)
        renderer.draw_text(context, across, up, words.words, look, words.turn)


@lru_cache(maxsize=1024)
def _has_plain_glyphs(words: str) -> bool:
    """Whether each letter is one glyph of the report's own font, so that it can stay text in a PDF.

    matplotlib numbers joined, alternate and missing glyphs from code 0, which PDF/A forbids. Words
    that may have any, as Arabic ones do, are drawn as outlines.
    """
    own = face(bold=False)
    return all(
        own.get_char_index(ord(letter)) and unicodedata.category(letter) not in _JOINING
        for letter in words
    )


def _raster(raster: Raster, renderer: Any, context: Any, transform: Any) -> None:
    if _makes_pixels(renderer):
        draw_layers([(raster.window, raster.marks)], renderer, transform)
    else:
        pixels, corners = rasterised(raster)
        left, bottom = transform.transform(corners).min(axis=0)
        renderer.draw_image(context, left, bottom, pixels[::-1])


def _photo(photo: Photo, renderer: Any, context: Any, transform: Any) -> None:
    corners = np.sort(transform.transform(photo.corners), axis=0)
    if _makes_pixels(renderer):
        corners = corners.round().astype(int)
        pixels = resized(photo.pixels, *(corners[1] - corners[0]).tolist())
        renderer.draw_image(context, *corners[0].tolist(), _opaque(pixels[::-1]))
    else:
        stretch = Affine2D().scale(*(corners[1] - corners[0]))
        renderer.draw_image(context, *corners[0], _opaque(photo.pixels[::-1]), stretch)


def _opaque(rgb: Pixels) -> Pixels:
    return np.dstack([rgb, np.full(rgb.shape[:2], 255, np.uint8)])


_DRAW: dict[type, Any] = {
    Line: _line,
    Fill: _fill,
    Dots: _dots,
    Tinted: _tinted,
    Words: _words,
    Raster: _raster,
    Photo: _photo,
}


@lru_cache(maxsize=1024)
def _outline(words: str, bold: bool) -> Path:
    from matplotlib.textpath import text_to_path

    placed, _, _ = text_to_path.get_glyphs_with_font(face(bold), words, _GLYPHS)
    points = [_GLYPHS[name][0] + (x, y) for name, x, y, _ in placed]
    codes = [_GLYPHS[name][1] for name, *_ in placed]
    return Path(np.concatenate(points), np.concatenate(codes)) if placed else Path(np.empty((0, 2)))


def _closed(fill: Fill) -> Path:
    points = np.concatenate([part for corners in fill.outlines for part in (corners, corners[:1])])
    ends = np.cumsum([len(corners) + 1 for corners in fill.outlines])
    codes = np.full(len(points), Path.LINETO)
    codes[ends - 1], codes[ends[:-1]], codes[0] = Path.CLOSEPOLY, Path.MOVETO, Path.MOVETO
    return Path(points, codes)
