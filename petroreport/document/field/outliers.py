"""The wells whose results stand apart in the main formation, and why."""

from collections.abc import Iterator, Sequence

from petroreport.document.field.model.parameters import setting_in_words
from petroreport.document.field.writer import FieldWriter
from petroreport.document.model import Block, Section
from petroreport.results.field.averages import figures_of
from petroreport.results.field.deepest import deepest_pay
from petroreport.results.field.outliers import FEWEST_WELLS, Outlier, Reason
from petroreport.results.field.wells import FieldWell, meetings
from petroreport.results.totals import is_measurable
from petroreport.steps.contacts.limits import WET
from petroreport.views.blocks import Bullets, Paragraph
from petroreport.views.numbers import percent

_MOST_LISTED = 15
_MOST_SETTINGS = 3  # that one sentence names


def outliers_section(w: FieldWriter) -> Section:
    return w.section("outliers", _blocks(w) if w.volume == 1 and w.has_automatic_text else ())


def _blocks(w: FieldWriter) -> Iterator[Block]:
    text, zone = w.text, w.text.zone(w.study.zone)
    thicknesses = [one for one in w.outliers if one.figure == "GROSS"]
    others = [one for one in w.outliers if one.figure != "GROSS"]
    items = [*_without_pay(w), *_of_thickness(w, thicknesses)]
    items += [_sentence(w, one) for one in others[:_MOST_LISTED]]
    if further := others[_MOST_LISTED:]:
        items.append(text("study.outliers.further", wells=w.names(x.well for x in further)))
    if w.formations[w.study.zone].wells >= FEWEST_WELLS:
        key = "intro" if w.outliers else "none"
        yield Paragraph(text(f"study.outliers.{key}", zone=zone), leads_on=bool(items))
    if items:
        yield Bullets(items)


def _of_thickness(w: FieldWriter, found: Sequence[Outlier]) -> Iterator[str]:
    if found:
        wells = w.names(f"{one.well.name} ({w.length(one.value)})" for one in found)
        yield w.text("study.outliers.GROSS", wells=wells, usual=w.length(found[0].usual))


def _sentence(w: FieldWriter, one: Outlier) -> str:
    value, usual = percent(one.value), percent(one.usual)
    found = w.text(f"study.outliers.{one.figure}", well=one.well.name, value=value, usual=usual)
    reasons = [_reason(w, reason) for reason in one.reasons]
    return " ".join([found, *(reasons or [w.text("study.reason.unexplained")])])


def _reason(w: FieldWriter, reason: Reason) -> str:
    settings = dict.fromkeys(setting_in_words(w, setting) for setting in reason.settings)
    return w.text(
        f"study.reason.{reason.code}",
        logs=[w.text.log(log) for log in reason.logs],
        settings=list(settings)[:_MOST_SETTINGS],
        length=w.length(reason.amount, 0),
        share=percent(reason.amount, 0),
    )


def _without_pay(w: FieldWriter) -> Iterator[str]:
    """In a formation that has pay in other wells, those without, by what they lack."""
    zone = w.study.zone
    met = list(meetings(w.study.wells, zone))
    paying = {well.id for well, one in met if one.has_pay}
    deepest, _ = deepest_pay(w.study.wells, zone)
    by_reason: dict[str, list[FieldWell]] = {}
    for well, one in met:
        if paying and one.has_pay is False and well.id not in paying:
            by_reason.setdefault(_why_dry(well, zone, deepest), []).append(well)
    for reason, wells in by_reason.items():
        values = {"wells": w.names(wells), "zone": w.text.zone(zone), "level": w.level(deepest)}
        yield w.text(f"study.outliers.dry.{reason}", **values)


def _why_dry(well: FieldWell, formation: str, deepest: float) -> str:
    met = well.within(formation)
    figures = figures_of(met)
    if all(one.top - well.elevation > one.water_contact for one in met):
        return "under_contact"
    if all(one.top - well.elevation > deepest for one in met):
        return "low"
    if not is_measurable(figures["NET"]):
        return "tight"
    return "water" if figures["SW"] >= WET else "wet"
