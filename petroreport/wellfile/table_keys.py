"""The keys that name a data file, and say how to read it."""

from petroreport.roles import COMPARABLE
from petroreport.wellfile.common_keys import DEPTH_UNIT, FILE, NAME
from petroreport.wellfile.fields import Choice, Either, Field, ListOf, MapOf, Number, Record

# How to read a table or a log file where it cannot tell by itself.
READING: dict[str, Field] = {
    "file": FILE,
    "depth_unit": DEPTH_UNIT,
    "columns": ListOf(NAME),
    "sheet": NAME,
    "well": NAME,
    "encoding": NAME,
    "decimal": Choice(("point", "comma")),
    "null_value": Number(varies=False),
}
SOURCE = Either(FILE, Record(READING, required=("file",)))
_USE = Either(MapOf(NAME), ListOf(NAME, unique=True))
_TOPS = Either(FILE, Record(READING | {"use": _USE}, required=("file",)))
_COLUMN = Either(NAME, Record({"name": NAME, "unit": NAME}, required=("name",)))
COMPARISON = Record(
    READING | {"name": NAME, "curves": Record(dict.fromkeys(map(str.lower, COMPARABLE), _COLUMN))},
    required=("file", "curves"),
)
TABLE_KEYS: dict[str, Field] = {
    "tops": _TOPS,
    "survey": SOURCE,
    "core": COMPARISON,
    "reference": COMPARISON,
}
