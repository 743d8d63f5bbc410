"""Takes `0,05` and `calcita` as they are typed, and gives what the well file understands."""

import re
import unicodedata
from functools import cache

from petroreport.language import Text, languages, text_for
from petroreport.steps.base.context import number_kind
from petroreport.steps.base.minerals import catalogue
from petroreport.wellfile.fields import (
    Choice,
    Depth,
    Either,
    Field,
    ListOf,
    MapOf,
    Number,
    Record,
    Words,
)

_DECIMAL = re.compile(r"(?<![\w.,])(\d+),(\d+)(?![\d.]|,\d)")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+,\d+(\s.*)?")
_THOUSANDS = re.compile(r"[+-]?([1-9]\d{0,2}),(\d{3})(?!\d)\D*")
_LISTED = re.compile(r"[^\W\d][\w -]*(?<! )")
_FUNCTION = re.compile(r"\w\s*\(")


def for_well_file(typed: str, kind: Field, language: str = "en") -> str:
    """Whatever is still in doubt is left as it is, for the engine to ask about."""
    number = number_kind(kind)
    if _takes_keywords(kind) and _plain(typed) in _english():
        return _english()[_plain(typed)]
    if isinstance(number, Number | Depth):
        return _with_point(typed, number.high if isinstance(number, Number) else 1e5)
    if not isinstance(kind, ListOf | Record | MapOf):
        return typed
    # In English, 10,20 is a list of two numbers.
    typed = _DECIMAL.sub(r"\1.\2", typed) if language != "en" else typed
    return _LISTED.sub(_in_english, typed.replace(";", ",")) if _takes_keywords(kind) else typed


def _takes_keywords(kind: Field) -> bool:
    """Not a name of the user's: a zone may well be called Dolomita."""
    if isinstance(kind, ListOf):
        return _takes_keywords(kind.item)
    if isinstance(kind, Either):
        return _takes_keywords(kind.first) or _takes_keywords(kind.second)
    return isinstance(kind, Choice) or (isinstance(kind, Words) and "mineral" in kind.wanted)


def for_page(value: str, text: Text) -> str:
    """A list of minerals in the page's language."""
    names = value.split(", ")
    if text.language == "en" or not any(name in catalogue() for name in names):
        return value
    return ", ".join(text.mineral(n).lower() if n in catalogue() else n for n in names)


def _with_point(typed: str, highest: float) -> str:
    if _GROUPED.fullmatch(typed):
        return typed.replace(".", "").replace(",", ".")
    # 8,641 is a depth in thousands, and 2,650 a density with decimals.
    if (found := _THOUSANDS.fullmatch(typed)) and int(found[1] + found[2]) <= highest:
        return typed
    if _FUNCTION.search(typed) and ";" not in typed:  # its commas may part its arguments
        return typed
    return _DECIMAL.sub(r"\1.\2", typed).replace(";", ",")


def _in_english(found: re.Match[str]) -> str:
    return _english().get(_plain(found[0]), found[0])


def _plain(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.strip().casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _english() -> dict[str, str]:
    """The well file's minerals and keywords, by their names in the other languages."""
    found: dict[str, str] = {}
    for text in (text_for(language) for language in languages() if language != "en"):
        words = {k.removeprefix("word."): v for k, v in text.entries.items() if k[:5] == "word."}
        words |= {name: text.mineral(name) for name in catalogue()}
        found |= {_plain(local): word for word, local in words.items()}
    return {local: word for local, word in found.items() if local not in found.values()}
