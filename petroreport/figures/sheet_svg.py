"""A sheet as SVG, written directly: several times as quick as through a matplotlib figure."""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from html import escape
from itertools import accumulate, pairwise

import numpy as np
from matplotlib.colors import to_hex, to_rgba
from matplotlib.hatch import get_path
from matplotlib.path import Path

from petroreport.figures.canvas import rasterised
from petroreport.figures.photos import data_address
from petroreport.figures.png import png_bytes
from petroreport.figures.sheet import (
    HATCH_WIDTH,
    Dots,
    Fill,
    Line,
    Mark,
    Photo,
    Raster,
    Sheet,
    Tinted,
    Words,
)
from petroreport.figures.stamping import marker_path
from petroreport.figures.style import FONT_FAMILIES, POINTS_PER_MM, RASTER_DPI
from petroreport.inputs.well import Array
from petroreport.views import palette

PREFIX = "<>"  # starts every id, for the caller to replace; no text can hold it once escaped
_UNITS = 10  # to a point, so that every place is a whole number
_TILE = 72 * _UNITS  # a hatch repeats every inch
_MOVE, _CLOSE = int(Path.MOVETO), int(Path.CLOSEPOLY)
_LETTERS = {
    int(Path.MOVETO): "M",
    int(Path.LINETO): "L",
    int(Path.CURVE3): "Q",
    int(Path.CURVE4): "C",
}


def sheet_svg(sheet: Sheet, width: float, height: float) -> str:
    """The sizes are in millimetres."""
    shared: dict[str, int] = {}  # each definition, less its id, and the number in that id
    body = []
    for window, marks in sheet.layers:
        drawn = "".join(_element(mark, shared) for mark in marks)
        if window is not None:
            corners = window.ravel()[[0, 1, 2, 1, 2, 3, 0, 3]].reshape(4, 2)
            clip = _define(shared, "clipPath", f'><path d="{_round([corners])}"/>')
            drawn = f'<g clip-path="url(#{clip})">{drawn}</g>'
        body.append(drawn)
    across, down = width * POINTS_PER_MM, height * POINTS_PER_MM
    families = ", ".join(f"'{name}'" for name in FONT_FAMILIES)
    definitions = (
        text.replace(" ", f' id="{PREFIX}{number}" ', 1) for text, number in shared.items()
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across:.3f}pt" height="{down:.3f}pt" '
        f'viewBox="0 0 {across * _UNITS:.2f} {down * _UNITS:.2f}" font-family="{families}" '
        f'stroke-linejoin="round"><defs>{"".join(definitions)}</defs>'
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(body)}</svg>'
    )


def _define(shared: dict[str, int], tag: str, rest: str) -> str:
    """The id of an element that is defined once, however often it is asked for."""
    number = shared.setdefault(f"<{tag} {rest}</{tag}>", len(shared))
    return f"{PREFIX}{number}"


@cache
def _paint(part: str, colour: str) -> str:
    opacity = to_rgba(colour)[3]
    paint = f'{part}="{to_hex(colour)}"'
    if opacity < 1:
        paint += f' {part}-opacity="{opacity:.2f}"'
    return paint


def _element(mark: Mark, shared: dict[str, int]) -> str:
    match mark:
        case Line():
            dashes = " ".join(f"{length * _UNITS:g}" for length in mark.dashes) or "none"
            return (
                f'<path d="{_line_through(mark.xy)}" fill="none" '
                f'{_paint("stroke", mark.colour)} stroke-width="{mark.width * _UNITS:g}" '
                f'stroke-dasharray="{dashes}"/>'
            )
        case Fill():
            paint = _paint("fill", mark.colour)
            if mark.hatch:
                paint = f'fill="url(#{_define(shared, "pattern", _tile(mark.hatch, paint))})"'
            return f'<path d="{_round(mark.outlines)}" {paint}/>'
        case Raster():
            pixels, corners = rasterised(mark)
            data = b64encode(png_bytes(pixels, RASTER_DPI, clear=True)).decode()
            return _image(corners, f"data:image/png;base64,{data}")
        case Photo():
            return _image(mark.corners, data_address(mark.pixels, mark.is_drawing))
        case Tinted():
            raise ValueError("dots of many colours are drawn as pixels")
        case Dots():
            look = f'd="{_marker(mark.shape, mark.size)}" {_paint("fill", mark.colour)}>'
            dot = _define(shared, "path", look)
            places = _whole(mark.xy[np.isfinite(mark.xy).all(axis=1)]).tolist()
            return "".join(f'<use href="#{dot}" x="{x}" y="{y}"/>' for x, y in places)
        case Words():
            x, y = (round(place * _UNITS) for place in mark.xy[0].tolist())
            look = _paint("fill", mark.colour)
            if mark.bold:
                look += ' font-weight="600"'
            if mark.turn:
                look += f' transform="rotate({-mark.turn:g} {x} {y})"'
            return (
                f'<text x="{x}" y="{y}" font-size="{mark.size * _UNITS:g}" {look}>'
                f"{escape(mark.words, quote=False)}</text>"
            )


def _image(corners: Array, address: str) -> str:
    [(x, y), (right, bottom)] = (corners * _UNITS).tolist()
    return (
        f'<image x="{x:.1f}" y="{y:.1f}" width="{right - x:.1f}" height="{bottom - y:.1f}" '
        f'preserveAspectRatio="none" href="{address}"/>'
    )


def _whole(xy: Array) -> Array:
    return np.rint(xy * _UNITS).astype(int)


def _line_through(xy: Array) -> str:
    """Broken at each missing place. A place between two gaps is left out."""
    is_known = np.isfinite(xy[:, 0] + xy[:, 1])
    gaps = np.flatnonzero(~is_known).tolist()
    sizes = []
    for before, after in pairwise([-1, *gaps, len(xy)]):
        size = after - before - 1
        if size > 1:
            sizes.append(size)
        elif size == 1:
            is_known[before + 1] = False
    return _through(xy[is_known], sizes) if sizes else ""


def _round(outlines: Sequence[Array]) -> str:
    return _through(np.concatenate(outlines), [len(corners) for corners in outlines], "z")


def _through(xy: Array, sizes: Sequence[int], end: str = "") -> str:
    """A path through runs of places. After a run's first come steps, which take half the digits."""
    firsts = list(accumulate(sizes[:-1], initial=0))
    places = _whole(xy)
    steps = places.copy()
    steps[1:] -= places[:-1]
    steps[firsts] = places[firsts]
    # One format for all the numbers is much quicker than one for each.
    pattern = "".join(_format_of_run(size, end) for size in sizes)
    return pattern % tuple(steps.ravel().tolist())


def _format_of_run(size: int, end: str) -> str:
    lines = ("%d %d " * (size - 1)).removesuffix(" ") or "0 0"
    return f"M%d %dl{lines}{end}"


def path_data(points: Array, codes: Array) -> str:
    """A matplotlib path in SVG's words."""
    pieces, previous = [], None
    for (x, y), code in zip(points.tolist(), codes.tolist(), strict=True):
        if code == _CLOSE:
            pieces.append("Z")
        elif code == previous and code != _MOVE:  # a command that repeats needs no letter
            pieces.append(f" {x} {y}")
        else:
            pieces.append(f"{_LETTERS[code]}{x} {y}")
        previous = code
    return "".join(pieces)


def _codes(path: Path) -> Array:
    if path.codes is not None:
        return np.asarray(path.codes)
    return np.asarray([_MOVE] + [Path.LINETO] * (len(path) - 1))


@cache
def _marker(shape: str, size: float) -> str:
    path = marker_path(shape)
    return path_data((np.asarray(path.vertices) * (1, -1) * size * _UNITS).round(1), _codes(path))


@cache
def _hatching(hatch: str) -> str:
    path = get_path(hatch)
    corners = ((0, 1) + np.asarray(path.vertices) * (1, -1)) * _TILE
    pen = HATCH_WIDTH * _UNITS
    if set(hatch) == {"."}:
        return _stipple(corners, _codes(path), pen)
    return (
        f'<path d="{path_data(corners.round(1), _codes(path))}" '
        f'fill="{palette.MUTED}" stroke="{palette.MUTED}" stroke-width="{pen}"/>'
    )


def _stipple(corners: Array, codes: Array, pen: float) -> str:
    """Each circle as one touch of a round pen, which takes a twentieth of the room."""
    count = np.count_nonzero(codes == _MOVE)
    circles = corners[codes != _CLOSE].reshape(count, -1, 2)
    low, high = circles.min(axis=1), circles.max(axis=1)
    touches = "".join(f"M{x:g} {y:g}h.1" for x, y in ((low + high) / 2).round(1).tolist())
    return (
        f'<path d="{touches}" fill="none" stroke="{palette.MUTED}" '
        f'stroke-width="{high[0, 0] - low[0, 0] + pen:.1f}" stroke-linecap="round"/>'
    )


def _tile(hatch: str, ground: str) -> str:
    size = f'width="{_TILE}" height="{_TILE}"'
    return f'patternUnits="userSpaceOnUse" {size}><rect {size} {ground}/>{_hatching(hatch)}'
