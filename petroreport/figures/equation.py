"""An equation typeset by mathtext as outlines, so that it needs no script and no font.

mathtext takes a tenth of a report's time, for the same few equations in every report. So what it
gives is kept in matplotlib's cache folder, from which it can be deleted at any time.
"""

import tempfile
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.ft2font import __freetype_version__
from matplotlib.path import Path as Shape

from petroreport.figures.sheet_svg import path_data
from petroreport.figures.style import house_style
from petroreport.inputs.well import Array
from petroreport.installation.provenance import sha256
from petroreport.version import __version__

_FONTS = "stix"
_SIZE = 10.5  # points
_UNITS = 20  # path units per point: whole numbers are then fine enough
_MARGIN = 10


@dataclass(frozen=True)
class Outline:
    """An SVG path with its view box, and its size in points."""

    path: str
    view_box: str
    width: float
    height: float


@cache
def typeset(tex: str) -> Outline:
    points, codes = _kept_or_made(tex)
    drawn = points[codes != Shape.CLOSEPOLY]
    left, top = drawn.min(axis=0) - _MARGIN
    width, height = drawn.max(axis=0) + _MARGIN - (left, top)
    box = f"{left} {top} {width} {height}"
    return Outline(path_data(points, codes), box, width / _UNITS, height / _UNITS)


def _kept_or_made(tex: str) -> tuple[Array, Array]:
    depends_on = (tex, _FONTS, _SIZE, _UNITS, __version__, mpl.__version__, __freetype_version__)
    name = sha256(repr(depends_on).encode())
    file = Path(mpl.get_cachedir(), "petroreport", f"{name}.npz")
    # A zip has checksums, so a damaged file is found out and made again.
    unreadable = OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile
    with suppress(*unreadable), file.open("rb") as opened, np.load(opened) as kept:
        return kept["corners"], kept["codes"]
    corners, codes = _made(tex)
    with suppress(OSError):
        file.parent.mkdir(exist_ok=True)
        # Other builds may be reading it, so it appears whole or not at all.
        with tempfile.TemporaryDirectory(dir=file.parent) as scratch:
            np.savez(Path(scratch, file.name), corners=corners, codes=codes)
            Path(scratch, file.name).replace(file)
    return corners, codes


def _made(tex: str) -> tuple[Array, Array]:
    """The corners in path units, and matplotlib's code for how each is reached."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    with house_style():
        look = FontProperties(math_fontfamily=_FONTS)
        corners, codes = text_to_path.get_text_path(look, f"${tex}$", ismath=True)
    scale = _SIZE * _UNITS / text_to_path.FONT_SCALE
    return (np.array(corners) * (scale, -scale)).round().astype(int), np.array(codes)
