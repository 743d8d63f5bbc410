"""Runs the steps of one zone, each when a curve that it gives is first needed."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.engine.definitions import definitions_of
from petroreport.engine.laws.mending import AS_PUBLISHED, mend
from petroreport.inputs.well import Array, Well
from petroreport.messages.errors import InputError, Problem, refuse
from petroreport.messages.phrases import Phrase, phrase
from petroreport.quantities.roles import ROLES
from petroreport.results.columns import MINERALS, family
from petroreport.results.interpretation import Cells
from petroreport.steps import METHODS, STEPS
from petroreport.steps.base.context import Context, Unavailable
from petroreport.steps.base.minerals import canonical_name, minerals_of
from petroreport.steps.base.setup import Setup
from petroreport.steps.base.zone import ZoneState


class ZoneRun(ZoneState):
    extended_files: frozenset[Path] = frozenset()  # those that the well file inherits from

    def run(self, name: str) -> None:
        if name in self.failures:
            raise self.failures[name]
        if name in self.finished:
            return
        step = self.steps.get(name) or self.definitions[name]
        if name in self._running:
            circle: str | Phrase = name
            for asker in reversed(self._running[self._running.index(name) :]):
                circle = phrase("step_needs", step=asker, needed=circle)
            raise refuse(step.values.where, "steps_in_a_circle", circle=circle)
        self._running.append(name)
        outer_draw, self._draw = self._draw, None
        try:
            with np.errstate(all="ignore"):
                self._keep(name, self._compute(step))
        except InputError as error:
            self.failures[name] = error
            raise
        finally:
            self._running.pop()
            self._draw = outer_draw

    def _compute(self, step: Setup) -> Context:
        """A method that `inverts` cannot take a row for each draw, so it runs once for each."""
        if not (step.method.inverts and self._varies(step)):
            return self._once(step)
        outcomes = []
        for draw in range(self._draws):
            self._draw = draw
            outcomes.append(self._once(step))
        last = outcomes[-1]
        last.results = {key: np.array([o.results[key] for o in outcomes]) for key in last.results}
        return last

    def _varies(self, step: Setup) -> bool:
        of_mud = self.steps["mud"].variations if "mud" in self.steps else {}
        return bool(step.variations) or any(name.endswith("_fluid") for name, *_ in of_mud)

    def _once(self, step: Setup) -> Context:
        context = Context(self, step)
        for name in step.method.needs:
            context.curve(name)
        step.method.compute(context)
        return context

    def _keep(self, name: str, context: Context) -> None:
        corrected = context.step.method.corrects
        given = [x for x in context.results if x in corrected or self._giver(x) in (name, None)]
        for column in given:
            self.results[column] = context.results[column]
            if column in context.limited_samples:
                self.limited_samples[column] = (
                    self.limited_samples.get(column, False) | context.limited_samples[column]
                )
        (self.records if name in self.steps else self.defined).append(context.record)
        self.finished.add(name)
        if context.step.method.key not in AS_PUBLISHED:
            mend(self, given, self._if_at_hand)

    def _if_at_hand(self, column: str) -> Array | None:
        """A curve that a law asks for, or None if it cannot be had.

        The failure is forgotten, because no step asked for the curve. It may only have needed a
        step that is still running, which is no circle of the analyst's making.
        """
        try:
            return self.optional(column)
        except InputError as error:
            for run in self.siblings:
                run.failures = {k: x for k, x in run.failures.items() if x is not error}
            return None

    def _giver(self, column: str) -> str | None:
        """The step that gives a column. The earliest in `STEPS` wins, so clay before lithology."""
        if column in self.definitions:
            return column
        if column.startswith("V_") and MINERALS in self.givers and self._is_mineral(column):
            return self.givers[MINERALS]
        key = family(column) if column.startswith(("V_", "VCL_")) else column
        return self.givers.get(key)

    def _is_mineral(self, column: str) -> bool:
        """The analyst's own mineral may be called as a step's column is, such as kerogen."""
        return any(mineral.column == column for mineral in self.minerals.values())

    @cached_property
    def correctors(self) -> dict[str, list[str]]:
        """By column, the steps that correct it after it is given."""
        found: dict[str, list[str]] = {}
        for name, step in self.steps.items():
            for column in step.corrects:
                found.setdefault(column, []).append(name)
        return found

    def _correct(self, column: str) -> None:
        """A step that is running reads the column as those before it left it."""
        for name in self.correctors.get(column, ()):
            if name in self._running:
                return
            self.run(name)

    @cached_property
    def givers(self) -> dict[str, str]:
        steps = (name for name in reversed(STEPS) if name in self.steps)
        return {column: name for name in steps for column in self.steps[name].method.gives}

    def _find(self, column: str, asker: Setup | None) -> Array | None:
        if self.is_voided_by_mud(column):
            return None
        self.read.add(column)
        giver = self._giver(column)
        # A step that corrects a log reads the log itself.
        corrects = asker is not None and giver == asker.method.step and column in ROLES
        if giver and not corrects:
            self.run(giver)
        if column in self.results:
            found: Array = self.this_draw(self.results[column])
            return found
        log = self.data.depth if column == "DEPTH" else self.data.logs.get(column)
        return None if log is None else log[self.zone.rows]

    def optional(self, column: str, asker: Setup | None = None) -> Array | None:
        self._correct(column)
        try:
            return self._find(column, asker)
        except Unavailable as error:
            if error.is_excused:
                return None
            if column not in self.definitions and self.steps[self._giver(column) or ""].assumed:
                return None
            raise

    def curve(self, column: str, asker: Setup) -> Array:
        values = self.optional(column, asker)
        if values is None:
            raise self._lacking(column, asker)
        return values

    def _lacking(self, column: str, asker: Setup) -> Unavailable:
        method, giver = asker.method, self._giver(column)
        if self.is_voided_by_mud(column):
            values = {"step": method.step, "what": column}
            return Unavailable(Problem(asker.values.where, "needs_conductive_mud", values))
        cause = self.failures.get(giver or "")
        lacking = getattr(cause, "lacking", "") or column
        if column in ROLES:
            found = ", ".join(list(self.data.raw)[:30]) or phrase("no_curves")
            fix = phrase("name_the_curve", role=column.lower(), curves=found)
        else:
            offers = (step for step in STEPS for m in METHODS[step].values() if column in m.gives)
            giver = giver or next(offers, None)
            fix = phrase("give_it_in_step", step=giver) if giver else phrase("check_its_name")
            if lacking != column:
                fix = phrase("none_could_be_assumed", fix=fix, lacking=lacking)
        error = Unavailable(
            Problem(
                asker.values.where,
                "step_lacks_curve",
                {"step": method.step, "method": method.name, "curve": column, "fix": fix},
            )
        )
        error.lacking = lacking
        lacks_its_log = column in ROLES and self._is_porosity_of_field(asker)
        error.is_excused = lacks_its_log or getattr(cause, "is_excused", False)
        return error

    def _is_porosity_of_field(self, step: Setup) -> bool:
        """A well without its log still has tops and clay to give to the field's maps."""
        is_inherited = step.values.where.file in self.extended_files and not step.local
        return step.method.step == "porosity" and is_inherited


def start_runs(
    well: Well, steps: Mapping[str, Mapping[str, Setup]], draws: int = 0
) -> list[ZoneRun]:
    """A run for each zone in `steps`, aware of the others."""
    minerals, definitions = minerals_of(well), definitions_of(well.file)
    given = {canonical_name(name): entry for name, entry in well.file.section("minerals").items()}
    zones = [zone for zone in well.zones if zone.name in steps]
    runs = [ZoneRun(well.data, zone, steps[zone.name], minerals, given, draws) for zone in zones]
    for run in runs:
        run.siblings, run.picks, run.definitions = runs, runs[0].picks, definitions
        run.tests = well.intervals
        run.extended_files = frozenset(source.path for source in well.file.extended)
    return runs


def step_figures(
    run: ZoneRun, cells: Cells, curves: Mapping[str, Array], steps: Iterable[str]
) -> dict[str, Any]:
    """What some steps add to the zone's row."""
    figures: dict[str, Any] = {}
    for name in steps:
        if summarise := STEPS[name].summarise:
            figures.update(summarise(run.data, cells, curves))
    return figures
