"""A well as its field sees it: some thousands of numbers, however long its logs are.

Lengths are in the field's unit. Depths are vertical, from the well's own datum, unless named `md`.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from petroreport.inputs.well import Array, Prose

COMPARED_LOGS = ("GR", "RHOB", "NPHI", "DT")  # those that a change of fluid moves little
# The shares of rock at which a log's readings are stored. The ends leave out stray spikes.
SHARES = np.clip(np.linspace(0, 1, 41), 0.002, 0.998)
_READ_SHARE = 0.9  # of a formation, for it to count as read throughout
_DEVIATED = 0.002  # the share by which vertical depth falls short of measured depth
_TRACE_OF_FLUID = 0.001  # of the hydrocarbon of a formation
FLUIDS = ("OIL", "GAS")
# The values at which each cutoff is tried, for the field's sensitivity.
TRIED_CUTOFFS = {
    "vcl": np.linspace(0, 1, 21),
    "phie": np.linspace(0, 0.35, 36),
    "sw": np.linspace(0, 1, 21),
}

Curves = Mapping[str, Array]


class Mean(NamedTuple):
    value: float
    weight: float


class Setting(NamedTuple):
    path: str  # such as saturation.m
    value: Any
    unit: str


class Used(NamedTuple):
    setting: Setting
    is_assumed: bool
    is_derived: bool = False  # the program read it from the logs, or from another parameter


class Range(NamedTuple):
    """One fluid's HCPT in a well's Monte Carlo."""

    runs: Array  # at `SHARES`
    swings: Curves  # by parameter: at its low value, at its high one, and at its median


class Change(NamedTuple):
    """One of the analyst's edits to a well's logs."""

    kind: str  # "made" for readings that no tool gave, else its key in the well file
    curves: Sequence[str]  # none if it is of them all
    top: float  # measured
    base: float
    words: Prose
    note: Prose


class Run(NamedTuple):
    """A method as a well used it."""

    step: str
    key: str  # of its texts
    citation: str
    lines: Mapping[str, Sequence[tuple[str, bool]]]  # its equations, by language
    note: Prose
    sources: Mapping[str, Prose]  # the analyst's, by parameter
    zones: Sequence[str]


class Case(NamedTuple):
    title: Prose
    changes: Mapping[str, Prose]  # by zone
    comment: Prose = ""


class Uncertain(NamedTuple):
    """A parameter that a well's Monte Carlo draws."""

    name: Prose
    law: Prose
    ends: Sequence[float]  # its 10th and 90th percentiles
    unit: str
    own_zones: Sequence[str] = ()  # they keep their value, and take the spread about `centre`
    centre: float = np.nan
    is_factor: bool = False  # that spread multiplies; otherwise it is added


class Doubt(NamedTuple):
    code: str
    words: Prose
    zones: Sequence[str]  # none if it is of the whole well


@dataclass(frozen=True)
class Penetration:
    """One passage of the hole through a formation."""

    zone: str  # such as "Hugin (2)"
    formation: str
    top: float
    base: float
    is_partial: bool  # not crossed or logged whole, so no measure of the formation's thickness
    has_pay: bool | None  # more than a trace; None if pay was not computed
    # GROSS, JUDGED (has readings), NET, PAY, its PORES and HCPT; the OIL and GAS of that HCPT, with
    # the pay, pores and gross rock that hold each (OIL_PAY, OIL_PORES, OIL_LEG...); BAD_HOLE; MADE
    # (has a made log), MADE_PAY.
    thickness: Mapping[str, float]
    means: Mapping[str, Mean]  # over net: VCL, PHIE, SW and LOG_PERM; PHIE_PAY, SW_PAY
    along_hole: Mapping[str, float]  # its row of zones.csv
    strip: Curves  # thinned for a panel: DEPTH at the edges of its bins, and the means between
    spread: Curves  # each compared log at `SHARES`
    logged: Mapping[str, float]  # the thickness that each of those stands for
    samples: Curves  # of the compared logs, evenly spaced
    plugs: Curves  # some of the core: PHI and PERM, and the logs' LOGGED and LOGGED_PERM there
    core: Mapping[str, Mean]  # over all plugs, by count: PHI, LOG_PERM, BIAS and MAD
    fluids: Mapping[str, float]  # below sea level: what the logs show, and the contacts given
    parameters: Sequence[Used]
    is_fluid_given: bool = False  # otherwise gas is told from the neutron and density alone
    is_cropped: bool = False  # its strip starts below its top
    made: Sequence[str] = ()  # the logs of which some readings were made
    cases: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # as `thickness`
    sweeps: Curves = field(default_factory=dict)  # such as PAY.vcl, at `TRIED_CUTOFFS`
    ranges: Mapping[str, Range] = field(default_factory=dict)  # by fluid
    # RW, CLEAN and CLAY, each as it was _USED and as the well's _OWN logs give it.
    readings: Mapping[str, float] = field(default_factory=dict)

    def holds(self, fluid: str) -> bool:
        """Whether its pay has more than a trace of OIL, or of GAS."""
        own, every = (self.thickness.get(name, 0.0) for name in (fluid, "HCPT"))
        return bool(self.has_pay and own > _TRACE_OF_FLUID * every)

    @property
    def water_contact(self) -> float:
        """The one adopted, below sea level; infinite if there is none."""
        return next((self.fluids[x] for x in ("OWC", "GWC", "FWL") if x in self.fluids), np.inf)

    @property
    def is_off_vertical(self) -> bool:
        """Whether the hole has left the wellhead by its base."""
        return bool(self.base < (1 - _DEVIATED) * self.along_hole["BASE"])

    @property
    def may_lack_pay(self) -> bool:
        """Whether there could be more pay than was logged. Water below the pay closes it."""
        is_read_throughout = self.thickness["JUDGED"] >= _READ_SHARE * self.thickness["GROSS"]
        return self.is_partial and not ("WUT" in self.fluids and is_read_throughout)


class Course(NamedTuple):
    """The hole in plan: `east` and `north` of the wellhead, or of the first station."""

    md: Array
    east: Array
    north: Array


class GridPoint(NamedTuple):
    """Where a course starts. `unit` and `system` are empty when nobody said."""

    x: float
    y: float
    unit: str
    system: str


@dataclass(frozen=True)
class FieldWell:
    id: str
    name: str
    info: Mapping[str, Any]
    fingerprint: str
    is_quick_look: bool
    has_survey: bool  # without one, the hole is taken to be vertical
    is_total_porosity: bool  # no clay was taken out of PHIE
    elevation: float  # of the datum above sea level; NaN if unknown
    logs: Sequence[str]
    penetrations: Sequence[Penetration]  # in the order drilled
    on_grid: GridPoint | None
    course: Course | None
    pressures: Curves  # TVDSS and BAR of the tests that were kept
    pressure_unit: tuple[str, float]  # that of its table, and how many make a bar
    gradients: Sequence[Mapping[str, Any]]
    doubts: Sequence[Doubt]  # the weightiest first
    report: Mapping[str, Any]  # who its own report is for, and how it looks
    changes: Sequence[Change] = ()
    runs: Sequence[Run] = ()
    cases: Mapping[str, Case] = field(default_factory=dict)
    uncertain: Sequence[Uncertain] = ()
    named_wells: Sequence[str] = ()  # those that the files it extends have settings for

    def within(self, formation: str) -> list[Penetration]:
        return [one for one in self.penetrations if one.formation == formation]

    @property
    def test_count(self) -> int:
        return len(self.pressures.get("BAR", ()))

    @property
    def has_porosity(self) -> bool:
        return any("PHIE" in one.strip for one in self.penetrations)

    @property
    def plug_count(self) -> int:
        return sum(count_of_plugs(one) for one in self.penetrations)


def count_of_plugs(one: Penetration) -> int:
    return round(max((mean.weight for mean in one.core.values()), default=0))


def meetings(wells: Sequence[FieldWell], formation: str) -> Iterator[tuple[FieldWell, Penetration]]:
    return ((well, one) for well in wells for one in well.within(formation))


def cropped(well: FieldWell, top: float, base: float) -> FieldWell:
    """With only so much of its panel's curves as lies between these depths."""
    kept = []
    for one in well.penetrations:
        edges = one.strip["DEPTH"]
        inside = np.flatnonzero((edges[1:] > top) & (edges[:-1] < base))
        if inside.size:
            first, end = inside[0], inside[-1] + 1
            strip = {name: values[first:end] for name, values in one.strip.items()}
            strip["DEPTH"] = edges[first : end + 1].clip(top, base)
            kept.append(replace(one, strip=strip, is_cropped=bool(edges[0] < top)))
    return replace(well, penetrations=kept)


def in_groups(wells: Sequence[FieldWell], most: int) -> list[Sequence[FieldWell]]:
    """Evenly, so that no well is left alone in the last."""
    parts = np.array_split(np.arange(len(wells)), max(math.ceil(len(wells) / most), 1))
    return [[wells[index] for index in part] for part in parts if part.size]


def formations_of(wells: Sequence[FieldWell]) -> list[str]:
    """From the top down. A name that is new goes under the last one met above it."""
    order: list[str] = []
    for well in sorted(wells, key=lambda well: -len({p.formation for p in well.penetrations})):
        names = list(dict.fromkeys(one.formation for one in well.penetrations))
        place = next((order.index(name) for name in names if name in order), len(order))
        for name in names:
            if name not in order:
                order.insert(place, name)
            place = order.index(name) + 1
    return order
