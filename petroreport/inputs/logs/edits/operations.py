"""What an edit does to one curve. Each gives a new array."""

import numpy as np

from petroreport.inputs.logs.resampling import Resampler
from petroreport.inputs.well import Array, Mask
from petroreport.inputs.zones import TOLERANCE


def between(depth: Array, top: float, base: float) -> Mask:
    return (depth >= top - TOLERANCE) & (depth <= base + TOLERANCE)


def moved(
    values: Array, depth: Array, ties: Array, span: tuple[float, float], logarithmic: bool = False
) -> Array:
    """The readings within `span`, moved so that each tie's first depth falls on its second.

    The shift changes evenly between ties and stays as it is beyond them. Moved readings replace
    those where they land, and the depths that they leave have none.
    """
    origin = depth - np.interp(depth, ties[:, 1], ties[:, 1] - ties[:, 0])
    with np.errstate(divide="ignore", invalid="ignore"):
        arrived = Resampler(depth, origin)(values, logarithmic)
    left = np.where(between(depth, *span), np.nan, values)
    return np.where(between(origin, *span), arrived, left)


def rescaled(values: Array, old: Array, new: Array, logarithmic: bool = False) -> Array:
    """By the straight line that takes the two `old` readings to the two `new` ones."""
    if logarithmic:
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.exp(rescaled(np.log(values), np.log(old), np.log(new)))
    scaled: Array = new[0] + (values - old[0]) * (new[1] - new[0]) / (old[1] - old[0])
    return scaled


def differs(before: Array, after: Array) -> Mask:
    return ~np.isclose(before, after, rtol=1e-12, atol=1e-12, equal_nan=True)
