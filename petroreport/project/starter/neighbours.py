"""The tables that lie beside a well's logs, or in a zip with them."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from petroreport.inputs.logs.files import wells_named_in
from petroreport.inputs.logs.identity import WellLabel
from petroreport.inputs.readers.dataset import Table
from petroreport.inputs.readers.formats import read_dataset
from petroreport.inputs.readers.well_names import well_key
from petroreport.inputs.scal.kinds import key_for_table
from petroreport.inputs.tables.reading.wells import is_well_column
from petroreport.intake.decoding import is_larger_than, read_head
from petroreport.intake.signatures import format_of
from petroreport.intake.zips import members_of
from petroreport.messages.errors import InputError, Where
from petroreport.wellfile.reader import Source

_SUFFIXES = re.compile(r"(?i)\.(csv|txt|tsv|dat|asc|prn|dev|xlsx|xls|ods|las)")
_MOST_FILES = 200
_LARGEST_TABLE = 5_000_000  # bytes; a larger file holds logs
_TITLE_BYTES = 4000
_WELL_IN_TITLE = re.compile(
    r"(?im)^\W*(?:well(?:bore)?(?: ?name)?|pozo|po.{1,2}o)\s*[:=][ \t,;\"]*([^\r\n,;\t\"]*\w)"
)
# Titles that name a well in passing: 'Tops of well A-2', 'Tops for A-2' and 'A-2 formation tops'.
_KIND_IN_TITLE = r"(?:tops|picks|survey|core|pressures|topes|cimas|topos)"
_WELLS_IN_WORDS = (
    re.compile(r"(?i)\b(?:well(?:bore)?|pozo|poço|brønn(?:bane)?)\b[ :=]+([^,;:(]+)"),
    re.compile(rf"(?i)\b{_KIND_IN_TITLE} (?:for|of|del?|do|-) ([^,;:(]+)"),
    re.compile(rf"(?i)^([^,;:(]+) {_KIND_IN_TITLE}\b"),
)
# Unlike a date or a height, a name has a letter, a dash or a slash that is tied to a number.
_LIKE_A_WELL = re.compile(r"[^\W\d_][-#]\d|\d[-/]\w| #\d")
# What is left of a file's name without these may be the name of a well.
_NO_PART_OF_A_WELL = re.compile(
    r"""(?ix) \(\d+\) | (?<![^\W_]) (?:
        (?:v|ver|rev|run|core|part|copy|sheet|table|tops|picks|survey)[ _.-]?\d{1,2}
      | (?:19|20)\d\d(?:[_.-]?\d\d){0,2} | \d\d[_.-]\d\d[_.-](?:19|20)\d\d
      | (?:well|formation)?[ _-]?(?:top|pick|marker|zone|survey|core|plug|pressure|cima)s?
      | dev(?:iation)? | trajectory | final | data | rca | mdt | rft
    ) (?![^\W_])"""
)


class Neighbour(NamedTuple):
    path: Path  # through the zip, if it is in one
    in_zip: Path | None
    is_in_doubt: bool  # it may be another well's, unless its own rows name this one


def tables_beside(logs: Sequence[Path]) -> dict[str, list[Neighbour]]:
    """By kind. One that is named for this well is preferred to any other of its kind."""
    ours = [label for log in logs for label in wells_named_in(log)]
    our_names = {key for label in ours for key in label.keys} | {well_key(x.stem) for x in logs}
    files = dict(_files_beside(logs))
    kinds = {path: _kind(path) for path in files}
    other_logs = [path for path, kind in kinds.items() if kind == "logs" and not files[path]]
    is_shared = any(_is_of_other_well(log, ours) for log in other_logs)
    other_names = {well_key(log.stem) for log in other_logs} - our_names
    named: dict[str, list[Neighbour]] = {}
    unnamed: dict[str, list[Neighbour]] = {}
    for path, kind in kinds.items():
        if not kind or kind == "logs":
            continue
        label = well_in_title(path) or _other_well_in_words(path, our_names) or _well_in_name(path)
        if _mentions(path.stem, our_names) or _is_one_of(label, our_names):
            named.setdefault(kind, []).append(Neighbour(path, files[path], False))
        elif not _mentions(path.stem, other_names):
            is_in_doubt = bool(label) or (is_shared and not files[path])
            unnamed.setdefault(kind, []).append(Neighbour(path, files[path], is_in_doubt))
    return unnamed | named


def names_its_wells(path: Path) -> bool:
    """Whether the table has a column of wells, by which its rows are chosen."""
    table = _first_table(path)
    return table is not None and any(map(is_well_column, table.columns))


def _first_table(path: Path) -> Table | None:
    try:
        return read_dataset(Source(path, path.name, Where(path)), lambda _: True, "any").tables[0]
    except InputError:
        return None


def _files_beside(logs: Sequence[Path]) -> Iterator[tuple[Path, Path | None]]:
    """Each with the zip that holds it, if one does."""
    for log in logs:
        if format_of(log) == "zip":
            yield from ((member, log) for member in _likely_tables(members_of(log)))
    folder, given = logs[0].parent, {log.resolve() for log in logs}
    if not (folder / "manifest.json").exists():  # where they are a report's own files
        files = (x for x in sorted(folder.iterdir()) if x.is_file() and x.resolve() not in given)
        yield from ((path, None) for path in _likely_tables(list(files)))


def _likely_tables(files: Sequence[Path]) -> list[Path]:
    return [path for path in files if _SUFFIXES.fullmatch(path.suffix)][:_MOST_FILES]


def _kind(path: Path) -> str | None:
    try:
        return "logs" if is_larger_than(path, _LARGEST_TABLE) else key_for_table(path)
    except InputError:
        return None


def _is_of_other_well(log: Path, ours: Sequence[WellLabel]) -> bool:
    """Only a LAS header is looked at: other formats would have to be read whole."""
    theirs = wells_named_in(log) if format_of(log) == "LAS" else []
    return any(all(label.contradicts(own) for own in ours) for label in theirs if ours)


def well_in_title(path: Path) -> str:
    found = _WELL_IN_TITLE.search(read_head(path, _TITLE_BYTES).decode(errors="ignore"))
    return well_key(found[1]) if found else ""


def _other_well_in_words(path: Path, our_names: set[str]) -> str:
    """The well that a title names in passing. Empty if the title also names this one."""
    table = _first_table(path)
    lines = table.titles.splitlines() if table else []
    if any(_mentions(line, our_names) for line in lines):
        return ""
    found = (pattern.search(line) for pattern in _WELLS_IN_WORDS for line in lines)
    names = (_NO_PART_OF_A_WELL.sub(" ", match[1]) for match in found if match)
    return next((well_key(name) for name in names if _LIKE_A_WELL.search(name)), "")


def _well_in_name(path: Path) -> str:
    """Such as F-14 in F-14_tops.csv. Empty unless it has a number with something beside it."""
    key = well_key(_NO_PART_OF_A_WELL.sub(" ", path.stem))
    return key if re.search(r"\d", key) and " " in key else ""


def _mentions(text: str, names: set[str]) -> bool:
    """A letter or two after the name make it a sidetrack's."""
    own = well_key(text)
    return any(
        re.search(rf"(?<!\S){re.escape(name)}(?!\S)(?! [a-z]{{1,2}}(?!\S)(?<! v))", own)
        for name in names
        if name
    )


def _is_one_of(label: str, names: set[str]) -> bool:
    """People leave out the block or the field, and call 15/9-F-14 just F-14."""
    return bool(label) and any(f" {name}".endswith(f" {label}") for name in names)
