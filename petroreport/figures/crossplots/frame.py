"""The frame of a crossplot, and the key under it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from petroreport.figures.canvas import Canvas, width_of
from petroreport.figures.crossplots.grid import Grid
from petroreport.figures.picture import MM_PER_INCH
from petroreport.views.plots import Axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LEFT, _RIGHT, _TOP, _BELOW = 11.0, 2.5, 1.2, 8.0
_KEY_ROW, _KEY_SIZE = 2.6, 6.3  # millimetres, points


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
        if axis.ticks or axis.names:
            side.set_ticks(axis.ticks or range(len(axis.names)), axis.names or None)
        axes.set(**{f"{name}lim": axis.span})
    axes.set_title("", y=1)  # a fixed place, or matplotlib measures the ticks to find one
    Grid(axes, x, y)
    leave_below(axes, 0)
    return axes


def _tick_label(value: float, _: object) -> str:
    return f"{round(value, 9) + 0.0:g}".replace("-", "−")


def leave_below(axes: Axes, key: float) -> None:
    """Make room for a key of so many millimetres."""
    figure: Any = axes.figure
    height, box = figure.get_figheight() * MM_PER_INCH, axes.get_position(original=True)
    inner = height - _BELOW - key - _TOP
    axes.set_position((box.x0, (_BELOW + key) / height, box.width, inner / height))


def legend(axes: Axes, entries: Sequence[tuple[str, str, str]]) -> None:
    """Under the axes, in as few rows as fit. Written directly, which is ten times as quick."""
    figure: Any = axes.figure
    canvas, (width, height) = Canvas(figure), figure.get_size_inches() * MM_PER_INCH
    rows: list[list[tuple[str, str, float, str]]] = [[]]
    for label, colour, marker in entries:
        words = label if len(label) <= 26 else label[:25] + "…"
        size = width_of(words, _KEY_SIZE) + 4.8
        if sum(item[2] for item in rows[-1]) + size > width - 4:
            rows.append([])
        rows[-1].append((colour, words, size, marker))
    leave_below(axes, _KEY_ROW * len(rows) + 0.3)
    for number, row in enumerate(reversed(rows)):
        x, y = (width + 6 - sum(item[2] for item in row)) / 2, height - _KEY_ROW * (number + 0.55)
        for colour, words, size, marker in row:
            canvas.dots(x, y, colour, 3.8, marker)
            canvas.text(x + 1.5, y, words, _KEY_SIZE, align="left")
            x += size
