"""The keys that choose curves from the logs, edit them, and set their quality checks."""

from petroreport import units
from petroreport.roles import ROLES
from petroreport.wellfile.common_keys import FILE, NAME, PROSE, fixed_number
from petroreport.wellfile.fields import (
    Choice,
    Depth,
    Either,
    Field,
    Flag,
    ListOf,
    Number,
    Raw,
    Record,
    Words,
)

_CURVE: dict[str, Field] = {"name": NAME, "unit": NAME, "file": FILE}
_MATRIX = Choice(("limestone", "sandstone", "dolomite"))
CURVE_CHOICES = Record(
    {role.lower(): Either(NAME, Record(_CURVE)) for role in ("DEPTH", *ROLES)}
    | dict.fromkeys(("nphi", "rhob"), Either(NAME, Record(_CURVE | {"matrix": _MATRIX})))
)
QUALITY = Record(
    {
        "washout": fixed_number(units.DIAMETER, 0, 20),
        "drho": fixed_number(units.DENSITY, 0, 1),
        "bad_hole": Choice(("flag", "remove")),
        "spikes": Choice(("flag", "remove")),
    }
)

_READING = Words(
    r"[pP](100|\d\d?(\.\d+)?)|[+-]?(\d+\.?\d*|\.\d+)",
    "a percentile such as p5, or a number in the curve's unit",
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
}
_EDIT = Record(
    {"curves": ListOf(NAME, unique=True), "top": Depth(), "base": Depth(), "note": PROSE}
    | OPERATIONS,
    required=("curves",),
)

LOG_KEYS: dict[str, Field] = {
    "curves": CURVE_CHOICES,
    "aliases": Record({role.lower(): ListOf(NAME) for role in ROLES}),
    "edits": ListOf(_EDIT, least=0),
    "quality": QUALITY,
}
