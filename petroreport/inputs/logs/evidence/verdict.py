"""Weighs the evidence on one curve. A wrong role is far worse than none.

A listed name stands unless the rest contradicts it. Any other curve needs a unit that does not
speak against the role, usual values and no word of doubt; it is a weak choice unless both its unit
and either its name or its description are plain.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from petroreport.inputs.logs.evidence import aliases, readings
from petroreport.inputs.logs.evidence.aliases import AMBIGUOUS, POROSITY, Alias
from petroreport.inputs.logs.evidence.words import Words
from petroreport.inputs.readers.dataset import Heading, name_key
from petroreport.inputs.well import Array
from petroreport.quantities import units
from petroreport.quantities.roles import ROLES, SPECIAL_ROLES

_OTHER_QUANTITY = re.compile(r"(min|max|mn|mx|sh|cl|ma|mat|fl|qc|err|syn|flag|base|cut)\d?$")
_ATTENUATION_NAME = re.compile(r"a\d\d[hlb].*|rac.*|r\d\da.*|atr|ra[ds]|ar[hl]\d\d")
_PHASE_NAME = re.compile(r"p\d\d[hlb].*|rpc.*|r\d\dp.*|psr|rp[ds]|pr[hl]\d\d|se[dms]p")
_STRAY_SHARE = 0.02  # of a curve's readings, which spikes and stray nulls may make up
_LARGEST_LOGARITHM = {"log10": 6, "log": 5, "ln": 14}


@dataclass(frozen=True, eq=False)
class Evidence:
    heading: Heading
    values: Array
    table: Mapping[str, Alias]
    among_russian: bool = False  # other curves of its file have Russian names

    @cached_property
    def named(self) -> Alias | None:
        return aliases.alias_of(self.heading, self.table)

    @cached_property
    def _name(self) -> Words:
        return Words(self.heading.stem or self.heading.name)

    @cached_property
    def _description(self) -> Words:
        return Words(self.heading.description)

    @property
    def _has_no_unit(self) -> bool:
        return units.is_blank(self.heading.unit)

    def verdict(self) -> Alias | None:
        if "[" in self.heading.name:  # one element of an image or an array
            return None
        named = self.named
        if named and named.basis == "typed":
            return named
        if not (named and named.basis == "listed") and (logarithm := self._logarithm()):
            return logarithm if logarithm.unit else None
        has_name = named is not None and named.basis != "part"
        found = self._with_name(named) if named and has_name else next(self._without_name(), None)
        if found is None or found.role == "BS":
            return found
        if found.role in SPECIAL_ROLES and not self._usual(found):
            return None  # DTS is also a temperature, and RH a humidity
        is_loose = found.is_weak or found.group == "with_unit"
        if is_loose and not has_name and self._name.has("results"):
            return None
        if found.is_weak and readings.is_constant(self.values):
            return None
        if (
            _is_resistivity(found)
            and self._description.has("logarithm")
            and self._is_small("log10")
        ):
            return replace(found, unit="log10(ohm.m)")
        return found

    def could_be(self, role: str) -> bool:
        """Whether its name, description or unit makes it worth the analyst's look."""
        if not self._is_free_for(role):
            return False
        if meant := self._possible_meanings:
            if units.is_known(self.heading.unit):
                meant = [alias for alias in meant if self._fits(alias)]
            return any(_can_serve(alias.role, role) for alias in meant)
        if self._has_no_unit:  # of all the logs, only density is known by its size alone
            has_stem = any(alias.role == role for alias in aliases.by_stem(self.heading))
            is_suited = has_stem or (role == "RHOB" and self._is_undescribed)
        else:  # and many things but these logs are fractions, lengths or speeds
            is_common_unit = role == "NPHI" or _is_length_or_speed(self.heading.unit)
            is_suited = self._fits(Alias(role, 0)) and (self._is_undescribed or not is_common_unit)
        unit = self.heading.unit
        return is_suited and readings.are_usual_as_stated(Alias(role, 0), self.values, unit)

    def has_only_values_for(self, role: str) -> bool:
        """Nothing says what it is, nor that it is not this."""
        is_unknown = self._has_no_unit and self._is_undescribed and not self._possible_meanings
        return is_unknown and self._is_free_for(role)

    def _is_free_for(self, role: str) -> bool:
        is_blank = not np.isfinite(self.values).any() or readings.is_constant(self.values)
        if "[" in self.heading.name or is_blank or self._doubted(role):
            return False
        is_other_record = self._name.has("results", "drilling") or (
            self._description.has("drilling") and not self._meanings()
        )
        return bool(self._logarithm() or self.named) or not is_other_record

    @cached_property
    def _possible_meanings(self) -> list[Alias]:
        return [alias for alias in (self._logarithm() or self.named, *self._meanings()) if alias]

    @property
    def may_be_logarithm(self) -> bool:
        return self._logarithm() is not None

    @property
    def _is_undescribed(self) -> bool:
        """The description says no more than the name."""
        return not re.search(r"[^\W\d]{3}", self._description.text.replace(self._name.text, ""))

    def _with_name(self, named: Alias) -> Alias | None:
        if named.role == "TVD":
            return named
        fits = self._fits(named)
        is_own_name = self.heading.key == name_key(named.role)
        is_often_misnamed = named.role == "DT" or self._description.is_microlog
        if is_own_name and (fits or self._has_no_unit) and not is_often_misnamed:
            return named
        described = self._described()
        if described and self._overrules(described, named):
            return described
        if self._description.denies(named.role) and named.group != POROSITY:
            return None
        if named.role == "RHOB" and named.group != POROSITY and not self._usual(named):
            correction = Alias("DRHO", aliases.RANKS["variant"], basis="variant")
            if re.search(r"c(orr?)?$", self.heading.key) and self._usual(correction):
                return correction  # DENC is the corrected density to some, the correction to others
        if named.group == POROSITY:
            is_other = self._description.has("neutron", "other_porosity")
            return named if (fits or self._has_no_unit) and not is_other else None
        if named.group not in AMBIGUOUS:
            if named.basis != "variant" or fits:
                return named
            # GR_NORM may be scaled from 0 to 1, and GR_N a volume of clay.
            is_plausible = self._usual(named) or not self._has_no_unit
            return named if is_plausible and not units.is_known(self.heading.unit) else None
        if described and described.role == named.role:
            return named if named.group == "velocity" else replace(named, group="names")
        return self._supported(named)

    def _supported(self, named: Alias) -> Alias | None:
        """A name that means other things too, and has no description to say which."""
        if self._description.doubts(named.role):
            return None
        if named.group == "doubtful":
            is_grain = readings.is_like_grain_density(self.values, self.heading.unit)
            is_usual = self._usual(named) and not is_grain
            return replace(named, is_weak=True) if is_usual else None
        if self._fits(named) or (
            named.group == "russian" and aliases.is_cyrillic(self.heading.name)
        ):
            return named
        # Little else has the values of a density or of a velocity.
        is_supported = named.role == "RHOB" or named.group == "velocity"
        is_supported |= self.among_russian if named.group == "russian" else named.basis == "variant"
        if is_supported and self._has_no_unit and self._usual(named):
            return replace(named, is_weak=True)
        return None

    def _overrules(self, described: Alias, named: Alias) -> bool:
        if (described.role, described.group == POROSITY) == (named.role, named.group == POROSITY):
            return False
        if not self._usual(named) or not (self._has_no_unit or self._fits(named)):
            return True
        if described.group == "doubtful":
            return False
        if self._description.denies(named.role):
            return True
        # The table knows better how deep a tool reads, but not what a vague name stands for.
        is_vague = named.group == "with_unit" or named.basis == "variant"
        return is_vague or POROSITY in (named.group, described.group)

    def _without_name(self) -> Iterator[Alias]:
        code = aliases.by_api_code(self.heading)
        described = self._described()
        if described and not (described.group == "doubtful" and (self.named or code)):
            yield described
        guesses = [self.named, aliases.alias_of(Heading(self.heading.description), self.table)]
        if self._is_undescribed and not _OTHER_QUANTITY.search(self.heading.key):
            guesses += aliases.by_stem(self.heading)
        for guess in (*guesses, code):
            if guess and self._fits(guess) and self._passes(guess):
                is_confirmed = code is not None and code is not guess and code.role == guess.role
                rank = max(guess.rank, aliases.RANKS["part"])
                basis = guess.basis if guess.rank == rank else "described"
                yield replace(guess, rank=rank, basis=basis, is_weak=not is_confirmed)

    def _meanings(self) -> list[Alias]:
        return [*self._description.meanings()] or [*self._name.meanings()]

    def _described(self) -> Alias | None:
        meanings = self._meanings()
        if self._has_no_unit:
            meanings = [alias for alias in meanings[:1] if alias.group != "with_unit"]
        else:
            is_foreign = not units.is_known(self.heading.unit)
            meanings = [a for a in meanings if self._fits(a) or (a.role == "GR" and is_foreign)]
        for alias in meanings:
            if self._passes(alias):
                return replace(alias, is_weak=not self._fits(alias) or alias.group == "doubtful")
        return None

    def _logarithm(self) -> Alias | None:
        """A resistivity's. Without a unit when the values leave open whether it is one."""
        found = aliases.logarithm_in(self.heading)
        named = found and aliases.alias_of(found[1], self.table)
        if not found or not named or not _is_resistivity(named):
            return None
        kind, read = found[0], self.values[np.isfinite(self.values)]
        if named.group == "conductivity" or named.basis == "part" or not read.size:
            return replace(named, unit="")
        if not self._is_small(kind):
            return None if kind == "log" else named  # RT_LOG is then the log as it was recorded
        # LOG alone may mean either, so it takes a negative value or the form of LogRT.
        is_open = (
            kind == "log" and np.mean(read < 0) < _STRAY_SHARE and self.heading.key.endswith("log")
        )
        logarithm = "ln(ohm.m)" if kind == "ln" else "log10(ohm.m)"
        unit = "" if is_open else logarithm
        rank = named.rank + aliases.RANKS["variant"]
        return replace(named, rank=rank, basis="variant", unit=unit, is_weak=kind == "log")

    def _is_small(self, kind: str) -> bool:
        read = self.values[np.isfinite(self.values)]
        return bool(read.size and np.percentile(read, 99) <= _LARGEST_LOGARITHM[kind])

    def _passes(self, alias: Alias) -> bool:
        return self._usual(alias) and not self._doubted(alias.role)

    def _fits(self, alias: Alias) -> bool:
        return readings.unit_fits(alias, self.heading.unit)

    def _usual(self, alias: Alias) -> bool:
        return readings.are_usual(alias, self.values, self.heading.unit)

    def _doubted(self, role: str) -> bool:
        return self._description.doubts(role) or self._name.doubts(role)


def _is_resistivity(alias: Alias) -> bool:
    return ROLES.get(alias.role) is units.RESISTIVITY


def _is_length_or_speed(unit: str) -> bool:
    return bool(units.LENGTH.conversion(unit) or units.VELOCITY.conversion(unit))


def _can_serve(role: str, wanted: str) -> bool:
    return role == wanted or {role, wanted} <= {"RT", "RDEEP", "RMED", "RSHAL", "RH"}


def propagation_reading(heading: Heading) -> str:
    """Whether an LWD resistivity is by "phase" or by "attenuation". Empty for any other."""
    words = Words(f"{heading.name} {heading.description}")
    if words.has("phase") != words.has("attenuation"):
        return "phase" if words.has("phase") else "attenuation"
    if _PHASE_NAME.fullmatch(heading.key):
        return "phase"
    return "attenuation" if _ATTENUATION_NAME.fullmatch(heading.key) else ""
