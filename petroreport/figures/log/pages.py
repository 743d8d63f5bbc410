"""Draws any length of the log to true scale, under its header."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from petroreport.figures.log.curve_lines import Samples, shade_outlines, stroke
from petroreport.figures.log.depth_scale import BREAK, DepthScale, Stretch
from petroreport.figures.log.header import TITLE, draw_header, header_height
from petroreport.figures.log.photographs import part_of
from petroreport.figures.log.spectrum import spectrum_boxes
from petroreport.figures.picture import Picture
from petroreport.figures.sheet import Box, Sheet
from petroreport.figures.style import MM_PER_INCH, PHOTO_DPI
from petroreport.inputs.well import Array
from petroreport.results.interpretation import Interpretation
from petroreport.views import palette as ink
from petroreport.views.tracks import Span, Trace, Track

_EDGE = 0.2  # millimetres kept clear, so that the frame is not cut in half
_WIDE_BAR = 15.0  # millimetres, from which names are written across a bar
_THINNEST_PHOTO = 0.05  # millimetres; a sheet's places are rounded to not much less
_FEW_LEVELS = 300  # up to this many, each level is marked


@dataclass(frozen=True, eq=False)
class Log:
    samples: Samples
    unit: str
    tracks: Sequence[Track]
    roll: DepthScale
    width: float
    zones: Sequence[Span]
    fitted: bool  # scaled to one page, and so never cut
    marks_levels: bool = False
    small: bool = False  # a sketch, with closer depths and lighter lines
    # For the viewer, which has no one scale: its caption, and what it reads out beside the tracks.
    caption: str = ""
    readout: Sequence[Trace] = ()
    _pages: dict[float, list[Picture]] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        result: Interpretation,
        tracks: Sequence[Track],
        roll: DepthScale,
        width: float,
        **more: Any,
    ) -> "Log":
        """`more` are the other fields."""
        typed = [r.number("max_gap") for _, r in result.records("cutoffs")]
        samples = Samples.of(result.depth, max((gap for gap in typed if gap), default=0))
        is_short = bool(result.in_zones.sum() <= _FEW_LEVELS)
        return cls(samples, result.depth_unit, tracks, roll, width, marks_levels=is_short, **more)

    @cached_property
    def header(self) -> float:
        return header_height(self.tracks)

    @cached_property
    def head(self) -> Picture:
        """The header alone, for a format that can draw it once and repeat it."""
        return self.page(0, 0)

    def page(self, start: float, end: float, headed: bool = True) -> Picture:
        """The part of the roll between two distances along it, in millimetres.

        Without its header, the room for one is left blank.
        """
        height = self.header + end - start

        def draw(sheet: Sheet) -> None:
            page = _Page(self, sheet, height)
            for stretch in self.roll.cut(start, end):
                page.draw_stretch(stretch)
            if headed:
                page.draw_head()

        return Picture(self.width, height, draw)

    def pages(self, height: float) -> list[Picture]:
        """The whole roll in equal parts, none taller than `height`."""
        count = int(np.ceil(self.roll.length / (height - self.header) - 1e-9))
        cuts = pairwise(np.linspace(0, self.roll.length, count + 1))
        return self._pages.setdefault(height, [self.page(*ends) for ends in cuts])

    @cached_property
    def edges(self) -> list[float]:
        fixed = sum(track.width for track in self.tracks if _is_fixed(track))
        elastic = sum(track.width for track in self.tracks) - fixed
        room = self.width - 2 * _EDGE
        # The curve tracks take up the difference, unless the fixed ones fill half of the page.
        factor = (room - fixed) / elastic if elastic and fixed < room / 2 else 1
        widths = np.array(
            [track.width if _is_fixed(track) else track.width * factor for track in self.tracks]
        )
        return [float(x) for x in _EDGE + np.r_[0, np.cumsum(widths)] * room / widths.sum()]


class _Page:
    def __init__(self, log: Log, sheet: Sheet, height: float) -> None:
        self._log, self._sheet, self._bottom = log, sheet, height - _EDGE
        self._columns = list(zip(log.tracks, log.edges, log.edges[1:], strict=False))
        self._label_step = log.roll.tick(7 if log.small else 15)
        self._grid_levels: dict[tuple[Stretch, float], list[float]] = {}

    def draw_head(self) -> None:
        for track, left, right in self._columns:
            draw_header(self._sheet, track, left, right, self._log.header)
            if track.name == "depth":
                self._depth_header(track, left, right)
        self._frame(_EDGE, self._log.header)

    def _y(self, stretch: Stretch, depth: Array | float) -> Array:
        return self._log.header + self._log.roll.down(stretch, depth)

    def _frame(self, top: float, bottom: float) -> None:
        edges = self._log.edges
        across = [(edges[0], y, edges[-1], y) for y in (top, bottom)]
        self._sheet.rules([*across, *((x, top, x, bottom) for x in edges)], ink.MUTED, 0.5)

    def draw_stretch(self, stretch: Stretch) -> None:
        top, bottom = (
            min(float(self._y(stretch, z)), self._bottom) for z in (stretch.top, stretch.base)
        )
        self._sheet.clip_to((0, top, self._log.width, bottom))
        for track, left, right in self._columns:
            if track.bars:
                self._bars(stretch, track, left, right)
            elif track.name == "depth":
                self._depths(stretch, track, left, right)
            else:
                self._curves(stretch, track, left, right)
        self._zone_limits(stretch)
        self._turns(stretch)
        self._sheet.clip_to(None)
        self._frame(top, bottom)
        if stretch.start >= BREAK:
            middle = self._log.width / 2
            self._sheet.dots([middle - 2, middle, middle + 2], top - BREAK / 2, ink.MUTED, 1.4)

    def _grid(self, stretch: Stretch, track: Track, left: float, right: float) -> None:
        top, bottom = self._y(stretch, np.array([stretch.top, stretch.base])).tolist()
        fine, strong = _divisions(track.visible[-1]) if track.visible else ((), ())
        for shares, step, colour in (
            (fine, self._label_step / 5, ink.GRID),
            (strong, self._label_step, ink.GRID_STRONG),
        ):
            xs = (left + np.asarray(shares) * (right - left)).tolist()
            ys = self._levels(stretch, step)
            lines = [*((x, top, x, bottom) for x in xs), *((left, y, right, y) for y in ys)]
            self._sheet.rules(lines, colour, 0.25)

    def _levels(self, stretch: Stretch, step: float) -> list[float]:
        """Where the grid's lines cross the page, which is the same in every track."""
        if (stretch, step) not in self._grid_levels:
            depths, _ = self._log.roll.axis.ticks(stretch.top, stretch.base, step)
            self._grid_levels[stretch, step] = self._y(stretch, depths).tolist()
        return self._grid_levels[stretch, step]

    def _curves(self, stretch: Stretch, track: Track, left: float, right: float) -> None:
        def placed(share: Array, depth: Array) -> tuple[Array, Array]:
            return left + share * (right - left), self._y(stretch, depth)

        sheet, per_unit = self._sheet, self._log.roll.per_unit
        near = self._log.samples.between(stretch.top, stretch.base)
        # A grid would clutter these, and so goes under them.
        is_solid = bool(track.spectra or track.photographs) or any(
            shade.label for shade in track.shades
        )
        if is_solid and track.name != "minerals":
            self._grid(stretch, track, left, right)
        self._photographs(stretch, track, left, right)
        for spectrum in track.spectra:
            for colour, (starts, ends, tops, bases) in spectrum_boxes(spectrum, near, per_unit):
                corners = (*placed(starts, tops), *placed(ends, bases))
                sheet.boxes(zip(*corners, strict=True), colour)
        for shade in track.shades:
            corners_of_shade, sizes = shade_outlines(shade, near, per_unit)
            sheet.fill_joined(*placed(*corners_of_shade), sizes, shade.colour, shade.hatch)
        if not is_solid:
            self._grid(stretch, track, left, right)
        # Our own curves go over the reference's, and core plugs over both.
        for trace in sorted(track.visible, key=lambda t: (t.style == "dots", t.depth is None)):
            own = near
            if trace.depth is not None:
                own = Samples.of(trace.depth).between(stretch.top, stretch.base)
            line, marks = stroke(trace, own, per_unit, every_level=self._log.marks_levels)
            if line[0].size:
                sheet.line(*placed(*line), trace.colour, 0.5, trace.style)
            if marks[0].size:
                sheet.dots(*placed(*marks), trace.colour, 2.0 if trace.style == "dots" else 1.4)

    def _photographs(self, stretch: Stretch, track: Track, left: float, right: float) -> None:
        for photo in track.photographs:
            top, base = max(photo.top, stretch.top), min(photo.base, stretch.base)
            upper, lower = self._y(stretch, np.array([top, base]))
            if lower - upper >= _THINNEST_PHOTO:
                rows = math.ceil((lower - upper) * PHOTO_DPI / MM_PER_INCH)
                pixels = part_of(photo, top, base, self._log.roll.axis, rows)
                self._sheet.photo((left, upper, right, lower), pixels)

    def _bars(self, stretch: Stretch, track: Track, left: float, right: float) -> None:
        width = (right - left) / len(track.bars)
        inset = 0 if track.name == "zones" else 0.45
        for index, bar in enumerate(track.bars):
            x0, x1 = left + index * width + inset, left + (index + 1) * width - inset
            spans = [s for s in bar.spans if s.base > stretch.top and s.top < stretch.base]
            depths = np.array([(s.top, s.base) for s in spans]).reshape(-1, 2)
            ends = self._y(stretch, depths.clip(stretch.top, stretch.base)).tolist()
            for colour in dict.fromkeys(span.colour for span in spans):
                boxes = [
                    (x0, y[0], x1, y[1])
                    for s, y in zip(spans, ends, strict=True)
                    if s.colour == colour
                ]
                self._sheet.boxes(boxes, colour or bar.colour)
            for span, (top, bottom) in zip(spans, ends, strict=True):
                if span.label and bottom - top > 2:
                    self._name(span.label, (x0, top, x1, bottom), track.name == "zones")

    def _name(self, words: str, box: Box, is_zone: bool) -> None:
        left, top, right, bottom = box
        x, y, room = (left + right) / 2, (top + bottom) / 2, bottom - top - 0.4
        # A short name lies flat in a zone that is thinner than it is wide.
        flat = room < right - left or right - left > _WIDE_BAR
        room = right - left - 0.5 if flat else room
        size, colour = (6.8, ink.INK) if is_zone else (5.2, "white")
        size = 5.6 if (flat and bottom - top < 4) or room < 6 else size
        self._sheet.text(x, y, words, size, colour, bold=True, upright=flat, room=room)

    def _depth_columns(self, track: Track, left: float, right: float) -> list[float]:
        shares = (0.27, 0.76) if track.traces else (0.5,)
        return [left + share * (right - left) for share in shares]

    def _depth_header(self, track: Track, left: float, right: float) -> None:
        log, sheet = self._log, self._sheet
        scale = f"1:{log.roll.scale:g}"
        sheet.text((left + right) / 2, TITLE + 3, scale, 6.2, bold=True, room=right - left - 1)
        names = [log.roll.axis.name, *(trace.column for trace in track.traces)]
        for x, name in zip(self._depth_columns(track, left, right), names, strict=True):
            sheet.text(x, log.header - 5, name, 5.8)
            sheet.text(x, log.header - 2.4, log.unit, 5.8, ink.MUTED)

    def _depths(self, stretch: Stretch, track: Track, left: float, right: float) -> None:
        roll, xs = self._log.roll, self._depth_columns(track, left, right)
        places, depths = roll.axis.ticks(stretch.top, stretch.base, self._label_step)
        if not depths.size:  # a short stretch gets one depth, from finer steps
            places, depths = roll.axis.ticks(stretch.top, stretch.base, roll.tick(2))
            places, depths = places[1:2], depths[1:2]
        top, bottom = self._y(stretch, np.array([stretch.top, stretch.base]))
        ys, last = np.clip(self._y(stretch, places), top + 1.2, bottom - 1.3), -np.inf
        for place, depth, y in zip(places, depths, ys, strict=True):
            if y - last < 2.4:  # the same depth again, just after a turn
                continue
            last = y
            self._sheet.text(xs[0], y, f"{depth:zg}".replace("-", "−"), 6.6, bold=True)
            for trace in track.traces:
                other = np.interp(place, self._log.samples.depth, trace.values, np.nan, np.nan)
                if np.isfinite(other):
                    self._sheet.text(xs[1], y, f"{other:z.1f}".replace("-", "−"), 5.6, ink.MUTED)

    def _zone_limits(self, stretch: Stretch) -> None:
        limits = sorted({depth for zone in self._log.zones for depth in (zone.top, zone.base)})
        ys = [float(self._y(stretch, z)) for z in limits if stretch.top <= z <= stretch.base]
        spans = [(left, right) for track, left, right in self._columns if track.name != "depth"]
        lines = [(x0, y, x1, y) for y in ys for x0, x1 in spans]
        self._sheet.rules(lines, ink.INK, 0.35 if self._log.small else 0.6)

    def _turns(self, stretch: Stretch) -> None:
        edges = self._log.edges
        for depth in self._log.roll.turns:
            if stretch.top <= depth <= stretch.base:
                y = self._y(stretch, depth)
                self._sheet.line([edges[0], edges[-1]], y, ink.PURPLE, 0.8, "dashed")


def _is_fixed(track: Track) -> bool:
    return track.name in ("zones", "depth", "flags") or bool(track.bars or track.photographs)


def _divisions(trace: Trace) -> tuple[Array, Array]:
    """Where the fine and the strong grid lines fall across a track."""
    if not trace.logarithmic:
        return np.arange(1, 10) / 10, np.array([0.5])
    low, high = sorted(np.log10([trace.left, trace.right]))
    decades = 10 ** np.arange(np.floor(low), np.ceil(high) + 1)
    steps = range(2, 10) if high - low <= 4 else ()
    return trace.position(np.outer(decades, steps).ravel()), trace.position(decades)
