"""The saved well file, the drafts that follow from it, and the way back."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from petroreport.engine.loading import load_well, revise_well, well_file_in
from petroreport.engine.run import interpret_case, interpret_well
from petroreport.errors import InputError, Problem, refuse
from petroreport.inputs.load import read_data
from petroreport.inputs.logs.logset import KeptLogs
from petroreport.inputs.well import Well
from petroreport.inputs.zones import assemble
from petroreport.notices import Notice
from petroreport.results.interpretation import Interpretation
from petroreport.tune.disk import OnDisk
from petroreport.tune.edits.editor import Editor, branch, key_in, put
from petroreport.tune.edits.rewrite import rewritten, tree_of
from petroreport.tune.edits.settings import Settings
from petroreport.tune.edits.tops import check_bounds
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
    def of(cls, text: str, well: Well) -> "Draft":
        result = interpret_case(well)
        return cls(text, result, Settings(result))

    def checked(self) -> "Draft":
        """With its obstacles, which takes a run of every case and a few Monte Carlo draws."""
        well, tree = self.result.well, tree_of(self.text)
        try:
            if "uncertainty" in well.file.settings:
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


def _limits(well: Well) -> list[tuple[float, float]]:
    return [(zone.top, zone.base) for zone in well.zones]


class Session:
    """`revision` counts the changes, so that a page that is behind cannot act on what it lacks."""

    def __init__(self, path: Path) -> None:
        self.path = (well_file_in(path) or path) if path.is_dir() else path
        if self.path.is_file() and self.path.suffix.lower() not in YAML_SUFFIXES:
            fix = f"Make one with 'petroreport init {path}', then tune that."
            raise refuse(path, "tune needs a well file to save into, and this is a log file", fix)
        self.revision = 0
        self.reload()

    def reload(self) -> None:
        """Start again from the files on disk."""
        logs = KeptLogs()
        well = load_well(self.path, read=logs)
        disk = OnDisk.read(self.path).watching(source.path for source in well.file.named_files)
        self.saved = self.draft = Draft.of(disk.text, revise_well(well, disk.text)).checked()
        self._disk, self._logs, self._previewed = disk, logs, self.draft
        # A log file's tops are not read again once tops are typed, and undo needs them.
        self._tops = well.data.tops
        self.past: list[str] = []
        self.future: list[str] = []
        self.revision += 1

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
        self._disk.check_unchanged()
        if self.is_dirty:
            if obstacles := self.draft.checked().obstacles:
                raise Rejected(self.draft.text, obstacles)
            self._disk = self._disk.saved_as(self.draft.text)
            self.saved = self.draft
            self.revision += 1

    def _advance(self, draft: Draft) -> None:
        if draft.text != self.draft.text:
            self.past, self.future = [*self.past[-_MOST_UNDO:], self.draft.text], []
        self.draft = draft
        self.revision += 1

    def _step(self, source: list[str], target: list[str]) -> None:
        if source:
            draft = self._draft_of(source[-1], exact=True).checked()
            source.pop()
            target.append(self.draft.text)
            self.draft = draft
            self.revision += 1

    def _edited(self, edit: Edit, *, exact: bool) -> Draft:
        editor = Editor(self.draft.text, self.draft.settings)
        edit(editor)
        # From the saved text, so that a value that is put back leaves no trace.
        draft = self._draft_of(rewritten(self.saved.text, editor.tree), exact=exact)
        if editor.bounds:
            check_bounds(draft.result.well, editor.bounds)
        draft = replace(draft, notes=tuple(editor.notes), obstacles=self.draft.obstacles)
        return draft.checked() if exact and (editor.reshaped or draft.obstacles) else draft

    def _draft_of(self, text: str, *, exact: bool) -> Draft:
        before = self.draft.result.well
        seen = self._previewed
        # A handle is mostly dropped where it was last previewed.
        is_same_data = seen.result.well.data.logs is before.data.logs
        if text == seen.text and is_same_data and _limits(seen.result.well) == _limits(before):
            return seen
        try:
            well = revise_well(replace(before, data=replace(before.data, tops=self._tops)), text)
            # The choice among curves, bit sizes and data warnings all depend on the zones.
            if exact and _limits(well) != _limits(before):
                well = assemble(well.file, read_data(well.file, self._logs))
            return Draft.of(text, well)
        except InputError as error:
            raise Rejected(text, error.problems) from None
