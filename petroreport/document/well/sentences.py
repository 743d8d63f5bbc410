"""The summary and the conclusions as sentences, each made from the numbers."""

from collections.abc import Iterator

import numpy as np

from petroreport import equations as eq
from petroreport.document.writer import Writer
from petroreport.language import WHOLE_WELL, Term
from petroreport.results.agreement import compare
from petroreport.results.interpretation import Interpretation, ZoneResult
from petroreport.results.totals import well_totals
from petroreport.results.zone_summary import weighted_mean
from petroreport.views.numbers import fixed, percent, plain, significant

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
    if result.has("FLUID"):
        yield text("summary.screening", **_count(result, "FLUID"))
    if result.has("MOVABLE"):
        yield text("summary.movable", **_count(result, "MOVABLE"))
    if (oil := result.total("OOIP_M3")) > 0:
        zones = [zone for zone in result.results if zone.summary.get("OOIP_M3", 0) > 0]
        m3, bbl = (significant(volume / 1e6) for volume in (oil, result.total("OOIP_BBL")))
        yield text("summary.ooip", zones=_names(zones), m3=m3, bbl=bbl)
    if result.uncertainty:
        low, middle, high = np.percentile(result.uncertainty.totals["PAY"], [10, 50, 90])
        yield text("summary.range", low=w.length(low), middle=w.length(middle), high=w.length(high))


def _count(result: Interpretation, column: str) -> dict[str, int]:
    values = result.columns[column]
    return {"found": int(np.sum(values == 1)), "levels": int(np.isfinite(values).sum())}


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
                    f"conclusions.{key}", quantity=w.short(pairs.column), points=count, **errors
                )
    if result.uncertainty:
        widest = result.uncertainty.swings[0]
        if (swing := abs(widest.hcpt[1] - widest.hcpt[0])) > 0:
            yield text(
                "conclusions.widest",
                parameter=text.parameter(widest.path, widest.zone),
                swing=w.length(swing, 2),
            )
    if assumed := _assumed_steps(result):
        yield text("conclusions.assumed", steps=assumed)


def _assumed_steps(result: Interpretation) -> list[Term]:
    records = (
        record for zone in result.results for record in zone.steps if record.assumed and record.used
    )
    return list(dict.fromkeys(Term(f"step.{record.method.step}") for record in records))


def source_errors(w: Writer) -> Iterator[str]:
    """When one case repeats a thesis program's mistake: what the mistake is and what it cost."""
    if pair := _faulty_and_sound(w, "saturation", "dual-water-sarp", "SW"):
        wrong, right = map(percent, _means(pair, "SW"))
        rw = [plain(mean, 3) for mean in _means(pair, "RW")]
        also = w.text("errors.other_rw", wrong=rw[0], right=rw[1]) if rw[0] != rw[1] else ""
        case = w.case_name(pair[0].case)
        yield w.text("errors.dual-water-sarp", case=case, wrong=wrong, right=right, rw=also)
    if pair := _faulty_and_sound(w, "production", "espol-1130", "OIL_PER_ACRE_FT"):
        wrong, right = (fixed(mean, 0) for mean in _means(pair, "OIL_PER_ACRE_FT"))
        bo = _means(pair, "BO")
        factor, case = fixed(bo[0] / bo[1], 1), w.case_name(pair[0].case)
        yield w.text("errors.espol-1130", case=case, wrong=wrong, right=right, factor=factor)


def _faulty_and_sound(w: Writer, step: str, method: str, column: str) -> list[Interpretation]:
    cases = [case for case in (w.result, *w.result.cases.values()) if case.has(column, "RW")]
    faulty = [
        c for c in cases if any(record.method.name == method for _, record in c.records(step))
    ]
    sound = [case for case in cases if case not in faulty]
    return [faulty[0], sound[0]] if faulty and sound else []


def _means(cases: list[Interpretation], column: str) -> list[float]:
    """Over the levels at which every case has a value."""
    values = np.array([case.columns[column] for case in cases])
    return [float(mean) for mean in values[:, np.isfinite(values).all(axis=0)].mean(axis=1)]
