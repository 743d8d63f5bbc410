"""The logs of a report, each with its tracks, scale and caption."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from petroreport.document.model import Block, Figure, Figures, LogFigure
from petroreport.document.photographs import with_photographs
from petroreport.figures.log.choice import choose_tracks
from petroreport.figures.log.depth_scale import EVERY_DEPTH, DepthScale, make_depth_scale
from petroreport.figures.log.header import header_height
from petroreport.figures.log.overview import overview
from petroreport.figures.log.pages import Log
from petroreport.messages.errors import refuse
from petroreport.quantities.units import METRES_PER
from petroreport.results.laminae import SAND_SHARE
from petroreport.results.minerals import minerals_used
from petroreport.views.track_maker import Tracks
from petroreport.views.tracks import Trace, Track
from petroreport.views.writer import Writer

_AROUND_LOG = 24.0  # millimetres of a page for a heading and a caption
_MOST_LOG_PAGES = 200
_WHOLE_FROM = 3  # m or ft; a shorter length of averaging is printed with a decimal
_RESULTS = ("VCL", "PHIT", "PHIE", "SW")
_WORTH_LEAVING_OUT = 30.0  # metres without a result; an eighth of a page at 1:1000
_LEVEL = 10  # degrees from horizontal
_NOTABLE = 10.0  # millimetres that such hole would take on a log of measured depth


def _log(
    w: Writer,
    key: str,
    tracks: Sequence[Track],
    scale: int | str | None,
    page: float,
    brief: bool,
    within: tuple[float, float] = EVERY_DEPTH,
) -> LogFigure:
    """Without a `scale`, a `brief` log gets the finest standard one that fits one `page`."""
    roll = make_depth_scale(w.result.well, scale, page, brief, within)
    if roll.length > _MOST_LOG_PAGES * min(page, w.paper.text_height):
        where = w.result.well.file.settings["report"].place("scale")
        raise refuse(where, "log_too_long", scale=scale, pages=_MOST_LOG_PAGES)
    maker, vertical = Tracks(w.result, w.text), _about_vertical_depth(w, roll)
    caption = [w.text(f"figure.{key}", scale=f"{roll.scale:g}"), *vertical, *_about_marks(w, roll)]
    caption += [*_about_ends(w, within), *_about_photographs(w, tracks, roll)]
    log = Log.of(
        w.result,
        tracks,
        roll,
        w.paper.text_width,
        zones=maker.make("zones").bars[0].spans,
        fitted=scale == "fit",
        caption=" ".join([w.text(f"figure.{key}_on_screen"), *vertical, *_about_ends(w, within)]),
        readout=_readout(maker),
    )
    _note_terms(w, log)
    return LogFigure(" ".join(caption), log)


def _interpreted_depths(w: Writer) -> tuple[float, float]:
    """Where results start and end. An end with little log beyond it is left open."""
    result = w.result
    known = [np.isfinite(result.columns[name]) for name in _RESULTS if result.has(name)]
    if not known or not (rows := np.any(known, axis=0) & result.in_zones).any():
        return EVERY_DEPTH
    top, base = result.depth[rows][[0, -1]].tolist()
    first, last = result.depth[result.in_zones][[0, -1]]
    least = _WORTH_LEAVING_OUT / METRES_PER[w.unit]
    return top if top - first > least else -np.inf, base if last - base > least else np.inf


def _about_ends(w: Writer, within: tuple[float, float]) -> list[str]:
    return [
        w.text(f"uninterpreted.{side}", depth=w.length(depth))
        for side, depth in zip(("above", "below"), within, strict=True)
        if np.isfinite(depth)
    ]


def _note_terms(w: Writer, log: Log) -> None:
    shown = (track.traces if track.name == "depth" else track.visible for track in log.tracks)
    w.terms.update([log.roll.axis.name], (trace.column for traces in shown for trace in traces))


def _readout(t: Tracks) -> list[Trace]:
    minerals = {x.column: t.text.mineral(name) for name, x in minerals_used(t.result).items()}
    traces = (t.trace(column, (0, 1), "") for column in ("VCL", "PHIE", "SW", "PERM", *minerals))
    return [replace(x, label=minerals.get(x.column, x.label)) for x in traces if x]


def _about_vertical_depth(w: Writer, roll: DepthScale) -> list[str]:
    if roll.axis.name == "MD":
        return []
    said = [w.text(f"figure.against_{roll.axis.name.lower()}")]
    zoned = (roll.axis.level_length(z.top, z.base, _LEVEL) for z in w.result.well.zones)
    length, height = map(sum, zip(*zoned, strict=True))
    if length * roll.per_unit > _NOTABLE:
        lengths = {"length": w.length(length, 0), "height": w.length(height, 0)}
        said.append(w.text("figure.level_hole", degrees=_LEVEL, **lengths))
    if roll.turns:
        said.append(w.text("figure.climbs"))
    return said


def _about_marks(w: Writer, roll: DepthScale) -> list[str]:
    marks = {"turns": roll.turns, "breaks": roll.stretches[1:]}
    return [w.text(f"figure.{key}") for key, drawn in marks.items() if drawn]


def _about_photographs(w: Writer, tracks: Sequence[Track], roll: DepthScale) -> list[str]:
    photographs = [photo for track in tracks for photo in track.photographs]
    shown = sum(
        any(photo.top < part.base and photo.base > part.top for part in roll.stretches)
        for photo in photographs
    )
    said = [w.text("photographs.stretched")] if shown else []
    if shown < len(photographs):
        said.append(w.text("photographs.left_out", count=len(photographs) - shown))
    return said


def long_log(w: Writer, length: float) -> LogFigure:
    """For a sheet of its own, with room for `length` millimetres of log."""
    tracks = with_photographs(w.result.well, choose_tracks(w.result, w.text)[0])
    scale = w.result.well.report.get("scale")  # `fit` speaks of the report's page
    return _log(w, "log", tracks, None if scale == "fit" else scale, length, brief=True)


def main_log(w: Writer, tracks: Sequence[Track]) -> Iterator[Block]:
    if any(track.visible for track in tracks) or "tracks" in w.result.well.report:
        page = w.paper.text_height - _AROUND_LOG - header_height(tracks)
        tracks = with_photographs(w.result.well, tracks)
        scale = w.result.well.report.get("scale")
        yield _log(w, "log", tracks, scale, page, brief=False, within=_interpreted_depths(w))


def supporting_log(w: Writer, tracks: Sequence[Track]) -> Iterator[Block]:
    if tracks:
        page = w.paper.text_height - _AROUND_LOG / 2 - header_height(tracks)
        yield _log(w, "supporting", tracks, None, page, brief=True, within=_interpreted_depths(w))


def overview_log(w: Writer, height: float) -> Iterator[Block]:
    """The whole evaluated interval as one small figure, `height` millimetres high."""
    if (small := overview(w.result, w.text, w.paper.text_width, height)) is None:
        return
    log, averaged = small
    _note_terms(w, log)
    caption = [w.text("figure.overview")]
    if w.result.has(SAND_SHARE):
        caption.append(w.text("laminae.overview"))
    if averaged:
        length = w.length(averaged, 0 if averaged >= _WHOLE_FROM else 1)
        caption.append(w.text("figure.overview_averaged", length=length))
    if log.roll.turns:
        caption.append(w.text("figure.climbs"))
    caption += _about_marks(w, log.roll)
    yield Figures((Figure(" ".join(caption), log.page(0, log.roll.length)),))
