"""The numbers that stand for a missing reading."""

import numpy as np

from petroreport.inputs.readers.cells import number_in
from petroreport.inputs.readers.dataset import Dataset
from petroreport.inputs.well import Array, Mask
from petroreport.wellfile.reader import Source

_NEGATIVE = (-999.25, -999, -999.9, -999.99, -999.999, -9999, -9999.25, -9999.9, -9999.99, -32768)
_POSITIVE = (999.25, 9999, 9999.25, 9999.99, 99999, 999999)
_LARGE_NEGATIVE = (-32767, -99999, -99999.25, -99999.99, -999999, -9999999)
_HUGE = 1e29  # some programs write 1e30, or the largest number that they can
_SINGLE_PRECISION = 1e-7  # the share by which a null moves when it is stored in 32 bits
_SMALLEST_NULL = 500  # only a bound, so that most readings need no closer look


def declared_nulls(dataset: Dataset, source: Source) -> list[float]:
    stated = [number_in(item.value) for item in dataset.header if item.mnemonic == "NULL"]
    return [null for null in (*stated, source.options.get("null_value")) if null is not None]


def is_declared(values: Array, nulls: list[float]) -> Mask:
    found = np.zeros(values.shape, dtype=bool)
    for null in set(nulls):
        found |= np.abs(values - null) <= abs(null) * _SINGLE_PRECISION
    return found


def is_customary(values: Array) -> Mask:
    """Values that are nulls by custom, though the file does not declare them."""
    size = np.abs(values)
    found = size > _HUGE
    large = np.flatnonzero((size >= _SMALLEST_NULL) & ~found)
    if large.size:
        rounded = np.round(values[large], 3)
        found[large] = np.isin(rounded, _NEGATIVE + _LARGE_NEGATIVE)
        is_suspect = np.isin(rounded, _POSITIVE)
        for null in set(rounded[is_suspect].tolist()):
            # A resistivity can really climb to 9999; a null stands far from every other reading.
            near = (rounded > null / 2) & (rounded < null * 2) & ~is_suspect
            if not near.any():
                found[large[rounded == null]] = True
    return found
