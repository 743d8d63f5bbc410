"""An equation typeset by mathtext as outlines, so that it needs no script and no font."""

from dataclasses import dataclass
from functools import cache

from matplotlib import rc_context
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath

from petroreport.figures.picture import house_style

_SIZE = 10.5  # points
_UNITS = 20  # path units per point: whole numbers are then fine enough
_MARGIN = 10
_LETTERS = {
    int(Path.MOVETO): "M",
    int(Path.LINETO): "L",
    int(Path.CURVE3): "Q",
    int(Path.CURVE4): "C",
}


@dataclass(frozen=True)
class Outline:
    """An SVG path with its view box, and its size in points."""

    path: str
    view_box: str
    width: float
    height: float


@cache
def typeset(tex: str) -> Outline:
    with house_style(), rc_context({"text.parse_math": True}):
        path = TextPath((0, 0), f"${tex}$", _SIZE * _UNITS, FontProperties(math_fontfamily="stix"))
        points = (path.vertices * (1, -1)).round().astype(int)
        codes = [int(code) for code in path.codes]
    pieces, previous = [], None
    for (x, y), code in zip(points.tolist(), codes, strict=True):
        if code == Path.CLOSEPOLY:
            pieces.append("Z")
        else:
            pieces.append(
                f"{_LETTERS[code] if code != previous or code == Path.MOVETO else ' '}{x} {y}"
            )
        previous = code
    drawn = points[[code != Path.CLOSEPOLY for code in codes]]
    left, top = drawn.min(axis=0) - _MARGIN
    width, height = drawn.max(axis=0) + _MARGIN - (left, top)
    return Outline(
        "".join(pieces), f"{left} {top} {width} {height}", width / _UNITS, height / _UNITS
    )
