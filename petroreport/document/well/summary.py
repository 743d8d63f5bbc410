"""The first section and the last: what was found."""

from collections.abc import Iterator

import numpy as np

from petroreport.document.model import Block, Section
from petroreport.document.well import sentences
from petroreport.document.well.parameters import assumptions_table
from petroreport.document.well.zone_tables import zone_table
from petroreport.results.totals import well_totals
from petroreport.views.blocks import Bullets, Highlights, Markdown, Paragraph
from petroreport.views.numbers import fixed
from petroreport.views.writer import Writer, parts_of

_MOST_CAUTIONS = 5


def summary(w: Writer) -> Section:
    return Section("summary", w.text("section.summary"), list(_summary(w)))


def _summary(w: Writer) -> Iterator[Block]:
    if w.result.well.file.quick_look:
        yield Bullets([w.text("summary.quick_look")], w.text("cover.quick_look"))
    if figures := _highlights(w):
        yield Highlights(figures)
    yield Paragraph(" ".join(sentences.overview(w)))
    if fluids := " ".join(sentences.fluids(w)):
        yield Paragraph(fluids)
    yield from parts_of(w, "errors")
    yield from analyst_text(w, "summary")
    yield zone_table(w)
    yield from _cautions(w)
    if w.result.assumed_records:
        yield assumptions_table(w)


def analyst_text(w: Writer, key: str) -> Iterator[Block]:
    if source := w.text.prose(w.result.well.report.get(key, "")):
        yield Markdown(source)


def _highlights(w: Writer) -> list[tuple[str, str, str]]:
    totals = well_totals(w.result)
    of_pay = "_PAY" if totals["PAY"] > 0 else ""
    shown = {"GROSS": 1, "NET": 1, "PAY": 1, f"PHIE{of_pay}": 100, f"SW{of_pay}": 100}
    figures = [
        (
            w.text(f"highlight.{name}"),
            fixed(totals[name] * factor, 1),
            w.unit if factor == 1 else "%",
        )
        for name, factor in shown.items()
        if np.isfinite(totals.get(name, np.nan))
    ]
    return figures if len(figures) > 1 else []


def _cautions(w: Writer) -> Iterator[Block]:
    # The interpretation's own come last in the list, and matter most.
    warnings = [notice for notice in w.result.notices if notice.level == "warning"]
    warnings.sort(key=lambda notice: notice in w.result.well.notices)
    items = [w.text.notice(notice) for notice in warnings]
    if len(items) > _MOST_CAUTIONS + 1:
        items[_MOST_CAUTIONS:] = [
            w.text("summary.more_cautions", count=len(items) - _MOST_CAUTIONS)
        ]
    if items:
        yield Bullets(items, w.text("summary.cautions"))


def conclusions(w: Writer) -> Section:
    items = [*sentences.by_zone(w), *sentences.confidence(w)]
    if count := sum(notice.level == "warning" for notice in w.result.notices):
        items.append(w.text("conclusions.cautions", count=count))
    blocks: list[Block] = [Bullets(items)] if items else []
    return Section(
        "conclusions", w.text("section.conclusions"), [*blocks, *analyst_text(w, "conclusions")]
    )
