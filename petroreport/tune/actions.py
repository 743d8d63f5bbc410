"""What the page can ask for, and the answer to each request."""

import math
import threading
from pathlib import Path
from typing import Any

from petroreport.errors import InputError, problem_of
from petroreport.language import Text, text_for
from petroreport.project.field import build_field
from petroreport.project.job import checked_options
from petroreport.steps import STEPS
from petroreport.tune.edits import methods
from petroreport.tune.edits.drags import Grip, apply_drag
from petroreport.tune.edits.settings import Place
from petroreport.tune.edits.tops import move_limit
from petroreport.tune.edits.values import type_value
from petroreport.tune.refusal import Refusal
from petroreport.tune.session import Draft, Edit, Rejected, Session
from petroreport.tune.view.form import asked_fields
from petroreport.tune.view.page import page_view, problem_lines
from petroreport.tune.view.scene import Json, Scene

_COMMANDS = ("undo", "redo", "reset", "save", "reload")


class Malformed(Exception):
    """A request that the page would never send."""


def _field(request: Json, name: str, kind: Any, default: Any = None) -> Any:
    value = request.get(name, default)
    if not isinstance(value, kind) or (isinstance(value, float) and not math.isfinite(value)):
        raise Malformed(name)
    return value


class Actions:
    """Requests are served one at a time, so a build sees the file that the page shows."""

    def __init__(self, path: Path, out: Path, language: str | None) -> None:
        self._options = checked_options(None, None, language, force=False)
        self.session, self._lock = Session(path), threading.Lock()
        well = self.session.saved.result.well
        self.text: Text = text_for(self._options.language or well.report.get("language", "en"))
        self._out, self.report_folder = out, out / well.id

    def answer(self, request: Json) -> bytes:
        """Always with the whole view, so that the page cannot drift from the server."""
        held = {str(name) for name in _field(request, "held", list, [])}
        with self._lock:
            draft, outcome = self._attempt(request)
            scene = self._scene(draft, request)
            message = outcome | {"view": page_view(self.session, draft, scene)}
            return scene.arrays.packed(message, held)

    def finish(self) -> None:
        """Wait for a save or a build that is under way."""
        with self._lock:
            return

    def _scene(self, draft: Draft, request: Json) -> Scene:
        zone = _field(request, "zone", str | None)
        zone = zone if zone in draft.settings.zones else None
        return Scene(draft.settings, self.session.saved.settings, zone, self.text)

    def _attempt(self, request: Json) -> tuple[Draft, Json]:
        session = self.session
        try:
            return self._act(_field(request, "do", str), request)
        except methods.Incomplete as lacking:
            scene = self._scene(session.draft, request)
            title = self.text(f"{lacking.method.text_key}.title")
            fields = asked_fields(scene, lacking.method, lacking.params)
            return session.draft, {"ask": {"title": title, "fields": fields}}
        except Refusal as refusal:
            outcome = {
                "errors": [refusal.sentence(self.text)],
                "outdated": refusal.code == "changed",
            }
            return session.draft, outcome
        except Rejected as rejected:
            errors = problem_lines(rejected.problems, rejected.text, session)
        except InputError as error:
            is_typed = request["do"] not in ("reload", "build")  # so it has no line in the file
            errors = [f"{p.message}. {p.fix}" if is_typed else str(p) for p in error.problems]
        except OSError as error:
            errors = [str(problem_of(error))]
        return session.draft, {"errors": errors}

    def _act(self, name: str, request: Json) -> tuple[Draft, Json]:
        session = self.session
        if name == "view":
            return session.draft, {}
        if _field(request, "revision", int) != session.revision:
            raise Refusal("stale")
        if name == "build":
            return session.draft, self._build()
        if name in _COMMANDS:
            getattr(session, name)()
            notes = [self.text("tune.saved", file=session.path.name)] if name == "save" else []
            return session.draft, {"notes": notes}
        if request.get("preview"):
            return session.preview(self._edit(name, request)), {}
        session.apply(self._edit(name, request))
        notes = [self.text(f"tune.note.{n.code}", **n.values) for n in session.draft.notes]
        return session.draft, {"notes": notes}

    def _edit(self, name: str, request: Json) -> Edit:
        def word(key: str) -> str:
            return str(_field(request, key, str, ""))

        if name == "drag":
            try:
                grip = Grip(**_field(request, "grip", dict))
            except TypeError:
                raise Malformed("grip") from None
            x, y = (float(_field(request, axis, int | float)) for axis in "xy")
            self._place(grip.zone, grip.step or "clay")
            return lambda editor: apply_drag(editor, grip, x, y)
        if name in ("top", "base"):
            self._place(word("of"), "clay")
            edge: Any = name
            return lambda editor: move_limit(editor, word("of"), edge, word("value"))
        place = self._place(_field(request, "zone", str | None), word("step"), word("part"))
        given = {key: str(value) for key, value in _field(request, "given", dict, {}).items()}
        edits: dict[str, Edit] = {
            "type": lambda e: type_value(e, place, word("name"), word("term"), word("value")),
            "method": lambda e: methods.change_method(e, place, word("value"), given),
            "add": lambda e: methods.add_indicator(e, place, word("value")),
            "inherit": lambda e: methods.use_well_settings(e, place),
        }
        if name not in edits:
            raise Malformed(name)
        return edits[name]

    def _place(self, zone: str | None, step: str, part: str = "") -> Place:
        if step not in STEPS or (
            zone is not None and zone not in self.session.draft.settings.zones
        ):
            raise Malformed(step)
        return Place(zone, step, part)

    def _build(self) -> Json:
        self.session.save()
        (outcome,) = build_field([self.session.path], self._out, self._options)
        if outcome.status == "failed":
            raise InputError(*outcome.problems)
        notes = [self.text("tune.built", folder=str(self.report_folder))]
        return {"notes": notes + [str(problem) for problem in outcome.problems], "built": True}
