"""Results agree with the rest of the evidence: contacts, pressures, tests and core."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.engine.laws.stakes import Doubts, Stakes
from petroreport.inputs.well import Array, Mask
from petroreport.messages.language import Term
from petroreport.quantities import units
from petroreport.results.agreement import at_plugs
from petroreport.results.interpretation import ZoneResult
from petroreport.steps.base import thresholds
from petroreport.steps.contacts.methods import Contacts, below_sea
from petroreport.steps.pressures.lines import Gradient
from petroreport.steps.pressures.methods import Pressures, pressures_in
from petroreport.steps.saturation_height import sw_of_logs
from petroreport.views.hydrocarbon import gas_bearing

_WATER_LEVELS = ("gwc", "owc", "fwl")  # from the top down


def _levels_of(zone: ZoneResult) -> dict[str, float]:
    """The contacts given for a zone, with the free-water level of its saturation from height."""
    contacts, height = zone.found("contacts", Contacts), zone.step("saturation_height")
    levels = dict(contacts.levels) if contacts else {}
    if height and (fwl := height.number("fwl")) is not None:
        levels.setdefault("fwl", fwl)
    return levels


def with_contacts(stakes: Stakes) -> Doubts:
    """Saturation follows height. Wet rock above the contact is the plainest way not to."""
    wet = _wet_above_contact(stakes)
    if stakes.is_material(wet) and stakes.metres(wet) >= thresholds.NOTABLE_BED:
        yield stakes.contradiction("water_above_contact", wet)
    else:
        wet = np.zeros_like(wet)
    apart = np.zeros_like(wet)
    for zone in stakes.result.results:
        if zone.zone.fluid != "water" and not wet[zone.zone.rows].any():
            apart |= _apart_from_height(stakes, zone)
    if stakes.is_material(apart):
        pores = stakes.curve("PHIE")[apart]
        by_logs, by_height = sw_of_logs(stakes.result), stakes.curve("SW_HEIGHT")
        logs, height, gap = (
            100 * np.average(values[apart], weights=pores)
            for values in (by_logs, by_height, np.abs(by_logs - by_height))
        )
        yield stakes.contradiction("height_disagrees", apart, logs=logs, height=height, gap=gap)
    else:
        yield from _height_keeps_the_volume(stakes)


def _height_keeps_the_volume(stakes: Stakes) -> Doubts:
    """Where Sw from height serves for pay, a modest bias in it goes straight into the volumes."""
    by_logs, by_height = stakes.curve("SW_LOGS"), stakes.curve("SW_HEIGHT")
    # Under a level that is too shallow, only the logs show the hydrocarbon.
    is_charged = (stakes.curve("HAFWL") > 0) | (by_logs < thresholds.PLAINLY_CHARGED)
    compared = stakes.net & is_charged & np.isfinite(by_logs + by_height)

    def means(rows: Mask) -> list[float]:
        pores = stakes.curve("PHIE")[rows]
        return [float(np.average(sw[rows], weights=pores)) for sw in (by_logs, by_height)]

    def is_biased(zone: ZoneResult) -> bool:
        rows = compared & stakes.result.rows_of([zone.zone])
        if not stakes.is_material(rows):
            return False
        lower, higher = sorted(means(rows))
        gap = (higher - lower) / (1 - lower) if lower < thresholds.PLAINLY_CHARGED else 0.0
        return gap > thresholds.HEIGHT_VOLUME_GAP

    if (biased := compared & stakes.in_zones_where(is_biased)).any():
        logs, height = (100 * mean for mean in means(biased))
        yield stakes.contradiction("height_moves_volume", biased, logs=logs, height=height)


def contacts_near_the_logs(stakes: Stakes) -> Doubts:
    """A contact under the well changes nothing, so feet typed as metres would never show."""
    data = stakes.result.well.data
    if (subsea := below_sea(data)) is None or np.isnan(subsea).all():
        return
    deepest = float(np.nanmax(subsea))
    drilled = deepest + float(data.info.get("elevation", 0))
    tallest = thresholds.TALLEST_COLUMN / units.METRES_PER[stakes.result.depth_unit]
    reach = min(tallest, (thresholds.FAR_OFF - 1) * drilled)
    levels = stakes.by_zone(lambda zone: max(_levels_of(zone).values(), default=None))
    if (is_far := levels > deepest + reach).any():
        level = float(levels[is_far].max())
        yield stakes.contradiction(
            "contact_far_from_logs", is_far, level=level, gap=level - deepest
        )


def _is_good_and_wet(stakes: Stakes) -> Mask:
    curve = stakes.curve
    is_good = (curve("PHIE") > thresholds.GOOD_POROSITY) & ~(curve("VCL") > thresholds.CLEAN_ROCK)
    is_wet = sw_of_logs(stakes.result) >= thresholds.FULLY_WET
    return np.asarray(stakes.net & is_good & is_wet & ~stakes.rock.poor_density)


def _wet_above_contact(stakes: Stakes) -> Mask:
    result = stakes.result
    if (subsea := below_sea(result.well.data)) is None:
        return np.zeros_like(stakes.pay)

    def top_of_transition(zone: ZoneResult) -> float | None:
        levels = _levels_of(zone)
        name = next((name for name in _WATER_LEVELS if name in levels), None)
        if name is None or zone.zone.fluid == "water":
            return None
        metres = thresholds.ENTRY_HEIGHT if name == "fwl" else thresholds.CONTACT_SLACK
        return levels[name] - metres / units.METRES_PER[result.depth_unit]

    wet = _is_good_and_wet(stakes)
    if stakes.pay.any():  # an aquifer above all the pay lies over the seal
        wet &= subsea > np.fmin.reduce(subsea[stakes.pay])
    return np.asarray(wet & (subsea < stakes.by_zone(top_of_transition)))


def _apart_from_height(stakes: Stakes, zone: ZoneResult) -> Mask:
    """Where the two saturations differ, if over the zone as a whole they do."""
    curve = stakes.curve
    gap = np.abs(sw_of_logs(stakes.result) - curve("SW_HEIGHT"))
    # Under the free-water level both say water, unless the logs find pay there.
    compared = stakes.result.rows_of([zone.zone]) & stakes.net & (curve("PHIE") > 0)
    compared &= np.isfinite(gap) & ((curve("HAFWL") > 0) | _pay_by_logs(stakes, zone))
    if not compared.any():
        return np.zeros_like(stakes.pay)
    mean_gap = np.average(gap[compared], weights=curve("PHIE")[compared])
    return np.asarray(compared & (gap > thresholds.SW_GAP) & (mean_gap > thresholds.SW_GAP))


def _pay_by_logs(stakes: Stakes, zone: ZoneResult) -> Mask:
    """Where the saturation from height serves for pay, the logs' own may find more."""
    cutoffs = zone.step("cutoffs")
    most_water = cutoffs.number("sw") if cutoffs else None
    if most_water is None or not stakes.result.has("SW_LOGS"):
        return np.asarray(stakes.pay)
    return np.asarray(stakes.pay | (stakes.curve("SW_LOGS") <= most_water))


def with_tests(stakes: Stakes) -> Doubts:
    for interval in stakes.result.well.intervals:
        tested = stakes.between(interval.top, interval.base) & stakes.in_zones
        if interval.result and (found := _against(stakes, tested, interval.result)):
            yield stakes.contradiction(
                "test_disagrees",
                tested,
                top=interval.top,
                base=interval.base,
                result=Term(f"laws.test.{interval.result}"),
                found=Term(f"laws.found.{found}"),
            )


def _against(stakes: Stakes, inside: Mask, fluid: str) -> str:
    """What the result shows in rock that is known to hold `fluid`; empty if the two agree."""
    pay, judged = inside & stakes.pay, inside & np.isfinite(stakes.curve("PAY"))
    if not judged.any():
        return ""
    is_a_bed = stakes.metres(pay) >= min(thresholds.TESTABLE_PAY, stakes.metres(inside) / 2)
    is_much = stakes.metres(pay) >= thresholds.HARDLY_ANY * stakes.metres(inside & stakes.net)
    if fluid in ("water", "dry"):
        return "pay" if is_a_bed and is_much else ""
    if not pay.any() or not (is_a_bed or is_much):
        is_mostly_judged = judged.sum() > inside.sum() / 2
        if not is_mostly_judged:
            return ""
        return "hardly_any_pay" if pay.any() else "no_pay"
    is_gas = gas_bearing(stakes.result)[pay]
    is_named = stakes.in_zones_where(_names_its_fluid)[pay].all()
    if fluid == "oil" and is_gas.all():
        return "gas" if is_named else "crossover"
    # Gas need not show on the logs, so only the analyst's word makes the pay oil.
    return "oil" if fluid == "gas" and is_named and not is_gas.any() else ""


def _against_a_column(stakes: Stakes, along: Mask, fluid: str) -> tuple[str, Mask]:
    """A flow may come from part of its interval, but a pressure line is one fluid all the way."""
    if found := _against(stakes, along, fluid):
        return found, along
    if fluid == "water":
        return "", along
    is_gas = gas_bearing(stakes.result)
    counted = stakes.pay & stakes.in_zones_where(_names_its_fluid)
    other = ("gas", counted & is_gas) if fluid == "oil" else ("oil", counted & ~is_gas)
    least = thresholds.HARDLY_ANY * stakes.metres(along & stakes.net)
    for found, rock in (("water", _is_good_and_wet(stakes)), other):
        if stakes.metres(along & rock) > max(least, thresholds.CONTACT_SLACK):
            return found, along & rock
    return "", along


def _names_its_fluid(zone: ZoneResult) -> bool:
    contacts = zone.found("contacts", Contacts)
    by_contacts = contacts is not None and contacts.gas is not None
    return bool(zone.zone.fluid or by_contacts or zone.step("volumetrics"))


def with_pressures(stakes: Stakes) -> Doubts:
    if not (pressures := pressures_in(stakes.result)):
        return
    for line in pressures.clear:
        along, number = _along(stakes, pressures, line), pressures.number(line)
        if not _is_possible_fluid(line):
            values: dict[str, Any] = {"density": line.density, "pressure": line.mean}
            yield stakes.contradiction("gradient_impossible", along, number=number, **values)
        elif line.fluid:
            found, where = _against_a_column(stakes, along, line.fluid)
            if found:
                fluid, shown = Term(f"fluids.name.{line.fluid}"), Term(f"laws.found.{found}")
                yield stakes.contradiction("pressures_disagree", where, fluid=fluid, found=shown)
    if pressures.tests.datum == "TVDSS":
        yield from _contacts_by_pressures(stakes, pressures)


def _along(stakes: Stakes, pressures: Pressures, line: Gradient) -> Mask:
    """The evaluated rock from the first test of a line to its last."""
    data, tests = stakes.result.well.data, pressures.tests
    depth, at = data.depth, tests.md[line.rows]
    if np.isnan(at).any():
        level = below_sea(data) if tests.datum == "TVDSS" else data.logs.get("TVD", data.depth)
        depth, at = depth * np.nan if level is None else level, tests.vertical[line.rows]
    return np.asarray((depth >= at.min()) & (depth <= at.max()) & stakes.in_zones)


def _is_possible_fluid(line: Gradient) -> bool:
    """No brine is denser than a saturated one, and a gas is as dense as its pressure makes it."""
    least, most = line.density - line.density_error, line.density + line.density_error
    if line.candidates != ["gas"]:
        return least <= thresholds.DENSEST_BRINE
    lightest, densest = (line.mean * per_bar for per_bar in thresholds.GAS_DENSITY_PER_BAR)
    return most >= min(lightest, thresholds.COMPRESSED_METHANE) and least <= densest


def _contacts_by_pressures(stakes: Stakes, pressures: Pressures) -> Doubts:
    """Against the contacts given for the zones in which the upper fluid was tested."""
    subsea = below_sea(stakes.result.well.data)
    for meeting in pressures.meetings:
        if subsea is None or meeting.kind != "contact":
            continue
        names = {"water": _WATER_LEVELS, "oil": ("goc",)}.get(meeting.lower.fluid, ())
        tested = _along(stakes, pressures, meeting.upper)
        zones = [zone for zone in stakes.result.results if tested[zone.zone.rows].any()]
        given = {(x, levels[x]) for levels in map(_levels_of, zones) for x in names if x in levels}
        found = meeting.depth / pressures.metres
        for name, level in sorted(given):
            if not _is_within(meeting.limits, name, level * pressures.metres):
                disputed = (subsea >= min(level, found)) & (subsea <= max(level, found))
                contact = Term(f"fluids.level.{name}")
                yield stakes.contradiction(
                    "contact_disagrees", disputed, contact=contact, level=level, found=found
                )
                break


def _is_within(limits: tuple[float, float], name: str, metres: float) -> bool:
    """Capillarity holds water, and so a contact seen in the logs, above the free-water level."""
    above = thresholds.ENTRY_HEIGHT if name in ("gwc", "owc") else thresholds.CONTACT_SLACK
    return limits[0] - above <= metres <= limits[1] + thresholds.CONTACT_SLACK


def with_core(stakes: Stakes) -> Doubts:
    """Zone by zone, so that errors in opposite directions do not cancel."""
    if (core := stakes.result.well.data.core) is None:
        return
    porosity = "PHIT" if "PHIT" in core.curves else "PHIE"
    for where, gap, plugs in _biases(stakes, porosity, thresholds.POROSITY_BIAS):
        side = Term("laws.above" if gap > 0 else "laws.below")
        values = {"points": 100 * abs(gap), "side": side, "plugs": plugs}
        yield stakes.contradiction("core_porosity_disagrees", where, **values)
    for where, gap, plugs in _biases(stakes, "PERM", thresholds.PERMEABILITY_BIAS):
        side = Term("laws.above" if gap > 0 else "laws.below")
        values = {"factor": float(f"{10 ** abs(gap):.2g}"), "side": side, "plugs": plugs}
        notice = stakes.contradiction("core_permeability_disagrees", where, **values)
        yield replace(notice, stake=thresholds.BESIDE_THE_PAY)


def _biases(stakes: Stakes, column: str, most: float) -> Iterator[tuple[Mask, float, int]]:
    """For the zones that read too high, and for those too low: their rows, gap and plugs."""
    result = stakes.result
    zone_of_plug, gap = _gaps_to_plugs(stakes, column)
    medians = {
        index: np.median(gap[zone_of_plug == index])
        for index in np.unique(zone_of_plug)
        if np.sum(zone_of_plug == index) >= thresholds.FEWEST_PLUGS
    }
    for sign in (1, -1):
        if biased := [index for index, median in medians.items() if sign * median > most]:
            gaps = gap[np.isin(zone_of_plug, biased)]
            rows = result.rows_of(result.well.zones[index] for index in biased)
            yield rows, float(np.median(gaps)), gaps.size


def _gaps_to_plugs(stakes: Stakes, column: str) -> tuple[Any, Array]:
    """Ours less the plugs', in clean rock: drying a shaly plug opens pores that no log counts."""
    result, core = stakes.result, stakes.result.well.data.core
    if core is None or column not in core.curves or column not in result.columns:
        return np.empty(0, int), np.empty(0)
    zone, ours = at_plugs(result, column, core)
    theirs = core.curves[column]
    gap = np.log10(ours / theirs) if column == "PERM" else ours - theirs
    kept = np.isfinite(gap)
    if "VCL" in result.columns:
        kept &= ~(at_plugs(result, "VCL", core)[1] > thresholds.CLEAN_ROCK)
    return zone[kept], gap[kept]
