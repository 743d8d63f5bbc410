"""A well in the list: its first figures and place, and how it is renamed or set aside."""

from pathlib import Path
from typing import Any

import numpy as np

from petroreport.app.edits.editor import Editor, get, put
from petroreport.app.edits.keys import set_key
from petroreport.app.edits.yaml_text import as_tree
from petroreport.app.field.wells import Wells, path_from
from petroreport.app.protocol import Json
from petroreport.app.questions import columns_in
from petroreport.app.refusal import Refusal
from petroreport.app.view.stages import reservoir
from petroreport.inputs.tables.reading.wells import is_well_column
from petroreport.messages.errors import InputError
from petroreport.messages.language import Text
from petroreport.results.answers import with_answers
from petroreport.results.interpretation import Interpretation
from petroreport.results.totals import is_measurable, well_totals
from petroreport.views.numbers import fixed
from petroreport.wellfile.reader import Source

REMOVED = ".removed"  # after the name of a well file, which no command then finds


def figures_of(result: Interpretation, text: Text) -> Json:
    totals, unit = well_totals(result), result.depth_unit
    warnings = (notice for notice in with_answers(result).notices if notice.level == "warning")
    return {
        "name": result.well.name,
        "net": f"{fixed(totals['NET'], 1)} {unit}",
        "pay": f"{fixed(totals['PAY'], 1)} {unit}",
        "porosity": fixed(totals.get("PHIE_PAY", float("nan")), 3),
        "saturation": fixed(totals.get("SW_PAY", float("nan")), 3),
        "hasPay": is_measurable(totals["PAY"]),
        "doubts": [text.notice(notice) for notice in warnings],
        "places": _places(result),
    }


def _places(result: Interpretation) -> dict[str, list[Any]]:
    """By coordinate system: x, y and their unit. Only wells of one system share a map."""
    info = result.well.data.info
    places: dict[str, list[Any]] = {}
    path, depths = result.well.data.path, reservoir(result) or result.depth[-1:]
    system = str(info.get("crs", ""))
    if path and path.x is not None and path.y is not None:  # many wells may share one wellhead
        x, y = (float(np.interp(depths[0], path.md, along)) for along in (path.x, path.y))
        places[f"grid {system or path.coordinate_system} {path.map_unit}"] = [x, y, path.map_unit]
    elif "x" in info and "y" in info:
        places[f"grid {system}"] = [info["x"], info["y"], info.get("map_unit", "")]
    if "latitude" in info and "longitude" in info:
        places["globe"] = [info["longitude"], info["latitude"], "degree"]
    return places


def rename(wells: Wells, path: Path, name: str) -> None:
    """Its folder keeps its name. Tables of several wells go on being read under the old one."""
    if not name.strip():
        raise Refusal("no_name")

    def edit(editor: Editor) -> None:
        well = editor.settings.well
        for key, source in well.file.sources.items():
            is_table = key != "logo" and "." not in key and "well" not in source.options
            if is_table and (key == "headers" or _has_well_column(source)):
                own = get(editor.tree, key)
                entry = own if isinstance(own, dict) else as_tree(source.options)
                put(
                    editor.tree,
                    key,
                    entry | {"file": path_from(path, source.path), "well": well.name},
                )
        set_key(editor, "well", "name", name)

    before = _rows_read(wells.draft(path).result)
    if _rows_read(wells.change_well(path, edit).result) != before:
        raise Refusal("rename_moves")


def _has_well_column(source: Source) -> bool:
    try:
        return any(map(is_well_column, columns_in(source)))
    except InputError:  # it has no depths; `_rows_read` shows whether the name mattered
        return False


def _rows_read(result: Interpretation) -> str:
    """All that could change if a table gave the rows of another well."""
    data = result.well.data
    plugs = data.core.depth.size if data.core else 0
    return repr(
        [plugs, data.info.get("elevation"), [dict(zone.summary) for zone in result.results]]
    )


def set_aside(path: Path) -> None:
    target = path.with_name(path.name + REMOVED)
    if target.exists():
        raise Refusal("file_in_the_way", file=str(target))
    path.rename(target)


def put_back(removed: Path) -> None:
    target = removed.with_suffix("")
    if target.exists():
        raise Refusal("file_in_the_way", file=str(target))
    removed.rename(target)
