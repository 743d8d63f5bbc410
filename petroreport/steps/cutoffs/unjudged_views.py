"""Rock that cannot be judged, in the summary, in a table and on the log."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from petroreport.plugin import Bar, Span, Table, Tracks, Writer, on_track, reported, units
from petroreport.plugin import palette as ink
from petroreport.results.totals import is_measurable
from petroreport.steps.base import thresholds as limit
from petroreport.steps.cutoffs.unjudged import REASONS
from petroreport.steps.flags import flagged_thickness
from petroreport.views.track_maker import flagged_spans


class _Unjudged(NamedTuple):
    reason: str
    thickness: float
    spans: tuple[Span, ...]


def _by_reason(w: Writer) -> list[_Unjudged]:
    """The thickest first, measured as the summary measures pay."""
    if not w.result.has("UNJUDGED"):
        return []
    found = []
    for code, reason in enumerate(REASONS):
        thickness = flagged_thickness(w, "UNJUDGED", code)
        if is_measurable(thickness):
            found.append(_Unjudged(reason, thickness, flagged_spans(w.result, "UNJUDGED", code)))
    return sorted(found, key=lambda one: -one.thickness)


@reported("summary-open", 4)
def _sentence(w: Writer) -> Iterator[str]:
    if w.shows_pay:
        yield from _how_much_and_why(w)


def unjudged_sentences(w: Writer) -> Iterator[str]:
    """In a well without pay, this rock is part of the main finding."""
    if not w.shows_pay:
        yield from _how_much_and_why(w)


def _how_much_and_why(w: Writer) -> Iterator[str]:
    if found := _by_reason(w):
        reason = found[0].reason
        yield w.text(
            "unjudged.summary" if len(found) == 1 else "unjudged.summary_chiefly",
            thickness=w.length(w.result.total(w.thickness("UNJUDGED"))),
            why=w.text(f"unjudged.why.{reason}"),
            remedy=w.text(f"unjudged.remedy.{reason}"),
        )
        yield from not_shown_dry(w)


def not_shown_dry(w: Writer) -> Iterator[str]:
    """Said of a well with no pay and much unjudged rock, which a reader would take for dry."""
    unjudged = w.totals["UNJUDGED"] * units.METRES_PER[w.unit]
    if w.is_about_pay and not w.shows_pay and unjudged >= limit.MUCH_UNJUDGED:
        yield w.text("unjudged.not_shown_dry")


@reported("pay", 25)
def _table(w: Writer) -> Iterator[Table]:
    if not (found := _by_reason(w)):
        return
    thickness = [one.thickness for one in found]
    head = w.text("head.vertical" if w.is_vertical else "head.thickness")
    series = [
        w.words("unjudged_why", (_alone(w, f"why.{one.reason}") for one in found)),
        w.numbers(head, w.unit, thickness, 1),
        w.zone_figure("TOP", (one.spans[0].top for one in found)),
        w.zone_figure("BASE", (one.spans[-1].base for one in found)),
        w.words("unjudged_remedy", (_alone(w, f"remedy.{one.reason}") for one in found)),
    ]
    yield w.table("unjudged", series)


def _alone(w: Writer, key: str) -> str:
    """A part of the summary's sentence, to stand by itself in a cell."""
    words = w.text(f"unjudged.{key}")
    return words[:1].upper() + words[1:]


@on_track("flags", 35)
def _bar(t: Tracks) -> Iterator[Bar]:
    if t.result.has("UNJUDGED"):
        codes = np.unique(t.result.columns["UNJUDGED"])
        spans = [span for code in codes for span in flagged_spans(t.result, "UNJUDGED", code)]
        if spans:
            in_order = tuple(sorted(spans, key=lambda span: span.top))
            yield Bar(t.text("flag.UNJUDGED"), ink.PURPLE, in_order)
