"""A ready reader for a step's own table of measurements against depth."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from petroreport.inputs.table_readings import TableReading
from petroreport.inputs.tables.reading.declaration import Column, TableKind
from petroreport.inputs.well import Array, WellData, frozen
from petroreport.messages.notices import Notice
from petroreport.plugin.checks import DeclarationError
from petroreport.quantities.units import NUMBER, Quantity
from petroreport.steps.base.declaration import StepTable
from petroreport.wellfile.reader import Source, WellFile
from petroreport.wellfile.table_keys import TABLE


@dataclass(frozen=True, eq=False)
class Measurements:
    """The rows of a table that have a depth, from the top down."""

    depth: Array  # measured, in the unit of the outputs
    columns: Mapping[str, Array]  # each in its quantity's unit, with NaN for an empty cell
    notices: tuple[Notice, ...]
    readings: tuple[TableReading, ...]  # how the table was read, for the report


def depth_table(step: str, **columns: Quantity | Column) -> StepTable:
    """For `Step(table=...)`: a table of depths, with a column for each keyword, headed by it.

    It is read as any table beside the logs is. `table_of(c)` then has `depth` and `columns`.
    A `Column` in place of a quantity says how else it may be headed, and what its unit may be.

        LAB = depth_table("organic", toc=units.FRACTION)
    """
    if not columns or not all(isinstance(x, Quantity | Column) for x in columns.values()):
        example = f'depth_table("{step}", toc=units.FRACTION)'
        raise DeclarationError(f"each column of a table needs its quantity, as in {example}.")

    def read(source: Source, data: WellData, file: WellFile) -> Measurements:
        return _read(step, columns, source, data)

    return StepTable(TABLE, read)


def _column(key: str, holds: Quantity | Column) -> Column:
    if isinstance(holds, Column):
        return replace(holds, key=key)
    return Column(key, key.replace("_", " "), "numbers" if holds is NUMBER else holds, "required")


def _read(
    step: str, columns: Mapping[str, Quantity | Column], source: Source, data: WellData
) -> Measurements:
    # Imported here, so that a well without such a table does not wait for the reader.
    from petroreport.inputs.tables.laws.depths import check_against_vertical, sample_depths
    from petroreport.inputs.tables.reading.common_columns import MD, OFFSET
    from petroreport.inputs.tables.reading.reader import read_table
    from petroreport.inputs.tables.reading.table import Setting

    declared = (_column(key, holds) for key, holds in columns.items())
    setting = Setting(data.info, data.bare_unit, data.depth_unit, [], float(data.depth[-1]))
    has_own_offset = OFFSET.key in columns
    kind = TableKind(step, (MD, *declared, *([] if has_own_offset else [OFFSET])), of_samples=True)
    table = read_table(source, kind, setting)
    depth = table.depths("md") if has_own_offset else sample_depths(table)
    check_against_vertical(table, depth)
    rows = table.rows_with(depth)
    rows = rows[depth[rows].argsort(kind="stable")]
    values = {key: frozen(table.values(key)[rows]) for key in columns}
    return Measurements(frozen(depth[rows]), values, tuple(setting.notices), setting.readings)
