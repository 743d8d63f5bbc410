"""The lines that open the summary: what the well found, how good it is, and what bears it out."""

from collections.abc import Iterator

import numpy as np

from petroreport.document.well import findings, horizontal, sentences
from petroreport.document.well.evidence import is_dispute_accepted, other_evidence, verdict
from petroreport.results.interpretation import ZoneResult
from petroreport.results.totals import is_measurable
from petroreport.steps.base import thresholds
from petroreport.steps.cutoffs.unjudged_views import unjudged_sentences
from petroreport.views.numbers import percent
from petroreport.views.writer import Writer

_MARGINAL_SW = 0.45  # pay that is wetter on average commonly flows water with its oil


def sentences_of(w: Writer) -> Iterator[str]:
    if np.isnan(w.totals["NET"]):
        yield w.text("summary.no_cutoffs")
        return
    yield findings.main_finding(w)
    if is_measurable(w.totals[w.thickness("NET")]):
        yield from _of_pay(w) if w.is_about_pay else _of_reservoir(w)
    yield from unjudged_sentences(w)
    evidence = other_evidence(w)
    accepted = {one.kind for one in evidence if is_dispute_accepted(w, one)}
    yield from verdict(w, [one for one in evidence if one.kind not in accepted])


def _of_pay(w: Writer) -> Iterator[str]:
    if not w.shows_pay:
        return
    if np.isfinite(w.totals.get("PHIE_PAY", np.nan)):
        yield w.text("summary.pay_means", **sentences.pay_means(w, w.totals))
    if w.is_horizontal:
        yield from horizontal.longest_stretch(w)
    elif sentences.is_deviated(w):
        yield w.text("summary.vertical_pay", pay=w.length(w.totals["PAY"]))
    yield from _marginal_pay(w)
    yield from sentences.range_of_pay(w)
    yield from sentences.pay_of_cases(w)


def _marginal_pay(w: Writer) -> Iterator[str]:
    """Where better zones hide it in the well's means, and there is enough of it to matter."""
    paying, column = sentences.paying_zones(w), w.thickness("PAY")
    marginal = list(filter(_is_marginal, paying))
    pay = sum(zone.summary[column] for zone in marginal)
    if len(marginal) < len(paying) and pay >= thresholds.MATERIAL_SHARE * w.totals[column]:
        zones, sw = sentences.names_of(marginal), percent(_MARGINAL_SW, 0)
        yield w.text("summary.marginal", pay=w.length(pay), zones=zones, sw=sw)


def _is_marginal(zone: ZoneResult) -> bool:
    """Wet, and so near its cutoff that a usual error in Rw would take most of it away."""
    cutoffs = zone.step("cutoffs")
    if (most := cutoffs.number("sw") if cutoffs else None) is None:
        return False
    sw = zone.summary.get("SW_PAY", np.nan)
    return bool(sw > max(_MARGINAL_SW, thresholds.WELL_WITHIN_CUTOFF * most))


def _of_reservoir(w: Writer) -> Iterator[str]:
    """For a well that was drilled for water, heat or storage."""
    if not w.is_horizontal:
        yield from sentences.pores_and_flow(w, w.totals, "summary.pores")
        if np.isfinite(w.totals.get("KH", np.nan)) and _is_permeability_unchecked(w):
            yield w.text("reservoir.flow_unchecked")
    elif np.isfinite(porosity := w.totals.get("PHIE", np.nan)):
        yield w.text("horizontal.net_mean", phie=percent(porosity))
    if w.shows_pay:
        yield sentences.pay_beside_the_point(w)
    elif "purpose" not in w.result.well.data.info:
        yield sentences.without_pay(w)


def _is_permeability_unchecked(w: Writer) -> bool:
    """The analyst's own law, or one with a source, may rest on core from another well."""
    core = w.result.well.data.core
    if core is not None and "PERM" in core.curves:
        return False
    records = [record for _, record in w.result.records("permeability")]
    return not any(record.sources or record.method.name == "formula" for record in records)
