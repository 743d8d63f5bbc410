"""What all crossplots share: the frame, the samples as points, and labelled marks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from petroreport.figures.canvas import Canvas, width_of
from petroreport.figures.crossplots.grid import Axis, Grid
from petroreport.figures.picture import MM_PER_INCH, Picture
from petroreport.inputs.well import Array
from petroreport.language import Text, pretty_unit
from petroreport.results.columns import curve_column
from petroreport.results.interpretation import Interpretation, Mask
from petroreport.views import palette as ink

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

WIDTH, HEIGHT = 86.0, 69.0  # millimetres: two to a row, three rows to a page
_LEFT, _RIGHT, _TOP, _BELOW = 11.0, 2.5, 1.2, 8.0
_KEY_ROW, _KEY_SIZE = 2.6, 6.3  # millimetres, points
_MOST_AS_VECTORS, _MOST_AS_POINTS = 400, 6000
_MOST_ZONES = 12
_CELLS = 70
_COUNTS = LinearSegmentedColormap.from_list("counts", ["#cfe0ef", "#5a9bcf", "#0b3c6e"])
COUNT = "count"

Range = tuple[float, float]


@dataclass(frozen=True)
class Chart:
    """A finished figure with what its caption needs: the text key is `figure.<key>`."""

    key: str
    picture: Picture
    values: dict[str, object]


def column_label(text: Text, column: str) -> str:
    unit = pretty_unit(curve_column(column).unit)
    return text(f"column.{column}") + (f" ({unit})" if unit else "")


def frame(figure: Figure, x: Axis, y: Axis, *, left: float = _LEFT) -> Axes:
    """Axes with fixed margins, `left` millimetres of them at the left."""
    width = figure.get_figwidth() * MM_PER_INCH
    axes = figure.add_axes((left / width, 0, 1 - (left + _RIGHT) / width, 1))
    for name, axis, side in (("x", x, axes.xaxis), ("y", y, axes.yaxis)):
        if axis.logarithmic:
            axes.set(**{f"{name}scale": "log"})
            side.set_minor_locator(NullLocator())
        else:
            side.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
        side.set_major_formatter(FuncFormatter(_tick_label))
        axes.set(**{f"{name}lim": axis.span})
    axes.set_title("", y=1)  # a fixed place, or matplotlib measures the ticks to find one
    Grid(axes, x, y)
    _leave_below(axes, 0)
    return axes


def _tick_label(value: float, _: object) -> str:
    return f"{round(value, 9) + 0.0:g}".replace("-", "−")


def _leave_below(axes: Axes, key: float) -> None:
    """Make room for a key of so many millimetres."""
    figure: Any = axes.figure
    height, box = figure.get_figheight() * MM_PER_INCH, axes.get_position(original=True)
    inner = height - _BELOW - key - _TOP
    axes.set_position((box.x0, (_BELOW + key) / height, box.width, inner / height))


def widened(span: Range, values: Array) -> Range:
    """The conventional range, made wider if it would cut off more than a few samples."""
    known = values[np.isfinite(values)]
    if not known.size:
        return span
    low, high = np.percentile(known, [1, 99])
    pad = 0.04 * abs(span[1] - span[0])
    ends = float(min(*span, low - pad)), float(max(*span, high + pad))
    return ends if span[0] < span[1] else (ends[1], ends[0])


def legend(axes: Axes, handles: Sequence[Line2D], labels: Sequence[str]) -> None:
    """Under the axes, in as few rows as fit. Written directly, which is ten times as quick."""
    figure: Any = axes.figure
    labels = [label if len(label) <= 26 else label[:25] + "…" for label in labels]
    canvas, (width, height) = Canvas(figure), figure.get_size_inches() * MM_PER_INCH
    rows: list[list[tuple[Line2D, str, float]]] = [[]]
    for handle, words in zip(handles, labels, strict=True):
        size = width_of(words, _KEY_SIZE) + 4.8
        if sum(item[2] for item in rows[-1]) + size > width - 4:
            rows.append([])
        rows[-1].append((handle, words, size))
    _leave_below(axes, _KEY_ROW * len(rows) + 0.3)
    for number, row in enumerate(reversed(rows)):
        x, y = (width + 6 - sum(item[2] for item in row)) / 2, height - _KEY_ROW * (number + 0.55)
        for handle, words, size in row:
            canvas.dots(x, y, str(handle.get_color()), 3.8, str(handle.get_marker()))
            canvas.text(x + 1.5, y, words, _KEY_SIZE, align="left")
            x += size


def swatch(colour: str) -> Line2D:
    return Line2D([], [], color=colour, marker="s")


def scatter(axes: Axes, x: Array, y: Array, index: int, crowd: int) -> Line2D:
    """One series, sized for a plot of `crowd` points. Returns its legend handle."""
    colour, marker = ink.series(index)
    few = crowd <= _MOST_AS_VECTORS
    style: dict[str, Any] = {"ls": "", "marker": marker, "color": colour, "mew": 0}
    size = 3.0 if few else 2.0 if crowd < 2500 else 1.5
    axes.plot(x, y, ms=size, alpha=0.85 if few else 0.6, rasterized=not few, zorder=1.5, **style)
    return Line2D([], [], ms=3.8, **style)


class Cloud:
    """The samples of the zones on a crossplot: by zone, by a third curve, or counted in cells."""

    def __init__(self, result: Interpretation, text: Text, colour_by: str | None = None) -> None:
        self._result, self._text = result, text
        self._by = colour_by or result.well.report.get("colour_by", "zone")

    def draw(self, axes: Axes, x: Array, y: Array, among: Mask | None = None) -> None:
        shown = (
            np.isfinite(x)
            & np.isfinite(y)
            & self._result.in_zones
            & (True if among is None else among)
        )
        zones = [zone for zone in self._result.well.zones if shown[zone.rows].any()]
        crowded = shown.sum() > _MOST_AS_POINTS or len(zones) > _MOST_ZONES
        if not shown.any():
            return
        if self._by.upper() in self._result.columns:
            self._by_curve(axes, x[shown], y[shown], self._result.columns[self._by.upper()][shown])
        elif self._by.lower() == COUNT or crowded:
            self._counted(axes, x[shown], y[shown])
        else:
            handles = [
                scatter(
                    axes,
                    x[z.rows][shown[z.rows]],
                    y[z.rows][shown[z.rows]],
                    self._result.well.zones.index(z),
                    int(shown.sum()),
                )
                for z in zones
            ]
            legend(axes, handles, [self._text.zone(zone.name) for zone in zones])

    def _by_curve(self, axes: Axes, x: Array, y: Array, values: Array) -> None:
        low, high = np.nanpercentile(values, [2, 98]) if np.isfinite(values).any() else (0, 1)
        size = 8 if x.size <= _MOST_AS_VECTORS else 2.5
        points = axes.scatter(
            x, y, size, values, vmin=low, vmax=high, lw=0, cmap="viridis", rasterized=True
        )
        name = self._by.upper()
        known = f"column.{name}" in self._text
        _colour_bar(axes, points, column_label(self._text, name) if known else name)

    def _counted(self, axes: Axes, x: Array, y: Array) -> None:
        spaces = ((axes.get_xscale(), axes.get_xlim()), (axes.get_yscale(), axes.get_ylim()))
        spread: dict[str, Any] = {"log": np.geomspace, "linear": np.linspace}
        edges = [spread[scale](min(span), max(span), _CELLS + 1) for scale, span in spaces]
        counts = np.ma.masked_equal(np.histogram2d(x, y, edges)[0].T, 0)
        norm = LogNorm(1, max(counts.filled(0).max(), 10))
        cells = axes.pcolormesh(*edges, counts, cmap=_COUNTS, norm=norm, rasterized=True, zorder=1)
        _colour_bar(axes, cells, self._text("chart.samples_per_cell"))


def _colour_bar(axes: Axes, coloured: Any, label: str) -> None:
    figure: Any = axes.figure
    _leave_below(axes, 6)
    place = figure.add_axes((0.56, 3.8 / HEIGHT, 0.38, 1.8 / HEIGHT))
    bar = figure.colorbar(coloured, place, orientation="horizontal", format="%g")
    bar.outline.set_visible(False)
    bar.ax.xaxis.set_minor_locator(NullLocator())
    figure.text(0.54, 3.9 / HEIGHT, label, ha="right", size=6.8)


def is_inside(axes: Axes, x: float, y: float) -> bool:
    (left, right), (bottom, top) = sorted(axes.get_xlim()), sorted(axes.get_ylim())
    return bool(left <= x <= right and bottom <= y <= top)


def label(axes: Axes, x: float, y: float, words: str, offset: Range = (4, 0), **style: Any) -> None:
    """Words beside a point, `offset` points away, on a pale ground so they read over samples."""
    align = "left" if offset[0] > 0 else "right" if offset[0] < 0 else "center"
    ground = {"fc": "white", "ec": "none", "alpha": 0.72, "pad": 0.5}
    usual: dict[str, Any] = {"size": 6.6, "ha": align, "va": "center", "bbox": ground, "zorder": 5}
    if is_inside(axes, x, y):
        axes.annotate(words, (x, y), offset, textcoords="offset points", **(usual | style))


def mark(axes: Axes, x: float, y: float, words: str, offset: Range = (5, 0)) -> None:
    """A mineral point."""
    axes.plot([x], [y], "o", ms=3.6, mfc="white", mec=ink.INK, mew=0.8, zorder=4)
    label(axes, x, y, words, offset)


def arrow(axes: Axes, start: Range, end: Range, words: str, offset: Range) -> None:
    style = {"arrowstyle": "-|>,head_length=0.45,head_width=0.18", "color": ink.MUTED, "lw": 0.7}
    axes.annotate("", end, start, arrowprops=style | {"shrinkA": 0, "shrinkB": 0}, zorder=4)
    label(axes, *end, words, offset, color=ink.MUTED)


def chart(key: str, x: Axis, y: Axis, draw: Callable[[Axes], None], **values: object) -> Chart:
    return Chart(key, Picture(WIDTH, HEIGHT, lambda figure: draw(frame(figure, x, y))), values)
