"""Drawing in millimetres from the top left of a figure, with none of an Axes' machinery."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from petroreport.figures import palette
from petroreport.figures.picture import MM_PER_INCH
from petroreport.inputs.model import Array

_POINTS_PER_MM = 72 / MM_PER_INCH
_DASHES: dict[str, Any] = {"dashed": (0, (4, 1.6)), "dotted": (0, (1.2, 1.2))}

Box = tuple[float, float, float, float]  # left, top, right, bottom


class Sheet:
    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._height = figure.get_figheight() * 72
        self._transform = Affine2D().scale(1 / 72) + figure.dpi_scale_trans
        self._clip: TransformedBbox | None = None

    def _points(self, x: Any, y: Any) -> Array:
        """Rounded to a tenth of a point, which no printer shows and which halves the file."""
        xy = np.round(np.column_stack(np.broadcast_arrays(x, y)) * _POINTS_PER_MM, 1)
        xy[:, 1] = self._height - xy[:, 1]
        return xy

    def clip_to(self, box: Box | None) -> None:
        corners = box and self._points(box[::2], box[:0:-2])
        self._clip = None if corners is None else TransformedBbox(Bbox(corners), self._transform)

    def _add(self, artist: Any) -> None:
        artist.set(transform=self._transform, zorder=1)  # so, drawn in the order given
        if self._clip is not None:
            artist.set_clip_box(self._clip)
        self._figure.add_artist(artist)

    def line(self, x: Any, y: Any, colour: str, width: float = 0.5, style: str = "solid") -> None:
        """NaN lifts the pen."""
        dashes = _DASHES.get(style, "-")
        self._add(
            Line2D(*self._points(x, y).T, color=colour, lw=width, ls=dashes, solid_capstyle="butt")
        )

    def rules(self, segments: Iterable[Box], colour: str, width: float = 0.3) -> None:
        ends = np.array([(*segment, np.nan, np.nan) for segment in segments]).reshape(-1, 2)
        if ends.size:
            self.line(ends[:, 0], ends[:, 1], colour, width)

    def dots(self, x: Any, y: Any, colour: str, size: float) -> None:
        self._add(Line2D(*self._points(x, y).T, color=colour, ls="", marker="o", ms=size, mew=0))

    def fill(self, outlines: Sequence[tuple[Any, Any]], colour: str, hatch: str = "") -> None:
        paths = []
        for x, y in outlines:
            corners = self._points(x, y)
            # Most of a shade is often a straight edge, whose inner points add nothing.
            needed = (corners[:, 0] != np.roll(corners[:, 0], 1)) | (
                corners[:, 0] != np.roll(corners[:, 0], -1)
            )
            if (corners := corners[needed]).size:
                paths.append(Path(np.vstack([corners, corners[:1]]), closed=True))
        if paths:
            path = Path.make_compound_path(*paths)
            self._add(PathPatch(path, fc=colour, ec=palette.MUTED, lw=0, hatch=hatch or None))

    def boxes(self, boxes: Iterable[Box], colour: str, hatch: str = "") -> None:
        self.fill([((x0, x1, x1, x0), (y0, y0, y1, y1)) for x0, y0, x1, y1 in boxes], colour, hatch)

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
        room: float = 0,
    ) -> None:
        """Centred on `y`. Words wider than `room` are made smaller, then cut short."""
        if room:
            words, size = _fitted(words, size, room, bold)
        drop = 0.33 * size / _POINTS_PER_MM  # from the middle of a capital to the baseline
        [(px, py)] = self._points([x + drop * (not upright)], [y + drop * upright])
        style: dict[str, Any] = {"ha": align, "rotation": 0 if upright else 90, "color": colour}
        weight = "semibold" if bold else "normal"
        if words:
            self._add(
                Text(px, py, words, size=size, weight=weight, rotation_mode="anchor", **style)
            )


@cache
def width_of(words: str, size: float, bold: bool = False) -> float:
    """In millimetres."""
    font = FontProperties(size=size, weight="semibold" if bold else "normal")
    return text_to_path.get_text_width_height_descent(words, font, False)[0] / _POINTS_PER_MM


def _fitted(words: str, size: float, room: float, bold: bool) -> tuple[str, float]:
    width = width_of(words, size, bold)
    if width <= room:
        return words, size
    if width * 0.8 <= room:
        return words, round(size * room / width, 1)
    kept = int(len(words) * room / (width * 0.8)) - 1
    return words[:kept].rstrip() + "…" if kept > 1 else "", size * 0.8
