"""Which crossplots a report shows: those named in the well file, or those that suit the well."""

from petroreport.errors import refuse, suggest
from petroreport.figures.crossplots.samples import COUNT
from petroreport.language import Text
from petroreport.results.interpretation import Interpretation
from petroreport.steps import CROSSPLOTS
from petroreport.views.plots import Plot


def crossplots(result: Interpretation, text: Text) -> list[Plot]:
    report, plots = result.well.report, []
    _check_colouring(result)
    declared = sorted(CROSSPLOTS.values(), key=lambda kind: kind.order)
    suitable = [kind.name for kind in declared if not kind.wanted or kind.wanted(result)]
    for name in report.get("crossplots", suitable):
        needs = CROSSPLOTS[name].needs
        made = list(CROSSPLOTS[name].make(result, text)) if not needs or result.has(*needs) else []
        if not made and "crossplots" in report:
            where = result.well.file.settings["report"].place("crossplots")
            lack = ", ".join(needs) or "the step that it illustrates"
            raise refuse(where, f"the crossplot '{name}' needs {lack}", "Remove it from the list.")
        plots += made
    return plots


def _check_colouring(result: Interpretation) -> None:
    choice = result.well.report.get("colour_by", "zone")
    if choice.lower() not in ("zone", COUNT) and choice.upper() not in result.columns:
        where = result.well.file.settings["report"].place("colour_by")
        fix = suggest(choice, ("zone", COUNT, *result.columns))
        raise refuse(where, f"there is no curve '{choice}' to colour by", fix)
