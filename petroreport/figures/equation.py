"""An equation typeset by mathtext as outlines, so that it needs no script and no font."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from petroreport.figures.sheet_svg import path_data
from petroreport.figures.style import house_style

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
    with house_style():
        look = FontProperties(math_fontfamily="stix")
        corners, kinds = text_to_path.get_text_path(look, f"${tex}$", ismath=True)
    scale, codes = _SIZE * _UNITS / text_to_path.FONT_SCALE, np.array(kinds)
    points = (np.array(corners) * (scale, -scale)).round().astype(int)
    drawn = points[codes != Path.CLOSEPOLY]
    left, top = drawn.min(axis=0) - _MARGIN
    width, height = drawn.max(axis=0) + _MARGIN - (left, top)
    box = f"{left} {top} {width} {height}"
    return Outline(path_data(points, codes), box, width / _UNITS, height / _UNITS)
