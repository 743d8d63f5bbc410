"""Everything that the page shows at one moment."""

from collections.abc import Iterable
from difflib import unified_diff
from itertools import islice

from petroreport.errors import Problem
from petroreport.language import WHOLE_WELL
from petroreport.results.thickness import GAP_STEPS, median_step
from petroreport.tune.session import Draft, Session
from petroreport.tune.view.crossplots import crossplots
from petroreport.tune.view.form import form
from petroreport.tune.view.histograms import histograms
from petroreport.tune.view.logtracks import log_view
from petroreport.tune.view.readings import readings
from petroreport.tune.view.scene import Json, Scene
from petroreport.tune.view.table import zone_table


def page_view(session: Session, draft: Draft, scene: Scene) -> Json:
    result, text, lines = draft.result, scene.text, readings(scene)
    return {
        "revision": session.revision,
        "dirty": draft.text != session.saved.text,
        "canUndo": bool(session.past),
        "canRedo": bool(session.future),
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
        "unit": result.depth_unit,
        "maxGap": GAP_STEPS * median_step(result.depth),
        "log": log_view(scene, lines),
        "histograms": histograms(scene, lines),
        "crossplots": list(crossplots(scene)),
        "form": form(scene),
        "table": zone_table(scene),
        "changes": _changes(session.saved.text, draft.text),
        "warnings": [text.notice(n) for n in result.notices if n.level == "warning"],
        "obstacles": problem_lines(draft.obstacles, draft.text, session),
    }


def _changes(saved: str, draft: str) -> list[str]:
    lines = unified_diff(saved.splitlines(), draft.splitlines(), lineterm="", n=0)
    return [line for line in islice(lines, 2, None) if not line.startswith("@@")]


def problem_lines(problems: Iterable[Problem], source: str, session: Session) -> list[str]:
    """A line number is given only if it is that of a line in the saved file."""
    saved, lines, told = session.saved.text.split("\n"), source.split("\n"), []
    for problem in problems:
        where, place = problem.where, ""
        if where and where.file != session.path:
            place = f"{where}: "
        elif where and where.line and lines[where.line - 1 : where.line]:
            line = lines[where.line - 1]
            place = f"{where.file.name}:{saved.index(line) + 1}: " if saved.count(line) == 1 else ""
        told.append(f"{place}{problem.message}. {problem.fix}".rstrip())
    return list(dict.fromkeys(told))
