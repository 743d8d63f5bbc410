"""Oil and gas in place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.equations.fluids import CUBIC_FEET_PER_CUBIC_METRE
from petroreport.equations.production import CUBIC_METRES_PER_BARREL
from petroreport.plugin import (
    Array,
    Cells,
    Context,
    Fallback,
    Number,
    Param,
    Step,
    Table,
    WellData,
    Writer,
    declare_step,
    method,
    new_columns,
    reported,
    units,
)
from petroreport.results.columns import ZONES, add_columns
from petroreport.results.interpretation import ZoneResult
from petroreport.results.laminae import sand_share
from petroreport.results.totals import is_horizontal, is_measurable
from petroreport.results.zone_summary import Curves, total
from petroreport.steps.base.shared import VOLUME_FACTOR, depth_in_feet, holds_gas
from petroreport.steps.contacts.limits import has_only_streaks
from petroreport.views.numbers import grouped, plain
from petroreport.views.writer import Series

_AREA = Param("area", Number(units.AREA, 1, 1e11, False, needs_unit=True), "A", required=True)
_BG = Number(units.GAS_VOLUME_FACTOR, 0.0015, 1)
_OOIP = r"OOIP = \dfrac{A}{B_o}\,\sum_{pay} h\,\phi_e\,(1 - S_w)"
_GIIP = r"GIIP = \dfrac{A}{B_g}\,\sum_{pay} h\,\phi_e\,(1 - S_w)"
# By the working column that holds it: a volume's columns, and how many of each make a cubic metre.
VOLUMES = {
    "OIL_PER_METRE": {"OOIP_M3": 1.0, "OOIP_BBL": 1 / CUBIC_METRES_PER_BARREL},
    "GAS_PER_METRE": {"GIIP_M3": 1.0, "GIIP_SCF": CUBIC_FEET_PER_CUBIC_METRE},
}


def _volumes(data: WellData, cells: Cells, curves: Curves) -> dict[str, Any]:
    thickness = cells.thickness if cells.vertical is None else cells.vertical
    metres = thickness * sand_share(curves) * units.METRES_PER[data.depth_unit]
    return {
        name: total(curves["PAY"], metres * curves[column]) * factor
        for column, names in VOLUMES.items()
        if column in curves and "PAY" in curves
        for name, factor in names.items()
    }


declare_step(Step("volumetrics", 160, default="ooip", summarise=_volumes, ranged=True))
add_columns(
    ZONES,
    30,
    new_columns("OOIP_M3", "m3", 0, summed=True),
    new_columns("OOIP_BBL", "bbl", 0, summed=True),
)
add_columns(ZONES, 50, new_columns("OOIP_M3_P90 OOIP_M3_P50 OOIP_M3_P10", "m3", 0))
add_columns(
    ZONES,
    70,
    new_columns("GIIP_M3", "m3", 0, summed=True),
    new_columns("GIIP_SCF", "scf", 0, summed=True),
    new_columns("GIIP_M3_P90 GIIP_M3_P50 GIIP_M3_P10", "m3", 0),
)


@method(
    "volumetrics.ooip",
    needs="PHIE SW",
    gives=" ".join(VOLUMES),
    params=(
        _AREA,
        Param("bo", VOLUME_FACTOR, "B_o", fallback="production's, else from depth"),
        Param("bg", _BG, "B_g", fallback="none: gas is not counted"),
    ),
    equations=(_OOIP,),
    citation="Dake (1978)",
)
def oil_in_place(c: Context) -> None:
    _count(c, "oil")


@method(
    "volumetrics.giip",
    needs="PHIE SW",
    gives=" ".join(VOLUMES),
    params=(
        _AREA,
        Param("bg", _BG, "B_g", required=True),
        Param("bo", VOLUME_FACTOR, "B_o", fallback="none: oil is not counted"),
    ),
    equations=(_GIIP,),
    citation="Dake (1978)",
)
def gas_in_place(c: Context) -> None:
    _count(c, "gas")


def _count(c: Context, named: str) -> None:
    """Each fluid in its own pay. The method's other fluid counts only if it has its factor."""
    # A formation has one volume, however often the hole meets it, unless each pass has an area.
    if c.run.zone.repeats and "volumetrics" not in c.run.zone.steps:
        c.notice("volume_counted_once", "note")
        return
    gas = c.optional("IS_GAS")
    if gas is None:
        gas = np.array(float(holds_gas(c) or (named == "gas" and c.run.zone.fluid != "oil")))
    pay = c.optional("PAY")
    for fluid, share, factor, give in (("oil", 1 - gas, "bo", _oil), ("gas", gas, "bg", _gas)):
        if not np.any(share == 1):
            continue
        if fluid == named or c.given(factor):
            give(c, share)
            if fluid != named:
                c.show_too(_OOIP if fluid == "oil" else _GIIP)
        elif pay is None or np.any(pay * share == 1):
            c.notice("gas_is_not_oil" if np.all(gas == 1) else f"{fluid}_not_counted")


def _pores(c: Context) -> tuple[Array, Array]:
    return c.of_reservoir("PHIE"), c.of_reservoir("SW")


def _gas(c: Context, share: Array) -> None:
    volume = eq.gas_in_place(c["area"], share, *_pores(c), c["bg"])
    c.give("GAS_PER_METRE", volume)


def _oil(c: Context, share: Array) -> None:
    if c.given("bo"):
        bo = c["bo"]
    elif (of_production := c.optional("BO")) is not None:
        bo = c.param("bo", Fallback(of_production, "derived"))
    else:
        bo = c.param("bo", Fallback(eq.oil_volume_factor(depth_in_feet(c))))
    c.give("OIL_PER_METRE", eq.oil_in_place(c["area"], share, *_pores(c), bo))


@reported("summary-volumes", 30)
def _sentence(w: Writer) -> Iterator[str]:
    is_any_counted = False
    for fluid, names in zip(("oil", "gas"), VOLUMES.values(), strict=True):
        first, second = _in_order_of_use(w, list(names))
        zones = [zone for zone in w.result.results if _holds(zone, first)]
        if zones:
            volumes = {
                "first": _spelled(w, first, w.result.total(first)),
                "second": _spelled(w, second, w.result.total(second)),
            }
            called = [zone.zone.name for zone in zones]
            yield w.text(f"volume.{fluid}", zones=called, area=_area(w, zones), **volumes)
            yield from _range(w, names, first)
            is_any_counted = True
    if is_any_counted and is_horizontal(w.result):
        yield w.text("volume.from_level_hole")
    elif is_any_counted and has_only_streaks(w.result):
        yield w.text("volume.from_streaks")


def _range(w: Writer, per_cubic_metre: dict[str, float], name: str) -> Iterator[str]:
    """Of the whole well's volume in each run, for the percentiles of its zones do not add."""
    if not w.result.uncertainty:
        return
    metric = next(iter(per_cubic_metre))
    runs = w.result.uncertainty.totals[metric] * per_cubic_metre[name]
    low, middle, high = (_spelled(w, name, x) for x in np.percentile(runs, [10, 50, 90]))
    if low != high:
        yield w.text("volume.range", low=low, middle=middle, high=high)


def _in_order_of_use(w: Writer, names: list[str]) -> list[str]:
    """Those who measure wells in feet count oil in barrels and gas in cubic feet."""
    return sorted(names, key=lambda name: (ZONES[name].unit == "m3") == (w.unit == "ft"))


def _holds(zone: ZoneResult, volume: str) -> bool:
    pay = zone.summary.get("PAY_TVD", zone.summary["PAY"])
    return zone.summary.get(volume, 0) > 0 and is_measurable(pay)


def _area(w: Writer, zones: Sequence[ZoneResult]) -> str:
    areas = {step.number("area") for zone in zones if (step := zone.step("volumetrics"))}
    if len(areas) > 1 or not (area := areas.pop()):
        return w.text("volume.areas_given")
    if w.unit == "ft":
        acres = float(f"{area / units.AREA.spellings['acre'].factor:.4g}")
        number = grouped(acres, _thousands(w)) if acres >= 1000 else plain(acres)
        return w.text("volume.acres", number=number, count=acres)
    return w.text("volume.square_kilometres", number=plain(area / 1e6, 4))


def _thousands(w: Writer) -> str:
    return w.text("volume.thousands_in_feet" if w.unit == "ft" else "volume.thousands")


def _spelled(w: Writer, name: str, volume: float) -> str:
    """To three digits, and in millions or billions only if there are that many."""
    volume = float(f"{volume:.3g}")
    scale, size = "units", 1.0
    if volume >= 1e9:
        scale, size = "billions", 1e9
    elif volume >= 1e6:
        scale, size = "millions", 1e6
    number = grouped(volume / size, _thousands(w))
    return w.text(f"volume.{scale}", number=number, unit=w.text(f"volume.{ZONES[name].unit}"))


def volume_column(
    w: Writer, name: str, cubic_metres: Sequence[float], largest: float = 0.0
) -> Series:
    """A volume in place or a percentile of it, in the unit that goes with the well's depths."""
    metric = name[: len("OOIP_M3")]
    per_cubic_metre = next((names for names in VOLUMES.values() if metric in names), None)
    if w.unit != "ft" or per_cubic_metre is None:
        return w.zone_figure(name, cubic_metres, largest)
    field, _ = _in_order_of_use(w, list(per_cubic_metre))
    factor = per_cubic_metre[field]
    series = w.zone_figure(field, (volume * factor for volume in cubic_metres), largest * factor)
    return replace(series, column=replace(series.column, head=w.text(f"short.{name}")))


def volume_names(w: Writer) -> list[str]:
    """The columns of zones.csv that a table of volumes has."""
    return [name for names in VOLUMES.values() for name in _in_order_of_use(w, list(names))]


@reported("uncertainty", 10)
def _ranges(w: Writer) -> Iterator[Table]:
    for key, volume in (("oil_range", "OOIP_M3"), ("gas_range", "GIIP_M3")):
        if zones := [x for x in w.result.results if x.summary.get(f"{volume}_P10", 0) > 0]:
            series = [w.words("zone", (w.text.zone(zone.zone.name) for zone in zones))]
            largest = max(zone.summary[f"{volume}_P10"] for zone in zones)
            for name in (f"{volume}_{rank}" for rank in ("P90", "P50", "P10")):
                volumes = [zone.summary[name] for zone in zones]
                series.append(volume_column(w, name, volumes, largest))
            yield w.table(key, series)
