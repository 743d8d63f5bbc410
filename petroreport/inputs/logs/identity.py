"""The well's names, location and mud type, as the log headers give them."""

import re
from collections.abc import Iterator, Sequence

from petroreport.inputs.logs.frames import Frame
from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import HeaderItem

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
        | unk(n|nown)? | none | null | undefined | missing | no\ data
        | not\ (available|applicable|recorded|reported|measured|known|given)
        | desconocid[oa] | desconhecid[oa] | s(in|em)\ da[td]os? | inconnue? | unbekannt | onbekend
        | нет(\ данных)? | неизвестно )\W*"""
)
_UNFILLED = (
    *("WELL", "WELLNAME", "FIELD", "COMPANY", "SERVICECOMPANY", "COUNTRY", "COUNTY", "STATE"),
    *("PROVINCE", "LOCATION", "DATE", "LOGDATE", "UNIQUEWELLID", "APINUMBER"),
)
_DEGREES = re.compile(r"(\d+)\D+(\d+)\D+(\d+(?:[.,]\d+)?)\W*([NSEWO])", re.IGNORECASE)


def filled_items(frames: Sequence[Frame], mnemonics: str) -> Iterator[tuple[Frame, HeaderItem]]:
    for frame in {id(frame.source): frame for frame in frames}.values():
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
        if text := next(texts, ""):
            details[key] = printable(text)
    for key, (mnemonics, largest) in _COORDINATES.items():
        numbers = (_coordinate(item.value) for _, item in filled_items(frames, mnemonics))
        if number := next((n for n in numbers if n and abs(n) <= largest), None):
            details[key] = number
    return details


def _is_text(key: str, item: HeaderItem) -> bool:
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
