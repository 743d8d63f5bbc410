"""Which crossplots a report shows: those named in the well file, or those that suit the well."""

from collections.abc import Callable, Iterable

import numpy as np

from petroreport.errors import refuse, suggest
from petroreport.figures.crossplots import pickplots, resultplots
from petroreport.figures.crossplots.chart import COUNT, Chart
from petroreport.figures.crossplots.rockplots import RockPlots
from petroreport.inputs.well import Array
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.wellfile.keys import CROSSPLOTS

_NEEDS = {
    "neutron-density": "NPHI RHOB",
    "sonic-density": "DT RHOB",
    "sonic-neutron": "NPHI DT",
    "porosity": "NPHI RHOB",
    "pe-density": "PEF RHOB",
    "hydrocarbon": "NPHI RHOB",
    "m-n": "NPHI RHOB DT",
    "mid": "NPHI RHOB DT",
    "umaa": "NPHI RHOB PEF",
    "th-k": "THOR POTA",
    "pickett": "RT PHIE RW",
    "reconstruction": "MISFIT",
}
_MOST_SHAPES = 8


def crossplots(result: Interpretation, text: Text) -> list[Chart]:
    report = result.well.report
    _check_colouring(result)
    makers, charts = _makers(result, text), []
    for name in report.get("crossplots", _suitable(result)):
        needs = _NEEDS.get(name, "").split()
        made = list(makers[name]()) if not needs or result.has(*needs) else []
        if not made and "crossplots" in report:
            where = result.well.file.settings["report"].place("crossplots")
            lack = ", ".join(needs) or "the step that it illustrates"
            raise refuse(where, f"the crossplot '{name}' needs {lack}", "Remove it from the list.")
        charts += made
    return charts


def _check_colouring(result: Interpretation) -> None:
    choice = result.well.report.get("colour_by", "zone")
    if choice.lower() not in ("zone", COUNT) and choice.upper() not in result.columns:
        where = result.well.file.settings["report"].place("colour_by")
        fix = suggest(choice, ("zone", COUNT, *result.columns))
        raise refuse(where, f"there is no curve '{choice}' to colour by", fix)


def _suitable(result: Interpretation) -> list[str]:
    """A plot that only repeats what another shows waits for a method that calls for it."""
    records = [record for zone in result.results for record in zone.steps]
    methods = {record.method.name for record in records if not record.assumed}
    on_sonic = bool(methods & {"wyllie", "raymer-hunt", "dresser-atlas", "crossplot", "triangles"})
    wanted = {
        "sonic-density": on_sonic or "dewan" in methods or not result.has("NPHI"),
        "sonic-neutron": on_sonic or result.has("PHI_SECONDARY") or not result.has("RHOB"),
        "porosity": "neutron-density" in methods,
        "hydrocarbon": any(record.value("fluid") == "gas" for record in records),
        "mid": "mid" in methods,
        "umaa": "umaa" in methods,
    }
    return [name for name in CROSSPLOTS if wanted.get(name, True)]


def _makers(result: Interpretation, text: Text) -> dict[str, Callable[[], Iterable[Chart]]]:
    rock = RockPlots(result, text)
    by_water = "SW" if result.has("SW") else None
    return {
        "neutron-density": lambda: [rock.two_logs("neutron-density", "nphi", "rhob")],
        "sonic-density": lambda: [rock.two_logs("sonic-density", "dt", "rhob")],
        "sonic-neutron": lambda: [rock.two_logs("sonic-neutron", "nphi", "dt")],
        "porosity": lambda: [rock.porosities()],
        "pe-density": lambda: [rock.two_logs("pe-density", "pef", "rhob")],
        "hydrocarbon": lambda: [rock.two_logs("hydrocarbon", "nphi", "rhob", by_water)],
        "m-n": lambda: [rock.m_n()],
        "mid": lambda: [rock.matrix_identification("dt")],
        "umaa": lambda: [rock.matrix_identification("pef")],
        "th-k": lambda: [rock.thorium_potassium()],
        "pickett": lambda: [pickplots.pickett(result, text)],
        "clay-histogram": lambda: pickplots.clay_histograms(result, text),
        "clay-double": lambda: pickplots.double_indicators(result, text),
        "reconstruction": lambda: [resultplots.reconstruction(result, text)],
        "electrofacies": lambda: _electrofacies(result, text),
    }


def electrofacies_shapes(result: Interpretation, text: Text) -> list[tuple[str, Array]]:
    """Each diagram's name and the lengths of its five spokes."""
    return [
        (text.zone(zone.name) if np.isnan(depth) else f"{depth:g} {result.depth_unit}", lengths)
        for zone, record in result.records("electrofacies")
        for depth, lengths in record.details["shapes"].items()
    ]


def _electrofacies(result: Interpretation, text: Text) -> Iterable[Chart]:
    shapes = electrofacies_shapes(result, text)
    starts = range(0, len(shapes), _MOST_SHAPES)
    return (resultplots.electrofacies(shapes[start : start + _MOST_SHAPES]) for start in starts)
