"""One parameter across the wells: as typed for the field, a formation, a well or one zone."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from petroreport.app.disk import OnDisk
from petroreport.app.edits.editor import Editor, as_list, drop, get, put
from petroreport.app.edits.keys import set_in
from petroreport.app.edits.local_words import for_well_file
from petroreport.app.edits.methods import change_method
from petroreport.app.edits.rewrite import tree_of
from petroreport.app.edits.settings import Place
from petroreport.app.edits.values import sole_method, type_value
from petroreport.app.edits.yaml_text import Tree, as_typed
from petroreport.app.field.wells import Wells, formations_of, shared_file
from petroreport.app.protocol import Json, Malformed
from petroreport.app.refusal import Refusal
from petroreport.app.session import Draft
from petroreport.app.tasks.variants import by_step, numbers_in_use
from petroreport.engine.layers import PARTS, REMARKS, long_form, method_of
from petroreport.messages.errors import Where
from petroreport.messages.language import WHOLE_WELL, Text
from petroreport.results.interpretation import ZoneResult
from petroreport.results.method import Method
from petroreport.steps import METHODS, STEPS
from petroreport.views.numbers import fixed, plain
from petroreport.wellfile import first_pass
from petroreport.wellfile.fields import Field, Number
from petroreport.wellfile.yamltree import node_from

_FIRST_SHOWN = "cutoffs.sw"
_STEPS_WITH_A_CHOICE = ("clay", "porosity", "saturation")
_CONTACTS = ("contacts.goc", "contacts.gwc", "contacts.owc")  # offered before any well has them


class Parameter:
    """By its dotted path, such as `saturation.m` or `clay.indicators.gr.clean`."""

    def __init__(self, path: str) -> None:
        self.keys = path.split(".")
        self.step, self.name = self.keys[0], self.keys[-1]
        self.part = self.keys[2] if self.is_of_a_part else ""
        if self.step not in STEPS or not (len(self.keys) == 2 or self.is_of_a_part):
            raise Malformed(path)

    @property
    def is_of_a_part(self) -> bool:
        return len(self.keys) == 4 and self.keys[1] == PARTS

    @property
    def kind(self) -> Field:
        params = (method.param(self.name) for method in METHODS[self.step].values())
        return next((param.kind for param in params if param), Number(high=0))

    def is_picked_in(self, zone: Tree) -> bool:
        """Whether a formation's entry still has the step as `init` picked it."""
        step, marks = get(zone, self.step), get(zone, first_pass.KEY) or {}
        mark = first_pass.mark_of(node_from(step or {}, Where(Path())))
        return bool(get(marks, self.step) == mark)

    def place(self, zone: str | None) -> Place:
        return Place(None if zone == WHOLE_WELL else zone, self.step, self.part)

    def typed_in(self, holder: Any) -> str:
        for key in self.keys:
            holder = get(holder, key) if isinstance(holder, dict) else None
        return as_typed(holder)

    def method_in(self, drafts: Sequence[Draft]) -> Method:
        """One by which these wells read it."""
        for record in (record for draft in drafts for record in draft.result.all_records):
            if (record.method.step, record.part) == (
                self.step,
                self.part,
            ) and self.name in record.used:
                return record.method
        raise Refusal("not_read")


def _zone_entry(tree: Tree, name: str) -> Tree:
    entries = as_list(get(tree, "zones"))
    return next((entry for entry in entries if get(entry, "name").strip() == name), {})


def parameter_table(drafts: Mapping[str, Draft], path: str, text: Text) -> Json:
    in_use = numbers_in_use(r for draft in drafts.values() for r in draft.result.all_records)
    paths = [x for x in in_use if x.count(".") == 1 or (PARTS in x and x.count(".") == 3)]
    if not paths:
        return {"paths": [], "path": "", "wells": [], "formations": []}
    paths += [contact for contact in _CONTACTS if contact not in paths]
    path = next(one for one in (path, _FIRST_SHOWN, paths[0]) if one in paths)
    parameter, file = Parameter(path), shared_file(drafts.values())
    shared = tree_of(OnDisk.read(file).text) if file else {}
    trees = {key: tree_of(draft.text) for key, draft in drafts.items()}
    return {
        "path": path,
        "paths": by_step({one: text.parameter(one.split(".")) for one in paths}, text),
        "field": parameter.typed_in(shared),
        "method": _method_choice(parameter.step, shared, text),
        "wells": [
            {
                "key": key,
                "name": draft.result.well.name,
                "typed": parameter.typed_in(trees[key]),
                "pay": f"{fixed(draft.result.total('PAY'), 1)} {draft.result.depth_unit}",
                "isApart": file is not None and shared_file([draft]) != file,
            }
            for key, draft in drafts.items()
        ],
        "formations": [
            {
                "name": name,
                "typed": _typed_for_formation(parameter, _zone_entry(shared, name)),
                "cells": [_cells(parameter, drafts[key], trees[key], name, text) for key in drafts],
            }
            for name in formations_of(drafts.values())
            if name != WHOLE_WELL
        ],
    }


def _methods_offered(step: str) -> dict[str, Method]:
    """Those that can start with no value typed. The others are chosen on a well's own page."""
    methods = METHODS[step].items() if step in _STEPS_WITH_A_CHOICE else ()
    return {name: one for name, one in methods if not any(param.required for param in one.params)}


def _method_choice(step: str, shared: Tree, text: Text) -> Json | None:
    if not (offered := _methods_offered(step)):
        return None
    typed = get(shared, step)
    chosen = method_of(step, long_form(node_from(typed, Where(Path())))) if typed else None
    listed = offered | ({chosen.name: chosen} if chosen else {})
    return {
        "step": step,
        "chosen": chosen.name if chosen else "",
        "options": [[name, text(f"{one.text_key}.title")] for name, one in listed.items()],
    }


def set_method_for_all(wells: Wells, paths: Sequence[Path], step: str, name: str) -> list[str]:
    """Values that the new method takes too are kept. Gives the wells that still use another."""
    if (method := _methods_offered(step).get(name)) is None:
        raise Refusal("needs_more")
    file = shared_file(wells.readable(paths).values()) or wells.share_a_file(paths)
    place, drafts = Place(None, step), wells.readable(paths).values()
    assumed = [one.settings.typed(place) for one in drafts if one.settings.is_assumed(place)]
    agreed = assumed[0] if assumed and all(one == assumed[0] for one in assumed) else {}

    def edit(tree: Tree) -> None:
        old = get(tree, step) or agreed
        settings = old.items() if isinstance(old, dict) else ()
        kept = {key: x for key, x in settings if key in REMARKS or method.param(key.lower())}
        put(tree, step, {"method": name} | kept)

    wells.change_shared(file, edit, paths)
    return [
        draft.result.well.name
        for draft in wells.readable(paths).values()
        if any(
            draft.settings.method(Place(one.zone.name, step)) not in (method, None)
            for one in draft.settings.logged
        )
    ]


def _typed_for_formation(parameter: Parameter, entry: Tree) -> str:
    """A pick of the program's is not shown as typed, since it gives way to the field's value."""
    return "" if parameter.is_picked_in(entry) else parameter.typed_in(entry)


def _cells(
    parameter: Parameter, draft: Draft, tree: Tree, formation: str, text: Text
) -> list[Json]:
    """One for each time that the hole meets the formation, if the parameter is read there."""
    cells = []
    for one in (one for one in draft.settings.logged if one.zone.names[0] == formation):
        record = draft.settings.record(parameter.place(one.zone.name))
        if record and parameter.name in record.used:
            number = record.number(parameter.name)
            cells.append(
                {
                    "zone": one.zone.name,
                    "typed": parameter.typed_in(_zone_entry(tree, one.zone.name)),
                    "inForce": text("tune.varies") if number is None else _in_figures(number),
                    "level": _level(parameter, draft, one),
                }
            )
    return cells


def _in_figures(number: float) -> str:
    """Four significant ones, but a depth keeps its decimals."""
    return plain(number, 4 if abs(number) < 100 else 6)


def _level(parameter: Parameter, draft: Draft, zone: ZoneResult) -> str:
    """Which of the four places gave the value that was read, if any did."""
    file = draft.result.well.file
    where = draft.settings.typed_at(parameter.place(zone.zone.name), parameter.name)
    if where is None:
        return "assumed"
    for layer in file.zone_layers:
        if layer["name"] in zone.zone.names and parameter.step in layer:
            node: Any = layer[parameter.step]
            for key in parameter.keys[1:]:
                node = node and long_form(node).entries.get(key)
            if node and node.where == where:
                if first_pass.is_field_pick(layer, parameter.step):
                    return "assumed"
                return "zone" if where.file == file.path else "formation"
    return "well" if where.file == file.path else "field"


def set_in_well(
    wells: Wells, path: Path, parameter: Parameter, zone: str | None, typed: str, language: str
) -> Draft:
    place = parameter.place(zone)

    def edit(editor: Editor) -> None:
        editor.language, method = language, editor.settings.method(place) or sole_method(place)
        if method and method.param(parameter.name):
            type_value(editor, place, parameter.name, "", typed)
        else:  # only its zones have the method that takes it
            wanted = parameter.method_in([wells.draft(path)])
            change_method(editor, place, wanted.name, {parameter.name: typed})

    return wells.change_well(path, edit)


def set_for_all(
    wells: Wells, paths: Sequence[Path], parameter: Parameter, formation: str, typed: str
) -> str:
    """For a formation, or with none for the field. Gives the code of a note, if there is one."""
    file = shared_file(wells.readable(paths).values()) or wells.share_a_file(paths)
    drafts = [
        draft for draft in wells.readable(paths).values() if shared_file([draft]) == file.resolve()
    ]
    value = for_well_file(typed.strip(), parameter.kind)
    is_new = not (formation or get(tree_of(OnDisk.read(file).text), parameter.step)) and bool(value)
    start = _as_assumed(parameter, drafts) if is_new else {}
    formations = [formation] if formation else []
    if start is None:
        formations = [name for name in formations_of(drafts) if name != WHOLE_WELL]
        if not formations:
            raise Refusal("assumed_apart")

    def edit(tree: Tree) -> None:
        if start:
            put(tree, parameter.step, start)
        if not formations:
            set_in(tree, parameter.keys, value)
        for name in formations:
            _set_for_formation(tree, name, parameter, value)

    wells.change_shared(file, edit, paths)
    if start is None:
        return "for_each_formation"
    return "assumed_shared" if start.keys() - {"method", parameter.name} else ""


def keeping_own_picks(drafts: Iterable[Draft], parameter: Parameter, formation: str) -> list[str]:
    """The wells that have this formation, but do not take its readings from the field."""
    return [
        draft.result.well.name
        for draft in drafts
        if parameter.step in draft.result.well.file.settings.get(first_pass.OWN_PICKS, ())
        for zone in draft.settings.logged
        if zone.zone.name == formation
        and _level(parameter, draft, zone) in ("assumed", "field", "well")
    ]


def _as_assumed(parameter: Parameter, drafts: Sequence[Draft]) -> Tree | None:
    """The rest of a step that the wells assume, which typing one of its values would drop.

    None if they do not assume the same.
    """
    place, assumed = Place(None, parameter.step), []
    for settings in (draft.settings for draft in drafts if draft.settings.is_assumed(place)):
        method = settings.method(place)
        if parameter.part or (method and method.param(parameter.name)):
            assumed.append(settings.typed(place) | {parameter.name: ""})
        else:
            assumed.append({"method": parameter.method_in(drafts).name, parameter.name: ""})
    if parameter.part and assumed:
        return None
    return next(iter(assumed), {}) if all(one == assumed[0] for one in assumed) else None


def _set_for_formation(tree: Tree, name: str, parameter: Parameter, value: str) -> None:
    entries, entry = as_list(get(tree, "zones")), _zone_entry(tree, name)
    if not entry:
        entries.append(entry := {"name": name})
    set_in(entry, parameter.keys, value)
    if value and parameter.is_picked_in(entry):  # the pick was typed again, and is the analyst's
        set_in(entry, (first_pass.KEY, parameter.step), "")
    put(tree, "zones", [one for one in entries if one is not entry or len(entry) > 1])
    if not get(tree, "zones"):
        drop(tree, "zones")
