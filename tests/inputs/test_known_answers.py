"""Public wells, from their files through to the zone results."""

import pytest

import petroreport
from tests.support import shared

VOLVE_MODEL = """
depth_unit: m
clay: {method: linear, clean: 14, clay: 115}
porosity: {method: density, rho_matrix: 2.65, rho_fluid: 0.9}
water: {method: given, rw: 0.021}
saturation: {method: archie, m: 1.79, n: 2.45}
cutoffs: {vcl: 0.5, phie: 0.1, sw: 0.6}
"""


def interpret(folder, settings):
    return petroreport.interpret(petroreport.load(folder.well(settings)))


def test_volve_f4_gives_the_same_hugin_from_dlis_and_las(folder):
    pytest.importorskip("dlisio")
    model = VOLVE_MODEL + "zones: [{name: Hugin, top: 3249.31, base: 3423.53}]\n"
    from_dlis, from_las = (
        interpret(folder, f"{model}logs: '{shared('wells/volve-f4') / name}'").results[0].summary
        for name in ("input.dlis", "input-feet.las")
    )
    assert from_dlis["GROSS"] == pytest.approx(174.22) and from_dlis["NET"] > 100
    assert dict(from_las) == pytest.approx(dict(from_dlis), rel=1e-4, nan_ok=True)


def test_volve_19a_density_porosity_from_csv_is_the_operators(folder):
    well = shared("wells/volve-19a")
    model = VOLVE_MODEL.replace("2.65, rho_fluid: 0.9", "log.RHOMA, rho_fluid: log.RHOFL")
    result = interpret(
        folder,
        f"{model}zones: [{{name: Hugin, top: 3821.5, base: 3919.59}}]\n"
        f"logs: ['{well / 'logs.csv'}', '{well / 'operator.las'}']",
    )
    difference = (result.curves["PHIT"] - result.well.data.raw["PORD"]).abs().dropna()
    assert len(difference) > 600 and difference.median() < 0.001


def test_wellington_is_zoned_by_its_own_tops():
    result = petroreport.interpret(petroreport.load(shared("wells/wellington/logs.las")))
    curves = result.curves.set_index("DEPTH")
    assert len(result.zones) == 17
    assert list(curves.loc[[300, 3700], "ZONE"]) == ["Hutchinson Salt", "Mississippian"]
    assert curves.loc[3700, "RHOB"] == 2.3747
