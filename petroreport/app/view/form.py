"""Every parameter of the whole well or of one zone, as fields to type in."""

import numpy as np

from petroreport.app.edits.settings import Place
from petroreport.app.edits.suggestions import indicator_choices
from petroreport.app.edits.values import sole_method
from petroreport.app.protocol import Json
from petroreport.app.view.form_rows import WITH_ALL_FIELDS, exceptions, rows, word_for
from petroreport.app.view.scene import Scene
from petroreport.app.view.stages import STAGES, stage_of, steps_of
from petroreport.engine.layers import OFF, PARTS
from petroreport.messages.language import Text
from petroreport.results.method import Method
from petroreport.steps import METHODS, STEPS
from petroreport.steps.permeability.core_fit import CoreFit
from petroreport.views.numbers import fixed, plain


def form(scene: Scene) -> list[Json]:
    """While a handle is held, only its own step is kept up with it."""
    kept = scene.display.kept.get("form", {}) if scene.held_step is not None else {}
    steps = {}
    in_order = [step for stage in STAGES for step in steps_of(stage) if step in STEPS]
    for step in dict.fromkeys([*in_order, *STEPS]):
        if step in kept and step != scene.held_step:
            steps[step] = kept[step]
        else:
            steps[step] = _step(scene, Place(scene.zone, step))
    scene.display.kept["form"] = steps
    return list(steps.values())


def _step(scene: Scene, place: Place) -> Json:
    settings, text = scene.settings, scene.text
    method, was = settings.method(place), scene.saved.method(scene.as_saved(place))
    offered = [m for m in METHODS[place.step].values() if not m.param(PARTS) or m is method]
    choices = [[choice.name, _title(text, choice)] for choice in offered]
    if not place.part:
        choices.append([OFF, _title(text, None)])
    shown = method or (sole_method(place) if place.step in WITH_ALL_FIELDS else None)
    can_add = place.step == "clay" and not place.part
    return {
        "step": place.step,
        "part": place.part,
        "hint": text.get(f"tune.hint.{place.step}", ""),
        "stage": stage_of(place.step),
        "leads": place.step in STAGES[stage_of(place.step)].leading,
        "invitation": "" if method else _invitation(scene, place.step),
        "title": place.part or text(f"title.{place.step}"),
        "method": method.name if method else OFF,
        "methods": choices,
        "was": _title(text, was) if was is not method and not place.part else None,
        "assumed": settings.is_assumed(place) and not place.part,
        "own": settings.own(place) is not None and not place.part,
        "changed": settings.typed(place) != scene.saved.typed(scene.as_saved(place)),
        "others": exceptions(scene, place, "method"),
        "found": _found(scene, place),
        "rows": list(rows(scene, place, shown)) if shown else [],
        "parts": [_step(scene, part) for part in settings.parts(place)],
        "add": [[w, word_for(text, w)] for w in indicator_choices(settings)] if can_add else [],
    }


def _found(scene: Scene, place: Place) -> list[str]:
    """What a step has worked out that none of its fields shows."""
    if place.step == "water":
        return _water_in_use(scene)
    return _fitted_laws(scene) if place.step == "permeability" else []


def _water_in_use(scene: Scene) -> list[str]:
    if "RW" not in scene.result.columns:
        return []
    depth, rw = scene.result.depth, scene.result.columns["RW"]
    is_shown = np.zeros(depth.size, dtype=bool)
    for one in scene.focus:
        is_shown |= (depth >= one.zone.top) & (depth < one.zone.base)
    if not (rw := rw[is_shown & np.isfinite(rw)]).size:
        return []
    ends = dict.fromkeys(plain(float(end), 3) for end in (rw.min(), rw.max()))
    return [scene.text("tune.rw_in_use", rw="–".join(ends))]


def _fitted_laws(scene: Scene) -> list[str]:
    lines, text = [], scene.text
    for zone, _, fit in scene.result.found(CoreFit):
        if fit.law and scene.zone in (None, zone.name):
            law = text("tune.law_by_rank") if fit.keeps_spread else _equation(scene, fit)
            factor = fixed(10**fit.error, 1)
            named = {"zone": text.zone(zone.name), "plugs": fit.depth.size}
            lines.append(text("tune.fitted_law", law=law, factor=factor, **named))
    return lines


def _equation(scene: Scene, fit: CoreFit) -> str:
    constant, *slopes = fit.law
    terms = [fixed(constant, 3)]
    for slope, column in zip(slopes, (fit.column, "VCL"), strict=False):
        terms += ["−" if slope < 0 else "+", fixed(abs(slope), 3), scene.short(column)]
    return "log₁₀ K = " + " ".join(terms)


def _invitation(scene: Scene, step: str) -> str:
    """Why a step that does not run is worth a look: the well has the data for it."""
    well, suggestion = scene.result.well, STEPS[step].suggestion
    if step == "permeability" and well.data.core and "PERM" in well.data.core.curves:
        return scene.text("tune.invitation.core")
    if step == "contacts":
        return scene.text("tune.invitation.contacts")
    if suggestion and suggestion(well):
        return scene.text("tune.invitation.logs")
    return ""


def _title(text: Text, method: Method | None) -> str:
    return text(f"{method.text_key}.title") if method else text("tune.not_used")
