"""The kinds of value that a well file holds. Each validates itself and describes itself."""

from petroreport.wellfile.fields.base import Field, Raw, Schema
from petroreport.wellfile.fields.containers import (
    Either,
    Entries,
    ListOf,
    MapOf,
    Record,
    mapping_of,
    unknown_key,
    with_lower_keys,
)
from petroreport.wellfile.fields.numbers import Depth, Integer, Number
from petroreport.wellfile.fields.words import Choice, Flag, Words

__all__ = [
    "Choice",
    "Depth",
    "Either",
    "Entries",
    "Field",
    "Flag",
    "Integer",
    "ListOf",
    "MapOf",
    "Number",
    "Raw",
    "Record",
    "Schema",
    "Words",
    "mapping_of",
    "unknown_key",
    "with_lower_keys",
]
