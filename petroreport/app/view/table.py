"""The zone table, with the saved number beside each one that has changed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from petroreport.app.edits.keys import zone_fluids
from petroreport.app.edits.settings import Place, Settings
from petroreport.app.edits.zones import free_name
from petroreport.app.protocol import Json
from petroreport.app.reading import zone_limits
from petroreport.app.view.scene import Scene
from petroreport.messages.language import WHOLE_WELL, Text
from petroreport.quantities.units import convert_depth
from petroreport.results.columns import DEPTH, ZONES, unit_of
from petroreport.views.numbers import fixed, plain
from petroreport.wellfile.fields import Choice

_COLUMNS = ("TOP", "BASE", "GROSS", "NET", "PAY", "NTG", "VCL", "PHIE", "SW", "HCPT")


def zone_table(scene: Scene) -> Json:
    result, text = scene.result, scene.text
    columns = list(_COLUMNS)
    if any(one.result.total("MISSING") > 0.05 for one in (scene.settings, scene.saved)):
        columns.insert(3, "MISSING")
    vertical_pay = result.total("PAY_TVD")
    if vertical_pay > 0 and not np.isclose(vertical_pay, result.total("PAY"), rtol=1e-3):
        columns.insert(columns.index("PAY") + 1, "PAY_TVD")  # which the report leads with
    saved_rows = {name: _as_saved(scene, zone.summary) for name, zone in scene.saved.zones.items()}
    rows = [
        {
            "zone": None if name == WHOLE_WELL else name,
            "label": text.zone(name),
            "colour": scene.colour(zone),
            "comment": text.prose(zone.zone.comment),
            "fluid": zone.zone.fluid,
            "cells": _cells(columns, zone.summary, saved_rows.get(name, zone.summary)),
        }
        for name, zone in scene.settings.zones.items()
    ]
    total = _cells(columns, scene.settings.totals, _as_saved(scene, scene.saved.totals))
    return {
        "head": [
            {
                "column": c,
                "label": text.get(f"tune.head.{c}", scene.short(c)),
                "unit": unit_of(ZONES[c], result.depth_unit),
            }
            for c in columns
        ],
        "rows": rows,
        "newName": free_name(result.well, text),
        "fluids": [[word, text(f"tune.fluid.{word}")] for word in zone_fluids()],
        "total": {"label": text("head.total"), "cells": total} if len(rows) > 1 else None,
    }


def _as_saved(scene: Scene, row: Mapping[str, float]) -> dict[str, float]:
    """A row of the saved well, in the depth unit that the page shows."""
    was, now = scene.saved.result.depth_unit, scene.result.depth_unit
    return {
        column: convert_depth(value, was, now) if ZONES[column].unit == DEPTH else value
        for column, value in row.items()
        if column in ZONES
    }


def _cells(columns: list[str], now: Mapping[str, float], saved: Mapping[str, float]) -> list[Json]:
    cells = []
    for column in columns:
        shown, was = (_printed(column, row.get(column, np.nan)) for row in (now, saved))
        cells.append({"column": column, "text": shown, "was": was if was != shown else ""})
    return cells


def _printed(column: str, value: float) -> str:
    """Depths can be typed over, so they are not rounded."""
    if column in ("TOP", "BASE"):
        return plain(round(value, 3), 9).replace("−", "-") if np.isfinite(value) else ""
    return fixed(value, ZONES[column].decimals)


def others_that_moved(before: Settings, after: Settings, zone: str) -> list[str]:
    """A value picked from all the zones, such as Rw, carries one zone's change to others."""
    if zone_limits(before.well) != zone_limits(after.well):
        return []

    def has_moved(name: str) -> bool:
        old, new = ([*one.zones[name].summary.values()] for one in (before, after))
        return not np.array_equal(old, new, equal_nan=True)

    return [name for name in after.zones if name != zone and has_moved(name)]


def defaults_that_moved(
    earlier: Sequence[Settings], after: Settings, place: Place, text: Text
) -> list[tuple[str, str, str]]:
    """Each setting of a step that a change of method changed: its name, as it was, and as it is.

    It is compared with the first of `earlier` that read it, so that a change is said even
    after a detour by a method that has no such setting.
    """
    moved: dict[str, tuple[str, str, str]] = {}
    for zone in after.reached(place):
        there = replace(place, zone=zone.zone.name)
        olds = [_in_force(one, there, text) for one in earlier if there.zone in one.zones]
        for name, now in _in_force(after, there, text).items():
            was = next((old[name] for old in olds if name in old), now)
            if was != now:
                moved.setdefault(name, (name, was, now))
    return list(moved.values())


def _in_force(settings: Settings, place: Place, text: Text) -> dict[str, str]:
    """A step's numbers and keywords. A keyword that is left to its fallback is not recorded."""
    record = settings.record(place)
    if record is None:
        return {}
    values: dict[str, object] = {
        param.name: param.fallback
        for param in record.method.params
        if isinstance(param.kind, Choice) and param.fallback in param.kind.options
    }
    values |= {name: used.value for name, used in record.used.items()}
    return {
        name: text.get(f"word.{value}", value) if isinstance(value, str) else plain(value, 4)
        for name, value in values.items()
        if isinstance(value, str | float)
    }
