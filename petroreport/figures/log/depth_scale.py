"""The log as a roll of paper: which depth lies how many millimetres down it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from petroreport.inputs.well import Array, Well
from petroreport.units import METRES_PER

BREAK = 4.0  # millimetres left where unzoned depths are skipped
_MARGIN = 2.0  # millimetres of log drawn beyond the zones
_LONG_GAP = 30.0  # millimetres of unzoned log that are worth skipping
_STANDARD = {"m": (200, 500, 1000, 2000, 5000, 10_000), "ft": (240, 500, 1000, 2000, 5000, 10_000)}
_FEW_PAGES, _MANY_PAGES = 5, 12


@dataclass(frozen=True)
class Stretch:
    """Depths that are drawn without a break, starting `start` millimetres down the roll."""

    top: float
    base: float
    start: float


@dataclass(frozen=True)
class DepthScale:
    scale: float  # 1 to this
    per_unit: float  # millimetres per metre or foot
    stretches: tuple[Stretch, ...]

    @property
    def length(self) -> float:
        last = self.stretches[-1]
        return last.start + (last.base - last.top) * self.per_unit

    def cut(self, start: float, end: float) -> list[Stretch]:
        """The parts between two places on the roll, measured from the first."""
        parts = []
        for stretch in self.stretches:
            top = max(stretch.top, stretch.top + (start - stretch.start) / self.per_unit)
            base = min(stretch.base, stretch.top + (end - stretch.start) / self.per_unit)
            if base > top:
                parts.append(Stretch(top, base, max(stretch.start - start, 0)))
        return parts

    def down(self, stretch: Stretch, depth: Array | float) -> Array:
        return stretch.start + (np.asarray(depth) - stretch.top) * self.per_unit

    def tick(self, at_least: float) -> float:
        """The roundest depth step that takes at least so many millimetres."""
        wanted = at_least / self.per_unit
        decade = 10 ** math.floor(math.log10(wanted))
        return float(next(m * decade for m in (1, 2, 5, 10) if m * decade >= wanted))


def _ranges(well: Well) -> list[tuple[float, float]]:
    """Each zone, less any part that lies beyond the logs."""
    first, last = well.data.depth[[0, -1]]
    zones = (zone for zone in well.zones if zone.rows.stop > zone.rows.start)
    return [(max(zone.top, first), min(zone.base, last)) for zone in zones]


def _roll(ranges: Sequence[tuple[float, float]], unit: str, scale: float) -> DepthScale:
    per_unit = 1000 * METRES_PER[unit] / scale
    margin, joined = _MARGIN / per_unit, [list(ranges[0])]
    for top, base in ranges[1:]:
        if (top - joined[-1][1]) * per_unit < _LONG_GAP:
            joined[-1][1] = base
        else:
            joined.append([top, base])
    stretches, start = [], 0.0
    for top, base in joined:
        stretches.append(Stretch(top - margin, base + margin, start))
        start += (base - top) * per_unit + 2 * _MARGIN + BREAK
    return DepthScale(scale, per_unit, tuple(stretches))


def make_depth_scale(
    well: Well, scale: int | str | None, page: float, brief: bool = False
) -> DepthScale:
    """At the given scale; `fit` for one page, `page` millimetres deep; or at a standard scale.

    That is the finest that takes a few pages, or one page for a `brief` log.
    """
    ranges, unit = _ranges(well), well.data.depth_unit
    if isinstance(scale, int):
        return _roll(ranges, unit, scale)
    if scale == "fit":
        zoned = sum(base - top for top, base in ranges) * 1000 * METRES_PER[unit]
        roll = _roll(ranges, unit, max(math.ceil(zoned / page), 10))
        while roll.length > page:
            roll = _roll(ranges, unit, math.ceil(roll.scale * 1.01))
        return roll
    rolls = [_roll(ranges, unit, standard) for standard in _STANDARD[unit]]
    limits = [1 if brief else _FEW_PAGES if roll.scale < 1000 else _MANY_PAGES for roll in rolls]
    fitting = (roll for roll, most in zip(rolls, limits, strict=True) if roll.length <= most * page)
    return next(fitting, rolls[-1])
