"""A map of one figure: its value posted at each well, and contours if there are enough wells."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from petroreport.figures.field.contours import can_contour, outline_of, surface_through
from petroreport.figures.field.map_parts import Frame, Label, draw_labels, north_arrow, scale_bar
from petroreport.figures.field.parts import multiples
from petroreport.figures.picture import Picture
from petroreport.figures.sheet import Box, Sheet, width_of
from petroreport.inputs.well import Array
from petroreport.messages.language import Text
from petroreport.results.field.positions import Chart, Placed
from petroreport.views import palette as ink
from petroreport.views.numbers import plain, round_step

_MARGIN, _BAR, _LEAST_HEIGHT = 9.0, 8.5, 48.0  # millimetres
_LEAST_SPAN = 400.0  # map units
_MOST_BANDS = 8
_MOST_NAMED = 12  # wells; with more, a map has room for the values alone
_PALEST, _DARKEST = 0.06, 0.62  # shares of the map's colour, so that black figures can be read
_CONTOUR_SIZE, _CONTOUR_HALF_HEIGHT = 5.0, 0.8  # of a contour's label: points, and millimetres


class _Contour(NamedTuple):
    level: float
    points: Array  # a row of x and y for each, on the sheet
    tint: str  # of the band above it


class Post(NamedTuple):
    placed: Placed
    value: float  # NaN for one that is posted, but is no measure to draw contours from
    words: str


@dataclass(frozen=True)
class PropertyMap:
    chart: Chart
    formation: str
    posts: Sequence[Post]
    title: str
    colour: str
    text: Text

    def _places(self, posts: Sequence[Post]) -> Array:
        return np.array([one.placed.place_in(self.formation) for one in posts]).reshape(-1, 2)

    @property
    def _measures(self) -> list[Post]:
        return [one for one in self.posts if np.isfinite(one.value)]

    @property
    def levels(self) -> Array:
        """The edges of the bands between contours; none if the wells are too few for any."""
        values = [one.value for one in self._measures]
        if not can_contour(self._places(self._measures)) or np.ptp(values) < 1e-6:
            return np.empty(0)
        step = round_step(float(np.ptp(values)) / _MOST_BANDS, (1, 2, 2.5, 5, 10))
        return multiples(min(values) - step * 0.999, max(values) + step * 0.999, step)

    def picture(self, width: float, most_height: float) -> Picture:
        """Every map of a chart has the same frame, whichever wells it posts."""
        points = np.array([one.place_in(self.formation) for one in self.chart.wells])
        span = np.maximum(np.ptp(points, axis=0), _LEAST_SPAN)
        per_unit = float(np.min((np.array([width, most_height - _BAR]) - 2 * _MARGIN) / span))
        bottom = max(span[1] * per_unit + 2 * _MARGIN, _LEAST_HEIGHT)
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        frame = Frame((0.3, 0.3, width - 0.3, bottom), middle, per_unit)
        return Picture(width, round(bottom + _BAR, 1), lambda sheet: self._draw(frame, sheet))

    def _draw(self, frame: Frame, sheet: Sheet) -> None:
        left, top, right, bottom = frame.box
        sheet.line([left, right, right, left, left], [top, top, bottom, bottom, top], ink.RULE, 0.5)
        sheet.text(left, bottom + 3, self.title, 7, align="left", bold=True, room=0.4 * right)
        lines: list[_Contour] = []
        if (levels := self.levels).size:
            shares = np.linspace(_PALEST, _DARKEST, levels.size - 1)
            tints = [ink.tint(self.colour, share) for share in shares]
            lines = self._bands(sheet, frame, levels, tints)
            _colour_bar(sheet, levels, tints, (0.45 * right, right - 3), bottom + 1.8)
        at = frame.on_sheet(*self._places(self.posts).T)
        sheet.dots(at[0], at[1], "#ffffff", 4.2)
        sheet.dots(at[0], at[1], ink.INK, 2.8)
        is_named = len(self.posts) <= _MOST_NAMED
        labels = [
            Label(place, one.words, one.placed.well.name if is_named else "")
            for place, one in zip(at.T, self.posts, strict=True)
        ]
        bar = round_step(8 / frame.per_unit)
        taken = [
            north_arrow(sheet, frame, self.text),
            scale_bar(sheet, frame, bar, self.chart.unit),
        ]
        size = 6.8 if is_named else 5.8
        taken = draw_labels(sheet, labels, np.empty((2, 0)), frame.box, taken, size)
        _label_contours(sheet, lines, taken)

    def _bands(
        self, sheet: Sheet, frame: Frame, levels: Array, tints: Sequence[str]
    ) -> list[_Contour]:
        """Draws them, and gives the contours between them."""
        points = frame.on_sheet(*self._places(self._measures).T).T
        surface = surface_through(points, np.array([one.value for one in self._measures]))
        contours = surface.generator()
        # Each band is laid over those below it, so that no seam shows between them.
        for level, tint in zip(levels - 1e-9, tints, strict=False):
            shapes = zip(*contours.filled(level, levels[-1] + 1), strict=True)
            rings = [ring for xy, starts in shapes for ring in np.split(xy, starts[1:-1])]
            sheet.fill([(ring[:, 0], ring[:, 1]) for ring in rings], tint)
        lines = [
            _Contour(float(level), np.asarray(line), tint)
            for level, tint in zip(levels[1:-1], tints[1:], strict=True)
            for line in contours.lines(level)
        ]
        for line in lines:
            sheet.line(line.points[:, 0], line.points[:, 1], ink.tint(self.colour, 0.85), 0.35)
        x, y = outline_of(points).T
        sheet.line(x, y, ink.RULE, 0.5)
        return lines


def _label_contours(sheet: Sheet, lines: Sequence[_Contour], taken: Sequence[Box]) -> None:
    """Each where it is furthest from other words, and lying along the line."""
    boxes = list(taken)
    for level, points, tint in sorted(lines, key=lambda line: -len(line.points)):
        words = plain(level)
        half = width_of(words, _CONTOUR_SIZE) / 2 + 0.3
        along = np.r_[0, np.hypot(*np.diff(points, axis=0).T).cumsum()]
        places = points[(along > 2 * half) & (along < along[-1] - 2 * half)]
        others = np.array(boxes)
        outside = np.maximum(others[:, :2] - places[:, None], places[:, None] - others[:, 2:])
        clear = np.linalg.norm(outside.clip(0), axis=2).min(axis=1)
        if not np.any(clear > half):
            continue
        x, y = middle = places[clear.argmax()]
        near = points[np.linalg.norm(points - middle, axis=1) < half]
        ahead = np.linalg.svd(near - near.mean(axis=0))[2][0]
        ahead *= np.copysign(1, ahead[0])  # so that it reads from left to right
        side = _CONTOUR_HALF_HEIGHT * np.array([-ahead[1], ahead[0]])
        corners = middle + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ [half * ahead, side]
        sheet.fill([(corners[:, 0], corners[:, 1])], tint)
        turn = -float(np.degrees(np.arctan2(ahead[1], ahead[0])))
        sheet.text(x, y, words, _CONTOUR_SIZE, ink.INK, turn=round(turn))
        boxes.append((x - half, y - half, x + half, y + half))


def _colour_bar(
    sheet: Sheet, levels: Array, tints: Sequence[str], span: tuple[float, float], top: float
) -> None:
    edges = np.linspace(*span, levels.size)
    for (left, right), tint in zip(pairwise(edges), tints, strict=True):
        sheet.boxes([(left, top, right, top + 2.2)], tint)
    every = 1 if levels.size <= 6 else 2
    for x, level in zip(edges[::every], levels[::every], strict=True):
        sheet.rules([(x, top, x, top + 2.9)], ink.RULE, 0.4)
        sheet.text(x, top + 4.4, plain(float(level)), 6, ink.MUTED)
