"""No hole sinks faster than it is drilled. This holds of every table and curve of the well."""

from collections.abc import Iterator

import numpy as np

from petroreport.engine.laws.stakes import Doubts, Stakes
from petroreport.inputs.pressure_tests import PressureTests
from petroreport.inputs.well import Array, Mask
from petroreport.messages.language import Term
from petroreport.quantities import units
from petroreport.steps.base import thresholds
from petroreport.steps.pressures.methods import pressures_in


def vertical_depths(stakes: Stakes) -> Doubts:
    metres = units.METRES_PER[stakes.result.depth_unit]
    for source, md, tvd in _paths(stakes):
        known = np.isfinite(md + tvd)
        order = np.argsort(md[known])
        md, tvd = md[known][order], tvd[known][order]
        strays = _too_deep(md * metres, tvd * metres)
        code = "vertical_depth_impossible"
        if not strays.any() and _is_in_another_unit(md, tvd):
            code, strays = "vertical_depth_unit", np.ones(md.size, bool)
        if strays.any():
            where = stakes.between(md[strays][0], md[strays][-1])
            yield stakes.contradiction(code, where, source=Term(f"laws.source.{source}"))


def pressures_near_the_logs(stakes: Stakes) -> Doubts:
    """With no measured depths to check them by, a wrong unit shows only as a far-off level."""
    pressures, data = pressures_in(stakes.result), stakes.result.well.data
    if not pressures or not pressures.tests.vertical.size or np.isfinite(pressures.tests.md).any():
        return
    tests, logs = _below_floor(stakes, pressures.tests), data.logs.get("TVD", data.depth)
    is_far_below = tests.min() > thresholds.FAR_OFF * np.nanmax(logs)
    is_far_above = tests.max() < np.nanmin(logs) / thresholds.FAR_OFF
    if is_far_below or is_far_above:
        yield stakes.contradiction("pressures_far_from_logs", stakes.in_zones)


def _below_floor(stakes: Stakes, tests: PressureTests) -> Array:
    """A rig floor of unknown height is at least at sea level."""
    elevation = float(stakes.result.well.data.info.get("elevation", 0))
    return tests.vertical + elevation if tests.datum == "TVDSS" else tests.vertical


def _paths(stakes: Stakes) -> Iterator[tuple[str, Array, Array]]:
    """Each source's measured depths, with its vertical depths below the rig floor."""
    data = stakes.result.well.data
    if "TVD" in data.logs:
        yield "logs", data.depth, data.logs["TVD"]
    if pressures := pressures_in(stakes.result):
        tests, good = pressures.tests, pressures.good
        yield "pressures", tests.md[good], _below_floor(stakes, tests)[good]


def _too_deep(md: Array, tvd: Array) -> Mask:
    """Deeper than the hole is long, or further from an earlier point than along the hole."""
    slack = thresholds.DEPTH_SLACK + thresholds.DEPTH_STRETCH * np.abs(md)
    strays = tvd > md + slack
    # In any hole md − tvd can only grow, and so can md + tvd.
    for growing in (md - tvd, md + tvd):
        strays |= growing < np.maximum.accumulate(growing) - slack
    return strays


def _is_in_another_unit(md: Array, tvd: Array) -> bool:
    """Metres read as feet look like a hole that lies at 72° all the way from the surface."""
    if md.size < 2 or md[0] <= 0 or md[-1] == md[0]:
        return False
    ratios = tvd[0] / md[0], (tvd[-1] - tvd[0]) / (md[-1] - md[0])
    return bool(np.allclose(ratios, units.METRES_PER["ft"], rtol=thresholds.LIKE_A_FOOT))
