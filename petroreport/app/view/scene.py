"""What every part of the view needs: the two results, the zone in focus, words and arrays."""

import hashlib
import json
import struct
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from petroreport.app.edits.drags import Grip
from petroreport.app.edits.settings import Place, Settings
from petroreport.app.protocol import Json
from petroreport.app.view.display import Display
from petroreport.inputs.well import Array
from petroreport.messages.language import Text, pretty_unit
from petroreport.results.columns import unit_of
from petroreport.results.interpretation import Interpretation, ZoneResult
from petroreport.results.record import StepRecord
from petroreport.views import palette as ink
from petroreport.views.named_curves import LOGARITHMIC_UNITS
from petroreport.views.track_maker import Tracks


class Overtaken(Exception):
    """The handle has been dropped, so the rest of its preview would only delay that."""


class Arrays:
    """Curves travel as binary, named by their content, so the page gets each only once."""

    def __init__(self, is_wanted: Callable[[], bool] = lambda: True) -> None:
        self._bytes: dict[str, bytes] = {}
        self._is_wanted = is_wanted

    def add(self, values: Array) -> str:
        if not self._is_wanted():
            raise Overtaken
        with np.errstate(over="ignore"):
            data = values.astype("<f4").tobytes()
        name = hashlib.sha256(data).hexdigest()[:16]
        self._bytes[name] = data
        return name

    def packed(self, message: Json, held: Collection[str]) -> bytes:
        """The length of the JSON, the JSON, then each array that the page lacks."""
        new = {name: data for name, data in self._bytes.items() if name not in held}
        sizes = [[name, len(data) // 4] for name, data in new.items()]
        listed = message | {"arrays": list(self._bytes), "sent": sizes}
        head = json.dumps(listed, allow_nan=False, separators=(",", ":")).encode()
        head += b" " * (-len(head) % 4)
        return b"".join([struct.pack("<I", len(head)), head, *new.values()])


@dataclass(frozen=True)
class Scene:
    settings: Settings
    saved: Settings
    zone: str | None  # None when all the zones are in focus
    text: Text
    display: Display
    held_step: str | None = None  # that of a handle which is being dragged; a zone limit has ""
    arrays: Arrays = field(default_factory=Arrays)
    stage: str = ""  # of the job; with none, nothing is left out

    @property
    def result(self) -> Interpretation:
        return self.settings.result

    @property
    def focus(self) -> list[ZoneResult]:
        return [zone for zone in self.settings.logged if self.zone in (None, zone.zone.name)]

    @cached_property
    def shown(self) -> Interpretation:
        """The result, as if it had only the zones in focus."""
        return replace(self.result, results=tuple(self.focus))

    @cached_property
    def tracks(self) -> Tracks:
        """One maker for the whole view, as it keeps what several tracks need."""
        return Tracks(self.result, self.text)

    @cached_property
    def shape(self) -> tuple[object, ...]:
        """What decides which tracks and plots there are. No drag changes it."""
        runs = [(z.zone.name, r.method.key, r.part, r.assumed) for z in self.focus for r in z.steps]
        return self.zone, runs, list(self.result.columns), self.text.language

    @cached_property
    def has_saved_depths(self) -> bool:
        return np.array_equal(self.saved.result.depth, self.result.depth)

    def as_saved(self, place: Place) -> Place:
        """A zone that is new is compared with the whole well."""
        return place if place.zone in self.saved.zones else place.in_well

    def grip(self, kind: str, zone: ZoneResult, record: StepRecord, name: str = "") -> Grip:
        local = self.zone is not None
        return Grip(kind, zone.zone.name, record.method.step, record.part, name, local)

    def values_in(self, values: Array, zones: Iterable[ZoneResult]) -> Array:
        """The known values of a curve in some zones."""
        joined: Array = np.concatenate([values[zone.zone.rows] for zone in zones])
        return joined[np.isfinite(joined)]

    def colour(self, zone: ZoneResult) -> str:
        return ink.series(list(self.settings.zones).index(zone.zone.name))[0]

    def groups(self, zones: Iterable[ZoneResult]) -> list[Json]:
        """The rows that a plot shows, in the colours that the report gives the zones."""
        return [
            {"start": z.zone.rows.start, "stop": z.zone.rows.stop, "colour": self.colour(z)}
            for z in zones
        ]

    def short(self, column: str) -> str:
        return self.text.get(f"short.{column}", column)

    def long(self, column: str) -> str:
        return self.text.get(f"column.{column}", column)

    def axis(self, column: str, start: float, end: float) -> Json:
        unit = unit_of(self.result.column(column), self.result.depth_unit)
        label = self.short(column) + (f" ({pretty_unit(unit)})" if unit else "")
        return {"label": label, "from": start, "to": end, "log": unit in LOGARITHMIC_UNITS}
