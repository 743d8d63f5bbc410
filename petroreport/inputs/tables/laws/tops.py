"""Tops are listed in order, and a top with its thickness reaches the next."""

from collections.abc import Sequence

import numpy as np

from petroreport.inputs.tables.reading.choice import heading_fit
from petroreport.inputs.tables.reading.common_columns import TVD, TVDSS
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.well import Array, Mask

_ROUNDING = 1.0  # m or ft: a thickness is often given in whole numbers
_FEWEST_IN_AN_ORDER = 3


def bases_from_thickness(read: ReadTable, top: Array) -> Array:
    """NaN where the zone ends at the next top, or the thickness may not be along the hole."""
    column = read.column("thickness")
    is_typed = read.choice.basis["thickness"] == "typed"
    if not is_typed and (column.fault or not read.choice.fits["thickness"].has_unit_of_it):
        return _not_read(read)
    thickness = read.depths("thickness")
    base = np.where(thickness > 0, top + thickness, np.nan)
    meets = _meets_another(base, top)
    is_checked = np.isfinite(base) & (top < np.nanmax(top, initial=0))
    if is_typed or np.all(meets[is_checked]):
        return np.where(meets, np.nan, base)
    if not _is_vertical(read, is_checked):
        first = int(np.flatnonzero(is_checked & ~meets)[0])
        values = {"column": column.heading.label, "typed": read.typed_name(column)}
        read.notice("thickness_disagrees", "warning", name=read.texts("name")[first], **values)
    return _not_read(read)


def _not_read(read: ReadTable) -> Array:
    del read.choice.columns["thickness"]
    return np.full(read.size, np.nan)


def _meets_another(base: Array, top: Array) -> Mask:
    """A group reaches past its own formations, to the top of the next group."""
    is_below = top[np.newaxis] > top[:, np.newaxis]
    is_level = np.abs(base[:, np.newaxis] - top) <= _ROUNDING
    return np.asarray((is_level & is_below).any(axis=1))


def _is_vertical(read: ReadTable, is_checked: Mask) -> bool:
    """Whether the thicknesses are the steps of a column of vertical depths."""
    thickness = read.column("thickness").values
    for column in read.choice.unclaimed(read.table):
        if heading_fit(TVD, column.heading) or heading_fit(TVDSS, column.heading):
            for depth in (column.values, -column.values):
                if np.all(_meets_another(depth + thickness, depth)[is_checked]):
                    return True
    return False


def check_other_blocks(read: ReadTable) -> None:
    """A form may go on with its list in a second pair of columns, under the same headings."""
    if "name" not in read:
        return
    unread = read.choice.unclaimed(read.table)
    if not any(column.name and column.name == read.column("md").name for column in unread):
        return
    beside = (column for column in unread if column.name == read.column("name").name)
    names = dict.fromkeys(name for column in beside if column.is_text for name in column.texts())
    if lost := [name for name in names if name and name not in read.texts("name")]:
        read.notice("tops_beside", tops=lost)


def check_overlaps(read: ReadTable, names: Sequence[str], top: Array, base: Array) -> None:
    """One unit may hold another whole, but cannot reach only part of the way into it."""
    starts_within = (top[:, np.newaxis] < top) & (top + _ROUNDING < base[:, np.newaxis])
    for upper, lower in np.argwhere(starts_within & (base[:, np.newaxis] + _ROUNDING < base))[:1]:
        read.notice("tops_overlap", upper=names[upper], lower=names[lower])


def check_order(read: ReadTable, rows: Sequence[int], names: Sequence[str], top: Array) -> None:
    """`rows` are in the order of the file. One stray in an ordered list may be a slip of the hand.

    A list in no order of depth was sorted by something else.
    """
    depth = top[list(rows)]
    if depth.size < _FEWEST_IN_AN_ORDER or _is_ordered(depth):
        return
    # Among columns, the stray may be no top at all, but the year in which the well was drilled.
    is_across = bool(read.table.reshaped and read.table.reshaped.code == "tops_by_formation")
    depth = -depth if np.median(np.diff(depth)) < 0 and depth[0] > depth[-1] else depth
    rises = (np.all(np.diff(np.delete(depth, place)) >= 0) for place in range(depth.size))
    strays = [names[row] for row, is_stray in zip(rows, rises, strict=True) if is_stray]
    if is_across and not strays:
        strays = [names[rows[i]] for i in np.flatnonzero(np.diff(depth) < 0).tolist()]
    if strays:
        read.notice("tops_out_of_order", tops=strays)


def _is_ordered(depth: Array) -> bool:
    steps = np.diff(depth)
    return bool(np.all(steps >= 0) or np.all(steps <= 0))
