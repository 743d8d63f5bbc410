"""Chooses the tests, and draws the lines that the analyst set or that the tests show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from petroreport.inputs.pressure_tests import PressureTests, plain_test_name
from petroreport.inputs.table_readings import TableReading
from petroreport.inputs.well import Rows
from petroreport.messages.errors import refuse, suggest
from petroreport.messages.phrases import phrase
from petroreport.plugin import (
    Array,
    Choice,
    Context,
    Depth,
    Finding,
    Flag,
    Interpretation,
    ListOf,
    Number,
    Param,
    Record,
    Term,
    method,
    table_of,
    table_params,
    units,
)
from petroreport.steps.pressures import TABLE
from petroreport.steps.pressures.lines import (
    DENSITIES,
    Gradient,
    Meeting,
    fit_gradients,
    is_divided,
    meeting_of,
)
from petroreport.steps.pressures.segments import find_segments
from petroreport.wellfile.common_keys import NAME
from petroreport.wellfile.fields import Entries

_RELUCTANCE = 1.0  # log odds; it takes more evidence to divide the analyst's own line
_LEFT_OUT_BY_THE_STEP = {"analyst": "skipped", "mobility": "low_mobility"}
_GRADIENT = Record(
    {"fluid": Choice(tuple(DENSITIES)), "top": Depth(), "base": Depth(), "force": Flag()},
    required=("top", "base"),
)


@dataclass(frozen=True, eq=False)
class Pressures(Finding):
    tests: PressureTests
    metres: float  # in one of the well's depth units
    faults: Sequence[str]  # why each test was left out; empty for a good one
    gradients: Sequence[Gradient]  # from the top down
    is_typed: bool

    @property
    def depth(self) -> Array:
        """Vertical metres, as the gradients have them."""
        return self.tests.vertical * self.metres

    @property
    def good(self) -> Rows:
        return np.flatnonzero([not fault for fault in self.faults])

    @property
    def clear(self) -> list[Gradient]:
        return [line for line in self.gradients if not line.doubt]

    @property
    def strays(self) -> Rows:
        """Good tests that belong to no gradient."""
        return np.setdiff1d(self.good, [row for line in self.gradients for row in line.rows])

    @cached_property
    def meetings(self) -> list[Meeting]:
        depth, bar = self.depth[self.good], self.tests.bar[self.good]
        meetings = (meeting_of(upper, lower) for upper, lower in pairwise(self.clear))
        return [
            meeting._replace(kind="divided") if is_divided(meeting, depth, bar) else meeting
            for meeting in meetings
        ]

    def number(self, line: Gradient) -> int:
        return self.gradients.index(line) + 1

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        for number, line in enumerate(self.gradients, 1):
            tests = tuple(self.tests.names[row] for row in line.rows)
            yield f"gradients.{number}", tests, "given" if self.is_typed else "derived"


def pressures_in(result: Interpretation) -> Pressures | None:
    return next((found for *_, found in result.found(Pressures)), None)


def table_readings(result: Interpretation) -> list[TableReading]:
    """What was made of each table, counting the tests that `exclude` and `min_mobility` drop."""
    readings = list(result.well.data.readings)
    if found := pressures_in(result):
        reasons = [_LEFT_OUT_BY_THE_STEP.get(fault, "") for fault in found.faults]
        readings[readings.index(found.tests.readings[0])] = found.tests.reading_without(reasons)
    return readings


@method(
    "pressures.gradients",
    gives="",
    params=(
        Param("gradients", ListOf(_GRADIENT), fallback="found from the tests"),
        Param("exclude", ListOf(NAME), fallback="none"),
        Param("min_mobility", Number(low=0, high=1e4, varies=False), fallback="not applied"),
        *table_params(TABLE),
    ),
    equations=(r"p = p_0 + G\,z, \qquad \rho = G / g",),
    citation="Dake (1978)",
    per_well=True,
)
def gradients(c: Context) -> None:
    tests: PressureTests = table_of(c)
    metres, faults = units.METRES_PER[c.data.depth_unit], _faults(c, tests)
    depth, good = tests.vertical * metres, np.flatnonzero([not fault for fault in faults])
    if c.given("gradients"):
        segments = _typed_segments(c, tests, depth, good)
    else:
        segments = [(good[rows], "") for rows in find_segments(depth[good], tests.bar[good])]
    lines = fit_gradients(depth, tests.bar, sorted(segments, key=lambda segment: segment[0][0]))
    found = c.found(Pressures(tests, metres, faults, lines, c.given("gradients")))
    if not found.clear:
        c.notice("no_gradient", "note")
    for line in found.clear:
        if line.said and line.candidates and line.said not in line.candidates:
            fluid = Term(f"fluids.name.{line.said}")
            c.notice("gradient_fluid", number=found.number(line), fluid=fluid, density=line.density)


def _faults(c: Context, tests: PressureTests) -> list[str]:
    faults = list(tests.faults)
    if c.given("min_mobility"):
        if np.isnan([tests.mobility, tests.mobility_below, tests.mobility_above]).all():
            raise refuse(c.where("min_mobility"), "pressures_lack_mobility")
        is_low = (tests.mobility < c["min_mobility"]) | (tests.mobility_below <= c["min_mobility"])
        for row in np.flatnonzero(is_low):
            faults[row] = faults[row] or "mobility"
    for name in map(plain_test_name, c.step.values.get("exclude", ())):
        if name not in tests.names:
            raise refuse(
                c.where("exclude"),
                "no_such_pressure_test",
                name=name,
                fix=suggest(name, tests.names),
            )
        for row in np.flatnonzero(np.array(tests.names) == name):
            faults[row] = faults[row] or "analyst"
    return faults


def _typed_segments(
    c: Context, tests: PressureTests, depth: Array, good: Rows
) -> list[tuple[Rows, str]]:
    segments, taken = [], list[int]()
    for entry in c.step.values["gradients"]:
        rows = _rows_between(c, tests, good, entry, taken)
        taken += rows.tolist()
        parts = (
            [] if entry.get("force") else find_segments(depth[rows], tests.bar[rows], _RELUCTANCE)
        )
        parts = [rows[part] for part in parts] or [rows]
        if parts[0].size < rows.size:
            top, base = (c.data.length(entry[key]) for key in ("top", "base"))
            c.notice("gradient_divided", top=top, base=base, unit=c.data.depth_unit)
        segments += [(part, entry.get("fluid", "")) for part in parts]
    return segments


def _rows_between(
    c: Context, tests: PressureTests, good: Rows, entry: Entries, taken: Sequence[int]
) -> Rows:
    """Limits are measured depths, as for zones, unless the tests have none."""
    top, base = c.data.length(entry["top"]), c.data.length(entry["base"])
    is_measured = np.isfinite(tests.md).any()
    along = (tests.md if is_measured else tests.vertical)[good]
    rows: Rows = good[(along >= top - 1e-6) & (along <= base + 1e-6)]
    if np.isin(rows, taken).sum() > 1:
        raise refuse(entry.where, "gradients_overlap")
    if not (rows := np.setdiff1d(rows, taken)).size:
        depths = phrase("measured_depths") if is_measured else tests.datum
        fix = phrase("give_limits_as", depths=depths)
        if np.isfinite(along).any():
            first, last = np.nanmin(along), np.nanmax(along)
            fix = phrase("give_limits_among_tests", depths=depths, first=first, last=last)
        raise refuse(
            entry.where,
            "gradient_without_tests",
            top=top,
            base=base,
            unit=c.data.depth_unit,
            fix=fix,
        )
    return rows
