"""A law fitted to plugs gives back their means, and speaks only for rock like theirs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from petroreport.engine.laws.stakes import Doubts, Stakes
from petroreport.inputs.well import Mask
from petroreport.messages.language import Term
from petroreport.messages.notices import Notice
from petroreport.steps.base import thresholds
from petroreport.steps.permeability.core_fit import CoreFit
from petroreport.steps.saturation_height import STEP as HEIGHT

_LARGE_GAP = 1.5  # a factor; the mean of some tens of plugs is itself no better known
_NEAR_THE_PLUGS = 0.02  # of porosity, about the error of a log
_MUCH_OF_THE_NET = 0.2  # a few plugs always miss the tails of their rock


def keeps_the_means(stakes: Stakes) -> Doubts:
    """Zone by zone, as their means are printed. The doubt names the mean that is missed by most."""
    result = stakes.result
    if not result.found(CoreFit):
        return
    from petroreport.steps.core.means import plugs_in_net

    if (plugs := plugs_in_net(result)) is None:
        return
    for zone, *_ in result.found(CoreFit):
        index = result.well.zones.index(zone)
        if np.sum(plugs.zone == index) < thresholds.FEWEST_PLUGS:
            continue
        means = plugs.means([index])
        pairs = {
            "arithmetic": (means.arithmetic_of_log, means.arithmetic_of_plugs),
            "geometric": (means.geometric_of_log, means.geometric_of_plugs),
        }
        kind = max(pairs, key=lambda name: max(pairs[name]) / min(pairs[name]))
        if max(pairs[kind]) > _LARGE_GAP * min(pairs[kind]):
            logged, measured = (float(f"{mean:.3g}") for mean in pairs[kind])
            notice = stakes.contradiction(
                "core_mean_missed",
                result.rows_of([zone]),
                mean=Term(f"plugs.mean.{kind}"),
                logged=logged,
                measured=measured,
                plugs=means.plugs,
            )
            yield replace(notice, stake=thresholds.BESIDE_THE_PAY)


def stays_among_its_plugs(stakes: Stakes) -> Doubts:
    beyond = np.zeros_like(stakes.net)
    for zone, _, fit in stakes.result.found(CoreFit):
        if fit.law:
            porosity = stakes.curve(fit.column)[zone.rows]
            low, high = fit.porosity.min() - _NEAR_THE_PLUGS, fit.porosity.max() + _NEAR_THE_PLUGS
            beyond[zone.rows] = (porosity < low) | (porosity > high)
    yield from _if_much_of_the_net(stakes, "core_law_extrapolated", beyond)
    if not stakes.result.records(HEIGHT):
        return
    from petroreport.steps.saturation_height.methods import BeyondThePlugs

    beyond = np.zeros_like(stakes.net)
    for zone, _, found in stakes.result.found(BeyondThePlugs):
        beyond[zone.rows] = found.where
    yield from _if_much_of_the_net(stakes, "height_law_extrapolated", beyond)


def stands_on_its_own_fluid(stakes: Stakes) -> Doubts:
    """A zone of gas is taken as gas down to its level, which oil above that level belies."""
    if not stakes.result.records(HEIGHT):
        return
    from petroreport.steps.saturation_height.fluids import LIGHTEST_OIL

    result, height = stakes.result, stakes.curve("HAFWL")
    lowest_oil: dict[float, float] = {}  # by level, the least height of its oil pay
    of_gas = []
    for zone, record in result.records(HEIGHT):
        level = record.number("fwl")
        density = record.number("rho_hydrocarbon") or record.number("rho_gas")
        if level is None or density is None:
            continue
        pay = result.rows_of([zone]) & stakes.pay & (height > 0)
        if density <= LIGHTEST_OIL:
            of_gas.append((level, pay))
        elif pay.any():
            lowest_oil[level] = min(lowest_oil.get(level, np.inf), height[pay].min())
    over_oil = np.zeros_like(stakes.pay)
    for level, pay in of_gas:
        over_oil |= pay & (height > lowest_oil.get(level, np.inf))
    if notice := stakes.doubt("gas_column_over_oil", over_oil):
        yield notice


def _if_much_of_the_net(stakes: Stakes, code: str, beyond: Mask) -> Iterator[Notice]:
    beyond = beyond & stakes.net
    doubted = beyond & stakes.in_zones_where(
        lambda zone: (
            stakes.thickness(beyond, zone) > _MUCH_OF_THE_NET * stakes.thickness(stakes.net, zone)
        )
    )
    if notice := stakes.doubt(code, doubted):
        yield replace(notice, stake=thresholds.BESIDE_THE_PAY)
