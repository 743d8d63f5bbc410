"""The mineral catalogue, and the pore fluid that the porosity logs see."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from petroreport.inputs.well import Well
from petroreport.messages.errors import Where, refuse, suggest
from petroreport.results.minerals import Fluid, Mineral

FLUIDS = {
    "fresh": Fluid(1.0, 189.0, 0.398),
    "salt": Fluid(1.1, 185.0, 1.36),
    # Half base oil of 0.8 g/cm3 and half water. The sonic keeps its customary value for a liquid.
    "oil": Fluid(0.9, 189.0, 0.26),
}
PROPERTY_OF_LOG = {"rhob": "rho", "nphi": "nphi", "dt": "dt", "pef": "pe", "gr": "gr"}

# Neutron values are the sidewall tool's. Gamma ray and all clay values vary from basin to basin:
# they are places to start.
_SIDEWALL = (
    Mineral("quartz", 2.65, 55.5, -0.035, 1.81, 15, "#f6e27a"),
    Mineral("calcite", 2.71, 47.6, 0.0, 5.08, 10, "#8ec9ea"),
    Mineral("dolomite", 2.87, 43.5, 0.035, 3.14, 15, "#b69ad6"),
    Mineral("anhydrite", 2.98, 50.0, 0.0, 5.05, 5, "#ef9fbd"),
    Mineral("gypsum", 2.35, 52.0, 0.49, 3.99, 5, "#f7d2e0"),
    Mineral("halite", 2.05, 67.0, 0.04, 4.65, 5, "#bfe8d9"),
    Mineral("clay", 2.55, 100.0, 0.35, 3.4, 150, "#b9bcab", clay=True),
    Mineral("illite", 2.52, 90.0, 0.30, 3.45, 250, "#98a28c", clay=True),
    Mineral("kaolinite", 2.41, 100.0, 0.37, 1.83, 110, "#c4b6a0", clay=True),
    Mineral("chlorite", 2.76, 80.0, 0.52, 6.3, 210, "#86a88e", clay=True),
    Mineral("smectite", 2.12, 120.0, 0.44, 2.04, 175, "#b09a86", clay=True),
    Mineral("chert", 2.65, 55.5, -0.035, 1.81, 15, "#f2b866"),
    Mineral("feldspar", 2.52, 69.0, -0.02, 2.86, 220, "#f4b9a0"),
    Mineral("pyrite", 4.99, 39.2, -0.02, 16.97, 0, "#c9a227"),
    Mineral("sulphur", 2.02, 122.0, -0.02, 5.43, 0, "#e9ef5b"),
    Mineral("coal", 1.24, 120.0, 0.55, 0.17, 20, "#3a3a3a"),
    Mineral("trona", 2.1, 65.0, 0.40, 0.71, 0, "#d9e4c0"),
    Mineral("sylvite", 1.863, 74.0, 0.0, 8.51, 500, "#e9866a"),
    Mineral("carnallite", 1.57, 78.0, 0.65, 4.09, 200, "#eeb08c"),
    Mineral("langbeinite", 2.82, 52.0, 0.0, 3.56, 275, "#cf8fa6"),
    Mineral("polyhalite", 2.79, 57.5, 0.15, 4.32, 180, "#dba7d0"),
    Mineral("kainite", 2.12, None, 0.45, 3.5, 225, "#d8c08a"),
    Mineral("quartz-fast", 2.65, 51.2, -0.035, 1.81, 15, "#f0d85a"),
    Mineral("dolomite-low-porosity", 2.87, 43.5, 0.02, 3.14, 15, "#a88bcb"),
    Mineral("dolomite-tight", 2.87, 43.5, 0.005, 3.14, 15, "#9a7dc0"),
)
_COMPENSATED_NEUTRON = {"quartz": -0.05, "chert": -0.05, "quartz-fast": -0.05}
_COMPENSATED_NEUTRON |= {"dolomite": 0.085, "anhydrite": -0.02}
_ROCK_NAMES = {
    "sandstone": "quartz",
    "limestone": "calcite",
    "salt": "halite",
    "shale": "clay",
    "sulfur": "sulphur",
    "montmorillonite": "smectite",
}
POTASH_PERCENT = {
    "sylvite": 63.0,
    "carnallite": 17.0,
    "langbeinite": 22.6,
    "polyhalite": 15.5,
    "kainite": 18.9,
}


def catalogue(tool: str = "sidewall") -> dict[str, Mineral]:
    neutron = _COMPENSATED_NEUTRON if tool == "compensated" else {}
    return {item.name: replace(item, nphi=neutron.get(item.name, item.nphi)) for item in _SIDEWALL}


def canonical_name(name: str) -> str:
    return _ROCK_NAMES.get(name.lower(), name.lower())


def with_changes(
    minerals: Mapping[str, Mineral], changes: Mapping[str, Mapping[str, Any]]
) -> dict[str, Mineral]:
    """The catalogue with some properties changed and any new minerals added."""
    changed = dict(minerals)
    for typed, properties in changes.items():
        name = canonical_name(typed)
        changed[name] = replace(changed.get(name, Mineral(name)), **properties)
    return changed


def find_mineral(minerals: Mapping[str, Mineral], name: str, where: Where) -> Mineral:
    if canonical_name(name) not in minerals:
        raise refuse(where, "no_such_mineral", name=name, suggestion=suggest(name, minerals))
    return minerals[canonical_name(name)]


def minerals_of(well: Well) -> dict[str, Mineral]:
    """The catalogue for the well's neutron tool, with the well file's changes."""
    tool = well.file.settings.get("neutron_tool", "sidewall")
    return with_changes(catalogue(tool), well.file.section("minerals"))
