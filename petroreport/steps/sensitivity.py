"""How the well's pay changes as one cutoff moves and the others stay."""

from dataclasses import dataclass

import numpy as np

from petroreport.inputs.well import Array
from petroreport.results.interpretation import Interpretation
from petroreport.steps.pay import CUTOFFS

_TRIED = {
    "vcl": np.linspace(0, 1, 101),
    "phie": np.linspace(0, 0.35, 141),
    "perm": np.geomspace(0.01, 10_000, 121),
    "sw": np.linspace(0, 1, 101),
}


@dataclass(frozen=True)
class CutoffCurve:
    name: str
    cutoffs: Array
    pay: Array
    chosen: tuple[float, ...]  # the values that the zones use


def cutoff_curves(result: Interpretation) -> list[CutoffCurve]:
    zones = [(r, record) for r in result.results if (record := r.step("cutoffs"))]
    zones = [(r, record) for r, record in zones if "sw" in record.used]
    curves = []
    for name, direction in CUTOFFS.items():
        if not any(name in record.used for _, record in zones):
            continue
        pay = np.zeros(_TRIED[name].size)
        for zone, record in zones:
            tests = record.details["tests"]
            others = np.prod([passed for key, passed in tests.items() if key != name], axis=0) == 1
            values = direction * result.columns[name.upper()][zone.zone.rows]
            pay += _thickness_passing(
                values[others], zone.cells.thickness[others], direction * _TRIED[name]
            )
        chosen = {value for _, record in zones if (value := record.number(name)) is not None}
        curves.append(CutoffCurve(name, _TRIED[name], pay, tuple(sorted(chosen))))
    return curves


def _thickness_passing(values: Array, thickness: Array, limits: Array) -> Array:
    """The thickness with a value of at least each limit."""
    known = np.flatnonzero(np.isfinite(values))
    order = known[np.argsort(values[known])]
    from_here = np.r_[np.cumsum(thickness[order][::-1])[::-1], 0.0]
    passing: Array = from_here[np.searchsorted(values[order], limits - 1e-12)]
    return passing
