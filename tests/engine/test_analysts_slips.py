"""The slips of a working analyst each raise a doubt, and the same well without them raises none."""

import pytest
from pytest import approx

from petroreport.document.well.evidence import other_evidence
from petroreport.document.well.sentences import range_of_pay
from petroreport.messages.language import text_for
from petroreport.results.first_pass import is_first_pass
from petroreport.views.blocks import PAPERS
from petroreport.views.writer import Writer
from tests.engine.test_doubts import doubt
from tests.engine.test_laws import AT_SEA, pressures, run
from tests.steps.beds import GAS, OIL, SHALE, WET, beds, codes, warned
from tests.support import interpreted

VOLUMES = "{area: 1 km2, bo: 1.2, bg: 0.005}"
GAS_CAP = (GAS, OIL, OIL, WET)  # the gas ends at 2010 m


def test_a_water_leg_is_known_by_the_oil_above_it_however_low_rw_is(tmp_path):
    found = doubt(run(tmp_path, water="{rw: 0.005}"), "wet_rock_under_one")
    assert found.level == "warning"
    assert found.values["wettest"] == approx(100 * 0.1**0.5, abs=1)
    assert found.spans[0] == approx((2019.75, 2029.5), abs=0.3)


def test_poorer_rock_at_irreducible_water_is_no_water_leg(tmp_path):
    tight = (20, 2.44, 0.09, 70, 33)
    assert warned(run(tmp_path, (SHALE, (*OIL[:4], 80), tight))) == set()


@pytest.mark.parametrize("factor", [1 / 3, 2])
def test_an_rw_that_moves_only_the_saturation_is_doubted(tmp_path, factor):
    found = doubt(run(tmp_path, water=f"{{rw: {0.05 * factor}}}"), "water_leg_disagrees")
    true_sw = 100 * (WET[-1] / OIL[-1]) ** 0.5
    assert found.values["rescaled"] == approx(true_sw, abs=0.5)
    assert found.values["sw"] == approx(true_sw * factor**0.5, abs=0.5)


def test_a_case_may_not_make_pay_of_the_water_leg(tmp_path):
    assert doubt(run(tmp_path, cases="{salty: {water: {rw: 0.005}}}"), "case_breaks_law")


@pytest.mark.parametrize(
    ("water", "is_doubted"),
    [("rwa", True), ("pickett", True), ("{method: rwa, top: 2010, base: 2030}", False)],
)
def test_rw_picked_from_a_reservoir_full_of_oil(tmp_path, water, is_doubted):
    result = run(tmp_path, (SHALE, OIL, OIL), water=water)
    assert result.total("PAY") == 0
    assert ("pay_if_brine" in warned(result)) == is_doubted


@pytest.mark.parametrize(("porosity", "points"), [("rho_matrix: 2.87", 10), ("rho_fluid: 0.2", 7)])
def test_porosity_is_held_to_the_neutron_and_density(tmp_path, porosity, points):
    result = run(tmp_path, porosity=f"{{method: density, {porosity}}}")
    assert doubt(result, "porosity_against_logs").values["points"] == approx(points, abs=0.7)


def test_water_is_not_pay_whatever_the_cutoff(tmp_path):
    result = run(tmp_path, cutoffs="{vcl: 0.4, sw: 1}")
    assert doubt(result, "pay_is_water").values["pay"] == approx(10, abs=0.3)


def test_a_zone_called_water_that_reads_as_pay(tmp_path):
    result = run(tmp_path, zones="[{name: A, top: 2000, fluid: water}]")
    assert doubt(result, "hydrocarbon_in_water_zone").values["pay"] == approx(10)
    assert warned(result) == {"hydrocarbon_in_water_zone"}


@pytest.mark.parametrize(("top", "length"), [(2025, 15), (2010, None)])
def test_a_top_in_the_middle_of_the_pay(tmp_path, top, length):
    result = run(tmp_path, (SHALE, OIL, OIL, WET), zones=f"[{{name: A, top: {top}}}]")
    assert warned(result) == ({"pay_beyond_zone"} if length else set())
    if length:
        assert doubt(result, "pay_beyond_zone").values["length"] == approx(length, abs=1)


@pytest.mark.parametrize(
    ("contacts", "code", "thickness"),
    [
        ("{goc: 2010, owc: 2030}", None, 0),
        ("{goc: 2025, owc: 2030}", "oil_counted_as_gas", 15),
        ("{goc: 1980, owc: 2030}", "gas_counted_as_oil", 10),
        ("{owc: 2030}", "gas_counted_as_oil", 10),
    ],
)
def test_a_gas_oil_contact_is_held_to_the_crossover(tmp_path, contacts, code, thickness):
    result = run(tmp_path, GAS_CAP, contacts=contacts, volumetrics=VOLUMES, **AT_SEA)
    assert warned(result) - {"taken_as_vertical", "setting_unused"} == ({code} if code else set())
    if code:
        assert doubt(result, code).values["pay"] == approx(thickness, abs=1)


def test_an_oil_gradient_through_wet_rock_or_counted_gas(tmp_path):
    oil = pressures(tmp_path, (range(2001, 2030, 4), 0.75, 200))
    found = doubt(run(tmp_path, (OIL, OIL, WET), **oil), "pressures_disagree")
    assert found.spans[0] == approx((2020, 2029), abs=0.3)
    found = doubt(run(tmp_path, GAS_CAP, contacts="{goc: 2010}", **oil), "pressures_disagree")
    assert found.spans[0] == approx((2001, 2010), abs=0.3)
    assert "pressures_disagree" not in codes(run(tmp_path, (OIL, OIL, OIL), **oil))


@pytest.mark.parametrize(
    ("rocks", "top", "base", "agrees"),
    [
        ((SHALE, OIL, WET), 2019.5, 2029, False),  # it only touches the pay
        ((SHALE, OIL, WET), 2015, 2029, True),
        ((SHALE, GAS, WET), 2011, 2019, False),
    ],
)
def test_a_flow_of_oil_needs_a_bed_of_oil(tmp_path, rocks, top, base, agrees):
    result = run(tmp_path, rocks, intervals=f"[{{top: {top}, base: {base}, result: oil}}]")
    assert agrees or doubt(result, "test_disagrees")
    assert [x.agrees for x in other_evidence(Writer(result, text_for("en"), PAPERS["A4"]))] == [
        agrees
    ]


def test_oil_from_outside_the_zones_is_not_passed_over(tmp_path):
    test = "[{top: 2002, base: 2008, result: oil}]"
    result = run(tmp_path, (OIL, SHALE, WET), zones="[{name: A, top: 2020}]", intervals=test)
    (evidence,) = other_evidence(Writer(result, text_for("en"), PAPERS["A4"]))
    assert evidence.agrees is None
    assert "does not evaluate" in evidence.words


def test_that_a_well_was_taken_as_vertical_is_said_once(tmp_path):
    (tmp_path / "p.csv").write_text("MD (m),Pressure (bar)\n2011,200\n2015,200.3\n2019,200.6\n")
    result = run(tmp_path, pressures="p.csv", contacts="{owc: 2020}", **AT_SEA)
    assert warned(result) == {"taken_as_vertical"}
    assert codes(result)["pressures_vertical"].level == "note"


def test_pay_that_does_not_vary_is_given_no_range(tmp_path):
    result = run(tmp_path, uncertainty="{runs: 20, saturation.m: {normal: [2, 0.02]}}")
    (sentence,) = range_of_pay(Writer(result, text_for("en"), PAPERS["A4"]))
    assert "hardly change" in sentence


@pytest.mark.parametrize(("changed", "is_stamped"), [("Seal", True), ("Sand", False)])
def test_only_a_change_to_the_reservoir_lifts_the_stamp(tmp_path, changed, is_stamped):
    zones = [{"name": "Seal", "top": 2000}, {"name": "Sand", "top": 2010}]
    next(zone for zone in zones if zone["name"] == changed)["cutoffs"] = {"vcl": 0.4}
    result = interpreted(tmp_path, f"zones: {zones}\n", **beds(SHALE, OIL, WET))
    assert is_first_pass(result) == is_stamped


def test_shale_is_not_net_whatever_the_clay_reading(tmp_path):
    result = run(tmp_path, clay="{clean: 20, clay: 1200}")
    assert doubt(result, "net_in_shale").values["pay"] == approx(10, abs=0.6)
