"""The steps that the product supplies when the well file is silent. All are marked assumed."""

from collections.abc import Mapping
from dataclasses import replace

from petroreport.errors import Where
from petroreport.inputs.model import Well
from petroreport.inputs.yamltree import node_from
from petroreport.interpret.minerals import canonical_name, minerals_of, with_changes
from petroreport.interpret.plan import Plan, parse_step
from petroreport.interpret.step import Step

# Together these make a quick look. The other assumed steps run only if something needs them.
CORE_STEPS = ("clay", "porosity", "water", "saturation", "cutoffs")


def with_assumed_steps(well: Well, plan: Plan) -> dict[str, Step]:
    steps, where = dict(plan.steps), Where(well.file.path)
    for name, settings in _assumed_settings(well, plan).items():
        if name not in steps and name not in plan.off:
            steps[name] = replace(parse_step(name, node_from(settings, where)), assumed=True)
    return steps


def _assumed_settings(well: Well, plan: Plan) -> dict[str, Mapping[str, object]]:
    logs = well.data.logs
    settings: dict[str, Mapping[str, object]] = {
        "temperature": {},
        "mud": {},
        "porosity": _porosity(well, plan),
        "water": {"method": "rwa"},
        "saturation": {},
        "cutoffs": {"vcl": 0.4, "phie": 0.08, "sw": 0.5},
    }
    if not _lithology_gives_clay(well, plan):
        indicator = next((role for role in ("GR", "CGR", "SP") if role in logs), "GR")
        settings["clay"] = {"indicator": indicator}
    return settings


def _porosity(well: Well, plan: Plan) -> Mapping[str, object]:
    logs = well.data.logs
    if "lithology" in plan.steps:
        return {"method": "lithology"}
    if "RHOB" in logs and "NPHI" in logs:
        return {"method": "neutron-density"}
    by_log = {"RHOB": "density", "DT": "wyllie", "NPHI": "neutron"}
    return {"method": next((name for log, name in by_log.items() if log in logs), "density")}


def _lithology_gives_clay(well: Well, plan: Plan) -> bool:
    step = plan.steps.get("lithology")
    if step is None:
        return False
    key = "triangles" if step.method.param("triangles") else "minerals"
    declared = step.method.param(key)
    assert declared is not None
    listed = step.values.get(key, declared.default)
    names = [name for group in listed for name in group] if key == "triangles" else listed
    minerals = with_changes(minerals_of(well), step.values.get("end_points", {}))
    return any(minerals[key].clay for key in map(canonical_name, names) if key in minerals)
