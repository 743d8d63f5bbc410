"""What differs between two builds of a well, number by number."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Numbers closer than this are the same: it is far below any log's precision.
RELATIVE, ABSOLUTE = 1e-6, 1e-9
EDITED = "edited since the build"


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
    old: tuple[NDArray[Any], NDArray[Any]]  # depth and values
    new: tuple[NDArray[Any], NDArray[Any]]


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
        return any(
            (
                self.inputs,
                self.settings,
                self.parameters,
                self.choices,
                self.figures,
                self.curves,
                self.new_columns,
            )
        )


def same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return bool(np.isclose(old, new, RELATIVE, ABSOLUTE))
    return bool(old == new)
