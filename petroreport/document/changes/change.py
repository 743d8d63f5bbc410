"""What differs between two builds of a well, number by number."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Numbers closer than this are the same: it is far below any log's precision.
RELATIVE, ABSOLUTE = 1e-6, 1e-9
EDITED = "edited since the build"
NOT_CURVES = ("DEPTH_UNIT", "ZONE")  # the columns of curves.csv that only name a row


@dataclass(frozen=True)
class Moved:
    """One value before and after; None where there was none."""

    name: str
    zones: tuple[str, ...]
    old: Any
    new: Any


@dataclass(frozen=True)
class MovedCurve:
    name: str
    count: int  # samples that differ
    top: float
    base: float
    largest: float  # NaN when samples only appeared or vanished, or hold words
    depth: NDArray[Any]  # of both builds together
    old: NDArray[Any]
    new: NDArray[Any]


@dataclass(frozen=True)
class Change:
    unit: str  # of the newer build's depths
    inputs: list[Moved]
    settings: list[Moved]
    parameters: list[Moved]
    figures: list[Moved]
    curves: list[MovedCurve]
    new_columns: list[str]
    has_curves: bool
    old: Mapping[str, Any]  # the two manifests
    new: Mapping[str, Any]
    # Edits to the logs, defined curves, core and fluids. Each is named by its kind.
    choices: Sequence[Moved] = ()

    @property
    def found(self) -> bool:
        edited = self.inputs or self.settings or self.parameters or self.choices
        return bool(edited or self.figures or self.curves or self.new_columns)


def same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return bool(np.isclose(old, new, RELATIVE, ABSOLUTE))
    return bool(old == new)
