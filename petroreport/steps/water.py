"""The resistivity of the formation water."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport import units
from petroreport.engine.zone_run import ZoneRun
from petroreport.errors import refuse, suggest
from petroreport.inputs.well import Array
from petroreport.results.interpretation import Origin, StepRecord
from petroreport.results.method import Param
from petroreport.steps import common
from petroreport.steps.base import picks
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.declaration import method
from petroreport.steps.conditions import ARPS
from petroreport.wellfile.fields import Depth, Entries, ListOf, Number, Record, Words

_FIXED_FRACTION = Number(units.FRACTION, 0, 1, varies=False)
_FIXED_RESISTIVITY = Number(units.RESISTIVITY, 0.001, 1000, varies=False)
_FEWEST_FOR_FIT = 5


@method(
    "water.given",
    gives="RW",
    params=(
        Param("rw", common.WATER_RESISTIVITY, "R_w", required=True),
        Param("at", common.TEMPERATURE, "T_1", fallback="none: constant with depth"),
    ),
    equations=(ARPS,),
    citation="Arps (1953)",
)
def given(c: Context) -> None:
    if c.given("at"):
        c.give("RW", common.at_formation_temperature(c, c["rw"], c["at"]))
    else:
        c.record.details["equations"] = ()
        c.give("RW", c["rw"])


_WATER_ROCK = (
    Param("zone", Words(wanted="a zone"), fallback="the zone that names the method, else all"),
    Param("top", Depth()),
    Param("base", Depth()),
    Param("max_vcl", _FIXED_FRACTION, "V_cl", 0.15),
    Param("min_phie", _FIXED_FRACTION, "φ_e", 0.06),
    common.BORROWED_A,
    common.BORROWED_M,
)
_NO_WATER_ROCK = "Give 'rw', or loosen 'max_vcl' and 'min_phie', or choose another interval."


class _WaterRock:
    """The clean, porous samples from which Rw is picked, brought to one temperature."""

    def __init__(self, c: Context) -> None:
        self._c = c
        self.runs = self._zones()
        self.key = (
            repr(c.step.values),
            (c.run.zone.name if c.step.own and c.step.variations else ""),
        )
        for name in ("top", "base", "min_phie", "max_vcl"):
            if c.given(name) or name == "min_phie" or (name == "max_vcl" and self._has("VCL")):
                c[name]
        self.at = picks.remembered(c, self.runs, ("at", self.key), self._temperature)

    def _has(self, column: str) -> bool:
        return any(run.optional(column) is not None for run in self.runs)

    def _zones(self) -> list[ZoneRun]:
        c = self._c
        if c.given("zone"):
            by_name = {run.zone.name: run for run in c.run.siblings}
            if c["zone"] not in by_name:
                message = f"there is no zone '{c['zone']}' with log samples"
                raise refuse(c.where("zone"), message, suggest(c["zone"], by_name))
            return [by_name[c["zone"]]]
        if c.given("top") or c.given("base"):
            return list(c.run.siblings)
        if ("method",) in c.step.own:
            return [c.run]
        # A zone that chose its own method may well hold another water.
        steps = ((run, run.steps.get("water")) for run in c.run.siblings)
        return [run for run, step in steps if step and ("method",) not in step.own]

    def _temperature(self) -> Array | None:
        if self._c.optional("TEMP") is None or not self._has("TEMP"):
            return None
        return picks.percentile(self.read("TEMP"), 50.0)

    def read(self, column: str) -> Array:
        return picks.pooled(self.runs, lambda run: self._where_chosen(run, run.optional(column)))

    def constant(self, name: str) -> Array:
        """a or m as each zone has it, since they may differ by zone or with depth."""

        def in_zone(run: ZoneRun) -> Any:
            step = self._c.step
            there = Context(run, step, StepRecord(step.method, step.assumed))
            return common.archie_constant(there, name) * np.ones(run.size)

        return picks.pooled(self.runs, in_zone)

    def resistivity(self) -> Array:
        rt = self.read("RT")
        return rt if self.at is None else eq.arps(rt, self.read("TEMP"), self.at)

    def _where_chosen(self, run: ZoneRun, values: Array | None) -> Array | None:
        c, phie, depth = self._c, run.optional("PHIE"), run.data.depth[run.zone.rows]
        if values is None or phie is None:
            return None
        chosen = (phie >= c["min_phie"]) & (phie > 0)
        if (vcl := run.optional("VCL")) is not None:
            chosen = chosen & (vcl <= c["max_vcl"])
        if (bad_hole := run.optional("BAD_HOLE")) is not None:
            chosen = chosen & (bad_hole != 1)
        chosen = chosen & (depth >= (c["top"] if c.given("top") else -np.inf))
        chosen = chosen & (depth <= (c["base"] if c.given("base") else np.inf))
        return np.where(chosen, values, np.nan)

    def give(self, rw: Array) -> None:
        c = self._c
        if np.isnan(rw).all():
            raise c.unavailable(
                "no clean, porous samples were found to pick Rw from", _NO_WATER_ROCK
            )
        origin: Origin = "assumed" if ("method",) in c.step.supplied else "derived"
        c.note("rw", "R_w", Fallback(rw, origin), "ohm.m")
        if self.at is None:
            c.give("RW", rw)
        else:
            c.note("at", "T_1", Fallback(self.at, "derived"), "degC")
            c.record.details["more_equations"] = (ARPS,)
            c.give("RW", common.at_formation_temperature(c, rw, self.at))


@method(
    "water.rwa",
    needs="RT PHIE",
    gives="RW",
    params=(Param("percentile", Number(low=0, high=100, varies=False), "P", 5.0), *_WATER_ROCK),
    equations=(r"R_{wa} = \dfrac{R_t\,\phi^m}{a}",),
    citation="ESPOL",
)
def from_rwa(c: Context) -> None:
    rock, rank = _WaterRock(c), c["percentile"]
    common.archie_constant(c, "a"), common.archie_constant(c, "m")

    def pick() -> Array:
        f = eq.formation_factor(rock.read("PHIE"), rock.constant("a"), rock.constant("m"))
        return picks.percentile(rock.resistivity() / f, rank)

    rock.give(picks.remembered(c, rock.runs, ("rw", rock.key), pick))


@method(
    "water.pickett",
    needs="RT PHIE",
    gives="RW FITTED_M",
    params=(*_WATER_ROCK, Param("fit_m", common.FLAG, default=False)),
    equations=(r"\log R_t = \log(a\,R_w) - m\,\log\phi",),
    citation="Pickett (1973)",
)
def from_pickett(c: Context) -> None:
    rock, fits_m = _WaterRock(c), c["fit_m"]
    phie, rt = rock.read("PHIE"), rock.resistivity() / rock.constant("a")
    common.archie_constant(c, "a")
    rw, m = eq.pickett_fit(phie, rt, None if fits_m else rock.constant("m"))
    if not fits_m:
        common.archie_constant(c, "m")
    elif c.run.is_trial or (np.isfinite(phie * rt).sum() >= _FEWEST_FOR_FIT and 1 <= m.item() <= 5):
        c.note("m", "m", Fallback(m, "derived"))
        c.give("FITTED_M", m)
        saturation = c.run.steps.get("saturation")
        if saturation and "m" in saturation.values and not c.run.is_trial:
            c.notice("two_exponents", m=m.item())
    else:
        message = f"the water line cannot be fitted: it gives m = {m.item():.2f}"
        raise c.unavailable(message, "Choose an interval with more range in porosity, or fix m.")
    rock.give(rw)


@method(
    "water.salinity",
    needs="TEMP",
    gives="RW",
    params=(Param("salinity", Number(units.SALINITY, 100, 300_000), "C", required=True),),
    equations=(r"R_{w,75^{\circ}\mathrm{F}} = 0.0123 + \dfrac{3647.5}{C^{0.955}}", ARPS),
    citation="Bateman and Konen (1977)",
)
def from_salinity(c: Context) -> None:
    c.give("RW", eq.rw_from_salinity(c["salinity"], c.curve("TEMP")))


@dataclass(frozen=True)
class SpPick:
    top: float
    base: float
    ssp: float
    temperature: float
    rmf: float
    rwe: float
    rw: float
    chart: float | None  # the value read from a chart, for comparison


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
        Param("rw", common.WATER_RESISTIVITY, "R_w", fallback="the median of the picks"),
    ),
    equations=(
        r"K = 61 + 0.133\,T\quad [^{\circ}\mathrm{F}]",
        r"R_{we} = R_{mfe}\,10^{\,SSP/K}",
        r"R_w = \dfrac{R_{we} + 0.131 \cdot 10^{\,1/\log(T/19.9) - 2}}"
        r"{10^{\,0.0426/\log(T/50.8)} - 0.5\,R_{we}}",
    ),
    citation="ESPOL; Bateman and Konen (1977)",
)
def from_sp(c: Context) -> None:
    if c.given("rw") and c.run.is_trial:
        c.give("RW", c["rw"])
        return
    table = [_sp_pick(c, entry) for entry in c.step.values["picks"]]
    c.record.details["picks"] = table
    if c.given("rw"):
        c.give("RW", c["rw"])
        return
    at = np.median(np.broadcast_arrays(*(pick.temperature for pick in table)), axis=0)
    rw = np.median(np.broadcast_arrays(*(eq.arps(p.rw, p.temperature, at) for p in table)), axis=0)
    c.note("at", "T_1", Fallback(at, "derived"), "degC")
    c.give("RW", common.at_formation_temperature(c, c.param("rw", Fallback(rw, "derived")), at))


def _sp_pick(c: Context, entry: Entries) -> SpPick:
    if ("ssp" in entry) == ("sp" in entry) or ("ssp" in entry and "correction" in entry):
        fix = "Give 'ssp', or 'sp' with the bed's 'correction'."
        raise refuse(entry.where, "an SP pick needs one deflection", fix)
    top, base = c.data.length(entry["top"]), c.data.length(entry["base"])
    ssp = entry["ssp"] if "ssp" in entry else entry["sp"] / entry.get("correction", 1.0)
    temperature = _at_depth(c, "TEMP", (top + base) / 2)
    rmf = c["rmf"] if c.given("rmf") else _at_depth(c, "RMF", (top + base) / 2)
    rwe: Any = eq.equivalent_rw(ssp, rmf, temperature)
    rw: Any = eq.rw_from_equivalent(rwe, temperature)
    if np.isnan(rw).all():
        message = f"an SSP of {ssp:g} mV lies outside the Rwe chart at this temperature"
        raise refuse(entry.where, message, "Check its sign, Rmf and the temperature.")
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
