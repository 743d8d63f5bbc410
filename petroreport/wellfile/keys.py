"""The keys of a well file. What goes inside a step is declared by the step's methods."""

from petroreport import limits, units
from petroreport.language import languages
from petroreport.roles import ROLES
from petroreport.wellfile.common_keys import (
    COLOUR,
    DEPTH_UNIT,
    FILE,
    NAME,
    PROSE,
    TEXT,
    fixed_number,
)
from petroreport.wellfile.fields import (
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
)
from petroreport.wellfile.log_keys import CURVE_CHOICES, QUALITY
from petroreport.wellfile.table_keys import SOURCE, TABLE_KEYS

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

_OVERRIDES: dict[str, Field] = dict.fromkeys(STEPS, Raw())


_BIT_SIZE = fixed_number(units.DIAMETER, 2, 40)

_WELL = Record(
    dict.fromkeys(("name", "field", "operator", "country", "state", "county", "uwi"), TEXT)
    | dict.fromkeys(("api", "location", "basin", "service_company", "log_date"), TEXT)
    | {
        "elevation": Depth(),
        "latitude": fixed_number(units.NUMBER, -90, 90),
        "longitude": fixed_number(units.NUMBER, -180, 360),
        "x": Number(varies=False),
        "y": Number(varies=False),
    }
)


MINERAL = Record(
    {
        "rho": fixed_number(units.DENSITY, 0.5, 8),
        "dt": fixed_number(units.SLOWNESS, 30, 250),
        "nphi": fixed_number(units.FRACTION, -0.2, 1.2),
        "pe": fixed_number(units.PHOTOELECTRIC, 0, 300),
        "gr": fixed_number(units.GAMMA, 0, 3000),
        "colour": COLOUR,
        "clay": Flag(),
    }
)

ZONE = Record(
    {"name": NAME, "top": Depth(), "base": Depth(), "comment": PROSE, "bit_size": _BIT_SIZE}
    | _OVERRIDES,
    required=("name",),
)
CASE = Record(_OVERRIDES | {"title": PROSE, "comment": PROSE, "zones": MapOf(Record(_OVERRIDES))})

_TRACK = Record(
    {
        "name": Choice(TRACKS),
        "width": fixed_number(units.NUMBER, 0.2, 5),
        "scales": MapOf(ListOf(Number(varies=False), 2, 2)),
    },
    required=("name",),
)
_REVISION = Record(dict.fromkeys(("revision", "date", "author"), TEXT) | {"description": PROSE})
REPORT_KEY = Record(
    dict.fromkeys(("client", "author", "approved_by", "date", "revision"), TEXT)
    | dict.fromkeys(("title", "summary", "conclusions", "credits"), PROSE)
    | {
        "language": Choice(languages()),
        "logo": FILE,
        "colour": COLOUR,
        "paper": Choice(("A4", "Letter")),
        "depth_unit": DEPTH_UNIT,
        "temperature_unit": Choice(("degC", "degF")),
        "scale": Either(Choice(("fit",)), Integer(20, 20_000)),
        "draft": Flag(),
        "revisions": ListOf(_REVISION),
        "listing": Either(Choice(("all", "none")), Depth(positive=True)),
        "tracks": ListOf(Either(Choice(TRACKS), _TRACK)),
        "crossplots": ListOf(Choice(CROSSPLOTS), least=0, unique=True),
        "colour_by": NAME,
        "pdf_engine": Choice(("weasyprint", "typst")),
    }
)

WELL_FILE = Record(
    {
        "format": Integer(1, 10**6),
        "extends": FILE,
        "well": _WELL,
        "logs": ListOf(SOURCE),
        "depth_unit": DEPTH_UNIT,
        "bit_size": _BIT_SIZE,
        "curves": CURVE_CHOICES,
        "aliases": Record({role.lower(): ListOf(NAME) for role in ROLES}),
        "quality": QUALITY,
        "zones": ListOf(ZONE, least=0, most=limits.ZONES),
        **TABLE_KEYS,
        "intervals": ListOf(
            Record({"top": Depth(), "base": Depth(), "label": PROSE}, required=("top", "base"))
        ),
        "neutron_tool": Choice(("sidewall", "compensated")),
        "minerals": MapOf(MINERAL),
        **_OVERRIDES,
        "cases": MapOf(CASE),
        "uncertainty": Raw(),
        "report": REPORT_KEY,
    },
    required=("logs",),
)
