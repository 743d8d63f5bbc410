"""From picks, where the hole crosses a surface, to the intervals that it spends in each unit."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from petroreport.inputs.tables.pick_names import Rank

# A zone holds the sample at its base, but one at a null marker is declared to be in no zone.
_JUST_ABOVE = 1e-5


@dataclass(frozen=True)
class Pick:
    name: str  # as typed
    depth: float
    unit: str  # the key of the rock unit, shared by its top and its base
    side: str = ""  # top, base, end or null, where the table says so
    base: float | None = None
    rank: Rank | None = None
    is_reached: bool = True  # a horizontal hole also lists surfaces that it only came near
    is_absent: bool = False  # eroded or faulted out

    @property
    def size(self) -> Rank:
        return Rank.FORMATION if self.rank is None else self.rank

    @property
    def is_top(self) -> bool:
        return self.side in ("top", "")


@dataclass
class Walk:
    """Goes down the hole. `entered` has a pick for each time that the hole enters a unit."""

    entered: list[Pick] = field(default_factory=list)
    from_below: list[Pick] = field(default_factory=list)
    bases_alone: list[Pick] = field(default_factory=list)
    repeated: list[Pick] = field(default_factory=list)

    def follow(self, picks: Sequence[Pick]) -> "Walk":
        """`picks` are in depth order."""
        reached = [pick for pick in picks if pick.is_reached]
        levels = [list(level) for _, level in groupby(reached, key=lambda pick: pick.depth)]
        for level, following in zip(levels, [*levels[1:], None], strict=False):
            depth, below = level[0].depth, following[0].depth if following else float("inf")
            neared = [p for p in picks if not p.is_reached and depth < p.depth < below and p.is_top]
            tops = [pick for pick in level if pick.is_top]
            for pick in level:
                if not pick.is_top:
                    tops = self._cross_base(pick, tops)
            for pick in sorted(tops, key=lambda pick: pick.size):
                self._cross_top(pick, neared)
        return self

    @property
    def _inside(self) -> Pick | None:
        return self.entered[-1] if self.entered and self.entered[-1].base is None else None

    def _cross_base(self, base: Pick, tops: list[Pick]) -> list[Pick]:
        """The tops at this depth that still start an interval."""
        inside = self._inside
        last = next((p for p in reversed(self.entered) if p.unit == base.unit), None)
        own = [top for top in tops if top.unit == base.unit]
        if base.side == "end":
            self._leave(inside, base.depth)
        elif base.side == "null":
            self._leave(inside, base.depth - _JUST_ABOVE)
        elif own and inside is last and inside:  # a fault within the unit
            return [top for top in tops if top not in own]
        elif last and inside and not own and any(top.unit == inside.unit for top in tops):
            # The top of the unit that the hole is in, with the base of the one above: it climbs.
            self._climb(last, base.depth)
            return [top for top in tops if top.unit != inside.unit]
        elif last and last.base is None:
            self._leave(last, base.depth)
            if inside is not last:  # a unit within it ends here too
                self._leave(inside, base.depth)
        elif own:  # pinched out
            return [replace(top, base=top.depth) if top in own else top for top in tops]
        elif not last or last.base != base.depth:
            self.bases_alone.append(base)
            self._leave(inside, base.depth)
        return tops

    def _cross_top(self, top: Pick, neared: Sequence[Pick]) -> None:
        inside = self._inside
        if inside and inside.unit == top.unit and inside.depth < top.depth and top.side:
            if above := next((pick for pick in neared if pick.unit != top.unit), None):
                self._climb(above, top.depth)
                return
            self.repeated.append(top)
        self.entered.append(top)

    def _climb(self, into: Pick, depth: float) -> None:
        self.entered.append(replace(into, depth=depth, base=None))
        self.from_below.append(self.entered[-1])

    def _leave(self, pick: Pick | None, depth: float) -> None:
        if pick:
            self.entered[self.entered.index(pick)] = replace(pick, base=depth)


def with_own_bases(entered: Sequence[Pick]) -> list[Pick]:
    """Each unit ends at its base, or else at the next top that is not a part of it."""
    ended = []
    for place, pick in enumerate(entered):
        others = (p.depth for p in entered[place + 1 :] if not _is_part(p, pick))
        ended.append(pick if pick.base is not None else replace(pick, base=next(others, None)))
    return ended


def _is_part(inner: Pick, outer: Pick) -> bool:
    is_named_after = inner.unit != outer.unit and inner.unit.startswith(outer.unit)
    return is_named_after or Rank.GROUND < outer.size < inner.size


def without_overlaps(entered: Sequence[Pick]) -> tuple[list[Pick], list[Pick]]:
    """The smallest unit at each depth, and the units that this leaves without an interval."""
    kept: list[Pick] = []
    hidden = []
    for _, found in groupby(entered, key=lambda pick: pick.depth):
        level = list(found)
        losers = [pick for pick in level if any(_hides(other, pick) for other in level)]
        losers = losers if len(losers) < len(level) else []
        kept += [pick for pick in level if pick not in losers]
        hidden += losers
    zones = []
    for pick, following in zip(kept, [*kept[1:], None], strict=False):
        limit = following.depth if following else float("inf")
        zones.append(pick if pick.base is None or pick.base <= limit else replace(pick, base=None))
        zones += _remainders(zones[-1], entered, limit)
    return zones, [pick for pick in hidden if all(zone.name != pick.name for zone in zones)]


def _hides(pick: Pick, other: Pick) -> bool:
    """Of two units with the same top, whether the first takes the interval."""
    if pick.is_absent or pick.base == pick.depth:
        return False
    if other.is_absent:
        return True
    if pick.base is not None and other.base is not None and pick.base != other.base:
        return pick.base < other.base
    return pick.size > other.size


def _remainders(zone: Pick, entered: Sequence[Pick], limit: float) -> list[Pick]:
    """Below a member's base, the formation that holds it goes on."""
    if zone.base is None or zone.base >= limit:
        return []
    for outer in reversed(entered):
        is_larger = outer.side == "top" or (zone.rank is not None and outer.size < zone.size)
        if is_larger and outer.base and outer.depth < zone.base < outer.base:
            rest = replace(outer, depth=zone.base, base=min(outer.base, limit))
            return [rest, *_remainders(rest, entered, limit)]
    return []
