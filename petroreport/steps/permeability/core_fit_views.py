"""The laws fitted to core, in the report's method and among its crossplots."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from petroreport.plugin import (
    Array,
    Axis,
    Dots,
    Interpretation,
    Label,
    Layer,
    Line,
    Paragraph,
    Plot,
    Table,
    Text,
    Writer,
    covering,
    crossplot,
    reported,
)
from petroreport.results.agreement import zone_at
from petroreport.steps.core.plugs import limit_markers
from petroreport.steps.permeability.core_fit import FOLDS, CoreFit, LimitInShale, by_rank
from petroreport.views.numbers import plain, significant
from petroreport.views.plots import decades
from petroreport.views.writer import has_values, zones_phrase

_FEWEST_PLOTTED = 3
_POINTS_OF_CURVE = 80
_WORTH_A_WORD = 1.1  # the factor by which a line misses the arithmetic mean


class _Law(NamedTuple):
    fit: CoreFit
    zones: list[str]  # where it is applied


def _laws(result: Interpretation) -> list[_Law]:
    """Zones that share a law, or have no plug at all, share a line."""
    laws: dict[object, _Law] = {}
    for zone, _, fit in result.found(CoreFit):
        key = (fit.zones, fit.law, fit.verdict, fit.keeps_spread) if fit.depth.size else None
        laws.setdefault(key, _Law(fit, [])).zones.append(zone.name)
    return list(laws.values())


def _printed_terms(fit: CoreFit) -> tuple[float, ...]:
    """a, b and c. Matching quantiles on porosity alone makes no use of them."""
    terms = () if fit.keeps_spread and fit.clay is None else fit.law
    return (*terms, np.nan, np.nan, np.nan)[:3]


@reported("method-permeability")
def _fit_table(w: Writer) -> Iterator[Table | Paragraph]:
    if not (laws := _laws(w.result)):
        return
    fits, text = [law.fit for law in laws], w.text
    terms = np.array([_printed_terms(fit) for fit in fits]).T
    remarks = ("" if fit.law else text(f"core.fit.{fit.verdict}") for fit in fits)
    limits = (float(np.count_nonzero(fit.plugs.side)) or np.nan for fit in fits)
    series = [
        w.words("zones", (_zones_of(w, law) for law in laws)),
        w.numbers(text("head.plugs"), "", (fit.depth.size for fit in fits), 0),
        w.numbers(text("head.as_limits"), "", limits, 0),
        *(w.numbers(name, "", values, 3) for name, values in zip("abc", terms, strict=True)),
        w.numbers("R²", "", (np.nan if fit.keeps_spread else fit.explained for fit in fits), 2),
        w.numbers(text("head.fit_error"), "log₁₀", (fit.error for fit in fits), 2),
        w.numbers(text("head.fit_factor"), "", (10**fit.error for fit in fits), 1),
        w.words("fit_remark", remarks),
    ]
    fitted = [fit for fit in fits if fit.law]
    notes = [text("core.fit.errors", folds=FOLDS)] if fitted else []
    if any(fit.plugs.side.any() for fit in fitted):
        notes.append(text("plugs.limits_in_fit"))
    yield w.table("core_fit", [one for one in series if has_values(one)], note=" ".join(notes))
    yield from _what_the_means_are_good_for(w, fitted)
    if limits_in_shale := [found for *_, found in w.result.found(LimitInShale)]:
        yield Paragraph(_about_shale(w, limits_in_shale))


def _zones_of(w: Writer, law: _Law) -> str:
    if len(law.zones) == 1:
        return w.text.zone(law.zones[0])
    phrase = zones_phrase(w, law.zones)
    return phrase[:1].upper() + phrase[1:]


def _about_shale(w: Writer, limits: list[LimitInShale]) -> str:
    clay = plain(min(limit.clay for limit in limits))
    sentences = [w.text("plugs.shale", clay=clay)]
    if medians := [limit.permeability for limit in limits if limit.is_of_plugs]:
        sentences.append(w.text("plugs.shale_of_plugs", highest=significant(max(medians), 2)))
    if not all(limit.is_of_plugs for limit in limits):
        sentences.append(w.text("plugs.shale_without_plugs"))
    return " ".join(sentences)


def _what_the_means_are_good_for(w: Writer, fits: list[CoreFit]) -> Iterator[Paragraph]:
    if shortfalls := [fit.shortfall for fit in fits if not fit.keeps_spread]:
        key = "means_of_line" if max(shortfalls) >= _WORTH_A_WORD else "means_of_close_line"
        yield Paragraph(w.text(f"plugs.{key}", factor=significant(max(shortfalls), 2)))
    if any(fit.keeps_spread for fit in fits):
        yield Paragraph(w.text("plugs.means_of_quantiles"))


@crossplot("core-fit", 900)
def _fit_plots(result: Interpretation, text: Text) -> Iterator[Plot]:
    for law in _laws(result):
        if (fit := law.fit).depth.size < _FEWEST_PLOTTED:
            continue
        x = Axis(
            text("chart.log_porosity" if fit.is_of_log else "chart.fit_porosity"),
            covering(fit.porosity),
        )
        y = Axis(text("chart.fit_permeability"), decades(fit.permeability), True)
        zone, is_measured = zone_at(result.well.zones, fit.depth), fit.plugs.side == 0
        dots = Dots(fit.porosity[is_measured], fit.permeability[is_measured], zone[is_measured])
        cored = [result.well.zones[index].name for index in np.unique(zone)]
        values = {"zones": cored, "factor": significant(10**fit.error, 2)}
        layers = [dots, *limit_markers(fit.porosity, fit.plugs), *_lines(fit, text)]
        yield Plot(_caption(fit), x, y, layers, values)


def _caption(fit: CoreFit) -> str:
    if not fit.law:
        return "core-no-fit"
    if fit.clay is not None:
        return "core-fit-clay"
    return "core-fit-quantiles" if fit.keeps_spread else "core-fit"


def _exponents(fit: CoreFit, porosity: Array, clay: float) -> Array:
    """log10 K along a row of porosities, at one clay volume."""
    count = len(fit.law)
    rock = np.column_stack(np.broadcast_arrays(1.0, porosity, clay))[:, :count]
    if not fit.keeps_spread or fit.logarithm is None:
        return np.asarray(rock @ fit.law)
    clays = 0.0 if fit.clay is None else fit.clay
    terms = np.column_stack(np.broadcast_arrays(1.0, fit.porosity, clays))[:, :count]
    return by_rank(terms, fit.logarithm, rock)


def _lines(fit: CoreFit, text: Text) -> Iterator[Layer]:
    if not fit.law:
        return
    porosity = np.linspace(fit.porosity.min(), fit.porosity.max(), _POINTS_OF_CURVE)
    if fit.clay is None:
        exponent = _exponents(fit, porosity, 0.0)
        yield Line(porosity, 10**exponent, 0.9)
        if not fit.keeps_spread:
            yield from (
                Line(porosity, 10 ** (exponent + x), 0.5, "--") for x in (-fit.error, fit.error)
            )
        return
    levels = np.unique(np.percentile(fit.clay, [5, 95]).round(2))
    for clay, share in zip(levels, (0.3, 0.7), strict=False):
        curve, place = 10 ** _exponents(fit, porosity, clay), int(share * _POINTS_OF_CURVE)
        yield Line(porosity, curve, 0.8)
        yield Label((porosity[place], curve[place]), f"{text('short.VCL')} {clay:.2f}")
