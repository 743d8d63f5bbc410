"""A table of well heads: where each well stands, and how high its depths start."""

import re
from collections.abc import Callable

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.readers.nulls import is_customary
from petroreport.inputs.readers.well_names import is_api_number
from petroreport.inputs.tables.reading import questions
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.tables.reading.vocabulary import sense_of, spelled_words
from petroreport.inputs.tables.reading.wells import is_number_column, is_well_column
from petroreport.inputs.well import Array
from petroreport.messages.errors import refuse
from petroreport.quantities import units
from petroreport.wellfile.reader import Source

Details = dict[str, str | float]

_NOT_AT_SURFACE = "base total bh bhl target"
_OF_GROUND = "ground gl terrain terreno"
_SAYS_GROUND = re.compile(r"(?i)(?:g\.?[lr]\.?|ground\b.*|(?:nivel del? )?terreno)")
_NAMES_A_DATUM = frozenset(("datum", "ref", "reference", "referencia", "height"))
_OF_DATUM = frozenset(("rig", "ekb", "edf", "datum", "reference", "ref"))
_SAME_ELEVATION = 1.0  # metres: the bushing stands about a foot above the floor, and people round
_HIGHEST_FLOOR = 15.0  # metres above the ground, on the largest land rigs
_LARGEST_ANGLE = 360
_ANGLE_NAMES = {"latitude": "latitude latitud lat", "longitude": "longitude longitud long lon"}


def _known(column: FileColumn) -> Array:
    known: Array = column.values[np.isfinite(column.values) & (column.values != 0)]
    return known


def _are_degrees(most: float) -> Callable[[FileColumn], bool]:
    def fits(column: FileColumn) -> bool:
        """Whole degrees, under a heading such as 'N deg', have their minutes in another column."""
        known = _known(column)
        is_whole = "deg" in sense_of(column.heading).meanings and np.all(known % 1 == 0)
        return bool(known.size and np.median(np.abs(known)) <= most and not is_whole)

    return fits


def _are_on_a_grid(column: FileColumn) -> bool:
    known = _known(column)
    return bool(known.size and np.median(np.abs(known)) > _LARGEST_ANGLE)


def _angle(key: str, called: str, most: float) -> Column:
    never = f"min sec minutes seconds {_NOT_AT_SURFACE}"
    return Column(key, called, need="minor", never=never, also="surface", fits=_are_degrees(most))


def _axis(key: str, toward: str) -> Column:
    never = f"offset line {_NOT_AT_SURFACE}"
    return Column(key, toward, need="minor", never=never, also="map surface", fits=_are_on_a_grid)


def _words(key: str, called: str) -> Column:
    return Column(key, called, "text", "minor", also="name", fits=lambda column: column.is_text)


_FIGURES = (
    Column(
        "elevation",
        "rig height, rig, ekb, edf, datum height, reference height, height, datum",
        units.LENGTH,
        "minor",
        never=f"depth water top formation {_OF_GROUND} {_NOT_AT_SURFACE}",
        rather="kb kelly ekb",
        also="subsea",
        fits=lambda column: not column.is_text,
        possible=(-450, 6000),  # from the shore of the Dead Sea to the high Andes
    ),
    Column(
        "water_depth",
        "water depth, wd, water tirante, water lamina",
        units.LENGTH,
        "minor",
        never="contact casing shoe",
        possible=(0, 11_000),
    ),
    _angle("latitude", "latitude, latitud, lat, north deg", 90),
    _angle("longitude", "longitude, longitud, long, lon, east deg", _LARGEST_ANGLE),
    _axis("x", "east"),
    _axis("y", "north"),
)
HEADS = TableKind(
    "headers",
    (
        *_FIGURES,
        Column(
            "ground",
            "ground, gl, terrain, terreno",
            units.LENGTH,
            "minor",
            never="rig depth",
            also="height subsea level",
            fits=lambda column: not column.is_text,
        ),
        _words("elevation_of", "height ref, height reference, height type"),
        Column("crs", "coordinate_system, epsg, projection, map system", "text", "minor"),
        _words("geodetic_datum", "geodetic"),
        Column("utm_zone", "utm zone", "text", "minor"),
        _words("field", "field, campo"),
        _words("operator", "operator, operador, operadora"),
    ),
    one_of=tuple(column.key for column in _FIGURES),
)


def read_well_head(source: Source, setting: Setting) -> Details:
    """What the table says of this well, by the keys of `well`. It overrules the log headers."""
    read = read_table(source, HEADS, setting)
    details = _figures(read)
    _warn_of_unread_angles(read, details)
    if "elevation" in details and "water_depth" not in details:
        details["elevation"] = _above_sea(read, float(details["elevation"]))
    if "elevation" in details and not _trusts_elevation(read, float(details["elevation"])):
        del details["elevation"]
    texts = {key: read.texts(key)[0] for key in ("field", "operator")}
    texts |= {"crs": _coordinate_system(read), **_names(read)}
    if "x" in details and (scale := units.depth_scale(read.unit("x"))) and scale[0] == 1:
        texts["map_unit"] = scale[1]
    return details | {key: text for key, text in texts.items() if text}


def _figures(read: ReadTable) -> Details:
    details: Details = {}
    for column in _FIGURES:
        values = (
            read.depths(column.key) if column.holds is units.LENGTH else read.numbers(column.key)
        )
        known = np.unique(values[np.isfinite(values) & (values != 0)])  # 0 is left for unknown
        if known.size > 1:
            line = questions.headings_line(read.source, "well", "NAME")
            raise refuse(read.where(1), "heads_disagree", what=column.term, line=line)
        if known.size:
            details[column.key] = round(float(known[0]), 7)
    return details


def _warn_of_unread_angles(read: ReadTable, details: Details) -> None:
    """A cell such as '101.5 W' is no number, and the well would be left off the map unsaid."""
    for key, names in _ANGLE_NAMES.items():
        if key in details:
            continue
        for column in read.table.columns:
            words, cell = spelled_words(column.heading.label), column.texts()[0]
            is_named = {*words} & {*names.split()} and not {*words} & {*_NOT_AT_SURFACE.split()}
            is_null = is_customary(column.values[:1]).any() or not re.search("[1-9]", cell)
            if is_named and not is_null:
                read.notice("angle_unread", cell=cell, column=column.heading.label)
                break


def _above_sea(read: ReadTable, listed: float) -> float:
    """On land, a table may give the rig's height above the ground in place of its elevation."""
    unit, column = read.setting.depth_unit, read.column("elevation")
    if not 0 < listed < units.convert_depth(_HIGHEST_FLOOR, "m", unit):
        return listed
    ground = float(read.depths("ground")[0])
    if ground > listed:  # no rig floor lies below the ground
        elevation = round(ground + listed, 7)
        values = {"height": listed, "ground": ground, "elevation": elevation, "unit": unit}
        read.notice("elevation_from_ground", "note", **values)
        return elevation
    is_called_height = {"height", "altura"} & {*spelled_words(column.heading.label)}
    if is_called_height and read.choice.basis["elevation"] != "typed":
        names = {"column": column.heading.label, "typed": read.typed_name(column)}
        read.notice("elevation_may_be_height", "warning", height=listed, unit=unit, **names)
    return listed


def _trusts_elevation(read: ReadTable, listed: float) -> bool:
    """A bare 'Elevation' is often the ground's, so it serves only where the logs give none."""
    setting = read.setting
    said = read.texts("elevation_of")[0].casefold()
    if said.startswith(tuple(_OF_GROUND.split())):
        return False
    is_typed = read.choice.basis["elevation"] == "typed"
    if not is_typed and (datum := _column_that_says_ground(read, listed)):
        if "elevation" not in setting.info:
            values = {"listed": listed, "unit": setting.depth_unit}
            read.notice("elevation_of_ground", "warning", column=datum.heading.label, **values)
        return False
    is_of_datum = (
        said or is_typed or _OF_DATUM & sense_of(read.column("elevation").heading).meanings
    )
    logged = setting.info.get("elevation")
    if logged is None or not is_of_datum:
        return logged is None
    if abs(float(logged) - listed) > units.convert_depth(_SAME_ELEVATION, "m", setting.depth_unit):
        read.notice("elevations_differ", listed=listed, logged=logged, unit=setting.depth_unit)
    return True


def _column_that_says_ground(read: ReadTable, listed: float) -> FileColumn | None:
    """Beside a rig's height, it only tells what that height or the permanent datum counts from."""
    was_raised = not np.isclose(read.depths("elevation"), listed).any()
    if was_raised or read.meanings("elevation") & {"rig", "ekb", "edf"}:
        return None
    for column in read.table.columns:
        meanings = sense_of(column.heading).meanings
        names_datum = meanings & _NAMES_A_DATUM and "permanent" not in meanings
        if names_datum and _SAYS_GROUND.fullmatch(column.texts()[0]):
            return column
    return None


def _coordinate_system(read: ReadTable) -> str:
    named, datum, zone = (read.texts(key)[0] for key in ("crs", "geodetic_datum", "utm_zone"))
    return named or " ".join(filter(None, (datum, zone and f"UTM {zone}")))


def _names(read: ReadTable) -> dict[str, str]:
    """The name or the number that the logs lack."""
    names: dict[str, str] = {}
    for column in filter(is_well_column, read.table.columns):
        label = column.texts()[0]
        if is_number_column(column):
            names.setdefault("api" if is_api_number(label) else "uwi", label)
        elif column.is_text:
            names.setdefault("name", label)
    return {key: label for key, label in names.items() if key not in read.setting.info}
