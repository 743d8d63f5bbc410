"""Clay volume from single, double and combined indicators."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.messages.errors import refuse
from petroreport.messages.phrases import all_of
from petroreport.plugin import Choice, Context, Either, Finding, Number, Param, Record, method
from petroreport.quantities.roles import ROLES
from petroreport.results.minerals import volume_column
from petroreport.steps.base import shared
from petroreport.steps.base.matrix import (
    MATRIX,
    density_as_porosity,
    matrix_property,
    neutron_as_porosity,
    neutron_reading,
)
from petroreport.steps.base.minerals import PROPERTY_OF_LOG
from petroreport.steps.base.picks import Percentile, PercentileField, end_point
from petroreport.wellfile.fields import Field, MapOf, Raw
from petroreport.wellfile.yamltree import Node

INDICATORS = {
    "gr": "GR",
    "cgr": "CGR",
    "thorium": "THOR",
    "potassium": "POTA",
    "sp": "SP",
    "neutron": "NPHI",
    "resistivity": "RT",
}
INDICATORS |= {role.lower(): role for role in INDICATORS.values()}
PAIRS = {
    "density-neutron": ("nphi", "rhob"),
    "density-sonic": ("dt", "rhob"),
    "sonic-neutron": ("nphi", "dt"),
}
_RANGES = {"SP": (-1000, 1000), "NPHI": (-0.2, 1), "POTA": (0, 20), "RT": (0.01, 100_000)}
_CLEAN_POROSITY = 0.3  # where a clean line that was not typed ends
_LOW, _HIGH = Percentile(5), Percentile(95)


@dataclass(frozen=True)
class Indicator(Finding):
    column: str


@dataclass(frozen=True)
class ClayTriangle(Finding):
    logs: tuple[str, str]
    points: tuple[tuple[Any, Any], ...]  # two on the clean line, then the clay

    @property
    def is_fixed(self) -> bool:
        return all(np.ndim(value) == 0 for point in self.points for value in point)


def _reading_kind(settings: Mapping[str, Node]) -> Field:
    typed = settings["indicator"].plain() if "indicator" in settings else "gr"
    role = INDICATORS.get(str(typed).strip().lower(), "GR")
    return Either(PercentileField(), Number(ROLES[role], *_RANGES.get(role, (0, 2000))))


_SINGLE = (
    Param("indicator", Choice(tuple(INDICATORS)), default="gr"),
    Param("clean", _reading_kind({}), "X_clean", fallback="p5", kind_for=_reading_kind),
    Param("clay", _reading_kind({}), "X_clay", fallback="p95", kind_for=_reading_kind),
)
_INDEX = r"I = \dfrac{X - X_{clean}}{X_{clay} - X_{clean}}"


def _index(c: Context) -> Any:
    role = INDICATORS[c["indicator"]]
    c.found(Indicator(role))
    log = c.curve(role)
    low, high = (_HIGH, _LOW) if role == "RT" else (_LOW, _HIGH)
    clean, clay = end_point(c, "clean", role, low), end_point(c, "clay", role, high)
    if role == "RT":
        c.show_too(r"X = 1 / R_t")
        log, clean, clay = 1 / log, 1 / clean, 1 / clay
    # The SP is the one indicator that can swing either way.
    wrong_way = np.equal(clay, clean) if role == "SP" else np.less_equal(clay, clean)
    if np.all(wrong_way) and not c.run.is_trial:
        if role == "RT":
            raise c.unavailable("clay_not_below_clean", at="clean", zone=c.run.zone.name)
        raise c.unavailable("clay_not_above_clean", at="clean", zone=c.run.zone.name)
    return c.give("VCL", np.where(wrong_way, np.nan, eq.clay_index(log, clean, clay)), 0, 1)


def _declare_single(name: str, transform: Callable[[Any], Any], tex: str, citation: str) -> None:
    @method(f"clay.{name}", gives="VCL", params=_SINGLE, equations=(_INDEX, tex), citation=citation)
    def compute(c: Context) -> None:
        c.give("VCL", transform(_index(c)), 0, 1)


_declare_single("linear", np.asarray, r"V_{cl} = I", "Asquith and Krygowski (2004)")
_declare_single(
    "larionov-tertiary", eq.larionov_tertiary, r"V_{cl} = 0.083\,(2^{3.7 I} - 1)", "Larionov (1969)"
)
_declare_single(
    "larionov-older", eq.larionov_older, r"V_{cl} = 0.33\,(2^{2 I} - 1)", "Larionov (1969)"
)
_declare_single("steiber", eq.steiber, r"V_{cl} = \dfrac{I}{3 - 2 I}", "Stieber (1970)")
_declare_single(
    "clavier", eq.clavier, r"V_{cl} = 1.7 - \sqrt{3.38 - (I + 0.7)^2}", "Clavier et al. (1971)"
)


@method(
    "clay.neutron-density",
    needs="NPHI RHOB",
    gives="VCL",
    params=(
        Param("nphi_clay", shared.NEUTRON, "φ_N,clay", required=True),
        Param("rho_clay", shared.DENSITY, "ρ_clay", required=True),
        MATRIX,
        shared.RHO_MATRIX,
        shared.NPHI_MATRIX,
        shared.RHO_FLUID,
    ),
    equations=(r"V_{cl} = \dfrac{\phi_N - \phi_D}{\phi_{N,clay} - \phi_{D,clay}}",),
    citation="Dewan (1983)",
)
def neutron_density(c: Context) -> None:
    phin, phin_clay = neutron_as_porosity(c), neutron_as_porosity(c, c["nphi_clay"])
    phid, phid_clay = (density_as_porosity(c, x) for x in (c.curve("RHOB"), c["rho_clay"]))
    if np.all(phin_clay <= phid_clay):
        raise refuse(c.where("nphi_clay"), "clay_point_without_separation")
    logs = PAIRS["density-neutron"]
    clean = (tuple(_clean_reading(c, log, phi) for log in logs) for phi in (0.0, _CLEAN_POROSITY))
    c.found(ClayTriangle(logs, (*clean, (c["nphi_clay"], c["rho_clay"]))))
    wrong_side = phin_clay <= phid_clay
    if np.any(wrong_side) and not c.run.is_trial:
        c.notice("clean_beyond_clay", where=wrong_side, role="NPHI")
    volume = eq.neutron_density_clay(phin, phid, phin_clay, phid_clay)
    c.give("VCL", np.where(wrong_side, np.nan, volume), 0, 1)


_POINT = Record(shared.LOG_KINDS)


@method(
    "clay.double",
    gives="VCL",
    params=(
        Param("pair", Choice(tuple(PAIRS)), default="density-neutron"),
        Param("clay_point", _POINT, "C", required=True),
        Param("clean_1", _POINT, "P_1", fallback="`matrix` at no porosity"),
        Param("clean_2", _POINT, "P_2", fallback="`matrix` at porosity 0.3"),
        MATRIX,
        shared.RHO_MATRIX,
        shared.NPHI_MATRIX,
        shared.DT_MATRIX,
        shared.RHO_FLUID,
        shared.DT_FLUID,
    ),
    equations=(r"V_{cl} = \dfrac{(P_2 - P_1) \times (S - P_1)}{(P_2 - P_1) \times (C - P_1)}",),
    citation="García Mora and Valera González (2016)",
)
def double(c: Context) -> None:
    logs = PAIRS[c["pair"]]
    x, y = (c.curve(log.upper()) for log in logs)
    first, second, clay = (_point(c, name, logs) for name in ("clean_1", "clean_2", "clay_point"))
    c.found(ClayTriangle(logs, (first, second, clay)))
    if not np.isfinite(eq.double_indicator(clay, first, second, clay)).any():
        raise refuse(c.where("clay_point"), "clay_point_on_clean_line")
    c.give("VCL", eq.double_indicator((x, y), first, second, clay), 0, 1)


def _point(c: Context, name: str, logs: tuple[str, str]) -> tuple[Any, Any]:
    def reading(log: str) -> Any:
        if c.given(name) and log not in c.step.values[name]:
            raise refuse(c.where(name), "point_lacks_log", name=name, log=log, logs=all_of(logs))
        phi = _CLEAN_POROSITY if name == "clean_2" else 0.0
        usual = None if c.given(name) else _clean_reading(c, log, phi)
        return c.entry(name, log, shared.LOG_SYMBOLS[log], ROLES[log.upper()].unit, usual)

    return reading(logs[0]), reading(logs[1])


def _clean_reading(c: Context, log: str, phi: float) -> Any:
    if log == "nphi":
        return neutron_reading(c, phi)
    name = PROPERTY_OF_LOG[log]
    fluid = shared.fluid_property(c, f"{name}_fluid")
    return matrix_property(c, f"{name}_matrix") * (1 - phi) + fluid * phi


_COMBINATIONS: dict[str, Callable[..., Any]] = {
    "minimum": np.min,
    "mean": np.mean,
    "median": np.median,
}


@method(
    "clay.combined",
    gives="VCL VCL_*",
    params=(
        Param("indicators", MapOf(Raw()), required=True),
        Param("combine", Choice(tuple(_COMBINATIONS)), default="minimum"),
    ),
    citation="García Mora and Valera González (2016)",
)
def combined(c: Context) -> None:
    if not c.step.parts:
        raise refuse(c.where("indicators"), "no_indicator_left")
    volumes = [
        c.give("VCL" + volume_column(name)[1:], c.run_part(name).results["VCL"])
        for name in c.step.parts
    ]
    c.give("VCL", _COMBINATIONS[c["combine"]](np.broadcast_arrays(*volumes), axis=0))
