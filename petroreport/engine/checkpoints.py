"""The state of a well's zones after each step, so that the next run need not start from the top.

A run is deterministic. Until it first looks at a setting that has changed, it must go exactly as
the last one did. So each checkpoint notes whose settings had been looked at, by any step for any
reason, and a new run starts from the last checkpoint at which all of those are unchanged.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from petroreport.engine.zone_run import ZoneRun
from petroreport.inputs.well import WellData
from petroreport.results.record import StepRecord
from petroreport.results.zone_summary import ZoneSums
from petroreport.steps.base.setup import Setup

# What a `ZoneRun` gathers as it goes. Each is a list, a set or a dictionary.
GATHERED = (
    "results",
    "limited_samples",
    "unlimited",
    "parameters",
    "records",
    "defined",
    "notices",
    "read",
    "failures",
    "finished",
)


class _WatchedSteps(Mapping[str, Setup]):
    """A zone's steps. `seen` has those whose settings have been asked for."""

    def __init__(self, planned: Mapping[str, Setup]) -> None:
        self.planned = planned
        self.seen: set[str] = set()

    def __getitem__(self, name: str) -> Setup:
        step = self.planned[name]
        self.seen.add(name)
        return step

    def __contains__(self, name: object) -> bool:
        return name in self.planned

    def __iter__(self) -> Iterator[str]:
        return iter(self.planned)

    def __len__(self) -> int:
        return len(self.planned)


class _Progress(NamedTuple):
    """Of one zone."""

    plans: dict[str, object]  # of the steps that have been seen
    keys_read: dict[str, list[frozenset[str]]]  # of those steps, and of their parts
    gathered: dict[str, Any]

    @classmethod
    def of(cls, run: ZoneRun, steps: _WatchedSteps) -> "_Progress":
        plans, keys_read = {}, {}
        for name in steps.seen:
            plans[name] = steps[name].plan
            keys_read[name] = [frozenset(part.values.read) for part in steps[name].with_parts()]
        return cls(plans, keys_read, _gathered_copy(vars(run)))

    def restore(self, run: ZoneRun, steps: _WatchedSteps) -> None:
        for name, by_part in self.keys_read.items():
            for part, keys in zip(steps[name].with_parts(), by_part, strict=True):
                part.values.read.update(keys)
        vars(run).update(_gathered_copy(self.gathered))


def _gathered_copy(attributes: Mapping[str, Any]) -> dict[str, Any]:
    """Records are copied too, because a law may amend that of an earlier step."""
    gathered = {name: attributes[name].copy() for name in GATHERED}
    gathered["records"] = [_copy_of(record) for record in gathered["records"]]
    return gathered


def _copy_of(record: StepRecord) -> StepRecord:
    """A step that runs once for the well gives no column, and its zones share its record."""
    if not record.method.gives:
        return record
    return StepRecord(**vars(record) | {"limited": dict(record.limited)})


class _Checkpoint(NamedTuple):
    steps_done: int
    zones: list[_Progress]
    picks: dict[Any, Any]


class Checkpoints:
    """Those of the latest run of one well."""

    def __init__(self) -> None:
        self._data: WellData | None = None
        self._frames: list[object] = []
        self._kept: list[_Checkpoint] = []
        self._watched: list[_WatchedSteps] = []
        self.sums = ZoneSums()

    def resume(self, runs: Sequence[ZoneRun]) -> int:
        """Bring new runs as far as still holds. Gives the number of steps that are then done."""
        frames = [_frame_of(run) for run in runs]
        if runs[0].data is not self._data or frames != self._frames:
            self._data, self._frames, self._kept = runs[0].data, frames, []
        self._watched = [_WatchedSteps(run.steps) for run in runs]
        for run, steps in zip(runs, self._watched, strict=True):
            run.steps = steps
        while self._kept and not self._still_holds(self._kept[-1]):
            self._kept.pop()
        if not self._kept:
            return 0
        latest = self._kept[-1]
        for run, steps, progress in zip(runs, self._watched, latest.zones, strict=True):
            progress.restore(run, steps)
        runs[0].picks.update(latest.picks)
        return latest.steps_done

    def _still_holds(self, checkpoint: _Checkpoint) -> bool:
        return all(
            plan is steps.planned[name].plan
            for steps, progress in zip(self._watched, checkpoint.zones, strict=True)
            for name, plan in progress.plans.items()
        )

    def keep(self, runs: Sequence[ZoneRun], steps_done: int) -> None:
        if _has_half_done_step(runs):
            return
        zones = list(map(_Progress.of, runs, self._watched))
        self._kept.append(_Checkpoint(steps_done, zones, dict(runs[0].picks)))


def _frame_of(run: ZoneRun) -> object:
    """All that a run is given, apart from the well's data and the settings of its steps.

    Which step gives or corrects each column is settled here, before its steps are watched.
    """
    definitions = [(name, step.values) for name, step in run.definitions.items()]
    minerals = list(run.minerals.items()), run.given_minerals
    steps = list(run.steps), run.givers, run.correctors
    return run.zone, run.tests, steps, minerals, definitions, run.extended_files


def _has_half_done_step(runs: Sequence[ZoneRun]) -> bool:
    """One that has run in some zones only may go on to change what those share in `picks`."""
    begun = {name for run in runs for name in run.finished}
    return any(
        name in run.steps and name not in run.failures
        for run in runs
        for name in begun - run.finished
    )
