"""The saved wells of a folder, interpreted, and the changes that are made to their files."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from petroreport.app.disk import OnDisk
from petroreport.app.edits.rewrite import rewritten, tree_of
from petroreport.app.edits.yaml_text import Tree
from petroreport.app.refusal import Refusal
from petroreport.app.session import Draft, Edit, Rejected, Session
from petroreport.app.uploads import numbered
from petroreport.messages.errors import InputError

_MOST_IN_MEMORY = 40
_NEW_SHARED_FILE = "# What the wells share. Each well file extends this one.\nformat: 1\n"


class _Written(NamedTuple):
    path: Path
    before: str
    after: str


class Wells:
    """A change is saved at once, and can be undone.

    A well's own page follows the disk, and makes its unsaved changes again on top.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._sessions: dict[Path, Session] = {}
        self._changes: list[list[_Written]] = []

    def _session(self, path: Path) -> Session:
        session = self._sessions.pop(path, None) or Session(path)
        session.follow_disk()
        if session.behind:
            raise InputError(*session.behind)
        self._sessions[path] = session  # put back last, so that the least recently used is first
        if len(self._sessions) > _MOST_IN_MEMORY:
            del self._sessions[next(iter(self._sessions))]
        return session

    def draft(self, path: Path) -> Draft:
        return self._session(path).saved

    def readable(self, paths: Iterable[Path]) -> dict[Path, Draft]:
        """The list of wells says what is wrong with the others."""
        drafts = {}
        for path in paths:
            with suppress(InputError, OSError):
                drafts[path] = self.draft(path)
        return drafts

    @property
    def can_undo(self) -> bool:
        return bool(self._changes)

    @contextmanager
    def one_change(self) -> Iterator[None]:
        """What is written inside is undone together, and at once if any of it is refused."""
        self._changes.append([])
        try:
            yield
        except Exception:
            self.undo()
            raise
        if not self._changes[-1]:
            self._changes.pop()

    def undo(self) -> None:
        """A file that has been edited since is left alone."""
        written = self._changes.pop() if self._changes else []
        for path, after in {one.path: one.after for one in written}.items():
            if OnDisk.read(path).text != after:
                raise Refusal("edited_since", file=path.name)
        for path, before, _ in reversed(written):
            OnDisk.read(path).saved_as(before)

    def change_well(self, path: Path, edit: Edit) -> Draft:
        session = self._session(path)
        before = session.saved.text
        try:
            session.apply(edit)
            session.save()
        finally:
            if session.is_dirty:
                session.reset()
        if session.saved.text != before:
            self._changes[-1].append(_Written(path, before, session.saved.text))
        return session.saved

    def change_shared(
        self, file: Path, edit: Callable[[Tree], None], wells: Sequence[Path]
    ) -> None:
        """Of a file that wells extend. Every one of `wells` that ran before must still run."""
        running = {path: self._session(path) for path in self.readable(wells)}
        disk = OnDisk.read(file)
        tree = tree_of(disk.text)
        edit(tree)
        if (text := rewritten(disk.text, tree)) == disk.text:
            return
        disk.saved_as(text)
        self._changes[-1].append(_Written(file, disk.text, text))
        for session in running.values():
            was_sound = not session.saved.obstacles
            session.follow_steps()
            if was_sound and session.saved.obstacles:
                raise Rejected(session.saved.text, session.saved.obstacles)

    def share_a_file(self, wells: Sequence[Path]) -> Path:
        """For wells that extend nothing yet."""
        places = (self.folder / name for name in numbered("common", ".yaml"))
        file = next(place for place in places if not place.exists() or _is_unused(place))
        file.write_text(_NEW_SHARED_FILE, encoding="utf-8")
        for path in self.readable(wells):
            self.change_well(path, _extending(path_from(path, file)))
        return file


def _is_unused(file: Path) -> bool:
    """It was made for a change that was then refused or undone."""
    return file.read_text("utf-8", "replace") == _NEW_SHARED_FILE


def _extending(name: str) -> Edit:
    return lambda editor: editor.tree.update(extends=name)


def path_from(well_file: Path, file: Path) -> str:
    return Path(os.path.relpath(file, well_file.parent)).as_posix()


def shared_file(drafts: Iterable[Draft]) -> Path | None:
    """The file that most of the wells extend."""
    parents = Counter(x.path.resolve() for d in drafts for x in d.result.well.file.extended[:1])
    return parents.most_common(1)[0][0] if parents else None


def formations_of(drafts: Iterable[Draft]) -> list[str]:
    """The names of the logged zones, from the top down. A well's new one follows its neighbour."""
    names: list[str] = []
    for draft in drafts:
        place = 0
        for name in (one.zone.names[0] for one in draft.settings.logged):
            if name not in names:
                names.insert(place, name)
            place = max(place, names.index(name) + 1)  # one met again does not lead back up
    return names
