"""Draws a `Plot`, layer by layer."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from petroreport.figures.canvas import width_of
from petroreport.figures.crossplots.frame import frame, legend
from petroreport.figures.crossplots.labels import Labels
from petroreport.figures.crossplots.samples import Samples
from petroreport.figures.picture import NUMBER_SIZE, Picture
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.views import palette as ink
from petroreport.views.plots import Area, Arrow, Bars, Cloud, Dots, Key, Label, Line, Mark, Plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ARROW = {"arrowstyle": "-|>,head_length=0.45,head_width=0.18", "color": ink.MUTED, "lw": 0.7}
_MOST_AS_VECTORS = 400


def picture_of(plot: Plot, result: Interpretation, text: Text) -> Picture:
    samples = Samples(result, text)
    if not plot.beside:
        return Picture(*plot.size, lambda figure: _draw(_frame(figure, plot), plot, samples))
    plots = [plot, *plot.beside]
    side = 2 * plot.size[0] / max(len(plots), 4)
    width, height = side * len(plots), side + 3

    def draw(figure: Figure) -> None:
        for index, one in enumerate(plots):
            axes, inner = _frame(figure, one), side - 8
            axes.set_position(
                ((index * side + 7) / width, 9 / height, inner / width, inner / height)
            )
            axes.locator_params(nbins=3)
            _draw(axes, one, samples)

    return Picture(width, height, draw)


def _frame(figure: Figure, plot: Plot) -> Axes:
    if plot.y.names:
        left = max(width_of(name, NUMBER_SIZE) for name in plot.y.names) + 3
        return frame(figure, plot.x, plot.y, left=left)
    if plot.framed:
        is_depth = plot.y.span[0] > max(plot.y.span[1], 1000)
        return frame(figure, plot.x, plot.y, left=11 + is_depth)
    axes = frame(figure, plot.x, plot.y, left=2.5)
    axes.set_axis_off()
    axes.set_aspect("equal")
    return axes


def _draw(axes: Axes, plot: Plot, samples: Samples) -> None:
    for layer in plot.layers:
        match layer:
            case Cloud():
                samples.cloud(axes, layer, plot.names_zones)
            case Dots():
                samples.dots(axes, layer, plot.names_zones)
            case Line():
                _line(axes, layer)
            case Area(x, y, colour, opacity, floor) if x.size > y.size:
                axes.stairs(y, x, baseline=floor, fill=True, color=colour, alpha=opacity, lw=0)
            case Area(x, y, colour, opacity, floor):
                axes.fill_between(x, y, floor, color=colour, alpha=opacity, lw=0)
            case Bars(start, lengths, colour):
                axes.barh(range(len(lengths)), lengths, 0.6, start, color=colour)
            case Mark(at):
                axes.plot(*at, "o", ms=3.6, mfc="white", mec=ink.INK, mew=0.8, zorder=4)
            case Arrow(start, end):
                axes.annotate(
                    "", end, start, arrowprops=_ARROW | {"shrinkA": 0, "shrinkB": 0}, zorder=4
                )
            case Key(entries):
                legend(axes, entries)
    if any(isinstance(layer, Label | Mark | Arrow) for layer in plot.layers):
        axes.apply_aspect()
        _write_labels(Labels(axes), plot, samples)


def _write_labels(labels: Labels, plot: Plot, samples: Samples) -> None:
    names: list[Label] = []
    for layer in plot.layers:
        match layer:
            case Cloud():
                shown = samples.shown(layer)
                labels.avoid_points(layer.x[shown], layer.y[shown])
            case Dots(x, y) | Line(x, y, style=""):
                labels.avoid_points(x, y)
            case Line(x, y):
                labels.avoid_line(x, y)
            case Mark(at, words, offset):
                labels.avoid_mark(at)
                names.append(Label(at, words, offset))
            case Arrow(start, end, words, offset):
                labels.avoid_arrow(start, end)
                names.append(Label(end, words, offset, colour=ink.MUTED))
    # Those with least freedom go first, and those that can be done without go last.
    others = sorted((x for x in plot.layers if isinstance(x, Label)), key=lambda x: bool(x.along))
    for label in (label for label in others if label.ground):
        labels.write(label)
    for name in names:
        labels.write(name, is_name=True)
    for label in (label for label in others if not label.ground):
        labels.write(label)


def _line(axes: Axes, line: Line) -> None:
    crowded = line.marker == "." or (not line.style and len(line.x) > _MOST_AS_VECTORS)
    style: dict[str, Any] = {
        "ls": line.style,
        "lw": line.width,
        "marker": line.marker,
        "ms": line.size,
    }
    style |= {"alpha": 0.5 if line.marker == "." else None, "rasterized": crowded}
    axes.plot(line.x, line.y, color=line.colour, mew=0, zorder=3, **style)
