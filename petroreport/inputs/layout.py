"""The keys of a well file. What goes inside a step is declared by the step's methods."""

from petroreport.inputs import limits, units
from petroreport.inputs.fields import (
    Choice,
    Depth,
    Either,
    Field,
    Flag,
    Integer,
    ListOf,
    MapOf,
    Number,
    Raw,
    Record,
    Words,
)
from petroreport.inputs.roles import COMPARABLE, ROLES
from petroreport.language import languages

FORMAT = 1

STEPS = (
    "temperature",
    "mud",
    "invasion",
    "permeable",
    "clay",
    "clay_type",
    "lithology",
    "porosity",
    "water",
    "saturation",
    "screening",
    "mobility",
    "permeability",
    "production",
    "cutoffs",
    "volumetrics",
    "electrofacies",
)
TRACKS = (
    "zones",
    "gr",
    "spectral",
    "depth",
    "resistivity",
    "microlog",
    "density-neutron",
    "sonic",
    "clay",
    "saturation",
    "porosity",
    "minerals",
    "misfit",
    "permeability",
    "screening",
    "flags",
)
CROSSPLOTS = (
    "neutron-density",
    "sonic-density",
    "sonic-neutron",
    "porosity",
    "pe-density",
    "hydrocarbon",
    "m-n",
    "mid",
    "umaa",
    "th-k",
    "pickett",
    "clay-histogram",
    "clay-double",
    "electrofacies",
    "reconstruction",
)

_TEXT = Words()
# Prose may be given once, or per language as {en: ..., es: ...}.
_PROSE = Either(_TEXT, Record(dict.fromkeys(languages(), _TEXT)))
_NAME = Words(r"[^\n]{1,200}", "a name of one line")
_FILE = Words(r"[^\n]+", "a file name")
_DEPTH_UNIT = Choice(("m", "ft"))
_OVERRIDES: dict[str, Field] = dict.fromkeys(STEPS, Raw())


def _fixed(quantity: units.Quantity, low: float, high: float) -> Number:
    return Number(quantity, low, high, varies=False)


_BIT_SIZE = _fixed(units.DIAMETER, 2, 40)

_WELL = Record(
    dict.fromkeys(("name", "field", "operator", "country", "state", "county", "uwi"), _TEXT)
    | dict.fromkeys(("api", "location", "basin", "service_company", "log_date"), _TEXT)
    | {
        "elevation": Depth(),
        "latitude": _fixed(units.NUMBER, -90, 90),
        "longitude": _fixed(units.NUMBER, -180, 360),
        "x": Number(varies=False),
        "y": Number(varies=False),
    }
)

# How to read a table or a log file where it cannot tell by itself.
_READING: dict[str, Field] = {
    "file": _FILE,
    "depth_unit": _DEPTH_UNIT,
    "columns": ListOf(_NAME),
    "sheet": _NAME,
    "encoding": _NAME,
    "decimal": Choice(("point", "comma")),
    "null_value": Number(varies=False),
}
_SOURCE = Either(_FILE, Record(_READING, required=("file",)))
_COLUMN = Either(_NAME, Record({"name": _NAME, "unit": _NAME}, required=("name",)))
_COMPARISON = Record(
    _READING
    | {"name": _NAME, "curves": Record(dict.fromkeys(map(str.lower, COMPARABLE), _COLUMN))},
    required=("file", "curves"),
)

_CURVE: dict[str, Field] = {"name": _NAME, "unit": _NAME, "file": _FILE}
_MATRIX = Choice(("limestone", "sandstone", "dolomite"))
_CURVES = Record(
    {role.lower(): Either(_NAME, Record(_CURVE)) for role in ("DEPTH", *ROLES)}
    | {"nphi": Either(_NAME, Record(_CURVE | {"matrix": _MATRIX}))}
)

_QUALITY = Record(
    {
        "washout": _fixed(units.DIAMETER, 0, 20),
        "drho": _fixed(units.DENSITY, 0, 1),
        "bad_hole": Choice(("flag", "remove")),
        "spikes": Choice(("flag", "remove")),
    }
)

MINERAL = Record(
    {
        "rho": _fixed(units.DENSITY, 0.5, 8),
        "dt": _fixed(units.SLOWNESS, 30, 250),
        "nphi": _fixed(units.FRACTION, -0.2, 1.2),
        "pe": _fixed(units.PHOTOELECTRIC, 0, 300),
        "gr": _fixed(units.GAMMA, 0, 3000),
        "colour": Words(r"#[0-9a-fA-F]{6}", "a colour in quotes, such as '#1f4e79'"),
        "clay": Flag(),
    }
)

ZONE = Record(
    {"name": _NAME, "top": Depth(), "base": Depth(), "comment": _PROSE, "bit_size": _BIT_SIZE}
    | _OVERRIDES,
    required=("name",),
)
CASE = Record(_OVERRIDES | {"title": _PROSE, "comment": _PROSE, "zones": MapOf(Record(_OVERRIDES))})

_TRACK = Record(
    {
        "name": Choice(TRACKS),
        "width": _fixed(units.NUMBER, 0.2, 5),
        "scales": MapOf(ListOf(Number(varies=False), 2, 2)),
    },
    required=("name",),
)
_REVISION = Record(dict.fromkeys(("revision", "date", "author"), _TEXT) | {"description": _PROSE})
_REPORT = Record(
    dict.fromkeys(("client", "author", "approved_by", "date", "revision"), _TEXT)
    | dict.fromkeys(("title", "summary", "conclusions", "credits"), _PROSE)
    | {
        "language": Choice(languages()),
        "logo": _FILE,
        "colour": MINERAL.fields["colour"],
        "paper": Choice(("A4", "Letter")),
        "depth_unit": _DEPTH_UNIT,
        "temperature_unit": Choice(("degC", "degF")),
        "scale": Either(Choice(("fit",)), Integer(20, 20_000)),
        "draft": Flag(),
        "revisions": ListOf(_REVISION),
        "listing": Either(Choice(("all", "none")), Depth(positive=True)),
        "tracks": ListOf(Either(Choice(TRACKS), _TRACK)),
        "crossplots": ListOf(Choice(CROSSPLOTS), least=0, unique=True),
        "colour_by": _NAME,
    }
)

WELL_FILE = Record(
    {
        "format": Integer(1, 10**6),
        "extends": _FILE,
        "well": _WELL,
        "logs": ListOf(_SOURCE),
        "depth_unit": _DEPTH_UNIT,
        "bit_size": _BIT_SIZE,
        "curves": _CURVES,
        "aliases": Record({role.lower(): ListOf(_NAME) for role in ROLES}),
        "quality": _QUALITY,
        "zones": ListOf(ZONE, least=0, most=limits.ZONES),
        "tops": _SOURCE,
        "survey": _SOURCE,
        "core": _COMPARISON,
        "reference": _COMPARISON,
        "intervals": ListOf(
            Record({"top": Depth(), "base": Depth(), "label": _PROSE}, required=("top", "base"))
        ),
        "neutron_tool": Choice(("sidewall", "compensated")),
        "minerals": MapOf(MINERAL),
        **_OVERRIDES,
        "cases": MapOf(CASE),
        "uncertainty": Raw(),
        "report": _REPORT,
    },
    required=("logs",),
)
