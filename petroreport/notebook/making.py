"""Makes a well from what is in memory, or from another well and some changes."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.inputs.well import Well
from petroreport.messages.errors import InputError, Problem, refuse
from petroreport.messages.language import text_for
from petroreport.messages.phrases import Phrase, phrase
from petroreport.notebook import logs, settings
from petroreport.notebook.recipe import Recipe, made_from, unsaved_path

_NAMELESS = "well"  # the id of a well that has no name
_CALLER = 5  # frames from the warning up to the user's own line


class _DataFiles:
    """Turns each table or set of logs among some settings into a file in memory."""

    def __init__(self, recipe: Recipe, units: Mapping[str, str]) -> None:
        self.files, self.columns = dict(recipe.files), list[str]()
        self.to_check: set[str] = set()  # the new files, which should state their units
        self._units = units
        self._beside = recipe.folder if recipe.read else None  # where a name may be in use

    def __call__(self, value: Any, key: str) -> list[str]:
        made, columns = logs.files_of(value, self._units)
        self.columns += columns
        names = [self._keep(re.sub(r"\W", "_", key), *file) for file in made]
        if not (logs.is_frame(value) and value.attrs.get(settings.NEEDS_NO_UNIT)):
            self.to_check.update(names)
        return names

    def _keep(self, stem: str, suffix: str, data: bytes) -> str:
        name, number = stem + suffix, 1
        while name in self.files or (self._beside and (self._beside / name).exists()):
            number += 1
            name = f"{stem}-{number}{suffix}"
        self.files[name] = data
        return name


def new_well(source: Any, units: Mapping[str, str], depth_unit: str | None) -> tuple[Well, Recipe]:
    _check_spelling(units)
    folder = Path.cwd()
    empty = Recipe(unsaved_path(folder, _NAMELESS), folder, "")
    data = _DataFiles(empty, units)
    tree = settings.as_typed(_as_settings(source), data)
    logs.check_units(units, data.columns)
    try:
        well, recipe = _made(replace(empty, text=settings.as_text(tree), files=data.files))
    except InputError:
        if not (depth_unit and isinstance(tree.get("logs"), str)):
            raise
        tree["logs"] = {"file": tree["logs"], "depth_unit": depth_unit}
        well, recipe = _made(replace(empty, text=settings.as_text(tree), files=data.files))
    if logs.holds_logs(source) and depth_unit not in (None, well.data.depth_unit):
        raise refuse(None, "two_depth_units", stated=well.data.depth_unit, asked=depth_unit)
    _warn_of_guessed_units(well, data.to_check)
    return _named(well), recipe


def changed_well(recipe: Recipe, changes: Mapping[str, Any]) -> tuple[Well, Recipe]:
    recipe.check_files()
    data = _DataFiles(recipe, {})
    text = settings.with_changes(recipe.text, settings.as_typed(changes, data), recipe.extended)
    well, changed = _made(replace(recipe, text=text, files=data.files, as_loaded=None))
    _warn_of_guessed_units(well, data.to_check)
    is_from_memory = recipe.path == unsaved_path(recipe.folder, _NAMELESS)
    return _named(well) if is_from_memory else well, changed


def _made(recipe: Recipe) -> tuple[Well, Recipe]:
    try:
        return made_from(recipe)
    except InputError as error:
        raise InputError(*map(_for_python, error.problems)) from None


def _check_spelling(units: object) -> None:
    pairs = units.items() if isinstance(units, Mapping) else [(units, None)]
    if not all(isinstance(name, str) and isinstance(unit, str) for name, unit in pairs):
        raise refuse(None, "units_are_not_text")


def _as_settings(source: Any) -> Mapping[str, Any]:
    if logs.holds_logs(source):
        return {"logs": source}
    if not isinstance(source, Mapping):
        raise refuse(None, "cannot_load_object", kind=type(source).__name__)
    keys = {str(key).lower() for key in source}
    is_of_columns = all(isinstance(x, list) or hasattr(x, "shape") for x in source.values())
    if keys & {"logs", "extends"} or not source or not is_of_columns:
        return source or {"logs": None}
    if len({np.shape(column) for column in source.values()}) > 1:
        raise refuse(None, "curves_differ_in_length")
    import pandas as pd

    return {"logs": pd.DataFrame(dict(source))}


def _for_python(problem: Problem) -> Problem:
    """Replace advice about files and YAML, which is of no use for what was given in Python."""
    if problem.code == "value_not_single":
        return _with_fix(problem, phrase("give_one_value"))
    if problem.where is None or not problem.where.file.name.endswith("(in memory)"):
        return problem
    if problem.code == "no_table_found":
        return Problem(problem.where, "frame_without_depths", {})
    if "depth_unit" in problem.fix:
        return _with_fix(problem, phrase("give_units_to_load"))
    return problem


def _with_fix(problem: Problem, fix: Phrase) -> Problem:
    return Problem(problem.where, "own_words", {"message": problem.message, "fix": fix})


def _named(well: Well) -> Well:
    """Its name gives it an id, which is the folder of its report."""
    words = re.findall(r"[^\W_]+", str(well.data.info.get("name", "")).lower())
    return replace(well, file=replace(well.file, id="-".join(words) or _NAMELESS))


def _warn_of_guessed_units(well: Well, files: set[str]) -> None:
    """Of the data in these files. A report notes it too, but a notebook may never make one."""
    lacks_units = any(x.file in files and not x.unit for x in well.data.sources.values())
    for notice in well.notices:
        is_of_curves = notice.code == "unit_inferred" and lacks_units
        is_of_depths = notice.code == "depth_unit_assumed" and notice.values["file"] in files
        if is_of_curves or is_of_depths:
            words = phrase("units_were_guessed", notice=text_for("en").notice(notice))
            warnings.warn(str(words), stacklevel=_CALLER)
