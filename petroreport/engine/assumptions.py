"""The steps that the product supplies when the well file is silent. All are marked assumed."""

from collections.abc import Mapping

from petroreport.engine.plan import Layers
from petroreport.errors import Problems, Where
from petroreport.inputs.well import Well, Zone
from petroreport.steps.base.setup import Setup
from petroreport.steps.shared.minerals import canonical_name, minerals_of, with_changes
from petroreport.wellfile.keys import STEPS
from petroreport.wellfile.yamltree import Node, node_from

# Together these make a quick look. The other assumed steps run only if something needs them.
CORE_STEPS = ("clay", "porosity", "water", "saturation", "cutoffs")


def steps_of(well: Well, zone: Zone, case: str) -> dict[str, Setup]:
    """The steps that a zone runs: what the well file says, over what is assumed."""
    layers = Layers(well.file, zone.name, zone.steps, case)
    assumed, problems, steps = assumed_layers(well, layers), Problems(), {}
    for name in STEPS:
        with problems.collect():
            if step := layers.step(name, assumed.get(name)):
                steps[name] = step
    problems.raise_any()
    return steps


def assumed_layers(well: Well, layers: Layers) -> dict[str, Node]:
    logs, lithology = well.data.logs, layers.step("lithology")
    settings: dict[str, Mapping[str, object]] = {
        "temperature": {},
        "mud": {},
        "porosity": {"method": "lithology" if lithology else _porosity_method(well)},
        "water": {"method": "rwa"},
        "saturation": {},
        "cutoffs": {"vcl": 0.4, "phie": 0.08, "sw": 0.5},
    }
    if not (lithology and _lithology_gives_clay(well, lithology)):
        indicator = next((role for role in ("GR", "CGR", "SP") if role in logs), "GR")
        settings["clay"] = {"indicator": indicator}
    return {name: node_from(values, Where(well.file.path)) for name, values in settings.items()}


def _porosity_method(well: Well) -> str:
    logs = well.data.logs
    if "RHOB" in logs and "NPHI" in logs:
        return "neutron-density"
    by_log = {"RHOB": "density", "DT": "wyllie", "NPHI": "neutron"}
    return next((name for log, name in by_log.items() if log in logs), "density")


def _lithology_gives_clay(well: Well, step: Setup) -> bool:
    key = "triangles" if step.method.param("triangles") else "minerals"
    declared = step.method.param(key)
    assert declared is not None
    listed = step.values.get(key, declared.default)
    names = [name for group in listed for name in group] if key == "triangles" else listed
    minerals = with_changes(minerals_of(well), step.values.get("end_points", {}))
    return any(minerals[key].clay for key in map(canonical_name, names) if key in minerals)
