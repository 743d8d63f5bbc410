"""Permeable beds, by a vote of the SP, the microlog and the caliper."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.plugin import (
    Choice,
    Context,
    Either,
    Fallback,
    ListOf,
    Number,
    Param,
    Shade,
    Step,
    Tracks,
    declare_step,
    method,
    new_columns,
    on_track,
    reported,
    track,
    units,
)
from petroreport.plugin import palette as ink
from petroreport.steps.base.formula import declare_formula
from petroreport.steps.base.picks import Percentile, PercentileField, end_point
from petroreport.views.intervals import interval_table

declare_step(Step("permeable", 40), new_columns("PERMEABLE", "", 0), place=20)
declare_formula("permeable", "PERMEABLE", lambda c, x: c.give("PERMEABLE", np.sign(np.abs(x))))

_TEST_CURVES = {"sp": ("SP",), "microlog": ("MNOR", "MINV"), "caliper": ("CALI", "BS")}
_POTENTIAL = Number(units.POTENTIAL, -1000, 1000)
_EQUATIONS = {
    "sp": r"|SP - SP_{sh}| > \Delta SP",
    "microlog": r"R_{nor} > (1 + s)\,R_{inv}",
    "caliper": r"d_{hole} < d_{bit} - 2\,h_{mc}",
}


@method(
    "permeable.majority",
    gives="PERMEABLE",
    params=(
        Param("tests", ListOf(Choice(tuple(_TEST_CURVES)), unique=True), fallback="those logged"),
        Param("shale_line", Either(PercentileField(), _POTENTIAL), "SP_sh", fallback="p90"),
        Param("deflection", Number(units.POTENTIAL, 0, 200), "ΔSP", 10.0),
        Param("separation", Number(units.FRACTION, 0, 1), "s", 0.05),
        Param("mudcake", Number(units.DIAMETER, 0, 3), "h_mc", 0.0),
    ),
    equations=tuple(_EQUATIONS.values()),
    citation="Asquith and Krygowski (2004)",
)
def permeable(c: Context) -> None:
    usable = {log for log in c.data.logs if not c.run.is_voided_by_mud(log)}
    logged = tuple(test for test, need in _TEST_CURVES.items() if set(need) <= usable)
    tests = c.param("tests", Fallback(logged or ("sp",)))
    c.show_only(*(_EQUATIONS[test] for test in tests))
    margins = np.array(np.broadcast_arrays(*(_margin(c, test) for test in tests)))
    cast = np.isfinite(margins).sum(axis=0)
    c.give("PERMEABLE", np.where(cast > 0, 2 * (margins > 0).sum(axis=0) > cast, np.nan))


def _margin(c: Context, test: str) -> Any:
    """Above zero where the test finds a permeable bed."""
    if test == "sp":
        sp = c.curve("SP")
        return np.abs(sp - end_point(c, "shale_line", "SP", Percentile(90))) - c["deflection"]
    if test == "microlog":
        return c.curve("MNOR") - (1 + c["separation"]) * c.curve("MINV")
    return c.curve("BS") - 2 * c["mudcake"] - c.curve("CALI")


@track("microlog", 130, room="supporting", wanted=lambda result: bool(result.records("permeable")))
def _microlog_track(t: Tracks) -> Iterator[Any]:
    scale = (0.0, t.reach("MNOR", 10, 20, 40, 100))
    pair = [
        t.trace("MINV", scale, ink.INK, like="MNOR"),
        t.trace("MNOR", scale, ink.RED, "dashed", like="MINV"),
    ]
    yield from (linear := [replace(trace, logarithmic=False) for trace in pair if trace])
    if len(linear) == 2:
        yield Shade(linear[0], linear[1], ink.SAND)


on_track("flags", 10)(lambda t: [t.flag("PERMEABLE", ink.BLUE)])
reported("oil", 40)(lambda w: interval_table(w, "permeable", "PERMEABLE", ("PHIE", "SW")))
