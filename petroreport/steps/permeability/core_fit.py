"""Permeability by a law fitted to the core plugs, and the error of that law on plugs held back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from petroreport.inputs.well import Core
from petroreport.plugin import Array, Choice, Context, Finding, Flag, Param, method
from petroreport.steps.base.picks import lie_in, remembered
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.core.plugs import (
    Permeabilities,
    coefficients,
    expected_logarithms,
    log_at_plugs,
    permeabilities,
    porosity_measured,
    porosity_name,
)

PLUGS_PER_TERM = 5
FOLDS = 5
HEADROOM = 10.0  # an exponential law soon runs wild, so it stops this far above the best plug
_USEFUL = 0.95  # a law must bring the error under this share of the plugs' own spread
_SHALE = 0.5  # of clay volume, unless the cutoff lets more into net
POROSITIES = {"total": "PHIT", "effective": "PHIE"}
_ON_POROSITY = r"\log_{10} K = a + b\,\phi_e"
_WITH_CLAY = _ON_POROSITY + r" + c\,V_{cl}"
_BY_RANK = r"K = F_K^{-1}\left(F_x(x)\right)"
_RANKED_BY = {_ON_POROSITY: r"x = \phi_e", _WITH_CLAY: r"x = a + b\,\phi_e + c\,V_{cl}"}

# From the plugs' terms and logarithms, log10 K at some other rock's terms.
Predictor = Callable[[Array, Array, Array], Array]


class Plugs(NamedTuple):
    depth: Array
    permeability: Permeabilities
    terms: Array  # 1, porosity and perhaps clay: (plugs, terms), or (runs, plugs, terms)
    is_of_log: bool  # the porosity is the log's at each plug, and not the plug's own


@dataclass(frozen=True, eq=False)
class CoreFit(Finding):
    zones: tuple[str, ...]  # whose plugs were used
    column: str  # the porosity to which the law is applied
    keeps_spread: bool  # it matches quantiles, where the line alone would lose the extremes
    depth: Array
    porosity: Array
    clay: Array | None
    plugs: Permeabilities
    is_of_log: bool
    verdict: str = "few"  # or fitted, or unrelated
    law: tuple[float, ...] = ()  # a, b and perhaps c
    logarithm: Array | None = None  # of each plug's permeability, with the limits filled in
    explained: float = np.nan  # R squared
    error: float = np.nan  # root mean square in decades, on plugs held back
    shortfall: float = np.nan  # the plugs' arithmetic mean over the line's

    @property
    def permeability(self) -> Array:
        return self.plugs.values

    def parameters(self) -> Iterator[tuple[str, Any, str]]:
        return ((f"fit.{name}", x, "derived") for name, x in zip("abc", self.law, strict=False))


@dataclass(frozen=True)
class LimitInShale(Finding):
    clay: float
    permeability: float
    is_of_plugs: bool  # some plugs lie in shale, and this is their median


@method(
    "permeability.core-fit",
    gives="PERM",
    params=(
        Param("fit", Choice(("regression", "quantiles")), default="regression"),
        Param("with_clay", Flag(), default=False),
        Param("plugs", Choice(("zone", "well")), default="zone"),
        Param(
            "fit_to",
            Choice(("core", "log")),
            fallback="`core` for a regression, if it has a porosity",
        ),
        Param("porosity", Choice(tuple(POROSITIES)), fallback="the one that the plugs measure"),
    ),
    equations=(_ON_POROSITY, _WITH_CLAY, _BY_RANK),
)
def core_fit(c: Context) -> None:
    core = c.data.core
    if core is None or "PERM" not in core.curves:
        raise c.unavailable("core_lacks_permeability")
    # Options are listed in the report only when typed: the table of fits shows what was done.
    keeps_spread = c.if_given("fit") == "quantiles"
    porosity = _porosity(c, core)
    columns = [porosity, "VCL"] if c.if_given("with_clay") else [porosity]
    rock = _as_terms([c.of_reservoir(name) for name in columns])
    runs = c.run.siblings
    if c.if_given("plugs", "zone") == "zone":
        runs = [run for run in runs if run.zone.names[0] == c.run.zone.names[0]]
    plugs = _plugs(c, core, runs, columns, keeps_spread)
    _show_equations(c, columns, keeps_spread)
    fit = c.found(_judged(tuple(run.zone.name for run in runs), porosity, keeps_spread, plugs))
    if fit.logarithm is None:
        c.notice(f"core_fit_{fit.verdict}", least=PLUGS_PER_TERM * (len(columns) + 1))
        c.give("PERM", np.nan)
        return
    predict = by_rank if keeps_spread else _by_line
    permeability = 10.0 ** predict(plugs.terms, fit.logarithm, rock)
    if porosity == "PHIT" or c.pores_known() == "total":
        permeability = _limited_in_shale(c, core, fit, permeability)
    c.give("PERM", c.along_laminae(permeability), 0, HEADROOM * fit.permeability.max())


def _limited_in_shale(c: Context, core: Core, fit: CoreFit, permeability: Array) -> Array:
    """A shale's total porosity can match the best sand's, but it is water that the clay binds."""
    if c.optional("VCL") is None or fit.logarithm is None:
        return permeability
    cutoff = c.run.steps["cutoffs"].values.get("vcl") if "cutoffs" in c.run.steps else None
    shale = max(cutoff, _SHALE) if isinstance(cutoff, float) else _SHALE
    clay = np.atleast_2d(log_at_plugs(core, c.run.siblings, "VCL")).mean(axis=0)
    in_shale = fit.logarithm[np.isin(fit.depth, core.depth[clay > shale])]
    has_plugs = in_shale.size >= PLUGS_PER_TERM
    without_pores = min(fit.law[0], fit.logarithm.min())
    limit = float(10 ** (np.median(in_shale) if has_plugs else without_pores))
    is_limited = (c.of_reservoir("VCL") > shale) & (permeability > limit)
    if is_limited.any():
        c.found(LimitInShale(shale, limit, has_plugs))
    return np.where(is_limited, limit, permeability)


def _porosity(c: Context, core: Core) -> str:
    if c.given("porosity"):
        return POROSITIES[c["porosity"]]
    c.curve("PHIE")
    measured: str = remembered(c, [], "porosity", lambda: porosity_measured(core, c.run.siblings))
    if measured == "PHIT" and porosity_name(core) == "PHIE":
        c.notice("plugs_measure_total", "note")
    return measured


def _show_equations(c: Context, columns: Sequence[str], keeps_spread: bool) -> None:
    line = _WITH_CLAY if len(columns) > 1 else _ON_POROSITY
    equations = [_BY_RANK, _RANKED_BY[line]] if keeps_spread else [line]
    if columns[0] == "PHIT":
        equations = [equation.replace("phi_e", "phi_t") for equation in equations]
    c.show_only(*equations)


def _as_terms(curves: Sequence[Array]) -> Array:
    return np.stack(np.broadcast_arrays(1.0, *curves), axis=-1)


def _plugs(
    c: Context, core: Core, runs: Sequence[ZoneState], columns: Sequence[str], keeps_spread: bool
) -> Plugs:
    """A log is smoother than the plugs, so only its own quantiles can give back their spread."""
    named = columns[0] if columns[0] in core.curves else porosity_name(core)
    fit_to = c.if_given("fit_to", "core" if named and not keeps_spread else "log")
    if fit_to == "core" and not named:
        raise c.unavailable("core_lacks_porosity", at="fit_to")
    porosity = core.curves[named] if fit_to == "core" else log_at_plugs(core, runs, columns[0])
    terms = _as_terms([porosity, *(log_at_plugs(core, runs, name) for name in columns[1:])])
    is_whole = np.isfinite(terms).all(axis=-1).reshape(-1, core.depth.size).all(axis=0)
    permeability = permeabilities(core)
    used = is_whole & (permeability.values > 0) & lie_in(c, runs, core.depth)
    return Plugs(core.depth[used], permeability.among(used), terms[..., used, :], fit_to == "log")


def _judged(zones: tuple[str, ...], column: str, keeps_spread: bool, plugs: Plugs) -> CoreFit:
    """Under Monte Carlo, on the mean of the runs: each then has a law, or none has."""
    terms = plugs.terms.mean(axis=0) if plugs.terms.ndim > 2 else plugs.terms
    clay = terms[:, 2] if terms.shape[1] > 2 else None
    fit = CoreFit(
        zones,
        column,
        keeps_spread,
        plugs.depth,
        terms[:, 1],
        clay,
        plugs.permeability,
        plugs.is_of_log,
    )
    if np.sum(plugs.permeability.side == 0) < PLUGS_PER_TERM * terms.shape[1]:
        return fit
    logarithm, unknown = expected_logarithms(terms, plugs.permeability)

    def error_of(predict: Predictor, chosen: Array) -> float:
        misses = _held_back_misses(predict, chosen, logarithm)
        return float(np.sqrt(np.mean(misses**2 + unknown)))

    law, error = coefficients(terms, logarithm), error_of(_by_line, terms)
    without_law = error_of(_by_line, terms[:, :1])
    if np.ptp(fit.porosity) == 0 or law[1] <= 0 or error >= _USEFUL * without_law - 1e-9:
        return replace(fit, verdict="unrelated")
    line = terms @ law
    unexplained = (np.var(logarithm - line) + unknown.mean()) / (np.var(logarithm) + unknown.mean())
    return replace(
        fit,
        verdict="fitted",
        law=tuple(law.tolist()),
        logarithm=logarithm,
        explained=float(1 - unexplained),
        error=error_of(by_rank, terms) if keeps_spread else error,
        shortfall=float(np.mean(10**logarithm) / np.mean(10**line)),
    )


def _by_line(terms: Array, logarithm: Array, rock: Array) -> Array:
    law = coefficients(terms, logarithm)
    return np.asarray(np.sum(rock * law[..., None, :], axis=-1))


def by_rank(terms: Array, logarithm: Array, rock: Array) -> Array:
    """Rock that the line ranks above a share of the plugs gets the permeability at that share.

    Under the poorest plug it falls with the line's slope. Over the best it stays level, as a few
    such samples would otherwise rule the arithmetic mean.
    """
    of_plugs, of_rock = np.sort(_by_line(terms, logarithm, terms)), _by_line(terms, logarithm, rock)
    of_plugs = np.broadcast_to(of_plugs, (*of_rock.shape[:-1], logarithm.size))
    ascending, exponent = np.sort(logarithm), np.empty(of_rock.shape)
    for run in np.ndindex(of_rock.shape[:-1]):
        # Plugs at one sample of the log share a rank, and the mean of its permeabilities.
        scores, rank = np.unique(of_plugs[run], return_inverse=True)
        matched = np.bincount(rank, ascending) / np.bincount(rank)
        under_the_poorest = np.minimum(of_rock[run] - scores[0], 0)
        exponent[run] = np.interp(of_rock[run], scores, matched) + under_the_poorest
    return exponent


def _held_back_misses(predict: Predictor, terms: Array, logarithm: Array) -> Array:
    """Whole stretches are held back, as a plug's neighbours would give its answer away."""
    fold = np.arange(logarithm.size) * FOLDS // logarithm.size
    misses = [
        predict(terms[~held], logarithm[~held], terms[held]) - logarithm[held]
        for held in (fold == number for number in range(FOLDS))
    ]
    return np.concatenate(misses)
