"""Cases, and the distributions of uncertain parameters."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from petroreport.app.edits.editor import Editor, branch, drop, get, key_in
from petroreport.app.edits.keys import set_in
from petroreport.app.edits.local_words import for_well_file
from petroreport.app.edits.yaml_text import as_typed
from petroreport.app.protocol import Json, Malformed, word, words
from petroreport.app.questions import Form
from petroreport.app.refusal import Refusal
from petroreport.app.view.scene import Scene
from petroreport.engine.distributions import ARGUMENTS, read_settings
from petroreport.engine.layers import PARTS, REMARKS, long_form
from petroreport.messages.language import Text, text_for
from petroreport.results.record import StepRecord
from petroreport.steps import STEPS
from petroreport.views.numbers import plain
from petroreport.wellfile.fields import Number

_NUMBERS = ("first", "second", "third")


def numbers_in_use(records: Iterable[StepRecord]) -> dict[str, float]:
    """By dotted path, each parameter that was read as a number, with its first value."""
    found: dict[str, float] = {}
    for record in sorted(records, key=lambda record: STEPS[record.method.step].order):
        step = record.method.step
        start = (step, PARTS, record.part) if record.part else (step,)
        for name, used in record.used.items():
            if isinstance(used.value, float) and record.method.param(name.partition(".")[0]):
                found.setdefault(".".join((*start, name)), used.value)
    return found


def by_step(labels: dict[str, str], text: Text) -> list[Any]:
    """Parameters' labels, by their paths, as the groups of a list to choose from.

    A closed list does not show the group, so a label that two steps share names its step.
    """
    uses = Counter(labels.values())
    groups: dict[str, list[list[str]]] = {}
    for path, label in labels.items():
        step = text(f"title.{path.partition('.')[0]}")
        distinct = f"{label} ({step})" if uses[label] > 1 else label
        groups.setdefault(step, []).append([path, distinct])
    return [list(group) for group in groups.items()]


def _parameter_field(editor: Editor, zone: str, text: Text) -> Json:
    zones = [one for one in editor.settings.logged if zone in ("", one.zone.name)]
    numbers = numbers_in_use(record for one in zones for record in one.steps)
    labels = {x: f"{text.parameter(x.split('.'))} = {plain(numbers[x], 4)}" for x in numbers}
    label = text("tune.form.parameter") + (f" ({zone})" if zone else "")
    return {
        "name": "path",
        "label": label,
        "options": by_step(labels, text),
        "value": "saturation.m",
    }


def _number(editor: Editor, typed: str) -> str:
    return for_well_file(typed.strip(), Number(high=0), editor.language)


def add_to_case(editor: Editor, request: Json) -> None:
    """One value of a case, which may be new. With a zone chosen, it is for that zone alone."""
    given, text, zone = (
        words(request, "given"),
        text_for(editor.language),
        request.get("zone") or "",
    )
    if not given:
        fields = [
            {"name": "case", "label": text("tune.form.case"), "value": word(request, "case")},
            _parameter_field(editor, zone, text),
            {"name": "value", "label": text("tune.form.value")},
        ]
        raise Form(text("tune.page.cases"), fields, text("tune.form.cases"))
    if not (name := given.get("case", "").strip()):
        raise Refusal("no_name")
    holder = editor.tree.setdefault(key_in(editor.tree, "cases"), {}).setdefault(name, {})
    if zone:
        holder = holder.setdefault(key_in(holder, "zones"), {}).setdefault(zone, {})
    set_in(holder, given.get("path", "").split("."), _number(editor, given.get("value", "")))
    editor.reshaped = editor.must_build = True


def remove_case(editor: Editor, request: Json) -> None:
    cases = get(editor.tree, "cases") or {}
    if cases.pop(word(request, "case"), None) is None:
        raise Refusal("from_parent")
    if not cases:
        drop(editor.tree, "cases")
    editor.reshaped = True


def make_uncertain(editor: Editor, request: Json) -> None:
    given, text, zone = (
        words(request, "given"),
        text_for(editor.language),
        request.get("zone") or "",
    )
    if not given:
        shapes = [[shape, text(f"tune.shape.{shape}")] for shape in ARGUMENTS]
        fields = [
            _parameter_field(editor, zone, text),
            {"name": "shape", "label": text("tune.form.shape"), "options": shapes},
            *({"name": x, "label": text(f"tune.form.{x}"), "optional": True} for x in _NUMBERS),
        ]
        raise Form(text("tune.page.uncertainty"), fields, text("tune.form.uncertainty"))
    if (shape := given.get("shape", "")) not in ARGUMENTS:
        raise Malformed("shape")
    numbers = [_number(editor, given[x]) for x in _NUMBERS if given.get(x, "").strip()]
    if len(numbers) != len(ARGUMENTS[shape]):
        raise Refusal("shape_numbers", shape=text(f"tune.shape.{shape}"))
    path = f"zones.{zone}.{given.get('path')}" if zone else given.get("path", "")
    branch(editor.tree, key_in(editor.tree, "uncertainty"))[path] = {shape: numbers}
    editor.reshaped = editor.must_build = True


def make_certain(editor: Editor, request: Json) -> None:
    typed = get(editor.tree, "uncertainty") or {}
    if typed.pop(word(request, "path"), None) is None:
        raise Refusal("from_parent")
    if {key.lower() for key in typed} <= {"runs", "seed"}:
        drop(editor.tree, "uncertainty")
    editor.reshaped = True


def variants_panel(scene: Scene) -> Json:
    well, text = scene.result.well, scene.text
    cases = [
        {"name": name, "title": well.case_title(name, text), "values": list(_changes(case, text))}
        for name, case in well.file.section("cases").items()
    ]
    node = well.file.settings.get("uncertainty")
    uncertain = [
        {
            "path": request.name,
            "label": text.parameter(request.path, request.zone),
            "shape": text(f"tune.shape.{request.shape}").partition(":")[0],
            "numbers": "; ".join(str(number.value) for number in request.arguments),
        }
        for request in (read_settings(node).requests if node else ())
    ]
    return {"cases": cases, "uncertain": uncertain}


def _changes(case: Any, text: Text, zone: str | None = None) -> Iterator[str]:
    for step in (step for step in STEPS if step in case):
        for name, node in long_form(case[step]).entries.items():
            value = as_typed(node.plain())
            if name == "method":
                yield text.get(f"method.{step}.{value}.title", value) + (
                    f" ({zone})" if zone else ""
                )
            elif name not in REMARKS:
                yield f"{text.parameter((step, name), zone)} = {value}"
    for name, of_zone in case.get("zones", {}).items():
        yield from _changes(of_zone, text, name)
