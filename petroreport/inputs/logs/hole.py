"""The casing shoe from the log headers, and the bit size from the caliper."""

import math
import re
from collections.abc import Sequence

import numpy as np

from petroreport.inputs.logs.frames import Frame
from petroreport.inputs.logs.header import number_and_unit
from petroreport.inputs.logs.resampling import usual_step
from petroreport.inputs.readers.dataset import HeaderItem, name_key
from petroreport.inputs.well import Array
from petroreport.quantities import units

# Best first: the logger's depth, the driller's, then the depth from which the bit drilled.
_SHOE_NAMES = (
    re.compile(r"(cbl|cblo|csgl|casl|csl|bcl|cdl)(r(un)?)?\d?"),
    re.compile(r"(cbd|cbdr|csgd|casd|csd|bcd|cdd|cadt|csgb|shoe|csgshoe|zapata)(r(un)?)?\d?"),
    re.compile(r"bsdf\d?"),
)
_BY_LOGGER, _BY_DRILLER, _BY_BIT = range(len(_SHOE_NAMES))
_CASING = r"(casing|csg|revest|tuberia|tubage|cuvelage|verrohrung|verbuizing|колонн|кондуктор)"
_END = r"(bottom|btm|base|depth|logger|driller|prof|fondo|fundo|teufe|diepte|глубин)"
_SHOE = re.compile(
    rf"shoe|zapat[ao]|sapata|sabot|rohrschuh|schoen|башмак|{_CASING}.*{_END}|{_END}.*{_CASING}"
)
_NOT_SHOE = re.compile(
    r"size|diam|durchm|диам|weight|peso|thick|espesor|top|from|bond|grade|collar|test|amplitude"
)
_LOGGER = re.compile(r"logger|wireline|regist|perfil|diagraph|электр|каротаж")
_SAME_STRING = 0.9  # of a shoe's depth; a shoe as near as this is the same one, measured again
_SHALLOWEST_SHOE = 10.0  # metres; a smaller number is a diameter or a placeholder

_COMMON_BITS = (4.75, 6, 6.125, 6.75, 7.875, 8.5, 8.75, 9.875, 12.25, 14.75, 17.5, 26, 36)
_RARE_BITS = (3, 3.75, 5.625, 6.5, 9.5, 10.625, 11, 11.625, 13.5, 15.5, 16, 20, 22, 24)
_BITS = np.array(sorted((*_COMMON_BITS, *_RARE_BITS)))
_RARE_BIT_MISFIT = 0.1  # a rare size must fit better than a common one by this many inches
_MUD_CAKE = 0.75  # inches by which a hole can read under its bit
# The costs of a misfit, on a scale where a metre of washout costs about 1.
_FULL_WASHOUT = 1  # inches; a wider hole says little more against a bit
_COST_OF_WIDTH = 0.01  # for each inch, so that of two bits far under the hole, the wider wins
_COST_OF_CAKE = 1.5  # for each inch under the bit, which is rarer than an inch over it
_COST_OF_IMPASSABLE = 4  # where the bit could not have passed
_SHORTEST_SECTION = 100.0  # metres; a shorter stretch of wide hole is a washout
_NEXT_SECTION = 0.88  # a bit passes through the last casing, so is at most this share of the last
_FEWEST_READINGS, _MOST_READINGS = 20, 1500


def casing_shoe(frames: Sequence[Frame]) -> float | None:
    """The deepest shoe with open hole logged below it, and no earlier run logged above it."""
    top, base = min(f.depth[0] for f in frames), max(f.depth[-1] for f in frames)
    shoes = sorted({shoe for frame in frames for shoe in _shoes(frame) if shoe < base})
    while shoes:
        shoe = shoes.pop()
        has_casing_above = bool(shoes) and shoes[-1] < _SAME_STRING * shoe
        spans_earlier_hole = has_casing_above and top < (shoes[-1] + shoe) / 2
        has_earlier_run = any(
            (f.depth[0] + f.depth[-1]) / 2 < shoe and shoe not in _shoes(f) for f in frames
        )
        if not spans_earlier_hole and not has_earlier_run:
            return shoe
    return None


def _shoes(frame: Frame) -> list[float]:
    """The depths of the best kind that this header has."""
    found: dict[int, list[float]] = {}
    for item in frame.dataset.header:
        rank = _shoe_rank(item)
        if rank is None:
            continue
        number, unit = number_and_unit(item.value, item.unit)
        to_metres = units.LENGTH.conversion(frame.file_unit if units.is_blank(unit) else unit)
        is_placeholder = number is None or re.fullmatch(r"9{3,}(\.(25|9+))?", f"{number:g}")
        if number and to_metres and not is_placeholder and to_metres(number) >= _SHALLOWEST_SHOE:
            depth = units.convert_depth(to_metres(number), "m", frame.unit)
            found.setdefault(rank, []).append(round(depth, 6))
    return found[min(found)] if found else []


def _shoe_rank(item: HeaderItem) -> int | None:
    name, description = name_key(item.mnemonic), name_key(item.description)
    rank = next((rank for rank, names in enumerate(_SHOE_NAMES) if names.fullmatch(name)), None)
    if rank != _BY_BIT and _NOT_SHOE.search(description):
        return None
    if rank is None and (_SHOE.search(description) or _SHOE.search(name)):
        return _BY_LOGGER if _LOGGER.search(description) else _BY_DRILLER
    return rank


def bits_from_caliper(caliper: Array, depth_metres: Array) -> Array:
    """The standard bit sizes that fit the caliper best and only get smaller with depth.

    A hole is often much wider than its bit but hardly ever narrower, so each section takes the
    size at which the caliper bottoms out. Missing where the caliper is, or if it is too short.
    """
    read = np.flatnonzero(np.isfinite(caliper))
    if read.size < _FEWEST_READINGS:
        return np.full(caliper.shape, np.nan)
    stride = math.ceil(read.size / _MOST_READINGS)
    rows = read[::stride]
    rarity = np.where(np.isin(_BITS, _RARE_BITS), _RARE_BIT_MISFIT, 0)
    misfit = _misfit(caliper[rows, None] - _BITS) + rarity
    sizes = _BITS[_cheapest_path(misfit * stride * usual_step(depth_metres))]
    # Between two of the rows looked at, the wider bit holds, so that no washout is invented.
    above = np.searchsorted(rows, np.arange(caliper.size), side="right") - 1
    return np.where(np.isfinite(caliper), sizes[np.maximum(above, 0)], np.nan)


def _misfit(excess: Array) -> Array:
    """The cost of a metre of hole that reads so many inches over a bit. It is 0 in gauge."""
    wider = np.minimum(excess, _FULL_WASHOUT) + _COST_OF_WIDTH * excess
    narrower = np.where(excess > -_MUD_CAKE, -_COST_OF_CAKE * excess, _COST_OF_IMPASSABLE)
    return np.where(excess >= 0, wider, narrower)


def _cheapest_path(misfit: Array) -> list[int]:
    """A bit for each row, where each change of bit costs as much as a section of washout."""
    change = np.where(_BITS[:, None] <= _NEXT_SECTION * _BITS, _SHORTEST_SECTION, np.inf)
    np.fill_diagonal(change, 0)
    total, came_from, bits = misfit[0], [], np.arange(_BITS.size)
    for row in misfit[1:]:
        options = total + change
        cheapest = options.argmin(axis=1)
        came_from.append(cheapest)
        total = options[bits, cheapest] + row
    path = [int(total.argmin())]
    for previous in reversed(came_from):
        path.append(int(previous[path[-1]]))
    return path[::-1]
