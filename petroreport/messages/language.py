"""Every word that a report prints, looked up by key in `templates/text/<language>/`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import tomli

from petroreport.installation.resources import TEMPLATES
from petroreport.messages.notices import Notice

TEXT_FOLDER = TEMPLATES / "text"
# Patterns, in any letter case, for the parts of a unit that are not printed as they are typed.
_PRINTED_UNITS = {
    r"\bohm[ .*_-]?m\b": "Ω·m",
    r"^(deg ?|[°º])?c(?=/|$)": "°C",
    r"^(deg ?|[°º])?f(?=/|$)": "°F",
    r"\bus(?=/)": "µs",
    r"^md$": "mD",
    r"\bg/c[c3]\b": "g/cm³",
    r"(?<=[mt])2\b": "²",
    r"(?<=[mt])3\b": "³",
    r"(?<=/100)(?=[mf])": " ",
}
# Names that analysts give to the terms of a formula, and the parameters that they stand for.
_USUAL_TERMS = {
    "rho_matrix": "rho_?(ma|mat|matrix)",
    "rho_fluid": "rho_?(f|fl|fluid)",
    "rho_clay": "rho_?(cl|clay|sh|shale)",
    "dt_matrix": "dt_?(ma|mat|matrix)",
    "dt_fluid": "dt_?(f|fl|fluid)",
}
# The value that holds roles in each of these notices; in any other, only `role` does.
_NAMES_ROLES = {"pair_filled": "other", "skipped_curve": "curve"} | dict.fromkeys(
    [
        "curve_gaps",
        "flat_lines",
        "spikes",
        "spikes_removed",
        "bad_hole_removed",
        "impossible_values",
        "undeclared_nulls",
        "logs_edited",
    ],
    "curves",
)
_IN_BRACKETS = re.compile(r"(?<=\()[^()]+")
_AND_BEFORE_YEAR = re.compile(
    r" & (?=[^()]*\((\d{4}|\D\.\D\.)\))"
)  # between authors, not in titles
_TWO_STOPS = re.compile(r"(?<=\w)\.\.(?= |$)")  # a sentence that ends in a name such as Hugin Fm.
WHOLE_WELL = "ALL"  # the one zone of a well that has no others
# What plug-ins bring: by language, then by plug-in, then by key.
ADDED_TEXTS: dict[str, dict[str, dict[str, str]]] = {}
STAND_INS = ""  # in place of a language there: words made up for keys that have no text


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
            whole_well = Term("common.the_whole_well")
            values["zones"] = [whole_well if zone == WHOLE_WELL else zone for zone in zones]
        spelled = {name: self._spell(value) for name, value in values.items()}
        try:
            return _TWO_STOPS.sub(".", self.entries[key].format_map(spelled))
        except KeyError:  # a language that a user added may be older than the key or its values
            return text_for("en").entries[key].format_map(spelled)

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def get(self, key: str, fallback: str) -> str:
        """For names that users may add to, such as minerals."""
        return self.entries.get(key, fallback)

    def first(self, *keys: str) -> str:
        """The words of the first of these keys that exists, or none."""
        return next((self.entries[key] for key in keys if key in self.entries), "")

    def notice(self, notice: Notice) -> str:
        """Roles and keys of the well file among its values are put into words."""
        logs = self._logs_in(notice)
        values = {**notice.values, **logs}
        step_term = values.get("step")
        step = step_term.key.removeprefix("step.") if isinstance(step_term, Term) else ""
        if isinstance(path := values.get("parameter"), str) and re.fullmatch(r"\w+\.\S+", path):
            values["parameter"] = in_sentence(self.parameter(path.split(".")))
        if notice.code == "parameter_range":
            values["name"] = in_sentence(self.parameter((step, str(values["name"]))))
        if isinstance(setting := values.get("setting"), Term):
            values["setting"] = in_sentence(self(setting.key))
        if f"method.{step}.{values.get('method')}.title" in self:
            values["method"] = self(f"method.{step}.{values['method']}.title")
        words = self(f"notice.{notice.code}", **values)
        if any(log and words.startswith(log) for log in logs.values()):
            return words[0].upper() + words[1:]  # the name of a log has no capital of its own
        return words

    def _logs_in(self, notice: Notice) -> dict[str, str]:
        logs = {}
        for key in {"role", _NAMES_ROLES.get(notice.code, "role")} & notice.values.keys():
            value = notice.values[key]
            names = value if isinstance(value, list | tuple) else [value]
            logs[key] = self.join([self.log(str(name)) for name in names])
        if notice.code == "skipped_curve" and (name := f"column.{logs['curve']}") in self:
            logs["curve"] = in_sentence(self(name))  # it is an earlier step's result, not a log
        if notice.code == "unit_inferred":
            listed = str(self._spell(notice.values["curves"]))
            logs["curves"] = _IN_BRACKETS.sub(lambda unit: pretty_unit(unit[0]), listed)
        return logs

    def log(self, name: str) -> str:
        """A role in running text. Any other curve keeps its name."""
        return self.get(f"role.{name}", name)

    def word(self, keyword: str) -> str:
        """A keyword of the well file, a mineral or a curve."""
        mineral = self.get(f"mineral.{keyword}.name", "")
        return self.get(f"word.{keyword}", mineral or self.log(keyword.upper()))

    def citation(self, work: str) -> str:
        """A key of references.toml, in running text."""
        return self.reference(work.replace(" and ", " & "))

    def reference(self, entry: str) -> str:
        """An entry of references.toml. Titles stay in their own language."""
        for name, english in text_for("en").entries.items():
            if name.startswith("reference."):
                entry = entry.replace(english, self(name))
        return _AND_BEFORE_YEAR.sub(f" {self('formula.and')} ", entry)

    def of_total_porosity(self) -> "Text":
        """For a well from whose porosity no clay was taken out."""
        entries = {key: words.replace("φe", "φt") for key, words in self.entries.items()}
        for key in self.entries:
            if key.startswith("if_total."):
                entries[key.removeprefix("if_total.")] = entries[key]
        return Text(self.language, entries)

    def mineral(self, name: str) -> str:
        return self.get(f"mineral.{name}.name", name)

    def zone(self, name: str) -> str:
        """A zone keeps the name that it was given; only the product's own has a translation."""
        return self("common.whole_well") if name == WHOLE_WELL else name

    def parameter(self, path: Sequence[str], zone: str | None = None) -> str:
        """The parameter at a path such as (saturation, m), in words."""
        step, *keys = path
        details = []
        if keys[0] == "indicators" and len(keys) > 2:
            details.append(self.word(keys[1]))
            keys = keys[2:]
        name, *inner_keys = keys
        if name == "where" and inner_keys:
            meaning = self._formula_term(inner_keys[0])
        else:
            meaning = self.first(f"param.{step}.{name}", f"param.{name}") or name
            details.extend(self.word(key) for key in inner_keys)
        if zone:
            details.append(zone)
        listed = ", ".join(details)
        return f"{meaning} ({listed})" if listed else meaning

    def _formula_term(self, term: str) -> str:
        for parameter, usual_names in _USUAL_TERMS.items():
            if re.fullmatch(usual_names, term.lower()) and f"param.{parameter}" in self:
                return self.entries[f"param.{parameter}"]
        return self("formula.constant", name=term.replace("_", " "))

    def prose(self, typed: str | Mapping[str, str]) -> str:
        """The analyst's own words: in this language if they were given in several."""
        if isinstance(typed, str):
            return typed
        return typed.get(self.language, next(iter(typed.values()), ""))

    def join(self, words: Sequence[str]) -> str:
        """A list in running text: a, b and c."""
        if len(words) < 2:
            return "".join(words)
        # Spanish has another word for it before the sound of i.
        is_before_i = re.match(r"(?i)h?[ií](?![aeo])[a-zñ]", words[-1]) and self.language == "es"
        key = "common.and_before_i" if is_before_i else "common.and"
        return self(key, first=", ".join(words[:-1]), last=words[-1])

    def _spell(self, value: object) -> object:
        if isinstance(value, Term):
            return self(value.key)
        if isinstance(value, list | tuple):
            return self.join([str(self._spell(item)) for item in value])
        return value


def in_sentence(name: str) -> str:
    """A heading as it stands in running text; a symbol such as Rw keeps its capital."""
    starts_with_a_word = name[1:2].islower() and name[2:3].isalpha()
    return name[0].lower() + name[1:] if starts_with_a_word else name


@cache
def pretty_unit(unit: str) -> str:
    """A unit as it is printed, rather than typed."""
    for typed, printed in _PRINTED_UNITS.items():
        unit = re.sub(typed, printed, unit, flags=re.IGNORECASE)
    return unit


def languages() -> tuple[str, ...]:
    return tuple(sorted({path.stem for path in TEXT_FOLDER.glob("[a-z]*")}))


@cache
def text_for(language: str) -> Text:
    return Text(language, _added_entries(language) | _our_entries(language))


@cache
def _our_entries(language: str) -> dict[str, str]:
    return dict(entries_of(language))


def _added_entries(language: str) -> dict[str, str]:
    """A plug-in's text in this language, else in English, else a stand-in. None replaces ours."""
    return {
        key: words
        for source in (STAND_INS, "en", language)
        for entries in ADDED_TEXTS.get(source, {}).values()
        for key, words in entries.items()
        if key not in _our_entries("en")
    }


def entries_of(language: str) -> Iterator[tuple[str, str]]:
    """A language is a folder with a file per topic, or one file that holds them all."""
    files = [*TEXT_FOLDER.glob(f"{language}.toml"), *sorted(TEXT_FOLDER.glob(f"{language}/*.toml"))]
    for file in files:
        yield from flattened(tomli.loads(file.read_text(encoding="utf-8")))


def flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
