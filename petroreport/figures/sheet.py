"""Drawing in millimetres from the top left of a figure.

A figure is hundreds of lines and labels. Making a matplotlib artist of each took longer than
drawing it, so a sheet only keeps a list of marks. `canvas` and `sheet_svg` draw them.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.ft2font import LoadFlags

from petroreport.figures.style import FONT_FAMILIES, POINTS_PER_MM, register_fonts
from petroreport.inputs.well import Array
from petroreport.views import palette
from petroreport.views.tracks import Pixels

HATCH_WIDTH, FACE_SIZE = 0.25, 100  # points
_DASHES = {"dashed": (4.0, 1.6), "dotted": (1.2, 1.2)}  # in line widths
_SMALLEST_SHARE = 0.8  # of its size, to which text shrinks before it is cut short

Box = tuple[float, float, float, float]  # left, top, right, bottom


# The marks are measured in points from the top left, with a row of `xy` for each place.
class Line(NamedTuple):
    xy: Array
    colour: str
    width: float
    dashes: list[float]


class Dots(NamedTuple):
    xy: Array
    colour: str
    size: float
    shape: str


class Tinted(NamedTuple):
    xy: Array
    colours: Array  # a row of red, green, blue and opacity for each dot
    size: float


class Fill(NamedTuple):
    outlines: Sequence[Array]
    colour: str
    hatch: str
    crisp: bool = False  # on whole pixels, so that no seam shows beside its neighbours


class Words(NamedTuple):
    xy: Array  # where the baseline starts
    colour: str
    words: str
    size: float
    bold: bool
    turn: float  # degrees anticlockwise


class Raster(NamedTuple):
    """Marks too many for a page to hold one by one, which it shows as pixels."""

    window: Array
    marks: list[Any]


class Photo(NamedTuple):
    """A picture of the analyst's, stretched between two corners."""

    corners: Array
    pixels: Pixels  # red, green and blue
    is_drawing: bool


Mark = Line | Dots | Tinted | Fill | Words | Raster | Photo
# A run of marks, with the two corners of the window that it shows through.
Layer = tuple[Array | None, list[Mark]]


class Sheet:
    def __init__(self) -> None:
        self.layers: list[Layer] = [(None, [])]
        self.frames: list[Any] = []  # those of its crossplots, which know where a value falls

    @property
    def words(self) -> list[Words]:
        return [mark for _, marks in self.layers for mark in marks if isinstance(mark, Words)]

    def _add(self, mark: Mark) -> None:
        self.layers[-1][1].append(mark)

    def clip_to(self, box: Box | None) -> None:
        self.layers.append((None if box is None else _points(box[::2], box[1::2]), []))

    @contextmanager
    def as_pixels(self, box: Box) -> Iterator[None]:
        """What is drawn meanwhile joins one `Raster`."""
        marks, window = self.layers[-1][1], _points(box[::2], box[1::2])
        last = marks[-1] if marks else None
        if not (isinstance(last, Raster) and np.array_equal(last.window, window)):
            last = Raster(window, [])
            marks.append(last)
        self.layers.append((window, last.marks))
        yield
        self.layers.pop()

    def line(self, x: Any, y: Any, colour: str, width: float = 0.5, style: str = "solid") -> None:
        """NaN lifts the pen."""
        dashes = [width * length for length in _DASHES.get(style, ())]
        self._add(Line(_points(x, y), colour, width, dashes))

    def rules(self, segments: Iterable[Box], colour: str, width: float = 0.3) -> None:
        ends = np.array([(*segment, np.nan, np.nan) for segment in segments]).reshape(-1, 2)
        if ends.size:
            self._add(Line(_in_points(ends), colour, width, []))

    def dots(self, x: Any, y: Any, colour: str, size: float, shape: str = "o") -> None:
        self._add(Dots(_points(x, y), colour, size, shape))

    def tinted_dots(self, x: Any, y: Any, colours: Array, size: float) -> None:
        """Each in its own colour. They can only be drawn inside `as_pixels`."""
        self._add(Tinted(_points(x, y), colours, size))

    def fill(self, outlines: Sequence[tuple[Any, Any]], colour: str, hatch: str = "") -> None:
        """Each outline is its places across and its places down."""
        if outlines:
            x, y = (np.concatenate(side) for side in zip(*outlines, strict=True))
            self.fill_joined(x, y, [len(across) for across, _ in outlines], colour, hatch)

    def fill_joined(self, x: Array, y: Array, sizes: Any, colour: str, hatch: str = "") -> None:
        """Outlines whose corners follow one another, `sizes` to each."""
        if shapes := _without_inner_points(_points(x, y), np.asarray(sizes, int)):
            self._add(Fill(shapes, colour, hatch))

    def boxes(
        self, boxes: Iterable[Box], colour: str, hatch: str = "", crisp: bool = False
    ) -> None:
        sides = _in_points(np.array(list(boxes), float).reshape(-1, 4))
        corners = sides[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2)
        if corners.size:
            self._add(Fill(list(corners), colour, hatch, crisp))

    def photo(self, box: Box, pixels: Pixels, is_drawing: bool = False) -> None:
        self._add(Photo(_points(box[::2], box[1::2]), pixels, is_drawing))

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
        turn: float = 0,
        room: float = 0,
    ) -> None:
        """Centred on `y`. Words wider than `room` are made smaller, then cut short."""
        words, size = _fitted(words, size, room, bold) if room else (words, size)
        if not words:
            return
        back = {"left": 0, "center": 0.5, "right": 1}[align] * width_of(words, size, bold)
        drop = 0.33 * size / POINTS_PER_MM  # from the middle of a capital to the baseline
        turn = turn if upright else 90
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        start = np.array([(x - back * cos + drop * sin, y + back * sin + drop * cos)])
        self._add(Words(_in_points(start), colour, words, size, bold, turn))


def faded(colour: str, opacity: float) -> str:
    return colour if opacity == 1 else f"{to_hex(colour)}{round(255 * opacity):02x}"


def _points(x: Any, y: Any) -> Array:
    xy = np.empty((np.broadcast(x, y).size, 2))
    xy[:, 0], xy[:, 1] = x, y
    return _in_points(xy)


def _in_points(millimetres: Array) -> Array:
    """Rounded to a tenth of a point, which no printer shows and which halves the file."""
    return np.rint(millimetres * POINTS_PER_MM * 10) / 10


def _without_inner_points(corners: Array, sizes: Any) -> list[Array]:
    """Each outline. Most of a shade is often one straight edge, whose inner points add nothing."""
    sizes = sizes[sizes > 0]
    lasts = np.cumsum(sizes) - 1
    firsts = lasts + 1 - sizes
    x, before, after = corners[:, 0], np.arange(len(corners)) - 1, np.arange(len(corners)) + 1
    before[firsts], after[lasts] = lasts, firsts
    is_kept = (x != x[before]) | (x != x[after])
    kept, ends = corners[is_kept], np.cumsum(is_kept)[lasts].tolist()
    return [kept[start:end] for start, end in pairwise([0, *ends]) if end > start]


@cache
def font(size: float, bold: bool) -> FontProperties:
    register_fonts()
    weight = "semibold" if bold else "normal"
    upright: dict[str, Any] = dict.fromkeys(("style", "variant", "stretch"), "normal")
    return FontProperties(family=FONT_FAMILIES, weight=weight, size=size, **upright)


@cache
def _font_files(bold: bool) -> list[str]:
    looks = [font(1, bold).copy() for _ in FONT_FAMILIES]
    for look, family in zip(looks, FONT_FAMILIES, strict=True):
        look.set_family(family)
    return [findfont(look) for look in looks]


def face(bold: bool) -> Any:
    """The font itself, at `FACE_SIZE` points, with the others behind it."""
    opened = get_font(_font_files(bold))
    opened.set_size(FACE_SIZE, 72)
    return opened


def width_of(words: str, size: float, bold: bool = False) -> float:
    """In millimetres."""
    return size * _ems(words, bold) / POINTS_PER_MM


@lru_cache(maxsize=4096)
def _ems(words: str, bold: bool) -> float:
    opened = face(bold)
    opened.set_text(words, 0.0, flags=LoadFlags.NO_HINTING)
    width, _ = opened.get_width_height()  # in sixty-fourths of a point
    return float(width / 64 / FACE_SIZE)


def _fitted(words: str, size: float, room: float, bold: bool) -> tuple[str, float]:
    width = width_of(words, size, bold)
    if width <= room:
        return words, size
    if width * _SMALLEST_SHARE <= room:
        return words, round(size * room / width, 1)
    kept = int(len(words) * room / (width * _SMALLEST_SHARE)) - 1
    shortened = words[:kept].rstrip() + "…" if kept > 1 else ""
    return shortened, size * _SMALLEST_SHARE
