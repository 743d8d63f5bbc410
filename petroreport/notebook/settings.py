"""Settings given as Python values, turned into the text of a well file."""

import datetime
import math
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from petroreport.app.edits.rewrite import rewritten, tree_of
from petroreport.app.edits.yaml_text import Tree, block_entry
from petroreport.app.refusal import Refusal
from petroreport.engine.layers import PARTS, is_whole_trend, merge_layers
from petroreport.intake import limits
from petroreport.intake.decoding import read_text
from petroreport.messages.errors import InputError, Where, refuse
from petroreport.notebook.logs import holds_logs, is_frame, split_heading
from petroreport.steps import STEPS
from petroreport.wellfile.table_keys import TABLE
from petroreport.wellfile.yamltree import node_from

Keys = tuple[str, ...]
# Takes data that is in memory, and the key that it was given for; gives the names of its files.
Keep = Callable[[Any, str], list[str]]

NEEDS_NO_UNIT = "needs_no_unit"  # marks a table whose bare depths are meant in the well's unit
_LISTS_OF_ROWS = ("zones", "intervals")  # for these, a DataFrame is the list itself
_WITHOUT_SHORT_FORM = (("core",), ("reference",))  # these name their table under `file`
_MARK = "?"  # a key that no step has, which shows whether any older settings came through


def as_text(tree: Tree) -> str:
    return "".join(block_entry(key, value, "") + "\n" for key, value in tree.items())


def changed_text(text: str, wanted: Tree) -> str:
    """With its comments and layout, wherever the change allows."""
    try:
        return rewritten(text, wanted)
    except Refusal:
        comments = [line for line in text.splitlines() if line.lstrip().startswith("#")]
        return "".join(f"{line.strip()}\n" for line in comments) + as_text(wanted)


def as_typed(value: Any, keep: Keep, keys: Keys = ()) -> Any:
    """Dictionaries, lists, strings and None: what reading a well file gives."""
    if len(keys) > limits.YAML_DEPTH:
        raise refuse(None, "setting_of_wrong_type", key=keys[0], kind=type(value).__name__)
    if keys == ("tops",) and _is_depths_by_name(value):
        value = _table_of_tops(value)
    if is_frame(value) and keys[-1].lower() in _LISTS_OF_ROWS:
        value = _rows_of(value)
    if is_frame(value) and keys in _WITHOUT_SHORT_FORM:
        value = {"file": value}
    if holds_logs(value):
        names = keep(value, keys[0].lower())
        return names[0] if len(names) == 1 else names
    if isinstance(value, Mapping):
        return {str(k): as_typed(item, keep, (*keys, str(k))) for k, item in value.items()}
    if hasattr(value, "to_frame") and hasattr(value, "index"):  # a list would lose its index
        raise refuse(None, "setting_is_a_series", key=".".join(keys))
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if hasattr(value, "tolist") and np.ndim(value):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [as_typed(item, keep, (*keys, str(at))) for at, item in enumerate(value, 1)]
    return None if value is None else _scalar(value, keys)


def _is_depths_by_name(tops: Any) -> bool:
    """Whether a dict or a Series holds the picks themselves, and not the keys of their file."""
    if is_frame(tops) or not hasattr(tops, "items") or len(tops) == 0:
        return False
    return all(
        isinstance(name, str) and name.lower() not in TABLE and isinstance(depth, Real)
        for name, depth in tops.items()
    )


def _table_of_tops(tops: Any) -> Any:
    import pandas as pd  # slow to import

    _, unit = split_heading(str(getattr(tops, "name", "")))  # a Series may be called `top (ft)`
    table = pd.DataFrame(list(tops.items()), columns=["name", f"top ({unit})" if unit else "top"])
    table.attrs[NEEDS_NO_UNIT] = True
    return table


def _rows_of(frame: Any) -> list[dict[str, Any]]:
    """Zones or intervals, under their keys or under the headings of a result's own `zones`."""
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    return [_as_keys(row.dropna().to_dict()) for _, row in frame.astype(object).iterrows()]


def _as_keys(row: Mapping[Any, Any]) -> dict[str, Any]:
    keys = {}
    for heading, value in row.items():
        name, unit = split_heading(str(heading).lower())
        if name in ("top", "base"):
            unit = unit or row.get("DEPTH_UNIT", "")
        if heading != "DEPTH_UNIT":
            keys["name" if name == "zone" else name] = f"{value} {unit}" if unit else value
    return keys


def _scalar(value: Any, keys: Keys) -> str:
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, float | np.floating):
        if not math.isfinite(value):
            raise refuse(None, "setting_is_not_finite", key=".".join(keys), value=str(value))
        return str(value).removesuffix(".0")
    if isinstance(value, os.PathLike):  # Python's paths lead from the current folder
        return Path(value).absolute().as_posix()
    if isinstance(value, str | int | np.integer | datetime.date):
        return str(value)
    raise refuse(None, "setting_of_wrong_type", key=".".join(keys), kind=type(value).__name__)


def with_changes(text: str, changes: Tree, extended: Sequence[Path]) -> str:
    """`extended` are the files from which the well inherits."""
    for key in changes:
        step, dot, name = key.partition(".")
        if dot and step in STEPS:
            raise refuse(None, "setting_has_a_dot", key=key, step=step, name=name)
    parents = [tree_of(read_text(path, limits.WELL_FILE_BYTES)) for path in extended]
    return changed_text(text, _merged(tree_of(text), changes, (), parents))


def _merged(old: Any, new: Any, keys: Keys, parents: Sequence[Any]) -> Any:
    """Mappings merge key by key, and None takes a key away. Anything else is replaced."""
    is_short_for_step = _is_step(keys) and isinstance(new, str)
    if is_short_for_step and isinstance(old, dict) and "method" in _long_form(new, keys):
        new = {"method": new}  # as in a zone, naming the method in use keeps its values
    if not isinstance(new, dict):
        return new
    if _is_in_step(keys) and keys[-1] != PARTS and is_whole_trend(new) and None not in new.values():
        return new
    if isinstance(old, str):
        old = _long_form(old, keys)
    if not isinstance(old, dict) or (keys[:1] == ("uncertainty",) and len(keys) > 1):
        old = {}  # a parameter has one distribution
    merged = dict(_still_standing(keys[-1], old, new) if _is_step(keys) else old)
    for typed, value in new.items():
        key = typed if typed in old else _spelled_as_before(typed, old)
        inherited = _under(key, parents)
        if value == "none" and key in old and key not in merged and not inherited:
            continue  # as in a zone, it has taken the step's older value away
        if value is not None:
            merged[key] = _merged(merged.get(key), value, (*keys, key.lower()), inherited)
        elif key in old or not inherited:
            merged.pop(key, None)
        else:
            raise refuse(None, "setting_is_inherited", key=".".join((*keys, key)))
    return merged


def _under(key: str, trees: Sequence[Any]) -> list[Any]:
    entries = (entry for tree in trees if isinstance(tree, dict) for entry in tree.items())
    return [value for name, value in entries if name.lower() == key.lower()]


def _spelled_as_before(key: str, old: Tree) -> str:
    return next((other for other in old if other.lower() == key.lower()), key)


def _is_step(keys: Keys) -> bool:
    is_in_case = keys[:1] == ("cases",) and len(keys) in (3, 5)  # or in one of its zones
    return (len(keys) == 1 or is_in_case) and keys[-1] in STEPS


def _is_in_step(keys: Keys) -> bool:
    return any(_is_step(keys[:length]) for length in range(1, len(keys)))


def _long_form(old: str, keys: Keys) -> Tree:
    """`saturation: archie` is short for its method, and `tops: tops.csv` for its file."""
    if _is_step(keys):
        if "." in old:
            return {"file": old}
        return {} if old.lower() in ("none", "off", "false", "no") else {"method": old}
    return {"file": old} if len(keys) == 1 and "." in old else {}


def _still_standing(step: str, old: Tree, new: Tree) -> Tree:
    """As when a zone changes a step: another method, or `preset` after `m`, drops older keys."""
    given = {key: value for key, value in new.items() if value is not None}
    with suppress(InputError):  # the whole well file is checked next
        layers = [node_from(layer, Where(Path())) for layer in ({**old, _MARK: ""}, given)]
        merged = merge_layers(step, layers)
        standing = merged.entries if merged and _MARK in merged.entries else {}
        return {key: value for key, value in old.items() if key.lower() in standing}
    return old
