"""The results: zones and pay, the log, crossplots, levels, and comparisons."""

from collections.abc import Iterable, Iterator

from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, Section
from petroreport.document.well import comparisons
from petroreport.document.well.logs import main_log, supporting_log
from petroreport.figures.crossplots.choice import crossplots
from petroreport.figures.log.choice import choose_tracks
from petroreport.views.blocks import Markdown
from petroreport.views.plots import Plot
from petroreport.views.writer import PARTS_OF_REPORT, Writer, parts_of

_ELSEWHERE = ("summary", "errors", "minerals", "method-")


def results_section(w: Writer) -> Section:
    data = w.result.well.data
    main, supporting = choose_tracks(w.result, w.text)
    first: dict[str, Iterable[Block | Plot]] = {
        "log": main_log(w, main),
        "pay": _comments(w),
        "oil": (),
        "rock": (),
    }
    last: dict[str, Iterable[Block | Plot]] = {
        "supporting": supporting_log(w, supporting),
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
