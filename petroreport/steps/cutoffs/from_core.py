"""A porosity cutoff that can be defended: that at which the plugs reach a given permeability."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport.plugin import (
    Array,
    Axis,
    Context,
    Either,
    Fallback,
    Finding,
    Layer,
    Line,
    Number,
    Plot,
    Record,
    Writer,
    column_label,
    covering,
    reported,
    units,
)
from petroreport.plugin import palette as ink
from petroreport.steps.base import shared
from petroreport.steps.base.picks import lie_in, remembered
from petroreport.steps.core.plugs import (
    BELOW,
    Permeabilities,
    coefficients,
    expected_logarithms,
    limit_markers,
    log_at_plugs,
    permeabilities,
    porosity_measured,
    porosity_name,
)
from petroreport.views.numbers import fixed, percent, plain
from petroreport.views.plots import decades

_PERMEABILITY = Number(units.PERMEABILITY, 1e-6, 10_000, varies=False)
POROSITY_CUTOFF = Either(Record({"perm": _PERMEABILITY}, required=("perm",)), shared.FRACTION)
_FEWEST_PLUGS = 10
_LEAST_CORRELATION = 0.3  # under it, porosity explains less than a tenth of the scatter
_MANY_MISPLACED = 0.15  # of the plugs; a good law misplaces fewer, all near its cutoff
_LITTLE_GAIN = 0.75  # a cutoff should spare at least a quarter of the mistakes made without one


@dataclass(frozen=True, eq=False)
class CutoffFromCore(Finding):
    column: str
    wanted: float  # mD
    porosity: Array  # of the plugs, as `column` would count it
    plugs: Permeabilities
    law: tuple[float, float]  # a and b of log10 K = a + b φ
    agreement: float  # the share of plugs that both cutoffs put on the same side
    flowing: float  # the share that reach `wanted`, which is the agreement of no cutoff at all

    @property
    def sorts_poorly(self) -> bool:
        misplaced = 1 - self.agreement
        return misplaced > max(_MANY_MISPLACED, _LITTLE_GAIN * (1 - self.flowing))

    @property
    def cutoff(self) -> float:
        return round(float(np.log10(self.wanted) - self.law[0]) / self.law[1], 3)


def cutoff_value(c: Context, name: str) -> Any:
    """As typed, or from the plugs: those of one zone if it is typed in that zone."""
    if not isinstance(typed := c.setting(name), Mapping):
        return c[name]
    found = c.run.main.found("cutoffs", CutoffFromCore) if c.run.main else None
    if found is None or found.column != name.upper():
        runs = [c.run] if (name, "perm") in c.step.own else c.run.siblings
        found = remembered(c, runs, (name, typed["perm"]), lambda: _fit(c, name, runs))
    c.found(found)
    if not found.porosity.min() <= found.cutoff <= found.porosity.max():
        c.notice("cutoff_beyond_plugs", permeability=found.wanted)
    elif found.sorts_poorly:
        right, without = 100 * found.agreement, 100 * found.flowing
        c.notice("cutoff_sorts_poorly", permeability=found.wanted, right=right, without=without)
    note = f"K = {plain(found.wanted)} mD"
    return c.adopt(name, Fallback(found.cutoff, "derived", note))


def _fit(c: Context, name: str, runs: Any) -> CutoffFromCore:
    core, column, wanted = c.data.core, name.upper(), c.setting(name)["perm"]
    if core is None or "PERM" not in core.curves or not porosity_name(core):
        raise c.unavailable("core_lacks_pairs", at=name)
    porosity, every = core.curves[porosity_name(core)], c.run.siblings
    if (measured := porosity_measured(core, every)) != column:
        # The logs say how much of each plug's porosity is the clay's.
        change = log_at_plugs(core, every, column) - log_at_plugs(core, every, measured)
        porosity = porosity + np.atleast_2d(change).mean(axis=0)
    plugs = permeabilities(core)
    used = np.isfinite(porosity) & (plugs.values > 0) & lie_in(c, runs, core.depth)
    porosity, plugs = porosity[used], plugs.among(used)
    if (count := int(np.sum(plugs.side == 0))) < _FEWEST_PLUGS:
        raise c.unavailable("cutoff_lacks_plugs", at=name, count=count, fewest=_FEWEST_PLUGS)
    terms = np.column_stack([np.ones(porosity.size), porosity])
    logarithm, _ = expected_logarithms(terms, plugs)
    if not np.corrcoef(porosity, logarithm)[0, 1] > _LEAST_CORRELATION:
        raise c.unavailable("cutoff_plugs_unrelated", at=name)
    a, b = coefficients(terms, logarithm).tolist()
    flows = (plugs.values >= wanted) & (plugs.side != BELOW)
    # A plug given as <10 may lie on either side of 5 mD.
    has_a_side = plugs.side * (wanted - plugs.values) >= 0
    agreement = float(np.mean(((a + b * porosity >= np.log10(wanted)) == flows)[has_a_side]))
    flowing = float(np.mean(flows[has_a_side]))
    found = CutoffFromCore(column, wanted, porosity, plugs, (a, b), agreement, flowing)
    if not 0 <= found.cutoff <= 1:
        raise c.unavailable(
            "cutoff_never_reached", at=name, permeability=wanted, value=found.cutoff
        )
    return found


@reported("pay", 31)
def _cutoff_plots(w: Writer) -> Iterator[Plot]:
    findings = (x for _, record in w.result.records("cutoffs") for x in record.findings)
    for found in dict.fromkeys(x for x in findings if isinstance(x, CutoffFromCore)):
        cutoff, wanted, (a, b) = found.cutoff, found.wanted, found.law
        x = Axis(column_label(w.text, found.column), covering(found.porosity, np.array([cutoff])))
        y = Axis(w.text("chart.fit_permeability"), decades(np.r_[found.plugs.values, wanted]), True)
        ends, is_measured = np.array(x.span), found.plugs.side == 0
        measured = found.porosity[is_measured], found.plugs.values[is_measured]
        layers: list[Layer] = [
            Line(*measured, 0, "", ink.GREEN, "o", 2.4),
            *limit_markers(found.porosity, found.plugs),
            Line(ends, 10 ** (a + b * ends), 0.9),
            Line((ends[0], cutoff, cutoff), (wanted, wanted, y.span[0]), 0.6, "--"),
        ]
        values = {
            "permeability": plain(wanted),
            "porosity": fixed(cutoff, 3),
            "share": percent(found.agreement, 0),
        }
        caption = "cutoff_from_core" if is_measured.all() else "cutoff_from_core_limits"
        yield Plot(caption, x, y, layers, values, (86.0, 56.0))
