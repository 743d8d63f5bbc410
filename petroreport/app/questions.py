"""The entry that a dropped file gets in the well file, and the choice that would mend a refusal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from petroreport.app.protocol import Json
from petroreport.app.refusal import Refusal
from petroreport.equations.plugs import LABORATORY_TENSIONS
from petroreport.inputs.logs.files import wells_named_in
from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.readers.formats import read_dataset
from petroreport.inputs.scal.kinds import CAPILLARY_KEY, SPECIAL_CORE
from petroreport.inputs.tables.kinds import core_curves, has_rival_curves
from petroreport.inputs.tables.reading.declaration import column_term
from petroreport.inputs.tables.reading.wells import is_well_column
from petroreport.messages.errors import InputError, Problem, Where
from petroreport.messages.language import Text
from petroreport.wellfile.reader import Source

KINDS = ("logs", "tops", "survey", "core", "pressures", *SPECIAL_CORE)
_OPTIONS = ("depth_unit", "well", "sheet", "decimal")
# A question about one column of a table is named for its line in the well file, as headings.md.
_BY_COLUMN = {"headings": "table_read.question", "units": "table_read.unit_question"}
_ABOUT_A_COLUMN = ("table_which_column", "table_no_column")
_ABOUT_A_UNIT = (
    "table_no_unit",
    "table_wrong_unit",
    "table_unlike_unit",
    "table_percent_or_fraction",
)
_ABOUT_THE_DEPTH_UNIT = (
    "column_not_in_depth_unit",
    "depth_without_unit",
    "depths_labelled_vertical",
    "header_and_depth_units_differ",
    "title_contradicts_depth_unit",
)


@dataclass(frozen=True)
class Question(Exception):
    """Its words are the text `tune.question.<name>`, and its answer is given back by `name`."""

    file: str
    name: str
    choices: Sequence[str]
    problems: Sequence[Problem] = ()  # the refusal that an answer would mend

    def as_field(self, text: Text) -> Json:
        is_ours = self.name in ("depth_unit", "decimal", "kind", "apart", "same_well", "system")
        table = "kind" if self.name == "kind" else "option"
        return {
            "file": self.file,
            "name": self.name,
            "label": self._label(text),
            "options": [[c, text(f"tune.{table}.{c}") if is_ours else c] for c in self.choices],
        }

    def _label(self, text: Text) -> str:
        option, _, key = self.name.partition(".")
        if option in _BY_COLUMN:
            return text(_BY_COLUMN[option], file=self.file, what=column_term(key))
        return text(f"tune.question.{self.name}", file=self.file)


@dataclass(frozen=True)
class Form(Exception):
    """A change that needs answers first. The page sends it again, with them as `given`."""

    title: str
    fields: Sequence[Json]
    note: str = ""


def ask_if_another_well(path: Path, logs: Sequence[Source], answers: Mapping[str, str]) -> None:
    """Before a log file joins those of a well."""
    if answers.get("same_well") == "another":
        raise Refusal("another_well", file=path.name)
    if answers.get("same_well") or answers.get("well"):
        return
    ours = [label for source in logs for label in wells_named_in(source.path)]
    theirs = wells_named_in(path)
    if ours and len(theirs) == 1 and all(map(theirs[0].contradicts, ours)):
        raise Question(path.name, "same_well", ("another", "this"))


def answered_options(answers: Mapping[str, str]) -> dict[str, Any]:
    """The keys of a file's entry that say how to read it."""
    entry: dict[str, Any] = {name: answers[name] for name in _OPTIONS if answers.get(name)}
    for name, answer in answers.items():
        option, _, key = name.partition(".")
        if option in _BY_COLUMN and key and answer:
            entry.setdefault(option, {})[key] = answer
    return entry


def entry_for(path: Path, kind: str, answers: Mapping[str, str]) -> Any:
    entry = answered_options(answers)
    if kind == "core" and not has_rival_curves(path):  # between rivals, the reader will ask
        entry["curves"] = {"phie": answers["phie"]} if "phie" in answers else core_curves(path)
        if not entry["curves"]:
            raise Question(path.name, "phie", [column.name for column in _columns(path)])
    if kind == CAPILLARY_KEY:
        if answers.get("system") not in LABORATORY_TENSIONS:
            raise Question(path.name, "system", list(LABORATORY_TENSIONS))
        entry["system"] = answers["system"]
    return {"file": path.name, **entry} if entry or kind == "core" else path.name


def question_about(problems: Sequence[Problem], files: Sequence[Path]) -> Question | None:
    """The first refusal of one of these files that a choice would mend, as a question."""
    for problem in problems:
        path = file_of(problem, files)
        if path is None:
            continue
        name, choices = _choice_for(problem, path)
        if choices:
            return Question(path.name, name, choices, problems)
    return None


def file_of(problem: Problem, files: Sequence[Path]) -> Path | None:
    """A refusal stands either in the file, or at the line of the well file that names it."""
    if problem.where and problem.where.file in files:
        return problem.where.file
    return next((file for file in files if file.name == problem.values.get("file")), None)


def _choice_for(problem: Problem, path: Path) -> tuple[str, Sequence[str]]:
    """The key that would mend the refusal, and its possible values. Most refusals have none."""
    code, values = problem.code, problem.values
    if code in _ABOUT_A_COLUMN:
        return f"headings.{values['key']}", values["choices"]
    if code in _ABOUT_A_UNIT:
        offer = values["fix"].values
        return f"units.{offer['key']}", offer["units"].split(", ")
    if code in _ABOUT_THE_DEPTH_UNIT:
        return "depth_unit", ("m", "ft")
    match code:
        case "zip_of_wells":
            return "well", values["wells"]
        case "well_not_in_file":
            listed = [name for name in values["wells"] if name != "..."]
            return "well", _wells_in_column(path) or listed
        case "table_which_sheet":
            return "sheet", values["choices"]
        case "several_sheets":
            return "sheet", values["sheets"]
        case "not_indexed_by_depth" | "no_table_found":
            return "depth", [column.name for column in _columns(path)]
        case "ambiguous_number":
            return "decimal", ("point", "comma")
    return "", ()


def _wells_in_column(path: Path) -> list[str]:
    """All of them, where a refusal lists only the first few."""
    columns = [column for column in _columns(path) if is_well_column(column)]
    return list(dict.fromkeys(name for column in columns for name in column.texts() if name))


def _columns(path: Path) -> list[FileColumn]:
    try:
        return columns_in(Source(path, path.name, Where(path)), most_tables=1)
    except InputError:
        return []


def columns_in(source: Source, most_tables: int | None = None) -> list[FileColumn]:
    tables = read_dataset(source, lambda _: True, "any").tables[:most_tables]
    return [column for table in tables for column in table.columns if column.name]
