"""What the field's maps have in common: a frame, a north arrow, a scale bar and labels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from petroreport.figures.field.parts import fitted_name
from petroreport.figures.sheet import Box, Sheet, width_of
from petroreport.inputs.well import Array
from petroreport.messages.language import Text
from petroreport.views import palette as ink
from petroreport.views.numbers import fixed

_LABEL_ANGLES = (0, 180, 45, -45, 135, -135, 90, -90)  # degrees, the best first
_LABEL_DISTANCES = (1.5, 4.5, 8.0)  # millimetres
_WIDEST_LABEL = 32.0


class Label(NamedTuple):
    at: Array
    words: str
    under: str  # a second, smaller line


@dataclass(frozen=True)
class Frame:
    box: Box
    middle: Array
    per_unit: float

    def on_sheet(self, x: Array, y: Array) -> Array:
        left, top, right, bottom = self.box
        across, up = (x - self.middle[0]) * self.per_unit, (y - self.middle[1]) * self.per_unit
        return np.array([(left + right) / 2 + across, (top + bottom) / 2 - up])


def north_arrow(sheet: Sheet, frame: Frame, text: Text) -> Box:
    _, top, right, _ = frame.box
    x, y = right - 5, top + 6
    sheet.fill([((x, x + 1.6, x, x - 1.6), (y, y + 6, y + 4.6, y + 6))], ink.INK)
    sheet.text(x, y - 2, text("study.axis.north"), 7.5, bold=True)
    return right - 9, top, right, top + 14


def scale_bar(sheet: Sheet, frame: Frame, length: float, unit: str) -> Box:
    left, _, _, bottom = frame.box
    x, y = left + 4, bottom - 3
    bar = length * frame.per_unit
    sheet.line([x, x, x + bar, x + bar], [y - 1, y, y, y - 1], ink.INK, 0.7)
    sheet.text(x + bar / 2, y - 1.9, f"{fixed(length, 0)} {unit}", 6.5)
    return left, bottom - 7, x + bar + 1, bottom


def draw_labels(
    sheet: Sheet, labels: Sequence[Label], inked: Array, frame: Box, taken: list[Box], size: float
) -> list[Box]:
    """Each where it covers no other and least of the paths. One with no such place is left out.

    Gives all that is then taken.
    """
    taken = taken + [(x - 1, y - 1, x + 1, y + 1) for (x, y), _, _ in labels]
    line = 0.4 * size  # the height of a line of text
    # The places to try: each direction at each distance.
    angles = np.radians(_LABEL_ANGLES)
    directions = np.tile([np.cos(angles), -np.sin(angles)], len(_LABEL_DISTANCES)).T
    distances = np.repeat(_LABEL_DISTANCES, len(angles))
    small = 0.86 * size
    for at, words, under in labels:
        words, under = (fitted_name(x, size, _WIDEST_LABEL) for x in (words, under))
        wide = max(width_of(words, size, True), width_of(under, small))
        tall = 2 * line if under else line
        half = np.array([wide, tall]) / 2
        middles = at + directions * distances[:, None] + np.sign(directions.round(3)) * half
        low, high, others = middles - half, middles + half, np.array(taken)
        clash = ((low[:, None] < others[:, 2:]) & (high[:, None] > others[:, :2])).all(axis=2)
        is_free = ~clash.any(axis=1) & ((low > frame[:2]) & (high < frame[2:])).all(axis=1)
        if not is_free.any():
            continue
        near = inked.T[(np.abs(inked.T - at) < 2 * half + 10).all(axis=1)]
        covered = ((near > low[:, None] - 0.5) & (near < high[:, None] + 0.5)).all(axis=2)
        best = np.argmin(np.where(is_free, 2 * covered.sum(axis=1) + distances, np.inf))
        (x, _), (left, top), (right, bottom) = middles[best], low[best], high[best]
        taken.append((left - 0.4, top, right + 0.4, bottom))
        if distances[best] > distances[0]:
            across, down = at[:, None] + np.outer(directions[best], [1, distances[best]])
            sheet.line(across, down, ink.INK, 0.3)
        sheet.text(x, top + line / 2, words, size, bold=True)
        sheet.text(x, top + 1.5 * line, under, small, ink.INK)
    return taken
