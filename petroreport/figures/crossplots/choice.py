"""Which crossplots a report shows, and which of them get the page's width."""

from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.figures.crossplots.samples import COUNT, ZONE
from petroreport.messages.errors import Where, refuse, suggest
from petroreport.messages.language import Text
from petroreport.messages.phrases import phrase
from petroreport.results.interpretation import Interpretation, Mask
from petroreport.steps import CROSSPLOTS
from petroreport.views.blocks import PAPERS, Paper
from petroreport.views.named_curves import DEPTHS, NamedCurve, named_curve, round_scale
from petroreport.views.plots import PLOT_SIZE, Axis, Cloud, Plot

_LARGE_HEIGHT = 0.41  # of the page's text, so that two fill a page with their heading and captions
_FEW = 3
# The plot that says most about the rock, of those that a well has, and the one about its fluids.
_MAIN = (("neutron-density", "sonic-density", "sonic-neutron"), ("pickett",))
_OWN = "own"


def crossplots(result: Interpretation, text: Text) -> list[Plot]:
    report = result.well.report
    if "colour_by" in report:
        _check_colouring(result, text, report["colour_by"], _place(result, "colour_by"))
    declared = sorted(CROSSPLOTS.values(), key=lambda kind: kind.order)
    suitable = [kind.name for kind in declared if not kind.wanted or kind.wanted(result)]
    plots: list[Plot] = []
    for entry in report.get("crossplots", suitable):
        plots += (
            _ours(result, text, entry) if isinstance(entry, str) else own_plot(result, text, entry)
        )
    is_typed = "crossplots" in report
    large = _large_keys([plot.key for plot in plots], is_typed)
    size = large_size(PAPERS[report.get("paper", "A4")])
    for index, plot in enumerate(plots):
        if plot.key in large and can_grow(plot):
            plots[index] = replace(plot, size=size)
    if not is_typed:
        plots.sort(key=lambda plot: plot.size != size)  # the large ones first
    return plots


def _large_keys(keys: list[str], is_typed: bool) -> set[str]:
    if is_typed and len(keys) <= _FEW:
        return set(keys)
    main = {next((key for key in choices if key in keys), "") for choices in _MAIN}
    return main | {key for key in keys if is_typed and key.startswith(_OWN)}


def large_size(paper: Paper) -> tuple[float, float]:
    return paper.text_width, round(_LARGE_HEIGHT * paper.text_height)


def can_grow(plot: Plot) -> bool:
    has_samples = any(isinstance(layer, Cloud) for layer in plot.layers)
    return has_samples and plot.size == PLOT_SIZE and not plot.beside


def _place(result: Interpretation, key: str) -> Where:
    where: Where = result.well.file.settings["report"].place(key)
    return where


def _ours(result: Interpretation, text: Text, name: str) -> list[Plot]:
    needs = CROSSPLOTS[name].needs
    made = list(CROSSPLOTS[name].make(result, text)) if not needs or result.has(*needs) else []
    if not made and "crossplots" in result.well.report:
        lack = needs or phrase("the_step_illustrated")
        where = _place(result, "crossplots")
        raise refuse(where, "crossplot_lacks_data", name=name, lack=lack)
    return made


def own_plot(result: Interpretation, text: Text, keys: Any) -> list[Plot]:
    x, y = (named_curve(result, text, keys[name], keys.place(name)) for name in "xy")
    among = _zones(result, keys) & np.isfinite(x.values) & np.isfinite(y.values)
    if not among.any():
        raise refuse(keys.where, "curves_share_no_depth", x=x.short, y=y.short)
    if colour_by := keys.get("colour_by"):
        _check_colouring(result, text, colour_by, keys.place("colour_by"))
    axes = _axis(x, among, False), _axis(y, among, y.column in ("RHOB", *DEPTHS))
    title = text.prose(keys.get("title", ""))
    key = _OWN
    if title:
        key += "_titled"
    elif "zones" in keys:
        key += "_in_zones"
    zones = [zone.name for zone in result.well.zones if among[zone.rows].any()]
    values = {"x": _in_a_sentence(x), "y": y.title, "title": title, "zones": zones}
    return [Plot(key, *axes, [Cloud(x.values, y.values, among, colour_by)], values)]


def _in_a_sentence(curve: NamedCurve) -> str:
    """Only our own names lose their capital; the analyst's, and symbols, stay as they are."""
    is_words = curve.title != curve.short and curve.title[1:2].islower()
    return curve.title[0].lower() + curve.title[1:] if is_words else curve.title


def _zones(result: Interpretation, keys: Any) -> Mask:
    zones = {zone.name: zone for zone in result.well.zones}
    for name in keys.get("zones", ()):
        if name not in zones:
            raise refuse(keys.place("zones"), "no_such_zone", name=name, fix=suggest(name, zones))
    return result.rows_of(zones[name] for name in keys.get("zones", zones))


def _axis(curve: NamedCurve, among: Mask, downward: bool) -> Axis:
    low, high = round_scale(curve.values[among], curve.logarithmic)
    span = curve.scale or ((high, low) if downward else (low, high))
    return Axis(curve.label, span, curve.logarithmic)


def _check_colouring(result: Interpretation, text: Text, choice: str, where: Where) -> None:
    if choice.lower() not in (ZONE, COUNT):
        named_curve(result, text, choice, where, or_else=(ZONE, COUNT))
