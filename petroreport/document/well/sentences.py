"""The sentences of the summary, each made from the numbers."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from petroreport import equations as eq
from petroreport.document.well.parameters import chosen_records
from petroreport.document.well.zone_tables import depth_datum, holds_its_fluid
from petroreport.messages.language import in_sentence
from petroreport.results.first_pass import untouched_steps
from petroreport.results.interpretation import Interpretation, Mask, ZoneResult
from petroreport.results.totals import is_measurable, well_totals
from petroreport.steps.base import thresholds
from petroreport.steps.contacts import limits
from petroreport.views.hydrocarbon import gas_bearing
from petroreport.views.numbers import fixed, percent, permeability, share_of
from petroreport.views.writer import Writer

_GAS_CROSSOVER = 0.05  # more than any common matrix gives, in sandstone units
_QUARTZ_DENSITY, _QUARTZ_NEUTRON = 2.65, -0.05
_FEW_NAMES = 2  # of zones; if more are all alike, they are not listed
_DEVIATED = 0.98  # vertical over measured pay, below which both are given
# The first word of a source with which the analyst marks a value as a guess.
_GUESS = re.compile(r"(?i)\W*(assum|guess|supuest|suposici|asumid|se (supon|supus|asum))")


def paying_zones(w: Writer) -> list[ZoneResult]:
    """The best first."""
    return _best_first(w, "PAY", "PAY" if w.is_horizontal else "HCPT")


def reservoir_zones(w: Writer) -> list[ZoneResult]:
    """Those with most pores first."""
    return _best_first(w, "NET", "PHIH")


def _best_first(w: Writer, thickness: str, merit: str) -> list[ZoneResult]:
    def worth(zone: ZoneResult) -> list[float]:
        figures = [zone.summary.get(w.thickness(name), 0.0) for name in (merit, thickness)]
        return [float(figure) for figure in np.nan_to_num(figures)]

    zones = [zone for zone in w.result.results if w.shows(zone, thickness)]
    return sorted(zones, key=worth, reverse=True)


def is_deviated(w: Writer) -> bool:
    """Whether the pay that leads is clearly less than that along the hole."""
    return bool(w.totals[w.thickness("PAY")] < _DEVIATED * w.totals["PAY"])


def is_shorter_than_hole(w: Writer) -> bool:
    """Whether the thicknesses that lead would be mistaken for the lengths in a caution."""
    return is_deviated(w) or bool(w.totals[w.thickness("GROSS")] < _DEVIATED * w.totals["GROSS"])


def lack_of_readings(w: Writer) -> Iterator[str]:
    """Said even where it can hide no pay, as that rock is in every share of the gross."""
    missing, gross = w.totals["MISSING"], w.totals["GROSS"]
    is_noticed = any(notice.code == "missing_thickness" for notice in w.result.notices)
    if is_noticed and missing > thresholds.MUCH_MISSING * gross:
        yield w.text(
            "summary.lacks_readings", length=w.length(missing), share=share_of(missing, gross)
        )


def unchecked_water(w: Writer) -> Iterator[str]:
    """Every saturation rests on Rw. Where that is already a caution, once is enough."""
    notices = {notice.code: notice for notice in w.result.notices}
    if "rw_unchecked" in notices and "no_water_leg" not in notices:
        yield w.text.notice(notices["rw_unchecked"])


def has_only_streaks(w: Writer) -> bool:
    """Whether there is pay, but no body of it that is thick enough for the logs to resolve."""
    return w.shows_pay and limits.has_only_streaks(w.result)


def names_of(zones: Sequence[ZoneResult]) -> list[str]:
    return [zone.zone.name for zone in zones]


def extent(w: Writer) -> Iterator[str]:
    """What was evaluated, and how much of it is reservoir."""
    yield from scope(w)
    net, gross = (w.totals[w.thickness(name)] for name in ("NET", "GROSS"))
    if is_measurable(net):
        yield w.text("summary.net", net=w.length(net), share=share_of(net, gross))


def evaluated_zones(w: Writer) -> list[ZoneResult]:
    return [zone for zone in w.result.results if zone.steps or zone.cells.top.size]


def scope(w: Writer) -> Iterator[str]:
    zones = evaluated_zones(w)
    ends = {"top": fixed(zones[0].zone.top, 1), "base": w.length(zones[-1].zone.base)}
    yield w.text("summary.scope", count=len(zones), gross=w.length(w.totals["GROSS"]), **ends)
    if not w.is_horizontal and (datum := depth_datum(w)):
        top, base = vertical_extent(w, datum)
        gross = w.totals["GROSS_TVD"]
        yield w.text(
            f"summary.{datum}", top=fixed(top, 1), base=w.length(base), gross=w.length(gross)
        )
        if is_measurable(gross - (base - top)):
            yield w.text("summary.depths_passed_again")


def vertical_extent(w: Writer, datum: str) -> tuple[float, float]:
    """The highest and the lowest point of the hole in the zones, as TVD or TVDSS."""
    zones = evaluated_zones(w)
    ends = [zone.summary.get(f"{end}_{datum}", np.nan) for zone in zones for end in ("TOP", "BASE")]
    depths = np.r_[ends, w.result.columns[datum][w.result.in_zones]]
    return float(np.nanmin(depths)), float(np.nanmax(depths))


def pay_means(w: Writer, figures: Mapping[str, float]) -> dict[str, str]:
    """Porosity and Sw, weighted by the thickness that leads."""
    names = {"phie": "PHIE_PAY", "sw": "SW_PAY"}
    return {key: percent(figures.get(w.mean(name), np.nan)) for key, name in names.items()}


def without_pay(w: Writer) -> str:
    if np.isnan(w.totals["PAY"]):
        return w.text("summary.no_saturation")
    if w.totals["PAY"] > 0:
        return w.text("summary.trace_of_pay")
    is_called_wet = any(zone.fluid == "water" for zone in w.result.well.zones)
    is_held_back = is_called_wet or w.totals["UNJUDGED"] > 0  # some may pass the cutoff
    return w.text("summary.none_is_pay" if is_held_back else "summary.no_pay")


def pores_and_flow(
    w: Writer, figures: Mapping[str, float], key: str = "reservoir.pores"
) -> Iterator[str]:
    porosity, pores, flow = (figures.get(w.mean(name), np.nan) for name in ("PHIE", "PHIH", "KH"))
    if np.isfinite(pores):
        yield w.text(key, phie=percent(porosity), pores=w.length(pores, 2))
    if np.isfinite(flow):
        yield w.text("reservoir.flow", flow=f"{permeability(flow)}\u00a0mD·{w.unit}")


def pay_beside_the_point(w: Writer) -> str:
    zones = paying_zones(w) or [zone for zone in w.result.results if zone.summary["PAY"] > 0]
    pay = w.length(w.totals[w.thickness("PAY")])
    return w.text("reservoir.also_pay", pay=pay, zones=names_of(zones))


def stratigraphic(w: Writer) -> Iterator[str]:
    zones = [zone for zone in w.result.results if zone.summary.get("GROSS_TST", 0) > 0]
    if not zones:
        return
    gross = w.length(sum(zone.summary["GROSS_TST"] for zone in zones))
    words = w.text("stratigraphic.gross", zones=names_of(zones), gross=gross)
    part = "PAY" if w.is_about_pay and w.shows_pay else "NET"
    thickness = np.nansum([zone.summary.get(f"{part}_TST", 0.0) for zone in zones])
    if is_measurable(thickness):
        words += " " + w.text(f"stratigraphic.{part}", thickness=w.length(thickness))
    yield words


def fluids(w: Writer) -> Iterator[str]:
    """The analyst's call stands; only where there is none do the logs suggest a fluid."""
    result, text = w.result, w.text
    for fluid in ("gas", "oil"):
        zones = [zone for zone in result.results if zone.zone.fluid == fluid]
        if called := [zone for zone in zones if holds_its_fluid(w, zone)]:
            yield _holding(w, f"summary.holds_{fluid}", fluid, called)
    uncalled, drawn_as_gas = [x for x in paying_zones(w) if not x.zone.fluid], gas_bearing(result)
    if gas := [zone for zone in uncalled if _shows_gas(result, zone, drawn_as_gas)]:
        yield text("summary.gas", zones=names_of(gas))
    if wet := [zone for zone in result.results if w.shows(zone, "NET") and is_wet(w, zone)]:
        yield _holding(w, "summary.wet", "water", wet)


def _holding(w: Writer, key: str, fluid: str, zones: Sequence[ZoneResult]) -> str:
    if _FEW_NAMES < len(zones) == len(w.result.results):
        return w.text(f"summary.all_hold.{fluid}", count=len(zones))
    return w.text(key, zones=names_of(zones), count=len(zones))


def range_of_pay(w: Writer) -> Iterator[str]:
    if not w.result.uncertainty:
        return
    low, middle, high = np.percentile(w.result.uncertainty.totals[w.thickness("PAY")], [10, 50, 90])
    if not is_measurable(high):
        return
    if w.length(low) == w.length(high):
        is_by_height = w.result.has("SW_LOGS")
        yield w.text("summary.no_range_by_height" if is_by_height else "summary.no_range")
    else:
        key = "summary.range_along_hole" if w.is_horizontal else "summary.range"
        yield w.text(key, low=w.length(low), middle=w.length(middle), high=w.length(high))


def pay_of_cases(w: Writer) -> Iterator[str]:
    """How far the analyst's other cases move the figure that leads."""
    if not any(key in w.sections for key in ("results", "cases")):
        return
    column = w.thickness("PAY")
    every = [w.result, *w.result.cases.values()]
    found = [(well_totals(case)[column], w.case_name(case.case)) for case in every]
    found = [(pay, name) for pay, name in found if np.isfinite(pay)]
    if len({w.length(pay) for pay, _ in found}) < 2:
        return
    if len(found) == 2:
        pay, name = found[-1]
        yield w.text("summary.other_case", case=name, pay=w.length(pay))
    else:
        (low, _), (high, _) = min(found), max(found)
        yield w.text("summary.over_cases", count=len(found), low=w.length(low), high=w.length(high))


def is_wet(w: Writer, zone: ZoneResult) -> bool:
    if zone.zone.fluid:
        return zone.zone.fluid == "water"
    figures = zone.summary
    if is_measurable(figures.get("UNJUDGED", 0.0)) or _gave_hydrocarbon(w, zone):
        return False
    return figures["PAY"] == 0 and limits.is_mostly_water(zone)


def _gave_hydrocarbon(w: Writer, zone: ZoneResult) -> bool:
    flowed = (test for test in w.result.well.intervals if test.result in ("oil", "gas"))
    return any(test.top < zone.zone.base and test.base > zone.zone.top for test in flowed)


def _shows_gas(result: Interpretation, zone: ZoneResult, drawn_as_gas: Mask) -> bool:
    if not result.has("RHOB", "NPHI"):
        return False
    rhob, nphi, pay = (result.columns[name][zone.zone.rows] for name in ("RHOB", "NPHI", "PAY"))
    by_density = eq.density_porosity(rhob, _QUARTZ_DENSITY, 1.0)
    crossover = by_density - eq.neutron_porosity(nphi, _QUARTZ_NEUTRON)
    is_gas = (crossover > _GAS_CROSSOVER) & drawn_as_gas[zone.zone.rows]
    return bool(np.mean(is_gas[pay == 1]) > 0.5)


def assumed(w: Writer) -> Iterator[str]:
    """A temperature that is tied to the header's own reading is too nearly known to be listed."""
    chosen = (
        record.method.step
        for record in chosen_records(w.result)
        if record.method.step != "temperature"
        or not any(used.origin == "header" for used in record.used.values())
    )
    steps = dict.fromkeys((*untouched_steps(w.result), *chosen))
    terms = [w.text(f"step.{step}") for step in steps]
    guessed = (path for path in _guessed_parameters(w) if path[0] not in steps)
    terms += dict.fromkeys(in_sentence(w.text.parameter(path)) for path in guessed)
    count = len(terms)
    if w.is_about_pay and "saturation" not in steps and _has_textbook_exponents(w):
        terms.append(w.text("conclusions.exponents"))
        count += 2
    if terms:
        yield w.text("conclusions.assumed", steps=terms, count=count)


def _guessed_parameters(w: Writer) -> Iterator[tuple[str, str]]:
    """The step and name of each typed value whose source, in any language, calls it a guess."""
    for record in w.result.all_records:
        used = {name.split(".")[0] for name in record.used}
        for name, source in record.sources.items():
            wordings = [source] if isinstance(source, str) else list(source.values())
            if name in used and any(_GUESS.match(words) for words in wordings):
                yield record.method.step, name


def _has_textbook_exponents(w: Writer) -> bool:
    records = (record for zone in paying_zones(w) if (record := zone.step("saturation")))
    return any(
        all(name in record.used and record.used[name].origin == "assumed" for name in "mn")
        for record in records
    )
