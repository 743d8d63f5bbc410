"""The results: zones and pay, the log, crossplots, levels, and comparisons."""

from collections.abc import Iterable, Iterator, Sequence

from petroreport.document.model import Block, LogFigure, Section
from petroreport.document.well import comparisons, levels, rocktables, zone_tables
from petroreport.document.writer import Writer
from petroreport.errors import refuse
from petroreport.figures.crossplots.choice import crossplots
from petroreport.figures.crossplots.resultplots import pay_against_cutoff
from petroreport.figures.log.choice import choose_tracks
from petroreport.figures.log.depth_scale import make_depth_scale
from petroreport.figures.log.header import header_height
from petroreport.figures.log.pages import Log
from petroreport.figures.log.standard import Tracks
from petroreport.steps.sensitivity import cutoff_curves
from petroreport.views.blocks import Markdown
from petroreport.views.tracks import Track

_AROUND_LOG = 24.0  # millimetres of a page for a heading and a caption
_MOST_LOG_PAGES = 200
_SUPPORTING_DEPTH = 240.0  # millimetres


def results_section(w: Writer) -> Section:
    data = w.result.well.data
    main, supporting = choose_tracks(w.result, w.text)
    parts: dict[str, Iterable[Block]] = {
        "log": _main_log(w, main),
        "pay": _pay(w),
        "oil": [*zone_tables.oil_intervals(w), *zone_tables.known_intervals(w)],
        "rock": _rock(w),
        "supporting": _supporting_log(w, supporting),
        "crossplots": w.figures(crossplots(w.result, w.text)),
        "levels": levels.level_tables(w),
        "cases": comparisons.cases(w),
        "core": comparisons.agreement(w, "core", data.core),
        "reference": comparisons.agreement(w, "reference", data.reference),
        "uncertainty": comparisons.uncertainty(w),
    }
    sections = [
        Section(key, w.text(f"section.{key}"), list(blocks)) for key, blocks in parts.items()
    ]
    return Section("results", w.text("section.results"), (), sections)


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


def _pay(w: Writer) -> Iterator[Block]:
    for zone in w.result.well.zones:
        if comment := w.text.prose(zone.comment):
            yield Markdown(comment, lead=f"{zone.name}.")
    yield from zone_tables.detail_tables(w)
    yield from zone_tables.pay_intervals(w)
    curves = [curve for curve in cutoff_curves(w.result) if curve.pay.any()]
    yield from w.figures(pay_against_cutoff(w.result, w.text, c, len(curves) == 3) for c in curves)
    if w.result.has("NET"):
        yield from levels.listing_note(w)


def _rock(w: Writer) -> Iterator[Block]:
    yield from rocktables.mineral_means(w)
    yield from rocktables.triangle_counts(w)
    yield from rocktables.clay_types(w)
    yield from zone_tables.permeable_intervals(w)
    yield from rocktables.electrofacies(w)
