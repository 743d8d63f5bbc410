"""Net and pay on the log, their intervals, and how pay changes as one cutoff moves."""

from collections.abc import Iterator

import numpy as np

from petroreport.plugin import (
    Area,
    Array,
    Axis,
    Bar,
    Handle,
    Interpretation,
    Layer,
    Line,
    Plot,
    StepRecord,
    Table,
    Tracks,
    Writer,
    column_label,
    on_track,
    reported,
)
from petroreport.plugin import palette as ink
from petroreport.results.laminae import SAND_SHARE, of_the_sand, sand_share
from petroreport.steps.cutoffs.methods import CUTOFFS, Conditions, total_saturation
from petroreport.views.intervals import interval_table
from petroreport.views.plots import rules

_TRIED = {
    "vcl": np.linspace(0, 1, 101),
    "phie": np.linspace(0, 0.35, 141),
    "perm": np.geomspace(0.01, 10_000, 121),
    "phit": np.linspace(0, 0.35, 141),
    "sw": np.linspace(0, 1, 101),
    "swt": np.linspace(0, 1, 101),
}


def _thickness_passing(values: Array, thickness: Array, limits: Array) -> Array:
    """The thickness with a value of at least each limit."""
    known = np.flatnonzero(np.isfinite(values))
    order = known[np.argsort(values[known])]
    from_here = np.r_[np.cumsum(thickness[order][::-1])[::-1], 0.0]
    passing: Array = from_here[np.searchsorted(values[order], limits - 1e-12)]
    return passing


def cutoff_curve(result: Interpretation, name: str) -> Array:
    columns = of_the_sand(result.columns)
    if name != "swt":
        return columns[name.upper()]
    return np.asarray(total_saturation(*(columns[x] for x in ("SW", "PHIE", "PHIT"))))


def pay_against(result: Interpretation, name: str, cutoffs: Array) -> Array:
    """The well's pay with one cutoff at each of these values, and the others as they are."""
    pay, sign = np.zeros(cutoffs.size), CUTOFFS[name]
    for zone in result.results:
        record = zone.step("cutoffs")
        if record and record.used.keys() & {"sw", "swt"} and (found := record.found(Conditions)):
            others = np.prod([x for key, x in found.passed.items() if key != name], axis=0) == 1
            values = sign * cutoff_curve(result, name)[zone.zone.rows]
            thickness = (result.thickness_in([zone]) * sand_share(result.columns))[zone.zone.rows]
            pay += _thickness_passing(values[others], thickness[others], sign * cutoffs)
    return pay


@reported("pay", 30)
def _sensitivity(w: Writer) -> Iterator[Plot]:
    records = [
        record for _, record in w.result.records("cutoffs") if record.used.keys() & {"sw", "swt"}
    ]
    names = [name for name in CUTOFFS if any(name in record.used for record in records)]
    curves = {
        name: pay for name in names if (pay := pay_against(w.result, name, _TRIED[name])).any()
    }
    for name, pay in curves.items():
        column, tried = name.upper(), _TRIED[name]
        x = Axis(column_label(w.text, column), (tried[0], tried[-1]), column == "PERM")
        y = Axis(f"{w.text('column.PAY')} ({w.unit})", (0, 1.08 * pay.max()))
        chosen = sorted({value for r in records if (value := r.number(name)) is not None})
        layers: list[Layer] = [
            Area(tried, pay, ink.GREEN, 0.13),
            Line(tried, pay, 1.1, colour=ink.GREEN),
            *rules(chosen, y),
        ]
        quantity = {"quantity": w.text.get(f"short.{column}", column)}
        yield Plot("cutoff", x, y, layers, quantity, (57.0 if len(curves) == 3 else 86.0, 48.0))


@reported("pay", 20)
def _pay_intervals(w: Writer) -> Iterator[Table]:
    """An interval of thin beds is thicker than its pay, so both are given."""
    pay = ("PAY",) if w.result.has(SAND_SHARE) else ()
    return interval_table(w, "pay_intervals", "PAY", (*pay, "PHIE", "SW", "HCPT"))


@on_track("flags", 30)
def _flags(t: Tracks) -> Iterator[Bar | None]:
    """A well for water, heat or storage gets no empty column for pay."""
    yield t.flag("NET", ink.NET)
    pay = t.hydrocarbon_flag("PAY")
    if pay and (pay.spans or "purpose" not in t.result.well.data.info):
        yield pay


def cutoff_handles(record: StepRecord) -> Iterator[Handle]:
    for name, sign in CUTOFFS.items():
        if (
            (value := record.number(name)) is not None
            and (value > 0 or name != "perm")
            and name != "swt"
        ):
            yield Handle(name, (value,), name.upper(), "≥ {x}" if sign > 0 else "≤ {x}")
