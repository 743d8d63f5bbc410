"""Holds a result, its other cases and its Monte Carlo draws to the laws that raise doubts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.engine.laws import (
    depths,
    evidence,
    fitted,
    models,
    neutron_density,
    pay,
    values,
    water,
)
from petroreport.engine.laws.ranking import ranked, said_once, share_of_zones, weighed
from petroreport.engine.laws.stakes import Doubts, Stakes
from petroreport.inputs.well import Mask
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.results.interpretation import Interpretation
from petroreport.steps.base import thresholds
from petroreport.steps.base.zone import ZoneState

_OF_ANY_WELL: tuple[Callable[[Stakes], Doubts], ...] = (
    depths.vertical_depths,
    depths.pressures_near_the_logs,
    evidence.contacts_near_the_logs,
    evidence.with_tests,
    evidence.with_pressures,
    evidence.with_contacts,
    evidence.with_core,
    neutron_density.bear_out_the_porosity,
    neutron_density.bear_out_the_matrix,
    water.flows_through_porous_rock,
    fitted.keeps_the_means,
    fitted.stays_among_its_plugs,
    fitted.stands_on_its_own_fluid,
)
_OF_PAY: tuple[Callable[[Stakes], Doubts], ...] = (
    pay.is_reservoir,
    pay.rests_on_sound_readings,
    pay.is_not_left_out,
    water.reads_as_water,
    pay.is_clear_of_cutoffs,
    pay.ends_within_the_zones,
    water.is_not_pay,
    water.lies_under_the_pay,
    neutron_density.bear_out_the_fluid,
    water.is_not_taken_as_irreducible,
    pay.is_counted_once,
)
# A case may be hopeful or gloomy, but not absurd. Each of these has a phrase under `laws.broken`.
ABSURD = (
    "clean_beyond_clay",
    "saltier_than_brine",
    "filtrate_over_mud",
    "temperature_implausible",
    "bg_impossible",
    "bo_impossible",
    "fluid_density",
    "value_unusual",
    "sw_mostly_limited",
    "wet_rock_under_one",
    "porosity_mostly_limited",
    "porosity_implausible",
    "contacts_out_of_order",
    "result_out_of_range",
)


@np.errstate(all="ignore")
def with_doubts(result: Interpretation, runs: Sequence[ZoneState]) -> Interpretation:
    """One case, with its doubts added to its notices, and all of them weighed and ranked."""
    stakes = Stakes(result)
    laws = (*_OF_ANY_WELL, *_OF_PAY) if result.has("PAY") else _OF_ANY_WELL
    doubts = [*_of_values(stakes, runs), *(x for law in laws for x in law(stakes) if x)]
    raised = [*result.notices, *water.kept_doubts(stakes)]
    notices = said_once(stakes, [*doubts, *weighed(stakes, raised)])
    return replace(result, notices=ranked(notices))


def _of_values(stakes: Stakes, runs: Sequence[ZoneState]) -> Iterator[Notice]:
    """One doubt for all the zones in which a value breaks a law."""
    found: dict[str, tuple[str, dict[str, Any], Mask]] = {}
    for run in runs:
        breaches = (*values.impossible(run), *values.unusual(run), *models.misfits(run))
        for code, where, said in breaches:
            identity = repr((code, [x for key, x in said.items() if key not in ("low", "high")]))
            new = code, {**said, "zones": []}, np.zeros(stakes.pay.size, bool)
            _, merged, rows = found.setdefault(identity, new)
            rows[run.zone.rows] |= where
            merged["zones"] = list(dict.fromkeys([*merged["zones"], run.zone.name]))
            for key, widest in (("low", min), ("high", max)):
                if key in said:
                    merged[key] = widest(merged[key], said[key])
    for code, merged, rows in found.values():
        share = share_of_zones(stakes, rows)
        level: Level = "warning"
        if code in thresholds.SWAY:  # it touches only rock that already counts
            level = "warning" if share >= thresholds.MATERIAL_SHARE else "note"
            stake = share * thresholds.SWAY[code]
        else:  # it may be the very reason why the rock does not count
            stake = max(share, stakes.share(rows))
        yield Notice(code, merged, level, stakes.spans(rows), stake=stake)


def of_other_cases(main: Interpretation) -> Iterator[Notice]:
    """The report prints their figures too, so it says which of them are absurd."""
    already_raised = {notice.code for notice in main.notices if notice.level == "warning"}
    for name, case in main.cases.items():
        raised = dict.fromkeys(notice.code for notice in case.notices if notice.level == "warning")
        if broken := [code for code in raised if code in ABSURD and code not in already_raised]:
            faults = [Term(f"laws.broken.{code}") for code in broken]
            title = main.well.file.section("cases").get(name, {}).get("title")
            # A title that is given by language cannot be one value of a notice.
            said = {"case": name, "title": title if isinstance(title, str) else name}
            yield Notice(
                "case_breaks_law", said | {"faults": faults}, stake=thresholds.BESIDE_THE_PAY
            )


class BrokenDraws:
    """Which Monte Carlo draws describe no possible rock, by the law that they break."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._by_code: dict[str, Mask] = {}

    def check(self, run: ZoneState, draws: slice) -> None:
        for breach in values.impossible(run):
            broken = self._by_code.setdefault(breach.code, np.zeros(self._count, bool))
            broken[draws] |= np.any(np.atleast_2d(breach.where), axis=-1)

    def doubts(self, main: Interpretation) -> Iterator[Notice]:
        already_raised = {notice.code for notice in main.notices}
        new = {code: draws for code, draws in self._by_code.items() if code not in already_raised}
        if new:
            share = float(np.any(list(new.values()), axis=0).mean())
            faults = [Term(f"laws.broken.{code}") for code in new]
            level: Level = "warning" if share >= thresholds.MATERIAL_SHARE else "note"
            said = {"share": max(100 * share, 1), "faults": faults}
            yield Notice("draws_break_law", said, level, stake=share)
