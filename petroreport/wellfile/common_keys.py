"""Kinds of value that many keys share."""

from petroreport import units
from petroreport.language import languages
from petroreport.wellfile.fields import Choice, Either, Number, Record, Words

TEXT = Words()
# Prose may be given once, or per language as {en: ..., es: ...}.
PROSE = Either(TEXT, Record(dict.fromkeys(languages(), TEXT)))
NAME = Words(r"[^\n]{1,200}", "a name of one line")
FILE = Words(r"[^\n]+", "a file name")
DEPTH_UNIT = Choice(("m", "ft"))
COLOUR = Words(r"#[0-9a-fA-F]{6}", "a colour in quotes, such as '#1f4e79'")


def fixed_number(quantity: units.Quantity, low: float, high: float) -> Number:
    return Number(quantity, low, high, varies=False)
