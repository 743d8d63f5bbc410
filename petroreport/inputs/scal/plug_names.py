"""Which plug each row of a laboratory's table is of, and which plugs the analyst leaves out."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from petroreport.inputs.tables.reading.common_columns import NOT_A_DEPTH
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.tables.reading.table import ReadTable
from petroreport.inputs.well import Array, Rows
from petroreport.messages.errors import refuse
from petroreport.messages.phrases import phrase
from petroreport.wellfile.reader import Source

_NOT_A_NAME = "depth porosity permeability pressure saturation volume density type well"
PLUG = Column(
    "plug",
    "sample number, sample name, sample",
    "text",
    "minor",
    never=_NOT_A_NAME,
    also="name number",
)
# Only a label here, so one such as 2508.8r does no harm.
DEPTH_LABEL = Column(
    "md", "depth", "numbers", "minor", never=NOT_A_DEPTH, also="sample measured logger driller"
)
_WELL = Column("well", "well name, well", "text", "minor", never="depth")


class Plug(NamedTuple):
    name: str
    well: str
    rows: Rows


def kind_for(source: Source, kind: TableKind) -> TableKind:
    """Special core is scarce and serves a whole field, so all wells count unless one is named."""
    if "well" in source.options:
        return kind
    return replace(kind, columns=(_WELL, *kind.columns), of_one_well=False)


def plugs_in(read: ReadTable, starts: Sequence[bool]) -> list[Plug]:
    """By name, or else by depth. Without either, a plug begins at each row that `starts` marks."""
    wells = _labels(read, "well") or [""] * read.size
    labels = _labels(read, "plug") or _labels(read, "md") or list(map(str, np.cumsum(starts)))
    rows: dict[tuple[str, str], list[int]] = {}
    for row, key in enumerate(zip(wells, labels, strict=True)):
        rows.setdefault(key, []).append(row)
    is_shared = len({label for _, label in rows}) < len(rows)
    named_wells = list(dict.fromkeys(filter(None, wells)))
    if len(named_wells) > 1:
        read.notice("scal_of_several_wells", "note", wells=named_wells)
    return [
        Plug(f"{well} {label}".strip() if is_shared else label, well, np.array(own))
        for (well, label), own in rows.items()
    ]


def _labels(read: ReadTable, key: str) -> list[str]:
    if key not in read:
        return []
    return [tidy_name(label) for label in read.column(key).filled_down()]


def tidy_name(label: str) -> str:
    """A spreadsheet gives plug 7 as 7.0."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", label.strip())


def first_known(values: Array) -> float:
    return float(next(iter(values[np.isfinite(values)]), np.nan))


def named_in(source: Source, key: str, known: Collection[str]) -> set[str]:
    """The names under a key of the table's entry. A slip in one would silently do nothing."""
    typed = [tidy_name(name) for name in source.options.get(key, ())]
    for name in typed:
        if name not in known:
            # Not the nearest spelling, which is that of another plug or well.
            containing = [one for one in known if name.casefold() in one.casefold()]
            fix = phrase("choose_from", choices=containing or [one for one in known if one])
            raise refuse(source.where, "scal_no_such_plug", name=name, file=source.typed, fix=fix)
    return set(typed)


def excluded_among(source: Source, plugs: Sequence[Plug]) -> set[str]:
    """A well's name stands for all of its plugs."""
    known = dict.fromkeys(name for plug in plugs for name in (plug.name, plug.well))
    typed = named_in(source, "exclude", known)
    excluded = {plug.name for plug in plugs if plug.name in typed or plug.well in typed}
    if len(excluded) == len(plugs):
        raise refuse(source.where, "scal_all_excluded", file=source.typed)
    return excluded
