"""A model fits the rock that it is used on, and the steps of a zone describe the same rock."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from petroreport.engine.laws.values import Breach
from petroreport.results.laminae import SAND_SHARE
from petroreport.results.minerals import MineralModel
from petroreport.steps.base import thresholds
from petroreport.steps.base.matrix import Matrix, clean_pe
from petroreport.steps.base.zone import ZoneState
from petroreport.steps.saturation_height import STEP as HEIGHT


def misfits(run: ZoneState) -> list[Breach]:
    laws = (
        _saturation_in_range,
        _porosity_in_range,
        _room_for_free_fluid,
        _one_matrix,
        _one_clay_volume,
        _one_water_level,
    )
    return [breach for law in laws for breach in law(run) if np.any(breach.where)]


def _saturation_in_range(run: ZoneState) -> Iterator[Breach]:
    """Noise takes a right model over 100 % at some depths, but not at most, and not far."""
    if "SW" not in run.unlimited or not run.results.keys() >= {"NET", "PHIE"}:
        return
    net = run.results["NET"] == 1
    has_pores = _is_clean_rock(run) & (run.results["PHIE"] > thresholds.POROSITY_NOISE)
    unlimited = run.unlimited["SW"]
    if "SW_SAND" in run.unlimited:  # in thin beds, the saturation that counts
        unlimited = np.where(run.results[SAND_SHARE] > 0, run.unlimited["SW_SAND"], unlimited)
    for rock in (net, net | has_pores):
        sw = np.where(rock, unlimited, np.nan)
        if _is_mostly(sw > 1, among=~np.isnan(sw)) and np.nanmedian(sw) > thresholds.SW_OVERSHOOT:
            yield Breach("sw_mostly_limited", sw > 1)


def _porosity_in_range(run: ZoneState) -> Iterator[Breach]:
    if "PHIT" in run.unlimited:
        phit = np.where(_is_clean_rock(run), run.unlimited["PHIT"], np.nan)
        strays = (phit < -thresholds.POROSITY_NOISE) | (phit > 1)
        if _is_mostly(strays, among=~np.isnan(phit)):
            yield Breach("porosity_mostly_limited", strays)


def _room_for_free_fluid(run: ZoneState) -> Iterator[Breach]:
    """Clay holds no free fluid. A clay volume that takes the tool's is too high, as in hot sand."""
    is_of_nmr = "porosity" in run.steps and run.steps["porosity"].method.name == "nmr"
    if is_of_nmr and run.results.keys() >= {"NMR_FREE", "PHIE"}:
        lost = run.results["NMR_FREE"] - run.results["PHIE"] > thresholds.POROSITY_NOISE
        has_free_fluid = run.results["NMR_FREE"] > thresholds.POROSITY_NOISE
        if lost.sum() > thresholds.HARDLY_ANY * has_free_fluid.sum():
            yield Breach("clay_takes_free_fluid", lost)


def _is_clean_rock(run: ZoneState) -> Any:
    is_shaly = run.results.get("VCL", np.zeros(run.size)) > thresholds.CLEAN_ROCK
    return ~is_shaly & np.isnan(run.results.get("NON_RESERVOIR", np.nan))


def _is_mostly(flags: Any, among: Any) -> bool:
    count = among.sum()
    return bool(count >= thresholds.FEWEST_SAMPLES and flags.sum() >= thresholds.MOSTLY * count)


def _one_matrix(run: ZoneState) -> Iterator[Breach]:
    """The neutron follows a typed grain density only where Pe shows which mineral that is."""
    for record in run.records:
        reads_neutron = record.used.keys() & {"neutron_tool", "nphi_matrix"}
        matrix = record.found(Matrix)
        if record.method.step != "porosity" or not (matrix and reads_neutron):
            continue
        is_named = record.used["matrix"].origin != "assumed"
        if is_named or "nphi_matrix" in run.steps["porosity"].values:
            continue
        density = run.parameters.get(("porosity", "", "rho_matrix"), np.nan)
        if not clean_pe(run) < thresholds.HIGHEST_PE_OF_SAND:
            yield Breach("matrix_mixed", density >= thresholds.LIGHTEST_CARBONATE)


def _one_clay_volume(run: ZoneState) -> Iterator[Breach]:
    models = [model for record in run.records if (model := record.found(MineralModel))]
    clays = {x.column for model in models for x in model.minerals.values() if x.clay}
    if not (clays and "VCL" in run.results and clays <= run.results.keys()):
        return
    gap = np.abs(sum(run.results[column] for column in sorted(clays)) - run.results["VCL"])
    compared = np.isfinite(gap) & (run.results.get("NET", 1) == 1)
    if compared.sum() > thresholds.HARDLY_ANY * run.size:
        yield Breach("two_clay_volumes", compared & (gap[compared].mean() > thresholds.CLAY_GAP))


def _one_water_level(run: ZoneState) -> Iterator[Breach]:
    """The contacts step keeps its own levels in order, but another step may have one too."""
    contacts = {
        name: level
        for (step, _, name), level in run.parameters.items()
        if step == "contacts" and isinstance(level, float)
    }
    level = run.parameters.get((HEIGHT, "", "fwl"))
    if not contacts or not isinstance(level, float):
        return
    from petroreport.steps.saturation_height.methods import FittedLevel

    fitted = next((x for record in run.records if (x := record.found(FittedLevel))), None)
    _, shallowest, deepest = fitted.depths if fitted else (level, level, level)
    slack = thresholds.DEPTH_SLACK
    if "fwl" in contacts:
        agree = shallowest - slack <= contacts["fwl"] <= deepest + slack
        yield Breach("two_water_levels", not agree)
    else:
        yield Breach("contacts_out_of_order", deepest < max(contacts.values()) - slack)
