"""Curves before and after a change, one over the other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.ticker import NullLocator

from petroreport.figures.picture import Picture
from petroreport.inputs.well import Array
from petroreport.language import Text, pretty_unit
from petroreport.results.columns import CURVES, family
from petroreport.views import palette as ink

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TRACK, _MARGIN, _HEIGHT = 32.0, 16.0, 130.0  # millimetres


def before_and_after(
    curves: Sequence[tuple[str, Array, Array, Array]], unit: str, text: Text
) -> Picture:
    """Each curve is its name, the depths, and its old and new values there."""
    width = _MARGIN + _TRACK * max(len(curves), 2)
    moved = np.concatenate(
        [depth[~np.isclose(old, new, 0, 0, True)] for _, depth, old, new in curves]
    )
    pad = 0.03 * np.ptp(moved) + 1

    def draw(figure: Figure) -> None:
        for index, (name, depth, old, new) in enumerate(curves):
            axes = figure.add_axes(
                ((_MARGIN + index * _TRACK) / width, 0.11, (_TRACK - 4) / width, 0.83)
            )
            shown = (depth >= moved.min() - pad) & (depth <= moved.max() + pad)
            for values, colour, key in ((old, ink.ORANGE, "before"), (new, ink.BLUE, "after")):
                style = "o-" if shown.sum() < 300 else "-"
                axes.plot(
                    values[shown],
                    depth[shown],
                    style,
                    color=colour,
                    lw=0.6,
                    ms=1.6,
                    mew=0,
                    label=text(f"diff.{key}"),
                )
            measure = CURVES[family(name)].unit if family(name) in CURVES else ""
            axes.set(
                ylim=(moved.max() + pad, moved.min() - pad),
                xlabel=pretty_unit(unit if measure == "depth" else measure),
            )
            axes.set_title(name, size=8, weight="semibold")
            axes.locator_params("x", nbins=3)
            if measure in ("mD", "ohm.m") and np.fmax.reduce(new) > 30 * np.fmin.reduce(new) > 0:
                axes.set_xscale("log")
                axes.xaxis.set(major_formatter="{x:g}", minor_locator=NullLocator())
            axes.tick_params(labelleft=index == 0)
            axes.grid()
        figure.axes[0].set_ylabel(f"{text('column.DEPTH')} ({unit})")
        figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="lower center", ncols=2)

    return Picture(width, _HEIGHT, draw)
