"""Marks by which a well file remembers the numbers that the first pass wrote into it."""

import hashlib
import json
from functools import lru_cache

from petroreport.wellfile.fields import Entries
from petroreport.wellfile.reader import WellFile
from petroreport.wellfile.yamltree import Node

KEY = "first_pass"
OWN_PICKS = "own_picks"
# Doubts about a pick that its numbers no longer show. `init` lists them under KEY, with the step.
KEPT_DOUBTS = (
    "no_water_leg",
    "rw_held_at_brine",
    "fresh_water",
    "matrix_not_seen",
    "shale_not_seen",
)
_LETTERS = 6  # of the hash: an edit goes unseen once in sixteen million


@lru_cache(maxsize=256)  # each zone of each well asks for those of its formation
def mark_of(step: Node) -> str:
    """It changes with any value of the step, but not with layout, order or comments."""
    settings = json.dumps(step.plain(), sort_keys=True)
    return "x" + hashlib.sha256(settings.encode()).hexdigest()[:_LETTERS]


def is_as_written(file: WellFile, step: str) -> bool:
    """Whether the last word on a step is still that of the first pass."""
    layers = file.steps.get(step, ())
    return bool(layers) and file.section(KEY).get(step) == mark_of(layers[-1])


def is_field_pick(zone: Entries, step: str) -> bool:
    """Whether a zone's step is still as `init` picked it for the field."""
    mark = zone.get(KEY, {}).get(step)
    return mark is not None and step in zone and mark == mark_of(zone[step])


def is_reviewed(file: WellFile) -> bool:
    """In a field's common file, it speaks for every well that does not say otherwise."""
    return bool(file.section("report").get("reviewed"))
