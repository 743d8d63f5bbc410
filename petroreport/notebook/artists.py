"""A picture of the report as a matplotlib `Figure`, with an artist for each of its marks."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.image import BboxImage
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, Transform, TransformedBbox

from petroreport.figures import sheet
from petroreport.figures.sheet import Box
from petroreport.figures.stamping import marker_path
from petroreport.figures.style import MM_PER_INCH, POINTS_PER_MM
from petroreport.views import palette
from petroreport.views.plots import Axis

_DPI = 150  # the report's smallest words can be read on a screen at this


class ReportFigure(Figure):
    """It shows itself in a notebook without pyplot, which would keep it open."""

    def _repr_png_(self) -> bytes:
        file = io.BytesIO()
        self.savefig(file, format="png")
        return file.getvalue()


def new_figure(width: float, height: float) -> Figure:
    """Of so many millimetres."""
    size = width / MM_PER_INCH, height / MM_PER_INCH
    figure = ReportFigure(size, _DPI, facecolor="white")
    figure.set_layout_engine("none")  # or the user's own settings might move the axes
    return figure


def _shares(figure: Figure, down: float) -> Affine2D:
    """From the points of a sheet so many millimetres `down`, to shares of the figure."""
    width, height = figure.get_size_inches() * MM_PER_INCH * POINTS_PER_MM
    return (
        Affine2D().translate(0, down * POINTS_PER_MM).scale(1 / width, -1 / height).translate(0, 1)
    )


def add_sheet(figure: Figure, drawn: sheet.Sheet, down: float = 0) -> None:
    transform = _shares(figure, down) + figure.transFigure
    for artist in _artists(drawn.layers, transform):
        artist.set_zorder(-1)  # in the order of the marks, and under whatever the user adds
        figure.add_artist(artist)


def add_axes(figure: Figure, box: Box, x: Axis, y: Axis, down: float = 0) -> Axes:
    """Clear axes over a frame or a track, on its scales, for the user to draw on."""
    corners = np.reshape(box, (2, 2)) * POINTS_PER_MM
    (left, top), (right, bottom) = _shares(figure, down).transform(corners)
    axes = figure.add_axes((left, bottom, right - left, top - bottom))
    axes.set(xscale="log" if x.logarithmic else "linear", xlim=x.span, xlabel=x.label)
    axes.set(yscale="log" if y.logarithmic else "linear", ylim=y.span, ylabel=y.label)
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set_parse_math(False)
    axes.set_axis_off()
    return axes


def _artists(layers: Sequence[sheet.Layer], transform: Transform) -> Iterator[Artist]:
    for window, marks in layers:
        for mark in marks:
            if isinstance(mark, sheet.Raster):
                yield from _artists([(mark.window, mark.marks)], transform)
                continue
            artist = _ARTISTS[type(mark)](mark, transform)
            if window is not None:
                artist.set_clip_box(TransformedBbox(Bbox(np.sort(window, axis=0)), transform))
            yield artist


def _line(line: sheet.Line, transform: Transform) -> Artist:
    dashes: Any = (0, [length / line.width for length in line.dashes]) if line.dashes else "-"
    return Line2D(
        *line.xy.T,
        color=line.colour,
        linewidth=line.width,
        linestyle=dashes,
        solid_capstyle="butt",
        transform=transform,
    )


def _dots(dots: sheet.Dots, transform: Transform) -> Artist:
    return Line2D(
        *dots.xy.T,
        color=dots.colour,
        linestyle="none",
        marker=dots.shape,
        markersize=dots.size,
        markeredgewidth=0,
        transform=transform,
    )


def _tinted(dots: sheet.Tinted, transform: Transform) -> Artist:
    return PathCollection(
        [marker_path("o")],
        sizes=[dots.size**2],
        offsets=dots.xy,
        offset_transform=transform,
        transform=IdentityTransform(),
        facecolors=dots.colours,
        linewidths=0,
    )


def _fill(fill: sheet.Fill, transform: Transform) -> Artist:
    closed = (Path(np.vstack([corners, corners[:1]]), closed=True) for corners in fill.outlines)
    return PathPatch(
        Path.make_compound_path(*closed),
        facecolor=fill.colour,
        edgecolor=palette.MUTED,  # of the hatch
        linewidth=0,
        hatch=fill.hatch or None,
        hatch_linewidth=sheet.HATCH_WIDTH,
        antialiased=not fill.crisp,
        transform=transform,
    )


def _words(words: sheet.Words, transform: Transform) -> Artist:
    across, down = words.xy[0]
    return Text(
        across,
        down,
        text=words.words,
        color=words.colour,
        fontproperties=sheet.font(words.size, words.bold),
        rotation=words.turn,
        rotation_mode="anchor",
        parse_math=False,  # a zone's name is text, whatever signs it has
        usetex=False,
        transform=transform,
    )


def _photo(photo: sheet.Photo, transform: Transform) -> Artist:
    (left, top), (right, bottom) = photo.corners
    place = TransformedBbox(Bbox([(left, top), (right, bottom)]), transform)
    image = BboxImage(lambda _: Bbox(np.sort(place.get_points(), axis=0)), origin="upper")
    image.set_data(photo.pixels)
    return image


_ARTISTS: dict[type, Any] = {
    sheet.Line: _line,
    sheet.Dots: _dots,
    sheet.Tinted: _tinted,
    sheet.Fill: _fill,
    sheet.Words: _words,
    sheet.Photo: _photo,
}
