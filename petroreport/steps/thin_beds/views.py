"""The laminae as a track, Thomas and Stieber's diagram, and the sand beside the whole rock."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.plugin import (
    Axis,
    Cloud,
    Interpretation,
    Label,
    Layer,
    Line,
    Mark,
    Paragraph,
    Plot,
    Shade,
    Table,
    Text,
    Tracks,
    Writer,
    column_label,
    palette,
    weighted_mean,
)
from petroreport.steps.thin_beds import has_laminae

_LAMINATED_LINES = (0.2, 0.4, 0.6, 0.8)

EndPoints = tuple[float, float, float]  # the porosity of sand and of shale; Vcl of filled sand


def laminae_track(t: Tracks) -> Iterator[Any]:
    if has_laminae(t.result) and (shale := t.trace("V_LAMINATED", (0, 1), palette.MUTED)):
        yield from (shale, Shade(0.0, shale, palette.SHALE), Shade(shale, 1.0, palette.SAND))
        yield t.trace("PHI_SAND", (0.5, 0), palette.INK)


def saturation_of_the_sand(t: Tracks) -> Iterator[Any]:
    if has_laminae(t.result):
        yield t.trace("SW_SAND", (1, 0), palette.RED, like="SW")


def diagrams(result: Interpretation, text: Text) -> Iterator[Plot]:
    """One for each set of end points."""
    zones_of: dict[EndPoints, list[Any]] = {}
    for zone, record in result.records("thin_beds"):
        sand, shale = record.number("phi_sand"), record.number("phi_shale")
        if sand is not None and shale is not None:
            ends = sand, shale, record.number("vcl_dispersed") or sand
            zones_of.setdefault(ends, []).append(zone)
    for ends, zones in zones_of.items():
        cloud = Cloud(result.columns["VCL"], result.columns["PHIT"], result.rows_of(zones))
        highest = np.ceil(10 * (ends[0] + (1 - ends[0]) * ends[1]) + 0.3) / 10
        x = Axis(column_label(text, "VCL"), (-0.03, 1.03))
        y = Axis(column_label(text, "PHIT"), (0, float(highest)))
        yield Plot("thomas-stieber", x, y, [cloud, *_diagram(ends, text)])


def _diagram(ends: EndPoints, text: Text) -> Iterator[Layer]:
    phi_sand, phi_shale, when_filled = ends
    sand, shale = (0.0, phi_sand), (1.0, phi_shale)
    filled = when_filled, phi_sand * phi_shale
    replaced = 1 - phi_sand, phi_sand + (1 - phi_sand) * phi_shale
    outline = np.array([sand, filled, shale, sand, replaced, shale])
    yield Line(outline[:, 0], outline[:, 1], 0.7)
    for share in _LAMINATED_LINES:
        corners = (1 - share) * np.array([filled, sand, replaced]) + share * np.array(shale)
        yield Line(corners[:, 0], corners[:, 1], 0.4, "--", palette.MUTED)
        yield Label((corners[0, 0], corners[0, 1]), f"{share:g}", (3, -5), 5.6, palette.MUTED)
    yield Mark(sand, text("laminae.sand"), (4, 7))
    yield Mark(shale, text("laminae.shale"), (-4, -9))
    yield Mark(filled, text("laminae.dispersed"), (-5, 0))
    yield Mark(replaced, text("laminae.structural"))


def sentence(w: Writer) -> Iterator[str]:
    if has_laminae(w.result) and w.result.has("NET"):
        zones = [zone.name for zone, _ in w.result.records("thin_beds")]
        is_everywhere = len(zones) == len(w.zones_with("NET"))
        yield w.text("laminae.summary" if is_everywhere else "laminae.summary_in", zones=zones)


def section(w: Writer) -> Iterator[Paragraph | Table]:
    if not has_laminae(w.result):
        return
    zones, columns = w.zones_with("V_LAMINATED"), w.result.columns
    sands = [w.result.thickness_in([zone]) * columns["NET_SAND_SHARE"] for zone in zones]
    series = [
        w.zone_names(zones),
        *w.zone_means(("V_LAMINATED",), zones),
        w.numbers(w.text("head.laminae_sand"), w.unit, map(np.nansum, sands), 1),
        *w.zone_means(("PHIT",), zones),
        w.numbers(w.short("PHI_SAND"), "%", _percents(columns["PHI_SAND"], sands), 1),
    ]
    if w.result.has("SW_SAND"):
        pores = [sand * columns["PHI_SAND"] for sand in sands]
        means = (np.exp(weighted_mean(np.log(columns["RT_SAND"]), sand)) for sand in sands)
        series.append(w.numbers(w.short("RT_SAND"), "ohm.m", means, None))
        series.append(w.numbers(w.short("SW_SAND"), "%", _percents(columns["SW_SAND"], pores), 1))
    if w.result.has("SW_SAND", "PAY", "SW", "PHIE"):
        in_bulk = columns["PAY"] * columns["PHIE"] * (1 - columns["SW"])
        by_bulk = (np.nansum(in_bulk * w.result.thickness_in([zone])) for zone in zones)
        series.append(w.zone_figure("HCPT", (zone.summary["HCPT"] for zone in zones)))
        series.append(w.numbers(w.text("head.laminae_bulk"), w.unit, by_bulk, 2))
    yield Paragraph(w.text("laminae.intro"), leads_on=True)
    yield w.table("thin_beds", series)


def _percents(values: Any, weights: list[Any]) -> Iterator[float]:
    return (100 * weighted_mean(values, weight) for weight in weights)
