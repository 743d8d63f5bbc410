"""Correlation panels: wells side by side against vertical depth, with their formations joined."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from petroreport.figures.field import parts
from petroreport.figures.field.panel_well import HEADER, Span, contact_keys, draw_well
from petroreport.figures.field.parts import AXIS_WIDTH, KEY_ROW, DepthAxis, Key, KeyEntry, extent
from petroreport.figures.picture import Picture
from petroreport.figures.sheet import Sheet
from petroreport.messages.language import Text
from petroreport.quantities.units import METRES_PER
from petroreport.results.field.wells import FieldWell, in_groups
from petroreport.views import palette as ink
from petroreport.views.numbers import round_step

_NARROWEST, _WIDEST, _GAP = 27.0, 70.0, 6.0  # millimetres of a well, and between two
_SHORTEST = 30.0  # millimetres of depth on a page
_SCALE_STEPS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_FINEST, _COARSEST = 200, 5000  # beyond this, a panel goes on to further pages
_MOST_PAGES_DOWN = 4
_MOST_IN_KEY = 16


@dataclass(frozen=True)
class Hanging:
    """What depths are counted from: by well id, a vertical depth. Other wells are left out."""

    zeros: Mapping[str, float]
    title: str
    is_flattened: bool


def below_sea(wells: Sequence[FieldWell], text: Text, unit: str) -> Hanging:
    zeros = {well.id: well.elevation for well in wells}
    tops = (extent(well.penetrations)[0] - well.elevation for well in wells)
    title = parts.subsea_title(text, unit, np.fmin.reduce([0.0, *tops]))
    return Hanging(_known(wells, zeros), title, False)


def flattened(wells: Sequence[FieldWell], formation: str | None, text: Text, unit: str) -> Hanging:
    """On the formation's first top in each well; with none named, on each well's first zone."""
    zeros = {}
    for well in wells:
        penetrations = well.within(formation) if formation else well.penetrations
        if penetrations:
            zeros[well.id] = penetrations[0].top
    top = text.zone(formation) if formation else text("study.axis.first_zone")
    return Hanging(_known(wells, zeros), text("study.axis.below_top", top=top, unit=unit), True)


def _known(wells: Sequence[FieldWell], zeros: Mapping[str, float]) -> dict[str, float]:
    return {
        well.id: zeros[well.id]
        for well in wells
        if np.isfinite(extent(well.penetrations)[0] + zeros.get(well.id, np.nan))
    }


def width_for(wells: int) -> float:
    """The width of a page that holds so many wells."""
    return AXIS_WIDTH + wells * (_NARROWEST + _GAP)


def wells_across(width: float) -> int:
    return int((width - AXIS_WIDTH + _GAP) / (_NARROWEST + _GAP))


def _room_in(height: float, key: Key) -> float:
    return height - HEADER - KEY_ROW * len(key) - 2


@dataclass(frozen=True)
class Page:
    picture: Picture
    wells: Sequence[FieldWell]
    scale: int


@dataclass(frozen=True)
class Panel:
    wells: Sequence[FieldWell]
    hanging: Hanging
    formations: Sequence[str]
    text: Text
    unit: str

    def scale_in(self, width: float, height: float) -> int:
        """The finest at which it fits in so many millimetres, on several pages if it must."""
        needed: float = _FINEST
        for group in self._groups(width):
            top, base = self._span(group)
            room = _room_in(height, parts.key_rows(self._key(group), width))
            needed = max(needed, (base - top) * METRES_PER[self.unit] * 1000 / room)
        pages_down = min(math.ceil(needed / _COARSEST), _MOST_PAGES_DOWN)
        return round(round_step(needed / pages_down, _SCALE_STEPS))

    def pages(self, width: float, height: float, scale: int = 0) -> Iterator[Page]:
        """All at one scale, and no larger than so many millimetres."""
        scale = scale or self.scale_in(width, height)
        per_unit = METRES_PER[self.unit] * 1000 / scale
        for group in self._groups(width):
            (top, base), key = self._span(group), parts.key_rows(self._key(group), width)
            room = _room_in(height, key)
            count = max(math.ceil((base - top) * per_unit / room - 1e-9), 1)
            for upper, lower in pairwise(np.linspace(top, base, count + 1)):
                limits = map(self._limits, group)
                if any(first < lower and last > upper for first, last in limits):
                    end = max(lower, upper + _SHORTEST / per_unit)
                    axis = DepthAxis(self.hanging.title, upper, end, HEADER, per_unit)
                    draw = partial(self._draw, group, axis, key, width)
                    tall = round(axis.end + 2 + KEY_ROW * len(key), 1)
                    yield Page(Picture(width, tall, draw, keep=False), group, scale)

    def _groups(self, width: float) -> list[Sequence[FieldWell]]:
        hung = [well for well in self.wells if well.id in self.hanging.zeros]
        return in_groups(hung, wells_across(width))

    @property
    def _tints(self) -> dict[str, str]:
        return {name: parts.tint(index) for index, name in enumerate(self.formations)}

    def _limits(self, well: FieldWell, formation: str | None = None) -> tuple[float, float]:
        top, base = extent(well.within(formation)[:1] if formation else well.penetrations)
        return top - self.hanging.zeros[well.id], base - self.hanging.zeros[well.id]

    def _span(self, wells: Sequence[FieldWell]) -> tuple[float, float]:
        limits = np.array([self._limits(well) for well in wells])
        margin = 0.012 * np.ptp(limits) + 0.01
        return float(limits.min() - margin), float(limits.max() + margin)

    def _key(self, wells: Sequence[FieldWell]) -> list[KeyEntry]:
        text, met = self.text, [one for well in wells for one in well.penetrations]
        names = {one.formation for one in met}
        entries = [
            (text.zone(name), tint, "box")
            for name, tint in self._tints.items()
            if name in names and len(names) <= _MOST_IN_KEY
        ]
        flags = {"NET": ink.NET, "PAY": parts.OIL, "GAS": parts.GAS, "MADE": parts.MADE}
        entries += [
            (parts.flag_words(name, met, text), colour, "box")
            for name, colour in flags.items()
            if any(name in one.strip for one in met)
        ]
        return entries + contact_keys(wells, text)

    def _draw(
        self, wells: Sequence[FieldWell], axis: DepthAxis, key: Key, width: float, sheet: Sheet
    ) -> None:
        room, count = width - AXIS_WIDTH - 0.3, len(wells)
        each = min((room - _GAP * (count - 1)) / count, _WIDEST)
        gap = (room - each * count) / max(count - 1, 1)
        lefts = AXIS_WIDTH + (each + gap) * np.arange(count)
        axis.draw(sheet)
        sheet.clip_to((0, axis.start, width, axis.end))
        sheet.rules([(AXIS_WIDTH - 1, y, width, y) for y in axis.y(axis.ticks)], ink.GRID)
        for left, pair in zip(lefts + each, pairwise(wells), strict=False):
            self._join(sheet, pair, (left, left + gap), axis)
        for left, well in zip(lefts, wells, strict=True):
            zero = self.hanging.zeros[well.id]
            own = replace(axis, top=axis.top + zero, base=axis.base + zero)
            draw_well(sheet, well, (left, left + each), own, self._tints, self.text)
        if self.hanging.is_flattened and axis.top <= 0 <= axis.base:
            sheet.rules([(AXIS_WIDTH - 1, axis.y(0), width, axis.y(0))], ink.INK, 0.8)
        parts.draw_key(sheet, key, axis.end + 2)

    def _join(self, sheet: Sheet, pair: Sequence[FieldWell], x: Span, axis: DepthAxis) -> None:
        """Only first penetrations are joined: it takes a geologist to correlate repeats."""
        for name in dict.fromkeys(one.formation for one in pair[0].penetrations):
            tops, bases = axis.y(np.transpose([self._limits(well, name) for well in pair]))
            if np.isfinite(tops + bases).all():
                sheet.fill([((*x, *x[::-1]), (*tops, *bases[::-1]))], self._tints[name])
                if not any(well.within(name)[0].is_cropped for well in pair):
                    sheet.line(x, tops, ink.MUTED, 0.4)
