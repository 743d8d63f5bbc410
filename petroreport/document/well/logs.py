"""The logs of a report, each with its tracks, scale and caption."""

from collections.abc import Iterator, Sequence

from petroreport.document.model import Block, Figure, Figures, LogFigure
from petroreport.errors import refuse
from petroreport.figures.log.depth_scale import make_depth_scale
from petroreport.figures.log.header import header_height
from petroreport.figures.log.overview import overview
from petroreport.figures.log.pages import Log
from petroreport.views.track_maker import Tracks
from petroreport.views.tracks import Track
from petroreport.views.writer import Writer

_AROUND_LOG = 24.0  # millimetres of a page for a heading and a caption
_MOST_LOG_PAGES = 200
_SUPPORTING_DEPTH = 240.0  # millimetres
_OVERVIEW_HEIGHT = 95.0


def _log(
    w: Writer, key: str, tracks: Sequence[Track], scale: int | str | None, page: float
) -> LogFigure:
    roll = make_depth_scale(w.result.well, scale, page, brief=key == "supporting")
    if roll.length > _MOST_LOG_PAGES * page:
        where = w.result.well.file.settings["report"].place("scale")
        message = f"at 1:{scale} the log would take over {_MOST_LOG_PAGES} pages"
        raise refuse(where, message, "Give a larger number, or 'fit'.")
    shown = (track.traces if track.name == "depth" else track.visible for track in tracks)
    w.terms.update(["MD"], (trace.column for traces in shown for trace in traces))
    caption = w.text(f"figure.{key}", scale=f"{roll.scale:g}")
    if len(roll.stretches) > 1:
        caption += " " + w.text("figure.breaks")
    zones = Tracks(w.result, w.text).make("zones").bars[0].spans
    return LogFigure(
        caption, Log(w.result, tracks, roll, w.paper.text_width, zones, scale == "fit")
    )


def main_log(w: Writer, tracks: Sequence[Track]) -> Iterator[Block]:
    if any(track.visible for track in tracks) or "tracks" in w.result.well.report:
        page = w.paper.text_height - _AROUND_LOG - header_height(tracks)
        yield _log(w, "log", tracks, w.result.well.report.get("scale"), page)


def supporting_log(w: Writer, tracks: Sequence[Track]) -> Iterator[Block]:
    if tracks:
        yield _log(w, "supporting", tracks, None, _SUPPORTING_DEPTH)


def overview_log(w: Writer, height: float = _OVERVIEW_HEIGHT) -> Iterator[Block]:
    """The whole evaluated interval as one small figure, `height` millimetres high."""
    if (small := overview(w.result, w.text, w.paper.text_width, height)) is None:
        return
    log, averaged = small
    w.terms.update(["MD"], (trace.column for track in log.tracks for trace in track.visible))
    caption = [w.text("figure.overview")]
    if averaged:
        length = w.length(averaged, 0 if averaged >= 3 else 1)
        caption.append(w.text("figure.overview_averaged", length=length))
    if len(log.roll.stretches) > 1:
        caption.append(w.text("figure.breaks"))
    yield Figures((Figure(" ".join(caption), log.page(0, log.roll.length)),))
