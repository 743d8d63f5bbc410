"""How the plugs were prepared: the report's account of it, and core-shifted.csv."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petroreport.inputs.well import Core
from petroreport.plugin import (
    Axis,
    Interpretation,
    Key,
    Layer,
    Line,
    Paragraph,
    Plot,
    Table,
    Term,
    Writer,
)
from petroreport.plugin import palette as ink
from petroreport.steps.core.corrections import correction_plots, correction_table
from petroreport.steps.core.rock_type_views import rock_type_columns
from petroreport.views.numbers import plain
from petroreport.views.plots import rules
from petroreport.views.writer import has_values


def preparation(w: Writer, core: Core) -> Iterator[Paragraph | Table | Plot]:
    """Nothing, if the plugs are used as the file has them."""
    text = w.text
    sentences = [text("core.shifted")] if core.runs else []
    if any(run.basis not in ("given", "none") for run in core.runs):
        reach = max(run.match.trials[-1] for run in core.runs if run.basis != "given")
        sentences.append(text("core.searched", reach=w.length(reach), **_matched(core)))
    for made in core.corrections:
        if made.stage == "overburden" and not isinstance(made.law, str):
            sentences.append(text(f"core.overburden_{made.quantity}", factor=plain(made.law)))
        else:
            sentences.append(text(f"plugs.corrected.{made.stage}_{made.quantity}"))
    if sentences:
        yield Paragraph(" ".join(sentences), leads_on=True)
    if core.runs:
        yield _shift_table(w, core)
        yield from _match_plot(w, core)
    yield from correction_table(w, core)
    yield from correction_plots(w, core)


def _matched(core: Core) -> dict[str, Term]:
    column, role = core.matched
    return {"plugs": Term(f"core.plugs.{column}"), "log": Term(f"core.log.{role}")}


def _shift_table(w: Writer, core: Core) -> Table:
    runs, text = core.runs, w.text
    spreads = (run.match.spread if run.basis == "found" else np.nan for run in runs)
    series = [
        w.words("core_run", (run.name for run in runs)),
        w.numbers(text("head.first"), w.unit, (run.top for run in runs), 2),
        w.numbers(text("head.last"), w.unit, (run.base for run in runs), 2),
        w.numbers(text("head.plugs"), "", (run.plugs for run in runs), 0),
        w.numbers(text("head.core_shift"), w.unit, (run.shift for run in runs), 2),
        w.numbers(text("head.core_spread"), w.unit, spreads, 2),
        w.numbers(text("head.r_before"), "", (run.correlations[0] for run in runs), 2),
        w.numbers(text("head.r_after"), "", (run.correlations[1] for run in runs), 2),
        w.words("core_basis", (text(f"core.basis.{run.basis}") for run in runs)),
    ]
    note = {"note": text("core.correlation", **_matched(core))} if core.matched else {}
    return w.table("core_shifts", [one for one in series if has_values(one)], None, **note)


def _match_plot(w: Writer, core: Core) -> Iterator[Plot]:
    runs = [run for run in core.runs if np.isfinite(run.match.correlations).any()]
    if not runs:
        return
    reach = max(run.match.trials[-1] for run in runs)
    x = Axis(f"{w.text('head.core_shift')} ({w.unit})", (-reach, reach))
    lowest = min(np.nanmin(run.match.correlations) for run in runs)
    y = Axis(w.text("chart.correlation"), (min(lowest - 0.05, 0), 1.05))
    layers: list[Layer] = [*rules([0], y)]
    key = []
    for index, run in enumerate(runs):
        colour, marker = ink.series(index)
        layers += [
            Line(run.match.trials, run.match.correlations, 0.7, colour=colour),
            Line([run.shift], [run.correlations[1]], 0, "", colour, marker, 5),
        ]
        key.append((w.text("core.run", name=run.name), colour, marker))
    layers += [Key(key)] if len(key) <= len(ink.SERIES) else []
    yield Plot("core-match", x, y, layers, _matched(core))


def shifted_table(result: Interpretation) -> dict[str, NDArray[Any]]:
    core = result.well.data.core
    types = rock_type_columns(result)
    if core is None or not (core.runs or core.corrections or types):
        return {}
    shift = (core.depth - core.drilled).round(6)
    table = {"RUN": core.run, "DEPTH_CORE": core.drilled, "DEPTH": core.depth, "SHIFT": shift}
    grains = {} if core.grain_density is None else {"GRAIN_DENSITY": core.grain_density}
    return {**table, **core.curves, **grains, **types}
