"""Those of the report's crossplots that have something to drag."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from petroreport.tune.edits.settings import Place
from petroreport.tune.edits.waterline import PIVOTS, WaterLine
from petroreport.tune.view.readings import Reading, handle_id, readings
from petroreport.tune.view.scene import Json, Scene
from petroreport.views import palette as ink
from petroreport.views.handles import Handle
from petroreport.views.plots import CROSSPLOTS, Axis, Cloud, Line, Mark, Plot

_ENDS = {"near": 0.01, "far": 0.45}  # the porosities between which the water line is held


def crossplots(scene: Scene) -> Iterator[Json]:
    # Ranked by their saved pay, or a drag could hand the water line to another zone half-way.
    zones = (replace(z, summary=scene.saved.zones.get(z.zone.name, z).summary) for z in scene.focus)
    result = replace(scene.result, results=tuple(zones))
    for kind in sorted(CROSSPLOTS.values(), key=lambda kind: (kind.name == "pickett", kind.order)):
        for plot in (
            kind.make(result, scene.text) if not kind.needs or result.has(*kind.needs) else ()
        ):
            if plot.runs and (points := [*readings(scene, plot.runs), *_water(scene, plot)]):
                yield _plot(scene, plot, points)


def _water(scene: Scene, plot: Plot) -> Iterator[Reading]:
    """The water line slides to set Rw and turns to set m, so no one step can declare it."""
    (zone, record), settings = plot.runs[0], scene.settings
    line = WaterLine.of(settings.result, settings.zones[zone.name])
    if plot.key != "pickett" or line is None:
        return
    at = {name: (line.resistivity(phi), phi) for name, phi in (PIVOTS | _ENDS).items()}
    handles = {"": Handle("water", at["far"], "", "100%", to=at["near"], meaning="param.rw")}
    saturation = settings.record(Place(zone.name, "saturation"))
    # An m that follows an expression would be lost by turning the line.
    if saturation and saturation.method.param("m") and saturation.number("m"):
        handles |= {
            x: Handle(f"water.{x}", at[x], "", "", meaning="tune.turn_line") for x in PIVOTS
        }
    for name, handle in handles.items():
        grip = scene.grip("water", settings.zones[zone.name], record, name)
        yield Reading(replace(handle, colour=ink.BLUE), grip, grip.target(settings, "rw").zone)


def _axis(axis: Axis) -> Json:
    return {"label": axis.label, "from": axis.span[0], "to": axis.span[1], "log": axis.logarithmic}


def _plot(scene: Scene, plot: Plot, points: list[Reading]) -> Json:
    cloud = next(layer for layer in plot.layers if isinstance(layer, Cloud))
    lines = (layer for layer in plot.layers if isinstance(layer, Line))
    marks = (layer for layer in plot.layers if isinstance(layer, Mark))
    (_, record), dragged = plot.runs[0], {tuple(point.declared.at) for point in points}
    return {
        "key": handle_id(record.part, plot.key, points[0].owner),
        "title": " · ".join(
            filter(None, (scene.text(f"{record.method.text_key}.title"), record.part))
        ),
        "x": _axis(plot.x),
        "y": _axis(plot.y),
        "xs": scene.arrays.add(cloud.x),
        "ys": scene.arrays.add(cloud.y),
        "groups": scene.groups(
            z for z in scene.focus if cloud.among is None or cloud.among[z.zone.rows].any()
        ),
        "lines": [
            {"points": np.c_[x.x, x.y].tolist(), "label": "", "dashed": x.style != "-"}
            for x in lines
        ],
        "marks": [
            {"x": m.at[0], "y": m.at[1], "label": m.words}
            for m in marks
            if tuple(m.at) not in dragged
        ],
        "handles": [point.handle(scene) for point in points],
        "caption": scene.text(f"figure.{plot.key}", **plot.values),
    }
