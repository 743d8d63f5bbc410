"""Each well's pay, and its reservoir that is not pay, against depth below sea level."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from petroreport.figures.field import parts
from petroreport.figures.field.panel_well import contact_keys, contacts_met
from petroreport.figures.field.parts import AXIS_WIDTH, KEY_ROW, DepthAxis, Key, KeyEntry, extent
from petroreport.figures.picture import Picture
from petroreport.figures.sheet import Sheet, width_of
from petroreport.messages.language import Text
from petroreport.results.field.wells import FieldWell, in_groups
from petroreport.views import palette as ink

_MOST_WELLS, _DEPTH, _LONGEST_NAME = 40, 75.0, 24.0
_ROCK = "#e9ebee"


def fluid_columns(
    wells: Sequence[FieldWell], width: float, text: Text, unit: str
) -> Iterator[Picture]:
    """The wells must have an elevation. All the pictures have one depth range."""
    limits = np.array([np.array(extent(well.penetrations)) - well.elevation for well in wells])
    margin = 0.02 * np.ptp(limits) + 0.5
    top, base = limits.min() - margin, limits.max() + margin
    title = parts.subsea_title(text, unit, limits.min())
    for group in in_groups(wells, _MOST_WELLS):
        longest = min(max(width_of(well.name, 7) for well in group), _LONGEST_NAME)
        is_upright = longest < (width - AXIS_WIDTH) / len(group) - 1
        axis = DepthAxis(title, top, base, 5 if is_upright else longest + 2, _DEPTH / (base - top))
        key = parts.key_rows(_key(group, text), width)
        draw = partial(_draw, group, axis, key, width, is_upright)
        yield Picture(width, round(axis.end + 2 + KEY_ROW * len(key), 1), draw)


def _key(wells: Sequence[FieldWell], text: Text) -> list[KeyEntry]:
    met = [one for well in wells for one in well.penetrations]
    boxes = [(parts.flag_words("PAY", met, text), parts.OIL, "box")]
    if any("GAS" in one.strip for one in met):
        boxes.append((parts.flag_words("GAS", met, text), parts.GAS, "box"))
    boxes += [(text("study.key.WET"), parts.WET, "box"), (text("study.key.ROCK"), _ROCK, "box")]
    return boxes + contact_keys(wells, text)


def _draw(
    wells: Sequence[FieldWell], axis: DepthAxis, key: Key, width: float, upright: bool, sheet: Sheet
) -> None:
    axis.draw(sheet)
    sheet.rules([(AXIS_WIDTH - 1, y, width, y) for y in axis.y(axis.ticks)], ink.GRID, 0.35)
    pitch = (width - AXIS_WIDTH) / len(wells)
    half = min(0.33 * pitch, 5)
    for index, well in enumerate(wells):
        x = AXIS_WIDTH + pitch * (index + 0.5)
        if upright:
            sheet.text(x, 2, well.name, 7, bold=True, room=pitch)
        else:
            name = parts.fitted_name(well.name, 6, _LONGEST_NAME)
            sheet.text(x, axis.start - 1, name, 6.5, ink.INK, "left", upright=False, room=24)
        spans = [axis.y(np.array(extent([one])) - well.elevation) for one in well.penetrations]
        known = [span for span in spans if np.isfinite(span).all()]
        sheet.boxes([(x - half, top, x + half, base) for top, base in known], _ROCK)
        for one in well.penetrations:
            y = axis.y(one.strip["DEPTH"] - well.elevation)
            parts.draw_flags(sheet, one, y, x - half, x + half, parts.WET)
        sheet.rules([(x - half, top, x + half, top) for top, _ in known], ink.MUTED, 0.4)
        for name, depth in contacts_met(well):
            ends = [x - pitch / 2, x + pitch / 2]
            sheet.line(ends, axis.y(depth), parts.CONTACTS[name], 0.9, "dashed")
    parts.draw_key(sheet, key, axis.end + 2)
