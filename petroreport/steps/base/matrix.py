"""The matrix that porosity is measured against, and each log as a porosity on it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from petroreport import equations as eq
from petroreport.inputs.well import Rows
from petroreport.messages.phrases import phrase
from petroreport.quantities.neutron_tools import TOOLS, from_limestone, to_limestone
from petroreport.results.method import Param
from petroreport.results.minerals import Mineral
from petroreport.results.record import Finding, Origin
from petroreport.steps.base import thresholds
from petroreport.steps.base.context import Context, Fallback
from petroreport.steps.base.minerals import find_mineral
from petroreport.steps.base.picks import AUTO
from petroreport.steps.base.rock import MATRIX_SCALES, neutron_on, rock_of
from petroreport.steps.base.shared import fluid_property
from petroreport.steps.base.trends import ByDepth, Drifting, percentile
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.core.grain_density import matrix_from_core, plugs_of
from petroreport.wellfile.fields import Either, Words

MINERAL_NAME = Words(wanted=phrase("a_mineral"))
MATRIX = Param("matrix", Either(ByDepth(MINERAL_NAME), MINERAL_NAME), default="quartz")
AUTO_MATRIX = replace(MATRIX, default=AUTO)


@dataclass(frozen=True)
class Matrix(Finding):
    """The mineral at each sample of a zone."""

    minerals: tuple[Mineral, ...]
    index: Rows

    def pick(self, value_of: Callable[[Mineral], Any]) -> Any:
        values = [value_of(mineral) for mineral in self.minerals]
        if len(values) == 1 or any(value is None for value in values):
            return None if len(values) > 1 else values[0]
        return np.select([self.index == i for i in range(len(values))], values)


def matrix_of(c: Context) -> Matrix:
    """This step's own `matrix`, else the porosity step's. `auto` reads it from the logs."""
    if found := c.record.found(Matrix):
        return found
    porosity, declared = c.run.steps.get("porosity"), c.step.method.param("matrix")
    holder = c.step if c.given("matrix") or porosity is None else porosity
    setting = holder.values.get("matrix", declared and declared.default)
    origin: Origin = "given" if "matrix" in holder.values else "assumed"
    if isinstance(setting, str) and setting.lower() == AUTO:
        setting = rock_of(c.data).beds
        origin = "assumed" if setting.is_guess else "derived"
    elif origin == "assumed" and (carbonate := _carbonate_of_grains(c)):
        setting, origin = carbonate, "derived"
    if isinstance(setting, str):
        found_names, index = np.array([setting]), np.zeros(c.run.size, np.intp)
    else:
        listed = setting.named(c.data, c.run.zone.rows)
        c.found(Drifting.of("matrix", setting, c.data))
        found_names, index = np.unique(listed, return_inverse=True)
    names = tuple(found_names.tolist())
    c.note("matrix", "", Fallback(names[0] if len(names) == 1 else names, origin))
    minerals = (find_mineral(c.run.minerals, name, holder.values.place("matrix")) for name in names)
    return c.found(Matrix(tuple(minerals), index))


def _carbonate_of_grains(c: Context) -> str:
    """The mineral that a typed grain density and Pe both point to, for the other logs to follow."""
    holder = c.step if c.given("rho_matrix") else c.run.steps.get("porosity", c.step)
    density = holder.values.get("rho_matrix")
    if density == "core":
        density = float(np.median(plugs_of(Context(c.run, holder), "rho_matrix")))
    if not isinstance(density, float):
        return ""
    for mineral, (densities, factors) in thresholds.CARBONATES.items():
        if densities[0] <= density < densities[1] and factors[0] <= clean_pe(c.run) <= factors[1]:
            return mineral
    return ""


def clean_pe(run: ZoneState) -> float:
    """The median Pe of the less radioactive half of a zone; NaN if it was not logged."""
    if "PEF" not in run.data.logs:
        return np.nan
    pe = run.data.logs["PEF"][run.zone.rows]
    if "GR" in run.data.logs:
        gamma = run.data.logs["GR"][run.zone.rows]
        pe = np.where(gamma > percentile(gamma, 50), np.nan, pe)
    return float(percentile(pe, 50).item())


def is_carbonate(c: Context) -> Any:
    return matrix_of(c).pick(lambda mineral: mineral.name in ("calcite", "dolomite"))


def matrix_property(c: Context, name: str) -> Any:
    """`rho_matrix`, `dt_matrix` or `nphi_matrix`: typed, or that of the `matrix` mineral."""
    if c.given(name):
        return matrix_from_core(c, name) if c.step.values[name] == "core" else c[name]
    if not c.given("matrix") and (lent := c.borrowed("porosity", name, matrix_property)):
        return c.param(name, lent)
    matrix, key = matrix_of(c), name.removesuffix("_matrix")
    is_typed = any(key in c.run.given_minerals.get(m.name, {}) for m in matrix.minerals)
    origin: Origin = "assumed"
    if is_typed:
        origin = "given"
    elif c.record.used["matrix"].origin != "assumed":
        origin = "derived"
    value = matrix.pick(lambda mineral: getattr(mineral, key))
    span = f"{value.min():g}–{value.max():g}" if np.ndim(value) else ""
    return c.param(name, Fallback(value, origin, span))


def density_as_porosity(c: Context, rhob: Any) -> Any:
    return eq.density_porosity(
        rhob, matrix_property(c, "rho_matrix"), fluid_property(c, "rho_fluid")
    )


def sonic_as_porosity(c: Context, dt: Any) -> Any:
    return eq.wyllie_porosity(dt, matrix_property(c, "dt_matrix"), fluid_property(c, "dt_fluid"))


def neutron_scale(c: Context, mineral: Mineral) -> str | None:
    """The scale of the tool's chart that serves for a mineral; None where a straight line does."""
    tool, scale = c.data.neutron_tool, MATRIX_SCALES.get(mineral.name)
    is_typed = "nphi" in c.run.given_minerals.get(mineral.name, {})
    # With no tool named, a step that has always used the sidewall tool's lines keeps them.
    is_charted = tool in TOOLS or (
        not tool and (scale in c.data.neutron_on or c.step.method.param("matrix") is AUTO_MATRIX)
    )
    return scale if is_charted and not is_typed else None


def _scales(c: Context) -> dict[str, str]:
    """By mineral, if the whole zone can be converted by the tool's chart."""
    steps = [c.step] if c.given("matrix") else [c.step, c.run.steps.get("porosity") or c.step]
    if any("nphi_matrix" in x.values or ("nphi_matrix",) in x.variations for x in steps):
        return {}
    scales = {m.name: scale for m in matrix_of(c).minerals if (scale := neutron_scale(c, m))}
    if len(scales) < len(matrix_of(c).minerals):
        return {}
    if set(scales) != {"calcite"}:
        own = set(scales.values()) - {"limestone"} <= set(c.data.neutron_on)
        tool = "own_curve" if own else c.data.neutron_tool or "compensated_chart"
        origin: Origin = "derived" if own or c.data.neutron_tool else "assumed"
        c.note("neutron_tool", "", Fallback(tool, origin))
    return scales


def neutron_as_porosity(c: Context, nphi: Any = None) -> Any:
    """The log, or one reading in limestone units, as porosity on the matrix."""
    reading, tool = c.curve("NPHI") if nphi is None else nphi, c.data.neutron_tool
    if not (scales := _scales(c)):
        return eq.neutron_porosity(reading, matrix_property(c, "nphi_matrix"))
    if nphi is None:
        return matrix_of(c).pick(lambda m: neutron_on(c.data, scales[m.name])[c.run.zone.rows])
    return matrix_of(c).pick(lambda m: from_limestone(nphi, scales[m.name], tool))


def neutron_reading(c: Context, phi: float) -> Any:
    """What the tool reads, in limestone units, in clean matrix of this porosity."""
    if scales := _scales(c):
        return matrix_of(c).pick(
            lambda m: float(to_limestone(phi, scales[m.name], c.data.neutron_tool))
        )
    return matrix_property(c, "nphi_matrix") * (1 - phi) + phi
