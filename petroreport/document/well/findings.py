"""The conclusions: the main finding, the zones, the other evidence, and what is still open."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from petroreport.document.well import sentences
from petroreport.document.well.evidence import other_evidence, verdict
from petroreport.document.well.parameters import is_chosen
from petroreport.document.well.sentences import names_of, paying_zones, reservoir_zones
from petroreport.document.well.zone_tables import sole_fluid
from petroreport.messages.language import WHOLE_WELL, Term
from petroreport.results.interpretation import ZoneResult
from petroreport.results.laminae import of_the_sand, sand_share
from petroreport.results.totals import is_measurable, vertical_thickness
from petroreport.results.zone_summary import weighted_mean
from petroreport.steps.cutoffs.unjudged_views import not_shown_dry
from petroreport.views.hydrocarbon import gas_bearing
from petroreport.views.numbers import percent, permeability, share_of, significant
from petroreport.views.writer import Writer, parts_of

_MOST_ZONES = 6  # that get a paragraph of their own
_MINOR = 0.02  # of the well's pay or net; a zone with less gets no paragraph


def findings(w: Writer) -> Iterator[str]:
    evidence = other_evidence(w)
    if w.result.has("NET"):
        unknown = [*_unjudged(w), *sentences.lack_of_readings(w)]
        yield " ".join([main_finding(w), *unknown, *verdict(w, evidence)])
        yield from _by_zone(w)
    yield from parts_of(w, "conclusions-contacts")
    yield from (one.words for one in evidence)
    yield from _what_is_open(w)


def main_finding(w: Writer) -> str:
    pay, net = (w.totals[w.thickness(name)] for name in ("PAY", "NET"))
    if not is_measurable(net):
        return w.text("finding.no_reservoir")
    if not w.is_about_pay:
        key = "finding.reservoir_along_hole" if w.is_horizontal else "finding.reservoir"
        return w.text(key, net=w.length(net), where=_where(w, reservoir_zones(w), "NET"))
    if not w.shows_pay:
        is_wet = all(sentences.is_wet(w, zone) for zone in reservoir_zones(w))
        return w.text("finding.water" if is_wet else "finding.no_pay", net=w.length(net))
    if sentences.has_only_streaks(w):
        return w.text("finding.streaks", pay=w.length(pay))
    key = "finding.pay_along_hole" if w.is_horizontal else "finding.pay"
    paying = paying_zones(w)
    said = {sole_fluid(zone) for zone in paying}
    fluid = said.pop() if len(said) == 1 else ""
    what = Term(f"finding.pay_of.{fluid or 'any'}")
    return w.text(key, pay=w.length(pay), what=what, where=_where(w, paying, "PAY"))


def _unjudged(w: Writer) -> Iterator[str]:
    if w.is_about_pay and is_measurable(thickness := w.totals[w.thickness("UNJUDGED")]):
        yield w.text("finding.unjudged", thickness=w.length(thickness))
        yield from not_shown_dry(w)


def _where(w: Writer, zones: Sequence[ZoneResult], name: str) -> str:
    """The end of a sentence, which says where a thickness lies. `zones` has the best first."""
    if len(w.result.results) == 1 or not zones:
        return ""
    column = w.thickness(name)
    thickest = max(zones, key=lambda zone: zone.summary[column])
    if len(zones) == 1:
        return w.text("finding.all_in", zone=thickest.zone.name)
    if thickest.summary[column] <= w.totals[column] / 2:
        key = "finding.spread_along_hole" if w.is_horizontal else "finding.spread"
        best = thickest if w.is_horizontal else zones[0]
        return w.text(key, count=len(zones), zone=best.zone.name)
    share = share_of(thickest.summary[column], w.totals[column])
    return w.text("finding.partly_in", zone=thickest.zone.name, share=share)


def _by_zone(w: Writer) -> Iterator[str]:
    if w.is_about_pay:
        yield from _zones_by_pay(w)
    else:
        yield from _zones_by_reservoir(w)
    tight = [zone for zone in w.result.results if zone.summary["NET"] == 0]
    if tight and w.totals["NET"] > 0:
        yield w.text("conclusions.no_net", zones=names_of(tight))
    if w.is_vertical and reservoir_zones(w):
        yield w.text("conclusions.vertical")


def _together(w: Writer, zones: Sequence[ZoneResult], name: str) -> str:
    return w.length(sum(zone.summary[w.thickness(name)] for zone in zones))


def _main_and_rest(
    w: Writer, zones: list[ZoneResult], name: str
) -> tuple[list[ZoneResult], list[ZoneResult]]:
    column = w.thickness(name)
    main = [x for x in zones if x.summary[column] >= _MINOR * w.totals[column]][:_MOST_ZONES]
    named = names_of(main)
    return main, [zone for zone in zones if zone.zone.name not in named]


def _zones_by_pay(w: Writer) -> Iterator[str]:
    if not sentences.has_only_streaks(w):
        main, rest = _main_and_rest(w, paying_zones(w), "PAY")
        yield from (" ".join(_paying_zone(w, zone)) for zone in main)
        if rest:
            yield w.text(
                "conclusions.more_pay", zones=names_of(rest), pay=_together(w, rest, "PAY")
            )
    if len(w.result.results) == 1:
        return
    barren = [x for x in w.result.results if w.shows(x, "NET") and x.summary["PAY"] == 0]
    if wet := [zone for zone in barren if zone.zone.fluid == "water"]:
        yield w.text("conclusions.water", zones=names_of(wet), net=_together(w, wet, "NET"))
    if rest := [zone for zone in barren if zone.zone.fluid != "water"]:
        yield w.text("conclusions.no_pay", zones=names_of(rest), net=_together(w, rest, "NET"))


def _paying_zone(w: Writer, zone: ZoneResult) -> Iterator[str]:
    figures, text = zone.summary, w.text
    pay, gross = (figures[w.thickness(name)] for name in ("PAY", "GROSS"))
    if zone.zone.name != WHOLE_WELL and w.is_horizontal:
        key = "horizontal.zone"
    elif zone.zone.name != WHOLE_WELL:
        fluid = sole_fluid(zone)
        key = f"conclusions.zone_{fluid}" if fluid else "conclusions.zone"
    else:
        key = "horizontal.whole_well" if w.is_horizontal else "conclusions.whole_well"
    yield text(key, zone=zone.zone.name, pay=w.length(pay), share=share_of(pay, gross))
    if np.isfinite(hcpt := figures[w.thickness("HCPT")] if "PHIE_PAY" in figures else np.nan):
        key = "horizontal.pay_means" if w.is_horizontal else "conclusions.quality"
        yield text(key, hcpt=w.length(hcpt, 2), **sentences.pay_means(w, figures))
    yield from _permeability(w, zone, "conclusions.permeability")
    for column in ("MOVABLE", "WATER_CUT"):
        if w.result.has(column) and np.isfinite(mean := _mean_in_pay(w, zone, column)):
            ending = "_with_gas" if _has_gas_pay(w, zone) else ""
            yield text(f"conclusions.{column}{ending}", share=percent(mean, 0))


def _has_gas_pay(w: Writer, zone: ZoneResult) -> bool:
    is_gas_pay = gas_bearing(w.result) & (w.result.columns["PAY"] == 1)
    return bool(is_gas_pay[zone.zone.rows].any())


def _mean_in_pay(w: Writer, zone: ZoneResult, column: str) -> float:
    rows = zone.zone.rows
    thickness = vertical_thickness(w.result)[rows] if w.is_vertical else zone.cells.thickness
    columns = w.result.columns
    values, pay = of_the_sand(columns)[column], columns["PAY"] * sand_share(columns)
    return float(weighted_mean(values[rows], pay[rows] * thickness))


def _permeability(w: Writer, zone: ZoneResult, key: str) -> Iterator[str]:
    if np.isfinite(mean := zone.summary.get("PERM_GEOM", np.nan)):
        yield w.text(key, perm=permeability(mean, partial(significant, digits=2)))


def _zones_by_reservoir(w: Writer) -> Iterator[str]:
    main, rest = _main_and_rest(w, reservoir_zones(w), "NET")
    yield from (" ".join(_reservoir_zone(w, zone)) for zone in main)
    if rest:
        yield w.text("reservoir.more", zones=names_of(rest), net=_together(w, rest, "NET"))
    if main and not w.result.has("PERM"):
        yield w.text("reservoir.no_permeability")
    if w.shows_pay:
        yield sentences.pay_beside_the_point(w)


def _reservoir_zone(w: Writer, zone: ZoneResult) -> Iterator[str]:
    figures, name = zone.summary, w.text.zone(zone.zone.name)
    net, gross = (figures[w.thickness(column)] for column in ("NET", "GROSS"))
    key = "horizontal.reservoir_zone" if w.is_horizontal else "reservoir.zone"
    yield w.text(key, zone=name, net=w.length(net), share=share_of(net, gross))
    if not w.is_horizontal:
        yield from sentences.pores_and_flow(w, figures)
    elif np.isfinite(figures["PHIE"]):
        yield w.text("horizontal.net_mean", phie=percent(figures["PHIE"]))
    yield from _permeability(w, zone, "reservoir.permeability")


def _what_is_open(w: Writer) -> Iterator[str]:
    result, text = w.result, w.text
    if result.uncertainty:
        widest = result.uncertainty.swings[0]
        if round(swing := abs(widest.hcpt[1] - widest.hcpt[0]), 2) > 0:
            parameter = text.parameter(widest.path, widest.zone)
            yield text("conclusions.widest", parameter=parameter, swing=w.length(swing, 2))
    is_set_aside = result.has("NON_RESERVOIR")
    if is_set_aside and any(is_chosen(record) for _, record in result.records("flags")):
        yield text("conclusions.set_aside")
    yield from sentences.assumed(w)
    count = sum(notice.level == "warning" for notice in result.notices)
    if count and (places := [key for key in ("summary", "data") if key in w.sections]):
        yield text("conclusions.cautions", count=count, place=Term(f"conclusions.in_{places[0]}"))
