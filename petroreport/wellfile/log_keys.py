"""The keys that choose curves from the logs, and set the limits of their quality checks."""

from petroreport import units
from petroreport.roles import ROLES
from petroreport.wellfile.common_keys import FILE, NAME, fixed_number
from petroreport.wellfile.fields import Choice, Either, Field, ListOf, Record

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

LOG_KEYS: dict[str, Field] = {
    "curves": CURVE_CHOICES,
    "aliases": Record({role.lower(): ListOf(NAME) for role in ROLES}),
    "quality": QUALITY,
}
