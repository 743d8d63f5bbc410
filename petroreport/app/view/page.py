"""Everything that the page shows at one moment."""

from difflib import unified_diff
from itertools import islice

from petroreport.app.protocol import Json
from petroreport.app.refusal import problem_lines
from petroreport.app.session import Draft, Session
from petroreport.app.tasks.comparisons import core_panel
from petroreport.app.tasks.variants import variants_panel
from petroreport.app.view.crossplots import crossplots
from petroreport.app.view.curves import data_panel
from petroreport.app.view.doubts import doubts, log_edits
from petroreport.app.view.form import form
from petroreport.app.view.histograms import histograms
from petroreport.app.view.logtracks import log_view
from petroreport.app.view.readings import readings
from petroreport.app.view.report import report_panel
from petroreport.app.view.scene import Scene
from petroreport.app.view.stages import reservoir
from petroreport.app.view.table import zone_table
from petroreport.app.view.track_choice import curve_choices
from petroreport.inputs.logs.resampling import GAP_STEPS
from petroreport.messages.language import WHOLE_WELL
from petroreport.results.thickness import step_of


def page_view(session: Session, draft: Draft, scene: Scene, panel: str | None) -> Json:
    """`panel` is the one that the page has open; a caller that names none gets every plot."""
    result, text, lines = draft.result, scene.text, readings(scene)
    data = None
    if panel == "data":
        data = data_panel(scene, session.reader.log_files(result.well, draft.text))
    return {
        "revision": session.revision,
        "draft": str(hash((draft.text, session.disk.others))),
        "disk": session.disk.stamps(),
        "dirty": draft.text != session.saved.text,
        "canUndo": bool(session.past),
        "canRedo": bool(session.future),
        "name": result.well.name,
        "zone": scene.zone,
        "zones": [
            {
                "name": None if name == WHOLE_WELL else name,
                "label": text.zone(name),
                "top": zone.zone.top,
                "base": zone.zone.base,
                "colour": scene.colour(zone),
            }
            for name, zone in scene.settings.zones.items()
        ],
        "depth": scene.arrays.add(result.depth),
        "reservoir": reservoir(result),
        "unit": result.depth_unit,
        "maxGap": GAP_STEPS * step_of(result.well.data),
        "log": log_view(scene, lines),
        "histograms": histograms(scene, lines),
        **crossplots(scene, every=panel is None),
        "curves": curve_choices(scene),
        "form": form(scene),
        "core": core_panel(scene),
        "variants": variants_panel(scene),
        "table": zone_table(scene),
        "changes": _changes(session.saved.text, draft.text),
        "edits": log_edits(scene),
        "obstacles": session.lines_about(draft.obstacles, draft.text, text),
        "behind": problem_lines(session.behind, text),
        "data": data,
        "report": report_panel(scene) if panel == "report" else None,
    }


def doubts_view(scene: Scene) -> Json:
    """The rest of the view. It is slow, as the laws run when it is first asked for."""
    warnings = (notice for notice in scene.result.notices if notice.level == "warning")
    return {"warnings": list(map(scene.text.notice, warnings)), "doubts": doubts(scene)}


def _changes(saved: str, draft: str) -> list[str]:
    lines = unified_diff(saved.splitlines(), draft.splitlines(), lineterm="", n=0)
    return [line for line in islice(lines, 2, None) if not line.startswith("@@")]
