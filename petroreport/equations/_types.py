"""What the equations take and give: numbers or arrays that broadcast together."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Values = float | Array

_P = ParamSpec("_P")
_R = TypeVar("_R")


def quiet(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Tight rock and missing readings are normal, so their inf and NaN raise no warning."""
    return np.errstate(all="ignore")(function)


def floats(values: Values) -> Array:
    return np.asarray(values, dtype=np.float64)
