"""Which role a curve's name stands for, and how it ranks among the names of that role."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from petroreport.inputs.readers.dataset import Heading, name_key
from petroreport.roles import ROLES
from petroreport.units import RESISTIVITY

MATRICES = ("limestone", "sandstone", "dolomite")
_GROUPS = ("names", *MATRICES, "with_unit", "conductivity")
# What programs and editors add to a mnemonic without changing what it measures.
_DECORATION = re.compile(
    r"(?i)([:_ .-](\d{1,2}|r(un)?\d|log|ed(it(ed)?)?|raw|final|corr?|merged?|spl|main))+$"
)
_DECORATED_RANK = 1000


@dataclass(frozen=True)
class Alias:
    role: str
    rank: int  # lowest wins
    group: str = "names"


@cache
def _built_in() -> dict[str, Alias]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    aliases = {}
    for role, groups in table.items():
        names = [(name, group) for group in _GROUPS for name in groups.get(group, "").split()]
        for rank, (name, group) in enumerate([(role, "names"), *names]):
            aliases[name_key(name)] = Alias(role, rank, group)
    return aliases


def alias_table(own: Mapping[str, Sequence[str]]) -> dict[str, Alias]:
    """The built-in names, with the well file's `aliases` ranked ahead of them."""
    table = dict(_built_in())
    for role, names in own.items():
        for rank, name in enumerate(names, -len(names)):
            known = table.get(name_key(name))
            group = known.group if known and known.group != "with_unit" else "names"
            table[name_key(name)] = Alias(role.upper(), rank, group)
    return table


def alias_of(heading: Heading, table: Mapping[str, Alias]) -> Alias | None:
    if "[" in heading.name:  # one element of an image or an array
        return None
    if exact := table.get(name_key(heading.name)) or table.get(heading.key):
        return exact
    plain = table.get(name_key(_DECORATION.sub("", heading.name)))
    if plain and ROLES.get(plain.role) is RESISTIVITY and "log" in heading.key:
        return None  # ILD_LOG may well be a logarithm
    return plain and Alias(plain.role, plain.rank + _DECORATED_RANK, plain.group)
