"""Whether an interpretation is the analyst's, or still the program's own first pass."""

from collections.abc import Iterator

from petroreport.messages.notices import Notice
from petroreport.results.interpretation import Interpretation, ZoneResult
from petroreport.results.record import StepRecord
from petroreport.wellfile.first_pass import (
    KEPT_DOUBTS,
    KEY,
    is_as_written,
    is_field_pick,
    is_reviewed,
)

_FOUNDATIONS = {"VCL", "PHIE", "RW", "SW", "NET"}  # every figure of a summary rests on these


def is_first_pass(result: Interpretation) -> bool:
    """No step that the summary rests on was typed or changed, and nobody has vouched for them."""
    file = result.well.file
    if file.quick_look:
        return True
    # A change in a zone without reservoir leaves every figure of the summary as it was.
    any_net = any(zone.summary.get("NET", 0) > 0 for zone in result.results)
    untouched = [
        record.assumed or is_untouched(result, zone.zone.name, record.method.step)
        for zone, record in _foundations(result)
        if zone.summary.get("NET", 0) > 0 or not any_net
    ]
    return bool(untouched) and all(untouched) and not is_reviewed(file)


def untouched_steps(result: Interpretation) -> list[str]:
    """Those that look typed, but only because `init` wrote the first pass into the well file."""
    if is_reviewed(result.well.file):
        return []
    runs = ((zone, record.method.step) for zone, record in _foundations(result))
    return list(
        dict.fromkeys(step for zone, step in runs if is_untouched(result, zone.zone.name, step))
    )


def _foundations(result: Interpretation) -> Iterator[tuple[ZoneResult, StepRecord]]:
    for zone in result.results:
        for record in zone.steps:
            if _FOUNDATIONS.intersection(record.method.gives) and not record.part:
                yield zone, record


def doubts_of_picks(result: Interpretation) -> Iterator[Notice]:
    """What the first pass doubted still holds of its numbers, until the analyst changes them."""
    for code, step in result.well.file.section(KEY).items():
        if code in KEPT_DOUBTS:
            zones = dict.fromkeys(zone.name for zone, _ in result.records(step))
            if untouched := [zone for zone in zones if is_untouched(result, zone, step)]:
                yield Notice(code, {"zones": untouched})


def is_untouched(result: Interpretation, zone_name: str, step: str) -> bool:
    """Whether a zone has the step just as `init` wrote it."""
    file = result.well.file
    names = next((zone.names for zone in result.well.zones if zone.name == zone_name), ())
    case = file.section("cases").get(result.case, {})
    layers = [entry for entry in file.zone_layers if entry["name"] in names]
    overrides = [case, *(entry for entry in layers if not is_field_pick(entry, step))]
    overrides += [entry for name, entry in case.get("zones", {}).items() if name in names]
    return is_as_written(file, step) and not any(step in entry for entry in overrides)
