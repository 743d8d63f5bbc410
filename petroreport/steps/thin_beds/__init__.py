"""Sand and shale in laminae that are thinner than the logs resolve."""

from petroreport.plugin import (
    ARCHIE_PARAMS,
    Interpretation,
    Number,
    Param,
    Step,
    Well,
    crossplot,
    declare_step,
    deferred,
    method,
    new_columns,
    on_track,
    phrase,
    reported,
    track,
    units,
)


def _suggestion(well: Well) -> str:
    return str(phrase("suggest_thin_beds")) if "RV" in well.data.logs else ""


declare_step(
    Step("thin_beds", 105, suggestion=_suggestion),
    new_columns("V_LAMINATED PHI_SAND SW_SAND", "v/v", 3),
    new_columns("RT_SAND", "ohm.m", 2),
    # Cutoffs, sums and volumes read these in place of the whole rock's: see `results.laminae`.
    new_columns("NET_SAND_SHARE SAND_VCL PHIE_SAND SWE_SAND", "v/v", 3),
)

_RESISTIVITY = Number(units.RESISTIVITY, 0.01, 10_000)
_LAMINATED = r"V_{lam} = \dfrac{\phi_t - \phi_s + V_{cl}\,(1 - \phi_{sh})}{1 - \phi_s}"
STRUCTURAL = r"V_{lam} \leq 1 - \dfrac{\phi_t - V_{cl}\,\phi_{sh}}{\phi_s}"
SAND = r"\phi_{sand} = \dfrac{\phi_t - V_{lam}\,\phi_{sh}}{1 - V_{lam}}"
NET = r"h_{sand} = \sum h\,(1 - V_{lam})"

_thomas_stieber = deferred("petroreport.steps.thin_beds.thomas_stieber")
method(
    "thin_beds.thomas-stieber",
    needs="PHIT VCL",
    gives="V_LAMINATED PHI_SAND SW_SAND RT_SAND NET_SAND_SHARE SAND_VCL PHIE_SAND SWE_SAND",
    params=(
        Param("phi_sand", Number(units.FRACTION, 0.01, 0.6), "φ_s", required=True),
        Param("phi_shale", Number(units.FRACTION, 0, 0.6), "φ_sh", required=True),
        Param("vcl_dispersed", Number(units.FRACTION, 0.01, 1), "V_disp", fallback="`phi_sand`"),
        Param("min_sand", Number(units.FRACTION, 0.01, 1), "N_min", 0.1),
        Param("rsh", _RESISTIVITY, "R_sh", fallback="that of the purest shale"),
        Param("rsh_vertical", _RESISTIVITY, "R_sh,v", fallback="Rv of the purest shale"),
        *ARCHIE_PARAMS,
    ),
    equations=(_LAMINATED, STRUCTURAL, SAND, NET),
    citation="Thomas and Stieber (1975); Poupon et al. (1954); Klein et al. (1997)",
)(_thomas_stieber("thomas_stieber"))


def has_laminae(result: Interpretation) -> bool:
    return bool(result.records("thin_beds")) and result.has("V_LAMINATED")


_views = deferred("petroreport.steps.thin_beds.views", only_if=has_laminae)
track("laminae", 95, wanted=has_laminae, column="PHI_SAND")(_views("laminae_track"))
on_track("saturation")(_views("saturation_of_the_sand"))
crossplot("thomas-stieber", 135, "VCL PHIT", has_laminae)(_views("diagrams"))
reported("summary-interval", 3)(_views("sentence"))
reported("thin_beds", 62)(_views("section"))
