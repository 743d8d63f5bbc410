"""The keys of a well file. What goes inside a step is declared by the step's methods."""

from collections.abc import Iterable

from petroreport import limits, units
from petroreport.neutron_tools import TOOLS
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
)
from petroreport.wellfile.log_keys import LOG_KEYS
from petroreport.wellfile.table_keys import SOURCE, TABLE_KEYS

FORMAT = 1
FORMAT_NUMBER = Integer(1, 10**6)


_BIT_SIZE = fixed_number(units.DIAMETER, 2, 40)

_WELL = Record(
    dict.fromkeys(("name", "field", "operator", "country", "state", "county", "uwi"), TEXT)
    | dict.fromkeys(("api", "location", "basin", "service_company", "log_date", "crs"), TEXT)
    | {
        "elevation": Depth(),
        "latitude": Degrees(low=-90, high=90, varies=False),
        "longitude": Degrees(low=-180, high=360, varies=False),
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


_DEFINITION = Record({"formula": Number(), "unit": NAME, "title": PROSE}, required=("formula",))


def well_file_keys(steps: Iterable[str], report: Record) -> Record:
    overrides: dict[str, Field] = dict.fromkeys(steps, Raw())
    zone = Record(
        {"name": NAME, "top": Depth(), "base": Depth(), "comment": PROSE, "bit_size": _BIT_SIZE}
        | {"fluid": Choice(("oil", "gas", "water"))}
        | overrides,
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
            **LOG_KEYS,
            "define": MapOf(Either(Number(), _DEFINITION)),
            "zones": ListOf(zone, least=0, most=limits.ZONES),
            **TABLE_KEYS,
            "intervals": ListOf(
                Record({"top": Depth(), "base": Depth(), "label": PROSE}, required=("top", "base"))
            ),
            "neutron_tool": Choice(("sidewall", "compensated", *TOOLS)),
            "minerals": MapOf(MINERAL),
            **overrides,
            "cases": MapOf(case),
            "uncertainty": Raw(),
            "report": report,
        },
        required=("logs",),
    )
