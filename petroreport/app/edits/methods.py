"""Changes the method of a step, and adds or removes clay indicators."""

from dataclasses import replace
from itertools import chain, count

from petroreport.app.edits.editor import Editor, key_in
from petroreport.app.edits.local_words import for_well_file
from petroreport.app.edits.settings import Place, Settings, kind_of
from petroreport.app.edits.suggestions import indicator_choices, suggested
from petroreport.app.edits.values import percentile_picks, restated
from petroreport.app.edits.yaml_text import Tree, from_typed
from petroreport.app.refusal import Refusal
from petroreport.engine.layers import OFF, PARTS
from petroreport.messages.errors import InputError
from petroreport.results.method import Method, Param
from petroreport.steps import METHODS
from petroreport.steps.clay.methods import PAIRS
from petroreport.wellfile.yamltree import node_from

_PAIR_NAMES = {"density-neutron": "dn", "density-sonic": "ds", "sonic-neutron": "sn"}


class Incomplete(Exception):
    """The new method needs values that only the user can give."""

    def __init__(self, method: Method, params: list[Param], why: str = "") -> None:
        super().__init__(method.key)
        self.method, self.params, self.why = method, params, why


def change_method(editor: Editor, place: Place, name: str, given: dict[str, str]) -> None:
    """Parameters that both methods take keep their values. `given` holds typed ones."""
    settings, editor.reshaped = editor.settings, True
    if name == OFF:
        _turn_off(editor, place)
        return
    method = METHODS[place.step].get(name)
    if method is None:
        raise Refusal("stale")
    if method is settings.method(place) and not given:
        return
    if method.param(PARTS):
        _combine(editor, place)
        return
    source = next(iter(settings.parts(place)), place)
    is_as_in_well = bool(place.zone) and settings.method(place.in_well) is method
    had = restated(settings, source, in_full=_has_parent(settings, place) or is_as_in_well)
    if not (place.zone or place.part):
        had = had | settings.remarks(place)
    values = _carried(settings, had, method)
    for param in method.params:
        if typed := given.get(param.name, "").strip():
            typed = for_well_file(typed, param.kind, editor.language)
            values[param.name] = from_typed(typed, param.kind, settings.where.file)
    values = suggested(settings, place, name, values) | values
    required = [param for param in method.params if param.required]
    if lacking := [param for param in required if param.name not in values]:
        answered = [param for param in required if param.name in given and param not in lacking]
        raise Incomplete(method, lacking + answered)
    if place.zone is None:
        _adapt_zones(editor, place, method, source.part if source != place else "")
    _write(editor, place, method, values)


def to_ask_for(
    settings: Settings, place: Place, name: str, given: dict[str, str], reasons: list[str]
) -> Incomplete | None:
    """A refused method has no rows on the page, so what it may lack must be asked for."""
    method = METHODS[place.step].get(name)
    if not (method and method.params):
        return None
    if not given and not _carried(settings, settings.typed(place), method):
        return Incomplete(method, list(method.params), " ".join(reasons))
    # Refusals quote the keys that would mend them, in every language.
    for reason in reasons:
        named = {param.name for param in method.params if f"'{param.name}'" in reason}
        if named - given.keys():
            asked = [param for param in method.params if param.name in (*named, *given)]
            return Incomplete(method, asked, reason)
    return None


def remove_settings(editor: Editor, place: Place) -> None:
    """All that is typed at a place. A zone then has the well's."""
    holder, key = editor.slot(place)
    holder.pop(key, None)
    editor.reshaped = True


def _write(editor: Editor, place: Place, method: Method, values: Tree) -> None:
    settings, named = editor.settings, {"method": method.name}
    in_well = place.in_well
    if place.zone and settings.is_typed(in_well) and settings.method(in_well) is method:
        inherited = settings.typed(in_well)
        if method.param("indicator"):
            inherited = percentile_picks(inherited.get("indicator")) | inherited
        values = {name: value for name, value in values.items() if inherited.get(name) != value}
        named = {}
    editor.write(place, named | values)
    editor.prune(place)


def _has_parent(settings: Settings, place: Place) -> bool:
    """Whether a file that this one extends also sets the step."""
    layers = settings.well.file.steps[place.step]
    return any(layer.where.file != settings.where.file for layer in layers)


def _carried(settings: Settings, old: Tree, method: Method) -> Tree:
    """The old settings that the new method can take too, with their note and sources."""

    def fits(param: Param) -> bool:
        kind = kind_of(param, old, settings.where)
        try:
            kind.parse(node_from(old[param.name], settings.where), "")
        except InputError:
            return False
        return True

    kept = {param.name for param in method.params if param.name in old and fits(param)}
    if "at" in old and "at" not in kept:  # without its temperature, Rw would mean something else
        kept.discard("rw")
    carried = {name: value for name, value in old.items() if name in (*kept, "note")}
    sources = {name: words for name, words in old.get("sources", {}).items() if name in kept}
    return carried | ({"sources": sources} if sources else {})


def _adapt_zones(editor: Editor, place: Place, method: Method | None, part: str = "") -> None:
    """Zones lose the values that the new method does not take, unless they name a method.

    `part` is the indicator that remains of a combined step.
    """
    settings = editor.settings
    for there in (replace(place, zone=name) for name in settings.zones):
        is_own = settings.own(there) and not settings.is_field_pick(there)
        if method and is_own and settings.method(there) is method:
            _pin(editor, there)
    for there in settings.followers(place):
        own = settings.own(there)
        if own is None or not own.entries or settings.is_field_pick(there):
            continue
        if "method" in own.entries and not (place.part and method is None):
            _pin(editor, there)
            continue
        source = replace(there, part=part or there.part)
        own = settings.own(source)
        had = own.plain() if own and own.entries else {}
        kept = _carried(settings, settings.typed(source), method) if method else {}
        editor.write(there, {name: value for name, value in had.items() if name in kept})
        if lost := [name for name in had if name not in kept]:
            editor.note_dropped(there, lost)
        editor.prune(there)


def _pin(editor: Editor, place: Place) -> None:
    """Write into a zone the values that it runs with, before what it inherits changes."""
    layer, values = editor.layer(place), restated(editor.settings, place, in_full=True)
    layer.update({key_in(layer, name): value for name, value in values.items()})


def _turn_off(editor: Editor, place: Place) -> None:
    if place.zone is None:
        _adapt_zones(editor, place, None)
        is_inherited = _has_parent(editor.settings, place)
    else:
        is_inherited = editor.settings.method(place.in_well) is not None
    if place.part and not is_inherited:
        remove_settings(editor, place)
    else:
        editor.write(place, OFF)


def add_indicator(editor: Editor, place: Place, choice: str) -> None:
    settings, editor.reshaped = editor.settings, True
    if choice not in indicator_choices(settings):
        raise Refusal("stale")
    new: Tree = {"method": "linear", **percentile_picks(choice)}
    if choice in PAIRS:
        new = {"method": "double", "pair": choice}
        new |= suggested(settings, place, "double", new)
    if settings.method(place) is None:
        editor.write(place, new)
        return
    present = settings.typed(place).get(PARTS)
    if not present:
        present = [_combine(editor, place)]
    taken = {name.lower() for name in present}
    names = chain([_name_for(new)], (f"{_name_for(new)}{number}" for number in count(2)))
    free_name = next(name for name in names if name not in taken)
    editor.write(replace(place, part=free_name), new)


def _name_for(indicator: Tree) -> str:
    method = indicator.get("method", "formula" if "formula" in indicator else "linear").lower()
    if method == "double":
        return _PAIR_NAMES[indicator.get("pair", "density-neutron").lower()]
    others = {"formula": "formula", "neutron-density": "nd"}
    return others.get(method) or str(indicator.get("indicator", "gr")).lower()


def _combine(editor: Editor, place: Place) -> str:
    """Make the present method the first indicator of a combined step, and give its name."""
    settings = editor.settings
    first = restated(settings, place, in_full=False)
    name = _name_for(first)
    for there in settings.followers(place) if place.zone is None else ():
        own = settings.own(there)
        if own and "method" in own.entries:
            _pin(editor, there)
        elif own and own.entries:
            holder, key = editor.slot(there)
            holder[key] = {PARTS: {name: holder[key]}}
    editor.layer(place)
    editor.write(place, {"method": "combined", PARTS: {name: first}})
    return name
