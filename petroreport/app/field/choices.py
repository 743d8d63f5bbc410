"""The field report's own text, formations and volumes, which are kept in field-report.yaml."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from petroreport.app.disk import OnDisk
from petroreport.app.edits.editor import as_list, get
from petroreport.app.edits.keys import set_in
from petroreport.app.edits.local_words import for_well_file
from petroreport.app.edits.rewrite import tree_of
from petroreport.app.edits.yaml_text import Tree, as_typed, from_typed
from petroreport.app.field.wells import Wells
from petroreport.app.protocol import Json, Malformed
from petroreport.engine.field.in_place import KINDS, typed_inputs
from petroreport.messages.language import Text
from petroreport.results.field.typed_names import formation_meant
from petroreport.wellfile.field_file import read_field_file
from petroreport.wellfile.fields import MapOf, Raw
from petroreport.wellfile.naming import FIELD_REPORT

_LINES = ("name", "report.title", "report.client", "report.author")
_PARAGRAPHS = ("report.summary", "report.conclusions")
_FACTOR_OF = {"oil": "bo", "gas": "bg"}
_NEW_FILE = "# The text and choices of the field's report.\nformat: 1\n"
_BETWEEN_VALUES = re.compile(r";|,\s")  # a comma with no space after it is within a number
_BARE_NUMBER = re.compile(r"[\d.]+")
_RANGE_OF = {2: "uniform", 3: "triangular"}  # by the count of values


def _at(tree: Any, path: str) -> Any:
    for key in path.split("."):
        tree = get(tree, key) if isinstance(tree, dict) else None
    return tree


def _in_language(words: Any, language: str) -> str:
    return str((get(words, language) if isinstance(words, dict) else words) or "")


def report_form(folder: Path, formations: Sequence[str], text: Text) -> Json:
    file = read_field_file(folder).path
    tree = (tree_of(OnDisk.read(file).text) if file else None) or {}

    def as_listed(name: str) -> str:
        return formation_meant(name, formations) or name

    return {
        "texts": [
            {
                "path": path,
                "label": text(f"tune.key.{path.partition('.')[2] or 'field_name'}"),
                "value": _in_language(_at(tree, path), text.language),
                "isLong": path in _PARAGRAPHS,
            }
            for path in (*_LINES, *_PARAGRAPHS)
        ],
        "formations": formations,
        "reported": [as_listed(name) for name in as_list(get(tree, "formations"))],
        "main": as_listed(get(tree, "zone") or ""),
        "volumes": [
            {
                "formation": formation,
                "fluid": fluid,
                "area": _shown(get(entry, "area")),
                "grv": _shown(get(entry, "grv")),
                "factor": _shown(get(entry, factor)),
                "source": _in_language(get(entry, "source"), text.language),
            }
            for formation, by_fluid in (get(tree, "volumes") or {}).items()
            for fluid, factor in _FACTOR_OF.items()
            if (entry := get(by_fluid, fluid))
        ],
    }


def _shown(value: Any) -> str:
    ranges = (get(value, law) for law in _RANGE_OF.values()) if isinstance(value, dict) else ()
    return "; ".join(next(filter(None, ranges), ())) or as_typed(value)


def _read(typed: str, key: str) -> Any:
    """The reverse of `_shown`: a number, a range, or a distribution as the file spells it."""
    if ":" in typed:
        return from_typed(typed, MapOf(Raw()), Path())
    values = [for_well_file(one.strip(), KINDS[key]) for one in _BETWEEN_VALUES.split(typed)]
    if len(values) == 1:
        return values[0]
    unit = values[-1].partition(" ")[2]  # typed once, it holds for them all
    values = [f"{one} {unit}".strip() if _BARE_NUMBER.fullmatch(one) else one for one in values]
    return {_RANGE_OF.get(len(values), "triangular"): values}


def _set_words(tree: Tree, keys: Sequence[str], old: Any, new: str, language: str) -> None:
    """Words that were given in several languages change only in the page's."""
    set_in(tree, [*keys, language] if isinstance(old, dict) else keys, new.strip())


def choose(wells: Wells, path: str, value: str, language: str) -> None:
    """With the path `formations`, the one that is named joins the list or leaves it."""
    if path not in (*_LINES, *_PARAGRAPHS, "zone", "formations"):
        raise Malformed(path)

    def edit(tree: Tree) -> None:
        if path != "formations":
            _set_words(tree, path.split("."), _at(tree, path), value, language)
            return
        before = as_list(get(tree, path))
        others = [name for name in before if not _is_among(name, [value])]
        set_in(tree, [path], [*before, value] if others == before else others)

    _change(wells, edit)


def set_volume(wells: Wells, given: Mapping[str, str], language: str) -> None:
    """With neither an area nor a rock volume, it is removed."""
    formation, fluid = given.get("formation", ""), given.get("fluid", "")
    if not formation or fluid not in _FACTOR_OF:
        raise Malformed(fluid)
    parts = {"area": "area", "grv": "grv", _FACTOR_OF[fluid]: "factor"}
    values = {key: _read(given.get(name, ""), key) for key, name in parts.items()}

    def edit(tree: Tree) -> None:
        volumes = get(tree, "volumes") or {}
        name = next((one for one in volumes if _is_among(one, [formation])), formation)
        keys = ["volumes", name, fluid]
        if not (values["area"] or values["grv"]):
            set_in(tree, keys, None)
            return
        for key, value in values.items():
            set_in(tree, [*keys, key], value)
        old_source = _at(volumes.get(name), f"{fluid}.source")
        _set_words(tree, [*keys, "source"], old_source, given.get("source", ""), language)

    _change(wells, edit)


def _is_among(name: str, formations: Sequence[str]) -> bool:
    return formation_meant(name, formations) in formations


def _change(wells: Wells, edit: Callable[[Tree], None]) -> None:
    """The file is read back as the report will read it, so that a slip is refused at once."""
    file = read_field_file(wells.folder).path
    if file is None:
        file = wells.folder / f"{FIELD_REPORT}.yaml"
        file.write_text(_NEW_FILE, encoding="utf-8")

    def edit_and_complete(tree: Tree) -> None:
        edit(tree)
        _report_what_is_named(tree)

    wells.change_shared(file, edit_and_complete, [])
    for formation, by_fluid in read_field_file(wells.folder).settings.get("volumes", {}).items():
        for fluid, typed in by_fluid.items():
            typed_inputs(formation, fluid, typed)


def _report_what_is_named(tree: Tree) -> None:
    """A list of formations must have the main one, the datum, and those with volumes."""
    if reported := as_list(get(tree, "formations")):
        named = [get(tree, "zone"), get(tree, "datum"), *(get(tree, "volumes") or {})]
        for name in filter(None, named):
            if not _is_among(name, reported):
                reported = [*reported, name]
        set_in(tree, ["formations"], reported)
