"""Takes a heading apart into words, and knows what each means. The words are in `words.toml`."""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import tomli

from petroreport.inputs.readers.dataset import Heading, name_key
from petroreport.quantities import units

_LONGEST_ENDING = 5  # letters after a stem, as in profund-idade
_LONGEST_WORD = 40
# Shorter words than three letters would be found inside any long one; these are commonly glued on.
_GLUED = frozenset(
    ("md", "ss", "kb", "rt", "df", "fm", "id", "no", "nr", "to", "tn", "gn", "do", "dd")
)
_GLUED_AXES = re.compile(r"([xyz]|ew|ns|)(utm|grid|coord|coordenada|offset)([xyzen]|ew|ns|)")
_CASE_CHANGE = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_IDEOGRAPH = re.compile(r"[\u3400-\u9fff]")
_COMPASS_PAIR = re.compile(r"(?i)\b([en])\W{1,4}([ws])\b")
_ELECTRIC_LOG = re.compile(r"(?i)(?<![a-z])e[-_ ]?(?=log)")  # its E is not east
_DOTTED_DATUM = re.compile(r"(?i)\bm[. ]{0,2}(?:[sb]\. ?n\. ?m|[uo]\. ?h)\b")  # m.s.n.m., m u.h.
# Spanish and Portuguese initials. Away from depths, PV is a pore volume.
_INITIALS_OF_DEPTHS = {"pv": "tvd", "pm": "md"}
# Metros desarrollados and verticales. Away from depths, they are millidarcies and millivolts.
_UNITS_OF_DEPTHS = {"md": "md", "mv": "tvd"}
_OF_A_DEPTH = frozenset(("depth", "top", "base"))


class Word(NamedTuple):
    text: str
    meanings: frozenset[str]  # its own text is one of them
    is_known: bool
    is_weak: bool


class Lexicon:
    """One section of `words.toml`."""

    def __init__(self, section: dict[str, str]) -> None:
        self.whole: dict[str, set[str]] = {}
        self.stems: dict[str, set[str]] = {}
        for meaning, listed in section.items():
            for word in listed.split():
                kept = self.stems if word.endswith("*") else self.whole
                kept.setdefault(name_key(word), set()).add(meaning)

    def look_up(self, text: str, longest_ending: int) -> tuple[set[str], int]:
        """The meanings of a word, and how many of its letters are only an ending."""
        for ending in range(min(longest_ending, len(text) - 1) + 1):
            meanings = self.stems.get(text[: len(text) - ending], set())
            if ending == 0:
                meanings = meanings | self.whole.get(text, set())
            if meanings:
                return meanings, ending
        return set(), 0


@cache
def _file() -> dict[str, dict[str, str] | str]:
    return tomli.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))


@cache
def lexicon(section: str) -> Lexicon:
    entries = _file()[section]
    assert isinstance(entries, dict)
    return Lexicon(entries)


@cache
def _listed(key: str) -> frozenset[str]:
    return frozenset(map(name_key, str(_file()[key]).split()))


def spelled_words(text: str) -> list[str]:
    """The runs of letters and of digits, without case or accents."""
    return [
        name_key(run) for run in re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFKC", text))
    ]


@lru_cache(maxsize=4096)
def words_in(text: str) -> tuple[Word, ...]:
    """The same words for 'Top depth (MD)', 'top_depth_md', 'topDepthMD' and 'TOPDEPTHMD'."""
    text = _ELECTRIC_LOG.sub("", text[:200].replace("#", " no "))
    text = _DOTTED_DATUM.sub(lambda found: name_key(found[0]), text)
    apart = _CASE_CHANGE.sub(" ", _COMPASS_PAIR.sub(r"\1\2", text))
    return tuple(_word(part) for spelled in spelled_words(apart) for part in _parts(spelled))


def meanings_in(text: str) -> frozenset[str]:
    return frozenset(meaning for word in words_in(text) for meaning in word.meanings)


def is_understood(text: str) -> bool:
    return all(word.is_known for word in words_in(text))


@lru_cache(maxsize=4096)
def _word(text: str) -> Word:
    meanings, _ = lexicon("headings").look_up(text, _LONGEST_ENDING)
    if text.isdecimal() or (units.is_known(text) and text != "md"):
        meanings = meanings | {"filler"}
    is_short = len(text) <= 2 and not _IDEOGRAPH.match(text) and text not in _listed("strong")
    return Word(
        text, frozenset((*meanings, text)), bool(meanings), is_short or text in _listed("weak")
    )


@lru_cache(maxsize=4096)
def _parts(text: str) -> tuple[str, ...]:
    """The known words that were glued together to make this one; or else itself."""
    if axes := _GLUED_AXES.fullmatch(text):
        return tuple(filter(None, axes.groups()))
    if len(text) > _LONGEST_WORD:
        return (text,)
    # For each length of the text's start: the fewest letters left unexplained, and the parts.
    best: dict[int, tuple[int, tuple[str, ...]]] = {0: (0, ())}
    for end in range(1, len(text) + 1):
        ways = [
            (best[start][0] + cost, (*best[start][1], text[start:end]))
            for start in range(end)
            if start in best and (cost := _cost(text[start:end], text)) is not None
        ]
        if ways:
            best[end] = min(ways, key=lambda way: (way[0], len(way[1])))
    return best[len(text)][1] if len(text) in best else (text,)


def _cost(part: str, whole: str) -> int | None:
    """How many letters of a part are not explained. None if it cannot be a part."""
    meanings, ending = lexicon("headings").look_up(part, _LONGEST_ENDING)
    if _IDEOGRAPH.match(part):  # written without spaces, so unknown words lie among known ones
        return 0 if meanings else 1 if len(part) == 1 else None
    if part == whole and meanings:
        return ending
    if len(part) < 3 and part not in _GLUED:
        return None
    return ending if meanings else None


class Sense(NamedTuple):
    """What a heading says."""

    own: tuple[Word, ...]  # the words of its name and unit
    meanings: frozenset[str]  # with those of the rows of heading above and below it
    firm: frozenset[str]  # those that rest on more than a weak word


@lru_cache(maxsize=4096)
def sense_of(heading: Heading) -> Sense:
    of_unit = () if _is_in_millidarcies(heading) else _unit_words(heading.unit)
    own = (*words_in(heading.name), *(words_in(depth_in_unit(heading)) or of_unit))
    around = words_in(heading.full)
    is_of_depth = any(word.meanings & _OF_A_DEPTH for word in (*own, *around))
    if is_of_depth or units.depth_scale(heading.unit):
        own, around = _with_initials_as_depths(own), _with_initials_as_depths(around)
    if {"measured", "depth"} <= meanings_in(heading.name):  # MD is MD, whatever stands above it
        around = tuple(word for word in around if word.meanings.isdisjoint(("vertical", "subsea")))
    every = (*own, *around)
    meanings = frozenset(meaning for word in every for meaning in word.meanings)
    firm = frozenset(meaning for word in every if not word.is_weak for meaning in word.meanings)
    return Sense(own, meanings, firm)


def depth_in_unit(heading: Heading) -> str:
    """md or tvd, for a depth such as Prof. (mv). Empty for any other heading."""
    meant = _UNITS_OF_DEPTHS.get(heading.unit.replace(".", "").casefold(), "")
    meanings = meanings_in(heading.name) if meant else frozenset()
    is_measure = meanings & {"permeability", "mobility"}  # as in 'K at depth (mD)'
    return meant if meanings & _OF_A_DEPTH and not is_measure else ""


def _is_in_millidarcies(heading: Heading) -> bool:
    """A log file writes them in capitals, as measured depth is written."""
    return heading.unit == "MD" and "perm" in f"{heading.name} {heading.description}".casefold()


def _with_initials_as_depths(words: tuple[Word, ...]) -> tuple[Word, ...]:
    return tuple(_word(_INITIALS_OF_DEPTHS.get(word.text, word.text)) for word in words)


def _unit_words(unit: str) -> tuple[Word, ...]:
    """A unit may say more than the name does, as in 'Depth (m TVDSS)'. Millidarcies are no MD."""
    is_only_a_unit = units.is_known(unit) and not units.depth_scale(unit) and unit != "MD"
    if is_only_a_unit or "/" in unit or units.is_blank(unit):
        return ()
    return tuple(
        word
        for word in words_in(re.sub(r"(?i)^(m|ft)(?=tvd|md|ss|msl)", "", unit))
        if word.is_known
    )
