"""Pay is reservoir that the logs can vouch for, and reservoir is not left out in silence."""

from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np

from petroreport.engine.laws.stakes import Doubts, Stakes
from petroreport.engine.laws.water import archie_saturation
from petroreport.inputs.well import Array, Mask
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units
from petroreport.results.interpretation import ZoneResult
from petroreport.results.thickness import bed_thickness
from petroreport.steps.base import thresholds
from petroreport.steps.base.false_reservoir import might_be_salt
from petroreport.steps.base.trends import running_mean
from petroreport.steps.cutoffs.methods import CUTOFFS
from petroreport.steps.cutoffs.views import cutoff_curve


def is_reservoir(stakes: Stakes) -> Doubts:
    rock, pay = stakes.rock, stakes.pay
    shale = (stakes.curve("VCL") > thresholds.SHALE_CLAY) | _is_shale_by_logs(stakes)
    coal_or_salt = rock.coal | rock.evaporite | might_be_salt(rock.data)
    yield stakes.doubt("pay_in_shale", pay & shale)
    yield _shale_in_the_net(stakes)
    yield stakes.doubt("pay_in_casing", pay & rock.cased)
    yield stakes.doubt("pay_in_coal_or_salt", pay & coal_or_salt & ~rock.cased)
    least, most = _range_of_clay(stakes)
    disagree = (most > stakes.cutoff("vcl")) & (most - least > thresholds.INDICATORS_APART)
    # Either indicator may be the right one.
    yield stakes.judgement("clay_indicators_disagree", pay & ~shale & disagree, odds=0.5)


def _shale_in_the_net(stakes: Stakes) -> Notice | None:
    """It holds no pay, but it moves the net and its means. A clay cutoff was meant to stop it."""
    has_own_clay = stakes.in_zones_where(lambda x: (step := x.step("clay")) and not step.assumed)
    shale = stakes.net & ~stakes.pay & has_own_clay & np.isfinite(stakes.cutoff("vcl"))
    shale &= _is_shale_by_logs(stakes)
    if stakes.thickness(shale) <= thresholds.DECISIVE_SHARE * stakes.thickness(stakes.net):
        return None
    notice = stakes.doubt("net_in_shale", shale)
    return notice and replace(notice, stake=thresholds.BESIDE_THE_PAY)


def _is_shale_by_logs(stakes: Stakes) -> Mask:
    rock = stakes.rock
    span = rock.shale_gamma().along(rock.data) - rock.lowest_gamma
    is_hot = stakes.curve(rock.gamma_role) > rock.lowest_gamma + thresholds.SHALE_INDEX * span
    return np.asarray(rock.shale & is_hot & np.isfinite(rock.separation()))


def _range_of_clay(stakes: Stakes) -> tuple[Array, Array]:
    """The lowest and the highest indicator at each depth."""
    names = [name for name in stakes.result.columns if name.startswith("VCL_")] or ["VCL"]
    volumes = [stakes.curve(name) for name in names]
    return np.fmin.reduce(volumes), np.fmax.reduce(volumes)


def rests_on_sound_readings(stakes: Stakes) -> Doubts:
    curve, rock, pay = stakes.curve, stakes.rock, stakes.pay
    is_spoiled = rock.poor_density & ~rock.cased & ~stakes.in_zones_where(_has_sonic_porosity)
    yield stakes.doubt("pay_in_bad_hole", pay & is_spoiled)
    too_porous = pay & (curve("PHIE") > thresholds.LOOSEST_SAND)
    yield stakes.doubt("porosity_implausible", too_porous, count=int(too_porous.sum()))
    yield stakes.doubt("resistivity_pinned", pay & _is_pinned(curve("RT")))
    no_water = np.fmax(curve("SW"), curve("SWT")) < thresholds.DRIEST_PAY
    yield stakes.doubt("no_water", pay & no_water)
    is_shaly = curve("VCL") > thresholds.SHALY
    unconfirmed = stakes.in_zones_where(_has_first_pass_porosity) & np.isnan(curve("RHOB"))
    yield stakes.doubt("pay_without_density", pay & is_shaly & unconfirmed)


def _has_sonic_porosity(zone: ZoneResult) -> bool:
    """The sonic reads past a bad hole, and is what that doubt advises."""
    record = zone.step("porosity")
    return record is not None and tuple(record.method.needs) == ("DT",)


def _has_first_pass_porosity(zone: ZoneResult) -> bool:
    record = zone.step("porosity")
    return bool(record and record.method.name == "clay-corrected")


def _is_pinned(rt: Array) -> Mask:
    """At the very top of its range again and again, as a tool or a scale that has run out."""
    highest = np.fmax.reduce(rt)
    at_top = np.isclose(rt, highest, rtol=thresholds.PINNED_WITHIN)
    is_a_limit = at_top.sum() >= thresholds.PINNED_SAMPLES and highest >= thresholds.LOWEST_PIN
    return np.asarray(at_top & is_a_limit)


def is_not_left_out(stakes: Stakes) -> Doubts:
    """Pay must no more vanish in silence than appear."""
    curve = stakes.curve
    in_bad_hole = stakes.fails_only("bad_hole") & ~stakes.rock.cased
    yield stakes.judgement("pay_left_out_of_bad_hole", in_bad_hole)
    too_porous = stakes.fails_only("possible") & ~(curve("VCL") > thresholds.FAIRLY_CLEAN)
    yield stakes.judgement("pay_left_out_too_porous", too_porous)
    yield stakes.judgement("pay_left_out_as_shale", _is_shale_by_gamma_alone(stakes))
    plain = _is_plainly_reservoir(stakes) & np.isfinite(curve("NET"))
    if np.sum(plain & stakes.net) < thresholds.HARDLY_ANY * plain.sum():
        yield stakes.doubt("reservoir_left_out", plain & ~stakes.net)


def _is_shale_by_gamma_alone(stakes: Stakes) -> Mask:
    """The clay has also taken from its porosity and its saturation, so those are judged afresh."""
    phit = stakes.curve("PHIT")
    sw = archie_saturation(stakes, phit, stakes.curve("RW"))
    holds_oil = sw < thresholds.WELL_WITHIN_CUTOFF * stakes.cutoff("sw")
    is_clean = stakes.curve("VCL_ND") < thresholds.FAIRLY_CLEAN
    fails_for_clay = stakes.fails_only("vcl", "phie", "sw", "pores")
    return np.asarray(fails_for_clay & is_clean & (phit > thresholds.GOOD_POROSITY) & holds_oil)


def _is_plainly_reservoir(stakes: Stakes) -> Mask:
    """Quiet, porous rock in good hole, by the logs alone."""
    rock = stakes.rock
    phid, (least, most) = rock.density_porosity("quartz"), thresholds.PLAIN_POROSITY
    is_quiet = rock.log(rock.gamma_role) < thresholds.QUIET_GR
    is_clean = is_quiet & ~(rock.separation() > thresholds.PLAIN_SEPARATION)
    is_sound = np.isnan(stakes.curve("NON_RESERVOIR")) & ~rock.flagged & ~rock.poor_density
    return np.asarray(is_clean & (phid > least) & (phid < most) & is_sound)


def is_clear_of_cutoffs(stakes: Stakes) -> Doubts:
    """Whether most of the thickest pay would go if one cutoff were a little stricter."""
    thickness = bed_thickness(stakes.pay, stakes.result.depth)
    bed = stakes.pay & (thickness == thickness.max())
    for name, nudge in thresholds.NUDGES.items():
        if not np.isfinite(limit := stakes.cutoff(name)).any():
            continue
        lost = bed & ((cutoff_curve(stakes.result, name) - limit) * CUTOFFS[name] < nudge)
        if lost.sum() > bed.sum() / 2:
            quantity = Term(f"column.{name.upper()}")
            yield stakes.doubt("pay_hangs_on_cutoff", lost, quantity=quantity, nudge=100 * nudge)
            return


def ends_within_the_zones(stakes: Stakes) -> Doubts:
    """A top typed too deep, or in vertical depth, cuts a reservoir off in the middle of its pay."""
    unit, rows = stakes.result.depth_unit, np.arange(stakes.pay.size)
    for zone in stakes.zones:
        first, last = rows[zone.zone.rows][[0, -1]]
        edges = (
            (zone.zone.top, first, rows[:first][::-1]),
            (zone.zone.base, last, rows[last + 1 :]),
        )
        for depth, edge, outward in edges:
            length = _length_alike(stakes, edge, outward)
            metres = length * units.METRES_PER[unit]
            if metres < thresholds.MATERIAL_METRES:
                continue
            stake = min(metres / max(stakes.metres(stakes.pay), thresholds.THIN_PAY), 1.0)
            level: Level = "warning" if stake >= thresholds.DECISIVE_SHARE else "note"
            said = {"zones": [zone.zone.name], "depth": depth, "length": length, "unit": unit}
            yield Notice("pay_beyond_zone", said, level, ((depth, depth),), stake=stake)


def _length_alike(stakes: Stakes, edge: int, outward: Any) -> float:
    """How far rock in no zone goes on reading like the pay at a zone's edge."""
    if not outward.size or stakes.in_zones[outward[0]]:
        return 0.0
    depth = stakes.result.depth
    reach = thresholds.NOTABLE_BED / units.METRES_PER[stakes.result.depth_unit]
    near = stakes.in_zones & (np.abs(depth - depth[edge]) <= reach)
    if not stakes.pay[near].all():
        return 0.0
    rt, gamma, rhob = (stakes.curve(name) for name in ("RT", "GR", "RHOB"))
    is_same_rock = rt > np.median(rt[near]) / thresholds.ALIKE_RT
    is_same_rock &= gamma < np.median(gamma[near]) + thresholds.ALIKE_GAMMA
    is_same_rock &= np.abs(rhob - np.median(rhob[near])) < thresholds.ALIKE_DENSITY
    goes_on = running_mean(stakes.rock.data, is_same_rock, thresholds.NOTABLE_BED) > 1 / 2
    unbroken = outward[np.logical_and.accumulate((goes_on & ~stakes.in_zones)[outward])]
    return float(abs(depth[unbroken[-1]] - depth[edge])) if unbroken.size else 0.0


def is_counted_once(stakes: Stakes) -> Doubts:
    """Within one zone a slice is counted once. Two zones may be one bed, or two that dip."""
    tvd, metres = stakes.curve("TVD"), units.METRES_PER[stakes.result.depth_unit]
    zones = [zone.zone.rows for zone in stakes.result.results if _has_volume(zone)]
    again = np.zeros(tvd.size, bool)
    for first, second in combinations(zones, 2):
        met = np.sort(tvd[first][stakes.pay[first]])
        if met.size and np.ptp(met) * metres > thresholds.THINNEST_BED:
            again[second] |= (tvd[second] > met[0]) & (tvd[second] < met[-1])
    yield stakes.doubt("volume_crossed_twice", stakes.pay & again)


def _has_volume(zone: ZoneResult) -> bool:
    return any(zone.summary.get(name, 0) > 0 for name in ("OOIP_M3", "GIIP_M3"))
