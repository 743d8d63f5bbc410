"""Rows that a caption or a label sets apart from the others are not pooled with them unsaid."""

import re
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from petroreport.inputs.readers.well_names import loose_key, well_keys
from petroreport.inputs.table_readings import line_ranges
from petroreport.inputs.tables.reading import remarks
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import meanings_in, spelled_words, words_in
from petroreport.inputs.well import Array
from petroreport.messages.notices import Level

_PROJECTED = re.compile(r"(?i)\W*(?:pro[jy]e[cç]|proj\b|ptb\b|extrap|bit proj)")
_OF_THE_MUD = re.compile(r"(?i)\b(?:mud|lodo|h[yi]drost[aá]tic\w*|annul\w+)\b")
_OF_THE_ROCK = frozenset(("formation", "pore", "reservoir", "poro", "yacimiento"))
_LEADING_MARK = re.compile(r"\(\w\)|\[\d\]|[*†‡]+")
_LONGEST_QUOTED = 160  # characters of a footnote


def report(read: ReadTable) -> None:
    if read.table.lines is None or not read.size:
        return
    if read.kind.name in ("tops", "core", "pressures"):
        _report_captions(read, read.table.lines.tolist())
        _report_footnotes(read, int(read.table.lines.max()))
    if read.kind.name == "pressures":
        _report_mud(read, read.table.lines.tolist())
    if read.kind.name in ("tops", "survey"):
        _report_unmeasured(read, read.table.lines.tolist())


def _report_captions(read: ReadTable, lines: list[int]) -> None:
    """A caption between rows speaks for those down to the next one."""
    if lines != sorted(lines):  # they were joined from several sheets or blocks
        return
    depth = read.column("md").values if "md" in read else np.full(read.size, np.nan)
    captions = [(line, text) for line, text in read.table.captions() if line > lines[0]]
    starts = [int(np.searchsorted(lines, line, side="right")) for line, _ in captions]
    for (_, text), start, end in zip(captions, starts, [*starts[1:], read.size], strict=False):
        is_worded = any(map(str.isalpha, text))
        if start < end and is_worded and _sets_apart(read, text, depth[:start], depth[start:end]):
            _notice(read, "rows_under_caption", "warning", lines[start:end], caption=text[:80])


def _report_mud(read: ReadTable, lines: list[int]) -> None:
    """The mud's pressures may be listed above or below the formation's, under the same headings."""
    above_row: dict[int, list[str]] = {}
    for line, text in read.table.captions():
        above_row.setdefault(sum(own <= line for own in lines), []).append(text)
    marked: list[int] = []
    quoted = ""
    for start, end in pairwise([*above_row, read.size]):
        # A title may speak of the mud in a table that has a column for each pressure.
        if start == 0 and end == read.size and _tells_pressures_apart(read):
            continue
        caption = next(filter(_names_mud_pressures, above_row[start]), "")
        if caption and start < end:
            marked += lines[start:end]
            quoted = quoted or caption
    if not marked:
        return
    # Once the first rows are skipped, the caption below them would be taken for a heading,
    # and their own for the title of the rest.
    first_kept = min(set(lines) - set(marked), default=0)
    between = [
        line
        for line, text in read.table.captions()
        if line < first_kept and (line > lines[0] or text == quoted)
    ]
    _notice(read, "rows_of_mud", "warning", marked, between, caption=quoted[:80])


def _tells_pressures_apart(read: ReadTable) -> bool:
    has_mud = any("of_mud" in meanings_in(column.heading.label) for column in read.table.columns)
    return has_mud or "of_formation" in read.meanings("pressure")


def _names_mud_pressures(caption: str) -> bool:
    """Not a line such as 'Mud weight: 1.2 g/cm3', or 'Formation and mud pressures'."""
    meanings = meanings_in(caption)
    is_of_pressures = "pressure" in meanings or not re.search(r"[\d:=]", caption)
    is_of_mud = bool(_OF_THE_MUD.search(caption)) and not meanings & {"type", "based", "base"}
    return is_of_mud and is_of_pressures and not meanings & _OF_THE_ROCK


def _report_footnotes(read: ReadTable, last_line: int) -> None:
    """A footnote that points to some rows, by a mark or by a top's name, is quoted."""
    for line, text in read.table.captions():
        if line > last_line and _points_to_rows(read, text.strip()):
            is_grave = "prognosed" in meanings_in(text) or remarks.verdict(text) in remarks.FAULTS
            level: Level = "warning" if is_grave else "note"
            read.notice("rows_footnote", level, note=text.strip()[:_LONGEST_QUOTED])


def _points_to_rows(read: ReadTable, note: str) -> bool:
    if mark := _LEADING_MARK.match(note):
        cells = (cell for column in read.table.columns for cell in column.texts())
        if any(cell.endswith(mark[0]) for cell in cells):
            return True
    words = f" {' '.join(spelled_words(note))} "
    names = (spelled_words(name) for name in read.texts("name"))
    return any(f" {' '.join(name)} " in words for name in names if name)


def _sets_apart(read: ReadTable, caption: str, above: Array, below: Array) -> bool:
    meanings = meanings_in(caption)
    ours = well_keys(read.setting.info, read.source)
    if any(f" {loose_key(own)} " in f" {loose_key(caption)} " for own in ours):
        return False
    if "well" in meanings and re.search(r"[\d:]", caption):
        return True
    if read.kind.name != "tops" and remarks.verdict(caption) in remarks.FAULTS:
        return True
    if read.kind.name == "pressures":  # each run of the tool may test the same depths
        return False
    is_across = read.kind.name == "core" and {"across_bedding", "sample"} <= meanings
    return is_across or _overlap(above[above > 0], below[below > 0])


def _overlap(above: Array, below: Array) -> bool:
    return bool(
        above.size and below.size and below.min() < above.max() and above.min() < below.max()
    )


def _report_unmeasured(read: ReadTable, lines: list[int]) -> None:
    """Rows marked Plan or Projection among others that are not marked as actual."""
    for column in read.choice.unclaimed(read.table):
        cells = column.texts() if column.is_text else []
        rows = [row for row, cell in enumerate(cells) if _says_unmeasured(cell)]
        if rows:
            # Nearly every survey ends in a projection to the bit, which is better than no station.
            is_to_bit = read.kind.name == "survey" and rows == [read.size - 1]
            level: Level = "note" if is_to_bit and _PROJECTED.match(cells[-1]) else "warning"
            marked = [lines[row] for row in rows]
            _notice(read, "rows_not_measured", level, marked, label=cells[rows[0]][:80])
            return


def _says_unmeasured(cell: str) -> bool:
    """By its first word, as '10 ft high to prognosis' is said of an actual depth."""
    is_planned = any("prognosed" in word.meanings for word in words_in(cell)[:1])
    return bool(_PROJECTED.match(cell)) or (is_planned and not re.search(r"\d\d", cell))


def _notice(
    read: ReadTable,
    code: str,
    level: Level,
    lines: Iterable[int],
    also_skip: Iterable[int] = (),
    /,
    **words: str,
) -> None:
    own = sorted(set(lines))
    skipped = sorted({*map(int, read.source.options.get("skip", ())), *own, *also_skip})
    skip = ", ".join(map(str, skipped))
    read.notice(code, level, count=len(own), lines=line_ranges(own), skip=skip, **words)
