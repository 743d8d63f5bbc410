"""The drill-stem tests of a LAS 3 file, and what each one recovered.

The standard has one ~Test table with a row for each test. Some exporters instead give each test a
~Test_Parameter section with its depths, and a table of its own with its recoveries.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import HeaderItem, WellTest
from petroreport.inputs.readers.las.header import Section, header_items

_TOPS = ("DTOP", "TSTT", "TESTT", "TOP", "STRT")
_BASES = ("DBOT", "TSTB", "TESTB", "BOT", "BASE", "STOP")
_NAMES = ("DST", "TSTN", "TESTN", "ID")
_DESCRIPTIONS = ("DDES", "DESC", "TDESC", "REC")
_NULLS = (-999.25, -999.0, -9999.0)

# Each fluid by its names and by drillers' abbreviations, such as MCW for mud-cut water.
_FLUIDS = {
    "oil": r"oil|condensate|[a-z]*co|o",
    "gas": r"gas|gip|gts|g",
    "water": r"water|wtr|brine|[a-z]*c(s?w)|s?w",
    "mud": r"mud|filtrate|cushion|[a-z]*cm|m",
}
_FAILED = re.compile(r"fail|misrun|mis-run|abort|leak")
_DENIED = re.compile(r"\b(no|without)( shows? of| traces? of)? (oil|gas|water)\b( shows?)?")
_PERCENTAGE = re.compile(r"(\d+(?:\.\d+)?) ?% ?([a-z]+)")
_SHOWS = re.compile(r"oil|gas|\b[a-z]*[og][a-z]?c[mw]\b")  # also OCM, for oil-cut mud, and its like
_DRY = re.compile(r"\b(dry|tight|no (recovery|flow))\b")
_LEAST_OIL = 0.1  # of the formation's liquid; less is a show, which settles nothing
_LEAST_FLOW = 0.1  # the share of the recovery that is not mud, in a test that flowed

Row = Mapping[str, str]


def well_tests(sections: Sequence[Section], path: Path) -> Iterator[WellTest]:
    parameters: list[HeaderItem] = []
    columns: list[HeaderItem] = []
    for section in (section for section in sections if section.name.startswith("test")):
        if section.name.endswith("_parameter"):
            yield from _one_test(parameters, [])  # the one before, if it had no table
            parameters = header_items(section, path)
        elif section.name.endswith("_definition"):
            columns = header_items(section, path)
        else:
            rows = [row_of(line, columns) for _, line in section.content()]
            if first_called(columns, _TOPS) and first_called(columns, _BASES):
                yield from _test_in_each_row(columns, rows)
            else:
                yield from _one_test(parameters, rows)
            parameters = []
    yield from _one_test(parameters, [])


def _key(item: HeaderItem) -> str:
    return item.mnemonic.removeprefix("_T_")


def first_called(items: Sequence[HeaderItem], names: Sequence[str]) -> HeaderItem | None:
    return next((item for name in names for item in items if _key(item) == name), None)


def row_of(line: str, columns: Sequence[HeaderItem]) -> Row:
    """Split by whichever mark gives a cell for each column; empty if none does."""
    for mark in ",\t; ":
        with suppress(csv.Error):  # a damaged test must not keep the logs from being read
            [cells] = csv.reader([line], delimiter=mark, skipinitialspace=True)
            if len(cells) == len(columns):
                return {_key(item): x.strip() for item, x in zip(columns, cells, strict=True)}
    return {}


def number_of(cell: str) -> float | None:
    number = number_in(cell)
    return None if number in _NULLS else number


def _description(row: Row) -> str:
    return next((row[name] for name in _DESCRIPTIONS if name in row), "")


def _label(name: str) -> str:
    return f"DST {name}" if name.isdigit() else name


def _test_in_each_row(columns: Sequence[HeaderItem], rows: Sequence[Row]) -> Iterator[WellTest]:
    top, base, name = (first_called(columns, names) for names in (_TOPS, _BASES, _NAMES))
    assert top and base
    for row in rows:
        depths = [number_of(row.get(_key(end), "")) for end in (top, base)]
        label = _label(row.get(_key(name), "")) if name else ""
        yield WellTest(label, depths[0], depths[1], top.unit, result_of([(_description(row), 1)]))


def _one_test(parameters: Sequence[HeaderItem], rows: Sequence[Row]) -> Iterator[WellTest]:
    top, base, name = (first_called(parameters, names) for names in (_TOPS, _BASES, _NAMES))
    if not (top and base):
        return
    recovered = [
        (_description(row), number_of(row.get("VOL", "")) or number_of(row.get("LEN", "")) or 0.0)
        for row in rows
        if row.get("TYPE", "").lower().startswith("recover")
    ]
    result = result_of([(words, amount) for words, amount in recovered if amount > 0])
    if result != "oil" and any((number_of(row.get("RATE", "")) or 0) > 0 for row in rows):
        result = "gas"
    label = _label(name.value) if name else ""
    yield WellTest(label, number_of(top.value), number_of(base.value), top.unit, result)


def result_of(recoveries: Sequence[tuple[str, float]]) -> str:
    """Oil, gas, water or dry, from each description and its amount; empty if it is not plain."""
    said = _DENIED.sub(" ", " ".join(words for words, _ in recoveries).lower())
    if _FAILED.search(said):
        return ""
    amounts: Counter[str] = Counter()
    for words, amount in recoveries:
        amounts.update({fluid: share * amount for fluid, share in _shares(words).items()})
    liquid = amounts["oil"] + amounts["water"]
    has_flowed = liquid > _LEAST_FLOW * (liquid + amounts["mud"])
    if has_flowed and amounts["oil"] >= _LEAST_OIL * liquid:
        return "oil"
    if re.search(r"\b(gas to surface|gts|flowed gas)\b", said):
        return "gas"
    if amounts["oil"] or amounts["gas"] or _SHOWS.search(said):
        return ""
    if has_flowed:
        return "water"
    return "dry" if amounts["mud"] or _DRY.search(said) else ""


def _fluid_of(word: str) -> str:
    return next((fluid for fluid, names in _FLUIDS.items() if re.fullmatch(names, word)), "")


def _shares(description: str) -> dict[str, float]:
    """By its percentages; or else all of the fluid that it names, as "oil-cut mud" is mud."""
    words = _DENIED.sub(" ", description.lower())
    if stated := {_fluid_of(x): float(share) / 100 for share, x in _PERCENTAGE.findall(words)}:
        return stated
    named = []
    for part in re.split(r"[,;+&]| and ", words):
        chiefly = re.split(r"\b(?:with|w/|trace|shows?|specks?|scum)\b", part)[0]
        fluids = [_fluid_of(word) for word in re.findall("[a-z]{2,}", chiefly)]
        named += [fluid for fluid in fluids if fluid][-1:]
    return {fluid: named.count(fluid) / len(named) for fluid in named}
