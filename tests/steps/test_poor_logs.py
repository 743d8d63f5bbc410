"""The first pass on logs that lack curves, show one kind of rock, or only look like casing."""

import numpy as np
import pytest
from pytest import approx

import petroreport
from petroreport.results.minerals import Mineral
from petroreport.steps.flags import flagged_rock
from tests.steps.beds import GAS, OIL, SHALE, WET, beds, by_bed, codes, warned
from tests.support import BASIC, cli, interpreted, make_well

NAN = np.nan
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.mark.parametrize("without", ["NPHI", "RHOB", "RHOB NPHI", "RHOB DT", "DT", "GR"])
def test_oil_is_found_and_water_is_not_whatever_is_missing(tmp_path, without):
    result = interpreted(tmp_path, **beds(SHALE, OIL, SHALE, WET, without=without))
    assert (by_bed(result, "NET"), by_bed(result, "PAY")) == ([0, 1, 0, 1], [0, 1, 0, 0])
    assert ("matrix_not_seen" in warned(result)) == ("RHOB" in without or "NPHI" in without)


def test_a_log_of_shale_alone_has_no_net(tmp_path):
    assert interpreted(tmp_path, **beds(SHALE, SHALE, without="NPHI")).total("NET") == 0


def test_what_was_not_picked_is_called_assumed(tmp_path):
    used = interpreted(tmp_path, **beds(WET, WET)).results[0].step("clay").used
    assert (used["clean"].origin, used["clay"].origin) == ("derived", "assumed")


def test_young_shale_does_not_make_pay_of_water_by_the_neutron_alone(tmp_path):
    young, wet = (100, NAN, 0.5, NAN, 0.9), (20, NAN, 0.27, NAN, 0.6)
    result = interpreted(tmp_path, **beds(young, wet, young, without="RHOB DT"))
    assert by_bed(result, "SW")[1] == approx(1, abs=0.05)


def test_the_neutron_stands_in_above_the_density_unless_it_runs_alone(tmp_path):
    rocks = (20, NAN, 0.2, 0, NAN), (20, NAN, 0.2, 0, 30), SHALE, WET
    porosity = by_bed(interpreted(tmp_path, **beds(*rocks, without="DT")), "PHIE")
    assert porosity[:2] == approx([NAN, 0.248], abs=0.003, nan_ok=True)


def test_shale_beside_dolomite_is_still_shale(tmp_path):
    result = interpreted(tmp_path, **beds(SHALE, (15, 2.65, 0.15, 58, 100), SHALE, WET))
    assert by_bed(result, "VCL") == approx([1, 0, 1, 0], abs=0.05)


def test_a_crossover_in_conductive_rock_is_a_bad_density_and_not_gas(tmp_path):
    result = interpreted(tmp_path, **beds(SHALE, (100, 1.9, 0.22, 118, 0.6), SHALE, WET))
    assert by_bed(result, "NET") == [0, 0, 0, 1]


def test_feet_give_what_metres_give(tmp_path):
    logs = beds(SHALE, OIL, (60, 2.33, 0.27, 92, 5), SHALE, WET, GAS)
    metric = interpreted(tmp_path, **logs)
    imperial = interpreted(tmp_path, unit="FT", **logs | {"depth": logs["depth"] / 0.3048})
    assert imperial.total("HCPT") * 0.3048 == approx(metric.total("HCPT"), rel=1e-3)


@pytest.mark.parametrize(
    ("top", "more"),
    [
        ((15, 2.62, 0.05, 57, 2000), {}),  # tight limestone, with its resistivity pinned
        ((15, 2.62, 0.05, 57, NAN), {}),  # or starting lower
        ((20, 2.24, 0.2, 85, NAN), {"CALI": 8.5}),
        ((20, NAN, 0.2, 85, 30), {"CALI": 8.5}),
        (OIL, {"CALI": 8.5, "PEF": 10.0}),  # barite in a gauge hole
    ],
)
def test_open_hole_is_not_taken_for_casing(tmp_path, top, more):
    result = interpreted(tmp_path, BASIC, **beds(top, SHALE, WET), **more)
    assert np.isnan(result.columns["NON_RESERVOIR"]).all()


@pytest.mark.parametrize(("shoe", "is_believed"), [(2010, True), (2050, False)])
def test_the_headers_shoe_holds_unless_much_open_hole_lies_above(tmp_path, shoe, is_believed):
    log = make_well(tmp_path, **beds(OIL, SHALE, SHALE, SHALE, SHALE, WET)) / "logs.las"
    log.write_text(log.read_text().replace("~Curve", f"~Parameter\nCBL.M {shoe} :\n~Curve"))
    result = petroreport.interpret(petroreport.load(log))
    assert by_bed(result, "PAY")[0] == (not is_believed)
    assert ("shoe_not_believed" in codes(result)) != is_believed


def test_a_flag_takes_no_for_an_answer_but_not_a_number(tmp_path):
    logs = beds(SHALE, (30, 1.4, 0.55, 125, 200), WET)
    result = interpreted(tmp_path, BASIC + "flags: {coal: no, casing: off}", **logs)
    assert np.isnan(result.columns["NON_RESERVOIR"]).all()
    with pytest.raises(petroreport.InputError, match="rhob < 2"):
        interpreted(tmp_path, BASIC + "flags: {coal: 2.0}", **logs)


def test_flagged_rock_is_drawn_as_itself(tmp_path):
    rocks = (30, 1.4, 0.55, 125, 200), (5, 2.05, 0, 67, 900), (5, 2.97, 0, 50, 900), WET
    result = interpreted(tmp_path, BASIC, **beds(*rocks))
    drawn = flagged_rock(result, [(Mineral("quartz"), np.full(80, 0.75))], np.zeros(80, bool))
    assert {mineral.name: volume[10::20].tolist() for mineral, volume in drawn} == {
        "quartz": [0, 0, 0, 0.75],
        "coal": [1, 0, 0, 0],
        "halite": [0, 1, 0, 0],
        "anhydrite": [0, 0, 1, 0],
    }


def test_a_drawn_matrix_density_moves_each_rocks_own(tmp_path):
    dolomite = (15, 2.65, 0.15, 58, 100)
    typed = "uncertainty: {runs: 21, porosity.rho_matrix: {normal: [2.65, 0.01]}}"
    zone = interpreted(tmp_path, typed, **beds(dolomite, dolomite, SHALE, SHALE, OIL, WET)).zones
    assert zone.HCPT_P50[0] == approx(zone.HCPT[0], rel=0.01)


def test_an_assumed_porosity_takes_the_clay_of_a_typed_dual_water(tmp_path):
    typed = "clay: {clean: 20, clay: 100}\nsaturation: {method: dual-water, phi_clay: 0.1, cwb: 9}"
    curves = interpreted(tmp_path, typed, **beds(SHALE, (60, 2.33, 0.27, 92, 5), WET)).curves
    assert curves.PHIT[30] - curves.PHIE[30] == approx(0.05, abs=0.001)


def test_init_keeps_the_picks_and_cautions_of_the_whole_log(tmp_path):
    log = make_well(tmp_path, **beds(SHALE, OIL, OIL)) / "logs.las"
    (tmp_path / "well.yaml").unlink()
    (tmp_path / "tops.csv").write_text("name,top\nSand,2010\n")
    assert cli("init", log) == 0
    bare, written = (petroreport.interpret(petroreport.load(x)) for x in (log, tmp_path))
    assert list(written.zones.ZONE) == ["Sand"]
    assert written.columns["SW"][20:] == approx(bare.columns["SW"][20:])
    assert "# Caution: The logs show no clear water leg" in (tmp_path / "well.yaml").read_text()
