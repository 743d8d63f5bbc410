"""Formation tops, from a table or from a LAS 3 log."""

from collections.abc import Sequence

import numpy as np

from petroreport import limits
from petroreport.errors import refuse
from petroreport.inputs.readers import depth_column
from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables.side_table import Setting, SideTable, read_side_tables
from petroreport.inputs.well import Array, Top
from petroreport.notices import Notice
from petroreport.wellfile.reader import Source

_TOPS = (
    *("topmd", "mdtop", "topt", "topdepth", "depthtop", "wlbtopdepth", "lsutopdepth"),
    *depth_column.DEPTH_NAMES,
    *("top", "tope", "cima", "techo", "topo", "from", "desde", "pickdepth", "кровля"),
)
_BASES = (
    *("basemd", "mdbase", "bottommd", "topb", "basedepth", "depthbase", "bottomdepth"),
    *("lsubottomdepth", "base", "bottom", "bot", "fondo", "piso", "to", "hasta", "подошва"),
)
_NAMES = (
    *("topn", "topname", "zone", "zonename", "formation", "formationname", "form", "fm"),
    *("surface", "surfacename", "horizon", "marker", "pick", "pickname", "lsuname", "name"),
    *("formacion", "formacao", "zona", "nombre", "nome", "horizonte", "marcador", "пласт"),
    *(
        "formationtop",
        "stratunit",
        "unit",
        "unidad",
        "layer",
        "member",
        "top",
        "tops",
        "tope",
        "cima",
    ),
)


def read_tops(source: Source, setting: Setting) -> tuple[Top, ...]:
    return tops_in(read_side_tables(source, "tops", _TOPS, setting)[0])


def tops_in(side: SideTable) -> tuple[Top, ...]:
    column = _top_column(side)
    names = _name_column(side, column).texts()
    top = side.depths(column)
    base_column = depth_column.find_column(side.table, _BASES)
    base = side.depths(base_column, like=column) if base_column else np.full(top.shape, np.nan)
    if lost := [name for name, depth in zip(names, top, strict=True) if name and np.isnan(depth)]:
        values = {"file": side.table.path.name, "tops": lost[:20], "count": len(lost)}
        side.setting.notices.append(Notice("tops_without_depth", values))
    rows = [int(row) for row in np.argsort(top, kind="stable") if np.isfinite(top[row])]
    _check(rows, names, top, base, side)
    rows = list({(names[row], top[row]): row for row in rows}.values())
    following = [*top[rows[1:]], np.inf]
    # A group's base lies below the tops of its members, and zones cannot overlap.
    return tuple(
        Top(
            names[row], float(top[row]), float(base[row]) if top[row] < base[row] <= limit else None
        )
        for row, limit in zip(rows, following, strict=True)
    )


def _top_column(side: SideTable) -> FileColumn:
    """A column called Top may hold the depths or the names."""
    for name in _TOPS:
        column = depth_column.find_column(side.table, [name])
        if column and np.isfinite(column.values).any():
            return column
    return side.required(_TOPS, "measured depths", "MD")


def _name_column(side: SideTable, top: FileColumn) -> FileColumn:
    for name in _NAMES:
        column = depth_column.find_column(side.table, [name])
        if (
            column
            and column is not top
            and not (name in _TOPS and np.isfinite(column.values).all())
        ):
            return column
    worded = [
        column
        for column in side.table.columns
        if column.worded is not None
        and column.worded.all()
        and not depth_column.is_well_column(column)
    ]
    return worded[0] if len(worded) == 1 else side.required((), "formation names", "NAME")


def _check(rows: list[int], names: Sequence[str], top: Array, base: Array, side: SideTable) -> None:
    if not rows:
        raise refuse(side.table.where(), "no top in the table has a depth", "Add the depths.")
    if len(rows) > limits.ZONES:
        message = f"the table has {len(rows):,} tops, over the limit of {limits.ZONES:,}"
        raise refuse(side.table.where(), message, "Keep this well's tops only.")
    for row in rows:
        if not names[row] or not names[row].isprintable():
            message = "this top has no name, or one with a control character"
            raise refuse(side.table.where(row), message, "Name it, or remove the row.")
        if 0 < base[row] < top[row]:
            message = f"the base of '{names[row]}' is above its top"
            raise refuse(side.table.where(row), message, "Swap them, or leave the base empty.")
    if top[rows[-1]] < 0:
        message = "every top is negative, so these are elevations"
        raise refuse(side.table.where(rows[0]), message, "Give measured depths, as the logs have.")
