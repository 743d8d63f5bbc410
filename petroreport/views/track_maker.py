"""How a track is declared, and filled with whatever curves an interpretation has."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from petroreport.messages.language import Text
from petroreport.results.columns import curve_column
from petroreport.results.interpretation import Interpretation, Mask
from petroreport.results.thickness import spans_of_runs
from petroreport.views import palette as ink
from petroreport.views.hydrocarbon import can_tell_oil_from_gas, gas_bearing
from petroreport.views.named_curves import LOGARITHMIC_UNITS
from petroreport.views.tracks import Bar, Shade, Span, Spectrum, Style, Trace, Track

_BAR_WIDTH, _SECOND_DEPTH_WIDTH = 3.2, 8.0  # millimetres

Filler = Callable[["Tracks"], Iterable[Any]]  # gives traces, shades and bars; None is passed over


class TrackKind(NamedTuple):
    order: float  # across the page
    width: float
    # A spare track leaves the main log when the page is too narrow; a supporting one joins it
    # when there is room.
    room: Literal["main", "spare", "supporting"]
    wanted: Callable[[Interpretation], bool] | None  # unasked; always, if None
    column: str  # the result that it is about


TRACKS: dict[str, TrackKind] = {}
FILLERS: list[tuple[float, str, Filler]] = []


def on_track(name: str, order: float = 1) -> Callable[[Filler], Filler]:
    """Draw on a track that is declared elsewhere."""

    def declare(fill: Filler) -> Filler:
        FILLERS.append((order, name, fill))
        FILLERS.sort(key=lambda entry: entry[0])
        return fill

    return declare


def track(
    name: str,
    order: float = 500,
    *,
    width: float = 19.0,
    room: Literal["main", "spare", "supporting"] = "main",
    wanted: Callable[[Interpretation], bool] | None = None,
    column: str = "",
) -> Callable[[Filler], Filler]:
    """Declare a track. Its title is the text `track.<name>`."""
    TRACKS[name] = TrackKind(order, width, room, wanted, column)
    return on_track(name, 0)


def flagged_spans(
    result: Interpretation, column: str, value: float = 1, among: Mask | bool = True
) -> tuple[Span, ...]:
    flagged = (result.columns[column] == value) & among
    return tuple(
        Span(top, base)
        for zone in result.results
        for top, base in spans_of_runs(flagged[zone.zone.rows], zone.cells)
    )


class Tracks:
    """Makes each track by name. `scales` overrides the range of a column."""

    def __init__(self, result: Interpretation, text: Text) -> None:
        self.result, self.text = result, text
        self._scales: Mapping[str, tuple[float, float]] = {}

    def make(self, name: str, scales: Mapping[str, tuple[float, float]] | None = None) -> Track:
        """The track; it has no traces or bars if the well has nothing to put in it."""
        self._scales = {column.upper(): ends for column, ends in (scales or {}).items()}
        items = [item for _, of, fill in FILLERS if of == name for item in fill(self)]
        traces = tuple(item for item in items if isinstance(item, Trace))
        shades = tuple(item for item in items if isinstance(item, Shade))
        bars = tuple(item for item in items if isinstance(item, Bar))
        spectra = tuple(item for item in items if isinstance(item, Spectrum))
        width = TRACKS[name].width or _BAR_WIDTH * len(bars)
        if name == "depth":
            width += _SECOND_DEPTH_WIDTH * len(traces)
        return Track(name, self._title(name), width, traces, shades, bars, spectra)

    def _title(self, name: str) -> str:
        if name == "density-neutron" and not self.result.has("RHOB", "NPHI"):
            name = "density_alone" if self.result.has("RHOB") else "neutron_alone"
        return self.text(f"track.{name}")

    def typed_scale(self, column: str) -> tuple[float, float] | None:
        """The range that the analyst gave this column on the track being made."""
        return self._scales.get(column)

    def trace(
        self,
        column: str,
        scale: tuple[float, float],
        colour: str,
        style: Style = "solid",
        *,
        like: str = "",
    ) -> Trace | None:
        """`like` names the curve whose scale this one shares."""
        if not self.result.has(column):
            return None
        unit = curve_column(column).unit
        left, right = self._scales.get(column, self._scales.get(like, scale))
        is_log = unit in LOGARITHMIC_UNITS
        label = self.text.get(f"short.{column}", column.replace("VCL_", "Vcl "))
        return Trace(
            column, label, unit, self.result.columns[column], left, right, colour, style, is_log
        )

    def logged(self, column: str) -> bool:
        return column in self.result.well.data.sources

    def reach(self, column: str, *limits: float) -> float:
        """The first limit that holds nearly all of a curve."""
        if not self.result.has(column):
            return limits[0]
        rank = 99.5 if column == "PHIE" else 97  # the best porosity must stay on the scale
        high = np.nanpercentile(self.result.columns[column][self.result.in_zones], rank)
        return next((limit for limit in limits if high <= limit), limits[-1])

    def usual_range(self, column: str) -> tuple[float, float]:
        """That of all but a few readings in the zones; missing if the well lacks the curve."""
        if not self.result.has(column):
            return np.nan, np.nan
        low, high = np.nanpercentile(self.result.columns[column][self.result.in_zones], [3, 97])
        return float(low), float(high)

    def others(self, ours: Trace | None, *columns: str) -> Iterator[Trace]:
        """The reference interpretation and core plugs, on our curve's scale."""
        data = self.result.well.data
        sources: Any = (("reference", data.reference, "dashed"), ("core", data.core, "dots"))
        for key, source, style in sources:
            column = next((c for c in columns if source and c in source.curves), None)
            if ours and column:
                plugs = ink.INK if self._gas.any() else ink.RED  # red would be lost on gas
                colour = ink.PURPLE if key == "reference" else plugs
                label, values = self.text(f"short.{key}"), source.curves[column]
                yield replace(
                    ours, label=label, values=values, depth=source.depth, colour=colour, style=style
                )

    def flag(self, column: str, colour: str) -> Bar | None:
        if not self.result.has(column):
            return None
        return Bar(self.text(f"flag.{column}"), colour, flagged_spans(self.result, column))

    @cached_property
    def _gas(self) -> Mask:
        return gas_bearing(self.result)

    def hydrocarbon(self, left: Trace | float, right: Trace, *, pale: bool = False) -> list[Shade]:
        """Red where it is gas and green elsewhere. A pale shade has no place in the header."""
        reservoir = self._may_hold_hydrocarbon
        gas, oil = reservoir & self._gas, reservoir & ~self._gas
        # The oil reaches one sample into the gas, so that no gap shows between them.
        oil |= gas & (np.r_[oil[1:], False] | np.r_[False, oil[:-1]])

        def shade(rows: Mask, colour: str, key: str) -> Shade:
            edge = right
            if not rows[self.result.in_zones].all():
                edge = replace(right, style="hidden", values=np.where(rows, right.values, np.nan))
            if pale:
                return Shade(left, edge, ink.tint(colour))
            return Shade(left, edge, colour, self.text(key))

        shades = [shade(gas, ink.GAS, "fill.gas")] if gas.any() else []
        if oil.any():
            key = "fill.oil" if can_tell_oil_from_gas(self.result) else "short.hydrocarbon"
            shades.append(shade(oil, ink.OIL, key))
        return shades

    @cached_property
    def _may_hold_hydrocarbon(self) -> Mask:
        """Outside net, and in a zone that is known to hold water, an Sw under one is only noise."""
        result = self.result
        rows = result.rows_of(zone for zone in result.well.zones if zone.fluid != "water")
        return rows & (result.columns["NET"] != 0) if result.has("NET") else rows

    def hydrocarbon_flag(self, column: str) -> Bar | None:
        if not self.result.has(column):
            return None
        oil = flagged_spans(self.result, column, among=~self._gas)
        gas = flagged_spans(self.result, column, among=self._gas)
        red = [replace(span, colour=ink.RED) for span in gas]
        spans = sorted([*oil, *red], key=lambda span: span.top)
        colour = ink.RED if gas and not oil else ink.GREEN
        return Bar(self.text(f"flag.{column}"), colour, tuple(spans))
