"""The steps that the product supplies when the well file is silent. All are marked assumed."""

from petroreport.engine.plan import Layers
from petroreport.errors import Problems, Where
from petroreport.inputs.well import Well, Zone
from petroreport.steps import STEPS
from petroreport.steps.base.setup import Setup
from petroreport.wellfile.yamltree import Node, node_from


def steps_of(well: Well, zone: Zone, case: str) -> dict[str, Setup]:
    """The steps that a zone runs: what the well file says, over what is assumed."""
    layers = Layers(well.file, zone.names, case)
    assumed, problems, steps = assumed_layers(well, layers), Problems(), {}
    for name in STEPS:
        with problems.collect():
            if step := layers.step(name, assumed.get(name)):
                steps[name] = step
    problems.raise_any()
    return steps


def assumed_layers(well: Well, layers: Layers) -> dict[str, Node]:
    settings = {name: step.assume(well, layers.step) for name, step in STEPS.items() if step.assume}
    where = Where(well.file.path)
    return {name: node_from(x, where) for name, x in settings.items() if x is not None}
