"""Doubts are few and ranked: a warning is what could change the summary's figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.engine.laws.stakes import Stakes
from petroreport.inputs.logs import quality
from petroreport.inputs.logs.resampling import usual_step
from petroreport.inputs.well import Mask
from petroreport.messages.language import WHOLE_WELL
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units
from petroreport.results.use import idle_logs
from petroreport.steps.base import thresholds

_ABOUT_THE_HOLE = ("washout", "density_correction")
_ABOUT_LOST_READINGS = ("curve_gaps", "impossible_values", "undeclared_nulls", "bad_hole_removed")
_ABOUT_KEPT_READINGS = ("flat_lines", "spikes", "neutron_scale")
# A doubt, and the one that explains it where both are about the same rock.
_EXPLAINED_BY = {
    "no_water": "resistivity_pinned",
    "flat_lines": "resistivity_pinned",
    "wet_rock_over_one": "sw_mostly_limited",
    "permeability_too_low": "net_in_shale",
    "pay_under_water": "net_in_shale",
}


def ranked(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """The warnings by what is at stake, and then the notes in the order that they arose."""

    def rank(notice: Notice) -> float:
        if notice.level == "note":
            return np.inf
        return -(thresholds.UNWEIGHED if notice.stake is None else notice.stake)

    return tuple(sorted(notices, key=rank))


def said_once(stakes: Stakes, notices: Sequence[Notice]) -> list[Notice]:
    """One cause gives one warning. Its other symptoms become notes."""
    warnings = {notice.code: notice for notice in notices if notice.level == "warning"}

    def is_explained(notice: Notice) -> bool:
        if not (cause := warnings.get(_EXPLAINED_BY.get(notice.code, ""))):
            return False
        rock = stakes.within(notice.spans) & (stakes.net | _may_hide_pay(stakes))
        shared = rock & stakes.within(cause.spans)
        return stakes.thickness(shared) > thresholds.MOSTLY * stakes.thickness(rock)

    return [replace(x, level="note") if is_explained(x) else x for x in notices]


def weighed(stakes: Stakes, notices: Sequence[Notice]) -> list[Notice]:
    """Each warning with its stake and depths, or as a note if it could change nothing.

    A warning stays as it is unless it can be shown to be harmless.
    """
    if not stakes.result.has("NET"):
        return list(notices)
    if any(notice.code == "taken_as_vertical" for notice in notices):  # once is enough
        notices = [
            replace(x, level="note") if x.code == "pressures_vertical" else x for x in notices
        ]
    return [_weigh(stakes, notice) for notice in notices]


def _weigh(stakes: Stakes, notice: Notice) -> Notice:
    if notice.level != "warning":
        return notice
    if notice.code in _ABOUT_THE_HOLE:
        return _of_the_hole(stakes, notice)
    if notice.code in (*_ABOUT_LOST_READINGS, *_ABOUT_KEPT_READINGS):
        return _of_readings(stakes, notice)
    if notice.code == "missing_thickness":
        return _of_unjudged_rock(stakes, notice)
    if notice.code == "unusable_counts" and _has_own_porosity(stakes):
        return replace(notice, level="note")
    if notice.code == "header_rejected" and _is_of_idle_mud(stakes, notice):
        return replace(notice, level="note")
    if notice.code == "depth_gaps":
        length: Any = notice.values["length"]
        return replace(notice, stake=min(length / stakes.result.total("GROSS"), 1.0))
    if notice.spans:
        return replace(notice, stake=stakes.share(stakes.within(notice.spans)))
    if isinstance(notice.values.get("zones"), list):
        return _of_zones(stakes, notice)
    return notice


def _is_of_idle_mud(stakes: Stakes, notice: Notice) -> bool:
    """Without a log of the flushed zone, only a typed step uses the mud, and it asks for it."""
    measures: Any = notice.values["measures"]
    is_of_mud = all(term.key.startswith("header_item.rm") for term in measures)
    return is_of_mud and not stakes.result.columns.keys() & {"RXO", "RMICRO"}


def _has_own_porosity(stakes: Stakes) -> bool:
    """Whether the analyst chose the logs that give it. The first pass takes all that it can."""
    records = [record for _, record in stakes.result.records("porosity")]
    return not any(record.assumed or record.method.name == "clay-corrected" for record in records)


def _with_stake(notice: Notice, stake: float, matters: bool, **changes: Any) -> Notice:
    level: Level = "warning" if matters else "note"
    return replace(notice, level=level, stake=stake, **changes)


def _has_pay(stakes: Stakes) -> bool:
    return bool(stakes.pay.any())


def _share_of_net(stakes: Stakes, where: Mask) -> float:
    net = stakes.thickness(stakes.net)
    return stakes.thickness(where & stakes.net) / net if net else 0.0


def _of_the_hole(stakes: Stakes, notice: Notice) -> Notice:
    """Pay in bad hole has a doubt of its own. Without pay, the summary's figures are of the net."""
    bad = (stakes.curve("BAD_HOLE") == 1) & _range_of(stakes, notice)
    if _has_pay(stakes):
        return _with_stake(notice, stakes.share(bad & stakes.pay), False, spans=stakes.spans(bad))
    stake = _share_of_net(stakes, bad)
    return _with_stake(notice, stake, stake >= thresholds.DECISIVE_SHARE, spans=stakes.spans(bad))


def _range_of(stakes: Stakes, notice: Notice) -> Mask:
    """From its first depth to its last, which are rounded."""
    values: Any = notice.values
    half_step = usual_step(stakes.result.depth) / 2
    return stakes.between(values["top"] - half_step, values["base"] + half_step)


def _of_readings(stakes: Stakes, notice: Notice) -> Notice:
    """A faulty reading matters where pay rests on it, or where it may hide some."""
    if (faulty := _faulty_samples(stakes, notice)) is None:
        return notice
    hidden = faulty & ~stakes.pay & _may_hide_pay(stakes)
    if notice.code in _ABOUT_LOST_READINGS:  # unless another log stood in
        hidden &= np.isnan(stakes.curve("PAY"))
    stake, matters = _of_hidden_pay(stakes, [stakes.thickness(hidden, x) for x in stakes.zones])
    if _has_pay(stakes):
        in_pay = faulty & stakes.pay
        stake, matters = max(stake, stakes.share(in_pay)), matters or stakes.is_material(in_pay)
    else:
        of_net = _share_of_net(stakes, faulty)
        stake, matters = max(stake, of_net), matters or of_net >= thresholds.DECISIVE_SHARE
    return _with_stake(notice, stake, matters, spans=stakes.spans(faulty))


def _of_hidden_pay(stakes: Stakes, by_zone: Sequence[float]) -> tuple[float, bool]:
    """The stake of so much unread rock in each zone, and whether it matters.

    Were it read, it would hold pay in about the proportion that the rest of the well does.
    """
    hidden, gross = np.array(by_zone), np.array([zone.summary["GROSS"] for zone in stakes.zones])
    stake = float(hidden.sum() / gross.sum()) if hidden.any() else 0.0
    spoils_a_zone = bool(np.any(hidden > thresholds.DECISIVE_SHARE * gross))
    return stake, stake >= thresholds.MATERIAL_SHARE or spoils_a_zone


def _faulty_samples(stakes: Stakes, notice: Notice) -> Mask | None:
    """The notice has only their range. None if they cannot be found again."""
    data, inside = stakes.result.well.data, _range_of(stakes, notice)
    if notice.code == "neutron_scale":
        return inside
    roles: Any = notice.values["curves"]
    if not all(role in data.logs for role in roles):
        return None
    step = usual_step(data.depth) * units.METRES_PER[data.depth_unit]
    faulty = np.zeros_like(inside)
    for role in set(roles) - idle_logs(stakes.result) - set(quality.DISPLAY_ONLY):
        if notice.code == "flat_lines":
            faulty |= quality.flat_lines(data.logs[role], step)
        elif notice.code == "spikes":
            faulty |= quality.spikes(role, data.logs[role])
        else:
            faulty |= np.isnan(data.logs[role])
    return faulty & inside


def _may_hide_pay(stakes: Stakes) -> Mask:
    """Rock that no other reading rules out, as shale, as cased or as too conductive."""
    rt = stakes.curve("RT")
    least = np.fmin.reduce(rt[stakes.pay]) if _has_pay(stakes) else np.inf
    conducts = rt < np.fmin(least, thresholds.LOW_RT)
    is_shale = stakes.curve("VCL") > thresholds.SHALE_CLAY
    is_flagged = np.isfinite(stakes.curve("NON_RESERVOIR"))
    return np.asarray(~(conducts | is_shale | is_flagged) & stakes.in_zones)


def _of_unjudged_rock(stakes: Stakes, notice: Notice) -> Notice:
    names: Any = notice.values["zones"]
    is_judged = np.isfinite(stakes.curve("PAY" if stakes.result.has("PAY") else "NET"))
    hidden = ~is_judged & _may_hide_pay(stakes)
    if names == [WHOLE_WELL]:
        # Nobody asked about the ends of a file, where the tools had yet to start.
        hidden &= stakes.between(*stakes.result.depth[is_judged][[0, -1]])
    # What a zone has beyond its samples was not logged at all.
    by_zone = [zone.summary["GROSS"] - stakes.gross(~hidden, zone) for zone in stakes.zones]
    stake, matters = _of_hidden_pay(stakes, by_zone)
    unjudged = stakes.in_zones_where(lambda zone: zone.zone.name in names) & ~is_judged
    is_logged_sand = np.isfinite(stakes.curve("PHI_SAND") + stakes.curve("RT") + stakes.curve("RW"))
    unsolved = unjudged & is_logged_sand & np.isnan(stakes.curve("RT_SAND"))
    if unsolved.sum() > unjudged.sum() / 2:
        return replace(notice, code="sand_not_judged", stake=stakes.share(unsolved))
    return _with_stake(notice, stake, matters, spans=stakes.spans(unjudged))


def _of_zones(stakes: Stakes, notice: Notice) -> Notice:
    names: Any = notice.values["zones"]
    zones = [zone for zone in stakes.result.well.zones if zone.name in names]
    notice = replace(notice, spans=tuple((zone.top, zone.base) for zone in zones))
    if notice.code not in thresholds.SWAY:
        return notice
    share = share_of_zones(stakes, stakes.result.rows_of(zones))
    stake = share * thresholds.SWAY[notice.code]
    return _with_stake(notice, stake, share >= thresholds.MATERIAL_SHARE)


def share_of_zones(stakes: Stakes, rows: Mask) -> float:
    """Of the pay or of the net, whichever is more; in a well with neither, of its thickness."""
    if not stakes.net.any():
        return stakes.thickness(rows) / (stakes.thickness(stakes.in_zones) or 1.0)
    return max(stakes.share(rows & stakes.pay), _share_of_net(stakes, rows))
