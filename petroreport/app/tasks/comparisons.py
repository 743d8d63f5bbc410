"""Core, capillary pressures and someone else's curves: their columns, and the core's shift."""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from petroreport.app.edits.drags import Grip
from petroreport.app.edits.editor import Editor, branch, get, key_in, put
from petroreport.app.edits.keys import set_in
from petroreport.app.edits.local_words import for_well_file
from petroreport.app.edits.tops import typed_depth
from petroreport.app.edits.yaml_text import Tree, as_tree, spelled_depth
from petroreport.app.protocol import Json, word
from petroreport.app.questions import Form, answered_options, columns_in
from petroreport.app.refusal import Refusal
from petroreport.app.view.scene import Scene
from petroreport.inputs.tables.kinds import core_curves
from petroreport.inputs.tables.reading.choice import NONE
from petroreport.inputs.well import Core
from petroreport.messages.language import Text, text_for
from petroreport.quantities.units import Length
from petroreport.views import palette as ink
from petroreport.wellfile.fields import Number
from petroreport.wellfile.reader import Source

Given = Mapping[str, str]

# What a curve of another interpretation is mostly called. These only fill in the form.
_USUAL_NAMES = {
    "vcl": "VCL|VSH|VCLAY|VSHALE",
    "phie": "PHIE|PHIF|PHI|POR",
    "phit": "PHIT",
    "sw": "SW|SWE",
    "perm": "PERM|KLOGH|K",
}
_OF_PLUGS = ("phie", "perm", "grain_density", "sw")
_HEADING_KEYS = {"depth": "md"}  # where `headings` has another word than the entry itself
_CORRECTIONS = ("overburden", "klinkenberg")
_SYSTEMS = ("air-mercury", "air-brine", "oil-brine")
_MODELS = ("thomeer", "brooks-corey", "leverett-j")


def _entry(editor: Editor, key: str, source: Source) -> Tree:
    """This file's own entry for a table, made to name `source`. Another file's keys are dropped."""
    *outer, last = key.split(".")
    holder = branch(editor.tree, key_in(editor.tree, outer[0])) if outer else editor.tree
    typed = get(holder, last)
    if source is not editor.settings.well.file.sources.get(key) or isinstance(typed, str):
        name = Path(os.path.relpath(source.path, editor.settings.where.file.parent)).as_posix()
        kept = ("depth_unit", "well", "sheet", "member")  # by which a log file is read
        put(
            holder,
            last,
            {"file": name, **{k: source.options[k] for k in kept if k in source.options}},
        )
    editor.reshaped = True
    return branch(holder, key_in(holder, last))


def _named(source: Source) -> dict[str, str]:
    """The column that is typed for each purpose. As for the reader, `headings` prevails."""
    options: Any = source.options
    named = {key: options[key] for key in ("depth", "run") if key in options}
    for key, entry in options.get("curves", {}).items():
        named[key] = entry if isinstance(entry, str) else entry["name"]
    purposes = {heading_key: key for key, heading_key in _HEADING_KEYS.items()}
    for key, name in options.get("headings", {}).items():
        named[purposes.get(key.lower(), key.lower())] = "" if name == NONE else name
    return named


def _change_heading(entry: Tree, source: Source, key: str, name: str) -> None:
    """What was said of the old column under `headings` and `units` must not outlive it."""
    key = _HEADING_KEYS.get(key, key)
    if key in map(str.lower, source.options.get("headings", {})):
        set_in(entry, ("headings", key), name or (None if key == "md" else NONE))
    set_in(entry, ("units", key), None)


def _column_field(text: Text, key: str, names: list[str], chosen: str) -> Json:
    empty = text("tune.page.automatic" if key == "depth" else "tune.not_used")
    return {
        "name": key,
        "label": text.first(f"tune.column.{key}", f"column.{key.upper()}"),
        "options": [
            ["", empty],
            *([name, name] for name in dict.fromkeys([*names, chosen]) if name),
        ],
        "value": chosen,
        "optional": True,
    }


def _write_curves(entry: Tree, source: Source, keys: tuple[str, ...], given: Given) -> None:
    """A curve that stays keeps the unit that was typed for it."""
    if not any(given.get(key) for key in keys):
        raise Refusal("no_columns")
    for key in keys:
        name = given.get(key, "")
        is_new = name != _named(source).get(key, "")
        if is_new:
            _change_heading(entry, source, key, name)
        if is_new or key not in source.options.get("curves", {}):
            set_in(entry, ("curves", key), name)
    for option, answer in answered_options(given).items():
        old = get(entry, option)
        put(entry, option, old | answer if isinstance(old, dict) else answer)


def compare_with(editor: Editor, source: Source, given: Given) -> None:
    """Another interpretation's curves are drawn over ours, here and in the report."""
    text = text_for(editor.language)
    if not given:
        names, typed = [column.name for column in columns_in(source)], _named(source)
        likely = {
            key: next((name for name in names if re.fullmatch(usual, name.upper())), "")
            for key, usual in _USUAL_NAMES.items()
        }
        chosen = typed if typed.keys() & _USUAL_NAMES.keys() else likely
        fields = [_column_field(text, key, names, chosen.get(key, "")) for key in _USUAL_NAMES]
        raise Form(source.path.name, fields, text("tune.form.reference"))
    _write_curves(_entry(editor, "reference", source), source, tuple(_USUAL_NAMES), given)


def read_core_as(editor: Editor, source: Source, given: Given) -> None:
    if not given:
        raise _core_form(editor, source)
    entry = _entry(editor, "core", source)
    _write_curves(entry, source, _OF_PLUGS, given)
    for key in ("depth", "run"):
        if given.get(key, "") != _named(source).get(key, ""):
            _change_heading(entry, source, key, given.get(key, ""))
            set_in(entry, [key], given.get(key))
            if set_in(entry, ["shift"], None):  # it was found for other depths or runs
                editor.note("core_shift_dropped")
    for key in (key for key in _CORRECTIONS if key in given):
        set_in(entry, [key], for_well_file(given[key].strip(), Number(high=1)))


def _core_form(editor: Editor, source: Source) -> Form:
    """For the well's own core it shows what is read, so that applying it changes nothing."""
    options: Any = source.options
    well, text = editor.settings.well, text_for(editor.language)
    names = [column.name for column in columns_in(source)]
    likely = {} if "curves" in options else core_curves(source.path)
    if well.data.core and source is well.file.sources.get("core"):
        likely = {key: name for key, name in likely.items() if key.upper() in well.data.core.curves}
    chosen = likely | _named(source)
    keys = ("depth", "run", *_OF_PLUGS)
    fields = [_column_field(text, key, names, chosen.get(key, "")) for key in keys]
    for key in _CORRECTIONS:
        if isinstance(factor := options.get(key, ""), str | float):  # a law stays as it was typed
            label = text(f"tune.column.{key}")
            fields.append({"name": key, "label": label, "value": as_tree(factor), "optional": True})
    return Form(source.path.name, fields)


def fit_capillary(editor: Editor, source: Source, given: Given) -> None:
    text = text_for(editor.language)
    choices = {"system": _SYSTEMS, "model": _MODELS}
    if not given:
        fields = [
            {
                "name": key,
                "label": text(f"tune.column.{key}"),
                "options": [["", text("tune.page.automatic")]]
                + [[word, text(f"tune.option.{word}")] for word in words],
                "value": source.options.get(key, ""),
                "optional": True,
            }
            for key, words in choices.items()
        ]
        raise Form(source.path.name, fields, text("tune.form.capillary"))
    entry = _entry(editor, "scal.capillary", source)
    entry.update(answered_options(given))
    for key in choices:
        set_in(entry, [key], given.get(key))


# By the key of a table: what asks how it is to be read, and then writes the answers.
FORMS: Mapping[str, Callable[[Editor, Source, Given], None]] = {
    "reference": compare_with,
    "core": read_core_as,
    "scal.capillary": fit_capillary,
}


def _runs(core: Core) -> dict[str, tuple[float, float]]:
    """The top of each run as drilled, and its shift, from the top down."""
    tops = {str(name): float(core.drilled[core.run == name].min()) for name in set(core.run)}
    shifts = {run.name: run.shift for run in core.runs}
    return {
        name: (tops[name], shifts.get(name, 0.0)) for name in sorted(tops, key=tops.__getitem__)
    }


def _core_of(editor: Editor) -> tuple[Core, Source]:
    well = editor.settings.well
    if well.data.core is None:
        raise Refusal("stale")
    return well.data.core, well.file.sources["core"]


def shift_core(editor: Editor, grip: Grip, x: float, y: float) -> None:
    """The first plug of a run was dropped at `y`."""
    runs = _runs(_core_of(editor)[0])
    if grip.name not in runs:
        raise Refusal("stale")
    shift = Length(round(y - runs[grip.name][0], 2) + 0.0)
    _write_shift(editor, grip.name, spelled_depth(editor.settings.well, shift))


def type_core_shift(editor: Editor, request: Json) -> None:
    label = text_for(editor.language)("tune.tip.core", run=word(request, "of"))
    shift = typed_depth(editor, word(request, "value").strip() or "0", label)
    _write_shift(editor, word(request, "of"), shift)


def _write_shift(editor: Editor, run: str, shift: str) -> None:
    """The other runs keep what was typed for them."""
    core, source = _core_of(editor)
    runs, typed = _runs(core), as_tree(source.options.get("shift", {}))
    if run not in runs:
        raise Refusal("stale")
    if isinstance(typed, list):
        typed = dict(zip(runs, typed, strict=True))
    others = typed if isinstance(typed, dict) else dict.fromkeys(runs, typed)
    put(
        _entry(editor, "core", source),
        "shift",
        others | {run: shift} if len(runs) > 1 else shift,
    )


def match_core(editor: Editor, request: Json) -> None:
    put(_entry(editor, "core", _core_of(editor)[1]), "shift", "auto")


def _run_title(scene: Scene, name: str, count: int) -> str:
    core = scene.text("short.core")
    if count == 1:
        return core
    return f"{core} {name}" if name[:1].isdigit() else name


def core_handles(scene: Scene) -> Iterator[Json]:
    core, zone = scene.result.well.data.core, next(iter(scene.settings.zones))
    runs = _runs(core) if core else {}
    for name, (top, shift) in runs.items():
        yield {
            "id": f"core:{name}",
            "track": "porosity",
            "y": top + shift,
            "label": f"{_run_title(scene, name, len(runs))}: " + f"{shift:+.2f}".replace("-", "−"),
            "tip": scene.text("tune.tip.core", run=name),
            "colour": ink.INK,
            "grip": asdict(Grip("core", zone, name=name)),
        }


def core_panel(scene: Scene) -> Json | None:
    well = scene.result.well
    if (core := well.data.core) is None:
        return None
    runs = _runs(core)
    return {
        "runs": [
            {"name": name, "title": _run_title(scene, name, len(runs)), "shift": f"{shift:z.2f}"}
            for name, (_, shift) in runs.items()
        ],
        "file": well.file.sources["core"].path.name,
        "summary": scene.text("tune.core_summary", plugs=core.depth.size, runs=len(runs)),
        "depths": [float(core.depth[0]), float(core.depth[-1])],
        "canFit": "PERM" in core.curves and "core-fit" not in scene.result.typed_methods(),
    }
