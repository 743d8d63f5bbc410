"""Bad input, described so that the user can find it and fix it.

A refusal is a code with values, `refuse(where, "no_such_sheet", name=typed)`. Its message, which
has no final full stop, and its fix, a whole sentence, are in `templates/text/<language>/refusals/`.
"""

import errno
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

from petroreport.messages.phrases import Phrase, filled, phrase, refusal_texts, spelled

Key = TypeVar("Key")
Value = TypeVar("Value")

_SYSTEM_REASONS = {
    errno.EACCES: phrase("permission_denied"),
    errno.EEXIST: phrase("file_exists"),
    errno.ENAMETOOLONG: phrase("file_name_too_long"),
    errno.ENOENT: phrase("no_such_file_or_directory"),
    errno.ENOSPC: phrase("disk_full"),
    errno.EROFS: phrase("disk_read_only"),
}
# These lie in a program, so each is said once, however many lines of the well file lead to it.
_FAULTS_OF_CODE = ("plugin_failed",)


@dataclass(frozen=True)
class Where:
    """A file and, when known, a line in it (counted from 1)."""

    file: Path
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else str(self.file)


@dataclass(frozen=True)
class Problem:
    """One fault: where it is, what is wrong, and what to do about it.

    Its words are the texts `<code>.message` and `<code>.fix`, filled in with `values`. A code
    whose fix varies has no such text, and is given a phrase as the value `fix`.
    """

    where: Where | None
    code: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)

    @property
    def message(self) -> str:
        return self.message_in("en")

    @property
    def fix(self) -> str:
        return self.fix_in("en")

    def message_in(self, language: str) -> str:
        return filled(f"{self.code}.message", self.values, language)

    def fix_in(self, language: str) -> str:
        key = f"{self.code}.fix"
        if key in refusal_texts("en"):
            return filled(key, self.values, language).strip()
        return str(spelled(self.values.get("fix", ""), language))

    def __str__(self) -> str:
        place = f"{self.where}: " if self.where else ""
        return f"{place}{self.message}. {self.fix}".rstrip()


class InputError(Exception):
    """Input that cannot be used. `problems` holds every fault that was found."""

    @property
    def problems(self) -> tuple[Problem, ...]:
        return self.args

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


def refuse(where: Where | Path | None, code: str, /, **values: object) -> InputError:
    """An error to raise, whose words are those of `code`."""
    place = Where(where) if isinstance(where, Path) else where
    return InputError(Problem(place, code, values))


def problem_of(error: OSError) -> Problem:
    name = error.filename2 or error.filename
    where = Where(Path(name)) if isinstance(name, str | Path) else None
    return Problem(where, "system_error", {"reason": reason_of(error)})


def reason_of(error: OSError) -> Phrase | str:
    """The usual faults have words in each language; any other keeps the system's own."""
    return _SYSTEM_REASONS.get(error.errno or 0) or (error.strerror or str(error)).lower()


class Problems:
    """Gathers faults so that the user sees them all in one run."""

    def __init__(self) -> None:
        self._found: dict[str, Problem] = {}  # by their words, so that none is said twice

    def __bool__(self) -> bool:
        return bool(self._found)

    def add(self, where: Where | None, code: str, /, **values: object) -> None:
        self._keep(Problem(where, code, values))

    def add_all(self, error: InputError) -> None:
        for problem in error.problems:
            self._keep(problem)

    def _keep(self, problem: Problem) -> None:
        words = problem.message if problem.code in _FAULTS_OF_CODE else str(problem)
        self._found.setdefault(words, problem)

    @contextmanager
    def collect(self) -> Iterator[None]:
        """Keep the faults of the enclosed block and carry on after it."""
        try:
            yield
        except InputError as error:
            self.add_all(error)

    def raise_any(self) -> None:
        if self._found:
            raise InputError(*sorted(self._found.values(), key=_reading_order))


def _reading_order(problem: Problem) -> tuple[str, int]:
    where = problem.where
    return (str(where.file), where.line or 0) if where else ("", 0)


def for_each(keys: Iterable[Key], work: Callable[[Key], Value]) -> dict[Key, Value]:
    """The result for each key. A fault in one does not hide those of the others."""
    problems, results = Problems(), {}
    for key in keys:
        try:  # `collect` would cost more than most of the work
            results[key] = work(key)
        except InputError as error:
            problems.add_all(error)
    problems.raise_any()
    return results


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice of which `word` may be a misspelling."""
    by_folded = {choice.casefold(): choice for choice in choices}
    close = get_close_matches(word.casefold(), by_folded, n=1)
    return by_folded[close[0]] if close else None


def suggest(word: str, choices: Iterable[str], otherwise: Phrase | None = None) -> Phrase:
    """A sentence that offers the nearest valid word; failing that `otherwise`, or a list."""
    distinct = list({choice.casefold(): choice for choice in choices}.values())
    meant = nearest(word, distinct)
    if meant is not None:
        return phrase("did_you_mean", word=meant)
    if otherwise:
        return otherwise
    return phrase("choose_from", choices=distinct) if distinct else phrase("remove_it")
