"""The change to the well file that each request of the page stands for."""

from collections.abc import Callable

from petroreport.app.edits import keys, methods, zones
from petroreport.app.edits.drags import Grip, apply_drag
from petroreport.app.edits.editor import Editor
from petroreport.app.edits.settings import Place
from petroreport.app.edits.tops import move_limit, typed_depth
from petroreport.app.edits.values import type_value
from petroreport.app.protocol import Json, Malformed, field, word, words
from petroreport.app.refusal import Refusal
from petroreport.app.tasks import comparisons, fluids, revisions, variants
from petroreport.steps import STEPS

Change = Callable[[Editor, Json], None]

_DROPS: dict[str, Callable[[Editor, Grip, float, float], None]] = {
    "core": comparisons.shift_core,
    "contact": fluids.move_contact,
    "level": fluids.set_level,
    "test": fluids.toggle_test,
}


def _zone(editor: Editor, name: str) -> str:
    if name not in editor.settings.zones:
        raise Refusal("stale")
    return name


def _place(editor: Editor, request: Json) -> Place:
    zone, step = field(request, "zone", str | None), word(request, "step")
    if step not in STEPS:
        raise Malformed(step)
    return Place(zone and _zone(editor, zone), step, word(request, "part"))


def _drag(editor: Editor, request: Json) -> None:
    try:
        grip = Grip(**field(request, "grip", dict))
    except TypeError:
        raise Malformed("grip") from None
    if grip.step and grip.step not in STEPS:
        raise Malformed(grip.step)
    _zone(editor, grip.zone)
    drop = _DROPS.get(grip.kind, apply_drag)
    drop(editor, grip, *(float(field(request, axis, int | float)) for axis in "xy"))


def _set(editor: Editor, request: Json) -> None:
    value = field(request, "value", str | list, "")
    value = value if isinstance(value, str) else list(map(str, value))
    keys.set_key(editor, word(request, "section"), word(request, "name"), value)


def _describe_zone(editor: Editor, request: Json) -> None:
    zone, given = _zone(editor, word(request, "of")), words(request, "given")
    for name in ("comment", "fluid"):
        if name in given:
            keys.describe_zone(editor, zone, name, given[name])
    zones.rename_zone(editor, zone, given.get("name", zone))


def _add_zone(editor: Editor, request: Json) -> None:
    given = words(request, "given")
    zones.add_zone(editor, *(given.get(name, "") for name in ("name", "top", "base")))


def _shift(editor: Editor, request: Json) -> None:
    given = words(request, "given")
    curves = [name.removeprefix("curve.") for name in given if name.startswith("curve.")]
    keys.shift_curves(editor, curves, typed_depth(editor, given.get("shift", ""), "shift"))


def _move_top(editor: Editor, request: Json) -> None:
    move_limit(editor, _zone(editor, word(request, "of")), "top", word(request, "value"))


def _move_base(editor: Editor, request: Json) -> None:
    move_limit(editor, _zone(editor, word(request, "of")), "base", word(request, "value"))


def _type(editor: Editor, request: Json) -> None:
    place = _place(editor, request)
    type_value(editor, place, word(request, "name"), word(request, "term"), word(request, "value"))


def _change_method(editor: Editor, request: Json) -> None:
    place = _place(editor, request)
    methods.change_method(editor, place, word(request, "value"), words(request, "given"))


def _add_indicator(editor: Editor, request: Json) -> None:
    methods.add_indicator(editor, _place(editor, request), word(request, "value"))


def _inherit(editor: Editor, request: Json) -> None:
    methods.remove_settings(editor, _place(editor, request))


def _annotate(editor: Editor, request: Json) -> None:
    place = _place(editor, request)
    keys.annotate_step(editor, place, word(request, "name"), word(request, "value"))


def _choose_curve(editor: Editor, request: Json) -> None:
    keys.choose_curve(editor, word(request, "role"), word(request, "name"), word(request, "value"))


def _accept(editor: Editor, request: Json) -> None:
    keys.accept(editor, word(request, "code"), words(request, "given").get("reason", ""))


def _delete_zone(editor: Editor, request: Json) -> None:
    zones.delete_zone(editor, _zone(editor, word(request, "of")))


def _paste_zones(editor: Editor, request: Json) -> None:
    zones.paste_zones(editor, words(request, "given").get("table", ""))


def _propose_zones(editor: Editor, request: Json) -> None:
    zones.propose_zones(editor)


def _detach(editor: Editor, request: Json) -> None:
    keys.drop_file(editor, word(request, "kind"))


def _remove_log_edit(editor: Editor, request: Json) -> None:
    keys.remove_log_edit(editor, field(request, "index", int))


def _list_revision(editor: Editor, request: Json) -> None:
    revisions.list_revision(editor, words(request, "given"))


CHANGES: dict[str, Change] = {
    "drag": _drag,
    "top": _move_top,
    "base": _move_base,
    "type": _type,
    "method": _change_method,
    "add": _add_indicator,
    "inherit": _inherit,
    "annotate": _annotate,
    "set": _set,
    "curve": _choose_curve,
    "accept": _accept,
    "add_zone": _add_zone,
    "describe_zone": _describe_zone,
    "delete_zone": _delete_zone,
    "paste_zones": _paste_zones,
    "propose_zones": _propose_zones,
    "detach": _detach,
    "shift": _shift,
    "unedit": _remove_log_edit,
    "core_shift": comparisons.type_core_shift,
    "match_core": comparisons.match_core,
    "case": variants.add_to_case,
    "no_case": variants.remove_case,
    "uncertain": variants.make_uncertain,
    "certain": variants.make_certain,
    "issue": _list_revision,
}
