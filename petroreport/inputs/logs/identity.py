"""The well's names, location and mud type, as the log headers give them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from petroreport.inputs.logs.frames import WELL_IN_ROWS, Frame
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import Dataset, HeaderItem, name_key
from petroreport.inputs.readers.well_names import loose_key, well_key
from petroreport.quantities import units

_TEXTS = {
    "name": "WELL WN WELL_NAME POZO",
    "field": "FLD FN FIELD CAMPO",
    "operator": "COMP CN OPER OPERATOR",
    "country": "CTRY NATI COUNTRY PAIS",
    "state": "STAT PROV STATE",
    "county": "CNTY COUN COUNTY",
    "uwi": "UWI UWID",
    "api": "API APIN",
    "location": "LOC FL",
    "basin": "BASIN BASN CUENCA",
    "service_company": "SRVC",
    "log_date": "DATE FECHA",
}
_COORDINATES = {
    "latitude": ("LATI LAT LATITUDE", 90),
    "longitude": ("LONG LON LONGITUDE", 360),
    "x": ("X XCOORD XWELL", 1e8),
    "y": ("Y YCOORD YWELL", 1e8),
}
_PLACEHOLDER = re.compile(
    r"""(?ix) [\W_]* | x{2,} | -(999+|50000|32767|32768)([.,]\d*)?
    | (\W*[^\W\d_]{1,9}\s*[=:])+\W*  # labels with nothing after them, as in X= Y=
    | \W*( n\W*[ar] | [ns][./]\s*[dc] | k\.\s*a | n\.?v\.?t | н[./]\s*д | tb[acd] | nan | nil
        | unk(n|nown)? | none | null | undefined | unused | missing | no\ data
        | not\ (available|applicable|recorded|reported|measured|known|given)
        | desconocid[oa] | desconhecid[oa] | s(in|em)\ da[td]os? | inconnue? | unbekannt | onbekend
        | нет(\ данных)? | неизвестно )\W*"""
)
_OTHER_DATE = re.compile(r"(?i)\b(completion|spud|export|creation)\b")  # than that of logging
_UNFILLED = (
    *("WELL", "WELLNAME", "FIELD", "COMPANY", "SERVICECOMPANY", "COUNTRY", "COUNTY", "STATE"),
    *("PROVINCE", "LOCATION", "DATE", "LOGDATE", "UNIQUEWELLID", "APINUMBER"),
)
_LOGGING_COMPANIES = re.compile(
    r"(?i)\b(schlumberger|halliburton|weatherford|gearhart"
    r"|(baker|western|dresser) (hughes|atlas))\b"
)
# Headers' plain names for a mud. One that says more, such as a recipe, is printed as it is.
_MUDS = {
    "fresh": r"fresh( ?water)?|(agua )?dulce",
    "salt": r"salt( ?water)?|brine|salado|agua salada|salmuera",
    "water": r"wbm|water( based?)?|(base )?agua",
    "oil": r"obm|oil( based?)?|(base )?aceite",
    "sodium": r"s[oó]dico",
    "calcium": r"c[aá]lcico",
    "bentonite": r"bentonite|benton[ií]tico",
}
_DEGREES = re.compile(r"(\d+)\D+(\d+)\D+(\d+(?:[.,]\d+)?)\W*([NSEWO])", re.IGNORECASE)


def filled_items(frames: Sequence[Frame], mnemonics: str) -> Iterator[tuple[Frame, HeaderItem]]:
    one_of_each_file = {id(frame.source): frame for frame in frames}  # they share its header
    for frame in one_of_each_file.values():
        for mnemonic in mnemonics.split():
            for item in frame.dataset.header:
                if item.mnemonic == mnemonic and _is_filled(item):
                    yield frame, item


def _is_filled(item: HeaderItem) -> bool:
    """A template that nobody filled in leaves a dash, N.R., or the item's own label."""
    value = item.value[:200].strip()
    return not _PLACEHOLDER.fullmatch(value) and value.upper().replace(" ", "") not in _UNFILLED


def well_details(frames: Sequence[Frame]) -> dict[str, str | float]:
    """The header's names and coordinates; the first file that gives one decides."""
    details: dict[str, str | float] = {}
    for key, mnemonics in _TEXTS.items():
        # FL is the location to some companies and the fluid loss to others.
        texts = (item.value for _, item in filled_items(frames, mnemonics) if _is_text(key, item))
        if key == "operator":
            texts = (text for text in texts if not _is_logging_company(text, frames))
        if text := next(texts, ""):
            details[key] = printable(text)
    for key, (mnemonics, largest) in _COORDINATES.items():
        numbers = (_coordinate(item.value) for _, item in filled_items(frames, mnemonics))
        if number := next((n for n in numbers if n and abs(n) <= largest), None):
            details[key] = number
    for _, item in filled_items(frames, _COORDINATES["x"][0]):
        divisor, unit = units.depth_scale(item.unit) or (None, "")
        if divisor == 1 and "x" in details and _coordinate(item.value) == details["x"]:
            details.setdefault("map_unit", unit)
    return details


def _is_logging_company(name: str, frames: Sequence[Frame]) -> bool:
    """COMP is meant for the operator, but many logging companies write their own name there."""
    services = (item.value for _, item in filled_items(frames, _TEXTS["service_company"]))
    is_the_service = name.casefold().split() in (other.casefold().split() for other in services)
    return is_the_service or bool(_LOGGING_COMPANIES.search(name))


def _is_text(key: str, item: HeaderItem) -> bool:
    if key == "log_date":
        return not _OTHER_DATE.search(item.description)
    return key != "location" or number_in(item.value) is None


def printable(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def _coordinate(text: str) -> float | None:
    if found := _DEGREES.fullmatch(text):
        degrees = int(found[1]) + int(found[2]) / 60 + float(found[3].replace(",", ".")) / 3600
        return round(-degrees if found[4].upper() in "SWO" else degrees, 7)
    return number_in(text)


def mud_type(frames: Sequence[Frame]) -> str:
    return next((printable(item.value) for _, item in filled_items(frames, "DFT MUD MUDT")), "")


def kind_of_mud(name: str) -> str:
    """The key of `_MUDS` for a header's words, or none."""
    words = " ".join(x for x in re.findall(r"\w+", name.casefold()) if x not in ("mud", "lodo"))
    return next((kind for kind, names in _MUDS.items() if re.fullmatch(names, words)), "")


class WellLabel(NamedTuple):
    """What one file calls its well. Either may be empty."""

    name: str
    number: str  # a UWI or an API number

    def __str__(self) -> str:
        return self.name or self.number

    @property
    def keys(self) -> set[str]:
        return {well_key(label) for label in (self.name, self.number) if label}

    def is_of(self, other: "WellLabel") -> bool:
        """Numbers decide where both have one, since a name may be spelled in many ways."""
        if self.number and other.number:
            is_same_digits = name_key(self.number) == name_key(other.number)
            return is_same_digits or loose_key(self.number) == loose_key(other.number)
        return bool({loose_key(x) for x in self if x} & {loose_key(x) for x in other if x})

    def contradicts(self, other: "WellLabel") -> bool:
        is_comparable = (self.name and other.name) or (self.number and other.number)
        return bool(is_comparable) and not self.is_of(other)


def label_of(dataset: Dataset) -> WellLabel:
    def values(key: str) -> list[str]:
        items = (dataset.item(mnemonic) for mnemonic in _TEXTS[key].split())
        return [printable(item.value) for item in items if item and _is_filled(item)]

    in_rows = dataset.item(WELL_IN_ROWS)
    name = next(iter(values("name")), in_rows.value if in_rows else "")
    # Many programs copy the name into the UWI.
    numbers = (x for x in (*values("uwi"), *values("api")) if well_key(x) != well_key(name))
    return WellLabel(name, next(numbers, ""))


def distinct_wells(labels: Iterable[WellLabel]) -> list[WellLabel]:
    """One label for each well. Two of one name are told apart by their numbers."""
    wells: list[WellLabel] = []
    for label in sorted(labels, key=lambda label: not (label.name and label.number)):
        if label.keys and all(label.contradicts(well) for well in wells):
            wells.append(label)
    names = [well.name for well in wells]
    return [well if names.count(well.name) == 1 else WellLabel("", well.number) for well in wells]
