"""The wells' tops set side by side: one name for each formation, and the picks that seem lost."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from petroreport.inputs.tables.pick_names import unit_key
from petroreport.messages.language import WHOLE_WELL
from petroreport.results.field.wells import FieldWell


class OtherName(NamedTuple):
    """A well that lacks a formation has this one in its place."""

    well: FieldWell
    formation: str


class LostBase(NamedTuple):
    """A well's formation runs on down, where the others have a pick of `lacking`."""

    well: FieldWell
    lacking: str


def with_one_spelling(wells: Sequence[FieldWell]) -> list[FieldWell]:
    """MORROW FM and Morrow take the commoner name, unless some well tells them apart."""
    counts = Counter(name for well in wells for name in _formations(well))
    spellings = defaultdict(list)
    for name, _ in counts.most_common():
        spellings[unit_key(name)].append(name)
    usual = {
        other: names[0]
        for names in spellings.values()
        if len(names) > 1 and all(len({*names} & {*_formations(x)}) < 2 for x in wells)
        for other in names[1:]
    }

    def respelled(well: FieldWell) -> FieldWell:
        met = [replace(x, formation=usual.get(x.formation, x.formation)) for x in well.penetrations]
        return replace(well, penetrations=met)

    return [respelled(well) if usual else well for well in wells]


def without_tops(wells: Sequence[FieldWell]) -> list[FieldWell]:
    return [well for well in wells if _formations(well) == [WHOLE_WELL]]


def other_names(wells: Sequence[FieldWell], formation: str) -> Iterator[OtherName]:
    """Those that no well has beside the formation, and that lie where it would."""
    above, below = set[str](), set[str]()
    for names in map(_formations, wells):
        if formation in names:
            place = names.index(formation)
            above.update(names[:place])
            below.update(names[place + 1 :])
    for well in wells:
        names = _formations(well)
        if formation not in names:
            start = max((i + 1 for i, name in enumerate(names) if name in above), default=0)
            end = min((i for i, name in enumerate(names) if name in below), default=len(names))
            yield from (OtherName(well, name) for name in names[start:end] if name != WHOLE_WELL)


def lost_bases(wells: Sequence[FieldWell], formation: str) -> Iterator[LostBase]:
    """A zone ends at the next pick, so one that is left out adds its rock to the zone above."""
    under = {
        well.id: lower
        for well in wells
        for upper, lower in pairwise(_formations(well))
        if upper == formation
    }
    if not under:
        return
    [(usual, count)] = Counter(under.values()).most_common(1)
    gross = {x.id: x.within(formation)[0].thickness["GROSS"] for x in wells if x.id in under}
    thickest = max(gross[name] for name, lower in under.items() if lower == usual)
    for well in wells:
        is_thicker = gross.get(well.id, 0) > thickest
        if is_thicker and count > len(under) / 2 and not well.within(usual):
            yield LostBase(well, usual)


def _formations(well: FieldWell) -> list[str]:
    return list(dict.fromkeys(one.formation for one in well.penetrations))
