"""Rock types of the plugs, by the size of their pore throats or by their flow zone indicator."""

from dataclasses import dataclass

import numpy as np

from petroreport.equations import plugs as equations
from petroreport.inputs.well import Rows
from petroreport.plugin import Array, Context, Finding
from petroreport.steps.core.plugs import porosity_name

THROAT_CLASSES = ("nano", "micro", "meso", "macro", "mega")
THROAT_LIMITS = 0.1, 0.5, 2.0, 10.0  # µm
UNTYPED = -1
_FINEST = 2  # decimals of log FZI: a step of 2 %, which also bounds the work for many plugs


@dataclass(frozen=True, eq=False)
class RockTypes(Finding):
    """For each plug of the core, in its order."""

    is_by_throats: bool
    porosity: Array
    permeability: Array
    kind: Rows  # its place among `names`, or UNTYPED
    names: tuple[str, ...]  # from the poorest rock to the best
    limits: tuple[float, ...]  # of R35 or FZI, between each type and the next

    @property
    def indicators(self) -> dict[str, Array]:
        return {
            "RQI": equations.quality_index(self.permeability, self.porosity),
            "FZI": equations.flow_zone_indicator(self.permeability, self.porosity),
            "R35": equations.winland_r35(self.permeability, self.porosity),
        }


def _plugs(c: Context) -> tuple[Array, Array]:
    """Porosity and permeability, where a plug has both."""
    core = c.data.core
    if core is None or "PERM" not in core.curves or not porosity_name(core):
        raise c.unavailable("core_lacks_pairs")
    porosity, permeability = core.curves[porosity_name(core)], core.curves["PERM"]
    has_both = (porosity > 0) & (permeability > 0)
    if not has_both.any():
        raise c.unavailable("core_lacks_pairs")
    return np.where(has_both, porosity, np.nan), np.where(has_both, permeability, np.nan)


def _kinds(indicator: Array, limits: tuple[float, ...]) -> Rows:
    return np.where(np.isnan(indicator), UNTYPED, np.searchsorted(limits, indicator, "right"))


def winland(c: Context) -> None:
    porosity, permeability = _plugs(c)
    kinds = _kinds(equations.winland_r35(permeability, porosity), THROAT_LIMITS)
    c.found(RockTypes(True, porosity, permeability, kinds, THROAT_CLASSES, THROAT_LIMITS))


def flow_units(c: Context) -> None:
    porosity, permeability = _plugs(c)
    fzi = equations.flow_zone_indicator(permeability, porosity)
    limits = tuple(
        10**x for x in cluster_limits(np.log10(fzi[np.isfinite(fzi)]), round(c["count"]))
    )
    names = tuple(str(number) for number in range(len(limits) + 1, 0, -1))  # the best is 1
    c.found(RockTypes(False, porosity, permeability, _kinds(fzi, limits), names, limits))


def cluster_limits(values: Array, count: int) -> list[float]:
    """The limits of the clusters with the least scatter, which on a line are found exactly."""
    levels, weights = np.unique(values.round(_FINEST), return_counts=True)
    sizes, sums, squares = (np.r_[0, np.cumsum(weights * levels**power)] for power in range(3))
    # The scatter of one cluster, from each level (a row) to just short of each other (a column).
    size, total, square = (x - x[:, None] for x in (sizes, sums, squares))
    scatter = np.where(size > 0, square - total**2 / np.maximum(size, 1), np.inf)
    least, starts = scatter[0], []
    for _ in range(min(count, levels.size) - 1):
        with_one_more = least[:, None] + scatter
        starts.append(with_one_more.argmin(axis=0))
        least = with_one_more.min(axis=0)
    limits, end = [], levels.size
    for start in reversed(starts):
        end = int(start[end])
        limits.append(float(levels[end - 1] + levels[end]) / 2)
    return limits[::-1]
