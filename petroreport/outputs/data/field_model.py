"""The part of a well's digest that says how it was interpreted: edits, equations and doubts."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.document.well.comparisons import unit_of_parameter
from petroreport.document.well.method.equations import lines_of
from petroreport.document.well.parameters import changes_by_case, runs_of
from petroreport.inputs.well import Edit
from petroreport.messages.language import languages, text_for
from petroreport.quantities.units import METRES_PER
from petroreport.results.answers import with_answers
from petroreport.results.field.parameters import STEPS_BEHIND_FIGURES
from petroreport.results.interpretation import Interpretation, Mask
from petroreport.steps.edits import described
from petroreport.steps.predictions import error_in_words
from petroreport.views.blocks import PAPERS
from petroreport.views.writer import Writer


def model_of(result: Interpretation) -> dict[str, Any]:
    writers = {name: Writer(result, text_for(name), PAPERS["A4"]) for name in languages()}
    return {
        "edits": list(_edits(result, writers)),
        "methods": _methods(result, writers),
        "doubts": list(_doubts(result)),
        "cases": _cases(result, writers),
        "named_wells": list(result.well.file.section("wells")),
        "uncertain": list(_uncertain(result, writers)),
    }


def made_samples(result: Interpretation) -> dict[str, Mask]:
    """By role, the readings that no tool gave."""
    made: dict[str, Mask] = {}
    for edit in filter(_makes_readings, result.well.data.edits):
        for curve in edit.curves:
            made[curve] = made.get(curve, False) | edit.changed
    return made


def _makes_readings(edit: Edit) -> bool:
    """A formula of the log itself only corrects it; one of other logs stands in for it."""
    is_of_others = bool(set(edit.inputs) - set(edit.curves))
    return edit.kind == "predict" or (edit.kind == "formula" and is_of_others)


def _edits(result: Interpretation, writers: dict[str, Writer]) -> Iterator[dict[str, Any]]:
    for edit in result.well.data.edits:
        changed = result.depth[edit.changed] * METRES_PER[result.depth_unit]
        if changed.size:
            yield {
                "kind": "made" if _makes_readings(edit) else edit.kind,
                "curves": [] if edit.is_of_all else list(edit.curves),
                "top": float(changed[0]),
                "base": float(changed[-1]),
                "words": {name: _account(w, edit) for name, w in writers.items()},
                "note": edit.note,
            }


def _account(w: Writer, edit: Edit) -> str:
    words = described(w, edit)
    return f"{words}. {error_in_words(w, edit)}" if edit.kind == "predict" else words


def _cases(result: Interpretation, writers: dict[str, Writer]) -> dict[str, dict[str, Any]]:
    """Each case's title by language, and what it changes by zone and then by language."""
    cases: dict[str, dict[str, Any]] = {
        case: {"title": {name: w.case_name(case) for name, w in writers.items()}, "changes": {}}
        for case in result.cases
    }
    for case, entry in cases.items():
        entry["comment"] = result.well.file.section("cases").get(case, {}).get("comment", "")
    for language, w in writers.items():
        for change in changes_by_case(w):
            words = f"{change.parameter}: {change.value.text} {change.unit}".strip()
            for zone in change.zones:
                said = cases[change.case]["changes"].setdefault(zone, {})
                said[language] = f"{said[language]}; {words}" if language in said else words
    return cases


def _uncertain(result: Interpretation, writers: dict[str, Writer]) -> Iterator[dict[str, Any]]:
    """A well's own area and volume factor have no part in its field's volumes."""
    texts = {name: w.text for name, w in writers.items()}
    for swing in result.uncertainty.swings if result.uncertainty else ():
        if swing.path[0] != "volumetrics":
            yield {
                "name": {name: x.parameter(swing.path, swing.zone) for name, x in texts.items()},
                "law": {name: x(f"word.{swing.distribution}") for name, x in texts.items()},
                "ends": [float(value) for value in swing.values],
                "unit": unit_of_parameter(writers["en"], swing),
                "own_zones": list(swing.own_zones),
                "centre": float(swing.centre),
                "is_factor": swing.distribution == "lognormal",
            }


def _methods(result: Interpretation, writers: dict[str, Writer]) -> list[dict[str, Any]]:
    """Each distinct run of a step that a field's figures rest on, with its zones."""
    found: dict[str, dict[str, Any]] = {}
    for zone, record in runs_of(result):
        method = record.method
        if method.step in STEPS_BEHIND_FIGURES:
            entry = {
                "step": method.step,
                "key": method.text_key,
                "citation": method.citation,
                "lines": {name: lines_of(w, record) for name, w in writers.items()},
                "note": record.note,
                "sources": dict(record.sources),
            }
            found.setdefault(repr(entry), entry | {"zones": []})["zones"].append(zone.name)
    return list(found.values())


def _doubts(result: Interpretation) -> Iterator[dict[str, Any]]:
    """The zones of each of the manifest's warnings, in their order; none if it is of the well."""
    zones = [one.zone for one in result.results]
    for notice in with_answers(result).notices:
        if notice.level == "warning":
            tops, bases = np.reshape(notice.spans, (-1, 2)).T
            yield {"zones": [z.name for z in zones if np.any((tops < z.base) & (bases > z.top))]}
