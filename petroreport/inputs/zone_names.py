"""A pick names a surface, "Hugin Fm. Top"; the zone under it is the rock, "Hugin Fm."."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from petroreport.inputs.tables.pick_names import unit_key
from petroreport.wellfile.reader import WellFile
from petroreport.wellfile.yamltree import Node

_ENDS_IN_TOP = re.compile(r"(?i)(.*\w.*?)(?:[ _,-]+(?:top|tope|cima)| *\((?:top|tope|cima)\))")
_REPEAT = re.compile(r" \(\d+\)$")


def without_top(name: str) -> str:
    found = _ENDS_IN_TOP.fullmatch(name)
    return found[1].rstrip(" _,-") if found else name


def zone_names(file: WellFile, picks: Iterable[str]) -> dict[str, str]:
    """The name of the zone under each pick.

    It is spelled as in the file that the wells share, so that the field's settings reach it.
    """
    names = _own_names(file, picks)
    entries = file.settings.get("zones", ())
    taken = {*names.values()}
    shared = {
        unit_key(entry["name"]): entry["name"]
        for entry in entries
        if entry.where.file != file.path and "top" not in entry and entry["name"] not in taken
    }
    if not shared:
        return names
    typed, units = _typed_words(file), Counter(map(unit_key, taken))

    def as_shared(name: str) -> str:
        unit = unit_key(name)
        return shared.get(unit, name) if name not in typed and units[unit] == 1 else name

    return {pick: as_shared(name) for pick, name in names.items()}


def _own_names(file: WellFile, picks: Iterable[str]) -> dict[str, str]:
    """A well file that calls a zone by its pick's whole name keeps that name.

    What it says of the zone then still holds. Its other zones keep theirs too, unless it uses
    their short ones.
    """
    short = {pick: without_top(pick) for pick in picks}
    if all(pick == name for pick, name in short.items()):
        return short
    typed = _typed_words(file)
    uses_whole_names = any(pick in typed for pick, name in short.items() if pick != name)

    def keeps_whole_name(pick: str) -> bool:
        is_asked_for = short[pick] in typed
        is_another_pick = short[pick] in short
        return pick in typed or is_another_pick or (uses_whole_names and not is_asked_for)

    return {pick: pick if keeps_whole_name(pick) else short[pick] for pick in short}


def _typed_words(file: WellFile) -> set[str]:
    settings = {key: value for key, value in file.settings.items() if key != "tops"}
    return {_REPEAT.sub("", word) for word in _words_in([settings, file.steps])}


def _words_in(value: object) -> Iterator[str]:
    """Every key and every text, at any depth of the settings."""
    if isinstance(value, Node):
        yield from _words_in(value.value)
    elif isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        yield from _words_in([*value, *value.values()])
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _words_in(item)
