"""Which role a curve's name stands for, and how it ranks among the names of that role."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Literal

import tomli

from petroreport.inputs.readers.dataset import Heading, name_key

MATRICES = ("limestone", "sandstone", "dolomite")
POROSITY = "porosity"  # the group of density porosities, from which density is worked back
RECIPROCALS = ("conductivity", "velocity")
AMBIGUOUS = ("with_unit", "russian", "doubtful", "velocity")  # groups whose names need support
_GROUPS = ("names", *MATRICES, "with_unit", "russian", "doubtful", *RECIPROCALS, POROSITY)

# listed: as it stands. variant: with additions that do not change what is measured.
# part: beside words that mean nothing here. stem: it only begins or ends like the role's names.
Basis = Literal["typed", "listed", "variant", "described", "part", "stem", "code", "horizontal"]
RANKS: dict[Basis, int] = {
    "variant": 1000,
    "described": 3000,
    "part": 4000,
    "stem": 6000,
    "code": 7000,
}

# What programs and editors add to a mnemonic: run, processing, tool and company.
_HARMLESS = re.compile(
    r"""(?x) \d{1,2} | r(un)?\d* | v\d | log | ed(it(ed)?)? | raw | fin(al)? | corr?(ected)? | c | n
    | merged? | mrg | spl(iced?)? | main | norm(ali[sz]ed)? | nrm | comp(osite)? | cmp | ec | env
    | bhc? | ds | dm | shift(ed)? | filt(ered)? | flt | sm(ooth(ed)?)? | avg? | hr | hires | unc
    | new | old | rpt | repeat | upper | lower | [lm]wd | wl | oh | rt | rm | mem | in(put)? | orig
    | cleaned | despiked? | resampled | interp | arc | cdr | adn | edtc | stgc | hrlt | eco | slb
    | hal | bhi | ispr | bulk | meas"""
)
# Harmless on a porosity only: RHOB_LS is the density of limestone, or a long-spaced reading.
_MATRIX = re.compile(r"ls|lim(e|estone)?|ss|san(d|dstone)?|dl|dol(o|omite)?|por")
_JOINED_SUFFIX = re.compile(r"(.{2,}?)(\d|c|corr?|ed|edit|norm|raw|log|fin|final|hr|qh|main)")
_LOGARITHM = re.compile(r"(?i)(?:(log10|log|lg|ln)[ _.(-]*(.+?)\)?|(.+?)[ _.-]*(log10|log|lg|ln))")
_LOOKS_CYRILLIC = str.maketrans("abcehkmoptx", "авсенкмортх")
_LATIN = str.maketrans(
    dict(zip("абвгдезиклмнопрстуфхцыэ", "abvgdeziklmnoprstufhcye", strict=True))
    | {"ж": "zh", "ч": "ch", "ш": "sh", "щ": "sch", "ю": "yu", "я": "ya", "ь": "", "ъ": ""}
)


@dataclass(frozen=True)
class Alias:
    role: str
    rank: int  # lowest wins
    group: str = "names"
    basis: Basis = "listed"
    unit: str = ""  # one that the name implies, as a logarithm's does, or that of its main run
    is_weak: bool = False


@cache
def _table() -> dict[str, dict[str, str]]:
    return tomli.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _built_in() -> dict[str, Alias]:
    aliases = {}
    for role, groups in _table().items():
        names = [(name, group) for group in _GROUPS for name in groups.get(group, "").split()]
        for rank, (name, group) in enumerate([(role, "names"), *names]):
            aliases[latin_key(name)] = Alias(role, rank, group)
    return aliases


def alias_table(own: Mapping[str, Sequence[str]]) -> dict[str, Alias]:
    """The built-in names, with the well file's `aliases` ranked ahead of them."""
    table = dict(_built_in())
    for role, names in own.items():
        for rank, name in enumerate(names, -len(names)):
            known = table.get(latin_key(name))
            is_kept = known and known.group in (*MATRICES, *RECIPROCALS)
            group = known.group if known and is_kept else "names"
            table[latin_key(name)] = Alias(role.upper(), rank, group, "typed")
    return table


def is_cyrillic(name: str) -> bool:
    return bool(re.search("[А-я]", name))


def latin_key(name: str) -> str:
    """ГК is GK, even when its К was typed on a Latin keyboard."""
    key = name_key(name)
    if is_cyrillic(key) and len(key) < 6:
        key = key.translate(_LOOKS_CYRILLIC)
    return key.translate(_LATIN)


def alias_of(heading: Heading, table: Mapping[str, Alias]) -> Alias | None:
    name = heading.stem or heading.name
    if exact := table.get(latin_key(heading.name)) or _known(latin_key(name), table):
        return exact
    parts = [latin_key(part) for part in re.split(r"[\W_]+", name) if part]
    for alias, rest in _named_parts(parts, table):
        others = [part for part in rest if not _HARMLESS.fullmatch(part)]
        if alias.role == "NPHI" or alias.group == POROSITY:
            others = [part for part in others if not _MATRIX.fullmatch(part)]
        if not others:
            return _as(alias, "variant")
        # A letter or two, as in DT_S or RHO_M, usually names another quantity, and so does the
        # name of another log.
        is_plain = not any(
            len(part) < 3 or part in table or _MATRIX.fullmatch(part) for part in others
        )
        if is_plain and alias.group not in AMBIGUOUS:
            return _as(alias, "part")
    return None


def _known(key: str, table: Mapping[str, Alias]) -> Alias | None:
    """A listed name, or one of a family such as the spacings of an array tool."""
    if key in table:
        return table[key]
    for role, groups in _table().items():
        if "family" in groups and re.fullmatch(groups["family"], key, re.VERBOSE):
            return Alias(role, RANKS["variant"] - 1, basis="variant")
    return None


def _named_parts(parts: list[str], table: Mapping[str, Alias]) -> Iterator[tuple[Alias, list[str]]]:
    """Each run of parts that is a name, the longest first, with the parts that are left."""
    for length in range(min(len(parts), 3), 0, -1):
        for start in range(len(parts) - length + 1):
            key = "".join(parts[start : start + length])
            if start and _HARMLESS.fullmatch(key) and key != "rt":
                continue
            if alias := _known(key, table) or (_joined(key, table) if length == 1 else None):
                yield alias, parts[:start] + parts[start + length :]


def _joined(key: str, table: Mapping[str, Alias]) -> Alias | None:
    """HRHOB, RHOBC or GRNORM. Such a name counts only when its unit fits."""
    if re.fullmatch(r"dt\d", key):  # the shear slownesses of a dipole tool
        return None
    cores = [found[1]] if (found := _JOINED_SUFFIX.fullmatch(key)) else []
    cores += [core[1:] for core in (key, *cores) if core[0] == "h" and len(core) > 2]
    for core in cores:
        if (alias := _known(core, table)) and alias.group not in (
            "with_unit",
            "doubtful",
            "velocity",
        ):
            is_short = len(core) < 4 and alias.group == "names" and core not in ("gr", "gk")
            return replace(alias, group="with_unit") if is_short else alias
    return None


def _as(alias: Alias, basis: Basis) -> Alias:
    return replace(alias, rank=alias.rank + RANKS[basis], basis=basis)


def logarithm_in(heading: Heading) -> tuple[str, Heading] | None:
    """log10, ln or log, and the curve that the name says it was taken of."""
    name, unit = heading.stem or heading.name, heading.unit
    if name.casefold() in ("log10", "log", "lg", "ln"):  # log(RT) was read as a name and a unit
        name, unit = f"{name} {unit}", ""
    if found := _LOGARITHM.fullmatch(name):
        kind = (found[1] or found[4]).casefold().replace("lg", "log10")
        return kind, Heading(found[2] or found[3], unit)
    return None


def by_stem(heading: Heading) -> Iterator[Alias]:
    """A name in several parts is judged by those, not by how it begins."""
    name = heading.stem or heading.name
    for role, groups in _table().items():
        if name.isalnum() and "stem" in groups and re.search(groups["stem"], latin_key(name)):
            yield Alias(role, RANKS["stem"], basis="stem")


def by_api_code(heading: Heading) -> Alias | None:
    """The code has four parts: the log, the curve's type, its class and a modifier."""
    digits = re.sub(r"[\s.-]", "", heading.api_code)
    if not re.fullmatch(r"\d{8,9}", digits):
        return None
    for role, groups in _table().items():
        if digits.zfill(9)[2:].startswith(tuple(groups.get("api", "").split())):
            return Alias(role, RANKS["code"], basis="code")
    return None
