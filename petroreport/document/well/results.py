"""The results: the log, zones and pay, crossplots, levels, and comparisons."""

from collections.abc import Callable, Iterable, Iterator

from petroreport.document.figure_rows import with_figures
from petroreport.document.model import Block, Section
from petroreport.document.well import comparisons
from petroreport.document.well.logs import main_log, supporting_log
from petroreport.figures.crossplots.choice import crossplots
from petroreport.figures.log.choice import choose_tracks
from petroreport.results.totals import reports_vertical_thickness
from petroreport.views.blocks import Markdown, Paragraph
from petroreport.views.plots import Plot
from petroreport.views.writer import PARTS_OF_REPORT, Writer, parts_of

_ELSEWHERE = ("errors", "edits", "minerals", "conclusions-contacts")  # parts outside the results
_Content = Callable[[Writer], Iterable[Block | Plot]]


def _comments(w: Writer) -> Iterator[Block]:
    for zone in w.result.well.zones:
        if comment := w.text.prose(zone.comment):
            yield Markdown(comment, lead=f"{zone.name}.")


_FIRST: dict[str, _Content] = {
    "log": lambda w: main_log(w, choose_tracks(w.result, w.text)[0]),
    "pay": _comments,
    "oil": lambda _: (),
    "rock": lambda _: (),
}
_LAST: dict[str, _Content] = {
    "supporting": lambda w: supporting_log(w, choose_tracks(w.result, w.text)[1]),
    "crossplots": lambda w: crossplots(w.result, w.text),
    "levels": lambda _: (),
    "cases": comparisons.cases,
    "core": lambda w: comparisons.agreement(w, "core", w.result.well.data.core),
    "heights": lambda _: (),
    "reference": lambda w: comparisons.agreement(w, "reference", w.result.well.data.reference),
    "uncertainty": comparisons.uncertainty,
}


def results_section(w: Writer) -> Section:
    added = (key for _, key, _ in PARTS_OF_REPORT if key not in _LAST and _is_of_results(key))
    keys = dict.fromkeys([*_FIRST, *added, *_LAST])
    sections = [results_part(w, key) for key in keys if key not in w.sections]
    is_surveyed = reports_vertical_thickness(w.result)
    intro = [Paragraph(w.text("results.measured"), leads_on=True)] if is_surveyed else []
    return Section("results", w.text("section.results"), intro, sections)


def _is_of_results(key: str) -> bool:
    return key not in _ELSEWHERE and not key.startswith(("method-", "summary"))


def results_part(w: Writer, key: str) -> Section:
    own = (_FIRST | _LAST)[key](w) if key in _FIRST | _LAST else ()
    return Section(key, _title(w, key), with_figures(w, [*own, *parts_of(w, key)]))


def _has_core_analysis(w: Writer) -> bool:
    scal = w.result.well.data.scal
    return bool(scal.exponents or scal.capillary or w.result.records("rock_types"))


def _title(w: Writer, key: str) -> str:
    """A title promises no more than its section holds."""
    if key == "pay" and not w.result.has("NET"):
        return w.text("section.zones_alone")
    if key == "pay" and not (w.is_about_pay or w.shows_pay):
        return w.text("section.reservoir_alone")
    if key == "core" and _has_core_analysis(w):
        return w.text("section.core_analysis")
    return w.text(f"section.{key}")
