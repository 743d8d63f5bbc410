"""What was fitted: the free-water level with its interval, and a law of the logs."""

from collections.abc import Iterator

import numpy as np

from petroreport.plugin import Area, Axis, Layer, Line, Paragraph, Plot, Writer
from petroreport.plugin import palette as ink
from petroreport.steps.saturation_height import STEP
from petroreport.steps.saturation_height.log_fit import FOLDS, LawOfLogs
from petroreport.steps.saturation_height.methods import FittedLevel
from petroreport.views.numbers import fixed, significant
from petroreport.views.writer import zones_phrase

_LEAST_SHOWN = 8.0  # metres each way from the level


def _levels(w: Writer) -> list[FittedLevel]:
    return list({found.zones: found for *_, found in w.result.found(FittedLevel)}.values())


def _level_sentence(w: Writer, found: FittedLevel) -> str:
    best, shallowest, deepest = found.depths
    key = "fixed" if found.level.is_close else "near" if found.level.is_fixed else "wide"
    if np.isinf(shallowest):
        key = "open" if np.isinf(deepest) else "open_above"
    elif np.isinf(deepest):
        key = "open_below"
    # Outward, so that rounding never narrows the interval.
    limits = {
        "shallowest": fixed(np.floor(10 * shallowest) / 10, 1),
        "deepest": fixed(np.ceil(10 * deepest) / 10, 1),
    }
    if found.level.is_held_by_hydrocarbon:  # a reading, rounded as in the table of the fluids
        limits["shallowest"] = fixed(shallowest, 1)
    return w.text(f"height_fit.level.{key}", level=fixed(best, 1), unit=w.unit, **limits)


def _lead(w: Writer, zones: tuple[str, ...], count: int) -> str:
    return w.text("method.in", zones=zones_phrase(w, zones)) if count > 1 else ""


def fits(w: Writer) -> Iterator[Paragraph]:
    laws = list({law.zones: law for *_, law in w.result.found(LawOfLogs)}.values())
    for law in laws:
        symbols = {"a": "a", "b": "b", "swirr": "Swirr"}
        constants = [f"{symbols[name]} = {significant(x)}" for name, x in law.printed.items()]
        misfits = {"misfit": fixed(law.misfit, 3), "plain": fixed(law.plain_misfit, 3)}
        words = w.text("height_fit.law", constants=constants, folds=FOLDS, **misfits)
        yield Paragraph(words, _lead(w, law.zones, len(laws)))
    for found in (levels := _levels(w)):
        w.terms.add("TVDSS")
        sentences = [_level_sentence(w, found), w.text("height_fit.interval")]
        if found.level.is_held_by_hydrocarbon:
            sentences.append(w.text("height_fit.held_by_hydrocarbon"))
        elif found.level.has_hydrocarbon_below:
            base = fixed(found.level.hydrocarbon_base / found.metres, 1)
            sentences.append(w.text("height_fit.hydrocarbon_below", base=base, unit=w.unit))
        if not found.level.is_close and any(law.zones == found.zones for law in laws):
            sentences.append(w.text("height_fit.trade_off"))
        if found.level.is_law_doubted:
            sentences.append(w.text("height_fit.law_doubted"))
        yield Paragraph(" ".join(sentences), _lead(w, found.zones, len(levels)))


def misfit_plots(w: Writer) -> Iterator[Plot]:
    for found in _levels(w):
        best, *limits = found.depths
        tried, misfits = found.level.tried / found.metres, found.level.misfits
        top, base = np.clip(limits, tried[0], tried[-1])
        margin = max(_LEAST_SHOWN / found.metres, (base - top) / 2)
        y = Axis(
            f"{w.text('param.fwl')} ({w.unit} TVDSS)", (min(base + margin, tried[-1]), top - margin)
        )
        highest = np.interp(y.span, tried, misfits).max()
        x = Axis(w.text("chart.sw_misfit"), (0, 1.15 * max(highest, 1.5 * misfits.min(), 0.01)))
        layers: list[Layer] = [
            Area(np.array(x.span), np.full(2, top), ink.BLUE, 0.15, base),
            Line(misfits, tried, 1.0, colour=ink.BLUE),
            Line(x.span, (best, best), style="--"),
        ]
        yield Plot("level_misfit", x, y, layers)


def _zones_using_it(w: Writer) -> list[str]:
    return [zone.name for zone, record in w.result.records(STEP) if record.value("use_for_pay")]


def in_the_summary(w: Writer) -> Iterator[str]:
    """A level that the logs do not fix is news here only if the pay rests on it."""
    zones, levels = _zones_using_it(w), _levels(w)
    if len(levels) == 1 and (levels[0].level.is_fixed or zones):
        yield _level_sentence(w, levels[0])
    if zones and all(x.zone.name in zones for x in w.result.results if x.steps):
        yield w.text("height_fit.for_all_pay")
    elif zones:
        yield w.text("height_fit.for_pay", zones=zones_phrase(w, zones))


def in_the_conclusions(w: Writer) -> Iterator[str]:
    for found in (levels := _levels(w)):
        yield f"{_lead(w, found.zones, len(levels))} {_level_sentence(w, found)}".strip()


def held_in_the_runs(w: Writer) -> Iterator[Paragraph]:
    if w.result.uncertainty and _zones_using_it(w):
        yield Paragraph(w.text("height_fit.in_monte_carlo"))
