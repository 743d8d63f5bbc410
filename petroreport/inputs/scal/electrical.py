"""Archie's m and n, from formation factors and resistivity indices or from values for each plug."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.scal.data import Exponent, PlugExponent
from petroreport.inputs.scal.plug_names import (
    DEPTH_LABEL,
    PLUG,
    Plug,
    excluded_among,
    first_known,
    kind_for,
    plugs_in,
)
from petroreport.inputs.tables.reading import questions
from petroreport.inputs.tables.reading.choice import counts_rows
from petroreport.inputs.tables.reading.common_columns import PERMEABILITY, POROSITY, fraction_unit
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.reader import read_table
from petroreport.inputs.tables.reading.table import ReadTable, Setting
from petroreport.inputs.well import Array
from petroreport.messages.errors import refuse
from petroreport.messages.notices import Notice
from petroreport.quantities import units
from petroreport.wellfile.reader import Source

_POSSIBLE = {"m": (1.0, 5.0), "n": (1.0, 8.0)}  # from straight tubes, to vugs and oil-wet rock
_READINGS = {"m": ("porosity", "formation_factor"), "n": ("sw", "resistivity_index")}
_NOTHING = np.empty(0)
# A plug is an outlier if it is this far from the median by both measures.
_OUTLYING_DEVIATIONS = 4.0  # standard deviations, as the median deviation gives them
_OUTLYING_SHARE = 0.15  # of the median: a few plugs may agree closely by chance
_DEVIATION_PER_MEDIAN = 1.4826  # in a normal distribution
_FEWEST_TO_OUTVOTE = 4


def _holds_exponents(column: FileColumn) -> bool:
    """N may head the samples' numbers, and M their depths."""
    known = np.abs(column.values[np.isfinite(column.values)])
    return bool(known.size and 1 <= np.median(known) <= _POSSIBLE["n"][1]) and not counts_rows(
        column
    )


_NOT_AN_EXPONENT = "depth resistivity sample well porosity permeability"
ELECTRICAL = TableKind(
    "electrical",
    (
        PLUG,
        DEPTH_LABEL,
        POROSITY,
        replace(PERMEABILITY, need="minor"),
        Column("formation_factor", "formation factor, formation_factor, f", also="resistivity"),
        Column("resistivity_index", "resistivity index, resistivity_index, rt ro, i"),
        Column(
            "m",
            "cementation, m",
            never=_NOT_AN_EXPONENT,
            also="exponent factor archie m",
            fits=_holds_exponents,
        ),
        Column(
            "n",
            "saturation exponent, n",
            never=_NOT_AN_EXPONENT,
            also="exponent archie n",
            fits=_holds_exponents,
        ),
        Column(
            "sw",
            "saturation",
            units.FRACTION,
            never="exponent non_wetting",
            also="water wetting",
            unit_of=fraction_unit,
        ),
    ),
    one_of=("formation_factor", "resistivity_index", "m", "n"),
)


def read_exponents(sources: Sequence[Source], setting: Setting) -> dict[str, Exponent]:
    """m and n often come in a table each. The plugs of all the tables count together."""
    found: dict[str, list[tuple[PlugExponent, bool]]] = {"m": [], "n": []}
    for source in sources:
        read = read_table(source, kind_for(source, ELECTRICAL), setting)
        plugs = plugs_in(read, _first_rows(read))
        excluded = excluded_among(source, plugs)
        for plug in plugs:
            if plug.name in excluded:
                read.leave_out(plug.rows, "skipped")
        measured = set()
        for name, listed in found.items():
            for one in _exponents(read, name, plugs, excluded):
                listed.append((one, one.name in excluded))
                measured.add(one.name)
        for plug in plugs:
            if plug.name not in measured:
                read.leave_out(plug.rows, "no_reading")
    exponents = {
        name: _of_all(
            [x for x, is_out in listed if not is_out], [x for x, is_out in listed if is_out]
        )
        for name, listed in found.items()
        if not all(is_out for _, is_out in listed)
    }
    for name, exponent in exponents.items():
        setting.notices.extend(_doubt_outliers(name, exponent))
    return exponents


def _doubt_outliers(name: str, exponent: Exponent) -> Iterator[Notice]:
    """A cracked or badly cleaned plug moves the exponent, and widens its scatter."""
    if len(exponent.plugs) < _FEWEST_TO_OUTVOTE:
        return
    values = np.array([plug.value for plug in exponent.plugs])
    median = np.median(values)
    gaps = np.abs(values - median)
    deviation = _DEVIATION_PER_MEDIAN * np.median(gaps)
    is_outlier = gaps > max(_OUTLYING_DEVIATIONS * deviation, _OUTLYING_SHARE * median)
    if is_outlier.any():
        plugs = [f"{x.name} ({x.value:.2f})" for x in compress(exponent.plugs, is_outlier)]
        without = _of_all(list(compress(exponent.plugs, ~is_outlier)), ()).value
        about = {"name": name, "plugs": plugs, "value": exponent.value, "without": without}
        yield Notice("scal_plug_outlying", about)


def _first_rows(read: ReadTable) -> list[bool]:
    """Each row is a plug, but the readings of a resistivity index run on while Sw falls."""
    if "resistivity_index" not in read:
        return [True] * read.size
    return [True, *(np.diff(read.numbers("sw")) > 0)]


def _exponents(
    read: ReadTable, name: str, plugs: Sequence[Plug], excluded: set[str]
) -> Iterator[PlugExponent]:
    share_key, ratio_key = _READINGS[name]
    if name not in read and ratio_key not in read:
        return
    if name not in read and share_key not in read:
        free = read.choice.unclaimed(read.table)
        raise questions.no_column(ELECTRICAL[share_key], free, read.table, read.source)
    properties = [read.values("porosity"), read.values("permeability")]
    given = np.abs(read.numbers(name))  # some laboratories print the line's slope, which is −m
    shares, ratios = read.values(share_key), read.numbers(ratio_key)
    is_reading = (shares > 0) & (shares < 1) & (ratios > 0)
    if share_key in read and ratio_key in read:  # a plug full of brine is the line's fixed point
        read.discard(share_key, (shares <= 0) | (shares > 1))
        read.discard(ratio_key, ratios <= 0)
    repeated = []
    for plug in plugs:
        rows = plug.rows[is_reading[plug.rows]]
        # A formation factor is often repeated beside each of its plug's resistivity indices.
        rows = rows[np.unique([shares[rows], ratios[rows]], axis=1, return_index=True)[1]]
        listed = given[plug.rows][np.isfinite(given[plug.rows])]
        if rows.size:
            value = _slope(shares[rows], ratios[rows])
        elif listed.size:
            value = float(listed.mean())
        else:
            continue
        if plug.name not in excluded:
            _check(read, name, plug, value)
            if name == "m" and np.unique(ratios[rows] if rows.size else listed).size > 1:
                repeated.append(plug.name)
        readings = (shares[rows], ratios[rows]) if rows.size else (_NOTHING, _NOTHING)
        porosity, permeability = (first_known(values[plug.rows]) for values in properties)
        yield PlugExponent(plug.name, porosity, permeability, value, *readings)
    if repeated:
        read.notice("scal_plug_repeated", plugs=repeated)


def _check(read: ReadTable, name: str, plug: Plug, value: float) -> None:
    low, high = _POSSIBLE[name]
    if not low <= value <= high:
        raise refuse(
            read.where(plug.rows[0]),
            "scal_exponent_impossible",
            plug=plug.name,
            name=name,
            value=value,
            low=low,
            high=high,
            typed=questions.quoted(plug.name),
            file=questions.quoted(read.source.typed),
        )


def _slope(shares: Array, ratios: Array) -> float:
    """The exponent of ratio = share^−x: a line in logarithms, through (1, 1)."""
    across = np.log(shares)
    return float(-np.sum(across * np.log(ratios)) / np.sum(across**2))


def _of_all(plugs: Sequence[PlugExponent], excluded: Sequence[PlugExponent]) -> Exponent:
    values = np.array([plug.value for plug in plugs])
    scatter = float(values.std(ddof=1)) if values.size > 1 else np.nan
    found = Exponent(tuple(plugs), tuple(excluded), float(values.mean()), round(scatter, 3))
    value = found.value
    if found.is_fitted:
        shares, ratios = [x.shares for x in plugs], [x.ratios for x in plugs]
        value = _slope(np.concatenate(shares), np.concatenate(ratios))
    return replace(found, value=round(value, 3))  # as printed, so that a reader can repeat the sums
