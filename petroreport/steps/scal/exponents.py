"""Archie's m and n from the laboratory, with their scatter and the plugs left out."""

from collections.abc import Iterator, Sequence

import numpy as np

from petroreport.inputs.scal.data import Exponent, PlugExponent
from petroreport.plugin import (
    Array,
    Axis,
    Key,
    Layer,
    Line,
    Paragraph,
    Plot,
    Table,
    Writer,
    covering,
)
from petroreport.plugin import palette as ink
from petroreport.views.numbers import fixed, plain
from petroreport.views.plots import decades
from petroreport.views.writer import has_values, zones_phrase

_SAME = 0.005  # an exponent is read to two decimals
_TICKS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000)
_USED, _LEFT_OUT = (ink.BLUE, "o"), (ink.RED, "X")


def exponents_part(w: Writer) -> Iterator[Paragraph | Table | Plot]:
    if not (found := w.result.well.data.scal.exponents):
        return
    sentences = [words for name, one in found.items() for words in _sentences(w, name, one)]
    sentences.insert(0, w.text("scal.exponents", citation=w.cite("Archie (1942)")))
    yield Paragraph(" ".join(sentences), w.text("scal.lead.electrical"), leads_on=True)
    values = [[plug.value for plug in one.plugs] for one in found.values()]
    series = [
        w.words("parameter", (f"{w.text(f'param.{name}')}, {name}" for name in found)),
        w.numbers(w.text("head.plugs"), "", map(len, values), 0),
        w.numbers(w.text("head.value"), "", (one.value for one in found.values()), 3),
        w.numbers(w.text("head.grain_deviation"), "", (one.scatter for one in found.values()), 3),
        w.numbers(w.text("head.lowest_plug"), "", map(min, values), 2),
        w.numbers(w.text("head.highest_plug"), "", map(max, values), 2),
        w.words("plugs_left_out", (_names(one.excluded) for one in found.values())),
    ]
    yield w.table("exponents", [one for one in series if has_values(one)])
    for name, one in found.items():
        yield _readings_plot(w, name, one) if one.is_fitted else _values_plot(w, name, one)


def _names(plugs: Sequence[PlugExponent]) -> str:
    return ", ".join(plug.name for plug in plugs)


def _sentences(w: Writer, name: str, exponent: Exponent) -> Iterator[str]:
    value = fixed(exponent.value, 2)
    if exponent.is_fitted:
        yield w.text(f"scal.fitted_{name}", value=value)
    else:
        yield w.text("scal.averaged", name=name, value=value)
    records = list(w.result.records("saturation"))
    others = {
        zone.name: own
        for zone, record in records
        if (own := record.number(name)) is not None and abs(own - exponent.value) > _SAME
    }
    values = [plain(x, 3) for x in sorted(set(others.values()))]
    if others and len(others) == len(records):
        yield w.text("scal.not_used", values=values)
    elif others:
        yield w.text("scal.not_used_in", zones=zones_phrase(w, list(others)), values=values)


def _key(w: Writer, exponent: Exponent) -> list[Layer]:
    entries = [(w.text("scal.used"), *_USED), (w.text("head.plugs_left_out"), *_LEFT_OUT)]
    return [Key(entries)] if exponent.excluded else []


def _joined(plugs: Sequence[PlugExponent]) -> tuple[Array, Array]:
    pairs = [np.array([plug.shares, plug.ratios]) for plug in plugs]
    shares, ratios = np.concatenate([np.empty((2, 0)), *pairs], axis=1)
    return shares, ratios


def _logarithmic_axis(label: str, low: float, high: float) -> Axis:
    return Axis(label, (low, high), True, [tick for tick in _TICKS if low <= tick <= high])


def _readings_plot(w: Writer, name: str, exponent: Exponent) -> Plot:
    shares, ratios = _joined([*exponent.plugs, *exponent.excluded])
    lowest = max((tick for tick in _TICKS if tick < shares.min()), default=decades(shares)[0])
    highest = min((tick for tick in _TICKS if tick > ratios.max()), default=decades(ratios)[1])
    x = _logarithmic_axis(w.text(f"chart.share_{name}"), lowest, 1)
    y = _logarithmic_axis(w.text(f"chart.ratio_{name}"), 1, highest)
    ends, scatter = np.array(x.span), np.nan_to_num(exponent.scatter)
    layers: list[Layer] = [Line(ends, ends**-exponent.value, 0.9)]
    layers += [Line(ends, ends ** -(exponent.value + by), 0.5, "--") for by in (-scatter, scatter)]
    layers.append(Line(*_joined(exponent.plugs), 0, "", *_USED, 3))
    layers.append(Line(*_joined(exponent.excluded), 0, "", *_LEFT_OUT, 4))
    values = {"value": fixed(exponent.value, 2)}
    return Plot(f"readings_{name}", x, y, [*layers, *_key(w, exponent)], values)


def _across(w: Writer, plugs: Sequence[PlugExponent]) -> tuple[Array, Axis]:
    """A property that every plug has, which shows whether a single value will do for all rock."""
    porosity, permeability = np.array([(x.porosity, x.permeability) for x in plugs]).T
    if np.all(porosity > 0):
        return porosity, Axis(w.text("chart.fit_porosity"), covering(porosity))
    if np.all(permeability > 0):
        return permeability, Axis(w.text("chart.fit_permeability"), decades(permeability), True)
    places = np.arange(1.0, len(plugs) + 1)
    return places, Axis(w.text("head.plugs"), covering(places))


def _values_plot(w: Writer, name: str, exponent: Exponent) -> Plot:
    plugs = [*exponent.plugs, *exponent.excluded]
    across, x = _across(w, plugs)
    values = np.array([plug.value for plug in plugs])
    levels = exponent.value + np.nan_to_num(exponent.scatter) * np.array([0, -1, 1])
    y = Axis(f"{w.text(f'param.{name}')}, {name}", covering(values, levels))
    count = len(exponent.plugs)
    layers: list[Layer] = [Line(x.span, levels[[0, 0]], 0.9)]
    layers += [Line(x.span, (level, level), 0.5, "--") for level in levels[1:]]
    layers.append(Line(across[:count], values[:count], 0, "", *_USED, 3))
    layers.append(Line(across[count:], values[count:], 0, "", *_LEFT_OUT, 4))
    shown = {"name": name, "value": fixed(exponent.value, 2)}
    return Plot("plug_exponents", x, y, [*layers, *_key(w, exponent)], shown)
