"""A sheet as SVG, written directly: several times as quick as through a matplotlib figure."""

from collections.abc import Iterator
from functools import cache
from html import escape
from itertools import pairwise

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.hatch import get_path
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from petroreport.figures.picture import FONT_FAMILIES, POINTS_PER_MM
from petroreport.figures.sheet import HATCH_WIDTH, Dots, Fill, Line, Mark, Sheet, Words
from petroreport.inputs.well import Array
from petroreport.views import palette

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
            clip = _define(shared, "clipPath", f'><path d="{_through(corners)}z"/>')
            drawn = f'<g clip-path="url(#{clip})">{drawn}</g>'
        body.append(drawn)
    across, down = width * POINTS_PER_MM, height * POINTS_PER_MM
    families = ", ".join(f"'{name}'" for name in FONT_FAMILIES)
    definitions = (text.replace(" ", f' id="d{number}" ', 1) for text, number in shared.items())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across:.3f}pt" height="{down:.3f}pt" '
        f'viewBox="0 0 {across * _UNITS:.2f} {down * _UNITS:.2f}" font-family="{families}" '
        f'stroke-linejoin="round"><defs>{"".join(definitions)}</defs>'
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(body)}</svg>'
    )


def _define(shared: dict[str, int], tag: str, rest: str) -> str:
    return f"d{shared.setdefault(f'<{tag} {rest}</{tag}>', len(shared))}"


def _element(mark: Mark, shared: dict[str, int]) -> str:
    colour = to_hex(mark.colour)
    match mark:
        case Line():
            dashes = " ".join(f"{length * _UNITS:g}" for length in mark.dashes) or "none"
            return (
                f'<path d="{"".join(map(_through, _unbroken(mark.xy)))}" fill="none" '
                f'stroke="{colour}" stroke-width="{mark.width * _UNITS:g}" '
                f'stroke-dasharray="{dashes}"/>'
            )
        case Fill():
            if mark.hatch:
                colour = f"url(#{_define(shared, 'pattern', _tile(mark.hatch, colour))})"
            outlines = "".join(f"{_through(corners)}z" for corners in mark.outlines)
            return f'<path d="{outlines}" fill="{colour}"/>'
        case Dots():
            dot = _define(shared, "path", f'd="{_marker(mark.shape, mark.size)}" fill="{colour}">')
            places = _whole(mark.xy[np.isfinite(mark.xy).all(axis=1)]).tolist()
            return "".join(f'<use href="#{dot}" x="{x}" y="{y}"/>' for x, y in places)
        case Words():
            [(x, y)] = _whole(mark.xy).tolist()
            look = ' font-weight="600"' * mark.bold
            look += f' transform="rotate(-90 {x} {y})"' * (not mark.upright)
            return (
                f'<text x="{x}" y="{y}" font-size="{mark.size * _UNITS:g}" fill="{colour}"{look}>'
                f"{escape(mark.words, quote=False)}</text>"
            )


def _whole(xy: Array) -> Array:
    return np.rint(xy * _UNITS).astype(int)


def _unbroken(xy: Array) -> Iterator[Array]:
    gaps = np.flatnonzero(~np.isfinite(xy).all(axis=1)).tolist()
    return (xy[a + 1 : b] for a, b in pairwise([-1, *gaps, len(xy)]) if b - a > 2)


def _through(xy: Array) -> str:
    """From the first place by steps, which take half the digits."""
    whole = _whole(xy)
    whole[1:] -= whole[:-1].copy()
    x, y, *steps = whole.ravel().tolist()
    return f"M{x} {y}l{' '.join(map(str, steps or (0, 0)))}"


def path_data(points: Array, codes: Array) -> str:
    """A matplotlib path in SVG's words."""
    pieces, previous = [], None
    for (x, y), code in zip(points.tolist(), codes.tolist(), strict=True):
        if code == _CLOSE:
            pieces.append("Z")
        else:
            pieces.append(f"{_LETTERS[code] if code != previous or code == _MOVE else ' '}{x} {y}")
        previous = code
    return "".join(pieces)


def _codes(path: Path) -> Array:
    return np.asarray(
        [_MOVE, *[Path.LINETO] * (len(path) - 1)] if path.codes is None else path.codes
    )


@cache
def _marker(shape: str, size: float) -> str:
    marker = MarkerStyle(shape)
    path = marker.get_path().transformed(marker.get_transform())
    return path_data((np.asarray(path.vertices) * (1, -1) * size * _UNITS).round(1), _codes(path))


@cache
def _tile(hatch: str, colour: str) -> str:
    path = get_path(hatch)
    lines = path_data(
        (((0, 1) + np.asarray(path.vertices) * (1, -1)) * _TILE).round(1), _codes(path)
    )
    size = f'width="{_TILE}" height="{_TILE}"'
    return (
        f'patternUnits="userSpaceOnUse" {size}><rect {size} fill="{colour}"/><path d="{lines}" '
        f'fill="{palette.MUTED}" stroke="{palette.MUTED}" stroke-width="{HATCH_WIDTH * _UNITS}"/>'
    )
