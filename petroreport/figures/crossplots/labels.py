"""Finds each label a place near what it names, off the samples, the lines and other labels."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from petroreport.figures.picture import MM_PER_INCH, POINTS_PER_MM
from petroreport.figures.sheet import width_of
from petroreport.inputs.well import Array
from petroreport.views import palette as ink
from petroreport.views.plots import Label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CELL = 0.5  # millimetres
# What it costs to cover a cell that holds each of these, and to move a millimetre.
_SAMPLE, _LINE, _LABEL, _OUTSIDE, _MOVE = 1.0, 0.3, 6.0, 20.0, 0.9
_GAPS = (1.3, 2.4, 4.0, 6.0, 8.5, 12.0, 16.0)  # millimetres between a point and its name
_LEADER_FROM = 2.0
_SLIDE = np.arange(-40.0, 40.1, 1.5)  # millimetres along a line
_COMPASS = np.exp(2j * np.pi * np.arange(16) / 16)


class _Place(NamedTuple):
    """Places are complex numbers, in millimetres from the figure's lower left corner."""

    centre: complex
    cost: float
    turn: complex = 1
    leader: tuple[complex, complex] | None = None


class Labels:
    """Is told what has been drawn on some axes, whose place on the figure must be final."""

    def __init__(self, axes: Axes) -> None:
        figure: Any = axes.figure
        self._axes, self._per_pixel = axes, MM_PER_INCH / figure.dpi
        self._size = figure.get_size_inches() * MM_PER_INCH
        shape = np.ceil(self._size / _CELL).astype(int) + 1
        left, bottom, right, top = (axes.bbox.extents * self._per_pixel / _CELL).astype(int)
        self._taken, self._ruled = np.full(shape, _OUTSIDE), np.zeros(shape)
        self._taken[left + 1 : right, bottom + 1 : top] = 0
        self._lines: list[Any] = []

    def _on_paper(self, x: Any, y: Any) -> Any:
        xy = np.column_stack([np.ravel(x), np.ravel(y)]).astype(float)
        with np.errstate(all="ignore"):
            across, up = self._axes.transData.transform(xy).T * self._per_pixel
            return across + 1j * up

    def _cells(self, places: Any) -> tuple[Any, Any]:
        across, up = (np.nan_to_num(part / _CELL) for part in (places.real, places.imag))
        width, height = self._taken.shape
        return across.clip(0, width - 1).astype(int), up.clip(0, height - 1).astype(int)

    def avoid_points(self, x: Any, y: Any, cost: float = _SAMPLE, radius: float = 0.4) -> None:
        around = self._on_paper(x, y)[:, None] + radius * np.r_[0, _COMPASS[::2]]
        cells = self._cells(around)
        self._taken[cells] = np.maximum(self._taken[cells], cost)

    def avoid_mark(self, at: Any) -> None:
        self.avoid_points(at[0], at[1], _LABEL, 0.6)

    def avoid_arrow(self, start: Any, end: Any) -> None:
        x, y = np.linspace(start, end, 60).T
        self.avoid_points(x, y, _LABEL, 0.2)

    def avoid_line(self, x: Any, y: Any) -> None:
        corners = self._on_paper(x, y)
        if (corners := corners[np.isfinite(corners)]).size > 1:
            run = np.r_[0, np.cumsum(np.abs(np.diff(corners)))]
            steps = np.linspace(0, run[-1], int(min(run[-1] / _CELL, 4000)) + 2)
            self._lines.append(np.interp(steps, run, corners))
            self._ruled[self._cells(self._lines[-1])] = _LINE

    def write(self, label: Label, is_name: bool = False) -> None:
        """A name may move far from its point, with a line back to it. Others stay near."""
        [at] = self._on_paper(*label.at)
        left, bottom, right, top = self._axes.bbox.padded(0.5).extents * self._per_pixel
        if not (left <= at.real <= right and bottom <= at.imag <= top):
            return
        half = complex(
            width_of(label.words, label.size) / 2 + 0.2, 0.6 * label.size / POINTS_PER_MM
        )
        places = list(self._places(label, at, half, is_name))
        centres, costs, turns = (np.array([place[n] for place in places]) for n in range(3))
        cells = self._cells(centres[:, None] + turns[:, None] * _box(half))
        covered = self._taken[cells] + (0 if label.along else self._ruled[cells])
        best = int(np.argmin(covered.sum(axis=1) + costs))
        # A small number beside a tick is better left out than printed among the samples.
        if not label.ground and len(places) > 1 and np.mean(covered[best] >= _SAMPLE) > 0.2:
            return
        self._taken[cells[0][best], cells[1][best]] = _LABEL
        self._draw(label, places[best])

    def _places(self, label: Label, at: complex, half: complex, is_name: bool) -> Iterator[_Place]:
        offset = complex(*label.offset) / POINTS_PER_MM
        if label.along:
            yield from self._along(label, at, half)
            return
        if not is_name:
            yield _Place(at + offset + np.sign(offset.real) * half.real, 0)
        for gap in _GAPS if is_name else (0.6,) if offset else ():
            for way in _COMPASS:
                edge = complex(*np.clip([2 * way.real, 2 * way.imag], -1, 1))
                near = at + gap * way
                centre = near + complex(edge.real * half.real, edge.imag * half.imag)
                cost = _MOVE * gap + 0.5 * abs(way - (offset / abs(offset) if offset else 1))
                leader = (at + 0.8 * way, near) if gap > _LEADER_FROM else None
                yield _Place(centre, cost + 2 * bool(leader), 1, leader)

    def _along(self, label: Label, at: complex, half: complex) -> Iterator[_Place]:
        """On the line that was drawn through it, or else straight on in its own direction."""
        start, end = self._on_paper(*np.transpose(np.array(label.along)))
        path = at + (end - start) / abs(end - start) * np.r_[2 * _SLIDE[0], 0, 2 * _SLIDE[-1]]
        nearest = min(self._lines, key=lambda line: np.abs(line - at).min(), default=path)
        path = nearest if np.abs(nearest - at).min() < _CELL else path
        run = np.r_[0, np.cumsum(np.abs(np.diff(path)))]
        here = run[np.abs(path - at).argmin()]
        for slide in (0, *_SLIDE):
            back, centre, ahead = np.interp(here + slide + half.real * np.arange(-1, 2), run, path)
            if ahead != back and 0 <= here + slide <= run[-1]:
                turn = (ahead - back) / abs(ahead - back)
                yield _Place(centre, 0.3 * _MOVE * abs(slide), turn if turn.real >= 0 else -turn)

    def _draw(self, label: Label, place: _Place) -> None:
        figure: Any = self._axes.figure
        style: dict[str, Any] = {"size": label.size, "color": label.colour, "zorder": 5}
        style |= {"ha": "center", "va": "center_baseline", "rotation_mode": "anchor"}
        style |= {"rotation": np.angle(place.turn, deg=True), "transform": figure.transFigure}
        if label.ground:
            style["bbox"] = {"fc": "white", "ec": "none", "alpha": 0.8, "pad": 0.4}
        self._axes.text(*self._shares(place.centre), label.words, **style)
        if place.leader:
            look = {"color": ink.MUTED, "lw": 0.4, "zorder": 4, "transform": figure.transFigure}
            self._axes.plot(*self._shares(np.array(place.leader)), **look)
            self._ruled[self._cells(np.linspace(*place.leader, 24))] = _SAMPLE

    def _shares(self, places: Any) -> tuple[Any, Any]:
        return places.real / self._size[0], places.imag / self._size[1]


def _box(half: complex) -> Array:
    """Places that cover a label, from its centre."""
    across, up = (np.linspace(-x, x, int(2 * x / _CELL) + 2) for x in (half.real, half.imag))
    covering: Array = np.add.outer(across, 1j * up).ravel()
    return covering
