"""What the page of one well can ask for, and the answer to each request."""

import threading
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from petroreport.app.branding import Branding
from petroreport.app.edits import keys, methods
from petroreport.app.edits.editor import Editor, label_of
from petroreport.app.edits.settings import Place
from petroreport.app.protocol import Json, Malformed, field, word, words
from petroreport.app.questions import (
    KINDS,
    Form,
    Question,
    ask_if_another_well,
    entry_for,
    question_about,
)
from petroreport.app.refusal import Refusal, error_lines, problem_lines
from petroreport.app.reports import DOWNLOADS, Reports
from petroreport.app.requests import CHANGES, Change
from petroreport.app.session import Draft, Edit, Rejected, Session
from petroreport.app.tasks import arrangement
from petroreport.app.tasks.comparisons import FORMS
from petroreport.app.tasks.revisions import archive_of
from petroreport.app.unsaved import UnsavedWork
from petroreport.app.uploads import plain_name, store
from petroreport.app.view.display import Display
from petroreport.app.view.form_rows import asked_fields
from petroreport.app.view.page import doubts_view, page_view
from petroreport.app.view.scene import Arrays, Overtaken, Scene
from petroreport.app.view.stages import EVERYTHING
from petroreport.app.view.table import defaults_that_moved, others_that_moved
from petroreport.document.cover import read_logo
from petroreport.inputs.scal.kinds import key_for_table
from petroreport.installation.provenance import file_sha256
from petroreport.messages.errors import InputError, Where
from petroreport.messages.language import Text, text_for
from petroreport.messages.notices import Notice
from petroreport.project.archive import write_archive
from petroreport.project.job import checked_options
from petroreport.wellfile.reader import Source

_COMMANDS = ("undo", "redo", "reset", "reload")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg")


def _place_in(request: Json) -> Place:
    return Place(request.get("zone") or None, word(request, "step"), word(request, "part"))


def _ending(kind: str, name: str) -> str:
    """Of a download: `.pdf`, or `-log.pdf` where the suffix alone does not tell its kind."""
    return f".{kind}" if name.endswith(f".{kind}") else f"-{name}"


class Actions:
    """Requests are served one at a time, so a build sees the file that the page shows.

    `language` is that of the page and of the reports; by default, the well file's.
    """

    def __init__(
        self,
        path: Path,
        out: Path,
        language: str | None,
        unsaved: UnsavedWork | None = None,
        branding: Branding | None = None,
    ) -> None:
        options = checked_options(None, None, language, force=False)
        self.session, self._lock = Session(path, unsaved), threading.Lock()
        well = self.session.saved.result.well
        self.text: Text = text_for(options.language or well.report.get("language", "en"))
        self.reports, self._branding = Reports(self.session.path, out, options), branding
        self._display, self._latest = Display(), Json()
        self._dropped: list[Path] = []
        self._copies: dict[Path, str] = {}  # the dropped files that we made, and their SHA-256

    def answer(self, request: Json) -> bytes:
        """With the whole view, so that the page cannot drift from the server.

        A drag may ask for `figuresFirst`, and then for the rest of the view once it has drawn them.
        """
        held = {str(name) for name in field(request, "held", list, [])}
        self._latest = request
        with self._lock, suppress(Overtaken):
            draft, outcome = self._attempt(request)
            figures_first = bool(request.get("figuresFirst")) and "errors" not in outcome
            scene = self._scene(draft, request, is_dragged=figures_first)
            view = page_view(self.session, draft, scene, field(request, "panel", str | None))
            if not figures_first:
                view |= doubts_view(scene)
            file = draft.result.well.file
            view["canBrand"] = bool(
                view["report"] and self._branding and self._branding.differs_from(file)
            )
            if not request.get("preview"):
                outcome["notes"] = self._in_words(self.session.news) + outcome.get("notes", [])
                self.session.news = []
            return scene.arrays.packed(outcome | {"view": view}, held)
        return Arrays().packed({"errors": []}, held)

    def receive(self, name: str, chunks: Iterable[bytes]) -> str:
        path, is_new = store(self.session.path.parent, name, chunks)
        if path not in self._dropped:
            self._dropped.append(path)
        if is_new:
            self._copies[path] = file_sha256(path)
        return path.name

    def finish(self) -> None:
        """Wait for a save or a build that is under way, and remove copies that were not used.

        A copy that was edited since it was dropped is the user's work, and stays.
        """
        with self._lock, suppress(OSError):
            session = self.session
            session.keep_unsaved()
            on_disk = session.path.read_text("utf-8", "replace")
            texts = session.draft.text + session.saved.text + on_disk
            for path, digest in self._copies.items():
                if path.name not in texts and path.is_file() and file_sha256(path) == digest:
                    path.unlink()

    def _scene(self, draft: Draft, request: Json, *, is_dragged: bool = False) -> Scene:
        zone = field(request, "zone", str | None)
        if request.get("do") == "describe_zone" and zone not in draft.settings.zones:
            zone = words(request, "given").get("name")
        zone = zone if zone in draft.settings.zones else None
        held_step, is_preview = None, bool(request.get("preview"))
        if is_preview or is_dragged:
            held_step = word(field(request, "grip", dict, {}), "step")
        saved = self.session.saved.settings
        # A preview is given up as soon as a later request arrives.
        arrays = Arrays(is_wanted=lambda: not is_preview or self._latest is request)
        stage = word(request, "stage")
        return Scene(
            draft.settings, saved, zone, self.text, self._display, held_step, arrays, stage
        )

    def _in_words(self, notes: Iterable[Notice]) -> list[str]:
        """The page's own notes have a text key for their code; the others are the engine's."""
        text = self.text
        return [
            text(note.code, **note.values) if note.code in text else text.notice(note)
            for note in notes
        ]

    def _attempt(self, request: Json) -> tuple[Draft, Json]:
        session, text = self.session, self.text
        try:
            return self._act(field(request, "do", str), request)
        except methods.Incomplete as lacking:
            scene = self._scene(session.draft, request)
            title = text(f"{lacking.method.text_key}.title")
            note = lacking.why or text("tune.page.needs")
            fields = asked_fields(scene, lacking.method, lacking.params)
            return session.draft, {"ask": {"title": title, "note": note, "fields": fields}}
        except Form as form:
            asked: Json = {"title": form.title, "note": form.note, "fields": form.fields}
            return session.draft, {"ask": asked}
        except Question as question:
            asked = {"title": question.file, "fields": [question.as_field(text)]}
            return session.draft, {"ask": asked}
        except Refusal as refusal:
            outdated = refusal.code in ("changed", "look_again")
            return session.draft, {"errors": error_lines(refusal, text), "outdated": outdated}
        except Rejected as rejected:
            errors = session.lines_about(rejected.problems, rejected.text, text)
        except InputError as error:
            problems = list(error.problems)
            if request["do"] not in ("reload", "build"):  # typed on the page, it is in no file
                problems = [replace(problem, where=None) for problem in problems]
            errors = problem_lines(problems, text)
        except OSError as error:
            errors = error_lines(error, text)
        return session.draft, {"errors": errors}

    def _act(self, name: str, request: Json) -> tuple[Draft, Json]:
        session, is_preview = self.session, bool(request.get("preview"))
        if name not in ("view", "show") and field(request, "revision", int) != session.revision:
            raise Refusal("stale")
        moved = None if is_preview or name == "reload" else session.follow_disk()
        if name in ("save", "build", "issue"):
            if moved and session.is_dirty:  # its numbers have not been seen yet
                raise Refusal("look_again", file=moved.name)
            if name == "issue":
                return self._issue(request)
            return self._save(word(request, "format") if name == "build" else None)
        if name == "show":
            self._display.change(request)
        elif name in _COMMANDS:
            getattr(session, name)()
        elif name != "view":
            if is_preview:
                return session.preview(self._edit(name, request)), {}
            return self._apply(name, request)
        return session.draft, {}

    def _apply(self, name: str, request: Json) -> tuple[Draft, Json]:
        session, before = self.session, self.session.draft
        try:
            session.apply(self._edit(name, request))
        except Rejected as rejected:
            raise self._question(name, request, rejected) or rejected from None
        if session.draft.result.well.data is not before.result.well.data and name != "drag":
            self._display.held.clear()
        if name == "arrange":
            self._display.hand_over_tracks(EVERYTHING)
        if (name, request.get("name")) == ("set", "language"):
            self.reports.options = replace(self.reports.options, language=None)
        notes = self._in_words(session.draft.notes)
        if name == "method":
            notes += self._moved_by_method(before, request)
        if (zone := request.get("zone")) and name in ("drag", "type", "method"):
            others = others_that_moved(before.settings, session.draft.settings, zone)
            if others:
                notes.append(self.text("tune.note.others_moved", zones=others))
        return session.draft, {"notes": notes}

    def _moved_by_method(self, before: Draft, request: Json) -> list[str]:
        place, typed = _place_in(request), words(request, "given")
        earlier = (before.settings, self.session.saved.settings)
        moved = defaults_that_moved(earlier, self.session.draft.settings, place, self.text)
        return [
            self.text("tune.note.default_moved", name=label_of(place.step, name), was=was, now=now)
            for name, was, now in moved
            if not typed.get(name)
        ]

    def _question(self, name: str, request: Json, rejected: Rejected) -> Exception | None:
        """What to ask, where an answer might mend the refusal."""
        given, session = words(request, "given"), self.session
        if name == "attach":
            named = [source.path for source in session.draft.result.well.file.named_files]
            question = question_about(rejected.problems, [*self._dropped, *named])
            return question if question and question.name not in given else None
        if name == "method":
            reasons = session.lines_about(rejected.problems, rejected.text, self.text)
            settings, place = session.draft.settings, _place_in(request)
            return methods.to_ask_for(settings, place, word(request, "value"), given, reasons)
        return None

    def _edit(self, name: str, request: Json) -> Edit:
        own: dict[str, Change] = {
            "attach": self._attach,
            "brand": self._brand,
            "arrange": self._arrange,
            "print_plot": self._print_plot,
        }
        change = CHANGES.get(name) or own.get(name)
        if change is None:
            raise Malformed(name)

        def edit(editor: Editor) -> None:
            editor.language = self.text.language
            change(editor, request)

        return edit

    def _attach(self, editor: Editor, request: Json) -> None:
        path, given = self.session.path.parent / word(request, "file"), words(request, "given")
        if (key := word(request, "kind")) in FORMS:
            FORMS[key](editor, self._source(editor, key, path), given)
            return
        if path not in self._dropped:
            raise Malformed("file")
        if word(request, "kind") == "logo" or path.suffix.lower() in _PICTURES:
            read_logo(Source(path, path.name, Where(path)))
            keys.name_file(editor, "logo", path.name)
            return
        if (kind := given.get("kind") or key_for_table(path)) not in KINDS:
            raise Question(path.name, "kind", KINDS)
        if kind == "logs":
            ask_if_another_well(path, editor.settings.well.file.logs, given)
        keys.name_file(editor, kind, entry_for(path, kind, given))
        if depth := given.get("depth"):
            keys.choose_curve(editor, "depth", "name", depth)
        editor.note("attached", file=path.name, kind=self.text(f"tune.kind.{kind}"))

    def _source(self, editor: Editor, key: str, path: Path) -> Source:
        """A table that the well has under that key, one of its log files, or a dropped file."""
        file = editor.settings.well.file
        known = [file.sources[key], *file.logs] if key in file.sources else file.logs
        is_dropped = path in self._dropped
        for source in known:
            if source.path == path or (source.path.name == path.name and not is_dropped):
                return source
        if not is_dropped:
            raise Malformed("file")
        return Source(path, path.name, Where(path))

    def _arrange(self, editor: Editor, request: Json) -> None:
        self._display.change(request)
        arrangement.print_tracks(editor, self._scene(self.session.draft, request), request)

    def _print_plot(self, editor: Editor, request: Json) -> None:
        arrangement.print_plot(editor, self._scene(self.session.draft, request))

    def _issue(self, request: Json) -> tuple[Draft, Json]:
        self._apply("issue", request)
        self._save(None)
        well = self.session.saved.result.well
        target = archive_of(well, well.report["revision"])
        outcome = write_archive(self.session.path, target, self.reports.options)
        note = self.text("tune.issued", revision=well.report["revision"], file=str(target))
        return self.session.draft, {"notes": [note, *problem_lines(outcome.problems, self.text)]}

    def _brand(self, editor: Editor, request: Json) -> None:
        branding = self._branding.copied_to(self.session.path.parent) if self._branding else {}
        for name, value in branding.items():
            keys.set_in(editor.tree, ("report", name), value)

    def _save(self, build: str | None) -> tuple[Draft, Json]:
        session, before = self.session, self.session.saved
        if build and build not in DOWNLOADS:
            raise Malformed(build)
        session.save()
        if self._branding:
            self._branding.remember(before.result.well.file, session.saved.result.well.file)
        if build is None:
            return session.draft, {"notes": [self.text("tune.saved", file=session.path.name)]}
        outcome, name = self.reports.build(build), DOWNLOADS.get(build)
        notes = [] if build == "zip" else [self.text("tune.built", folder=str(self.reports.folder))]
        notes += [note.in_language(self.text.language) for note in outcome.notes]
        well = plain_name(session.draft.result.well.name.replace("/", "-"))
        return session.draft, {
            "notes": notes + problem_lines(outcome.problems, self.text),
            "built": build != "zip",
            "download": name and {"from": f"report/{name}", "as": well + _ending(build, name)},
        }
