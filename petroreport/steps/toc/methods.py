"""Total organic carbon from resistivity against a porosity log, from density, or by a fit."""

from typing import Any

import numpy as np

from petroreport.plugin import (
    Context,
    Fallback,
    Term,
    fit_line,
    read_at,
    table_of,
)
from petroreport.steps.toc import BASELINES, FITTED, OVERLAYS, PASSEY, separation_tex
from petroreport.steps.toc.kerogen import give_kerogen
from petroreport.steps.toc.lab import BETTER, Calibration

_RICHEST = 80.0  # wt%, that of pure kerogen
_HIGHEST_MATURITY = 10.5  # Passey's calibration ends here
_FEWEST_TO_FIT = 8  # samples
_HEADROOM = 2.0  # a fitted line stops at this many times the richest sample
_NEARLY_ALL = (0.5, 99.5)  # percentiles of a log, between which a baseline lies

_FITTED_ABOVE_BASELINE = r"TOC = c_0 + c_1\,\max(\Delta \log R,\ 0)"
_FITTED_TO_DENSITY = r"TOC = c_0 + c_1 / \rho_b"


def _publish(c: Context, toc: Any, richest: float = _RICHEST) -> None:
    table_of(c)  # which also passes on what its reader had to say
    give_kerogen(c, c.give("TOC", toc, 0, richest))


def _overlay(c: Context, otherwise: str = "") -> str:
    """The porosity log is chosen by giving its baseline."""
    given = [name for name in OVERLAYS if c.given(name)]
    if len(given) > 1 or not (given or otherwise):
        raise c.unavailable("toc_needs_one_baseline")
    return given[0] if given else otherwise


def _baseline(c: Context, name: str) -> Any:
    value, log = c[name], c.data.logs[BASELINES[name]]
    low, high = np.nanpercentile(log, _NEARLY_ALL)
    if log.size > 1 and np.all((value < low) | (value > high)):
        setting = Term(f"param.{name}")
        c.notice("toc_baseline_outside", setting=setting, low=float(low), high=float(high))
    return value


def passey(c: Context) -> None:
    overlay = _overlay(c)
    separation = np.log10(c.curve("RT") / _baseline(c, "rt_baseline"))
    departure = c.curve(BASELINES[overlay]) - _baseline(c, overlay)
    separation = separation + OVERLAYS[overlay][0] * departure
    if np.any(c["lom"] > _HIGHEST_MATURITY):
        c.notice("toc_maturity_capped", "note", highest=_HIGHEST_MATURITY)
    maturity = np.minimum(c["lom"], _HIGHEST_MATURITY)
    c.show_only(separation_tex(overlay), PASSEY)
    organic = np.maximum(separation, 0)  # rock on the lean side of the baseline has the background
    _publish(c, organic * 10 ** (2.297 - 0.1688 * maturity) + c["background"])


def schmoker(c: Context) -> None:
    _publish(c, c["a"] / c.curve("RHOB") - c["b"])


def core_fit(c: Context) -> None:
    if (lab := table_of(c)) is None:
        raise c.unavailable("toc_fit_without_lab")
    along_well, is_overlay = _predictor(c)
    at_samples = read_at(c.data, along_well, lab.depth)
    used = np.isfinite(np.atleast_2d(at_samples)).all(axis=0) & (lab.columns["toc"] >= 0)
    if used.sum() < _FEWEST_TO_FIT:
        raise c.unavailable("toc_fit_few", count=int(used.sum()), least=_FEWEST_TO_FIT)
    measured = lab.columns["toc"][used]
    fit = fit_line([at_samples[..., used]], measured)
    if is_overlay:
        # Passey's own form is level on the lean side, which helps only if the baseline is right.
        levelled = fit_line([np.maximum(at_samples[..., used], 0)], measured)
        is_levelled = levelled.error < fit.error
        c.show_too(_FITTED_ABOVE_BASELINE if is_levelled else FITTED)
        if is_levelled:
            fit, along_well = levelled, np.maximum(along_well, 0)
    intercept, slope = fit.intercept, fit.slopes[0]
    is_used = bool(np.all(slope > 0) and fit.error < BETTER * fit.error_of_mean)
    left_out = fit.left_out
    if not is_used:
        intercept, slope = np.array([measured.mean()]), np.zeros(1)
        if fit.error < BETTER * fit.error_of_mean:  # it fits, but the wrong way round
            left_out = (measured.sum() - measured) / (measured.size - 1)
    c.found(Calibration(lab.depth[used], left_out, is_used))
    if not is_used:
        c.note("replaced_by_mean", "", Fallback(True, "derived"))
    c.note("intercept", "c_0", Fallback(float(intercept.mean()), "derived"), "wt%")
    c.note("slope", "c_1", Fallback(float(slope.mean()), "derived"))
    richest = min(_HEADROOM * measured.max(), _RICHEST)
    _publish(c, intercept + slope * along_well[..., c.zone.rows], richest)


def _predictor(c: Context) -> tuple[Any, bool]:
    """Along the whole well, as each zone is fitted to all the samples; and whether it is ΔlogR."""
    logs = c.data.logs
    if c.if_given("against", "passey" if "RT" in logs else "density") == "density":
        c.curve("RHOB")
        c.show_only(_FITTED_TO_DENSITY)
        return 1 / c.along_well("RHOB"), False
    logged = (name for name in OVERLAYS if BASELINES[name] in logs)
    overlay = _overlay(c, next(logged, "dt_baseline"))
    c.show_only(separation_tex(overlay))
    rt, rt_baseline = _with_baseline(c, "rt_baseline")
    log, baseline = _with_baseline(c, overlay)
    return np.log10(rt / rt_baseline) + OVERLAYS[overlay][0] * (log - baseline), True


def _with_baseline(c: Context, name: str) -> tuple[Any, float]:
    """A log of the whole well, and its baseline as one number."""
    role = BASELINES[name]
    c.curve(role)  # which says so if it is lacking
    median = Fallback(float(np.nanmedian(c.data.logs[role])), "derived")
    baseline = _baseline(c, name) if c.given(name) else c.param(name, median)
    return c.along_well(role), float(np.nanmedian(baseline))
