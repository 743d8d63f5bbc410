"""What a doubt puts at stake: its depths, their thickness, and their share of the pay."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, Mask, frozen
from petroreport.messages.language import Term
from petroreport.messages.notices import Level, Notice
from petroreport.quantities import units
from petroreport.results.interpretation import Interpretation, ZoneResult
from petroreport.results.laminae import of_the_sand, sand_share
from petroreport.results.thickness import spans_of_runs
from petroreport.results.totals import is_measurable
from petroreport.steps.base import thresholds
from petroreport.steps.base.rock import rock_of
from petroreport.steps.cutoffs.methods import Conditions

_MOST_SPANS = 3  # that a sentence lists

Span = tuple[float, float]
Doubts = Iterator[Notice | None]  # None where too little is at stake to say anything


class Stakes:
    """An interpretation as curves of the whole well, and the notice that some samples earn."""

    def __init__(self, result: Interpretation) -> None:
        self.result, self.rock = result, rock_of(result.well.data)
        self._columns = of_the_sand(result.columns)  # the laws of pay are about the reservoir
        self._missing = frozen(np.full(result.depth.size, np.nan))
        self._cutoffs: dict[str, Array] = {}
        self.pay, self.net = self.curve("PAY") == 1, self.curve("NET") == 1
        self._gross = result.thickness_in(result.results)
        self._thickness = self._gross * np.where(self.net, sand_share(result.columns), 1.0)
        self.in_zones = result.in_zones
        self.zones = [zone for zone in result.results if zone.cells.top.size]  # that have samples

    def curve(self, name: str) -> Array:
        return self._columns.get(name, self._missing)

    def by_zone(self, read: Callable[[ZoneResult], Any]) -> Array:
        values = self._missing.copy()
        for zone in self.result.results:
            values[zone.zone.rows] = np.nan if (value := read(zone)) is None else value
        return values

    def in_zones_where(self, holds: Callable[[ZoneResult], Any]) -> Mask:
        return self.result.rows_of(zone.zone for zone in self.result.results if holds(zone))

    def between(self, top: float, base: float) -> Mask:
        return (self.result.depth >= top) & (self.result.depth <= base)

    def within(self, spans: Iterable[Span]) -> Mask:
        inside = np.zeros(self.result.depth.size, bool)
        for top, base in spans:
            first = np.searchsorted(self.result.depth, top)
            inside[first : np.searchsorted(self.result.depth, base, side="right")] = True
        return inside

    def cutoff(self, name: str) -> Array:
        def read(zone: ZoneResult) -> float | None:
            record = zone.step("cutoffs")
            return record.number(name) if record else None

        if name not in self._cutoffs:
            self._cutoffs[name] = frozen(self.by_zone(read))
        return self._cutoffs[name]

    def fails_only(self, name: str, *excused: str) -> Mask:
        """Where this condition is all that keeps rock from being pay, apart from those excused."""

        def read(zone: ZoneResult) -> Any:
            found = zone.found("cutoffs", Conditions)
            if not found or name not in found.passed:
                return None
            others = (x for key, x in found.passed.items() if key not in (name, *excused))
            return (math.prod(others) == 1) & (found.passed[name] == 0)

        return np.asarray((self.by_zone(read) == 1) & np.isfinite(self.curve("PAY")))

    def thickness(self, where: Mask, zone: ZoneResult | None = None) -> float:
        """Of these samples, in one zone or in all. Net thin beds count as their sand."""
        rows = zone.zone.rows if zone else slice(None)
        return float(np.nansum(self._thickness[rows][where[rows]]))

    def gross(self, where: Mask, zone: ZoneResult) -> float:
        """Of these samples in a zone, with the shale of any thin beds."""
        return float(np.nansum((self._gross * where)[zone.zone.rows]))

    def metres(self, where: Mask) -> float:
        return self.thickness(where) * units.METRES_PER[self.result.depth_unit]

    def share(self, where: Mask) -> float:
        """By how much the pay would change if these samples changed sides, up to all of it."""
        pay = self.metres(self.pay)
        lost = self.metres(where & self.pay) / pay if pay else 0.0
        gained = self.metres(where & ~self.pay) / max(pay, thresholds.THIN_PAY)
        return min(lost + gained, 1.0)

    def is_material(self, where: Mask) -> bool:
        """Whether these samples are enough to be worth a word."""
        if not where.any():
            return False
        of_pay = thresholds.MATERIAL_SHARE * self.metres(self.pay)
        of_interval = thresholds.TRACE * self.metres(self.in_zones)
        enough = min(max(of_pay, of_interval), thresholds.MATERIAL_METRES)
        return is_measurable(self.thickness(where)) and self.metres(where) >= enough

    def spans(self, where: Mask) -> tuple[Span, ...]:
        """The beds that these samples make, with those that nearly touch joined."""
        gap = thresholds.MATERIAL_METRES / units.METRES_PER[self.result.depth_unit]
        joined: list[Span] = []
        for zone in self.result.results:
            for top, base in spans_of_runs(where[zone.zone.rows], zone.cells):
                if joined and top - joined[-1][1] < gap:
                    joined[-1] = joined[-1][0], base
                else:
                    joined.append((top, base))
        return tuple(joined)

    def doubt(self, code: str, where: Mask, level: Level = "warning", **more: Any) -> Notice | None:
        """A law is broken at these samples. None if too little is at stake."""
        return self._notice(code, where, level, more) if self.is_material(where) else None

    def judgement(self, code: str, where: Mask, odds: float = 1.0) -> Notice | None:
        """No law is broken, but another analyst might decide otherwise, with these `odds`.

        Nearly every well has some such rock, so it takes much of it to make a warning.
        """
        if (notice := self.doubt(code, where)) is None:
            return None
        stake = odds * self.share(where)
        level: Level = "warning" if stake >= thresholds.DECISIVE_SHARE else "note"
        return replace(notice, level=level, stake=stake)

    def contradiction(self, code: str, where: Mask, **more: Any) -> Notice:
        """Other evidence says otherwise. That bears on the whole model, however thin the bed."""
        stake = max(self.share(where), thresholds.CONTRADICTED)
        return replace(self._notice(code, where, "warning", more), stake=stake)

    def _notice(self, code: str, where: Mask, level: Level, more: dict[str, Any]) -> Notice:
        spans = self.spans(where)
        thickest = sorted(spans, key=lambda span: span[0] - span[1])[:_MOST_SPANS]
        values = {
            "zones": [x.zone.name for x in self.result.results if where[x.zone.rows].any()],
            "pay": self.thickness(where),
            "unit": self.result.depth_unit,
            "depths": [f"{top:.0f}–{max(base, top + 1):.0f}" for top, base in sorted(thickest)],
            "chiefly": Term("notice.chiefly_at" if len(spans) > _MOST_SPANS else "notice.at"),
        }
        return Notice(code, values | more, level, spans, stake=self.share(where))
