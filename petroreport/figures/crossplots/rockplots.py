"""Crossplots of the porosity logs and lithology parameters, from the well's own end points."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from petroreport import equations as eq
from petroreport.equations.clay import THORIUM_POTASSIUM_LIMITS
from petroreport.figures.crossplots.chart import (
    Chart,
    Cloud,
    Range,
    arrow,
    chart,
    column_label,
    label,
    mark,
    widened,
)
from petroreport.figures.crossplots.grid import Axis
from petroreport.figures.log.standard import minerals_used
from petroreport.inputs.well import Array
from petroreport.language import Text
from petroreport.results.columns import CLAY_TYPES
from petroreport.results.interpretation import Interpretation
from petroreport.steps.lithology import apparent_porosity
from petroreport.steps.shared.minerals import FLUIDS, Fluid, Mineral, minerals_of
from petroreport.steps.triangles import SECONDARY
from petroreport.views import palette as ink

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SPANS = {"nphi": (-0.08, 0.47), "rhob": (3.05, 1.9), "dt": (38.0, 112.0), "pef": (0.5, 6.2)}
_MATRICES = ("quartz", "calcite", "dolomite")
_LANDMARKS = ("anhydrite", "halite", "gypsum")
_POROSITY = np.arange(0, 0.401, 0.05)
# Gas in place of filtrate: how far the density falls, and the neutron, per unit volume of gas.
_GAS_EFFECT = (0.8, 0.65)
# Where a label goes, in points, when it is not to the right of its mark.
_BESIDE: dict[tuple[str, str], Range] = {
    ("m-n", "calcite"): (0, 7),
    ("m-n", "dolomite"): (-5, 0),
    ("m-n", "anhydrite"): (-5, 0),
    ("m-n", "halite"): (-5, 0),
    ("mid", "calcite"): (-5, 0),
    ("mid", "dolomite"): (0, -7),
    ("umaa", "quartz"): (0, 7),
    ("umaa", "dolomite"): (0, -7),
    ("umaa", "anhydrite"): (-5, 0),
}

Place = Callable[[Mineral], tuple[Any, Any]]


class RockPlots:
    def __init__(self, result: Interpretation, text: Text) -> None:
        self._result, self._text = result, text
        self._used = minerals_used(result)
        self._minerals = minerals_of(result.well) | self._used
        records = [record for zone in result.results for record in zone.steps]
        self._fluid = _fluid_of(records)
        found = (group for record in records for group in record.details.get("triangles", ()))
        self._triangles = list(dict.fromkeys(found))

    def _log(self, log: str) -> Array:
        return self._result.columns[log.upper()]

    def _axis(self, column: str, span: Range, values: Array) -> Axis:
        return Axis(column_label(self._text, column), widened(span, values[self._result.in_zones]))

    def _reading(self, mineral: Mineral, log: str, phi: Any) -> Any:
        """What a log reads in one mineral with water-filled porosity."""
        mixed = np.float64(mineral.reading(log)) * (1 - phi) + self._fluid.reading(log) * phi
        if log != "pef":
            return mixed
        return mixed / eq.volumetric_photoelectric(1.0, self._reading(mineral, "rhob", phi))

    def _mark_minerals(self, axes: Axes, key: str, names: tuple[str, ...], place: Place) -> None:
        taken = set()
        for name in dict.fromkeys([*names, *self._used]):
            x, y = map(float, place(self._minerals[name]))
            if np.isfinite(x + y) and (x, y) not in taken and (key or name not in _MATRICES):
                taken.add((x, y))
                mark(axes, x, y, self._text.mineral(name), _BESIDE.get((key, name), (5, 0)))

    def _mineral_lines(self, axes: Axes, x: str, y: str) -> None:
        for name in _MATRICES:
            xs, ys = (self._reading(self._minerals[name], log, _POROSITY) for log in (x, y))
            axes.plot(xs, ys, "-o", color=ink.INK, lw=0.6, ms=1.8, mew=0, zorder=3)
            if "dt" in (x, y) and x != "dt":
                dt = eq.raymer_hunt_transit_time(_POROSITY, ys[0], self._fluid.dt)
                axes.plot(xs, dt, "--", color=ink.MUTED, lw=0.5, zorder=3)
            for index in range(0, 7, 2):
                words = f"{_POROSITY[index] * 100:.0f}"
                label(axes, xs[index], ys[index], words, (-1.5, 3), size=5.4, bbox=None)
            self._name_line(axes, name, xs, ys)

    def _name_line(self, axes: Axes, name: str, xs: Array, ys: Array) -> None:
        (x0, y0), (x1, y1) = axes.transData.transform([(xs[6], ys[6]), (xs[7], ys[7])])
        along = {"rotation": np.degrees(np.arctan2(y1 - y0, x1 - x0)), "rotation_mode": "anchor"}
        x, y = (float(np.interp(0.35, _POROSITY, values)) for values in (xs, ys))
        label(axes, x, y, self._text.mineral(name), (0, 0), size=6.2, **along)

    def two_logs(self, key: str, x: str, y: str, colour_by: str | None = None) -> Chart:
        def draw(axes: Axes) -> None:
            Cloud(self._result, self._text, colour_by).draw(axes, self._log(x), self._log(y))
            self._mineral_lines(axes, x, y)
            self._mark_minerals(
                axes, "", _LANDMARKS, lambda m: (self._reading(m, x, 0), self._reading(m, y, 0))
            )
            if key == "hydrocarbon":
                start = (0.13, 1.97)
                end = (start[0] + 0.15 * _GAS_EFFECT[1], start[1] + 0.15 * _GAS_EFFECT[0])
                arrow(axes, start, end, self._text("chart.gas_correction"), (-3, 20))

        x_axis, y_axis = (self._axis(log.upper(), _SPANS[log], self._log(log)) for log in (x, y))
        return chart(key, x_axis, y_axis, draw)

    def porosities(self) -> Chart:
        record = next(
            (r for _, r in self._result.records("porosity") if r.number("rho_matrix")), None
        )
        quartz = self._minerals["quartz"]
        rho = (record and record.number("rho_matrix")) or np.float64(quartz.rho)
        nphi = record.number("nphi_matrix") if record else None
        phin = eq.neutron_porosity(
            self._log("nphi"), np.float64(quartz.nphi) if nphi is None else nphi
        )
        phid = eq.density_porosity(self._log("rhob"), rho, self._fluid.rho)

        def draw(axes: Axes) -> None:
            Cloud(self._result, self._text).draw(axes, phin, phid)
            axes.plot([-1, 1], [-1, 1], color=ink.INK, lw=0.6, zorder=3)
            label(axes, 0.42, 0.42, self._text("chart.clean_liquid"), (-6, 2))
            arrow(axes, (0.1, 0.3), (0.03, 0.38), self._text("chart.gas"), (0, 6))
            arrow(axes, (0.32, 0.2), (0.42, 0.17), self._text("chart.clay"), (0, -6))

        x, y = (
            Axis(self._text(f"chart.{name}"), widened((-0.05, 0.47), values[self._result.in_zones]))
            for name, values in (("phin", phin), ("phid", phid))
        )
        return chart("porosity", x, y, draw, density=float(rho))

    def _lithology(
        self,
        key: str,
        axes_of: tuple[tuple[str, Range], ...],
        data: tuple[Array, Array],
        place: Place,
        more: Any = None,
    ) -> Chart:
        def draw(axes: Axes) -> None:
            Cloud(self._result, self._text).draw(axes, *data)
            # A whole mesh of triangles belongs to the M-N plot alone.
            solved = self._triangles if key == "m-n" or len(self._triangles) < 3 else []
            for group in solved or [tuple(self._minerals[name] for name in _MATRICES)]:
                corners = np.array([place(m) for m in group if m.name != SECONDARY], dtype=float)
                if len(corners) == 3:
                    axes.plot(*corners[[0, 1, 2, 0]].T, color=ink.INK, lw=0.6, zorder=3)
                elif key == "m-n":
                    axes.vlines(corners[:, 0], corners[:, 1], 2, ink.INK, ":", lw=0.5, zorder=3)
            # Gypsum's water passes for porosity, so its apparent matrix means nothing.
            landmarks = _LANDMARKS if key == "m-n" else _LANDMARKS[:2]
            self._mark_minerals(axes, key, (*_MATRICES, *landmarks), place)
            if more:
                more(axes)

        x, y = (self._axis(*named, values) for named, values in zip(axes_of, data, strict=True))
        return chart(key, x, y, draw)

    def m_n(self) -> Chart:
        fluid = self._fluid

        def plot(rhob: Any, nphi: Any, dt: Any) -> tuple[Array, Array]:
            return eq.n_parameter(nphi, rhob, fluid.rho), eq.m_parameter(
                dt, rhob, fluid.dt, fluid.rho
            )

        def directions(axes: Axes) -> None:
            arrow(axes, (0.66, 0.87), (0.73, 0.95), self._text("chart.gas"), (0, 6))
            arrow(axes, (0.55, 0.88), (0.55, 0.98), self._text("chart.secondary"), (0, 6))
            arrow(axes, (0.45, 0.66), (0.39, 0.57), self._text("chart.clay"), (0, -6))

        logs = ("rhob", "nphi", "dt")
        return self._lithology(
            "m-n",
            (("MN_N", (0.33, 0.8)), ("MN_M", (0.5, 1.07))),
            plot(*map(self._log, logs)),
            lambda mineral: plot(*(self._reading(mineral, log, 0) for log in logs)),
            directions,
        )

    def matrix_identification(self, log: str) -> Chart:
        """ρmaa against Δtmaa (for `dt`) or Umaa (for `pef`).

        A mineral is placed where its own logs would plot, as the samples are.
        """
        key, column, span = (
            ("mid", "DTMAA", (35.0, 70.0)) if log == "dt" else ("umaa", "UMAA", (2.0, 16.5))
        )
        records = self._result.records("lithology")
        c = next((r.number("c") for _, r in records if r.number("c")), None)

        def plot(rhob: Any, nphi: Any, third: Any) -> tuple[Array, Array]:
            phi = apparent_porosity(rhob, nphi, self._fluid)
            mixing = eq.volumetric_photoelectric(third, rhob) if log == "pef" else third
            x = eq.apparent_matrix(mixing, phi, self._fluid.reading(log))
            x = eq.apparent_transit_time_field(third, phi, c) if c and log == "dt" else x
            return x, eq.apparent_matrix(rhob, phi, self._fluid.rho)

        logs = ("rhob", "nphi", log)
        return self._lithology(
            key,
            ((column, span), ("RHOMAA", (3.1, 2.5))),
            plot(*map(self._log, logs)),
            lambda mineral: plot(*(self._reading(mineral, name, 0) for name in logs)),
        )

    def thorium_potassium(self) -> Chart:
        potassium, thorium = self._log("pota"), self._log("thor")
        x, y = self._axis("POTA", (0, 5), potassium), self._axis("THOR", (0, 20), thorium)
        x, y = (Axis(axis.label, (0, axis.span[1])) for axis in (x, y))

        def on_edge(ratio: float, share: float) -> tuple[float, float]:
            k = share * min(x.span[1], y.span[1] / ratio)
            return k, k * ratio

        def draw(axes: Axes) -> None:
            Cloud(self._result, self._text).draw(axes, potassium, thorium)
            for ratio in THORIUM_POTASSIUM_LIMITS:
                axes.plot(
                    *zip((0, 0), on_edge(ratio, 1), strict=True), color=ink.INK, lw=0.5, zorder=3
                )
                label(axes, *on_edge(ratio, 0.96), f"{ratio:g}", (0, 0), size=5.6, color=ink.MUTED)
            for ratio, name in zip((0.28, 1.25, 2.7, 6.0, 16.5, 55.0), CLAY_TYPES, strict=True):
                (x0, y0), (x1, y1) = axes.transData.transform([(0, 0), on_edge(ratio, 1)])
                angle = np.degrees(np.arctan2(y1 - y0, x1 - x0))
                label(
                    axes, *on_edge(ratio, 0.72), self._text(f"label.{name}"), (0, 0), rotation=angle
                )

        return chart("th-k", x, y, draw)


def _fluid_of(records: list[Any]) -> Fluid:
    """The fluid of the lithology model, else the one that porosity was computed with."""
    solved = next(
        (record.details["fluid"] for record in records if "fluid" in record.details), None
    )
    usual = FLUIDS[next((r.value("type") for r in records if r.value("type")), "fresh")]
    rho, dt = (
        next((r.number(key) for r in records if r.number(key)), None)
        for key in ("rho_fluid", "dt_fluid")
    )
    return solved or Fluid(rho or usual.rho, dt or usual.dt, usual.u)
