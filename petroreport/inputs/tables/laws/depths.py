"""Samples lie at depths of their own, and no measured depth is less than its vertical depth."""

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables.reading.choice import heading_fit, unit_of
from petroreport.inputs.tables.reading.common_columns import OFFSET, TVD
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.tables.reading.vocabulary import meanings_in, sense_of, words_in
from petroreport.inputs.well import Array
from petroreport.quantities import units

_MOST_AT_ONE_DEPTH = 3  # a plug along the bedding, one at right angles to it, and a vertical one
_OFFSETS = 0.15, 60.0  # metres: more than a plug is long, and no more than a core barrel
_LONGEST_SAMPLE = 5  # feet or metres, as for an interval in one cell
_LONGEST_BARREL = 200  # feet or metres; a column further from the tops holds no bases
_REPEATED = 0.6  # depths to a row, where nearly every depth is listed twice or more
_FEWEST_IN_A_SERIES, _MOST_SERIES = 2, 6
_FAR_BELOW = 2  # times as deep
_FAR_ABOVE = 8  # times as shallow as the next sample; a lost digit makes it about ten
_SHALLOW = 100.0  # metres; near the surface, any ratio of depths is natural
_SLACK = 0.002  # of the depth, for rounding and for a rig floor that was given otherwise


def sample_depths(read: ReadTable) -> Array:
    """With each sample's distance below the top of its core, where the table gives depths so."""
    depth = read.depths("md")
    if "offset" not in read and "offset" not in read.source.options.get("headings", {}):
        _explain_shared_depths(read, depth)
    if "offset" in read:
        depth = (depth + read.depths("offset")).round(6)
    elif read.kind.name == "core" and read.choice.basis["md"] == "heading":
        depth = _at_middles(read, depth)
    check_one_series(read, depth)
    _check_strays(read, depth)
    return depth


def _at_middles(read: ReadTable, top: Array) -> Array:
    """A piece of whole core that is listed From and To stands for its middle."""
    if (bases := _column_of_bases(read)) is None:
        return top
    lengths = np.nan_to_num(np.where(bases.values > 0, bases.values - read.numbers("md"), 0))
    column = read.column("md")
    names = {"top": column.heading.label, "base": bases.heading.label}
    if lengths.min() < 0 or lengths.max() > _LONGEST_SAMPLE:
        read.notice("samples_at_tops", "warning", typed=read.typed_name(column), **names)
        return top
    read.notice("samples_at_middles", "note", typed=read.typed_name(column), **names)
    read.also_read(bases, "base")
    divisor, unit = read.scale("md")
    halves = units.convert_depth(lengths / divisor / 2, unit, read.setting.depth_unit)
    middles: Array = (top + halves).round(6)
    return middles


def _column_of_bases(read: ReadTable) -> FileColumn | None:
    tops = read.column("md")
    words = words_in(tops.heading.label)
    # Within a heading, 'de' means 'of' and not 'from'.
    says_from = any("from" in word.meanings for word in (*words[:1], *words[-1:]))
    if not (says_from or "top" in read.meanings("md")):
        return None
    for column in read.choice.unclaimed(read.table):
        meanings = sense_of(column.heading).meanings
        is_base = meanings & {"base", "until"} and not meanings & {"vertical", "subsea"}
        lengths = (column.values - tops.values)[(column.values > 0) & (tops.values > 0)]
        if is_base and lengths.size and 0 < np.median(lengths) < _LONGEST_BARREL:
            return column
    return None


def _check_strays(read: ReadTable, depth: Array) -> None:
    """A few samples far below both the others and the logs have a digit too many.

    Those far above the others have one too few.
    """
    end = max(read.setting.logs_end or np.inf, np.median(depth[depth > 0]) if any(depth > 0) else 0)
    for row in np.flatnonzero(depth > _FAR_BELOW * end)[:1]:
        values = {"depth": float(depth[row]), "unit": read.setting.depth_unit}
        read.notice("sample_far_below", "warning", **values)
    known = np.sort(depth[(depth > 0) & (depth <= _FAR_BELOW * end)])
    is_deep = known[1:] > units.convert_depth(_SHALLOW, "m", read.setting.depth_unit)
    for stray in known[:-1][is_deep & (known[1:] > _FAR_ABOVE * known[:-1])][-1:]:
        values = {"depth": float(stray), "unit": read.setting.depth_unit}
        read.notice("sample_far_above", "warning", **values)


def _explain_shared_depths(read: ReadTable, depth: Array) -> None:
    known = depth[np.isfinite(depth)]
    distinct = np.unique(known).size
    is_top_of_core = {"core", "top"} <= read.meanings("md")
    if distinct == known.size and not is_top_of_core:
        return
    unread = read.choice.unclaimed(read.table)
    offsets = [column for column in unread if _are_offsets(column, depth)]
    if is_top_of_core and not offsets:
        headed = (column for column in unread if "offset" in sense_of(column.heading).meanings)
        offsets = [column for column in headed if unit_of(column.heading, OFFSET)]
    is_crowded = known.size > _MOST_AT_ONE_DEPTH * distinct or distinct == 1 < known.size
    if len(offsets) == 1:
        read.choice.columns["offset"], read.choice.basis["offset"] = offsets[0], "values"
        values = {"column": offsets[0].heading.label, "top": read.column("md").heading.label}
        read.notice("depths_with_offsets", "note", **values)
    elif is_crowded or _share_tops(read, depth):
        column = read.column("md").heading.label
        read.notice("depths_shared", column=column, rows=known.size, count=distinct)


def _share_tops(read: ReadTable, depth: Array) -> bool:
    """Whether most samples share a depth, under a heading that calls it the top of something."""
    known = depth[np.isfinite(depth)]
    return "top" in read.meanings("md") and known.size >= 2 * np.unique(known).size


def _are_offsets(column: FileColumn, depth: Array) -> bool:
    """Lengths that fit within a core, and that grow wherever the depth stands still."""
    scale = units.depth_scale(unit_of(column.heading, OFFSET))
    values = column.values[np.isfinite(depth)]
    if scale is None or not np.all(values >= 0):
        return False
    stands_still = np.diff(depth[np.isfinite(depth)]) == 0
    steps = units.convert_depth(np.diff(values)[stands_still] / scale[0], scale[1], "m")
    reach = units.convert_depth(float(values.max()) / scale[0], scale[1], "m")
    # The offset may be counted in the depth already, where only a pair of plugs share one.
    is_usual = 3 * stands_still.sum() >= stands_still.size
    grows = bool(np.all(steps >= 0) and 2 * np.count_nonzero(steps) >= steps.size > 0)
    return bool(is_usual and grows and _OFFSETS[0] < reach < _OFFSETS[1])


def check_one_series(read: ReadTable, depth: Array) -> None:
    """A table may list each depth again for another stress, another tool, or the mud."""
    rows = np.flatnonzero(np.isfinite(depth))
    distinct = np.unique(depth[rows]).size
    if read.table.lines is None or not _FEWEST_IN_A_SERIES <= distinct <= _REPEATED * rows.size:
        return
    for column in read.choice.unclaimed(read.table):
        labels = np.array(column.texts())[rows]
        kinds = list(dict.fromkeys(map(str, labels)))
        is_once_each = len(set(zip(labels, depth[rows], strict=True))) == rows.size
        is_plugs_direction = "across_bedding" in meanings_in(" ".join(kinds))  # that is said apart
        is_series = rows.size >= _FEWEST_IN_A_SERIES * len(kinds) and len(kinds) <= _MOST_SERIES
        if is_once_each and is_series and all(kinds) and not is_plugs_direction:
            others = read.table.lines[rows[labels != kinds[0]]]
            skipped = sorted({*map(int, read.source.options.get("skip", ())), *map(int, others)})
            values = {"labels": kinds, "first": kinds[0], "skip": ", ".join(map(str, skipped))}
            read.notice("rows_in_series", "warning", column=column.heading.label, **values)
            return


def check_against_vertical(read: ReadTable, md: Array) -> None:
    """For a kind that does not read the vertical depths that its table may list."""
    for column in read.choice.unclaimed(read.table):
        fit = heading_fit(TVD, column.heading)
        if (
            not fit
            or fit.favour < 0
            or any(rivalry.key == "md" for rivalry in read.choice.rivalries)
        ):
            continue
        if (scale := units.depth_scale(unit_of(column.heading, TVD))) is None:
            scale = read.scale("md")
        tvd = units.convert_depth(column.values / scale[0], scale[1], read.setting.depth_unit)
        both = (md > 0) & (tvd > 0)
        if 2 * np.count_nonzero(tvd[both] > md[both] * (1 + _SLACK)) > both.sum():
            names = {"column": read.column("md").heading.label, "vertical": column.heading.label}
            read.notice("depth_less_than_vertical", "warning", **names)
            return
