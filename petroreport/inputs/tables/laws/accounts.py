"""Nothing that could change a table's meaning goes unsaid: no word of a chosen heading, no note
that a heading points to, and no column that could have served as well as the chosen one."""

import re
from collections.abc import Mapping

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading
from petroreport.inputs.tables.reading.choice import Rivalry, converts, unit_of
from petroreport.inputs.tables.reading.declaration import Column
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vertical import trend_of
from petroreport.inputs.tables.reading.vocabulary import meanings_in, sense_of, words_in
from petroreport.quantities import units

_VERTICAL = frozenset(("vertical", "subsea"))
_LONGEST_ABBREVIATION = 4  # letters, as in BSL or mbsf
# These tell where or how a value was got, and nothing of its measure, direction or datum.
_HARMLESS = re.compile(
    r"corr|adj|mid|avg|new|old|ref|us|ort|drlr|smpl|samp|sand|gauge|tool|mdt|rft|отбора|мин"
    r"|quartz|strain|static|estatica|effective|efectiva"
)
# Along-hole depth in the North Sea, but a height above the Australian Height Datum.
_UNITS_OF_TWO_MEANINGS = ("mahd",)
_BEFORE_A_DATUM = frozenset(("below", "above", "from"))
_ABOUT_DEPTHS = re.compile(r"(?i)\b(?:depth|datum|ref|prof|type|unit)")
_FROM_THE_GROUND = re.compile(
    rf"{_ABOUT_DEPTHS.pattern}.*\b(b?gl|ground(?: level)?|bml|mud ?line|sea ?(?:bed|floor))\b"
)
_COUNTS_FROM_GROUND = re.compile(
    r"(?i)\b(?:from|below|to) (?:the )?(?:gl|ground|mud ?line|sea ?bed)"
)
_GROUND = r"(gl|ground(?: level)?|mud ?line|sea ?bed|(?:nivel del? )?(?:terreno|suelo))\b"
_REFERENCE_IS_GROUND = re.compile(
    r"(?i)\b(?:(?:md|tvd|depth) (?:reference|ref|datum)|referencia de (?:la )?profundidad(?:es)?)"
    rf"\W+{_GROUND}"
)
_DEPTHS_BELOW_GROUND = re.compile(
    r"(?i)\b(?:depths|tops|profundidades|topes|cimas)"
    r"(?: (?:are|measured|given|referenced|in|en|feet|ft|m|metres|meters|medid[ao]s|referid[ao]s))*"
    rf" (?:from|below|to|desde|bajo|al) (?:the |el )?{_GROUND}"
)
_FOOTNOTE_MARK = re.compile(r"[*†‡]+|(?<=[^\W\d]{3})[¹²³]")
_DEPTHS_ALIKE = 2.0  # a hole at 60° is twice as long as it is deep
_READINGS_ALIKE = 1.4  # two ways to measure one sample seldom differ by a larger factor
_IN_STEP = 0.9  # the correlation of two such measurements
_FEWEST_TO_CORRELATE = 4


def report(read: ReadTable, typed: Mapping[str, str]) -> None:
    for purpose in read.kind.columns:
        if purpose.need == "minor" or purpose.holds == "text" or purpose.key in typed:
            continue
        if purpose.key not in read:
            _report_column_that_may_serve(read, purpose)
        elif read.choice.basis[purpose.key] == "heading":
            _report_unknown_words(read, purpose)
            _report_footnote(read, purpose)
    if _is_only_presumed_measured(read):
        _report_vertical_note(read)
    if read.choice.basis.get("md") in ("heading", "values") and read.kind.of_one_well:
        _report_other_datum(read)


def twins(read: ReadTable) -> list[Rivalry]:
    """Columns whose headings say nothing, and whose values run beside those of a chosen one."""
    found = []
    has_rivals = {rivalry.key for rivalry in read.choice.rivalries}
    for purpose in read.kind.columns:
        key = purpose.key
        if purpose.need == "minor" or purpose.holds == "text" or key in has_rivals:
            continue
        if read.choice.basis.get(key) != "heading":
            continue
        twins = tuple(c for c in _unexplained(read, purpose) if _is_twin(c, read, purpose))
        if twins:
            is_settled = key == "md" and (_is_called_measured(read) or "inclination" in read)
            is_settled = is_settled or read.choice.fits[key].favour > 0
            found.append(Rivalry(key, twins, "meaning" if is_settled else "wording"))
    return found


def _unexplained(read: ReadTable, purpose: Column) -> list[FileColumn]:
    """The unread columns of numbers that neither a word nor a unit rules out for a purpose."""
    found = []
    harmless = purpose.words | {"filler", "rig", "logger", "driller", "shifted"}
    for column in read.choice.unclaimed(read.table):
        words, unit = words_in(column.heading.label), unit_of(column.heading, purpose)
        if column.is_text or np.isnan(column.values).all() or all(w.is_known for w in words):
            continue
        is_of_another = any(word.is_known and not word.meanings & harmless for word in words)
        is_ruled_out = not sense_of(column.heading).meanings.isdisjoint(purpose.never.split())
        is_foreign = units.is_known(unit) and not converts(unit, purpose)
        if not (is_of_another or is_ruled_out or is_foreign):
            found.append(column)
    return found


def _is_twin(column: FileColumn, read: ReadTable, purpose: Column) -> bool:
    if purpose.holds is units.PERMEABILITY and converts(unit_of(column.heading, purpose), purpose):
        return True
    chosen = read.column(purpose.key).values
    both = (chosen > 0) & (column.values > 0)
    ours, theirs = chosen[both], column.values[both]
    if not both.any() or np.array_equal(ours, theirs):
        return False
    ratio = float(np.median(theirs / ours))
    factor = max(ratio, 1 / ratio)
    if purpose.holds is units.LENGTH:
        return factor < _DEPTHS_ALIKE and trend_of(theirs, ours) == 1
    if factor > _READINGS_ALIKE or ours.size < _FEWEST_TO_CORRELATE:
        return False
    varies = np.ptp(ours) > 0 and np.ptp(theirs) > 0
    return bool(varies and np.corrcoef(np.log(ours), np.log(theirs))[0, 1] > _IN_STEP)


def _report_column_that_may_serve(read: ReadTable, purpose: Column) -> None:
    """The table lacks one of its main measurements, and an unread column has the unit for it."""
    if purpose.key not in read.kind.one_of or purpose.holds in (units.LENGTH, "numbers"):
        return
    for column in _unexplained(read, purpose):
        if converts(unit_of(column.heading, purpose), purpose):
            values = {"column": column.heading.label, "typed": read.typed_name(column)}
            read.notice("column_may_serve", "warning", what=purpose.term, key=purpose.key, **values)
            return


def _is_called_measured(read: ReadTable) -> bool:
    heading = read.column("md").heading
    meanings = meanings_in(heading.label) if _has_doubtful_unit(heading) else read.meanings("md")
    return "measured" in meanings


def _has_doubtful_unit(heading: Heading) -> bool:
    return units.normalise(heading.unit) in _UNITS_OF_TWO_MEANINGS


def _is_only_presumed_measured(read: ReadTable) -> bool:
    """Whether the table's one depth was taken as measured, though nothing says that it is."""
    if read.choice.basis.get("md") in (None, "typed") or "inclination" in read:
        return False
    has_vertical = any(sense_of(other.heading).meanings & _VERTICAL for other in read.table.columns)
    return not (has_vertical or _is_called_measured(read))


def _unknown_words(read: ReadTable, purpose: Column) -> list[str]:
    heading = read.column(purpose.key).heading
    # The label of a reshaped column may be the name of a well.
    words = words_in(f"{heading.name if read.table.reshaped else heading.label} {heading.unit}")
    expected = set(purpose.words)
    if sense_of(heading).meanings & {"depth", "top", "base"}:
        expected |= {"pm", "pv"}
    if purpose.holds is not units.LENGTH:  # whose unit may name a datum too
        expected |= {word.text for word in words_in(read.unit(purpose.key))}
    unknown = [word.text for word in words if not word.is_known and word.text not in expected]
    unknown = [word for word in unknown if len(word) > 1 and not _HARMLESS.fullmatch(word)]
    if _has_doubtful_unit(heading) and "measured" not in meanings_in(heading.label):
        unknown.append(heading.unit)
    return [word.upper() for word in dict.fromkeys(unknown)]


def _report_unknown_words(read: ReadTable, purpose: Column) -> None:
    """A word that is not understood may name another datum, or another measure."""
    column, words = read.column(purpose.key), _unknown_words(read, purpose)
    if not words:
        return
    values = {"column": column.heading.label, "words": words, "typed": read.typed_name(column)}
    if purpose.key == "md" and _is_only_presumed_measured(read):
        # A longer word is more often the name of a person or of a source than that of a datum.
        is_abbreviated = any(len(word) <= _LONGEST_ABBREVIATION for word in words)
        is_datum = is_abbreviated or _stands_as_datum(column, words)
        read.notice("depth_word_unknown", "warning" if is_datum else "note", **values)
    elif purpose.holds is units.LENGTH and _stands_as_datum(column, words):
        read.notice("depth_datum_unknown", "warning", key=purpose.key, **values)
    else:
        read.notice("heading_word_unknown", "note", what=purpose.term, key=purpose.key, **values)


def _stands_as_datum(column: FileColumn, words: list[str]) -> bool:
    """As GL does in 'TVD (m GL)' and in 'MD below GL'."""
    in_unit = {word.text.upper() for word in words_in(column.heading.unit)}
    follows = not _BEFORE_A_DATUM.isdisjoint(meanings_in(column.heading.label))
    return follows or not in_unit.isdisjoint(words)


def _notes(read: ReadTable) -> list[str]:
    notes = [aside.text for aside in read.table.asides if aside.reason == "remark"]
    if "name" in read:  # a short footnote under a table of tops looks like one more name
        notes += read.texts("name")[-1:]
    return [note.strip() for note in notes]


def _labels_of_all_rows(read: ReadTable) -> list[str]:
    """An unread column that says the same on every row is a note, as 'Datum MSL' is."""
    worded = (column for column in read.choice.unclaimed(read.table) if column.is_text)
    constant = (column for column in worded if len(set(column.texts())) == 1)
    return [f"{column.heading.label} {column.texts()[0]}" for column in constant]


def _report_other_datum(read: ReadTable) -> None:
    for note in (*_notes(read), *read.table.titles.splitlines(), *_labels_of_all_rows(read)):
        if found := _ground_as_datum(note):
            column = read.column("md")
            values = {"column": column.heading.label, "typed": read.typed_name(column)}
            read.notice("depth_datum_unknown", "warning", key="md", words=[found[1]], **values)
            return


def _ground_as_datum(note: str) -> re.Match[str] | None:
    if found := _DEPTHS_BELOW_GROUND.search(note):
        return found
    is_of_other_level = bool(meanings_in(note) & {"rig", "water"})
    # 'MD Reference: GL 6228 + 22 ft' is the rig's floor.
    if (found := _REFERENCE_IS_GROUND.search(note)) and not is_of_other_level and "+" not in note:
        return found
    # With a number, it may only give the level of the ground, or the rig's height above it.
    says_datum = _COUNTS_FROM_GROUND.search(note) and not is_of_other_level
    return _FROM_THE_GROUND.search(note) if says_datum or not re.search(r"\d", note) else None


def _report_footnote(read: ReadTable, purpose: Column) -> None:
    heading = read.column(purpose.key).heading
    if mark := _FOOTNOTE_MARK.search(heading.label):
        for note in _notes(read):
            if note.startswith(mark[0]) and not note.startswith(mark[0] + mark[0][-1]):
                read.notice("heading_footnote", "note", column=heading.label, note=note)


def _report_vertical_note(read: ReadTable) -> None:
    about_datum = filter(_ABOUT_DEPTHS.search, _labels_of_all_rows(read))
    for note in (*_notes(read), *about_datum):
        meanings = meanings_in(note)
        # Such as 'KB 25 m above MSL' or 'TD 3120 m TVD', which are about one level.
        is_one_level = meanings & {"rig", "height", "total", "water"} and re.search(r"\d\d", note)
        is_of_plugs = "sample" in meanings and not meanings & {"depth", "subsea"}
        if (
            meanings & _VERTICAL
            and "measured" not in meanings
            and not (is_one_level or is_of_plugs)
        ):
            column = read.column("md")
            values = {"column": column.heading.label, "typed": read.typed_name(column)}
            read.notice("depth_noted_as_vertical", "warning", note=note, **values)
            return
