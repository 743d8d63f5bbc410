"""Chooses the column for each purpose, by its heading, its unit and its values together."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn, Heading, Table, name_key
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.vocabulary import depth_in_unit, is_understood, sense_of
from petroreport.inputs.well import Array
from petroreport.quantities import units

NONE = "none"  # under `headings`: the table has no such column
Basis = Literal["typed", "heading", "values"]

_NEUTRAL = frozenset(("filler", "rig"))
_NOT_UNITS_IN_A_HEADING = ("in", "f", "d", "k", "mt", "su", "dec")  # more often words
_STARTS_AS_NUMBER = re.compile(r"[<>≤≥~]? ?-?[.,]?\d|[NS] ?\d")
_GLUED_TO_A_DATUM = re.compile(r"\b(m|ft)(?:[AB][A-Z]{2}|b[a-z][fl])\b")  # mAHD, ftBGL, mbsf
_SAME = 1e-4  # relative difference between two columns that hold the same numbers
_SAME_IN_TWO_UNITS = 0.02  # allows for rounding, and for gauge against absolute pressure
_ROUNDED_PERCENT = 0.051  # for a fraction with three decimals; ten times that with two
_FEET_AGAINST_METRES = 4  # depths that differ by a larger factor are not the same measure


class Fit(NamedTuple):
    """How well a column suits a purpose. The earlier fields weigh more."""

    has_unit_of_it: bool
    is_mostly_numbers: bool
    favour: int
    is_plain: bool  # its heading has no word but those expected
    way: int  # 0 for the best way to head it, and falling


class Rivalry(NamedTuple):
    """Other columns that could have served. `margin` is what the chosen one had over them."""

    key: str
    others: tuple[FileColumn, ...]
    margin: Literal["meaning", "wording", "none"]


@dataclass
class Choice:
    columns: dict[str, FileColumn] = field(default_factory=dict)
    basis: dict[str, Basis] = field(default_factory=dict)
    fits: dict[str, Fit] = field(default_factory=dict)
    rivalries: list[Rivalry] = field(default_factory=list)

    def unclaimed(self, table: Table) -> list[FileColumn]:
        return [column for column in table.columns if column not in self.columns.values()]

    def lacks(self, kind: TableKind) -> list[str]:
        """The keys of the columns that the table must have, and has not."""
        missing = [
            c.key for c in kind.columns if c.need == "required" and c.key not in self.columns
        ]
        if kind.one_of and self.columns.keys().isdisjoint(kind.one_of):
            missing.append(kind.one_of[0])
        return missing


def choose(table: Table, kind: TableKind, typed: Mapping[str, str]) -> Choice:
    """`typed` is the analyst's `headings`. Nothing is refused here."""
    choice = Choice()
    for key, name in typed.items():
        if name != NONE and (named := columns_named(table, name)):
            choice.columns[key], choice.basis[key] = named[0], "typed"
            if others := [column for column in named[1:] if not _are_same(named[0], column)]:
                choice.rivalries.append(Rivalry(key, tuple(others), "wording"))
    wanted = [column for column in kind.columns if column.key not in typed]
    ranked = {}
    for purpose in wanted:
        ranked[purpose.key] = _ranked(purpose, choice.unclaimed(table))
        if ranked[purpose.key]:
            choice.fits[purpose.key], choice.columns[purpose.key] = ranked[purpose.key][0]
            choice.basis[purpose.key] = "heading"
    for purpose in wanted:
        if purpose.key in choice.columns:
            choice.rivalries += _rivalry(purpose, ranked[purpose.key], choice.unclaimed(table))
    _choose_by_values(wanted, choice, table)
    return choice


def columns_named(table: Table, name: str) -> list[FileColumn]:
    """By its whole heading or its name, with or without its unit; or else by its place."""
    if found := table.columns_called(name):
        return found
    key = name_key(name)
    tests: tuple[Callable[[Heading], bool], ...] = (
        lambda h: key in (name_key(h.label + h.unit), name_key(h.name + h.unit), name_key(h.label)),
        lambda h: h.is_called(key),
    )
    for is_meant in tests:
        if found := [column for column in table.columns if is_meant(column.heading)]:
            return found
    return (
        list(table.columns[int(name) - 1 : int(name)])
        if re.fullmatch(r"[1-9]\d{0,3}", name)
        else []
    )


def name_for(column: FileColumn, table: Table) -> str:
    """What to type under `headings` to get this column and no other."""
    heading = column.heading
    for name in (heading.label, f"{heading.label} ({heading.unit})"):
        if heading.label and columns_named(table, name) == [column]:
            return name
    return str(table.columns.index(column) + 1)


@lru_cache(maxsize=16_384)  # each well of a field asks this of the same headings
def heading_fit(purpose: Column, heading: Heading) -> Fit | None:
    """None if the heading and its unit rule the column out, or say nothing for it."""
    sense = sense_of(heading)
    if not (purpose.by_unit or any(way <= sense.meanings for way in purpose.ways)):
        return None
    # A merged cell may seem to reach over the columns of names and remarks beside its own.
    said = sense_of(replace(heading, full="")) if purpose.holds == "text" else sense
    if not said.meanings.isdisjoint(purpose.never.split()):
        return None
    rather, rather_not = set(purpose.rather.split()), set(purpose.rather_not.split())
    expected = _NEUTRAL | rather | rather_not | set(purpose.also.split())
    unit = unit_of(heading, purpose)
    is_foreign = bool(unit) and not converts(unit, purpose)
    # Metres are no evidence: too many things are measured in them.
    has_telling_unit = (
        bool(unit) and not is_foreign and purpose.holds not in (units.LENGTH, "numbers")
    )
    is_sure = has_telling_unit or all(word.is_known for word in sense.own)
    found = []
    for place, way in enumerate(purpose.ways):
        if way <= sense.meanings:
            is_plain = all(word.meanings & (way | expected) for word in sense.own)
            if is_plain or way & sense.firm or is_sure:
                found.append((is_plain, -place))
    if not found and purpose.by_unit and unit and not is_foreign:
        found.append((False, -len(purpose.ways)))
    if not found or (is_foreign and (purpose.need == "minor" or not max(found)[0])):
        return None
    favour = bool(rather & sense.meanings) - bool(rather_not & sense.meanings)
    return Fit(not is_foreign, True, favour, *max(found))


def converts(unit: str, purpose: Column) -> bool:
    if isinstance(purpose.holds, str):
        return purpose.holds == "numbers" or not units.is_known(unit)
    if purpose.holds is units.LENGTH:
        return units.depth_scale(unit) is not None
    return purpose.holds.conversion(unit) is not None


def unit_of(heading: Heading, purpose: Column) -> str:
    """Wherever in the heading it stands. Empty if there is none, or only a word such as (He)."""
    stated = heading.stated_unit
    if isinstance(purpose.holds, str):
        return stated if purpose.holds == "numbers" else ""
    if stated and converts(stated, purpose):
        return stated
    # In English an md is a measured depth in any unit, so only mv says metres.
    if purpose.holds is units.LENGTH and (depth := depth_in_unit(heading)):
        if depth == "tvd":
            return "m"
        stated = "MD"
    is_qualifier = not stated or (
        is_understood(stated) and (stated == "MD" or not units.is_known(stated))
    )
    if "/" in stated and not is_qualifier:
        return stated
    for piece in re.split(r"[\s,;_()\[\]{}]+", f"{stated} {heading.name} {heading.full}"):
        is_word = piece.casefold() in _NOT_UNITS_IN_A_HEADING
        if piece and not is_word and converts(piece, purpose) and (is_qualifier or piece in stated):
            return piece
    if purpose.holds is units.LENGTH and (
        glued := _GLUED_TO_A_DATUM.search(f"{stated} {heading.label}")
    ):
        return glued[1]
    # A fraction has two units, and its values tell them apart better than an unknown word does.
    is_fraction = purpose.holds is units.FRACTION and not units.is_known(stated)
    return "" if is_qualifier or is_fraction else stated


def has_numbers(column: FileColumn) -> bool:
    """Limits such as <0.1 count, and so do numbers that are damaged."""
    if np.isfinite(column.values).any():
        return True
    return any(map(_STARTS_AS_NUMBER.match, column.distinct_texts))


def counts_rows(column: FileColumn) -> bool:
    return np.array_equal(column.values, np.arange(column.values.size) + 1)


def _ranked(purpose: Column, columns: Sequence[FileColumn]) -> list[tuple[Fit, FileColumn]]:
    """The columns that can serve, the best first."""
    found = []
    for column in columns:
        fit = heading_fit(purpose, column.heading)
        if fit and _values_fit(purpose, column):
            is_of_text = purpose.holds == "text"
            if fit.is_plain or column.is_text == is_of_text:
                found.append(
                    (fit._replace(is_mostly_numbers=is_of_text or not column.is_text), column)
                )
    return sorted(found, key=lambda entry: entry[0], reverse=True)


def _values_fit(purpose: Column, column: FileColumn) -> bool:
    is_filled = any(column.texts()) if purpose.holds == "text" else has_numbers(column)
    return is_filled and (purpose.fits is None or purpose.fits(column))


def _rivalry(
    purpose: Column, ranked: Sequence[tuple[Fit, FileColumn]], unclaimed: Sequence[FileColumn]
) -> list[Rivalry]:
    best, chosen = ranked[0]
    rivals = [
        (fit, column)
        for fit, column in ranked[1:]
        if column in unclaimed and fit[:2] == best[:2] and not _are_same(chosen, column)
        if fit == best or purpose.holds is not units.LENGTH or _are_alike(chosen, column)
    ]
    if not rivals:
        return []
    if tied := tuple(column for fit, column in rivals if fit == best):
        return [Rivalry(purpose.key, tied, "none")]
    closest = rivals[0][0]
    # Beside 'Pressure', nothing shows that 'Pressure XY' is not the one that is meant.
    is_obscure = not is_understood(rivals[0][1].name) and closest.way >= best.way
    margin: Literal["meaning", "wording"] = "meaning"
    if closest.favour == best.favour and is_obscure:
        margin = "wording"
    return [Rivalry(purpose.key, tuple(column for _, column in rivals), margin)]


def _are_same(first: FileColumn, second: FileColumn) -> bool:
    """Whether two columns are one measure, perhaps in two units."""
    both = np.isfinite(first.values + second.values)
    if not both.any():
        return first.texts() == second.texts()
    if (np.isfinite(second.values) & ~both).any():
        return False
    ours, theirs, tolerance = first.values[both], second.values[both], _SAME
    if _is_fraction_of(ours, theirs) or _is_fraction_of(theirs, ours):
        return True
    for quantity in (units.LENGTH, units.PRESSURE, units.FRACTION, units.PERMEABILITY):
        rules = [quantity.conversion(column.heading.unit) for column in (first, second)]
        if rules[0] and rules[1] and rules[0] != rules[1]:
            ours, theirs = rules[0](ours), rules[1](theirs)
            tolerance = _SAME_IN_TWO_UNITS if first.heading.key == second.heading.key else _SAME
    return bool(np.allclose(ours, theirs, rtol=tolerance, atol=0))


def _is_fraction_of(fraction: Array, percent: Array) -> bool:
    """Whatever their headings say, and though one of them is rounded."""
    is_in_range = bool(1 < percent.max() <= 100)
    slack = _ROUNDED_PERCENT * (10 if np.allclose(fraction, fraction.round(2)) else 1)
    return is_in_range and np.allclose(100 * fraction, percent, rtol=0, atol=slack)


def _are_alike(first: FileColumn, second: FileColumn) -> bool:
    both = np.isfinite(first.values + second.values)
    if not both.any():
        return True
    smaller, larger = sorted(float(np.median(np.abs(c.values[both]))) for c in (first, second))
    return larger <= _FEET_AGAINST_METRES * smaller


def _choose_by_values(wanted: Sequence[Column], choice: Choice, table: Table) -> None:
    """Where no heading tells, a column serves if it alone has such values."""
    unclaimed = choice.unclaimed(table)
    for purpose in wanted:
        if purpose.by_values is None or purpose.key in choice.columns:
            continue
        found = [
            column
            for column in choice.unclaimed(table)
            if sense_of(column.heading).meanings.isdisjoint(purpose.never.split())
            and _values_fit(purpose, column)
            and purpose.by_values(column, unclaimed)
        ]
        if len(found) == 1:
            choice.columns[purpose.key], choice.basis[purpose.key] = found[0], "values"


def with_full_heading(column: FileColumn, words: str) -> FileColumn:
    """The column with more words to its heading, from elsewhere in the file."""
    return replace(column, heading=replace(column.heading, full=f"{column.heading.label} {words}"))
