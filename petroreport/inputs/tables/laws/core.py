"""Plugs are shifted once and corrected once, and their porosities are all in one unit."""

from collections.abc import Mapping

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from petroreport.inputs.tables.reading.choice import name_for
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import sense_of

_LARGEST_SHIFT = 50  # m or ft; larger numbers under such a heading are depths
_FRACTIONS = 0.03, 0.45  # the porosities of reservoirs
_LEAST_PERCENT = 3  # rock that really tightens to under 0.45 % passes through the values between
_FEWEST_IN_A_ROW = 3  # fewer may be a streak of anhydrite
# How laboratories head a permeability that is free of gas slippage, and one that is not.
_TO_LIQUID = frozenset(
    ("klinkenberg", "klink", "kl", "kinf", "khl", "kvl", "ckhl", "ckvl", "liquid", "liquido")
)
# How they head a reading that was made under the reservoir's stress, or corrected to it.
_AT_STRESS = frozenset(
    (
        *("overburden", "nob", "ncs", "stress", "stressed", "confining", "confined", "situ"),
        *("sobrecarga", "confinamiento", "confinada", "esfuerzo"),
    )
)
_DENIALS = frozenset(("uncorrected", "not", "non", "without", "sin"))


def check_shift(read: ReadTable) -> None:
    """A laboratory may list the shift beside the depths, or have added it already."""
    options, depths = read.source.options, read.column("md").heading.label
    if not read.meanings("md").isdisjoint(("logger", "shifted")):
        if options.get("shift", "auto") != "auto" and read.choice.basis["md"] != "typed":
            read.notice(
                "core_shifted_twice", column=depths, typed=read.typed_name(read.column("md"))
            )
        return
    if "shift" in options or "offset" in options.get("headings", {}):
        return
    for column in read.choice.unclaimed(read.table):
        largest = np.abs(np.nan_to_num(column.values)).max()
        if "depth_shift" in sense_of(column.heading).meanings and 0 < largest < _LARGEST_SHIFT:
            name, typed = name_for(column, read.table), read.typed_name(column)
            read.notice("core_shift_unread", column=name, depths=depths, typed=typed)
            return


def check_slippage(read: ReadTable) -> None:
    """A laboratory may have made the Klinkenberg correction already."""
    if "klinkenberg" not in read.source.options or "perm" not in read:
        return
    words = read.meanings("perm")
    if words & _TO_LIQUID and not words & _DENIALS:
        read.notice("core_corrected_twice", column=read.column("perm").heading.label)


def check_stress(read: ReadTable) -> None:
    """The same goes for the correction to overburden. A bare factor corrects porosity alone."""
    if (laws := read.source.options.get("overburden")) is None:
        return
    quantities = laws if isinstance(laws, Mapping) else ("porosity",)
    for key, quantity in (("phie", "porosity"), ("phit", "porosity"), ("perm", "permeability")):
        if key not in read or quantity not in quantities:
            continue
        words = read.meanings(key)
        if words & _AT_STRESS and not words & _DENIALS:
            read.notice("core_stressed_twice", column=read.column(key).heading.label)


def check_one_unit(read: ReadTable, key: str) -> None:
    """Two laboratories' lists may have been pasted together, one in percent and one not."""
    porosity = read.numbers(key)
    rows = np.flatnonzero(porosity > 0)
    is_percent = porosity[rows] >= _LEAST_PERCENT
    is_fraction = (porosity[rows] >= _FRACTIONS[0]) & (porosity[rows] <= _FRACTIONS[1])
    if rows.size <= _FEWEST_IN_A_ROW or not is_percent.any() or not all(is_percent | is_fraction):
        return
    if sliding_window_view(is_fraction, _FEWEST_IN_A_ROW).all(axis=1).any():
        cells = read.texts(key)
        read.notice(
            "porosity_in_two_units",
            column=read.column(key).heading.label,
            fraction=cells[rows[is_fraction][0]],
            percent=cells[rows[is_percent][0]],
        )
