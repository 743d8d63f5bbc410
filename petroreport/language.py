"""Every word that a report prints, looked up by key in `templates/text/<language>/`."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from petroreport.notices import Notice
from petroreport.resources import TEMPLATES

_FOLDER = TEMPLATES / "text"
_PRINTED_UNITS = {
    "g/cm3": "g/cm³",
    "b/cm3": "b/cm³",
    "us/ft": "µs/ft",
    "ohm.m": "Ω·m",
    "degC": "°C",
    "degF": "°F",
    "degC/m": "°C/m",
    "m2": "m²",
    "m3": "m³",
}
WHOLE_WELL = "ALL"  # the one zone of a well that has no others


@dataclass(frozen=True)
class Term:
    """A text key given as a value, so that it is translated along with its sentence."""

    key: str


@dataclass(frozen=True)
class Text:
    """One language. Call it with a dotted key and the values for its `{placeholders}`."""

    language: str
    entries: Mapping[str, str]

    def __call__(self, key: str, /, **values: object) -> str:
        """The sentence for `key`; `<key>_one` replaces it, if it exists, when `count` is 1."""
        if values.get("count") == 1 and f"{key}_one" in self.entries:
            key = f"{key}_one"
        if isinstance(zones := values.get("zones"), list):
            values["zones"] = [
                Term("common.the_whole_well") if z == WHOLE_WELL else z for z in zones
            ]
        return self.entries[key].format_map({k: self._spell(v) for k, v in values.items()})

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def get(self, key: str, fallback: str) -> str:
        """For names that users may add to, such as minerals."""
        return self.entries.get(key, fallback)

    def notice(self, notice: Notice) -> str:
        return self(f"notice.{notice.code}", **notice.values)

    def mineral(self, name: str) -> str:
        return self.get(f"mineral.{name}.name", name)

    def zone(self, name: str) -> str:
        """A zone keeps the name that it was given; only the product's own has a translation."""
        return self("common.whole_well") if name == WHOLE_WELL else name

    def parameter(self, path: Sequence[str], zone: str | None = None) -> str:
        """The parameter at a path such as (saturation, m), in words."""
        step, *keys = path
        within = [keys[1]] if keys[0] == "indicators" and len(keys) > 2 else []
        name, *rest = keys[2:] if within else keys
        meaning = self.get(f"param.{step}.{name}", "") or self(f"param.{name}")
        details = ", ".join([*within, *rest, *([zone] if zone else [])])
        return f"{meaning} ({details})" if details else meaning

    def prose(self, typed: str | Mapping[str, str]) -> str:
        """The analyst's own words: in this language if they were given in several."""
        if isinstance(typed, str):
            return typed
        return typed.get(self.language, next(iter(typed.values()), ""))

    def join(self, words: Sequence[str]) -> str:
        """A list in running text: a, b and c."""
        if len(words) < 2:
            return "".join(words)
        return self("common.and", first=", ".join(words[:-1]), last=words[-1])

    def _spell(self, value: object) -> object:
        if isinstance(value, Term):
            return self(value.key)
        if isinstance(value, list | tuple):
            return self.join([str(self._spell(item)) for item in value])
        return value


def pretty_unit(unit: str) -> str:
    """A unit as it is printed, rather than typed."""
    return _PRINTED_UNITS.get(unit, unit)


def languages() -> tuple[str, ...]:
    return tuple(sorted({path.stem for path in _FOLDER.glob("[a-z]*")}))


@cache
def text_for(language: str) -> Text:
    return Text(language, dict(entries_of(language)))


def entries_of(language: str) -> Iterator[tuple[str, str]]:
    """A language is a folder with a file per topic, or one file that holds them all."""
    for file in (*_FOLDER.glob(f"{language}.toml"), *sorted(_FOLDER.glob(f"{language}/*.toml"))):
        yield from _flatten(tomllib.loads(file.read_text(encoding="utf-8")))


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
