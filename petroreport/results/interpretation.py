"""What an interpretation holds. Nothing here calculates."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.well import Array, Well, Zone
from petroreport.inputs.well import Mask as Mask
from petroreport.messages.notices import Notice
from petroreport.results.columns import ZONES, OutputColumn, curve_column
from petroreport.results.record import Found, StepRecord

if TYPE_CHECKING:
    import pandas as pd

Runs = Sequence[tuple[Zone, StepRecord]]

BASE_CASE = "base"


@dataclass(frozen=True)
class Cells:
    """The depth range that each sample of a zone stands for."""

    top: Array
    base: Array
    vertical: Array | None  # true vertical thickness, when there is a survey

    @property
    def thickness(self) -> Array:
        return self.base - self.top

    def span(self, rows: slice) -> tuple[float, float]:
        """The top and base of a run of samples."""
        return float(self.top[rows.start]), float(self.base[rows.stop - 1])


@dataclass(frozen=True)
class ZoneResult:
    zone: Zone
    cells: Cells
    steps: tuple[StepRecord, ...]
    summary: Mapping[str, float]  # the numbers of its row in zones.csv
    defined: tuple[StepRecord, ...] = ()  # how the analyst's own curves ran
    read: frozenset[str] = frozenset()  # the columns that its steps asked for, and log.NAME

    def step(self, name: str) -> StepRecord | None:
        return next((s for s in self.steps if s.method.step == name and not s.part), None)

    def found(self, step: str, kind: type[Found]) -> Found | None:
        return record.found(kind) if (record := self.step(step)) else None


@dataclass(frozen=True)
class Swing:
    """The well's total HCPT with one parameter at its low and its high value.

    It is vertical wherever the report gives vertical thickness.
    """

    path: tuple[str, ...]  # the step, then the keys inside it
    zone: str | None
    distribution: str
    arguments: tuple[float, ...]
    values: tuple[float, float]
    hcpt: tuple[float, float]
    # By zone, then OIL and GAS: the vertical HCPT at the low value, the high one and the median.
    by_fluid: Mapping[str, Mapping[str, Array]] = field(default_factory=dict)
    centre: float = np.nan
    own_zones: tuple[str, ...] = ()  # those that keep their value, and take only the spread
    about: float | None = None  # the value that every zone keeps, if it is the same in all


@dataclass(frozen=True)
class Uncertainty:
    runs: int
    seed: int
    swings: tuple[Swing, ...]  # the widest first
    totals: Mapping[str, Array]  # PAY and HCPT of the whole well, per run; also with _TVD
    centre: float  # total HCPT with every parameter at its median
    # By zone, then OIL and GAS: the vertical HCPT of each run.
    by_fluid: Mapping[str, Mapping[str, Array]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, repr=False)
class Interpretation:
    """The results for one case of a well. `curves`, `zones`, `case` and `cases` are public."""

    well: Well
    case: str
    columns: Mapping[str, Array]  # over the whole depth index, in the order of curves.csv
    limited_samples: Mapping[str, Mask]  # those that were brought into range, by column
    results: tuple[ZoneResult, ...]
    notices: Sequence[Notice]
    cases: Mapping[str, "Interpretation"] = field(default_factory=dict)  # the other cases
    uncertainty: Uncertainty | None = None

    @property
    def curves(self) -> "pd.DataFrame":
        """One row per depth, with the columns of curves.csv. Each call gives a new copy."""
        return _data_frame(self.curve_table())

    @property
    def zones(self) -> "pd.DataFrame":
        """One row per zone, with the columns of zones.csv. Each call gives a new copy."""
        return _data_frame(self.zone_table())

    @property
    def depth(self) -> Array:
        return self.well.data.depth

    @property
    def depth_unit(self) -> str:
        return self.well.data.depth_unit

    @property
    def in_zones(self) -> Mask:
        return self.rows_of(result.zone for result in self.results)

    def column(self, name: str) -> OutputColumn:
        """Like `curve_column`, but it knows the units of the analyst's own curves too."""
        entry = next(
            (x for k, x in self.well.file.section("define").items() if k.upper() == name), None
        )
        if entry is None:
            return curve_column(name)
        return OutputColumn(entry.get("unit", "") if isinstance(entry, Mapping) else "", decimals=4)

    def has(self, *names: str) -> bool:
        """Whether the zones hold a sample at which all these columns have a value."""
        if not all(name in self.columns for name in names):
            return False
        known = self.in_zones
        for name in names:
            known &= np.isfinite(self.columns[name])
        return bool(known.any())

    def records(self, step: str) -> list[tuple[Zone, StepRecord]]:
        """Each run of a step, the indicators of a combined step included."""
        return [(r.zone, s) for r in self.results for s in r.steps if s.method.step == step]

    def found(self, kind: type[Found]) -> list[tuple[Zone, StepRecord, Found]]:
        """Each finding of a kind, with the zone and the run that it is of."""
        runs = ((result.zone, record) for result in self.results for record in result.steps)
        return [(zone, r, found) for zone, r in runs if (found := r.found(kind))]

    @property
    def all_records(self) -> list[StepRecord]:
        return [record for result in self.results for record in result.steps]

    def typed_methods(self) -> set[str]:
        return {record.method.name for record in self.all_records if not record.assumed}

    def rows_of(self, zones: Iterable[Zone]) -> Mask:
        inside = np.zeros(self.depth.size, dtype=bool)
        for zone in zones:
            inside[zone.rows] = True
        return inside

    def thickness_in(self, zones: Iterable[ZoneResult]) -> Array:
        """That of each sample in these zones, and zero elsewhere."""
        thickness = np.zeros(self.depth.size)
        for zone in zones:
            thickness[zone.zone.rows] = zone.cells.thickness
        return thickness

    def total(self, name: str) -> float:
        """The sum of a zones.csv column; NaN when no zone has it."""
        values = np.array([result.summary.get(name, np.nan) for result in self.results])
        return float(np.nansum(values)) if np.isfinite(values).any() else np.nan

    def curve_table(self) -> dict[str, NDArray[Any]]:
        """curves.csv by column. Text columns hold None where they are empty."""
        names = np.full(self.depth.size, None, dtype=object)
        for result in self.results:
            names[result.zone.rows] = result.zone.name
        unit = np.full(self.depth.size, self.depth_unit, dtype=object)
        table: dict[str, NDArray[Any]] = {"DEPTH": self.depth, "DEPTH_UNIT": unit, "ZONE": names}
        for name, values in self.columns.items():
            if labels := self.column(name).labels:
                codes = np.nan_to_num(values, nan=len(labels)).astype(int)
                table[name] = np.array([*labels, None], dtype=object)[codes]
            else:
                table[name] = values
        return table

    def zone_table(self) -> dict[str, NDArray[Any]]:
        """zones.csv by column."""
        summaries = [result.summary for result in self.results]
        names = [result.zone.name for result in self.results]
        table: dict[str, NDArray[Any]] = {"ZONE": np.array(names, dtype=object)}
        for name in ZONES:
            if any(name in summary for summary in summaries):
                table[name] = np.array([summary.get(name, np.nan) for summary in summaries])
            if name == "BASE":
                table["DEPTH_UNIT"] = np.full(len(names), self.depth_unit, dtype=object)
        return table

    def __repr__(self) -> str:
        return f"<Interpretation of {self.well.name}, case {self.case}>"


def _data_frame(table: Mapping[str, NDArray[Any]]) -> "pd.DataFrame":
    import pandas as pd  # slow to import, and a build never needs it

    return pd.DataFrame(dict(table), copy=True)


# More CSV files, by name: each gives its columns, or nothing if the well has no use for it.
DATA_FILES: dict[str, Callable[[Interpretation], Mapping[str, NDArray[Any]]]] = {}
