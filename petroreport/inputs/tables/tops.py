"""Formation tops, from a table or from a LAS 3 log."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from petroreport.inputs.readers.dataset import Dataset, Table, name_key
from petroreport.inputs.tables import pick_names, tops_columns
from petroreport.inputs.tables.laws.depths import check_against_vertical
from petroreport.inputs.tables.laws.tops import (
    bases_from_thickness,
    check_order,
    check_other_blocks,
    check_overlaps,
)
from petroreport.inputs.tables.picks import Pick, Walk, with_own_bases, without_overlaps
from petroreport.inputs.tables.reading import questions
from petroreport.inputs.tables.reading.choice import name_for
from petroreport.inputs.tables.reading.reader import read_table, table_in
from petroreport.inputs.tables.reading.remarks import is_remarks
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.well import Array, Mask, Top
from petroreport.intake import limits
from petroreport.messages.errors import refuse, suggest
from petroreport.messages.notices import Level
from petroreport.wellfile.reader import Source

_NOT_REACHED = ("nr", "notreached", "nde", "notpenetrated", "noalcanzada", "noalcanzado")
_CLAUSE_END = re.compile(r"[,;()]|\s[-–]\s")
_ABSENT = ("er", "eroded", "fo", "faultedout", "np", "notpresent", "absent")
_NOT_ROCK = re.compile(r"(?i)fault( \w+)?|other|(fluid )?contact|casing|falla|contacto")
_SUM = re.compile(r"(?i)(grand )?totale?s?:?|sum[am]?e?|average|mean|promedio|итого")
_NO_DEPTH = 99_999


def read_tops(source: Source, setting: Setting) -> tuple[Top, ...]:
    return _tops_in(read_table(source, tops_columns.TOPS, setting))


def tops_in_log(table: Table, log: Dataset, source: Source, setting: Setting) -> tuple[Top, ...]:
    return _tops_in(table_in(table, log, source, tops_columns.TOPS, setting))


def _tops_in(read: ReadTable) -> tuple[Top, ...]:
    """A unit that the hole enters twice is given twice, under the same name."""
    if read.choice.basis["md"] == "values":
        # A heading that is not understood may be that of a vertical depth.
        column = questions.quoted(name_for(read.column("md"), read.table))
        read.notice("tops_unheaded", "warning" if read.table.heading_line else "note", typed=column)
    tops_columns.settle_unit(read)
    check_other_blocks(read)
    use = read.source.options.get("use", ())
    use = use if isinstance(use, Mapping) else {name: name for name in use}
    picks = _picks(read, use)
    walk = Walk().follow(picks)
    entered = _chosen(walk.entered, use, read) if use else walk.entered
    zones, hidden = without_overlaps(entered)
    if not zones:
        raise refuse(read.table.where(), "tops_only_bases")
    _report("tops_absent", [pick.name for pick in hidden if pick.is_absent], read, "note")
    larger = [p.name for p in hidden if not p.is_absent and p.rank != pick_names.Rank.GROUND]
    _report("tops_hidden", larger, read, "note")
    ground = [pick.name for pick in hidden if pick.rank == pick_names.Rank.GROUND]
    _report("tops_not_rock", ground, read, "note")

    def within_zones(found: Sequence[Pick]) -> list[Pick]:
        ends = {end for zone in zones for end in (zone.depth, zone.base)}
        return [pick for pick in found if pick.depth in ends]

    _report_each("top_from_below", within_zones(walk.from_below), read, "note")
    _report_each("top_repeated", within_zones(walk.repeated), read, "warning")
    typed = _typed_units(use, read)
    alone = [pick for pick in within_zones(walk.bases_alone) if pick.unit not in typed]
    _report_each("base_without_top", alone, read, "warning")
    return tuple(Top(zone.name, zone.depth, zone.base) for zone in zones)


def _typed_units(use: Mapping[str, str], read: ReadTable) -> set[str]:
    """The table need not hold a top that the analyst has typed."""
    typed = read.setting.typed_tops
    names = [*typed, *(old for old, new in use.items() if new in typed)]
    return {pick_names.unit_key(pick_names.side_and_unit(name)[1]) for name in names}


def _picks(read: ReadTable, use: Mapping[str, str]) -> list[Pick]:
    names, top, base = _names_and_depths(read)
    rows = [int(row) for row in np.flatnonzero(np.isfinite(top))]
    _check(rows, names, top, base, read)
    rows = _of_one_interpreter(_of_rock(rows, names, base > top, use, read), names, read)
    if not _may_be_sorted_by_kind(rows, read):
        check_order(read, rows, names, top)
    check_overlaps(read, [names[row] for row in rows], top[rows], base[rows])
    # Of two tops at one depth the later is the deeper, unless the list runs up the hole.
    rows = rows[::-1] if np.all(np.diff(top[rows]) <= 0) and np.ptp(top[rows]) else rows
    rows = sorted(rows, key=lambda row: top[row])
    levels = read.texts("level" if "level" in read else "type")
    qualifiers = _qualifiers(read)
    sides = list(map(pick_names.side_in, read.texts("side")))
    read.leave_out((row for row in rows if qualifiers[row] in _NOT_REACHED), "not_reached")
    picks = []
    for row in rows:
        which, unit = pick_names.side_and_unit(names[row])
        rank = pick_names.rank_in(levels[row])
        picks.append(
            Pick(
                names[row],
                float(top[row]),
                pick_names.unit_key(unit),
                sides[row] or which,
                float(base[row]) if top[row] < base[row] else None,
                pick_names.rank_in(unit) if rank is None else rank,
                is_reached=qualifiers[row] not in _NOT_REACHED,
                is_absent=qualifiers[row] in _ABSENT,
            )
        )
    _report("tops_not_reached", [p.name for p in picks if not p.is_reached], read, "note")
    picks = list({(p.name, p.side, p.depth, p.is_reached): p for p in picks}.values())
    return [replace(p, side="") if _starts_zone(p, picks, use) else p for p in picks]


def _qualifiers(read: ReadTable) -> list[str]:
    """A remark may say 'not reached' too. Beside a column of bases, it may say so of the base."""
    qualifiers = list(map(name_key, read.texts("qualifier")))
    if "base" in read:
        return qualifiers
    for column in filter(is_remarks, read.choice.unclaimed(read.table)):
        for row, remark in enumerate(column.texts()):
            if any(name_key(clause) in _NOT_REACHED for clause in _CLAUSE_END.split(remark)):
                qualifiers[row] = _NOT_REACHED[0]
                read.also_read(column, "qualifier")
    return qualifiers


def _names_and_depths(read: ReadTable) -> tuple[list[str], Array, Array]:
    names = [
        name or group for name, group in zip(read.texts("name"), read.texts("group"), strict=True)
    ]
    top, base = (read.depths(key, beyond=_NO_DEPTH) for key in ("md", "base"))
    if "thickness" in read and "base" not in read and top.size <= limits.ZONES:
        base = bases_from_thickness(read, top)
    else:
        read.choice.columns.pop("thickness", None)
    check_against_vertical(read, top)
    cells = zip(names, *(column.texts() for column in read.table.columns), strict=True)
    labels = [next(filter(None, row), "") for row in cells]
    lost = [label for label, depth in zip(labels, top, strict=True) if label and np.isnan(depth)]
    _report("tops_without_depth", lost, read, "warning")
    read.leave_out(np.flatnonzero(np.isnan(top)), "no_depth")
    return names, top, base


def _may_be_sorted_by_kind(rows: Sequence[int], read: ReadTable) -> bool:
    """A list of several ranks, types or people's picks may be sorted by those first."""
    if any(len(set(read.texts(key))) > 1 for key in ("level", "type")):
        return True
    people = read.texts("interpreter")
    turns = [person for person, _ in groupby(people[row] for row in rows)]
    return 1 < len(turns) == len(set(turns))


def _of_rock(
    rows: list[int], names: Sequence[str], has_base: Mask, use: Mapping[str, str], read: ReadTable
) -> list[int]:
    """Faults and contacts are listed among the horizons, and known by their type or their name."""
    types, wanted = read.texts("type"), set(map(name_key, use))
    others = {row for row in rows if _NOT_ROCK.fullmatch(types[row]) or _SUM.fullmatch(names[row])}
    # One that has a base, or settings in the well file, is meant as a zone.
    zones = {pick_names.unit_key(name) for name in read.setting.named_zones}
    others |= {
        row
        for row in rows
        if pick_names.is_event(names[row]) and not has_base[row]
        if pick_names.unit_key(pick_names.side_and_unit(names[row])[1]) not in zones
    }
    kept = [row for row in rows if row not in others or name_key(names[row]) in wanted]
    if kept:
        read.leave_out(set(rows) - set(kept), "not_rock")
        _report("tops_not_rock", [names[row] for row in rows if row not in kept], read, "note")
    return kept or rows


def _of_one_interpreter(rows: list[int], names: Sequence[str], read: ReadTable) -> list[int]:
    """Two people's picks of one surface are two opinions, and no repeat of it."""
    people = read.texts("interpreter")
    counts = Counter(people[row] for row in rows)
    preferred: dict[str, str] = {}
    for row in sorted(rows, key=lambda row: (-counts[people[row]], people[row])):
        preferred.setdefault(names[row], people[row])
    kept = [row for row in rows if people[row] == preferred[names[row]]]
    read.leave_out(set(rows) - set(kept), "other_interpreter")
    _report("tops_disputed", [names[row] for row in rows if row not in kept], read, "warning")
    return kept


def _starts_zone(pick: Pick, picks: Sequence[Pick], use: Mapping[str, str]) -> bool:
    """Whether a pick that sounds like a base is meant as the top of what lies below it."""
    if pick.side != "base":
        return False
    own_tops = [other for other in picks if other.is_top and other.unit == pick.unit]
    if renamed := next((new for old, new in use.items() if _is_called(pick, old)), None):
        is_base = pick_names.side_and_unit(renamed)[0] not in ("top", "")
        return not is_base and all(renamed != _new_name(top, use) for top in own_tops)
    # Among plain names of zones, Base Sand is one more.
    is_among_zones = not own_tops and all(other.side != "top" for other in picks)
    return pick.base is not None or is_among_zones


def _is_called(pick: Pick, name: str) -> bool:
    return re.findall(r"[^\W_]+", name.casefold()) == re.findall(r"[^\W_]+", pick.name.casefold())


def _is_meant(pick: Pick, name: str) -> bool:
    """Hugin stands for 'Hugin Fm. Top' too."""
    is_base = pick_names.side_and_unit(pick.name)[0] == "base"
    return _is_called(pick, name) or (pick_names.unit_key(name) == pick.unit and not is_base)


def _new_name(pick: Pick, use: Mapping[str, str]) -> str | None:
    loosely = next((new for old, new in use.items() if _is_meant(pick, old)), None)
    return use.get(pick.name, loosely)


def _chosen(entered: Sequence[Pick], use: Mapping[str, str], read: ReadTable) -> list[Pick]:
    """A unit keeps its own interval: it does not grow over those that are left out."""
    chosen: list[Pick] = []
    source_name = ""
    for pick in with_own_bases(entered):
        if (name := _new_name(pick, use)) is None:
            continue
        above = chosen[-1] if chosen and chosen[-1].name == name else None
        if above and pick.name != source_name and (above.base or np.inf) >= pick.depth:
            bases = (above.base, pick.base)  # two units under one name make one zone
            chosen[-1] = replace(above, base=None if None in bases else max(filter(None, bases)))
        else:
            chosen.append(replace(pick, name=name))
        source_name = pick.name
    missing = [
        name
        for name in use
        if not any(_is_meant(pick, name) for pick in entered)
        and pick_names.side_and_unit(name)[0] != "base"
        and use[name] not in read.setting.typed_tops
    ]
    if not chosen:
        fix = suggest(next(iter(use)), [pick.name for pick in entered])
        raise refuse(read.source.where, "tops_none_used", file=read.source.typed, fix=fix)
    unreached = _below_the_well(entered, use)
    _report("tops_not_found", [name for name in missing if name not in unreached], read, "warning")
    return chosen


def _below_the_well(entered: Sequence[Pick], use: Mapping[str, str]) -> list[str]:
    """The names listed after the well's deepest pick. With no pick left over, none is misspelt."""
    deepest, names = max(entered, key=lambda pick: pick.depth), list(use)
    places = [place for place, name in enumerate(names) if _is_meant(deepest, name)]
    return names[places[-1] + 1 :] if places else []


def _report(code: str, names: Sequence[str], read: ReadTable, level: Level) -> None:
    if names := list(dict.fromkeys(names)):
        read.notice(code, level, tops=names[:20], count=len(names))


def _report_each(code: str, picks: Sequence[Pick], read: ReadTable, level: Level) -> None:
    for pick in picks:
        name = pick_names.side_and_unit(pick.name)[1]
        read.notice(code, level, name=name, depth=pick.depth, unit=read.setting.depth_unit)


def _check(rows: list[int], names: Sequence[str], top: Array, base: Array, read: ReadTable) -> None:
    other_column = questions.headings_line(read.source, "md", "NAME")
    if not rows:
        raise refuse(read.table.where(), "table_no_depths", line=other_column)
    if len(rows) > limits.ZONES:
        line = questions.headings_line(read.source, "well", "NAME")
        raise refuse(
            read.table.where(), "tops_too_many", count=len(rows), limit=limits.ZONES, line=line
        )
    for row in rows:
        if not names[row].isprintable():
            raise refuse(read.where(row), "tops_control_character", skip=read.skip(row))
        if 0 < base[row] < top[row]:
            line = questions.headings_line(read.source, "base", "none")
            raise refuse(read.where(row), "tops_base_above", name=names[row], line=line)
    if top[rows].max() < 0:
        raise refuse(read.where(rows[0]), "tops_negative", line=other_column)
    if unnamed := [row for row in rows if not names[row]]:
        # Exports end their zones so, but a single one among named tops may have lost its name.
        is_lone = len(unnamed) == 1 and top[unnamed[0]] < top[rows].max()
        depths = [f"{top[row]:.1f}" for row in unnamed[:20]]
        level: Level = "warning" if is_lone else "note"
        read.notice("tops_unnamed", level, depths=depths, unit=read.setting.depth_unit)
