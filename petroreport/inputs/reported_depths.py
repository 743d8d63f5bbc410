"""The depths that a report is about, so that notices leave out faults that lie elsewhere."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from petroreport.inputs.well import Array, Mask
from petroreport.inputs.zones import TOLERANCE
from petroreport.messages.notices import Level, Notice

MATERIAL_SHARE = 0.02  # of the samples in the zones; a fault in more can move a zone's result


@dataclass(frozen=True, eq=False)
class Scope:
    spans: Sequence[tuple[float, float]]  # the top and base of each zone, from the top down
    depth: Array
    unit: str

    def holds(self, depth: Array) -> Mask:
        tops, bases = np.array(self.spans).T
        zone = np.searchsorted(tops - TOLERANCE, depth, side="right") - 1
        inside: Mask = (zone >= 0) & (depth <= np.maximum.accumulate(bases)[zone] + TOLERANCE)
        return inside

    @cached_property
    def _samples_in_zones(self) -> int:
        return int(self.holds(self.depth).sum())

    def level(self, depth: Array) -> Level:
        """A fault is a warning when it touches a material share of the zones."""
        is_material = self.holds(depth).sum() > MATERIAL_SHARE * self._samples_in_zones
        return "warning" if is_material else "note"

    def notice(
        self, code: str, depth: Array, level: Level | None = None, **values: object
    ) -> list[Notice]:
        """A notice with the count and range of the depths in scope; none if there are none."""
        inside = depth[self.holds(depth)]
        if not inside.size:
            return []
        top, base = round(float(inside.min()), 2), round(float(inside.max()), 2)
        span = {"count": inside.size, "top": top, "base": base, "unit": self.unit}
        return [Notice(code, span | values, level or self.level(inside))]

    def curves_notice(
        self, code: str, found: Mapping[str, Array], level: Level | None = None
    ) -> list[Notice]:
        """One notice for every curve that has depths in scope; a depth counts once."""
        curves = [name for name, depth in found.items() if self.holds(depth).any()]
        if not curves:
            return []
        depth = np.unique(np.concatenate([found[name] for name in curves]))
        return self.notice(code, depth, level, curves=curves)
