"""The conventional tracks, filled with whatever curves an interpretation has."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport.language import Text
from petroreport.results.columns import curve_column
from petroreport.results.interpretation import Interpretation
from petroreport.results.thickness import runs_of
from petroreport.steps.shared.minerals import Mineral, catalogue, volume_column
from petroreport.views import palette as ink
from petroreport.views.tracks import Bar, Shade, Span, Style, Trace, Track

_RESISTIVITY = (0.2, 2000.0)
_BAR_WIDTH = 3.2


def minerals_used(result: Interpretation) -> dict[str, Mineral]:
    """Every mineral of every zone's model, clays first as they are drawn."""
    records = [record for zone in result.results for record in zone.steps]
    found = {k: m for record in records for k, m in record.details.get("minerals", {}).items()}
    return dict(sorted(found.items(), key=lambda item: not item[1].clay))


def flagged_spans(result: Interpretation, column: str, value: float = 1) -> tuple[Span, ...]:
    return tuple(
        Span(float(zone.cells.top[rows.start]), float(zone.cells.base[rows.stop - 1]))
        for zone in result.results
        for rows in runs_of(result.columns[column][zone.zone.rows] == value, zone.cells)
    )


class Tracks:
    """Makes each track by name. `scales` overrides the range of a column."""

    def __init__(self, result: Interpretation, text: Text) -> None:
        self._result, self._text = result, text
        self._scales: Mapping[str, tuple[float, float]] = {}

    def make(self, name: str, scales: Mapping[str, tuple[float, float]] | None = None) -> Track:
        """The track; it has no traces or bars if the well has nothing to put in it."""
        self._scales = {column.upper(): ends for column, ends in (scales or {}).items()}
        maker: Callable[[], Iterator[Any]] = getattr(self, "_" + name.replace("-", "_"))
        items = [item for item in maker() if item is not None]
        traces, shades, bars = (
            tuple(item for item in items if isinstance(item, kind)) for kind in (Trace, Shade, Bar)
        )
        widths = {"zones": 6.0, "flags": _BAR_WIDTH * len(bars), "depth": 10.0 + 8 * len(traces)}
        width = widths.get(name, 25.0 if name in ("gr", "resistivity", "density-neutron") else 19.0)
        return Track(name, self._text(f"track.{name}"), width, traces, shades, bars)  # type: ignore[arg-type]

    def _trace(
        self,
        column: str,
        scale: tuple[float, float],
        colour: str,
        style: Style = "solid",
        *,
        like: str = "",
    ) -> Trace | None:
        """`like` names the curve whose scale this one shares."""
        if not self._result.has(column):
            return None
        unit = curve_column(column).unit
        left, right = self._scales.get(column, self._scales.get(like, scale))
        is_log = unit in ("ohm.m", "mD")
        label = self._text.get(f"short.{column}", column.replace("VCL_", "Vcl "))
        return Trace(
            column, label, unit, self._result.columns[column], left, right, colour, style, is_log
        )

    def _logged(self, column: str) -> bool:
        return column in self._result.well.data.sources

    def _reach(self, column: str, *limits: float) -> float:
        """The first limit that holds nearly all of a curve."""
        if not self._result.has(column):
            return limits[0]
        high = np.nanpercentile(
            self._result.columns[column][self._result.in_zones], 97 if column != "PHIE" else 99.5
        )
        return next((limit for limit in limits if high <= limit), limits[-1])

    def _others(self, ours: Trace | None, *columns: str) -> Iterator[Trace]:
        """The reference interpretation and core plugs, on our curve's scale."""
        data = self._result.well.data
        sources: Any = (("reference", data.reference, "dashed"), ("core", data.core, "dots"))
        for key, source, style in sources:
            column = next((c for c in columns if source and c in source.curves), None)
            if ours and column:
                colour = ink.PURPLE if key == "reference" else ink.RED
                label, values = self._text(f"short.{key}"), source.curves[column]
                yield replace(
                    ours, label=label, values=values, depth=source.depth, colour=colour, style=style
                )

    def _zones(self) -> Iterator[Any]:
        zones = [zone for zone in self._result.well.zones if zone.base > zone.top]
        spans = (
            Span(z.top, z.base, self._text.zone(z.name), ink.ZONE_TINTS[i % 2])
            for i, z in enumerate(zones)
        )
        yield Bar(self._text("track.zones"), ink.ZONE_TINTS[0], tuple(spans))

    def _depth(self) -> Iterator[Any]:
        yield self._trace("TVDSS", (0, 1), ink.MUTED, "hidden") or self._trace(
            "TVD", (0, 1), ink.MUTED, "hidden"
        )

    def _gr(self) -> Iterator[Any]:
        scale = (0.0, self._reach("GR", 150, 200, 300, 500))
        yield (gr := self._trace("GR", scale, ink.GREEN) or self._trace("CGR", scale, ink.GREEN))
        yield self._trace("SP", self._sp_scale(), ink.BLUE, "dashed")
        hole = (6.0, 16.0) if self._reach("CALI", 16, 26) == 16 else (6.0, 26.0)
        yield (caliper := self._trace("CALI", hole, ink.INK, "dotted"))
        if gr:
            yield Shade(0.0, gr, "#eef3e6")
        if caliper and (bit := self._trace("BS", hole, ink.RULE, "hidden", like="CALI")):
            yield from (bit, Shade(bit, caliper, ink.WASHOUT))

    def _sp_scale(self) -> tuple[float, float]:
        if not self._result.has("SP"):
            return -160, 40
        low, high = np.nanpercentile(self._result.columns["SP"][self._result.in_zones], [1, 99])
        right = 20 * np.ceil(high / 20 + 0.25)
        return float(right - 100 * np.ceil((right - low) / 100)), float(right)

    def _spectral(self) -> Iterator[Any]:
        yield self._trace("THOR", (0, 30), ink.INK)
        yield self._trace("POTA", (0, 6), ink.RED, "dashed")
        yield self._trace("URAN", (0, 15), ink.BLUE, "dotted")

    def _resistivity(self) -> Iterator[Any]:
        columns = self._result.columns
        shallow = "RXO" if self._logged("RXO") else "RMICRO"
        corrected = self._logged("RT") or not np.array_equal(
            columns.get("RT", ()), columns.get("RDEEP", ()), equal_nan=True
        )
        yield self._trace(shallow, _RESISTIVITY, ink.BLUE, "dotted", like="RT")
        yield self._trace("RSHAL", _RESISTIVITY, ink.GREEN, "dashed", like="RT")
        if corrected and self._logged("RDEEP"):
            yield self._trace("RDEEP", _RESISTIVITY, ink.ORANGE, like="RT")
        else:
            yield self._trace("RMED", _RESISTIVITY, ink.ORANGE, like="RT")
        yield self._trace("RT" if corrected else "RDEEP", _RESISTIVITY, ink.INK, like="RT")

    def _microlog(self) -> Iterator[Any]:
        scale = (0.0, self._reach("MNOR", 10, 20, 40, 100))
        pair = [
            self._trace("MINV", scale, ink.INK, like="MNOR"),
            self._trace("MNOR", scale, ink.RED, "dashed", like="MINV"),
        ]
        yield from (linear := [replace(trace, logarithmic=False) for trace in pair if trace])
        if len(linear) == 2:
            yield Shade(linear[0], linear[1], ink.SAND)

    def _density_neutron(self) -> Iterator[Any]:
        yield self._trace("PEF", (0, 10), ink.PURPLE, "dotted")
        yield (neutron := self._trace("NPHI", (0.45, -0.15), ink.BLUE, "dashed"))
        yield (density := self._trace("RHOB", (1.95, 2.95), ink.RED))
        if density and neutron:
            yield from (Shade(density, neutron, ink.SAND), Shade(neutron, density, ink.SHALE))

    def _sonic(self) -> Iterator[Any]:
        yield self._trace("DT", (140, 40), ink.INK)

    def _clay(self) -> Iterator[Any]:
        parts = [column for column in self._result.columns if column.startswith("VCL_")]
        for index, column in enumerate(parts):
            yield self._trace(column, (0, 1), ink.SERIES[index % 5], "dotted", like="VCL")
        yield (vcl := self._trace("VCL", (0, 1), ink.INK))
        if vcl:
            yield Shade(0.0, vcl, ink.SHALE)
        yield from self._others(vcl, "VCL")

    def _saturation(self) -> Iterator[Any]:
        yield (sw := self._trace("SW", (1, 0), ink.BLUE))
        yield self._trace("SW_RATIO", (1, 0), ink.ORANGE, "dashed", like="SW")
        if sw:
            yield Shade(0.0, sw, "#dcefe2")
        yield from self._others(sw, "SW")
        published = self._result.cases.get("published")
        if (
            sw
            and published
            and not np.allclose(
                other := published.columns.get("SW", sw.values), sw.values, equal_nan=True
            )
        ):
            title = self._result.well.case_title("published", self._text)
            yield replace(sw, label=title, values=other, colour=ink.RED, style="dashed")

    def _porosity(self) -> Iterator[Any]:
        scale = (self._reach("PHIE", 0.2, 0.3, 0.4, 0.5), 0.0)
        yield (phie := self._trace("PHIE", scale, ink.INK))
        if phie is None:
            return
        if water := self._trace("BVW", scale, ink.BLUE, "hidden", like="PHIE"):
            yield water
            yield Shade(phie, water, ink.HYDROCARBON, self._text("short.hydrocarbon"))
            yield Shade(
                water,
                replace(phie, style="hidden", values=water.values * 0),
                ink.WATER,
                self._text("short.water"),
            )
        yield self._trace("PHI_SECONDARY", scale, ink.ORANGE, "dotted", like="PHIE")
        yield from self._others(phie, "PHIE", "PHIT")

    def _minerals(self) -> Iterator[Any]:
        """Volumes stacked from the left; the white that remains is porosity."""
        edge: Trace | float = 0.0
        running = np.zeros(self._result.depth.size)
        for mineral, volume in self._volumes():
            if not np.any(volume > 0.002):
                continue
            running = running + volume
            trace = Trace(mineral.column, "", "v/v", running, 0, 1, ink.MUTED, "hidden")
            hatch = (
                ink.CLAY_HATCH if mineral.clay else ink.HATCHES.get(mineral.name.split("-")[0], "")
            )
            yield from (
                trace,
                Shade(edge, trace, mineral.colour, self._text.mineral(mineral.name), hatch),
            )
            edge = trace
        for other in self._others(self._trace("VCL", (0, 1), ink.INK), "VCL"):
            yield replace(other, label=f"{other.label} Vcl")

    def _volumes(self) -> list[tuple[Mineral, Any]]:
        """Where a zone has no mineral model, its rock is clay and an unnamed matrix."""
        columns, missing = self._result.columns, np.full(self._result.depth.size, np.nan)
        minerals = {
            m.column: m for m in minerals_used(self._result).values() if m.column in columns
        }
        solved = np.isfinite(sum(columns[column] for column in minerals) + np.zeros(missing.size))
        solved &= bool(minerals)
        phie = np.where(solved, 0, columns.get("PHIE", missing))
        clay = np.where(solved, 0, np.minimum(columns.get("VCL", missing), 1 - phie))
        volumes = {key: np.where(solved, columns[key], 0 * clay) for key in minerals}
        plain = catalogue()["clay"]
        volumes[plain.column] = volumes.get(plain.column, 0) + clay
        matrix = Mineral("matrix", colour="#efe3b8")
        volumes[volume_column("matrix")] = np.where(solved, 0, 1 - phie - clay)
        ordered = {plain.column: plain} | minerals | {matrix.column: matrix}
        return [(mineral, volumes[column]) for column, mineral in ordered.items()]

    def _misfit(self) -> Iterator[Any]:
        yield (misfit := self._trace("MISFIT", (0, 5), ink.RED))
        if misfit:
            yield Shade(0.0, misfit, "#f8dcd6")

    def _permeability(self) -> Iterator[Any]:
        yield (perm := self._trace("PERM", (0.01, 10_000), ink.INK))
        yield from self._others(perm, "PERM")

    def _screening(self) -> Iterator[Any]:
        if rwa := self._trace("RWA", (0.01, 100), ink.INK):
            yield self._trace("RW", (0.01, 100), ink.BLUE, "dashed", like="RWA")
            yield self._trace("RMFA", (0.01, 100), ink.ORANGE, "dotted", like="RWA")
            yield rwa

    def _flags(self) -> Iterator[Any]:
        colours = {"BAD_HOLE": ink.MUTED, "PERMEABLE": ink.BLUE, "FLUID": ink.ORANGE}
        for column, colour in (colours | {"NET": ink.NET, "PAY": ink.GREEN}).items():
            if self._result.has(column):
                spans = flagged_spans(self._result, column)
                if spans or column != "BAD_HOLE":
                    yield Bar(self._text(f"flag.{column}"), colour, spans)
        if intervals := self._result.well.intervals:
            spans = tuple(Span(i.top, i.base, self._text.prose(i.label)) for i in intervals)
            yield Bar(self._text("flag.intervals"), ink.INK, spans)
