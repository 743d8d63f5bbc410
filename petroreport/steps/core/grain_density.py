"""The plugs' grain density: its spread, and its median as the density of the matrix."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.inputs.well import Array, Core
from petroreport.results.agreement import ours_at, zone_at
from petroreport.results.interpretation import Interpretation, ZoneResult
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.picks import lie_in, scope
from petroreport.views import palette as ink
from petroreport.views.blocks import Table
from petroreport.views.plots import Area, Axis, Label, Layer, Plot, rules
from petroreport.views.writer import Writer, has_values

FEWEST_PLUGS = 5
_FRESH_WATER = 1.0  # g/cm3
_BIN = 0.01  # g/cm3, the precision to which laboratories give it


def matrix_from_core(c: Context, name: str) -> Any:
    """The median, which a few plugs of pyrite or coal do not move."""
    plugs = plugs_of(c, name)
    return c.adopt(name, Fallback(float(np.median(plugs)), "derived", f"P50, n = {plugs.size}"))


def plugs_of(c: Context, name: str) -> Array:
    """Their grain densities, in the zones that any other pick of this parameter would look at."""
    core = c.data.core
    if core is None or core.grain_density is None:
        raise c.unavailable("core_lacks_grain_density", at=name, name=name)
    runs = scope(c, name)
    plugs = core.grain_density[lie_in(c, runs, core.depth) & np.isfinite(core.grain_density)]
    if plugs.size < FEWEST_PLUGS:
        raise c.unavailable(
            "too_few_grain_densities",
            at=name,
            zones=", ".join(run.zone.name for run in runs),
            count=plugs.size,
            fewest=FEWEST_PLUGS,
            name=name,
        )
    return np.asarray(plugs)


def grain_table(w: Writer, core: Core) -> Iterator[Table]:
    if core.grain_density is None:
        return
    zones = w.result.well.zones
    zone = np.where(np.isfinite(core.grain_density), zone_at(zones, core.depth), -1)
    cored = np.unique(zone[zone >= 0])
    groups = [(w.text.zone(zones[index].name), zone == index) for index in cored]
    if len(groups) > 1:
        groups.append((w.text("head.total"), zone >= 0))
    if not groups:
        return
    figures = np.array([_figures(core.grain_density[plugs]) for _, plugs in groups]).T
    heads = ("grain_median", "grain_mean", "grain_deviation")
    series = [
        w.words("zone", (name for name, _ in groups)),
        w.numbers(w.text("head.plugs"), "", (plugs.sum() for _, plugs in groups), 0),
        *(
            w.numbers(w.text(f"head.{h}"), "g/cm3", x, 3)
            for h, x in zip(heads, figures, strict=True)
        ),
    ]
    used = np.array([_of_porosity_step(one, "rho_matrix", np.nan) for one in w.result.results])
    of_logs = {"grain_used": used[zone], "grain_of_logs": implied_by_logs(w.result, core)}
    for head, values in of_logs.items():
        medians = (_median(values[plugs]) for _, plugs in groups)
        series.append(w.numbers(w.text(f"head.{head}"), "g/cm3", medians, 3))
    note = w.text("core.grain_of_logs") if has_values(series[-1]) else ""
    series = [one for one in series if has_values(one)]
    yield w.table("grain_density", series, last_is_total=len(groups) > 1, note=note)


def _of_porosity_step(zone: ZoneResult, name: str, otherwise: float) -> float:
    record = zone.step("porosity")
    return (record.number(name) if record else None) or otherwise


def implied_by_logs(result: Interpretation, core: Core) -> Array:
    """The grain density that brings the density log to each plug's own porosity."""
    porosity = core.curves.get("PHIT", core.curves.get("PHIE"))
    if "RHOB" not in result.columns or porosity is None:
        return core.depth * np.nan
    zone, bulk = ours_at(result, "RHOB", core.depth)
    fluid = np.array([_of_porosity_step(x, "rho_fluid", _FRESH_WATER) for x in result.results])
    return np.asarray((bulk - porosity * fluid[zone]) / (1 - porosity))


def _median(values: Array) -> float:
    known = values[np.isfinite(values)]
    return float(np.median(known)) if known.size else np.nan


def _figures(plugs: Array) -> tuple[Any, Any, Any]:
    return np.median(plugs), plugs.mean(), plugs.std(ddof=1) if plugs.size > 1 else np.nan


def grain_histogram(w: Writer, core: Core) -> Iterator[Plot]:
    if core.grain_density is None:
        return
    inside = zone_at(w.result.well.zones, core.depth) >= 0
    plugs = core.grain_density[inside & np.isfinite(core.grain_density)]
    if plugs.size < FEWEST_PLUGS:
        return
    low, high = np.percentile(plugs, [1, 99]) / _BIN
    # Edges fall between the values that a laboratory prints, or the bars would alternate.
    edges = (np.arange(np.floor(low) - 3, np.ceil(high) + 5) - 0.5) * _BIN
    counts = np.histogram(plugs.clip(edges[0], edges[-1]), edges)[0].astype(float)
    x = Axis(f"{w.text('chart.grain_density')} (g/cm³)", (edges[0], edges[-1]))
    y, median = Axis(w.text("head.plugs"), (0, 1.2 * counts.max())), float(np.median(plugs))
    label = Label((median, 1.12 * counts.max()), f"{median:.3f}", (3, 0))
    layers: list[Layer] = [Area(edges, counts, ink.BLUE, 0.6), *rules([median], y), label]
    yield Plot("grain-density", x, y, layers, {"plugs": plugs.size})
