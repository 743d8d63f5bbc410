"""The routes of `app`: the start page, and under `well/<key>/` the page of each well."""

import os
import re
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from http import HTTPStatus
from pathlib import Path

from petroreport.app.actions import Actions
from petroreport.app.assets import asset, page_html
from petroreport.app.branding import Branding
from petroreport.app.field.listing import put_back, set_aside
from petroreport.app.field.site import FieldSite
from petroreport.app.loopback import BYTES, HTML, Reply, Server
from petroreport.app.protocol import Json, Malformed, field, word
from petroreport.app.questions import KINDS, Question
from petroreport.app.refusal import Refusal, error_lines, problem_lines
from petroreport.app.server import WellSite, download, received
from petroreport.app.uploads import check_upload, plain_name
from petroreport.app.workbench import memory
from petroreport.app.workbench.delivery import Delivery
from petroreport.app.workbench.folder import (
    REPORTS,
    browsed,
    loose_files,
    place_of,
    removed_wells,
    well_files,
    well_row,
)
from petroreport.app.workbench.manual import manual_page
from petroreport.app.workbench.new_well import LEFT_OUT, Drop
from petroreport.messages.errors import InputError, Problem, refuse
from petroreport.messages.language import Text, languages, text_for
from petroreport.project.job import checked_language
from petroreport.views.palette import series

_WELL = re.compile(r"well/(\w+)(?:/(.*))?", re.DOTALL)
_MOST_OPEN = 8  # wells in memory; the unsaved work of others is kept in files


class Workbench:
    def __init__(self, folder: Path | None, language: str | None, stop: Callable[[], None]) -> None:
        self._language = checked_language(language) or memory.recalled().get("language")
        self._stop, self._lock = stop, threading.RLock()
        self._known: dict[str, tuple[Path, Path]] = {}  # each well's file and folder, by key
        self._open: dict[str, WellSite] = {}
        self._folder: Path | None = None
        self._drop: Drop | None = None
        self._delivery: Delivery | None = None
        self.field: FieldSite | None = None
        self._field_lock = threading.Lock()  # its own, so that a well opens while the field builds
        if folder:
            self._choose(folder)

    @property
    def text(self) -> Text:
        return text_for(self._language if self._language in languages() else "en")

    def get(self, name: str, languages: str) -> Reply | None:
        self._language = self._language or _preferred(languages)
        if found := _WELL.fullmatch(name):
            if site := self._well_if_any(found[1]):
                with suppress(OSError):  # a report's file that cannot be read is not found
                    return site.get(found[2] or "", languages)
            # The start page will say what is wrong.
            home = Reply(b"", HTML, status=HTTPStatus.SEE_OTHER, goes_to="../../")
            return None if found[2] else home
        if name == "":
            return Reply(page_html("start.html", self.text, languages=_named_languages()), HTML)
        if name.startswith("manual/"):
            return manual_page(name.removeprefix("manual/"), self.text)
        if name.startswith("reports/") and self.field:
            return download(name, self.field.reports.file(name.removeprefix("reports/")))
        if name == "pulse":
            return Reply.of({})
        return asset(name)

    def act(self, name: str, request: Json) -> Reply | None:
        if found := _WELL.fullmatch(name):
            site = self._well_if_any(found[1])
            return site.act(found[2] or "", request) if site else None
        if name == "field" and self.field:
            with self._field_lock:
                return Reply(self.field.answer(request, self.text), BYTES)
        if name:
            return None
        if request.get("do") == "quit":
            return replace(Reply.of({}), then=self._stop)
        with self._lock:
            outcome = self._attempt(request)
            has_view = "go" not in outcome and "browsed" not in outcome
            return Reply.of(outcome | {"view": self._view()} if has_view else outcome)

    def upload(self, name: str, file: str, size: int, chunks: Iterable[bytes]) -> Reply | None:
        if found := _WELL.fullmatch(name):
            site = self._well_if_any(found[1])
            return site.upload(found[2] or "", file, size, chunks) if site else None
        with self._lock:
            if name == "delivery" and (delivery := self._delivery):
                receive = partial(delivery.receive, file, chunks)
                return received(file, size, self.text, receive, in_folder=True)
            if name or (drop := self._drop) is None:
                return None
            return received(file, size, self.text, lambda: drop.receive(file, chunks))

    def close(self) -> None:
        with self._lock:
            for site in self._open.values():
                site.close()
            self._discard()

    def _well_if_any(self, key: str) -> WellSite | None:
        """None for a well that is unknown, or that can no longer be opened."""
        try:
            return self._well(key)
        except (InputError, Refusal, OSError):
            return None

    def _well(self, key: str) -> WellSite:
        with self._lock:
            if key not in self._known:
                raise Refusal("stale")
            path, folder = self._known[key]
            site = self._open.pop(key, None) or WellSite(
                Actions(path, folder / REPORTS, None, memory.unsaved_work(path), Branding(folder)),
                "../../",
            )
            site.actions.text = self.text
            self._open[key] = site  # put back last, so that the least recently used is first
            if len(self._open) > _MOST_OPEN:
                self._open.pop(next(iter(self._open))).close()
            return site

    def _attempt(self, request: Json) -> Json:
        text = self.text
        try:
            return self._act(word(request, "do"), request)
        except Question as question:
            # The question takes the place of the fix, which speaks of the well file.
            answer: Json = {"question": question.as_field(text)}
            if question.problems:
                answer["errors"] = problem_lines(_unplaced(question.problems), text, with_fix=False)
            return answer
        except (Refusal, InputError, OSError) as error:
            if isinstance(error, InputError) and request["do"] != "open":  # of dropped files
                return {"errors": problem_lines(_unplaced(error.problems), text)}
            return {"errors": error_lines(error, text)}

    def _act(self, name: str, request: Json) -> Json:
        if name == "language" and word(request, "value") in languages():
            self._language = word(request, "value")
            memory.remember(language=self._language)
            return {"go": "./"}
        if name == "browse":
            return {"browsed": browsed(self._browsed(word(request, "path"), word(request, "new")))}
        if name == "open":
            self._well(word(request, "key"))
            return {"go": f"well/{word(request, 'key')}/"}
        if name == "folder":
            self._choose(Path(word(request, "path")))
        elif name == "make" and self._folder and self._drop:
            return self._make(request, self._folder, self._drop)
        elif name == "deliver" and self._folder and self._drop and self._delivery:
            notes_on_new_wells = self._delivery.unpack(self._drop, self.text)
            if notes_on_new_wells or request.get("stays"):
                return notes_on_new_wells or {}
            return self._make(request, self._folder, self._drop)
        elif name in ("remove", "put_back") and self._folder:
            return self._set_aside(word(request, "key"), self._folder, is_back=name == "put_back")
        elif name == "demo" and self._folder and self._drop:
            return self._go_to(self._drop.make_demo(), self._folder)
        elif name == "discard":
            self._discard()
        elif name != "view":
            raise Malformed(name)
        return {}

    def _discard(self) -> None:
        if self._drop:
            self._drop.discard()
        if self._delivery:
            self._delivery.discard()

    def _set_aside(self, key: str, folder: Path, *, is_back: bool) -> Json:
        """A removed well keeps its files, and its unsaved changes."""
        paths = removed_wells(folder) if is_back else well_files(folder)
        path = next((path for path in paths if memory.key_of(path) == key), None)
        if path is None:
            raise Refusal("stale")
        if is_back:
            put_back(path)
            return {}
        if site := self._open.pop(key, None):
            site.close()
        set_aside(path)
        return {"notes": [self.text("tune.field.removed", well=place_of(path, folder))]}

    def _make(self, request: Json, folder: Path, drop: Drop) -> Json:
        asked_for = set(map(str, field(request, "loose", list, [])))
        for loose in asked_for.intersection(loose_files(folder, set())):
            check_upload(loose, (folder / loose).stat().st_size)
            drop.receive(loose, [(folder / loose).read_bytes()])
        if "name" in request:
            drop.answer(*(word(request, key) for key in ("file", "name", "value")))
        made = drop.make_wells(self.text.language)
        if len(made) > 1:
            return {"notes": [self.text("tune.made", wells=[path.parent.name for path in made])]}
        return self._go_to(made[0], folder)

    def _go_to(self, path: Path, folder: Path) -> Json:
        key = memory.key_of(path)
        self._known[key] = path, folder
        # If the first pass could not get as far as pay, a curve has to be chosen first.
        is_whole = self._well(key).actions.session.draft.result.has("PAY")
        return {"go": f"well/{key}/" + ("" if is_whole else "#data")}

    def _choose(self, folder: Path) -> None:
        _check_folder(folder)
        self._discard()
        self._folder = folder.resolve()
        self._drop, self._delivery = Drop(self._folder), Delivery(self._folder)
        self.field = FieldSite(self._folder, self._folder / REPORTS)
        memory.remember(folder=str(self._folder))

    def _browsed(self, typed: str, new: str) -> Path:
        documents = Path.home() / "Documents"
        usual = self._folder or (documents if documents.is_dir() else Path.home())
        folder = Path(typed.strip().strip('"')).expanduser() if typed.strip() else usual
        _check_folder(folder)
        if new.strip():
            folder = folder / plain_name(new)
            folder.mkdir(exist_ok=True)
        return folder.resolve()

    def _view(self) -> Json:
        folder, text, used = self._folder, self.text, set[Path]()
        if folder is None or self._drop is None or self.field is None:
            return {"folder": None}
        paths = list(well_files(folder))
        self._known |= {memory.key_of(path): (path, folder) for path in paths}
        self.field.paths = {memory.key_of(path): path for path in paths}
        rows = [well_row(path, folder, text, used) for path in paths]
        for index, row in enumerate(rows):
            row |= {"stateWords": text(f"tune.state.{row['state']}"), "colour": series(index)[0]}
        return {
            "folder": str(folder),
            "wells": rows,
            "removed": [[memory.key_of(x), place_of(x, folder)] for x in removed_wells(folder)],
            "loose": loose_files(folder, used),
            "dropped": list(self._drop.kinds.items()),
            "kinds": [[kind, text(f"tune.kind.{kind}")] for kind in (*KINDS, LEFT_OUT)],
        }


def _check_folder(folder: Path) -> None:
    if not os.path.isdir(folder):  # noqa: PTH112 (Path.is_dir raises on a very long name)
        raise refuse(None, "no_such_folder", folder=folder)


def _unplaced(problems: Iterable[Problem]) -> Iterator[Problem]:
    """The user has not seen the well file that was tried, so its lines would mean nothing."""
    for problem in problems:
        is_in_well_file = problem.where and problem.where.file.name == "well.yaml"
        yield replace(problem, where=None) if is_in_well_file else problem


def _preferred(accepted: str) -> str | None:
    """The first of the browser's languages that we have."""
    offered = re.findall(r"(?:^|,)\s*([a-z]{2})", accepted)
    return next((language for language in offered if language in languages()), None)


def _named_languages() -> list[tuple[str, str]]:
    return [(language, text_for(language)(f"tune.option.{language}")) for language in languages()]


class AppServer(Server):
    def __init__(self, folder: Path | None, language: str | None = None, port: int = 0) -> None:
        super().__init__(Workbench(folder, language, self.shutdown), port)
