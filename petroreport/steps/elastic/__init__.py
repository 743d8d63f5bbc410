"""Rock physics: velocities and dynamic moduli, and the same rock with another fluid."""

from collections.abc import Callable

from petroreport.plugin import (
    Choice,
    Interpretation,
    Number,
    Param,
    Record,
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

LITHOLOGIES = ("sandstone", "limestone", "dolomite")
_is_beside_vp = deferred("petroreport.steps.elastic.shear_log")("is_beside_vp")


def _suggestion(well: Well) -> str:
    has_shear = "DTS" in well.data.logs or _is_beside_vp(well.data)
    return str(phrase("suggest_elastic")) if has_shear and "DT" in well.data.logs else ""


def _assume(_: Well, typed: Callable[[str], object]) -> dict[str, object] | None:
    """A substitution needs the velocities."""
    return {} if typed("fluid_substitution") else None


declare_step(
    Step("elastic", 180, assume=_assume, suggestion=_suggestion),
    new_columns("VP VS", "m/s", 1),
    new_columns("AI", "m/s·g/cm3", 0),
    new_columns("VP_VS POISSON", "", 3),
    new_columns("K_BULK MU YOUNG", "GPa", 2),
    new_columns("VS_MADE", "", 0),
)
declare_step(
    Step("fluid_substitution", 185),
    new_columns("VP_SUB VS_SUB", "m/s", 1),
    new_columns("RHOB_SUB", "g/cm3", 3),
)


_moduli = deferred("petroreport.steps.elastic.moduli")
method(
    "elastic.moduli",
    needs="DT",
    gives="VP VS AI VP_VS POISSON K_BULK MU YOUNG VS_MADE",
    params=(
        Param("shear", Choice(("best", "logged", "made")), default="best"),
        Param("lithology", Choice(LITHOLOGIES), fallback="by porosity's `rho_matrix`, else sand"),
    ),
    equations=(
        r"AI = \rho_b\,V_p",
        r"\mu = \rho_b\,V_s^2",
        r"K = \rho_b\,V_p^2 - \dfrac{4}{3}\,\mu",
        r"E = \dfrac{9\,K\,\mu}{3\,K + \mu}",
        r"\nu = \dfrac{V_p^2 - 2\,V_s^2}{2\,(V_p^2 - V_s^2)}",
    ),
    citation="Mavko et al. (2009); Greenberg and Castagna (1992)",
)(_moduli("moduli"))

_FRACTION = Number(units.FRACTION, 0, 1)
_OF_MINERAL = Number(units.MODULUS, 5, 200)
FLUIDS = {
    "k_water": Number(units.MODULUS, 1, 5),
    "rho_water": Number(units.FLUID_DENSITY, 0.8, 1.4),
    "k_hydrocarbon": Number(units.MODULUS, 0.0001, 4),
    "rho_hydrocarbon": Number(units.FLUID_DENSITY, 0.001, 1.2),
}
_IF_ANY = "needed if the rock holds any"

_gassmann = deferred("petroreport.steps.elastic.gassmann")
method(
    "fluid_substitution.gassmann",
    needs="VP VS RHOB PHIE SW",
    gives="VP_SUB VS_SUB RHOB_SUB",
    params=(
        Param("to", Record({"sw": _FRACTION, **FLUIDS}, required=("sw",)), required=True),
        Param("k_matrix", _OF_MINERAL, "K_ma", fallback="by porosity's `rho_matrix`, else 37"),
        Param("k_clay", _OF_MINERAL, "K_cl", 15),
        Param("k_kerogen", Number(units.MODULUS, 2, 20), "K_k", 5),  # assumed, from no source
        Param("k_water", FLUIDS["k_water"], "K_w", 2.8),
        Param("rho_water", FLUIDS["rho_water"], "ρ_w", 1.09),
        Param("k_hydrocarbon", FLUIDS["k_hydrocarbon"], "K_h", fallback=_IF_ANY),
        Param("rho_hydrocarbon", FLUIDS["rho_hydrocarbon"], "ρ_h", fallback=_IF_ANY),
        Param("max_vcl", _FRACTION, "V_cl,max", 0.55),
        Param("min_phie", Number(units.FRACTION, 0.01, 1), "φ_e,min", 0.05),
    ),
    equations=(
        r"\dfrac{K_2}{K_0 - K_2} - \dfrac{K_{f2}}{\phi_e\,(K_0 - K_{f2})} = "
        r"\dfrac{K_1}{K_0 - K_1} - \dfrac{K_{f1}}{\phi_e\,(K_0 - K_{f1})}",
        r"\dfrac{1}{K_f} = \dfrac{S_w}{K_w} + \dfrac{1 - S_w}{K_h}",
        r"\rho_2 = \rho_b + \phi_e\,(\rho_{f2} - \rho_{f1})",
    ),
    citation="Gassmann (1951); Mavko et al. (2009)",
)(_gassmann("gassmann"))


def is_elastic(result: Interpretation) -> bool:
    return bool(result.records("elastic")) and result.has("VP")


_views = deferred("petroreport.steps.elastic.views", only_if=is_elastic)
track("velocity", 141, width=30.0, room="supporting", wanted=is_elastic)(_views("velocity_track"))
track("impedance", 142, width=25.0, room="supporting", wanted=is_elastic)(_views("impedance_track"))
track("moduli", 143, width=25.0, room="supporting", wanted=is_elastic)(_views("moduli_track"))
on_track("flags", 800)(_views("made_shear"))
crossplot("impedance", 145, "AI VP_VS", is_elastic)(_views("impedance_plot"))
reported("elastic", 63)(_views("means_table"))
reported("elastic", 63)(_views("substitution_table"))
reported("elastic", 63)(_views("substitution_by_case"))
