"""The means of the log's permeability at the plugs, beside the plugs' own."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from petroreport.inputs.well import Array, Rows
from petroreport.plugin import Interpretation, Paragraph, Table, Writer
from petroreport.results.agreement import at_plugs
from petroreport.steps.core.plugs import ABOVE, BELOW, permeabilities
from petroreport.steps.permeability.core_fit import CoreFit


class Means(NamedTuple):
    """In mD."""

    plugs: int
    arithmetic_of_plugs: float
    arithmetic_of_log: float
    geometric_of_plugs: float
    geometric_of_log: float


class PlugsInNet(NamedTuple):
    zone: Rows
    measured: Array
    logged: Array
    has_limits: bool

    def means(self, zones: list[int]) -> Means:
        chosen = np.isin(self.zone, zones)
        measured, logged = self.measured[chosen], self.logged[chosen]
        geometric = (float(np.exp(np.log(values).mean())) for values in (measured, logged))
        return Means(measured.size, float(measured.mean()), float(logged.mean()), *geometric)


def plugs_in_net(result: Interpretation) -> PlugsInNet | None:
    """The log is held to the laboratory's limits too, or it would be faulted for seeing further."""
    core = result.well.data.core
    if core is None or "PERM" not in core.curves or "PERM" not in result.columns:
        return None
    plugs = permeabilities(core)
    zone, logged = at_plugs(result, "PERM", core)
    kept = (plugs.values > 0) & (logged > 0)
    if "NET" in result.columns:
        kept &= at_plugs(result, "NET", core)[1] >= 0.5
    if not kept.any():
        return None
    lowest = min(plugs.values[plugs.side == BELOW], default=0.0)
    highest = max(plugs.values[plugs.side == ABOVE], default=np.inf)
    measured, logged = (values[kept].clip(lowest, highest) for values in (plugs.values, logged))
    return PlugsInNet(zone[kept], measured, logged, bool(plugs.side[kept].any()))


def means_table(w: Writer) -> Iterator[Paragraph | Table]:
    if (plugs := plugs_in_net(w.result)) is None:
        return
    cored = np.unique(plugs.zone).tolist()
    rows = [(w.text.zone(w.result.well.zones[index].name), plugs.means([index])) for index in cored]
    if len(cored) > 1:
        rows.append((w.text("head.total"), plugs.means(cored)))
    counts, *figures = np.array([means for _, means in rows]).T
    series = [w.words("zone", (name for name, _ in rows))]
    series.append(w.numbers(w.text("head.plugs"), "", counts, 0))
    for name, values in zip(Means._fields[1:], figures, strict=True):
        series.append(w.numbers(w.text(f"head.{name}"), "mD", values, None))
    sentences = [w.text("plugs.means")]
    if any(fit.law for *_, fit in w.result.found(CoreFit)):
        sentences.append(w.text("core.fit.not_independent"))
    yield Paragraph(" ".join(sentences), w.text("plugs.lead.permeability"), leads_on=True)
    note = w.text("plugs.limits_in_means") if plugs.has_limits else ""
    yield w.table("core_means", series, last_is_total=len(cored) > 1, note=note)
