"""Finds the wells and formations that a field's file names, and reports those that it lacks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from petroreport.inputs.zone_names import without_top
from petroreport.messages.errors import Problems, suggest
from petroreport.messages.phrases import Phrase, phrase
from petroreport.results.field.wells import FieldWell
from petroreport.wellfile.fields import Entries

Item = TypeVar("Item")

_RANK = re.compile(r"(?i)\s+(fm|gp|mbr|formation|group|member)\.?$")


@dataclass(frozen=True)
class TypedNames:
    """A name that matches nothing is left out, and is added to `problems`."""

    settings: Entries
    failed: Sequence[str]  # ids of the wells that could not be built, which may still be named
    problems: Problems

    def wells(self, key: str, names: Sequence[str], among: Sequence[FieldWell]) -> list[FieldWell]:
        """The wells with these names or ids, each once. The names were typed under `key`."""
        known = {well.name: well for well in among} | {well.id: well for well in among}
        found = self._look_up(key, names, known, phrase("kind_well"))
        return list({well.id: well for well in found}.values())

    def formations(self, key: str, among: Sequence[str]) -> list[str]:
        """The formations typed under `key`, each once."""
        typed = self.settings.get(key, ())
        if isinstance(typed, str):
            typed = [typed]
        names = [formation_meant(name, among) for name in typed]
        known = {name: name for name in among}
        return list(dict.fromkeys(self._look_up(key, names, known, phrase("kind_formation"))))

    def _look_up(
        self, key: str, names: Sequence[str], known: Mapping[str, Item], kind: Phrase
    ) -> list[Item]:
        in_any_case = {name.casefold(): item for name, item in known.items()}
        found = []
        for name in names:
            if name.casefold() in in_any_case:
                found.append(in_any_case[name.casefold()])
            elif name not in self.failed:
                where, fix = self.settings.place(key), suggest(name, known)
                self.problems.add(
                    where, "not_in_this_field", key=key, name=name, kind=kind, fix=fix
                )
        return found


def formation_meant(typed: str, formations: Sequence[str]) -> str:
    """The one formation that differs from a name only in case, a "Top" or a rank such as "Fm".

    If there is none, or there are several, the name is returned as it was typed.
    """
    for simplified in (str.casefold, _without_top_or_rank):
        matches = [name for name in formations if simplified(name) == simplified(typed)]
        if len(matches) == 1:
            return matches[0]
    return typed


def _without_top_or_rank(name: str) -> str:
    return _RANK.sub("", without_top(name)).casefold()
