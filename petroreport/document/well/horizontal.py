"""The summary of a horizontal well, whose hole measures lengths of reservoir and no thickness."""

from collections.abc import Iterator

import numpy as np

from petroreport.document.well import sentences
from petroreport.inputs.well import Array, Mask
from petroreport.results.thickness import bed_thickness, vertical_depth
from petroreport.results.totals import is_measurable
from petroreport.steps.contacts.methods import Contacts
from petroreport.views import palette as ink
from petroreport.views.hydrocarbon import gas_bearing
from petroreport.views.numbers import fixed, share_of
from petroreport.views.plots import Area, Axis, Key, Label, Layer, Line, Plot
from petroreport.views.writer import Writer

_ROOM_ABOVE, _ROOM_BELOW = 0.22, 0.1  # shares of the hole's range of depth; names go above it
_LEAST_RANGE = 4.0  # metres or feet, so that a level hole's wobble is not blown up
_NAME_SIZE, _LETTER_WIDTH = 6.6, 1.25  # points, millimetres


def _datum(w: Writer) -> str:
    return "TVDSS" if "TVDSS" in w.result.columns else "TVD"


def longest_stretch(w: Writer) -> Iterator[str]:
    longest = bed_thickness(w.result.columns["PAY"] == 1, w.result.depth).max()
    if w.totals["PAY"] - longest > 1:
        yield w.text("horizontal.longest", length=w.length(longest, 0))


def extent(w: Writer) -> Iterator[str]:
    """What was evaluated, how much of that counts, and how little depth it spans."""
    yield from sentences.scope(w)
    part = "PAY" if w.shows_pay and w.is_about_pay else "NET"
    if is_measurable(w.totals[part]):
        share = share_of(w.totals[part], w.totals["GROSS"])
        yield w.text(f"horizontal.share.{part}", share=share)
    top, base = sentences.vertical_extent(w, _datum(w))
    yield w.text(
        f"horizontal.{_datum(w)}", span=w.length(base - top), top=fixed(top, 1), base=w.length(base)
    )


def path_plot(w: Writer, millimetres_high: float) -> Plot:
    """The hole from the side, through its zones, coloured by what it is in."""
    zones, datum = sentences.evaluated_zones(w), _datum(w)
    start, end = zones[0].zone.top, zones[-1].zone.base
    top, base = sentences.vertical_extent(w, datum)
    height = max(base - top, _LEAST_RANGE)
    contacts = _contacts(w, top - height, base + height)
    top, base = min([top, *contacts.values()]), max([base, *contacts.values()])
    depths = base + _ROOM_BELOW * height, top - _ROOM_ABOVE * max(base - top, height)
    layers: list[Layer] = [*_zone_bands(w, (start, end), depths), *_hole(w)]
    for name, level in contacts.items():
        layers.append(Line((start, end), (level, level), 0.7, "--", ink.PURPLE))
        ends = (start + 0.1 * (end - start), level), (end, level)
        layers.append(Label(ends[0], name, colour=ink.PURPLE, along=ends))
    x = Axis(f"{w.text('horizontal.measured_depth')} ({w.unit})", (start, end))
    w.terms.add(datum)
    y = Axis(f"{datum} ({w.unit})", depths)
    return Plot("hole_path", x, y, layers, size=(w.paper.text_width, millimetres_high))


def _contacts(w: Writer, highest: float, lowest: float) -> dict[str, float]:
    """Those that lie near enough to the hole to be drawn with it, by label."""
    given = (found.levels for _, _, found in w.result.found(Contacts))
    return {
        f"{w.text(f'fluids.short.{name}')} {fixed(level, 1)}": level
        for levels in given
        for name, level in levels.items()
        if highest <= level <= lowest
    }


def _zone_bands(
    w: Writer, along: tuple[float, float], depths: tuple[float, float]
) -> Iterator[Layer]:
    millimetres_per_unit = w.paper.text_width / (along[1] - along[0])
    foot, head = depths
    for index, zone in enumerate(x.zone for x in sentences.evaluated_zones(w)):
        ends = np.array([zone.top, zone.base])
        yield Area(ends, np.full(2, head), ink.ZONE_TINTS[index % 2], 0.8, foot)
        name = w.text.zone(zone.name)
        if len(name) * _LETTER_WIDTH < np.ptp(ends) * millimetres_per_unit:
            yield Label((float(ends.mean()), head + 0.06 * (foot - head)), name, size=_NAME_SIZE)


def _hole(w: Writer) -> Iterator[Layer]:
    result, key = w.result, []
    yield Line(result.depth, result.columns[_datum(w)], 0.8, colour=ink.MUTED)
    pay, net = (result.columns.get(name, result.depth * np.nan) == 1 for name in ("PAY", "NET"))
    gas = gas_bearing(result)
    kinds = (
        ("net" if w.is_about_pay else "reservoir", net & ~pay, ink.NET),
        ("pay", pay & ~gas, ink.GREEN),
        ("gas", pay & gas, ink.RED),
    )
    for name, rows, colour in kinds:
        if rows.any():
            yield Line(*_stretches(w, rows), 2.6, colour=colour)
            key.append((w.text(f"horizontal.key.{name}"), colour, "s"))
    yield Key([*key, (w.text("horizontal.key.other"), ink.MUTED, "s")])


def _stretches(w: Writer, rows: Mask) -> tuple[Array, Array]:
    """From the top of each sample to its base, with a gap wherever a sample is not among them."""
    data, along = w.result.well.data, []
    for zone in w.result.results:
        edges = np.column_stack([zone.cells.top, zone.cells.base])
        along.append(np.where(rows[zone.zone.rows, None], edges, np.nan).ravel())
        along.append(np.array([np.nan]))
    measured = np.concatenate(along)
    floor = float(data.info["elevation"]) if _datum(w) == "TVDSS" else 0.0
    return measured, vertical_depth(data, measured) - floor
