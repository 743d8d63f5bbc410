"""Rock physics: worked values, a third party's substitution, and what is made or left out."""

import ast

import numpy as np
import pytest

from petroreport.figures.log.choice import choose_tracks
from petroreport.messages.language import text_for
from petroreport.steps import STEPS
from petroreport.views.blocks import PAPERS
from petroreport.views.writer import Writer, parts_of
from tests.steps.special.support import calc, codes, from_file, from_frame, refusal
from tests.support import ROOT, SAND

ROCK = {"vp": 3000, "vs": 1500, "rhob": 2.25}
BASIC = {"clay": {"clean": 20, "clay": 120}, "porosity": "density", "water": {"rw": 0.05}}
OIL = {"k_hydrocarbon": 0.9, "rho_hydrocarbon": 0.79}
GAS = {"sw": 0.1, "k_hydrocarbon": 0.06, "rho_hydrocarbon": 0.19}


def with_shear(ratio, **settings):
    return from_frame(SAND | {"DTS": ratio * SAND["DT"]}, {"DTS": "us/ft"}, **BASIC, **settings)


def test_worked_values():
    found = calc("moduli", **ROCK)
    names = ("MU", "K_BULK", "YOUNG", "AI", "POISSON")
    assert [found[name] for name in names] == pytest.approx([5.0625, 13.5, 13.5, 6750, 1 / 3])
    assert calc("moduli", vp=3000, vcl=0)["VS"] == pytest.approx(1557, abs=0.5)
    to = "{sw: 0, k_hydrocarbon: 0.06, rho_hydrocarbon: 0.25}"
    found = calc("gassmann", **ROCK, phie=0.25, sw=1, to=to)
    assert [found["VP_SUB"], found["VS_SUB"]] == pytest.approx([2641, 1575], abs=0.5)
    assert found["RHOB_SUB"] == pytest.approx(2.04)
    entries = {"to.sw": 0, "to.k_hydrocarbon": 0.06, "to.rho_hydrocarbon": 0.25}
    assert calc("gassmann", **ROCK, phie=0.25, sw=1, **entries) == found


def test_shear_is_made_only_where_none_was_logged_and_is_marked():
    is_gap = np.arange(20) // 5 == 1  # the oil sand
    result = with_shear(np.where(is_gap, np.nan, 1.7), elastic="moduli")
    assert list(result.columns["VS_MADE"]) == list(is_gap)
    assert result.columns["VP_VS"][~is_gap] == pytest.approx(1.7)
    assert result.columns["VS"][5] == pytest.approx(0.80416 * 304_800 / 82 - 855.88)
    assert {"shear_made", "shear_made_in_pay"} <= codes(result)


def test_a_hydrocarbon_that_the_zone_does_not_hold_is_doubted():
    to_water = OIL | {"to": {"sw": 1}}
    for fluid in ("oil", "gas"):
        zones = [{"name": "A", "top": 1000, "fluid": fluid}]
        result = with_shear(1.7, fluid_substitution=to_water, zones=zones)
        assert ("substitution_of_other_fluid" in codes(result)) == (fluid == "gas")


def test_each_case_shows_the_effect_of_its_fluid():
    cases = {"gas": {"fluid_substitution": {"to": GAS}}, "strict": {"cutoffs": {"sw": 0.3}}}
    result = with_shear(1.7, fluid_substitution=OIL | {"to": {"sw": 1}}, cases=cases)
    *_, table = parts_of(Writer(result, text_for("en"), PAPERS["A4"]), "elastic")
    gas = result.cases["gas"].columns
    assert [row[1].text for row in table.rows] == ["base", "gas"]
    change = float(table.rows[1][-1].text.replace("−", "-"))
    assert change == pytest.approx(np.nanmean(gas["RHOB_SUB"] - gas["RHOB"]), abs=0.002)


def test_made_shear_weighs_clay_by_its_share_of_the_solids():
    # Half of the solids are clay. At 3 km/s, sand has 1556.60 m/s and shale 1441.72.
    found = calc("moduli", dt=101.6, rhob=2.3, vcl=0.4, phie=0.2)
    assert found["VS"] == pytest.approx(1498.06, abs=0.01)


def test_made_shear_follows_the_matrix():
    porosity = {"method": "density", "matrix": "dolomite"}
    result = from_frame(SAND, **(BASIC | {"porosity": porosity}), elastic="moduli")
    assert result.columns["VS"][10] == pytest.approx(0.58321 * 304_800 / 58 - 77.75)


def test_a_shear_log_that_lies_unused_is_suggested_and_changes_nothing():
    result = with_shear(1.7, define={"vp": "304800 / dt", "toc": "gr / 50"})
    assert "elastic: moduli" in STEPS["elastic"].suggestion(result.well)
    assert not STEPS["nmr"].suggestion(result.well)
    tracks = {track.name for group in choose_tracks(result, text_for("en")) for track in group}
    assert not tracks & {"velocity", "toc"}
    assert "VS" not in result.columns


def test_impossible_shear_gives_no_moduli():
    result = with_shear(np.repeat([1.8, 1.1], 10), elastic="moduli")
    assert list(np.isnan(result.columns["K_BULK"])) == [False] * 10 + [True] * 10
    assert "shear_impossible" in codes(result)


def test_substitution_is_left_out_of_shale_tight_rock_and_impossible_rock():
    result = with_shear(1.7, fluid_substitution=OIL | {"to": GAS})
    assert list(np.isfinite(result.columns["VP_SUB"][::5])) == [False, True, False, True]
    too_soft = with_shear(1.7, fluid_substitution=OIL | {"to": GAS, "k_matrix": 10})
    assert not np.isfinite(too_soft.columns["VP_SUB"]).any()
    assert "substitution_invalid" in codes(too_soft) - codes(result)


def test_the_hydrocarbon_in_place_is_not_guessed():
    lacking = refusal(lambda: with_shear(1.7, fluid_substitution={"to": {"sw": 1}}))
    assert lacking == "hydrocarbon_in_place_unknown"


@pytest.mark.parametrize(("case", "to"), [("B", {"sw": 1}), ("O", {"sw": 0.1}), ("G", GAS)])
def test_a_third_partys_substitution(case, to):
    result = from_file(
        "lab/other/gassmann.csv",
        depth_unit="m",
        clay={"formula": "log.VSH"},
        porosity={"method": "given", "curve": "PHIE", "unit": "v/v"},
        saturation={"formula": "log.SWE"},
        fluid_substitution=OIL | {"to": to},
    )
    theirs, ours = result.well.data.raw, result.columns
    in_sand = theirs["VP_FRMG"] != theirs["VP"]
    both = in_sand & np.isfinite(ours["VP_SUB"])
    assert both.sum() == in_sand.sum() - 1  # whose dry modulus is negative
    for name in ("VP", "VS"):
        assert ours[f"{name}_SUB"][both] == pytest.approx(theirs[f"{name}_FRM{case}"][both], abs=1)
    assert ours["RHOB_SUB"][both] == pytest.approx(theirs[f"RHO_FRM{case}"][both], abs=1e-5)


@pytest.mark.parametrize("step", ["nmr", "toc", "thin_beds", "elastic"])
def test_the_special_steps_are_written_with_the_plugin_module_alone(step):
    paths = list((ROOT / "petroreport" / "steps" / step).glob("*.py"))
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    ours = {x for x in modules if x.startswith("petroreport") and f".steps.{step}" not in x}
    assert ours == {"petroreport.plugin"}
    assert "run" not in {node.attr for node in nodes if isinstance(node, ast.Attribute)}


def test_kerogen_softens_the_solids():
    wet = ROCK | {"phie": 0.2, "sw": 1, "vcl": 0.16} | {f"to.{key}": x for key, x in GAS.items()}
    shares, moduli = np.array([0.7, 0.2, 0.1]), np.array([37, 15, 5])
    solids = (shares @ moduli + 1 / (shares @ (1 / moduli))) / 2
    expected = calc("gassmann", **wet | {"vcl": 0, "k_matrix": solids})["VP_SUB"]
    assert calc("gassmann", **wet, v_kerogen=0.08)["VP_SUB"] == pytest.approx(expected)


def test_a_gas_that_keeps_the_density_of_the_oil_is_doubted():
    def is_doubted(to, **settings):
        result = with_shear(1.7, fluid_substitution=OIL | {"to": to}, **settings)
        return "substitution_of_no_such_fluid" in codes(result)

    soft = {"sw": 0.1, "k_hydrocarbon": 0.06}
    assert is_doubted(soft)
    assert is_doubted({"sw": 0.1, "rho_hydrocarbon": 0.19})
    assert not is_doubted(GAS)
    assert not is_doubted(soft, well={"purpose": "storage"})


def test_the_saturation_can_stay_and_a_modulus_be_in_psi():
    same = {"sw": "sw", "k_hydrocarbon": "130534 psi"}
    columns = with_shear(1.7, fluid_substitution=OIL | {"to": same}).columns
    assert columns["VP_SUB"][5:10] == pytest.approx(columns["VP"][5:10])
