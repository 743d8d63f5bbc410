"""Sets the keys that belong to no method: the report's, the curves, the analyst's words."""

from collections.abc import Mapping, Sequence
from typing import Any

from petroreport.app.edits.editor import Editor, as_list, branch, drop, get, key_in, put
from petroreport.app.edits.local_words import for_well_file
from petroreport.app.edits.settings import Place
from petroreport.app.edits.yaml_text import Tree
from petroreport.app.protocol import Malformed
from petroreport.app.refusal import Refusal
from petroreport.engine.loading import WELL_FILE
from petroreport.engine.run import interpret_case
from petroreport.results.answers import with_answers
from petroreport.wellfile.common_keys import FILE, PROSE
from petroreport.wellfile.fields import Either, Field, Record
from petroreport.wellfile.reader import WellFile

_SECTIONS = ("report", "well")
TOOL_KEYS = ("bit_size", "neutron_tool")  # in no section


def kind_of_key(section: str, name: str) -> Field | None:
    record = WELL_FILE.fields.get(section) if section else WELL_FILE
    return record.fields.get(name) if isinstance(record, Record) else None


def typed_keys(file: WellFile, section: str) -> Mapping[str, Any]:
    return file.section(section) if section else file.settings


def zone_fluids() -> tuple[str, ...]:
    zones: Any = WELL_FILE.fields["zones"]
    return tuple(zones.item.fields["fluid"].options)


def set_in(tree: Tree, keys: Sequence[str], value: Any) -> bool:
    """An empty value removes the key, and with it a mapping that is left empty.

    False if there was no such key to remove.
    """
    first, *rest = keys
    if not rest:
        if not value:
            return drop(tree, first) is not None
        put(tree, first, value)
        return True
    done = set_in(branch(tree, key_in(tree, first)), rest, value)
    if get(tree, first) == {}:
        drop(tree, first)
    return done


def set_key(editor: Editor, section: str, name: str, value: str | list[str]) -> None:
    """A file can be taken out by its key, but only a dropped one can be put in."""
    kind = kind_of_key(section, name)
    is_offered = section in _SECTIONS if section else name in TOOL_KEYS
    if not is_offered or kind is None or (kind is FILE and value):
        raise Malformed(name)
    new: Any = for_well_file(value.strip(), kind) if isinstance(value, str) else value
    if kind is PROSE:
        new = _in_language(editor, get(get(editor.tree, section) or {}, name), new)
    is_set = name in typed_keys(editor.settings.well.file, section)
    path = [section, name] if section else [name]
    if not set_in(editor.tree, path, new) and is_set:
        raise Refusal("from_parent")


def _in_language(editor: Editor, old: Any, new: str) -> Any:
    """Words that were given in several languages change only in the report's."""
    if not isinstance(old, dict):
        return new
    language = editor.settings.well.report.get("language", "en")
    return {key: words for key, words in (old | {key_in(old, language): new}).items() if words}


def describe_zone(editor: Editor, zone: str, name: str, value: str) -> None:
    entry = editor.zone(zone)
    new = value.strip()
    set_in(entry, [name], _in_language(editor, get(entry, name), new) if name == "comment" else new)


def annotate_step(editor: Editor, place: Place, parameter: str, value: str) -> None:
    """Where a parameter came from or, with none named, a note on the whole step."""
    holder, key = editor.slot(place)  # not its layer, as a remark leaves an assumed step assumed
    layer, value = branch(holder, key), value.strip()
    if parameter:
        old = get(get(layer, "sources") or {}, parameter)
        set_in(layer, ("sources", parameter), _in_language(editor, old, value))
    else:
        set_in(layer, ["note"], _in_language(editor, get(layer, "note"), value))
    if not layer and editor.settings.is_assumed(place):
        del holder[key]


def curve_keys(role: str) -> Mapping[str, Field]:
    """What can be said of a role's curve: its name and unit, and for some its matrix."""
    kind = kind_of_key("curves", role)
    if isinstance(kind, Either) and isinstance(kind.second, Record):
        return kind.second.fields
    return {}


def choose_curve(editor: Editor, role: str, key: str, value: str) -> None:
    """Another name drops what was said of the old curve. With none, the product chooses again."""
    if key not in curve_keys(role):
        raise Malformed(role)
    typed = editor.settings.well.file.section("curves").get(role, {})
    entry = {"name": typed} if isinstance(typed, str) else dict(typed)
    if key == "name":
        entry.clear()
    set_in(entry, [key], value.strip())
    new = entry["name"] if entry.keys() == {"name"} else entry
    if not set_in(editor.tree, ("curves", role), new) and typed:
        raise Refusal("from_parent")
    editor.reshaped = True


def accept(editor: Editor, code: str, reason: str) -> None:
    """With no reason, the warning stands again."""
    code, reason = code.lower(), reason.strip()
    old = get(get(get(editor.tree, "report") or {}, "accept") or {}, code)
    if isinstance(old, list) or (isinstance(old, dict) and get(old, "reason")):
        new = reason and _beside_tied_answers(editor, code, old, reason)
    else:
        new = _in_language(editor, old, reason)
    if not set_in(editor.tree, ("report", "accept", code), new):
        raise Refusal("from_parent")


def _beside_tied_answers(editor: Editor, code: str, old: Any, reason: str) -> list[Any]:
    """A warning that still stands gains a reason. Otherwise the last changes, at its depths."""
    *earlier, last = old if isinstance(old, list) else [old]
    notices = with_answers(interpret_case(editor.settings.well)).notices
    if any(notice.code == code and notice.level == "warning" for notice in notices):
        return [*earlier, last, reason]
    if isinstance(last, dict) and (typed := get(last, "reason")):
        return [*earlier, last | {key_in(last, "reason"): _in_language(editor, typed, reason)}]
    return [*earlier, _in_language(editor, last, reason)]


def log_edits(editor: Editor) -> list[Any]:
    entries = get(editor.tree, "edits")
    if entries is None and editor.settings.well.file.settings.get("edits"):
        raise Refusal("from_parent")  # a list here would replace that one
    return as_list(entries)


def shift_curves(editor: Editor, curves: list[str], shift: str) -> None:
    if not curves:
        raise Refusal("no_curves")
    set_in(editor.tree, ["edits"], [*log_edits(editor), {"curves": curves, "shift": shift}])


def remove_log_edit(editor: Editor, index: int) -> None:
    kept = [edit for number, edit in enumerate(log_edits(editor)) if number != index]
    set_in(editor.tree, ["edits"], kept)


def name_file(editor: Editor, kind: str, entry: Any) -> None:
    """Another log file joins those that there are; a table or a logo takes the old one's place."""
    editor.reshaped = True
    if kind == "logo":
        set_in(editor.tree, ("report", "logo"), entry)
    elif kind != "logs":
        set_in(editor.tree, kind.split("."), entry)
    elif (logs := get(editor.tree, "logs")) is None:
        raise Refusal("from_parent")
    elif entry not in as_list(logs):
        put(editor.tree, "logs", [*as_list(logs), entry])


def drop_file(editor: Editor, kind: str) -> None:
    """The file stays in the folder; the well no longer reads it."""
    if kind not in editor.settings.well.file.sources:
        raise Refusal("stale")
    if not set_in(editor.tree, kind.split(".")[:2], None):
        raise Refusal("from_parent")
    editor.reshaped = True
