"""What the steps had to say of each zone, merged across zones."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from petroreport.engine.zone_run import ZoneRun
from petroreport.inputs.well import Well
from petroreport.messages.language import Term
from petroreport.messages.notices import Notice
from petroreport.results.interpretation import ZoneResult
from petroreport.steps import STEPS
from petroreport.steps.base import thresholds


def gather(well: Well, runs: Sequence[ZoneRun], results: Sequence[ZoneResult]) -> list[Notice]:
    found = [notice for run in runs for notice in (*run.notices, *_skipped(run))]
    return [*_merge_zones(found), *_missing(well, results)]


def _skipped(run: ZoneRun) -> Iterator[Notice]:
    """One notice for all the steps that fail for the same cause."""
    by_curve: dict[str, list[Term]] = {}
    for name, step in STEPS.items():
        failure = run.failures.get(name)
        if failure is not None and (step.first_pass or getattr(failure, "is_excused", False)):
            by_curve.setdefault(getattr(failure, "lacking", ""), []).append(Term(f"step.{name}"))
    for curve, steps in by_curve.items():
        values = {"zone": run.zone.name, "step": steps if len(steps) > 1 else steps[0]}
        if curve:
            yield Notice("skipped_curve", values | {"curve": curve})
        else:
            yield Notice("skipped_pick", values)


def _merge_zones(notices: Iterable[Notice]) -> Iterator[Notice]:
    """One notice for all the zones in which the same thing was found."""
    groups: dict[str, list[Notice]] = {}
    for notice in notices:
        groups.setdefault(repr((notice.code, notice.level, _but_zone(notice))), []).append(notice)
    for group in groups.values():
        zones = list(dict.fromkeys(str(notice.values["zone"]) for notice in group))
        spans = tuple(dict.fromkeys(span for notice in group for span in notice.spans))
        yield replace(group[0], values=_but_zone(group[0]) | {"zones": zones}, spans=spans)


def _but_zone(notice: Notice) -> dict[str, object]:
    return {key: value for key, value in notice.values.items() if key != "zone"}


def _missing(well: Well, results: Sequence[ZoneResult]) -> Iterator[Notice]:
    judged = [result for result in results if result.step("cutoffs")]
    short = [
        r for r in judged if r.summary["MISSING"] > thresholds.MUCH_MISSING * r.summary["GROSS"]
    ]
    if short:
        values = {
            "zones": [result.zone.name for result in short],
            "missing": sum(result.summary["MISSING"] for result in short),
            "gross": sum(result.summary["GROSS"] for result in short),
            "unit": well.data.depth_unit,
        }
        yield Notice("missing_thickness", values)
