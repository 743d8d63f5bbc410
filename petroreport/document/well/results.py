"""The results: zones and pay, the log, crossplots, levels, and comparisons."""

from collections.abc import Iterable, Iterator, Sequence

from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, LogFigure, Section
from petroreport.document.well import comparisons
from petroreport.errors import refuse
from petroreport.figures.crossplots.choice import crossplots
from petroreport.figures.log.choice import choose_tracks
from petroreport.figures.log.depth_scale import make_depth_scale
from petroreport.figures.log.header import header_height
from petroreport.figures.log.pages import Log
from petroreport.views.blocks import Markdown
from petroreport.views.plots import Plot
from petroreport.views.track_maker import Tracks
from petroreport.views.tracks import Track
from petroreport.views.writer import PARTS_OF_REPORT, Writer, parts_of

_AROUND_LOG = 24.0  # millimetres of a page for a heading and a caption
_MOST_LOG_PAGES = 200
_SUPPORTING_DEPTH = 240.0  # millimetres


_ELSEWHERE = ("summary", "errors", "minerals", "method-")


def results_section(w: Writer) -> Section:
    data = w.result.well.data
    main, supporting = choose_tracks(w.result, w.text)
    first: dict[str, Iterable[Block | Plot]] = {
        "log": _main_log(w, main),
        "pay": _comments(w),
        "oil": (),
        "rock": (),
    }
    last: dict[str, Iterable[Block | Plot]] = {
        "supporting": _supporting_log(w, supporting),
        "crossplots": crossplots(w.result, w.text),
        "levels": (),
        "cases": comparisons.cases(w),
        "core": comparisons.agreement(w, "core", data.core),
        "reference": comparisons.agreement(w, "reference", data.reference),
        "uncertainty": comparisons.uncertainty(w),
    }
    added = {
        key: ()
        for _, key, _ in PARTS_OF_REPORT
        if key not in {**first, **last} and not key.startswith(_ELSEWHERE)
    }
    sections = [
        Section(key, w.text(f"section.{key}"), with_figures(w, [*own, *parts_of(w, key)]))
        for key, own in {**first, **added, **last}.items()
    ]
    return Section("results", w.text("section.results"), (), sections)


def _comments(w: Writer) -> Iterator[Block]:
    for zone in w.result.well.zones:
        if comment := w.text.prose(zone.comment):
            yield Markdown(comment, lead=f"{zone.name}.")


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


def _main_log(w: Writer, tracks: Sequence[Track]) -> Iterator[Block]:
    if any(track.visible for track in tracks) or "tracks" in w.result.well.report:
        page = w.paper.text_height - _AROUND_LOG - header_height(tracks)
        yield _log(w, "log", tracks, w.result.well.report.get("scale"), page)


def _supporting_log(w: Writer, tracks: Sequence[Track]) -> Iterator[Block]:
    if tracks:
        yield _log(w, "supporting", tracks, None, _SUPPORTING_DEPTH)
