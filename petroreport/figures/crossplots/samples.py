"""The samples on a crossplot: by zone, by a third curve, or counted in cells."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.ticker import NullLocator

from petroreport.figures.crossplots.frame import leave_below, legend
from petroreport.figures.picture import MM_PER_INCH
from petroreport.inputs.well import Array
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.views import palette as ink
from petroreport.views.plots import Cloud, Dots, column_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_AS_VECTORS, _MOST_AS_POINTS = 400, 6000
_MOST_ZONES = 12
_CELLS = 70
_COUNTS = LinearSegmentedColormap.from_list("counts", ["#cfe0ef", "#5a9bcf", "#0b3c6e"])
COUNT = "count"


class Samples:
    def __init__(self, result: Interpretation, text: Text) -> None:
        self._result, self._text = result, text

    def cloud(self, axes: Axes, cloud: Cloud) -> None:
        result, among = self._result, True if cloud.among is None else cloud.among
        shown = np.isfinite(cloud.x) & np.isfinite(cloud.y) & result.in_zones & among
        zone = np.zeros(shown.size, dtype=np.intp)
        for index, one in enumerate(result.well.zones):
            zone[one.rows] = index
        x, y, by = (
            cloud.x[shown],
            cloud.y[shown],
            cloud.colour_by or result.well.report.get("colour_by", "zone"),
        )
        if not x.size:
            return
        if by.upper() in result.columns:
            self._by_curve(axes, x, y, by.upper(), result.columns[by.upper()][shown])
        elif by.lower() == COUNT or x.size > _MOST_AS_POINTS or len({*zone[shown]}) > _MOST_ZONES:
            self._counted(axes, x, y)
        else:
            self.dots(axes, Dots(x, y, zone[shown]))

    def dots(self, axes: Axes, dots: Dots) -> None:
        few, key = dots.x.size <= _MOST_AS_VECTORS, []
        size = 3.0 if few else 2.0 if dots.x.size < 2500 else 1.5
        style: dict[str, Any] = {
            "ls": "",
            "mew": 0,
            "ms": size,
            "alpha": 0.85 if few else 0.6,
            "zorder": 1.5,
        }
        for index in np.unique(dots.zone):
            (colour, marker), own = ink.series(index), dots.zone == index
            axes.plot(
                dots.x[own], dots.y[own], marker=marker, c=colour, rasterized=not few, **style
            )
            key.append((self._text.zone(self._result.well.zones[index].name), colour, marker))
        if len(key) <= _MOST_ZONES:
            legend(axes, key)

    def _by_curve(self, axes: Axes, x: Array, y: Array, name: str, values: Array) -> None:
        low, high = np.nanpercentile(values, [2, 98]) if np.isfinite(values).any() else (0, 1)
        size = 8 if x.size <= _MOST_AS_VECTORS else 2.5
        points = axes.scatter(
            x, y, size, values, vmin=low, vmax=high, lw=0, cmap="viridis", rasterized=True
        )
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
    height = figure.get_figheight() * MM_PER_INCH
    leave_below(axes, 6)
    place = figure.add_axes((0.56, 3.8 / height, 0.38, 1.8 / height))
    bar = figure.colorbar(coloured, place, orientation="horizontal", format="%g")
    bar.outline.set_visible(False)
    bar.ax.xaxis.set_minor_locator(NullLocator())
    figure.text(0.54, 3.9 / height, label, ha="right", size=6.8)
