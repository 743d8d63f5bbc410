"""One well of a correlation panel: its zones, gamma ray, pay, porosity and saturation."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from petroreport.figures.field.parts import (
    CONTACTS,
    MADE,
    DepthAxis,
    KeyEntry,
    draw_flags,
    extent,
    fitted_name,
)
from petroreport.figures.sheet import Sheet, width_of
from petroreport.inputs.well import Array
from petroreport.messages.language import Text
from petroreport.results.field.wells import FieldWell, Penetration
from petroreport.views import palette as ink

HEADER = 11.0
_ZONES, _FLAGS, _MADE_BAR = 2.8, 2.0, 0.8  # millimetres
_FINEST = 0.18  # of depth, in millimetres, that is worth a point of a curve

Span = tuple[float, float]


class _Track(NamedTuple):
    curve: str
    scale: Span
    colour: str
    shade: str  # from the curve to the track's right edge


_GAMMA = _Track("GR", (0, 150), ink.GREEN, ink.SAND)
_CLAY = _Track("VCL", (0, 1), ink.GREEN, ink.SAND)
_POROSITY = _Track("PHIE", (0.4, 0), ink.INK, "#e4e7eb")
_WATER = _Track("SW", (0, 1), ink.BLUE, ink.tint(ink.OIL, 0.3))
_WATER_IN_GAS = _WATER._replace(shade=ink.tint(ink.GAS, 0.3))


class _Rows:
    """A zone's bins, joined into rows that the paper can show. `edges` are in millimetres."""

    def __init__(self, edges: Array) -> None:
        heights = np.fmax(np.abs(edges[1:] - edges[:-1]), 0)  # 0 where the depth is unknown
        travel = np.concatenate([[0], heights[:-1].cumsum()])
        _, self._row_of_bin = np.unique(travel // _FINEST, return_inverse=True)
        middles = self._sums((edges[:-1] + edges[1:]) / 2) / np.bincount(self._row_of_bin)
        self.y = np.concatenate([edges[:1], middles, edges[-1:]])

    def _sums(self, values: Array) -> Array:
        return np.asarray(np.bincount(self._row_of_bin, values), float)

    def means(self, values: Array) -> Array:
        """At `y`: the first and the last are drawn out to the zone's limits."""
        known = np.isfinite(values)
        counts = self._sums(known)
        means = self._sums(np.where(known, values, 0)) / np.where(counts, counts, np.nan)
        return np.concatenate([means[:1], means, means[-1:]])


def draw_well(
    sheet: Sheet, well: FieldWell, span: Span, axis: DepthAxis, tints: Mapping[str, str], text: Text
) -> None:
    """`axis` counts from the well's own datum."""
    left, right = span
    has = {name for one in well.penetrations for name in one.strip}
    # The edges of five columns: zones, gamma ray (the widest), flags, porosity and saturation.
    share = (right - left - _ZONES - _FLAGS) / 3.3
    x = left + np.cumsum([0, _ZONES, 1.3 * share, _FLAGS, share, share])
    first = _CLAY if "GR" not in has and "VCL" in has else _GAMMA
    tracks = {first: (x[1], x[2]), _POROSITY: (x[3], x[4]), _WATER: (x[4], x[5])}
    sheet.clip_to((left - 1, axis.start, right + 1, axis.end))
    for one in well.penetrations:
        top, base = axis.y(np.array(extent([one])))
        if not (top < axis.end and base > axis.start):
            continue
        y = axis.y(one.strip["DEPTH"])
        sheet.boxes([(left, top, x[1], base)], tints[one.formation])
        rows = _Rows(y)
        for track, edges in tracks.items():
            if track.curve in one.strip:
                _curve(sheet, track, one.strip[track.curve], rows, edges)
        if "GAS" in one.strip and "SW" in one.strip:
            in_gas = np.where(one.strip["GAS"] > 0.5, one.strip["SW"], np.nan)
            _curve(sheet, _WATER_IN_GAS, in_gas, rows, tracks[_WATER])
        draw_flags(sheet, one, y, x[2], x[3], ink.NET)
        if "MADE" in one.strip:
            made = np.flatnonzero((one.strip["MADE"] > 0) & np.isfinite(y[:-1] + y[1:]))
            sheet.boxes([(x[3], y[i], x[3] + _MADE_BAR, y[i + 1]) for i in made], MADE)
        sheet.rules([(edge, top, edge, base) for edge in x], ink.RULE, 0.3)
        sheet.rules([(left, edge, right, edge) for edge in (top, base)], ink.MUTED, 0.4)
        _zone_name(sheet, text.zone(one.zone), left, max(top, axis.start), min(base, axis.end))
    for name, depth in contacts_met(well):
        y = axis.y(depth + well.elevation)
        sheet.line([left - 1, right + 1], [y, y], CONTACTS[name], 0.9, "dashed")
    sheet.clip_to(None)
    drawn = {track: edges for track, edges in tracks.items() if track.curve in has}
    _header(sheet, well, span, drawn, text)


def contacts_met(well: FieldWell) -> list[tuple[str, float]]:
    """Those that cross the zone that they are given for, below sea level."""

    def crosses(one: Penetration, depth: float) -> bool:
        top, base = extent([one])
        return bool(top - 0.5 <= depth + well.elevation <= base + 0.5)

    found = (
        (name, depth)
        for one in well.penetrations
        for name, depth in one.fluids.items()
        if name in CONTACTS and crosses(one, depth)
    )
    return list(dict.fromkeys(found))


def contact_keys(wells: Sequence[FieldWell], text: Text) -> list[KeyEntry]:
    met = {name for well in wells for name, _ in contacts_met(well)}
    return [(text(f"study.contact.{x}"), CONTACTS[x], "dashed") for x in CONTACTS if x in met]


def _zone_name(sheet: Sheet, name: str, left: float, top: float, base: float) -> None:
    if base - top > min(0.8 * width_of(name, 6), 14) + 0.6:
        middle = (top + base) / 2
        sheet.text(left + _ZONES / 2, middle, name, 6, upright=False, room=base - top - 0.6)


def _curve(sheet: Sheet, track: _Track, values: Array, rows: _Rows, span: Span) -> None:
    values, y = rows.means(values), rows.y
    (low, high), (left, right) = track.scale, span
    x = left + (right - left) * np.clip((values - low) / (high - low), 0, 1)
    is_known = np.concatenate([[False], np.isfinite(x + y), [False]])
    outlines = []
    for start, stop in np.flatnonzero(np.diff(is_known)).reshape(-1, 2):
        across = np.concatenate([[right], x[start:stop], [right]])
        down = np.concatenate([[y[start]], y[start:stop], [y[stop - 1]]])
        outlines.append((across, down))
    sheet.fill(outlines, track.shade)
    sheet.line(x, y, track.colour, 0.35)


def _header(
    sheet: Sheet, well: FieldWell, span: Span, tracks: Mapping[_Track, Span], text: Text
) -> None:
    room = span[1] - span[0]
    sheet.text(sum(span) / 2, 2, fitted_name(well.name, 6.5, room), 8, bold=True, room=room)
    for track, (left, right) in tracks.items():
        curve = "PHIT" if track is _POROSITY and well.is_total_porosity else track.curve
        title = text.get(f"short.{curve}", curve)
        sheet.text((left + right) / 2, 5.9, title, 6.2, track.colour)
        sheet.rules([(left + 0.4, 7.5, right - 0.4, 7.5)], track.colour, 0.6)
        sheet.text(left + 0.5, 8.9, f"{track.scale[0]:g}", 5.4, track.colour, "left")
        sheet.text(right - 0.5, 8.9, f"{track.scale[1]:g}", 5.4, track.colour, "right")
