"""Tables of what the rock is made of."""

from collections.abc import Iterator

import numpy as np

from petroreport.document.writer import Writer
from petroreport.figures.crossplots.choice import electrofacies_shapes
from petroreport.results.columns import CLAY_TYPES
from petroreport.results.interpretation import ZoneResult
from petroreport.results.zone_summary import weighted_mean
from petroreport.steps.pay import SPOKES
from petroreport.views.blocks import Table


def _mean(w: Writer, zone: ZoneResult, values: np.ndarray) -> float:
    return float(weighted_mean(values[zone.zone.rows], zone.cells.thickness))


def _zones_with(w: Writer, column: str) -> list[ZoneResult]:
    values = w.result.columns[column]
    return [zone for zone in w.result.results if np.isfinite(values[zone.zone.rows]).any()]


def mineral_means(w: Writer) -> Iterator[Table]:
    columns = w.result.columns
    volumes = [name for name in columns if name.startswith("V_") and w.result.has(name)]
    if not volumes:
        return
    zones = _zones_with(w, volumes[0])
    series = [w.words("zone", (w.text.zone(zone.zone.name) for zone in zones))]
    for name in (*volumes, "PHI_LITH", "PHI_SECONDARY"):
        if w.result.has(name):
            series.append(
                w.numbers(w.short(name), "%", (100 * _mean(w, z, columns[name]) for z in zones), 1)
            )
    if w.result.has("MISFIT"):
        series.append(
            w.numbers(w.short("MISFIT"), "", (_mean(w, z, columns["MISFIT"]) for z in zones), 2)
        )
    yield w.table("mineral_means", series)


def triangle_counts(w: Writer) -> Iterator[Table]:
    counts: dict[tuple[int, str], np.ndarray] = {}
    for zone, record in w.result.records("lithology"):
        if record.method.name != "triangles":
            continue
        chosen, outside = (w.result.columns[name][zone.rows] for name in ("TRIANGLE", "OUTSIDE"))
        for number, minerals in enumerate(record.details["triangles"], 1):
            key = number, " – ".join(w.text.mineral(mineral.name) for mineral in minerals)
            here = chosen == number
            counts[key] = counts.get(key, 0) + np.array([here.sum(), (outside[here] == 1).sum()])
    if counts:
        series = [
            w.numbers(w.short("TRIANGLE"), "", (number for number, _ in counts), 0),
            w.words("components", (names for _, names in counts)),
            w.numbers(w.text("head.levels"), "", (count[0] for count in counts.values()), 0),
            w.numbers(w.text("head.outside"), "", (count[1] for count in counts.values()), 0),
        ]
        yield w.table("triangles", series)


def clay_types(w: Writer) -> Iterator[Table]:
    if not w.result.has("CLAY_TYPE"):
        return
    zones, types = _zones_with(w, "CLAY_TYPE"), w.result.columns["CLAY_TYPE"]
    series = [
        w.words("zone", (w.text.zone(zone.zone.name) for zone in zones)),
        w.numbers(
            w.text("head.levels"), "", (np.isfinite(types[z.zone.rows]).sum() for z in zones), 0
        ),
    ]
    for code, name in enumerate(CLAY_TYPES):
        if (types == code).any():
            is_type = np.where(np.isnan(types), np.nan, types == code)
            shares = (100 * _mean(w, zone, is_type) for zone in zones)
            series.append(w.numbers(w.text(f"label.{name}"), "%", shares, 0))
    yield w.table("clay_types", series)


def electrofacies(w: Writer) -> Iterator[Table]:
    if shapes := electrofacies_shapes(w.result, w.text):
        spokes = (
            w.numbers(log.upper(), "", (lengths[index] for _, lengths in shapes), 3)
            for index, log in enumerate(SPOKES)
        )
        yield w.table("electrofacies", [w.words("interval", (name for name, _ in shapes)), *spokes])
