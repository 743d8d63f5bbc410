"""The steps that the product supplies when the well file is silent. All are marked assumed."""

from collections.abc import Mapping

from petroreport.engine.plan import Layers
from petroreport.inputs.well import Well, Zone
from petroreport.messages.errors import Where, for_each
from petroreport.steps import STEPS
from petroreport.steps.base.setup import Setup
from petroreport.wellfile.yamltree import Node, node_from


def steps_of(well: Well, zone: Zone, case: str) -> dict[str, Setup]:
    """The steps that a zone runs: what the well file says, over what is assumed."""
    layers = Layers(well.file, zone.names, case)
    assumed = assumed_layers(well, layers)
    steps = for_each(STEPS, lambda name: layers.step(name, assumed.get(name)))
    return {name: step for name, step in steps.items() if step}


def assumed_layers(well: Well, layers: Layers) -> dict[str, Node]:
    found = {}
    for name, step in STEPS.items():
        offered = step.assume(well, layers.typed) if step.assume else None
        if offered is not None:
            choices = offered if isinstance(offered, list) else [offered]
            nodes = [_as_node(well, settings) for settings in choices]
            found[name] = next((x for x in nodes if layers.suits(name, x)), nodes[-1])
    return found


def _as_node(well: Well, settings: Mapping[str, object]) -> Node:
    """Most zones are offered the same, and so can share one tree."""
    path = well.file.path
    return well.data.kept(
        ("assumed", path, repr(settings)), lambda: node_from(settings, Where(path))
    )
