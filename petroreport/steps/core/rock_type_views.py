"""The plugs' rock types in the report, and Lorenz plots of flow against storage."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petroreport.equations import plugs as equations
from petroreport.plugin import (
    Array,
    Axis,
    Interpretation,
    Key,
    Layer,
    Line,
    Paragraph,
    Plot,
    Table,
    Text,
    Writer,
    covering,
)
from petroreport.plugin import palette as ink
from petroreport.steps.core.plugs import permeabilities
from petroreport.steps.core.rock_types import UNTYPED, RockTypes
from petroreport.views.numbers import fixed
from petroreport.views.plots import decades

_WINLAND_POWER, _FZI_POWER = 0.588, 0.5  # of permeability, in each indicator


def _found(result: Interpretation) -> RockTypes | None:
    return next((types for *_, types in result.found(RockTypes)), None)


def rock_type_columns(result: Interpretation) -> dict[str, NDArray[Any]]:
    """For the file of plugs."""
    if (types := _found(result)) is None:
        return {}
    return {
        **types.indicators,
        "ROCK_TYPE": np.array([*types.names, None], dtype=object)[types.kind],
    }


def lorenz_curve(storage: Array, flow: Array) -> tuple[Array, Array]:
    """The shares of both that have built up, in the order given."""
    across, up = (np.r_[0, np.cumsum(x)] / x.sum() for x in (storage, flow))
    return across, up


def _best_first(storage: Array, flow: Array) -> tuple[Array, Array]:
    order = np.argsort(-flow / storage, kind="stable")
    return lorenz_curve(storage[order], flow[order])


def lorenz_coefficient(storage: Array, flow: Array) -> float:
    """Twice the area between the curve and the diagonal: 0 for uniform rock, and at most 1."""
    across, up = _best_first(storage, flow)
    return float(np.sum(np.diff(across) * (up[1:] + up[:-1])) - 1)


def _lorenz_plot(key: str, text: Text, storage: Array, flow: Array) -> Plot:
    x, y = Axis(text("chart.storage"), (0, 1)), Axis(text("chart.flow"), (0, 1))
    entries = [
        (text("rock_types.best_first"), ink.BLUE, "s"),
        (text("rock_types.by_depth"), ink.ORANGE, "s"),
    ]
    layers: list[Layer] = [
        Line((0, 1), (0, 1), style="--"),
        Line(*_best_first(storage, flow), 1.1, colour=ink.BLUE),
        Line(*lorenz_curve(storage, flow), 1.1, colour=ink.ORANGE),
        Key(entries),
    ]
    return Plot(key, x, y, layers, {"coefficient": fixed(lorenz_coefficient(storage, flow), 2)})


def lorenz_of_logs(result: Interpretation, text: Text) -> Iterator[Plot]:
    thickness = result.thickness_in(result.results) * (result.columns["NET"] == 1)
    storage, flow = (thickness * result.columns[name] for name in ("PHIE", "PERM"))
    if (counted := (storage > 0) & (flow > 0)).any():
        yield _lorenz_plot("lorenz", text, storage[counted], flow[counted])


def _name(text: Text, types: RockTypes, kind: int) -> str:
    name = types.names[kind]
    return text(f"rock_types.{name}") if types.is_by_throats else text("rock_types.unit", name=name)


def rock_types_part(w: Writer) -> Iterator[Paragraph | Table | Plot]:
    if (types := _found(w.result)) is None:
        return
    is_typed = types.kind != UNTYPED
    kinds = np.unique(types.kind[is_typed])[::-1].tolist()
    sentences = [w.text("rock_types.by_throats" if types.is_by_throats else "rock_types.by_fzi")]
    if not is_typed.all():
        sentences.append(w.text("rock_types.untyped", count=int(np.sum(~is_typed))))
    if (core := w.result.well.data.core) and permeabilities(core).side.any():
        sentences.append(w.text("rock_types.beyond_range"))
    yield Paragraph(" ".join(sentences), w.text("rock_types.lead"), leads_on=True)
    yield _table(w, types, kinds)
    yield _plot(w.text, types, kinds)
    yield _lorenz_plot(
        "lorenz_of_plugs", w.text, types.porosity[is_typed], types.permeability[is_typed]
    )


def _table(w: Writer, types: RockTypes, kinds: list[int]) -> Table:
    groups = [types.kind == kind for kind in kinds]
    porosity, permeability = types.porosity, types.permeability
    limits = (np.nan, *types.limits, np.nan)
    indicator = "R35" if types.is_by_throats else "FZI"
    series = [
        w.words("rock_type", (_name(w.text, types, kind) for kind in kinds)),
        w.numbers(
            w.text("rock_types.from", indicator=indicator), "µm", (limits[x] for x in kinds), None
        ),
        w.numbers(w.text("head.plugs"), "", (own.sum() for own in groups), 0),
        w.numbers(w.text("head.mean_porosity"), "v/v", (porosity[own].mean() for own in groups), 3),
        w.numbers(
            w.text("head.median_permeability"),
            "mD",
            (np.median(permeability[x]) for x in groups),
            None,
        ),
    ]
    for head, values in (("share_of_storage", porosity), ("share_of_flow", permeability)):
        shares = (100 * values[own].sum() / np.nansum(values) for own in groups)
        series.append(w.numbers(w.text(f"head.{head}"), "%", shares, 1))
    return w.table("rock_types", series)


def _plot(text: Text, types: RockTypes, kinds: list[int]) -> Plot:
    is_typed = types.kind != UNTYPED
    x = Axis(text("chart.fit_porosity"), (0, covering(types.porosity)[1]))
    y = Axis(text("chart.fit_permeability"), decades(types.permeability[is_typed]), True)
    porosity = np.linspace(0.005, x.span[1], 80)
    indicator = equations.winland_r35 if types.is_by_throats else equations.flow_zone_indicator
    power = _WINLAND_POWER if types.is_by_throats else _FZI_POWER
    layers: list[Layer] = [
        Line(porosity, (limit / indicator(1.0, porosity)) ** (1 / power), 0.5, "--")
        for limit in types.limits
    ]
    size = 3.0 if is_typed.sum() < 400 else 2.0
    for place, kind in enumerate(kinds):
        own = types.kind == kind
        layers.append(
            Line(types.porosity[own], types.permeability[own], 0, "", *ink.series(place), size)
        )
    layers.append(
        Key([(_name(text, types, x), *ink.series(place)) for place, x in enumerate(kinds)])
    )
    return Plot("rock_types", x, y, layers)
