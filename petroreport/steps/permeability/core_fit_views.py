"""The laws fitted to core: their table, and each among its plugs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from petroreport.language import Text
from petroreport.results.agreement import zone_at
from petroreport.results.interpretation import Interpretation
from petroreport.steps.permeability.core_fit import FOLDS, CoreFit
from petroreport.views.blocks import Paragraph, Table
from petroreport.views.numbers import significant
from petroreport.views.plots import Axis, Dots, Label, Layer, Line, Plot, covering, crossplot
from petroreport.views.writer import Writer, has_values, reported, zones_phrase


@dataclass(frozen=True)
class _Law:
    fit: CoreFit
    zones: list[str]  # where it is applied


def _laws(result: Interpretation) -> list[_Law]:
    """Zones that share a law, or have no plug at all, share a line."""
    laws: dict[object, _Law] = {}
    for zone, _, fit in result.found(CoreFit):
        key = (fit.zones, fit.law, fit.verdict) if fit.depth.size else None
        laws.setdefault(key, _Law(fit, [])).zones.append(zone.name)
    return list(laws.values())


@reported("method-permeability")
def _fit_table(w: Writer) -> Iterator[Table]:
    if not (laws := _laws(w.result)):
        return
    fits, text = [law.fit for law in laws], w.text
    terms = np.array([(*fit.law, np.nan, np.nan, np.nan)[:3] for fit in fits]).T
    zones = (text.zone(x.zones[0]) if len(x.zones) == 1 else zones_phrase(w, x.zones) for x in laws)
    remarks = ("" if fit.law else text(f"core.fit.{fit.verdict}") for fit in fits)
    series = [
        w.words("zones", zones),
        w.numbers(text("head.plugs"), "", (fit.depth.size for fit in fits), 0),
        *(w.numbers(name, "", values, 3) for name, values in zip("abc", terms, strict=True)),
        w.numbers("R²", "", (fit.explained for fit in fits), 2),
        w.numbers(text("head.fit_error"), "log₁₀", (fit.error for fit in fits), 2),
        w.numbers(text("head.fit_factor"), "", (10**fit.error for fit in fits), 1),
        w.words("fit_remark", remarks),
    ]
    note = {"note": text("core.fit.errors", folds=FOLDS)} if any(fit.law for fit in fits) else {}
    yield w.table("core_fit", [one for one in series if has_values(one)], None, **note)


@reported("core")
def _not_independent(w: Writer) -> Iterator[Paragraph]:
    if any(law.fit.law for law in _laws(w.result)):
        yield Paragraph(w.text("core.fit.not_independent"))


@crossplot("core-fit", 900)
def _fit_plots(result: Interpretation, text: Text) -> Iterator[Plot]:
    for law in _laws(result):
        if (fit := law.fit).depth.size < 3:
            continue
        low, high = np.log10([fit.permeability.min(), fit.permeability.max()])
        x = Axis(text("chart.fit_porosity"), covering(fit.porosity))
        y = Axis(text("chart.fit_permeability"), (10 ** np.floor(low), 10 ** (high // 1 + 1)), True)
        dots = Dots(fit.porosity, fit.permeability, zone_at(result.well.zones, fit.depth))
        cored = [result.well.zones[index].name for index in np.unique(dots.zone)]
        key = "core-no-fit" if not fit.law else "core-fit" if fit.clay is None else "core-fit-clay"
        values = {"zones": cored, "factor": significant(10**fit.error, 2)}
        yield Plot(key, x, y, [dots, *_lines(fit, text)], values)


def _lines(fit: CoreFit, text: Text) -> Iterator[Layer]:
    if not fit.law:
        return
    ends = np.array([fit.porosity.min(), fit.porosity.max()])
    clean = fit.law[0] + fit.law[1] * ends
    if fit.clay is None:
        yield Line(ends, 10**clean, 0.9)
        yield from (Line(ends, 10 ** (clean + x), 0.5, "--") for x in (-fit.error, fit.error))
        return
    levels = np.unique(np.percentile(fit.clay, [5, 95]).round(2))
    for clay, share in zip(levels, (0.3, 0.7), strict=False):
        exponent = clean + fit.law[2] * clay
        yield Line(ends, 10**exponent, 0.8)
        weights = np.array([1 - share, share])
        at = float(weights @ ends), float(10 ** (weights @ exponent))
        yield Label(at, f"{text('short.VCL')} {clay:.2f}")
