"""The report's own tracks, with the saved curves behind and the lines that can be dragged."""

from collections.abc import Callable
from dataclasses import asdict, replace

import numpy as np

from petroreport.app.edits.drags import Grip
from petroreport.app.edits.tops import Edge, touching
from petroreport.app.protocol import Json
from petroreport.app.tasks.comparisons import core_handles
from petroreport.app.tasks.fluids import contacts_on_the_log
from petroreport.app.view.display import Ends, holds
from petroreport.app.view.readings import Reading, columns_of, indicator_span
from petroreport.app.view.scene import Scene
from petroreport.app.view.stages import STAGES, stage_of
from petroreport.app.view.track_choice import (
    added_curves,
    made_track,
    offers,
    own_trace,
    track_with,
)
from petroreport.inputs.logs.resampling import GAP_STEPS, usual_step
from petroreport.inputs.well import Array, Zone
from petroreport.messages.language import WHOLE_WELL, pretty_unit
from petroreport.results.columns import CURVES, curve_column, family
from petroreport.views import palette as ink
from petroreport.views.named_curves import LOGARITHMIC_UNITS
from petroreport.views.numbers import plain
from petroreport.views.track_maker import TRACKS, Tracks, flagged_spans
from petroreport.views.tracks import Bar, Trace, Track


def shown_tracks(scene: Scene, lines: list[Reading]) -> list[Track]:
    maker, offered = scene.tracks, offers(scene, columns_of(lines))
    names = (name for name, offer in offered.items() if offer.is_shown)
    return [made_track(scene, maker, name) or _indicator(scene, name, lines) for name in names]


def log_view(scene: Scene, lines: list[Reading]) -> Json:
    maker, made = scene.tracks, shown_tracks(scene, lines)
    track_of = {line.column: track_with(made, line.column) for line in lines}
    return {
        "tracks": [
            track_view(scene, track, [line for line in lines if track_of[line.column] is track])
            for track in made
        ],
        "offered": [[name, *offer] for name, offer in offers(scene, columns_of(lines)).items()],
        "levels": _levels(scene),
        "depths": [_trace(scene, trace) for trace in _vertical_depth(maker)],
        "flags": [_bar(scene, bar) for bar in _flags(scene, maker)],
        "limits": limits_of(scene),
    }


def limits_of(scene: Scene) -> list[Json]:
    zones = scene.result.well.zones
    return [_limit(scene, zone, edge) for zone in zones for edge in _edges(scene, zone)]


def _levels(scene: Scene) -> list[Json]:
    """What is dragged up and down one track: the core's shift, and the contacts."""
    is_whole = scene.stage not in STAGES
    levels = list(core_handles(scene)) if is_whole or scene.stage == "porosity" else []
    if is_whole or scene.stage == stage_of("contacts"):
        levels += contacts_on_the_log(scene)
    return levels


def _vertical_depth(maker: Tracks) -> list[Trace]:
    """It is printed under each measured depth."""
    column = "TVDSS" if maker.result.has("TVDSS") else "TVD"
    trace = maker.trace(column, (0, 1), ink.MUTED, "hidden")
    return [trace] if trace else []


def _indicator(scene: Scene, column: str, lines: list[Reading]) -> Track:
    """For a curve that has a line to drag, and is on no track."""
    span = indicator_span(scene, column, [line for line in lines if line.column == column])
    values, unit = scene.result.columns[column], curve_column(column).unit
    is_log = unit in LOGARITHMIC_UNITS
    trace = Trace(column, scene.short(column), unit, values, *span, ink.GREEN, "solid", is_log)
    return Track(column, scene.text("tune.indicator"), 25.0, (trace,))


def _holding(trace: Trace, values: list[float]) -> Ends:
    """The track's scale, with whole fifths or decades added until it holds these values."""
    ends = trace.left, trace.right
    if holds(ends, values):
        return ends
    low, high = sorted(ends)
    places = np.array(values)
    if trace.logarithmic:
        low, high = _widened(np.log10(low), np.log10(high), np.log10(places), step=1)
        low, high = 10.0**low, 10.0**high
    else:
        low, high = _widened(low, high, places, step=(high - low) / 5)
    low, high = round(float(low), 9), round(float(high), 9)
    return (low, high) if trace.left < trace.right else (high, low)


def _widened(low: float, high: float, places: Array, step: float) -> Ends:
    steps_down = max(np.ceil((low - places.min()) / step), 0)
    steps_up = max(np.ceil((places.max() - high) / step), 0)
    return low - step * steps_down, high + step * steps_up


def scale_name(track: Track, trace: Trace) -> str:
    """Curves that are drawn on one scale keep sharing it: it is named after the first of them."""
    scale = trace.left, trace.right, trace.unit
    sharing = (other for other in track.traces if (other.left, other.right, other.unit) == scale)
    return f"track/{track.name}/{next(sharing, trace).column}"


def _rescaler(scene: Scene, track: Track, lines: list[Reading]) -> Callable[[Trace], Trace]:
    places: dict[str, list[float]] = {}
    for line in lines:
        if trace := own_trace(track, line.column):
            places.setdefault(scale_name(track, trace), []).append(line.value)

    def rescaled(trace: Trace) -> Trace:
        name = scale_name(track, trace)
        held = places.get(name, [])
        left, right = scene.display.scale(name, _holding(trace, held), held)
        return replace(trace, left=float(left), right=float(right))

    return rescaled


def track_view(scene: Scene, track: Track, lines: list[Reading]) -> Json:
    def edge(value: Trace | float) -> str | float:
        return scene.arrays.add(rescaled(value).position()) if isinstance(value, Trace) else value

    rescaled, traces = _rescaler(scene, track, lines), track.visible
    result = own_trace(track, TRACKS[track.name].column) if track.name in TRACKS else None
    saved = scene.saved.result.columns.get(result.column) if result else None
    if (
        result
        and saved is not None
        and scene.has_saved_depths
        and not np.array_equal(saved, result.values, equal_nan=True)
    ):
        label = scene.text("tune.saved_curve")
        saved_trace = replace(result, label=label, values=saved, colour=ink.MUTED)
        traces.insert(traces.index(result), saved_trace)
    drawn = [_trace(scene, rescaled(t)) | {"scale": scale_name(track, t)} for t in traces]
    scales = {t.column: one["x"] for t, one in zip(traces, drawn, strict=True)}
    return {
        "key": track.name,
        "title": track.title,
        "width": track.width,
        # A row is kept for the saved curve, so that the log does not shift when that comes.
        "spareRows": 1 if result and len(traces) == len(track.visible) else 0,
        "traces": drawn,
        "added": added_curves(scene, track.name),
        "shades": [
            {"left": edge(s.left), "right": edge(s.right), "colour": s.colour, "label": s.label}
            for s in track.shades
        ],
        "spectra": [
            {
                "edges": rescaled(spectrum.across).position(spectrum.edges).tolist(),
                "colours": spectrum.colours,
                "levels": [scene.arrays.add(levels) for levels in spectrum.levels],
            }
            for spectrum in track.spectra
        ],
        "handles": [
            line.handle(scene)
            | {
                "scale": scales[line.column],
                "spans": [[z.zone.top, z.zone.base] for z in line.zones],
            }
            for line in lines
        ],
    }


def _trace(scene: Scene, trace: Trace) -> Json:
    is_someone_elses = trace.depth is not None and trace.style == "dashed"
    return {
        "column": trace.column,
        "label": trace.label,
        "isBehind": is_someone_elses or trace.label == scene.text("tune.saved_curve"),
        "unit": pretty_unit(trace.unit),
        "x": {"from": trace.left, "to": trace.right, "log": trace.logarithmic},
        "colour": trace.colour,
        "style": trace.style,
        "decimals": curve_column(trace.column).decimals if family(trace.column) in CURVES else 3,
        "values": scene.arrays.add(trace.values),
        "depth": None if trace.depth is None else scene.arrays.add(trace.depth),
        "maxGap": None if trace.depth is None else GAP_STEPS * usual_step(trace.depth),
    }


def _flags(scene: Scene, tracks: Tracks) -> list[Bar]:
    """Saved pay is always there, so that the tracks do not shift at the first change."""
    bars, saved = list(tracks.make("flags").bars), scene.saved.result
    if saved.has("PAY"):
        labels = [bar.label for bar in bars]
        pay = scene.text("flag.PAY")
        at = labels.index(pay) + 1 if pay in labels else len(bars)
        if scene.display.kept.get("pay", [None])[0] is not saved:
            scene.display.kept["pay"] = saved, flagged_spans(saved, "PAY")
        bars.insert(
            at, Bar(scene.text("tune.saved_pay"), ink.GRID_STRONG, scene.display.kept["pay"][1])
        )
    return bars


def _bar(scene: Scene, bar: Bar) -> Json:
    ends = np.array([(span.top, span.base) for span in bar.spans]).ravel()
    colours = [span.colour or bar.colour for span in bar.spans]
    is_plain = set(colours) <= {bar.colour}
    return {
        "label": bar.label,
        "colour": bar.colour,
        "spans": scene.arrays.add(ends),
        "colours": None if is_plain else colours,
    }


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
        "grip": asdict(Grip("limit", zone.name, name=edge)),
    }
