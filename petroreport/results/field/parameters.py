"""The parameters that wells share in a formation, and where a well departs from them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from petroreport.results.field.wells import FieldWell, Setting, meetings

# The steps behind the figures that a field report prints, in the order in which they are read.
STEPS_BEHIND_FIGURES = (
    "temperature",
    "water",
    "clay",
    "porosity",
    "saturation",
    "permeability",
    "cutoffs",
)


@dataclass(frozen=True)
class Shared:
    setting: Setting
    formations: Sequence[str]
    is_assumed: bool  # in some well, nobody typed it


@dataclass(frozen=True)
class Departure:
    setting: Setting
    usual: Setting | None  # None where the wells have no value in common
    formations: Sequence[str]
    wells: Sequence[str]


def compare_parameters(
    wells: Sequence[FieldWell], formations: Sequence[str]
) -> tuple[list[Shared], list[Departure]]:
    """A value is shared when over half of the wells that use the parameter there have it."""
    shared: dict[Setting, dict[str, bool]] = defaultdict(dict)
    apart: dict[tuple[Setting, Setting | None, str], dict[str, None]] = defaultdict(dict)
    paths: dict[str, None] = {}
    for name in formations:
        present = sum(bool(well.within(name)) for well in wells)
        for path, users in _users(wells, name).items():
            paths[path] = None
            voting = _voting(users)
            usual = max(voting, key=lambda setting: len(voting[setting]))
            using = {well for by_well in voting.values() for well in by_well}
            count = len(voting[usual])
            is_shared = 2 * count > len(using) and count >= min(2, present)
            if is_shared:
                shared[usual][name] = any(users.pop(usual).values())
            for setting, by_well in users.items():
                for well in by_well:
                    apart[setting, usual if is_shared else None, well][name] = None
    for setting, instead_of, well in list(apart):
        if instead_of is None and setting in shared and _is_only_value(setting, shared, apart):
            shared[setting] |= dict.fromkeys(apart.pop((setting, None, well)), False)
    users_of: dict[tuple[Setting, Setting | None, tuple[str, ...]], list[str]] = defaultdict(list)
    for (setting, instead_of, well), names in apart.items():
        users_of[setting, instead_of, tuple(names)].append(well)
    rank = {
        path: (STEPS_BEHIND_FIGURES.index(path.split(".")[0]), place)
        for place, path in enumerate(paths)
    }
    common = [Shared(s, list(by_name), any(by_name.values())) for s, by_name in shared.items()]
    departures = [Departure(*key, users) for key, users in users_of.items()]
    return (
        sorted(common, key=lambda one: rank[one.setting.path]),
        sorted(departures, key=lambda one: (rank[one.setting.path], one.wells[0])),
    )


def _voting(users: Mapping[Setting, Collection[str]]) -> Mapping[Setting, Collection[str]]:
    """Wells that each read a value from their own logs do not outvote those that agree on one."""
    fixed = {setting: wells for setting, wells in users.items() if setting.value is not None}
    return fixed if any(len(wells) > 1 for wells in fixed.values()) else users


def _is_only_value(
    setting: Setting, shared: Iterable[Setting], apart: Iterable[tuple[Setting, object, str]]
) -> bool:
    """Then a well that alone needs the parameter in some formation departs from nothing."""
    every = [*shared, *(other for other, _, _ in apart)]
    return all(other == setting for other in every if other.path == setting.path)


def _users(wells: Sequence[FieldWell], formation: str) -> dict[str, dict[Setting, dict[str, bool]]]:
    """By path and value, the wells that use it, and whether it was assumed there."""
    found: dict[str, dict[Setting, dict[str, bool]]] = defaultdict(lambda: defaultdict(dict))
    every = [(well, used) for well, one in meetings(wells, formation) for used in one.parameters]
    varying = {used.setting.path for _, used in every if used.setting.value is None}
    for well, (setting, is_assumed, is_derived) in every:
        if is_derived and setting.path in varying:  # it only happens to be constant in this well
            setting = setting._replace(value=None)
        if setting.path.split(".")[0] in STEPS_BEHIND_FIGURES:
            found[setting.path][setting][well.name] = is_assumed
    return found
