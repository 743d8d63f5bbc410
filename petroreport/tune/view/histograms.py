"""A histogram for each curve that has a line to drag."""

import numpy as np

from petroreport.tune.view.readings import Reading, indicator_span
from petroreport.tune.view.scene import Json, Scene

_BINS = 50
_SPANS = {"VCL": (0.0, 1.0), "PHIE": (0.0, 0.4), "SW": (0.0, 1.0), "PERM": (0.01, 10_000.0)}


def histograms(scene: Scene, lines: list[Reading]) -> list[Json]:
    columns = dict.fromkeys(line.column for line in lines)
    return [
        _histogram(scene, column, [line for line in lines if line.column == column])
        for column in columns
    ]


def _histogram(scene: Scene, column: str, lines: list[Reading]) -> Json:
    low, high = _SPANS.get(column) or indicator_span(scene, column, lines)
    axis = scene.axis(column, low, max(high, *(line.value for line in lines)))
    edges = (np.geomspace if axis["log"] else np.linspace)(low, axis["to"], _BINS + 1)
    zones = list({zone.zone.name: zone for line in lines for zone in line.zones}.values())
    values = scene.result.columns[column]
    counts = np.array([np.histogram(scene.values_in(values, [z]), edges)[0] for z in zones])
    totals = counts.sum(axis=0)
    # Results pile up at 0 and 1, where they are limited; those two bars may run off the top.
    tallest = max(totals[1:-1].max(), totals.max() / 8, 1)
    return {
        "key": column,
        "title": scene.short(column),
        "x": axis,
        "y": {"label": scene.text("chart.samples"), "from": 0, "to": 1.3 * float(tallest)},
        "xs": scene.arrays.add(values),
        "groups": scene.groups(zones),
        "edges": edges.tolist(),
        "counts": counts.tolist(),
        "handles": [line.handle(scene) for line in lines],
    }
