"""Organic shale: total organic carbon, and the kerogen that holds it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from petroreport.plugin import (
    Array,
    Choice,
    Column,
    Handle,
    Interpretation,
    Number,
    Param,
    Step,
    StepRecord,
    declare_step,
    deferred,
    depth_table,
    method,
    new_columns,
    reported,
    table_params,
    track,
    units,
)

BASELINES = {
    "rt_baseline": "RT",
    "dt_baseline": "DT",
    "rhob_baseline": "RHOB",
    "nphi_baseline": "NPHI",
}


def _handles(record: StepRecord) -> Iterator[Handle]:
    for name, column in BASELINES.items():
        if record.method.name == "passey" and (baseline := record.number(name)) is not None:
            yield Handle(name, (baseline,), column)


_SURELY_PERCENT = 0.3  # as a fraction this would be coal, and as wt% it is no source rock


def _unit_of(values: Array) -> str:
    return "wt%" if np.any(values > _SURELY_PERCENT) else ""


LAB = depth_table(
    "toc",
    toc=Column(
        "toc",
        "toc, cot, organic carbon, carbono organico",
        units.WEIGHT_PERCENT,
        "required",
        rather_not="passey schmoker",
        also="total lab leco sample",
        unit_of=_unit_of,
        possible=(0, 100),
    ),
)


declare_step(
    Step(
        "toc",
        74,
        default="passey",
        report_order=85,  # after the porosity that it corrects
        displaces={
            ("dt_baseline",): ("rhob_baseline", "nphi_baseline"),
            ("rhob_baseline",): ("dt_baseline", "nphi_baseline"),
            ("nphi_baseline",): ("dt_baseline", "rhob_baseline"),
        },
        handles=_handles,
        table=LAB,
        review=deferred("petroreport.steps.toc.lab")("review"),
    ),
    new_columns("TOC", "wt%", 2),
    new_columns("V_KEROGEN", "v/v", 3),
)

KEROGEN_PARAMS = (
    Param("rho_kerogen", Number(units.DENSITY, 0.9, 2.2), "ρ_k", 1.35),
    Param("carbon_share", Number(units.FRACTION, 0.5, 1), "C_k", 0.8),
    Param("phi_kerogen", Number(units.FRACTION, 0, 1), "φ_k", fallback="by the porosity's logs"),
    Param("rho_matrix", Number(units.DENSITY, 1.5, 5), "ρ_ma", fallback="porosity's, else 2.68"),
    Param("rho_fluid", Number(units.DENSITY, 0, 1.45), "ρ_f", fallback="porosity's, else 1"),
)


_GIVES, _CORRECTS = "TOC V_KEROGEN", "PHIT PHIE"
_RT_BASELINE = Param("rt_baseline", Number(units.RESISTIVITY, 0.01, 100_000), "R_b", required=True)
_ONE_OF = "one of the three baselines is needed"
_POROSITY_BASELINES = (
    Param("dt_baseline", Number(units.SLOWNESS, 30, 250), "Δt_b", fallback=_ONE_OF),
    Param("rhob_baseline", Number(units.DENSITY, 1, 4), "ρ_b,b", fallback=_ONE_OF),
    Param("nphi_baseline", Number(units.FRACTION, -0.2, 1), "φ_N,b", fallback=_ONE_OF),
)
# By baseline: the decades of resistivity that a unit of its log stands for, and its term in TeX.
OVERLAYS = {
    "dt_baseline": (0.02, r"+ 0.02\,(\Delta t - \Delta t_b)"),
    "rhob_baseline": (-2.5, r"- 2.5\,(\rho_b - \rho_{b,b})"),
    "nphi_baseline": (4.0, r"+ 4\,(\phi_N - \phi_{N,b})"),
}
PASSEY = r"TOC = \max(\Delta \log R,\ 0) \cdot 10^{\,2.297 - 0.1688\,LOM} + TOC_b"
FITTED = r"TOC = c_0 + c_1\,\Delta \log R"


def separation_tex(overlay: str) -> str:
    return r"\Delta \log R = \log_{10} \dfrac{R_t}{R_b} " + OVERLAYS[overlay][1]


_methods = deferred("petroreport.steps.toc.methods")
method(
    "toc.passey",
    needs="RT",
    gives=_GIVES,
    corrects=_CORRECTS,
    params=(
        _RT_BASELINE,
        *_POROSITY_BASELINES,
        Param("lom", Number(low=4, high=20), "LOM", required=True),
        Param("background", Number(units.WEIGHT_PERCENT, 0, 10), "TOC_b", 0),
        *KEROGEN_PARAMS,
        *table_params(LAB, required=False),
    ),
    equations=(separation_tex("dt_baseline"), PASSEY),
    citation="Passey et al. (1990)",
)(_methods("passey"))
method(
    "toc.schmoker",
    needs="RHOB",
    gives=_GIVES,
    corrects=_CORRECTS,
    params=(
        Param("a", Number(low=10, high=1000), "A", 154.497),
        Param("b", Number(low=1, high=400), "B", 57.261),
        *KEROGEN_PARAMS,
        *table_params(LAB, required=False),
    ),
    equations=(r"TOC = \dfrac{A}{\rho_b} - B",),
    citation="Schmoker and Hester (1983)",
)(_methods("schmoker"))
method(
    "toc.core-fit",
    gives=_GIVES,
    corrects=_CORRECTS,
    params=(
        Param("against", Choice(("passey", "density")), fallback="`passey`, given Rt"),
        *(
            replace(baseline, required=False, fallback="the log's median")
            for baseline in (_RT_BASELINE, *_POROSITY_BASELINES)
        ),
        *KEROGEN_PARAMS,
        *table_params(LAB, required=False),
    ),
    equations=(separation_tex("dt_baseline"), FITTED),
    citation="Passey et al. (1990)",
)(_methods("core_fit"))


def has_toc(result: Interpretation) -> bool:
    return bool(result.records("toc")) and result.has("TOC")


_views = deferred("petroreport.steps.toc.views", only_if=has_toc)
track("toc", 103, wanted=has_toc, column="TOC")(_views("toc_track"))
reported("summary", 40)(_views("sentence"))
reported("toc", 61)(_views("section"))
