"""The values that are drawn as a line across one curve: clean, clay, and the cutoffs."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from petroreport.results.interpretation import StepRecord, ZoneResult
from petroreport.steps.pay import CUTOFFS
from petroreport.tune.edits.drags import Grip
from petroreport.tune.view.scene import Json, Scene
from petroreport.views import palette as ink
from petroreport.views.numbers import plain

CLEAN, CLAY, CUTOFF = "#b45f00", "#5b4a9e", ink.RED


@dataclass
class Reading:
    column: str
    value: float
    grip: Grip
    owner: str | None  # the zone that has it as its own; None for the whole well
    zones: list[ZoneResult] = field(default_factory=list)

    def handle(self, scene: Scene) -> Json:
        name, part = self.grip.name, self.grip.part
        if name in CUTOFFS:
            words, colour = "≥" if CUTOFFS[name] > 0 else "≤", CUTOFF
        else:
            words, colour = scene.text(f"chart.{name}"), CLEAN if name == "clean" else CLAY
        return {
            "id": handle_id(part, name, self.owner),
            "x": self.value,
            "label": f"{words} {plain(self.value, 4)}",
            "tip": handle_tip(scene, scene.text(f"param.{name}"), part, self.owner),
            "colour": colour,
            "own": self.owner is not None and scene.zone is None,
            "grip": self.grip.as_json(),
        }


def handle_id(part: str, name: str, owner: str | None) -> str:
    return ".".join(filter(None, (part, name))) + (f"@{owner}" if owner else "")


def handle_tip(scene: Scene, meaning: str, part: str, owner: str | None) -> str:
    """Says what a drag will change, before it is made."""
    meaning = f"{part}: {meaning}" if part else meaning
    if owner is None:
        return scene.text("tune.tip.well", meaning=meaning)
    return scene.text("tune.tip.zone", meaning=meaning, zone=owner)


def _values(scene: Scene) -> Iterator[tuple[ZoneResult, StepRecord, str, str]]:
    for zone, record in scene.records("clay"):
        for name in ("clean", "clay") if "curve" in record.details else ():
            yield zone, record, name, record.details["curve"]
    for zone, record in scene.records("cutoffs"):
        for name in CUTOFFS:
            yield zone, record, name, name.upper()


def readings(scene: Scene) -> list[Reading]:
    """One for all the zones that share a value. An expression has no one line to draw."""
    found: dict[tuple[object, ...], Reading] = {}
    for zone, record, name, column in _values(scene):
        value = record.number(name)
        if value is None or (column == "PERM" and value <= 0):
            continue
        grip = scene.grip("reading", zone, record, name)
        owner = grip.target(scene.settings).zone
        key = column, value, record.part, name, owner
        found.setdefault(key, Reading(column, value, grip, owner)).zones.append(zone)
    return list(found.values())


def indicator_span(scene: Scene, column: str, lines: list[Reading]) -> tuple[float, float]:
    """Round ends that hold nearly all of a log and its lines, with room to drag them outward."""
    known = scene.values_in(scene.result.columns[column], scene.settings.logged)
    ends = [line.value for line in lines]
    ends += list(np.percentile(known, [1, 99])) if known.size else []
    low, high = float(min(ends)), float(max(ends))
    if column == "RT":
        return 10.0 ** np.floor(np.log10(low / 1.5)), 10.0 ** np.ceil(np.log10(high * 1.5))
    room = 0.1 * (high - low) or 1.0
    step = 10.0 ** np.floor(np.log10(high - low + 2 * room)) / 2
    start = np.floor((low - room) / step) * step
    start = max(start, 0.0) if column not in ("SP", "NPHI") else start
    return round(float(start), 6), round(float(np.ceil((high + room) / step) * step), 6)
