"""Files that were dropped on the start page, on their way to being a well."""

import re
import secrets
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from petroreport.app.branding import Branding
from petroreport.app.edits.yaml_text import block_entry
from petroreport.app.questions import KINDS, Question, entry_for, file_of, question_about
from petroreport.app.refusal import Refusal
from petroreport.app.uploads import numbered, plain_name, store
from petroreport.app.workbench.folder import REPORTS
from petroreport.engine.loading import load_well
from petroreport.engine.run import interpret_case
from petroreport.inputs.logs.files import wells_named_in
from petroreport.inputs.logs.identity import distinct_wells
from petroreport.inputs.scal.kinds import key_for_table
from petroreport.inputs.well import Well
from petroreport.installation.resources import DEMO
from petroreport.intake import limits
from petroreport.intake.decoding import read_bytes
from petroreport.intake.signatures import format_of
from petroreport.intake.zips import members_of
from petroreport.messages.errors import InputError
from petroreport.wellfile.keys import FORMAT
from petroreport.wellfile.naming import YAML_SUFFIXES

LEFT_OUT = "none"
_MOST_FILES = 200
# A file's name that says what it holds, and not of which well.
_NO_WELL_NAME = re.compile(r"(?i)((well|log|curve|export|pozo|registro|curva|dat[ao])s?[ _-]?)+")


class Drop:
    """The files wait in a hidden folder, so that a well appears whole or not at all."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._waiting = folder, folder / f".dropped-{secrets.token_hex(6)}"
        self.kinds: dict[str, str] = {}  # by file; empty while it is not known
        self._answers: dict[str, dict[str, str]] = {}

    def receive(self, name: str, chunks: Iterable[bytes]) -> str:
        if len(self.kinds) >= _MOST_FILES:
            raise Refusal("too_many", limit=_MOST_FILES)
        self._waiting.mkdir(exist_ok=True)
        path, _ = store(self._waiting, name, chunks)
        kind = key_for_table(path)
        if kind and self._is_unpacked(path):
            return path.name
        if kind is None:
            self.kinds[path.name] = ""
        else:
            self.kinds[path.name] = kind if kind in KINDS else LEFT_OUT
        return path.name

    def _is_unpacked(self, path: Path) -> bool:
        """The logs and tables of a zip take its place, as if each had been dropped."""
        if format_of(path) != "zip" or path / "manifest.json" in members_of(path):
            return False
        for member in members_of(path):
            is_data = format_of(member) != "zip" and member.suffix.lower() not in YAML_SUFFIXES
            if is_data and key_for_table(member) in KINDS:
                self.receive(member.name, [read_bytes(member, limits.DATA_FILE_BYTES)])
        path.unlink()
        return True

    def answer(self, file: str, name: str, value: str) -> None:
        if name == "kind" and file in self.kinds and value in (*KINDS, LEFT_OUT):
            self.kinds[file] = value
        else:
            self._answers.setdefault(file, {})[name] = value

    def discard(self) -> None:
        shutil.rmtree(self._waiting, ignore_errors=True)
        self.kinds, self._answers = {}, {}

    def make_wells(self, language: str) -> list[Path]:
        """Every step is left to the first pass, so that the report calls it assumed."""
        # A lone LAS or unknown file is tried as a log, which tells what is wrong with it.
        is_likely = all(
            not kind or file.lower().endswith(".las") for file, kind in self.kinds.items()
        )
        if len(self.kinds) == 1 and is_likely:
            self.kinds = dict.fromkeys(self.kinds, "logs")
        if unknown := [file for file, kind in self.kinds.items() if not kind]:
            raise Question(unknown[0], "kind", (*KINDS, LEFT_OUT))
        logs = [file for file, kind in self.kinds.items() if kind == "logs"]
        tables = {kind: file for file, kind in self.kinds.items() if kind not in ("logs", LEFT_OUT)}
        if not logs:
            raise Refusal("no_logs")
        for file, kind in self.kinds.items():
            if kind in tables and tables[kind] != file:
                raise Refusal("two_tables", files=[file, tables[kind]])
        groups = self._by_well(logs)
        trees = [self._tree(group, tables) for group in groups]
        names = [self._name(tree, group[0]) for tree, group in zip(trees, groups, strict=True)]
        made = [
            self._make_folder(name, tree, [*group, *tables.values()], language)
            for name, tree, group in zip(names, trees, groups, strict=True)
        ]
        self.discard()
        return made

    def _by_well(self, logs: list[str]) -> list[list[str]]:
        apart = self._answers.get("", {}).get("apart")
        if len(logs) == 1 or apart == "together":
            return [logs]
        labels = {log: wells_named_in(self._waiting / log) for log in logs}
        wells = distinct_wells(label for named in labels.values() for label in named)
        if len(wells) < 2:
            return [logs]
        if not apart:
            raise Question("", "apart", ("separate", "together"))
        groups: dict[str, list[str]] = {}
        for log, named in labels.items():
            # A log that names no well could be any's, and so stands alone.
            own = (str(well) for well in wells for label in named if label.is_of(well))
            groups.setdefault(next(own, log), []).append(log)
        return list(groups.values())

    def _tree(self, logs: list[str], tables: Mapping[str, str]) -> dict[str, Any]:
        def entry(file: str, kind: str) -> Any:
            return entry_for(self._waiting / file, kind, self._answers.get(file, {}))

        entries = [entry(log, "logs") for log in logs]
        tree: dict[str, Any] = {
            "format": str(FORMAT),
            "logs": entries if len(entries) > 1 else entries[0],
        }
        for log in logs:
            if depth := self._answers.get(log, {}).get("depth"):
                tree["curves"] = {"depth": depth}
        for kind, file in tables.items():
            outer, _, key = kind.rpartition(".")
            holder = tree.setdefault(outer, {}) if outer else tree
            holder[key] = entry(file, kind)
        return tree

    def _name(self, tree: dict[str, Any], log: str) -> str:
        """The logs' own; or else one that was chosen, which the tree then names; or the file's."""
        if name := self._interpreted(tree).data.info.get("name"):
            return str(name)
        for answers in self._answers.values():
            if chosen := answers.get("well"):
                tree["well"] = {"name": chosen}
                return chosen
        if typed := self._answers.get(log, {}).get("well_name", "").strip():
            tree["well"] = {"name": typed}
            return typed
        if _NO_WELL_NAME.fullmatch(Path(log).stem):
            raise Question(log, "well_name", ())
        return Path(log).stem

    def _interpreted(self, tree: Mapping[str, Any]) -> Well:
        _write(self._waiting, tree)
        try:
            return interpret_case(load_well(self._waiting)).well
        except InputError as error:
            files = [self._waiting / file for file in self.kinds]
            if question := question_about(error.problems, files):
                raise question from None
            for refused in {file_of(problem, files) for problem in error.problems}:
                self._forget(refused or (files[0] if len(files) == 1 else None))
            raise

    def _forget(self, path: Path | None) -> None:
        """A refused file leaves the list, or it would be refused again with the next drop."""
        if path:
            self.kinds.pop(path.name, None)
            self._answers.pop(path.name, None)
            path.unlink(missing_ok=True)

    def _make_folder(
        self, name: str, tree: Mapping[str, Any], files: list[str], language: str
    ) -> Path:
        home = self._waiting / ".well"
        home.mkdir()
        for file in files:
            shutil.copyfile(self._waiting / file, home / file)
        report = {} if language == "en" else {"language": language}
        report |= Branding(self._folder).copied_to(home)
        report.pop("approved_by", None)  # an approval is of one well, and this one is unchecked
        _write(home, {**tree, "report": report} if report else tree)
        return home.rename(free_place(self._folder, name)) / "well.yaml"

    def make_demo(self) -> Path:
        """A copy of the example well, for the user to change."""
        home = self._waiting / ".demo"
        shutil.copytree(DEMO, home, ignore=shutil.ignore_patterns("*.py", "__pycache__", REPORTS))
        made = home.rename(free_place(self._folder, "Demo")) / "well.yaml"
        if not self.kinds:
            self.discard()
        return made


def free_place(folder: Path, name: str) -> Path:
    """For a new folder in the folder of wells."""
    taken = {path.name.casefold() for path in folder.iterdir()} | {REPORTS, "templates"}
    names = numbered(plain_name(name.replace("/", "-").replace("\\", "-")))
    return folder / next(free for free in names if free.casefold() not in taken)


def _write(folder: Path, tree: Mapping[str, Any]) -> None:
    lines = (block_entry(key, value, "") + "\n" for key, value in tree.items())
    (folder / "well.yaml").write_bytes("".join(lines).encode())
