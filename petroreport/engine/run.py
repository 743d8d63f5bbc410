"""Runs every zone of every case, and gathers the results."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from types import MappingProxyType
from typing import Any

import numpy as np

from petroreport.engine import zone_notices
from petroreport.engine.assumptions import steps_of
from petroreport.engine.checkpoints import Checkpoints
from petroreport.engine.laws.doubts import of_other_cases, with_doubts
from petroreport.engine.laws.ranking import ranked
from petroreport.engine.uncertainty import with_uncertainty
from petroreport.engine.unused import unused_in_any_case, unused_settings
from petroreport.engine.zone_run import ZoneRun, start_runs, step_figures
from petroreport.inputs.well import Array, Mask, Well, Zone, frozen
from petroreport.messages.errors import Problems, Where, for_each, refuse, suggest
from petroreport.messages.notices import Notice
from petroreport.results.columns import in_order, is_mineral_volume
from petroreport.results.interpretation import BASE_CASE, Cells, Interpretation, ZoneResult
from petroreport.results.stratigraphy import stratigraphic_figures
from petroreport.results.zone_summary import ZoneSums, summarise
from petroreport.steps import STEPS
from petroreport.steps.base.context import Unavailable
from petroreport.steps.base.setup import Setup

Progress = Callable[[int, int], None]  # done, of how many


def interpret_well(
    well: Well, case: str | None = None, progress: Progress | None = None
) -> Interpretation:
    """`case` as the main result, with every other case beside it and its uncertainty."""
    names = (BASE_CASE, *well.cases)
    case = case or BASE_CASE
    if case not in names:
        raise refuse(Where(well.file.path), "no_such_case", name=case, fix=suggest(case, names))
    cases = for_each(names, lambda name: interpret_case(well, name))
    main = cases.pop(case)
    notices = unused_in_any_case(main, list(cases.values()))
    main = replace(main, cases=MappingProxyType(cases), notices=notices)
    if _has_uncertainty(main):
        main = with_uncertainty(main, zone_steps(well, case), progress)
    return replace(main, notices=ranked([*main.notices, *of_other_cases(main)]))


def _has_uncertainty(result: Interpretation) -> bool:
    """That of a whole field is no fault in a well that lacks the logs for pay."""
    file = result.well.file
    if "uncertainty" not in file.settings:
        return False
    is_inherited = file.settings.place("uncertainty").file != file.path
    return not (is_inherited and np.isnan(result.total("HCPT")))


def interpret_case(well: Well, case: str = BASE_CASE) -> Interpretation:
    """One case alone, without Monte Carlo."""
    runs = _finished_runs(well, case)
    return with_doubts(_gathered(well, case, runs, ZoneSums()), runs)


def interpret_again(well: Well, checkpoints: Checkpoints) -> Interpretation:
    """As `interpret_case` gives the base case, for a well whose settings keep changing.

    It repeats no step that the change cannot affect, and raises the doubts when they are read.
    """
    runs = _finished_runs(well, BASE_CASE, checkpoints)
    result = _gathered(well, BASE_CASE, runs, checkpoints.sums)
    return replace(result, notices=_LaterNotices(lambda: with_doubts(result, runs).notices))


class _LaterNotices(Sequence[Notice]):
    def __init__(self, work_out: Callable[[], Sequence[Notice]]) -> None:
        self._work_out = work_out

    @cached_property
    def _notices(self) -> Sequence[Notice]:
        return self._work_out()

    def __getitem__(self, index: Any) -> Any:
        return self._notices[index]

    def __len__(self) -> int:
        return len(self._notices)


def _finished_runs(well: Well, case: str, checkpoints: Checkpoints | None = None) -> list[ZoneRun]:
    """Each step has its turn in every zone before the next, unless another needs it sooner."""
    runs, problems = start_runs(well, zone_steps(well, case)), Problems()
    in_use = {name for run in runs for name in run.steps}
    names = [*(name for name in STEPS if name in in_use), *runs[0].definitions]
    done = checkpoints.resume(runs) if checkpoints else 0
    for name in names[done:]:
        with problems.collect():
            for_each(runs, partial(_attempt, name))
        done += 1
        if checkpoints and not problems:
            checkpoints.keep(runs, done)
    problems.raise_any()
    return runs


def _gathered(well: Well, case: str, runs: Sequence[ZoneRun], sums: ZoneSums) -> Interpretation:
    """The result, before it is held to the laws that raise doubts."""
    by_name = {run.zone.name: run for run in runs}
    results = tuple(_zone_result(well, zone, by_name.get(zone.name), sums) for zone in well.zones)
    notices = (
        *well.notices,
        *zone_notices.gather(well, runs, results),
        *unused_settings(well, case, runs),
    )
    result = Interpretation(
        well, case, _columns(well, runs), _limited_samples(well, runs), results, notices
    )
    return replace(result, notices=(*notices, *_reviews(result)))


def _reviews(result: Interpretation) -> Iterator[Notice]:
    for name, step in STEPS.items():
        if step.review and result.records(name):
            yield from step.review(result)


def zone_steps(well: Well, case: str) -> dict[str, Mapping[str, Setup]]:
    """The steps of each zone that has samples."""
    return {
        zone.name: steps_of(well, zone, case)
        for zone in well.zones
        if zone.rows.stop > zone.rows.start
    }


def _attempt(name: str, run: ZoneRun) -> None:
    """An assumed or excused step is passed over if the data cannot support it."""
    if name in run.definitions or (name in run.steps and not run.steps[name].assumed):
        try:
            run.run(name)
        except Unavailable as error:
            if not error.is_excused:
                raise
    elif name in run.steps and STEPS[name].first_pass:
        with suppress(Unavailable):
            run.run(name)


def _zone_result(well: Well, zone: Zone, run: ZoneRun | None, sums: ZoneSums) -> ZoneResult:
    if run is None:
        cells = Cells(np.empty(0), np.empty(0), None)
        return ZoneResult(zone, cells, (), MappingProxyType(summarise(well.data, zone, cells, {})))
    typed = run.steps["cutoffs"].values.get("max_gap") if "cutoffs" in run.steps else None
    max_gap = well.data.length(typed) if typed else None
    cells, summary = sums.of(well.data, zone, run.results, max_gap)
    more = step_figures(run, cells, run.results, run.steps)
    summary |= stratigraphic_figures(well, zone, cells, run.results)
    summary |= {name: float(value) for name, value in more.items()}
    records = sorted(run.records, key=lambda record: STEPS[record.method.step].order)
    defined, read = tuple(run.defined), frozenset(run.read)
    return ZoneResult(zone, cells, tuple(records), MappingProxyType(summary), defined, read)


def _names(collections: Iterable[Mapping[str, object]]) -> list[str]:
    return in_order(dict.fromkeys(name for collection in collections for name in collection))


def _columns(well: Well, runs: Sequence[ZoneRun]) -> Mapping[str, Array]:
    logs, columns = well.data.logs, {}
    defined = runs[0].definitions
    ours = [name for name in _names([logs, *(run.results for run in runs)]) if name not in defined]
    # Columns keep their places from release to release, so UNJUDGED follows the analyst's own.
    later = [name for name in ours if name == "UNJUDGED"]
    earlier = [name for name in ours if name not in later]
    for name in (*earlier, *defined, *later):
        if name in logs and not any(name in run.results for run in runs):
            columns[name] = frozen(logs[name])
            continue
        column = logs[name].copy() if name in logs else np.full(well.data.depth.size, np.nan)
        for run in runs:
            column[run.zone.rows] = _zone_values(run, name, ours, column[run.zone.rows])
        columns[name] = frozen(column)
    columns |= {f"{role}_MADE": frozen(made.astype(float)) for role, made in well.data.made.items()}
    return MappingProxyType(columns)


def _zone_values(run: ZoneRun, name: str, columns: Sequence[str], otherwise: Array) -> Array:
    if name in run.results:
        return run.results[name]
    if not is_mineral_volume(name, columns):
        return otherwise
    # A zone whose model lacks a mineral has none of it. Times 0 keeps the model's gaps as NaN.
    volumes = (values for key, values in run.results.items() if is_mineral_volume(key, columns))
    return next(volumes, otherwise) * 0


def _limited_samples(well: Well, runs: Sequence[ZoneRun]) -> Mapping[str, Mask]:
    limited = {
        name: np.zeros(well.data.depth.size, bool)
        for name in _names(r.limited_samples for r in runs)
    }
    for name, column in limited.items():
        for run in runs:
            column[run.zone.rows] = run.limited_samples.get(name, False)
        column.flags.writeable = False
    return MappingProxyType(limited)
