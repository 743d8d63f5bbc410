"""Curves that one sensor records together. When a log is moved in depth, they move with it."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress

from petroreport.inputs.logs.edits.curves import Curves
from petroreport.messages.errors import InputError
from petroreport.wellfile.fields import Entries

# The caliper is not among them: a file of many tools does not say whose arm it was.
_FOLLOWERS = {
    "RHOB": ("DRHO", "PEF"),
    "CGR": ("THOR", "POTA", "URAN"),
    "MINV": ("MNOR",),
    "MNOR": ("MINV",),
}


def followers(moved: Collection[str], moves: Iterable[Entries], curves: Curves) -> list[str]:
    """The roles that follow these. One that another of the `moves` takes alone is the analyst's."""
    named = [_roles_in(entry, curves) for entry in moves]
    found = [
        follower
        for leader in moved
        for follower in _FOLLOWERS.get(leader, ())
        if follower in curves.logs
        and not any(follower in roles and leader not in roles for roles in named)
    ]
    is_left_alone = not any("CALI" in roles for roles in named)
    if is_left_alone and _is_the_calipers_run({*moved, *found}, curves.files):
        found.append("CALI")
    return found


def _is_the_calipers_run(moved: set[str], files: Mapping[str, str]) -> bool:
    """Whether they are all the other logs that come from the caliper's file."""
    if "CALI" not in files:
        return False
    beside = {role for role, file in files.items() if file == files["CALI"]}
    beside -= {"CALI", "BS", "TVD", "TVDSS"}
    return bool(beside) and beside <= moved


def _roles_in(entry: Entries, curves: Curves) -> set[str]:
    roles, where = set(), entry.place("curves")
    for typed in entry["curves"]:
        with suppress(InputError):  # which the edit itself reports, when its turn comes
            roles.add(curves.role_of(curves.find(typed, where), where))
    return roles
