"""Columns that several kinds of table have. Adapt one with `dataclasses.replace`."""

import numpy as np

from petroreport.inputs.readers.dataset import FileColumn
from petroreport.inputs.tables.reading.declaration import Column
from petroreport.inputs.well import Array
from petroreport.quantities import units

_HIGHEST_POROSITY = 0.6
_HIGHEST_FRACTION = 1.5  # saturations are often left unlimited
_SURELY_PERCENT = 5
_HIGHEST_IN_SQUARE_METRES = 1e-9  # a thousand darcies; in mD, less than any apparatus measures

NOT_A_DEPTH = "time thickness difference water permeability mobility porosity pressure not_of_hole"


def fraction_unit(values: Array, highest: float = _HIGHEST_FRACTION) -> str:
    """Percent or fraction, by the values. Empty when they could be either."""
    middle, high = np.nanpercentile(values, [50, 95])
    if high <= highest:
        return "v/v"
    is_percent = middle > _HIGHEST_FRACTION or high > _SURELY_PERCENT
    return "%" if is_percent and high <= 100 * _HIGHEST_FRACTION else ""


def _permeability_unit(values: Array) -> str:
    return "m2" if 0 < np.nanmax(values) < _HIGHEST_IN_SQUARE_METRES else "mD"


def _varies(column: FileColumn) -> bool:
    """An elevation that is the same on every row is that of the rig."""
    known = column.values[np.isfinite(column.values)]
    return known.size < 2 or bool(np.ptp(known))


MD = Column(
    "md",
    "measured depth, logger depth, shifted depth, depth, sample depth, test depth",
    units.LENGTH,
    "required",
    never=f"vertical subsea height base {NOT_A_DEPTH}",
    rather="actual",
    rather_not="prognosed",
)
TVD = Column(
    "tvd",
    "vertical depth",
    units.LENGTH,
    never=f"subsea base {NOT_A_DEPTH}",
    rather="actual",
    rather_not="prognosed",
    also="test",
)
# Either may count up or down: `vertical.below_sea` finds out which.
TVDSS = Column(
    "tvdss",
    "subsea depth, subsea, height",
    units.LENGTH,
    never=f"measured base rig {NOT_A_DEPTH}",
    rather="actual",
    rather_not="prognosed",
    also="test map height vertical",
    fits=_varies,
)
# Below the top of a core. `laws.depths` knows it by its values, so no heading chooses it.
OFFSET = Column("offset", holds=units.LENGTH, need="minor")
POROSITY = Column(
    "porosity",
    "porosity",
    units.FRACTION,
    never="density volume permeability",
    rather_not="across_bedding summed",
    also="sample method",
    unit_of=lambda values: fraction_unit(values, _HIGHEST_POROSITY),
)
PERMEABILITY = Column(
    "permeability",
    "permeability",
    units.PERMEABILITY,
    never="density volume log lg ln",  # a logarithm, or else from the logs
    rather_not="across_bedding",
    also="sample method md",
    unit_of=_permeability_unit,
)
