"""Adds, splits, renames and deletes zones, and takes them from a pasted table."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from itertools import count, zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from petroreport.app.edits.editor import Editor, drop, get, key_in, put
from petroreport.app.edits.tops import depth_of
from petroreport.app.edits.yaml_text import Tree, spelled_depth
from petroreport.app.refusal import Refusal
from petroreport.engine.layers import merge_layers
from petroreport.inputs.tables.reading.table import Setting
from petroreport.inputs.tables.tops import read_tops
from petroreport.inputs.well import Top, Well
from petroreport.inputs.zones import TOLERANCE
from petroreport.messages.errors import InputError, Problem, Where
from petroreport.messages.language import WHOLE_WELL, Text
from petroreport.project.starter.proposed_zones import proposed_zones
from petroreport.quantities.units import Length
from petroreport.steps import STEPS
from petroreport.wellfile.reader import Source

_PAGES_COLUMNS = ("name", "md", "base")
# No zone starts at 8,641 with three decimals, so such a comma marks thousands.
_WAYS_TO_READ: list[dict[str, Any]] = [
    {},
    {"decimal": "point"},
    {"columns": _PAGES_COLUMNS},
    {"columns": _PAGES_COLUMNS, "decimal": "point"},
]


@dataclass(frozen=True)
class _Wanted:
    name: str
    top: float
    base: float
    source: str = ""  # the zone whose settings it has


def _present(well: Well) -> list[_Wanted]:
    zones = (z for z in well.zones if z.name != WHOLE_WELL and z.base > z.top)
    return [_Wanted(zone.name, zone.top, zone.base, zone.name) for zone in zones]


def free_name(well: Well, text: Text) -> str:
    taken = {zone.name for zone in well.zones}
    names = (text("tune.zone_name", number=number) for number in count(len(_present(well)) + 1))
    return next(name for name in names if name not in taken)


def add_zone(editor: Editor, name: str, top: str, base: str) -> None:
    """It takes its depths from any zone that had them. Without a base it runs to the next limit,
    which splits the zone that it starts in; both halves then keep that zone's settings."""
    well, start = editor.settings.well, depth_of(editor, top, "top")
    zones = _present(well)
    limits = [d for z in zones for d in (z.top, z.base) if d > start + TOLERANCE]
    bottom = min(limits, default=float(well.data.depth[-1]))
    end = depth_of(editor, base, "base") if base.strip() else bottom
    if end <= start:
        raise Refusal("crossed")
    if end < well.data.depth[0] or start > well.data.depth[-1]:
        raise Refusal("outside_logs")
    around = next((z.name for z in zones if z.top <= start and end <= z.base), "")
    wanted = [_Wanted(_checked_name(name, zones), start, end, around)]
    for zone in zones:
        wanted += _remains_of(zone, start, end, {z.name for z in (*zones, *wanted)})
    _set_zones(editor, wanted)


def _remains_of(zone: _Wanted, start: float, end: float, taken: set[str]) -> list[_Wanted]:
    """The parts of a zone above and below a new one. If there are two, the lower is renamed."""
    above = replace(zone, base=min(zone.base, start))
    below = replace(zone, top=max(zone.top, end))
    parts = [part for part in (above, below) if part.base > part.top + TOLERANCE]
    if not parts:
        raise Refusal("covers_zone", zone=zone.name)
    if len(parts) == 1:
        return parts
    names = (f"{zone.name} ({number})" for number in count(2))
    return [above, replace(below, name=next(name for name in names if name not in taken))]


def rename_zone(editor: Editor, old: str, new: str) -> None:
    zones = _present(editor.settings.well)
    new = _checked_name(new, [zone for zone in zones if zone.name != old])
    if new != old:
        _set_zones(editor, [replace(z, name=new) if z.name == old else z for z in zones])
        _rename_mentions(editor.tree, old, new)


def delete_zone(editor: Editor, name: str) -> None:
    """Its depths are left without a zone, so that no other zone's numbers move."""
    _set_zones(editor, [zone for zone in _present(editor.settings.well) if zone.name != name])


def paste_zones(editor: Editor, table: str) -> None:
    """In place of all the zones. One whose name stays keeps its settings."""
    _set_tops(editor, _pasted_tops(editor, table))


def propose_zones(editor: Editor) -> None:
    """The main beds, named for their rock."""
    tops = [Top(*zone) for zone in proposed_zones(editor.settings.result, editor.language)]
    if not tops:
        raise Refusal("one_rock")
    _set_tops(editor, tops)


def _set_tops(editor: Editor, tops: Sequence[Top]) -> None:
    data = editor.settings.well.data
    wanted: list[_Wanted] = []
    next_tops = [*(top.depth for top in tops[1:]), data.depth[-1]]
    for top, below in zip(tops, next_tops, strict=True):
        repeats = sum(zone.source == top.name for zone in wanted)
        name = f"{top.name} ({repeats + 1})" if repeats else top.name
        if (base := top.base or float(below)) > top.depth:
            wanted.append(_Wanted(name, top.depth, base, top.name))
    if not wanted:
        raise Refusal("outside_logs")
    _set_zones(editor, wanted)


def _pasted_tops(editor: Editor, table: str) -> tuple[Top, ...]:
    """Read as any table of tops; or else as the columns that the page asks for."""
    data, faults = editor.settings.well.data, list[Problem]()
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "zones.txt")
        path.write_text(table, encoding="utf-8", errors="replace", newline="")
        for options in _WAYS_TO_READ:
            setting = Setting(data.info, data.depth_unit, data.depth_unit, [])
            try:
                tops = read_tops(Source(path, path.name, Where(path), options), setting)
            except InputError as error:
                faults += [p for p in error.problems if p.where and p.where.line]
            else:
                editor.notes += [notice for notice in setting.notices if notice.level == "warning"]
                return tops
    if faults:
        raise InputError(faults[0])
    raise Refusal("no_pasted_zones")


def _checked_name(typed: str, others: list[_Wanted]) -> str:
    name = " ".join(typed.split())
    if not name or name == WHOLE_WELL:
        raise Refusal("zone_name")
    if any(zone.name == name for zone in others):
        raise Refusal("zone_taken", zone=name)
    return name


def _set_zones(editor: Editor, wanted: list[_Wanted]) -> None:
    """Tops that came from a file are all written out, since that file is not ours to change."""
    well = editor.settings.well
    is_imported = "tops" in well.file.sources or not well.file.gives_tops
    had = {zone.name: zone for zone in _present(well)}
    typed = {name: editor.zone(name) for name in had}
    wanted, entries = sorted(wanted, key=lambda zone: zone.top), []
    for zone, following in zip_longest(wanted, wanted[1:]):
        entry, old = deepcopy(typed.get(zone.source, {})), had.get(zone.source)
        entry = entry or {"name": zone.name}
        put(entry, "name", zone.name)
        if old and (zone.name != old.name or is_imported):
            entry |= _inherited(editor, old.name, entry)
        runs_to = following.top if following else float(well.data.depth[-1])
        if not (old and old.top == zone.top and get(entry, "top")):
            put(entry, "top", spelled_depth(well, Length(zone.top)))
        keeps_base = old and old.base == zone.base and not is_imported
        if not (keeps_base and (get(entry, "base") or runs_to == zone.base)):
            put(entry, "base", spelled_depth(well, Length(zone.base)))
        if zone.name != zone.source and any(other.name == zone.source for other in wanted):
            drop(entry, "comment")  # which was written about the other half
        entries.append(entry)
    put(editor.tree, "zones", entries)
    if not entries:
        drop(editor.tree, "zones")
    if is_imported and had:
        drop(editor.tree, "tops")
        editor.note("tops_typed")
    editor.bounds, editor.reshaped = {z.name: (z.top, z.base) for z in wanted}, True


def _inherited(editor: Editor, name: str, entry: Tree) -> Tree:
    """What reaches a zone from another file or under another name, and would no longer."""
    file, zone = editor.settings.well.file, editor.settings.zones[name].zone
    layers = [
        layer for called in zone.names for layer in file.zone_layers if layer["name"] == called
    ]
    if all(layer.where.file == file.path and layer["name"] == name for layer in layers):
        return {}
    inherited: Tree = {}
    for step in STEPS:
        if node := merge_layers(step, [layer[step] for layer in layers if step in layer]):
            inherited[key_in(entry, step)] = node.plain()
    if zone.fluid:
        inherited[key_in(entry, "fluid")] = zone.fluid
    return inherited


def _rename_mentions(value: Any, old: str, new: str) -> None:
    """A step may name a zone, a case may change one, and a distribution may be for one."""
    for item in value.values() if isinstance(value, dict) else value:
        if isinstance(item, dict | list):
            _rename_mentions(item, old, new)
    if not isinstance(value, dict):
        return
    if get(value, "zone") == old:
        put(value, "zone", new)
    if isinstance(by_zone := get(value, "zones"), dict) and old in by_zone:
        value[key_in(value, "zones")] = {new if k == old else k: v for k, v in by_zone.items()}
    for key in [key for key in value if key.startswith(f"zones.{old}.")]:
        value[f"zones.{new}.{key.removeprefix(f'zones.{old}.')}"] = value.pop(key)
