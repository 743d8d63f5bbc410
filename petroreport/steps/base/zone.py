"""The working state of one zone, as its steps see it. The engine supplies the running."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, Interval, Mask, WellData, Zone
from petroreport.messages.errors import InputError, Where, refuse, suggest
from petroreport.messages.notices import Notice
from petroreport.results.interpretation import ZoneResult
from petroreport.results.minerals import Mineral
from petroreport.results.record import StepRecord
from petroreport.results.thickness import spans_of_runs, step_of, zone_cells
from petroreport.steps.base.setup import Setup

_OF_CONDUCTIVE_MUD = frozenset(("RM", "RMF", "RMC", "SP", "RXO", "RMICRO", "MINV", "MNOR"))


class ZoneState(ABC):
    """A zone's steps and what they have given so far. `siblings` are those of every zone."""

    def __init__(
        self,
        data: WellData,
        zone: Zone,
        steps: Mapping[str, Setup],
        minerals: Mapping[str, Mineral],
        given_minerals: Mapping[str, Mapping[str, Any]],
        draws: int = 0,
    ) -> None:
        self.data, self.zone, self.steps = data, zone, steps
        self.minerals, self.given_minerals = minerals, given_minerals
        self.size = zone.rows.stop - zone.rows.start
        self.siblings: Sequence[ZoneState] = (self,)
        self.tests: Sequence[Interval] = ()  # of the whole well
        self.main: ZoneResult | None = None  # in a Monte Carlo run, the zone's main result
        self.picks: dict[Any, Any] = {}  # shared with the siblings
        self.results: dict[str, Array] = {}
        self.limited_samples: dict[str, Mask] = {}  # by column, those brought into range
        self.unlimited: dict[str, Array] = {}  # by column, its values before that
        # By step, indicator and name, each parameter as it was used: at every depth and draw.
        self.parameters: dict[tuple[str, str, str], Any] = {}
        self.records: list[StepRecord] = []
        self.defined: list[StepRecord] = []  # how the analyst's own curves ran
        self.notices: list[Notice] = []
        self.read: set[str] = set()  # every column that was asked for, and log.NAME
        self.definitions: Mapping[str, Setup] = {}  # the analyst's own curves
        self.failures: dict[str, InputError] = {}
        self._draws = draws  # how many Monte Carlo runs are made at once
        self._draw: int | None = None  # the current one, in a step that takes them one by one
        self.finished: set[str] = set()
        self._running: list[str] = []

    @property
    def is_trial(self) -> bool:
        """A Monte Carlo run, of which only the numbers are kept."""
        return self._draws > 0

    @property
    def has_oil_mud(self) -> bool:
        return "mud" in self.steps and self.steps["mud"].values.get("type") == "oil"

    def is_voided_by_mud(self, column: str) -> bool:
        """Whether the curve needs a mud that conducts, and this one does not."""
        return column in _OF_CONDUCTIVE_MUD and self.has_oil_mud

    @abstractmethod
    def optional(self, column: str, asker: Setup | None = None) -> Array | None:
        """The curve, or None if the well cannot give it."""

    @abstractmethod
    def curve(self, column: str, asker: Setup) -> Array:
        """A log or a result, running the step that gives it if need be."""

    def uncorrected(self, column: str, step: str) -> Array | None:
        """The curve as a step that corrects it, and has yet to run here, will find it."""
        self._running.append(step)
        try:
            return self.optional(column)
        finally:
            self._running.pop()

    def this_draw(self, values: Any) -> Any:
        """Inside a step that runs draw by draw, the current draw's share of some values."""
        if self._draw is None or np.ndim(values) < 2:
            return values
        row = values[self._draw]
        return float(row[0]) if row.size == 1 else row

    def spans_of(self, where: Mask) -> tuple[tuple[float, float], ...]:
        """The top and base of each run of these samples of the zone."""
        cells = zone_cells(self.data, self.zone, step_of(self.data), None)
        return tuple(spans_of_runs(np.broadcast_to(where, self.size), cells))

    def raw(self, mnemonic: str, where: Where) -> Array:
        """A curve of the log files, as it is there."""
        if mnemonic.upper() not in self.data.raw:
            raise refuse(
                where,
                "logs_have_no_such_curve",
                name=mnemonic,
                fix=suggest(mnemonic, self.data.raw),
            )
        self.read.add(f"log.{mnemonic.upper()}")
        return self.data.raw[mnemonic.upper()][self.zone.rows]
