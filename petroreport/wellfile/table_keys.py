"""The keys that name a data file, and say how to read it."""

from petroreport.equations.plugs import LABORATORY_TENSIONS
from petroreport.quantities import units
from petroreport.quantities.roles import COMPARABLE
from petroreport.wellfile.common_keys import DEPTH_UNIT, FILE, NAME, fixed_number
from petroreport.wellfile.fields import (
    Choice,
    Depth,
    Either,
    Field,
    Flag,
    ListOf,
    MapOf,
    Number,
    Record,
)

# How to read a table or a log file where it cannot tell by itself.
READING: dict[str, Field] = {
    "file": FILE,
    "depth_unit": DEPTH_UNIT,
    "columns": ListOf(NAME),
    "sheet": NAME,
    "member": FILE,
    "well": NAME,
    "encoding": NAME,
    "decimal": Choice(("point", "comma")),
    "null_value": Number(varies=False),
}
SOURCE = Either(FILE, Record(READING, required=("file",)))
_COUNT = Number(low=1, high=1e7, varies=False)
# For any table beside the logs. Its reader knows which keys `headings` and `units` may have.
TABLE: dict[str, Field] = READING | {
    "headings": MapOf(NAME),
    "units": MapOf(NAME),
    "table": _COUNT,
    "skip": ListOf(_COUNT),
    "read_as": MapOf(Number(varies=False)),
}
# For one with vertical depths, which may count either way.
VERTICAL_TABLE: dict[str, Field] = TABLE | {"positive": Choice(("up", "down"))}
_USE = Either(MapOf(NAME), ListOf(NAME, unique=True))
_TOPS = Either(FILE, Record(TABLE | {"use": _USE}, required=("file",)))
_COLUMN = Either(NAME, Record({"name": NAME, "unit": NAME}, required=("name",)))
_CURVES: dict[str, Field] = dict.fromkeys(map(str.lower, COMPARABLE), _COLUMN)
COMPARISON = Record(TABLE | {"name": NAME, "curves": Record(_CURVES)}, required=("file", "curves"))
_REFERENCE = Record(
    {**COMPARISON.fields, "curves": Record(_CURVES | {"pay": NAME})}, required=("file", "curves")
)
_SHIFT = Either(Choice(("auto",)), Depth())
# A factor, or a law of each plug's `phi` and `k`.
_ON_POROSITY = Number(units.FRACTION, 0.5, 1)
_ON_PERMEABILITY = Number(units.FRACTION, 0.001, 1)
_OVERBURDEN = {"porosity": _ON_POROSITY, "permeability": _ON_PERMEABILITY}
_CORE = Record(
    {
        **COMPARISON.fields,
        "curves": Record(_CURVES | {"grain_density": _COLUMN}),
        "depth": NAME,
        "run": NAME,
        "shift": Either(_SHIFT, Either(ListOf(_SHIFT), MapOf(_SHIFT))),
        "max_shift": Depth(positive=True),
        "match": Choice(("rhob", "dt", "nphi", "gr")),
        "klinkenberg": _ON_PERMEABILITY,
        "overburden": Either(_ON_POROSITY, Record(_OVERBURDEN)),
    },
    required=("file",),
)
_OF_PLUGS: dict[str, Field] = TABLE | {"exclude": ListOf(NAME, least=0)}
_PLUG = Record(
    {
        "porosity": fixed_number(units.FRACTION, 0.001, 0.7),
        "permeability": fixed_number(units.PERMEABILITY, 1e-7, 1e5),
    }
)
_CAPILLARY: dict[str, Field] = _OF_PLUGS | {
    "system": Choice(tuple(LABORATORY_TENSIONS)),
    "sigma_cos_theta": fixed_number(units.TENSION, 1, 500),
    "model": Choice(("thomeer", "brooks-corey", "leverett-j")),
    "phase": Choice(("wetting", "non-wetting", "bulk")),
    "closure": Flag(),
    "plugs": MapOf(_PLUG),
}
SCAL = Record(
    {
        "electrical": ListOf(Either(FILE, Record(_OF_PLUGS, required=("file",))), most=20),
        "capillary": Either(FILE, Record(_CAPILLARY, required=("file",))),
    }
)
TABLE_KEYS: dict[str, Field] = {
    "tops": _TOPS,
    "survey": Either(FILE, Record(VERTICAL_TABLE, required=("file",))),
    "core": Either(FILE, _CORE),
    "reference": _REFERENCE,
    "headers": Either(FILE, Record(TABLE, required=("file",))),
}
