"""The keys of a well file. What goes inside a step is declared by the step's methods."""

from collections.abc import Iterable

from petroreport.intake import limits
from petroreport.messages.phrases import phrase
from petroreport.quantities import units
from petroreport.quantities.neutron_tools import TOOLS
from petroreport.quantities.roles import ROLES
from petroreport.wellfile.common_keys import (
    COLOUR,
    DEPTH_UNIT,
    FILE,
    NAME,
    PROSE,
    TEXT,
    Degrees,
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
    Words,
)
from petroreport.wellfile.table_keys import SCAL, SOURCE, TABLE_KEYS

FORMAT = 1
FORMAT_NUMBER = Integer(1, 10**6)


_BIT_SIZE = fixed_number(units.DIAMETER, 2, 40)

_WELL = Record(
    dict.fromkeys(("name", "field", "operator", "country", "state", "county", "uwi"), TEXT)
    | dict.fromkeys(("api", "location", "basin", "service_company", "log_date", "crs"), TEXT)
    | {
        "elevation": Depth(),
        "purpose": Choice(("water", "heat", "storage")),
        "latitude": Degrees(low=-90, high=90, varies=False),
        "longitude": Degrees(low=-180, high=360, varies=False),
        "x": Number(varies=False),
        "y": Number(varies=False),
        "water_depth": Depth(),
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


_DEFINITION = Record({"formula": Number(), "unit": NAME, "title": PROSE}, required=("formula",))

_CURVE: dict[str, Field] = {"name": NAME, "unit": NAME, "file": FILE}
_MATRIX = Choice(("limestone", "sandstone", "dolomite"))
_CURVE_CHOICES = Record(
    {role.lower(): Either(NAME, Record(_CURVE)) for role in ("DEPTH", *ROLES)}
    | dict.fromkeys(("nphi", "rhob"), Either(NAME, Record(_CURVE | {"matrix": _MATRIX})))
)
_QUALITY = Record(
    {
        "washout": fixed_number(units.DIAMETER, 0, 20),
        "drho": fixed_number(units.DENSITY, 0, 1),
        "bad_hole": Choice(("flag", "remove")),
        "spikes": Choice(("flag", "remove")),
    }
)

_READING = Words(
    r"[pP](100|\d\d?(\.\d+)?)|[+-]?(\d+\.?\d*|\.\d+)",
    phrase("a_percentile_or_reading"),
)
# An edit holds exactly one of these.
OPERATIONS: dict[str, Field] = {
    "shift": Depth(),
    "ties": ListOf(ListOf(Depth(), 2, 2)),
    "remove": Flag(),
    "normalise": Record(
        {"from": ListOf(_READING, 2, 2), "to": ListOf(Number(varies=False), 2, 2)},
        required=("from", "to"),
    ),
    "baseline": ListOf(ListOf(Raw(), 1, 2)),  # a depth in shale, and perhaps the reading there
    "formula": Number(),
    "predict": ListOf(NAME, unique=True),
}
_EDIT = Record(
    {"curves": ListOf(NAME, unique=True), "top": Depth(), "base": Depth(), "note": PROSE}
    | OPERATIONS
    | {"where": Choice(("missing", "bad-hole")), "train": ListOf(SOURCE)},
    required=("curves",),
)
_INTERVAL = Record(
    {
        "top": Depth(),
        "base": Depth(),
        "label": PROSE,
        "result": Choice(("oil", "gas", "water", "dry")),
    },
    required=("top", "base"),
)


def well_file_keys(steps: Iterable[str], report: Record) -> Record:
    overrides: dict[str, Field] = dict.fromkeys(steps, Raw())
    zone = Record(
        {"name": NAME, "top": Depth(), "base": Depth(), "comment": PROSE, "bit_size": _BIT_SIZE}
        | {"fluid": Choice(("oil", "gas", "water"))}
        | {"dip": Degrees(low=0, high=89, varies=False)}
        | {"dip_azimuth": Degrees(low=0, high=360, varies=False)}
        | overrides
        | {"first_pass": MapOf(NAME)},
        required=("name",),
    )
    case = Record(
        overrides
        | {"title": PROSE, "overlay": Flag(), "comment": PROSE, "zones": MapOf(Record(overrides))}
    )
    return Record(
        {
            "format": FORMAT_NUMBER,
            "extends": FILE,
            "well": _WELL,
            "logs": ListOf(SOURCE),
            "depth_unit": DEPTH_UNIT,
            "bit_size": _BIT_SIZE,
            "curves": _CURVE_CHOICES,
            "aliases": Record({role.lower(): ListOf(NAME) for role in ROLES}),
            "edits": ListOf(_EDIT, least=0),
            "quality": _QUALITY,
            "define": MapOf(Either(Number(), _DEFINITION)),
            "zones": ListOf(zone, least=0, most=limits.ZONES),
            **TABLE_KEYS,
            "scal": SCAL,
            "intervals": ListOf(_INTERVAL, least=0),
            "neutron_tool": Choice(("sidewall", "compensated", *TOOLS)),
            "minerals": MapOf(MINERAL),
            **overrides,
            "cases": MapOf(case),
            "uncertainty": Raw(),
            "wells": MapOf(Record(overrides | {"cases": MapOf(case), "uncertainty": Raw()})),
            "report": report,
            "first_pass": MapOf(NAME),
            "own_picks": ListOf(Choice(("clay", "water")), least=0),
        },
        required=("logs",),
    )
