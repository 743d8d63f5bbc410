"""Wells whose answer is known: the synthetic demo, and public wells that an operator evaluated."""

import runpy

import numpy as np
import pytest
from pytest import approx

import petroreport
from petroreport.results.agreement import compare
from petroreport.results.interpretation import DATA_FILES
from tests.support import WELLS, shared


def interpret(path):
    return petroreport.interpret(petroreport.load(path))


def mean_differences(result, source, zone):
    index = list(result.zones.ZONE).index(zone)
    return {pairs.column: pairs.errors(pairs.zone == index)[2] for pairs in compare(result, source)}


def in_folder(folder, typed):
    (folder / "well.yaml").write_text(typed)
    return interpret(folder)


@pytest.fixture(scope="module")
def demo():
    return interpret(WELLS / "demo"), runpy.run_path(WELLS / "demo" / "forward_model.py")


def test_the_demo_logs_are_those_of_the_forward_model(demo):
    result, model = demo
    for name, values in model["make_well"]()[0].items():
        np.testing.assert_allclose(result.well.data.raw[name], values, rtol=6e-4, atol=1e-4)


def test_the_demo_gives_back_its_truth(demo):
    result, model = demo
    truth, curves = model["make_well"]()[1], result.curves
    for zone in ("Gas Sand", "Oil Sand", "Water Sand", "Dolomite"):
        found = mean_differences(result, result.well.data.reference, zone)
        assert found["VCL"] < 0.02 and found["PHIE"] < 0.008 and found["SW"] < 0.01
    for mineral in ("QUARTZ", "CALCITE", "DOLOMITE", "ANHYDRITE", "HALITE"):
        assert np.abs(curves[f"V_{mineral}"] - truth[mineral]).mean() < 0.02
    vuggy = curves.ZONE == "Dolomite"
    assert curves.PHI_SECONDARY[vuggy].mean() == approx(truth["VUGS"][vuggy].mean(), abs=0.004)
    assert curves.DEPTH[curves.BAD_HOLE == 1].between(2062, 2068).all()
    assert list(result.zones.ZONE[result.zones.PAY > 0]) == ["Gas Sand", "Oil Sand", "Dolomite"]


def test_the_demos_pressures_give_back_its_fluids_and_contacts(demo):
    result, model = demo
    found = DATA_FILES["gradients.csv"](result)
    assert list(found["FLUID"]) == ["gas", "oil", "water", "oil"]
    densities = [model["FLUID_DENSITY"][fluid] for fluid in found["FLUID"]]
    assert list(found["DENSITY"]) == approx(densities, abs=0.02)
    contacts = [model["subsea"](model[x]) for x in ("GAS_OIL_CONTACT", "OIL_WATER_CONTACT")]
    assert list(found["CONTACT_TVDSS"]) == approx([*contacts, np.nan, np.nan], abs=1, nan_ok=True)


def test_volve_f12_against_the_operator():
    result = interpret(shared("wells/volve-f12/well.yaml"))
    hugin = result.zones.iloc[0]
    assert approx((0.820, 0.230, 0.154), abs=0.0005) == (hugin.NTG, hugin.PHIE, hugin.SW)
    assert approx((162, 17), abs=0.5) == (hugin.PERM_ARITH, hugin.PERM_GEOM)
    # The published 2873.29 m joins survey stations by a straight line; we follow the arc.
    assert approx(2873.29, abs=0.02) == hugin.TOP_TVD
    found = mean_differences(result, result.well.data.reference, "Hugin")
    assert found["VCL"] < 0.001
    assert (found["PHIE"], found["SW"]) == approx((0.002, 0.007), abs=0.0005)


def test_volve_19a_against_its_core(tmp_path):
    folder = shared("wells/volve-19a")
    typed = f"""
        logs: [{folder}/logs.csv, {folder}/operator.las]
        core: {{file: {folder}/core.csv, curves: {{phie: CPOR, perm: CKHL}}}}
        porosity: {{method: given, curve: PHIF}}
        zones: [{{name: Hugin, top: 3821.5, base: 3919.59}}]
    """
    result = in_folder(tmp_path, typed)
    assert mean_differences(result, result.well.data.core, "Hugin")["PHIE"] == approx(
        0.024, abs=0.001
    )


def test_wolfcamp_is_a_calcareous_and_siliceous_mudrock(tmp_path):
    typed = f"""
        logs: {shared("wells/wolfcamp/logs.las")}
        zones: [{{name: Wolfcamp, top: 6993.5, base: 8027.5}}]
        neutron_tool: compensated
        lithology: {{method: multimineral, minerals: [quartz, calcite, dolomite, clay]}}
    """
    curves = in_folder(tmp_path, typed).curves.dropna(subset="ZONE")
    assert len(curves) == 2069
    assert 0.3 < curves.V_CLAY.mean() < 0.55 and 0.15 < curves.V_QUARTZ.mean() < 0.35
    assert 0.03 < curves.PHIE.mean() < 0.12 and curves.MISFIT.median() < 1
    clean = curves[curves.GR < 40]
    assert (clean.V_CALCITE + clean.V_DOLOMITE).mean() > 0.6


def test_wellington_salt_and_carbonate(tmp_path):
    typed = f"""
        logs: {shared("wells/wellington/logs.las")}
        neutron_tool: compensated
        bit_size: 7.875
        clay_type: th-k
        permeable: majority
        zones:
          - name: Hutchinson Salt
            lithology: {{method: multimineral, minerals: [halite, anhydrite, clay]}}
          - name: Mississippian
            lithology: {{method: umaa, minerals: [calcite, dolomite, chert]}}
    """
    curves = in_folder(tmp_path, typed).curves
    salt, carbonate = (curves[name == curves.ZONE] for name in ("Hutchinson Salt", "Mississippian"))
    assert (
        salt.V_HALITE.mean() > 0.25 and salt.V_ANHYDRITE.mean() > 0.1 and salt.V_CLAY.mean() > 0.1
    )
    assert (
        carbonate.V_CALCITE + carbonate.V_DOLOMITE
    ).mean() > 0.4 and carbonate.V_CHERT.mean() > 0.15
    assert carbonate.UMAA.median() == approx(9, abs=3)
    assert carbonate.PERMEABLE.mean() > curves.PERMEABLE[curves.ZONE == "Cherokee"].mean()
    assert curves.CLAY_TYPE[curves.ZONE == "Cherokee"].mode()[0] in ("illite", "smectite")
