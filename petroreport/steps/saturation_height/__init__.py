"""Water saturation from height above the free-water level: beside the logs', or in its place."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from petroreport.plugin import (
    Array,
    Choice,
    Depth,
    Flag,
    Handle,
    Interpretation,
    Number,
    Param,
    Step,
    StepRecord,
    crossplot,
    curve_columns,
    declare_step,
    deferred,
    method,
    new_columns,
    on_track,
    reported,
    units,
)
from petroreport.plugin import palette as ink
from petroreport.results.columns import DEPTH
from petroreport.results.laminae import of_the_sand
from petroreport.steps.base import shared
from petroreport.wellfile.fields import MapOf

STEP = "saturation_height"


def _handles(record: StepRecord) -> Iterator[Handle]:
    if (swirr := record.number("swirr")) is not None:
        yield Handle("swirr", (swirr,), "SW_HEIGHT", colour=ink.GREEN)


declare_step(
    Step(STEP, 148, default="leverett-j", handles=_handles),
    new_columns("SW_HEIGHT", "v/v", 3),
    new_columns("HAFWL", DEPTH, 1),
)
curve_columns(new_columns("SW_LOGS", "v/v", 3))

GIVES, CORRECTS = "SW_HEIGHT HAFWL", "SW BVW"
FWL = Param("fwl", shared.or_auto(Depth()), "FWL", fallback="that of `contacts`")
_TENSION = Number(units.TENSION, 0.1, 500)
TENSION = Param("sigma_cos_theta", _TENSION, "σ cos θ", fallback="26 for oil, 50 for gas")
WATER = Param("rho_water", Number(units.FLUID_DENSITY, 0.85, 1.4), "ρ_w", required=True)
HYDROCARBON = Param(
    "rho_hydrocarbon",
    Number(units.FLUID_DENSITY, 0.001, 1.05),
    "ρ_hc",
    required=True,
    unless="rho_gas",
)
GAS = Param(
    "rho_gas", Number(units.FLUID_DENSITY, 0.001, 0.6), "ρ_g", fallback="0.2, with a warning"
)
GAS_TENSION = Param("sigma_cos_theta_gas", _TENSION, "σ cos θ_g", fallback="50")
FOR_PAY = Param("use_for_pay", Flag(), default=False)
PRESSURE = r"P_c = (\rho_w - \rho_{hc})\,g\,H"
J = r"J = \dfrac{3.141\,P_c}{\sigma \cos\theta}\,\sqrt{K / \phi_e}"
OF_J = r"S_w = S_{wirr} + (1 - S_{wirr})\,\min(a\,J^{\,b},\ 1)"
_AS_IN_THE_LAB = r"\dfrac{P_{c,lab}}{(\sigma \cos\theta)_{lab}} = \dfrac{P_c}{\sigma \cos\theta}"

_methods = deferred("petroreport.steps.saturation_height.methods")
method(
    f"{STEP}.leverett-j",
    needs="PHIE PERM",
    gives=GIVES,
    corrects=CORRECTS,
    params=(
        FWL,
        Param("a", Number(low=1e-6, high=1e4), "a", required=True),
        Param("b", Number(low=-10, high=-0.01), "b", required=True),
        replace(TENSION, required=True),
        WATER,
        HYDROCARBON,
        Param("swirr", shared.FRACTION, "S_wirr", 0.0),
        GAS,
        replace(GAS_TENSION, fallback="`sigma_cos_theta`"),
        FOR_PAY,
    ),
    equations=(rf"{PRESSURE}, \qquad {J}", OF_J),
    citation="Leverett (1941)",
)(_methods("leverett"))
method(
    f"{STEP}.scal-fit",
    needs="PHIE PERM",
    gives=GIVES,
    corrects=CORRECTS,
    params=(
        FWL,
        WATER,
        HYDROCARBON,
        TENSION,
        GAS,
        GAS_TENSION,
        Param("porosity", Choice(("effective", "total")), default="effective"),
        FOR_PAY,
    ),
    equations=(PRESSURE, _AS_IN_THE_LAB),
    citation="Purcell (1949)",
)(_methods("scal_fit"))
method(
    f"{STEP}.formula",
    gives=GIVES,
    corrects=CORRECTS,
    params=(
        Param("formula", Number(), required=True),
        Param("where", MapOf(Number())),
        replace(FWL, kind=Depth()),
        FOR_PAY,
    ),
)(_methods("formula"))

OF_BULK_WATER = r"\phi_e\,S_w = a\,P_c^{\,b}"

_log_fit = deferred("petroreport.steps.saturation_height.log_fit")
method(
    f"{STEP}.log-fit",
    needs="PHIE",
    gives=GIVES,
    corrects=CORRECTS,
    params=(
        FWL,
        replace(WATER, required=False, fallback="1.05"),
        replace(HYDROCARBON, required=False, fallback="0.75 for oil, 0.2 for gas"),
        TENSION,
        GAS,
        GAS_TENSION,
        FOR_PAY,
    ),
    equations=(PRESSURE, J, OF_J, OF_BULK_WATER),
    citation="Leverett (1941); Cuddy et al. (1993)",
)(_log_fit("log_fit"))


def _has_heights(result: Interpretation) -> bool:
    return bool(result.records(STEP))


_fit_views = deferred("petroreport.steps.saturation_height.fit_views", only_if=_has_heights)
reported("heights", 30)(_fit_views("fits"))
reported("heights", 50)(_fit_views("misfit_plots"))
reported("summary-contacts", 26)(_fit_views("in_the_summary"))
reported("conclusions-contacts", 26)(_fit_views("in_the_conclusions"))
reported("uncertainty", 10)(_fit_views("held_in_the_runs"))


def sw_of_logs(result: Interpretation) -> Array:
    """Empty in a zone that has no saturation but that from height."""
    nothing = result.depth * np.nan
    replaced = result.rows_of(
        x for x, record in result.records(STEP) if record.value("use_for_pay")
    )
    columns = of_the_sand(result.columns)
    return np.where(replaced, columns.get("SW_LOGS", nothing), columns.get("SW", nothing))


_views = deferred("petroreport.steps.saturation_height.views", only_if=_has_heights)
on_track("saturation", 20)(_views("on_the_log"))
crossplot("saturation-height", 120, "SW SW_HEIGHT HAFWL", wanted=lambda _: False)(
    _views("height_plot")
)
reported("heights", 40)(_views("comparison"))
