"""The summary and the conclusions as sentences, each made from the numbers."""

from collections.abc import Iterator

import numpy as np

from petroreport import equations as eq
from petroreport.language import WHOLE_WELL, Term
from petroreport.results.agreement import compare
from petroreport.results.interpretation import Interpretation, ZoneResult
from petroreport.results.totals import well_totals
from petroreport.results.zone_summary import weighted_mean
from petroreport.views.numbers import fixed, percent, significant
from petroreport.views.writer import Writer, parts_of

_WET = 0.8  # the mean Sw from which reservoir without pay is called water-bearing
_GAS_CROSSOVER = 0.05  # more than any common matrix gives, in sandstone units
_MOST_ZONES = 6


def _paying(result: Interpretation) -> list[ZoneResult]:
    """The best first."""
    zones = [zone for zone in result.results if zone.summary["PAY"] > 0]
    return sorted(zones, key=lambda zone: -np.nan_to_num(zone.summary["HCPT"]))


def _names(zones: list[ZoneResult]) -> list[str]:
    return [zone.zone.name for zone in zones]


def overview(w: Writer) -> Iterator[str]:
    result, text, totals = w.result, w.text, well_totals(w.result)
    zones = [zone for zone in result.results if zone.steps or zone.cells.top.size]
    extent = {"top": fixed(zones[0].zone.top, 1), "base": w.length(zones[-1].zone.base)}
    gross = w.length(sum(zone.summary["GROSS"] for zone in zones))
    yield text("summary.scope", count=len(zones), gross=gross, **extent)
    if np.isnan(totals["NET"]):
        yield text("summary.no_cutoffs")
    elif totals["NET"] == 0:
        yield text("summary.no_net")
    else:
        yield text("summary.net", net=w.length(totals["NET"]), share=percent(totals["NTG"], 0))
        yield from _pay(w, totals)


def _pay(w: Writer, totals: dict[str, float]) -> Iterator[str]:
    text, paying = w.text, _paying(w.result)
    if not paying:
        yield text("summary.no_saturation" if np.isnan(totals["PAY"]) else "summary.no_pay")
        return
    key = "summary.pay" if np.isfinite(totals.get("PHIE_PAY", np.nan)) else "summary.pay_alone"
    key = (
        "summary.all_pay"
        if key == "summary.pay" and np.isclose(totals["PAY"], totals["NET"])
        else key
    )
    phie, sw = (percent(totals.get(name, np.nan)) for name in ("PHIE_PAY", "SW_PAY"))
    yield text(key, pay=w.length(totals["PAY"]), phie=phie, sw=sw)
    if len(w.result.results) > 1 and totals["HCPT"] > 0:
        best = paying[0]
        share = percent(best.summary["HCPT"] / totals["HCPT"], 0)
        key = "summary.best" if len(paying) > 1 else "summary.only"
        yield text(key, zone=best.zone.name, pay=w.length(best.summary["PAY"]), share=share)


def fluids(w: Writer) -> Iterator[str]:
    result, text = w.result, w.text
    if gas := [zone for zone in _paying(result) if _shows_gas(result, zone)]:
        yield text("summary.gas", zones=_names(gas))
    if wet := [zone for zone in result.results if _is_wet(zone)]:
        yield text("summary.wet", zones=_names(wet), count=len(wet))
    yield from parts_of(w, "summary")
    if result.uncertainty:
        low, middle, high = np.percentile(result.uncertainty.totals["PAY"], [10, 50, 90])
        yield text("summary.range", low=w.length(low), middle=w.length(middle), high=w.length(high))


def _is_wet(zone: ZoneResult) -> bool:
    summary = zone.summary
    return (
        summary["NET"] > 0.05 * summary["GROSS"] and summary["PAY"] == 0 and summary["SW"] >= _WET
    )


def _shows_gas(result: Interpretation, zone: ZoneResult) -> bool:
    if not result.has("RHOB", "NPHI"):
        return False
    rhob, nphi, pay = (result.columns[name][zone.zone.rows] for name in ("RHOB", "NPHI", "PAY"))
    crossover = eq.density_porosity(rhob, 2.65, 1.0) - eq.neutron_porosity(nphi, -0.05)
    return bool(np.mean(crossover[pay == 1] > _GAS_CROSSOVER) > 0.5)


def by_zone(w: Writer) -> Iterator[str]:
    result, text, paying = w.result, w.text, _paying(w.result)
    for zone in paying[:_MOST_ZONES]:
        yield _paying_zone(w, zone)
    if rest := paying[_MOST_ZONES:]:
        pay = w.length(sum(zone.summary["PAY"] for zone in rest))
        yield text("conclusions.more_pay", zones=_names(rest), pay=pay)
    dry = [zone for zone in result.results if zone.summary["NET"] > 0 and zone.summary["PAY"] == 0]
    if dry:
        net = w.length(sum(zone.summary["NET"] for zone in dry))
        yield text("conclusions.no_pay", zones=_names(dry), net=net)
    if tight := [zone for zone in result.results if zone.summary["NET"] == 0]:
        yield text("conclusions.no_net", zones=_names(tight))


def _paying_zone(w: Writer, zone: ZoneResult) -> str:
    summary, text = zone.summary, w.text
    key = "conclusions.whole_well" if zone.zone.name == WHOLE_WELL else "conclusions.zone"
    pay, share = w.length(summary["PAY"]), percent(summary["PAY"] / summary["GROSS"], 0)
    parts = [text(key, zone=zone.zone.name, pay=pay, share=share)]
    if np.isfinite(summary["HCPT"]):
        phie, sw = percent(summary["PHIE_PAY"]), percent(summary["SW_PAY"])
        parts.append(
            text("conclusions.quality", phie=phie, sw=sw, hcpt=w.length(summary["HCPT"], 2))
        )
    if np.isfinite(summary.get("PERM_GEOM", np.nan)):
        parts.append(text("conclusions.permeability", perm=significant(summary["PERM_GEOM"], 2)))
    for column in ("MOVABLE", "WATER_CUT"):
        if w.result.has(column):
            values, pay_flag = (w.result.columns[x][zone.zone.rows] for x in (column, "PAY"))
            if np.isfinite(mean := weighted_mean(values, pay_flag * zone.cells.thickness)):
                parts.append(text(f"conclusions.{column}", share=percent(mean, 0)))
    return " ".join(parts)


def confidence(w: Writer) -> Iterator[str]:
    result, text, data = w.result, w.text, w.result.well.data
    for key, source in (("core", data.core), ("reference", data.reference)):
        for pairs in compare(result, source) if source else ():
            if pairs.column in ("PHIE", "PHIT", "SW"):
                count, bias, spread = pairs.errors()
                errors = {"spread": fixed(spread, 3), "bias": "+" * (bias >= 5e-4) + fixed(bias, 3)}
                yield text(
                    f"conclusions.{key}",
                    quantity=w.short(pairs.column),
                    points=count,
                    count=count,
                    **errors,
                )
    if result.uncertainty:
        widest = result.uncertainty.swings[0]
        if (swing := abs(widest.hcpt[1] - widest.hcpt[0])) > 0:
            yield text(
                "conclusions.widest",
                parameter=text.parameter(widest.path, widest.zone),
                swing=w.length(swing, 2),
            )
    if assumed := dict.fromkeys(Term(f"step.{r.method.step}") for r in result.assumed_records):
        yield text("conclusions.assumed", steps=list(assumed))
