"""The mud, and its resistivities at formation temperature."""

from collections.abc import Iterator

import numpy as np

from petroreport.messages.language import pretty_unit
from petroreport.plugin import (
    Axis,
    Choice,
    Context,
    Line,
    Number,
    Param,
    Plot,
    Step,
    Term,
    Writer,
    column_label,
    covering,
    declare_step,
    method,
    new_columns,
    reported,
    units,
)
from petroreport.plugin import palette as ink
from petroreport.steps.base import shared
from petroreport.steps.base.minerals import FLUIDS
from petroreport.steps.base.shared import TEMPERATURE, at_formation_temperature

_MUD_RESISTIVITIES = {"rm": "R_m", "rmf": "R_mf", "rmc": "R_mc"}

declare_step(
    Step(
        "mud",
        20,
        assume=lambda *_: {},
        displaces={
            ("type",): ("rho_fluid", "dt_fluid"),
            **{(name, "at"): (f"{name}_at",) for name in _MUD_RESISTIVITIES},
        },
    ),
    new_columns("RM RMF RMC", "ohm.m", 3),
    place=40,
)


@method(
    "mud.given",
    gives="RM RMF RMC",
    params=(
        Param("type", Choice(tuple(FLUIDS)), default="fresh"),
        *(
            Param(name, shared.WATER_RESISTIVITY, symbol, fallback="the header")
            for name, symbol in _MUD_RESISTIVITIES.items()
        ),
        Param("at", TEMPERATURE, "T_1", fallback="none: constant with depth"),
        *(Param(f"{name}_at", TEMPERATURE, "T_1", fallback="`at`") for name in _MUD_RESISTIVITIES),
        Param("weight", Number(units.MUD_WEIGHT, 5, 25, varies=False), fallback="the header"),
        Param("ph", Number(low=0, high=14, varies=False), fallback="the header"),
        *shared.FIXED_FLUID,
    ),
    equations=(shared.ARPS,),
    citation="Arps (1953)",
)
def mud(c: Context) -> None:
    for name in ("type", "weight", "ph", "rho_fluid", "dt_fluid"):
        c.if_given(name)
    if c.run.has_oil_mud:
        _without_resistivities(c)
    else:
        _give_resistivities(c)
    if not any(name.endswith("at") for name in c.record.used):
        c.show_only()


def _without_resistivities(c: Context) -> None:
    if typed := next(filter(c.given, _MUD_RESISTIVITIES), None):
        raise c.unavailable("oil_mud_has_resistivity", at=typed, name=typed)
    c.notice("oil_mud", "note")


def _give_resistivities(c: Context) -> None:
    for name in _MUD_RESISTIVITIES:
        measured_at = next((key for key in (f"{name}_at", "at") if c.given(key)), None)
        if c.given(name):
            value = c[name]
            if measured_at:
                value = at_formation_temperature(c, value, c[measured_at])
            c.give(name.upper(), value)
        elif {name, f"{name}_at"} <= set(c.data.header) and c.optional("TEMP") is not None:
            value = c.param(name, c.in_header(name))
            at = c.param(f"{name}_at", c.in_header(f"{name}_at"))
            c.give(name.upper(), at_formation_temperature(c, value, at))


@reported("method-mud")
def _with_depth(w: Writer) -> Iterator[Plot]:
    """Straight lines, so only for an analyst who typed the mud's resistivity."""
    result, text = w.result, w.text
    resistivities = (record.used.get("rm") for _, record in result.records("mud"))
    if not any(used and used.origin == "given" for used in resistivities):
        return
    if not (result.has("TEMP", "RM") and np.nanstd(result.columns["RM"]) > 1e-9):
        return
    degrees = f"{text('column.TEMP')} ({pretty_unit(w.temperature_unit)})"
    for column, name, values, colour in (
        ("TEMP", degrees, w.temperature(result.columns["TEMP"]), ink.RED),
        ("RM", column_label(text, "RM"), result.columns["RM"], ink.BLUE),
    ):
        top, base = covering(result.depth[np.isfinite(values)])
        y = Axis(f"{text('column.DEPTH')} ({w.unit})", (base, top))
        points = Line(values, result.depth, style="", colour=colour, marker="o", size=2)
        quantity = {"quantity": Term(f"column.{column}")}
        yield Plot("with_depth", Axis(name, covering(values)), y, [points], quantity, (86.0, 52.0))
