"""Which settings apply to the whole well or to one zone, and which of the two typed them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from petroreport.app.edits.yaml_text import Tree
from petroreport.engine.assumptions import assumed_layers, steps_of
from petroreport.engine.layers import (
    OFF,
    PARTS,
    REMARKS,
    long_form,
    merge_layers,
    method_of,
    only_remarks,
)
from petroreport.engine.plan import Layers
from petroreport.inputs.well import Zone
from petroreport.messages.errors import Where
from petroreport.results.interpretation import BASE_CASE, Interpretation, ZoneResult
from petroreport.results.method import Method, Param
from petroreport.results.record import StepRecord
from petroreport.results.totals import well_totals
from petroreport.steps import METHODS, STEPS
from petroreport.steps.base.setup import Setup
from petroreport.wellfile.fields import Field
from petroreport.wellfile.first_pass import is_field_pick
from petroreport.wellfile.yamltree import Node, node_from

# A zone that chooses its own logs cannot use readings that were picked for the well's.
READINGS_OF = {"indicator": ("clean", "clay"), "pair": ("clay_point", "clean_1", "clean_2")}


@dataclass(frozen=True)
class Place:
    """A step, or one indicator of a combined step, in a zone or (with none) in the whole well."""

    zone: str | None
    step: str
    part: str = ""

    @property
    def in_well(self) -> "Place":
        return replace(self, zone=None)

    @property
    def whole_step(self) -> "Place":
        return replace(self, part="")


def kind_of(param: Param, settings: Tree, where: Where) -> Field:
    return param.kind_for(node_from(settings, where).entries) if param.kind_for else param.kind


def most_pay(zones: list[ZoneResult]) -> ZoneResult:
    return max(zones, key=lambda zone: np.nan_to_num(zone.summary["HCPT"]))


def _inside(node: Node | None, part: str) -> Node | None:
    if node and part:
        node = node.entries[PARTS].entries.get(part) if PARTS in node.entries else None
    return node and long_form(node)


class Settings:
    def __init__(self, result: Interpretation) -> None:
        self.result, self.well = result, result.well
        self.where = Where(self.well.file.path)
        self.zones = {zone.zone.name: zone for zone in result.results}
        self.logged = [zone for zone in result.results if zone.cells.top.size]
        self._steps: dict[str, dict[str, Setup]] = {}
        self._assumptions: dict[str, dict[str, Node]] = {}
        self._methods: dict[Place, Method | None] = {}
        self._follows: dict[Place, bool] = {}
        self._nodes: dict[Place, Node | None] = {}

    @cached_property
    def totals(self) -> dict[str, float]:
        return well_totals(self.result)

    def typed(self, place: Place) -> Tree:
        """Every setting that applies, whether typed here, inherited or assumed."""
        node = self._node(place)
        return node.plain() if node and node.entries else {}

    def remarks(self, place: Place) -> Tree:
        """The analyst's note on a step, and the sources of its values."""
        node = merge_layers(place.step, self._layers(place, with_remarks=True))
        return {key: node.entries[key].plain() for key in REMARKS if node and key in node.entries}

    def method(self, place: Place) -> Method | None:
        if place not in self._methods:
            node = self._node(place)
            is_used = node is not None and node.value != OFF
            self._methods[place] = method_of(place.step, node) if node and is_used else None
        return self._methods[place]

    def kind(self, place: Place, param: Param) -> Field:
        return kind_of(param, self.typed(place), self.where)

    def parts(self, place: Place) -> list[Place]:
        listed = (replace(place, part=name) for name in self.typed(place).get(PARTS, {}))
        return [part for part in listed if self.method(part)]

    def is_assumed(self, place: Place) -> bool:
        return not self._layers(place) and self._node(place) is not None

    def is_typed(self, place: Place) -> bool:
        return bool(self._layers(place))

    def own(self, place: Place) -> Node | None:
        """What a zone itself says about a step."""
        layer = self._zone_layer(place)
        return _inside(layer and long_form(layer), place.part)

    def is_field_pick(self, place: Place) -> bool:
        """Whether all that a zone says of a step is what `init` picked for its formation."""
        names = self.zones[place.zone].zone.names if place.zone else ()
        layers = [x for x in self.well.file.zone_layers if x["name"] in names and place.step in x]
        return bool(layers) and is_field_pick(layers[-1], place.step)

    def _zone_layer(self, place: Place) -> Node | None:
        """The field's pick gives way to what is typed for the whole well."""
        if not place.zone or (layer := self.zones[place.zone].zone.steps.get(place.step)) is None:
            return None
        if not (self.well.file.steps[place.step] and self.is_field_pick(place)):
            return layer
        layers = Layers(self.well.file, self.zones[place.zone].zone.names, BASE_CASE)
        merged = layers.merged(place.step)
        places = {node.where for node in merged.entries.values()} if merged else set()
        return layer if any(node.where in places for node in layer.entries.values()) else None

    def typed_at(self, place: Place, name: str) -> Where | None:
        """The line that gives a parameter its value; None if it is assumed."""
        node = self._node(place)
        entry = node and node.entries.get(name)
        return entry.where if entry and entry.where.line else None

    def follows_well(self, place: Place) -> bool:
        """Whether a change to the whole well's settings reaches this zone."""
        if place not in self._follows:
            self._follows[place] = self._does_as_well(place)
        return self._follows[place]

    def _does_as_well(self, place: Place) -> bool:
        if not self.is_typed(place.in_well) and self.own(place.whole_step):
            return False
        levels = (place.whole_step, place)
        return all(self.method(level) is self.method(level.in_well) for level in levels)

    def followers(self, place: Place) -> list[Place]:
        places = (replace(place, zone=zone.zone.name) for zone in self.result.results)
        return [there for there in places if self.follows_well(there)]

    def owner(self, place: Place, name: str) -> Place:
        """Where a zone's value comes from: the zone itself, or the whole well."""
        own = self.own(place)
        deciding = {name, *(key for key, names in READINGS_OF.items() if name in names)}
        is_own = own is not None and bool(deciding & own.entries.keys())
        return place if is_own or not self.follows_well(place) else place.in_well

    def reached(self, place: Place) -> list[ZoneResult]:
        """The logged zones to which the settings of a place apply."""
        names = [place.zone] if place.zone else [there.zone for there in self.followers(place)]
        return [zone for zone in self.logged if zone.zone.name in names]

    def record(self, place: Place) -> StepRecord | None:
        records = self.zones[place.zone].steps if place.zone else ()
        for record in records:
            if record.method.step == place.step and record.part == place.part:
                return record
        return None

    def _layers(self, place: Place, *, with_remarks: bool = False) -> list[Node]:
        own = [layer] if (layer := self._zone_layer(place)) else []
        layers = (*self.well.file.steps[place.step], *own)
        return [layer for layer in layers if with_remarks or not only_remarks(layer)]

    def _node(self, place: Place) -> Node | None:
        if place not in self._nodes:
            merged = self._typed(place) or self._assumed(place)
            self._nodes[place] = _inside(merged, place.part)
        return self._nodes[place]

    def _typed(self, place: Place) -> Node | None:
        """A zone's settings may rest on an assumed step, as they do when the engine runs."""
        if not (place.zone and self._layers(place)):
            return merge_layers(place.step, self._layers(place))
        layers = Layers(self.well.file, self.zones[place.zone].zone.names, BASE_CASE)
        if place.zone not in self._assumptions:
            self._assumptions[place.zone] = assumed_layers(self.well, layers)
        return layers.merged(place.step, self._assumptions[place.zone].get(place.step))

    def _assumed(self, place: Place) -> Node | None:
        """What the product chose for a step, as the settings that would ask for the same."""
        if not STEPS[place.step].assume:
            return None
        zones = [self.zones[place.zone]] if place.zone else self.result.results
        silent = [zone for zone in zones if place.step not in zone.zone.steps]
        # A zone's own lithology changes what is assumed for it, so a zone without one is asked.
        zone = min(silent, key=lambda z: ("lithology" in z.zone.steps, not z.steps), default=None)
        if zone is None:
            return self._under_field_picks(place, zones)
        if (step := self._steps_of(zone.zone).get(place.step)) is None:
            return None
        values = dict(step.values)
        if place.step == "cutoffs" and (record := zone.step("cutoffs")):
            values = {name: value for name, value in values.items() if name in record.used}
        named = {"method": step.method.name} if len(METHODS[place.step]) > 1 else {}
        return node_from(named | values, self.where)

    def _under_field_picks(self, place: Place, zones: Sequence[ZoneResult]) -> Node | None:
        """Where every zone has the field's pick, the assumed step that those rest on."""
        for zone in (one.zone for one in zones):
            if self.is_field_pick(replace(place, zone=zone.name)):
                layers = Layers(self.well.file, zone.names, BASE_CASE)
                return assumed_layers(self.well, layers).get(place.step)
        return None

    def _steps_of(self, zone: Zone) -> dict[str, Setup]:
        if zone.name not in self._steps:
            self._steps[zone.name] = steps_of(self.well, zone, BASE_CASE)
        return self._steps[zone.name]
