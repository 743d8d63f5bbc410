"""What NMR gives the other steps: a porosity, and two laws of permeability."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from petroreport.plugin import (
    Array,
    Context,
    Fallback,
    Finding,
    fit_line,
    give_as_usual,
    read_at,
)
from petroreport.steps.nmr.laminae import sand_curves

_FEWEST_PLUGS = 15  # five for each constant, as a law on porosity asks

Read = Callable[[str], Array]  # gives a curve, of the zone or of the whole well
Terms = tuple[Any, Any]  # the logarithms of porosity and of a measure of the pores' size


class Law(NamedTuple):
    """Both laws are straight in the logarithms of their two terms."""

    intercept: Any
    of_porosity: Any
    of_pores: Any

    def logarithm(self, terms: Terms) -> Any:
        return self.intercept + self.of_porosity * terms[0] + self.of_pores * terms[1]


@dataclass(frozen=True, eq=False)
class NmrFit(Finding):
    """Errors are in decades. Those of the two fits are on plugs left out."""

    depth: Array
    measured: Array
    predicted: Array
    error: float
    error_unfitted: float
    error_by_porosity: float
    is_used: bool


def nmr_porosity(c: Context) -> None:
    total, clay_bound = c.curve("PHI_NMR"), c.optional("NMR_CLAY_BOUND")
    if c.zone.fluid == "gas":
        c.notice("nmr_porosity_in_gas")
    if clay_bound is None or c.given("phi_clay") or c.given("kind"):
        give_as_usual(c, total)
        return
    c.give("PHIT", total)
    c.give("PHIE", total - clay_bound)
    c.show_too(r"\phi_e = \phi_{NMR} - CBW")


def coates(c: Context) -> None:
    def terms(read: Read) -> Terms:
        total, free = read("PHI_NMR"), read("NMR_FREE")
        return np.log10(100 * total), np.log10(free / np.maximum(total - free, c["min_bound"]))

    if np.all(c.curve("NMR_FREE") > c.curve("PHI_NMR")):
        curves = {"larger": "NMR_FREE", "smaller": "PHI_NMR"}
        raise c.unavailable("nmr_part_over_whole", part="free", whole="total", **curves)
    of_porosity, of_pores = _exponents(c)
    law = Law(-of_porosity * np.log10(c["c"]), of_porosity, of_pores)
    if fitted := _fitted(c, terms, law):
        law = fitted
        _derived(c, "c", 10 ** (-law.intercept / law.of_porosity))
    give_as_usual(c, c.along_laminae(10 ** law.logarithm(terms(sand_curves(c)))))


def sdr(c: Context) -> None:
    def terms(read: Read) -> Terms:
        return np.log10(read("PHI_NMR")), np.log10(read("T2LM"))

    law = Law(np.log10(c["a"]), *_exponents(c))
    if fitted := _fitted(c, terms, law):
        law = fitted
        _derived(c, "a", 10**law.intercept)
    of_sand = 10 ** law.logarithm(terms(sand_curves(c)))
    give_as_usual(c, c.along_laminae(np.where(c.curve("PHI_NMR") == 0, 0, of_sand)))


def _exponents(c: Context) -> tuple[Any, Any]:
    of_pores = c["b"]
    usual = Fallback(2 * of_pores, "derived" if c.given("b") else "assumed")
    return c.param("phi_exponent", usual), of_pores


def _derived(c: Context, name: str, values: Array) -> None:
    c.adopt(name, Fallback(values.item() if values.size == 1 else values, "derived"))


def _fitted(c: Context, terms: Callable[[Read], Terms], usual: Law) -> Law | None:
    """The law of the whole well's plugs, if it was asked for and beats the usual one."""
    if not c.if_given("fit_to_core"):
        return None
    core = c.data.core
    if core is None or "PERM" not in core.curves:
        raise c.unavailable("core_lacks_permeability", at="fit_to_core")
    if any(np.shape(constant)[-1:] not in ((), (1,)) for constant in usual):
        raise c.unavailable("nmr_fit_to_formula", at="fit_to_core")

    def along_well(column: str) -> Array:
        return c.by_zone(lambda zone: sand_curves(c, zone.optional)(column))

    porosity, pores = (read_at(c.data, term, core.depth) for term in terms(along_well))
    used = np.isfinite(np.atleast_2d(porosity + pores)).all(axis=0) & (core.curves["PERM"] > 0)
    if used.sum() < _FEWEST_PLUGS:
        c.notice("nmr_fit_few", least=_FEWEST_PLUGS)
        return None
    at_plugs = porosity[..., used], pores[..., used]
    measured = np.log10(core.curves["PERM"][used])
    fit = fit_line(at_plugs, measured)
    error_unfitted = float(np.sqrt(np.mean((usual.logarithm(at_plugs) - measured) ** 2)))
    is_used = all(np.all(slope > 0) for slope in fit.slopes) and fit.error < error_unfitted
    law = Law(fit.intercept, *fit.slopes) if is_used else usual
    if (fit.error if is_used else error_unfitted) >= fit.error_of_mean:
        c.notice("nmr_permeability_fails")
    errors = fit.error, error_unfitted, fit_line([10 ** at_plugs[0]], measured).error
    predicted = 10 ** law.logarithm(at_plugs)
    c.found(NmrFit(core.depth[used], 10**measured, predicted, *errors, is_used))
    if not is_used:
        c.notice("nmr_fit_no_better", "note")
        return None
    _derived(c, "phi_exponent", law.of_porosity)
    _derived(c, "b", law.of_pores)
    return law
