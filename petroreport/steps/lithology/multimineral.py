"""Any minerals from any logs, by weighted least squares."""

import numpy as np

from petroreport import equations as eq
from petroreport.equations.lithology import apply_matrix
from petroreport.messages.errors import refuse
from petroreport.plugin import (
    Array,
    Choice,
    Context,
    Fallback,
    ListOf,
    Number,
    Param,
    Record,
    method,
)
from petroreport.quantities.roles import ROLES
from petroreport.results.minerals import Mineral
from petroreport.steps.base import thresholds
from petroreport.steps.base.matrix import MINERAL_NAME
from petroreport.steps.base.shared import LOG_SYMBOLS
from petroreport.steps.lithology.components import (
    END_POINT_PARAMS,
    LOG_ERRORS,
    Components,
    give_volumes,
    readings,
)
from petroreport.steps.lithology.exact import MIXING

_ERRORS = Record({log: Number(ROLES[log.upper()], 1e-4, 1000, varies=False) for log in LOG_ERRORS})
_POOR_FIT = 2.0  # standard errors
_FALSE_CLAY = 0.05  # so much takes one or two points from a porosity that rests on the neutron
_NOTABLE_SHARE = 0.2  # of a zone's samples; fewer are the odd streak


@method(
    "lithology.multimineral",
    gives="PHI_LITH V_* VCL RHOB_REC NPHI_REC DT_REC PEF_REC GR_REC MISFIT",
    params=(
        Param("minerals", ListOf(MINERAL_NAME), default=("quartz", "calcite", "clay")),
        Param("logs", ListOf(Choice(tuple(LOG_ERRORS)), unique=True), fallback="those present"),
        Param("errors", _ERRORS, fallback=", ".join(f"{k} {v:g}" for k, v in LOG_ERRORS.items())),
        *END_POINT_PARAMS,
    ),
    equations=(
        MIXING,
        r"\min\ \sum_j \left(\dfrac{L_j - L_j^{log}}{\sigma_j}\right)^2\qquad \phi,\,V_i \geq 0",
    ),
    citation="Mayer and Sibbit (1980)",
    inverts=True,
)
def multimineral(c: Context) -> None:
    components = Components(c)
    minerals = components.find(c["minerals"])
    logs = c.param("logs", Fallback(_logs_present(c, minerals)))
    end_points = components.end_points(minerals, logs)
    components.check_all_changes_used()
    errors = np.array([_error(c, log) for log in logs])
    try:
        volumes, measured = components.solved(
            minerals, logs, lambda x: eq.multimineral_volumes(x, end_points, errors)
        )
    except ValueError:
        raise refuse(c.where("errors"), "log_without_weight") from None
    give_volumes(c, minerals, volumes)
    if not c.run.is_trial:
        _give_fit(c, logs, measured, apply_matrix(end_points, volumes), errors)
        if "gr" in logs and "CGR" in c.data.logs:
            is_clay = np.array([False, *(mineral.clay for mineral in minerals)])
            gamma = end_points[logs.index("gr")]
            _warn_of_uranium(c, volumes[is_clay], gamma[is_clay])


def _warn_of_uranium(c: Context, clays: Array, clay_gamma: Array) -> None:
    """Clay that thorium and potassium cannot account for is uranium, and takes away porosity."""
    if not (clay_gamma > 0).any():
        return
    most = c.data.logs["CGR"][c.run.zone.rows] / clay_gamma.max()
    is_false = (clays.sum(axis=0) > most + _FALSE_CLAY) & (most < thresholds.CLEAN_ROCK)
    if is_false.mean() > _NOTABLE_SHARE:
        c.notice("uranium_as_clay")


def _logs_present(c: Context, minerals: list[Mineral]) -> tuple[str, ...]:
    """Logs that cover at least half as much of the zone as the best one, if they are enough."""
    counts = {
        log: int(np.isfinite(curve).sum())
        for log in LOG_ERRORS
        if (curve := c.optional(log.upper())) is not None and Components.knows(minerals, log)
    }
    if "rhob" not in counts:
        counts.pop("pef", None)
    covering = tuple(log for log, count in counts.items() if 2 * count >= max(counts.values()))
    return covering if len(covering) >= len(minerals) else tuple(counts) or ("rhob",)


def _error(c: Context, log: str) -> float:
    unit = "b/cm3" if log == "pef" else ROLES[log.upper()].unit
    name = "U" if log == "pef" else LOG_SYMBOLS[log].replace("_", "")
    return float(c.entry("errors", log, f"σ_{name}", unit, LOG_ERRORS[log]))


def _give_fit(
    c: Context, logs: tuple[str, ...], measured: Array, model: Array, errors: Array
) -> None:
    for log, values in zip(logs, model + np.nan_to_num(readings(c, logs) - measured), strict=True):
        scale = eq.volumetric_photoelectric(1.0, c.curve("RHOB")) if log == "pef" else 1.0
        c.give(f"{log.upper()}_REC", values / scale)
    misfit = c.give("MISFIT", np.sqrt((((model - measured) / errors[:, None]) ** 2).mean(axis=0)))
    poor, solved = int((misfit > _POOR_FIT).sum()), int(np.isfinite(misfit).sum())
    if poor > _NOTABLE_SHARE * solved:
        c.notice("poor_fit", share=poor / solved * 100)
