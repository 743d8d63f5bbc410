"""The report's own tracks, with the saved curves behind and the lines that can be dragged."""

from dataclasses import replace

import numpy as np

from petroreport.inputs.well import Zone
from petroreport.language import WHOLE_WELL, pretty_unit
from petroreport.results.columns import CURVES, curve_column, family
from petroreport.results.thickness import GAP_STEPS, median_step
from petroreport.tune.edits.drags import Grip
from petroreport.tune.edits.tops import Edge, touching
from petroreport.tune.view.readings import Reading, indicator_span
from petroreport.tune.view.scene import Json, Scene
from petroreport.views import palette as ink
from petroreport.views.numbers import plain
from petroreport.views.track_maker import TRACKS, Tracks, flagged_spans
from petroreport.views.tracks import Bar, Trace, Track

_LOGS = ("resistivity", "density-neutron")
_RESULTS = {
    name: kind.column for column in CURVES for name, kind in TRACKS.items() if kind.column == column
}
_SAVED = "#e58f86"


def log_view(scene: Scene, lines: list[Reading]) -> Json:
    tracks = Tracks(scene.result, scene.text)
    indicators = dict.fromkeys(
        line.column for line in lines if line.column not in _RESULTS.values()
    )
    made = [] if "GR" in indicators else [tracks.make("gr")]
    made += [_indicator_track(scene, column, lines) for column in indicators]
    made += [tracks.make(name) for name in _LOGS]
    made += [_result_track(scene, tracks, name, lines) for name in _RESULTS]
    return {
        "tracks": [_track(scene, track, lines) for track in made if track.visible],
        "flags": [_bar(scene, bar) for bar in _flags(scene, tracks)],
        "limits": [
            _limit(scene, zone, edge)
            for zone in scene.result.well.zones
            for edge in _edges(scene, zone)
        ],
    }


def _indicator_track(scene: Scene, column: str, lines: list[Reading]) -> Track:
    span = indicator_span(scene, column, [line for line in lines if line.column == column])
    values, unit = scene.result.columns[column], curve_column(column).unit
    trace = Trace(
        column, scene.short(column), unit, values, *span, ink.GREEN, "solid", column == "RT"
    )
    return Track(f"indicator-{column}", scene.text("tune.indicator"), 34.0, (trace,))


def _result_track(scene: Scene, tracks: Tracks, name: str, lines: list[Reading]) -> Track:
    column, track = _RESULTS[name], tracks.make(name)
    own = next((trace for trace in track.traces if trace.column == column), None)
    if own is None:
        return replace(track, traces=())
    highest = max((line.value for line in lines if line.column == column), default=0.0)
    if column == "PHIE" and highest > own.left:
        track = tracks.make(name, {column: (float(np.ceil(highest * 10 + 0.5) / 10), 0.0)})
        own = next(trace for trace in track.traces if trace.column == column)
    saved = scene.saved.result.columns.get(column)
    if saved is None or np.array_equal(saved, own.values, equal_nan=True):
        return track
    ghost = replace(own, label=scene.text("tune.saved_curve"), values=saved, colour=_SAVED)
    return replace(track, traces=(ghost, *track.traces))


def _track(scene: Scene, track: Track, lines: list[Reading]) -> Json:
    def edge(value: Trace | float) -> str | float:
        return scene.arrays.add(value.position()) if isinstance(value, Trace) else value

    # A row of the head is kept for the saved curve, so that the log does not shift when it comes.
    has_saved = track.visible[0].colour == _SAVED
    column = _RESULTS.get(track.name, track.name.removeprefix("indicator-"))
    scaled = next((trace for trace in track.traces if trace.column == column), track.visible[-1])
    return {
        "key": track.name,
        "title": track.title,
        "width": track.width,
        "x": {"from": scaled.left, "to": scaled.right, "log": scaled.logarithmic},
        "rows": len(track.visible) + (track.name in _RESULTS and not has_saved),
        "traces": [_trace(scene, trace) for trace in track.visible],
        "shades": [
            {"left": edge(shade.left), "right": edge(shade.right), "colour": shade.colour}
            for shade in track.shades
        ],
        "handles": [
            line.handle(scene) | {"spans": [[z.zone.top, z.zone.base] for z in line.zones]}
            for line in lines
            if line.column == column
        ],
    }


def _trace(scene: Scene, trace: Trace) -> Json:
    return {
        "label": trace.label,
        "unit": pretty_unit(trace.unit),
        "x": {"from": trace.left, "to": trace.right, "log": trace.logarithmic},
        "colour": trace.colour,
        "style": trace.style,
        "decimals": curve_column(trace.column).decimals if family(trace.column) in CURVES else 3,
        "values": scene.arrays.add(trace.values),
        "depth": None if trace.depth is None else scene.arrays.add(trace.depth),
        "maxGap": None if trace.depth is None else GAP_STEPS * median_step(trace.depth),
    }


def _flags(scene: Scene, tracks: Tracks) -> list[Bar]:
    """Saved pay is always there, so that the tracks do not shift at the first change."""
    bars, saved = list(tracks.make("flags").bars), scene.saved.result
    if saved.has("PAY"):
        labels = [bar.label for bar in bars]
        pay = scene.text("flag.PAY")
        at = labels.index(pay) + 1 if pay in labels else len(bars)
        bars.insert(at, Bar(scene.text("tune.saved_pay"), _SAVED, flagged_spans(saved, "PAY")))
    return bars


def _bar(scene: Scene, bar: Bar) -> Json:
    ends = np.array([(span.top, span.base) for span in bar.spans]).ravel()
    return {"label": bar.label, "colour": bar.colour, "spans": scene.arrays.add(ends)}


def _edges(scene: Scene, zone: Zone) -> tuple[Edge, ...]:
    """A base that is another zone's top is dragged as that top."""
    if zone.name == WHOLE_WELL or zone.base <= zone.top:
        return ()
    return ("top",) if touching(scene.result.well, zone, "base") else ("top", "base")


def _limit(scene: Scene, zone: Zone, edge: Edge) -> Json:
    depth = getattr(zone, edge)
    return {
        "id": f"{edge}:{zone.name}",
        "y": depth,
        "label": plain(depth, 7),
        "tip": scene.text(f"tune.tip.{edge}", zone=zone.name),
        "colour": ink.INK,
        "grip": Grip("limit", zone.name, name=edge).as_json(),
    }
