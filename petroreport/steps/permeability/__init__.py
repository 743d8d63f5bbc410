"""Permeability from porosity and irreducible water."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.plugin import (
    Cells,
    Context,
    Fallback,
    Number,
    Param,
    Step,
    Tracks,
    WellData,
    declare_step,
    method,
    new_columns,
    track,
    units,
    weighted_mean,
)
from petroreport.plugin import palette as ink
from petroreport.results.columns import ZONES, add_columns
from petroreport.results.laminae import OF_THE_SAND, SAND_SHARE, of_the_sand, sand_share
from petroreport.results.zone_summary import Curves
from petroreport.steps.base.formula import declare_formula, names_read
from petroreport.steps.base.rock import rock_of

_BEYOND_ROCK = 100_000.0  # mD; only loose gravel has more
_OF_THE_SAND = {name.lower() for name in (*OF_THE_SAND.values(), "SW_SAND", "RT_SAND")}
_SAND_SHARES = {"v_laminated", SAND_SHARE.lower()}


@np.errstate(all="ignore")
def _means(data: WellData, cells: Cells, curves: Curves) -> dict[str, Any]:
    if "NET" not in curves or "PERM" not in curves:
        return {}
    perm, weight = of_the_sand(curves)["PERM"], curves["NET"] * cells.thickness * sand_share(curves)
    # A transform gives zero outside its range, and one zero would make these two means zero.
    flowing = np.where(perm > 0, weight, 0) if np.any(weight[perm > 0] > 0) else weight
    return {
        "PERM_ARITH": weighted_mean(perm, weight),
        "PERM_GEOM": np.exp(weighted_mean(np.log(perm), flowing)),
        "PERM_HARM": 1 / weighted_mean(1 / perm, flowing),
    }


declare_step(
    Step("permeability", 130, main=True, summarise=_means), new_columns("PERM", "mD", 1), place=90
)
add_columns(ZONES, 10, new_columns("PERM_ARITH PERM_GEOM PERM_HARM", "mD", 1))


def _give(c: Context, values: Any) -> None:
    """A law taken beyond its data can give anything, and one such depth swamps a zone's mean."""
    beyond = c.give("PERM", values, 0) > _BEYOND_ROCK
    if c.run.is_trial or not beyond.any():
        return
    rock, rows = rock_of(c.data), c.run.zone.rows
    depth = c.data.depth[rows][beyond & ~rock.flagged[rows]]
    if depth.size:
        # The zones share one list, so that their notices are alike and are merged into one.
        depths = c.run.picks.setdefault("permeability.beyond_rock", [])
        depths.append("–".join(dict.fromkeys(f"{end:.0f}" for end in depth[[0, -1]])))
        c.notice("permeability_beyond_rock", depths=depths, unit=c.data.depth_unit)


def _give_formula(c: Context, values: Any) -> None:
    """One that reads the sand's curves is about the sand, unless it also reads the sand's share."""
    read = names_read(c)
    is_of_sand = read & _OF_THE_SAND and not read & _SAND_SHARES
    _give(c, c.along_laminae(values) if is_of_sand else values)


declare_formula("permeability", "PERM", _give_formula)


def _irreducible_water(c: Context) -> Any:
    """In thin beds the law is worked in the sand, so an expression reads the sand's curves."""

    def of_sand(column: str) -> Any:
        if "NMR" not in column and column != "T2LM":
            return c.of_reservoir(column)
        from petroreport.steps.nmr.laminae import sand_curves

        return sand_curves(c)(column)

    if c.given("swi"):
        return c.param_reading("swi", of_sand)
    lent = c.borrowed("production", "swi")
    return c.param("swi", lent or Fallback(c.of_reservoir("SW"), note="Sw"))


def _declare_permeability(name: str, equation: Callable[..., Any], tex: str, cite: str) -> None:
    swi = Param("swi", Number(units.FRACTION, 0.001, 1), "S_wi", fallback="production's, else Sw")

    @method(
        f"permeability.{name}",
        needs="PHIE",
        gives="PERM",
        params=(swi,),
        equations=(tex,),
        citation=cite,
    )
    def compute(c: Context) -> None:
        of_sand = equation(c.of_reservoir("PHIE"), _irreducible_water(c))
        _give(c, c.along_laminae(of_sand))


_declare_permeability(
    "tixier",
    eq.tixier,
    r"K = \left(\dfrac{250\,\phi^3}{S_{wi}}\right)^2",
    "Tixier (1949); Morris and Biggs (1967)",
)
_declare_permeability(
    "timur", eq.timur, r"K = 0.136\,\dfrac{(100\,\phi)^{4.4}}{(100\,S_{wi})^2}", "Timur (1968)"
)
_declare_permeability(
    "coates",
    eq.coates,
    r"K = \left(100\,\phi^2\,\dfrac{1 - S_{wi}}{S_{wi}}\right)^2",
    "Coates and Denoo (1981)",
)


@track("permeability", 110, column="PERM")
def _permeability_track(t: Tracks) -> Iterator[Any]:
    is_tight = t.usual_range("PERM")[1] < 1  # mD, which would keep to a third of the usual scale
    yield (perm := t.trace("PERM", (0.001, 10) if is_tight else (0.01, 10_000), ink.INK))
    yield from t.others(perm, "PERM")
