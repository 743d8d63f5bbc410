"""Rw from deflections of the SP."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from petroreport import equations as eq
from petroreport.messages.errors import refuse
from petroreport.plugin import (
    Context,
    Depth,
    Fallback,
    Finding,
    ListOf,
    Number,
    Param,
    Record,
    Table,
    Writer,
    method,
    reported,
    units,
)
from petroreport.steps.base import picks, shared
from petroreport.views.writer import has_values
from petroreport.wellfile.fields import Entries

_FIXED_RESISTIVITY = Number(units.RESISTIVITY, 0.001, 1000, varies=False)


class SpPick(NamedTuple):
    top: float
    base: float
    ssp: float
    temperature: float
    rmf: float
    rwe: float
    rw: float
    chart: float | None  # the value read from a chart, for comparison


@dataclass(frozen=True)
class SpPicks(Finding):
    picks: Sequence[SpPick]

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        for number, pick in enumerate(self.picks, 1):
            yield f"picks.{number}", (pick.top, pick.base, pick.ssp), "given"


_DEFLECTION = Number(units.POTENTIAL, -300, 200, varies=False)
_SP_PICKS = ListOf(
    Record(
        {
            "top": Depth(),
            "base": Depth(),
            "ssp": _DEFLECTION,
            "sp": _DEFLECTION,
            "correction": Number(low=0.1, high=1, varies=False),
            "chart": _FIXED_RESISTIVITY,
        },
        required=("top", "base"),
    )
)


@method(
    "water.sp",
    needs="TEMP",
    gives="RW",
    params=(
        Param("picks", _SP_PICKS, required=True),
        Param("rmf", _FIXED_RESISTIVITY, "R_mf", fallback="the mud"),
        Param("rmf_at", shared.TEMPERATURE, "T_1", fallback="none: it is that at each bed"),
        Param("rw", shared.WATER_RESISTIVITY, "R_w", fallback="the median of the picks"),
    ),
    equations=(
        r"K = 61 + 0.133\,T\quad [^{\circ}\mathrm{F}]",
        r"R_{we} = R_{mfe}\,10^{\,SSP/K}",
        r"R_w = \dfrac{R_{we} + 0.131 \cdot 10^{\,1/\log(T/19.9) - 2}}"
        r"{10^{\,0.0426/\log(T/50.8)} - 0.5\,R_{we}}",
    ),
    citation="Doll (1948); Bateman and Konen (1977)",
)
def from_sp(c: Context) -> None:
    if c.run.has_oil_mud:
        raise c.unavailable("needs_conductive_mud", step="water", what="SP")
    if c.given("rw") and c.run.is_trial:
        c.give("RW", c["rw"])
        return
    if c.given("rmf") and not c.given("rmf_at"):
        c.notice("rmf_taken_as_hot", "note")
    table = [_sp_pick(c, entry) for entry in c.step.values["picks"]]
    c.found(SpPicks(table))
    if c.given("rw"):
        c.give("RW", c["rw"])
        return
    at = np.median(np.broadcast_arrays(*(pick.temperature for pick in table)), axis=0)
    rw = np.median(np.broadcast_arrays(*(eq.arps(p.rw, p.temperature, at) for p in table)), axis=0)
    c.note("at", "T_1", Fallback(at, "derived"), "degC")
    c.give("RW", shared.at_formation_temperature(c, c.param("rw", Fallback(rw, "derived")), at))


def _sp_pick(c: Context, entry: Entries) -> SpPick:
    if ("ssp" in entry) == ("sp" in entry) or ("ssp" in entry and "correction" in entry):
        raise refuse(entry.where, "sp_pick_needs_one_deflection")
    top, base = c.data.length(entry["top"]), c.data.length(entry["base"])
    ssp = entry["ssp"] if "ssp" in entry else entry["sp"] / entry.get("correction", 1.0)
    temperature = _at_depth(c, "TEMP", (top + base) / 2)
    rmf = c["rmf"] if c.given("rmf") else _at_depth(c, "RMF", (top + base) / 2)
    if c.given("rmf") and c.given("rmf_at"):
        rmf = eq.arps(rmf, c["rmf_at"], temperature)[()]
    if not c.data.depth[0] / 1.5 <= top <= 1.5 * c.data.depth[-1]:
        c.notice("depths_outside_zones", depths=[f"{top:g}"])
    rwe: Any = eq.equivalent_rw(ssp, rmf, temperature)
    rw: Any = eq.rw_from_equivalent(rwe, temperature)
    if np.isnan(rw).all():
        raise refuse(entry.where, "ssp_outside_chart", ssp=ssp)
    return SpPick(top, base, ssp, temperature, rmf, rwe[()], rw[()], entry.get("chart"))


def _at_depth(c: Context, column: str, depth: float) -> Any:
    """A smooth curve read at any depth, along the line through the two nearest samples."""
    c.curve(column)
    depths = picks.pooled(c.run.siblings, lambda run: run.optional("DEPTH"))
    values = picks.pooled(c.run.siblings, lambda run: run.optional(column))
    below = int(np.clip(np.searchsorted(depths, depth), min(1, depths.size - 1), depths.size - 1))
    upper, lower = values[..., [below - 1]], values[..., [below]]
    share = (depth - depths[below - 1]) / (depths[below] - depths[below - 1] or 1.0)
    value = upper + (lower - upper) * share
    return value.item() if value.size == 1 else value


@reported("method-water")
def _table(w: Writer) -> Iterator[Table]:
    picks = list(dict.fromkeys(p for *_, found in w.result.found(SpPicks) for p in found.picks))
    if not picks:
        return
    temperatures = (w.temperature(pick.temperature) for pick in picks)
    series = [
        w.zone_figure("TOP", (pick.top for pick in picks)),
        w.zone_figure("BASE", (pick.base for pick in picks)),
        w.numbers(w.short("SSP"), "mV", (pick.ssp for pick in picks), 1),
        w.numbers(w.short("TEMP"), w.temperature_unit, temperatures, 1),
        w.numbers(w.short("RMF"), "ohm.m", (pick.rmf for pick in picks), 3),
        w.numbers(w.short("RWE"), "ohm.m", (pick.rwe for pick in picks), 4),
        w.numbers(w.short("RW"), "ohm.m", (pick.rw for pick in picks), 3),
        w.numbers(w.text("head.rw_chart"), "ohm.m", (pick.chart or np.nan for pick in picks), 3),
    ]
    yield w.table("sp", [one for one in series if has_values(one)])
