"""Where the wells are, and maps of the main formation."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from petroreport.document.field.correlation import section_lines
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Figure, Figures, Section
from petroreport.figures.field.contours import FEWEST_WELLS
from petroreport.figures.field.property_map import Post, PropertyMap
from petroreport.figures.field.well_map import map_caption, map_of
from petroreport.results.field.positions import Chart, Placed
from petroreport.results.field.wells import FLUIDS, FieldWell, meetings
from petroreport.views import palette as ink
from petroreport.views.blocks import Paragraph
from petroreport.views.numbers import fixed

_LOCATION_HEIGHT, _PROPERTY_HEIGHT = 135.0, 92.0  # millimetres
_HEADING, _CAPTION = 32.0, 11.0  # millimetres, of the section's opening words and under each map
_MOST_MAPS = 4
_FEWEST_POSTED = 3
_MOST_ON_SMALL_MAP = 40  # wells; more need the width of the page


class _Mapped(NamedTuple):
    key: str
    colour: str
    decimals: int


_MAPPED = (
    _Mapped("TOP", ink.BLUE, 0),
    _Mapped("PAY", ink.GREEN, 1),
    _Mapped("PHIE", ink.ORANGE, 1),
    _Mapped("HCPT", ink.PURPLE, 2),
)
_MAPPED_BY_FLUID = (
    _Mapped("TOP", ink.BLUE, 0),
    _Mapped("PHIE", ink.ORANGE, 1),
    _Mapped("GAS_PAY", ink.GAS, 1),
    _Mapped("GAS", ink.GAS, 2),
    _Mapped("OIL_PAY", ink.OIL, 1),
    _Mapped("OIL", ink.OIL, 2),
)


def location_maps(w: FieldWriter) -> Iterator[Block]:
    text, positions, zone = w.text, w.study.positions, w.study.zone
    drawn = [x for i, x in enumerate(positions.charts[:_MOST_MAPS]) if not i or len(x.wells) > 1]
    shown = {id(chart) for chart in drawn}
    elsewhere = [p.well for c in positions.charts if id(c) not in shown for p in c.wells]
    absent = {"unplaced": positions.unplaced, "elsewhere": elsewhere, "astray": positions.astray}
    said = [text("study.map.systems")] if len(positions.charts) > 1 else []
    said += [
        text(f"study.map.{key}", wells=w.names(wells)) for key, wells in absent.items() if wells
    ]
    if not drawn:
        said = [text("study.map.none")]
    if said:
        yield Paragraph(" ".join(said))
    lines = [line for line in section_lines(w) if line[0]]
    for chart in drawn:
        picture = map_of(chart, zone, text, w.paper.text_width, _LOCATION_HEIGHT, lines)
        pathless = [p.well for p in chart.wells if _is_deviated(p.well) and not p.well.course]
        about = text("study.map.pathless", wells=w.names(pathless)) if pathless else ""
        yield w.figure(picture, map_caption(chart, zone, w.study.unit, text), about)


def _is_deviated(well: FieldWell) -> bool:
    return any(one.is_off_vertical for one in well.penetrations)


def maps_section(w: FieldWriter) -> Section:
    blocks = (block for chart in w.study.positions.charts[:1] for block in _maps(w, chart))
    return w.section("maps", blocks, zone=w.text.zone(w.study.zone))


def _maps(w: FieldWriter, chart: Chart) -> Iterator[Block]:
    text = w.text
    mapped = _MAPPED_BY_FLUID if _has_gas_and_oil(w) else _MAPPED
    maps = {one.key: found for one in mapped if (found := _map(w, chart, one))}
    if not maps:
        return
    has_contours = any(one.levels.size for one in maps.values())
    how = "contours" if has_contours else "no_contours"
    said = [text("study.maps.intro"), text(f"study.maps.{how}", fewest=FEWEST_WELLS)]
    if any(np.isnan(post.value) for one in maps.values() for post in one.posts):
        said.append(text("study.maps.at_least"))
    yield Paragraph(" ".join(said), leads_on=True)
    across = 2 if len(chart.wells) <= _MOST_ON_SMALL_MAP else 1
    width = (w.paper.text_width - 6) / 2 if across == 2 else w.paper.text_width
    rows = math.ceil(len(maps) / 2) if across == 2 else 1  # that share a page
    height = min(_PROPERTY_HEIGHT, (w.paper.text_height - _HEADING) / rows - _CAPTION)
    figures = [
        Figure(_caption(w, key, one), one.picture(width, height)) for key, one in maps.items()
    ]
    for start in range(0, len(figures), across):
        yield Figures(tuple(figures[start : start + across]))


def _has_gas_and_oil(w: FieldWriter) -> bool:
    """As the analyst has stated them. Gas that is only guessed at gets no map of its own."""
    paying = [one for _, one in meetings(w.study.wells, w.study.zone) if one.has_pay]
    has_both = all(any(one.holds(fluid) for one in paying) for fluid in FLUIDS)
    return has_both and all(one.is_fluid_given for one in paying)


def _caption(w: FieldWriter, key: str, drawn: PropertyMap) -> str:
    said = w.text(f"study.maps.caption.{key}", zone=w.text.zone(w.study.zone))
    is_any_above = any(post.value < 0 for post in drawn.posts)
    return f"{said} {w.text('study.above_is_negative')}" if is_any_above else said


def _map(w: FieldWriter, chart: Chart, mapped: _Mapped) -> PropertyMap | None:
    posts = [post for one in chart.wells if (post := _post(one, w.study.zone, mapped))]
    if len(posts) < _FEWEST_POSTED or all(post.value == 0 for post in posts):
        return None
    title = w.text(f"study.maps.title.{mapped.key}", unit=w.study.unit)
    return PropertyMap(chart, w.study.zone, posts, title, mapped.colour, w.text)


def _post(placed: Placed, formation: str, mapped: _Mapped) -> Post | None:
    """Of the well's first penetration."""
    if not (met := placed.well.within(formation)):
        return None
    one = met[0]
    if mapped.key == "TOP":
        value = one.top - placed.well.elevation
    elif mapped.key == "PHIE":
        value = 100 * one.means["PHIE"].value if "PHIE" in one.means else np.nan
    else:
        value = one.thickness.get(mapped.key, np.nan)
    if not np.isfinite(value):
        return None
    words = fixed(value, mapped.decimals)
    if mapped.key not in ("TOP", "PHIE") and one.may_lack_pay:
        return Post(placed, np.nan, f"≥{words}")
    return Post(placed, value, words)
