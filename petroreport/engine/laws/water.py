"""Wet rock reads as water: neither far more than its pores can hold, nor far less."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.engine.laws.stakes import Doubts, Stakes
from petroreport.inputs.well import Array, Mask
from petroreport.messages.notices import Notice
from petroreport.quantities import units
from petroreport.results.first_pass import doubts_of_picks
from petroreport.results.interpretation import ZoneResult
from petroreport.results.laminae import SAND_SHARE
from petroreport.results.thickness import run_limits
from petroreport.steps.base import thresholds
from petroreport.steps.base.trends import percentile, vertical_metres
from petroreport.steps.saturation.views import constants_of
from petroreport.steps.water.wet_rock import NoWaterLeg


def archie_saturation(stakes: Stakes, porosity: Array, rw: Array) -> Any:
    """With each zone's constants, and not limited to one."""

    def constant(index: int) -> Array:
        return stakes.by_zone(lambda zone: constants_of(zone)[index])

    of_sand = stakes.curve("RT_SAND")  # the porosity is the sand's too
    rt = np.where(stakes.curve(SAND_SHARE) > 0, of_sand, stakes.curve("RT"))
    return eq.archie(porosity, rt, rw, a=constant(0), m=constant(1), n=constant(2))


def reads_as_water(stakes: Stakes) -> Doubts:
    curve = stakes.curve
    porosity = np.where(np.isnan(curve("SWT")), curve("PHIE"), curve("PHIT"))
    clean = stakes.net & ~(curve("VCL") > thresholds.ARCHIE_CLAY) & ~stakes.rock.poor_density
    clean &= curve("PHIE") > thresholds.ARCHIE_POROSITY
    if (unguided := _picked_without_water_leg(stakes)).any():
        sw = archie_saturation(stakes, porosity, _sea_water(stakes))
        gained = clean & unguided & stakes.fails_only("sw") & (sw < stakes.cutoff("sw"))
        yield stakes.doubt("pay_if_brine", gained)
    elif not stakes.pay.any():
        unguided = clean & stakes.in_zones_where(_picks_rw_from_any_rock)
        sw = archie_saturation(stakes, porosity, _sea_water(stakes))
        is_dry = sw < thresholds.WELL_WITHIN_CUTOFF * stakes.cutoff("sw")
        yield stakes.doubt("pay_if_brine", unguided & stakes.fails_only("sw") & is_dry)
    # An Rw that was picked from the wettest rock is bound to pass.
    if any(record.method.name != "wet-rock" for _, record in stakes.result.records("water")):
        sw = archie_saturation(stakes, porosity, curve("RW"))
        yield _wettest_rock(stakes, np.where(clean, sw, np.nan))


def _picked_without_water_leg(stakes: Stakes) -> Mask:
    """Whether the first pass picked Rw in this build, or `init` wrote its pick down."""
    kept = [x for x in doubts_of_picks(stakes.result) if x.code == "no_water_leg"]
    names: Any = kept[0].values["zones"] if kept else ()
    return stakes.in_zones_where(lambda x: x.zone.name in names or x.found("water", NoWaterLeg))


def kept_doubts(stakes: Stakes) -> Iterator[Notice]:
    """Those of the first pass. That of fresh water names only the zones whose water is fresh."""
    for notice in doubts_of_picks(stakes.result):
        if notice.code != "fresh_water":
            yield notice
            continue
        is_fresh = stakes.curve("RW") > _sea_water(stakes)
        fresh = [x.zone.name for x in stakes.result.results if is_fresh[x.zone.rows].any()]
        doubted: Any = notice.values["zones"]
        if zones := [name for name in doubted if name in fresh]:
            yield replace(notice, values={"zones": zones})


def _picks_rw_from_any_rock(zone: ZoneResult) -> bool:
    """Unless it is pointed at a water leg, such a pick makes water of a reservoir full of oil."""
    record = zone.step("water")
    if record is None or record.method.name not in ("rwa", "pickett"):
        return False
    return not any(x in record.used and record.value(x) for x in ("zone", "top", "base"))


def _sea_water(stakes: Stakes) -> Any:
    """Its resistivity at each depth."""
    usual = thresholds.SURFACE_TEMPERATURE + thresholds.GRADIENT * vertical_metres(stakes.rock.data)
    own = stakes.curve("TEMP")
    return eq.rw_from_salinity(thresholds.SEA_WATER, np.where(np.isnan(own), usual, own))


def _wettest_rock(stakes: Stakes, sw: Array) -> Notice | None:
    """It should read 100 % water. `sw` is that of the clean rock alone."""
    if np.isfinite(sw).sum() < thresholds.FEWEST_SAMPLES:
        return None
    wettest, next_wettest = (percentile(sw, rank).item() for rank in thresholds.WETTEST_RANKS)
    limit = stakes.cutoff("sw") * wettest  # the cutoff, were the wettest rock made to read one
    too_dry, too_wet = thresholds.WET_ROCK_SW
    if too_dry <= wettest <= too_wet:
        return None
    is_level = next_wettest > thresholds.LEVEL_FLOOR * wettest
    is_a_leg = is_level and _lies_under_drier_rock(stakes, sw, next_wettest)
    if wettest > too_wet:
        gained = stakes.fails_only("sw") & (stakes.curve("SW") <= limit) & (sw < limit)
        doubt = stakes.doubt("wet_rock_over_one", gained, wettest=100 * wettest)
    elif is_a_leg or (is_level and wettest > thresholds.IRREDUCIBLE_FLOOR):
        lost = stakes.pay & (stakes.curve("SW") > limit)
        doubt = stakes.doubt("wet_rock_under_one", lost, wettest=100 * wettest)
    else:
        return stakes.doubt("rw_unchecked", stakes.pay, "note")
    return doubt or (_hydrocarbon_moved(stakes, wettest) if is_a_leg else None)


def _lies_under_drier_rock(stakes: Stakes, sw: Array, floor: float) -> bool:
    """Poorer rock may be wetter at irreducible water. Rock as good, and deeper, is a water leg."""
    wet, drier = sw >= floor, stakes.pay & (sw < floor / thresholds.LEG_CONTRAST)
    if stakes.metres(drier) < thresholds.NOTABLE_BED:
        return False
    tvd, phie = stakes.curve("TVD"), stakes.curve("PHIE")
    depth = np.where(np.isnan(tvd), stakes.result.depth, tvd)
    is_as_good = np.median(phie[wet]) > thresholds.AS_POROUS * np.median(phie[drier])
    return bool(is_as_good and np.median(depth[wet]) > np.median(depth[drier]))


def _hydrocarbon_moved(stakes: Stakes, wettest: float) -> Notice | None:
    """The same rock is pay either way, but it would hold more or less."""
    pay = stakes.pay & (stakes.curve("PHIE") > 0)
    sw = float(np.average(stakes.curve("SW")[pay], weights=stakes.curve("PHIE")[pay]))
    rescaled = min(sw / wettest, 1.0)
    stake = abs(rescaled - sw) / (1 - sw)
    if stake < thresholds.MATERIAL_SHARE:
        return None
    said = {"wettest": 100 * wettest, "sw": 100 * sw, "rescaled": 100 * rescaled}
    return Notice("water_leg_disagrees", said, spans=stakes.spans(pay), stake=min(stake, 1.0))


def is_not_pay(stakes: Stakes) -> Doubts:
    """What the report calls water is not pay, and does not read as pay."""
    sw = stakes.curve("SW")
    yield stakes.doubt("pay_is_water", stakes.pay & (sw >= thresholds.FLOWS_WATER))
    is_dry = sw < thresholds.WELL_WITHIN_CUTOFF * stakes.cutoff("sw")
    # To call a zone water is the way to overrule an Rw that the program picked.
    has_own_rw = stakes.in_zones_where(lambda x: (step := x.step("water")) and not step.assumed)
    overruled = stakes.fails_only("fluid") & is_dry & has_own_rw
    yield stakes.judgement("hydrocarbon_in_water_zone", overruled)


def lies_under_the_pay(stakes: Stakes) -> Doubts:
    """Hydrocarbon floats. Under water in rock as good, with no seal between, it is a misreading."""
    tvd, phie, sw = stakes.curve("TVD"), stakes.curve("PHIE"), stakes.curve("SW")
    level = np.where(np.isnan(tvd), stakes.result.depth, tvd)
    wet = (sw >= thresholds.FLOWS_WATER) & ~(stakes.curve("VCL") > thresholds.CLEAN_ROCK)
    wet &= ~stakes.pay
    least = thresholds.NOTABLE_BED / units.METRES_PER[stakes.result.depth_unit]
    sunk = np.zeros_like(stakes.pay)
    for zone in stakes.zones:
        rows = np.arange(sunk.size)[zone.zone.rows]
        step = np.median(zone.cells.thickness)
        starts, stops = run_limits(stakes.net[rows], zone.cells)
        wet_above = np.concatenate([[0], np.cumsum(wet[rows])])
        has_water = (wet_above[stops] - wet_above[starts]) * step >= least
        for start, stop in zip(starts[has_water], stops[has_water], strict=True):
            bed = rows[start:stop]
            pay = bed[stakes.pay[bed] & (phie[bed] > 0)]
            if not pay.size:
                continue
            water = bed[wet[bed] & (phie[bed] > thresholds.AS_POROUS * np.median(phie[pay]))]
            samples_above = np.searchsorted(np.sort(level[water]), level[pay])
            sunk[pay] = samples_above * step >= least
    yield stakes.doubt("pay_under_water", sunk)


def flows_through_porous_rock(stakes: Stakes) -> Doubts:
    """Darcies read as millidarcies make good sand tight. Core, if there is any, is the judge."""
    curve, core = stakes.curve, stakes.result.well.data.core
    if core is not None and "PERM" in core.curves:
        return
    good = stakes.net & (curve("PHIE") > thresholds.PLAIN_POROSITY[0]) & np.isfinite(curve("PERM"))
    good &= ~(curve("VCL") > thresholds.CLEAN_ROCK) & ~(curve("PEF") > thresholds.CHALK_PE)
    good &= ~stakes.in_zones_where(_takes_sw_as_irreducible)
    if not good.any() or (typical := np.median(curve("PERM")[good])) >= thresholds.TIGHT_AS_CHALK:
        return
    porosity = 100 * np.median(curve("PHIE")[good])
    if notice := stakes.doubt("permeability_too_low", good, perm=typical, porosity=porosity):
        yield replace(notice, stake=thresholds.BESIDE_THE_PAY)


def is_not_taken_as_irreducible(stakes: Stakes) -> Doubts:
    wet = stakes.net & (stakes.curve("SW") > thresholds.MOST_IRREDUCIBLE)
    wet &= stakes.in_zones_where(_takes_sw_as_irreducible)
    yield stakes.doubt("permeability_in_wet_rock", wet)


def _takes_sw_as_irreducible(zone: ZoneResult) -> bool:
    record = zone.step("permeability")
    return bool(record and "swi" in record.used and record.used["swi"].note == "Sw")
