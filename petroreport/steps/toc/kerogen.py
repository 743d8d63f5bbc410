"""Kerogen is light, slow and rich in hydrogen, so every porosity log mistakes it for pores."""

from typing import Any

import numpy as np

from petroreport.plugin import Array, Context, Fallback, equations

_USUAL = {"rho_matrix": 2.68, "rho_fluid": 1.0}  # g/cm3, for a porosity that used neither
# The porosity that each log reads in pure kerogen. The sonic's is that of about 160 µs/ft.
_BY_NEUTRON, _BY_SONIC = 0.65, 0.78
_LOGS_OF_METHOD = {
    "density": ("RHOB",),
    "neutron": ("NPHI",),
    "neutron-density": ("RHOB", "NPHI"),
    "wyllie": ("DT",),
    "raymer-hunt": ("DT",),
    "dresser-atlas": ("DT",),
}
_MINERAL_MODELS = ("lithology", "crossplot")

_SHARE = r"s = \dfrac{w/\rho_k}{w/\rho_k + (1-w)/\rho_{ma}},\quad w = \dfrac{TOC}{100\,C_k}"
_VOLUME = r"V_k = s\,(1 - \phi_t)"
_CORRECTION = r"\phi_t = \phi_{log} - \phi_k\,V_k"


def give_kerogen(c: Context, toc: Array) -> None:
    """Its volume, and the porosities without it."""
    porosity_method = c.method_of("porosity")
    # A formula may itself read the kerogen, so it is not asked.
    phit = None if porosity_method == "formula" else c.optional("PHIT")
    share = _share_of_solids(c, toc)
    c.show_too(_SHARE, _VOLUME)
    if phit is None:
        porosity = _porosity_by_density(c, share)
    elif porosity_method and (reading := _reading_in_kerogen(c, porosity_method)) is not None:
        porosity = _take_out(c, phit, reading * share)
    else:
        porosity = phit
    if porosity_method in _MINERAL_MODELS and "PHIT" not in c.results:
        c.notice("kerogen_left_to_minerals")
    elif porosity_method not in ("", "nmr") and "PHIT" not in c.results:
        c.notice("kerogen_not_taken_out", "note")
    c.give("V_KEROGEN", share * (1 - porosity))


def _density(c: Context, name: str) -> Any:
    used = c.used_by("porosity", name) if c.method_of("porosity") != "formula" else None
    return c.param(name, Fallback(_USUAL[name]) if used is None else Fallback(used, "derived"))


def _share_of_solids(c: Context, toc: Array) -> Any:
    by_weight = np.minimum(toc / (100 * c["carbon_share"]), 1)
    kerogen, minerals = by_weight / c["rho_kerogen"], (1 - by_weight) / _density(c, "rho_matrix")
    return kerogen / (kerogen + minerals)


def _density_porosity(c: Context, rhob: Any) -> Any:
    return equations.density_porosity(rhob, _density(c, "rho_matrix"), _density(c, "rho_fluid"))


def _without(apparent: Any, false_share: Any) -> Any:
    """`false_share` is the share of the solids that the log takes for pores."""
    return (apparent - false_share) / (1 - false_share)


def _porosity_by_density(c: Context, share: Any) -> Any:
    """Only to scale the kerogen, which hardly depends on it."""
    if (rhob := c.optional("RHOB")) is None:
        return 0.0
    false_share = share * _density_porosity(c, c["rho_kerogen"])
    return np.nan_to_num(_without(_density_porosity(c, rhob), false_share)).clip(0, 1)


def _reading_in_kerogen(c: Context, porosity_method: str) -> Any:
    """None if the porosity does not come from logs in a way that is known here."""
    if c.given("phi_kerogen"):
        return c["phi_kerogen"]
    logs = _LOGS_OF_METHOD.get(porosity_method, ())
    if porosity_method == "clay-corrected":
        logs = tuple(log for log in ("RHOB", "DT", "NPHI") if log in c.data.logs)[:1]
    if not logs:
        return None
    readings: dict[str, Any] = {"NPHI": _BY_NEUTRON, "DT": _BY_SONIC}
    if "RHOB" in logs:
        readings["RHOB"] = _density_porosity(c, c["rho_kerogen"])[()]
    mean = sum(readings[log] for log in logs) / len(logs)
    return c.param("phi_kerogen", Fallback(mean, "derived" if logs == ("RHOB",) else "assumed"))


def _take_out(c: Context, apparent: Array, false_share: Any) -> Array:
    effective = c.curve("PHIE")
    total = c.give("PHIT", _without(apparent, false_share), 0, 1)
    c.give("PHIE", effective - (apparent - total), 0, 1)
    c.show_too(_CORRECTION)
    return total
