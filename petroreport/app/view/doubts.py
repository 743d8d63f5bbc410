"""What the interpretation doubts about itself, and the edits that were made to the logs."""

from typing import Any

from petroreport.app.advice import advice_for
from petroreport.app.protocol import Json
from petroreport.app.view.scene import Scene
from petroreport.inputs.well import Edit
from petroreport.messages.notices import Notice
from petroreport.results.answers import with_answers
from petroreport.views.numbers import plain

_MOST_SPANS = 500


def doubts(scene: Scene) -> list[Json]:
    """Those that stand first, then those that were accepted, then the notes."""
    found = [_doubt(scene, notice) for notice in with_answers(scene.result).notices]
    return sorted(found, key=lambda doubt: ("warning", "accepted", "note").index(doubt["level"]))


def _doubt(scene: Scene, notice: Notice) -> Json:
    text = scene.text
    names: Any = notice.values.get("zones", ())
    zones = (zone for zone in scene.result.well.zones if zone.name in names)
    ends: Any = notice.values.get("top"), notice.values.get("base")
    in_values = [ends] if all(isinstance(end, float | int) for end in ends) else []
    spans = notice.spans or in_values or [(zone.top, zone.base) for zone in zones]
    advised = advice_for(notice, text)
    is_of_curves = "curves: {" in advised  # the page has a list to choose the curve from
    return {
        "code": notice.code,
        "level": notice.level,
        "words": text.notice(notice),
        "advice": "" if is_of_curves else advised,
        "isOfCurves": is_of_curves,
        "spans": [[float(top), float(base)] for top, base in spans[:_MOST_SPANS]],
        "reason": text.prose(notice.reason),
        "canAccept": notice.level != "note",
    }


def log_edits(scene: Scene) -> Json:
    data = scene.result.well.data
    return {
        "made": [_edit_in_words(scene, edit) for edit in data.edits],
        "curves": [[role.lower(), scene.short(role)] for role in data.sources],
    }


def _edit_in_words(scene: Scene, edit: Edit) -> str:
    curves = [scene.short(curve) for curve in edit.curves]
    if edit.kind != "shift":
        return scene.text("tune.edited", curves=curves)
    moved = edit.settings[edit.curves[0]]
    key = "tune.shifted_down" if moved > 0 else "tune.shifted_up"
    return scene.text(key, curves=curves, shift=plain(abs(moved), 4), unit=scene.result.depth_unit)
