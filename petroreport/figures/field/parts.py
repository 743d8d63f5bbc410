"""What the field's sheets have in common: a depth axis, a key, and the colours of formations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from petroreport.figures.sheet import Sheet, width_of
from petroreport.figures.style import in_rows
from petroreport.inputs.well import Array
from petroreport.messages.language import Text
from petroreport.results.field.wells import Penetration
from petroreport.views import palette as ink
from petroreport.views.numbers import fixed, round_step

AXIS_WIDTH, KEY_ROW = 12.5, 3.4
_KEY_SIZE, _SWATCH = 6.5, 4.0
_TELLING_END = 8  # letters
_TINTS = ("#dbe3ec", "#f8dcc8", "#e4daee", "#dde8d2", "#f3d9e4", "#d3eaec", "#e6e0d2", "#d9dcf4")
OIL, GAS, WET, MADE = ink.OIL, ink.GAS, "#9ccbee", ink.PURPLE
CONTACTS = {"GOC": ink.RED, "GWC": ink.BLUE, "OWC": ink.BLUE, "FWL": ink.PURPLE}

# Words, a colour, and how it is shown: "box", a line style, or a marker.
KeyEntry = tuple[str, str, str]
Key = Sequence[Sequence[KeyEntry]]  # in rows


def tint(index: int) -> str:
    return _TINTS[index % len(_TINTS)]


def fitted_name(name: str, size: float, room: float) -> str:
    """Shortened in the middle, since it is the end that tells the wells of one lease apart."""
    head, tail = name[:-_TELLING_END], name[-_TELLING_END:]
    while len(head) > 1 and width_of(name, size, True) > room:
        head = head[:-1]
        name = f"{head.rstrip()}…{tail}"
    return name


def subsea_title(text: Text, unit: str, shallowest: float) -> str:
    return text("study.axis.tvdss_signed" if shallowest < 0 else "study.axis.tvdss", unit=unit)


def multiples(low: float, high: float, step: float) -> Array:
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return np.asarray(np.arange(first, last + 1) * step)


def extent(penetrations: Sequence[Penetration]) -> tuple[float, float]:
    """The shallowest and deepest logged points; NaN if the survey gives none."""
    depth = np.concatenate([[np.nan], *(one.strip["DEPTH"] for one in penetrations)])
    return float(np.fmin.reduce(depth)), float(np.fmax.reduce(depth))


@dataclass(frozen=True)
class DepthAxis:
    title: str
    top: float
    base: float
    start: float  # millimetres from the top of the sheet
    per_unit: float

    @property
    def end(self) -> float:
        return float(self.y(self.base))

    def y(self, depth: Any) -> Any:
        return self.start + (depth - self.top) * self.per_unit

    @property
    def ticks(self) -> Array:
        return multiples(self.top, self.base, round_step(9 / self.per_unit))

    def draw(self, sheet: Sheet) -> None:
        edge, ticks = AXIS_WIDTH - 1, self.ticks
        sheet.rules([(edge, self.start, edge, self.end)], ink.RULE, 0.5)
        sheet.rules([(edge - 0.8, y, edge, y) for y in self.y(ticks)], ink.RULE, 0.5)
        decimals = 0 if np.allclose(ticks, ticks.round()) else 1
        for depth in ticks:
            sheet.text(edge - 1.3, self.y(depth), fixed(depth, decimals), 6.5, ink.MUTED, "right")
        middle, room = (self.start + self.end) / 2, self.end - self.start + 10
        sheet.text(1.5, middle, self.title, 7.2, upright=False, room=room)


def key_rows(entries: Sequence[KeyEntry], width: float) -> list[list[KeyEntry]]:
    return in_rows(entries, _room_for, width - AXIS_WIDTH)


def _room_for(entry: KeyEntry) -> float:
    return min(width_of(entry[0], _KEY_SIZE), 50) + _SWATCH + 4.5


def draw_key(sheet: Sheet, rows: Key, top: float) -> None:
    for number, row in enumerate(rows):
        x, y = AXIS_WIDTH, top + KEY_ROW * (number + 0.5)
        for entry in row:
            words, colour, look = entry
            if look == "box":
                sheet.boxes([(x, y - 1.1, x + _SWATCH, y + 1.1)], colour)
            elif look in ("solid", "dashed"):
                sheet.line([x, x + _SWATCH], [y, y], colour, 0.9, look)
            else:
                sheet.dots(x + _SWATCH / 2, y, colour, 4.5, look)
            sheet.text(x + _SWATCH + 1, y, words, _KEY_SIZE, align="left", room=50)
            x += _room_for(entry)


def flag_words(flag: str, met: Sequence[Penetration], text: Text) -> str:
    """For the key. Unless the analyst says that it is gas, only its effect on the logs is known."""
    with_gas = [one for one in met if "GAS" in one.strip]
    if flag == "GAS" and not all(one.is_fluid_given for one in with_gas):
        return text("study.key.gas_effect")
    if flag == "PAY" and with_gas and all(one.is_fluid_given for one in met if one.has_pay):
        return text("study.key.OIL")
    return text(f"study.key.{flag}")


def draw_flags(
    sheet: Sheet, one: Penetration, y: Array, left: float, right: float, net: str
) -> None:
    """Steps between the edges `y`, each as wide as the share of its bin that the flag holds."""
    for name, colour in (("NET", net), ("PAY", OIL), ("GAS", GAS)):
        if name in one.strip and (share := np.fmax(one.strip[name], 0)).any():  # 0 for unknown
            # Where the hole turns upward, an outline over its own would cancel it.
            for start, stop in _one_way(y):
                x = left + (right - left) * np.repeat(share[start:stop], 2)
                sheet.fill([(np.r_[left, x, left], np.repeat(y[start : stop + 1], 2))], colour)


def _one_way(y: Array) -> list[tuple[int, int]]:
    """Runs of bins with known depths that go all down or all up."""
    steps = np.diff(y)
    if steps.size and (steps >= 0).all():
        return [(0, steps.size)]
    direction = np.select([np.isnan(steps), steps < 0], [0, -1], 1)
    ends = np.r_[0, np.flatnonzero(np.diff(direction)) + 1, direction.size].tolist()
    return [(start, stop) for start, stop in pairwise(ends) if direction[start] != 0]
