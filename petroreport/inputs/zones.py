"""Divides the depth index into the zones that the well file or a table of tops gives."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from petroreport.inputs.tables.pick_names import unit_key
from petroreport.inputs.well import Array, Interval, Well, WellData, Zone
from petroreport.inputs.zone_names import zone_names
from petroreport.messages.errors import Problems, Where, refuse, suggest
from petroreport.messages.language import WHOLE_WELL
from petroreport.messages.notices import Notice
from petroreport.messages.phrases import phrase
from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import WellFile

# Far below any sample step, and far above the rounding of a unit conversion.
TOLERANCE = 1e-6


def assemble(file: WellFile, data: WellData) -> Well:
    """Join a well file with data that was already read."""
    problems = Problems()
    notices = list(file.notices)
    zones = _zones(file, data, problems, notices)
    _check_overlaps(zones, problems)
    intervals = _intervals(file, data, problems)
    problems.raise_any()
    zones = [_with_rows(zone, zones, data.depth) for zone in zones]
    if "purpose" in file.section("well"):  # it was not drilled for oil or gas
        zones = [replace(zone, fluid=zone.fluid or "water") for zone in zones]
    _check_case_zones(file, zones, problems)
    empty = [zone for zone in zones if zone.rows.start == zone.rows.stop]
    if len(empty) == len(zones):
        problems.add(
            zones[0].where,
            "zones_outside_logs",
            top=data.depth[0],
            base=data.depth[-1],
            unit=data.depth_unit,
        )
    problems.raise_any()
    notices += _empty_zones(file, data, empty)
    notices += _outside_logs(intervals, data)
    return Well(file, data, tuple(zones), intervals, (*data.notices, *notices))


def _empty_zones(file: WellFile, data: WellData, empty: list[Zone]) -> list[Notice]:
    """Imported tops often start above the logs. A typed zone that lies there may be a slip."""
    if not empty:
        return []
    typed = {entry["name"] for entry in file.settings.get("zones", ())}
    is_overburden = all(zone.base <= data.depth[0] and zone.name not in typed for zone in empty)
    names = [zone.name for zone in empty]
    return [Notice("zone_empty", {"zones": names}, "note" if is_overburden else "warning")]


def _zones(file: WellFile, data: WellData, problems: Problems, notices: list[Notice]) -> list[Zone]:
    typed: tuple[Entries, ...] = file.settings.get("zones", ())
    # Entries without depths add comments and overrides to imported tops.
    imports = "tops" in file.sources or not any("top" in entry for entry in typed)
    zones = _imported(file, data) if imports else {}
    kept = [entry for entry in typed if _has_a_place(file, entry, typed, zones, data)]
    # What was picked for a field names every formation of it, and few wells meet them all.
    units = {unit_key(name) for name in zones}
    unused = (x for x in typed if x not in kept)
    if lost := [x["name"] for x in unused if "first_pass" not in x or unit_key(x["name"]) in units]:
        notices.append(Notice("zone_not_met", {"zones": lost, "count": len(lost)}))
    tops = sorted(data.length(entry["top"]) for entry in kept if "top" in entry)
    for entry in kept:
        with problems.collect():
            zones[entry["name"]] = _typed_zone(file, entry, zones, tops, data)
    if not zones and not problems:
        ends = float(data.depth[0]), float(data.depth[-1])
        return [Zone(WHOLE_WELL, *ends, slice(0), Where(file.path))]
    for name, zone in zones.items():
        if zone.repeats and not zone.fluid:
            zones[name] = replace(zone, fluid=zones[zone.repeats].fluid)
    return sorted(zones.values(), key=lambda zone: zone.top)


def _has_a_place(
    file: WellFile,
    entry: Entries,
    typed: tuple[Entries, ...],
    imported: dict[str, Zone],
    data: WellData,
) -> bool:
    """A shared file may name a zone that this well lacks, or whose depths it gives to another."""
    if entry.where.file == file.path:
        return True
    if "top" not in entry:
        return entry["name"] in imported

    def span(zone: Entries) -> tuple[float, float]:
        top = data.length(zone["top"])
        return top, data.length(zone["base"]) if "base" in zone else top + 2 * TOLERANCE

    later = (
        x for x in typed[typed.index(entry) :] if "top" in x and x.where.file != entry.where.file
    )
    top, base = span(entry)
    return not any(
        start < base - TOLERANCE and top < end - TOLERANCE for start, end in map(span, later)
    )


def _imported(file: WellFile, data: WellData) -> dict[str, Zone]:
    where = file.sources["tops"].where if "tops" in file.sources else Where(file.path)
    tops = sorted(data.tops, key=lambda top: top.depth)
    formations = zone_names(file, [top.name for top in tops])
    zones: dict[str, Zone] = {}
    for index, top in enumerate(tops):
        following = tops[index + 1].depth if index + 1 < len(tops) else float(data.depth[-1])
        base = max(following, top.depth) if top.base is None else top.base
        formation = formations[top.name]
        name, repeat = formation, 1
        while name in zones:  # a fault can repeat a formation
            repeat += 1
            name = f"{formation} ({repeat})"
        repeats = formation if repeat > 1 else ""
        zones[name] = Zone(name, top.depth, base, slice(0), where, repeats=repeats)
    return zones


def _typed_zone(
    file: WellFile, entry: Entries, known: dict[str, Zone], tops: list[float], data: WellData
) -> Zone:
    name = entry["name"]
    imported = known.get(name)
    if "top" in entry:
        top = data.length(entry["top"])
    elif imported:
        top = imported.top
    else:
        fix = phrase("give_limits_or_imported_top", suggestion=suggest(name, known))
        if not known:
            fix = phrase("add_top")
        raise refuse(entry.where, "zone_without_top", name=name, fix=fix)
    if "base" in entry:
        base = data.length(entry["base"])
    elif imported:
        base = imported.base
    else:
        below = [*tops, *(zone.top for zone in known.values())]
        base = min((depth for depth in below if depth > top), default=float(data.depth[-1]))
    # An imported top below the logs has no thickness, which is no fault of its settings.
    if base <= top and ("top" in entry or "base" in entry):
        raise refuse(entry.place("base"), "zone_upside_down", name=name, base=base, top=top)
    steps = {step: entry[step] for step in file.steps if step in entry}
    said = entry.get("comment", ""), steps, entry.get("fluid", "")
    return Zone(name, top, base, slice(0), entry.where, *said, imported.repeats if imported else "")


def _check_overlaps(zones: list[Zone], problems: Problems) -> None:
    for upper, lower in pairwise(zones):
        if lower.top < upper.base - TOLERANCE:
            problems.add(
                lower.where,
                "zones_overlap",
                lower=lower.name,
                lower_top=lower.top,
                lower_base=lower.base,
                upper=upper.name,
                upper_top=upper.top,
                upper_base=upper.base,
            )


def _with_rows(zone: Zone, zones: list[Zone], depth: Array) -> Zone:
    """top <= depth < base, and the base too unless a zone starts there."""
    followed = any(
        other is not zone and other.base > other.top and abs(other.top - zone.base) <= TOLERANCE
        for other in zones
    )
    limit = zone.base - TOLERANCE if followed else zone.base + TOLERANCE
    start, stop = map(int, np.searchsorted(depth, [zone.top - TOLERANCE, limit]))
    is_thickless = zone.base <= zone.top and len(zones) > 1
    return replace(zone, rows=slice(start, start if is_thickless else max(start, stop)))


def _intervals(file: WellFile, data: WellData, problems: Problems) -> tuple[Interval, ...]:
    intervals = [] if "intervals" in file.settings else list(data.tests)
    for entry in file.settings.get("intervals", ()):
        top, base = data.length(entry["top"]), data.length(entry["base"])
        if base <= top:
            problems.add(entry.where, "interval_upside_down")
        intervals.append(Interval(top, base, entry.get("label", ""), entry.get("result", "")))
    return tuple(sorted(intervals, key=lambda interval: interval.top))


def _outside_logs(intervals: tuple[Interval, ...], data: WellData) -> Iterator[Notice]:
    for interval in intervals:
        if interval.base < data.depth[0] or interval.top > data.depth[-1]:
            label = interval.label
            label = label if isinstance(label, str) else next(iter(label.values()), "")
            name = f"{label} ({interval.top:g}–{interval.base:g} {data.depth_unit})".strip()
            yield Notice("interval_outside_logs", {"interval": name})


def _check_case_zones(file: WellFile, zones: list[Zone], problems: Problems) -> None:
    names = [zone.name for zone in zones]
    for case, overrides in file.section("cases").items():
        for name, entry in overrides.get("zones", {}).items():
            if name not in names and entry.where.file == file.path:
                problems.add(
                    entry.where,
                    "case_changes_unknown_zone",
                    case=case,
                    name=name,
                    fix=suggest(name, names),
                )
