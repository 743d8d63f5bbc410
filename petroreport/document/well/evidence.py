"""What tests, pressures and core say of the interpretation.

The engine's laws decide whether each disagrees, so that conclusions and cautions never differ.
A disagreement that the analyst has accepted is still one.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from petroreport.inputs.well import Comparison, Interval, Mask
from petroreport.messages.language import Term, in_sentence
from petroreport.messages.notices import Notice
from petroreport.quantities.units import METRES_PER
from petroreport.results.agreement import Pairs, compare, in_shared_pay, pay_beside_reference
from petroreport.results.laminae import of_the_sand
from petroreport.results.totals import flagged_stretches, is_measurable, overlap
from petroreport.steps.base import thresholds
from petroreport.steps.contacts.limits import WET
from petroreport.steps.pressures.methods import pressures_in
from petroreport.steps.pressures.tables import fluid_name
from petroreport.views.hydrocarbon import gas_bearing
from petroreport.views.numbers import fixed, percent
from petroreport.views.writer import Writer

_AGAINST = {
    "tests": ("test_disagrees",),
    "pressures": ("pressures_disagree", "contact_disagrees"),
    "core": ("core_porosity_disagrees", "core_permeability_disagrees"),
}
_AGREES = {"agrees": True, "gas_unseen": True, "disagrees": False}  # by a test's standing
_FEWEST_PLUGS = 10  # fewer say too little to support anything
_MOSTLY_WATER = 0.5  # of Sw
_CLOSE_POROSITY = 0.02  # the bias within which logs and plugs are said to agree


class Evidence(NamedTuple):
    kind: str  # its name in a sentence is the text `evidence.<kind>`
    agrees: bool | None  # None if it settles nothing
    words: str


def other_evidence(w: Writer) -> list[Evidence]:
    return [*_tests(w), *_pressures(w), *_core(w), *_reference(w)]


def verdict(w: Writer, evidence: Sequence[Evidence]) -> Iterator[str]:
    """Whether that evidence bears the main finding out."""
    against = dict.fromkeys(one.kind for one in evidence if one.agrees is False)
    unsettled = {one.kind for one in evidence if not one.agrees}
    behind = dict.fromkeys(one.kind for one in evidence if one.kind not in unsettled)
    tests = [test.result for test in w.result.well.intervals if test.result]
    is_all_wet = set(tests) == {"water"} and not (w.is_about_pay and w.shows_pay)
    if is_all_wet and list(behind) == ["tests"] and not against:
        yield w.text("finding.only_water_agrees", count=len(tests))
        return
    for key, kinds in (("supported", behind), ("disputed", against)):
        if kinds:
            yield w.text(f"finding.{key}", evidence=[Term(f"evidence.{kind}") for kind in kinds])
    yield from _what_the_tests_gave(w, is_unsettled="tests" in unsettled - against.keys())
    well = w.result.well
    has_plugs = well.data.core or well.data.scal.capillary
    if not (behind or against or well.intervals or has_plugs or pressures_in(w.result)):
        yield w.text("finding.logs_alone")


def _what_the_tests_gave(w: Writer, is_unsettled: bool) -> Iterator[str]:
    """Water from the rock beside the pay agrees with the logs, and yet proves no pay."""
    tests = [test for test in w.result.well.intervals if test.result]
    results = {test.result for test in tests}
    if tests and w.is_about_pay and w.shows_pay and results <= {"water", "dry"}:
        yield w.text("finding.pay_unproven")
    elif results == {"water"}:
        yield w.text("finding.only_water", count=len(tests))
    if is_unsettled:
        count = sum(_standing_of(w, test) not in ("", *_AGREES) for test in tests)
        yield w.text("finding.tests_unexplained", count=count)


def is_dispute_accepted(w: Writer, evidence: Evidence) -> bool:
    """Then the summary passes over it, and only the conclusions state it."""
    raised = _raised(w, _AGAINST.get(evidence.kind, ()))
    return evidence.agrees is False and all(notice.level != "warning" for notice in raised)


def _raised(w: Writer, codes: Sequence[str]) -> list[Notice]:
    return [notice for notice in w.result.notices if notice.code in codes]


def _tests(w: Writer) -> Iterator[Evidence]:
    """Those with the same result and the same standing share a sentence."""
    if not w.result.has("NET"):
        return
    groups: dict[tuple[str, str], list[str]] = {}
    for test in w.result.well.intervals:
        if test.result and (standing := _standing_of(w, test)):
            depths = f"{fixed(test.top, 0)}–{w.length(test.base, 0)}"
            groups.setdefault((standing, test.result), []).append(depths)
    for (standing, result), places in groups.items():
        gave = w.text(f"evidence.gave.{result}", depths=places, count=len(places))
        words = w.text(f"evidence.test.{standing}", gave=gave)
        yield Evidence("tests", _AGREES.get(standing), words)


def _standing_of(w: Writer, test: Interval) -> str:
    """Empty if there is nothing to say. Hydrocarbon that flowed is never passed over."""
    for notice in _raised(w, _AGAINST["tests"]):
        values: Any = notice.values
        if np.isclose([values["top"], values["base"]], [test.top, test.base]).all():
            return "disagrees"
    result = w.result
    tested = (result.depth >= test.top) & (result.depth <= test.base)
    judged = np.isfinite(result.columns["PAY" if result.has("PAY") else "NET"][tested])
    if judged.sum() <= tested.sum() / 2:
        return "not_evaluated" if test.result in ("oil", "gas") else ""
    net = overlap(flagged_stretches(result, "NET"), test.top, test.base)
    if test.result != "dry" and not is_measurable(net):
        return "no_reservoir"
    if test.result == "dry" and _has_good_reservoir(w, tested):
        return "no_flow"
    if not result.has("PAY", "SW"):
        return ""
    reservoir = tested & (result.columns["NET"] == 1)
    sw = of_the_sand(result.columns)["SW"][reservoir]
    if test.result in ("oil", "gas") and np.sum(sw >= WET) > thresholds.MOSTLY * sw.size:
        return "mostly_wet"
    if test.result == "gas" and not gas_bearing(result)[tested].any():
        return "gas_unseen"
    # A zone that is called water has no pay, whatever its logs say.
    if test.result == "water" and not np.sum(sw > _MOSTLY_WATER) > sw.size / 2:
        return ""
    return "agrees"


def _has_good_reservoir(w: Writer, tested: Mask) -> bool:
    """Whether there is a bed that should have given something, if only water."""
    result = w.result
    if not result.has("PHIE"):
        return False
    good = (result.columns["NET"] == 1) & (result.columns["PHIE"] > thresholds.GOOD_POROSITY)
    thickness = np.nansum(result.thickness_in(result.results)[tested & good])
    return bool(thickness * METRES_PER[w.unit] >= thresholds.NOTABLE_BED)


def _pressures(w: Writer) -> Iterator[Evidence]:
    if not (pressures := pressures_in(w.result)) or not w.result.has("PAY"):
        return
    if against := _raised(w, _AGAINST["pressures"]):
        yield Evidence("pressures", False, " ".join(map(w.text.notice, against)))
        return
    evaluated = w.result.depth[w.result.in_zones][[0, -1]]
    fluids = []
    for line in pressures.clear:
        depths = pressures.tests.md[line.rows]
        is_beside_logs = not (depths.max() < evaluated[0] or depths.min() > evaluated[1])
        if line.fluid and is_beside_logs:
            fluids.append(fluid_name(w.text, line))
    if fluids and not _raised(w, ["gradient_impossible"]):
        words = w.text("evidence.pressures_agree", fluids=list(dict.fromkeys(fluids)))
        yield Evidence("pressures", True, words)


def _core(w: Writer) -> Iterator[Evidence]:
    if (core := w.result.well.data.core) is None:
        return
    against = _raised(w, _AGAINST["core"])
    compared = [pairs for pairs in compare(w.result, core) if pairs.column != "PERM"]
    words = [_difference(w, "core", pairs) for pairs in compared if pairs.column != "VCL"]
    words += map(w.text.notice, against)
    porosities = [pairs.errors() for pairs in compared if pairs.column in ("PHIE", "PHIT")]
    is_close = any(
        count >= _FEWEST_PLUGS and abs(bias) <= _CLOSE_POROSITY for count, bias, _ in porosities
    )
    if _raised(w, ["core_mean_missed"]):  # no dispute of the pay, but no agreement either
        is_close = False
    if words:
        yield Evidence("core", False if against else is_close or None, " ".join(words))


def _reference(w: Writer) -> Iterator[Evidence]:
    """Another reading of the same logs is no proof, so it neither supports nor disputes."""
    if (reference := w.result.well.data.reference) is None:
        return
    if (by_zone := pay_beside_reference(w.result)) is None:
        words = [_difference(w, "reference", pairs) for pairs in _main_curves(w, reference)]
    else:  # the shale, where programs differ by convention, would swamp the pay
        ours, theirs, both = map(w.length, by_zone.sum(axis=0))
        key = "along_hole" if w.is_vertical else "sentence"
        words = [w.text(f"reference_pay.{key}", ours=ours, theirs=theirs, both=both)]
        if shared := _main_curves(w, in_shared_pay(w.result, reference)):
            words.append(w.text("reference_pay.there", means=[_means(w, x) for x in shared]))
    if words:
        yield Evidence("reference", None, " ".join(words))


def _main_curves(w: Writer, reference: Comparison) -> list[Pairs]:
    return [x for x in compare(w.result, reference) if x.column in ("PHIE", "PHIT", "SW")]


def _means(w: Writer, pairs: Pairs) -> str:
    ours, theirs = (percent(float(values.mean())) for values in (pairs.ours, pairs.theirs))
    quantity = in_sentence(w.text(f"column.{pairs.column}"))
    return w.text("reference_pay.means", quantity=quantity, ours=ours, theirs=theirs)


def _difference(w: Writer, source: str, pairs: Pairs) -> str:
    count, bias, spread = pairs.errors()
    sign = "+" if round(bias, 3) > 0 else ""
    return w.text(
        f"conclusions.{source}",
        quantity=Term(f"column.{pairs.column}"),
        points=count,
        count=count,
        spread=fixed(spread, 3),
        bias=sign + fixed(bias, 3),
    )
