"""A figure that is drawn only when a format asks for it, in the house style, to the same bytes."""

from __future__ import annotations

import io
import logging
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

import matplotlib as mpl
import numpy as np
from matplotlib import font_manager

from petroreport.figures.png import png_bytes
from petroreport.resources import FONT_FAMILY, FONTS
from petroreport.views import palette

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MM_PER_INCH = 25.4
POINTS_PER_MM = 72 / MM_PER_INCH
RASTER_DPI = 200
FONT_FAMILIES = [FONT_FAMILY, "DejaVu Sans"]
TEXT_SIZE, NUMBER_SIZE, GRID_WIDTH = 7.5, 6.8, 0.35  # points

_NAMED_GROUP = re.compile(r'<g id="[^"]*">')
_ID = re.compile(r'( id="|href="#|url\(#)([^")]+)')

_STYLE: dict[Any, Any] = {
    "font.family": FONT_FAMILIES,
    "font.size": TEXT_SIZE,
    "text.color": palette.INK,
    "text.parse_math": False,  # a zone called $x$ is a name, not an equation
    "text.hinting": "none",
    "axes.edgecolor": palette.RULE,
    "axes.labelcolor": palette.INK,
    "axes.linewidth": 0.5,
    "axes.axisbelow": True,
    "axes.labelpad": 2.5,
    "axes.formatter.useoffset": False,
    "grid.color": palette.GRID,
    "grid.linewidth": GRID_WIDTH,
    "hatch.linewidth": 0.25,
    "legend.frameon": False,
    "legend.fontsize": 6.8,
    "lines.linewidth": 0.9,
    "path.simplify_threshold": 0.15,
    "svg.fonttype": "none",
    "svg.hashsalt": "petroreport",
    "pdf.fonttype": 42,
    "ps.fonttype": 42,  # or a PDF's font subsets start at code 0, which PDF/A forbids
    "mathtext.fontset": "stix",
    **{f"{axis}tick.color": palette.MUTED for axis in "xy"},
    **{f"{axis}tick.labelsize": NUMBER_SIZE for axis in "xy"},
    **{f"{axis}tick.{grade}.size": 0 for axis in "xy" for grade in ("major", "minor")},
}


@cache
def register_fonts() -> None:
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # DejaVu has no semibold
    for file in sorted(FONTS.glob("*.ttf")):
        font_manager.fontManager.addfont(file)


@contextmanager
def without_glyph_warnings() -> Iterator[None]:
    """The build names the characters that the fonts lack, once and in its own words."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


@cache
def _settings() -> dict[Any, Any]:
    settings = (*mpl.rcParamsDefault.items(), *mpl.RcParams(_STYLE).items())
    return {key: value for key, value in settings if key != "backend"}


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings on matplotlib's defaults, whatever the user's matplotlibrc says."""
    register_fonts()
    with mpl.rc_context(), without_glyph_warnings():
        for key, value in _settings().items():
            mpl.rcParams._set(key, value)  # documented; checking each again takes as long as a plot
        yield


def _write_no_help() -> None:
    """Most of matplotlib's import goes on writing help for `set`, which no command's user reads."""
    if "petroreport.cli.main" in sys.modules:
        from matplotlib.artist import Artist

        setattr(Artist, "_update_set_signature_and_docstring", classmethod(lambda _: None))  # noqa: B010


def blank_figure(width: float, height: float) -> Figure:
    """Sizes are in millimetres."""
    # The slow half of matplotlib. No module imports it earlier, so the PDF's layout starts first.
    _write_no_help()
    from matplotlib.figure import Figure

    return Figure(figsize=(width / MM_PER_INCH, height / MM_PER_INCH))


class Picture:
    """Something to draw, `width` by `height` millimetres."""

    def __init__(self, width: float, height: float, draw: Callable[[Figure], None]) -> None:
        self.width, self.height, self._draw = width, height, draw

    @cached_property
    def figure(self) -> Figure:
        with house_style():
            figure = blank_figure(self.width, self.height)
            self._draw(figure)
        return figure

    @cached_property
    def svg_file(self) -> str:
        """Drawn once, for the HTML page and for Typst."""
        nothing = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        buffer, figure = io.StringIO(), self.figure
        with house_style():
            figure.savefig(buffer, format="svg", metadata=nothing, dpi=RASTER_DPI)
        source = buffer.getvalue()
        return source[source.index("<svg") :]

    def svg(self, prefix: str) -> str:
        """An element for an HTML page, where `prefix` keeps its ids apart from other figures'."""
        return _for_inlining(self.svg_file, prefix)

    def png(self, dpi: float = 170) -> bytes:
        from matplotlib.backends.backend_agg import RendererAgg

        figure = self.figure
        with house_style():
            figure.set_dpi(dpi)
            width, height = (round(side) for side in figure.bbox.size)
            renderer: Any = RendererAgg(width, height, dpi)  # type: ignore[no-untyped-call]
            figure.draw(renderer)
        return png_bytes(np.asarray(renderer.buffer_rgba()), dpi)


def _for_inlining(svg: str, prefix: str) -> str:
    """Shorter, with ids numbered in order of appearance: matplotlib's can depend on addresses."""
    numbers: dict[str, int] = {}

    def rename(found: re.Match[str]) -> str:
        return f"{found[1]}{prefix}-{numbers.setdefault(found[2], len(numbers))}"

    def tidy(tag: re.Match[str]) -> str:
        text = tag[0].replace(" \nL ", " ").replace(" \n", " ")
        return "<g>" if _NAMED_GROUP.fullmatch(text) else _ID.sub(rename, text)

    # Only tags are touched; what lies between them is the user's text.
    svg = re.sub(r"<defs>\s*<style.*?</style>\s*</defs>", "", svg, count=1, flags=re.S)
    return re.sub(r">\n\s*<", "><", re.sub(r"<[a-zA-Z][^>]*>", tidy, svg))
