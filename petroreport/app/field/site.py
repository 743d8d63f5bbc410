"""What the start page can ask of the wells taken together, and the answer to each request."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from petroreport.app.edits.methods import Incomplete
from petroreport.app.edits.tops import move_limit
from petroreport.app.field import choices, listing
from petroreport.app.field.correlation import correlation, hang
from petroreport.app.field.parameters import (
    Parameter,
    keeping_own_picks,
    parameter_table,
    set_for_all,
    set_in_well,
    set_method_for_all,
)
from petroreport.app.field.plots import many_wells
from petroreport.app.field.reports import FieldReports
from petroreport.app.field.wells import Wells, formations_of
from petroreport.app.protocol import Json, Malformed, field, word, words
from petroreport.app.refusal import Refusal, error_lines, problem_lines
from petroreport.app.session import Draft, Rejected
from petroreport.app.view.scene import Arrays
from petroreport.messages.errors import InputError
from petroreport.messages.language import Text

_CHANGES = ("set", "drag", "rename", "method", "choose", "volume")


class FieldSite:
    """`paths` has the well files that the list shows, by key."""

    def __init__(self, folder: Path, out: Path) -> None:
        self.wells, self.reports = Wells(folder), FieldReports(folder, out)
        self.paths: dict[str, Path] = {}

    def answer(self, request: Json, text: Text) -> bytes:
        arrays, outcome = Arrays(), self._attempt(request, text)
        with suppress(InputError, OSError):  # the list says what is wrong with a file
            outcome["view"] = self._view(request, text, arrays)
        outcome |= {"canUndo": self.wells.can_undo, "downloads": self.reports.downloads()}
        return arrays.packed(outcome, {str(name) for name in field(request, "held", list, [])})

    def _attempt(self, request: Json, text: Text) -> Json:
        name = word(request, "do")
        try:
            if name not in _CHANGES:
                return self._act(name, request, text)
            with self.wells.one_change():
                return {"notes": self._change(name, request, text)}
        except (InputError, Rejected) as error:
            problems = error.problems
            if name in _CHANGES:  # what was typed is in no file
                problems = tuple(replace(problem, where=None) for problem in problems)
            return {"errors": problem_lines(problems, text)}
        except Incomplete:
            return {"errors": error_lines(Refusal("needs_more"), text)}
        except (Refusal, OSError) as error:
            return {"errors": error_lines(error, text)}

    def _path(self, key: str) -> Path:
        if key not in self.paths:
            raise Refusal("stale")
        return self.paths[key]

    def _chosen(self, request: Json) -> dict[str, Draft]:
        keys = [str(key) for key in field(request, "wells", list, []) if str(key) in self.paths]
        drafts = self.wells.readable(self.paths[key] for key in keys)
        return {key: drafts[self.paths[key]] for key in keys if self.paths[key] in drafts}

    def _act(self, name: str, request: Json, text: Text) -> Json:
        if name == "figures":
            result = self.wells.draft(self._path(word(request, "key"))).result
            return {"figures": listing.figures_of(result, text)}
        if name == "build_well":
            problems = self.reports.build_well(self._path(word(request, "key")))
            return {"problems": problem_lines(problems, text)}
        if name == "build_field":
            return {"problems": problem_lines(self.reports.build_field(), text)}
        if name == "undo":
            self.wells.undo()
        elif name != "view":
            raise Malformed(name)
        return {}

    def _change(self, name: str, request: Json, text: Text) -> list[str]:
        if name == "rename":
            new_name = words(request, "given").get("name", "")
            listing.rename(self.wells, self._path(word(request, "key")), new_name)
            return []
        if name == "method":
            step, method = word(request, "step"), word(request, "value")
            others = set_method_for_all(self.wells, list(self.paths.values()), step, method)
            return [text("tune.field.own_method", wells=others)] if others else []
        if name == "choose":
            choices.choose(self.wells, word(request, "path"), word(request, "value"), text.language)
            return []
        if name == "volume":
            choices.set_volume(self.wells, words(request, "given"), text.language)
            return []
        if name == "drag":
            return _notes(self._move_limit(request), text)
        parameter, typed = Parameter(word(request, "path")), word(request, "value")
        if key := word(request, "key"):
            zone, language = word(request, "zone") or None, text.language
            return _notes(
                set_in_well(self.wells, self._path(key), parameter, zone, typed, language), text
            )
        paths = list(self.paths.values())
        formation = word(request, "formation")
        code = set_for_all(self.wells, paths, parameter, formation, typed)
        notes = [text(f"tune.field.{code}")] if code else []
        apart = keeping_own_picks(self.wells.readable(paths).values(), parameter, formation)
        if typed and apart:
            notes.append(text("tune.field.own_picks", wells=apart))
        return notes

    def _move_limit(self, request: Json) -> Draft:
        grip, drafts = words(request, "grip"), self._chosen(request)
        key, zone = grip.get("well", ""), grip.get("zone", "")
        hung = hang(drafts, word(request, "datum"))[0] if drafts else {}
        if key not in hung or zone not in drafts[key].settings.zones:
            raise Refusal("stale")
        depth = f"{hung[key].measured(float(field(request, 'y', int | float))):.1f}"
        is_top = grip.get("name") == "top"
        return self.wells.change_well(
            self._path(key),
            lambda editor: move_limit(editor, zone, "top" if is_top else "base", depth),
        )

    def _view(self, request: Json, text: Text, arrays: Arrays) -> Json | None:
        tab = word(request, "tab")
        if tab == "report":
            formations = formations_of(self.wells.readable(self.paths.values()).values())
            return choices.report_form(self.wells.folder, formations, text)
        drafts: Mapping[str, Draft] = {} if tab in ("", "wells") else self._chosen(request)
        if not drafts:
            return None
        if tab == "correlation":
            return correlation(drafts, word(request, "datum"), text, arrays)
        if tab == "plots":
            return many_wells(drafts, words(request, "plot"), text, arrays)
        return parameter_table(drafts, word(request, "path"), text)


def _notes(draft: Draft, text: Text) -> list[str]:
    return [text(note.code, **note.values) for note in draft.notes]
