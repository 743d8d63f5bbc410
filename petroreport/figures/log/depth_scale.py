"""The log as a roll of paper: which depth lies how many millimetres down it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from petroreport.figures.log.depth_axis import MEASURED, DepthAxis, depth_axis
from petroreport.inputs.well import Array, Well
from petroreport.quantities.units import METRES_PER
from petroreport.views.numbers import round_step

EVERY_DEPTH = (-math.inf, math.inf)
BREAK = 4.0  # millimetres left where unzoned depths are skipped
_MARGIN = 2.0  # millimetres of log drawn beyond the zones
_LONG_GAP = 30.0  # millimetres of unzoned log that are worth skipping
_LEAST_TURN = 0.5  # millimetres
_STANDARD = {"m": (200, 500, 1000, 2000, 5000, 10_000), "ft": (240, 500, 1000, 2000, 5000, 10_000)}
_FEW_PAGES, _MANY_PAGES = 5, 12
_COARSE = 1000  # from this scale on, many pages are better than a coarser one


@dataclass(frozen=True)
class Stretch:
    """Measured depths that are drawn without a break, from `start` millimetres down the roll."""

    top: float
    base: float
    start: float


@dataclass(frozen=True)
class DepthScale:
    scale: float  # 1 to this
    per_unit: float  # millimetres per metre or foot
    stretches: tuple[Stretch, ...]
    axis: DepthAxis = MEASURED

    @property
    def length(self) -> float:
        last = self.stretches[-1]
        return float(self.down(last, last.base))

    @cached_property
    def turns(self) -> list[float]:
        """The measured depths where the hole starts or stops climbing, by enough to be seen."""
        legs = self.axis.legs(self.stretches[0].top, self.stretches[-1].base)
        seen = [leg for leg in legs if abs(leg.last - leg.first) * self.per_unit >= _LEAST_TURN]
        return [leg.top for before, leg in pairwise(seen) if leg.rises != before.rises]

    def cut(self, start: float, end: float) -> list[Stretch]:
        """The parts between two places on the roll, measured from the first."""
        parts = []
        for stretch in self.stretches:
            top = max(stretch.top, self.depth_at(stretch, start))
            base = min(stretch.base, self.depth_at(stretch, end))
            if base > top:
                parts.append(Stretch(top, base, max(stretch.start - start, 0)))
        return parts

    def down(self, stretch: Stretch, depth: Array | float) -> Array:
        along = self.axis.along
        return stretch.start + (along(depth) - along(stretch.top)) * self.per_unit

    def depth_at(self, stretch: Stretch, down: float) -> float:
        along = float(self.axis.along(stretch.top)) + (down - stretch.start) / self.per_unit
        return self.axis.measured_at(along)

    def tick(self, at_least: float) -> float:
        """The roundest depth step that takes at least so many millimetres."""
        return round_step(at_least / self.per_unit)


def _ranges(well: Well, axis: DepthAxis, within: tuple[float, float]) -> list[tuple[float, float]]:
    """Each zone, less any part that lies beyond the logs or is not `within` these depths."""
    first, last = np.clip(well.data.depth[[0, -1]], *within)
    logged = (zone for zone in well.zones if zone.rows.stop > zone.rows.start)
    zones = (zone for zone in logged if zone.base > within[0] and zone.top <= within[1])
    ends = (axis.along(np.clip([zone.top, zone.base], first, last)) for zone in zones)
    return [(float(top), float(base)) for top, base in ends]


def roll_of(
    ranges: Sequence[tuple[float, float]], unit: str, scale: float, axis: DepthAxis = MEASURED
) -> DepthScale:
    """`ranges` are measured along the axis."""
    per_unit = 1000 * METRES_PER[unit] / scale
    margin, joined = _MARGIN / per_unit, [list(ranges[0])]
    for top, base in ranges[1:]:
        if (top - joined[-1][1]) * per_unit < _LONG_GAP:
            joined[-1][1] = base
        else:
            joined.append([top, base])
    stretches, start = [], 0.0
    for top, base in joined:
        stretches.append(
            Stretch(axis.measured_at(top - margin), axis.measured_at(base + margin), start)
        )
        start += (base - top) * per_unit + 2 * _MARGIN + BREAK
    return DepthScale(scale, per_unit, tuple(stretches), axis)


def fitted(
    ranges: Sequence[tuple[float, float]],
    unit: str,
    page: float,
    axis: DepthAxis = MEASURED,
    rounded: bool = False,
) -> DepthScale:
    """At most `page` millimetres long. A `rounded` scale has two significant digits."""
    zoned = sum(base - top for top, base in ranges) * 1000 * METRES_PER[unit]
    scale = max(math.ceil(zoned / page), 10)
    while True:
        step = 10 ** (len(str(scale)) - 2) if rounded else 1
        roll = roll_of(ranges, unit, math.ceil(scale / step) * step, axis)
        if roll.length <= page:
            return roll
        scale = math.ceil(scale * 1.01)


def make_depth_scale(
    well: Well,
    scale: int | str | None,
    page: float,
    brief: bool = False,
    within: tuple[float, float] = EVERY_DEPTH,
) -> DepthScale:
    """At the given scale; `fit` for one page, `page` millimetres deep; or at a standard scale.

    That is the finest that takes a few pages, or one page for a `brief` log.
    """
    axis, unit = depth_axis(well), well.data.depth_unit
    ranges = _ranges(well, axis, within)
    if isinstance(scale, int):
        return roll_of(ranges, unit, scale, axis)
    if scale == "fit":
        return fitted(ranges, unit, page, axis, brief)
    for standard in _STANDARD[unit]:
        roll = roll_of(ranges, unit, standard, axis)
        most_pages = _FEW_PAGES if standard < _COARSE else _MANY_PAGES
        if roll.length <= (page if brief else most_pages * page):
            break
    return roll
