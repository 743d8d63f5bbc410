"""The saved well file, the drafts that follow from it, and the way back."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from petroreport.app.disk import OnDisk
from petroreport.app.edits.editor import Editor, branch, get, key_in, put
from petroreport.app.edits.replay import replayed
from petroreport.app.edits.rewrite import rewritten, tree_of
from petroreport.app.edits.settings import Settings
from petroreport.app.edits.tops import check_bounds
from petroreport.app.reading import Reader, zone_limits
from petroreport.app.refusal import Refusal, problem_lines
from petroreport.app.unsaved import UnsavedWork
from petroreport.engine.checkpoints import Checkpoints
from petroreport.engine.loading import revise_well, well_file_in
from petroreport.engine.run import interpret_again, interpret_well
from petroreport.inputs.well import Well
from petroreport.messages.errors import InputError, Problem, Where, problem_of, refuse
from petroreport.messages.language import Text
from petroreport.messages.notices import Notice
from petroreport.results.interpretation import Interpretation
from petroreport.wellfile.naming import YAML_SUFFIXES

_TRIAL_RUNS = "10"  # enough to find out whether the Monte Carlo settings still apply
_MOST_UNDO = 500

Edit = Callable[[Editor], None]


@dataclass(frozen=True)
class Draft:
    """A text for the well file, and what `build` would compute from it."""

    text: str
    result: Interpretation
    settings: Settings
    obstacles: tuple[Problem, ...] = ()  # what would stop a build of the other cases
    notes: tuple[Notice, ...] = ()

    @classmethod
    def of(cls, text: str, well: Well, checkpoints: Checkpoints) -> "Draft":
        result = interpret_again(well, checkpoints)
        return cls(text, result, Settings(result))

    def checked(self) -> "Draft":
        """With its obstacles, which takes a run of every case and a few Monte Carlo draws."""
        well = self.result.well
        try:
            if "uncertainty" in well.file.settings:
                tree = tree_of(self.text)
                put(branch(tree, key_in(tree, "uncertainty")), "runs", _TRIAL_RUNS)
                interpret_well(revise_well(well, rewritten(self.text, tree)))
            elif well.cases:
                interpret_well(well)
        except InputError as error:
            return replace(self, obstacles=error.problems)
        return replace(self, obstacles=())


class Rejected(Exception):
    """The engine refused a text. The lines of `problems` are those of `text`."""

    def __init__(self, text: str, problems: tuple[Problem, ...]) -> None:
        super().__init__(*problems)
        self.text, self.problems = text, problems


def _note(code: str, **values: object) -> Notice:
    return Notice(f"tune.note.{code}", values, "note")


class Session:
    """`revision` counts the changes, so that a page that is behind cannot act on what it lacks.

    With `unsaved`, changes that were not saved outlive the program.
    """

    def __init__(self, path: Path, unsaved: UnsavedWork | None = None) -> None:
        self.path = (well_file_in(path) or path) if path.is_dir() else path
        if self.path.is_file() and self.path.suffix.lower() not in YAML_SUFFIXES:
            raise refuse(path, "tune_needs_well_file", path=str(path))
        self.revision, self._unsaved = 0, unsaved
        self.news: list[Notice] = []  # what happened unasked, kept for the next answer to the page
        self._checkpoints = Checkpoints()
        self._load()
        if unsaved:
            self._recover(unsaved)

    def reload(self) -> None:
        """Start again from the files on disk."""
        self._load()
        self.keep_unsaved()

    def _load(self) -> None:
        if not self.path.is_file():
            raise refuse(self.path, "no_such_well_file")
        disk = OnDisk.read(self.path)
        reader = Reader(self.path, disk.text)
        self._start_from(disk.text, reader.first)
        self.disk, self.reader = disk.watching(_named_files(self.saved)), reader
        self.past: list[str] = []
        self.future: list[str] = []
        self.behind: tuple[Problem, ...] = ()  # why the files on disk could not be followed
        self.revision += 1

    def _start_from(self, text: str, well: Well) -> None:
        draft = Draft.of(text, well, self._checkpoints).checked()
        self.saved = self.draft = self._previewed = draft

    def follow_disk(self) -> Path | None:
        """Read what has changed on disk and make the unsaved changes again. Gives the file.

        If that cannot be done, everything stays as it is, to be tried at the next request.
        """
        if (changed := self.disk.changed_file()) is None:
            self.behind = ()
            return None
        before, old, ours = dict(vars(self)), self.saved.text, self.draft.text
        try:
            self._load()
            clashes = self._replay(old, ours)
        except (InputError, Rejected, OSError, Refusal) as error:
            vars(self).update(before)
            if isinstance(error, OSError):
                self.behind = (problem_of(error),)
            else:
                self.behind = () if isinstance(error, Refusal) else error.problems
            return None
        self.news += [
            _note("replayed" if self.is_dirty else "reloaded", file=changed.name),
            *clashes,
        ]
        return changed

    def follow_steps(self) -> None:
        """After steps were changed in a file that this one extends. No log is read again."""
        text, before = self.saved.text, self.saved.result.well
        self._start_from(text, self.reader.well(text, before, text, exact=True))
        self.disk = self.disk.watching(_named_files(self.saved))

    def _replay(self, old: str, ours: str) -> list[Notice]:
        """Make the changes that turned `old` into `ours` on the present draft."""
        if ours == old:
            return []
        old_tree, present = tree_of(old), tree_of(self.draft.text)
        if get(old_tree, "depth_unit") != get(present, "depth_unit"):
            raise Refusal("stale")  # a depth that was typed would now mean another
        clashes: list[str] = []
        merged = replayed(old_tree, tree_of(ours), present, clashes)
        if clashes and self.is_dirty:
            raise Refusal("stale")  # the value that would give way is in no file
        self._advance(self._draft_of(rewritten(self.saved.text, merged), exact=True).checked())
        return [_note("clashed", names=clashes)] if clashes else []

    def _recover(self, unsaved: UnsavedWork) -> None:
        """Take over the unsaved changes of every app that has had this well open."""
        notes = []
        for file in unsaved.files():
            with suppress(OSError):  # the file stays, for the next time
                try:
                    old, ours = json.loads(file.read_bytes())
                    notes += self._replay(old, ours)
                except (ValueError, TypeError, InputError, Rejected, Refusal):
                    notes.append(_note("not_recovered", file=str(unsaved.set_aside(file))))
                else:
                    unsaved.keep(self.saved.text, self.draft.text)
                    file.unlink()
        if self.is_dirty:
            self.news.append(_note("recovered"))
        self.news += notes

    def keep_unsaved(self) -> None:
        if self._unsaved:
            with suppress(OSError):  # the work is still in memory, and Save reports its own faults
                self._unsaved.keep(self.saved.text, self.draft.text)

    def lines_about(self, problems: Iterable[Problem], source: str, text: Text) -> list[str]:
        """The faults of the text `source`. A line is named only if the saved file has it too."""
        placed = [
            replace(problem, where=self._in_saved_file(problem.where, source))
            for problem in problems
        ]
        return problem_lines(placed, text)

    def _in_saved_file(self, where: Where | None, source: str) -> Where | None:
        if where is None or where.file != self.path:
            return where
        lines, saved = source.split("\n"), self.saved.text.split("\n")
        if not where.line or where.line > len(lines):
            return None
        line = lines[where.line - 1]
        if line and saved.count(line) == 1:
            return Where(self.path, saved.index(line) + 1)
        return None

    @property
    def is_dirty(self) -> bool:
        return self.draft.text != self.saved.text

    def preview(self, edit: Edit) -> Draft:
        """What an edit would give, for the moments while a handle is held."""
        self._previewed = self._edited(edit, exact=False)
        return self._previewed

    def apply(self, edit: Edit) -> None:
        self._advance(self._edited(edit, exact=True))

    def undo(self) -> None:
        self._step(self.past, self.future)

    def redo(self) -> None:
        self._step(self.future, self.past)

    def reset(self) -> None:
        self._advance(replace(self.saved, notes=()))

    def save(self) -> None:
        self.disk.check_unchanged()
        if self.is_dirty:
            if obstacles := self.draft.checked().obstacles:
                raise Rejected(self.draft.text, obstacles)
            self.disk = self.disk.saved_as(self.draft.text).watching(_named_files(self.draft))
            self.saved = self.draft
            self.revision += 1
            self.keep_unsaved()

    def _advance(self, draft: Draft) -> None:
        if draft.text != self.draft.text:
            self.past, self.future = [*self.past[-_MOST_UNDO:], self.draft.text], []
        self.draft = draft
        self.revision += 1
        self.keep_unsaved()

    def _step(self, source: list[str], target: list[str]) -> None:
        if source:
            draft = self._draft_of(source[-1], exact=True).checked()
            source.pop()
            target.append(self.draft.text)
            self.draft = draft
            self.revision += 1
            self.keep_unsaved()

    def _edited(self, edit: Edit, *, exact: bool) -> Draft:
        editor = Editor(self.draft.text, self.draft.settings)
        edit(editor)
        # From the saved text, so that a value that is put back leaves no trace.
        draft = self._draft_of(rewritten(self.saved.text, editor.tree), exact=exact)
        if editor.bounds is not None:
            check_bounds(draft.result.well, editor.bounds)
        draft = replace(draft, notes=tuple(editor.notes), obstacles=self.draft.obstacles)
        if exact and (editor.reshaped or draft.obstacles):
            draft = draft.checked()
        if editor.must_build and draft.obstacles:
            raise Rejected(draft.text, draft.obstacles)
        return draft

    def _draft_of(self, text: str, *, exact: bool) -> Draft:
        before, seen = self.draft.result.well, self._previewed
        # A handle is mostly dropped where it was last previewed.
        is_seen = text == seen.text and seen.result.well.data is before.data
        if is_seen and zone_limits(seen.result.well) == zone_limits(before):
            return seen
        try:
            well = self.reader.well(text, before, self.draft.text, exact=exact)
            if is_seen and well.data is before.data:
                return seen
            return Draft.of(text, well, self._checkpoints)
        except InputError as error:
            raise Rejected(text, error.problems) from None


def _named_files(draft: Draft) -> list[Path]:
    return [source.path for source in draft.result.well.file.named_files]
