"""The samples on a crossplot: by zone, by a third curve, or counted in cells."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, LogNorm, Normalize
from matplotlib.ticker import NullLocator

from petroreport.errors import Where
from petroreport.figures.crossplots.frame import leave_below, legend
from petroreport.figures.picture import MM_PER_INCH
from petroreport.inputs.well import Array
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation, Mask
from petroreport.views import palette as ink
from petroreport.views.named_curves import NamedCurve, named_curve
from petroreport.views.plots import Cloud, Dots, Key, Plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_AS_VECTORS, _MOST_AS_POINTS = 400, 6000
MOST_ZONES = 12
_CELLS = 70
_WIDE = 120.0  # millimetres, from which a plot has larger points
_COUNTS = LinearSegmentedColormap.from_list("counts", ["#cfe0ef", "#5a9bcf", "#0b3c6e"])
ZONE, COUNT = "zone", "count"


class Samples:
    def __init__(self, result: Interpretation, text: Text) -> None:
        self._result, self._text = result, text

    def shown(self, cloud: Cloud) -> Mask:
        among = True if cloud.among is None else cloud.among
        shown: Mask = np.isfinite(cloud.x) & np.isfinite(cloud.y) & self._result.in_zones & among
        return shown

    def _as_dots(self, cloud: Cloud) -> Dots:
        shown, zone = self.shown(cloud), np.zeros(cloud.x.size, dtype=np.intp)
        for index, one in enumerate(self._result.well.zones):
            zone[one.rows] = index
        return Dots(cloud.x[shown], cloud.y[shown], zone[shown])

    def _colouring(self, cloud: Cloud, dots: Dots) -> str:
        by: str = cloud.colour_by or self._result.well.report.get("colour_by", ZONE)
        if by.lower() not in (ZONE, COUNT):
            return by
        is_crowded = dots.x.size > _MOST_AS_POINTS or np.unique(dots.zone).size > MOST_ZONES
        return COUNT if is_crowded else by.lower()

    def key_entry(self, zone: int) -> tuple[str, str, str]:
        return self._text.zone(self._result.well.zones[zone].name), *ink.series(zone)

    def zones_in_key(self, plot: Plot) -> list[int]:
        """The zones that the key under a plot would name; none if it has some other key."""
        entries = [self.key_entry(zone)[:2] for zone in range(len(self._result.well.zones))]
        zones: set[int] = set()
        for layer in plot.layers:
            if isinstance(layer, Cloud):
                if self._colouring(layer, dots := self._as_dots(layer)) != ZONE:
                    return []
                zones.update(np.unique(dots.zone).tolist())
            elif isinstance(layer, Dots):
                zones.update(np.unique(layer.zone).tolist())
            elif isinstance(layer, Key):
                if any(entry[:2] not in entries for entry in layer.entries):
                    return []
                zones.update(entries.index(entry[:2]) for entry in layer.entries)
        return sorted(zones)

    def cloud(self, axes: Axes, cloud: Cloud, with_key: bool = True) -> None:
        dots = self._as_dots(cloud)
        if not dots.x.size:
            return
        if (by := self._colouring(cloud, dots)) == ZONE:
            self.dots(axes, dots, with_key)
        elif by == COUNT:
            self._counted(axes, dots.x, dots.y)
        else:
            curve = named_curve(self._result, self._text, by, Where(self._result.well.file.path))
            _by_curve(axes, dots, curve, curve.values[self.shown(cloud)])

    def dots(self, axes: Axes, dots: Dots, with_key: bool = True) -> None:
        few, zones = dots.x.size <= _MOST_AS_VECTORS, np.unique(dots.zone)
        size = (3.0 if few else 2.0 if dots.x.size < 2500 else 1.5) * _enlargement(axes)
        style: dict[str, Any] = {
            "ls": "",
            "mew": 0,
            "ms": size,
            "alpha": 0.85 if few else 0.6,
            "zorder": 1.5,
        }
        for index in zones:
            (colour, marker), own = ink.series(index), dots.zone == index
            axes.plot(
                dots.x[own], dots.y[own], marker=marker, c=colour, rasterized=not few, **style
            )
        if with_key and zones.size <= MOST_ZONES:
            legend(axes, [self.key_entry(index) for index in zones])

    def _counted(self, axes: Axes, x: Array, y: Array) -> None:
        spaces = ((axes.get_xscale(), axes.get_xlim()), (axes.get_yscale(), axes.get_ylim()))
        spread: dict[str, Any] = {"log": np.geomspace, "linear": np.linspace}
        across = round(_CELLS * max(_width(axes) / _WIDE * 1.3, 1))
        edges = [
            spread[scale](min(span), max(span), cells + 1)
            for (scale, span), cells in zip(spaces, (across, _CELLS), strict=True)
        ]
        counts = np.ma.masked_equal(np.histogram2d(x, y, edges)[0].T, 0)
        norm = LogNorm(1, max(counts.filled(0).max(), 10))
        cells = axes.pcolormesh(*edges, counts, cmap=_COUNTS, norm=norm, rasterized=True, zorder=1)
        _colour_bar(axes, cells, self._text("chart.samples_per_cell"))


def _width(axes: Axes) -> float:
    figure: Any = axes.figure
    return float(figure.get_figwidth() * MM_PER_INCH)


def _enlargement(axes: Axes) -> float:
    return 1.35 if _width(axes) > _WIDE else 1.0


def _by_curve(axes: Axes, dots: Dots, curve: NamedCurve, values: Array) -> None:
    known = np.isfinite(values) & (values > 0 if curve.logarithmic else True)
    low, high = np.percentile(values[known], [2, 98]) if known.any() else (1, 10)
    scale = LogNorm if curve.logarithmic and high > 30 * low else Normalize
    size = (8 if dots.x.size <= _MOST_AS_VECTORS else 2.5) * _enlargement(axes) ** 2
    style: dict[str, Any] = {"s": size, "lw": 0, "rasterized": True}
    if not known.all():
        axes.scatter(dots.x[~known], dots.y[~known], c=ink.GRID_STRONG, **style)
    x, y, norm = dots.x[known], dots.y[known], scale(low, high)
    points = axes.scatter(x, y, c=values[known], norm=norm, cmap="viridis", **style)
    _colour_bar(axes, points, curve.label)


def _colour_bar(axes: Axes, coloured: Any, label: str) -> None:
    figure: Any = axes.figure
    height = figure.get_figheight() * MM_PER_INCH
    leave_below(axes, 6)
    place = figure.add_axes((0.56, 3.8 / height, min(0.38, 45 / _width(axes)), 1.8 / height))
    bar = figure.colorbar(coloured, place, orientation="horizontal", format="%g")
    bar.outline.set_visible(False)
    bar.ax.xaxis.set_minor_locator(NullLocator())
    figure.text(0.54, 3.9 / height, label, ha="right", size=6.8)
